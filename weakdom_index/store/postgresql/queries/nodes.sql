-- Whether the graph has a node.

-- name: query
{{ own }}has_node({{ sql("trust.build") }}, {{ node }})

-- name: function (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}has_node(wd_build_id integer, wd_key text)
RETURNS boolean
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
DECLARE
    wd_node text COLLATE "C" := {{ own }}node(wd_key);
BEGIN
    RETURN {{ sql("nodes.has", build="wd_build_id", node="wd_node") }};
END
$$;

-- name: has
-- Whether the graph has `node`. Where a table would have to be scanned, the labels tell while nothing is
-- pending.
CASE
    WHEN {{ build }} IS NULL THEN NULL
{% if unindexed %}
    WHEN {{ build }} > 0 AND NOT {{ sql("graph.is_pending") }} THEN (
        SELECT 1
        FROM {{ home }}.weakdom_label wd_label
        WHERE wd_label.build_id = {{ build }} AND wd_label.node = {{ node }}
    ) IS NOT NULL
{% endif %}
    ELSE {{ sql("graph.has_node", node=node) }}
END

-- name: every_node (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}nodes()
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
AS $$
{{ sql("graph.nodes") }}
$$;
