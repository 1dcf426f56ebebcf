-- Whether one node reaches another: the labels' verdict or, if they have none, a search (search.sql).

-- name: expression
-- The answer for the nodes `source` and `target`, which is NULL if one of them is. If one end is the same for
-- all rows of the statement, `fixed` is the way that leads from it. The tables that do not depend on the row
-- are filled once for the statement, and only if they are needed.
{% set node = source if fixed == down else target %}
(
    WITH RECURSIVE {{ sql("trust.in_use", in_trigger=in_trigger) }},
{% if fixed %}
    wd_choice(is_by_row) AS (
        SELECT {{ sql("search.is_by_row", way=fixed, node=node, build="wd_in_use.build") }}
        FROM wd_in_use
    ),
    {{ sql("walks.plain", way=fixed, start=node) }},
    wd_shared AS (SELECT node FROM wd_walk),
{% endif %}
    wd_pair(build, source, target) AS (SELECT (SELECT build FROM wd_in_use), {{ source }}, {{ target }})
    SELECT {{ sql("reaches.answer", fixed=fixed) }}
    FROM wd_pair
    {{ sql("search.join_pair") }}
    WHERE wd_pair.source IS NOT NULL AND wd_pair.target IS NOT NULL
)

-- name: answer
-- For wd_pair, whose ends are not NULL. The first step that gives no NULL decides.
coalesce(
    nullif(wd_pair.source = wd_pair.target, FALSE),
    {{ sql("labels.verdict") }},
{% if fixed %}
    CASE WHEN NOT (SELECT is_by_row FROM wd_choice) THEN wd_pair.{{ fixed.far }} IN wd_shared END,
{% endif %}
    {{ sql("search.dead_end") }},
    {{ sql("search.guided") }},
{% if fixed %}
    {{ sql("search.plain", way=lean, most=turns[0].most) }},
    wd_pair.{{ fixed.far }} IN wd_shared
{% else %}
{% for way, most in turns %}
    {{ sql("search.plain", way=way, most=most) }}{{ "," if not loop.last }}
{% endfor %}
{% endif %}
)
