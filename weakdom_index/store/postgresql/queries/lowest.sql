-- The common ancestors of the `starts` that reach no other one, unless it reaches them too. `starts` is a
-- Starts (starts.py). The labels answer if they can, and otherwise walks do. In git's commits the labels
-- take under 1 ms, and the walks over 100.

-- name: query
SELECT node FROM {{ own }}lowest_common_ancestors({{ sql("trust.build") }}, {{ starts.array }})

-- name: function (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}lowest_common_ancestors(wd_build_id integer, wd_keys text[])
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH RECURSIVE wd_origin(node) AS MATERIALIZED (
        {{ sql("functions.nodes_of", array="wd_keys") }}
    ),
    -- Climbs from one start as far as the first common ancestors, and looks for those that reach no other of
    -- them. wd_outcome tells whether the labels decided every step, in a build with no cycle. The start that
    -- comes first in a topological order is likely to have the shortest climb.
    wd_start AS MATERIALIZED (SELECT node, wd_build_id AS build FROM wd_origin),
    wd_first AS (
        SELECT wd_start.node, wd_start.build, wd_label.up_size
        FROM wd_start
        {{ sql("labels.join", label="wd_label", build="wd_start.build", node="wd_start.node") }}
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
        SELECT EXISTS (SELECT 1 FROM {{ home }}.weakdom_build WHERE id = wd_build_id AND NOT cyclic)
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
    SELECT {{ sql("functions.spelled", node="wd_found.node") }}
    FROM (
        SELECT node FROM wd_rivalled WHERE grade = 0 AND (SELECT is_sure FROM wd_outcome)
        UNION ALL
        SELECT node FROM wd_walked WHERE NOT (SELECT is_sure FROM wd_outcome)
    ) wd_found;
END
$$;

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
)

-- name: public (for each type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_lowest_common_ancestors(graph text, nodes {{ type }}[])
RETURNS TABLE (node {{ type }})
{{ sql("functions.public_options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_common(
        {{ home }}.weakdom_functions_of(graph), 'lowest_common_ancestors', {{ type.texts("nodes") }}
    ) listed;
END;
