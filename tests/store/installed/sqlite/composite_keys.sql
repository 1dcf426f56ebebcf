CREATE TRIGGER weakdom_1_gap AFTER DELETE ON "part" BEGIN SELECT 1; END;

CREATE TRIGGER weakdom_1_delete BEFORE DELETE ON "part" BEGIN
INSERT INTO weakdom_log VALUES ((SELECT (SELECT CASE WHEN (OLD."kind" = 'is_in') AND 1 THEN 1 END) FROM
    (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old),
    (SELECT (SELECT iif(ifnull(OLD."tenant", '') || ifnull(OLD."tenant", '') GLOB char(42, 91, 1, 45, 31, 93,
        42), '*', '-')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old),
    (SELECT (SELECT ('[' || '"' || replace(replace(CAST(OLD."tenant" AS text), '\', '\\'), '"', '\"') || '"'
        || ',' || CAST(OLD."whole" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0
        AS "kind") old), (SELECT (SELECT ('[' || '"' || replace(replace(CAST(OLD."tenant" AS text), '\',
        '\\'), '"', '\"') || '"' || ',' || CAST(OLD."piece" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS
        "whole", 0 AS "piece", 0 AS "kind") old));
END;

CREATE TRIGGER weakdom_1_insert AFTER INSERT ON "part" BEGIN
INSERT INTO weakdom_log VALUES ((SELECT (SELECT CASE WHEN (NEW."kind" = 'is_in') AND 1 THEN 1 END) FROM
    (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT iif(ifnull(NEW."tenant", '') || ifnull(NEW."tenant", '') GLOB char(42, 91, 1, 45, 31, 93,
        42), '*', '+')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT ('[' || '"' || replace(replace(CAST(NEW."tenant" AS text), '\', '\\'), '"', '\"') || '"'
        || ',' || CAST(NEW."whole" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0
        AS "kind") new), (SELECT (SELECT ('[' || '"' || replace(replace(CAST(NEW."tenant" AS text), '\',
        '\\'), '"', '\"') || '"' || ',' || CAST(NEW."piece" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS
        "whole", 0 AS "piece", 0 AS "kind") new));
SELECT json_extract('{}', (WITH RECURSIVE wd_walk(k0, k1, ones, tens) AS (
    SELECT (CASE WHEN NEW."tenant" IS NOT NULL AND NEW."whole" IS NOT NULL THEN json_array(CAST(NEW."tenant"
        AS text), NEW."whole") || '' END ->> 0), CAST((CASE WHEN NEW."tenant" IS NOT NULL AND NEW."whole" IS
        NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || '' END ->> 1) AS bigint), ''
        COLLATE RTRIM, '' COLLATE RTRIM
    UNION SELECT wd_e."tenant", wd_e."whole",
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ',
            wd_w.tens)
    FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = wd_w.k0 AND wd_e."piece" = wd_w.k1) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood(wd_w.k0 IS NOT NULL, 0.00000001)),
wd_near AS MATERIALIZED (SELECT CASE WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN
    json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END AS node, (length(wd_w.tens) * 64 + length(wd_w.ones))
    AS depth FROM wd_walk wd_w),
wd_path(node, depth, named) AS (
    SELECT node, depth, 1 FROM wd_near WHERE node = CASE WHEN NEW."tenant" IS NOT NULL AND NEW."piece" IS NOT
        NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."piece") || '' END
    UNION ALL SELECT (SELECT wd_n.node FROM wd_near wd_n WHERE wd_n.depth = wd_p.depth - 1 AND EXISTS (SELECT
        1 FROM "part" wd_x
    WHERE (wd_x."tenant" = (wd_p.node ->> 0) AND wd_x."whole" = CAST((wd_p.node ->> 1) AS bigint)) AND
        (wd_x."tenant" = (wd_n.node ->> 0) AND wd_x."piece" = CAST((wd_n.node ->> 1) AS bigint)) AND
        (wd_x."kind" = 'is_in') AND wd_x."tenant" IS NOT NULL AND wd_x."whole" IS NOT NULL AND wd_x."tenant"
        IS NOT NULL AND wd_x."piece" IS NOT NULL) LIMIT 1),
        wd_p.depth - 1, wd_p.named + 1
    FROM wd_path wd_p WHERE wd_p.depth > 0 AND wd_p.named < 12)
SELECT 'weakdom: this edge would close a cycle in composite_keys: ' || CASE WHEN NEW."tenant" IS NOT NULL AND
    NEW."whole" IS NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || '' END || ' -> ' ||
    group_concat(node, ' -> ')
    || CASE WHEN min(depth) > 0 THEN ' -> ... -> ' || CASE WHEN NEW."tenant" IS NOT NULL AND NEW."whole" IS
        NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || '' END ELSE '' END FROM wd_path))
WHERE CASE WHEN (NEW."kind" = 'is_in') AND NEW."tenant" IS NOT NULL AND NEW."whole" IS NOT NULL AND
    NEW."tenant" IS NOT NULL AND NEW."piece" IS NOT NULL AND EXISTS (SELECT 1 FROM weakdom_graph WHERE id = 1
    AND name = 'composite_keys') THEN (SELECT CASE wd_q.source = wd_q.target WHEN 1 THEN 1 WHEN 0 THEN
    coalesce(CASE WHEN NOT coalesce(wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
    WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high
    LIMIT 1), 1 << 31) OR wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
    wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high LIMIT
    1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN 0
    WHEN (wd_a.down_high - wd_b.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_b.up_high - wd_a.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN 0
    WHEN wd_a.x0 = wd_b.x0 THEN 1 END,
CASE WHEN NOT EXISTS (SELECT 1 FROM "part" wd_e WHERE (wd_e."tenant" = (wd_q.source ->> 0) AND wd_e."whole" =
    CAST((wd_q.source ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL) THEN 0 END,
CASE WHEN wd_q.build = 0 OR NOT EXISTS (SELECT 1 FROM weakdom_graph wd_g CROSS JOIN weakdom_build wd_d WHERE
    wd_g.id = 1 AND wd_d.id = wd_g.serving_id AND (
    wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 3) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 3) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 1) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 1) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 5) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 5) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 3) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 3) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 1) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 1) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 5) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 5) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
)) THEN NULL
    WHEN CASE (SELECT wd_d.ways FROM weakdom_build wd_d WHERE wd_d.id = wd_q.build) WHEN 'down' THEN 1 WHEN
        'up' THEN 0
    WHEN 'both' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE 1 END THEN EXISTS (WITH
        RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_q.target, wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CAST(NULL AS boolean)
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END = wd_q.source THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
            WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 0 AND wd_t.high > wd_l.down_position ORDER BY
            wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_l.x0 OR wd_a.x1 > wd_l.x1 OR wd_a.x2 > wd_l.x2 OR wd_a.x3 > wd_l.x3 THEN 0
    WHEN (wd_a.down_high - wd_l.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_l.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_l.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_l.up_high - wd_a.up_position BETWEEN 1 AND wd_l.up_length OR wd_l.up_size > wd_l.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        -1 - wd_l.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_l.x0 IS NULL OR wd_a.x4 > wd_l.x4 OR wd_a.x5 > wd_l.x5 OR wd_a.x6 > wd_l.x6 OR
        wd_a.x7 > wd_l.x7 THEN 0
    WHEN wd_a.x0 = wd_l.x0 THEN 1 END
    FROM wd_walk wd_w  CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" =
        CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id =
        wd_q.build AND wd_l.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict)
    ELSE EXISTS (WITH RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_q.source, wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CAST(NULL AS boolean)
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END = wd_q.target THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 1 AND wd_t.high > wd_l.up_position ORDER BY wd_t.high
            LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN 0
    WHEN (wd_l.down_high - wd_b.down_position BETWEEN 1 AND wd_l.down_length OR wd_l.down_size >
        wd_l.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        wd_l.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.down_complete THEN 0
    WHEN (wd_b.up_high - wd_l.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_l.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_l.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN 0
    WHEN wd_l.x0 = wd_b.x0 THEN 1 END
    FROM wd_walk wd_w  CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."whole" =
        CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id =
        wd_q.build AND wd_l.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict) END
, (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.target ->> 0), CAST((wd_q.target ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = (wd_q.source ->> 0) AND wd_w.k1 = CAST((wd_q.source ->> 1)
        AS bigint)) THEN 1 END AS answer FROM wd_walk wd_w UNION ALL SELECT 0 LIMIT 1024) wd_few
    WHERE answer IS NOT NULL LIMIT 1), (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.source ->> 0), CAST((wd_q.source ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."piece" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."whole" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = (wd_q.target ->> 0) AND wd_w.k1 = CAST((wd_q.target ->> 1)
        AS bigint)) THEN 1 END AS answer FROM wd_walk wd_w UNION ALL SELECT 0 LIMIT 2048) wd_few
    WHERE answer IS NOT NULL LIMIT 1), EXISTS (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.target ->> 0), CAST((wd_q.target ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)) SELECT 1 FROM wd_walk wd_w WHERE (wd_w.k0 = (wd_q.source
        ->> 0) AND wd_w.k1 = CAST((wd_q.source ->> 1) AS bigint)))) END FROM (SELECT coalesce((SELECT CASE
        WHEN wd_g.serving_id <= coalesce((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY
        weakdom_change_down WHERE wd_c.graph_id = wd_g.id ORDER BY wd_c.build_id LIMIT 1), wd_g.serving_id)
        AND ((SELECT total(CASE WHEN wd_m.rowid = wd_g.gap_row THEN -9 WHEN wd_m.name = 'weakdom_1_delete'
        THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) AS build, CASE WHEN NEW."tenant" IS NOT NULL AND NEW."piece" IS NOT NULL
        THEN json_array(CAST(NEW."tenant" AS text), NEW."piece") || '' END AS source, CASE WHEN NEW."tenant"
        IS NOT NULL AND NEW."whole" IS NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || ''
        END AS target) wd_q LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node =
        wd_q.source LEFT JOIN weakdom_label wd_b ON wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target)
        END;

END;

CREATE TRIGGER weakdom_1_update AFTER UPDATE ON "part" WHEN (SELECT (SELECT NOT (OLD."tenant" IS NEW."tenant"
    AND OLD."whole" IS NEW."whole" AND OLD."piece" IS NEW."piece" AND ((OLD."kind" = 'is_in')) IS ((NEW."kind"
    = 'is_in')))) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old, (SELECT 0 AS
    "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new) BEGIN
INSERT INTO weakdom_log VALUES ((SELECT (SELECT CASE WHEN (NEW."kind" = 'is_in') AND 1 THEN 1 END) FROM
    (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT iif(ifnull(NEW."tenant", '') || ifnull(NEW."tenant", '') GLOB char(42, 91, 1, 45, 31, 93,
        42), '*', '+')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT ('[' || '"' || replace(replace(CAST(NEW."tenant" AS text), '\', '\\'), '"', '\"') || '"'
        || ',' || CAST(NEW."whole" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0
        AS "kind") new), (SELECT (SELECT ('[' || '"' || replace(replace(CAST(NEW."tenant" AS text), '\',
        '\\'), '"', '\"') || '"' || ',' || CAST(NEW."piece" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS
        "whole", 0 AS "piece", 0 AS "kind") new));
SELECT json_extract('{}', (WITH RECURSIVE wd_walk(k0, k1, ones, tens) AS (
    SELECT (CASE WHEN NEW."tenant" IS NOT NULL AND NEW."whole" IS NOT NULL THEN json_array(CAST(NEW."tenant"
        AS text), NEW."whole") || '' END ->> 0), CAST((CASE WHEN NEW."tenant" IS NOT NULL AND NEW."whole" IS
        NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || '' END ->> 1) AS bigint), ''
        COLLATE RTRIM, '' COLLATE RTRIM
    UNION SELECT wd_e."tenant", wd_e."whole",
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ',
            wd_w.tens)
    FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = wd_w.k0 AND wd_e."piece" = wd_w.k1) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood(wd_w.k0 IS NOT NULL, 0.00000001)),
wd_near AS MATERIALIZED (SELECT CASE WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN
    json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END AS node, (length(wd_w.tens) * 64 + length(wd_w.ones))
    AS depth FROM wd_walk wd_w),
wd_path(node, depth, named) AS (
    SELECT node, depth, 1 FROM wd_near WHERE node = CASE WHEN NEW."tenant" IS NOT NULL AND NEW."piece" IS NOT
        NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."piece") || '' END
    UNION ALL SELECT (SELECT wd_n.node FROM wd_near wd_n WHERE wd_n.depth = wd_p.depth - 1 AND EXISTS (SELECT
        1 FROM "part" wd_x
    WHERE (wd_x."tenant" = (wd_p.node ->> 0) AND wd_x."whole" = CAST((wd_p.node ->> 1) AS bigint)) AND
        (wd_x."tenant" = (wd_n.node ->> 0) AND wd_x."piece" = CAST((wd_n.node ->> 1) AS bigint)) AND
        (wd_x."kind" = 'is_in') AND wd_x."tenant" IS NOT NULL AND wd_x."whole" IS NOT NULL AND wd_x."tenant"
        IS NOT NULL AND wd_x."piece" IS NOT NULL) LIMIT 1),
        wd_p.depth - 1, wd_p.named + 1
    FROM wd_path wd_p WHERE wd_p.depth > 0 AND wd_p.named < 12)
SELECT 'weakdom: this edge would close a cycle in composite_keys: ' || CASE WHEN NEW."tenant" IS NOT NULL AND
    NEW."whole" IS NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || '' END || ' -> ' ||
    group_concat(node, ' -> ')
    || CASE WHEN min(depth) > 0 THEN ' -> ... -> ' || CASE WHEN NEW."tenant" IS NOT NULL AND NEW."whole" IS
        NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || '' END ELSE '' END FROM wd_path))
WHERE CASE WHEN (NEW."kind" = 'is_in') AND NEW."tenant" IS NOT NULL AND NEW."whole" IS NOT NULL AND
    NEW."tenant" IS NOT NULL AND NEW."piece" IS NOT NULL AND EXISTS (SELECT 1 FROM weakdom_graph WHERE id = 1
    AND name = 'composite_keys') THEN (SELECT CASE wd_q.source = wd_q.target WHEN 1 THEN 1 WHEN 0 THEN
    coalesce(CASE WHEN NOT coalesce(wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
    WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high
    LIMIT 1), 1 << 31) OR wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
    wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high LIMIT
    1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN 0
    WHEN (wd_a.down_high - wd_b.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_b.up_high - wd_a.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN 0
    WHEN wd_a.x0 = wd_b.x0 THEN 1 END,
CASE WHEN NOT EXISTS (SELECT 1 FROM "part" wd_e WHERE (wd_e."tenant" = (wd_q.source ->> 0) AND wd_e."whole" =
    CAST((wd_q.source ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL) THEN 0 END,
CASE WHEN wd_q.build = 0 OR NOT EXISTS (SELECT 1 FROM weakdom_graph wd_g CROSS JOIN weakdom_build wd_d WHERE
    wd_g.id = 1 AND wd_d.id = wd_g.serving_id AND (
    wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 3) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 3) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 1) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 1) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 5) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 5) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 3) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 3) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 1) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 1) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 5) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 5) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
)) THEN NULL
    WHEN CASE (SELECT wd_d.ways FROM weakdom_build wd_d WHERE wd_d.id = wd_q.build) WHEN 'down' THEN 1 WHEN
        'up' THEN 0
    WHEN 'both' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE 1 END THEN EXISTS (WITH
        RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_q.target, wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CAST(NULL AS boolean)
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END = wd_q.source THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
            WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 0 AND wd_t.high > wd_l.down_position ORDER BY
            wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_l.x0 OR wd_a.x1 > wd_l.x1 OR wd_a.x2 > wd_l.x2 OR wd_a.x3 > wd_l.x3 THEN 0
    WHEN (wd_a.down_high - wd_l.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_l.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_l.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_l.up_high - wd_a.up_position BETWEEN 1 AND wd_l.up_length OR wd_l.up_size > wd_l.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        -1 - wd_l.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_l.x0 IS NULL OR wd_a.x4 > wd_l.x4 OR wd_a.x5 > wd_l.x5 OR wd_a.x6 > wd_l.x6 OR
        wd_a.x7 > wd_l.x7 THEN 0
    WHEN wd_a.x0 = wd_l.x0 THEN 1 END
    FROM wd_walk wd_w  CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" =
        CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id =
        wd_q.build AND wd_l.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict)
    ELSE EXISTS (WITH RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_q.source, wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CAST(NULL AS boolean)
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END = wd_q.target THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 1 AND wd_t.high > wd_l.up_position ORDER BY wd_t.high
            LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN 0
    WHEN (wd_l.down_high - wd_b.down_position BETWEEN 1 AND wd_l.down_length OR wd_l.down_size >
        wd_l.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        wd_l.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.down_complete THEN 0
    WHEN (wd_b.up_high - wd_l.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_l.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_l.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN 0
    WHEN wd_l.x0 = wd_b.x0 THEN 1 END
    FROM wd_walk wd_w  CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."whole" =
        CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id =
        wd_q.build AND wd_l.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict) END
, (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.target ->> 0), CAST((wd_q.target ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = (wd_q.source ->> 0) AND wd_w.k1 = CAST((wd_q.source ->> 1)
        AS bigint)) THEN 1 END AS answer FROM wd_walk wd_w UNION ALL SELECT 0 LIMIT 1024) wd_few
    WHERE answer IS NOT NULL LIMIT 1), (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.source ->> 0), CAST((wd_q.source ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."piece" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."whole" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = (wd_q.target ->> 0) AND wd_w.k1 = CAST((wd_q.target ->> 1)
        AS bigint)) THEN 1 END AS answer FROM wd_walk wd_w UNION ALL SELECT 0 LIMIT 2048) wd_few
    WHERE answer IS NOT NULL LIMIT 1), EXISTS (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.target ->> 0), CAST((wd_q.target ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)) SELECT 1 FROM wd_walk wd_w WHERE (wd_w.k0 = (wd_q.source
        ->> 0) AND wd_w.k1 = CAST((wd_q.source ->> 1) AS bigint)))) END FROM (SELECT coalesce((SELECT CASE
        WHEN wd_g.serving_id <= coalesce((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY
        weakdom_change_down WHERE wd_c.graph_id = wd_g.id ORDER BY wd_c.build_id LIMIT 1), wd_g.serving_id)
        AND ((SELECT total(CASE WHEN wd_m.rowid = wd_g.gap_row THEN -9 WHEN wd_m.name = 'weakdom_1_delete'
        THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) AS build, CASE WHEN NEW."tenant" IS NOT NULL AND NEW."piece" IS NOT NULL
        THEN json_array(CAST(NEW."tenant" AS text), NEW."piece") || '' END AS source, CASE WHEN NEW."tenant"
        IS NOT NULL AND NEW."whole" IS NOT NULL THEN json_array(CAST(NEW."tenant" AS text), NEW."whole") || ''
        END AS target) wd_q LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node =
        wd_q.source LEFT JOIN weakdom_label wd_b ON wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target)
        END;

END;

CREATE TRIGGER weakdom_1_replace_insert BEFORE INSERT ON "part" BEGIN
INSERT INTO weakdom_log VALUES ((SELECT (SELECT (SELECT (SELECT CASE WHEN (wd_e."kind" = 'is_in') AND NOT
    (wd_e."tenant" IS NEW."tenant" AND wd_e."whole" IS NEW."whole" AND wd_e."piece" IS NEW."piece" AND
    ((wd_e."kind" = 'is_in')) IS ((NEW."kind" = 'is_in'))) THEN 1 END FROM "part" wd_e WHERE wd_e.rowid =
    NEW.rowid) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0 AS
    "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT (SELECT (SELECT iif(ifnull(wd_e."tenant", '') || ifnull(wd_e."tenant", '') GLOB char(42,
        91, 1, 45, 31, 93, 42), '*', '-') FROM "part" wd_e WHERE wd_e.rowid = NEW.rowid) FROM (SELECT 0 AS
        "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0
        AS "piece", 0 AS "kind") new),
    (SELECT (SELECT (SELECT (SELECT ('[' || '"' || replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'),
        '"', '\"') || '"' || ',' || CAST(wd_e."whole" AS text) || ']') FROM "part" wd_e WHERE wd_e.rowid =
        NEW.rowid) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0
        AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new), (SELECT (SELECT (SELECT (SELECT ('[' ||
        '"' || replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'), '"', '\"') || '"' || ',' ||
        CAST(wd_e."piece" AS text) || ']') FROM "part" wd_e WHERE wd_e.rowid = NEW.rowid) FROM (SELECT 0 AS
        "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0
        AS "piece", 0 AS "kind") new));
INSERT INTO weakdom_log VALUES ((SELECT (SELECT (SELECT (SELECT CASE WHEN (wd_e."kind" = 'is_in') AND NOT
    (wd_e."tenant" IS NEW."tenant" AND wd_e."whole" IS NEW."whole" AND wd_e."piece" IS NEW."piece" AND
    ((wd_e."kind" = 'is_in')) IS ((NEW."kind" = 'is_in'))) THEN 1 END FROM "part" wd_e WHERE (wd_e."tenant")
    COLLATE "BINARY" = NEW."tenant" AND (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece")
    COLLATE "BINARY" = NEW."piece") FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind")
    wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT (SELECT (SELECT iif(ifnull(wd_e."tenant", '') || ifnull(wd_e."tenant", '') GLOB char(42,
        91, 1, 45, 31, 93, 42), '*', '-') FROM "part" wd_e WHERE (wd_e."tenant") COLLATE "BINARY" =
        NEW."tenant" AND (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece") COLLATE "BINARY" =
        NEW."piece") FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT
        0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT (SELECT (SELECT ('[' || '"' || replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'),
        '"', '\"') || '"' || ',' || CAST(wd_e."whole" AS text) || ']') FROM "part" wd_e WHERE (wd_e."tenant")
        COLLATE "BINARY" = NEW."tenant" AND (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece")
        COLLATE "BINARY" = NEW."piece") FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind")
        wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new), (SELECT (SELECT
        (SELECT (SELECT ('[' || '"' || replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'), '"', '\"') ||
        '"' || ',' || CAST(wd_e."piece" AS text) || ']') FROM "part" wd_e WHERE (wd_e."tenant") COLLATE
        "BINARY" = NEW."tenant" AND (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece") COLLATE
        "BINARY" = NEW."piece") FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e))
        FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new));

END;

CREATE TRIGGER weakdom_1_replace_update BEFORE UPDATE ON "part" BEGIN
INSERT INTO weakdom_log VALUES ((SELECT (SELECT CASE WHEN (OLD."kind" = 'is_in') AND NOT (OLD."tenant" IS
    NEW."tenant" AND OLD."whole" IS NEW."whole" AND OLD."piece" IS NEW."piece" AND ((OLD."kind" = 'is_in')) IS
    ((NEW."kind" = 'is_in'))) THEN 1 END) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind")
    old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT iif(ifnull(OLD."tenant", '') || ifnull(OLD."tenant", '') GLOB char(42, 91, 1, 45, 31, 93,
        42), '*', '-')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old, (SELECT 0 AS
        "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT ('[' || '"' || replace(replace(CAST(OLD."tenant" AS text), '\', '\\'), '"', '\"') || '"'
        || ',' || CAST(OLD."whole" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0
        AS "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new), (SELECT (SELECT
        ('[' || '"' || replace(replace(CAST(OLD."tenant" AS text), '\', '\\'), '"', '\"') || '"' || ',' ||
        CAST(OLD."piece" AS text) || ']')) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS
        "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new));
INSERT INTO weakdom_log VALUES ((SELECT (SELECT (SELECT (SELECT CASE WHEN (wd_e."kind" = 'is_in') AND NOT
    (wd_e."tenant" IS NEW."tenant" AND wd_e."whole" IS NEW."whole" AND wd_e."piece" IS NEW."piece" AND
    ((wd_e."kind" = 'is_in')) IS ((NEW."kind" = 'is_in'))) AND NOT (wd_e."tenant" IS OLD."tenant" AND
    wd_e."whole" IS OLD."whole" AND wd_e."piece" IS OLD."piece" AND ((wd_e."kind" = 'is_in')) IS ((OLD."kind"
    = 'is_in'))) THEN 1 END FROM "part" wd_e WHERE wd_e.rowid = NEW.rowid) FROM (SELECT 0 AS "tenant", 0 AS
    "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS
    "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT (SELECT (SELECT iif(ifnull(wd_e."tenant", '') || ifnull(wd_e."tenant", '') GLOB char(42,
        91, 1, 45, 31, 93, 42), '*', '-') FROM "part" wd_e WHERE wd_e.rowid = NEW.rowid) FROM (SELECT 0 AS
        "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0
        AS "piece", 0 AS "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new),
    (SELECT (SELECT (SELECT (SELECT ('[' || '"' || replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'),
        '"', '\"') || '"' || ',' || CAST(wd_e."whole" AS text) || ']') FROM "part" wd_e WHERE wd_e.rowid =
        NEW.rowid) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0
        AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS
        "piece", 0 AS "kind") new), (SELECT (SELECT (SELECT (SELECT ('[' || '"' ||
        replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'), '"', '\"') || '"' || ',' || CAST(wd_e."piece"
        AS text) || ']') FROM "part" wd_e WHERE wd_e.rowid = NEW.rowid) FROM (SELECT 0 AS "tenant", 0 AS
        "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0
        AS "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new));
INSERT INTO weakdom_log VALUES ((SELECT (SELECT (SELECT (SELECT CASE WHEN (wd_e."kind" = 'is_in') AND NOT
    (wd_e."tenant" IS NEW."tenant" AND wd_e."whole" IS NEW."whole" AND wd_e."piece" IS NEW."piece" AND
    ((wd_e."kind" = 'is_in')) IS ((NEW."kind" = 'is_in'))) AND NOT (wd_e."tenant" IS OLD."tenant" AND
    wd_e."whole" IS OLD."whole" AND wd_e."piece" IS OLD."piece" AND ((wd_e."kind" = 'is_in')) IS ((OLD."kind"
    = 'is_in'))) THEN 1 END FROM "part" wd_e WHERE (wd_e."tenant") COLLATE "BINARY" = NEW."tenant" AND
    (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece") COLLATE "BINARY" = NEW."piece") FROM
    (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT 0 AS "tenant", 0 AS
    "whole", 0 AS "piece", 0 AS "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind")
    new),
    (SELECT (SELECT (SELECT (SELECT iif(ifnull(wd_e."tenant", '') || ifnull(wd_e."tenant", '') GLOB char(42,
        91, 1, 45, 31, 93, 42), '*', '-') FROM "part" wd_e WHERE (wd_e."tenant") COLLATE "BINARY" =
        NEW."tenant" AND (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece") COLLATE "BINARY" =
        NEW."piece") FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT
        0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS
        "piece", 0 AS "kind") new),
    (SELECT (SELECT (SELECT (SELECT ('[' || '"' || replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'),
        '"', '\"') || '"' || ',' || CAST(wd_e."whole" AS text) || ']') FROM "part" wd_e WHERE (wd_e."tenant")
        COLLATE "BINARY" = NEW."tenant" AND (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece")
        COLLATE "BINARY" = NEW."piece") FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind")
        wd_e)) FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old, (SELECT 0 AS
        "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") new), (SELECT (SELECT (SELECT (SELECT ('[' || '"'
        || replace(replace(CAST(wd_e."tenant" AS text), '\', '\\'), '"', '\"') || '"' || ',' ||
        CAST(wd_e."piece" AS text) || ']') FROM "part" wd_e WHERE (wd_e."tenant") COLLATE "BINARY" =
        NEW."tenant" AND (wd_e."whole") COLLATE "BINARY" = NEW."whole" AND (wd_e."piece") COLLATE "BINARY" =
        NEW."piece") FROM (SELECT 0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") wd_e)) FROM (SELECT
        0 AS "tenant", 0 AS "whole", 0 AS "piece", 0 AS "kind") old, (SELECT 0 AS "tenant", 0 AS "whole", 0 AS
        "piece", 0 AS "kind") new));

UPDATE weakdom_graph SET width = coalesce((SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM
    sqlite_master wd_m WHERE wd_m.rowid = table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) WHERE id = 1 AND width < coalesce((SELECT length(wd_m.sql) -
        length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid = table_row AND wd_m.name
        = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger'));
END;

-- Printed as reaches
SELECT (SELECT CASE wd_q.source = wd_q.target WHEN 1 THEN 1 WHEN 0 THEN coalesce(CASE WHEN NOT
    coalesce(wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id =
    wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high LIMIT 1), 1 << 31) OR
    wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id
    AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN 0
    WHEN (wd_a.down_high - wd_b.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_b.up_high - wd_a.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN 0
    WHEN wd_a.x0 = wd_b.x0 THEN 1 END,
CASE WHEN NOT EXISTS (SELECT 1 FROM "part" wd_e WHERE (wd_e."tenant" = (wd_q.source ->> 0) AND wd_e."whole" =
    CAST((wd_q.source ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL) THEN 0 END,
CASE WHEN wd_q.build = 0 OR NOT EXISTS (SELECT 1 FROM weakdom_graph wd_g CROSS JOIN weakdom_build wd_d WHERE
    wd_g.id = 1 AND wd_d.id = wd_g.serving_id AND (
    wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 3) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 3) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 1) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 1) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'up' AND (wd_d.nodes / 6 * 5) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_d.id AND wd_t.way = 0 AND wd_t.high > (wd_d.nodes / 6 * 5) ORDER BY wd_t.high LIMIT
        1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 3) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 3) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 1) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 1) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
    OR wd_d.ways <> 'down' AND (wd_d.nodes / 6 * 5) < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1 AND wd_t.high > (wd_d.nodes / 6 * 5) ORDER BY wd_t.high
        LIMIT 1), 1 << 31)
)) THEN NULL
    WHEN CASE (SELECT wd_d.ways FROM weakdom_build wd_d WHERE wd_d.id = wd_q.build) WHEN 'down' THEN 1 WHEN
        'up' THEN 0
    WHEN 'both' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE 1 END THEN EXISTS (WITH
        RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_q.target, wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CAST(NULL AS boolean)
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END = wd_q.source THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
            WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 0 AND wd_t.high > wd_l.down_position ORDER BY
            wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_l.x0 OR wd_a.x1 > wd_l.x1 OR wd_a.x2 > wd_l.x2 OR wd_a.x3 > wd_l.x3 THEN 0
    WHEN (wd_a.down_high - wd_l.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_l.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_l.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_l.up_high - wd_a.up_position BETWEEN 1 AND wd_l.up_length OR wd_l.up_size > wd_l.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        -1 - wd_l.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_l.x0 IS NULL OR wd_a.x4 > wd_l.x4 OR wd_a.x5 > wd_l.x5 OR wd_a.x6 > wd_l.x6 OR
        wd_a.x7 > wd_l.x7 THEN 0
    WHEN wd_a.x0 = wd_l.x0 THEN 1 END
    FROM wd_walk wd_w  CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" =
        CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id =
        wd_q.build AND wd_l.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict)
    ELSE EXISTS (WITH RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_q.source, wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CAST(NULL AS boolean)
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END = wd_q.target THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 1 AND wd_t.high > wd_l.up_position ORDER BY wd_t.high
            LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN 0
    WHEN (wd_l.down_high - wd_b.down_position BETWEEN 1 AND wd_l.down_length OR wd_l.down_size >
        wd_l.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        wd_l.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.down_complete THEN 0
    WHEN (wd_b.up_high - wd_l.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_l.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_l.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN 0
    WHEN wd_l.x0 = wd_b.x0 THEN 1 END
    FROM wd_walk wd_w  CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."whole" =
        CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id =
        wd_q.build AND wd_l.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict) END
, (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.target ->> 0), CAST((wd_q.target ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = (wd_q.source ->> 0) AND wd_w.k1 = CAST((wd_q.source ->> 1)
        AS bigint)) THEN 1 END AS answer FROM wd_walk wd_w UNION ALL SELECT 0 LIMIT 1024) wd_few
    WHERE answer IS NOT NULL LIMIT 1), (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.source ->> 0), CAST((wd_q.source ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."piece" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."whole" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = (wd_q.target ->> 0) AND wd_w.k1 = CAST((wd_q.target ->> 1)
        AS bigint)) THEN 1 END AS answer FROM wd_walk wd_w UNION ALL SELECT 0 LIMIT 2048) wd_few
    WHERE answer IS NOT NULL LIMIT 1), EXISTS (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.target ->> 0), CAST((wd_q.target ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)) SELECT 1 FROM wd_walk wd_w WHERE (wd_w.k0 = (wd_q.source
        ->> 0) AND wd_w.k1 = CAST((wd_q.source ->> 1) AS bigint)))) END FROM (SELECT coalesce((SELECT CASE
        WHEN wd_g.serving_id <= coalesce((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY
        weakdom_change_down WHERE wd_c.graph_id = wd_g.id ORDER BY wd_c.build_id LIMIT 1), wd_g.serving_id)
        AND ((SELECT total(CASE WHEN wd_m.rowid = wd_g.gap_row THEN -9 WHEN wd_m.name = 'weakdom_1_delete'
        THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) AS build, CASE WHEN (:source ->> 0) IS NOT NULL AND CASE WHEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:source ->> 0) AS text), CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS
        integer) = CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE
        CAST((:source ->> 1) AS bigint) END) || '' END AS source, CASE WHEN (:target ->> 0) IS NOT NULL AND
        CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
        CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:target ->> 0) AS text), CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS
        integer) = CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE
        CAST((:target ->> 1) AS bigint) END) || '' END AS target) wd_q LEFT JOIN weakdom_label wd_a ON
        wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source LEFT JOIN weakdom_label wd_b ON wd_b.build_id =
        wd_q.build AND wd_b.node = wd_q.target) AS reaches;

-- Printed as descendants
SELECT (coalesce(wd_l.node, wd_j.value) ->> 0) AS node_1, CAST((coalesce(wd_l.node, wd_j.value) ->> 1) AS
    bigint) AS node_2 FROM (SELECT coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE
    wd_g.id = 1 AND wd_g.name = 'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it
    was attached again, print its statements again')) AS build, CASE WHEN (:source ->> 0) IS NOT NULL AND CASE
    WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
    CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END IS NOT NULL THEN
    json_array(CAST((:source ->> 0) AS text), CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) =
    CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source
    ->> 1) AS bigint) END) || '' END AS start) wd_q
LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node = wd_q.start
CROSS JOIN json_each(json_array(CASE WHEN NOT coalesce(wd_a.down_complete, 0) OR coalesce((SELECT CASE WHEN
    wd_g.serving_id <= coalesce((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down
    WHERE wd_c.graph_id = wd_g.id ORDER BY wd_c.build_id LIMIT 1), wd_g.serving_id) AND ((SELECT total(CASE
    WHEN wd_m.rowid = wd_g.gap_row THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) = 0 THEN NULL
    WHEN NOT ((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down WHERE
        wd_c.graph_id = 1 ORDER BY wd_c.build_id LIMIT 1) IS NOT NULL) OR NOT EXISTS (SELECT 1 FROM (SELECT 1)
        LEFT JOIN weakdom_span wd_s ON wd_s.build_id = wd_a.build_id AND wd_s.owner = wd_a.down_position
        CROSS JOIN weakdom_change wd_c INDEXED BY weakdom_change_down ON wd_c.graph_id = 1 AND wd_c.build_id =
            wd_q.build AND wd_c.down_position >= coalesce(wd_s.high - wd_s.length, wd_a.down_high -
            wd_a.down_length) AND wd_c.down_position < coalesce(wd_s.high, wd_a.down_high)) THEN 0
    WHEN 1 AND wd_a.down_size >= 136 AND wd_a.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched
        wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 0 AND wd_t.high > wd_a.down_position ORDER BY
        wd_t.high LIMIT 1), 1 << 31)
    THEN (SELECT json_group_array(coalesce(wd_s.high - wd_s.length, wd_a.down_high - wd_a.down_length) << 32 |
        coalesce(wd_s.high, wd_a.down_high)) FROM (SELECT 1) LEFT JOIN weakdom_span wd_s ON wd_s.build_id =
        wd_a.build_id AND wd_s.owner = wd_a.down_position) END)) wd_k
CROSS JOIN json_each(coalesce(CASE wd_k.type WHEN 'null' THEN NULL
    WHEN 'integer' THEN (SELECT json_group_array(CAST(coalesce(wd_s.high - wd_s.length, wd_a.down_high -
        wd_a.down_length) << 32 | coalesce(wd_s.high, wd_a.down_high) AS integer)) FROM (SELECT 1) LEFT JOIN
        weakdom_span wd_s ON wd_s.build_id = wd_a.build_id AND wd_s.owner = wd_a.down_position)
    ELSE (WITH RECURSIVE wd_doubt(node) AS NOT MATERIALIZED (
    SELECT +wd_l.node FROM json_each(wd_k.value) wd_r CROSS JOIN weakdom_touched wd_t ON (wd_t.build_id,
        wd_t.way, wd_t.high) > (wd_q.build, 0, (wd_r.value >> 32)) AND (wd_t.build_id, wd_t.way, wd_t.high) <=
        (wd_q.build, 0, coalesce((SELECT min(wd_t.high) FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_q.build AND wd_t.way = 0 AND wd_t.high >= (wd_r.value & 4294967295)), (wd_r.value & 4294967295)))
    CROSS JOIN weakdom_label wd_l INDEXED BY weakdom_label_down ON wd_l.build_id = wd_q.build AND
        wd_l.down_position >= max(wd_t.low, (wd_r.value >> 32)) AND wd_l.down_position < min(wd_t.high,
        (wd_r.value & 4294967295))
    UNION ALL SELECT (CAST(wd_c.target AS text) COLLATE BINARY) FROM json_each(wd_k.value) wd_r CROSS JOIN
        weakdom_change wd_c INDEXED BY weakdom_change_down ON wd_c.graph_id = 1 AND wd_c.build_id = wd_q.build
        AND wd_c.down_position >= (wd_r.value >> 32) AND wd_c.down_position < (wd_r.value & 4294967295)),
wd_entry(node) AS (
    SELECT +wd_i.value FROM json_each(json_array(wd_q.start)) wd_i LEFT JOIN weakdom_label wd_o ON
        wd_o.build_id = wd_q.build AND wd_o.node = +wd_i.value WHERE NOT coalesce(wd_o.down_position <
        coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_o.build_id AND wd_t.way =
        0 AND wd_t.high > wd_o.down_position ORDER BY wd_t.high LIMIT 1), 1 << 31), 0)
    UNION ALL SELECT wd_u.node FROM wd_doubt wd_u CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_u.node ->> 0)
        AND wd_e."piece" = CAST((wd_u.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS
        NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_u.node ->> 0) IS NOT NULL, 0.00000001) CROSS JOIN weakdom_label wd_p ON wd_p.build_id =
        wd_q.build AND wd_p.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END CROSS JOIN
        json_each(json_array(wd_q.start)) wd_i CROSS JOIN weakdom_label wd_o ON wd_o.build_id = wd_q.build AND
        wd_o.node = +wd_i.value
    WHERE wd_p.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_p.build_id AND wd_t.way = 0 AND wd_t.high > wd_p.down_position ORDER BY wd_t.high LIMIT 1), 1 <<
        31) AND (wd_o.down_high - wd_p.down_position BETWEEN 1 AND wd_o.down_length OR wd_o.down_size >
        wd_o.down_length AND wd_p.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_o.build_id AND wd_s.owner =
        wd_o.down_position AND wd_s.high > wd_p.down_position ORDER BY wd_s.high LIMIT 1))),
wd_walk(k0, k1) AS (
    SELECT (wd_u.node ->> 0), CAST((wd_u.node ->> 1) AS bigint) FROM wd_entry wd_u
    UNION SELECT wd_e."tenant", wd_e."piece" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."whole" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)),
wd_open(low, high) AS (
    SELECT (wd_r.value >> 32), (wd_r.value & 4294967295) FROM json_each(wd_k.value) wd_r
    UNION ALL SELECT wd_t.high, (wd_r.value & 4294967295) FROM json_each(wd_k.value) wd_r
    CROSS JOIN weakdom_touched wd_t ON (wd_t.build_id, wd_t.way, wd_t.high) > (wd_q.build, 0, (wd_r.value >>
        32)) AND (wd_t.build_id, wd_t.way, wd_t.high) <= (wd_q.build, 0, (wd_r.value & 4294967295) - 1)),
wd_kept(low, high) AS (SELECT wd_u.low, min(wd_u.high, coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
    WHERE wd_t.build_id = wd_q.build AND wd_t.way = 0 AND wd_t.high > wd_u.low ORDER BY wd_t.high LIMIT 1), 1
    << 31)) FROM wd_open wd_u),
wd_item(item) AS (SELECT CAST(low << 32 | high AS integer) FROM wd_kept WHERE low < high UNION ALL SELECT CASE
    WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END
    FROM wd_walk wd_w)
SELECT CASE WHEN (SELECT count(*) FROM wd_doubt) * (3 + json_array_length(json_array(wd_q.start))) < (SELECT
    total((wd_r.value & 4294967295) - (wd_r.value >> 32)) FROM json_each(wd_k.value) wd_r)
    AND NOT EXISTS (SELECT 1 FROM wd_doubt wd_u WHERE EXISTS (SELECT 1 FROM "part" wd_e WHERE (wd_e."tenant" =
        (wd_u.node ->> 0) AND wd_e."piece" = CAST((wd_u.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in')
        AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND
        wd_e."piece" IS NOT NULL LIMIT 1 OFFSET 32)) THEN (SELECT json_group_array(item) FROM wd_item) END)
        END,
    (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.start ->> 0), CAST((wd_q.start ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."piece" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."whole" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)) SELECT json_group_array(CASE WHEN wd_w.k0 IS NOT NULL AND
        wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END) FROM wd_walk wd_w)))
        wd_j
LEFT JOIN weakdom_label wd_l INDEXED BY weakdom_label_down ON wd_l.build_id = CASE wd_j.type WHEN 'integer'
    THEN wd_q.build END AND wd_l.down_position >= wd_j.value >> 32 AND wd_l.down_position < wd_j.value &
    4294967295

WHERE coalesce(wd_l.node, wd_j.value) <> wd_q.start LIMIT -1;

-- Printed as ancestors
SELECT (coalesce(wd_l.node, wd_j.value) ->> 0) AS node_1, CAST((coalesce(wd_l.node, wd_j.value) ->> 1) AS
    bigint) AS node_2 FROM (SELECT coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE
    wd_g.id = 1 AND wd_g.name = 'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it
    was attached again, print its statements again')) AS build, CASE WHEN (:target ->> 0) IS NOT NULL AND CASE
    WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
    CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL THEN
    json_array(CAST((:target ->> 0) AS text), CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) =
    CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target
    ->> 1) AS bigint) END) || '' END AS start) wd_q
LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node = wd_q.start
CROSS JOIN json_each(json_array(CASE WHEN NOT coalesce(wd_a.up_complete, 0) OR coalesce((SELECT CASE WHEN
    wd_g.serving_id <= coalesce((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down
    WHERE wd_c.graph_id = wd_g.id ORDER BY wd_c.build_id LIMIT 1), wd_g.serving_id) AND ((SELECT total(CASE
    WHEN wd_m.rowid = wd_g.gap_row THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) = 0 THEN NULL
    WHEN NOT ((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down WHERE
        wd_c.graph_id = 1 ORDER BY wd_c.build_id LIMIT 1) IS NOT NULL) OR NOT EXISTS (SELECT 1 FROM (SELECT 1)
        LEFT JOIN weakdom_span wd_s ON wd_s.build_id = wd_a.build_id AND wd_s.owner = -1 - wd_a.up_position
        CROSS JOIN weakdom_change wd_c INDEXED BY weakdom_change_up ON wd_c.graph_id = 1 AND wd_c.build_id =
            wd_q.build AND wd_c.up_position >= coalesce(wd_s.high - wd_s.length, wd_a.up_high -
            wd_a.up_length) AND wd_c.up_position < coalesce(wd_s.high, wd_a.up_high)) THEN 0
    WHEN 1 AND wd_a.up_size >= 136 AND wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY
        wd_t.high LIMIT 1), 1 << 31)
    THEN (SELECT json_group_array(coalesce(wd_s.high - wd_s.length, wd_a.up_high - wd_a.up_length) << 32 |
        coalesce(wd_s.high, wd_a.up_high)) FROM (SELECT 1) LEFT JOIN weakdom_span wd_s ON wd_s.build_id =
        wd_a.build_id AND wd_s.owner = -1 - wd_a.up_position) END)) wd_k
CROSS JOIN json_each(coalesce(CASE wd_k.type WHEN 'null' THEN NULL
    WHEN 'integer' THEN (SELECT json_group_array(CAST(coalesce(wd_s.high - wd_s.length, wd_a.up_high -
        wd_a.up_length) << 32 | coalesce(wd_s.high, wd_a.up_high) AS integer)) FROM (SELECT 1) LEFT JOIN
        weakdom_span wd_s ON wd_s.build_id = wd_a.build_id AND wd_s.owner = -1 - wd_a.up_position)
    ELSE (WITH RECURSIVE wd_doubt(node) AS NOT MATERIALIZED (
    SELECT +wd_l.node FROM json_each(wd_k.value) wd_r CROSS JOIN weakdom_touched wd_t ON (wd_t.build_id,
        wd_t.way, wd_t.high) > (wd_q.build, 1, (wd_r.value >> 32)) AND (wd_t.build_id, wd_t.way, wd_t.high) <=
        (wd_q.build, 1, coalesce((SELECT min(wd_t.high) FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_q.build AND wd_t.way = 1 AND wd_t.high >= (wd_r.value & 4294967295)), (wd_r.value & 4294967295)))
    CROSS JOIN weakdom_label wd_l INDEXED BY weakdom_label_up ON wd_l.build_id = wd_q.build AND
        wd_l.up_position >= max(wd_t.low, (wd_r.value >> 32)) AND wd_l.up_position < min(wd_t.high,
        (wd_r.value & 4294967295))
    UNION ALL SELECT (CAST(wd_c.source AS text) COLLATE BINARY) FROM json_each(wd_k.value) wd_r CROSS JOIN
        weakdom_change wd_c INDEXED BY weakdom_change_up ON wd_c.graph_id = 1 AND wd_c.build_id = wd_q.build
        AND wd_c.up_position >= (wd_r.value >> 32) AND wd_c.up_position < (wd_r.value & 4294967295)),
wd_entry(node) AS (
    SELECT +wd_i.value FROM json_each(json_array(wd_q.start)) wd_i LEFT JOIN weakdom_label wd_o ON
        wd_o.build_id = wd_q.build AND wd_o.node = +wd_i.value WHERE NOT coalesce(wd_o.up_position <
        coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_o.build_id AND wd_t.way =
        1 AND wd_t.high > wd_o.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31), 0)
    UNION ALL SELECT wd_u.node FROM wd_doubt wd_u CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_u.node ->> 0)
        AND wd_e."whole" = CAST((wd_u.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS
        NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_u.node ->> 0) IS NOT NULL, 0.00000001) CROSS JOIN weakdom_label wd_p ON wd_p.build_id =
        wd_q.build AND wd_p.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END CROSS JOIN
        json_each(json_array(wd_q.start)) wd_i CROSS JOIN weakdom_label wd_o ON wd_o.build_id = wd_q.build AND
        wd_o.node = +wd_i.value
    WHERE wd_p.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_p.build_id AND wd_t.way = 1 AND wd_t.high > wd_p.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31)
        AND (wd_o.up_high - wd_p.up_position BETWEEN 1 AND wd_o.up_length OR wd_o.up_size > wd_o.up_length AND
        wd_p.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_o.build_id AND wd_s.owner =
        -1 - wd_o.up_position AND wd_s.high > wd_p.up_position ORDER BY wd_s.high LIMIT 1))),
wd_walk(k0, k1) AS (
    SELECT (wd_u.node ->> 0), CAST((wd_u.node ->> 1) AS bigint) FROM wd_entry wd_u
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)),
wd_open(low, high) AS (
    SELECT (wd_r.value >> 32), (wd_r.value & 4294967295) FROM json_each(wd_k.value) wd_r
    UNION ALL SELECT wd_t.high, (wd_r.value & 4294967295) FROM json_each(wd_k.value) wd_r
    CROSS JOIN weakdom_touched wd_t ON (wd_t.build_id, wd_t.way, wd_t.high) > (wd_q.build, 1, (wd_r.value >>
        32)) AND (wd_t.build_id, wd_t.way, wd_t.high) <= (wd_q.build, 1, (wd_r.value & 4294967295) - 1)),
wd_kept(low, high) AS (SELECT wd_u.low, min(wd_u.high, coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
    WHERE wd_t.build_id = wd_q.build AND wd_t.way = 1 AND wd_t.high > wd_u.low ORDER BY wd_t.high LIMIT 1), 1
    << 31)) FROM wd_open wd_u),
wd_item(item) AS (SELECT CAST(low << 32 | high AS integer) FROM wd_kept WHERE low < high UNION ALL SELECT CASE
    WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END
    FROM wd_walk wd_w)
SELECT CASE WHEN (SELECT count(*) FROM wd_doubt) * (3 + json_array_length(json_array(wd_q.start))) < (SELECT
    total((wd_r.value & 4294967295) - (wd_r.value >> 32)) FROM json_each(wd_k.value) wd_r)
    AND NOT EXISTS (SELECT 1 FROM wd_doubt wd_u WHERE EXISTS (SELECT 1 FROM "part" wd_e WHERE (wd_e."tenant" =
        (wd_u.node ->> 0) AND wd_e."whole" = CAST((wd_u.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in')
        AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND
        wd_e."piece" IS NOT NULL LIMIT 1 OFFSET 32)) THEN (SELECT json_group_array(item) FROM wd_item) END)
        END,
    (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.start ->> 0), CAST((wd_q.start ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)) SELECT json_group_array(CASE WHEN wd_w.k0 IS NOT NULL AND
        wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END) FROM wd_walk wd_w)))
        wd_j
LEFT JOIN weakdom_label wd_l INDEXED BY weakdom_label_up ON wd_l.build_id = CASE wd_j.type WHEN 'integer' THEN
    wd_q.build END AND wd_l.up_position >= wd_j.value >> 32 AND wd_l.up_position < wd_j.value & 4294967295

WHERE coalesce(wd_l.node, wd_j.value) <> wd_q.start LIMIT -1;

-- Printed as descendant_depths
SELECT (wd_f.node ->> 0) AS node_1, CAST((wd_f.node ->> 1) AS bigint) AS node_2, wd_f.depth FROM (WITH
    RECURSIVE wd_walk(k0, k1, ones, tens) AS (
    SELECT (CASE WHEN (:source ->> 0) IS NOT NULL AND CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS
        integer) = CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE
        CAST((:source ->> 1) AS bigint) END IS NOT NULL THEN json_array(CAST((:source ->> 0) AS text), CASE
        WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END) || '' END
        ->> 0), CAST((CASE WHEN (:source ->> 0) IS NOT NULL AND CASE WHEN CAST(CAST((:source ->> 1) AS bigint)
        AS integer) = CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer)
        ELSE CAST((:source ->> 1) AS bigint) END IS NOT NULL THEN json_array(CAST((:source ->> 0) AS text),
        CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END) || '' END
        ->> 1) AS bigint), '' COLLATE RTRIM, '' COLLATE RTRIM WHERE CASE WHEN (:source ->> 0) IS NOT NULL AND
        CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:source ->> 0) AS text), CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS
        integer) = CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE
        CAST((:source ->> 1) AS bigint) END) || '' END IS NOT NULL
    UNION SELECT wd_e."tenant", wd_e."piece",
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ',
            wd_w.tens)
    FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = wd_w.k0 AND wd_e."whole" = wd_w.k1) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
SELECT CASE WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1)
    || '' END AS node, (length(wd_w.tens) * 64 + length(wd_w.ones)) AS depth FROM wd_walk wd_w) wd_f
WHERE wd_f.depth > 0 AND coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE wd_g.id =
    1 AND wd_g.name = 'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was
    attached again, print its statements again')) >= 0;

-- Printed as ancestor_depths
SELECT (wd_f.node ->> 0) AS node_1, CAST((wd_f.node ->> 1) AS bigint) AS node_2, wd_f.depth FROM (WITH
    RECURSIVE wd_walk(k0, k1, ones, tens) AS (
    SELECT (CASE WHEN (:target ->> 0) IS NOT NULL AND CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS
        integer) = CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE
        CAST((:target ->> 1) AS bigint) END IS NOT NULL THEN json_array(CAST((:target ->> 0) AS text), CASE
        WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
        CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END) || '' END
        ->> 0), CAST((CASE WHEN (:target ->> 0) IS NOT NULL AND CASE WHEN CAST(CAST((:target ->> 1) AS bigint)
        AS integer) = CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer)
        ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL THEN json_array(CAST((:target ->> 0) AS text),
        CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
        CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END) || '' END
        ->> 1) AS bigint), '' COLLATE RTRIM, '' COLLATE RTRIM WHERE CASE WHEN (:target ->> 0) IS NOT NULL AND
        CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
        CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:target ->> 0) AS text), CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS
        integer) = CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE
        CAST((:target ->> 1) AS bigint) END) || '' END IS NOT NULL
    UNION SELECT wd_e."tenant", wd_e."whole",
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ',
            wd_w.tens)
    FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = wd_w.k0 AND wd_e."piece" = wd_w.k1) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
