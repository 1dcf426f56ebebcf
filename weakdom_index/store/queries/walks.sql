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
{% set next = step(way, "wd_walk.node") %}
{% set source, target = (next.node, goal) if way == down else (goal, next.node) %}
    UNION
    SELECT {{ next.node }}, wd_walk.is_sure,
        {{ next.node }} = {{ goal }} OR {{ sql("labels.verdict", is_sure="wd_walk.is_sure") }}
    FROM {{ name }} wd_walk{{ " CROSS JOIN wd_pair" if all_paths }}
    {{ next.join }}
    {{ sql("labels.join_ends", build="wd_pair.build", source=source, target=target) }}
{% if all_paths %}
    WHERE coalesce(wd_walk.verdict, TRUE) AND {{ sql("walks.is_rare", test=goal ~ " IS NOT NULL") }}
{% else %}
    WHERE wd_walk.verdict IS NULL
{% endif %}
)
