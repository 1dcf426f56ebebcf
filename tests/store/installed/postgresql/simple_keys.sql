CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_between(wd_build_id integer, wd_from text, wd_to
    text)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE wd_box AS MATERIALIZED (
        SELECT (node COLLATE "C") AS node, is_sure, is_up, is_goal
        FROM "public".weakdom_g3c6cd32dd85d_box(wd_build_id, wd_from, wd_to)
    )
    , wd_back_down(node) AS (
        SELECT (node COLLATE "C")
        FROM wd_box
        WHERE is_goal AND is_up AND EXISTS (SELECT 1 FROM wd_box WHERE NOT is_sure)
        UNION
        SELECT (wd_next.node COLLATE "C")
        FROM wd_back_down wd_walk
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
        WHERE coalesce((wd_next.node COLLATE "C") IN (SELECT node FROM wd_box), FALSE)
    )
    , wd_back_up(node) AS (
        SELECT (node COLLATE "C")
        FROM wd_box
        WHERE is_goal AND NOT is_up AND EXISTS (SELECT 1 FROM wd_box WHERE NOT is_sure)
        UNION
        SELECT (wd_next.node COLLATE "C")
        FROM wd_back_up wd_walk
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
        WHERE coalesce((wd_next.node COLLATE "C") IN (SELECT node FROM wd_box), FALSE)
    )
    SELECT wd_found.node
    FROM (
        SELECT node FROM wd_box WHERE is_sure
        UNION SELECT node FROM wd_back_down
        UNION SELECT node FROM wd_back_up
    ) wd_found;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_box(wd_build_id integer, wd_from text, wd_to text)
RETURNS TABLE (node text, is_sure boolean, is_up boolean, is_goal boolean)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE wd_asked AS MATERIALIZED (
        SELECT wd_build_id AS build,
            "public".weakdom_g3c6cd32dd85d_node(wd_from) COLLATE "C" AS source,
            "public".weakdom_g3c6cd32dd85d_node(wd_to) COLLATE "C" AS target
    ),
    wd_pair AS MATERIALIZED (
        SELECT wd_asked.*,
            coalesce(wd_target.up_size <= wd_source.down_size, TRUE) AS is_up,
            wd_asked.source = wd_asked.target OR coalesce(
                CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                    SELECT FROM "public".weakdom_touched
                    WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                        wd_target.down_position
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
                    WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                        wd_source.up_position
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
            ) AS verdict,
            wd_target.down_position IS NOT NULL AND NOT EXISTS (
                SELECT FROM "public".weakdom_touched
                WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) + wd_target.down_position
                OFFSET 0
            ) AS is_sure_down,
            wd_source.up_position IS NOT NULL AND NOT EXISTS (
                SELECT FROM "public".weakdom_touched
                WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) + wd_source.up_position
                OFFSET 0
            ) AS is_sure_up
        FROM wd_asked
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_asked.build AND wd_row.node = wd_asked.source
            OFFSET 0
        ) wd_source ON TRUE
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_asked.build AND wd_row.node = wd_asked.target
            OFFSET 0
        ) wd_target ON TRUE
        WHERE wd_asked.source IS NOT NULL AND wd_asked.target IS NOT NULL
    ),
    wd_down(node, is_sure, verdict) AS (
        SELECT source, is_sure_down, verdict FROM wd_pair WHERE NOT is_up
        UNION
        SELECT (wd_next.node COLLATE "C"), wd_walk.is_sure,
            (wd_next.node COLLATE "C") = wd_pair.target OR coalesce(
                CASE WHEN wd_walk.is_sure THEN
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
                    WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                        wd_source.up_position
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
        FROM wd_down wd_walk
        CROSS JOIN wd_pair
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = (wd_next.node COLLATE "C")
            OFFSET 0
        ) wd_source ON TRUE
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.target
            OFFSET 0
        ) wd_target ON TRUE
        WHERE coalesce(wd_walk.verdict, TRUE)
    ),
    wd_up(node, is_sure, verdict) AS (
        SELECT target, is_sure_up, verdict FROM wd_pair WHERE is_up
        UNION
        SELECT (wd_next.node COLLATE "C"), wd_walk.is_sure,
            (wd_next.node COLLATE "C") = wd_pair.source OR coalesce(
                CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                    SELECT FROM "public".weakdom_touched
                    WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                        wd_target.down_position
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
                CASE WHEN wd_walk.is_sure THEN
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
        FROM wd_up wd_walk
        CROSS JOIN wd_pair
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = (wd_next.node COLLATE "C")
            OFFSET 0
        ) wd_target ON TRUE
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.source
            OFFSET 0
        ) wd_source ON TRUE
        WHERE coalesce(wd_walk.verdict, TRUE)
    ),
    wd_box AS MATERIALIZED (
        SELECT wd_walk.node,
            wd_walk.verdict IS NOT NULL AS is_sure,
            FALSE AS is_up,
            wd_walk.node = (SELECT target FROM wd_asked) AS is_goal
        FROM wd_down wd_walk
        WHERE coalesce(wd_walk.verdict, TRUE)
        UNION ALL SELECT wd_walk.node,
            wd_walk.verdict IS NOT NULL AS is_sure,
            TRUE AS is_up,
            wd_walk.node = (SELECT source FROM wd_asked) AS is_goal
        FROM wd_up wd_walk
        WHERE coalesce(wd_walk.verdict, TRUE)
    )
    SELECT * FROM wd_box;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_path_edges(wd_build_id integer, wd_from text, wd_to
    text)