SELECT CASE WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1)
    || '' END AS node, (length(wd_w.tens) * 64 + length(wd_w.ones)) AS depth FROM wd_walk wd_w) wd_f
WHERE wd_f.depth > 0 AND coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE wd_g.id =
    1 AND wd_g.name = 'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was
    attached again, print its statements again')) >= 0;

-- Printed as distance
WITH RECURSIVE wd_q AS MATERIALIZED (SELECT coalesce((SELECT CASE WHEN wd_g.serving_id <= coalesce((SELECT
    wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down WHERE wd_c.graph_id = wd_g.id ORDER
    BY wd_c.build_id LIMIT 1), wd_g.serving_id) AND ((SELECT total(CASE WHEN wd_m.rowid = wd_g.gap_row THEN -9
    WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) AS build, CASE WHEN (:source ->> 0) IS NOT NULL AND CASE WHEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:source ->> 0) AS text), CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS
        integer) = CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE
        CAST((:source ->> 1) AS bigint) END) || '' END AS source, CASE WHEN (:target ->> 0) IS NOT NULL AND
        CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
        CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:target ->> 0) AS text), CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS
        integer) = CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE
        CAST((:target ->> 1) AS bigint) END) || '' END AS target),
wd_plan AS MATERIALIZED (SELECT wd_q.source, wd_q.target, CASE (SELECT wd_d.ways FROM weakdom_build wd_d WHERE
    wd_d.id = wd_q.build) WHEN 'down' THEN 1 WHEN 'up' THEN 0
    WHEN 'both' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE 1 END AS up FROM wd_q LEFT
        JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source LEFT JOIN
        weakdom_label wd_b ON wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target
    WHERE wd_q.source IS NOT NULL AND wd_q.target IS NOT NULL AND coalesce(CASE WHEN wd_q.source = wd_q.target
        THEN 1 WHEN NOT coalesce(wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY
        wd_t.high LIMIT 1), 1 << 31) OR wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY
        wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN 0
    WHEN (wd_a.down_high - wd_b.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_b.up_high - wd_a.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN 0
    WHEN wd_a.x0 = wd_b.x0 THEN 1 END, 1)),
