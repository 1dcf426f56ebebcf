-- Graphs by name. These statements need no graph of their own.

-- name: names
SELECT name FROM {{ home }}.weakdom_graph;

-- name: all
SELECT id, name, key_type, attachment, lean FROM {{ home }}.weakdom_graph ORDER BY id;

-- name: behind
-- Each graph, and whether a catch-up has something to do.
SELECT id, name, key_type, attachment, lean, current_build IS NULL OR trusted < edition OR (
    SELECT 1 FROM {{ home }}.weakdom_change WHERE graph_id = graph.id ORDER BY {{ sql("log.order") }} LIMIT 1
) IS NOT NULL
FROM {{ home }}.weakdom_graph graph
ORDER BY id;

-- name: find
SELECT id, name, key_type, attachment, lean FROM {{ home }}.weakdom_graph WHERE name = :name;

-- name: add
-- No row comes back if the name is taken, even by a transaction that commits while this one waits.
INSERT INTO {{ home }}.weakdom_graph (name, key_type, attachment, lean, importing)
VALUES (:name, :key_type, :attachment, :lean, FALSE)
ON CONFLICT (name) DO NOTHING
RETURNING id;

-- name: redefine
UPDATE {{ home }}.weakdom_graph SET attachment = :attachment, lean = :lean WHERE id = :id;

-- name: add_lock
INSERT INTO {{ home }}.weakdom_lock (graph_id, turns) VALUES (:id, 0) ON CONFLICT DO NOTHING;

-- name: forget
-- Deletes the rows of our `table` whose `column` has the id of a graph.
DELETE FROM {{ home }}.weakdom_{{ table }} WHERE {{ column }} = :id;

-- name: hand_over_build
UPDATE {{ home }}.weakdom_build SET graph_id = :id WHERE id = :build;
