CREATE VIEW weakdom_coordinates AS SELECT g.name AS graph, l.node, x0, x1, x2, x3, x4, x5, x6, x7 FROM
    weakdom_graph g JOIN weakdom_label l ON l.build_id = g.build_id AND l.down_position IS NOT NULL;

CREATE FUNCTION public.weakdom_no_graph(graph text) RETURNS void
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $body$
BEGIN
    RAISE undefined_object USING MESSAGE = format('weakdom: no graph named %L', graph),
        HINT = 'SELECT name FROM weakdom_graph lists the graphs.';
END $body$;

CREATE FUNCTION public.weakdom_descendants(graph text, start bigint, include_self boolean DEFAULT false)
RETURNS TABLE (node bigint) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::bigint FROM public.weakdom_descendants($1, $2::text, $3) found $body$;

CREATE FUNCTION public.weakdom_ancestors(graph text, start bigint, include_self boolean DEFAULT false)
RETURNS TABLE (node bigint) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::bigint FROM public.weakdom_ancestors($1, $2::text, $3) found $body$;

CREATE FUNCTION public.weakdom_reaches(graph text, source uuid, target uuid) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE AS $body$ SELECT public.weakdom_reaches($1, $2::text, $3::text) $body$;

CREATE FUNCTION public.weakdom_descendants(graph text, start uuid, include_self boolean DEFAULT false)
RETURNS TABLE (node uuid) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::uuid FROM public.weakdom_descendants($1, $2::text, $3) found $body$;

CREATE FUNCTION public.weakdom_ancestors(graph text, start uuid, include_self boolean DEFAULT false)
RETURNS TABLE (node uuid) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::uuid FROM public.weakdom_ancestors($1, $2::text, $3) found $body$;

CREATE OR REPLACE FUNCTION "public".weakdom_log(integer, text, text, text) RETURNS boolean
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS
    '#variable_conflict use_column
DECLARE
    wd_build integer; wd_source_down integer; wd_source_up integer; wd_target_down integer; wd_target_up
        integer;
    wd_blind boolean := current_setting(''transaction_isolation'') = ''serializable'';
