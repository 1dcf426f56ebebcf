-- name: is_among
-- Whether a row's id is in the JSON array `ids`. As an array, the ids are looked up whatever the planner
-- believes of the log's size.
id = ANY (ARRAY(SELECT CAST(json_array_elements_text(CAST({{ ids }} AS json)) AS uuid)))

-- name: again
SELECT {{ home }}.weakdom_log_changes({{ graph.id }}, array_agg(kind), array_agg(source), array_agg(target))
FROM {{ home }}.weakdom_change
WHERE {{ sql("log.is_among", ids=":ids") }};

-- name: set_horizon
-- The oldest transaction that may have written a row which is not marked in the build in service, or may yet.
UPDATE {{ home }}.weakdom_graph wd_graph
SET horizon = least(
    CAST(CAST(pg_snapshot_xmin(pg_current_snapshot()) AS text) AS bigint),
    (
        SELECT min(writer)
        FROM {{ home }}.weakdom_change
        WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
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