wd_up(k0, k1, ones, tens) AS (
    SELECT (wd_p.target ->> 0), CAST((wd_p.target ->> 1) AS bigint), '' COLLATE RTRIM, '' COLLATE RTRIM FROM
        wd_plan wd_p WHERE wd_p.up
    UNION SELECT wd_e."tenant", wd_e."whole",
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ',
            wd_w.tens)
    FROM wd_up wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = wd_w.k0 AND wd_e."piece" = wd_w.k1) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood(wd_w.k0 IS NOT NULL, 0.00000001)),
wd_down(k0, k1, ones, tens) AS (
    SELECT (wd_p.source ->> 0), CAST((wd_p.source ->> 1) AS bigint), '' COLLATE RTRIM, '' COLLATE RTRIM FROM
        wd_plan wd_p WHERE NOT wd_p.up
    UNION SELECT wd_e."tenant", wd_e."piece",
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ',
            wd_w.tens)
    FROM wd_down wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = wd_w.k0 AND wd_e."whole" = wd_w.k1) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
SELECT coalesce(    (SELECT (length(wd_w.tens) * 64 + length(wd_w.ones)) FROM wd_up wd_w WHERE CASE WHEN
    wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END =
    (SELECT source FROM wd_q) LIMIT 1),
    (SELECT (length(wd_w.tens) * 64 + length(wd_w.ones)) FROM wd_down wd_w WHERE CASE WHEN wd_w.k0 IS NOT NULL
        AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END = (SELECT target
        FROM wd_q) LIMIT 1)
) AS distance;

