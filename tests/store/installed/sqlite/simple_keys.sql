CREATE TRIGGER weakdom_1_delete BEFORE DELETE ON "folder"
WHEN (
    SELECT (SELECT 1 = 1)
    FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (
        1,
        '-',
        (
            SELECT (SELECT +OLD."parent_id" )
            FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
        ),
        (
            SELECT (SELECT +OLD."id" )
            FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
        )
    );
END;

CREATE TRIGGER weakdom_1_replace_insert BEFORE INSERT ON "folder"
WHEN 0
    OR (
        SELECT (SELECT 1 = 1
        AND NOT (
            wd_edge."parent_id" IS NEW."parent_id" AND
            wd_edge."id" IS NEW."id" AND
            (1 = 1) IS (1 = 1)
        )
        FROM "folder" wd_edge WHERE wd_edge.rowid = NEW.rowid
        )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") wd_edge
    )
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT 1,
    '-',
    (
        SELECT (SELECT +wd_edge."parent_id" FROM "folder" wd_edge WHERE wd_edge.rowid = NEW.rowid)
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") wd_edge
    ),
    (
        SELECT (SELECT +wd_edge."id" FROM "folder" wd_edge WHERE wd_edge.rowid = NEW.rowid)
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") wd_edge
    )
    WHERE (
        SELECT (SELECT 1 = 1
        AND NOT (
            wd_edge."parent_id" IS NEW."parent_id" AND
            wd_edge."id" IS NEW."id" AND
            (1 = 1) IS (1 = 1)
        )
        FROM "folder" wd_edge WHERE wd_edge.rowid = NEW.rowid
        )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") wd_edge
    );
END;

CREATE TRIGGER weakdom_1_insert AFTER INSERT ON "folder"
WHEN (
    SELECT (SELECT 1 = 1)
    FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (
        1,
        '+',
        (
            SELECT (SELECT +NEW."parent_id" )
            FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        ),
        (
            SELECT (SELECT +NEW."id" )
            FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        )
    );
END;

CREATE TRIGGER weakdom_1_replace_update BEFORE UPDATE OF "parent_id", "id", "rowid", "_rowid_", "oid" ON
    "folder"
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT 1,
    '-',
    (
        SELECT (SELECT +OLD."parent_id" )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
    ),
    (
        SELECT (SELECT +OLD."id" )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
    )
    WHERE (
        SELECT (SELECT 1 = 1 AND NOT (
            OLD."parent_id" IS NEW."parent_id" AND
            OLD."id" IS NEW."id" AND
            (1 = 1) IS (1 = 1)
        ))
        FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") NEW
    );
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT 1,
    '-',
    (
        SELECT (SELECT +wd_edge."parent_id" FROM "folder" wd_edge WHERE wd_edge.rowid = NEW.rowid)
        FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") NEW
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") wd_edge
    ),
    (
        SELECT (SELECT +wd_edge."id" FROM "folder" wd_edge WHERE wd_edge.rowid = NEW.rowid)
        FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") NEW
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") wd_edge
    )
    WHERE (
        SELECT (SELECT 1 = 1
        AND NOT (
            wd_edge."parent_id" IS OLD."parent_id" AND
            wd_edge."id" IS OLD."id" AND
            (1 = 1) IS (1 = 1)
        )
        AND NOT (
            wd_edge."parent_id" IS NEW."parent_id" AND
            wd_edge."id" IS NEW."id" AND
            (1 = 1) IS (1 = 1)
        )
        FROM "folder" wd_edge WHERE wd_edge.rowid = NEW.rowid
        )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") NEW
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") wd_edge
    );
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT 1,
    '+',
    (
        SELECT (SELECT +NEW."parent_id" )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
    ),
    (
        SELECT (SELECT +NEW."id" )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
    )
    WHERE (
        SELECT (SELECT 1 = 1 AND NOT (
            OLD."parent_id" IS NEW."parent_id" AND
            OLD."id" IS NEW."id" AND
            (1 = 1) IS (1 = 1)
        ))
        FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
        NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") NEW
    );
END;

CREATE TRIGGER weakdom_1_update AFTER UPDATE OF "parent_id", "id", "rowid", "_rowid_", "oid" ON "folder"
WHEN (
    SELECT (SELECT 1 = 1 AND NOT (
        OLD."parent_id" IS NEW."parent_id" AND
        OLD."id" IS NEW."id" AND
        (1 = 1) IS (1 = 1)
    ))
    FROM (SELECT 0 AS "parent_id", 0 AS "id") OLD
    NATURAL JOIN (SELECT 0 AS "parent_id", 0 AS "id") NEW
)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT 1,
    '+',
    (
        SELECT (SELECT +NEW."parent_id" )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
    ),
    (
        SELECT (SELECT +NEW."id" )
        FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
    )
    WHERE (SELECT graph_id, kind, source, target FROM weakdom_change ORDER BY id DESC LIMIT 1) IS NOT (
        1,
        '+',
        (
            SELECT (SELECT +NEW."parent_id" )
            FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        ),
        (
            SELECT (SELECT +NEW."id" )
            FROM (SELECT 0 AS "parent_id", 0 AS "id") NEW
        )
    );
END;

CREATE TRIGGER weakdom_1_seal
AFTER UPDATE OF "parent_id", "id" ON "folder"
WHEN 0
BEGIN
    SELECT 1;
END;

-- Printed as reaches
SELECT (
    WITH RECURSIVE wd_object AS (
        SELECT rowid AS place, tbl_name,
            name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
            CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                ELSE sql
            END AS entry
        FROM sqlite_master
        WHERE (
                tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                OR tbl_name = 'folder' COLLATE NOCASE
            )
            AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
        LIMIT -1 OFFSET 0
    ),
    wd_judged(build) AS (
        SELECT CASE
            WHEN wd_graph.current_build IS NULL OR EXISTS (
                SELECT 1
                FROM weakdom_change INDEXED BY weakdom_change_down
                WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
            ) THEN 0
            WHEN (
                SELECT min(instr(wd_graph.seal, entry)) > 0
                    AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                    AND max(place) = max(place * seals)
                FROM wd_object
            )
            AND (
                wd_graph.schema_changes IS NULL
                OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM sqlite_master)
                    FROM pragma_schema_version)
            ) THEN wd_graph.current_build
            ELSE 0
        END
        FROM weakdom_graph wd_graph
        WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
    ),
    wd_in_use(build) AS (
        SELECT coalesce(max(build), json_extract('{}',
            'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
        FROM wd_judged
    ),
    wd_pair(build, source, target) AS (SELECT (SELECT build FROM wd_in_use), iif(CAST(:source AS integer) =
        :source, CAST(:source AS integer), :source), iif(CAST(:target AS integer) = :target, CAST(:target AS
        integer), :target))
    SELECT coalesce(
        nullif(wd_pair.source = wd_pair.target, 0),
        coalesce(
            CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                SELECT wd_next.low
                FROM weakdom_touched wd_next
                WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                    AND wd_next.high > wd_target.down_position
                ORDER BY wd_next.high
                LIMIT 1
            ), 1 << 31) THEN
                CASE
                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                    WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND wd_source.down_length
                        OR wd_target.down_position >= (
                            SELECT wd_span.high - wd_span.length
                            FROM weakdom_span wd_span
                            WHERE wd_span.build_id = wd_source.build_id
                                AND wd_span.owner = wd_source.down_position
                                AND wd_span.high > wd_target.down_position
                            ORDER BY wd_span.high
                            LIMIT 1
                        ) THEN 1
                    WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                END
            END,
            CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                SELECT wd_next.low
                FROM weakdom_touched wd_next
                WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                    AND wd_next.high > wd_source.up_position
                ORDER BY wd_next.high
                LIMIT 1
            ), 1 << 31) THEN
                CASE
                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                    WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                        OR wd_source.up_position >= (
                            SELECT wd_span.high - wd_span.length
                            FROM weakdom_span wd_span
                            WHERE wd_span.build_id = wd_target.build_id
                                AND wd_span.owner = -1 - wd_target.up_position
                                AND wd_span.high > wd_source.up_position
                            ORDER BY wd_span.high
                            LIMIT 1
                        ) THEN 1
                    WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                END
            END
        ),
        CASE WHEN NOT EXISTS (
            SELECT +wd_edge."id" AS node
            FROM (SELECT 1 LIMIT 1) wd_once
            CROSS JOIN "folder" wd_edge
                ON wd_edge."parent_id" = wd_pair.source
                AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                AND likelihood(wd_pair.source IS NOT NULL, 0.00000001)
        ) THEN 0 END,
        CASE CASE WHEN EXISTS (
            SELECT 1
            FROM weakdom_build wd_build
            WHERE wd_build.id = wd_pair.build AND NOT coalesce(wd_target.up_complete AND wd_target.up_size <
                1024, 0)
                AND (wd_build.ways = 'both' OR wd_build.ways = 'down' AND wd_build.given_up) AND (
                    SELECT count(*)
                    FROM (
                        SELECT 1 FROM weakdom_change WHERE graph_id = 1 LIMIT 1001
                    ) wd_first
                ) BETWEEN 1 AND 1000
        ) THEN (
            WITH RECURSIVE wd_entry(build, node, is_new) AS (
                SELECT wd_pair.build, wd_pair.source, 0
                UNION
                SELECT wd_entry.build, iif(CAST(wd_change.target AS integer) = wd_change.target,
                    CAST(wd_change.target AS integer), wd_change.target), wd_change.kind = '='
                FROM wd_entry
                LEFT JOIN weakdom_label wd_label
                    ON wd_label.build_id = wd_entry.build AND wd_label.node = wd_entry.node
                LEFT JOIN weakdom_span wd_span
                    ON wd_span.build_id = wd_label.build_id
                    AND wd_span.owner = wd_label.down_position
                CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_down
                    ON wd_change.down_position IS NOT NULL
                    AND (wd_change.graph_id, wd_change.build_id, wd_change.down_position) >= (1,
                        +wd_entry.build, +coalesce(wd_span.high - wd_span.length, wd_label.down_high -
                        wd_label.down_length))
                    AND (wd_change.graph_id, wd_change.build_id, wd_change.down_position) < (1,
                        +wd_entry.build, +coalesce(wd_span.high, wd_label.down_high))
                LEFT JOIN weakdom_label wd_end
                    ON wd_end.build_id = wd_entry.build AND wd_end.node = iif(CAST(wd_change.target AS
                        integer) = wd_change.target, CAST(wd_change.target AS integer), wd_change.target)
                WHERE wd_change.kind = '='
                    OR NOT coalesce(wd_label.down_high - wd_end.down_position BETWEEN 1 AND
                        wd_label.down_length
                        OR wd_end.down_position >= (
                            SELECT wd_span.high - wd_span.length
                            FROM weakdom_span wd_span
                            WHERE wd_span.build_id = wd_label.build_id
                                AND wd_span.owner = wd_label.down_position
                                AND wd_span.high > wd_end.down_position
                            ORDER BY wd_span.high
                            LIMIT 1
                        ), 0)
                UNION
                SELECT wd_entry.build, +wd_edge."id", 0
                FROM wd_entry
                LEFT JOIN weakdom_label wd_label
                    ON wd_label.build_id = wd_entry.build AND wd_label.node = wd_entry.node
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."parent_id" = wd_entry.node
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(wd_entry.node IS NOT NULL, 0.00000001)
                WHERE wd_entry.is_new OR wd_label.node IS NULL
            )
            SELECT CASE
                WHEN max(wd_entry.node = wd_pair.target
                    OR wd_label.down_high - wd_target.down_position BETWEEN 1 AND wd_label.down_length
                        OR wd_target.down_position >= (
                            SELECT wd_span.high - wd_span.length
                            FROM weakdom_span wd_span
                            WHERE wd_span.build_id = wd_label.build_id
                                AND wd_span.owner = wd_label.down_position
                                AND wd_span.high > wd_target.down_position
                            ORDER BY wd_span.high
                            LIMIT 1
                        ))
                THEN 1
                WHEN coalesce(min(wd_label.down_complete), 1) THEN 0
            END
            FROM wd_entry
            LEFT JOIN weakdom_label wd_label
                ON wd_label.build_id = wd_entry.build AND wd_label.node = wd_entry.node
        ) END
            WHEN 0 THEN 0
            WHEN 1 THEN nullif(NOT EXISTS (
                SELECT 1
                FROM weakdom_change wd_logged
                WHERE graph_id = 1 AND kind <> '=' AND source IS NOT NULL AND target IS NOT NULL
                    AND NOT (
                        (
                            SELECT 1
                            FROM "folder" wd_edge
                            WHERE wd_edge."parent_id" = iif(CAST(wd_logged.source AS integer) =
                                wd_logged.source, CAST(wd_logged.source AS integer), wd_logged.source)
                                AND wd_edge."id" = iif(CAST(wd_logged.target AS integer) = wd_logged.target,
                                    CAST(wd_logged.target AS integer), wd_logged.target) AND
                                    wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                            LIMIT 1
                        ) IS NOT NULL
                    )
            ), 0)
        END,
        CASE WHEN EXISTS (
            SELECT 1
            FROM weakdom_build wd_build
            WHERE wd_build.id = wd_pair.build AND NOT coalesce(wd_target.up_complete AND wd_target.up_size <
                1024, 0)
                AND (wd_build.ways = 'both' OR wd_build.ways = 'down' AND wd_build.given_up) AND (
                    SELECT count(*)
                    FROM (
                        SELECT 1 FROM weakdom_change WHERE graph_id = 1 LIMIT 1001
                    ) wd_first
                ) BETWEEN 1 AND 1000
        ) THEN (
            WITH RECURSIVE wd_trail(node) AS (
                SELECT wd_pair.source
                UNION
                SELECT (
                    SELECT +wd_edge."id"
                    FROM (SELECT 1 LIMIT 1) wd_once
                    CROSS JOIN "folder" wd_edge
                        ON wd_edge."parent_id" = wd_trail.node
                        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                        AND likelihood(wd_trail.node IS NOT NULL, 0.00000001)
                    LEFT JOIN weakdom_label wd_label
                        ON wd_label.build_id = wd_pair.build AND wd_label.node = +wd_edge."id"
                    WHERE wd_label.down_high - wd_target.down_position BETWEEN 1 AND wd_label.down_length
                        OR wd_target.down_position >= (
                            SELECT wd_span.high - wd_span.length
                            FROM weakdom_span wd_span
                            WHERE wd_span.build_id = wd_label.build_id
                                AND wd_span.owner = wd_label.down_position
                                AND wd_span.high > wd_target.down_position
                            ORDER BY wd_span.high
                            LIMIT 1
                        )
                    ORDER BY wd_label.x0 DESC
                    LIMIT 1
                )
                FROM wd_trail
                WHERE wd_trail.node IS NOT NULL
            )
            SELECT 1
            FROM (SELECT node FROM wd_trail LIMIT (
                SELECT 256 + coalesce(max(wd_build.nodes), 0) / 16
                FROM weakdom_graph wd_graph
                JOIN weakdom_build wd_build ON wd_build.id = wd_graph.current_build
                WHERE wd_graph.id = 1
            )) wd_first
            WHERE node = wd_pair.target
            LIMIT 1
        ) END,
        CASE
            WHEN wd_target.up_complete AND wd_target.up_size < 1024
                OR NOT EXISTS (
                    SELECT 1
                    FROM weakdom_build wd_build
                    CROSS JOIN (VALUES (3, 0), (3, 1), (1, 0), (1, 1), (5, 0), (5, 1)) wd_sample
                    WHERE wd_build.id = wd_pair.build
                        AND (wd_build.ways = 'both' OR 0)
                        AND wd_build.ways <> CASE wd_sample.column2 WHEN 0 THEN 'up' ELSE 'down' END
                        AND wd_build.nodes / 6 * wd_sample.column1 * wd_build.spacing < coalesce((
                            SELECT wd_next.low
                            FROM weakdom_touched wd_next
                            WHERE wd_next.build_id = wd_build.id AND wd_next.way = wd_sample.column2
                                AND wd_next.high > wd_build.nodes / 6 * wd_sample.column1 * wd_build.spacing
                            ORDER BY wd_next.high
                            LIMIT 1
                        ), 1 << 31)
                ) THEN NULL
            WHEN coalesce(wd_target.up_size <= wd_source.down_size, 1) THEN (
                WITH RECURSIVE wd_guided(node, is_sure, verdict) AS (
                    SELECT wd_pair.target,
                        wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                            SELECT wd_next.low
                            FROM weakdom_touched wd_next
                            WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                                AND wd_next.high > wd_source.up_position
                            ORDER BY wd_next.high
                            LIMIT 1
                        ), 1 << 31),
                        CAST(NULL AS boolean)
                    UNION
                    SELECT +wd_edge."parent_id", wd_walk.is_sure,
                        +wd_edge."parent_id" = wd_pair.source OR coalesce(
                            CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position <
                                coalesce((
                                SELECT wd_next.low
                                FROM weakdom_touched wd_next
                                WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                                    AND wd_next.high > wd_target.down_position
                                ORDER BY wd_next.high
                                LIMIT 1
                            ), 1 << 31) THEN
                                CASE
                                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                    WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND
                                        wd_source.down_length
                                        OR wd_target.down_position >= (
                                            SELECT wd_span.high - wd_span.length
                                            FROM weakdom_span wd_span
                                            WHERE wd_span.build_id = wd_source.build_id
                                                AND wd_span.owner = wd_source.down_position
                                                AND wd_span.high > wd_target.down_position
                                            ORDER BY wd_span.high
                                            LIMIT 1
                                        ) THEN 1
                                    WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                                END
                            END,
                            CASE WHEN wd_walk.is_sure THEN
                                CASE
                                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                    WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND
                                        wd_target.up_length
                                        OR wd_source.up_position >= (
                                            SELECT wd_span.high - wd_span.length
                                            FROM weakdom_span wd_span
                                            WHERE wd_span.build_id = wd_target.build_id
                                                AND wd_span.owner = -1 - wd_target.up_position
                                                AND wd_span.high > wd_source.up_position
                                            ORDER BY wd_span.high
                                            LIMIT 1
                                        ) THEN 1
                                    WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                                END
                            END
                        )
                    FROM wd_guided wd_walk
                    CROSS JOIN "folder" wd_edge
                        ON wd_edge."id" = wd_walk.node
                        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                        AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
                    LEFT JOIN weakdom_label wd_target
                        ON wd_target.build_id = wd_pair.build AND wd_target.node = +wd_edge."parent_id"
                    LEFT JOIN weakdom_label wd_source
                        ON wd_source.build_id = wd_pair.build AND wd_source.node = wd_pair.source
                    WHERE wd_walk.verdict IS NULL
                )
                SELECT is_found
                FROM (
                    SELECT nullif(verdict, 0) AS is_found FROM wd_guided WHERE coalesce(verdict, 1)
                    UNION ALL
                    SELECT 0
                    LIMIT (
                        SELECT 256 + coalesce(max(wd_build.nodes), 0) / 16
                        FROM weakdom_graph wd_graph
                        JOIN weakdom_build wd_build ON wd_build.id = wd_graph.current_build
                        WHERE wd_graph.id = 1
                    )
                ) wd_first
                WHERE is_found IS NOT NULL
                LIMIT 1
            )
            ELSE (
                WITH RECURSIVE wd_guided(node, is_sure, verdict) AS (
                    SELECT wd_pair.source,
                        wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                            SELECT wd_next.low
                            FROM weakdom_touched wd_next
                            WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                                AND wd_next.high > wd_target.down_position
                            ORDER BY wd_next.high
                            LIMIT 1
                        ), 1 << 31),
                        CAST(NULL AS boolean)
                    UNION
                    SELECT +wd_edge."id", wd_walk.is_sure,
                        +wd_edge."id" = wd_pair.target OR coalesce(
                            CASE WHEN wd_walk.is_sure THEN
                                CASE
                                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                    WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND
                                        wd_source.down_length
                                        OR wd_target.down_position >= (
                                            SELECT wd_span.high - wd_span.length
                                            FROM weakdom_span wd_span
                                            WHERE wd_span.build_id = wd_source.build_id
                                                AND wd_span.owner = wd_source.down_position
                                                AND wd_span.high > wd_target.down_position
                                            ORDER BY wd_span.high
                                            LIMIT 1
                                        ) THEN 1
                                    WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                                END
                            END,
                            CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                                SELECT wd_next.low
                                FROM weakdom_touched wd_next
                                WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                                    AND wd_next.high > wd_source.up_position
                                ORDER BY wd_next.high
                                LIMIT 1
                            ), 1 << 31) THEN
                                CASE
                                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                    WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND
                                        wd_target.up_length
                                        OR wd_source.up_position >= (
                                            SELECT wd_span.high - wd_span.length
                                            FROM weakdom_span wd_span
                                            WHERE wd_span.build_id = wd_target.build_id
                                                AND wd_span.owner = -1 - wd_target.up_position
                                                AND wd_span.high > wd_source.up_position
                                            ORDER BY wd_span.high
                                            LIMIT 1
                                        ) THEN 1
                                    WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                                END
                            END
                        )
                    FROM wd_guided wd_walk
                    CROSS JOIN "folder" wd_edge
                        ON wd_edge."parent_id" = wd_walk.node
                        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                        AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
                    LEFT JOIN weakdom_label wd_source
                        ON wd_source.build_id = wd_pair.build AND wd_source.node = +wd_edge."id"
                    LEFT JOIN weakdom_label wd_target
                        ON wd_target.build_id = wd_pair.build AND wd_target.node = wd_pair.target
                    WHERE wd_walk.verdict IS NULL
                )
                SELECT is_found
                FROM (
                    SELECT nullif(verdict, 0) AS is_found FROM wd_guided WHERE coalesce(verdict, 1)
                    UNION ALL
                    SELECT 0
                    LIMIT (
                        SELECT 256 + coalesce(max(wd_build.nodes), 0) / 16
                        FROM weakdom_graph wd_graph
                        JOIN weakdom_build wd_build ON wd_build.id = wd_graph.current_build
                        WHERE wd_graph.id = 1
                    )
                ) wd_first
                WHERE is_found IS NOT NULL
                LIMIT 1
            )
        END,
        (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT wd_pair.target
                UNION
                SELECT +wd_edge."parent_id"
                FROM wd_walk
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."id" = wd_walk.node
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
            )
            SELECT is_found
            FROM (
                SELECT CASE WHEN wd_walk.node = wd_pair.source THEN 1 END AS is_found FROM wd_walk
                UNION ALL
                SELECT 0
                LIMIT 1024
            ) wd_first
            WHERE is_found IS NOT NULL
            LIMIT 1
        ),
        (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT wd_pair.source
                UNION
                SELECT +wd_edge."id"
                FROM wd_walk
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."parent_id" = wd_walk.node
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
            )
            SELECT is_found
            FROM (
                SELECT CASE WHEN wd_walk.node = wd_pair.target THEN 1 END AS is_found FROM wd_walk
                UNION ALL
                SELECT 0
                LIMIT 2048
            ) wd_first
            WHERE is_found IS NOT NULL
            LIMIT 1
        ),
        EXISTS (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT wd_pair.target
                UNION
                SELECT +wd_edge."parent_id"
                FROM wd_walk
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."id" = wd_walk.node
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
            )
            SELECT 1 FROM wd_walk WHERE wd_walk.node = wd_pair.source
        )
    )
    FROM wd_pair
    LEFT JOIN weakdom_label wd_source
        ON wd_source.build_id = wd_pair.build AND wd_source.node = wd_pair.source
    LEFT JOIN weakdom_label wd_target
        ON wd_target.build_id = wd_pair.build AND wd_target.node = wd_pair.target
    WHERE wd_pair.source IS NOT NULL AND wd_pair.target IS NOT NULL
) AS reaches;

