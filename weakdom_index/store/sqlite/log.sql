-- name: is_among
-- Whether a row's id is in the JSON array `ids`.
id IN (SELECT CAST(value AS integer) FROM json_each({{ ids }}))

-- name: again
-- Writing a row in its own place fires the triggers that mark it.
INSERT OR REPLACE INTO weakdom_change (id, graph_id, kind, source, target, logged_at)
SELECT id, graph_id, kind, source, target, logged_at
FROM weakdom_change
WHERE {{ sql("log.is_among", ids=":ids") }};

-- name: clear_marks
-- Here one transaction makes a new edition and settles, so all marks are older.
DELETE FROM weakdom_touched
WHERE build_id = (SELECT current_build FROM weakdom_graph WHERE id = {{ graph.id }});

-- name: touch_all
INSERT INTO weakdom_touched (build_id, way, low, high) VALUES (:build, :way, 0, 2147483647);

-- name: order
-- That of an index which holds all of a graph's rows.
build_id

-- name: now
-- In seconds since 1970.
(julianday('now') - 2440587.5) * 86400

-- name: is_visible
-- SQLite has no row security.
SELECT TRUE;
