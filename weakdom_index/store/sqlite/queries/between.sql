-- The nodes on any path from the node `source` to the node `target`.
--
-- A guided walk from one of the two finds the *box*: the nodes that may lie on a path. Their coordinates lie
-- in the box that those of the ends span. Where the labels left some node unsure, a second walk settles it.
-- That goes back from the goal, and stays inside the box.

-- name: query
WITH RECURSIVE {{ sql("between.box", source=source, target=target) }}
{% for way in ways %}
, wd_back_{{ way }}(node) AS (
    SELECT {{ keys.exact("node") }}
    FROM wd_box
    WHERE is_goal AND {{ "NOT " if way == up }}is_up AND EXISTS (SELECT 1 FROM wd_box WHERE NOT is_sure)
{% set next = step(way, "wd_walk.node") %}
    UNION
    SELECT {{ next.node }}
    FROM wd_back_{{ way }} wd_walk
    {{ next.join }}
    -- Inside coalesce, IN is a test of each row, and never the way in which rows are found.
    WHERE coalesce({{ next.node }} IN (SELECT node FROM wd_box), FALSE)
)
{% endfor %}
SELECT node FROM wd_box WHERE is_sure
UNION SELECT node FROM wd_back_down
UNION SELECT node FROM wd_back_up

-- name: box
-- Defines wd_box.
-- is_sure is true if the labels put a node on a path, is_up is the way of the walk, and is_goal marks the
-- end that it headed for.
wd_asked AS MATERIALIZED (
    SELECT {{ sql("trust.build") }} AS build, {{ source }} AS source, {{ target }} AS target
),
wd_pair AS MATERIALIZED (
    SELECT wd_asked.*,
        {{ sql("labels.is_up_shorter") }} AS is_up,
        wd_asked.source = wd_asked.target OR {{ sql("labels.verdict") }} AS verdict,
        {{ sql("labels.is_untouched", label="wd_target", way=down) }} AS is_sure_down,
        {{ sql("labels.is_untouched", label="wd_source", way=up) }} AS is_sure_up
    FROM wd_asked
    {{ sql("labels.join", label="wd_source", build="wd_asked.build", node="wd_asked.source") }}
    {{ sql("labels.join", label="wd_target", build="wd_asked.build", node="wd_asked.target") }}
    WHERE wd_asked.source IS NOT NULL AND wd_asked.target IS NOT NULL
),
-- Only one of these two walks has a start. It goes on wherever the labels do not rule out a path.
{% for way in ways %}
{% set next = step(way, "wd_walk.node") %}
wd_{{ way }}(node, is_sure, verdict) AS (
    SELECT {{ way.near }}, is_sure_{{ way }}, verdict FROM wd_pair WHERE {{ "NOT " if way == down }}is_up
    UNION
    SELECT {{ next.node }}, wd_walk.is_sure,
        {{ next.node }} = wd_pair.{{ way.far }} OR {{ sql("labels.verdict", sure=way) }}
    FROM wd_{{ way }} wd_walk
    CROSS JOIN wd_pair
    {{ next.join }}
    {{ sql("labels.join", label="wd_" ~ way.near, build="wd_pair.build", node=next.node) }}
    {{ sql("labels.join", label="wd_" ~ way.far, build="wd_pair.build", node="wd_pair." ~ way.far) }}
    WHERE coalesce(wd_walk.verdict, TRUE)
        AND {{ sql("walks.is_rare", test="wd_pair." ~ way.far ~ " IS NOT NULL") }}
),
{% endfor %}
wd_box AS MATERIALIZED (
{% for way in ways %}
    {{ "UNION ALL " if not loop.first }}SELECT wd_walk.node,
        wd_walk.verdict IS NOT NULL AS is_sure,
        {{ truth(way == up) }} AS is_up,
        wd_walk.node = (SELECT {{ way.far }} FROM wd_asked) AS is_goal
    FROM wd_{{ way }} wd_walk
    WHERE coalesce(wd_walk.verdict, TRUE)
{% endfor %}
)

-- name: path_edges
-- Edges among which are those of every path.
WITH RECURSIVE {{ sql("between.box", source=source, target=target) }}
{% for way in ways %}
{% set next = step(way, "wd_box.node") %}
{% set source, target = ("wd_box.node", next.node) if way == down else (next.node, "wd_box.node") %}
{{ "UNION ALL " if not loop.first }}SELECT {{ source }} AS source, {{ target }} AS target
FROM wd_box
{{ next.join }}
WHERE {{ "NOT " if way == down }}wd_box.is_up
{% endfor %}