-- Printed as descendants
WITH wd_keys(node) AS (SELECT iif(CAST(:source AS integer) = :source, CAST(:source AS integer), :source)),
wd_object AS (
    SELECT rowid AS place, tbl_name,
        name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
        CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
            WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
            ELSE sql
        END AS entry
    FROM sqlite_master
    WHERE (
            tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
            OR tbl_name = 'folder' COLLATE NOCASE
        )
        AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
    LIMIT -1 OFFSET 0
),
wd_judged(build) AS (
    SELECT CASE
        WHEN wd_graph.current_build IS NULL OR EXISTS (
            SELECT 1
            FROM weakdom_change INDEXED BY weakdom_change_down
            WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
        ) THEN 0
        WHEN (
            SELECT min(instr(wd_graph.seal, entry)) > 0
                AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                AND max(place) = max(place * seals)
            FROM wd_object
        )
        AND (
            wd_graph.schema_changes IS NULL
            OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM sqlite_master) FROM
                pragma_schema_version)
        ) THEN wd_graph.current_build
        ELSE 0
    END
    FROM weakdom_graph wd_graph
    WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
),
wd_in_use(build) AS (
    SELECT coalesce(max(build), json_extract('{}',
        'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
    FROM wd_judged
),
wd_start(node) AS (
    SELECT wd_keys.node FROM wd_keys WHERE wd_keys.node IS NOT NULL
),
wd_given(build, origin, starts) AS (
    SELECT (SELECT build FROM wd_in_use), node, json_group_array(node)
    FROM wd_start
    LIMIT -1 OFFSET 0
),
wd_spans AS (
    SELECT *, CASE WHEN
        (SELECT ways FROM weakdom_build WHERE id = wd_given.build) <> 'up'
        THEN (
            SELECT nullif(json_group_object(
                coalesce(wd_span.high - wd_span.length, wd_label.down_high - wd_label.down_length) || '',
                coalesce(wd_span.high, wd_label.down_high)
            ), '{}')
            FROM (SELECT 1)
            LEFT JOIN weakdom_label wd_label
                ON wd_label.build_id = wd_given.build AND wd_label.node = +wd_given.origin
            LEFT JOIN weakdom_span wd_span
                ON wd_span.build_id = wd_label.build_id
                AND wd_span.owner = wd_label.down_position
            WHERE wd_label.down_complete
        )
    END AS spans
    FROM  wd_given
    LIMIT -1 OFFSET 0
),
wd_checked AS (
    SELECT *, spans IS NOT NULL AND NOT EXISTS (
        SELECT 1
        FROM json_each(wd_spans.spans) wd_range
        CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_down
            ON wd_change.down_position IS NOT NULL
            AND (wd_change.graph_id, wd_change.build_id, wd_change.down_position) >= (1, +wd_spans.build,
                +CAST(wd_range.key AS integer))
            AND (wd_change.graph_id, wd_change.build_id, wd_change.down_position) < (1, +wd_spans.build,
                +wd_range.value)
        WHERE NOT (EXISTS (
            SELECT 1
            FROM (SELECT 1 LIMIT 1) wd_once
            LEFT JOIN weakdom_label wd_source
                ON wd_source.build_id = wd_spans.build AND wd_source.node = iif(CAST(wd_change.source AS
                    integer) = wd_change.source, CAST(wd_change.source AS integer), wd_change.source)
            LEFT JOIN weakdom_label wd_target
                ON wd_target.build_id = wd_spans.build AND wd_target.node = iif(CAST(wd_change.target AS
                    integer) = wd_change.target, CAST(wd_change.target AS integer), wd_change.target)
            WHERE wd_source.down_high - wd_target.down_position BETWEEN 1 AND wd_source.down_length
                OR wd_target.down_position >= (
                    SELECT wd_span.high - wd_span.length
                    FROM weakdom_span wd_span
                    WHERE wd_span.build_id = wd_source.build_id
                        AND wd_span.owner = wd_source.down_position
                        AND wd_span.high > wd_target.down_position
                    ORDER BY wd_span.high
                    LIMIT 1
                )
        ) AND (
            (
                SELECT 1
                FROM "folder" wd_edge
                WHERE wd_edge."parent_id" = iif(CAST(wd_change.source AS integer) = wd_change.source,
                    CAST(wd_change.source AS integer), wd_change.source)
                    AND wd_edge."id" = iif(CAST(wd_change.target AS integer) = wd_change.target,
                        CAST(wd_change.target AS integer), wd_change.target) AND wd_edge."parent_id" IS NOT
                        NULL AND wd_edge."id" IS NOT NULL
                LIMIT 1
            ) IS NOT NULL
        ))
        UNION ALL
        SELECT 1
        FROM json_each(wd_spans.starts) wd_item
        LEFT JOIN weakdom_label wd_label
            ON wd_label.build_id = wd_spans.build AND wd_label.node = +wd_item.value
        WHERE wd_label.node IS NULL
    ) AS is_whole
    FROM wd_spans
    LIMIT -1 OFFSET 0
),
wd_measured AS (
    SELECT *, (
        SELECT total(wd_range.value - CAST(wd_range.key AS integer)) FROM json_each(iif(is_whole, NULL,
            spans)) wd_range
    ) / (SELECT spacing FROM weakdom_build WHERE id = wd_checked.build) AS size
    FROM wd_checked
    LIMIT -1 OFFSET 0
),
wd_gathered AS (
    SELECT *, CASE WHEN 1 AND NOT is_whole
        AND size >= 128 + 8 * (
            SELECT count(*) FROM json_each(wd_measured.spans)
        )
        THEN (
            WITH wd_range(low, high) AS NOT MATERIALIZED (
                SELECT CAST(key AS integer), value FROM json_each(wd_measured.spans)
            ),
            wd_bounded AS (
                SELECT *, coalesce((
                    SELECT min(high)
                    FROM weakdom_touched
                    WHERE build_id = wd_measured.build AND way = 0 AND high >= wd_range.high
                ), high) AS last
                FROM wd_range
            ), wd_overlap(low, high) AS (
                SELECT max(wd_touched.low, wd_bounded.low), min(wd_touched.high, wd_bounded.high)
                FROM wd_bounded
                CROSS JOIN weakdom_touched wd_touched
                    ON (wd_touched.build_id, wd_touched.way, wd_touched.high) > (+wd_measured.build, 0,
                        +wd_bounded.low)
                    AND (wd_touched.build_id, wd_touched.way, wd_touched.high) <= (+wd_measured.build, 0,
                        +wd_bounded.last)
                WHERE likelihood(wd_touched.low < wd_bounded.high, 0.00000001)
            ), wd_entrance(node) AS (
                SELECT +wd_found.node
                FROM wd_overlap
                CROSS JOIN weakdom_label wd_found INDEXED BY weakdom_label_down
                    ON wd_found.build_id = wd_measured.build
                    AND wd_found.down_position >= wd_overlap.low
                    AND wd_found.down_position < wd_overlap.high
                UNION ALL
                SELECT iif(CAST(wd_change.target AS integer) = wd_change.target, CAST(wd_change.target AS
                    integer), wd_change.target)
                FROM wd_range
                CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_down
                    ON wd_change.down_position IS NOT NULL
                    AND (wd_change.graph_id, wd_change.build_id, wd_change.down_position) >= (1,
                        +wd_measured.build, +wd_range.low)
                    AND (wd_change.graph_id, wd_change.build_id, wd_change.down_position) < (1,
                        +wd_measured.build, +wd_range.high)
            )
            SELECT iif(count(*) * 4 < wd_measured.size, json_group_array(node), NULL)
            FROM wd_entrance
        )
    END AS entrances
    FROM wd_measured
    LIMIT -1 OFFSET 0
),
wd_entrances AS (
    SELECT *, EXISTS (
        SELECT 1
        FROM json_each(wd_gathered.entrances) wd_item
        WHERE EXISTS (
            SELECT +wd_edge."parent_id" AS node
            FROM (SELECT 1 LIMIT 1) wd_once
            CROSS JOIN "folder" wd_edge
                ON wd_edge."id" = +wd_item.value
                AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                AND likelihood(+wd_item.value IS NOT NULL, 0.00000001)
            LIMIT 1 OFFSET 32
        )
    ) AS has_hub
    FROM wd_gathered
),
wd_scanned AS (
    SELECT build, origin, starts, is_whole, entrances, CASE
        WHEN is_whole THEN spans
        WHEN entrances IS NULL OR has_hub THEN NULL
        ELSE (
            WITH wd_range(low, high) AS NOT MATERIALIZED (
                SELECT CAST(key AS integer), value FROM json_each(wd_entrances.spans)
            ),
            wd_begun(low, high) AS (
                SELECT low, high FROM wd_range
                UNION ALL
                SELECT wd_touched.high, wd_range.high
                FROM wd_range
                CROSS JOIN weakdom_touched wd_touched
                    ON (wd_touched.build_id, wd_touched.way, wd_touched.high) > (+wd_entrances.build, 0,
                        +wd_range.low)
                    AND (wd_touched.build_id, wd_touched.way, wd_touched.high) <= (+wd_entrances.build, 0,
                        +wd_range.high - 1)
            )
            SELECT json_group_object(low || '', min(high, stop))
            FROM (
                SELECT *, coalesce((
                    SELECT wd_next.low
                    FROM weakdom_touched wd_next
                    WHERE wd_next.build_id = wd_entrances.build AND wd_next.way = 0
                        AND wd_next.high > wd_begun.low
                    ORDER BY wd_next.high
                    LIMIT 1
                ), 1 << 31) AS stop
                FROM wd_begun
            )
            WHERE low < stop
        )
    END AS spans
    FROM wd_entrances
    LIMIT -1 OFFSET 0
),
wd_seeded AS (
    SELECT build, origin, spans, CASE
        WHEN is_whole THEN NULL
        WHEN spans IS NULL THEN starts
        ELSE (
            WITH wd_tested(node, placed, must_be_inside) AS (
                SELECT +value, +value, 0 FROM json_each(wd_scanned.starts)
                UNION ALL
                SELECT +wd_item.value, +wd_edge."parent_id", 1
                FROM json_each(wd_scanned.entrances) wd_item
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."id" = +wd_item.value
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(+wd_item.value IS NOT NULL, 0.00000001)
            ), wd_event(position, high, node, must_be_inside) AS (
                SELECT CAST(key AS integer), value, NULL, NULL FROM json_each(wd_scanned.spans)
                UNION ALL
                SELECT wd_label.down_position, NULL, wd_tested.node, must_be_inside
                FROM wd_tested
                LEFT JOIN weakdom_label wd_label
                    ON wd_label.build_id = wd_scanned.build AND wd_label.node = wd_tested.placed
            ), wd_placed AS (
                SELECT *, position < max(high) OVER (ORDER BY position) AS is_inside FROM wd_event
            )
            SELECT json_group_array(node) FROM wd_placed WHERE coalesce(is_inside, 0) = must_be_inside
        )
    END AS seeds
    FROM wd_scanned
    LIMIT -1 OFFSET 0
),
wd_plan(build, origin, spans, walked) AS (
    SELECT build, origin, spans, CASE WHEN seeds IS NOT NULL THEN (
        WITH RECURSIVE wd_walk(node) AS (
            SELECT +wd_item.value FROM json_each(wd_seeded.seeds) wd_item
            UNION
            SELECT +wd_edge."id"
            FROM wd_walk
            CROSS JOIN "folder" wd_edge
                ON wd_edge."parent_id" = wd_walk.node
                AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
        )
        SELECT json_group_array(node) FROM wd_walk
    ) END
    FROM wd_seeded
    LIMIT -1 OFFSET 0
),
wd_piece(build, origin, low, high, node) AS (
    SELECT wd_plan.build, wd_plan.origin,
        iif(wd_part.value, CAST(wd_item.key AS integer), NULL),
        iif(wd_part.value, wd_item.value, NULL),
        iif(wd_part.value, NULL, wd_item.value)
    FROM wd_plan
    CROSS JOIN json_each('[true, false]') wd_part
    CROSS JOIN json_each(iif(wd_part.value, wd_plan.spans, wd_plan.walked)) wd_item
    LIMIT -1 OFFSET 0
),
wd_listed(build, origin, node) AS (
    SELECT wd_piece.build, wd_piece.origin, coalesce(wd_piece.node, wd_found.node)
    FROM wd_piece
    LEFT JOIN weakdom_label wd_found INDEXED BY weakdom_label_down
        ON wd_found.build_id = wd_piece.build
        AND wd_found.down_position >= wd_piece.low
        AND wd_found.down_position < wd_piece.high
    WHERE coalesce(wd_piece.node, wd_found.node) IS NOT NULL
)
SELECT CAST(wd_listed.node AS bigint) AS node
FROM wd_listed
WHERE 1 = 1
    AND wd_listed.node <> wd_listed.origin
LIMIT -1;

-- Printed as ancestors
WITH wd_keys(node) AS (SELECT iif(CAST(:target AS integer) = :target, CAST(:target AS integer), :target)),
wd_object AS (
    SELECT rowid AS place, tbl_name,
        name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
        CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
            WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
            ELSE sql
        END AS entry
    FROM sqlite_master
    WHERE (
            tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
            OR tbl_name = 'folder' COLLATE NOCASE
        )
        AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
    LIMIT -1 OFFSET 0
),
wd_judged(build) AS (
    SELECT CASE
        WHEN wd_graph.current_build IS NULL OR EXISTS (
            SELECT 1
            FROM weakdom_change INDEXED BY weakdom_change_down
            WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
        ) THEN 0
        WHEN (
            SELECT min(instr(wd_graph.seal, entry)) > 0
                AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                AND max(place) = max(place * seals)
            FROM wd_object
        )
        AND (
            wd_graph.schema_changes IS NULL
            OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM sqlite_master) FROM
                pragma_schema_version)
        ) THEN wd_graph.current_build
        ELSE 0
    END
    FROM weakdom_graph wd_graph
    WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
),
wd_in_use(build) AS (
    SELECT coalesce(max(build), json_extract('{}',
        'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
    FROM wd_judged
),
wd_start(node) AS (
    SELECT wd_keys.node FROM wd_keys WHERE wd_keys.node IS NOT NULL
),
wd_given(build, origin, starts) AS (
    SELECT (SELECT build FROM wd_in_use), node, json_group_array(node)
    FROM wd_start
    LIMIT -1 OFFSET 0
),
wd_spans AS (
    SELECT *, CASE WHEN
        (SELECT ways FROM weakdom_build WHERE id = wd_given.build) <> 'down'
        THEN (
            SELECT nullif(json_group_object(
                coalesce(wd_span.high - wd_span.length, wd_label.up_high - wd_label.up_length) || '',
                coalesce(wd_span.high, wd_label.up_high)
            ), '{}')
            FROM (SELECT 1)
            LEFT JOIN weakdom_label wd_label
                ON wd_label.build_id = wd_given.build AND wd_label.node = +wd_given.origin
            LEFT JOIN weakdom_span wd_span
                ON wd_span.build_id = wd_label.build_id
                AND wd_span.owner = -1 - wd_label.up_position
            WHERE wd_label.up_complete
        )
    END AS spans
    FROM  wd_given
    LIMIT -1 OFFSET 0
),
wd_checked AS (
    SELECT *, spans IS NOT NULL AND NOT EXISTS (
        SELECT 1
        FROM json_each(wd_spans.spans) wd_range
        CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_up
            ON wd_change.up_position IS NOT NULL
            AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) >= (1, +wd_spans.build,
                +CAST(wd_range.key AS integer))
            AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) < (1, +wd_spans.build,
                +wd_range.value)
        WHERE NOT (EXISTS (
            SELECT 1
            FROM (SELECT 1 LIMIT 1) wd_once
            LEFT JOIN weakdom_label wd_target
                ON wd_target.build_id = wd_spans.build AND wd_target.node = iif(CAST(wd_change.target AS
                    integer) = wd_change.target, CAST(wd_change.target AS integer), wd_change.target)
            LEFT JOIN weakdom_label wd_source
                ON wd_source.build_id = wd_spans.build AND wd_source.node = iif(CAST(wd_change.source AS
                    integer) = wd_change.source, CAST(wd_change.source AS integer), wd_change.source)
            WHERE wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                OR wd_source.up_position >= (
                    SELECT wd_span.high - wd_span.length
                    FROM weakdom_span wd_span
                    WHERE wd_span.build_id = wd_target.build_id
                        AND wd_span.owner = -1 - wd_target.up_position
                        AND wd_span.high > wd_source.up_position
                    ORDER BY wd_span.high
                    LIMIT 1
                )
        ) AND (
            (
                SELECT 1
                FROM "folder" wd_edge
                WHERE wd_edge."parent_id" = iif(CAST(wd_change.source AS integer) = wd_change.source,
                    CAST(wd_change.source AS integer), wd_change.source)
                    AND wd_edge."id" = iif(CAST(wd_change.target AS integer) = wd_change.target,
                        CAST(wd_change.target AS integer), wd_change.target) AND wd_edge."parent_id" IS NOT
                        NULL AND wd_edge."id" IS NOT NULL
                LIMIT 1
            ) IS NOT NULL
        ))
        UNION ALL
        SELECT 1
        FROM json_each(wd_spans.starts) wd_item
        LEFT JOIN weakdom_label wd_label
            ON wd_label.build_id = wd_spans.build AND wd_label.node = +wd_item.value
        WHERE wd_label.node IS NULL
    ) AS is_whole
    FROM wd_spans
    LIMIT -1 OFFSET 0
),
wd_measured AS (
    SELECT *, (
        SELECT total(wd_range.value - CAST(wd_range.key AS integer)) FROM json_each(iif(is_whole, NULL,
            spans)) wd_range
    ) / (SELECT spacing FROM weakdom_build WHERE id = wd_checked.build) AS size
    FROM wd_checked
    LIMIT -1 OFFSET 0
),
wd_gathered AS (
    SELECT *, CASE WHEN 1 AND NOT is_whole
        AND size >= 128 + 8 * (
            SELECT count(*) FROM json_each(wd_measured.spans)
        )
        THEN (
            WITH wd_range(low, high) AS NOT MATERIALIZED (
                SELECT CAST(key AS integer), value FROM json_each(wd_measured.spans)
            ),
            wd_bounded AS (
                SELECT *, coalesce((
                    SELECT min(high)
                    FROM weakdom_touched
                    WHERE build_id = wd_measured.build AND way = 1 AND high >= wd_range.high
                ), high) AS last
                FROM wd_range
            ), wd_overlap(low, high) AS (
                SELECT max(wd_touched.low, wd_bounded.low), min(wd_touched.high, wd_bounded.high)
                FROM wd_bounded
                CROSS JOIN weakdom_touched wd_touched
                    ON (wd_touched.build_id, wd_touched.way, wd_touched.high) > (+wd_measured.build, 1,
                        +wd_bounded.low)
                    AND (wd_touched.build_id, wd_touched.way, wd_touched.high) <= (+wd_measured.build, 1,
                        +wd_bounded.last)
                WHERE likelihood(wd_touched.low < wd_bounded.high, 0.00000001)
            ), wd_entrance(node) AS (
                SELECT +wd_found.node
                FROM wd_overlap
                CROSS JOIN weakdom_label wd_found INDEXED BY weakdom_label_up
                    ON wd_found.build_id = wd_measured.build
                    AND wd_found.up_position >= wd_overlap.low
                    AND wd_found.up_position < wd_overlap.high
                UNION ALL
                SELECT iif(CAST(wd_change.source AS integer) = wd_change.source, CAST(wd_change.source AS
                    integer), wd_change.source)
                FROM wd_range
                CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_up
                    ON wd_change.up_position IS NOT NULL
                    AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) >= (1,
                        +wd_measured.build, +wd_range.low)
                    AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) < (1,
                        +wd_measured.build, +wd_range.high)
            )
            SELECT iif(count(*) * 4 < wd_measured.size, json_group_array(node), NULL)
            FROM wd_entrance
        )
    END AS entrances
    FROM wd_measured
    LIMIT -1 OFFSET 0
),
wd_entrances AS (
    SELECT *, EXISTS (
        SELECT 1
        FROM json_each(wd_gathered.entrances) wd_item
        WHERE EXISTS (
            SELECT +wd_edge."id" AS node
            FROM (SELECT 1 LIMIT 1) wd_once
            CROSS JOIN "folder" wd_edge
                ON wd_edge."parent_id" = +wd_item.value
                AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                AND likelihood(+wd_item.value IS NOT NULL, 0.00000001)
            LIMIT 1 OFFSET 32
        )
    ) AS has_hub
    FROM wd_gathered
),
wd_scanned AS (
    SELECT build, origin, starts, is_whole, entrances, CASE
        WHEN is_whole THEN spans
        WHEN entrances IS NULL OR has_hub THEN NULL
        ELSE (
            WITH wd_range(low, high) AS NOT MATERIALIZED (
                SELECT CAST(key AS integer), value FROM json_each(wd_entrances.spans)
            ),
            wd_begun(low, high) AS (
                SELECT low, high FROM wd_range
                UNION ALL
                SELECT wd_touched.high, wd_range.high
                FROM wd_range
                CROSS JOIN weakdom_touched wd_touched
                    ON (wd_touched.build_id, wd_touched.way, wd_touched.high) > (+wd_entrances.build, 1,
                        +wd_range.low)
                    AND (wd_touched.build_id, wd_touched.way, wd_touched.high) <= (+wd_entrances.build, 1,
                        +wd_range.high - 1)
            )
            SELECT json_group_object(low || '', min(high, stop))
            FROM (
                SELECT *, coalesce((
                    SELECT wd_next.low
                    FROM weakdom_touched wd_next
                    WHERE wd_next.build_id = wd_entrances.build AND wd_next.way = 1
                        AND wd_next.high > wd_begun.low
                    ORDER BY wd_next.high
                    LIMIT 1
                ), 1 << 31) AS stop
                FROM wd_begun
            )
            WHERE low < stop
        )
    END AS spans
    FROM wd_entrances
    LIMIT -1 OFFSET 0
),
wd_seeded AS (
    SELECT build, origin, spans, CASE
        WHEN is_whole THEN NULL
        WHEN spans IS NULL THEN starts
        ELSE (
            WITH wd_tested(node, placed, must_be_inside) AS (
                SELECT +value, +value, 0 FROM json_each(wd_scanned.starts)
                UNION ALL
                SELECT +wd_item.value, +wd_edge."id", 1
                FROM json_each(wd_scanned.entrances) wd_item
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."parent_id" = +wd_item.value
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(+wd_item.value IS NOT NULL, 0.00000001)
            ), wd_event(position, high, node, must_be_inside) AS (
                SELECT CAST(key AS integer), value, NULL, NULL FROM json_each(wd_scanned.spans)
                UNION ALL
                SELECT wd_label.up_position, NULL, wd_tested.node, must_be_inside
                FROM wd_tested
                LEFT JOIN weakdom_label wd_label
                    ON wd_label.build_id = wd_scanned.build AND wd_label.node = wd_tested.placed
            ), wd_placed AS (
                SELECT *, position < max(high) OVER (ORDER BY position) AS is_inside FROM wd_event
            )
            SELECT json_group_array(node) FROM wd_placed WHERE coalesce(is_inside, 0) = must_be_inside
        )
    END AS seeds
    FROM wd_scanned
    LIMIT -1 OFFSET 0
),
wd_plan(build, origin, spans, walked) AS (
    SELECT build, origin, spans, CASE WHEN seeds IS NOT NULL THEN (
        WITH RECURSIVE wd_walk(node) AS (
            SELECT +wd_item.value FROM json_each(wd_seeded.seeds) wd_item
            UNION
            SELECT +wd_edge."parent_id"
            FROM wd_walk
            CROSS JOIN "folder" wd_edge
                ON wd_edge."id" = wd_walk.node
                AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
        )
        SELECT json_group_array(node) FROM wd_walk
    ) END
    FROM wd_seeded
    LIMIT -1 OFFSET 0
),
wd_piece(build, origin, low, high, node) AS (
    SELECT wd_plan.build, wd_plan.origin,
        iif(wd_part.value, CAST(wd_item.key AS integer), NULL),
        iif(wd_part.value, wd_item.value, NULL),
        iif(wd_part.value, NULL, wd_item.value)
    FROM wd_plan
    CROSS JOIN json_each('[true, false]') wd_part
    CROSS JOIN json_each(iif(wd_part.value, wd_plan.spans, wd_plan.walked)) wd_item
    LIMIT -1 OFFSET 0
),
wd_listed(build, origin, node) AS (
    SELECT wd_piece.build, wd_piece.origin, coalesce(wd_piece.node, wd_found.node)
    FROM wd_piece
    LEFT JOIN weakdom_label wd_found INDEXED BY weakdom_label_up
        ON wd_found.build_id = wd_piece.build
        AND wd_found.up_position >= wd_piece.low
        AND wd_found.up_position < wd_piece.high
    WHERE coalesce(wd_piece.node, wd_found.node) IS NOT NULL
)
SELECT CAST(wd_listed.node AS bigint) AS node
FROM wd_listed
WHERE 1 = 1
    AND wd_listed.node <> wd_listed.origin
