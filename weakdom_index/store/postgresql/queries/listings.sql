-- A graph's listings on PostgreSQL; the head of ../listings.sql has the method. What needs only our own
-- tables is in shared.sql.

-- name: list (for each graph and way)
-- The distinct nodes `wd_starts` and all that they lead to, spelled as in the labels.
CREATE OR REPLACE FUNCTION {{ own }}list_{{ way }}(wd_build_id integer, wd_starts text[])
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
DECLARE
    wd_spans int4multirange;
    wd_entrances text[];
    wd_seeds text[] := wd_starts;
BEGIN
    IF wd_build_id > 0 THEN
        SELECT spans, entrances INTO wd_spans, wd_entrances
        FROM {{ home }}.weakdom_plan_{{ way }}(
            {{ graph.id }}, wd_build_id, wd_starts, {{ truth(not unindexed) }});
    END IF;
    IF wd_entrances IS NOT NULL THEN
        IF EXISTS (
            SELECT FROM unnest(wd_entrances) wd_entrance
            WHERE {{ sql("listings.is_hub", way=way, node="wd_entrance") }}
            OFFSET 0
        ) THEN
            wd_spans := NULL;
        END IF;
    END IF;

    IF wd_spans IS NOT NULL THEN
        RETURN QUERY {{ sql("shared.scan", way=way, build="wd_build_id", spans="wd_spans") }};
        IF wd_entrances IS NULL THEN
            RETURN;
        END IF;
{% set next = step(way.back, "wd_entrance") %}
        wd_seeds := ARRAY(
            SELECT wd_start
            FROM unnest(wd_starts) wd_start
            {{ sql("labels.join", label="wd_label", build="wd_build_id", node=keys.exact("wd_start")) }}
            WHERE (wd_spans @> wd_label.{{ way }}_position) IS NOT TRUE
            UNION ALL
            SELECT wd_entrance
            FROM unnest(wd_entrances) wd_entrance
            {{ next.join }}
            {{ sql("labels.join", label="wd_label", build="wd_build_id", node=next.node) }}
            WHERE wd_spans @> wd_label.{{ way }}_position
        );
    END IF;

    RETURN QUERY
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=keys.exact("wd_seed"),
        source="FROM unnest(wd_seeds) wd_seed") }}
    SELECT wd_walk.node FROM wd_walk;
END
$$;

-- name: listing (for each graph and way)
-- Descendants or ancestors as users ask for them. Keys may be in any spelling, and come back in the table's.
CREATE OR REPLACE FUNCTION {{ own }}{{ way }}(
    wd_build_id integer, wd_keys text[], wd_include_self boolean, wd_limit integer
)
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
DECLARE
    wd_starts text[] := ARRAY({{ sql("functions.nodes_of", array="wd_keys") }});
    wd_hidden text := CASE WHEN NOT wd_include_self THEN wd_starts[1] END;
BEGIN
    IF wd_include_self IS NULL OR wd_limit < 0 THEN
        RETURN;
    ELSIF NOT wd_include_self AND cardinality(wd_starts) > 1 THEN
        RETURN QUERY
        WITH wd_start(node) AS (SELECT {{ keys.exact("unnest(wd_starts)") }})
        SELECT wd_listed.node
        FROM {{ own }}{{ way }}(wd_build_id, ARRAY(
            {{ sql("walks.next_to", way=way, node="wd_start.node", source="wd_start") }}
        ), TRUE, wd_limit - 1) wd_listed
        WHERE {{ sql("listings.is_listed", way=way, node=keys.unspelled("wd_listed.node"),
            build="wd_build_id", limit="wd_limit") }};
    ELSIF wd_limit IS NOT NULL THEN
        RETURN QUERY
        WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=way, start=keys.exact("wd_start"),
            source="FROM unnest(wd_starts) wd_start", limit="wd_limit") }}
        SELECT {{ sql("functions.spelled", node="wd_walk.node") }}
        FROM wd_walk
        WHERE wd_walk.node IS DISTINCT FROM wd_hidden;
    ELSE
        RETURN QUERY
        SELECT {{ sql("functions.spelled", node="wd_listed.node") }}
        FROM {{ own }}list_{{ way }}(wd_build_id, wd_starts) wd_listed
        WHERE wd_listed.node IS DISTINCT FROM wd_hidden;
    END IF;
END
$$;

-- name: with_depths (for each graph and way)
CREATE OR REPLACE FUNCTION {{ own }}depths_{{ way }}(wd_build_id integer, wd_key text, wd_limit integer)
RETURNS TABLE (node text, depth integer)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    SELECT {{ sql("functions.spelled", node="wd_found.node") }}, wd_found.depth
    FROM (
        {{ sql("listings.depths", way=way, start=sql("functions.node_of", key="wd_key"), limit="wd_limit") }}
    ) wd_found;
END
$$;

-- name: pairs
-- Defines wd_related: each node of the table wd_origin, as origin, with each node that it leads to, itself
-- included.
wd_related(origin, node) AS (
    SELECT wd_origin.node, {{ keys.exact("wd_listed.node") }}
    FROM wd_origin, {{ own }}list_{{ way }}({{ build }}, ARRAY[wd_origin.node]) wd_listed
)
