CREATE OR REPLACE FUNCTION "public".weakdom_functions_of(
    wd_graph_name text, wd_home regnamespace DEFAULT '"public"'
)
RETURNS text
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
AS $body$
DECLARE
    wd_prefix text :=
        'weakdom_g' || left(encode(sha256(convert_to(wd_graph_name, 'UTF8')), 'hex'), 12) || '_';
    wd_path text[] := current_schemas(FALSE);
    wd_schema text;
BEGIN
    IF wd_home IS DISTINCT FROM to_regnamespace('"public"') THEN
        RAISE object_not_in_prerequisite_state
            USING MESSAGE = 'weakdom: our schema was renamed; run `weakdom repair --all`';
    END IF;
    FOREACH wd_schema IN ARRAY CAST('public' AS text)
        || wd_path[array_position(wd_path, 'public') + 1 : ]
    LOOP
        IF to_regproc(format('%I.%sbuild', wd_schema, wd_prefix)) IS NOT NULL THEN
            RETURN format('%I.%s', wd_schema, wd_prefix);
        END IF;
    END LOOP;
    PERFORM "public".weakdom_no_graph(wd_graph_name);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_call_between(
    wd_functions text, wd_name text, text, text
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $body$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild(), $1, $2)',
            wd_functions, wd_name
        ) USING $3, $4;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source text, target text)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text)
    FROM "public".weakdom_call_between(
        "public".weakdom_functions_of(graph), 'between',
        CAST(source AS text), CAST(target AS text)
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source bigint, target bigint)
RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint)
    FROM "public".weakdom_call_between(
        "public".weakdom_functions_of(graph), 'between',
        CAST(source AS text), CAST(target AS text)
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source uuid, target uuid)
RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid)
    FROM "public".weakdom_call_between(
        "public".weakdom_functions_of(graph), 'between',
        CAST(source AS text), CAST(target AS text)
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source bytea, target bytea)
RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex')
    FROM "public".weakdom_call_between(
        "public".weakdom_functions_of(graph), 'between',
        encode(source, 'hex'), encode(target, 'hex')
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_between(graph text, source jsonb, target jsonb)
RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb)
    FROM "public".weakdom_call_between(
        "public".weakdom_functions_of(graph), 'between',
        CAST(source AS text), CAST(target AS text)
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_call_closure(
    wd_functions text, wd_name text, text[], text[], boolean, integer
)
RETURNS TABLE (source text, target text, depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $body$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild(), $1, $2, $3, $4)',
            wd_functions, wd_name
        ) USING $3, $4, $5, $6;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(
    graph text,
    sources text[] DEFAULT NULL,
    targets text[] DEFAULT NULL,
    depths boolean DEFAULT FALSE,
    max_depth integer DEFAULT NULL
)
RETURNS TABLE (source text, target text, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.source AS text), CAST(listed.target AS text), listed.depth
    FROM "public".weakdom_call_closure(
        "public".weakdom_functions_of(graph), 'closure',
        CAST(sources AS text[]), CAST(targets AS text[]), depths, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(
    graph text,
    sources bigint[],
    targets bigint[] DEFAULT NULL,
    depths boolean DEFAULT FALSE,
    max_depth integer DEFAULT NULL
)
RETURNS TABLE (source bigint, target bigint, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.source AS bigint), CAST(listed.target AS bigint), listed.depth
    FROM "public".weakdom_call_closure(
        "public".weakdom_functions_of(graph), 'closure',
        CAST(sources AS text[]), CAST(targets AS text[]), depths, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(
    graph text,
    sources uuid[],
    targets uuid[] DEFAULT NULL,
    depths boolean DEFAULT FALSE,
    max_depth integer DEFAULT NULL
)
RETURNS TABLE (source uuid, target uuid, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.source AS uuid), CAST(listed.target AS uuid), listed.depth
    FROM "public".weakdom_call_closure(
        "public".weakdom_functions_of(graph), 'closure',
        CAST(sources AS text[]), CAST(targets AS text[]), depths, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(
    graph text,
    sources bytea[],
    targets bytea[] DEFAULT NULL,
    depths boolean DEFAULT FALSE,
    max_depth integer DEFAULT NULL
)
RETURNS TABLE (source bytea, target bytea, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.source, 'hex'), decode(listed.target, 'hex'), listed.depth
    FROM "public".weakdom_call_closure(
        "public".weakdom_functions_of(graph), 'closure',
        CASE WHEN sources IS NOT NULL THEN ARRAY(SELECT encode(unnest(sources), 'hex')) END, CASE WHEN targets
            IS NOT NULL THEN ARRAY(SELECT encode(unnest(targets), 'hex')) END, depths, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_closure(
    graph text,
    sources jsonb[],
    targets jsonb[] DEFAULT NULL,
    depths boolean DEFAULT FALSE,
    max_depth integer DEFAULT NULL
)
RETURNS TABLE (source jsonb, target jsonb, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.source AS jsonb), CAST(listed.target AS jsonb), listed.depth
    FROM "public".weakdom_call_closure(
        "public".weakdom_functions_of(graph), 'closure',
        CAST(sources AS text[]), CAST(targets AS text[]), depths, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_call_common(
    wd_functions text, wd_name text, text[]
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $body$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild(), $1)',
            wd_functions, wd_name
        ) USING $3;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes text[])
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes bigint[])
RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes uuid[])
RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes bytea[])
RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex')
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'common_ancestors', CASE WHEN nodes IS NOT NULL THEN
            ARRAY(SELECT encode(unnest(nodes), 'hex')) END
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_common_ancestors(graph text, nodes jsonb[])
RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE VIEW "public".weakdom_coordinates AS
SELECT wd_graph.name AS graph, wd_label.node
    , x0 / CASE WHEN patched THEN 1 ELSE spacing END AS x0
    , x1 / CASE WHEN patched THEN 1 ELSE spacing END AS x1
    , x2 / CASE WHEN patched THEN 1 ELSE spacing END AS x2
    , x3 / CASE WHEN patched THEN 1 ELSE spacing END AS x3
    , x4 / CASE WHEN patched THEN 1 ELSE spacing END AS x4
    , x5 / CASE WHEN patched THEN 1 ELSE spacing END AS x5
    , x6 / CASE WHEN patched THEN 1 ELSE spacing END AS x6
    , x7 / CASE WHEN patched THEN 1 ELSE spacing END AS x7