-- Printed as between
SELECT (wd_f.node ->> 0) AS node_1, CAST((wd_f.node ->> 1) AS bigint) AS node_2 FROM
(WITH RECURSIVE wd_q AS MATERIALIZED (SELECT coalesce((SELECT CASE WHEN wd_g.serving_id <= coalesce((SELECT
    wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down WHERE wd_c.graph_id = wd_g.id ORDER
    BY wd_c.build_id LIMIT 1), wd_g.serving_id) AND ((SELECT total(CASE WHEN wd_m.rowid = wd_g.gap_row THEN -9
    WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) AS build, CASE WHEN (:source ->> 0) IS NOT NULL AND CASE WHEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:source ->> 0) AS text), CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS
        integer) = CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE
        CAST((:source ->> 1) AS bigint) END) || '' END AS source, CASE WHEN (:target ->> 0) IS NOT NULL AND
        CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
        CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL
        THEN json_array(CAST((:target ->> 0) AS text), CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS
        integer) = CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE
        CAST((:target ->> 1) AS bigint) END) || '' END AS target)
, wd_up(node, calm, verdict) AS (
    SELECT wd_q.target, wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CASE WHEN wd_q.source = wd_q.target THEN 1 WHEN NOT coalesce(wd_b.down_position < coalesce((SELECT
            wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND
            wd_t.high > wd_b.down_position ORDER BY wd_t.high LIMIT 1), 1 << 31) OR wd_a.up_position <
            coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND
            wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN 0
    WHEN (wd_a.down_high - wd_b.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_b.up_high - wd_a.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN 0
    WHEN wd_a.x0 = wd_b.x0 THEN 1 END
    FROM wd_q LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source LEFT JOIN
        weakdom_label wd_b ON wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target WHERE wd_q.source IS NOT
        NULL AND wd_q.target IS NOT NULL AND CASE (SELECT wd_d.ways FROM weakdom_build wd_d WHERE wd_d.id =
        wd_q.build) WHEN 'down' THEN 1 WHEN 'up' THEN 0
    WHEN 'both' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE 1 END
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END = wd_q.source THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
            WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 0 AND wd_t.high > wd_l.down_position ORDER BY
            wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_l.x0 OR wd_a.x1 > wd_l.x1 OR wd_a.x2 > wd_l.x2 OR wd_a.x3 > wd_l.x3 THEN 0
    WHEN (wd_a.down_high - wd_l.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_l.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_l.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_l.up_high - wd_a.up_position BETWEEN 1 AND wd_l.up_length OR wd_l.up_size > wd_l.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        -1 - wd_l.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_l.x0 IS NULL OR wd_a.x4 > wd_l.x4 OR wd_a.x5 > wd_l.x5 OR wd_a.x6 > wd_l.x6 OR
        wd_a.x7 > wd_l.x7 THEN 0
    WHEN wd_a.x0 = wd_l.x0 THEN 1 END
    FROM wd_up wd_w CROSS JOIN wd_q LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node =
        wd_q.source LEFT JOIN weakdom_label wd_b ON wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target
        CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" = CAST((wd_w.node ->> 1)
        AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND
        wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood((wd_w.node ->> 0) IS NOT NULL,
        0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id = wd_q.build AND wd_l.node = CASE WHEN
        wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS text),
        wd_e."whole") || '' END
    WHERE coalesce(wd_w.verdict, 1))
, wd_down(node, calm, verdict) AS (
    SELECT wd_q.source, wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
        wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high
        LIMIT 1), 1 << 31),
        CASE WHEN wd_q.source = wd_q.target THEN 1 WHEN NOT coalesce(wd_b.down_position < coalesce((SELECT
            wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND
            wd_t.high > wd_b.down_position ORDER BY wd_t.high LIMIT 1), 1 << 31) OR wd_a.up_position <
            coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND
            wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN 0
    WHEN (wd_a.down_high - wd_b.down_position BETWEEN 1 AND wd_a.down_length OR wd_a.down_size >
        wd_a.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_a.build_id AND wd_s.owner =
        wd_a.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_a.down_complete THEN 0
    WHEN (wd_b.up_high - wd_a.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_a.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_a.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN 0
    WHEN wd_a.x0 = wd_b.x0 THEN 1 END
    FROM wd_q LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source LEFT JOIN
        weakdom_label wd_b ON wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target WHERE wd_q.source IS NOT
        NULL AND wd_q.target IS NOT NULL AND NOT CASE (SELECT wd_d.ways FROM weakdom_build wd_d WHERE wd_d.id
        = wd_q.build) WHEN 'down' THEN 1 WHEN 'up' THEN 0
    WHEN 'both' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE 1 END
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END, wd_w.calm,
        CASE WHEN CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
            json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END = wd_q.target THEN 1 WHEN NOT
            coalesce(wd_w.calm OR wd_l.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 1 AND wd_t.high > wd_l.up_position ORDER BY wd_t.high
            LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN 0
    WHEN (wd_l.down_high - wd_b.down_position BETWEEN 1 AND wd_l.down_length OR wd_l.down_size >
        wd_l.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        wd_l.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.down_complete THEN 0
    WHEN (wd_b.up_high - wd_l.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_l.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_l.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN 0
    WHEN wd_l.x0 = wd_b.x0 THEN 1 END
    FROM wd_down wd_w CROSS JOIN wd_q LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node
        = wd_q.source LEFT JOIN weakdom_label wd_b ON wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target
        CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."whole" = CAST((wd_w.node ->> 1)
        AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND
        wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood((wd_w.node ->> 0) IS NOT NULL,
        0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id = wd_q.build AND wd_l.node = CASE WHEN
        wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS text),
        wd_e."piece") || '' END
    WHERE coalesce(wd_w.verdict, 1))

, wd_up_again(node) AS (
    SELECT source FROM wd_q WHERE EXISTS (SELECT 1 FROM wd_up WHERE verdict IS NULL) AND source IN (SELECT
        node FROM wd_up WHERE coalesce(verdict, 1))
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END FROM wd_up_again wd_w CROSS JOIN
        "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."whole" = CAST((wd_w.node ->> 1) AS
        bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND
        wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood((wd_w.node ->> 0) IS NOT NULL,
        0.00000001)
    WHERE coalesce(CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END IN (SELECT node FROM wd_up WHERE
        coalesce(verdict, 1)), 0))
, wd_down_again(node) AS (
    SELECT target FROM wd_q WHERE EXISTS (SELECT 1 FROM wd_down WHERE verdict IS NULL) AND target IN (SELECT
        node FROM wd_down WHERE coalesce(verdict, 1))
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END FROM wd_down_again wd_w CROSS JOIN
        "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" = CAST((wd_w.node ->> 1) AS
        bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND
        wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood((wd_w.node ->> 0) IS NOT NULL,
        0.00000001)
    WHERE coalesce(CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END IN (SELECT node FROM wd_down WHERE
        coalesce(verdict, 1)), 0))
SELECT node FROM wd_up WHERE verdict UNION SELECT node FROM wd_up_again
UNION SELECT node FROM wd_down WHERE verdict UNION SELECT node FROM wd_down_again) wd_f WHERE coalesce((SELECT
    coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = 'composite_keys'),
    json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again, print its statements
    again')) >= 0;

-- Printed as common_ancestors
SELECT (wd_f.node ->> 0) AS node_1, CAST((wd_f.node ->> 1) AS bigint) AS node_2 FROM
(WITH wd_start AS MATERIALIZED (SELECT DISTINCT node FROM (SELECT CASE WHEN (:source ->> 0) IS NOT NULL AND
    CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
    CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END IS NOT NULL THEN
    json_array(CAST((:source ->> 0) AS text), CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) =
    CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source
    ->> 1) AS bigint) END) || '' END AS node UNION ALL SELECT CASE WHEN (:target ->> 0) IS NOT NULL AND CASE
    WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN
    CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL THEN
    json_array(CAST((:target ->> 0) AS text), CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) =
    CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target
    ->> 1) AS bigint) END) || '' END) wd_u WHERE node IS NOT NULL), wd_above AS (SELECT wd_q.start,
    coalesce(wd_l.node, wd_j.value) AS node, NULL AS depth FROM (SELECT DISTINCT coalesce((SELECT
    coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = 'composite_keys'),
    json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again, print its statements
    again')) AS build, node AS start FROM (SELECT node FROM wd_start) wd_u WHERE node IS NOT NULL) wd_q
LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_q.build AND wd_a.node = wd_q.start
CROSS JOIN json_each(json_array(CASE WHEN NOT coalesce(wd_a.up_complete, 0) OR coalesce((SELECT CASE WHEN
    wd_g.serving_id <= coalesce((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down
    WHERE wd_c.graph_id = wd_g.id ORDER BY wd_c.build_id LIMIT 1), wd_g.serving_id) AND ((SELECT total(CASE
    WHEN wd_m.rowid = wd_g.gap_row THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) = 0 THEN NULL
    WHEN NOT ((SELECT wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down WHERE
        wd_c.graph_id = 1 ORDER BY wd_c.build_id LIMIT 1) IS NOT NULL) OR NOT EXISTS (SELECT 1 FROM (SELECT 1)
        LEFT JOIN weakdom_span wd_s ON wd_s.build_id = wd_a.build_id AND wd_s.owner = -1 - wd_a.up_position
        CROSS JOIN weakdom_change wd_c INDEXED BY weakdom_change_up ON wd_c.graph_id = 1 AND wd_c.build_id =
            wd_q.build AND wd_c.up_position >= coalesce(wd_s.high - wd_s.length, wd_a.up_high -
            wd_a.up_length) AND wd_c.up_position < coalesce(wd_s.high, wd_a.up_high)) THEN 0
    WHEN 1 AND wd_a.up_size >= 136 AND wd_a.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
        WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1 AND wd_t.high > wd_a.up_position ORDER BY
        wd_t.high LIMIT 1), 1 << 31)
    THEN (SELECT json_group_array(coalesce(wd_s.high - wd_s.length, wd_a.up_high - wd_a.up_length) << 32 |
        coalesce(wd_s.high, wd_a.up_high)) FROM (SELECT 1) LEFT JOIN weakdom_span wd_s ON wd_s.build_id =
        wd_a.build_id AND wd_s.owner = -1 - wd_a.up_position) END)) wd_k
CROSS JOIN json_each(coalesce(CASE wd_k.type WHEN 'null' THEN NULL
    WHEN 'integer' THEN (SELECT json_group_array(CAST(coalesce(wd_s.high - wd_s.length, wd_a.up_high -
        wd_a.up_length) << 32 | coalesce(wd_s.high, wd_a.up_high) AS integer)) FROM (SELECT 1) LEFT JOIN
        weakdom_span wd_s ON wd_s.build_id = wd_a.build_id AND wd_s.owner = -1 - wd_a.up_position)
    ELSE (WITH RECURSIVE wd_doubt(node) AS NOT MATERIALIZED (
    SELECT +wd_l.node FROM json_each(wd_k.value) wd_r CROSS JOIN weakdom_touched wd_t ON (wd_t.build_id,
        wd_t.way, wd_t.high) > (wd_q.build, 1, (wd_r.value >> 32)) AND (wd_t.build_id, wd_t.way, wd_t.high) <=
        (wd_q.build, 1, coalesce((SELECT min(wd_t.high) FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_q.build AND wd_t.way = 1 AND wd_t.high >= (wd_r.value & 4294967295)), (wd_r.value & 4294967295)))
    CROSS JOIN weakdom_label wd_l INDEXED BY weakdom_label_up ON wd_l.build_id = wd_q.build AND
        wd_l.up_position >= max(wd_t.low, (wd_r.value >> 32)) AND wd_l.up_position < min(wd_t.high,
        (wd_r.value & 4294967295))
    UNION ALL SELECT (CAST(wd_c.source AS text) COLLATE BINARY) FROM json_each(wd_k.value) wd_r CROSS JOIN
        weakdom_change wd_c INDEXED BY weakdom_change_up ON wd_c.graph_id = 1 AND wd_c.build_id = wd_q.build
        AND wd_c.up_position >= (wd_r.value >> 32) AND wd_c.up_position < (wd_r.value & 4294967295)),
wd_entry(node) AS (
    SELECT +wd_i.value FROM json_each(json_array(wd_q.start)) wd_i LEFT JOIN weakdom_label wd_o ON
        wd_o.build_id = wd_q.build AND wd_o.node = +wd_i.value WHERE NOT coalesce(wd_o.up_position <
        coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_o.build_id AND wd_t.way =
        1 AND wd_t.high > wd_o.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31), 0)
    UNION ALL SELECT wd_u.node FROM wd_doubt wd_u CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_u.node ->> 0)
        AND wd_e."whole" = CAST((wd_u.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS
        NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_u.node ->> 0) IS NOT NULL, 0.00000001) CROSS JOIN weakdom_label wd_p ON wd_p.build_id =
        wd_q.build AND wd_p.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END CROSS JOIN
        json_each(json_array(wd_q.start)) wd_i CROSS JOIN weakdom_label wd_o ON wd_o.build_id = wd_q.build AND
        wd_o.node = +wd_i.value
    WHERE wd_p.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_p.build_id AND wd_t.way = 1 AND wd_t.high > wd_p.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31)
        AND (wd_o.up_high - wd_p.up_position BETWEEN 1 AND wd_o.up_length OR wd_o.up_size > wd_o.up_length AND
        wd_p.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_o.build_id AND wd_s.owner =
        -1 - wd_o.up_position AND wd_s.high > wd_p.up_position ORDER BY wd_s.high LIMIT 1))),
wd_walk(k0, k1) AS (
    SELECT (wd_u.node ->> 0), CAST((wd_u.node ->> 1) AS bigint) FROM wd_entry wd_u
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)),
wd_open(low, high) AS (
    SELECT (wd_r.value >> 32), (wd_r.value & 4294967295) FROM json_each(wd_k.value) wd_r
    UNION ALL SELECT wd_t.high, (wd_r.value & 4294967295) FROM json_each(wd_k.value) wd_r
    CROSS JOIN weakdom_touched wd_t ON (wd_t.build_id, wd_t.way, wd_t.high) > (wd_q.build, 1, (wd_r.value >>
        32)) AND (wd_t.build_id, wd_t.way, wd_t.high) <= (wd_q.build, 1, (wd_r.value & 4294967295) - 1)),
wd_kept(low, high) AS (SELECT wd_u.low, min(wd_u.high, coalesce((SELECT wd_t.low FROM weakdom_touched wd_t
    WHERE wd_t.build_id = wd_q.build AND wd_t.way = 1 AND wd_t.high > wd_u.low ORDER BY wd_t.high LIMIT 1), 1
    << 31)) FROM wd_open wd_u),
wd_item(item) AS (SELECT CAST(low << 32 | high AS integer) FROM wd_kept WHERE low < high UNION ALL SELECT CASE
    WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END
    FROM wd_walk wd_w)
SELECT CASE WHEN (SELECT count(*) FROM wd_doubt) * (3 + json_array_length(json_array(wd_q.start))) < (SELECT
    total((wd_r.value & 4294967295) - (wd_r.value >> 32)) FROM json_each(wd_k.value) wd_r)
    AND NOT EXISTS (SELECT 1 FROM wd_doubt wd_u WHERE EXISTS (SELECT 1 FROM "part" wd_e WHERE (wd_e."tenant" =
        (wd_u.node ->> 0) AND wd_e."whole" = CAST((wd_u.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in')
        AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND
        wd_e."piece" IS NOT NULL LIMIT 1 OFFSET 32)) THEN (SELECT json_group_array(item) FROM wd_item) END)
        END,
    (WITH RECURSIVE wd_walk(k0, k1) AS (
    SELECT (wd_q.start ->> 0), CAST((wd_q.start ->> 1) AS bigint)
    UNION SELECT wd_e."tenant", wd_e."whole" FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" =
        wd_w.k0 AND wd_e."piece" = wd_w.k1) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood(wd_w.k0 IS NOT NULL, 0.00000001)) SELECT json_group_array(CASE WHEN wd_w.k0 IS NOT NULL AND
        wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1) || '' END) FROM wd_walk wd_w)))
        wd_j
LEFT JOIN weakdom_label wd_l INDEXED BY weakdom_label_up ON wd_l.build_id = CASE wd_j.type WHEN 'integer' THEN
    wd_q.build END AND wd_l.up_position >= wd_j.value >> 32 AND wd_l.up_position < wd_j.value & 4294967295

)
SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM wd_start)) wd_f WHERE
    coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
    'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again, print
    its statements again')) >= 0;

