-- Each question as a query, for lookups.sql and for graph.sql's expressions. On PostgreSQL it calls the
-- graph's function (functions.sql). sqlite/ask.sql has the same names, and the same columns.
--
-- `starts` is a Starts (starts.py).

-- name: listing
-- `columns` is a select list in terms of wd_listed.node, and `only` a condition on that.
SELECT {{ columns }}
FROM {{ own }}{{ way }}(
    {{ sql("trust.build") }}, {{ starts.array }}, {{ truth(include_self) }}, {{ limit or "NULL" }}
) wd_listed
WHERE {{ only | default("TRUE") }}

-- name: depths
SELECT node, depth
FROM {{ own }}depths_{{ way }}({{ sql("trust.build") }}, {{ start }}, {{ limit or "NULL" }})

-- name: distance
SELECT {{ own }}distance({{ sql("trust.build") }}, {{ source }}, {{ target }}) AS distance

-- name: between
SELECT node FROM {{ own }}between({{ sql("trust.build") }}, {{ source }}, {{ target }})

-- name: path_edges
SELECT source, target FROM {{ own }}path_edges({{ sql("trust.build") }}, {{ source }}, {{ target }})

-- name: common_ancestors
SELECT node FROM {{ own }}common_ancestors({{ sql("trust.build") }}, {{ starts.array }})

-- name: lowest_common_ancestors
SELECT node FROM {{ own }}lowest_common_ancestors({{ sql("trust.build") }}, {{ starts.array }})

-- name: extremes
-- `name` is roots or leaves.
SELECT node FROM {{ own }}{{ name }}({{ sql("trust.build") }})

-- name: closure
-- The source, target and depth of each row of a closure table. `sources` and `targets` are Starts, or none
-- for all nodes. The function chooses its own way.
SELECT source, target, depth
FROM {{ own }}closure(
    {{ sql("trust.build") }},
    {{ sources.array if sources else "NULL" }},
    {{ targets.array if targets else "NULL" }},
    {{ truth(with_depth) }},
    {{ limit or "NULL" }}
)