FROM "public".weakdom_graph wd_graph
JOIN "public".weakdom_build wd_build ON wd_build.id = wd_graph.current_build
JOIN "public".weakdom_label wd_label ON wd_label.build_id = wd_graph.current_build
WHERE NOT row_security_active(CAST('"public".weakdom_label' AS regclass))
    AND NOT EXISTS (
        SELECT FROM unnest(wd_graph.table_names) wd_name
        WHERE CASE
            WHEN NOT has_schema_privilege(to_regnamespace(quote_ident((parse_ident(wd_name))[1])), 'USAGE')
            THEN TRUE
            ELSE row_security_active(to_regclass(wd_name))
                OR wd_graph.attachment IS NOT NULL AND NOT has_table_privilege(to_regclass(wd_name), 'SELECT')
        END
    );

CREATE OR REPLACE FUNCTION "public".weakdom_call_depths(
    wd_functions text, wd_name text, text, integer
)
RETURNS TABLE (node text, depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $body$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild(), $1, $2)',
            wd_functions, wd_name
        ) USING $3, $4;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(
    graph text, start text, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node text, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_down', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(
    graph text, start bigint, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bigint, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_down', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(
    graph text, start uuid, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node uuid, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_down', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(
    graph text, start bytea, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bytea, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex'), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_down', encode(start, 'hex'), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendant_depths(
    graph text, start jsonb, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node jsonb, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_down', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(
    graph text, start text, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node text, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_up', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(
    graph text, start bigint, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bigint, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_up', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(
    graph text, start uuid, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node uuid, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_up', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(
    graph text, start bytea, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bytea, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex'), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_up', encode(start, 'hex'), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestor_depths(
    graph text, start jsonb, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node jsonb, depth integer)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb), listed.depth
    FROM "public".weakdom_call_depths(
        "public".weakdom_functions_of(graph), 'depths_up', CAST(start AS text), max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_call_distance(
    wd_functions text, wd_name text, text, text
)
RETURNS TABLE (distance integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $body$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild(), $1, $2)',
            wd_functions, wd_name
        ) USING $3, $4;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source text, target text)
RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT distance
    FROM "public".weakdom_call_distance(
        "public".weakdom_functions_of(graph), 'distance',
        CAST(source AS text), CAST(target AS text)
    );
END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source bigint, target bigint)
RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT distance
    FROM "public".weakdom_call_distance(
        "public".weakdom_functions_of(graph), 'distance',
        CAST(source AS text), CAST(target AS text)
    );
END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source uuid, target uuid)
RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT distance
    FROM "public".weakdom_call_distance(
        "public".weakdom_functions_of(graph), 'distance',
        CAST(source AS text), CAST(target AS text)
    );
END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source bytea, target bytea)
RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT distance
    FROM "public".weakdom_call_distance(
        "public".weakdom_functions_of(graph), 'distance',
        encode(source, 'hex'), encode(target, 'hex')
    );
END;

CREATE OR REPLACE FUNCTION "public".weakdom_distance(graph text, source jsonb, target jsonb)
RETURNS integer
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT distance
    FROM "public".weakdom_call_distance(
        "public".weakdom_functions_of(graph), 'distance',
        CAST(source AS text), CAST(target AS text)
    );
END;

CREATE OR REPLACE FUNCTION "public".weakdom_call_extremes(
    wd_functions text, wd_name text
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $body$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild())',
            wd_functions, wd_name
        );
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_leaves(graph text)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT listed.node
    FROM "public".weakdom_call_extremes("public".weakdom_functions_of(graph), 'leaves') listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_roots(graph text)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT listed.node
    FROM "public".weakdom_call_extremes("public".weakdom_functions_of(graph), 'roots') listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_touched_in(wd_build_id integer, wd_way integer, wd_most bigint)
