-- Making our tables, and making them whole again.

-- name: stamp
INSERT INTO {{ home }}.weakdom_version (version_num)
SELECT :revision
WHERE NOT EXISTS (SELECT 1 FROM {{ home }}.weakdom_version);

-- name: forget_builds
-- For when a table of the index was lost. The next build of each graph starts afresh.
UPDATE {{ home }}.weakdom_graph SET current_build = NULL, claim_id = NULL;

-- name: empty
DELETE FROM {{ home }}.{{ table }};

-- name: highest_id
-- The highest id of a graph that has edges or nodes in our tables.
SELECT max(graph_id)
FROM (
    SELECT max(graph_id) AS graph_id FROM {{ home }}.weakdom_edge
    UNION ALL
    SELECT max(graph_id) FROM {{ home }}.weakdom_node
) highest;

-- name: reset_all
INSERT INTO {{ home }}.weakdom_change (graph_id, kind) SELECT id, '*' FROM {{ home }}.weakdom_graph;

-- name: add_locks
INSERT INTO {{ home }}.weakdom_lock (graph_id, turns)
SELECT id, 0
FROM {{ home }}.weakdom_graph
WHERE id NOT IN (SELECT graph_id FROM {{ home }}.weakdom_lock WHERE scope = 0);
