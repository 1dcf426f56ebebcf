-- A graph's own functions. There are more in reaches.sql, listings.sql and probes.sql. They exist so that
-- queries on its tables keep their plans. Their names begin with `own`, which depends on the graph's name
-- alone.
--
-- Each takes the build that `ready` gave, and keys as text in any spelling.

-- name: options
-- A function runs as its caller, and STABLE gives all its statements the caller's snapshot. The settings keep
-- a plan that was made for small tables from scanning them once they have grown.
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10{{ " ROWS 100" if rows is defined }}
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan

-- name: nodes_of
-- A query for the distinct nodes of the keys in `array`.
SELECT DISTINCT {{ sql("functions.node_of", key="wd_key") }} AS node
FROM unnest({{ array }}) wd_key
WHERE wd_key IS NOT NULL

-- name: node_of
-- The node of a `key` in any spelling.
{{ own }}node({{ key }}) COLLATE "C"

-- name: spelled
-- `node` as the user's table spells it.
{{ own ~ "spelled(" ~ node ~ ")" if keys.ignores_case else node }}

-- name: ready (for each graph)
-- Every statement calls this first. It gives the build whose labels may be used, or 0, and fails if the graph
-- cannot even be walked. `wd_graph_id` is for a caller that knows which graph of this name it means.
CREATE OR REPLACE FUNCTION {{ own }}ready(wd_graph_id integer DEFAULT NULL, {{ sql("shared.home_argument") }})
RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
AS $$
BEGIN
    {{ sql("shared.check_home") }};
    IF wd_graph_id <> {{ graph.id }} THEN
        PERFORM {{ home }}.weakdom_no_graph({{ literal(graph.name) }});
    END IF;
{% for table in tables %}
    -- This waits for a migration that is under way, and holds off the next.
    IF to_regclass({{ literal(table.table) }}) IS NOT NULL THEN
        PERFORM FROM {{ table.table }} WHERE FALSE;
    END IF;
    PERFORM {{ home }}.weakdom_check_table(
        {{ literal(table.table) }}, ARRAY[{{ table.column_names | map("literal") | join(", ") }}]);
{% endfor %}
    RETURN {{ home }}.weakdom_build_in_use({{ literal(graph.name) }}, {{ graph.id }});
END
$$;

-- name: node (for each graph)
-- The node of a key in any spelling. The planner writes this into the query that calls it too.
CREATE OR REPLACE FUNCTION {{ own }}node(text)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
AS $$ SELECT {{ keys.normal("$1") }} $$;

-- name: every_node (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}nodes()
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
AS $$
{{ sql("graph.nodes") }}
$$;

-- name: spelling (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}spelled(wd_node text)
RETURNS text
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN {{ sql("graph.spelled", node="wd_node") }};
END
$$;

-- name: distance (for each graph)
{% set source, target = sql("functions.node_of", key="wd_from"), sql("functions.node_of", key="wd_to") %}
CREATE OR REPLACE FUNCTION {{ own }}distance(wd_build_id integer, wd_from text, wd_to text)
RETURNS integer
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN (
        {{ sql("questions.distance", build="wd_build_id", source=source,
            target=target) }}
    );
END
$$;

-- name: box (for each graph)
{% set source, target = sql("functions.node_of", key="wd_from"), sql("functions.node_of", key="wd_to") %}
CREATE OR REPLACE FUNCTION {{ own }}box(wd_build_id integer, wd_from text, wd_to text)
RETURNS TABLE (node text, is_sure boolean, is_up boolean, is_goal boolean)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE {{ sql("questions.box", build="wd_build_id", source=source,
        target=target) }}
    SELECT * FROM wd_box;
END
$$;

-- name: call_box
-- Defines wd_box, as questions.box does.
wd_box AS MATERIALIZED (
    SELECT {{ keys.exact("node") }} AS node, is_sure, is_up, is_goal
    FROM {{ own }}box(wd_build_id, wd_from, wd_to)
)