LIMIT -1;

-- Printed as descendant_depths
SELECT CAST(wd_listed.node AS bigint) AS node, wd_listed.depth
FROM (
    WITH RECURSIVE wd_walk(node, low_digit, middle_digit, high_digit) AS (
        SELECT iif(CAST(:source AS integer) = :source, CAST(:source AS integer), :source), '' COLLATE RTRIM,
            '' COLLATE RTRIM, '' COLLATE RTRIM
        UNION
        SELECT +wd_edge."id",
            iif(length(wd_walk.low_digit) = 63, '', wd_walk.low_digit || ' ') COLLATE RTRIM,
            CASE WHEN length(wd_walk.low_digit) < 63 THEN wd_walk.middle_digit
                WHEN length(wd_walk.middle_digit) < 63 THEN wd_walk.middle_digit || ' ' ELSE '' END COLLATE
                    RTRIM,
            iif(length(wd_walk.low_digit) = 63 AND length(wd_walk.middle_digit) = 63,
                wd_walk.high_digit || ' ', wd_walk.high_digit) COLLATE RTRIM
        FROM wd_walk wd_walk
        CROSS JOIN "folder" wd_edge
            ON wd_edge."parent_id" = wd_walk.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
    )
    SELECT wd_walk.node, length(wd_walk.high_digit) * 4096 + length(wd_walk.middle_digit) * 64 +
        length(wd_walk.low_digit) AS depth
    FROM wd_walk
    WHERE wd_walk.node IS NOT NULL
        AND (
            WITH wd_object AS (
                SELECT rowid AS place, tbl_name,
                    name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                    CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                        WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                        ELSE sql
                    END AS entry
                FROM sqlite_master
                WHERE (
                        tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                        OR tbl_name = 'folder' COLLATE NOCASE
                    )
                    AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
                LIMIT -1 OFFSET 0
            ),
            wd_judged(build) AS (
                SELECT CASE
                    WHEN wd_graph.current_build IS NULL OR EXISTS (
                        SELECT 1
                        FROM weakdom_change INDEXED BY weakdom_change_down
                        WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                    ) THEN 0
                    WHEN (
                        SELECT min(instr(wd_graph.seal, entry)) > 0
                            AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                            AND max(place) = max(place * seals)
                        FROM wd_object
                    )
                    AND (
                        wd_graph.schema_changes IS NULL
                        OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                            sqlite_master) FROM pragma_schema_version)
                    ) THEN wd_graph.current_build
                    ELSE 0
                END
                FROM weakdom_graph wd_graph
                WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
            ),
            wd_in_use(build) AS (
                SELECT coalesce(max(build), json_extract('{}',
                    'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
                FROM wd_judged
            )
            SELECT build FROM wd_in_use
        ) >= 0
) wd_listed
WHERE wd_listed.depth > 0;

