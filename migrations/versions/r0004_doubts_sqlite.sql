-- A graph is in doubt unless sqlite_master says of its tables and of the log what its seal says, none of that
-- is newer than the trigger that seals them, and its count of schema changes, if it has one, still holds.
WITH watched(graph_id, table_name) AS (
    SELECT graph.id, link.value ->> 'table'
    FROM weakdom_graph graph,
        json_each(iif(attachment GLOB '{*', '[' || attachment || ']', attachment)) link
    UNION ALL
    SELECT graph.id, value FROM weakdom_graph graph, json_each('["weakdom_edge", "weakdom_node"]')
    WHERE attachment IS NULL
    UNION ALL
    SELECT graph.id, value FROM weakdom_graph graph, json_each('["weakdom_change", "weakdom_touched"]')
),
object AS (
    SELECT graph.id AS graph_id, graph.seal, master.rowid AS place, tbl_name, master.name, sql,
        master.name BETWEEN 'weakdom_' || graph.id || '_seal' AND 'weakdom_' || graph.id || '_seam' AS seals
    FROM weakdom_graph graph, sqlite_master master
    WHERE tbl_name COLLATE NOCASE IN (SELECT table_name FROM watched WHERE graph_id = graph.id)
        AND (
            master.name NOT BETWEEN 'weakdom_0' AND 'weakdom_a'
            OR master.name GLOB 'weakdom_' || graph.id || '_*'
        )
),
entered AS (
    SELECT *, iif(NOT seals AND (sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z'), name, sql) AS entry
    FROM object
),
sealed AS (
    SELECT graph_id
    FROM entered
    GROUP BY graph_id
    HAVING min(instr(seal, entry)) > 0
        AND sum(length(tbl_name) + length(entry) + 2) = length(seal)
        AND max(place) = max(place * seals)
)
INSERT INTO weakdom_change (graph_id, kind)
SELECT id, '*'
FROM weakdom_graph
WHERE id NOT IN sealed
    OR schema_changes <> (
        SELECT schema_version - (SELECT count(sql) FROM sqlite_master) FROM pragma_schema_version
    )
