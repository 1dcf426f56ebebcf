-- The fewest edges on a path from the node `source` to the node `target`, or NULL if there is no path.

-- name: query
SELECT {{ own }}distance({{ sql("trust.build") }}, {{ source }}, {{ target }}) AS distance

-- name: function (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}distance(wd_build_id integer, wd_from text, wd_to text)
RETURNS integer
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN (
        WITH RECURSIVE wd_asked AS MATERIALIZED (
            SELECT wd_build_id AS build,
                {{ sql("functions.node_of", key="wd_from") }} AS source,
                {{ sql("functions.node_of", key="wd_to") }} AS target
        ),
        -- This has no row if the labels rule out a path. Otherwise it starts the shorter of the two walks.
        wd_pair AS MATERIALIZED (
            SELECT wd_asked.*, {{ sql("labels.is_up_shorter") }} AS is_up
            FROM wd_asked
            {{ sql("labels.join", label="wd_source", build="wd_asked.build", node="wd_asked.source") }}
            {{ sql("labels.join", label="wd_target", build="wd_asked.build", node="wd_asked.target") }}
            WHERE wd_asked.source IS NOT NULL AND wd_asked.target IS NOT NULL
                AND coalesce(wd_asked.source = wd_asked.target OR {{ sql("labels.verdict") }}, TRUE)
        ),
        {{ sql("walks.by_depth", name="wd_down", way=down, start="source", limit=none,
            source="FROM wd_pair WHERE NOT is_up") }},
        {{ sql("walks.by_depth", name="wd_up", way=up, start="target", limit=none,
            source="FROM wd_pair WHERE is_up") }}
        SELECT coalesce(
{% for way in ways %}
            (
                SELECT {{ sql("walks.depth") }}
                FROM wd_{{ way }} wd_walk
                WHERE wd_walk.node = (SELECT {{ way.far }} FROM wd_asked)
                LIMIT 1
            ){{ "," if loop.first }}
{% endfor %}
        ) AS distance
    );
END
$$;

-- name: call
{{ sql("functions.call", name="distance", arguments=["text", "text"], columns="distance integer") }};

-- name: public (for each type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_distance(graph text, source {{ type }}, target {{ type }})
RETURNS integer
{{ sql("functions.public_options") }}
    SELECT distance
    FROM {{ home }}.weakdom_call_distance(
        {{ home }}.weakdom_functions_of(graph), 'distance',
        {{ type.text("source") }}, {{ type.text("target") }}
    );
END;
