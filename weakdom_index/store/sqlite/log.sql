-- name: is_among
-- Whether a row's id is in the JSON array `ids`.
id IN (SELECT CAST(value AS integer) FROM json_each({{ ids }}))

-- name: again
INSERT INTO weakdom_change (graph_id, kind, source, target)
SELECT graph_id, kind, source, target
FROM weakdom_change
WHERE {{ sql("log.is_among", ids=":ids") }};

-- name: is_visible
-- SQLite has no row security.
SELECT TRUE;