RETURNS TABLE (source text, target text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH wd_box AS MATERIALIZED (
        SELECT (node COLLATE "C") AS node, is_sure, is_up, is_goal
        FROM "public".weakdom_g3c6cd32dd85d_box(wd_build_id, wd_from, wd_to)
    )
    SELECT wd_box.node,
        (wd_next.node COLLATE "C")
    FROM wd_box
    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_box.node) wd_next
    WHERE NOT wd_box.is_up
    UNION ALL SELECT (wd_next.node COLLATE "C"),
        wd_box.node
    FROM wd_box
    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_box.node) wd_next
    WHERE wd_box.is_up
    ;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_closure(
    wd_build_id integer, wd_sources text[], wd_targets text[], wd_with_depth boolean, wd_limit integer
)
RETURNS TABLE (source text, target text, depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_is_up boolean := wd_targets IS NOT NULL AND coalesce(
        cardinality(wd_targets) <= cardinality(wd_sources), TRUE);
BEGIN
    IF wd_sources IS NULL AND wd_targets IS NULL THEN
        wd_sources := ARRAY(SELECT node FROM "public".weakdom_g3c6cd32dd85d_nodes());
    END IF;
    IF NOT wd_is_up THEN
        RETURN QUERY
        SELECT wd_origin.node, wd_found.node,
            CASE WHEN wd_with_depth THEN wd_found.depth END
        FROM (SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
        FROM unnest(wd_sources) wd_key
        WHERE wd_key IS NOT NULL) wd_origin
        CROSS JOIN LATERAL (
            SELECT node, depth
            FROM "public".weakdom_g3c6cd32dd85d_depths_down(wd_build_id, wd_origin.node, wd_limit)
            WHERE wd_with_depth OR wd_limit IS NOT NULL
            UNION ALL
            SELECT node, NULL
            FROM "public".weakdom_g3c6cd32dd85d_list_down(wd_build_id, ARRAY[wd_origin.node])
            WHERE wd_with_depth IS NOT TRUE AND wd_limit IS NULL
        ) wd_found
        WHERE wd_targets IS NULL OR (CAST(wd_found.node AS text) COLLATE "C") IN (
            SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
            FROM unnest(wd_targets) wd_key
            WHERE wd_key IS NOT NULL
        );
    END IF;
    IF wd_is_up THEN
        RETURN QUERY
        SELECT wd_found.node, wd_origin.node,
            CASE WHEN wd_with_depth THEN wd_found.depth END
        FROM (SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
        FROM unnest(wd_targets) wd_key
        WHERE wd_key IS NOT NULL) wd_origin
        CROSS JOIN LATERAL (
            SELECT node, depth
            FROM "public".weakdom_g3c6cd32dd85d_depths_up(wd_build_id, wd_origin.node, wd_limit)
            WHERE wd_with_depth OR wd_limit IS NOT NULL
            UNION ALL
            SELECT node, NULL
            FROM "public".weakdom_g3c6cd32dd85d_list_up(wd_build_id, ARRAY[wd_origin.node])
            WHERE wd_with_depth IS NOT TRUE AND wd_limit IS NULL
        ) wd_found
        WHERE wd_sources IS NULL OR (CAST(wd_found.node AS text) COLLATE "C") IN (
            SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
            FROM unnest(wd_sources) wd_key
            WHERE wd_key IS NOT NULL
        );
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_common_ancestors(wd_build_id integer, wd_keys
    text[])
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH wd_origin(node) AS MATERIALIZED (
        SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
        FROM unnest(wd_keys) wd_key
        WHERE wd_key IS NOT NULL
    ),
    wd_related(node) AS (
        SELECT (wd_listed.node COLLATE "C")
        FROM wd_origin, "public".weakdom_g3c6cd32dd85d_list_up(wd_build_id, ARRAY[wd_origin.node]) wd_listed
    )
    SELECT wd_related.node
    FROM wd_related
    GROUP BY wd_related.node
    HAVING count(*) = (SELECT count(*) FROM wd_origin);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_depths_down(wd_build_id integer, wd_key text,
    wd_limit integer)
RETURNS TABLE (node text, depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE wd_walk(node, steps) AS (
        SELECT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C", interval '0'
        UNION
        SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
        FROM wd_walk wd_walk
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
        WHERE coalesce(CAST(date_part('day', wd_walk.steps) AS integer) < wd_limit, TRUE)
    )
    SELECT wd_walk.node, CAST(date_part('day', wd_walk.steps) AS integer)
    FROM wd_walk
    WHERE wd_walk.node IS NOT NULL AND coalesce(wd_limit, 0) >= 0;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_depths_up(wd_build_id integer, wd_key text, wd_limit
    integer)
RETURNS TABLE (node text, depth integer)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE wd_walk(node, steps) AS (
        SELECT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C", interval '0'
        UNION
        SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
        FROM wd_walk wd_walk
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
        WHERE coalesce(CAST(date_part('day', wd_walk.steps) AS integer) < wd_limit, TRUE)
    )
    SELECT wd_walk.node, CAST(date_part('day', wd_walk.steps) AS integer)
    FROM wd_walk
    WHERE wd_walk.node IS NOT NULL AND coalesce(wd_limit, 0) >= 0;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_distance(wd_build_id integer, wd_from text, wd_to
    text)
RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN (
        WITH RECURSIVE wd_asked AS MATERIALIZED (
            SELECT wd_build_id AS build,
                "public".weakdom_g3c6cd32dd85d_node(wd_from) COLLATE "C" AS source,
                "public".weakdom_g3c6cd32dd85d_node(wd_to) COLLATE "C" AS target
        ),
        wd_pair AS MATERIALIZED (
            SELECT wd_asked.*, coalesce(wd_target.up_size <= wd_source.down_size, TRUE) AS is_up
            FROM wd_asked
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_asked.build AND wd_row.node = wd_asked.source
                OFFSET 0
            ) wd_source ON TRUE
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_asked.build AND wd_row.node = wd_asked.target
                OFFSET 0
            ) wd_target ON TRUE
            WHERE wd_asked.source IS NOT NULL AND wd_asked.target IS NOT NULL
                AND coalesce(wd_asked.source = wd_asked.target OR coalesce(
                    CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                            wd_target.down_position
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
                        WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                            wd_source.up_position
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
                ), TRUE)
        ),
        wd_down(node, steps) AS (
            SELECT source, interval '0' FROM wd_pair WHERE NOT is_up
            UNION
            SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
            FROM wd_down wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
        ),
        wd_up(node, steps) AS (
            SELECT target, interval '0' FROM wd_pair WHERE is_up
            UNION
            SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
            FROM wd_up wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
        )
        SELECT coalesce(
            (
                SELECT CAST(date_part('day', wd_walk.steps) AS integer)
                FROM wd_down wd_walk
                WHERE wd_walk.node = (SELECT target FROM wd_asked)
                LIMIT 1
            ),
            (
                SELECT CAST(date_part('day', wd_walk.steps) AS integer)
                FROM wd_up wd_walk
                WHERE wd_walk.node = (SELECT source FROM wd_asked)
                LIMIT 1
            )
        ) AS distance
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_leaves(wd_build_id integer)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    SELECT wd_found.node
    FROM (
        SELECT node FROM "public".weakdom_g3c6cd32dd85d_nodes()
        EXCEPT SELECT (CAST(wd_edge."parent_id" AS text) COLLATE "C")
        FROM "public"."folder" wd_edge
        WHERE wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL AND NOT (wd_edge."parent_id" =
            wd_edge."id")
    ) wd_found;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_roots(wd_build_id integer)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    SELECT wd_found.node
    FROM (
        SELECT node FROM "public".weakdom_g3c6cd32dd85d_nodes()
        EXCEPT SELECT (CAST(wd_edge."id" AS text) COLLATE "C")
        FROM "public"."folder" wd_edge
        WHERE wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL AND NOT (wd_edge."parent_id" =
            wd_edge."id")
    ) wd_found;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_node(text)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT (CAST(CAST($1 AS bigint) AS text) COLLATE "C") $body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_spelled(wd_node text)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN wd_node;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_towards_down(
    wd_build_id integer, wd_keys text[], wd_include_self boolean, wd_kind text
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_starts text[] := ARRAY(SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
    FROM unnest(wd_keys) wd_key
    WHERE wd_key IS NOT NULL);
    wd_most integer := 4096;
    wd_found text[];
BEGIN
    RETURN QUERY SELECT * FROM "public".weakdom_g3c6cd32dd85d_down(wd_build_id, wd_keys, wd_include_self,
        NULL);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_towards_up(
    wd_build_id integer, wd_keys text[], wd_include_self boolean, wd_kind text
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_starts text[] := ARRAY(SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
    FROM unnest(wd_keys) wd_key
    WHERE wd_key IS NOT NULL);
    wd_most integer := 4096;
    wd_found text[];
BEGIN
    RETURN QUERY SELECT * FROM "public".weakdom_g3c6cd32dd85d_up(wd_build_id, wd_keys, wd_include_self, NULL);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_down(
    wd_build_id integer, wd_keys text[], wd_include_self boolean, wd_limit integer
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_starts text[] := ARRAY(SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
    FROM unnest(wd_keys) wd_key
    WHERE wd_key IS NOT NULL);
    wd_hidden text := CASE WHEN NOT wd_include_self THEN wd_starts[1] END;
BEGIN
    IF wd_include_self IS NULL OR wd_limit < 0 THEN
        RETURN;
    ELSIF NOT wd_include_self AND cardinality(wd_starts) > 1 THEN
        RETURN QUERY
        WITH wd_start(node) AS (SELECT (unnest(wd_starts) COLLATE "C"))
        SELECT wd_listed.node
        FROM "public".weakdom_g3c6cd32dd85d_down(wd_build_id, ARRAY(
            SELECT (wd_next.node COLLATE "C") AS node
            FROM wd_start
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_start.node) wd_next
        ), TRUE, wd_limit - 1) wd_listed
        WHERE CASE
            WHEN (CAST(wd_listed.node AS text) COLLATE "C") NOT IN (SELECT node FROM wd_start) THEN TRUE
            WHEN EXISTS (
                SELECT 1
                FROM "public".weakdom_build wd_build
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_build.id AND wd_row.node = (CAST(wd_listed.node AS text)
                        COLLATE "C")
                    OFFSET 0
                ) wd_label ON TRUE
                WHERE wd_build.id = wd_build_id AND NOT wd_build.cyclic AND (
                    wd_label.down_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_label.build_id AS bigint) * 2 + 0) << 32) +
                            wd_label.down_position
                        OFFSET 0
                    )
                    OR wd_label.up_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_label.build_id AS bigint) * 2 + 1) << 32) +
                            wd_label.up_position
                        OFFSET 0
                    )
                )
            ) THEN TRUE
            ELSE EXISTS (
                WITH RECURSIVE wd_back(node, steps) AS (
                    SELECT (CAST(wd_listed.node AS text) COLLATE "C"), interval '0'
                    UNION
                    SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
                    FROM wd_back wd_walk
                    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
                    WHERE coalesce(CAST(date_part('day', wd_walk.steps) AS integer) < wd_limit, TRUE)
                )
                SELECT 1
                FROM wd_back
                WHERE wd_back.node <> (CAST(wd_listed.node AS text) COLLATE "C") AND wd_back.node IN (SELECT
                    node FROM wd_start)
            )
        END;
    ELSIF wd_limit IS NOT NULL THEN
        RETURN QUERY
        WITH RECURSIVE wd_walk(node, steps) AS (
            SELECT (wd_start COLLATE "C"), interval '0' FROM unnest(wd_starts) wd_start
            UNION
            SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
            FROM wd_walk wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
            WHERE coalesce(CAST(date_part('day', wd_walk.steps) AS integer) < wd_limit, TRUE)
        )
        SELECT wd_walk.node
        FROM wd_walk
        WHERE wd_walk.node IS DISTINCT FROM wd_hidden;
    ELSE
        RETURN QUERY
        SELECT wd_listed.node
        FROM "public".weakdom_g3c6cd32dd85d_list_down(wd_build_id, wd_starts) wd_listed
        WHERE wd_listed.node IS DISTINCT FROM wd_hidden;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_up(
    wd_build_id integer, wd_keys text[], wd_include_self boolean, wd_limit integer
)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_starts text[] := ARRAY(SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
    FROM unnest(wd_keys) wd_key
    WHERE wd_key IS NOT NULL);
    wd_hidden text := CASE WHEN NOT wd_include_self THEN wd_starts[1] END;
