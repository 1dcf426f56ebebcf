-- What the labels say, and when that holds. There is one rule.
--
-- A change to the edge a -> b alters the ancestors of b and of b's descendants in the build, and of no other
-- node. Triggers mark those nodes as *touched* in the way down, by the spans of b. So if v has a label and is
-- untouched in the way down, the labels decide whether anything reaches v. In the mirror image, a and its
-- ancestors are touched in the way up. A node counts as touched in a way in which it has no position, because
-- it is new or because the build keeps no spans for that way.
--
-- `label`, wd_source and wd_target are aliases of rows of weakdom_label. Such a row is all NULL if there is
-- no label.
--
-- OFFSET 0 keeps a subquery apart from the rest, so that it is one probe of an index for each outer row. The
-- planner cannot know how few such rows there are, and would often hash a whole table.

-- name: verdict
-- Whether wd_source reaches wd_target today: true, false, or NULL if only a walk can tell. Each way speaks
-- only if the node that it heads for is untouched. The coordinates come first, and then that way's spans.
--
-- A walk in the way `sure` has found out already, and has that as wd_walk.is_sure. A statement of the user's
-- that tests many rows gives their build as `in_bulk`.
coalesce(
{% for way in ways %}
{% set near, far = "wd_" ~ way.near, "wd_" ~ way.far %}
{% if sure is defined and sure == way %}
    CASE WHEN wd_walk.is_sure THEN
{% elif in_bulk is defined %}
    CASE WHEN {{ sql("labels.is_untouched_in_bulk", label=far, way=way, build=in_bulk) }} THEN
{% else %}
    CASE WHEN {{ sql("labels.is_untouched", label=far, way=way) }} THEN
{% endif %}
        CASE
            WHEN {{ sql("labels.are_apart") }} THEN FALSE
            WHEN {{ sql("labels.covers", label=near, way=way, other=far) }} THEN TRUE
            WHEN {{ near }}.{{ way }}_complete OR {{ near }}.x0 IS NULL THEN FALSE
        END
    END{{ "," if loop.first }}
{% endfor %}
)

-- name: are_apart
-- True if some coordinate rules out a path from wd_source to wd_target. Dimensions that are not in use are
-- NULL.
wd_source.x0 > wd_target.x0 OR wd_source.x1 > wd_target.x1
    OR wd_source.x2 > wd_target.x2 OR wd_source.x3 > wd_target.x3
    OR wd_source.x4 > wd_target.x4 OR wd_source.x5 > wd_target.x5
    OR wd_source.x6 > wd_target.x6 OR wd_source.x7 > wd_target.x7

-- name: is_untouched
-- Whether `label` is untouched in `way`.
{% set position = label ~ "." ~ way ~ "_position" %}
{{ position }} IS NOT NULL AND NOT EXISTS (
    SELECT FROM {{ home }}.weakdom_touched
    WHERE places @> {{ sql("labels.place", build=label ~ ".build_id", way_number=way.number,
        position=position) }}
    OFFSET 0
)

-- name: place
-- Where a position lies on the one line of numbers that holds the touched ranges of all builds and ways.
-- weakdom_touched.places is a range of such numbers, so that one GiST index finds those that hold a position.
((CAST({{ build }} AS bigint) * 2 + {{ way_number }}) << 32) + {{ position }}

-- name: is_range_of
-- Whether a row of weakdom_touched is of this `build` and way.
places && int8range(
    {{ sql("labels.place", build=build, way_number=way_number, position=0) }},
    {{ sql("labels.place", build=build, way_number=way_number, position=2147483647) }}
)

-- name: covers
-- Whether the label `other` lies in one of the spans of `label`.
{{ label }}.{{ way }}_spans @> {{ other }}.{{ way }}_position

-- name: join
-- Joins the label of `node` as `label`.
LEFT JOIN LATERAL (
    SELECT * FROM {{ home }}.weakdom_label wd_row
    WHERE wd_row.build_id = {{ build }} AND wd_row.node = {{ node }}
    OFFSET 0
) {{ label }} ON TRUE

-- name: join_changes
-- Joins as wd_change the changed edges that lead on from the positions in the range wd_span.
CROSS JOIN LATERAL (
    SELECT kind, source, target
    FROM {{ home }}.weakdom_change
    WHERE graph_id = {{ graph_id }} AND build_id = {{ build }}
        AND {{ way }}_position >= lower(wd_span) AND {{ way }}_position < upper(wd_span)
    OFFSET 0
) wd_change

-- name: is_untouched_in_bulk
-- Like labels.is_untouched, inside a statement of the user's that tests many rows. The touched ranges of
-- `build` are fetched once, unless they are very many. Left to itself, the planner would scan them for each
-- row. A filter of 2,000 rows on go-full with 5% changed takes 10 ms, and 50 with a search for each row.
coalesce(
    NOT (SELECT {{ home }}.weakdom_touched_in(
        {{ build }}, {{ way.number }}, {{ tuning.MOST_RANGES_FETCHED }}))
        @> {{ label }}.{{ way }}_position,
    {{ sql("labels.is_untouched", label=label, way=way) }}
)

-- name: is_short
-- Whether, at the build, a walk in `way` from wd_source or wd_target would have ended within its first turn.
-- Without this, a lookup of a new node in debian-deps with 20% changed takes over 40 ms in place of 3.
wd_{{ way.near }}.{{ way }}_complete AND wd_{{ way.near }}.{{ way }}_size < {{ tuning.FIRST_TURN }}

