CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_build(wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS integer
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS '#variable_conflict
    use_column
DECLARE wd_build integer;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    wd_build := (SELECT CASE WHEN wd_g.serving_id <= coalesce((SELECT wd_c.build_id FROM
        "public".weakdom_change wd_c WHERE wd_c.graph_id = wd_g.id ORDER BY wd_c.build_id LIMIT 1),
        wd_g.serving_id) AND wd_g.seal = (SELECT concat(wd_r.oid, '' '', wd_r.relfilenode,
        wd_r.relpersistence,
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_trigger WHERE tgrelid = wd_r.oid AND
        starts_with(tgname, ''weakdom_1_'') ORDER BY tgname),
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_attribute WHERE attrelid = wd_r.oid AND attname = ANY
        (CAST(wd_g.column_names AS name[])) ORDER BY attname),
    CASE WHEN wd_r.relhassubclass THEN "public".weakdom_seal_partitions(wd_r.oid, 1) END)
    FROM pg_catalog.pg_class wd_r WHERE wd_r.oid = to_regclass(wd_g.table_name)) AND
        "public".weakdom_sees_all(wd_g.relation)
    THEN wd_g.serving_id ELSE 0 END FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name =
        ''simple_keys'');
    IF wd_build IS NULL THEN PERFORM "public".weakdom_no_graph(''simple_keys''); END IF;
    RETURN wd_build;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_ready(integer, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS integer
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_fits boolean; wd_split boolean; wd_rewritten boolean;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF to_regclass(''"public"."folder"'') IS NOT NULL THEN
        SELECT wd_r.relkind = ''p'', wd_r.relfilenode <> pg_relation_filenode(wd_r.oid),
            (SELECT count(*) FROM pg_catalog.pg_attribute WHERE attrelid = wd_r.oid
                AND attname IN (''parent_id'', ''id'')) = 2
        INTO wd_split, wd_rewritten, wd_fits
        FROM pg_catalog.pg_class wd_r WHERE wd_r.oid = CAST(''"public"."folder"'' AS regclass) AND (SELECT
            true FROM "public"."folder" WHERE false) IS NULL;
        IF wd_split THEN
            wd_rewritten := EXISTS (SELECT FROM pg_partition_tree(CAST(''"public"."folder"'' AS regclass))
                wd_p JOIN pg_catalog.pg_class wd_r ON wd_r.oid = wd_p.relid
                WHERE wd_r.relfilenode <> pg_relation_filenode(wd_r.oid));
        ELSIF wd_rewritten THEN
            wd_rewritten := NOT EXISTS (SELECT FROM "public"."folder");
        END IF;
        IF wd_rewritten IS NOT FALSE THEN
            RAISE serialization_failure USING MESSAGE = ''weakdom: "public"."folder" was rewritten after this
                snapshot was taken; run the query again in a new transaction'';
        END IF;
    END IF;
    IF wd_fits IS NOT TRUE THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: "public"."folder", or a column that
            a graph needs, was renamed or dropped; run `weakdom repair`'';
    END IF;
    RETURN $1;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_search(integer, text, text, integer DEFAULT 3) RETURNS
    boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_u text COLLATE "C"; wd_v text COLLATE "C"; wd_answer boolean; wd_plain boolean := false; wd_a
    record; wd_b record;
BEGIN
    wd_u := (CAST(CAST($2 AS bigint) AS text) COLLATE "C");
    wd_v := (CAST(CAST($3 AS bigint) AS text) COLLATE "C");
    IF (wd_u <> wd_v) IS NOT TRUE THEN RETURN wd_u = wd_v; END IF;
    wd_answer := CASE WHEN NOT EXISTS (SELECT 1 FROM "public"."folder" wd_e WHERE (wd_e."parent_id" =
        CAST(CAST(wd_u AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT
        NULL) THEN false END;
    IF wd_answer IS NULL AND $1 > 0 THEN
        SELECT * INTO wd_a FROM "public".weakdom_label wd_l WHERE wd_l.build_id = $1 AND wd_l.node = wd_u;
        SELECT * INTO wd_b FROM "public".weakdom_label wd_l WHERE wd_l.build_id = $1 AND wd_l.node = wd_v;
        wd_answer := CASE WHEN NOT coalesce((wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM
            "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN false
    WHEN wd_a.x0 = wd_b.x0 THEN true END;
        IF wd_answer IS NOT NULL THEN RETURN wd_answer; END IF;
        IF wd_a.down_size > 100 AND wd_b.up_size > 100 THEN wd_plain := NOT EXISTS (SELECT 1 FROM
            "public".weakdom_graph wd_g CROSS JOIN "public".weakdom_build wd_d WHERE wd_g.id = 1 AND wd_d.id =
            wd_g.serving_id AND (
    wd_d.ways <> ''up'' AND ((wd_d.nodes / 6 * 3) IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_d.id AND wd_t.way = 0
    AND wd_t.high > (wd_d.nodes / 6 * 3) AND wd_t.high <= ((wd_d.nodes / 6 * 3) | 127) + 1 AND wd_t.low <=
        (wd_d.nodes / 6 * 3) OFFSET 0))
    OR wd_d.ways <> ''up'' AND ((wd_d.nodes / 6 * 1) IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_d.id AND wd_t.way = 0
    AND wd_t.high > (wd_d.nodes / 6 * 1) AND wd_t.high <= ((wd_d.nodes / 6 * 1) | 127) + 1 AND wd_t.low <=
        (wd_d.nodes / 6 * 1) OFFSET 0))
    OR wd_d.ways <> ''up'' AND ((wd_d.nodes / 6 * 5) IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_d.id AND wd_t.way = 0
    AND wd_t.high > (wd_d.nodes / 6 * 5) AND wd_t.high <= ((wd_d.nodes / 6 * 5) | 127) + 1 AND wd_t.low <=
        (wd_d.nodes / 6 * 5) OFFSET 0))
    OR wd_d.ways <> ''down'' AND ((wd_d.nodes / 6 * 3) IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1
    AND wd_t.high > (wd_d.nodes / 6 * 3) AND wd_t.high <= ((wd_d.nodes / 6 * 3) | 127) + 1 AND wd_t.low <=
        (wd_d.nodes / 6 * 3) OFFSET 0))
    OR wd_d.ways <> ''down'' AND ((wd_d.nodes / 6 * 1) IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1
    AND wd_t.high > (wd_d.nodes / 6 * 1) AND wd_t.high <= ((wd_d.nodes / 6 * 1) | 127) + 1 AND wd_t.low <=
        (wd_d.nodes / 6 * 1) OFFSET 0))
    OR wd_d.ways <> ''down'' AND ((wd_d.nodes / 6 * 5) IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_d.id AND wd_t.way = 1
    AND wd_t.high > (wd_d.nodes / 6 * 5) AND wd_t.high <= ((wd_d.nodes / 6 * 5) | 127) + 1 AND wd_t.low <=
        (wd_d.nodes / 6 * 5) OFFSET 0))
)); END IF;
        IF NOT wd_plain THEN
            IF (CASE (SELECT wd_d.ways FROM "public".weakdom_build wd_d WHERE wd_d.id = $1) WHEN ''down'' THEN
                true WHEN ''up'' THEN false
    WHEN ''both'' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE true END) THEN RETURN
        EXISTS (WITH RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_v, (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
        wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)),
        CAST(NULL AS boolean)
    UNION SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C"), wd_w.calm,
        CASE WHEN (CAST(wd_e."parent_id" AS text) COLLATE "C") = wd_u THEN true WHEN NOT coalesce(wd_w.calm OR
            (wd_l.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 0
    AND wd_t.high > wd_l.down_position AND wd_t.high <= (wd_l.down_position | 127) + 1 AND wd_t.low <=
        wd_l.down_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_l.x0 OR wd_a.x1 > wd_l.x1 OR wd_a.x2 > wd_l.x2 OR wd_a.x3 > wd_l.x3 THEN false
    WHEN wd_a.down_spans @> wd_l.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_l.up_spans @> wd_a.up_position THEN true WHEN wd_l.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_l.x0 IS NULL OR wd_a.x4 > wd_l.x4 OR wd_a.x5 > wd_l.x5 OR wd_a.x6 > wd_l.x6 OR
        wd_a.x7 > wd_l.x7 THEN false
    WHEN wd_a.x0 = wd_l.x0 THEN true END
    FROM wd_walk wd_w  CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" =
        CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS
        NOT NULL OFFSET 0) wd_e LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE
        wd_l.build_id = $1 AND wd_l.node = (CAST(wd_e."parent_id" AS text) COLLATE "C") OFFSET 0) wd_l ON true
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict); END IF;
            RETURN EXISTS (WITH RECURSIVE wd_walk(node, calm, verdict) AS (
    SELECT wd_u, (wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t
        WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)),
        CAST(NULL AS boolean)
    UNION SELECT (CAST(wd_e."id" AS text) COLLATE "C"), wd_w.calm,
        CASE WHEN (CAST(wd_e."id" AS text) COLLATE "C") = wd_v THEN true WHEN NOT coalesce(wd_w.calm OR
            (wd_l.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 1
    AND wd_t.high > wd_l.up_position AND wd_t.high <= (wd_l.up_position | 127) + 1 AND wd_t.low <=
        wd_l.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN false
    WHEN wd_l.down_spans @> wd_b.down_position THEN true WHEN wd_l.down_complete THEN false
    WHEN wd_b.up_spans @> wd_l.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN false
    WHEN wd_l.x0 = wd_b.x0 THEN true END
    FROM wd_walk wd_w  CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" =
        CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS
        NOT NULL OFFSET 0) wd_e LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE
        wd_l.build_id = $1 AND wd_l.node = (CAST(wd_e."id" AS text) COLLATE "C") OFFSET 0) wd_l ON true
    WHERE wd_w.verdict IS NULL) SELECT 1 FROM wd_walk WHERE verdict);
        END IF;
    END IF;
    IF wd_answer IS NULL AND $4 >= 1 THEN wd_answer := (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST(wd_v AS bigint) AS bigint)
    UNION SELECT CAST(wd_e."parent_id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e)
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = CAST(CAST(wd_u AS bigint) AS bigint)) THEN true END AS
        answer FROM wd_walk wd_w UNION ALL SELECT false LIMIT 1024) wd_few
    WHERE answer IS NOT NULL LIMIT 1); END IF;
    IF wd_answer IS NULL AND $4 >= 2 THEN wd_answer := (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST(wd_u AS bigint) AS bigint)
    UNION SELECT CAST(wd_e."id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."parent_id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL
        AND wd_e."id" IS NOT NULL OFFSET 0) wd_e)
    SELECT answer FROM (SELECT CASE WHEN (wd_w.k0 = CAST(CAST(wd_v AS bigint) AS bigint)) THEN true END AS
        answer FROM wd_walk wd_w UNION ALL SELECT false LIMIT 2048) wd_few
    WHERE answer IS NOT NULL LIMIT 1); END IF;
    IF wd_answer IS NULL AND $4 >= 3 THEN wd_answer := EXISTS (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST(wd_v AS bigint) AS bigint)
    UNION SELECT CAST(wd_e."parent_id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e) SELECT 1 FROM wd_walk wd_w WHERE (wd_w.k0 = CAST(CAST(wd_u AS
        bigint) AS bigint))); END IF;
    RETURN wd_answer;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_has_node(text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    RETURN CASE WHEN (EXISTS (SELECT 1 FROM "public"."folder" wd_x
    WHERE (wd_x."id" = CAST(CAST((CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS bigint) AS bigint)) AND 1 =
        1 AND wd_x."id" IS NOT NULL OFFSET 0) OR EXISTS (SELECT 1 FROM "public"."folder" wd_x
    WHERE (wd_x."parent_id" = CAST(CAST((CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS bigint) AS bigint))
        AND 1 = 1 AND wd_x."parent_id" IS NOT NULL OFFSET 0)) THEN true ELSE
        "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build()) < 0 END;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_reaches(text, text) RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS '#variable_conflict
    use_column
DECLARE wd_build integer; wd_oldest integer; wd_trusted boolean; wd_answer boolean; wd_above integer; wd_below
    integer; wd_file bigint;
BEGIN
        SELECT wd_g.serving_id, wd_g.file_id, (SELECT wd_c.build_id FROM "public".weakdom_change wd_c WHERE
            wd_c.graph_id = 1 ORDER BY wd_c.build_id LIMIT 1), wd_g.seal = (SELECT concat(wd_r.oid, '' '',
            wd_r.relfilenode, wd_r.relpersistence,
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_trigger WHERE tgrelid = wd_r.oid AND
        starts_with(tgname, ''weakdom_1_'') ORDER BY tgname),
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_attribute WHERE attrelid = wd_r.oid AND attname = ANY
        (CAST(wd_g.column_names AS name[])) ORDER BY attname),
    CASE WHEN wd_r.relhassubclass THEN "public".weakdom_seal_partitions(wd_r.oid, 1) END)
    FROM pg_catalog.pg_class wd_r WHERE wd_r.oid = to_regclass(wd_g.table_name)) AND
        "public".weakdom_sees_all(wd_g.relation),
        CASE WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false END, wd_a.up_position,
        wd_b.down_position
    INTO wd_build, wd_file, wd_oldest, wd_trusted, wd_answer, wd_above, wd_below
    FROM "public".weakdom_graph wd_g LEFT JOIN ("public".weakdom_label wd_a JOIN "public".weakdom_label wd_b
        ON wd_b.build_id = wd_a.build_id AND wd_b.node = $2 COLLATE "C")
        ON wd_a.build_id = wd_g.serving_id AND wd_a.node = $1 COLLATE "C"
    WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
    IF wd_oldest IS NOT NULL OR wd_answer IS NULL OR wd_trusted IS NOT TRUE THEN
        IF NOT FOUND THEN PERFORM "public".weakdom_no_graph(''simple_keys''); END IF;
        IF (wd_trusted AND wd_build <= coalesce(wd_oldest, wd_build)) IS NOT TRUE THEN
            wd_build := 0;
            wd_answer := NULL;
        ELSIF wd_answer IS NOT NULL THEN
            IF NOT (wd_below IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
                wd_t.build_id = wd_build AND wd_t.way = 0
    AND wd_t.high > wd_below AND wd_t.high <= (wd_below | 127) + 1 AND wd_t.low <= wd_below OFFSET 0)) THEN
                IF NOT (wd_above IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
                    wd_t.build_id = wd_build AND wd_t.way = 1
    AND wd_t.high > wd_above AND wd_t.high <= (wd_above | 127) + 1 AND wd_t.low <= wd_above OFFSET 0)) THEN
        wd_answer := NULL; END IF;
            END IF;
        END IF;
        IF wd_answer IS NULL THEN
            IF wd_trusted IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;
            wd_answer := "public".weakdom_1_3c6cd32d_search(wd_build, $1, $2);
            IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT
                TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;
        END IF;
    END IF;

    RETURN wd_answer;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_outcome(text, text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS '#variable_conflict
    use_column
DECLARE wd_build integer; wd_oldest integer; wd_trusted boolean; wd_answer boolean; wd_above integer; wd_below
    integer; wd_file bigint;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
        SELECT wd_g.serving_id, wd_g.file_id, (SELECT wd_c.build_id FROM "public".weakdom_change wd_c WHERE
            wd_c.graph_id = 1 ORDER BY wd_c.build_id LIMIT 1), wd_g.seal = (SELECT concat(wd_r.oid, '' '',
            wd_r.relfilenode, wd_r.relpersistence,
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_trigger WHERE tgrelid = wd_r.oid AND
        starts_with(tgname, ''weakdom_1_'') ORDER BY tgname),
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_attribute WHERE attrelid = wd_r.oid AND attname = ANY
        (CAST(wd_g.column_names AS name[])) ORDER BY attname),
    CASE WHEN wd_r.relhassubclass THEN "public".weakdom_seal_partitions(wd_r.oid, 1) END)
    FROM pg_catalog.pg_class wd_r WHERE wd_r.oid = to_regclass(wd_g.table_name)) AND
        "public".weakdom_sees_all(wd_g.relation),
        CASE WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false END, wd_a.up_position,
        wd_b.down_position
    INTO wd_build, wd_file, wd_oldest, wd_trusted, wd_answer, wd_above, wd_below
    FROM "public".weakdom_graph wd_g LEFT JOIN ("public".weakdom_label wd_a JOIN "public".weakdom_label wd_b
        ON wd_b.build_id = wd_a.build_id AND wd_b.node = $2 COLLATE "C")
        ON wd_a.build_id = wd_g.serving_id AND wd_a.node = $1 COLLATE "C"
    WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
    IF wd_oldest IS NOT NULL OR wd_answer IS NULL OR wd_trusted IS NOT TRUE THEN
        IF NOT FOUND THEN PERFORM "public".weakdom_no_graph(''simple_keys''); END IF;
        IF (wd_trusted AND wd_build <= coalesce(wd_oldest, wd_build)) IS NOT TRUE THEN
            wd_build := 0;
            wd_answer := NULL;
        ELSIF wd_answer IS NOT NULL THEN
            IF NOT (wd_below IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
                wd_t.build_id = wd_build AND wd_t.way = 0
    AND wd_t.high > wd_below AND wd_t.high <= (wd_below | 127) + 1 AND wd_t.low <= wd_below OFFSET 0)) THEN
                IF NOT (wd_above IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
                    wd_t.build_id = wd_build AND wd_t.way = 1
    AND wd_t.high > wd_above AND wd_t.high <= (wd_above | 127) + 1 AND wd_t.low <= wd_above OFFSET 0)) THEN
        wd_answer := NULL; END IF;
            END IF;
        END IF;
        IF wd_answer IS NULL THEN
            IF wd_trusted IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;
            wd_answer := "public".weakdom_1_3c6cd32d_search(wd_build, $1, $2);
            IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT
                TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;
        END IF;
    END IF;

    IF wd_build > 0 AND wd_oldest IS NULL AND coalesce(wd_above, wd_below) IS NOT NULL THEN RETURN
        CAST(wd_answer AS integer); END IF;
    IF wd_answer AND (CAST(CAST($1 AS bigint) AS text) COLLATE "C") <> (CAST(CAST($2 AS bigint) AS text)
        COLLATE "C") THEN RETURN 1; END IF;
    RETURN CASE WHEN NOT coalesce("public".weakdom_1_3c6cd32d_has_node($1), false) THEN 2 WHEN NOT
        coalesce("public".weakdom_1_3c6cd32d_has_node($2), false) THEN 3 ELSE CAST(wd_answer AS integer) END;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_rows_search_down(text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_build integer;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    wd_build := "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    RETURN CASE WHEN EXISTS (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST((CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS bigint) AS bigint)
    UNION SELECT CAST(wd_e."parent_id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e) SELECT 1 FROM wd_walk LIMIT 1 OFFSET 256) THEN wd_build > 0 AND
        NOT EXISTS (SELECT 1 FROM "public".weakdom_change WHERE graph_id = 1 LIMIT 1 OFFSET 2048) AND
        coalesce((SELECT wd_l.down_size > 4096 OR NOT wd_l.down_complete
    FROM "public".weakdom_graph wd_g CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE
        wd_l.build_id = wd_g.serving_id AND wd_l.node = (CAST(CAST($1 AS bigint) AS text) COLLATE "C") OFFSET
        0) wd_l WHERE wd_g.id = 1), false)
    WHEN wd_build > 0 AND NOT EXISTS (SELECT 1 FROM "public".weakdom_change WHERE graph_id = 1 LIMIT 1 OFFSET
        2048) THEN true ELSE coalesce((SELECT wd_l.down_size > 4096 OR NOT wd_l.down_complete
    FROM "public".weakdom_graph wd_g CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE
        wd_l.build_id = wd_g.serving_id AND wd_l.node = (CAST(CAST($1 AS bigint) AS text) COLLATE "C") OFFSET
        0) wd_l WHERE wd_g.id = 1), EXISTS (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST((CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS bigint) AS bigint)
    UNION SELECT CAST(wd_e."id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."parent_id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL
        AND wd_e."id" IS NOT NULL OFFSET 0) wd_e) SELECT 1 FROM wd_walk LIMIT 1 OFFSET 4096)) END;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_down(text[], boolean, integer, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_file bigint; wd_fits boolean; wd_starts text[]; wd_hidden text; wd_doubts text[]; wd_cone
    int4multirange; wd_touched int4multirange;
    wd_build integer; wd_size bigint; wd_labelled bigint := 1; wd_complete boolean;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF cardinality($1) = 1 THEN
        wd_starts := array_remove(ARRAY[(CAST(CAST($1[array_lower($1, 1)] AS bigint) AS text) COLLATE "C")],
            NULL);
    ELSE
        wd_starts := array_remove(ARRAY(SELECT DISTINCT (CAST(CAST(wd_u AS bigint) AS text) COLLATE "C") FROM
            unnest($1) wd_u), NULL);
    END IF;
    IF $2 IS NULL OR $3 < 0 THEN
        RETURN;
    ELSIF NOT $2 AND cardinality(wd_starts) > 1 THEN
        IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
        RETURN QUERY SELECT wd_f.node FROM "public".weakdom_1_3c6cd32d_down(ARRAY(SELECT (CAST(wd_e."id" AS
            text) COLLATE "C") AS node FROM (SELECT unnest(wd_starts) AS node) wd_u CROSS JOIN LATERAL (SELECT
            * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" = CAST(CAST(wd_u.node AS bigint) AS bigint))
            AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e), true, $3 -
            1) wd_f
        WHERE CASE WHEN (CAST(wd_f.node AS text) COLLATE "C") NOT IN (SELECT node FROM (SELECT
            unnest(wd_starts) AS node) wd_u) THEN true
    WHEN (SELECT NOT wd_d.cyclic AND ((wd_p.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_p.build_id AND wd_t.way = 0
    AND wd_t.high > wd_p.down_position AND wd_t.high <= (wd_p.down_position | 127) + 1 AND wd_t.low <=
        wd_p.down_position OFFSET 0)) OR (wd_p.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_p.build_id AND wd_t.way = 1
    AND wd_t.high > wd_p.up_position AND wd_t.high <= (wd_p.up_position | 127) + 1 AND wd_t.low <=
        wd_p.up_position OFFSET 0)))
        FROM "public".weakdom_build wd_d CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_p WHERE
            wd_p.build_id = wd_d.id AND wd_p.node = (CAST(wd_f.node AS text) COLLATE "C") OFFSET 0) wd_p WHERE
            wd_d.id = (SELECT "public".weakdom_1_3c6cd32d_build())) THEN true
    ELSE EXISTS (WITH RECURSIVE wd_walk(k0, steps) AS (
    SELECT CAST(CAST((CAST(wd_f.node AS text) COLLATE "C") AS bigint) AS bigint), interval ''0''
    UNION SELECT CAST(wd_e."parent_id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND
        1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e WHERE
        CAST(date_part(''day'', wd_w.steps) AS integer) < coalesce($3, 2147483647))
        SELECT 1 FROM wd_walk wd_w WHERE (CAST(wd_w.k0 AS text) COLLATE "C") <> (CAST(wd_f.node AS text)
            COLLATE "C") AND (CAST(wd_w.k0 AS text) COLLATE "C") IN (SELECT node FROM (SELECT
            unnest(wd_starts) AS node) wd_u)) END;
        RETURN;
    END IF;
    wd_hidden := CASE WHEN NOT $2 THEN wd_starts[1] END;
    IF $3 IS NOT NULL THEN
        IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
        RETURN QUERY SELECT wd_f.node FROM (WITH RECURSIVE wd_walk(k0, steps) AS (
    SELECT CAST(CAST(wd_u AS bigint) AS bigint), interval ''0'' FROM unnest(wd_starts) wd_u
    UNION SELECT CAST(wd_e."id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" =
        wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e WHERE
        CAST(date_part(''day'', wd_w.steps) AS integer) < coalesce($3, 2147483647)) SELECT (CAST(wd_w.k0 AS
        text) COLLATE "C") AS node FROM wd_walk wd_w) wd_f WHERE wd_f.node IS DISTINCT FROM wd_hidden;
        IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT TRUE
            THEN PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;
        RETURN;
    ELSIF cardinality(wd_starts) = 1 THEN
        SELECT wd_l.down_spans, wd_l.down_size, wd_l.down_complete, wd_g.file_id,
            (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
            wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true
        INTO wd_cone, wd_size, wd_complete, wd_file, wd_fits
        FROM "public".weakdom_graph wd_g LEFT JOIN "public".weakdom_label wd_l ON wd_l.build_id =
            wd_g.serving_id AND wd_l.node = wd_starts[1] COLLATE "C"
        WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
    ELSE
        WITH wd_l AS MATERIALIZED (SELECT wd_l.* FROM unnest(wd_starts) wd_u CROSS JOIN LATERAL (SELECT * FROM
            "public".weakdom_label wd_l WHERE wd_l.build_id = (SELECT serving_id FROM "public".weakdom_graph
            WHERE id = 1) AND wd_l.node = wd_u COLLATE "C" OFFSET 0) wd_l)
        SELECT (SELECT range_agg(wd_s) FROM wd_l, unnest(wd_l.down_spans) wd_s), sum(down_size),
            bool_and(down_complete), count(*)
        INTO wd_cone, wd_size, wd_complete, wd_labelled FROM wd_l;
    END IF;
    IF wd_complete AND wd_size > 32 THEN wd_build := "public".weakdom_1_3c6cd32d_build(); END IF;
    IF wd_build > 0 THEN
        IF wd_labelled = cardinality(wd_starts) AND (NOT ((SELECT wd_c.build_id FROM "public".weakdom_change
            wd_c WHERE wd_c.graph_id = 1 ORDER BY wd_c.build_id LIMIT 1) IS NOT NULL)
            OR NOT EXISTS (SELECT FROM unnest(wd_cone) wd_s CROSS JOIN LATERAL (SELECT * FROM
                "public".weakdom_change wd_c WHERE wd_c.graph_id = 1 AND wd_c.build_id = wd_build AND
                wd_c.down_position >= lower(wd_s) AND wd_c.down_position < upper(wd_s) OFFSET 0) wd_c)) THEN
            RETURN QUERY SELECT wd_f.node FROM (SELECT wd_l.node FROM unnest(wd_cone) wd_s CROSS JOIN LATERAL
                (SELECT * FROM "public".weakdom_label wd_l WHERE wd_l.build_id = wd_build AND
                wd_l.down_position >= lower(wd_s) AND wd_l.down_position < upper(wd_s) OFFSET 0) wd_l) wd_f
                WHERE wd_f.node IS DISTINCT FROM wd_hidden;
            RETURN;
        END IF;
        IF wd_size >= 128 + 8 * cardinality(wd_starts) THEN
            wd_touched := wd_cone * (SELECT coalesce(range_agg(int4range(wd_t.low, wd_t.high)), ''{}'') FROM
                unnest(wd_cone) wd_s
                CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_build
                    AND wd_t.way = 0 AND wd_t.high > lower(wd_s) AND wd_t.high <= ((upper(wd_s) - 1) | 127) +
                    1 OFFSET 0) wd_t);
            wd_size := (SELECT sum(upper(wd_s) - lower(wd_s)) FROM unnest(wd_cone) wd_s) / 4;
            wd_cone := wd_cone - wd_touched;
            wd_doubts := ARRAY(SELECT wd_l.node FROM unnest(wd_touched) wd_s CROSS JOIN LATERAL (SELECT * FROM
                "public".weakdom_label wd_l WHERE wd_l.build_id = wd_build AND wd_l.down_position >=
                lower(wd_s) AND wd_l.down_position < upper(wd_s) OFFSET 0) wd_l UNION ALL
                SELECT wd_c.target FROM unnest(wd_cone) wd_s CROSS JOIN LATERAL (SELECT * FROM
                    "public".weakdom_change wd_c WHERE wd_c.graph_id = 1 AND wd_c.build_id = wd_build AND
                    wd_c.down_position >= lower(wd_s) AND wd_c.down_position < upper(wd_s) OFFSET 0) wd_c
                    LIMIT wd_size);
            IF cardinality(wd_doubts) < wd_size AND NOT EXISTS (SELECT FROM unnest(wd_doubts) wd_u WHERE
                EXISTS (SELECT 1 FROM "public"."folder" wd_e WHERE (wd_e."id" = CAST(CAST(wd_u AS bigint) AS
                bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL LIMIT 1 OFFSET
                32)) THEN
                RETURN QUERY SELECT wd_f.node FROM (SELECT wd_l.node FROM unnest(wd_cone) wd_s CROSS JOIN
                    LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE wd_l.build_id = wd_build AND
                    wd_l.down_position >= lower(wd_s) AND wd_l.down_position < upper(wd_s) OFFSET 0) wd_l)
                    wd_f WHERE wd_f.node IS DISTINCT FROM wd_hidden;
                wd_starts := ARRAY(
                    SELECT wd_u FROM unnest(wd_starts) wd_u LEFT JOIN LATERAL (SELECT * FROM
                        "public".weakdom_label wd_p WHERE wd_p.build_id = wd_build AND wd_p.node = wd_u
                        COLLATE "C" OFFSET 0) wd_p ON true
                    WHERE (wd_cone @> wd_p.down_position) IS NOT TRUE
                    UNION ALL SELECT wd_u FROM unnest(wd_doubts) wd_u CROSS JOIN LATERAL (SELECT * FROM
                        "public"."folder" wd_e WHERE (wd_e."id" = CAST(CAST(wd_u AS bigint) AS bigint)) AND 1
                        = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e CROSS
                        JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_p WHERE wd_p.build_id = wd_build
                        AND wd_p.node = (CAST(wd_e."parent_id" AS text) COLLATE "C") OFFSET 0) wd_p
                    WHERE wd_cone @> wd_p.down_position);
            END IF;
        END IF;
    END IF;
    IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
    RETURN QUERY SELECT wd_f.node FROM (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST(wd_u AS bigint) AS bigint) FROM unnest(wd_starts) wd_u
    UNION SELECT CAST(wd_e."id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."parent_id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL
        AND wd_e."id" IS NOT NULL OFFSET 0) wd_e) SELECT (CAST(wd_w.k0 AS text) COLLATE "C") AS node FROM
        wd_walk wd_w) wd_f WHERE wd_f.node IS DISTINCT FROM wd_hidden;
    IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT TRUE THEN
        PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;


END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_down_depths(text, integer, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text, depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_file bigint; wd_fits boolean;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
    RETURN QUERY SELECT wd_f.node, wd_f.depth FROM (WITH RECURSIVE wd_walk(k0, steps) AS (
    SELECT CAST(CAST((CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS bigint) AS bigint), interval ''0''
        WHERE (CAST(CAST($1 AS bigint) AS text) COLLATE "C") IS NOT NULL AND coalesce($2, 0) >= 0
    UNION SELECT CAST(wd_e."id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" =
        wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e WHERE
        CAST(date_part(''day'', wd_w.steps) AS integer) < coalesce($2, 2147483647))
SELECT (CAST(wd_w.k0 AS text) COLLATE "C") AS node, CAST(date_part(''day'', wd_w.steps) AS integer) AS depth
    FROM wd_walk wd_w) wd_f;
    IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT TRUE THEN
        PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_rows_search_up(text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_build integer;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    wd_build := "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    RETURN CASE WHEN EXISTS (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST((CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS bigint) AS bigint)
    UNION SELECT CAST(wd_e."parent_id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e) SELECT 1 FROM wd_walk LIMIT 1 OFFSET 256) THEN wd_build > 0 AND
        NOT EXISTS (SELECT 1 FROM "public".weakdom_change WHERE graph_id = 1 LIMIT 1 OFFSET 2048) AND
        coalesce((SELECT wd_l.up_size > 4096 OR NOT wd_l.up_complete
    FROM "public".weakdom_graph wd_g CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE
        wd_l.build_id = wd_g.serving_id AND wd_l.node = (CAST(CAST($1 AS bigint) AS text) COLLATE "C") OFFSET
        0) wd_l WHERE wd_g.id = 1), false)
    ELSE false END;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_up(text[], boolean, integer, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_file bigint; wd_fits boolean; wd_starts text[]; wd_hidden text; wd_doubts text[]; wd_cone
    int4multirange; wd_touched int4multirange;
    wd_build integer; wd_size bigint; wd_labelled bigint := 1; wd_complete boolean;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF cardinality($1) = 1 THEN
        wd_starts := array_remove(ARRAY[(CAST(CAST($1[array_lower($1, 1)] AS bigint) AS text) COLLATE "C")],
            NULL);
    ELSE
        wd_starts := array_remove(ARRAY(SELECT DISTINCT (CAST(CAST(wd_u AS bigint) AS text) COLLATE "C") FROM
            unnest($1) wd_u), NULL);
    END IF;
    IF $2 IS NULL OR $3 < 0 THEN
        RETURN;
    ELSIF NOT $2 AND cardinality(wd_starts) > 1 THEN
        IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
        RETURN QUERY SELECT wd_f.node FROM "public".weakdom_1_3c6cd32d_up(ARRAY(SELECT (CAST(wd_e."parent_id"
            AS text) COLLATE "C") AS node FROM (SELECT unnest(wd_starts) AS node) wd_u CROSS JOIN LATERAL
            (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" = CAST(CAST(wd_u.node AS bigint) AS
            bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e),
            true, $3 - 1) wd_f
        WHERE CASE WHEN (CAST(wd_f.node AS text) COLLATE "C") NOT IN (SELECT node FROM (SELECT
            unnest(wd_starts) AS node) wd_u) THEN true
    WHEN (SELECT NOT wd_d.cyclic AND ((wd_p.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_p.build_id AND wd_t.way = 0
    AND wd_t.high > wd_p.down_position AND wd_t.high <= (wd_p.down_position | 127) + 1 AND wd_t.low <=
        wd_p.down_position OFFSET 0)) OR (wd_p.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_p.build_id AND wd_t.way = 1
    AND wd_t.high > wd_p.up_position AND wd_t.high <= (wd_p.up_position | 127) + 1 AND wd_t.low <=
        wd_p.up_position OFFSET 0)))
        FROM "public".weakdom_build wd_d CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_p WHERE
            wd_p.build_id = wd_d.id AND wd_p.node = (CAST(wd_f.node AS text) COLLATE "C") OFFSET 0) wd_p WHERE
            wd_d.id = (SELECT "public".weakdom_1_3c6cd32d_build())) THEN true
    WHEN NOT (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST((CAST(wd_x."parent_id" AS text) COLLATE "C") AS bigint) AS bigint) FROM "public"."folder"
        wd_x WHERE (wd_x."id" = CAST(CAST((CAST(wd_f.node AS text) COLLATE "C") AS bigint) AS bigint)) AND 1 =
        1 AND wd_x."parent_id" IS NOT NULL AND wd_x."id" IS NOT NULL
    UNION SELECT CAST(wd_e."parent_id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e)
    SELECT answer FROM (SELECT CASE WHEN (CAST(wd_w.k0 AS text) COLLATE "C") = (CAST(wd_f.node AS text)
        COLLATE "C") THEN true END AS answer FROM wd_walk wd_w UNION ALL SELECT false LIMIT 512) wd_few
    WHERE answer IS NOT NULL LIMIT 1) THEN true
    ELSE EXISTS (WITH RECURSIVE wd_walk(k0, steps) AS (
    SELECT CAST(CAST((CAST(wd_f.node AS text) COLLATE "C") AS bigint) AS bigint), interval ''0''
    UNION SELECT CAST(wd_e."id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" =
        wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e WHERE
        CAST(date_part(''day'', wd_w.steps) AS integer) < coalesce($3, 2147483647))
        SELECT 1 FROM wd_walk wd_w WHERE (CAST(wd_w.k0 AS text) COLLATE "C") <> (CAST(wd_f.node AS text)
            COLLATE "C") AND (CAST(wd_w.k0 AS text) COLLATE "C") IN (SELECT node FROM (SELECT
            unnest(wd_starts) AS node) wd_u)) END;
        RETURN;
    END IF;
    wd_hidden := CASE WHEN NOT $2 THEN wd_starts[1] END;
    IF $3 IS NOT NULL THEN
        IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
        RETURN QUERY SELECT wd_f.node FROM (WITH RECURSIVE wd_walk(k0, steps) AS (
    SELECT CAST(CAST(wd_u AS bigint) AS bigint), interval ''0'' FROM unnest(wd_starts) wd_u
    UNION SELECT CAST(wd_e."parent_id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND
        1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e WHERE
        CAST(date_part(''day'', wd_w.steps) AS integer) < coalesce($3, 2147483647)) SELECT (CAST(wd_w.k0 AS
        text) COLLATE "C") AS node FROM wd_walk wd_w) wd_f WHERE wd_f.node IS DISTINCT FROM wd_hidden;
        IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT TRUE
            THEN PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;
        RETURN;
    ELSIF cardinality(wd_starts) = 1 THEN
        SELECT wd_l.up_spans, wd_l.up_size, wd_l.up_complete, wd_g.file_id,
            (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
            wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true
        INTO wd_cone, wd_size, wd_complete, wd_file, wd_fits
        FROM "public".weakdom_graph wd_g LEFT JOIN "public".weakdom_label wd_l ON wd_l.build_id =
            wd_g.serving_id AND wd_l.node = wd_starts[1] COLLATE "C"
        WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
    ELSE
        WITH wd_l AS MATERIALIZED (SELECT wd_l.* FROM unnest(wd_starts) wd_u CROSS JOIN LATERAL (SELECT * FROM
            "public".weakdom_label wd_l WHERE wd_l.build_id = (SELECT serving_id FROM "public".weakdom_graph
            WHERE id = 1) AND wd_l.node = wd_u COLLATE "C" OFFSET 0) wd_l)
        SELECT (SELECT range_agg(wd_s) FROM wd_l, unnest(wd_l.up_spans) wd_s), sum(up_size),
            bool_and(up_complete), count(*)
        INTO wd_cone, wd_size, wd_complete, wd_labelled FROM wd_l;
    END IF;
    IF wd_complete AND wd_size > 32 THEN wd_build := "public".weakdom_1_3c6cd32d_build(); END IF;
    IF wd_build > 0 THEN
        IF wd_labelled = cardinality(wd_starts) AND (NOT ((SELECT wd_c.build_id FROM "public".weakdom_change
            wd_c WHERE wd_c.graph_id = 1 ORDER BY wd_c.build_id LIMIT 1) IS NOT NULL)
            OR NOT EXISTS (SELECT FROM unnest(wd_cone) wd_s CROSS JOIN LATERAL (SELECT * FROM
                "public".weakdom_change wd_c WHERE wd_c.graph_id = 1 AND wd_c.build_id = wd_build AND
                wd_c.up_position >= lower(wd_s) AND wd_c.up_position < upper(wd_s) OFFSET 0) wd_c)) THEN
            RETURN QUERY SELECT wd_f.node FROM (SELECT wd_l.node FROM unnest(wd_cone) wd_s CROSS JOIN LATERAL
                (SELECT * FROM "public".weakdom_label wd_l WHERE wd_l.build_id = wd_build AND wd_l.up_position
                >= lower(wd_s) AND wd_l.up_position < upper(wd_s) OFFSET 0) wd_l) wd_f WHERE wd_f.node IS
                DISTINCT FROM wd_hidden;
            RETURN;
        END IF;
        IF wd_size >= 128 + 8 * cardinality(wd_starts) THEN
            wd_touched := wd_cone * (SELECT coalesce(range_agg(int4range(wd_t.low, wd_t.high)), ''{}'') FROM
                unnest(wd_cone) wd_s
                CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_build
                    AND wd_t.way = 1 AND wd_t.high > lower(wd_s) AND wd_t.high <= ((upper(wd_s) - 1) | 127) +
                    1 OFFSET 0) wd_t);
            wd_size := (SELECT sum(upper(wd_s) - lower(wd_s)) FROM unnest(wd_cone) wd_s) / 4;
            wd_cone := wd_cone - wd_touched;
            wd_doubts := ARRAY(SELECT wd_l.node FROM unnest(wd_touched) wd_s CROSS JOIN LATERAL (SELECT * FROM
                "public".weakdom_label wd_l WHERE wd_l.build_id = wd_build AND wd_l.up_position >= lower(wd_s)
                AND wd_l.up_position < upper(wd_s) OFFSET 0) wd_l UNION ALL
                SELECT wd_c.source FROM unnest(wd_cone) wd_s CROSS JOIN LATERAL (SELECT * FROM
                    "public".weakdom_change wd_c WHERE wd_c.graph_id = 1 AND wd_c.build_id = wd_build AND
                    wd_c.up_position >= lower(wd_s) AND wd_c.up_position < upper(wd_s) OFFSET 0) wd_c LIMIT
                    wd_size);
            IF cardinality(wd_doubts) < wd_size AND NOT EXISTS (SELECT FROM unnest(wd_doubts) wd_u WHERE
                EXISTS (SELECT 1 FROM "public"."folder" wd_e WHERE (wd_e."parent_id" = CAST(CAST(wd_u AS
                bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL LIMIT
                1 OFFSET 32)) THEN
                RETURN QUERY SELECT wd_f.node FROM (SELECT wd_l.node FROM unnest(wd_cone) wd_s CROSS JOIN
                    LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE wd_l.build_id = wd_build AND
                    wd_l.up_position >= lower(wd_s) AND wd_l.up_position < upper(wd_s) OFFSET 0) wd_l) wd_f
                    WHERE wd_f.node IS DISTINCT FROM wd_hidden;
                wd_starts := ARRAY(
                    SELECT wd_u FROM unnest(wd_starts) wd_u LEFT JOIN LATERAL (SELECT * FROM
                        "public".weakdom_label wd_p WHERE wd_p.build_id = wd_build AND wd_p.node = wd_u
                        COLLATE "C" OFFSET 0) wd_p ON true
                    WHERE (wd_cone @> wd_p.up_position) IS NOT TRUE
                    UNION ALL SELECT wd_u FROM unnest(wd_doubts) wd_u CROSS JOIN LATERAL (SELECT * FROM
                        "public"."folder" wd_e WHERE (wd_e."parent_id" = CAST(CAST(wd_u AS bigint) AS bigint))
                        AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e
                        CROSS JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_p WHERE wd_p.build_id =
                        wd_build AND wd_p.node = (CAST(wd_e."id" AS text) COLLATE "C") OFFSET 0) wd_p
                    WHERE wd_cone @> wd_p.up_position);
            END IF;
        END IF;
    END IF;
    IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
    RETURN QUERY SELECT wd_f.node FROM (WITH RECURSIVE wd_walk(k0) AS (
    SELECT CAST(CAST(wd_u AS bigint) AS bigint) FROM unnest(wd_starts) wd_u
    UNION SELECT CAST(wd_e."parent_id" AS bigint) FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e) SELECT (CAST(wd_w.k0 AS text) COLLATE "C") AS node FROM wd_walk
        wd_w) wd_f WHERE wd_f.node IS DISTINCT FROM wd_hidden;
    IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT TRUE THEN
        PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;


END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_up_depths(text, integer, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text, depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_file bigint; wd_fits boolean;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, (pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass),
        wd_g.relation, wd_g.column_numbers[1])).object_names
    = ARRAY[''public'', ''folder'', ''parent_id''] AND
(pg_identify_object_as_address(CAST(''pg_catalog.pg_class'' AS regclass), wd_g.relation,
    wd_g.column_numbers[2])).object_names
    = ARRAY[''public'', ''folder'', ''id''] AND
true INTO wd_file, wd_fits FROM "public".weakdom_graph wd_g WHERE wd_g.id = 1 AND wd_g.name = ''simple_keys'';
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM "public".weakdom_1_3c6cd32d_ready("public".weakdom_1_3c6cd32d_build());
    END IF;
    RETURN QUERY SELECT wd_f.node, wd_f.depth FROM (WITH RECURSIVE wd_walk(k0, steps) AS (
    SELECT CAST(CAST((CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS bigint) AS bigint), interval ''0''
        WHERE (CAST(CAST($1 AS bigint) AS text) COLLATE "C") IS NOT NULL AND coalesce($2, 0) >= 0
    UNION SELECT CAST(wd_e."parent_id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_walk wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND
        1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e WHERE
        CAST(date_part(''day'', wd_w.steps) AS integer) < coalesce($2, 2147483647))
SELECT (CAST(wd_w.k0 AS text) COLLATE "C") AS node, CAST(date_part(''day'', wd_w.steps) AS integer) AS depth
    FROM wd_walk wd_w) wd_f;
    IF (CAST(pg_relation_filenode(to_regclass(''"public"."folder"'')) AS bigint) = wd_file) IS NOT TRUE THEN
        PERFORM "public".weakdom_1_3c6cd32d_ready(0); END IF;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_distance(text, text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (distance integer)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    RETURN QUERY WITH RECURSIVE wd_q AS MATERIALIZED (SELECT (SELECT "public".weakdom_1_3c6cd32d_build()) AS
        build, (CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS source, (CAST(CAST($2 AS bigint) AS text)
        COLLATE "C") AS target),
wd_plan AS MATERIALIZED (SELECT wd_q.source, wd_q.target, CASE (SELECT wd_d.ways FROM "public".weakdom_build
    wd_d WHERE wd_d.id = wd_q.build) WHEN ''down'' THEN true WHEN ''up'' THEN false
    WHEN ''both'' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE true END AS up FROM wd_q
        LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE wd_a.build_id = wd_q.build AND
        wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label
        wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target OFFSET 0) wd_b ON true
    WHERE wd_q.source IS NOT NULL AND wd_q.target IS NOT NULL AND coalesce(CASE WHEN wd_q.source = wd_q.target
        THEN true WHEN NOT coalesce((wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN false
    WHEN wd_a.x0 = wd_b.x0 THEN true END, true)),
wd_up(k0, steps) AS (
    SELECT CAST(CAST(wd_p.target AS bigint) AS bigint), interval ''0'' FROM wd_plan wd_p WHERE wd_p.up
    UNION SELECT CAST(wd_e."parent_id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_up wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" = wd_w.k0) AND 1
        = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e),
wd_down(k0, steps) AS (
    SELECT CAST(CAST(wd_p.source AS bigint) AS bigint), interval ''0'' FROM wd_plan wd_p WHERE NOT wd_p.up
    UNION SELECT CAST(wd_e."id" AS bigint),
        wd_w.steps + make_interval(days => 1, hours => -24)
    FROM wd_down wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" =
        wd_w.k0) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e)
SELECT coalesce(    (SELECT CAST(date_part(''day'', wd_w.steps) AS integer) FROM wd_up wd_w WHERE
    (CAST(wd_w.k0 AS text) COLLATE "C") = (SELECT source FROM wd_q) LIMIT 1),
    (SELECT CAST(date_part(''day'', wd_w.steps) AS integer) FROM wd_down wd_w WHERE (CAST(wd_w.k0 AS text)
        COLLATE "C") = (SELECT target FROM wd_q) LIMIT 1)
) AS distance;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_path_edges(text, text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (source text, target text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    RETURN QUERY SELECT wd_f.source, wd_f.target FROM (WITH RECURSIVE wd_q AS MATERIALIZED (SELECT (SELECT
        "public".weakdom_1_3c6cd32d_build()) AS build, (CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS
        source, (CAST(CAST($2 AS bigint) AS text) COLLATE "C") AS target)
, wd_up(node, calm, verdict) AS (
    SELECT wd_q.target, (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched
        wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)),
        CASE WHEN wd_q.source = wd_q.target THEN true WHEN NOT coalesce((wd_b.down_position IS NOT NULL AND
            NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND
            wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN false
    WHEN wd_a.x0 = wd_b.x0 THEN true END
    FROM wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE wd_a.build_id = wd_q.build
        AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL (SELECT * FROM
        "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target OFFSET 0)
        wd_b ON true WHERE wd_q.source IS NOT NULL AND wd_q.target IS NOT NULL AND CASE (SELECT wd_d.ways FROM
        "public".weakdom_build wd_d WHERE wd_d.id = wd_q.build) WHEN ''down'' THEN true WHEN ''up'' THEN false
    WHEN ''both'' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE true END
    UNION SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C"), wd_w.calm,
        CASE WHEN (CAST(wd_e."parent_id" AS text) COLLATE "C") = wd_q.source THEN true WHEN NOT
            coalesce(wd_w.calm OR (wd_l.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM
            "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 0
    AND wd_t.high > wd_l.down_position AND wd_t.high <= (wd_l.down_position | 127) + 1 AND wd_t.low <=
        wd_l.down_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_l.x0 OR wd_a.x1 > wd_l.x1 OR wd_a.x2 > wd_l.x2 OR wd_a.x3 > wd_l.x3 THEN false
    WHEN wd_a.down_spans @> wd_l.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_l.up_spans @> wd_a.up_position THEN true WHEN wd_l.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_l.x0 IS NULL OR wd_a.x4 > wd_l.x4 OR wd_a.x5 > wd_l.x5 OR wd_a.x6 > wd_l.x6 OR
        wd_a.x7 > wd_l.x7 THEN false
    WHEN wd_a.x0 = wd_l.x0 THEN true END
    FROM wd_up wd_w CROSS JOIN wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE
        wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL
        (SELECT * FROM "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node =
        wd_q.target OFFSET 0) wd_b ON true CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE
        (wd_e."id" = CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l
        WHERE wd_l.build_id = wd_q.build AND wd_l.node = (CAST(wd_e."parent_id" AS text) COLLATE "C") OFFSET
        0) wd_l ON true
    WHERE coalesce(wd_w.verdict, true))
, wd_down(node, calm, verdict) AS (
    SELECT wd_q.source, (wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched
        wd_t WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)),
        CASE WHEN wd_q.source = wd_q.target THEN true WHEN NOT coalesce((wd_b.down_position IS NOT NULL AND
            NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND
            wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN false
    WHEN wd_a.x0 = wd_b.x0 THEN true END
    FROM wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE wd_a.build_id = wd_q.build
        AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL (SELECT * FROM
        "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target OFFSET 0)
        wd_b ON true WHERE wd_q.source IS NOT NULL AND wd_q.target IS NOT NULL AND NOT CASE (SELECT wd_d.ways
        FROM "public".weakdom_build wd_d WHERE wd_d.id = wd_q.build) WHEN ''down'' THEN true WHEN ''up'' THEN
        false
    WHEN ''both'' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE true END
    UNION SELECT (CAST(wd_e."id" AS text) COLLATE "C"), wd_w.calm,
        CASE WHEN (CAST(wd_e."id" AS text) COLLATE "C") = wd_q.target THEN true WHEN NOT coalesce(wd_w.calm OR
            (wd_l.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 1
    AND wd_t.high > wd_l.up_position AND wd_t.high <= (wd_l.up_position | 127) + 1 AND wd_t.low <=
        wd_l.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN false
    WHEN wd_l.down_spans @> wd_b.down_position THEN true WHEN wd_l.down_complete THEN false
    WHEN wd_b.up_spans @> wd_l.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN false
    WHEN wd_l.x0 = wd_b.x0 THEN true END
    FROM wd_down wd_w CROSS JOIN wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE
        wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL
        (SELECT * FROM "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node =
        wd_q.target OFFSET 0) wd_b ON true CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE
        (wd_e."parent_id" = CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT
        NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label
        wd_l WHERE wd_l.build_id = wd_q.build AND wd_l.node = (CAST(wd_e."id" AS text) COLLATE "C") OFFSET 0)
        wd_l ON true
    WHERE coalesce(wd_w.verdict, true))

SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") AS source, (CAST(wd_e."id" AS text) COLLATE "C") AS target
FROM wd_up wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" =
    CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT
    NULL OFFSET 0) wd_e WHERE coalesce(wd_w.verdict, true)
UNION ALL SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") AS source, (CAST(wd_e."id" AS text) COLLATE "C")
    AS target
FROM wd_down wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" =
    CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT
    NULL OFFSET 0) wd_e WHERE coalesce(wd_w.verdict, true)
) wd_f;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_between(text, text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    RETURN QUERY SELECT wd_f.node FROM (WITH RECURSIVE wd_q AS MATERIALIZED (SELECT (SELECT
        "public".weakdom_1_3c6cd32d_build()) AS build, (CAST(CAST($1 AS bigint) AS text) COLLATE "C") AS
        source, (CAST(CAST($2 AS bigint) AS text) COLLATE "C") AS target)
, wd_up(node, calm, verdict) AS (
    SELECT wd_q.target, (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched
        wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)),
        CASE WHEN wd_q.source = wd_q.target THEN true WHEN NOT coalesce((wd_b.down_position IS NOT NULL AND
            NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND
            wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN false
    WHEN wd_a.x0 = wd_b.x0 THEN true END
    FROM wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE wd_a.build_id = wd_q.build
        AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL (SELECT * FROM
        "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target OFFSET 0)
        wd_b ON true WHERE wd_q.source IS NOT NULL AND wd_q.target IS NOT NULL AND CASE (SELECT wd_d.ways FROM
        "public".weakdom_build wd_d WHERE wd_d.id = wd_q.build) WHEN ''down'' THEN true WHEN ''up'' THEN false
    WHEN ''both'' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE true END
    UNION SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C"), wd_w.calm,
        CASE WHEN (CAST(wd_e."parent_id" AS text) COLLATE "C") = wd_q.source THEN true WHEN NOT
            coalesce(wd_w.calm OR (wd_l.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM
            "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 0
    AND wd_t.high > wd_l.down_position AND wd_t.high <= (wd_l.down_position | 127) + 1 AND wd_t.low <=
        wd_l.down_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_l.x0 OR wd_a.x1 > wd_l.x1 OR wd_a.x2 > wd_l.x2 OR wd_a.x3 > wd_l.x3 THEN false
    WHEN wd_a.down_spans @> wd_l.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_l.up_spans @> wd_a.up_position THEN true WHEN wd_l.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_l.x0 IS NULL OR wd_a.x4 > wd_l.x4 OR wd_a.x5 > wd_l.x5 OR wd_a.x6 > wd_l.x6 OR
        wd_a.x7 > wd_l.x7 THEN false
    WHEN wd_a.x0 = wd_l.x0 THEN true END
    FROM wd_up wd_w CROSS JOIN wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE
        wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL
        (SELECT * FROM "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node =
        wd_q.target OFFSET 0) wd_b ON true CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE
        (wd_e."id" = CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND
        wd_e."id" IS NOT NULL OFFSET 0) wd_e LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l
        WHERE wd_l.build_id = wd_q.build AND wd_l.node = (CAST(wd_e."parent_id" AS text) COLLATE "C") OFFSET
        0) wd_l ON true
    WHERE coalesce(wd_w.verdict, true))
, wd_down(node, calm, verdict) AS (
    SELECT wd_q.source, (wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched
        wd_t WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)),
        CASE WHEN wd_q.source = wd_q.target THEN true WHEN NOT coalesce((wd_b.down_position IS NOT NULL AND
            NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_b.build_id AND
            wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_a.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_a.build_id AND wd_t.way = 1
    AND wd_t.high > wd_a.up_position AND wd_t.high <= (wd_a.up_position | 127) + 1 AND wd_t.low <=
        wd_a.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_a.x0 > wd_b.x0 OR wd_a.x1 > wd_b.x1 OR wd_a.x2 > wd_b.x2 OR wd_a.x3 > wd_b.x3 THEN false
    WHEN wd_a.down_spans @> wd_b.down_position THEN true WHEN wd_a.down_complete THEN false
    WHEN wd_b.up_spans @> wd_a.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_a.x0 IS NULL OR wd_b.x0 IS NULL OR wd_a.x4 > wd_b.x4 OR wd_a.x5 > wd_b.x5 OR wd_a.x6 > wd_b.x6 OR
        wd_a.x7 > wd_b.x7 THEN false
    WHEN wd_a.x0 = wd_b.x0 THEN true END
    FROM wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE wd_a.build_id = wd_q.build
        AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL (SELECT * FROM
        "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node = wd_q.target OFFSET 0)
        wd_b ON true WHERE wd_q.source IS NOT NULL AND wd_q.target IS NOT NULL AND NOT CASE (SELECT wd_d.ways
        FROM "public".weakdom_build wd_d WHERE wd_d.id = wd_q.build) WHEN ''down'' THEN true WHEN ''up'' THEN
        false
    WHEN ''both'' THEN coalesce(wd_b.up_size, 0) <= coalesce(wd_a.down_size, 0) ELSE true END
    UNION SELECT (CAST(wd_e."id" AS text) COLLATE "C"), wd_w.calm,
        CASE WHEN (CAST(wd_e."id" AS text) COLLATE "C") = wd_q.target THEN true WHEN NOT coalesce(wd_w.calm OR
            (wd_l.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
            wd_t.build_id = wd_l.build_id AND wd_t.way = 1
    AND wd_t.high > wd_l.up_position AND wd_t.high <= (wd_l.up_position | 127) + 1 AND wd_t.low <=
        wd_l.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN false
    WHEN wd_l.down_spans @> wd_b.down_position THEN true WHEN wd_l.down_complete THEN false
    WHEN wd_b.up_spans @> wd_l.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN false
    WHEN wd_l.x0 = wd_b.x0 THEN true END
    FROM wd_down wd_w CROSS JOIN wd_q LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_a WHERE
        wd_a.build_id = wd_q.build AND wd_a.node = wd_q.source OFFSET 0) wd_a ON true LEFT JOIN LATERAL
        (SELECT * FROM "public".weakdom_label wd_b WHERE wd_b.build_id = wd_q.build AND wd_b.node =
        wd_q.target OFFSET 0) wd_b ON true CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE
        (wd_e."parent_id" = CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT
        NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label
        wd_l WHERE wd_l.build_id = wd_q.build AND wd_l.node = (CAST(wd_e."id" AS text) COLLATE "C") OFFSET 0)
        wd_l ON true
    WHERE coalesce(wd_w.verdict, true))

, wd_up_again(node) AS (
    SELECT source FROM wd_q WHERE EXISTS (SELECT 1 FROM wd_up WHERE verdict IS NULL) AND source IN (SELECT
        node FROM wd_up WHERE coalesce(verdict, true))
    UNION SELECT (CAST(wd_e."id" AS text) COLLATE "C") FROM wd_up_again wd_w CROSS JOIN LATERAL (SELECT * FROM
        "public"."folder" wd_e WHERE (wd_e."parent_id" = CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1
        AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e
    WHERE coalesce((CAST(wd_e."id" AS text) COLLATE "C") IN (SELECT node FROM wd_up WHERE coalesce(verdict,
        true)), false))
, wd_down_again(node) AS (
    SELECT target FROM wd_q WHERE EXISTS (SELECT 1 FROM wd_down WHERE verdict IS NULL) AND target IN (SELECT
        node FROM wd_down WHERE coalesce(verdict, true))
    UNION SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") FROM wd_down_again wd_w CROSS JOIN LATERAL
        (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" = CAST(CAST(wd_w.node AS bigint) AS bigint))
        AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e
    WHERE coalesce((CAST(wd_e."parent_id" AS text) COLLATE "C") IN (SELECT node FROM wd_down WHERE
        coalesce(verdict, true)), false))
SELECT node FROM wd_up WHERE verdict UNION SELECT node FROM wd_up_again
UNION SELECT node FROM wd_down WHERE verdict UNION SELECT node FROM wd_down_again) wd_f;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_common_ancestors(text[], wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    RETURN QUERY SELECT wd_f.node FROM (WITH wd_start AS MATERIALIZED (SELECT DISTINCT node FROM (SELECT
        (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS node FROM unnest($1) wd_key) wd_u WHERE node IS
        NOT NULL), wd_above AS (SELECT wd_q.start, (CAST(wd_f.node AS text) COLLATE "C") AS node, CAST(NULL AS
        integer) AS depth
FROM (SELECT DISTINCT node AS start FROM (SELECT node FROM wd_start) wd_u WHERE node IS NOT NULL) wd_q,
    "public".weakdom_1_3c6cd32d_up(ARRAY[wd_q.start], true, NULL) wd_f
)
SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM wd_start)) wd_f;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_lowest_common_ancestors(text[], wd_home regclass
    DEFAULT CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    RETURN QUERY SELECT wd_f.node FROM (WITH RECURSIVE wd_q AS MATERIALIZED (SELECT (SELECT
        "public".weakdom_1_3c6cd32d_build()) AS build), wd_start AS MATERIALIZED (SELECT DISTINCT node FROM
        (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS node FROM unnest($1) wd_key) wd_u WHERE
        node IS NOT NULL),
wd_goal AS MATERIALIZED (SELECT wd_u.node AS goal, wd_l.* FROM wd_start wd_u LEFT JOIN LATERAL (SELECT * FROM
    "public".weakdom_label wd_l WHERE wd_l.build_id = (SELECT build FROM wd_q) AND wd_l.node = wd_u.node
    OFFSET 0) wd_l ON true WHERE wd_u.node IS NOT NULL),
wd_climb(node, grade) AS (
    SELECT wd_l.goal, (SELECT min(CASE CASE WHEN wd_l.goal = wd_b.goal THEN true WHEN NOT
        coalesce((wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t
        WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_l.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 1
    AND wd_t.high > wd_l.up_position AND wd_t.high <= (wd_l.up_position | 127) + 1 AND wd_t.low <=
        wd_l.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN false
    WHEN wd_l.down_spans @> wd_b.down_position THEN true WHEN wd_l.down_complete THEN false
    WHEN wd_b.up_spans @> wd_l.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN false
    WHEN wd_l.x0 = wd_b.x0 THEN true END WHEN true THEN 2 WHEN false THEN 0 ELSE 1 END) FROM wd_goal wd_b)
        FROM (SELECT * FROM wd_goal ORDER BY x0 LIMIT 1) wd_l
    UNION SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C"), (SELECT min(CASE CASE WHEN
        (CAST(wd_e."parent_id" AS text) COLLATE "C") = wd_b.goal THEN true WHEN NOT
        coalesce((wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t
        WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_l.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 1
    AND wd_t.high > wd_l.up_position AND wd_t.high <= (wd_l.up_position | 127) + 1 AND wd_t.low <=
        wd_l.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN false
    WHEN wd_l.down_spans @> wd_b.down_position THEN true WHEN wd_l.down_complete THEN false
    WHEN wd_b.up_spans @> wd_l.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN false
    WHEN wd_l.x0 = wd_b.x0 THEN true END WHEN true THEN 2 WHEN false THEN 0 ELSE 1 END) FROM wd_goal wd_b)
    FROM wd_climb wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" =
        CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS
        NOT NULL OFFSET 0) wd_e LEFT JOIN LATERAL (SELECT * FROM "public".weakdom_label wd_l WHERE
        wd_l.build_id = (SELECT build FROM wd_q) AND wd_l.node = (CAST(wd_e."parent_id" AS text) COLLATE "C")
        OFFSET 0) wd_l ON true WHERE wd_w.grade = 0),
wd_first AS MATERIALIZED (SELECT wd_u.node AS goal, wd_l.* FROM wd_climb wd_u LEFT JOIN LATERAL (SELECT * FROM
    "public".weakdom_label wd_l WHERE wd_l.build_id = (SELECT build FROM wd_q) AND wd_l.node = wd_u.node
    OFFSET 0) wd_l ON true WHERE wd_u.grade = 2),
wd_graded(node, grade) AS MATERIALIZED (
    SELECT wd_l.goal, (SELECT coalesce(max(CASE CASE WHEN wd_l.goal = wd_b.goal THEN true WHEN NOT
        coalesce((wd_b.down_position IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t
        WHERE wd_t.build_id = wd_b.build_id AND wd_t.way = 0
    AND wd_t.high > wd_b.down_position AND wd_t.high <= (wd_b.down_position | 127) + 1 AND wd_t.low <=
        wd_b.down_position OFFSET 0)) OR (wd_l.up_position IS NOT NULL AND NOT EXISTS (SELECT FROM
        "public".weakdom_touched wd_t WHERE wd_t.build_id = wd_l.build_id AND wd_t.way = 1
    AND wd_t.high > wd_l.up_position AND wd_t.high <= (wd_l.up_position | 127) + 1 AND wd_t.low <=
        wd_l.up_position OFFSET 0)), false) THEN NULL
    WHEN wd_l.x0 > wd_b.x0 OR wd_l.x1 > wd_b.x1 OR wd_l.x2 > wd_b.x2 OR wd_l.x3 > wd_b.x3 THEN false
    WHEN wd_l.down_spans @> wd_b.down_position THEN true WHEN wd_l.down_complete THEN false
    WHEN wd_b.up_spans @> wd_l.up_position THEN true WHEN wd_b.up_complete THEN false
    WHEN wd_l.x0 IS NULL OR wd_b.x0 IS NULL OR wd_l.x4 > wd_b.x4 OR wd_l.x5 > wd_b.x5 OR wd_l.x6 > wd_b.x6 OR
        wd_l.x7 > wd_b.x7 THEN false
    WHEN wd_l.x0 = wd_b.x0 THEN true END WHEN true THEN 2 WHEN false THEN 0 ELSE 1 END), 0) FROM wd_first wd_b
        WHERE wd_b.goal <> wd_l.goal) FROM wd_first wd_l),
wd_state(sure) AS MATERIALIZED (SELECT EXISTS (SELECT 1 FROM "public".weakdom_build WHERE id = (SELECT build
    FROM wd_q) AND NOT cyclic)
    AND NOT EXISTS (SELECT 1 FROM wd_climb WHERE grade = 1) AND NOT EXISTS (SELECT 1 FROM wd_graded WHERE
        grade = 1)),
wd_above(start, node) AS (
    SELECT node, node FROM wd_start WHERE NOT (SELECT sure FROM wd_state)
    UNION SELECT wd_w.start, (CAST(wd_e."parent_id" AS text) COLLATE "C") FROM wd_above wd_w CROSS JOIN
        LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" = CAST(CAST(wd_w.node AS bigint) AS
        bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e),
wd_common AS MATERIALIZED (SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM
    wd_start)),
wd_bare AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C")
    FROM wd_common wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" =
    CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT
    NULL OFFSET 0) wd_e WHERE (CAST(wd_e."parent_id" AS text) COLLATE "C") <> wd_w.node),
wd_settled(node) AS (SELECT node FROM wd_bare UNION SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") FROM
    wd_settled wd_w CROSS JOIN LATERAL (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."id" =
    CAST(CAST(wd_w.node AS bigint) AS bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT
    NULL OFFSET 0) wd_e),
wd_rest AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT node FROM wd_settled),
wd_below(start, node) AS (
    SELECT node, node FROM wd_rest
    UNION SELECT wd_w.start, (CAST(wd_e."id" AS text) COLLATE "C") FROM wd_below wd_w CROSS JOIN LATERAL
        (SELECT * FROM "public"."folder" wd_e WHERE (wd_e."parent_id" = CAST(CAST(wd_w.node AS bigint) AS
        bigint)) AND 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL OFFSET 0) wd_e WHERE
        coalesce((CAST(wd_e."id" AS text) COLLATE "C") IN (SELECT node FROM wd_rest), false)),
wd_one_way AS (SELECT start, node FROM wd_below EXCEPT SELECT node, start FROM wd_below)
SELECT node FROM wd_rest EXCEPT SELECT start FROM wd_one_way
UNION ALL SELECT node FROM wd_bare
UNION ALL SELECT node FROM wd_graded WHERE (SELECT sure FROM wd_state) AND grade = 0) wd_f;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_roots(wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    RETURN QUERY SELECT wd_f.node FROM (SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") AS node FROM
        "public"."folder" wd_e WHERE 1 = 1 AND wd_e."parent_id" IS NOT NULL
UNION SELECT (CAST(wd_e."id" AS text) COLLATE "C") AS node FROM "public"."folder" wd_e WHERE 1 = 1 AND
    wd_e."id" IS NOT NULL

EXCEPT SELECT (CAST(wd_e."id" AS text) COLLATE "C") FROM "public"."folder" wd_e
WHERE 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL AND NOT (wd_e."parent_id" = wd_e."id"))
    wd_f;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_leaves(wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    RETURN QUERY SELECT wd_f.node FROM (SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") AS node FROM
        "public"."folder" wd_e WHERE 1 = 1 AND wd_e."parent_id" IS NOT NULL
UNION SELECT (CAST(wd_e."id" AS text) COLLATE "C") AS node FROM "public"."folder" wd_e WHERE 1 = 1 AND
    wd_e."id" IS NOT NULL

EXCEPT SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") FROM "public"."folder" wd_e
WHERE 1 = 1 AND wd_e."parent_id" IS NOT NULL AND wd_e."id" IS NOT NULL AND NOT (wd_e."parent_id" = wd_e."id"))
    wd_f;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_1_3c6cd32d_closure(text[], text[], boolean, integer, wd_home
    regclass DEFAULT CAST('"public".weakdom_graph' AS regclass)) RETURNS TABLE (source text, target text,
    depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE wd_starts text[] := $1; wd_ends text[] := $2; wd_up boolean := false;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    PERFORM "public".weakdom_1_3c6cd32d_ready(0);
    IF $2 IS NOT NULL AND ($1 IS NULL OR cardinality($2) <= cardinality($1)) THEN
        SELECT $2, $1, true INTO wd_starts, wd_ends, wd_up;
    ELSIF $1 IS NULL THEN
        wd_starts := ARRAY(SELECT (CAST(wd_e."parent_id" AS text) COLLATE "C") AS node FROM "public"."folder"
            wd_e WHERE 1 = 1 AND wd_e."parent_id" IS NOT NULL
UNION SELECT (CAST(wd_e."id" AS text) COLLATE "C") AS node FROM "public"."folder" wd_e WHERE 1 = 1 AND
    wd_e."id" IS NOT NULL
);
    END IF;
    IF NOT wd_up AND $3 IS NOT TRUE THEN
        RETURN QUERY SELECT wd_f.source, wd_f.target, wd_f.depth
        FROM (SELECT start AS source, node AS target, depth FROM (SELECT wd_q.start, (CAST(wd_f.node AS text)
            COLLATE "C") AS node, CAST(NULL AS integer) AS depth
FROM (SELECT DISTINCT node AS start FROM (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS node
    FROM unnest(wd_starts) wd_key) wd_u WHERE node IS NOT NULL) wd_q,
    "public".weakdom_1_3c6cd32d_down(ARRAY[wd_q.start], true, $4) wd_f
) wd_pair
) wd_f
        WHERE wd_ends IS NULL OR wd_f.target IN (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS
            node FROM unnest(wd_ends) wd_key);
    END IF;
    IF NOT wd_up AND $3 IS TRUE THEN
        RETURN QUERY SELECT wd_f.source, wd_f.target, wd_f.depth
        FROM (SELECT start AS source, node AS target, depth FROM (SELECT wd_q.start, (CAST(wd_f.node AS text)
            COLLATE "C") AS node, wd_f.depth AS depth
FROM (SELECT DISTINCT node AS start FROM (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS node
    FROM unnest(wd_starts) wd_key) wd_u WHERE node IS NOT NULL) wd_q,
    "public".weakdom_1_3c6cd32d_down_depths(wd_q.start, $4) wd_f
) wd_pair
) wd_f
        WHERE wd_ends IS NULL OR wd_f.target IN (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS
            node FROM unnest(wd_ends) wd_key);
    END IF;
    IF wd_up AND $3 IS NOT TRUE THEN
        RETURN QUERY SELECT wd_f.source, wd_f.target, wd_f.depth
        FROM (SELECT start AS target, node AS source, depth FROM (SELECT wd_q.start, (CAST(wd_f.node AS text)
            COLLATE "C") AS node, CAST(NULL AS integer) AS depth
FROM (SELECT DISTINCT node AS start FROM (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS node
    FROM unnest(wd_starts) wd_key) wd_u WHERE node IS NOT NULL) wd_q,
    "public".weakdom_1_3c6cd32d_up(ARRAY[wd_q.start], true, $4) wd_f
) wd_pair
) wd_f
        WHERE wd_ends IS NULL OR wd_f.source IN (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS
            node FROM unnest(wd_ends) wd_key);
    END IF;
    IF wd_up AND $3 IS TRUE THEN
        RETURN QUERY SELECT wd_f.source, wd_f.target, wd_f.depth
        FROM (SELECT start AS target, node AS source, depth FROM (SELECT wd_q.start, (CAST(wd_f.node AS text)
            COLLATE "C") AS node, wd_f.depth AS depth
FROM (SELECT DISTINCT node AS start FROM (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS node
    FROM unnest(wd_starts) wd_key) wd_u WHERE node IS NOT NULL) wd_q,
    "public".weakdom_1_3c6cd32d_up_depths(wd_q.start, $4) wd_f
) wd_pair
) wd_f
        WHERE wd_ends IS NULL OR wd_f.source IN (SELECT (CAST(CAST(wd_key AS bigint) AS text) COLLATE "C") AS
            node FROM unnest(wd_ends) wd_key);
    END IF;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_look_up(text, text, text, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
AS '#variable_conflict use_column
DECLARE wd_id integer; wd_answer boolean;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF $1 = ''simple_keys'' AND to_regproc(''"public".weakdom_1_3c6cd32d_reaches'') IS NOT NULL THEN RETURN
        "public".weakdom_1_3c6cd32d_reaches($2, $3); END IF;
        SELECT id INTO wd_id FROM "public".weakdom_graph WHERE name = $1 COLLATE "C";
    IF NOT FOUND THEN PERFORM "public".weakdom_no_graph($1); END IF;

    EXECUTE ''SELECT '' || ''"public".weakdom_'' || wd_id || ''_'' || left(encode(sha256(convert_to($1,
        ''UTF8'')), ''hex''), 8) || ''_'' || ''reaches($1, $2)'' INTO wd_answer USING $2, $3;
    RETURN wd_answer;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_run(text, text, text[], text[], boolean, integer, wd_home regclass
    DEFAULT CAST('"public".weakdom_graph' AS regclass)) RETURNS SETOF record
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS '#variable_conflict use_column
DECLARE wd_id integer;
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF $1 IS NULL THEN RETURN; END IF;
    IF $1 = ''simple_keys'' AND to_regproc(''"public".weakdom_1_3c6cd32d_reaches'') IS NOT NULL THEN
        IF $2 = ''down($1, $3, $4)'' THEN RETURN QUERY SELECT * FROM "public".weakdom_1_3c6cd32d_down($3, $5,
            $6); RETURN; END IF;
        IF $2 = ''down_depths($1[1], $4)'' THEN RETURN QUERY SELECT * FROM
            "public".weakdom_1_3c6cd32d_down_depths($3[1], $6); RETURN; END IF;
        IF $2 = ''up($1, $3, $4)'' THEN RETURN QUERY SELECT * FROM "public".weakdom_1_3c6cd32d_up($3, $5, $6);
            RETURN; END IF;
        IF $2 = ''up_depths($1[1], $4)'' THEN RETURN QUERY SELECT * FROM
            "public".weakdom_1_3c6cd32d_up_depths($3[1], $6); RETURN; END IF;
    END IF;
        SELECT id INTO wd_id FROM "public".weakdom_graph WHERE name = $1 COLLATE "C";
    IF NOT FOUND THEN PERFORM "public".weakdom_no_graph($1); END IF;

    RETURN QUERY EXECUTE ''SELECT * FROM '' || ''"public".weakdom_'' || wd_id || ''_'' ||
        left(encode(sha256(convert_to($1, ''UTF8'')), ''hex''), 8) || ''_'' || $2 USING $3, $4, $5, $6;

END
';

CREATE FUNCTION "public".weakdom_1_log() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS '#variable_conflict use_column
DECLARE
    wd_gone text[];
    wd_come text[];
    wd_reset boolean := TG_OP = ''TRUNCATE'';
    wd_in_place boolean := TG_RELID = to_regclass(''"public"."folder"'');
    wd_home text;
    wd_refusal text;
BEGIN
    IF NOT wd_in_place THEN wd_in_place := to_regclass(''"public"."folder"'') IN (SELECT
        pg_partition_ancestors(TG_RELID)); END IF;
    IF wd_in_place IS NOT TRUE OR to_regclass(''"public".weakdom_graph'') IS NULL THEN
        SELECT CAST(pronamespace AS regnamespace) INTO wd_home FROM pg_trigger JOIN pg_proc f ON f.oid =
            tgfoid WHERE tgrelid = TG_RELID AND tgname = TG_NAME;
        IF to_regclass(wd_home || ''.weakdom_graph'') IS NOT NULL THEN
            EXECUTE format(''INSERT INTO %1$s.weakdom_change (graph_id, kind) SELECT id, ''''*'''' FROM
                %1$s.weakdom_graph
                WHERE id = 1 AND (relation = $1 OR relation IN (SELECT pg_partition_ancestors($1)))'',
                    wd_home) USING TG_RELID;
        END IF;
        RETURN NULL;
    END IF;
    BEGIN
        IF TG_OP IN (''DELETE'', ''UPDATE'') AND 1 = 1 THEN wd_gone := ARRAY[(CAST(OLD."parent_id" AS text)
            COLLATE "C"), (CAST(OLD."id" AS text) COLLATE "C")]; END IF;
        IF TG_OP IN (''INSERT'', ''UPDATE'') AND 1 = 1 THEN wd_come := ARRAY[(CAST(NEW."parent_id" AS text)
            COLLATE "C"), (CAST(NEW."id" AS text) COLLATE "C")]; END IF;
    EXCEPTION WHEN syntax_error_or_access_rule_violation OR data_exception OR invalid_schema_name THEN
        wd_reset := true;
    END;
    IF wd_reset THEN
        PERFORM "public".weakdom_log(1, ''*'', NULL, NULL);
    ELSIF wd_gone IS DISTINCT FROM wd_come THEN
        IF wd_gone IS NOT NULL THEN wd_reset := "public".weakdom_log(1, ''-'', wd_gone[1], wd_gone[2]); END
            IF;
        IF wd_come IS NOT NULL THEN wd_reset := "public".weakdom_log(1, ''+'', wd_come[1], wd_come[2]); END
            IF;
    END IF;
    RETURN NULL;
END
';

CREATE TRIGGER weakdom_1_write AFTER INSERT OR UPDATE OR DELETE ON "public"."folder"
FOR EACH ROW EXECUTE FUNCTION "public".weakdom_1_log();

CREATE TRIGGER weakdom_1_truncate AFTER TRUNCATE ON folder
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_1_log();

ALTER TABLE folder ENABLE ALWAYS TRIGGER weakdom_1_write, ENABLE ALWAYS TRIGGER weakdom_1_truncate;

-- Printed as reaches
SELECT weakdom_reaches('simple_keys', CAST(:source AS bigint), CAST(:target AS bigint));

-- Printed as descendants
SELECT node FROM weakdom_descendants('simple_keys', CAST(:source AS bigint));

-- Printed as ancestors
SELECT node FROM weakdom_ancestors('simple_keys', CAST(:target AS bigint));

-- Printed as descendant_depths
SELECT * FROM weakdom_descendant_depths('simple_keys', CAST(:source AS bigint));

-- Printed as ancestor_depths
SELECT * FROM weakdom_ancestor_depths('simple_keys', CAST(:target AS bigint));

-- Printed as distance
SELECT weakdom_distance('simple_keys', CAST(:source AS bigint), CAST(:target AS bigint));

-- Printed as between
SELECT node FROM weakdom_between('simple_keys', CAST(:source AS bigint), CAST(:target AS bigint));

-- Printed as common_ancestors
SELECT node FROM weakdom_common_ancestors('simple_keys', ARRAY[CAST(:source AS bigint), CAST(:target AS
    bigint)]);

-- Printed as lowest_common_ancestors
SELECT node FROM weakdom_lowest_common_ancestors('simple_keys', ARRAY[CAST(:source AS bigint), CAST(:target AS
    bigint)]);

-- Printed as roots
SELECT CAST(node AS bigint) FROM weakdom_roots('simple_keys');

-- Printed as leaves
SELECT CAST(node AS bigint) FROM weakdom_leaves('simple_keys');

-- Printed as closure
SELECT * FROM weakdom_closure('simple_keys', ARRAY[CAST(:source AS bigint)], depths => true);
