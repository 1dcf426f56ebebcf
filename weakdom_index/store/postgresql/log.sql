-- name: is_among
-- Whether a row's id is in the JSON array `ids`. As an array, the ids are looked up whatever the planner
-- believes of the log's size.
id = ANY (ARRAY(SELECT CAST(json_array_elements_text(CAST({{ ids }} AS json)) AS uuid)))

-- name: again
SELECT {{ home }}.weakdom_mark_again(
    {{ graph.id }}, ARRAY(SELECT CAST(json_array_elements_text(CAST(:ids AS json)) AS uuid))
);

-- name: clear_marks
-- Those of older editions.
DELETE FROM {{ home }}.weakdom_touched wd_touched
USING {{ home }}.weakdom_graph wd_graph
WHERE wd_graph.id = {{ graph.id }} AND wd_touched.edition < wd_graph.edition AND places && int8range(
    {{ sql("labels.place", build="wd_graph.current_build", way_number=0, position=0) }},
    {{ sql("labels.place", build="wd_graph.current_build", way_number=2, position=0) }}
) AND wd_touched.build_id = wd_graph.current_build;

-- name: touch_all
INSERT INTO {{ home }}.weakdom_touched (build_id, edition, way, low, high)
SELECT :build, edition, :way, 0, 2147483647 FROM {{ home }}.weakdom_graph WHERE id = {{ graph.id }};

-- name: stand_in
-- Logs a row (=) for each of the new :nodes, and marks that node alone. Both belong to the edition :old.
WITH wd_new AS (
    SELECT wd_label.*
    FROM json_array_elements_text(CAST(:nodes AS json)) wd_node
    {{ sql("labels.join", label="wd_label", build=":build", node='wd_node COLLATE "C"') }}
), wd_logged AS (
    INSERT INTO {{ home }}.weakdom_change
        (graph_id, build_id, edition, kind, source, target, down_position, up_position)
    SELECT {{ graph.id }}, build_id, :old, '=', node, node, down_position, up_position FROM wd_new
)
INSERT INTO {{ home }}.weakdom_touched (build_id, edition, way, low, high)
SELECT build_id, :old, way, position, position + 1
FROM wd_new
CROSS JOIN LATERAL (VALUES (0, down_position), (1, up_position)) wd_way(way, position)
WHERE position IS NOT NULL;

-- name: order
-- That of an index which holds all of a graph's rows. Asking for it keeps the planner from reading others.
edition, writer

-- name: now
-- In seconds since 1970.
date_part('epoch', clock_timestamp())

-- name: set_horizon
-- The oldest transaction that may have written a row of an edition that is not trusted, or may yet.
UPDATE {{ home }}.weakdom_graph wd_graph
SET horizon = least(
    CAST(CAST(pg_snapshot_xmin(pg_current_snapshot()) AS text) AS bigint),
    (
        SELECT min(writer)
        FROM {{ home }}.weakdom_change
        WHERE graph_id = wd_graph.id AND edition < wd_graph.trusted
    )
)
WHERE id = {{ graph.id }};

-- name: open_writers
-- The other transactions that have written to the log and are still open.
SELECT virtualtransaction
FROM pg_locks
WHERE relation = to_regclass({{ literal(home ~ ".weakdom_change") }})
    AND mode = 'RowExclusiveLock'
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
    AND pid IS DISTINCT FROM pg_backend_pid();

-- name: is_visible
SELECT {{ sql("trust.sees_index") }};
