-- The questions other than reaches and the listings, each as one query. `build`, `source` and `target` are
-- expressions, and `starts` is a query for the column node.

-- name: pair
-- Defines wd_pair, which has no row if an end is NULL or the labels rule out a path. is_up tells the better
-- way to walk.
wd_asked AS MATERIALIZED (SELECT {{ build }} AS build, {{ source }} AS source, {{ target }} AS target),
wd_weighed AS (
    SELECT wd_pair.*,
        {{ sql("labels.is_up_shorter") }} AS is_up,
        wd_pair.source = wd_pair.target OR {{ sql("labels.verdict") }} AS verdict,
        {{ sql("labels.is_untouched", label="wd_target", way=down) }} AS is_sure_down,
        {{ sql("labels.is_untouched", label="wd_source", way=up) }} AS is_sure_up
    FROM wd_asked wd_pair
    {{ sql("labels.join", label="wd_source", build="wd_pair.build", node="wd_pair.source") }}
    {{ sql("labels.join", label="wd_target", build="wd_pair.build", node="wd_pair.target") }}
    WHERE wd_pair.source IS NOT NULL AND wd_pair.target IS NOT NULL
),
wd_pair AS MATERIALIZED (SELECT * FROM wd_weighed WHERE coalesce(verdict, TRUE))

-- name: distance
-- The fewest edges on a path, or NULL. Only one of the two walks has a start.
WITH RECURSIVE {{ sql("questions.pair", build=build, source=source, target=target) }},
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

-- name: box
-- Defines wd_box: the nodes that may lie on a path from `source` to `target`, found by a guided walk from one
-- of the two. Such a node's coordinates lie in the box that theirs span. is_sure is true if the labels put it
-- on a path, is_up is the way of the walk, and is_goal marks the end that it headed for.
{{ sql("questions.pair", build=build, source=source, target=target) }}
{% for way in ways %}
{% set first %}
SELECT {{ way.near }}, is_sure_{{ way }}, verdict FROM wd_pair WHERE {{ "NOT " if way == down }}is_up
{% endset %}
, {{ sql("walks.guided", name="wd_" ~ way, way=way, first=first, all_paths=true) }}
{% endfor %}
, wd_box AS MATERIALIZED (
{% for way in ways %}
    {{ "UNION ALL " if not loop.first }}SELECT wd_walk.node,
        wd_walk.verdict IS NOT NULL AS is_sure,
        {{ truth(way == up) }} AS is_up,
        wd_walk.node = (SELECT {{ way.far }} FROM wd_asked) AS is_goal
    FROM wd_{{ way }} wd_walk
    WHERE coalesce(wd_walk.verdict, TRUE)
{% endfor %}
)

-- name: between
-- The nodes on any path. `box` defines wd_box. Where the labels left some node unsure, a second walk settles
-- it. That goes back from the goal, and stays inside the box.
WITH RECURSIVE {{ box }}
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

-- name: path_edges
-- Edges among which are those of every path. `box` defines wd_box.
WITH RECURSIVE {{ box }}
{% for way in ways %}
{{ "UNION ALL" if not loop.first }}
{% set next = step(way, "wd_box.node") %}
{% set source, target = ("wd_box.node", next.node) if way == down else (next.node, "wd_box.node") %}
SELECT {{ source }} AS source, {{ target }} AS target
FROM wd_box
{{ next.join }}
WHERE {{ "NOT " if way == down }}wd_box.is_up
{% endfor %}

-- name: extremes
-- Of the query `nodes`, the roots if `end` is target, or else the leaves. A self-loop does not count as an
-- edge.
{{ nodes }}
{% for link in links %}
EXCEPT SELECT {{ link.node(end) }}
FROM {{ link.table }} wd_edge
WHERE {{ link.is_edge() }} AND NOT {{ link.is_loop() }}
{% endfor %}
