-- Whether the graph has a node.

-- name: query
{{ sql("nodes.has", build=sql("trust.build"), node=node) }}

-- name: has
-- Whether the graph has `node`. Where a table would have to be scanned, the labels tell while nothing is
-- pending.
CASE
    WHEN {{ build }} IS NULL THEN NULL
{% if unindexed %}
    WHEN {{ build }} > 0 AND NOT {{ sql("graph.is_pending") }} THEN (
        SELECT 1
        FROM weakdom_label wd_label
        WHERE wd_label.build_id = {{ build }} AND wd_label.node = {{ node }}
    ) IS NOT NULL
{% endif %}
    ELSE {{ sql("graph.has_node", node=node) }}
END