BEGIN
    IF wd_include_self IS NULL OR wd_limit < 0 THEN
        RETURN;
    ELSIF NOT wd_include_self AND cardinality(wd_starts) > 1 THEN
        RETURN QUERY
        WITH wd_start(node) AS (SELECT (unnest(wd_starts) COLLATE "C"))
        SELECT wd_listed.node
        FROM "public".weakdom_g3c6cd32dd85d_up(wd_build_id, ARRAY(
            SELECT (wd_next.node COLLATE "C") AS node
            FROM wd_start
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_start.node) wd_next
        ), TRUE, wd_limit - 1) wd_listed
        WHERE CASE
            WHEN (CAST(wd_listed.node AS text) COLLATE "C") NOT IN (SELECT node FROM wd_start) THEN TRUE
            WHEN EXISTS (
                SELECT 1
                FROM "public".weakdom_build wd_build
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_build.id AND wd_row.node = (CAST(wd_listed.node AS text)
                        COLLATE "C")
                    OFFSET 0
                ) wd_label ON TRUE
                WHERE wd_build.id = wd_build_id AND NOT wd_build.cyclic AND (
                    wd_label.down_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_label.build_id AS bigint) * 2 + 0) << 32) +
                            wd_label.down_position
                        OFFSET 0
                    )
                    OR wd_label.up_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_label.build_id AS bigint) * 2 + 1) << 32) +
                            wd_label.up_position
                        OFFSET 0
                    )
                )
            ) THEN TRUE
            WHEN NOT EXISTS (
                WITH wd_neighbour AS (
                    SELECT (wd_next.node COLLATE "C") AS node
                    FROM (SELECT 1 LIMIT 1) wd_once
                    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up((CAST(wd_listed.node AS text) COLLATE
                        "C")) wd_next
                )
                SELECT 1
                WHERE coalesce((
                    WITH RECURSIVE wd_walk(node) AS (
                        SELECT node FROM wd_neighbour
                        UNION
                        SELECT (wd_next.node COLLATE "C")
                        FROM wd_walk
                        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
                    )
                    SELECT is_found
                    FROM (
                        SELECT CASE WHEN wd_walk.node = (CAST(wd_listed.node AS text) COLLATE "C") THEN TRUE
                            END AS is_found FROM wd_walk
                        UNION ALL
                        SELECT FALSE
                        LIMIT 1024
                    ) wd_first
                    WHERE is_found IS NOT NULL
                    LIMIT 1
                ), TRUE)
            ) THEN TRUE
            ELSE EXISTS (
                WITH RECURSIVE wd_back(node, steps) AS (
                    SELECT (CAST(wd_listed.node AS text) COLLATE "C"), interval '0'
                    UNION
                    SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
                    FROM wd_back wd_walk
                    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
                    WHERE coalesce(CAST(date_part('day', wd_walk.steps) AS integer) < wd_limit, TRUE)
                )
                SELECT 1
                FROM wd_back
                WHERE wd_back.node <> (CAST(wd_listed.node AS text) COLLATE "C") AND wd_back.node IN (SELECT
                    node FROM wd_start)
            )
        END;
    ELSIF wd_limit IS NOT NULL THEN
        RETURN QUERY
        WITH RECURSIVE wd_walk(node, steps) AS (
            SELECT (wd_start COLLATE "C"), interval '0' FROM unnest(wd_starts) wd_start
            UNION
            SELECT (wd_next.node COLLATE "C"), wd_walk.steps + make_interval(days => 1, hours => -24)
            FROM wd_walk wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
            WHERE coalesce(CAST(date_part('day', wd_walk.steps) AS integer) < wd_limit, TRUE)
        )
        SELECT wd_walk.node
        FROM wd_walk
        WHERE wd_walk.node IS DISTINCT FROM wd_hidden;
    ELSE
        RETURN QUERY
        SELECT wd_listed.node
        FROM "public".weakdom_g3c6cd32dd85d_list_up(wd_build_id, wd_starts) wd_listed
        WHERE wd_listed.node IS DISTINCT FROM wd_hidden;
    END IF;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_list_down(wd_build_id integer, wd_starts text[])
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_spans int4multirange;
    wd_size bigint;
    wd_are_labelled boolean;
    wd_entrances text[];
    wd_seeds text[] := wd_starts;
BEGIN
    SELECT spans, size, are_labelled INTO wd_spans, wd_size, wd_are_labelled
    FROM "public".weakdom_spans_down(wd_build_id, wd_starts);
    IF wd_spans IS NOT NULL
        AND NOT (wd_are_labelled AND "public".weakdom_g3c6cd32dd85d_is_whole_down(wd_build_id, wd_starts,
            ARRAY[wd_spans]))
    THEN
        SELECT spans, entrances INTO wd_spans, wd_entrances
        FROM "public".weakdom_entrances_down(1, wd_build_id, wd_spans, wd_size);
    END IF;
    IF wd_entrances IS NOT NULL THEN
        IF EXISTS (
            SELECT FROM unnest(wd_entrances) wd_entrance
            WHERE EXISTS (
                SELECT (wd_next.node COLLATE "C") AS node
                FROM (SELECT 1 LIMIT 1) wd_once
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_entrance) wd_next
                LIMIT 1 OFFSET 32
            )
            OFFSET 0
        ) THEN
            wd_spans := NULL;
        END IF;
    END IF;
    IF wd_spans IS NOT NULL THEN
        RETURN QUERY SELECT wd_found.node
        FROM unnest(wd_spans) wd_span
        CROSS JOIN LATERAL (
            SELECT wd_label.node
            FROM "public".weakdom_label wd_label
            WHERE wd_label.build_id = wd_build_id
                AND wd_label.down_position >= lower(wd_span) AND wd_label.down_position < upper(wd_span)
            OFFSET 0
        ) wd_found;
        IF wd_entrances IS NULL THEN
            RETURN;
        END IF;
        wd_seeds := ARRAY(
            SELECT wd_start
            FROM unnest(wd_starts) wd_start
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (wd_start COLLATE "C")
                OFFSET 0
            ) wd_label ON TRUE
            WHERE (wd_spans @> wd_label.down_position) IS NOT TRUE
            UNION ALL
            SELECT wd_entrance
            FROM unnest(wd_entrances) wd_entrance
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_entrance) wd_next
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (wd_next.node COLLATE "C")
                OFFSET 0
            ) wd_label ON TRUE
            WHERE wd_spans @> wd_label.down_position
        );
    END IF;
    RETURN QUERY
    WITH RECURSIVE wd_walk(node) AS (
        SELECT (wd_seed COLLATE "C") FROM unnest(wd_seeds) wd_seed
        UNION
        SELECT (wd_next.node COLLATE "C")
        FROM wd_walk
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
    )
    SELECT wd_walk.node FROM wd_walk;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_list_up(wd_build_id integer, wd_starts text[])
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_spans int4multirange;
    wd_size bigint;
    wd_are_labelled boolean;
    wd_entrances text[];
    wd_seeds text[] := wd_starts;
