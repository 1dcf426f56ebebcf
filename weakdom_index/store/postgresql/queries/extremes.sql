-- The roots or the leaves, as `name` says. A self-loop does not count as an edge.

-- name: query
SELECT node FROM {{ own }}{{ name }}({{ sql("trust.build") }})

-- name: function (for each graph and way)
CREATE OR REPLACE FUNCTION {{ own }}{{ "roots" if way == up else "leaves" }}(wd_build_id integer)
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    SELECT {{ sql("functions.spelled", node="wd_found.node") }}
    FROM (
        SELECT node FROM {{ own }}nodes()
{% for link in links %}
        EXCEPT SELECT {{ link.node(way.near) }}
        FROM {{ link.table }} wd_edge
        WHERE {{ link.is_edge() }} AND NOT {{ link.is_loop() }}
{% endfor %}
    ) wd_found;
END
$$;

-- name: call
{{ sql("functions.call", name="extremes", arguments=[], columns="node text") }};

-- name: public (for each way)
{% set name = "roots" if way == up else "leaves" %}
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ name }}(graph text)
RETURNS TABLE (node text)
{{ sql("functions.public_options") }}
    SELECT listed.node
    FROM {{ home }}.weakdom_call_extremes({{ home }}.weakdom_functions_of(graph), '{{ name }}') listed;
END;
