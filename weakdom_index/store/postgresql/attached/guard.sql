-- guard_cycles: the check that follows the logging of new edges. It catches no error, so a write that cannot
-- be checked fails.

-- name: function
-- Takes the changes of one statement, as weakdom_log_changes does.
CREATE OR REPLACE FUNCTION {{ own }}guard(wd_kinds text[], wd_from text[], wd_to text[])
RETURNS void
LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan
AS $$
#variable_conflict use_column
DECLARE
    wd_build_id integer := 0;
    wd_sources text[];
    wd_targets text[];
    wd_region text[];
    wd_most bigint;
    wd_suspects text[];
    wd_new record;
    wd_cycle text;
BEGIN
    SELECT array_agg(source), array_agg(target)
    INTO wd_sources, wd_targets
    FROM unnest(wd_kinds, wd_from, wd_to) wd_change(kind, source, target)
    WHERE kind = '+' AND source IS NOT NULL AND target IS NOT NULL;
    IF wd_sources IS NULL THEN
        RETURN;
    END IF;
{% for table in links | map(attribute="table") | unique %}
    IF row_security_active({{ literal(table) }}) THEN
        RAISE insufficient_privilege USING MESSAGE = format(
            'weakdom: row security hides rows of %s from the guard; exempt the role %I from it',
            {{ literal(table) }}, current_user);
    END IF;
{% endfor %}
    IF {{ sql("turns.take", nodes="wd_sources") }} THEN
        wd_build_id := {{ home }}.weakdom_build_in_use({{ literal(graph.name) }}, {{ graph.id }});
    END IF;

    -- Many edges are checked together. A new cycle lies among the nodes below their targets, and also among
    -- those above their sources. Each of those regions gets longer and longer turns, until one is known
    -- whole.
    wd_most := {{ tuning.GUARD_GROWTH }} * CAST(cardinality(wd_sources) AS bigint);
    WHILE cardinality(wd_sources) > {{ tuning.EDGES_GUARDED_SINGLY }} AND wd_suspects IS NULL LOOP
{% for way in ways %}
        IF wd_suspects IS NULL THEN
            wd_region := ARRAY(
                WITH RECURSIVE {{ sql("walks.plain", way=way, start=keys.exact("wd_start"),
                    source="FROM unnest(wd_%ss) wd_start" % way.far) }}
                SELECT node FROM wd_walk LIMIT wd_most
            );
            IF cardinality(wd_region) < wd_most THEN
{% set next = step(way, "wd_node") %}
                SELECT {{ home }}.weakdom_behind_cycles(
                    wd_region, array_agg(wd_node), array_agg({{ next.node }}))
                INTO wd_suspects
                FROM unnest(wd_region) wd_node
                {{ next.join }};
            END IF;
        END IF;
{% endfor %}
        wd_most := wd_most * {{ tuning.GUARD_GROWTH }};
    END LOOP;

    FOR wd_new IN
        SELECT {{ keys.exact("source") }} AS source, {{ keys.exact("target") }} AS target
        FROM unnest(wd_sources, wd_targets) wd_added(source, target)
        WHERE wd_suspects IS NULL
            OR source IN (SELECT unnest(wd_suspects)) AND target IN (SELECT unnest(wd_suspects))
    LOOP
        CONTINUE WHEN NOT {{ own }}reaches(wd_build_id, wd_new.target, wd_new.source);
        wd_cycle := {{ sql("guard.cycle") }};
        IF wd_cycle IS NOT NULL THEN
            RAISE check_violation USING MESSAGE = {{ literal(refusal) }} || ': ' || wd_cycle;
        END IF;
    END LOOP;
END
$$;

-- name: cycle
-- The first nodes of the cycle that the edge wd_new closes, or NULL if today's edges have none. The labels
-- can think that they have, while other rows of the statement wait to be logged.
{% set next = step(down, "wd_path.node") %}
(
    WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=up, start=keys.exact("wd_new.source"),
        limit=none) }},
    wd_above AS MATERIALIZED (SELECT node, {{ sql("walks.depth") }} AS depth FROM wd_walk),
    wd_path(node, depth, place) AS (
        SELECT node, depth, 1 FROM wd_above WHERE node = wd_new.target
        UNION ALL
        SELECT (
            SELECT wd_above.node
            FROM wd_above
            {{ next.join }}
            WHERE wd_above.node = {{ next.node }} AND wd_above.depth = wd_path.depth - 1
            LIMIT 1
        ), depth - 1, place + 1
        FROM wd_path
        WHERE depth > 0 AND place < {{ tuning.NODES_NAMED }}
    )
    SELECT wd_new.source || ' -> ' || string_agg(node, ' -> ' ORDER BY place)
        || CASE WHEN min(depth) > 0 THEN ' -> ... -> ' || wd_new.source ELSE '' END
    FROM wd_path
)
