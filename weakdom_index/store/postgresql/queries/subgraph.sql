-- The nodes of a listing that includes its `starts`, each as a source with a NULL target, and then the edges
-- among them. `limit` is the greatest depth, or none. Only with a limit can an edge lead out of the listing.

-- name: query
SELECT source, target
FROM {{ own }}subgraph_{{ way }}({{ sql("trust.build") }}, {{ starts.array }}, {{ limit or "NULL" }})

-- name: function (for each graph and way)
{% set next = step(way, keys.unspelled("wd_inside.node")) %}
{% set far = sql("functions.spelled", node=next.node) %}
CREATE OR REPLACE FUNCTION {{ own }}subgraph_{{ way }}(wd_build_id integer, wd_keys text[], wd_limit integer)
RETURNS TABLE (source text, target text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH wd_inside AS MATERIALIZED (
        SELECT {{ keys.exact("node") }} AS node FROM {{ own }}{{ way }}(wd_build_id, wd_keys, TRUE, wd_limit)
    )
    SELECT node, NULL FROM wd_inside
    UNION ALL
    SELECT {{ "wd_inside.node, " ~ far if way == down else far ~ ", wd_inside.node" }}
    FROM wd_inside
    {{ next.join }}
    WHERE wd_limit IS NULL OR {{ far }} IN (SELECT node FROM wd_inside);
END
$$;
