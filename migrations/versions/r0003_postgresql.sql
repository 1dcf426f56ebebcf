-- Two blank lines end a statement. The search path is our schema alone.
--
-- An attached graph is in doubt if its seal is broken. A schema that has just come from format 1 has none of
-- format 2's functions and no seals, and the last revision has judged its graphs.
DO $$
BEGIN
    IF to_regproc('weakdom_seal_partitions') IS NOT NULL THEN
        INSERT INTO weakdom_change (graph_id, kind)
        SELECT id, '*'
        FROM weakdom_graph graph
        WHERE attachment IS NOT NULL AND (home = current_schema() AND seal = (
            SELECT concat(
                class.oid, ' ', relfilenode, relpersistence,
                ARRAY(
                    SELECT concat(xmin, ctid) FROM pg_trigger
                    WHERE tgrelid = class.oid AND starts_with(tgname, 'weakdom_' || graph.id || '_')
                    ORDER BY tgname
                ),
                ARRAY(
                    SELECT concat(xmin, ctid) FROM pg_attribute
                    WHERE attrelid = class.oid AND attname = ANY (CAST(graph.column_names AS name[]))
                    ORDER BY attname
                ),
                CASE WHEN relhassubclass THEN weakdom_seal_partitions(class.oid, graph.id) END
            )
            FROM pg_class class
            WHERE class.oid = to_regclass(graph.table_name)
        )) IS NOT TRUE;
    END IF;
END $$


-- A graph in our own tables is in doubt if one of their ten triggers is gone or disabled.
INSERT INTO weakdom_change (graph_id, kind)
SELECT id, '*'
FROM weakdom_graph
WHERE attachment IS NULL AND 10 > (
    SELECT count(*) FROM pg_trigger
    WHERE tgrelid IN (to_regclass('weakdom_edge'), to_regclass('weakdom_node'))
        AND starts_with(tgname, 'weakdom_') AND tgenabled IN ('O', 'A')
)


-- The view weakdom_coordinates follows this rename.
ALTER TABLE weakdom_graph RENAME serving_id TO current_build


ALTER TABLE weakdom_graph RENAME column_numbers TO old_numbers


ALTER TABLE weakdom_graph
    ADD table_names text[], ADD table_ids oid[], ADD column_numbers text, ADD trigger_prefix text,
    ADD horizon bigint NOT NULL DEFAULT 0


-- These let a repair follow a rename that was made before the upgrade.
UPDATE weakdom_graph SET
    table_names = CASE WHEN table_name IS NOT NULL THEN ARRAY[table_name] END,
    table_ids = CASE WHEN relation IS NOT NULL THEN ARRAY[CAST(relation AS oid)] END,
    column_numbers = (
        SELECT CAST(json_build_array(json_object_agg(name, number)) AS text)
        FROM unnest(column_names, old_numbers) known(name, number)
        WHERE name IS NOT NULL AND starts_with(seal, CAST(relation AS oid) || ' ')
        HAVING count(*) > 0
    ),
    relation = NULL, seal = NULL, claim_id = NULL


ALTER TABLE weakdom_graph DROP old_numbers, DROP table_name, DROP file_id, DROP trigger_digest


ALTER TABLE weakdom_change
    ADD writer bigint NOT NULL DEFAULT CAST(CAST(pg_current_xact_id() AS text) AS bigint)


DROP INDEX IF EXISTS weakdom_change_down


CREATE INDEX weakdom_change_down ON weakdom_change (graph_id, build_id, down_position)
WHERE down_position IS NOT NULL


CREATE INDEX weakdom_change_writer ON weakdom_change (graph_id, build_id, writer)


DROP INDEX IF EXISTS weakdom_touched_range


ALTER TABLE weakdom_touched ADD places int8range GENERATED ALWAYS AS (int8range(
    ((CAST(build_id AS bigint) * 2 + way) << 32) + low, ((CAST(build_id AS bigint) * 2 + way) << 32) + high
)) STORED


CREATE INDEX weakdom_touched_places ON weakdom_touched USING gist (places)