-- name: spare_walks
-- Whether the labels of `build` answer for a fair part of the nodes, as judged from three positions in each
-- way. If the condition `both_ways` holds, they must have spans in both ways too. Without this, a lookup
-- between near datasets of lineage with 1% changed takes 17 ms in place of under 1.
{% set position = "wd_build.nodes / 6 * wd_sample.column1 * wd_build.spacing" %}
EXISTS (
    SELECT 1
    FROM {{ home }}.weakdom_build wd_build
    CROSS JOIN (VALUES (3, 0), (3, 1), (1, 0), (1, 1), (5, 0), (5, 1)) wd_sample
    WHERE wd_build.id = {{ build }}
        AND (wd_build.ways = 'both' OR {{ truth(not both_ways) }})
        AND wd_build.ways <> CASE wd_sample.column2 WHEN {{ down.number }} THEN 'up' ELSE 'down' END
        AND NOT EXISTS (
            SELECT FROM {{ home }}.weakdom_touched
            WHERE places @> {{ sql("labels.place", build="wd_build.id", way_number="wd_sample.column2",
                position=position) }}
            OFFSET 0
        )
)

-- name: rule_out_cycle
-- Whether the labels show that `node` is on no cycle. An untouched node is on none that the build did not
-- have. Without this, a listing from 50 related commits of git takes 28 ms in place of 2.
EXISTS (
    SELECT 1
    FROM {{ home }}.weakdom_build wd_build
    {{ sql("labels.join", label="wd_label", build="wd_build.id", node=node) }}
    WHERE wd_build.id = {{ build }} AND NOT wd_build.cyclic AND (
        {{ sql("labels.is_untouched", label="wd_label", way=down) }}
        OR {{ sql("labels.is_untouched", label="wd_label", way=up) }}
    )
)

-- name: lead_far
-- Whether the labels show that a walk from `node` is large, or cannot tell its size.
EXISTS (
    SELECT 1
    FROM {{ home }}.weakdom_label wd_label
    WHERE wd_label.build_id = {{ build }} AND wd_label.node = {{ node }}
        AND (wd_label.{{ way }}_size > {{ tuning.LARGE_WALK }} OR NOT wd_label.{{ way }}_complete)
)

-- name: guide_rows
-- A build keeps both ways only if walks are long in both, and for any other build this is NULL. It tells
-- whether searches from many rows would then cost less than one walk from `node`. Such a search goes through
-- touched and new nodes, so that holds only while those are few. Without this, a filter of 2,000 rows on
-- arxiv with a few changes takes over 400 ms in place of 10.
(
    SELECT {{ sql("labels.lead_far", build="wd_build.id", node=node, way=way) }} AND (
        SELECT count(*)
        FROM {{ home }}.weakdom_change
        WHERE graph_id = wd_build.graph_id AND build_id = wd_build.id
    ) + (
        SELECT coalesce(sum(high - low), 0) / wd_build.spacing
        FROM {{ home }}.weakdom_touched
        WHERE {{ sql("labels.is_range_of", build="wd_build.id", way_number=way.number) }}
    ) < wd_build.nodes / {{ tuning.NODES_FOR_A_TOUCHED_ONE }}
    FROM {{ home }}.weakdom_build wd_build
    WHERE wd_build.id = {{ build }} AND (wd_build.ways = 'both' OR wd_build.given_up)
)

-- name: touched_in
-- The positions that are touched in one way of a build, or NULL if that takes `wd_most` ranges or more.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_touched_in(wd_build_id integer, wd_way integer, wd_most bigint)
RETURNS int4multirange
{{ sql("functions.options") }}
AS $$
BEGIN
    RETURN (
        SELECT coalesce(range_agg(int4range(low, high)), '{}')
        FROM (
            SELECT low, high
            FROM {{ home }}.weakdom_touched
            WHERE {{ sql("labels.is_range_of", build="wd_build_id", way_number="wd_way") }}
            LIMIT wd_most
        ) wd_range
        HAVING count(*) < wd_most
    );
END
$$;

-- name: is_up_shorter
-- Whether a walk up from wd_target is likely to be shorter than one down from wd_source.
{% if unindexed | length == 1 %}
{{ truth(lean == up) }}
{% else %}
coalesce(wd_target.up_size <= wd_source.down_size, {{ truth(lean == up) }})
{% endif %}

-- name: have_few_changes
-- For the row wd_build: whether walks are long both ways, it has spans of descendants, and some changes are
-- pending, but few.
(wd_build.ways = 'both' OR wd_build.ways = 'down' AND wd_build.given_up) AND (
    SELECT count(*)
    FROM (
        SELECT 1 FROM {{ home }}.weakdom_change WHERE graph_id = {{ graph.id }}
        LIMIT {{ tuning.FEW_CHANGES + 1 }}
    ) wd_first
) BETWEEN 1 AND {{ tuning.FEW_CHANGES }}

-- name: most_steps
-- How far a walk that reads labels may go, before a plain one takes over.
(
    SELECT {{ tuning.SHORT_WALK }} + wd_build.nodes / {{ tuning.NODES_FOR_A_GUIDED_STEP }}
    FROM {{ home }}.weakdom_graph wd_graph
    JOIN {{ home }}.weakdom_build wd_build ON wd_build.id = wd_graph.current_build
    WHERE wd_graph.id = {{ graph.id }}
)

-- name: is_harmless
-- Whether the edge of wd_change is there, and the labels already had a path between its ends, as after it was
-- deleted and inserted again. It then alters no answer.
{% if unindexed %}
FALSE
{% else %}
EXISTS (
    SELECT 1
    FROM (SELECT 1 LIMIT 1) wd_once
{% for end in (way.near, way.far) %}
    {{ sql("labels.join", label="wd_" ~ end, build=build, node=keys.read("wd_change." ~ end)) }}
{% endfor %}
    WHERE {{ sql("labels.covers", label="wd_" ~ way.near, way=way, other="wd_" ~ way.far) }}
) AND {{ sql("graph.has_changed_edge", row="wd_change") }}
{% endif %}
