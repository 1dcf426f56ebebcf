-- name: read
-- Every edge, and each node that a row only declares as a pair with an empty end.
{% for table in tables %}
{{ "UNION ALL " if not loop.first }}SELECT {{ table.named("source") }}, {{ table.named("target") }}
FROM {{ table.table }} wd_edge
WHERE {{ table.belongs() }}
{% endfor %}

-- name: first_stray_value
-- A value in `column` that is no key, since SQLite lets any column hold anything. A key has the storage class
-- `type`, and matches `pattern` if there is one.
SELECT quote({{ column }})
FROM {{ link.table }} wd_edge
WHERE {{ link.belongs() }}
    AND (typeof({{ column }}) NOT IN ('null', :type)
        OR :pattern IS NOT NULL AND {{ column }} NOT GLOB :pattern)
LIMIT 1;

-- name: take_turn
-- There is one writer at a time, so this need only become that one. It gives no row if the graph is gone.
UPDATE weakdom_lock SET turns = turns + 1 WHERE graph_id = {{ graph.id }} RETURNING TRUE;
