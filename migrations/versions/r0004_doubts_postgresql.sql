-- The search path is our schema alone.
--
-- A graph is in doubt unless its seal is what format 3 would make of its tables now. The part for partitions
-- is spelled out, since the function that made it may be missing.
INSERT INTO weakdom_change (graph_id, kind)
SELECT id, '*'
FROM weakdom_graph graph
WHERE (home = current_schema() AND seal = CAST(ARRAY(
    SELECT (
        SELECT concat(
            pg_relation_filenode(to_regclass('weakdom_change')), ' ',
            pg_relation_filenode(to_regclass('weakdom_touched')), ' ',
            class.oid, ' ', class.relfilenode, class.relpersistence,
            ARRAY(
                SELECT concat(xmin, ctid) FROM pg_trigger
                WHERE tgrelid = class.oid AND starts_with(tgname, graph.trigger_prefix)
                ORDER BY tgname
            ),
            ARRAY(
                SELECT concat(xmin, ctid) FROM pg_attribute
                WHERE attrelid = class.oid AND attnum > 0
                    AND (attname = ANY (graph.column_names) OR attinhcount > 0)
                ORDER BY attnum
            ),
            CASE WHEN class.relhassubclass THEN (
                WITH RECURSIVE child(id, version) AS (
                    SELECT inhrelid, CAST(xmin AS text) FROM pg_inherits WHERE inhparent = class.oid
                    UNION ALL
                    SELECT inhrelid, CAST(pg_inherits.xmin AS text)
                    FROM child JOIN pg_inherits ON inhparent = child.id
                )
                SELECT encode(sha256(convert_to(string_agg(
                    concat(
                        child.version, ' ', member.oid, ' ', member.relfilenode, member.relpersistence,
                        ARRAY(
                            SELECT concat(xmin, ctid) FROM pg_trigger
                            WHERE tgrelid = member.oid AND starts_with(tgname, graph.trigger_prefix)
                            ORDER BY tgname
                        )
                    ), ' ' ORDER BY child.id
                ), 'UTF8')), 'hex')
                FROM child JOIN pg_class member ON member.oid = child.id
            ) END
        )
        FROM pg_class class
        WHERE class.oid = to_regclass(table_name)
    )
    FROM unnest(graph.table_names) table_name
) AS text)) IS NOT TRUE
