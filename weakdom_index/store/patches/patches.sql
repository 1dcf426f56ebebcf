-- What a catch-up reads and writes, but for spans, which each database has in its patch_spans.sql. `columns`
-- are those of a label that it needs.

-- name: edition
-- And whether all marks are of that edition.
SELECT edition, trusted = edition
FROM {{ home }}.weakdom_graph
WHERE id = {{ graph.id }} AND name = {{ literal(graph.name) }};

-- name: is_cyclic
SELECT cyclic FROM {{ home }}.weakdom_build WHERE id = :build;

-- name: nodes
-- For each of :nodes, whether the graph has it now, and its label.
SELECT wd_given.place, wd_given.node, {{ sql("graph.has_node", node="wd_given.node") }},
    wd_label.{{ columns | join(", wd_label.") }}
FROM ({{ sql("json_keys.nodes", array=":nodes") }}) wd_given
{{ sql("labels.join", label="wd_label", build=":build", node="wd_given.node") }};

-- name: edges
-- For each of :edges, whether the graph has it now.
SELECT wd_given.place, {{ sql("graph.has_edge", source="wd_given.source", target="wd_given.target") }}
FROM ({{ sql("json_keys.pairs", array=":edges", spell=keys.read) }}) wd_given;

-- name: neighbours
-- The far end of each edge that leads on from one of :nodes, and its label, up to :most rows.
{% set next = step(way, "wd_given.node") %}
SELECT wd_given.place, {{ next.node }}, wd_label.{{ columns | join(", wd_label.") }}
FROM ({{ sql("json_keys.nodes", array=":nodes") }}) wd_given
{{ next.join }}
{{ sql("labels.join", label="wd_label", build=":build", node=next.node) }}
LIMIT :most;

-- name: first_incomplete
SELECT 1
FROM {{ home }}.weakdom_label
WHERE build_id = :build AND {{ way }}_position IS NOT NULL AND NOT {{ way }}_complete
LIMIT 1;

-- name: remove_labels
DELETE FROM {{ home }}.weakdom_label
WHERE build_id = :build
    AND node IN (SELECT node FROM ({{ sql("json_keys.nodes", array=":nodes") }}) wd_given);

-- name: set_edition
UPDATE {{ home }}.weakdom_graph SET edition = :edition WHERE id = {{ graph.id }};

-- name: set_build
UPDATE {{ home }}.weakdom_build
SET record = :record, nodes = :nodes, patched = :patched, given_up = :given_up, ways = :ways
WHERE id = :build;