BEGIN
    SELECT CASE WHEN $2 = ''*'' THEN 0 ELSE coalesce(wd_g.serving_id, 0) END, wd_a.down_position,
        wd_a.up_position, wd_b.down_position, wd_b.up_position
    INTO wd_build, wd_source_down, wd_source_up, wd_target_down, wd_target_up
    FROM "public".weakdom_graph wd_g
        LEFT JOIN "public".weakdom_label wd_a ON wd_a.build_id = wd_g.serving_id AND wd_a.node = $3 COLLATE
            "C" AND $4 IS NOT NULL
        LEFT JOIN "public".weakdom_label wd_b ON wd_b.build_id = wd_g.serving_id AND wd_b.node = $4 COLLATE
            "C" AND $3 IS NOT NULL
    WHERE wd_g.id = $1 AND NOT wd_g.importing;
    IF NOT FOUND THEN RETURN false; END IF;
    INSERT INTO "public".weakdom_change (graph_id, build_id, kind, source, target, down_position, up_position)
        VALUES ($1, wd_build, $2, $3, $4, wd_source_down, wd_target_up);
    IF wd_target_down IS NOT NULL AND NOT wd_blind THEN
        IF NOT (wd_target_down IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
            wd_t.build_id = wd_build AND wd_t.way = 0
    AND wd_t.high > wd_target_down AND wd_t.high <= (wd_target_down | 127) + 1 AND wd_t.low <= wd_target_down
        OFFSET 0)) THEN wd_target_down := NULL; END IF;
    END IF;
    IF wd_target_down IS NOT NULL THEN
        INSERT INTO "public".weakdom_touched (build_id, way, low, high)
        SELECT wd_build, 0, wd_p.low, wd_p.high FROM "public".weakdom_label wd_l,
            unnest(CASE WHEN wd_l.down_complete THEN wd_l.down_spans
                ELSE int4multirange(int4range(0, (SELECT nodes FROM "public".weakdom_build WHERE id =
                    wd_build))) END) wd_s,
            LATERAL (SELECT greatest(lower(wd_s), wd_i) AS low, least(upper(wd_s), wd_i + 128) AS high
                FROM generate_series(lower(wd_s) & -128, upper(wd_s) - 1, 128) wd_i OFFSET 0) wd_p
        WHERE wd_l.build_id = wd_build AND wd_l.node = $4 COLLATE "C"
            AND (wd_blind OR NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE wd_t.build_id =
                wd_build AND wd_t.way = 0
                AND wd_t.high BETWEEN wd_p.high AND (wd_p.low | 127) + 1 AND wd_t.low <= wd_p.low OFFSET 0));
    END IF;
    IF wd_source_up IS NOT NULL AND NOT wd_blind THEN
        IF NOT (wd_source_up IS NOT NULL AND NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE
            wd_t.build_id = wd_build AND wd_t.way = 1
    AND wd_t.high > wd_source_up AND wd_t.high <= (wd_source_up | 127) + 1 AND wd_t.low <= wd_source_up OFFSET
        0)) THEN wd_source_up := NULL; END IF;
    END IF;
    IF wd_source_up IS NOT NULL THEN
        INSERT INTO "public".weakdom_touched (build_id, way, low, high)
        SELECT wd_build, 1, wd_p.low, wd_p.high FROM "public".weakdom_label wd_l,
            unnest(CASE WHEN wd_l.up_complete THEN wd_l.up_spans
                ELSE int4multirange(int4range(0, (SELECT nodes FROM "public".weakdom_build WHERE id =
                    wd_build))) END) wd_s,
            LATERAL (SELECT greatest(lower(wd_s), wd_i) AS low, least(upper(wd_s), wd_i + 128) AS high
                FROM generate_series(lower(wd_s) & -128, upper(wd_s) - 1, 128) wd_i OFFSET 0) wd_p
        WHERE wd_l.build_id = wd_build AND wd_l.node = $3 COLLATE "C"
            AND (wd_blind OR NOT EXISTS (SELECT FROM "public".weakdom_touched wd_t WHERE wd_t.build_id =
                wd_build AND wd_t.way = 1
                AND wd_t.high BETWEEN wd_p.high AND (wd_p.low | 127) + 1 AND wd_t.low <= wd_p.low OFFSET 0));
    END IF;
    RETURN true;
END
';

CREATE OR REPLACE FUNCTION "public".weakdom_log_own() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS 'BEGIN
    IF TG_TABLE_SCHEMA <> ''public'' OR TG_OP = ''TRUNCATE'' THEN
        EXECUTE format(''INSERT INTO %1$I.weakdom_change (graph_id, kind) SELECT id, ''''*'''' FROM
            %1$I.weakdom_graph WHERE attachment IS NULL'', TG_TABLE_SCHEMA);
    ELSIF TG_TABLE_NAME = ''weakdom_edge'' THEN
        PERFORM "public".weakdom_log(graph_id, TG_ARGV[0], source, target) FROM written
        WHERE graph_id NOT IN (SELECT id FROM "public".weakdom_graph WHERE importing);
    ELSIF TG_TABLE_NAME = ''weakdom_node'' THEN
        PERFORM "public".weakdom_log(graph_id, TG_ARGV[0], node, NULL) FROM written
        WHERE graph_id NOT IN (SELECT id FROM "public".weakdom_graph WHERE importing);
    END IF;
    RETURN NULL;
END
';