RETURNS int4multirange
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    RETURN (
        SELECT coalesce(range_agg(int4range(low, high)), '{}')
        FROM (
            SELECT low, high
            FROM "public".weakdom_touched
            WHERE places && int8range(
                ((CAST(wd_build_id AS bigint) * 2 + wd_way) << 32) + 0,
                ((CAST(wd_build_id AS bigint) * 2 + wd_way) << 32) + 2147483647
            )
            LIMIT wd_most
        ) wd_range
        HAVING count(*) < wd_most
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_entrances_down(
    wd_graph_id integer, wd_build_id integer, INOUT spans int4multirange, wd_size bigint, OUT entrances text[]
)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_origin bigint := ((CAST(wd_build_id AS bigint) * 2 + 0) << 32) + 0;
    wd_span_count bigint := (SELECT count(*) FROM unnest(spans));
    wd_touched int4multirange;
    wd_most bigint := wd_size / 4;
BEGIN
    IF wd_size < 128 + 8 * wd_span_count THEN
        spans := NULL;
        RETURN;
    END IF;
    wd_touched := spans * "public".weakdom_touched_in(
        wd_build_id, 0, 32 * wd_span_count);
    IF wd_touched IS NULL THEN
        SELECT spans * coalesce(range_agg(int4range(wd_range.low, wd_range.high)), '{}')
        INTO wd_touched
        FROM unnest(spans) wd_span
        CROSS JOIN LATERAL (
            SELECT low, high
            FROM "public".weakdom_touched
            WHERE places && int8range(wd_origin + lower(wd_span), wd_origin + upper(wd_span))
            OFFSET 0
        ) wd_range;
    END IF;
    spans := spans - wd_touched;
    entrances := ARRAY(
        SELECT wd_found.node
        FROM unnest(wd_touched) wd_span
        CROSS JOIN LATERAL (
            SELECT wd_label.node
            FROM "public".weakdom_label wd_label
            WHERE wd_label.build_id = wd_build_id
                AND wd_label.down_position >= lower(wd_span) AND wd_label.down_position < upper(wd_span)
            OFFSET 0
        ) wd_found
        UNION ALL
        SELECT wd_change.target AS node
        FROM unnest(spans) wd_span
        CROSS JOIN LATERAL (
            SELECT kind, source, target
            FROM "public".weakdom_change
            WHERE graph_id = wd_graph_id AND build_id = wd_build_id
                AND down_position >= lower(wd_span) AND down_position < upper(wd_span)
            OFFSET 0
        ) wd_change
        LIMIT wd_most
    );
    IF cardinality(entrances) = wd_most THEN
        spans := NULL;
        entrances := NULL;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_entrances_up(
    wd_graph_id integer, wd_build_id integer, INOUT spans int4multirange, wd_size bigint, OUT entrances text[]
)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_origin bigint := ((CAST(wd_build_id AS bigint) * 2 + 1) << 32) + 0;
    wd_span_count bigint := (SELECT count(*) FROM unnest(spans));
    wd_touched int4multirange;
    wd_most bigint := wd_size / 4;
BEGIN
    IF wd_size < 128 + 8 * wd_span_count THEN
        spans := NULL;
        RETURN;
    END IF;
    wd_touched := spans * "public".weakdom_touched_in(
        wd_build_id, 1, 32 * wd_span_count);
    IF wd_touched IS NULL THEN
        SELECT spans * coalesce(range_agg(int4range(wd_range.low, wd_range.high)), '{}')
        INTO wd_touched
        FROM unnest(spans) wd_span
        CROSS JOIN LATERAL (
            SELECT low, high
            FROM "public".weakdom_touched
            WHERE places && int8range(wd_origin + lower(wd_span), wd_origin + upper(wd_span))
            OFFSET 0
        ) wd_range;
    END IF;
    spans := spans - wd_touched;
    entrances := ARRAY(
        SELECT wd_found.node
        FROM unnest(wd_touched) wd_span
        CROSS JOIN LATERAL (
            SELECT wd_label.node
            FROM "public".weakdom_label wd_label
            WHERE wd_label.build_id = wd_build_id
                AND wd_label.up_position >= lower(wd_span) AND wd_label.up_position < upper(wd_span)
            OFFSET 0
        ) wd_found
        UNION ALL
        SELECT wd_change.source AS node
        FROM unnest(spans) wd_span
        CROSS JOIN LATERAL (
            SELECT kind, source, target
            FROM "public".weakdom_change
            WHERE graph_id = wd_graph_id AND build_id = wd_build_id
                AND up_position >= lower(wd_span) AND up_position < upper(wd_span)
            OFFSET 0
        ) wd_change
        LIMIT wd_most
    );
    IF cardinality(entrances) = wd_most THEN
        spans := NULL;
        entrances := NULL;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_spans_down(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange, OUT size bigint, OUT are_labelled boolean
)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_spacing integer;
BEGIN
    SELECT spacing INTO wd_spacing
    FROM "public".weakdom_build
    WHERE id = wd_build_id AND ways <> 'up';
    IF NOT FOUND THEN
        RETURN;
    ELSIF cardinality(wd_starts) = 1 THEN
        SELECT down_spans, down_size, TRUE
        INTO spans, size, are_labelled
        FROM "public".weakdom_label
        WHERE build_id = wd_build_id AND node = wd_starts[1] COLLATE "C" AND down_complete;
        RETURN;
    END IF;
    SELECT CASE WHEN bool_and(wd_label.down_complete) THEN range_agg(wd_span) END,
        bool_and(wd_label.node IS NOT NULL)
    INTO spans, are_labelled
    FROM unnest(wd_starts) wd_start
    LEFT JOIN LATERAL (
        SELECT * FROM "public".weakdom_label wd_row
        WHERE wd_row.build_id = wd_build_id AND wd_row.node = wd_start COLLATE "C"
        OFFSET 0
    ) wd_label ON TRUE
    LEFT JOIN LATERAL unnest(wd_label.down_spans) wd_span ON TRUE;
    size := (SELECT sum(upper(wd_span) - lower(wd_span)) FROM unnest(spans) wd_span) / wd_spacing;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_spans_up(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange, OUT size bigint, OUT are_labelled boolean
)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_spacing integer;
BEGIN
    SELECT spacing INTO wd_spacing
    FROM "public".weakdom_build
    WHERE id = wd_build_id AND ways <> 'down';
    IF NOT FOUND THEN
        RETURN;
    ELSIF cardinality(wd_starts) = 1 THEN
        SELECT up_spans, up_size, TRUE
        INTO spans, size, are_labelled
        FROM "public".weakdom_label
        WHERE build_id = wd_build_id AND node = wd_starts[1] COLLATE "C" AND up_complete;
        RETURN;
    END IF;
    SELECT CASE WHEN bool_and(wd_label.up_complete) THEN range_agg(wd_span) END,
        bool_and(wd_label.node IS NOT NULL)
    INTO spans, are_labelled
    FROM unnest(wd_starts) wd_start
    LEFT JOIN LATERAL (
        SELECT * FROM "public".weakdom_label wd_row
        WHERE wd_row.build_id = wd_build_id AND wd_row.node = wd_start COLLATE "C"
        OFFSET 0
    ) wd_label ON TRUE
    LEFT JOIN LATERAL unnest(wd_label.up_spans) wd_span ON TRUE;
    size := (SELECT sum(upper(wd_span) - lower(wd_span)) FROM unnest(spans) wd_span) / wd_spacing;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_call_listing(
    wd_functions text, wd_name text, text[], boolean, integer
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $body$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild(), $1, $2, $3)',
            wd_functions, wd_name
        ) USING $3, $4, $5;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start text, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start bigint, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start uuid, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start bytea, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex')
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[encode(start, 'hex')], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start jsonb, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start text, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start bigint, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start uuid, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start bytea, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex')
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[encode(start, 'hex')], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start jsonb, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, NULL
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start text, include_self boolean, max_depth integer
)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start bigint, include_self boolean, max_depth integer
)
RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start uuid, include_self boolean, max_depth integer
)
RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start bytea, include_self boolean, max_depth integer
)
RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex')
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[encode(start, 'hex')], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_descendants(
    graph text, start jsonb, include_self boolean, max_depth integer
)
RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'down',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start text, include_self boolean, max_depth integer
)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start bigint, include_self boolean, max_depth integer
)
RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start uuid, include_self boolean, max_depth integer
)
RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start bytea, include_self boolean, max_depth integer
)
RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex')
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[encode(start, 'hex')], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_ancestors(
    graph text, start jsonb, include_self boolean, max_depth integer
)
RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb)
    FROM "public".weakdom_call_listing(
        "public".weakdom_functions_of(graph), 'up',
        ARRAY[CAST(start AS text)], include_self, max_depth
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes text[])
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS text)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'lowest_common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes bigint[])
RETURNS TABLE (node bigint)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS bigint)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'lowest_common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes uuid[])
RETURNS TABLE (node uuid)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS uuid)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'lowest_common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes bytea[])
RETURNS TABLE (node bytea)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT decode(listed.node, 'hex')
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'lowest_common_ancestors', CASE WHEN nodes IS NOT NULL THEN
            ARRAY(SELECT encode(unnest(nodes), 'hex')) END
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_lowest_common_ancestors(graph text, nodes jsonb[])
RETURNS TABLE (node jsonb)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CAST(listed.node AS jsonb)
    FROM "public".weakdom_call_common(
        "public".weakdom_functions_of(graph), 'lowest_common_ancestors', CAST(nodes AS text[])
    ) listed;