-- Printed as ancestor_depths
SELECT CAST(wd_listed.node AS bigint) AS node, wd_listed.depth
FROM (
    WITH RECURSIVE wd_walk(node, low_digit, middle_digit, high_digit) AS (
        SELECT iif(CAST(:target AS integer) = :target, CAST(:target AS integer), :target), '' COLLATE RTRIM,
            '' COLLATE RTRIM, '' COLLATE RTRIM
        UNION
        SELECT +wd_edge."parent_id",
            iif(length(wd_walk.low_digit) = 63, '', wd_walk.low_digit || ' ') COLLATE RTRIM,
            CASE WHEN length(wd_walk.low_digit) < 63 THEN wd_walk.middle_digit
                WHEN length(wd_walk.middle_digit) < 63 THEN wd_walk.middle_digit || ' ' ELSE '' END COLLATE
                    RTRIM,
            iif(length(wd_walk.low_digit) = 63 AND length(wd_walk.middle_digit) = 63,
                wd_walk.high_digit || ' ', wd_walk.high_digit) COLLATE RTRIM
        FROM wd_walk wd_walk
        CROSS JOIN "folder" wd_edge
            ON wd_edge."id" = wd_walk.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
    )
    SELECT wd_walk.node, length(wd_walk.high_digit) * 4096 + length(wd_walk.middle_digit) * 64 +
        length(wd_walk.low_digit) AS depth
    FROM wd_walk
    WHERE wd_walk.node IS NOT NULL
        AND (
            WITH wd_object AS (
                SELECT rowid AS place, tbl_name,
                    name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                    CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                        WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                        ELSE sql
                    END AS entry
                FROM sqlite_master
                WHERE (
                        tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                        OR tbl_name = 'folder' COLLATE NOCASE
                    )
                    AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
                LIMIT -1 OFFSET 0
            ),
            wd_judged(build) AS (
                SELECT CASE
                    WHEN wd_graph.current_build IS NULL OR EXISTS (
                        SELECT 1
                        FROM weakdom_change INDEXED BY weakdom_change_down
                        WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                    ) THEN 0
                    WHEN (
                        SELECT min(instr(wd_graph.seal, entry)) > 0
                            AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                            AND max(place) = max(place * seals)
                        FROM wd_object
                    )
                    AND (
                        wd_graph.schema_changes IS NULL
                        OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                            sqlite_master) FROM pragma_schema_version)
                    ) THEN wd_graph.current_build
                    ELSE 0
                END
                FROM weakdom_graph wd_graph
                WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
            ),
            wd_in_use(build) AS (
                SELECT coalesce(max(build), json_extract('{}',
                    'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
                FROM wd_judged
            )
            SELECT build FROM wd_in_use
        ) >= 0
) wd_listed
WHERE wd_listed.depth > 0;

