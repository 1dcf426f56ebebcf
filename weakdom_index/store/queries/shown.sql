-- The questions in terms of the user's columns, for graph.sql and for the printed statements.
-- `keys_shown` are the keys whose columns a result has, and `only` keeps the nodes that are such keys.

-- name: nodes
-- The nodes of `query`.
SELECT {{ keys_shown.columns("wd_listed.node", "node") }}
FROM (
    {{ query }}
) wd_listed
WHERE {{ only }}

-- name: depths
SELECT {{ keys.columns("wd_listed.node", "node") }}, wd_listed.depth
FROM (
    {{ sql("depths.query", way=way, start=start, limit=limit) }}
) wd_listed
WHERE wd_listed.depth > 0

-- name: closure
SELECT {{ keys.columns("wd_listed.source", "source") }},
    {{ keys.columns("wd_listed.target", "target") }}{{ ", wd_listed.depth" if with_depth }}
FROM (
    {{ sql("closure.query", way=way, sources=sources, targets=targets, with_depth=with_depth, limit=limit) }}
) wd_listed

-- name: listed_or_all
-- The nodes in the JSON array `array`, or every node if it is NULL.
SELECT node FROM (
    {{ sql("json_keys.nodes", array=array) }}
) wd_listed
UNION ALL
SELECT node FROM (
    {{ sql("graph.nodes") }}
    LIMIT CASE WHEN {{ array }} IS NULL THEN -1 ELSE 0 END
) wd_every

-- name: question
-- The nodes that the question `name` gives for `given`.
{{ sql("shown.nodes", query=sql(name ~ ".query", **dict(given)), keys_shown=keys_shown, only=only) }}
