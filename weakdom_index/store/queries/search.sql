-- The walks that settle whether wd_pair.source reaches wd_pair.target where the labels have no verdict.
-- Each database has its own reaches.sql, which tries
-- them in this order: a dead end, a guided walk, plain walks.

-- name: dead_end
-- FALSE if the end that a walk would head for has no edge to arrive by, and else NULL. In a hierarchy most
-- nodes are leaves, so this spares most walks.
{% if lean.far in unindexed %}
CAST(NULL AS boolean)
{% else %}
CASE WHEN NOT EXISTS (
    {{ sql("walks.next_to", way=lean.back, node="wd_pair." ~ lean.far) }}
) THEN FALSE END
{% endif %}

-- name: is_guided
-- Whether a guided walk pays. Asking the labels makes a step several times as slow. That gains nothing once
-- most nodes are touched, nor if the build kept spans for one way only, which it does when walks the other
-- way are short.
{{ sql("labels.spare_walks", build="wd_pair.build", both_ways=true) }}

-- name: join_pair
{{ sql("labels.join_ends", build="wd_pair.build", source="wd_pair.source", target="wd_pair.target") }}

-- name: is_up_shorter
-- After search.join_pair: whether a walk up from the target is likely to be shorter than one down from the
-- source.
{% if unindexed | length == 1 %}
{{ truth(lean == up) }}
{% else %}
coalesce(wd_target.up_size <= wd_source.down_size, {{ truth(lean == up) }})
{% endif %}

-- name: guided_walk
-- Defines the table wd_guided, within a query that has search.join_pair.
{% set first %}
SELECT wd_pair.{{ way.near }}, {{ sql("labels.is_untouched", label="wd_" ~ way.far, way=way) }},
    CAST(NULL AS boolean)
{% endset %}
{{ sql("walks.guided", name="wd_guided", way=way, first=first, all_paths=false) }}

-- name: guided
-- After search.join_pair: the answer, by a guided walk in the shorter way. It is NULL unless that pays,
-- which it does not where a plain walk is short.
CASE
    WHEN {{ sql("labels.is_short", way=lean) }} OR NOT {{ sql("search.is_guided") }} THEN NULL
    WHEN {{ sql("search.is_up_shorter") }} THEN EXISTS (
        WITH RECURSIVE {{ sql("search.guided_walk", way=up) }}
        SELECT 1 FROM wd_guided WHERE verdict
    )
    ELSE EXISTS (
        WITH RECURSIVE {{ sql("search.guided_walk", way=down) }}
        SELECT 1 FROM wd_guided WHERE verdict
    )
END

-- name: plain
-- One turn at walking from one end to the other. It gives NULL after `most` nodes, unless that is none.
{{ sql("walks.finds_soon" if most else "walks.finds", way=way, start="wd_pair." ~ way.near,
    test="wd_walk.node = wd_pair." ~ way.far, most=most) }}

-- name: is_by_row
-- In a filter, one end is often the same `node` for all rows, and `way` leads away from it. A row that the
-- labels leave open can then search for itself, or look in the result of one walk from that node, which the
-- database keeps. This judges, once for the statement, whether rows should search first.
{% if unindexed and way != lean %}
TRUE
{% else %}
coalesce(
    -- One short walk is always the better choice.
    CASE WHEN {{ sql("labels.lead_far", build=build, node=node, way=way) }} THEN NULL
        WHEN NOT {{ sql("walks.exceeds", way=way, start=node, count=tuning.SHORT_WALK) }} THEN FALSE
    END,
    {{ sql("labels.guide_rows", build=build, node=node, way=way) }},
{% if way != lean %}
    nullif({{ sql("labels.spare_walks", build=build, both_ways=false) }}, FALSE),
    -- The labels tell nothing. Rows search if that walk is large, and the way back from its end is short.
    (
        WITH RECURSIVE {{ sql("walks.plain", way=way, start=node) }}
        SELECT NOT {{ sql("walks.exceeds", way=lean, start="wd_far.node", count=tuning.SHORT_WALK) }}
        FROM (SELECT node FROM wd_walk LIMIT 1 OFFSET {{ tuning.LARGE_WALK }}) wd_far
    ),
{% endif %}
    FALSE
)
{% endif %}

-- name: length
-- After search.join_pair: the number of nodes that a guided walk goes through, up to `most`, or NULL if the
-- labels may not be used.
CASE
    WHEN wd_pair.build = 0 THEN NULL
    WHEN wd_pair.source = wd_pair.target THEN 0
    WHEN {{ sql("labels.verdict") }} IS NOT NULL THEN 0
{% for way in ways %}
    WHEN {{ "NOT " if way == down }}{{ sql("search.is_up_shorter") }} THEN (
        WITH RECURSIVE {{ sql("search.guided_walk", way=way) }}
        SELECT count(*) FROM (SELECT 1 FROM wd_guided WHERE verdict IS NULL LIMIT {{ most }}) wd_first
    )
{% endfor %}
END