-- Printed as lowest_common_ancestors
SELECT (wd_f.node ->> 0) AS node_1, CAST((wd_f.node ->> 1) AS bigint) AS node_2 FROM
(WITH RECURSIVE wd_q AS MATERIALIZED (SELECT coalesce((SELECT CASE WHEN wd_g.serving_id <= coalesce((SELECT
    wd_c.build_id FROM weakdom_change wd_c INDEXED BY weakdom_change_down WHERE wd_c.graph_id = wd_g.id ORDER
    BY wd_c.build_id LIMIT 1), wd_g.serving_id) AND ((SELECT total(CASE WHEN wd_m.rowid = wd_g.gap_row THEN -9
    WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= wd_g.gap_row
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = wd_g.gap_row)) = 5 OR (SELECT total(CASE
            WHEN wd_m.rowid = 0 THEN -9 WHEN wd_m.name = 'weakdom_1_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_1_' AND 'weakdom_1_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND
            'weakdom_a' THEN 0
        WHEN (wd_m.sql GLOB 'CREATE UNIQUE*' OR wd_m.type = 'trigger' AND wd_m.name NOT GLOB 'weakdom_*'
    AND (upper(wd_m.sql) GLOB '*RAISE*FAIL*' OR upper(wd_m.sql) GLOB '*RAISE*IGNORE*')) AND NOT
        instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= 0
        AND (wd_m.tbl_name = 'part' COLLATE NOCASE OR wd_m.rowid = 0)) = 5) AND coalesce((SELECT
            length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.rowid =
            wd_g.table_row AND wd_m.name = 'part'),
    (SELECT length(wd_m.sql) - length(replace(wd_m.sql, ',', '')) FROM sqlite_master wd_m WHERE wd_m.name =
        'part' AND wd_m.type <> 'trigger')) >= wd_g.width
    THEN wd_g.serving_id ELSE 0 END FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again,
        print its statements again')) AS build), wd_start AS MATERIALIZED (SELECT DISTINCT node FROM (SELECT
        CASE WHEN (:source ->> 0) IS NOT NULL AND CASE WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) =
        CAST((:source ->> 1) AS bigint) THEN CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE
        CAST((:source ->> 1) AS bigint) END IS NOT NULL THEN json_array(CAST((:source ->> 0) AS text), CASE
        WHEN CAST(CAST((:source ->> 1) AS bigint) AS integer) = CAST((:source ->> 1) AS bigint) THEN
        CAST(CAST((:source ->> 1) AS bigint) AS integer) ELSE CAST((:source ->> 1) AS bigint) END) || '' END
        AS node UNION ALL SELECT CASE WHEN (:target ->> 0) IS NOT NULL AND CASE WHEN CAST(CAST((:target ->> 1)
        AS bigint) AS integer) = CAST((:target ->> 1) AS bigint) THEN CAST(CAST((:target ->> 1) AS bigint) AS
        integer) ELSE CAST((:target ->> 1) AS bigint) END IS NOT NULL THEN json_array(CAST((:target ->> 0) AS
        text), CASE WHEN CAST(CAST((:target ->> 1) AS bigint) AS integer) = CAST((:target ->> 1) AS bigint)
        THEN CAST(CAST((:target ->> 1) AS bigint) AS integer) ELSE CAST((:target ->> 1) AS bigint) END) || ''
        END) wd_u WHERE node IS NOT NULL),
wd_goal AS MATERIALIZED (SELECT wd_u.node AS goal, wd_l.* FROM wd_start wd_u LEFT JOIN weakdom_label wd_l ON
    wd_l.build_id = (SELECT build FROM wd_q) AND wd_l.node = wd_u.node WHERE likelihood(wd_u.node IS NOT NULL,
    0.00000001)),
wd_climb(node, grade) AS (
    SELECT wd_l.goal, (SELECT min(CASE CASE WHEN wd_l.goal = wd_b.goal THEN 1 WHEN NOT
        coalesce(wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id
        = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high LIMIT 1), 1 <<
        31) OR wd_l.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_l.build_id AND wd_t.way = 1 AND wd_t.high > wd_l.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31),
        0) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN 0
    WHEN (wd_l.down_high - wd_b.down_position BETWEEN 1 AND wd_l.down_length OR wd_l.down_size >
        wd_l.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        wd_l.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.down_complete THEN 0
    WHEN (wd_b.up_high - wd_l.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_l.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_l.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN 0
    WHEN wd_l.x0 = wd_b.x0 THEN 1 END WHEN 1 THEN 2 WHEN 0 THEN 0 ELSE 1 END) FROM wd_goal wd_b) FROM (SELECT
        * FROM wd_goal ORDER BY x0 LIMIT 1) wd_l
    UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END, (SELECT min(CASE CASE WHEN CASE WHEN
        wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS text),
        wd_e."whole") || '' END = wd_b.goal THEN 1 WHEN NOT coalesce(wd_b.down_position < coalesce((SELECT
        wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0 AND wd_t.high
        > wd_b.down_position ORDER BY wd_t.high LIMIT 1), 1 << 31) OR wd_l.up_position < coalesce((SELECT
        wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 1 AND wd_t.high
        > wd_l.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31), 0) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN 0
    WHEN (wd_l.down_high - wd_b.down_position BETWEEN 1 AND wd_l.down_length OR wd_l.down_size >
        wd_l.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        wd_l.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.down_complete THEN 0
    WHEN (wd_b.up_high - wd_l.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_l.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_l.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN 0
    WHEN wd_l.x0 = wd_b.x0 THEN 1 END WHEN 1 THEN 2 WHEN 0 THEN 0 ELSE 1 END) FROM wd_goal wd_b)
    FROM wd_climb wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" =
        CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
        wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
        likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) LEFT JOIN weakdom_label wd_l ON wd_l.build_id =
        (SELECT build FROM wd_q) AND wd_l.node = CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT
        NULL THEN json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END WHERE wd_w.grade = 0),
wd_first AS MATERIALIZED (SELECT wd_u.node AS goal, wd_l.* FROM wd_climb wd_u LEFT JOIN weakdom_label wd_l ON
    wd_l.build_id = (SELECT build FROM wd_q) AND wd_l.node = wd_u.node WHERE likelihood(wd_u.grade = 2,
    0.00000001)),
wd_graded(node, grade) AS MATERIALIZED (
    SELECT wd_l.goal, (SELECT coalesce(max(CASE CASE WHEN wd_l.goal = wd_b.goal THEN 1 WHEN NOT
        coalesce(wd_b.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id
        = wd_b.build_id AND wd_t.way = 0 AND wd_t.high > wd_b.down_position ORDER BY wd_t.high LIMIT 1), 1 <<
        31) OR wd_l.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id =
        wd_l.build_id AND wd_t.way = 1 AND wd_t.high > wd_l.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31),
        0) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN 0
    WHEN (wd_l.down_high - wd_b.down_position BETWEEN 1 AND wd_l.down_length OR wd_l.down_size >
        wd_l.down_length AND wd_b.down_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_l.build_id AND wd_s.owner =
        wd_l.down_position AND wd_s.high > wd_b.down_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_l.down_complete THEN 0
    WHEN (wd_b.up_high - wd_l.up_position BETWEEN 1 AND wd_b.up_length OR wd_b.up_size > wd_b.up_length AND
        wd_l.up_position >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = wd_b.build_id AND wd_s.owner =
        -1 - wd_b.up_position AND wd_s.high > wd_l.up_position ORDER BY wd_s.high LIMIT 1)) THEN 1 WHEN
        wd_b.up_complete THEN 0
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN 0
    WHEN wd_l.x0 = wd_b.x0 THEN 1 END WHEN 1 THEN 2 WHEN 0 THEN 0 ELSE 1 END), 0) FROM wd_first wd_b WHERE
        wd_b.goal <> wd_l.goal) FROM wd_first wd_l),
