-- The roots or the leaves, as `name` says. A self-loop does not count as an edge.

-- name: query
-- It needs no label, but asks for the build so as to fail once the graph is gone.
{% set end = "target" if name == "roots" else "source" %}
SELECT node
FROM (
    {{ sql("graph.nodes") }}
{% for link in links %}
    EXCEPT SELECT {{ link.node(end) }}
    FROM {{ link.table }} wd_edge
    WHERE {{ link.is_edge() }} AND NOT {{ link.is_loop() }}
{% endfor %}
)
WHERE {{ sql("trust.build") }} >= 0
