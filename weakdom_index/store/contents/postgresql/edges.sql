-- name: read
-- Every edge, and each node that a row only declares as a pair with an empty end. Integers are sent as such.
{% for table in tables %}
{{ "UNION ALL " if not loop.first }}SELECT
{% for end in ("source", "target") %}
    {{ table.number(end) if as_integers else table.named(end) }}{{ "," if loop.first }}
{% endfor %}
FROM {{ table.table }} wd_edge
WHERE {{ table.belongs() }}
{% endfor %}

-- name: first_stray_value
-- A value in the numeric `column` that is no whole number.
SELECT CAST({{ column }} AS text)
FROM {{ link.table }} wd_edge
WHERE {{ link.belongs() }} AND NOT {{ column }} - trunc({{ column }}) = 0
LIMIT 1;

-- name: hold
-- Waits for a rewrite of a table, and holds off the next.
{% for table in tables %}
{{ "UNION ALL " if not loop.first }}SELECT FROM {{ table.table }} WHERE false
{% endfor %}

-- name: sees_all
-- It raises an error if the table would look empty to this snapshot.
SELECT {{ home }}.weakdom_sees_all(relation), {{ own }}ready(0)
FROM {{ home }}.weakdom_graph
WHERE id = {{ graph.id }};

-- name: analyze
ANALYZE (SKIP_LOCKED) {{ home }}.weakdom_edge;
