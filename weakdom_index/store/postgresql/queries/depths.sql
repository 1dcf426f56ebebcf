-- The node and the depth of all that `start` leads to in `way`, itself included, nearest first. `limit` is
-- the greatest depth, or none.

-- name: query
SELECT node, depth
FROM {{ own }}depths_{{ way }}({{ sql("trust.build") }}, {{ start }}, {{ limit or "NULL" }})

-- name: function (for each graph and way)
CREATE OR REPLACE FUNCTION {{ own }}depths_{{ way }}(wd_build_id integer, wd_key text, wd_limit integer)
RETURNS TABLE (node text, depth integer)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=way, limit="wd_limit",
        start=sql("functions.node_of", key="wd_key")) }}
    SELECT {{ sql("functions.spelled", node="wd_walk.node") }}, {{ sql("walks.depth") }}
    FROM wd_walk
    WHERE wd_walk.node IS NOT NULL AND coalesce(wd_limit, 0) >= 0;
END
$$;

-- name: call
{{ sql("functions.call", name="depths", arguments=["text", "integer"], columns="node text, depth integer") }};

-- name: public (for each way and type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ way.relative }}_depths(
    graph text, start {{ type }}, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node {{ type }}, depth integer)
{{ sql("functions.public_options") }}
    SELECT {{ type.key("listed.node") }}, listed.depth
    FROM {{ home }}.weakdom_call_depths(
        {{ home }}.weakdom_functions_of(graph), 'depths_{{ way }}', {{ type.text("start") }}, max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;
