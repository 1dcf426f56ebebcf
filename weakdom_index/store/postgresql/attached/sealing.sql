-- Sealing a graph's tables (postgresql/queries/trust.sql), and finding out what has become of them since.

-- name: family
-- `table` and its partitions, parents first. For each: its name, whether we may alter it, whether it is
-- partitioned, whether it has a parent or a child outside this family, and the state of each trigger on it
-- whose name is ours.
WITH wd_member(id, level) AS (
    SELECT to_regclass({{ literal(table) }}), 0
    UNION
    SELECT relid, level FROM pg_partition_tree(to_regclass({{ literal(table) }}))
)
SELECT format('%s.%I', CAST(relnamespace AS regnamespace), relname) AS name,
    pg_has_role(relowner, 'USAGE') AS is_owned,
    relkind = 'p' AS is_partitioned,
    level = 0 AND EXISTS (SELECT FROM pg_inherits WHERE inhrelid = id) AS has_parent,
    relkind = 'r' AND EXISTS (SELECT FROM pg_inherits WHERE inhparent = id) AS has_heirs,
    CAST((
        SELECT coalesce(json_object_agg(tgname, tgenabled), '{}')
        FROM pg_trigger
        WHERE tgrelid = id AND starts_with(tgname, 'weakdom_')
    ) AS text) AS triggers,
    CAST(ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = id AND attnum > 0) AS text[]) AS columns
FROM wd_member JOIN pg_class ON pg_class.oid = id
ORDER BY level, id;

-- name: locate
-- Notes which tables and columns the graph reads. column_numbers has the number of each column of each
-- table, by which a repair can follow a rename. trigger_prefix is how the names of the graph's triggers
-- begin. Those on our own tables serve all graphs that are kept there.
UPDATE {{ home }}.weakdom_graph
SET home = {{ literal(schema) }},
    trigger_prefix = CASE WHEN attachment IS NULL THEN 'weakdom_' ELSE 'weakdom_' || id || '_' END,
    table_names = wd_given.names,
    table_ids = ARRAY(SELECT CAST(to_regclass(name) AS oid) FROM unnest(wd_given.names) name),
    column_names = ARRAY[{{ tables | sum(attribute="column_names", start=[]) | unique | map("literal")
        | join(", ") }}],
    column_numbers = CAST((
        SELECT json_agg((
            SELECT json_object_agg(attname, attnum) FROM pg_attribute
            WHERE attrelid = to_regclass(name) AND attnum > 0
        ))
        FROM unnest(wd_given.names) name
    ) AS text)
FROM (SELECT ARRAY[{{ tables | map(attribute="table") | map("literal") | join(", ") }}] AS names) wd_given
WHERE id = {{ graph.id }};

-- name: seal
-- Transaction ids mean nothing after a restore, so the horizon begins again.
UPDATE {{ home }}.weakdom_graph wd_graph
SET horizon = 0,
    seal = {{ sql("trust.seal", for_reader=false) }}
WHERE id = {{ graph.id }};

-- name: health
-- Whether the seal is whole, whether our schema has its old name, and the seal as it was and as it would be
-- now.
SELECT {{ sql("trust.is_sealed") }} AS is_sealed,
    wd_graph.home IS NOT DISTINCT FROM {{ literal(schema) }} AS is_at_home,
    CAST(wd_graph.seal AS text[]) AS sealed,
    CAST({{ sql("trust.seal", for_reader=false) }} AS text[]) AS present
FROM {{ home }}.weakdom_graph wd_graph
WHERE id = {{ graph.id }} AND name = {{ literal(graph.name) }};

-- name: whereabouts
-- The table that the trigger :trigger of the link :number is on now, and the names that its columns had when
-- it was sealed and have now. The columns' numbers hold only for the very table that was sealed.
SELECT wd_graph.home,
    CAST(nspname AS text) AS schema_name,
    CAST(relname AS text) AS table_name,
    CAST((
        SELECT json_object_agg(wd_then.key, attname)
        FROM json_each_text(CAST(wd_graph.column_numbers AS json) -> (:number - 1)) wd_then
        JOIN pg_attribute ON attrelid = wd_class.oid AND attnum = CAST(wd_then.value AS integer)
        WHERE wd_class.oid = wd_graph.table_ids[ :number] AND NOT attisdropped
    ) AS text) AS renamed
FROM {{ home }}.weakdom_graph wd_graph
LEFT JOIN LATERAL (
    SELECT pg_class.*
    FROM pg_class
    WHERE oid = wd_graph.table_ids[ :number]
        AND EXISTS (SELECT FROM pg_trigger WHERE tgrelid = pg_class.oid AND tgname = :trigger)
    UNION ALL
    SELECT pg_class.*
    FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid
    WHERE tgname = :trigger AND tgparentid = 0
        AND tgfoid = to_regproc({{ literal(home ~ ".weakdom_" ~ graph.id ~ "_log") }})
        AND pg_has_role(relowner, 'USAGE')
    LIMIT 1
) wd_class ON TRUE
LEFT JOIN pg_namespace ON pg_namespace.oid = wd_class.relnamespace
WHERE wd_graph.id = {{ graph.id }};

-- name: isolation
SELECT current_setting('transaction_isolation');