-- Printed as distance
WITH RECURSIVE wd_asked AS MATERIALIZED (
    SELECT (
        WITH wd_object AS (
            SELECT rowid AS place, tbl_name,
                name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                    WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                    ELSE sql
                END AS entry
            FROM sqlite_master
            WHERE (
                    tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                    OR tbl_name = 'folder' COLLATE NOCASE
                )
                AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
            LIMIT -1 OFFSET 0
        ),
        wd_judged(build) AS (
            SELECT CASE
                WHEN wd_graph.current_build IS NULL OR EXISTS (
                    SELECT 1
                    FROM weakdom_change INDEXED BY weakdom_change_down
                    WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                ) THEN 0
                WHEN (
                    SELECT min(instr(wd_graph.seal, entry)) > 0
                        AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                        AND max(place) = max(place * seals)
                    FROM wd_object
                )
                AND (
                    wd_graph.schema_changes IS NULL
                    OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                        sqlite_master) FROM pragma_schema_version)
                ) THEN wd_graph.current_build
                ELSE 0
            END
            FROM weakdom_graph wd_graph
            WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
        ),
        wd_in_use(build) AS (
            SELECT coalesce(max(build), json_extract('{}',
                'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
            FROM wd_judged
        )
        SELECT build FROM wd_in_use
    ) AS build, iif(CAST(:source AS integer) = :source, CAST(:source AS integer), :source) AS source,
        iif(CAST(:target AS integer) = :target, CAST(:target AS integer), :target) AS target
),
wd_pair AS MATERIALIZED (
    SELECT wd_asked.*, coalesce(wd_target.up_size <= wd_source.down_size, 1) AS is_up
    FROM wd_asked
    LEFT JOIN weakdom_label wd_source
        ON wd_source.build_id = wd_asked.build AND wd_source.node = wd_asked.source
    LEFT JOIN weakdom_label wd_target
        ON wd_target.build_id = wd_asked.build AND wd_target.node = wd_asked.target
    WHERE wd_asked.source IS NOT NULL AND wd_asked.target IS NOT NULL
        AND coalesce(wd_asked.source = wd_asked.target OR coalesce(
            CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                SELECT wd_next.low
                FROM weakdom_touched wd_next
                WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                    AND wd_next.high > wd_target.down_position
                ORDER BY wd_next.high
                LIMIT 1
            ), 1 << 31) THEN
                CASE
                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                    WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND wd_source.down_length
                        OR wd_target.down_position >= (
                            SELECT wd_span.high - wd_span.length
                            FROM weakdom_span wd_span
                            WHERE wd_span.build_id = wd_source.build_id
                                AND wd_span.owner = wd_source.down_position
                                AND wd_span.high > wd_target.down_position
                            ORDER BY wd_span.high
                            LIMIT 1
                        ) THEN 1
                    WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                END
            END,
            CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                SELECT wd_next.low
                FROM weakdom_touched wd_next
                WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                    AND wd_next.high > wd_source.up_position
                ORDER BY wd_next.high
                LIMIT 1
            ), 1 << 31) THEN
                CASE
                    WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                        OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                        OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                        OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                    WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                        OR wd_source.up_position >= (
                            SELECT wd_span.high - wd_span.length
                            FROM weakdom_span wd_span
                            WHERE wd_span.build_id = wd_target.build_id
                                AND wd_span.owner = -1 - wd_target.up_position
                                AND wd_span.high > wd_source.up_position
                            ORDER BY wd_span.high
                            LIMIT 1
                        ) THEN 1
                    WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                END
            END
        ), 1)
),
wd_down(node, low_digit, middle_digit, high_digit) AS (
    SELECT source, '' COLLATE RTRIM, '' COLLATE RTRIM, '' COLLATE RTRIM FROM wd_pair WHERE NOT is_up
    UNION
    SELECT +wd_edge."id",
        iif(length(wd_walk.low_digit) = 63, '', wd_walk.low_digit || ' ') COLLATE RTRIM,
        CASE WHEN length(wd_walk.low_digit) < 63 THEN wd_walk.middle_digit
            WHEN length(wd_walk.middle_digit) < 63 THEN wd_walk.middle_digit || ' ' ELSE '' END COLLATE RTRIM,
        iif(length(wd_walk.low_digit) = 63 AND length(wd_walk.middle_digit) = 63,
            wd_walk.high_digit || ' ', wd_walk.high_digit) COLLATE RTRIM
    FROM wd_down wd_walk
    CROSS JOIN "folder" wd_edge
        ON wd_edge."parent_id" = wd_walk.node
        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
        AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
),
wd_up(node, low_digit, middle_digit, high_digit) AS (
    SELECT target, '' COLLATE RTRIM, '' COLLATE RTRIM, '' COLLATE RTRIM FROM wd_pair WHERE is_up
    UNION
    SELECT +wd_edge."parent_id",
        iif(length(wd_walk.low_digit) = 63, '', wd_walk.low_digit || ' ') COLLATE RTRIM,
        CASE WHEN length(wd_walk.low_digit) < 63 THEN wd_walk.middle_digit
            WHEN length(wd_walk.middle_digit) < 63 THEN wd_walk.middle_digit || ' ' ELSE '' END COLLATE RTRIM,
        iif(length(wd_walk.low_digit) = 63 AND length(wd_walk.middle_digit) = 63,
            wd_walk.high_digit || ' ', wd_walk.high_digit) COLLATE RTRIM
    FROM wd_up wd_walk
    CROSS JOIN "folder" wd_edge
        ON wd_edge."id" = wd_walk.node
        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
        AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
)
SELECT coalesce(
    (
        SELECT length(wd_walk.high_digit) * 4096 + length(wd_walk.middle_digit) * 64 +
            length(wd_walk.low_digit)
        FROM wd_down wd_walk
        WHERE wd_walk.node = (SELECT target FROM wd_asked)
        LIMIT 1
    ),
    (
        SELECT length(wd_walk.high_digit) * 4096 + length(wd_walk.middle_digit) * 64 +
            length(wd_walk.low_digit)
        FROM wd_up wd_walk
        WHERE wd_walk.node = (SELECT source FROM wd_asked)
        LIMIT 1
    )
) AS distance;

-- Printed as between
SELECT CAST(wd_listed.node AS bigint) AS node
FROM (
    WITH RECURSIVE wd_asked AS MATERIALIZED (
        SELECT (
            WITH wd_object AS (
                SELECT rowid AS place, tbl_name,
                    name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                    CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                        WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                        ELSE sql
                    END AS entry
                FROM sqlite_master
                WHERE (
                        tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                        OR tbl_name = 'folder' COLLATE NOCASE
                    )
                    AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
                LIMIT -1 OFFSET 0
            ),
            wd_judged(build) AS (
                SELECT CASE
                    WHEN wd_graph.current_build IS NULL OR EXISTS (
                        SELECT 1
                        FROM weakdom_change INDEXED BY weakdom_change_down
                        WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                    ) THEN 0
                    WHEN (
                        SELECT min(instr(wd_graph.seal, entry)) > 0
                            AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                            AND max(place) = max(place * seals)
                        FROM wd_object
                    )
                    AND (
                        wd_graph.schema_changes IS NULL
                        OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                            sqlite_master) FROM pragma_schema_version)
                    ) THEN wd_graph.current_build
                    ELSE 0
                END
                FROM weakdom_graph wd_graph
                WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
            ),
            wd_in_use(build) AS (
                SELECT coalesce(max(build), json_extract('{}',
                    'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
                FROM wd_judged
            )
            SELECT build FROM wd_in_use
        ) AS build, iif(CAST(:source AS integer) = :source, CAST(:source AS integer), :source) AS source,
            iif(CAST(:target AS integer) = :target, CAST(:target AS integer), :target) AS target
    ),
    wd_pair AS MATERIALIZED (
        SELECT wd_asked.*,
            coalesce(wd_target.up_size <= wd_source.down_size, 1) AS is_up,
            wd_asked.source = wd_asked.target OR coalesce(
                CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                    SELECT wd_next.low
                    FROM weakdom_touched wd_next
                    WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                        AND wd_next.high > wd_target.down_position
                    ORDER BY wd_next.high
                    LIMIT 1
                ), 1 << 31) THEN
                    CASE
                        WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                            OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                            OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                            OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                        WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND wd_source.down_length
                            OR wd_target.down_position >= (
                                SELECT wd_span.high - wd_span.length
                                FROM weakdom_span wd_span
                                WHERE wd_span.build_id = wd_source.build_id
                                    AND wd_span.owner = wd_source.down_position
                                    AND wd_span.high > wd_target.down_position
                                ORDER BY wd_span.high
                                LIMIT 1
                            ) THEN 1
                        WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                    END
                END,
                CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                    SELECT wd_next.low
                    FROM weakdom_touched wd_next
                    WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                        AND wd_next.high > wd_source.up_position
                    ORDER BY wd_next.high
                    LIMIT 1
                ), 1 << 31) THEN
                    CASE
                        WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                            OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                            OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                            OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                        WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                            OR wd_source.up_position >= (
                                SELECT wd_span.high - wd_span.length
                                FROM weakdom_span wd_span
                                WHERE wd_span.build_id = wd_target.build_id
                                    AND wd_span.owner = -1 - wd_target.up_position
                                    AND wd_span.high > wd_source.up_position
                                ORDER BY wd_span.high
                                LIMIT 1
                            ) THEN 1
                        WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                    END
                END
            ) AS verdict,
            wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                SELECT wd_next.low
                FROM weakdom_touched wd_next
                WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                    AND wd_next.high > wd_target.down_position
                ORDER BY wd_next.high
                LIMIT 1
            ), 1 << 31) AS is_sure_down,
            wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                SELECT wd_next.low
                FROM weakdom_touched wd_next
                WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                    AND wd_next.high > wd_source.up_position
                ORDER BY wd_next.high
                LIMIT 1
            ), 1 << 31) AS is_sure_up
        FROM wd_asked
        LEFT JOIN weakdom_label wd_source
            ON wd_source.build_id = wd_asked.build AND wd_source.node = wd_asked.source
        LEFT JOIN weakdom_label wd_target
            ON wd_target.build_id = wd_asked.build AND wd_target.node = wd_asked.target
        WHERE wd_asked.source IS NOT NULL AND wd_asked.target IS NOT NULL
    ),
    wd_down(node, is_sure, verdict) AS (
        SELECT source, is_sure_down, verdict FROM wd_pair WHERE NOT is_up
        UNION
        SELECT +wd_edge."id", wd_walk.is_sure,
            +wd_edge."id" = wd_pair.target OR coalesce(
                CASE WHEN wd_walk.is_sure THEN
                    CASE
                        WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                            OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                            OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                            OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                        WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND wd_source.down_length
                            OR wd_target.down_position >= (
                                SELECT wd_span.high - wd_span.length
                                FROM weakdom_span wd_span
                                WHERE wd_span.build_id = wd_source.build_id
                                    AND wd_span.owner = wd_source.down_position
                                    AND wd_span.high > wd_target.down_position
                                ORDER BY wd_span.high
                                LIMIT 1
                            ) THEN 1
                        WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                    END
                END,
                CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                    SELECT wd_next.low
                    FROM weakdom_touched wd_next
                    WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                        AND wd_next.high > wd_source.up_position
                    ORDER BY wd_next.high
                    LIMIT 1
                ), 1 << 31) THEN
                    CASE
                        WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                            OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                            OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                            OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                        WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                            OR wd_source.up_position >= (
                                SELECT wd_span.high - wd_span.length
                                FROM weakdom_span wd_span
                                WHERE wd_span.build_id = wd_target.build_id
                                    AND wd_span.owner = -1 - wd_target.up_position
                                    AND wd_span.high > wd_source.up_position
                                ORDER BY wd_span.high
                                LIMIT 1
                            ) THEN 1
                        WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                    END
                END
            )
        FROM wd_down wd_walk
        CROSS JOIN wd_pair
        CROSS JOIN "folder" wd_edge
            ON wd_edge."parent_id" = wd_walk.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
        LEFT JOIN weakdom_label wd_source
            ON wd_source.build_id = wd_pair.build AND wd_source.node = +wd_edge."id"
        LEFT JOIN weakdom_label wd_target
            ON wd_target.build_id = wd_pair.build AND wd_target.node = wd_pair.target
        WHERE coalesce(wd_walk.verdict, 1)
            AND likelihood(wd_pair.target IS NOT NULL, 0.00000001)
    ),
    wd_up(node, is_sure, verdict) AS (
        SELECT target, is_sure_up, verdict FROM wd_pair WHERE is_up
        UNION
        SELECT +wd_edge."parent_id", wd_walk.is_sure,
            +wd_edge."parent_id" = wd_pair.source OR coalesce(
                CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                    SELECT wd_next.low
                    FROM weakdom_touched wd_next
                    WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                        AND wd_next.high > wd_target.down_position
                    ORDER BY wd_next.high
                    LIMIT 1
                ), 1 << 31) THEN
                    CASE
                        WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                            OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                            OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                            OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                        WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND wd_source.down_length
                            OR wd_target.down_position >= (
                                SELECT wd_span.high - wd_span.length
                                FROM weakdom_span wd_span
                                WHERE wd_span.build_id = wd_source.build_id
                                    AND wd_span.owner = wd_source.down_position
                                    AND wd_span.high > wd_target.down_position
                                ORDER BY wd_span.high
                                LIMIT 1
                            ) THEN 1
                        WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                    END
                END,
                CASE WHEN wd_walk.is_sure THEN
                    CASE
                        WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                            OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                            OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                            OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                        WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                            OR wd_source.up_position >= (
                                SELECT wd_span.high - wd_span.length
                                FROM weakdom_span wd_span
                                WHERE wd_span.build_id = wd_target.build_id
                                    AND wd_span.owner = -1 - wd_target.up_position
                                    AND wd_span.high > wd_source.up_position
                                ORDER BY wd_span.high
                                LIMIT 1
                            ) THEN 1
                        WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                    END
                END
            )
        FROM wd_up wd_walk
        CROSS JOIN wd_pair
        CROSS JOIN "folder" wd_edge
            ON wd_edge."id" = wd_walk.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
        LEFT JOIN weakdom_label wd_target
            ON wd_target.build_id = wd_pair.build AND wd_target.node = +wd_edge."parent_id"
        LEFT JOIN weakdom_label wd_source
            ON wd_source.build_id = wd_pair.build AND wd_source.node = wd_pair.source
        WHERE coalesce(wd_walk.verdict, 1)
            AND likelihood(wd_pair.source IS NOT NULL, 0.00000001)
    ),
    wd_box AS MATERIALIZED (
        SELECT wd_walk.node,
            wd_walk.verdict IS NOT NULL AS is_sure,
            0 AS is_up,
            wd_walk.node = (SELECT target FROM wd_asked) AS is_goal
        FROM wd_down wd_walk
        WHERE coalesce(wd_walk.verdict, 1)
        UNION ALL SELECT wd_walk.node,
            wd_walk.verdict IS NOT NULL AS is_sure,
            1 AS is_up,
            wd_walk.node = (SELECT source FROM wd_asked) AS is_goal
        FROM wd_up wd_walk
        WHERE coalesce(wd_walk.verdict, 1)
    )
    , wd_back_down(node) AS (
        SELECT (node COLLATE BINARY)
        FROM wd_box
        WHERE is_goal AND is_up AND EXISTS (SELECT 1 FROM wd_box WHERE NOT is_sure)
        UNION
        SELECT +wd_edge."id"
        FROM wd_back_down wd_walk
        CROSS JOIN "folder" wd_edge
            ON wd_edge."parent_id" = wd_walk.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
        WHERE coalesce(+wd_edge."id" IN (SELECT node FROM wd_box), 0)
    )
    , wd_back_up(node) AS (
        SELECT (node COLLATE BINARY)
        FROM wd_box
        WHERE is_goal AND NOT is_up AND EXISTS (SELECT 1 FROM wd_box WHERE NOT is_sure)
        UNION
        SELECT +wd_edge."parent_id"
        FROM wd_back_up wd_walk
        CROSS JOIN "folder" wd_edge
            ON wd_edge."id" = wd_walk.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
        WHERE coalesce(+wd_edge."parent_id" IN (SELECT node FROM wd_box), 0)
    )
    SELECT node FROM wd_box WHERE is_sure
    UNION SELECT node FROM wd_back_down
    UNION SELECT node FROM wd_back_up
) wd_listed
WHERE 1 = 1;

