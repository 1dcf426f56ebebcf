-- The fewest edges on a path from the node `source` to the node `target`, or NULL if there is no path.

-- name: query
WITH RECURSIVE wd_asked AS MATERIALIZED (
    SELECT {{ sql("trust.build") }} AS build, {{ source }} AS source, {{ target }} AS target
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