CREATE OR REPLACE VIEW "public".weakdom_coordinates AS
SELECT g.name AS graph, l.node, x0, x1, x2, x3, x4, x5, x6, x7
FROM "public".weakdom_graph g JOIN "public".weakdom_label l ON l.build_id = g.serving_id;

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
        SELECT id INTO wd_id FROM "public".weakdom_graph WHERE name = $1 COLLATE "C";
    IF NOT FOUND THEN PERFORM "public".weakdom_no_graph($1); END IF;

    RETURN QUERY EXECUTE ''SELECT * FROM '' || ''"public".weakdom_'' || wd_id || ''_'' ||
        left(encode(sha256(convert_to($1, ''UTF8'')), ''hex''), 8) || ''_'' || $2 USING $3, $4, $5, $6;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_seal_partitions(oid, integer) RETURNS text LANGUAGE plpgsql STABLE
    PARALLEL SAFE
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off AS 'BEGIN RETURN (
    WITH RECURSIVE wd_tree(part, version) AS (
        SELECT inhrelid, CAST(xmin AS text) FROM pg_catalog.pg_inherits WHERE inhparent = $1
        UNION SELECT inhrelid, CAST(wd_i.xmin AS text) FROM wd_tree JOIN pg_catalog.pg_inherits wd_i ON
            inhparent = part)
    SELECT string_agg(concat('' '', version, '' '', wd_r.oid, '' '', wd_r.relfilenode, wd_r.relpersistence,
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_trigger WHERE tgrelid = wd_r.oid AND
        starts_with(tgname, ''weakdom_'' || $2 || ''_'') ORDER BY tgname)), '''' ORDER BY part)
    FROM wd_tree JOIN pg_catalog.pg_class wd_r ON wd_r.oid = part);
END
';

CREATE OR REPLACE FUNCTION "public".weakdom_name_if_on(text, anyelement, wd_home regclass DEFAULT
    CAST('"public".weakdom_graph' AS regclass)) RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan SET enable_bitmapscan = off
    SET enable_mergejoin = off AS '#variable_conflict use_column
DECLARE
BEGIN
    IF wd_home IS DISTINCT FROM to_regclass(''"public".weakdom_graph'') THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = ''weakdom: our schema was renamed; run `weakdom
            repair --all`'';
    END IF;
    IF NOT EXISTS (SELECT FROM "public".weakdom_graph wd_g JOIN pg_catalog.pg_class wd_r ON wd_r.oid =
        to_regclass(wd_g.table_name)
        WHERE wd_g.name = $1 COLLATE "C" AND wd_r.reltype = pg_typeof($2)) THEN
        RAISE undefined_object USING MESSAGE = format(
            ''weakdom: the graph %L is not attached to %s; attach that table, and use the expressions of its
                own graph'', $1, pg_typeof($2));
    END IF;
    RETURN $1;

END
';

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source text, target text) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT "public".weakdom_look_up($1, $2, $3); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start text, include_self boolean DEFAULT
    false) RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1, 'down($1, $3,
    $4)', ARRAY[$2], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start text, include_self boolean,
    max_depth integer) RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1, 'down($1, $3,
    $4)', ARRAY[$2], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(graph text, start text, max_depth integer
    DEFAULT NULL, include_self boolean DEFAULT false) RETURNS TABLE (node text, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node, wd_f.depth FROM "public".weakdom_run($1,
    'down_depths($1[1], $4)', ARRAY[$2], NULL, NULL, $3) wd_f (node text, depth integer) WHERE $4 OR
    wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start text, include_self boolean DEFAULT
    false) RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1, 'up($1, $3,
    $4)', ARRAY[$2], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start text, include_self boolean, max_depth
    integer) RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1, 'up($1, $3,
    $4)', ARRAY[$2], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(graph text, start text, max_depth integer DEFAULT
    NULL, include_self boolean DEFAULT false) RETURNS TABLE (node text, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node, wd_f.depth FROM "public".weakdom_run($1,
    'up_depths($1[1], $4)', ARRAY[$2], NULL, NULL, $3) wd_f (node text, depth integer) WHERE $4 OR wd_f.depth
    > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source text, target text) RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.distance FROM "public".weakdom_run($1,
    'distance($1[1], $2[1])', ARRAY[$2], ARRAY[$3], NULL, NULL) wd_f (distance integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source text, target text) RETURNS TABLE (node
    text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1, 'between($1[1],
    $2[1])', ARRAY[$2], ARRAY[$3], NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes text[]) RETURNS TABLE (node
    text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1,
    'common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes text[]) RETURNS TABLE
    (node text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1,
    'lowest_common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(graph text, sources text[] DEFAULT NULL, targets text[]
    DEFAULT NULL, depths boolean DEFAULT false, max_depth integer DEFAULT NULL) RETURNS TABLE (source text,
    target text, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.source, wd_f.target, wd_f.depth FROM
    "public".weakdom_run($1, 'closure($1, $2, $3, $4)', CAST($2 AS text[]), CAST($3 AS text[]), $4, $5) wd_f
    (source text, target text, depth integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source bigint, target bigint) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT "public".weakdom_look_up($1, CAST($2 AS text), CAST($3
    AS text)); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start bigint, include_self boolean DEFAULT
    false) RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint) FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start bigint, include_self boolean,
    max_depth integer) RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint) FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(graph text, start bigint, max_depth integer
    DEFAULT NULL, include_self boolean DEFAULT false) RETURNS TABLE (node bigint, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint), wd_f.depth FROM
    "public".weakdom_run($1, 'down_depths($1[1], $4)', ARRAY[CAST($2 AS text)], NULL, NULL, $3) wd_f (node
    text, depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start bigint, include_self boolean DEFAULT
    false) RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint) FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start bigint, include_self boolean,
    max_depth integer) RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint) FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(graph text, start bigint, max_depth integer
    DEFAULT NULL, include_self boolean DEFAULT false) RETURNS TABLE (node bigint, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint), wd_f.depth FROM
    "public".weakdom_run($1, 'up_depths($1[1], $4)', ARRAY[CAST($2 AS text)], NULL, NULL, $3) wd_f (node text,
    depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source bigint, target bigint) RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.distance FROM "public".weakdom_run($1,
    'distance($1[1], $2[1])', ARRAY[CAST($2 AS text)], ARRAY[CAST($3 AS text)], NULL, NULL) wd_f (distance
    integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source bigint, target bigint) RETURNS TABLE
    (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint) FROM "public".weakdom_run($1,
    'between($1[1], $2[1])', ARRAY[CAST($2 AS text)], ARRAY[CAST($3 AS text)], NULL, NULL) wd_f (node text);
    END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes bigint[]) RETURNS TABLE (node
    bigint)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint) FROM "public".weakdom_run($1,
    'common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes bigint[]) RETURNS TABLE
    (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS bigint) FROM "public".weakdom_run($1,
    'lowest_common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(graph text, sources bigint[], targets bigint[] DEFAULT
    NULL, depths boolean DEFAULT false, max_depth integer DEFAULT NULL) RETURNS TABLE (source bigint, target
    bigint, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.source AS bigint), CAST(wd_f.target AS
    bigint), wd_f.depth FROM "public".weakdom_run($1, 'closure($1, $2, $3, $4)', CAST($2 AS text[]), CAST($3
    AS text[]), $4, $5) wd_f (source text, target text, depth integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source uuid, target uuid) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT "public".weakdom_look_up($1, CAST($2 AS text), CAST($3
    AS text)); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start uuid, include_self boolean DEFAULT
    false) RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid) FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start uuid, include_self boolean,
    max_depth integer) RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid) FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(graph text, start uuid, max_depth integer
    DEFAULT NULL, include_self boolean DEFAULT false) RETURNS TABLE (node uuid, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid), wd_f.depth FROM
    "public".weakdom_run($1, 'down_depths($1[1], $4)', ARRAY[CAST($2 AS text)], NULL, NULL, $3) wd_f (node
    text, depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start uuid, include_self boolean DEFAULT
    false) RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid) FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start uuid, include_self boolean, max_depth
    integer) RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid) FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(graph text, start uuid, max_depth integer DEFAULT
    NULL, include_self boolean DEFAULT false) RETURNS TABLE (node uuid, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid), wd_f.depth FROM
    "public".weakdom_run($1, 'up_depths($1[1], $4)', ARRAY[CAST($2 AS text)], NULL, NULL, $3) wd_f (node text,
    depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source uuid, target uuid) RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.distance FROM "public".weakdom_run($1,
    'distance($1[1], $2[1])', ARRAY[CAST($2 AS text)], ARRAY[CAST($3 AS text)], NULL, NULL) wd_f (distance
    integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source uuid, target uuid) RETURNS TABLE (node
    uuid)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid) FROM "public".weakdom_run($1,
    'between($1[1], $2[1])', ARRAY[CAST($2 AS text)], ARRAY[CAST($3 AS text)], NULL, NULL) wd_f (node text);
    END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes uuid[]) RETURNS TABLE (node
    uuid)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid) FROM "public".weakdom_run($1,
    'common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes uuid[]) RETURNS TABLE
    (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS uuid) FROM "public".weakdom_run($1,
    'lowest_common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(graph text, sources uuid[], targets uuid[] DEFAULT NULL,
    depths boolean DEFAULT false, max_depth integer DEFAULT NULL) RETURNS TABLE (source uuid, target uuid,
    depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.source AS uuid), CAST(wd_f.target AS uuid),
    wd_f.depth FROM "public".weakdom_run($1, 'closure($1, $2, $3, $4)', CAST($2 AS text[]), CAST($3 AS
    text[]), $4, $5) wd_f (source text, target text, depth integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source bytea, target bytea) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT "public".weakdom_look_up($1, encode($2, 'hex'),
    encode($3, 'hex')); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start bytea, include_self boolean DEFAULT
    false) RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex') FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[encode($2, 'hex')], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start bytea, include_self boolean,
    max_depth integer) RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex') FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[encode($2, 'hex')], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(graph text, start bytea, max_depth integer
    DEFAULT NULL, include_self boolean DEFAULT false) RETURNS TABLE (node bytea, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex'), wd_f.depth FROM
    "public".weakdom_run($1, 'down_depths($1[1], $4)', ARRAY[encode($2, 'hex')], NULL, NULL, $3) wd_f (node
    text, depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start bytea, include_self boolean DEFAULT
    false) RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex') FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[encode($2, 'hex')], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start bytea, include_self boolean, max_depth
    integer) RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex') FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[encode($2, 'hex')], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(graph text, start bytea, max_depth integer DEFAULT
    NULL, include_self boolean DEFAULT false) RETURNS TABLE (node bytea, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex'), wd_f.depth FROM
    "public".weakdom_run($1, 'up_depths($1[1], $4)', ARRAY[encode($2, 'hex')], NULL, NULL, $3) wd_f (node
    text, depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source bytea, target bytea) RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.distance FROM "public".weakdom_run($1,
    'distance($1[1], $2[1])', ARRAY[encode($2, 'hex')], ARRAY[encode($3, 'hex')], NULL, NULL) wd_f (distance
    integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source bytea, target bytea) RETURNS TABLE
    (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex') FROM "public".weakdom_run($1,
    'between($1[1], $2[1])', ARRAY[encode($2, 'hex')], ARRAY[encode($3, 'hex')], NULL, NULL) wd_f (node text);
    END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes bytea[]) RETURNS TABLE (node
    bytea)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex') FROM "public".weakdom_run($1,
    'common_ancestors($1)', CASE WHEN $2 IS NOT NULL THEN ARRAY(SELECT encode(unnest($2), 'hex')) END, NULL,
    NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes bytea[]) RETURNS TABLE
    (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.node, 'hex') FROM "public".weakdom_run($1,
    'lowest_common_ancestors($1)', CASE WHEN $2 IS NOT NULL THEN ARRAY(SELECT encode(unnest($2), 'hex')) END,
    NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(graph text, sources bytea[], targets bytea[] DEFAULT NULL,
    depths boolean DEFAULT false, max_depth integer DEFAULT NULL) RETURNS TABLE (source bytea, target bytea,
    depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT decode(wd_f.source, 'hex'), decode(wd_f.target, 'hex'),
    wd_f.depth FROM "public".weakdom_run($1, 'closure($1, $2, $3, $4)', CASE WHEN $2 IS NOT NULL THEN
    ARRAY(SELECT encode(unnest($2), 'hex')) END, CASE WHEN $3 IS NOT NULL THEN ARRAY(SELECT encode(unnest($3),
    'hex')) END, $4, $5) wd_f (source text, target text, depth integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source jsonb, target jsonb) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT "public".weakdom_look_up($1, CAST($2 AS text), CAST($3
    AS text)); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start jsonb, include_self boolean DEFAULT
    false) RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb) FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(graph text, start jsonb, include_self boolean,
    max_depth integer) RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb) FROM "public".weakdom_run($1,
    'down($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(graph text, start jsonb, max_depth integer
    DEFAULT NULL, include_self boolean DEFAULT false) RETURNS TABLE (node jsonb, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb), wd_f.depth FROM
    "public".weakdom_run($1, 'down_depths($1[1], $4)', ARRAY[CAST($2 AS text)], NULL, NULL, $3) wd_f (node
    text, depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start jsonb, include_self boolean DEFAULT
    false) RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb) FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(graph text, start jsonb, include_self boolean, max_depth
    integer) RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb) FROM "public".weakdom_run($1,
    'up($1, $3, $4)', ARRAY[CAST($2 AS text)], NULL, $3, $4) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(graph text, start jsonb, max_depth integer DEFAULT
    NULL, include_self boolean DEFAULT false) RETURNS TABLE (node jsonb, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb), wd_f.depth FROM
    "public".weakdom_run($1, 'up_depths($1[1], $4)', ARRAY[CAST($2 AS text)], NULL, NULL, $3) wd_f (node text,
    depth integer) WHERE $4 OR wd_f.depth > 0; END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source jsonb, target jsonb) RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.distance FROM "public".weakdom_run($1,
    'distance($1[1], $2[1])', ARRAY[CAST($2 AS text)], ARRAY[CAST($3 AS text)], NULL, NULL) wd_f (distance
    integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source jsonb, target jsonb) RETURNS TABLE
    (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb) FROM "public".weakdom_run($1,
    'between($1[1], $2[1])', ARRAY[CAST($2 AS text)], ARRAY[CAST($3 AS text)], NULL, NULL) wd_f (node text);
    END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes jsonb[]) RETURNS TABLE (node
    jsonb)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb) FROM "public".weakdom_run($1,
    'common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes jsonb[]) RETURNS TABLE
    (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.node AS jsonb) FROM "public".weakdom_run($1,
    'lowest_common_ancestors($1)', CAST($2 AS text[]), NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(graph text, sources jsonb[], targets jsonb[] DEFAULT NULL,
    depths boolean DEFAULT false, max_depth integer DEFAULT NULL) RETURNS TABLE (source jsonb, target jsonb,
    depth integer)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT CAST(wd_f.source AS jsonb), CAST(wd_f.target AS jsonb),
    wd_f.depth FROM "public".weakdom_run($1, 'closure($1, $2, $3, $4)', CAST($2 AS text[]), CAST($3 AS
    text[]), $4, $5) wd_f (source text, target text, depth integer); END;

CREATE OR REPLACE FUNCTION "public".weakdom_roots(graph text) RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1, 'roots()', NULL,
    NULL, NULL, NULL) wd_f (node text); END;

CREATE OR REPLACE FUNCTION "public".weakdom_leaves(graph text) RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC SELECT wd_f.node FROM "public".weakdom_run($1, 'leaves()',
    NULL, NULL, NULL, NULL) wd_f (node text); END;
