-- The log of changes, weakdom_change. A row says that an edge or a node may have come (+) or gone (-), or it
-- is a *reset* (*), which says that anything may have changed.
--
-- Logging an edge also marks the nodes that it touches, as queries/labels.sql explains. The marks come from
-- the labels in service, which never change, so they need no lock. They belong to that build, and the row
-- says so. If it commits after the next build has gone into service, no query uses labels until it is logged
-- again. A reset belongs to the build 0, and so keeps the labels out of use until a build has cleared it.

-- name: reset
INSERT INTO {{ home }}.weakdom_change (graph_id, kind) VALUES ({{ graph.id }}, '*');

-- name: rows
SELECT CAST(id AS text), kind, source, target
FROM {{ home }}.weakdom_change
WHERE graph_id = {{ graph.id }}
ORDER BY id;

-- name: clear
DELETE FROM {{ home }}.weakdom_change WHERE {{ sql("log.is_among", ids=":ids") }};

-- name: unmarked
-- The changes that were marked in another build than the one in service.
SELECT CAST(id AS text)
FROM {{ home }}.weakdom_change
WHERE graph_id = {{ graph.id }}
    AND kind <> '*'
    AND build_id <> (SELECT current_build FROM {{ home }}.weakdom_graph WHERE id = {{ graph.id }});