BEGIN
    SELECT spans, size, are_labelled INTO wd_spans, wd_size, wd_are_labelled
    FROM "public".weakdom_spans_up(wd_build_id, wd_starts);
    IF wd_spans IS NOT NULL
        AND NOT (wd_are_labelled AND "public".weakdom_g3c6cd32dd85d_is_whole_up(wd_build_id, wd_starts,
            ARRAY[wd_spans]))
    THEN
        SELECT spans, entrances INTO wd_spans, wd_entrances
        FROM "public".weakdom_entrances_up(1, wd_build_id, wd_spans, wd_size);
    END IF;
    IF wd_entrances IS NOT NULL THEN
        IF EXISTS (
            SELECT FROM unnest(wd_entrances) wd_entrance
            WHERE EXISTS (
                SELECT (wd_next.node COLLATE "C") AS node
                FROM (SELECT 1 LIMIT 1) wd_once
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_entrance) wd_next
                LIMIT 1 OFFSET 32
            )
            OFFSET 0
        ) THEN
            wd_spans := NULL;
        END IF;
    END IF;
    IF wd_spans IS NOT NULL THEN
        RETURN QUERY SELECT wd_found.node
        FROM unnest(wd_spans) wd_span
        CROSS JOIN LATERAL (
            SELECT wd_label.node
            FROM "public".weakdom_label wd_label
            WHERE wd_label.build_id = wd_build_id
                AND wd_label.up_position >= lower(wd_span) AND wd_label.up_position < upper(wd_span)
            OFFSET 0
        ) wd_found;
        IF wd_entrances IS NULL THEN
            RETURN;
        END IF;
        wd_seeds := ARRAY(
            SELECT wd_start
            FROM unnest(wd_starts) wd_start
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (wd_start COLLATE "C")
                OFFSET 0
            ) wd_label ON TRUE
            WHERE (wd_spans @> wd_label.up_position) IS NOT TRUE
            UNION ALL
            SELECT wd_entrance
            FROM unnest(wd_entrances) wd_entrance
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_entrance) wd_next
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (wd_next.node COLLATE "C")
                OFFSET 0
            ) wd_label ON TRUE
            WHERE wd_spans @> wd_label.up_position
        );
    END IF;
    RETURN QUERY
    WITH RECURSIVE wd_walk(node) AS (
        SELECT (wd_seed COLLATE "C") FROM unnest(wd_seeds) wd_seed
        UNION
        SELECT (wd_next.node COLLATE "C")
        FROM wd_walk
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
    )
    SELECT wd_walk.node FROM wd_walk;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_whole_down(
    wd_build_id integer, wd_starts text[], wd_sets int4multirange[]
)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    IF wd_sets IS NULL OR NOT EXISTS (
        SELECT FROM "public".weakdom_build WHERE id = wd_build_id AND ways <> 'up'
    ) THEN
        RETURN FALSE;
    ELSIF NOT EXISTS (SELECT 1 FROM "public".weakdom_change WHERE graph_id = 1) THEN
        RETURN TRUE;
    END IF;
    RETURN NOT EXISTS (
        SELECT
        FROM unnest(wd_starts) wd_start
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_build_id AND wd_row.node = (wd_start COLLATE "C")
            OFFSET 0
        ) wd_label ON TRUE
        WHERE wd_label.node IS NULL
        UNION ALL
        SELECT
        FROM unnest(wd_sets) wd_set
        CROSS JOIN unnest(wd_set) wd_span
        CROSS JOIN LATERAL (
            SELECT kind, source, target
            FROM "public".weakdom_change
            WHERE graph_id = 1 AND build_id = wd_build_id
                AND down_position >= lower(wd_span) AND down_position < upper(wd_span)
            OFFSET 0
        ) wd_change
        WHERE NOT (EXISTS (
            SELECT 1
            FROM (SELECT 1 LIMIT 1) wd_once
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (CAST(wd_change.source AS text) COLLATE
                    "C")
                OFFSET 0
            ) wd_source ON TRUE
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (CAST(wd_change.target AS text) COLLATE
                    "C")
                OFFSET 0
            ) wd_target ON TRUE
            WHERE wd_source.down_spans @> wd_target.down_position
        ) AND (
            (
                SELECT 1
                FROM "public"."folder" wd_edge
                WHERE wd_edge."parent_id" = CAST((CAST(wd_change.source AS text) COLLATE "C") AS bigint)
                    AND wd_edge."id" = CAST((CAST(wd_change.target AS text) COLLATE "C") AS bigint) AND
                        wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                LIMIT 1
            ) IS NOT NULL
        ))
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_whole_up(
    wd_build_id integer, wd_starts text[], wd_sets int4multirange[]
)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    IF wd_sets IS NULL OR NOT EXISTS (
        SELECT FROM "public".weakdom_build WHERE id = wd_build_id AND ways <> 'down'
    ) THEN
        RETURN FALSE;
    ELSIF NOT EXISTS (SELECT 1 FROM "public".weakdom_change WHERE graph_id = 1) THEN
        RETURN TRUE;
    END IF;
    RETURN NOT EXISTS (
        SELECT
        FROM unnest(wd_starts) wd_start
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_build_id AND wd_row.node = (wd_start COLLATE "C")
            OFFSET 0
        ) wd_label ON TRUE
        WHERE wd_label.node IS NULL
        UNION ALL
        SELECT
        FROM unnest(wd_sets) wd_set
        CROSS JOIN unnest(wd_set) wd_span
        CROSS JOIN LATERAL (
            SELECT kind, source, target
            FROM "public".weakdom_change
            WHERE graph_id = 1 AND build_id = wd_build_id
                AND up_position >= lower(wd_span) AND up_position < upper(wd_span)
            OFFSET 0
        ) wd_change
        WHERE NOT (EXISTS (
            SELECT 1
            FROM (SELECT 1 LIMIT 1) wd_once
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (CAST(wd_change.target AS text) COLLATE
                    "C")
                OFFSET 0
            ) wd_target ON TRUE
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_build_id AND wd_row.node = (CAST(wd_change.source AS text) COLLATE
                    "C")
                OFFSET 0
            ) wd_source ON TRUE
            WHERE wd_target.up_spans @> wd_source.up_position
        ) AND (
            (
                SELECT 1
                FROM "public"."folder" wd_edge
                WHERE wd_edge."parent_id" = CAST((CAST(wd_change.source AS text) COLLATE "C") AS bigint)
                    AND wd_edge."id" = CAST((CAST(wd_change.target AS text) COLLATE "C") AS bigint) AND
                        wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
                LIMIT 1
            ) IS NOT NULL
        ))
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_lowest_common_ancestors(wd_build_id integer, wd_keys
    text[])
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE wd_origin(node) AS MATERIALIZED (
        SELECT DISTINCT "public".weakdom_g3c6cd32dd85d_node(wd_key) COLLATE "C" AS node
        FROM unnest(wd_keys) wd_key
        WHERE wd_key IS NOT NULL
    ),
    wd_start AS MATERIALIZED (SELECT node, wd_build_id AS build FROM wd_origin),
    wd_first AS (
        SELECT wd_start.node, wd_start.build, wd_label.up_size
        FROM wd_start
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_start.build AND wd_row.node = wd_start.node
            OFFSET 0
        ) wd_label ON TRUE
        ORDER BY wd_label.x0
        LIMIT 1
    ),
    wd_climb(node, build, grade) AS (
        SELECT node, build, (
            SELECT min(CASE WHEN wd_first.node = wd_goal.node THEN 2 ELSE
                CASE coalesce(
                    CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                            wd_target.down_position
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
                        WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                            wd_source.up_position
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
                ) WHEN TRUE THEN 2 WHEN FALSE THEN 0 ELSE 1 END
            END)
            FROM wd_origin wd_goal
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_first.build AND wd_row.node = wd_first.node
                OFFSET 0
            ) wd_source ON TRUE
            LEFT JOIN LATERAL (
                SELECT * FROM "public".weakdom_label wd_row
                WHERE wd_row.build_id = wd_first.build AND wd_row.node = wd_goal.node
                OFFSET 0
            ) wd_target ON TRUE
        )
        FROM wd_first
        UNION
        SELECT (wd_next.node COLLATE "C"), wd_climb.build,
            (
                SELECT min(CASE WHEN (wd_next.node COLLATE "C") = wd_goal.node THEN 2 ELSE
                    CASE coalesce(
                        CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                            SELECT FROM "public".weakdom_touched
                            WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                                wd_target.down_position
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
                            WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                                wd_source.up_position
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
                    ) WHEN TRUE THEN 2 WHEN FALSE THEN 0 ELSE 1 END
                END)
                FROM wd_origin wd_goal
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_climb.build AND wd_row.node = (wd_next.node COLLATE "C")
                    OFFSET 0
                ) wd_source ON TRUE
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_climb.build AND wd_row.node = wd_goal.node
                    OFFSET 0
                ) wd_target ON TRUE
            )
        FROM wd_climb
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_climb.node) wd_next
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
                        CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                            SELECT FROM "public".weakdom_touched
                            WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                                wd_target.down_position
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
                            WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                                wd_source.up_position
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
                    ) WHEN TRUE THEN 2 WHEN FALSE THEN 0 ELSE 1 END
                END)
                FROM wd_candidate wd_goal
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_candidate.build AND wd_row.node = wd_candidate.node
                    OFFSET 0
                ) wd_source ON TRUE
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_candidate.build AND wd_row.node = wd_goal.node
                    OFFSET 0
                ) wd_target ON TRUE
            )
        FROM wd_candidate
        WHERE (SELECT are_few FROM wd_rivalry)
    ),
    wd_outcome(is_sure) AS MATERIALIZED (
        SELECT EXISTS (SELECT 1 FROM "public".weakdom_build WHERE id = wd_build_id AND NOT cyclic)
            AND (SELECT are_few FROM wd_rivalry)
            AND NOT EXISTS (SELECT 1 FROM wd_climb WHERE grade = 1)
            AND NOT EXISTS (SELECT 1 FROM wd_rivalled WHERE grade = 1)
    ),
    wd_above(origin, node) AS (
        SELECT node, node FROM wd_origin
        UNION
        SELECT wd_above.origin, (wd_next.node COLLATE "C")
        FROM wd_above
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_above.node) wd_next
    ),
    wd_common AS MATERIALIZED (
        SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM wd_origin)
    ),
    wd_bottom AS MATERIALIZED (
        SELECT node FROM wd_common
        EXCEPT
        SELECT (wd_next.node COLLATE "C")
        FROM wd_common
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_common.node) wd_next
        WHERE (wd_next.node COLLATE "C") <> wd_common.node
    ),
    wd_walk(node) AS (
        SELECT node FROM wd_bottom
        UNION
        SELECT (wd_next.node COLLATE "C")
        FROM wd_walk
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
    ),
    wd_left AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT node FROM wd_walk),
    wd_below(origin, node) AS (
        SELECT node, node FROM wd_left
        UNION
        SELECT wd_below.origin, (wd_next.node COLLATE "C")
        FROM wd_below
        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_below.node) wd_next
        WHERE coalesce((wd_next.node COLLATE "C") IN (SELECT node FROM wd_left), FALSE)
    ),
    wd_one_way AS (SELECT origin, node FROM wd_below EXCEPT SELECT node, origin FROM wd_below),
    wd_walked AS (
        SELECT node FROM wd_left
        EXCEPT SELECT origin FROM wd_one_way
        UNION ALL SELECT node FROM wd_bottom
    )
    SELECT wd_found.node
    FROM (
        SELECT node FROM wd_rivalled WHERE grade = 0 AND (SELECT is_sure FROM wd_outcome)
        UNION ALL
        SELECT node FROM wd_walked WHERE NOT (SELECT is_sure FROM wd_outcome)
    ) wd_found;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_has_node(wd_build_id integer, wd_key text)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_node text COLLATE "C" := "public".weakdom_g3c6cd32dd85d_node(wd_key);
