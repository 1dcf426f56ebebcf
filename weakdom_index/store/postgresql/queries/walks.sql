-- Walks: recursive queries over today's edges. They need no label, and so are always exact.
--
-- A walk visits each node once, and goes only as far as its rows are read. It begins at the node `start`. If
-- `source` is given, that is the rest of a SELECT, and the walk begins at `start` in each of its rows.
--
-- Every query reads the edges through step(way, node), which has a `join` for the edges that lead on from
-- that node, and the `node` that each leads to.

-- name: step
-- Joins as wd_next the nodes that an edge leads to from `node`. walks.step_function makes that function.
CROSS JOIN {{ own }}step_{{ way }}({{ node }}) wd_next

-- name: by_depth
-- Defines the table `name`, a breadth-first walk. walks.depth is the fewest edges from a start to its node,
-- and it goes no deeper than `limit`, if that is not NULL.
--
-- With a column of numbers, UNION would visit a node once for each length of path, and for ever on a cycle.
-- So the depth is kept in values that all compare equal, and the first visit is the one that stays. The depth
-- n is the interval of n days less 24 n hours.
{% set next = step(way, "wd_walk.node") %}
{{ name }}(node, steps) AS (
    SELECT {{ start }}, interval '0' {{ source | default }}
    UNION
    SELECT {{ next.node }}, wd_walk.steps + make_interval(days => 1, hours => -24)
    FROM {{ name }} wd_walk
    {{ next.join }}
{% if limit %}
    WHERE coalesce({{ sql("walks.depth") }} < {{ limit }}, TRUE)
{% endif %}
)

-- name: depth
-- The depth of the row wd_walk of walks.by_depth.
CAST(date_part('day', wd_walk.steps) AS integer)

-- name: step_function (for each graph and way)
-- The one place where queries read the edges: the nodes that an edge leads to from $1. The planner writes
-- this into the query that calls it. OFFSET 0 makes it an index lookup for each node, which the planner would
-- not choose, as it cannot know how few nodes a walk has. With no index, one scan for each level is better.
CREATE OR REPLACE FUNCTION {{ own }}step_{{ way }}(text)
RETURNS TABLE (node text)
LANGUAGE sql STABLE PARALLEL SAFE
AS $$
{{ sql("walks.steps", way=way, node="$1", chosen=links) }}
$$;

-- name: steps
{% for link in chosen %}
{{ "UNION ALL " if not loop.first }}(
    SELECT {{ link.node(way.far) }}
    FROM {{ link.table }} wd_edge
    WHERE {{ link.at(way.near, node) }}
        AND {{ link.is_edge() }}
    {{ "OFFSET 0" if way.near not in link.unindexed }}
)
{% endfor %}

-- name: next_to
-- A query for the far end of each edge that leads on from `node`, as the column node. `source` is the tables
-- that `node` comes from, if there are any. The limit tells SQLite that there is one row; see its walks.step.
{% set next = step(way, node) %}
SELECT {{ next.node }} AS node
FROM {{ source | default("(SELECT 1 LIMIT 1) wd_once") }}
{{ next.join }}

-- name: plain
-- Defines the table wd_walk: the start and all that it leads to.
wd_walk(node) AS (
    SELECT {{ start }} {{ source | default }}
{% set next = step(way, "wd_walk.node") %}
    UNION
    SELECT {{ next.node }}
    FROM wd_walk
    {{ next.join }}
)

-- name: towards
-- Like walks.plain from the array wd_starts, without the links that cannot lead to a `kind`.
wd_walk(node) AS (
    SELECT {{ keys.exact("wd_start") }} FROM unnest(wd_starts) wd_start
{% if links_towards(kind, way) %}
    UNION
    SELECT {{ keys.exact("wd_next.node") }}
    FROM wd_walk
    CROSS JOIN LATERAL (
        {{ sql("walks.steps", way=way, node="wd_walk.node", chosen=links_towards(kind, way)) }}
    ) wd_next(node)
{% endif %}
)

-- name: finds
-- Whether a walk meets a node for which `test` holds. It is NULL if the first `most` nodes do not tell,
-- unless that is none.
{% if most %}
(
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT is_found
    FROM (
        SELECT CASE WHEN {{ test }} THEN TRUE END AS is_found FROM wd_walk
        -- This row follows a walk that has ended.
        UNION ALL
        SELECT FALSE
        LIMIT {{ most }}
    ) wd_first
    WHERE is_found IS NOT NULL
    LIMIT 1
)
{% else %}
EXISTS (
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT 1 FROM wd_walk WHERE {{ test }}
)
{% endif %}

-- name: exceeds
-- Whether a walk visits more than `count` nodes.
EXISTS (
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT 1 FROM wd_walk LIMIT 1 OFFSET {{ count }}
)