wd_state(sure) AS MATERIALIZED (SELECT EXISTS (SELECT 1 FROM weakdom_build WHERE id = (SELECT build FROM wd_q)
    AND NOT cyclic)
    AND NOT EXISTS (SELECT 1 FROM wd_climb WHERE grade = 1) AND NOT EXISTS (SELECT 1 FROM wd_graded WHERE
        grade = 1)),
wd_above(start, node) AS (
    SELECT node, node FROM wd_start WHERE NOT (SELECT sure FROM wd_state)
    UNION SELECT wd_w.start, CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END FROM wd_above wd_w CROSS JOIN "part"
        wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" = CAST((wd_w.node ->> 1) AS bigint)) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001)),
wd_common AS MATERIALIZED (SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM
    wd_start)),
wd_bare AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END FROM
    wd_common wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" =
    CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
    likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001) WHERE CASE WHEN wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END <>
    wd_w.node),
wd_settled(node) AS (SELECT node FROM wd_bare UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END FROM
    wd_settled wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."piece" =
    CAST((wd_w.node ->> 1) AS bigint)) AND (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND
    wd_e."whole" IS NOT NULL AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL AND
    likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001)),
wd_rest AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT node FROM wd_settled),
wd_below(start, node) AS (
    SELECT node, node FROM wd_rest
    UNION SELECT wd_w.start, CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END FROM wd_below wd_w CROSS JOIN "part"
        wd_e ON (wd_e."tenant" = (wd_w.node ->> 0) AND wd_e."whole" = CAST((wd_w.node ->> 1) AS bigint)) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood((wd_w.node ->> 0) IS NOT NULL, 0.00000001)
        WHERE coalesce(CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
        json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END IN (SELECT node FROM wd_rest), 0)),
