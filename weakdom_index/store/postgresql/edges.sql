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

-- name: first_hidden
-- The name of a table in which this role cannot see every row, or NULL. It fails if one would look empty to
-- this snapshot.
SELECT (
    SELECT name
    FROM unnest(ARRAY[{{ tables | map(attribute="table") | map("literal") | join(", ") }}]) name
    WHERE NOT has_table_privilege(to_regclass(name), 'SELECT') OR row_security_active(to_regclass(name))
    LIMIT 1
), {{ sql("trust.build") }};

-- name: hold
-- Waits for a rewrite of a table, and holds off the next.
{% for table in tables %}
{{ "UNION ALL " if not loop.first }}SELECT FROM {{ table.table }} WHERE FALSE
{% endfor %}

-- name: analyze
ANALYZE (SKIP_LOCKED) {{ home }}.weakdom_edge;

-- name: take_turn
-- Waits for others that write edges at :nodes, a JSON array. It is false if the graph is gone.
SELECT {{ sql("turns.take", nodes="wd_given.nodes") }}
FROM (
    SELECT array_agg({{ keys.normal("value") }}) AS nodes FROM json_array_elements_text(CAST(:nodes AS json))
) wd_given;
