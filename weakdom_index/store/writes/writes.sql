-- Writing edges and nodes, for a graph of one link. :pairs and :nodes are JSON arrays of keys as text.
-- `assignments` pairs each column with the SQL of its new value; assignments.py makes them.

-- name: settle_key_type
-- Gives an empty graph the type of its first key.
UPDATE {{ home }}.weakdom_graph
SET key_type = :key_type
WHERE id = {{ graph.id }} AND key_type IS NULL;

-- name: pairs
-- The pairs to be written. Keys that ignore case keep the case that they were given in.
(
    {{ sql("json_keys.pairs", array=":pairs", spell=keys.read if keys.ignores_case else keys.normal) }}
) wd_pair

-- name: places
-- The places of the pairs that are edges, or unless `present` that are not. Pairs that are one edge in
-- different spellings count once.
SELECT min(place)
FROM (
    {{ sql("json_keys.pairs", array=":pairs", spell=keys.normal) }}
) wd_pair
WHERE {{ "NOT " if not present }}{{ sql("graph.has_edge", source="wd_pair.source", target="wd_pair.target") }}
GROUP BY source, target
ORDER BY 1;

-- name: parents
-- The sources of the edges to :node, but for the node :but.
SELECT DISTINCT {{ link.node("source") }}
FROM {{ link.table }} wd_edge
WHERE {{ link.leads("target", keys.normal("CAST(:node AS text)")) }}
    AND NOT coalesce({{ link.node("source") }} = {{ keys.normal("CAST(:but AS text)") }}, FALSE);

-- name: or_abort
-- A constraint of SQLite's that says ON CONFLICT REPLACE would otherwise delete the row that is in the way.
{{ "OR ABORT" if graph.attachment and graph.attachment.shape.replaces }}

-- name: insert
-- Adds a row for each pair.
INSERT {{ sql("writes.or_abort") }} INTO {{ link.table }} ({{ assignments | map("first") | join(", ") }})
SELECT {{ assignments | map("last") | join(", ") }}
FROM {{ sql("writes.pairs") }}
ORDER BY place;

-- name: link
-- Where rows are nodes, writes each pair into the row of its own end.
UPDATE {{ sql("writes.or_abort") }} {{ link.table }} AS wd_edge
SET {{ assignments | map("join", " = ") | join(", ") }}
FROM {{ sql("writes.pairs") }}
WHERE {{ link.at(shape.own, "wd_pair." ~ shape.own) }} AND {{ link.belongs() }};

-- name: with_rows
-- Where rows are nodes, the places of the pairs whose own end has a row.
SELECT place
FROM {{ sql("writes.pairs") }}
WHERE (
    SELECT 1
    FROM {{ link.table }} wd_edge
    WHERE {{ link.at(shape.own, "wd_pair." ~ shape.own) }} AND {{ link.belongs() }}
    LIMIT 1
) IS NOT NULL;

-- name: first_linked
-- Where rows are nodes, the place of a pair whose row holds an edge already.
SELECT min(place)
FROM {{ sql("writes.pairs") }}
WHERE (
    SELECT 1
    FROM {{ link.table }} wd_edge
    WHERE {{ link.leads(shape.own, "wd_pair." ~ shape.own) }}
    LIMIT 1
) IS NOT NULL;

-- name: is_soft_deleted
-- Whether wd_edge is the row of wd_pair, but marked as deleted.
{{ link.at(shape.own, "wd_pair." ~ shape.own) }}
{% if shape.rows != "nodes" %}
    AND {{ link.at(shape.link, "wd_pair." ~ shape.link) }}
{% endif %}
    AND {{ link.belongs(but_for=shape.soft_columns) }}
    AND NOT coalesce({{ link.belongs() }}, FALSE)

-- name: first_soft_deleted
-- The place of a pair whose row is there, but marked as deleted.
SELECT min(place)
FROM {{ sql("writes.pairs") }}
WHERE (
    SELECT 1
    FROM {{ link.table }} wd_edge
    WHERE {{ sql("writes.is_soft_deleted") }}
    LIMIT 1
) IS NOT NULL;

-- name: restore
-- Takes the mark of deletion off the pairs' rows.
UPDATE {{ sql("writes.or_abort") }} {{ link.table }} AS wd_edge
SET {{ assignments | map("join", " = ") | join(", ") }}
FROM {{ sql("writes.pairs") }}
WHERE {{ sql("writes.is_soft_deleted") }};

-- name: declare_nodes
-- Lists in weakdom_node those of the nodes that no row names.
INSERT INTO {{ home }}.weakdom_node (graph_id, node)
SELECT {{ graph.id }}, {{ keys.values("wd_given.node")[0] }}
FROM (
    {{ sql("json_keys.nodes", array=":nodes") }}
) wd_given
WHERE NOT {{ sql("graph.has_node", node="wd_given.node") }};

-- name: delete_at
-- Deletes from our `table` the rows whose `column` is one of the nodes, and gives their `ends`.
DELETE FROM {{ home }}.{{ table }}
WHERE graph_id = {{ graph.id }} AND {{ column }} IN (
    SELECT {{ keys.values("wd_given.node")[0] }}
    FROM (
        {{ sql("json_keys.nodes", array=":nodes") }}
    ) wd_given
)
RETURNING {{ ends }};