-- Printed as common_ancestors
SELECT CAST(wd_listed.node AS bigint) AS node
FROM (
    WITH wd_origin(node) AS MATERIALIZED (
        SELECT DISTINCT node
        FROM (
            WITH wd_keys AS (SELECT iif(CAST(:source AS integer) = :source, CAST(:source AS integer), :source)
                AS node UNION ALL SELECT iif(CAST(:target AS integer) = :target, CAST(:target AS integer),
                :target)) SELECT wd_keys.node AS node FROM wd_keys
        ) wd_given
        WHERE node IS NOT NULL
    ),
    wd_once(build) AS MATERIALIZED (
        SELECT coalesce(max(id), 0)
        FROM weakdom_build
        WHERE id = (
            WITH wd_object AS (
                SELECT rowid AS place, tbl_name,
                    name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                    CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                        WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                        ELSE sql
                    END AS entry
                FROM sqlite_master
                WHERE (
                        tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                        OR tbl_name = 'folder' COLLATE NOCASE
                    )
                    AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
                LIMIT -1 OFFSET 0
            ),
            wd_judged(build) AS (
                SELECT CASE
                    WHEN wd_graph.current_build IS NULL OR EXISTS (
                        SELECT 1
                        FROM weakdom_change INDEXED BY weakdom_change_down
                        WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                    ) THEN 0
                    WHEN (
                        SELECT min(instr(wd_graph.seal, entry)) > 0
                            AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                            AND max(place) = max(place * seals)
                        FROM wd_object
                    )
                    AND (
                        wd_graph.schema_changes IS NULL
                        OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                            sqlite_master) FROM pragma_schema_version)
                    ) THEN wd_graph.current_build
                    ELSE 0
                END
                FROM weakdom_graph wd_graph
                WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
            ),
            wd_in_use(build) AS (
                SELECT coalesce(max(build), json_extract('{}',
                    'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
                FROM wd_judged
            )
            SELECT build FROM wd_in_use
        ) AND ways <> 'down'
    ),
    wd_each AS MATERIALIZED (
        SELECT wd_origin.node AS origin, wd_once.build, wd_own.*, wd_own.up_complete AND NOT EXISTS (
            SELECT 1
            FROM (SELECT 1)
            LEFT JOIN weakdom_span wd_span
                ON wd_span.build_id = wd_own.build_id
                AND wd_span.owner = -1 - wd_own.up_position
            CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_up
                ON wd_change.up_position IS NOT NULL
                AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) >= (1, +wd_own.build_id,
                    +coalesce(wd_span.high - wd_span.length, wd_own.up_high - wd_own.up_length))
                AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) < (1, +wd_own.build_id,
                    +coalesce(wd_span.high, wd_own.up_high))
        ) AS is_whole
        FROM wd_once
        CROSS JOIN wd_origin
        LEFT JOIN weakdom_label wd_own
            ON wd_own.build_id = wd_once.build AND wd_own.node = wd_origin.node
        WHERE likelihood(wd_origin.node IS NOT NULL, 0.00000001)
    ),
    wd_given(build, origin, starts) AS (
        SELECT build, origin, json_array(origin) FROM wd_each WHERE NOT coalesce(is_whole, 0)
    ),
    wd_spans AS (
        SELECT *, CASE WHEN
            (SELECT ways FROM weakdom_build WHERE id = wd_given.build) <> 'down'
            THEN (
                SELECT nullif(json_group_object(
                    coalesce(wd_span.high - wd_span.length, wd_label.up_high - wd_label.up_length) || '',
                    coalesce(wd_span.high, wd_label.up_high)
                ), '{}')
                FROM (SELECT 1)
                LEFT JOIN weakdom_label wd_label
                    ON wd_label.build_id = wd_given.build AND wd_label.node = +wd_given.origin
                LEFT JOIN weakdom_span wd_span
                    ON wd_span.build_id = wd_label.build_id
                    AND wd_span.owner = -1 - wd_label.up_position
                WHERE wd_label.up_complete
            )
        END AS spans
        FROM  wd_given
        LIMIT -1 OFFSET 0
    ),
    wd_checked AS (
        SELECT *, spans IS NOT NULL AND NOT EXISTS (
            SELECT 1
            FROM json_each(wd_spans.spans) wd_range
            CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_up
                ON wd_change.up_position IS NOT NULL
                AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) >= (1, +wd_spans.build,
                    +CAST(wd_range.key AS integer))
                AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) < (1, +wd_spans.build,
                    +wd_range.value)
            WHERE NOT (EXISTS (
                SELECT 1
                FROM (SELECT 1 LIMIT 1) wd_once
                LEFT JOIN weakdom_label wd_target
                    ON wd_target.build_id = wd_spans.build AND wd_target.node = iif(CAST(wd_change.target AS
                        integer) = wd_change.target, CAST(wd_change.target AS integer), wd_change.target)
                LEFT JOIN weakdom_label wd_source
                    ON wd_source.build_id = wd_spans.build AND wd_source.node = iif(CAST(wd_change.source AS
                        integer) = wd_change.source, CAST(wd_change.source AS integer), wd_change.source)
                WHERE wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                    OR wd_source.up_position >= (
                        SELECT wd_span.high - wd_span.length
                        FROM weakdom_span wd_span
                        WHERE wd_span.build_id = wd_target.build_id
                            AND wd_span.owner = -1 - wd_target.up_position
                            AND wd_span.high > wd_source.up_position
                        ORDER BY wd_span.high
                        LIMIT 1
                    )
            ) AND (
                (
                    SELECT 1
                    FROM "folder" wd_edge
                    WHERE wd_edge."parent_id" = iif(CAST(wd_change.source AS integer) = wd_change.source,
                        CAST(wd_change.source AS integer), wd_change.source)
                        AND wd_edge."id" = iif(CAST(wd_change.target AS integer) = wd_change.target,
                            CAST(wd_change.target AS integer), wd_change.target) AND wd_edge."parent_id" IS
                            NOT NULL AND wd_edge."id" IS NOT NULL
                    LIMIT 1
                ) IS NOT NULL
            ))
            UNION ALL
            SELECT 1
            FROM json_each(wd_spans.starts) wd_item
            LEFT JOIN weakdom_label wd_label
                ON wd_label.build_id = wd_spans.build AND wd_label.node = +wd_item.value
            WHERE wd_label.node IS NULL
        ) AS is_whole
        FROM wd_spans
        LIMIT -1 OFFSET 0
    ),
    wd_measured AS (
        SELECT *, (
            SELECT total(wd_range.value - CAST(wd_range.key AS integer)) FROM json_each(iif(is_whole, NULL,
                spans)) wd_range
        ) / (SELECT spacing FROM weakdom_build WHERE id = wd_checked.build) AS size
        FROM wd_checked
        LIMIT -1 OFFSET 0
    ),
    wd_gathered AS (
        SELECT *, CASE WHEN 1 AND NOT is_whole
            AND size >= 128 + 8 * (
                SELECT count(*) FROM json_each(wd_measured.spans)
            )
            THEN (
                WITH wd_range(low, high) AS NOT MATERIALIZED (
                    SELECT CAST(key AS integer), value FROM json_each(wd_measured.spans)
                ),
                wd_bounded AS (
                    SELECT *, coalesce((
                        SELECT min(high)
                        FROM weakdom_touched
                        WHERE build_id = wd_measured.build AND way = 1 AND high >= wd_range.high
                    ), high) AS last
                    FROM wd_range
                ), wd_overlap(low, high) AS (
                    SELECT max(wd_touched.low, wd_bounded.low), min(wd_touched.high, wd_bounded.high)
                    FROM wd_bounded
                    CROSS JOIN weakdom_touched wd_touched
                        ON (wd_touched.build_id, wd_touched.way, wd_touched.high) > (+wd_measured.build, 1,
                            +wd_bounded.low)
                        AND (wd_touched.build_id, wd_touched.way, wd_touched.high) <= (+wd_measured.build, 1,
                            +wd_bounded.last)
                    WHERE likelihood(wd_touched.low < wd_bounded.high, 0.00000001)
                ), wd_entrance(node) AS (
                    SELECT +wd_found.node
                    FROM wd_overlap
                    CROSS JOIN weakdom_label wd_found INDEXED BY weakdom_label_up
                        ON wd_found.build_id = wd_measured.build
                        AND wd_found.up_position >= wd_overlap.low
                        AND wd_found.up_position < wd_overlap.high
                    UNION ALL
                    SELECT iif(CAST(wd_change.source AS integer) = wd_change.source, CAST(wd_change.source AS
                        integer), wd_change.source)
                    FROM wd_range
                    CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_up
                        ON wd_change.up_position IS NOT NULL
                        AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) >= (1,
                            +wd_measured.build, +wd_range.low)
                        AND (wd_change.graph_id, wd_change.build_id, wd_change.up_position) < (1,
                            +wd_measured.build, +wd_range.high)
                )
                SELECT iif(count(*) * 4 < wd_measured.size, json_group_array(node), NULL)
                FROM wd_entrance
            )
        END AS entrances
        FROM wd_measured
        LIMIT -1 OFFSET 0
    ),
    wd_entrances AS (
        SELECT *, EXISTS (
            SELECT 1
            FROM json_each(wd_gathered.entrances) wd_item
            WHERE EXISTS (
                SELECT +wd_edge."id" AS node
                FROM (SELECT 1 LIMIT 1) wd_once
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."parent_id" = +wd_item.value
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(+wd_item.value IS NOT NULL, 0.00000001)
                LIMIT 1 OFFSET 32
            )
        ) AS has_hub
        FROM wd_gathered
    ),
    wd_scanned AS (
        SELECT build, origin, starts, is_whole, entrances, CASE
            WHEN is_whole THEN spans
            WHEN entrances IS NULL OR has_hub THEN NULL
            ELSE (
                WITH wd_range(low, high) AS NOT MATERIALIZED (
                    SELECT CAST(key AS integer), value FROM json_each(wd_entrances.spans)
                ),
                wd_begun(low, high) AS (
                    SELECT low, high FROM wd_range
                    UNION ALL
                    SELECT wd_touched.high, wd_range.high
                    FROM wd_range
                    CROSS JOIN weakdom_touched wd_touched
                        ON (wd_touched.build_id, wd_touched.way, wd_touched.high) > (+wd_entrances.build, 1,
                            +wd_range.low)
                        AND (wd_touched.build_id, wd_touched.way, wd_touched.high) <= (+wd_entrances.build, 1,
                            +wd_range.high - 1)
                )
                SELECT json_group_object(low || '', min(high, stop))
                FROM (
                    SELECT *, coalesce((
                        SELECT wd_next.low
                        FROM weakdom_touched wd_next
                        WHERE wd_next.build_id = wd_entrances.build AND wd_next.way = 1
                            AND wd_next.high > wd_begun.low
                        ORDER BY wd_next.high
                        LIMIT 1
                    ), 1 << 31) AS stop
                    FROM wd_begun
                )
                WHERE low < stop
            )
        END AS spans
        FROM wd_entrances
        LIMIT -1 OFFSET 0
    ),
    wd_seeded AS (
        SELECT build, origin, spans, CASE
            WHEN is_whole THEN NULL
            WHEN spans IS NULL THEN starts
            ELSE (
                WITH wd_tested(node, placed, must_be_inside) AS (
                    SELECT +value, +value, 0 FROM json_each(wd_scanned.starts)
                    UNION ALL
                    SELECT +wd_item.value, +wd_edge."id", 1
                    FROM json_each(wd_scanned.entrances) wd_item
                    CROSS JOIN "folder" wd_edge
                        ON wd_edge."parent_id" = +wd_item.value
                        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                        AND likelihood(+wd_item.value IS NOT NULL, 0.00000001)
                ), wd_event(position, high, node, must_be_inside) AS (
                    SELECT CAST(key AS integer), value, NULL, NULL FROM json_each(wd_scanned.spans)
                    UNION ALL
                    SELECT wd_label.up_position, NULL, wd_tested.node, must_be_inside
                    FROM wd_tested
                    LEFT JOIN weakdom_label wd_label
                        ON wd_label.build_id = wd_scanned.build AND wd_label.node = wd_tested.placed
                ), wd_placed AS (
                    SELECT *, position < max(high) OVER (ORDER BY position) AS is_inside FROM wd_event
                )
                SELECT json_group_array(node) FROM wd_placed WHERE coalesce(is_inside, 0) = must_be_inside
            )
        END AS seeds
        FROM wd_scanned
        LIMIT -1 OFFSET 0
    ),
    wd_plan(build, origin, spans, walked) AS (
        SELECT build, origin, spans, CASE WHEN seeds IS NOT NULL THEN (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT +wd_item.value FROM json_each(wd_seeded.seeds) wd_item
                UNION
                SELECT +wd_edge."parent_id"
                FROM wd_walk
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."id" = wd_walk.node
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
            )
            SELECT json_group_array(node) FROM wd_walk
        ) END
        FROM wd_seeded
        LIMIT -1 OFFSET 0
    ),
    wd_piece(build, origin, low, high, node) AS (
        SELECT wd_plan.build, wd_plan.origin,
            iif(wd_part.value, CAST(wd_item.key AS integer), NULL),
            iif(wd_part.value, wd_item.value, NULL),
            iif(wd_part.value, NULL, wd_item.value)
        FROM wd_plan
        CROSS JOIN json_each('[true, false]') wd_part
        CROSS JOIN json_each(iif(wd_part.value, wd_plan.spans, wd_plan.walked)) wd_item
        LIMIT -1 OFFSET 0
    ),
    wd_listed(build, origin, node) AS (
        SELECT wd_piece.build, wd_piece.origin, coalesce(wd_piece.node, wd_found.node)
        FROM wd_piece
        LEFT JOIN weakdom_label wd_found INDEXED BY weakdom_label_up
            ON wd_found.build_id = wd_piece.build
            AND wd_found.up_position >= wd_piece.low
            AND wd_found.up_position < wd_piece.high
        WHERE coalesce(wd_piece.node, wd_found.node) IS NOT NULL
    ),
    wd_related(origin, node, depth) AS (
        SELECT wd_own.origin, +wd_found.node, NULL
        FROM wd_each wd_own
        LEFT JOIN weakdom_span wd_span
            ON wd_span.build_id = wd_own.build_id
            AND wd_span.owner = -1 - wd_own.up_position
        CROSS JOIN weakdom_label wd_found INDEXED BY weakdom_label_up
            ON wd_found.build_id = wd_own.build_id
            AND wd_found.up_position >= coalesce(wd_span.high - wd_span.length, wd_own.up_high -
                wd_own.up_length)
            AND wd_found.up_position < coalesce(wd_span.high, wd_own.up_high)
        WHERE wd_own.is_whole
        UNION ALL
        SELECT origin, node, NULL FROM wd_listed
    )
    SELECT node
    FROM wd_related
    GROUP BY node
    HAVING count(*) = (SELECT count(*) FROM wd_origin)
) wd_listed
WHERE 1 = 1;

