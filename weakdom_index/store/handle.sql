-- name: definition
-- A graph's row. An id is given out again once the tables have been emptied, so the name must match too.
SELECT id, name, key_type, attachment, lean
FROM {{ home }}.weakdom_graph
WHERE id = {{ graph.id }} AND name = {{ literal(graph.name) }};
