-- name: skip_ids
-- Keeps the ids up to :id from being given out.
INSERT INTO sqlite_sequence (name, seq) VALUES ('weakdom_graph', :id);

-- name: graph_triggers
-- The name of each trigger that belongs to one graph.
SELECT name
FROM sqlite_master
WHERE type = 'trigger' AND name GLOB 'weakdom_[0-9]*_*';
