-- The common ancestors of the `starts` that reach no other one, unless it reaches them too. `starts` is a
-- Starts (starts.py). The labels answer if they can, and otherwise walks do. In git's commits the labels
-- take under 1 ms, and the walks over 100.

-- name: query
WITH RECURSIVE {{ sql("trust.in_use", in_trigger=false) }},
wd_origin(node) AS MATERIALIZED (
    SELECT DISTINCT node
    FROM (
        {{ starts.query }}
    ) wd_given
    WHERE node IS NOT NULL
),
-- Climbs from one start as far as the first common ancestors, and looks for those that reach no other of
-- them. wd_outcome tells whether the labels decided every step, in a build with no cycle. The start that
-- comes first in a topological order is likely to have the shortest climb.
wd_start AS MATERIALIZED (SELECT node, (SELECT build FROM wd_in_use) AS build FROM wd_origin),
wd_first AS (
    SELECT wd_start.node, wd_start.build, wd_label.up_size
    FROM wd_start
    {{ sql("labels.join", label="wd_label", build="wd_start.build", node="wd_start.node") }}
    WHERE {{ sql("walks.is_rare", test="wd_start.node IS NOT NULL") }}
    ORDER BY wd_label.x0
    LIMIT 1
),
wd_climb(node, build, grade) AS (
    SELECT node, build, {{ sql("lowest.grades", build="wd_first.build", node="wd_first.node",
        result="min", goals="wd_origin", own_grade=2) }}
    FROM wd_first
{% set next = step(up, "wd_climb.node") %}
    UNION
    SELECT {{ next.node }}, wd_climb.build,
        {{ sql("lowest.grades", build="wd_climb.build", node=next.node,
            result="min", goals="wd_origin", own_grade=2) }}
    FROM wd_climb
    {{ next.join }}
    WHERE wd_climb.grade = 0
),
wd_candidate AS MATERIALIZED (SELECT node, build FROM wd_climb WHERE grade = 2),
-- Each candidate is compared with each other one, unless that is more work than a walk from the start.
wd_rivalry(are_few) AS MATERIALIZED (
    SELECT count(*) * (count(*) - 1) <= coalesce((SELECT up_size FROM wd_first), 0) FROM wd_candidate
),
wd_rivalled(node, grade) AS MATERIALIZED (
    SELECT node,
        {{ sql("lowest.grades", build="wd_candidate.build", node="wd_candidate.node",
            result="max", goals="wd_candidate", own_grade=0) }}
    FROM wd_candidate
    WHERE (SELECT are_few FROM wd_rivalry)
),
wd_outcome(is_sure) AS MATERIALIZED (
    SELECT EXISTS (SELECT 1 FROM weakdom_build WHERE id = (SELECT build FROM wd_in_use) AND NOT cyclic)
        AND (SELECT are_few FROM wd_rivalry)
        AND NOT EXISTS (SELECT 1 FROM wd_climb WHERE grade = 1)
        AND NOT EXISTS (SELECT 1 FROM wd_rivalled WHERE grade = 1)
),
-- This gives wd_walked, the same answer with no label.
wd_above(origin, node) AS (
    SELECT node, node FROM wd_origin
{% set next = step(up, "wd_above.node") %}
    UNION
    SELECT wd_above.origin, {{ next.node }}
    FROM wd_above
    {{ next.join }}
),
wd_common AS MATERIALIZED (
    SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM wd_origin)
),
-- A common ancestor with no edge to another is lowest...
wd_bottom AS MATERIALIZED (
    SELECT node FROM wd_common
{% set next = step(up, "wd_common.node") %}
    EXCEPT
    SELECT {{ next.node }}
    FROM wd_common
    {{ next.join }}
    WHERE {{ next.node }} <> wd_common.node
),
-- ...and none above it is. Any that are left lead to a cycle, and are compared in pairs.
{{ sql("walks.plain", way=up, start="node", source="FROM wd_bottom") }},
wd_left AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT node FROM wd_walk),
wd_below(origin, node) AS (
    SELECT node, node FROM wd_left
{% set next = step(down, "wd_below.node") %}
    UNION
    SELECT wd_below.origin, {{ next.node }}
    FROM wd_below
    {{ next.join }}
    WHERE coalesce({{ next.node }} IN (SELECT node FROM wd_left), FALSE)
),
wd_one_way AS (SELECT origin, node FROM wd_below EXCEPT SELECT node, origin FROM wd_below),
wd_walked AS (
    SELECT node FROM wd_left
    EXCEPT SELECT origin FROM wd_one_way
    UNION ALL SELECT node FROM wd_bottom
)
-- SQLite fills a query's tables before it looks at WHERE, so the choice is made by CASE.
SELECT +wd_item.value AS node
FROM json_each(CASE WHEN (SELECT is_sure FROM wd_outcome)
    THEN (SELECT json_group_array(node) FROM wd_rivalled WHERE grade = 0)
    ELSE (SELECT json_group_array(node) FROM wd_walked)
END) wd_item

-- name: grades
-- The `result`, which is min or max, of the grades of `node` for the nodes of the table `goals`. A grade is 2
-- if it reaches that node, 0 if it does not, and 1 if the labels cannot tell. `own_grade` is that for itself.
(
    SELECT {{ result }}(CASE WHEN {{ node }} = wd_goal.node THEN {{ own_grade }} ELSE
        CASE {{ sql("labels.verdict") }} WHEN TRUE THEN 2 WHEN FALSE THEN 0 ELSE 1 END
    END)
    FROM {{ goals }} wd_goal
    {{ sql("labels.join", label="wd_source", build=build, node=node) }}
    {{ sql("labels.join", label="wd_target", build=build, node="wd_goal.node") }}
    WHERE {{ sql("walks.is_rare", test="wd_goal.node IS NOT NULL") }}
)