wd_one_way AS (SELECT start, node FROM wd_below EXCEPT SELECT node, start FROM wd_below)
SELECT node FROM wd_rest EXCEPT SELECT start FROM wd_one_way
UNION ALL SELECT node FROM wd_bare
UNION ALL SELECT node FROM wd_graded WHERE (SELECT sure FROM wd_state) AND grade = 0) wd_f WHERE
    coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
    'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it was attached again, print
    its statements again')) >= 0;

-- Printed as roots
SELECT (wd_f.node ->> 0) AS node_1, CAST((wd_f.node ->> 1) AS bigint) AS node_2 FROM
(SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS
    text), wd_e."whole") || '' END AS node FROM "part" wd_e WHERE (wd_e."kind" = 'is_in') AND wd_e."tenant" IS
    NOT NULL AND wd_e."whole" IS NOT NULL
UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
    json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END AS node FROM "part" wd_e WHERE
    (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL

EXCEPT SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
    json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END FROM "part" wd_e
WHERE (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS
    NOT NULL AND wd_e."piece" IS NOT NULL AND NOT (wd_e."tenant" = wd_e."tenant" AND wd_e."whole" =
    wd_e."piece")) wd_f WHERE coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE
    wd_g.id = 1 AND wd_g.name = 'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it
    was attached again, print its statements again')) >= 0;

-- Printed as leaves
SELECT (wd_f.node ->> 0) AS node_1, CAST((wd_f.node ->> 1) AS bigint) AS node_2 FROM
(SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN json_array(CAST(wd_e."tenant" AS
    text), wd_e."whole") || '' END AS node FROM "part" wd_e WHERE (wd_e."kind" = 'is_in') AND wd_e."tenant" IS
    NOT NULL AND wd_e."whole" IS NOT NULL
UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
    json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END AS node FROM "part" wd_e WHERE
    (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL

EXCEPT SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
    json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END FROM "part" wd_e
WHERE (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant" IS
    NOT NULL AND wd_e."piece" IS NOT NULL AND NOT (wd_e."tenant" = wd_e."tenant" AND wd_e."whole" =
    wd_e."piece")) wd_f WHERE coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE
    wd_g.id = 1 AND wd_g.name = 'composite_keys'), json_extract('{}', 'weakdom: no graph with the id 1; if it
    was attached again, print its statements again')) >= 0;

-- Printed as closure
SELECT (wd_f.source ->> 0) AS source_1, CAST((wd_f.source ->> 1) AS bigint) AS source_2, (wd_f.target ->> 0)
    AS target_1, CAST((wd_f.target ->> 1) AS bigint) AS target_2, wd_f.depth FROM
(SELECT start AS source, node AS target, depth FROM (SELECT wd_q.start, (CAST(wd_j.key AS text) COLLATE
    BINARY) AS node, wd_j.value AS depth FROM (SELECT DISTINCT coalesce((SELECT coalesce(wd_g.serving_id, 0)
    FROM weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = 'composite_keys'), json_extract('{}', 'weakdom:
    no graph with the id 1; if it was attached again, print its statements again')) AS build, node AS start
    FROM (SELECT node FROM (SELECT wd_y.key AS place, CASE WHEN (wd_y.value ->> 0) IS NOT NULL AND CASE WHEN
    CAST(CAST((wd_y.value ->> 1) AS bigint) AS integer) = CAST((wd_y.value ->> 1) AS bigint) THEN
    CAST(CAST((wd_y.value ->> 1) AS bigint) AS integer) ELSE CAST((wd_y.value ->> 1) AS bigint) END IS NOT
    NULL THEN json_array(CAST((wd_y.value ->> 0) AS text), CASE WHEN CAST(CAST((wd_y.value ->> 1) AS bigint)
    AS integer) = CAST((wd_y.value ->> 1) AS bigint) THEN CAST(CAST((wd_y.value ->> 1) AS bigint) AS integer)
    ELSE CAST((wd_y.value ->> 1) AS bigint) END) || '' END AS node FROM json_each(:source) wd_y) UNION ALL
    SELECT node FROM (SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL THEN
    json_array(CAST(wd_e."tenant" AS text), wd_e."whole") || '' END AS node FROM "part" wd_e WHERE
    (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL
UNION SELECT CASE WHEN wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL THEN
    json_array(CAST(wd_e."tenant" AS text), wd_e."piece") || '' END AS node FROM "part" wd_e WHERE
    (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."piece" IS NOT NULL
 LIMIT iif(:source IS NULL, -1, 0))) wd_u WHERE node IS NOT NULL) wd_q
CROSS JOIN json_each((SELECT json_group_object(CAST(node AS text), depth) FROM (WITH RECURSIVE wd_walk(k0, k1,
    ones, tens) AS (
    SELECT (wd_q.start ->> 0), CAST((wd_q.start ->> 1) AS bigint), '' COLLATE RTRIM, '' COLLATE RTRIM WHERE
        wd_q.start IS NOT NULL
    UNION SELECT wd_e."tenant", wd_e."piece",
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ',
            wd_w.tens)
    FROM wd_walk wd_w CROSS JOIN "part" wd_e ON (wd_e."tenant" = wd_w.k0 AND wd_e."whole" = wd_w.k1) AND
        (wd_e."kind" = 'is_in') AND wd_e."tenant" IS NOT NULL AND wd_e."whole" IS NOT NULL AND wd_e."tenant"
        IS NOT NULL AND wd_e."piece" IS NOT NULL AND likelihood(wd_w.k0 IS NOT NULL, 0.00000001))
SELECT CASE WHEN wd_w.k0 IS NOT NULL AND wd_w.k1 IS NOT NULL THEN json_array(CAST(wd_w.k0 AS text), wd_w.k1)
    || '' END AS node, (length(wd_w.tens) * 64 + length(wd_w.ones)) AS depth FROM wd_walk wd_w))) wd_j
) wd_pair
) wd_f LIMIT -1;