-- Printed as lowest_common_ancestors
SELECT CAST(wd_listed.node AS bigint) AS node
FROM (
    WITH RECURSIVE wd_object AS (
        SELECT rowid AS place, tbl_name,
            name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
            CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                ELSE sql
            END AS entry
        FROM sqlite_master
        WHERE (
                tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                OR tbl_name = 'folder' COLLATE NOCASE
            )
            AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
        LIMIT -1 OFFSET 0
    ),
    wd_judged(build) AS (
        SELECT CASE
            WHEN wd_graph.current_build IS NULL OR EXISTS (
                SELECT 1
                FROM weakdom_change INDEXED BY weakdom_change_down
                WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
            ) THEN 0
            WHEN (
                SELECT min(instr(wd_graph.seal, entry)) > 0
                    AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                    AND max(place) = max(place * seals)
                FROM wd_object
            )
            AND (
                wd_graph.schema_changes IS NULL
                OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM sqlite_master)
                    FROM pragma_schema_version)
            ) THEN wd_graph.current_build
            ELSE 0
        END
        FROM weakdom_graph wd_graph
        WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
    ),
    wd_in_use(build) AS (
        SELECT coalesce(max(build), json_extract('{}',
            'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
        FROM wd_judged
    ),
    wd_origin(node) AS MATERIALIZED (
        SELECT DISTINCT node
        FROM (
            WITH wd_keys AS (SELECT iif(CAST(:source AS integer) = :source, CAST(:source AS integer), :source)
                AS node UNION ALL SELECT iif(CAST(:target AS integer) = :target, CAST(:target AS integer),
                :target)) SELECT wd_keys.node AS node FROM wd_keys
        ) wd_given
        WHERE node IS NOT NULL
    ),
    wd_start AS MATERIALIZED (SELECT node, (SELECT build FROM wd_in_use) AS build FROM wd_origin),
    wd_first AS (
        SELECT wd_start.node, wd_start.build, wd_label.up_size
        FROM wd_start
        LEFT JOIN weakdom_label wd_label
            ON wd_label.build_id = wd_start.build AND wd_label.node = wd_start.node
        WHERE likelihood(wd_start.node IS NOT NULL, 0.00000001)
        ORDER BY wd_label.x0
        LIMIT 1
    ),
    wd_climb(node, build, grade) AS (
        SELECT node, build, (
            SELECT min(CASE WHEN wd_first.node = wd_goal.node THEN 2 ELSE
                CASE coalesce(
                    CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                        SELECT wd_next.low
                        FROM weakdom_touched wd_next
                        WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                            AND wd_next.high > wd_target.down_position
                        ORDER BY wd_next.high
                        LIMIT 1
                    ), 1 << 31) THEN
                        CASE
                            WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                            WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND
                                wd_source.down_length
                                OR wd_target.down_position >= (
                                    SELECT wd_span.high - wd_span.length
                                    FROM weakdom_span wd_span
                                    WHERE wd_span.build_id = wd_source.build_id
                                        AND wd_span.owner = wd_source.down_position
                                        AND wd_span.high > wd_target.down_position
                                    ORDER BY wd_span.high
                                    LIMIT 1
                                ) THEN 1
                            WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                        END
                    END,
                    CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                        SELECT wd_next.low
                        FROM weakdom_touched wd_next
                        WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                            AND wd_next.high > wd_source.up_position
                        ORDER BY wd_next.high
                        LIMIT 1
                    ), 1 << 31) THEN
                        CASE
                            WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                            WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND wd_target.up_length
                                OR wd_source.up_position >= (
                                    SELECT wd_span.high - wd_span.length
                                    FROM weakdom_span wd_span
                                    WHERE wd_span.build_id = wd_target.build_id
                                        AND wd_span.owner = -1 - wd_target.up_position
                                        AND wd_span.high > wd_source.up_position
                                    ORDER BY wd_span.high
                                    LIMIT 1
                                ) THEN 1
                            WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                        END
                    END
                ) WHEN 1 THEN 2 WHEN 0 THEN 0 ELSE 1 END
            END)
            FROM wd_origin wd_goal
            LEFT JOIN weakdom_label wd_source
                ON wd_source.build_id = wd_first.build AND wd_source.node = wd_first.node
            LEFT JOIN weakdom_label wd_target
                ON wd_target.build_id = wd_first.build AND wd_target.node = wd_goal.node
            WHERE likelihood(wd_goal.node IS NOT NULL, 0.00000001)
        )
        FROM wd_first
        UNION
        SELECT +wd_edge."parent_id", wd_climb.build,
            (
                SELECT min(CASE WHEN +wd_edge."parent_id" = wd_goal.node THEN 2 ELSE
                    CASE coalesce(
                        CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                            SELECT wd_next.low
                            FROM weakdom_touched wd_next
                            WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                                AND wd_next.high > wd_target.down_position
                            ORDER BY wd_next.high
                            LIMIT 1
                        ), 1 << 31) THEN
                            CASE
                                WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                    OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                    OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                    OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND
                                    wd_source.down_length
                                    OR wd_target.down_position >= (
                                        SELECT wd_span.high - wd_span.length
                                        FROM weakdom_span wd_span
                                        WHERE wd_span.build_id = wd_source.build_id
                                            AND wd_span.owner = wd_source.down_position
                                            AND wd_span.high > wd_target.down_position
                                        ORDER BY wd_span.high
                                        LIMIT 1
                                    ) THEN 1
                                WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                            END
                        END,
                        CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                            SELECT wd_next.low
                            FROM weakdom_touched wd_next
                            WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                                AND wd_next.high > wd_source.up_position
                            ORDER BY wd_next.high
                            LIMIT 1
                        ), 1 << 31) THEN
                            CASE
                                WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                    OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                    OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                    OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND
                                    wd_target.up_length
                                    OR wd_source.up_position >= (
                                        SELECT wd_span.high - wd_span.length
                                        FROM weakdom_span wd_span
                                        WHERE wd_span.build_id = wd_target.build_id
                                            AND wd_span.owner = -1 - wd_target.up_position
                                            AND wd_span.high > wd_source.up_position
                                        ORDER BY wd_span.high
                                        LIMIT 1
                                    ) THEN 1
                                WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                            END
                        END
                    ) WHEN 1 THEN 2 WHEN 0 THEN 0 ELSE 1 END
                END)
                FROM wd_origin wd_goal
                LEFT JOIN weakdom_label wd_source
                    ON wd_source.build_id = wd_climb.build AND wd_source.node = +wd_edge."parent_id"
                LEFT JOIN weakdom_label wd_target
                    ON wd_target.build_id = wd_climb.build AND wd_target.node = wd_goal.node
                WHERE likelihood(wd_goal.node IS NOT NULL, 0.00000001)
            )
        FROM wd_climb
        CROSS JOIN "folder" wd_edge
            ON wd_edge."id" = wd_climb.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_climb.node IS NOT NULL, 0.00000001)
        WHERE wd_climb.grade = 0
    ),
    wd_candidate AS MATERIALIZED (SELECT node, build FROM wd_climb WHERE grade = 2),
    wd_rivalry(are_few) AS MATERIALIZED (
        SELECT count(*) * (count(*) - 1) <= coalesce((SELECT up_size FROM wd_first), 0) FROM wd_candidate
    ),
    wd_rivalled(node, grade) AS MATERIALIZED (
        SELECT node,
            (
                SELECT max(CASE WHEN wd_candidate.node = wd_goal.node THEN 0 ELSE
                    CASE coalesce(
                        CASE WHEN wd_target.down_position IS NOT NULL AND wd_target.down_position < coalesce((
                            SELECT wd_next.low
                            FROM weakdom_touched wd_next
                            WHERE wd_next.build_id = wd_target.build_id AND wd_next.way = 0
                                AND wd_next.high > wd_target.down_position
                            ORDER BY wd_next.high
                            LIMIT 1
                        ), 1 << 31) THEN
                            CASE
                                WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                    OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                    OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                    OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                WHEN wd_source.down_high - wd_target.down_position BETWEEN 1 AND
                                    wd_source.down_length
                                    OR wd_target.down_position >= (
                                        SELECT wd_span.high - wd_span.length
                                        FROM weakdom_span wd_span
                                        WHERE wd_span.build_id = wd_source.build_id
                                            AND wd_span.owner = wd_source.down_position
                                            AND wd_span.high > wd_target.down_position
                                        ORDER BY wd_span.high
                                        LIMIT 1
                                    ) THEN 1
                                WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN 0
                            END
                        END,
                        CASE WHEN wd_source.up_position IS NOT NULL AND wd_source.up_position < coalesce((
                            SELECT wd_next.low
                            FROM weakdom_touched wd_next
                            WHERE wd_next.build_id = wd_source.build_id AND wd_next.way = 1
                                AND wd_next.high > wd_source.up_position
                            ORDER BY wd_next.high
                            LIMIT 1
                        ), 1 << 31) THEN
                            CASE
                                WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                                    OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                                    OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                                    OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN 0
                                WHEN wd_target.up_high - wd_source.up_position BETWEEN 1 AND
                                    wd_target.up_length
                                    OR wd_source.up_position >= (
                                        SELECT wd_span.high - wd_span.length
                                        FROM weakdom_span wd_span
                                        WHERE wd_span.build_id = wd_target.build_id
                                            AND wd_span.owner = -1 - wd_target.up_position
                                            AND wd_span.high > wd_source.up_position
                                        ORDER BY wd_span.high
                                        LIMIT 1
                                    ) THEN 1
                                WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN 0
                            END
                        END
                    ) WHEN 1 THEN 2 WHEN 0 THEN 0 ELSE 1 END
                END)
                FROM wd_candidate wd_goal
                LEFT JOIN weakdom_label wd_source
                    ON wd_source.build_id = wd_candidate.build AND wd_source.node = wd_candidate.node
                LEFT JOIN weakdom_label wd_target
                    ON wd_target.build_id = wd_candidate.build AND wd_target.node = wd_goal.node
                WHERE likelihood(wd_goal.node IS NOT NULL, 0.00000001)
            )
        FROM wd_candidate
        WHERE (SELECT are_few FROM wd_rivalry)
    ),
    wd_outcome(is_sure) AS MATERIALIZED (
        SELECT EXISTS (SELECT 1 FROM weakdom_build WHERE id = (SELECT build FROM wd_in_use) AND NOT cyclic)
            AND (SELECT are_few FROM wd_rivalry)
            AND NOT EXISTS (SELECT 1 FROM wd_climb WHERE grade = 1)
            AND NOT EXISTS (SELECT 1 FROM wd_rivalled WHERE grade = 1)
    ),
    wd_above(origin, node) AS (
        SELECT node, node FROM wd_origin
        UNION
        SELECT wd_above.origin, +wd_edge."parent_id"
        FROM wd_above
        CROSS JOIN "folder" wd_edge
            ON wd_edge."id" = wd_above.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_above.node IS NOT NULL, 0.00000001)
    ),
    wd_common AS MATERIALIZED (
        SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM wd_origin)
    ),
    wd_bottom AS MATERIALIZED (
        SELECT node FROM wd_common
        EXCEPT
        SELECT +wd_edge."parent_id"
        FROM wd_common
        CROSS JOIN "folder" wd_edge
            ON wd_edge."id" = wd_common.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_common.node IS NOT NULL, 0.00000001)
        WHERE +wd_edge."parent_id" <> wd_common.node
    ),
    wd_walk(node) AS (
        SELECT node FROM wd_bottom
        UNION
        SELECT +wd_edge."parent_id"
        FROM wd_walk
        CROSS JOIN "folder" wd_edge
            ON wd_edge."id" = wd_walk.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
    ),
    wd_left AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT node FROM wd_walk),
    wd_below(origin, node) AS (
        SELECT node, node FROM wd_left
        UNION
        SELECT wd_below.origin, +wd_edge."id"
        FROM wd_below
        CROSS JOIN "folder" wd_edge
            ON wd_edge."parent_id" = wd_below.node
            AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
            AND likelihood(wd_below.node IS NOT NULL, 0.00000001)
        WHERE coalesce(+wd_edge."id" IN (SELECT node FROM wd_left), 0)
    ),
    wd_one_way AS (SELECT origin, node FROM wd_below EXCEPT SELECT node, origin FROM wd_below),
    wd_walked AS (
        SELECT node FROM wd_left
        EXCEPT SELECT origin FROM wd_one_way
        UNION ALL SELECT node FROM wd_bottom
    )
    SELECT +wd_item.value AS node
    FROM json_each(CASE WHEN (SELECT is_sure FROM wd_outcome)
        THEN (SELECT json_group_array(node) FROM wd_rivalled WHERE grade = 0)
        ELSE (SELECT json_group_array(node) FROM wd_walked)
    END) wd_item
) wd_listed
WHERE 1 = 1;