END;

CREATE OR REPLACE FUNCTION "public".weakdom_reach_down(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange[], OUT size bigint
)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    IF cardinality(wd_starts) <= 16 THEN
        SELECT array_agg(down_spans), sum(down_size)
        INTO spans, size
        FROM "public".weakdom_label
        WHERE build_id = wd_build_id AND node = ANY (wd_starts COLLATE "C")
        HAVING bool_and(down_complete);
    ELSE
        SELECT ARRAY[wd_own.spans], wd_own.size
        INTO spans, size
        FROM "public".weakdom_spans_down(wd_build_id, wd_starts) wd_own
        WHERE wd_own.spans IS NOT NULL;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_reach_up(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange[], OUT size bigint
)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    IF cardinality(wd_starts) <= 16 THEN
        SELECT array_agg(up_spans), sum(up_size)
        INTO spans, size
        FROM "public".weakdom_label
        WHERE build_id = wd_build_id AND node = ANY (wd_starts COLLATE "C")
        HAVING bool_and(up_complete);
    ELSE
        SELECT ARRAY[wd_own.spans], wd_own.size
        INTO spans, size
        FROM "public".weakdom_spans_up(wd_build_id, wd_starts) wd_own
        WHERE wd_own.spans IS NOT NULL;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches_by_name(
    wd_graph_name text, wd_from text, wd_to text, wd_home regnamespace DEFAULT '"public"'
)
RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_answer boolean;
BEGIN
    IF wd_home IS DISTINCT FROM to_regnamespace('"public"') THEN
        RAISE object_not_in_prerequisite_state
            USING MESSAGE = 'weakdom: our schema was renamed; run `weakdom repair --all`';
    END IF;
    SELECT coalesce(
        CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
            SELECT FROM "public".weakdom_touched
            WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) + wd_target.down_position
            OFFSET 0
        ) THEN
            CASE
                WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                    OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                    OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                    OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN FALSE
                WHEN wd_source.down_spans @> wd_target.down_position THEN TRUE
                WHEN wd_source.down_complete OR wd_source.x0 IS NULL THEN FALSE
            END
        END,
        CASE WHEN wd_source.up_position IS NOT NULL AND NOT EXISTS (
            SELECT FROM "public".weakdom_touched
            WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) + wd_source.up_position
            OFFSET 0
        ) THEN
            CASE
                WHEN wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
                    OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
                    OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
                    OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7 THEN FALSE
                WHEN wd_target.up_spans @> wd_source.up_position THEN TRUE
                WHEN wd_target.up_complete OR wd_target.x0 IS NULL THEN FALSE
            END
        END
    )
    INTO wd_answer
    FROM "public".weakdom_graph wd_graph
    JOIN "public".weakdom_label wd_source
        ON wd_source.build_id = wd_graph.current_build AND wd_source.node = wd_from COLLATE "C"
    JOIN "public".weakdom_label wd_target
        ON wd_target.build_id = wd_graph.current_build AND wd_target.node = wd_to COLLATE "C"
    WHERE wd_graph.name = wd_graph_name COLLATE "C"
        AND CASE
            WHEN current_setting('transaction_isolation') = 'serializable'
                AND current_setting('transaction_read_only') = 'off' THEN 0
            WHEN NOT (
                row_security_active(to_regclass('"public".weakdom_build'))
                OR row_security_active(to_regclass('"public".weakdom_label'))
                OR row_security_active(to_regclass('"public".weakdom_change'))
                OR row_security_active(to_regclass('"public".weakdom_touched'))
            )
                AND wd_graph.seal = CAST(ARRAY(
                    SELECT (
                        SELECT concat(
                            pg_relation_filenode(to_regclass('"public".weakdom_change')), ' ',
                            pg_relation_filenode(to_regclass('"public".weakdom_touched')), ' ',
                            wd_class.oid, ' ', wd_class.relfilenode, wd_class.relpersistence,
                            ARRAY(
                                SELECT concat(xmin, ctid)
                                FROM pg_catalog.pg_trigger
                                WHERE tgrelid = wd_class.oid AND starts_with(tgname, wd_graph.trigger_prefix)
                                ORDER BY tgname
                            ),
                            ARRAY(
                                SELECT concat(xmin, ctid)
                                FROM pg_catalog.pg_attribute
                                WHERE attrelid = wd_class.oid AND attnum > 0
                                    AND (attname = ANY (wd_graph.column_names) OR attinhcount > 0)
                                ORDER BY attnum
                            ),
                            CASE WHEN wd_class.relhassubclass
                                THEN "public".weakdom_seal_children(wd_class.oid, wd_graph.trigger_prefix)
                            END
                        )
                        FROM pg_catalog.pg_class wd_class
                        WHERE wd_class.oid = to_regclass(wd_name)
                            AND has_table_privilege(wd_class.oid, 'SELECT') AND NOT
                                row_security_active(wd_class.oid)
                    )
                    FROM unnest(wd_graph.table_names) wd_name
                ) AS text)
                AND NOT EXISTS (
                    SELECT FROM "public".weakdom_change
                    WHERE graph_id = wd_graph.id AND edition < wd_graph.trusted AND writer >= wd_graph.horizon
                )
            THEN coalesce(wd_graph.current_build, 0)
            ELSE 0
        END > 0;
    IF wd_answer IS NULL THEN
        EXECUTE format('SELECT %1$sreaches(%1$sbuild(), $1, $2)',
            "public".weakdom_functions_of(wd_graph_name))
        INTO wd_answer
        USING wd_from, wd_to;
    END IF;
    RETURN wd_answer;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source text, target text)
RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT "public".weakdom_reaches_by_name(graph, CAST(source AS text), CAST(target AS text));
END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source bigint, target bigint)
RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT "public".weakdom_reaches_by_name(graph, CAST(source AS text), CAST(target AS text));
END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source uuid, target uuid)
RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT "public".weakdom_reaches_by_name(graph, CAST(source AS text), CAST(target AS text));
END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source bytea, target bytea)
RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT "public".weakdom_reaches_by_name(graph, encode(source, 'hex'), encode(target, 'hex'));
END;

CREATE OR REPLACE FUNCTION "public".weakdom_reaches(graph text, source jsonb, target jsonb)
RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT "public".weakdom_reaches_by_name(graph, CAST(source AS text), CAST(target AS text));
END;

CREATE OR REPLACE FUNCTION "public".weakdom_build_in_use(wd_graph_name text, wd_graph_id integer)
RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_build_id integer;
BEGIN
    SELECT CASE
        WHEN current_setting('transaction_isolation') = 'serializable'
            AND current_setting('transaction_read_only') = 'off' THEN 0
        WHEN NOT (
            row_security_active(to_regclass('"public".weakdom_build'))
            OR row_security_active(to_regclass('"public".weakdom_label'))
            OR row_security_active(to_regclass('"public".weakdom_change'))
            OR row_security_active(to_regclass('"public".weakdom_touched'))
        )
            AND wd_graph.seal = CAST(ARRAY(
                SELECT (
                    SELECT concat(
                        pg_relation_filenode(to_regclass('"public".weakdom_change')), ' ',
                        pg_relation_filenode(to_regclass('"public".weakdom_touched')), ' ',
                        wd_class.oid, ' ', wd_class.relfilenode, wd_class.relpersistence,
                        ARRAY(
                            SELECT concat(xmin, ctid)
                            FROM pg_catalog.pg_trigger
                            WHERE tgrelid = wd_class.oid AND starts_with(tgname, wd_graph.trigger_prefix)
                            ORDER BY tgname
                        ),
                        ARRAY(
                            SELECT concat(xmin, ctid)
                            FROM pg_catalog.pg_attribute
                            WHERE attrelid = wd_class.oid AND attnum > 0
                                AND (attname = ANY (wd_graph.column_names) OR attinhcount > 0)
                            ORDER BY attnum
                        ),
                        CASE WHEN wd_class.relhassubclass
                            THEN "public".weakdom_seal_children(wd_class.oid, wd_graph.trigger_prefix)
                        END
                    )
                    FROM pg_catalog.pg_class wd_class
                    WHERE wd_class.oid = to_regclass(wd_name)
                        AND has_table_privilege(wd_class.oid, 'SELECT') AND NOT
                            row_security_active(wd_class.oid)
                )
                FROM unnest(wd_graph.table_names) wd_name
            ) AS text)
            AND NOT EXISTS (
                SELECT FROM "public".weakdom_change
                WHERE graph_id = wd_graph.id AND edition < wd_graph.trusted AND writer >= wd_graph.horizon
            )
        THEN coalesce(wd_graph.current_build, 0)
        ELSE 0
    END
    INTO wd_build_id
    FROM "public".weakdom_graph wd_graph
    WHERE wd_graph.id = wd_graph_id AND wd_graph.name = wd_graph_name;
    IF NOT FOUND THEN
        PERFORM "public".weakdom_no_graph(wd_graph_name);
    END IF;
    RETURN wd_build_id;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_check_table(wd_name text, wd_columns text[])
RETURNS void
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_table record;
    wd_looks_empty boolean := FALSE;