-- name: path_edges (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}path_edges(wd_build_id integer, wd_from text, wd_to text)
RETURNS TABLE (source text, target text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    SELECT {{ sql("functions.spelled", node="wd_found.source") }},
        {{ sql("functions.spelled", node="wd_found.target") }}
    FROM (
        {{ sql("questions.path_edges", box=sql("functions.call_box")) }}
    ) wd_found;
END
$$;

-- name: nodes
-- The function `name`, which gives the nodes of `query`.
CREATE OR REPLACE FUNCTION {{ own }}{{ name }}(wd_build_id integer{{ arguments }})
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    SELECT {{ sql("functions.spelled", node="wd_found.node") }}
    FROM (
        {{ query }}
    ) wd_found;
END
$$

-- name: between (for each graph)
{{ sql("functions.nodes", name="between", arguments=", wd_from text, wd_to text",
    query=sql("questions.between", box=sql("functions.call_box"))) }};

-- name: common_ancestors (for each graph)
{{ sql("functions.nodes", name="common_ancestors", arguments=", wd_keys text[]",
    query=sql("common.ancestors", build="wd_build_id", starts=sql("functions.nodes_of", array="wd_keys"))) }};

-- name: lowest_common_ancestors (for each graph)
{{ sql("functions.nodes", name="lowest_common_ancestors", arguments=", wd_keys text[]",
    query=sql("common.lowest", build="wd_build_id", starts=sql("functions.nodes_of", array="wd_keys"))) }};

-- name: roots (for each graph)
{{ sql("functions.nodes", name="roots", arguments="", query=sql("questions.extremes",
    nodes="SELECT node FROM %snodes()" % own, end="target")) }};

-- name: leaves (for each graph)
{{ sql("functions.nodes", name="leaves", arguments="", query=sql("questions.extremes",
    nodes="SELECT node FROM %snodes()" % own, end="source")) }};

-- name: closure (for each graph)
-- NULL for the sources or the targets stands for all nodes. It lists from the end that has fewer.
CREATE OR REPLACE FUNCTION {{ own }}closure(
    wd_build_id integer, wd_sources text[], wd_targets text[], wd_with_depth boolean, wd_limit integer
)
RETURNS TABLE (source text, target text, depth integer)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
DECLARE
    wd_is_up boolean := wd_targets IS NOT NULL AND coalesce(
        cardinality(wd_targets) {{ "<=" if lean == up else "<" }} cardinality(wd_sources), TRUE);
BEGIN
    IF wd_sources IS NULL AND wd_targets IS NULL THEN
        wd_sources := ARRAY(SELECT node FROM {{ own }}nodes());
    END IF;
{% for way in ways %}
    IF {{ "NOT " if way == down }}wd_is_up THEN
        RETURN QUERY
{% set ends = (sql("functions.spelled", node="wd_origin.node"), "wd_found.node") %}
        SELECT {{ (ends if way == down else ends | reverse) | join(", ") }},
            CASE WHEN wd_with_depth THEN wd_found.depth END
        FROM ({{ sql("functions.nodes_of", array="wd_%ss" % way.near) }}) wd_origin
        CROSS JOIN LATERAL (
            SELECT node, depth
            FROM {{ own }}depths_{{ way }}(wd_build_id, wd_origin.node, wd_limit)
            WHERE wd_with_depth OR wd_limit IS NOT NULL
            UNION ALL
            SELECT {{ sql("functions.spelled", node="node") }}, NULL
            FROM {{ own }}list_{{ way }}(wd_build_id, ARRAY[wd_origin.node])
            WHERE wd_with_depth IS NOT TRUE AND wd_limit IS NULL
        ) wd_found
        WHERE wd_{{ way.far }}s IS NULL OR {{ keys.unspelled("wd_found.node") }} IN (
            {{ sql("functions.nodes_of", array="wd_%ss" % way.far) }}
        );
    END IF;
{% endfor %}
END
$$;