BEGIN
    RETURN CASE
        WHEN wd_build_id IS NULL THEN NULL
        ELSE (FALSE
            OR (
                SELECT 1
                FROM "public"."folder" wd_edge
                WHERE wd_edge."id" = CAST(wd_node AS bigint) AND wd_edge."id" IS NOT NULL
                LIMIT 1
            ) IS NOT NULL
            OR (
                SELECT 1
                FROM "public"."folder" wd_edge
                WHERE wd_edge."parent_id" = CAST(wd_node AS bigint) AND wd_edge."parent_id" IS NOT NULL
                LIMIT 1
            ) IS NOT NULL
        )
    END;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_nodes()
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
AS $body$
SELECT (CAST(wd_edge."parent_id" AS text) COLLATE "C") AS node
FROM "public"."folder" wd_edge
WHERE wd_edge."parent_id" IS NOT NULL
UNION SELECT (CAST(wd_edge."id" AS text) COLLATE "C") AS node
FROM "public"."folder" wd_edge
WHERE wd_edge."id" IS NOT NULL
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_long_down(wd_starts text[])
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    RETURN EXISTS (
        WITH RECURSIVE wd_walk(node) AS (
            SELECT (wd_start COLLATE "C") FROM unnest(wd_starts) wd_start
            UNION
            SELECT (wd_next.node COLLATE "C")
            FROM wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
        )
        SELECT 1 FROM wd_walk LIMIT 1 OFFSET 256
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_long_up(wd_starts text[])
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    RETURN EXISTS (
        WITH RECURSIVE wd_walk(node) AS (
            SELECT (wd_start COLLATE "C") FROM unnest(wd_starts) wd_start
            UNION
            SELECT (wd_next.node COLLATE "C")
            FROM wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
        )
        SELECT 1 FROM wd_walk LIMIT 1 OFFSET 256
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_led_to_down(
    wd_node text, wd_starts jsonb, wd_include_self boolean
)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    RETURN (
        WITH RECURSIVE wd_walk(node) AS (
            SELECT (wd_node COLLATE "C")
            UNION
            SELECT (wd_next.node COLLATE "C")
            FROM wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
        )
        SELECT is_found
        FROM (
            SELECT CASE WHEN wd_starts ? wd_walk.node AND (wd_include_self OR wd_walk.node <> wd_node) THEN
                TRUE END AS is_found FROM wd_walk
            UNION ALL
            SELECT FALSE
            LIMIT 64
        ) wd_first
        WHERE is_found IS NOT NULL
        LIMIT 1
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_led_to_up(
    wd_node text, wd_starts jsonb, wd_include_self boolean
)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
BEGIN
    RETURN (
        WITH RECURSIVE wd_walk(node) AS (
            SELECT (wd_node COLLATE "C")
            UNION
            SELECT (wd_next.node COLLATE "C")
            FROM wd_walk
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
        )
        SELECT is_found
        FROM (
            SELECT CASE WHEN wd_starts ? wd_walk.node AND (wd_include_self OR wd_walk.node <> wd_node) THEN
                TRUE END AS is_found FROM wd_walk
            UNION ALL
            SELECT FALSE
            LIMIT 64
        ) wd_first
        WHERE is_found IS NOT NULL
        LIMIT 1
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_search(wd_build_id integer, wd_from text, wd_to
    text, to_the_end boolean)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
<<wd_pair>>
DECLARE
    build integer := wd_build_id;
    source text COLLATE "C" := "public".weakdom_g3c6cd32dd85d_node(wd_from);
    target text COLLATE "C" := "public".weakdom_g3c6cd32dd85d_node(wd_to);
    wd_answer boolean;
    wd_is_deep boolean;
    wd_may_use_changes boolean;
    wd_is_up boolean;
BEGIN
    IF (source <> target) IS NOT TRUE THEN
        RETURN source = target;
    END IF;
    SELECT
        CASE WHEN NOT EXISTS (
            SELECT (wd_next.node COLLATE "C") AS node
            FROM (SELECT 1 LIMIT 1) wd_once
            CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_pair.source) wd_next
        ) THEN FALSE END,
        (SELECT ways = 'both' OR given_up FROM "public".weakdom_build WHERE id = wd_pair.build)
    INTO wd_answer, wd_is_deep;
    IF wd_answer IS NULL AND wd_is_deep THEN
        SELECT (wd_build.ways = 'both' OR wd_build.ways = 'down' AND wd_build.given_up) AND (
            SELECT count(*)
            FROM (
                SELECT 1 FROM "public".weakdom_change WHERE graph_id = 1
                LIMIT 1001
            ) wd_first
        ) BETWEEN 1 AND 1000,
            CASE WHEN EXISTS (
                SELECT 1
                FROM "public".weakdom_build wd_build
                CROSS JOIN (VALUES (3, 0), (3, 1), (1, 0), (1, 1), (5, 0), (5, 1)) wd_sample
                WHERE wd_build.id = wd_pair.build
                    AND (wd_build.ways = 'both' OR FALSE)
                    AND wd_build.ways <> CASE wd_sample.column2 WHEN 0 THEN 'up' ELSE 'down' END
                    AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_build.id AS bigint) * 2 + wd_sample.column2) << 32) +
                            wd_build.nodes / 6 * wd_sample.column1 * wd_build.spacing
                        OFFSET 0
                    )
            )
                THEN coalesce(wd_target.up_size <= wd_source.down_size, TRUE)
            END
        INTO wd_may_use_changes, wd_is_up
        FROM "public".weakdom_build wd_build
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.source
            OFFSET 0
        ) wd_source ON TRUE
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.target
            OFFSET 0
        ) wd_target ON TRUE
        WHERE wd_build.id = wd_pair.build AND (wd_target.up_complete AND wd_target.up_size < 1024) IS NOT
            TRUE;
    END IF;
    IF wd_may_use_changes THEN
        SELECT coalesce(
            CASE (
                WITH RECURSIVE wd_entry(node, is_new) AS (
                    SELECT wd_pair.source, FALSE
                    UNION
                    SELECT wd_found.*
                    FROM wd_entry
                    LEFT JOIN LATERAL (
                        SELECT * FROM "public".weakdom_label wd_row
                        WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_entry.node
                        OFFSET 0
                    ) wd_label ON TRUE
                    CROSS JOIN LATERAL (
                        SELECT (CAST(wd_change.target AS text) COLLATE "C"), wd_change.kind = '='
                        FROM unnest(wd_label.down_spans) wd_span
                        CROSS JOIN LATERAL (
                            SELECT kind, source, target
                            FROM "public".weakdom_change
                            WHERE graph_id = 1 AND build_id = wd_pair.build
                                AND down_position >= lower(wd_span) AND down_position < upper(wd_span)
                            OFFSET 0
                        ) wd_change
                        LEFT JOIN LATERAL (
                            SELECT * FROM "public".weakdom_label wd_row
                            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = (CAST(wd_change.target AS
                                text) COLLATE "C")
                            OFFSET 0
                        ) wd_end ON TRUE
                        WHERE wd_change.kind = '='
                            OR NOT coalesce(wd_label.down_spans @> wd_end.down_position, FALSE)
                        UNION ALL
                        SELECT (wd_next.node COLLATE "C"), FALSE
                        FROM (SELECT) wd_once
                        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_entry.node) wd_next
                        WHERE wd_entry.is_new OR wd_label.node IS NULL
                    ) wd_found
                )
                SELECT CASE
                    WHEN bool_or(wd_entry.node = wd_pair.target
                        OR wd_label.down_spans @> wd_target.down_position)
                    THEN TRUE
                    WHEN coalesce(bool_and(wd_label.down_complete), TRUE) THEN FALSE
                END
                FROM wd_entry
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_entry.node
                    OFFSET 0
                ) wd_label ON TRUE
            )
                WHEN FALSE THEN FALSE
                WHEN TRUE THEN nullif(NOT EXISTS (
                    SELECT
                    FROM "public".weakdom_change wd_change
                    WHERE graph_id = 1 AND CASE
                        WHEN kind <> '=' AND source IS NOT NULL AND target IS NOT NULL
                        THEN NOT (
                            (
                                SELECT 1
                                FROM "public"."folder" wd_edge
                                WHERE wd_edge."parent_id" = CAST((CAST(wd_change.source AS text) COLLATE "C")
                                    AS bigint)
                                    AND wd_edge."id" = CAST((CAST(wd_change.target AS text) COLLATE "C") AS
                                        bigint) AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT
                                        NULL
                                LIMIT 1
                            ) IS NOT NULL
                        )
                    END
                ), FALSE)
            END,
            (
                WITH RECURSIVE wd_trail(node) AS (
                    SELECT wd_pair.source
                    UNION
                    SELECT (
                        SELECT (wd_next.node COLLATE "C")
                        FROM (SELECT 1 LIMIT 1) wd_once
                        CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_trail.node) wd_next
                        LEFT JOIN LATERAL (
                            SELECT * FROM "public".weakdom_label wd_row
                            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = (wd_next.node COLLATE "C")
                            OFFSET 0
                        ) wd_label ON TRUE
                        WHERE wd_label.down_spans @> wd_target.down_position
                        ORDER BY wd_label.x0 DESC
                        LIMIT 1
                    )
                    FROM wd_trail
                    WHERE wd_trail.node IS NOT NULL
                )
                SELECT TRUE
                FROM (SELECT node FROM wd_trail LIMIT (
                    SELECT 256 + wd_build.nodes / 16
                    FROM "public".weakdom_graph wd_graph
                    JOIN "public".weakdom_build wd_build ON wd_build.id = wd_graph.current_build
                    WHERE wd_graph.id = 1
                )) wd_first
                WHERE node = wd_pair.target
                LIMIT 1
            )
        )
        INTO wd_answer
        FROM (SELECT) wd_once
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.source
            OFFSET 0
        ) wd_source ON TRUE
        LEFT JOIN LATERAL (
            SELECT * FROM "public".weakdom_label wd_row
            WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.target
            OFFSET 0
        ) wd_target ON TRUE;
    END IF;
    IF wd_answer IS NULL AND NOT wd_is_up THEN
        wd_answer := (
            WITH RECURSIVE wd_guided(node, is_sure, verdict) AS (
                SELECT wd_pair.source,
                    wd_target.down_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                            wd_target.down_position
                        OFFSET 0
                    ),
                    CAST(NULL AS boolean)
                FROM (SELECT) wd_once
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.target
                    OFFSET 0
                ) wd_target ON TRUE
                UNION
                SELECT (wd_next.node COLLATE "C"), wd_walk.is_sure,
                    (wd_next.node COLLATE "C") = wd_pair.target OR coalesce(
                        CASE WHEN wd_walk.is_sure THEN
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
                            WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                                wd_source.up_position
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
                FROM wd_guided wd_walk
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_pair.build AND wd_row.node = (wd_next.node COLLATE "C")
                    OFFSET 0
                ) wd_source ON TRUE
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.target
                    OFFSET 0
                ) wd_target ON TRUE
                WHERE wd_walk.verdict IS NULL
            )
            SELECT is_found
            FROM (
                SELECT nullif(verdict, FALSE) AS is_found FROM wd_guided WHERE coalesce(verdict, TRUE)
                UNION ALL
                SELECT FALSE
                LIMIT (
                    SELECT 256 + wd_build.nodes / 16
                    FROM "public".weakdom_graph wd_graph
                    JOIN "public".weakdom_build wd_build ON wd_build.id = wd_graph.current_build
                    WHERE wd_graph.id = 1
                )
            ) wd_first
            WHERE is_found IS NOT NULL
            LIMIT 1
        );
    END IF;
    IF wd_answer IS NULL AND wd_is_up THEN
        wd_answer := (
            WITH RECURSIVE wd_guided(node, is_sure, verdict) AS (
                SELECT wd_pair.target,
                    wd_source.up_position IS NOT NULL AND NOT EXISTS (
                        SELECT FROM "public".weakdom_touched
                        WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                            wd_source.up_position
                        OFFSET 0
                    ),
                    CAST(NULL AS boolean)
                FROM (SELECT) wd_once
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.source
                    OFFSET 0
                ) wd_source ON TRUE
                UNION
                SELECT (wd_next.node COLLATE "C"), wd_walk.is_sure,
                    (wd_next.node COLLATE "C") = wd_pair.source OR coalesce(
                        CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                            SELECT FROM "public".weakdom_touched
                            WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                                wd_target.down_position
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
                        CASE WHEN wd_walk.is_sure THEN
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
                FROM wd_guided wd_walk
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_pair.build AND wd_row.node = (wd_next.node COLLATE "C")
                    OFFSET 0
                ) wd_target ON TRUE
                LEFT JOIN LATERAL (
                    SELECT * FROM "public".weakdom_label wd_row
                    WHERE wd_row.build_id = wd_pair.build AND wd_row.node = wd_pair.source
                    OFFSET 0
                ) wd_source ON TRUE
                WHERE wd_walk.verdict IS NULL
            )
            SELECT is_found
            FROM (
                SELECT nullif(verdict, FALSE) AS is_found FROM wd_guided WHERE coalesce(verdict, TRUE)
                UNION ALL
                SELECT FALSE
                LIMIT (
                    SELECT 256 + wd_build.nodes / 16
                    FROM "public".weakdom_graph wd_graph
                    JOIN "public".weakdom_build wd_build ON wd_build.id = wd_graph.current_build
                    WHERE wd_graph.id = 1
                )
            ) wd_first
            WHERE is_found IS NOT NULL
            LIMIT 1
        );
    END IF;
    IF wd_answer IS NULL THEN
        wd_answer := (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT wd_pair.target
                UNION
                SELECT (wd_next.node COLLATE "C")
                FROM wd_walk
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
            )
            SELECT is_found
            FROM (
                SELECT CASE WHEN wd_walk.node = wd_pair.source THEN TRUE END AS is_found FROM wd_walk
                UNION ALL
                SELECT FALSE
                LIMIT 1024
            ) wd_first
            WHERE is_found IS NOT NULL
            LIMIT 1
        );
    END IF;
    IF wd_answer IS NULL AND to_the_end THEN
        wd_answer := (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT wd_pair.source
                UNION
                SELECT (wd_next.node COLLATE "C")
                FROM wd_walk
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
            )
            SELECT is_found
            FROM (
                SELECT CASE WHEN wd_walk.node = wd_pair.target THEN TRUE END AS is_found FROM wd_walk
                UNION ALL
                SELECT FALSE
                LIMIT 2048
            ) wd_first
            WHERE is_found IS NOT NULL
            LIMIT 1
        );
    END IF;
    IF wd_answer IS NULL AND to_the_end THEN
        wd_answer := EXISTS (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT wd_pair.target
                UNION
                SELECT (wd_next.node COLLATE "C")
                FROM wd_walk
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
            )
            SELECT 1 FROM wd_walk WHERE wd_walk.node = wd_pair.source
        );
    END IF;
    RETURN wd_answer;
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_by_row_down(wd_build_id integer, wd_key text)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_node text COLLATE "C" := "public".weakdom_g3c6cd32dd85d_node(wd_key);
BEGIN
    RETURN coalesce(
        CASE WHEN EXISTS (
            SELECT 1
            FROM "public".weakdom_label wd_label
            WHERE wd_label.build_id = wd_build_id AND wd_label.node = wd_node
                AND (wd_label.down_size > 4096 OR NOT wd_label.down_complete)
        ) THEN NULL
            WHEN NOT EXISTS (
                WITH RECURSIVE wd_walk(node) AS (
                    SELECT wd_node
                    UNION
                    SELECT (wd_next.node COLLATE "C")
                    FROM wd_walk
                    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
                )
                SELECT 1 FROM wd_walk LIMIT 1 OFFSET 256
            ) THEN FALSE
        END,
        (
            SELECT EXISTS (
                SELECT 1
                FROM "public".weakdom_label wd_label
                WHERE wd_label.build_id = wd_build.id AND wd_label.node = wd_node
                    AND (wd_label.down_size > 4096 OR NOT wd_label.down_complete)
            ) AND (
                SELECT count(*)
                FROM "public".weakdom_change
                WHERE graph_id = wd_build.graph_id AND build_id = wd_build.id
            ) + (
                SELECT coalesce(sum(high - low), 0) / wd_build.spacing
                FROM "public".weakdom_touched
                WHERE places && int8range(
                    ((CAST(wd_build.id AS bigint) * 2 + 0) << 32) + 0,
                    ((CAST(wd_build.id AS bigint) * 2 + 0) << 32) + 2147483647
                )
            ) < wd_build.nodes / 40
            FROM "public".weakdom_build wd_build
            WHERE wd_build.id = wd_build_id AND (wd_build.ways = 'both' OR wd_build.given_up)
        ),
        nullif(EXISTS (
            SELECT 1
            FROM "public".weakdom_build wd_build
            CROSS JOIN (VALUES (3, 0), (3, 1), (1, 0), (1, 1), (5, 0), (5, 1)) wd_sample
            WHERE wd_build.id = wd_build_id
                AND (wd_build.ways = 'both' OR TRUE)
                AND wd_build.ways <> CASE wd_sample.column2 WHEN 0 THEN 'up' ELSE 'down' END
                AND NOT EXISTS (
                    SELECT FROM "public".weakdom_touched
                    WHERE places @> ((CAST(wd_build.id AS bigint) * 2 + wd_sample.column2) << 32) +
                        wd_build.nodes / 6 * wd_sample.column1 * wd_build.spacing
                    OFFSET 0
                )
        ), FALSE),
        (
            WITH RECURSIVE wd_walk(node) AS (
                SELECT wd_node
                UNION
                SELECT (wd_next.node COLLATE "C")
                FROM wd_walk
                CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down(wd_walk.node) wd_next
            )
            SELECT NOT EXISTS (
                WITH RECURSIVE wd_walk(node) AS (
                    SELECT wd_far.node
                    UNION
                    SELECT (wd_next.node COLLATE "C")
                    FROM wd_walk
                    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
                )
                SELECT 1 FROM wd_walk LIMIT 1 OFFSET 256
            )
            FROM (SELECT node FROM wd_walk LIMIT 1 OFFSET 4096) wd_far
        ),
        FALSE
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_is_by_row_up(wd_build_id integer, wd_key text)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_node text COLLATE "C" := "public".weakdom_g3c6cd32dd85d_node(wd_key);
BEGIN
    RETURN coalesce(
        CASE WHEN EXISTS (
            SELECT 1
            FROM "public".weakdom_label wd_label
            WHERE wd_label.build_id = wd_build_id AND wd_label.node = wd_node
                AND (wd_label.up_size > 4096 OR NOT wd_label.up_complete)
        ) THEN NULL
            WHEN NOT EXISTS (
                WITH RECURSIVE wd_walk(node) AS (
                    SELECT wd_node
                    UNION
                    SELECT (wd_next.node COLLATE "C")
                    FROM wd_walk
                    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up(wd_walk.node) wd_next
                )
                SELECT 1 FROM wd_walk LIMIT 1 OFFSET 256
            ) THEN FALSE
        END,
        (
            SELECT EXISTS (
                SELECT 1
                FROM "public".weakdom_label wd_label
                WHERE wd_label.build_id = wd_build.id AND wd_label.node = wd_node
                    AND (wd_label.up_size > 4096 OR NOT wd_label.up_complete)
            ) AND (
                SELECT count(*)
                FROM "public".weakdom_change
                WHERE graph_id = wd_build.graph_id AND build_id = wd_build.id
            ) + (
                SELECT coalesce(sum(high - low), 0) / wd_build.spacing
                FROM "public".weakdom_touched
                WHERE places && int8range(
                    ((CAST(wd_build.id AS bigint) * 2 + 1) << 32) + 0,
                    ((CAST(wd_build.id AS bigint) * 2 + 1) << 32) + 2147483647
                )
            ) < wd_build.nodes / 40
            FROM "public".weakdom_build wd_build
            WHERE wd_build.id = wd_build_id AND (wd_build.ways = 'both' OR wd_build.given_up)
        ),
        FALSE
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_reaches(wd_build_id integer, wd_from text, wd_to
    text)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
DECLARE
    wd_source_node text COLLATE "C" := "public".weakdom_g3c6cd32dd85d_node(wd_from);
    wd_target_node text COLLATE "C" := "public".weakdom_g3c6cd32dd85d_node(wd_to);
BEGIN
    RETURN coalesce(
        (
            SELECT coalesce(
                CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                    SELECT FROM "public".weakdom_touched
                    WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                        wd_target.down_position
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
                    WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                        wd_source.up_position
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
            FROM "public".weakdom_label wd_source, "public".weakdom_label wd_target
            WHERE wd_source.build_id = wd_build_id AND wd_source.node = wd_source_node
                AND wd_target.build_id = wd_source.build_id AND wd_target.node = wd_target_node
        ),
        "public".weakdom_g3c6cd32dd85d_search(wd_build_id, wd_source_node, wd_target_node, TRUE)
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_outcomes(wd_build_id integer, wd_sources text[],
    wd_targets text[])
RETURNS integer[]
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN ARRAY(
        SELECT CASE
            WHEN wd_asked.source <> wd_asked.target AND coalesce(
                (
                    SELECT coalesce(
                        CASE WHEN wd_target.down_position IS NOT NULL AND NOT EXISTS (
                            SELECT FROM "public".weakdom_touched
                            WHERE places @> ((CAST(wd_target.build_id AS bigint) * 2 + 0) << 32) +
                                wd_target.down_position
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
                            WHERE places @> ((CAST(wd_source.build_id AS bigint) * 2 + 1) << 32) +
                                wd_source.up_position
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
                    FROM "public".weakdom_label wd_source, "public".weakdom_label wd_target
                    WHERE wd_source.build_id = wd_build_id AND wd_source.node = wd_asked.source
                        AND wd_target.build_id = wd_source.build_id AND wd_target.node = wd_asked.target
                ),
                "public".weakdom_g3c6cd32dd85d_search(wd_build_id, wd_asked.source, wd_asked.target, TRUE)
            ) THEN 1
            WHEN NOT CASE
                WHEN wd_build_id IS NULL THEN NULL
                ELSE (FALSE
                    OR (
                        SELECT 1
                        FROM "public"."folder" wd_edge
                        WHERE wd_edge."id" = CAST(wd_asked.source AS bigint) AND wd_edge."id" IS NOT NULL
                        LIMIT 1
                    ) IS NOT NULL
                    OR (
                        SELECT 1
                        FROM "public"."folder" wd_edge
                        WHERE wd_edge."parent_id" = CAST(wd_asked.source AS bigint) AND wd_edge."parent_id" IS
                            NOT NULL
                        LIMIT 1
                    ) IS NOT NULL
                )
            END THEN 2
            WHEN NOT CASE
                WHEN wd_build_id IS NULL THEN NULL
                ELSE (FALSE
                    OR (
                        SELECT 1
                        FROM "public"."folder" wd_edge
                        WHERE wd_edge."id" = CAST(wd_asked.target AS bigint) AND wd_edge."id" IS NOT NULL
                        LIMIT 1
                    ) IS NOT NULL
                    OR (
                        SELECT 1
                        FROM "public"."folder" wd_edge
                        WHERE wd_edge."parent_id" = CAST(wd_asked.target AS bigint) AND wd_edge."parent_id" IS
                            NOT NULL
                        LIMIT 1
                    ) IS NOT NULL
                )
            END THEN 3
            WHEN wd_asked.source = wd_asked.target THEN 1
            ELSE 0
        END
        FROM (
            SELECT (CAST(wd_from AS text) COLLATE "C") AS source, (CAST(wd_to AS text) COLLATE "C") AS target
            FROM unnest(wd_sources, wd_targets) wd_keys(wd_from, wd_to)
        ) wd_asked
    );
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_subgraph_down(wd_build_id integer, wd_keys text[],
    wd_limit integer)
RETURNS TABLE (source text, target text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH wd_inside AS MATERIALIZED (
        SELECT (node COLLATE "C") AS node FROM "public".weakdom_g3c6cd32dd85d_down(wd_build_id, wd_keys, TRUE,
            wd_limit)
    )
    SELECT node, NULL FROM wd_inside
    UNION ALL
    SELECT wd_inside.node, (wd_next.node COLLATE "C")
    FROM wd_inside
    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_down((CAST(wd_inside.node AS text) COLLATE "C")) wd_next
    WHERE wd_limit IS NULL OR (wd_next.node COLLATE "C") IN (SELECT node FROM wd_inside);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_subgraph_up(wd_build_id integer, wd_keys text[],
    wd_limit integer)
RETURNS TABLE (source text, target text)
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $body$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH wd_inside AS MATERIALIZED (
        SELECT (node COLLATE "C") AS node FROM "public".weakdom_g3c6cd32dd85d_up(wd_build_id, wd_keys, TRUE,
            wd_limit)
    )
    SELECT node, NULL FROM wd_inside
    UNION ALL
    SELECT (wd_next.node COLLATE "C"), wd_inside.node
    FROM wd_inside
    CROSS JOIN "public".weakdom_g3c6cd32dd85d_step_up((CAST(wd_inside.node AS text) COLLATE "C")) wd_next
    WHERE wd_limit IS NULL OR (wd_next.node COLLATE "C") IN (SELECT node FROM wd_inside);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_build(wd_graph_id integer DEFAULT NULL, wd_home
    regnamespace DEFAULT '"public"')
RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
AS $body$
BEGIN
    IF wd_home IS DISTINCT FROM to_regnamespace('"public"') THEN
        RAISE object_not_in_prerequisite_state
            USING MESSAGE = 'weakdom: our schema was renamed; run `weakdom repair --all`';
    END IF;
    IF wd_graph_id <> 1 THEN
        PERFORM "public".weakdom_no_graph('simple_keys');
    END IF;
    IF to_regclass('"public"."folder"') IS NOT NULL THEN
        PERFORM FROM "public"."folder" WHERE FALSE;
    END IF;
    PERFORM "public".weakdom_check_table(
        '"public"."folder"', ARRAY['parent_id', 'id']);
    RETURN "public".weakdom_build_in_use('simple_keys', 1);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_ready(wd_graph_id integer DEFAULT NULL, wd_home
    regnamespace DEFAULT '"public"')
RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
AS $body$
DECLARE
    wd_build_id integer := "public".weakdom_g3c6cd32dd85d_build(wd_graph_id, wd_home);
BEGIN
    RETURN coalesce((SELECT id FROM "public".weakdom_build WHERE id = wd_build_id AND NOT patched), 0);
END
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_step_down(text)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
AS $body$
(
    SELECT (CAST(wd_edge."id" AS text) COLLATE "C")
    FROM "public"."folder" wd_edge
    WHERE wd_edge."parent_id" = CAST($1 AS bigint)
        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
    OFFSET 0
)
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_g3c6cd32dd85d_step_up(text)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
AS $body$
(
    SELECT (CAST(wd_edge."parent_id" AS text) COLLATE "C")
    FROM "public"."folder" wd_edge
    WHERE wd_edge."id" = CAST($1 AS bigint)
        AND wd_edge."parent_id" IS NOT NULL AND wd_edge."id" IS NOT NULL
    OFFSET 0
)
$body$;

CREATE OR REPLACE FUNCTION "public".weakdom_1_log()
RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off
AS $body$
#variable_conflict use_column
DECLARE
    wd_link integer := coalesce(TG_ARGV[0], '1');
    wd_table regclass := to_regclass(
        (ARRAY['"public"."folder"'])[wd_link]);
    wd_is_replica boolean := current_setting('session_replication_role') = 'replica';
    wd_is_in_place boolean := TG_RELID = wd_table;
    wd_is_read boolean;
    wd_kinds text[];
    wd_sources text[];
    wd_targets text[];
    wd_home text;
BEGIN
    IF NOT wd_is_in_place THEN
        wd_is_in_place := wd_table IN (SELECT pg_partition_ancestors(TG_RELID));
    END IF;
    wd_is_read := wd_is_in_place AND TG_OP <> 'TRUNCATE';
    IF TG_LEVEL = 'ROW' AND TG_NARGS < 2 AND NOT wd_is_replica THEN
        IF NOT EXISTS (
            WITH RECURSIVE wd_above(id) AS (
                SELECT TG_RELID
                UNION
                SELECT inhparent FROM wd_above JOIN pg_inherits ON inhrelid = wd_above.id
            )
            SELECT FROM wd_above
            WHERE NOT EXISTS (
                SELECT FROM pg_trigger
                WHERE tgrelid = wd_above.id
                    AND tgname = CAST(replace(TG_NAME, '_write', '_' || lower(TG_OP)) AS name)
                    AND tgenabled IN ('O', 'A')
            )
        ) THEN
            RETURN NULL;
        END IF;
    END IF;
    BEGIN
        IF wd_is_read IS NOT TRUE THEN
            NULL;
        ELSIF wd_link = 1 THEN
            IF TG_LEVEL = 'ROW' THEN
                SELECT array_agg(kind), array_agg(source), array_agg(target)
                INTO wd_kinds, wd_sources, wd_targets
                FROM (
                    SELECT CASE WHEN sum(wd_count) > 0 THEN '+' ELSE '-' END AS kind,
                        (CAST(wd_edge."parent_id" AS text) COLLATE "C") AS source,
                        (CAST(wd_edge."id" AS text) COLLATE "C") AS target
                    FROM (
                        SELECT "parent_id", "id", -1 AS wd_count FROM (SELECT OLD.* WHERE TG_OP <> 'INSERT')
                            wd_edge WHERE 1 = 1
                        UNION ALL
                        SELECT "parent_id", "id", 1 FROM (SELECT NEW.* WHERE TG_OP <> 'DELETE') wd_edge WHERE
                            1 = 1
                    ) wd_edge
                    GROUP BY wd_edge."parent_id", wd_edge."id"
                    HAVING sum(wd_count) <> 0
                    LIMIT 5001
                ) wd_first;
            ELSIF TG_OP = 'UPDATE' THEN
                SELECT array_agg(kind), array_agg(source), array_agg(target)
                INTO wd_kinds, wd_sources, wd_targets
                FROM (
                    SELECT CASE WHEN sum(wd_count) > 0 THEN '+' ELSE '-' END AS kind,
                        (CAST(wd_edge."parent_id" AS text) COLLATE "C") AS source,
                        (CAST(wd_edge."id" AS text) COLLATE "C") AS target
                    FROM (
                        SELECT "parent_id", "id", -1 AS wd_count FROM wd_gone wd_edge WHERE 1 = 1
                        UNION ALL
                        SELECT "parent_id", "id", 1 FROM wd_come wd_edge WHERE 1 = 1
                    ) wd_edge
                    GROUP BY wd_edge."parent_id", wd_edge."id"
                    HAVING sum(wd_count) <> 0
                    LIMIT 5001
                ) wd_first;
            ELSIF TG_OP = 'INSERT' THEN
                SELECT array_agg(CAST('+' AS text)), array_agg(source), array_agg(target)
                INTO wd_kinds, wd_sources, wd_targets
                FROM (
                    SELECT (CAST(wd_edge."parent_id" AS text) COLLATE "C") AS source, (CAST(wd_edge."id" AS
                        text) COLLATE "C") AS target
                    FROM wd_come wd_edge
                    WHERE 1 = 1
                    LIMIT 5001
                ) wd_first;
            ELSE
                SELECT array_agg(CAST('-' AS text)), array_agg(source), array_agg(target)
                INTO wd_kinds, wd_sources, wd_targets
                FROM (
                    SELECT (CAST(wd_edge."parent_id" AS text) COLLATE "C") AS source, (CAST(wd_edge."id" AS
                        text) COLLATE "C") AS target
                    FROM wd_gone wd_edge
                    WHERE 1 = 1
                    LIMIT 5001
                ) wd_first;
            END IF;
        END IF;
    EXCEPTION WHEN syntax_error_or_access_rule_violation OR data_exception OR invalid_schema_name THEN
        wd_is_read := FALSE;
    END;
    IF wd_is_read AND wd_kinds IS NULL THEN
        RETURN NULL;
    END IF;
    IF wd_is_read AND to_regclass('"public".weakdom_graph') IS NOT NULL
        AND to_regclass('"public".weakdom_change') IS NOT NULL
        AND to_regproc('"public".weakdom_log_changes') IS NOT NULL THEN
        PERFORM "public".weakdom_log_changes(1, wd_kinds, wd_sources, wd_targets);
    ELSE
        SELECT CAST(pronamespace AS regnamespace) INTO wd_home
        FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid
        WHERE tgrelid = TG_RELID AND tgname = TG_NAME;
        wd_home := coalesce(wd_home, '"public"');
        IF to_regclass(wd_home || '.weakdom_graph') IS NOT NULL
            AND to_regclass(wd_home || '.weakdom_change') IS NOT NULL
        THEN
            EXECUTE format(
                'INSERT INTO %1$s.weakdom_change (graph_id, kind) SELECT $1, ''*'' WHERE coalesce('
                '(SELECT table_ids && $2 FROM %1$s.weakdom_graph WHERE id = $1), $3)', wd_home)
            USING 1,
                TG_RELID || ARRAY(SELECT CAST(pg_partition_ancestors(TG_RELID) AS oid)),
                current_setting('transaction_isolation') <> 'read committed';
        END IF;
    END IF;
    RETURN NULL;
END
$body$;

CREATE OR REPLACE TRIGGER weakdom_1_insert
AFTER INSERT ON public.folder
REFERENCING
    NEW TABLE AS wd_come
FOR EACH STATEMENT
EXECUTE FUNCTION "public".weakdom_1_log('1');

CREATE OR REPLACE TRIGGER weakdom_1_update
AFTER UPDATE ON public.folder
REFERENCING
    OLD TABLE AS wd_gone
    NEW TABLE AS wd_come
FOR EACH STATEMENT
EXECUTE FUNCTION "public".weakdom_1_log('1');

CREATE OR REPLACE TRIGGER weakdom_1_delete
AFTER DELETE ON public.folder
REFERENCING
    OLD TABLE AS wd_gone
FOR EACH STATEMENT
EXECUTE FUNCTION "public".weakdom_1_log('1');

CREATE OR REPLACE TRIGGER weakdom_1_truncate
AFTER TRUNCATE ON public.folder
FOR EACH STATEMENT
EXECUTE FUNCTION "public".weakdom_1_log('1');

ALTER TABLE ONLY public.folder ENABLE ALWAYS TRIGGER weakdom_1_truncate;

CREATE OR REPLACE TRIGGER weakdom_1_write
AFTER INSERT OR UPDATE OR DELETE ON public.folder
FOR EACH ROW
EXECUTE FUNCTION "public".weakdom_1_log('1');

ALTER TABLE ONLY public.folder ENABLE REPLICA TRIGGER weakdom_1_write;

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