-- Printed as roots
SELECT CAST(wd_listed.node AS bigint) AS node
FROM (
    SELECT node
    FROM (
        SELECT +wd_edge."parent_id" AS node
        FROM "folder" wd_edge
        WHERE wd_edge."parent_id" IS NOT NULL
        UNION SELECT +wd_edge."id" AS node
        FROM "folder" wd_edge
        WHERE wd_edge."id" IS NOT NULL
        EXCEPT SELECT +wd_edge."id"
        FROM "folder" wd_edge
        WHERE wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL AND NOT (wd_edge."parent_id" =
            wd_edge."id")
    )
    WHERE (
        WITH wd_object AS (
            SELECT rowid AS place, tbl_name,
                name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                    WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                    ELSE sql
                END AS entry
            FROM sqlite_master
            WHERE (
                    tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                    OR tbl_name = 'folder' COLLATE NOCASE
                )
                AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
            LIMIT -1 OFFSET 0
        ),
        wd_judged(build) AS (
            SELECT CASE
                WHEN wd_graph.current_build IS NULL OR EXISTS (
                    SELECT 1
                    FROM weakdom_change INDEXED BY weakdom_change_down
                    WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                ) THEN 0
                WHEN (
                    SELECT min(instr(wd_graph.seal, entry)) > 0
                        AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                        AND max(place) = max(place * seals)
                    FROM wd_object
                )
                AND (
                    wd_graph.schema_changes IS NULL
                    OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                        sqlite_master) FROM pragma_schema_version)
                ) THEN wd_graph.current_build
                ELSE 0
            END
            FROM weakdom_graph wd_graph
            WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
        ),
        wd_in_use(build) AS (
            SELECT coalesce(max(build), json_extract('{}',
                'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
            FROM wd_judged
        )
        SELECT build FROM wd_in_use
    ) >= 0
) wd_listed
WHERE 1 = 1;

-- Printed as leaves
SELECT CAST(wd_listed.node AS bigint) AS node
FROM (
    SELECT node
    FROM (
        SELECT +wd_edge."parent_id" AS node
        FROM "folder" wd_edge
        WHERE wd_edge."parent_id" IS NOT NULL
        UNION SELECT +wd_edge."id" AS node
        FROM "folder" wd_edge
        WHERE wd_edge."id" IS NOT NULL
        EXCEPT SELECT +wd_edge."parent_id"
        FROM "folder" wd_edge
        WHERE wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL AND NOT (wd_edge."parent_id" =
            wd_edge."id")
    )
    WHERE (
        WITH wd_object AS (
            SELECT rowid AS place, tbl_name,
                name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                    WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                    ELSE sql
                END AS entry
            FROM sqlite_master
            WHERE (
                    tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                    OR tbl_name = 'folder' COLLATE NOCASE
                )
                AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
            LIMIT -1 OFFSET 0
        ),
        wd_judged(build) AS (
            SELECT CASE
                WHEN wd_graph.current_build IS NULL OR EXISTS (
                    SELECT 1
                    FROM weakdom_change INDEXED BY weakdom_change_down
                    WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                ) THEN 0
                WHEN (
                    SELECT min(instr(wd_graph.seal, entry)) > 0
                        AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                        AND max(place) = max(place * seals)
                    FROM wd_object
                )
                AND (
                    wd_graph.schema_changes IS NULL
                    OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                        sqlite_master) FROM pragma_schema_version)
                ) THEN wd_graph.current_build
                ELSE 0
            END
            FROM weakdom_graph wd_graph
            WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
        ),
        wd_in_use(build) AS (
            SELECT coalesce(max(build), json_extract('{}',
                'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
            FROM wd_judged
        )
        SELECT build FROM wd_in_use
    ) >= 0
) wd_listed
WHERE 1 = 1;

-- Printed as closure
SELECT CAST(wd_listed.source AS bigint) AS source,
    CAST(wd_listed.target AS bigint) AS target, wd_listed.depth
FROM (
    WITH wd_origin(node) AS MATERIALIZED (
        SELECT DISTINCT node
        FROM (
            WITH wd_keys AS (SELECT node FROM (
    SELECT wd_item.key AS place, iif(CAST(wd_item.value AS integer) = wd_item.value, CAST(wd_item.value AS
        integer), wd_item.value) AS node
    FROM json_each(:source) wd_item
) wd_listed
UNION ALL
SELECT node FROM (
    SELECT +wd_edge."parent_id" AS node
    FROM "folder" wd_edge
    WHERE wd_edge."parent_id" IS NOT NULL
    UNION SELECT +wd_edge."id" AS node
    FROM "folder" wd_edge
    WHERE wd_edge."id" IS NOT NULL
    LIMIT CASE WHEN :source IS NULL THEN -1 ELSE 0 END
) wd_every) SELECT wd_keys.node AS node FROM wd_keys
        ) wd_given
        WHERE node IS NOT NULL
    ),
    wd_related(origin, node, depth) AS (
        SELECT wd_origin.node, iif(CAST(wd_item.key AS integer) = wd_item.key, CAST(wd_item.key AS integer),
            wd_item.key), wd_item.value
        FROM wd_origin
        CROSS JOIN json_each((
            WITH RECURSIVE wd_walk(node, low_digit, middle_digit, high_digit) AS (
                SELECT wd_origin.node, '' COLLATE RTRIM, '' COLLATE RTRIM, '' COLLATE RTRIM
                UNION
                SELECT +wd_edge."id",
                    iif(length(wd_walk.low_digit) = 63, '', wd_walk.low_digit || ' ') COLLATE RTRIM,
                    CASE WHEN length(wd_walk.low_digit) < 63 THEN wd_walk.middle_digit
                        WHEN length(wd_walk.middle_digit) < 63 THEN wd_walk.middle_digit || ' ' ELSE '' END
                            COLLATE RTRIM,
                    iif(length(wd_walk.low_digit) = 63 AND length(wd_walk.middle_digit) = 63,
                        wd_walk.high_digit || ' ', wd_walk.high_digit) COLLATE RTRIM
                FROM wd_walk wd_walk
                CROSS JOIN "folder" wd_edge
                    ON wd_edge."parent_id" = wd_walk.node
                    AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                    AND likelihood(wd_walk.node IS NOT NULL, 0.00000001)
            )
            SELECT json_group_object(node || '', length(wd_walk.high_digit) * 4096 +
                length(wd_walk.middle_digit) * 64 + length(wd_walk.low_digit))
            FROM wd_walk
        )) wd_item
        WHERE (
            WITH wd_object AS (
                SELECT rowid AS place, tbl_name,
                    name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' AS seals,
                    CASE WHEN name BETWEEN 'weakdom_1_seal' AND 'weakdom_1_seam' THEN sql
                        WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
                        ELSE sql
                    END AS entry
                FROM sqlite_master
                WHERE (
                        tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
                        OR tbl_name = 'folder' COLLATE NOCASE
                    )
                    AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_1_*')
                LIMIT -1 OFFSET 0
            ),
            wd_judged(build) AS (
                SELECT CASE
                    WHEN wd_graph.current_build IS NULL OR EXISTS (
                        SELECT 1
                        FROM weakdom_change INDEXED BY weakdom_change_down
                        WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
                    ) THEN 0
                    WHEN (
                        SELECT min(instr(wd_graph.seal, entry)) > 0
                            AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
                            AND max(place) = max(place * seals)
                        FROM wd_object
                    )
                    AND (
                        wd_graph.schema_changes IS NULL
                        OR wd_graph.schema_changes = (SELECT schema_version - (SELECT count(sql) FROM
                            sqlite_master) FROM pragma_schema_version)
                    ) THEN wd_graph.current_build
                    ELSE 0
                END
                FROM weakdom_graph wd_graph
                WHERE wd_graph.id = 1 AND wd_graph.name = 'simple_keys'
            ),
            wd_in_use(build) AS (
                SELECT coalesce(max(build), json_extract('{}',
                    'weakdom: no graph with the id 1; if it was attached again, print its statements again'))
                FROM wd_judged
            )
            SELECT build FROM wd_in_use
        ) >= 0
    )
    SELECT origin AS source, node AS target, depth
    FROM wd_related
    LIMIT -1
) wd_listed;
