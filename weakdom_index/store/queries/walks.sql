-- Walks: recursive queries over today's edges. They need no label, and so are always exact.
--
-- A walk visits each node once, and goes only as far as its rows are read. It begins at the node `start`. If
-- `source` is given, that is the rest of a SELECT, and the walk begins at `start` in each of its rows.
-- Every walk and every other query reads the edges through steps(), which gives walks.step.

-- name: plain
-- Defines the table wd_walk: the start and all that it leads to.
wd_walk(node) AS (
    SELECT {{ start }} {{ source | default }}
{% for step in steps(way, "wd_walk.node") %}
    UNION
    SELECT {{ step.node }}
    FROM wd_walk
    {{ step.join }}
{% endfor %}
)

-- name: finds
-- Whether a walk meets a node for which `test` holds.
EXISTS (
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT 1 FROM wd_walk WHERE {{ test }}
)

-- name: finds_soon
-- Like walks.finds, but NULL if the first `most` nodes do not tell. The row FALSE follows a walk that has
-- ended.
(
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT is_found
    FROM (
        SELECT CASE WHEN {{ test }} THEN TRUE END AS is_found FROM wd_walk
        UNION ALL
        SELECT FALSE
        LIMIT {{ most }}
    ) wd_first
    WHERE is_found IS NOT NULL
    LIMIT 1
)

-- name: exceeds
-- Whether a walk visits more than `count` nodes.
EXISTS (
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT 1 FROM wd_walk LIMIT 1 OFFSET {{ count }}
)

-- name: next_to
-- A query for the far end of each edge that leads on from `node`, as the column node. `source` is the tables
-- that `node` comes from, if there are any. The limit tells SQLite that there is one row; see its walks.step.
{% for step in steps(way, node) %}
{{ "UNION ALL " if not loop.first }}SELECT {{ step.node }} AS node
FROM {{ source | default("(SELECT 1 LIMIT 1) wd_once") }}
{{ step.join }}
{% endfor %}

-- name: guided
-- Defines the table `name`: a walk from one end of wd_pair towards the other, which asks the labels at each
-- node whether a path passes through it. `verdict` is their answer. The walk goes on where they cannot tell,
-- so only through touched nodes and candidate fips. For `all_paths`, it goes on wherever they do not say no.
--
-- `first` is the first row: the start, whether the goal is untouched, and the start's verdict. For
-- `all_paths` wd_pair is a table, and otherwise it is the row of an outer query.
{% set goal = "wd_pair." ~ way.far %}
{{ name }}(node, is_sure, verdict) AS (
    {{ first }}
{% for step in steps(way, "wd_walk.node") %}
{% set source, target = (step.node, goal) if way == down else (goal, step.node) %}
    UNION
    SELECT {{ step.node }}, wd_walk.is_sure,
        {{ step.node }} = {{ goal }} OR {{ sql("judge.verdict", is_sure="wd_walk.is_sure") }}
    FROM {{ name }} wd_walk{{ " CROSS JOIN wd_pair" if all_paths }}
    {{ step.join }}
    {{ sql("judge.join", build="wd_pair.build", source=source, target=target, is_sure="wd_walk.is_sure") }}
{% if all_paths %}
    WHERE coalesce(wd_walk.verdict, TRUE) AND {{ sql("walks.is_rare", test=goal ~ " IS NOT NULL") }}
{% else %}
    WHERE wd_walk.verdict IS NULL
{% endif %}
{% endfor %}
)
