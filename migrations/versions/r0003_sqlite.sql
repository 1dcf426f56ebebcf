-- Two blank lines end a statement. No table or column is renamed or dropped, as SQLite would then check every
-- view of the user's.
--
-- An attached graph is in doubt unless its five triggers are as they were sealed, its table has gained no
-- unique index and no trigger that could stop ours, and it has lost no column. A database that has just come
-- from format 1 has no view weakdom_log and no seals, and the last revision has judged its graphs.
INSERT INTO weakdom_change (graph_id, kind)
SELECT id, '*'
FROM weakdom_graph graph
WHERE attachment IS NOT NULL
    AND (seal IS NOT NULL OR EXISTS (SELECT 1 FROM sqlite_master WHERE name = 'weakdom_log'))
    AND (
        SELECT count(*) FILTER (WHERE name GLOB 'weakdom_' || graph.id || '_*') = 5
            AND max(sql) FILTER (WHERE name = 'weakdom_' || graph.id || '_delete') = graph.seal
            AND max(length(sql) - length(replace(sql, ',', ''))) FILTER (WHERE type = 'table') >= graph.width
            AND count(*) FILTER (WHERE NOT instr(graph.known, sql) AND (
                sql GLOB 'CREATE UNIQUE*'
                OR type = 'trigger' AND name NOT GLOB 'weakdom_*'
                    AND (upper(sql) GLOB '*RAISE*FAIL*' OR upper(sql) GLOB '*RAISE*IGNORE*')
            )) = 0
        FROM sqlite_master
        WHERE tbl_name = (graph.attachment ->> 'table') COLLATE NOCASE
    ) IS NOT 1


-- A graph in our own tables is in doubt if one of their six triggers is gone.
INSERT INTO weakdom_change (graph_id, kind)
SELECT id, '*'
FROM weakdom_graph
WHERE attachment IS NULL AND 6 > (
    SELECT count(*) FROM sqlite_master
    WHERE type = 'trigger' AND tbl_name IN ('weakdom_edge', 'weakdom_node') AND name GLOB 'weakdom_*'
)


ALTER TABLE weakdom_graph ADD COLUMN current_build INTEGER


ALTER TABLE weakdom_graph ADD COLUMN schema_changes INTEGER


-- Statements that format 2 printed read serving_id. They will find no build, and walk the edges.
UPDATE weakdom_graph
SET current_build = serving_id, serving_id = NULL, claim_id = NULL,
    gap_row = NULL, table_row = NULL, width = NULL, known = NULL, trigger_digest = NULL