BEGIN
    SELECT oid, relkind, relfilenode <> pg_relation_filenode(oid) AS is_rewritten, (
        SELECT count(*) FROM pg_catalog.pg_attribute
        WHERE attrelid = pg_class.oid AND attname = ANY (CAST(wd_columns AS name[]))
    ) AS columns
    INTO wd_table
    FROM pg_catalog.pg_class
    WHERE oid = to_regclass(wd_name);
    IF wd_table.relkind = 'p' THEN
        wd_looks_empty := EXISTS (
            SELECT FROM pg_partition_tree(wd_table.oid) wd_part
            WHERE pg_relation_filenode(wd_part.relid) <> (
                SELECT relfilenode FROM pg_catalog.pg_class WHERE oid = wd_part.relid
            )
        );
    ELSIF wd_table.is_rewritten THEN
        EXECUTE format('SELECT NOT EXISTS (SELECT FROM %s)', CAST(wd_table.oid AS regclass))
        INTO wd_looks_empty;
    END IF;
    IF wd_looks_empty OR wd_table.oid IS NULL AND to_regclass(wd_name) IS NOT NULL THEN
        RAISE serialization_failure USING MESSAGE = format(
            'weakdom: %s was rewritten after this snapshot was taken; '
            'run the query again in a new transaction', wd_name);
    ELSIF wd_table.columns IS DISTINCT FROM cardinality(wd_columns) THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = format(
            'weakdom: %s, or a column that a graph needs, was renamed or dropped; run `weakdom repair`',
            wd_name);
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_seal_children(wd_parent oid, wd_prefix text)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    RETURN (
        WITH RECURSIVE wd_child(id, version) AS (
            SELECT inhrelid, CAST(xmin AS text) FROM pg_catalog.pg_inherits WHERE inhparent = wd_parent
            UNION ALL
            SELECT inhrelid, CAST(pg_inherits.xmin AS text)
            FROM wd_child JOIN pg_catalog.pg_inherits ON inhparent = wd_child.id
        )
        SELECT encode(sha256(convert_to(string_agg(
            concat(
                wd_child.version, ' ',
                wd_class.oid, ' ', wd_class.relfilenode, wd_class.relpersistence,
                ARRAY(
                    SELECT concat(xmin, ctid)
                    FROM pg_catalog.pg_trigger
                    WHERE tgrelid = wd_class.oid AND starts_with(tgname, wd_prefix)
                    ORDER BY tgname
                )
            ), ' ' ORDER BY wd_child.id
        ), 'UTF8')), 'hex')
        FROM wd_child
        CROSS JOIN LATERAL (SELECT * FROM pg_catalog.pg_class WHERE oid = wd_child.id OFFSET 0) wd_class
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_no_graph(graph text)
RETURNS void
LANGUAGE plpgsql STABLE PARALLEL SAFE
AS $body$
BEGIN
    IF row_security_active('"public".weakdom_graph') THEN
        RAISE insufficient_privilege USING MESSAGE = format(
            'weakdom: row security on weakdom_graph may hide the graph %L; '
            'turn it off, or add a policy that lets this role read that table', graph);
    END IF;
    RAISE undefined_object USING MESSAGE = format('weakdom: no graph named %L', graph),
        HINT = 'SELECT name FROM weakdom_graph lists the graphs. If it is there, run `weakdom repair --all`.';
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_check_map(text, anyelement)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE
AS $body$
BEGIN
    IF NOT EXISTS (
        SELECT FROM "public".weakdom_graph wd_graph
        CROSS JOIN unnest(wd_graph.table_names) wd_name
        JOIN pg_catalog.pg_class wd_class ON wd_class.oid = to_regclass(wd_name)
        WHERE wd_graph.name = $1 COLLATE "C" AND wd_class.reltype = pg_typeof($2)
    ) THEN
        RAISE undefined_object USING MESSAGE = format(
            'weakdom: the graph %L is not attached to %s; '
            'attach that table, and use the expressions of its own graph', $1, pg_typeof($2));
    END IF;
    RETURN TRUE;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_log_changes(
    wd_graph_id integer, wd_kinds text[], wd_sources text[], wd_targets text[]
)
RETURNS void
LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_isolation text := current_setting('transaction_isolation');
    wd_may_read boolean := wd_isolation <> 'serializable';
    wd_build_id integer;
    wd_edition bigint;
    wd_is_importing boolean;
    wd_follows_reset boolean;
    wd_change record;
BEGIN
    SELECT coalesce(current_build, 0), edition, importing, wd_may_read AND EXISTS (
        SELECT FROM "public".weakdom_change
        WHERE graph_id = wd_graph_id AND edition = 0 AND kind = '*'
            AND writer = CAST(CAST(pg_current_xact_id() AS text) AS bigint)
    )
    INTO wd_build_id, wd_edition, wd_is_importing, wd_follows_reset
    FROM "public".weakdom_graph
    WHERE id = wd_graph_id;
    IF wd_is_importing THEN
        RETURN;
    ELSIF NOT FOUND AND wd_isolation = 'read committed'
        AND NOT row_security_active('"public".weakdom_graph')
    THEN
        RETURN;
    ELSIF (FOUND AND NOT wd_follows_reset AND cardinality(wd_kinds) <= 5000
        AND NOT (
            row_security_active(to_regclass('"public".weakdom_build'))
            OR row_security_active(to_regclass('"public".weakdom_label'))
            OR row_security_active(to_regclass('"public".weakdom_change'))
            OR row_security_active(to_regclass('"public".weakdom_touched'))
        )
    ) IS NOT TRUE THEN
        INSERT INTO "public".weakdom_change (graph_id, kind) VALUES (wd_graph_id, '*');
        RETURN;
    END IF;
    FOR wd_change IN
        INSERT INTO "public".weakdom_change
            (graph_id, build_id, edition, kind, source, target, down_position, up_position)
        SELECT wd_graph_id, wd_build_id, wd_edition, kind, source, target,
            (
                SELECT down_position
                FROM "public".weakdom_label
                WHERE build_id = wd_build_id AND node = wd_given.source COLLATE "C"
                    AND wd_given.target IS NOT NULL
            ),
            (
                SELECT up_position
                FROM "public".weakdom_label
                WHERE build_id = wd_build_id AND node = wd_given.target COLLATE "C"
                    AND wd_given.source IS NOT NULL
            )
        FROM unnest(wd_kinds, wd_sources, wd_targets) wd_given(kind, source, target)
        RETURNING source, target
    LOOP
        CONTINUE WHEN wd_change.source IS NULL OR wd_change.target IS NULL;
        INSERT INTO "public".weakdom_touched (build_id, edition, way, low, high)
        SELECT wd_build_id, wd_edition, 0, lower(wd_span), upper(wd_span)
        FROM "public".weakdom_label wd_label
        CROSS JOIN unnest(
            CASE WHEN wd_label.down_complete THEN wd_label.down_spans ELSE '{[0, 2147483647)}' END
        ) wd_span
        WHERE wd_label.build_id = wd_build_id AND wd_label.node = wd_change.target
            AND wd_label.down_position IS NOT NULL
            AND (NOT wd_may_read OR NOT EXISTS (
                SELECT FROM "public".weakdom_touched
                WHERE edition >= wd_edition AND places @> ((CAST(wd_build_id AS bigint) * 2 + 0) << 32) +
                    wd_label.down_position
                OFFSET 0
            ));
        INSERT INTO "public".weakdom_touched (build_id, edition, way, low, high)
        SELECT wd_build_id, wd_edition, 1, lower(wd_span), upper(wd_span)
        FROM "public".weakdom_label wd_label
        CROSS JOIN unnest(
            CASE WHEN wd_label.up_complete THEN wd_label.up_spans ELSE '{[0, 2147483647)}' END
        ) wd_span
        WHERE wd_label.build_id = wd_build_id AND wd_label.node = wd_change.source
            AND wd_label.up_position IS NOT NULL
            AND (NOT wd_may_read OR NOT EXISTS (
                SELECT FROM "public".weakdom_touched
                WHERE edition >= wd_edition AND places @> ((CAST(wd_build_id AS bigint) * 2 + 1) << 32) +
                    wd_label.up_position
                OFFSET 0
            ));
    END LOOP;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_mark_again(wd_graph_id integer, wd_ids uuid[])
RETURNS void
LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
DECLARE
    wd_may_read boolean := TRUE;
    wd_build_id integer;
    wd_edition bigint;
    wd_change record;
BEGIN
    SELECT coalesce(current_build, 0), edition INTO wd_build_id, wd_edition
    FROM "public".weakdom_graph
    WHERE id = wd_graph_id;
    FOR wd_change IN
        UPDATE "public".weakdom_change wd_given
        SET build_id = wd_build_id, edition = wd_edition,
            down_position = (
                SELECT down_position
                FROM "public".weakdom_label
                WHERE build_id = wd_build_id AND node = wd_given.source COLLATE "C"
                    AND wd_given.target IS NOT NULL
            ),
            up_position = (
                SELECT up_position
                FROM "public".weakdom_label
                WHERE build_id = wd_build_id AND node = wd_given.target COLLATE "C"
                    AND wd_given.source IS NOT NULL
            )
        WHERE id = ANY (wd_ids)
        RETURNING source, target
    LOOP
        CONTINUE WHEN wd_change.source IS NULL OR wd_change.target IS NULL;
        INSERT INTO "public".weakdom_touched (build_id, edition, way, low, high)
        SELECT wd_build_id, wd_edition, 0, lower(wd_span), upper(wd_span)
        FROM "public".weakdom_label wd_label
        CROSS JOIN unnest(
            CASE WHEN wd_label.down_complete THEN wd_label.down_spans ELSE '{[0, 2147483647)}' END
        ) wd_span
        WHERE wd_label.build_id = wd_build_id AND wd_label.node = wd_change.target
            AND wd_label.down_position IS NOT NULL
            AND (NOT wd_may_read OR NOT EXISTS (
                SELECT FROM "public".weakdom_touched
                WHERE edition >= wd_edition AND places @> ((CAST(wd_build_id AS bigint) * 2 + 0) << 32) +
                    wd_label.down_position
                OFFSET 0
            ));
        INSERT INTO "public".weakdom_touched (build_id, edition, way, low, high)
        SELECT wd_build_id, wd_edition, 1, lower(wd_span), upper(wd_span)
        FROM "public".weakdom_label wd_label
        CROSS JOIN unnest(
            CASE WHEN wd_label.up_complete THEN wd_label.up_spans ELSE '{[0, 2147483647)}' END
        ) wd_span
        WHERE wd_label.build_id = wd_build_id AND wd_label.node = wd_change.source
            AND wd_label.up_position IS NOT NULL
            AND (NOT wd_may_read OR NOT EXISTS (
                SELECT FROM "public".weakdom_touched
                WHERE edition >= wd_edition AND places @> ((CAST(wd_build_id AS bigint) * 2 + 1) << 32) +
                    wd_label.up_position
                OFFSET 0
            ));
    END LOOP;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_log_own()
RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp
AS $body$
BEGIN
    IF TG_TABLE_SCHEMA <> 'public' OR TG_OP = 'TRUNCATE' THEN
        EXECUTE format(
            'INSERT INTO %1$I.weakdom_change (graph_id, kind) '
            'SELECT id, ''*'' FROM %1$I.weakdom_graph WHERE attachment IS NULL', TG_TABLE_SCHEMA);
    ELSIF TG_LEVEL = 'ROW' THEN
        PERFORM "public".weakdom_log_changes(graph_id, NULL, NULL, NULL)
        FROM (VALUES (OLD.graph_id), (NEW.graph_id)) wd_row(graph_id)
        WHERE graph_id IS NOT NULL AND current_setting('session_replication_role') = 'replica';
    ELSIF TG_TABLE_NAME = 'weakdom_edge' THEN
        PERFORM "public".weakdom_log_changes(wd_graph.graph_id, kinds, sources, targets)
        FROM (SELECT DISTINCT graph_id FROM written) wd_graph
        CROSS JOIN LATERAL (
            SELECT array_agg(TG_ARGV[0]) AS kinds, array_agg(source) AS sources, array_agg(target) AS targets
            FROM (
                SELECT source AS source, target AS target
                FROM written
                WHERE written.graph_id = wd_graph.graph_id
                LIMIT 5001
            ) wd_first
        ) wd_changes;
    ELSIF TG_TABLE_NAME = 'weakdom_node' THEN
        PERFORM "public".weakdom_log_changes(wd_graph.graph_id, kinds, sources, targets)
        FROM (SELECT DISTINCT graph_id FROM written) wd_graph
        CROSS JOIN LATERAL (
            SELECT array_agg(TG_ARGV[0]) AS kinds, array_agg(source) AS sources, array_agg(target) AS targets
            FROM (
                SELECT node AS source, CAST(NULL AS text) AS target
                FROM written
                WHERE written.graph_id = wd_graph.graph_id
                LIMIT 5001
            ) wd_first
        ) wd_changes;
    END IF;
    RETURN NULL;
END
$body$;

CREATE OR REPLACE TRIGGER weakdom_edge_insert AFTER INSERT ON "public".weakdom_edge
REFERENCING NEW TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('+');

CREATE OR REPLACE TRIGGER weakdom_node_insert AFTER INSERT ON "public".weakdom_node
REFERENCING NEW TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('+');

CREATE OR REPLACE TRIGGER weakdom_edge_delete AFTER DELETE ON "public".weakdom_edge
REFERENCING OLD TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('-');

CREATE OR REPLACE TRIGGER weakdom_node_delete AFTER DELETE ON "public".weakdom_node
REFERENCING OLD TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('-');

CREATE OR REPLACE TRIGGER weakdom_edge_update_old AFTER UPDATE ON "public".weakdom_edge
REFERENCING OLD TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('-');

CREATE OR REPLACE TRIGGER weakdom_node_update_old AFTER UPDATE ON "public".weakdom_node
REFERENCING OLD TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('-');

CREATE OR REPLACE TRIGGER weakdom_edge_update_new AFTER UPDATE ON "public".weakdom_edge
REFERENCING NEW TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('+');

CREATE OR REPLACE TRIGGER weakdom_node_update_new AFTER UPDATE ON "public".weakdom_node
REFERENCING NEW TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('+');

CREATE OR REPLACE TRIGGER weakdom_edge_truncate AFTER TRUNCATE ON "public".weakdom_edge
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('*');

CREATE OR REPLACE TRIGGER weakdom_node_truncate AFTER TRUNCATE ON "public".weakdom_node
FOR EACH STATEMENT EXECUTE FUNCTION "public".weakdom_log_own('*');

CREATE OR REPLACE TRIGGER weakdom_edge_replica AFTER INSERT OR UPDATE OR DELETE ON "public".weakdom_edge
FOR EACH ROW EXECUTE FUNCTION "public".weakdom_log_own();

CREATE OR REPLACE TRIGGER weakdom_node_replica AFTER INSERT OR UPDATE OR DELETE ON "public".weakdom_node
FOR EACH ROW EXECUTE FUNCTION "public".weakdom_log_own();

CREATE OR REPLACE FUNCTION "public".weakdom_take_turns(
    wd_graph_id integer, wd_graph_name text, wd_scopes bigint[]
)
RETURNS boolean
LANGUAGE plpgsql SET enable_seqscan = off
AS $body$
DECLARE
    wd_scope bigint;
BEGIN
    IF NOT EXISTS (SELECT FROM "public".weakdom_lock WHERE graph_id = wd_graph_id AND scope = 0) THEN
        IF current_setting('transaction_isolation') <> 'read committed' THEN
            RAISE serialization_failure USING MESSAGE = format(
                'weakdom: the guard cannot see the graph %L; try again in a new transaction, '
                'and if that fails too, attach the graph again', wd_graph_name);
        END IF;
        PERFORM pg_advisory_xact_lock(hashtext('weakdom_lock'), wd_graph_id);
        wd_scopes := '{}';
    END IF;
    FOR wd_scope IN SELECT DISTINCT unnest(wd_scopes) ORDER BY 1 LOOP
        UPDATE "public".weakdom_lock
        SET turns = -txid_current()
        WHERE graph_id = wd_graph_id AND scope = wd_scope AND turns <> -txid_current();
        IF NOT FOUND AND NOT EXISTS (
            SELECT FROM "public".weakdom_lock WHERE graph_id = wd_graph_id AND scope = wd_scope
        ) THEN
            INSERT INTO "public".weakdom_lock (graph_id, scope, turns)
            VALUES (wd_graph_id, wd_scope, -txid_current())
            ON CONFLICT (graph_id, scope) DO UPDATE SET turns = excluded.turns;
        END IF;
    END LOOP;
    RETURN EXISTS (SELECT FROM "public".weakdom_graph WHERE id = wd_graph_id AND name = wd_graph_name);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_behind_cycles(
    wd_nodes text[], wd_sources text[], wd_targets text[]
)
RETURNS text[]
LANGUAGE plpgsql IMMUTABLE SET enable_nestloop = off SET enable_mergejoin = on SET jit = off
AS $body$
DECLARE
    edge_sources integer[];
    edge_targets integer[];
    first_edge integer[] := array_fill(0, ARRAY[cardinality(wd_nodes)]);
    next_edge integer[];
    edges_in integer[] := first_edge;
    free integer[];
    taken integer := 0;
    edge integer;
BEGIN
    SELECT coalesce(array_agg(source.number), '{}'), coalesce(array_agg(target.number), '{}')
    INTO edge_sources, edge_targets
    FROM unnest(wd_sources, wd_targets) wd_edge(source, target)
    JOIN unnest(wd_nodes) WITH ORDINALITY source(node, number) ON source.node = wd_edge.source COLLATE "C"
    JOIN unnest(wd_nodes) WITH ORDINALITY target(node, number) ON target.node = wd_edge.target COLLATE "C";
    FOR place IN 1 .. cardinality(edge_sources) LOOP
        next_edge[place] := first_edge[edge_sources[place]];
        first_edge[edge_sources[place]] := place;
        edges_in[edge_targets[place]] := edges_in[edge_targets[place]] + 1;
    END LOOP;
    free := array_positions(edges_in, 0);
    WHILE taken < cardinality(free) LOOP
        taken := taken + 1;
        edge := first_edge[free[taken]];
        WHILE edge > 0 LOOP
            edges_in[edge_targets[edge]] := edges_in[edge_targets[edge]] - 1;
            IF edges_in[edge_targets[edge]] = 0 THEN
                free[cardinality(free) + 1] := edge_targets[edge];
            END IF;
            edge := next_edge[edge];
        END LOOP;
    END LOOP;
    RETURN ARRAY(SELECT node FROM unnest(wd_nodes, edges_in) wd_left(node, edges) WHERE edges > 0);
END
$body$;
