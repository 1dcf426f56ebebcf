-- name: step
-- Joins as wd_next the nodes that an edge leads to from `node`. functions.step makes that function.
CROSS JOIN {{ own }}step_{{ way }}({{ node }}) wd_next

-- name: is_rare
-- `test`. SQLite needs a hint here, and PostgreSQL does not.
{{ test }}

-- name: by_depth
-- Defines the table `name`, a breadth-first walk. walks.depth is the fewest edges from a start to its node,
-- and it goes no deeper than `limit`, if that is not NULL.
--
-- With a column of numbers, UNION would visit a node once for each length of path, and for ever on a cycle.
-- So the depth is kept in values that all compare equal, and the first visit is the one that stays. The depth
-- n is the interval of n days less 24 n hours.
{% set step = steps(way, "wd_walk.node") | first %}
{{ name }}(node, steps) AS (
    SELECT {{ start }}, interval '0' {{ source | default }}
    UNION
    SELECT {{ step.node }}, wd_walk.steps + make_interval(days => 1, hours => -24)
    FROM {{ name }} wd_walk
    {{ step.join }}
{% if limit %}
    WHERE coalesce({{ sql("walks.depth") }} < {{ limit }}, TRUE)
{% endif %}
)

-- name: depth
-- The depth of the row wd_walk of walks.by_depth.
CAST(date_part('day', wd_walk.steps) AS integer)
