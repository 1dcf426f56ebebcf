-- The log of changes, weakdom_change. A row says that an edge or a node may have come (+) or gone (-), or it
-- is a *reset* (*), which says that anything may have changed.
--
-- Logging an edge also marks the nodes that it touches, as each database's labels.sql explains. The marks
-- come from the labels in service, with no lock. Each build and each catch-up makes a new *edition* of those,
-- and a row says by which it was marked. To *settle* is to delete the marks of older editions, and to mark
-- their rows again. If such a row commits after that, no query uses labels until it too is marked again. A
-- reset belongs to the edition 0, and so keeps the labels out of use until a build has cleared it.
--
-- Two kinds of row are no changes. Until a catch-up has settled, a row (=) stands for each node that it has
-- given a label. And the rows that catch-ups have absorbed stay until the next build, as the graph's
-- *history*. They have its id with a minus sign, so that no query meets them, and the edition that absorbed
-- them.

-- name: reset
INSERT INTO {{ home }}.weakdom_change (graph_id, kind) VALUES ({{ graph.id }}, '*');

-- name: rows
SELECT CAST(id AS text), kind, source, target
FROM {{ home }}.weakdom_change
WHERE graph_id = {{ graph.id }} AND kind <> '='
ORDER BY id;

-- name: clear
DELETE FROM {{ home }}.weakdom_change WHERE {{ sql("log.is_among", ids=":ids") }};

-- name: unmarked
-- The changes whose marks are from an edition that is no longer trusted.
SELECT CAST(id AS text)
FROM {{ home }}.weakdom_change
WHERE graph_id = {{ graph.id }}
    AND kind <> '*'
    AND edition < (SELECT trusted FROM {{ home }}.weakdom_graph WHERE id = {{ graph.id }});

-- name: hold
-- Keeps the edition as it is until the transaction ends.
UPDATE {{ home }}.weakdom_graph SET edition = edition WHERE id = {{ graph.id }};

-- name: trust_only_newest
UPDATE {{ home }}.weakdom_graph SET trusted = edition WHERE id = {{ graph.id }};

-- name: clear_stand_ins
DELETE FROM {{ home }}.weakdom_change WHERE graph_id = {{ graph.id }} AND kind = '=';

-- name: absorb
UPDATE {{ home }}.weakdom_change
SET graph_id = -{{ graph.id }}, edition = :edition, down_position = NULL, up_position = NULL
WHERE {{ sql("log.is_among", ids=":ids") }};

-- name: recall
-- Puts what was absorbed after :edition back into the log, unmarked.
UPDATE {{ home }}.weakdom_change
SET graph_id = {{ graph.id }}, edition = 0
WHERE graph_id = -{{ graph.id }} AND edition > :edition;

-- name: clear_history
DELETE FROM {{ home }}.weakdom_change WHERE graph_id = -{{ graph.id }};
