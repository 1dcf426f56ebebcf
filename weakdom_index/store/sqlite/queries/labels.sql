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
-- A label's longest span is in its own row. If it has several, all of them are also rows of weakdom_span.

-- name: verdict
-- Whether wd_source reaches wd_target today: true, false, or NULL if only a walk can tell. Each way speaks
-- only if the node that it heads for is untouched. The coordinates come first, and then that way's spans.
--
-- A walk in the way `sure` has found out already, and has that as wd_walk.is_sure.
coalesce(
{% for way in ways %}
{% set near, far = "wd_" ~ way.near, "wd_" ~ way.far %}
{% if sure is defined and sure == way %}
    CASE WHEN wd_walk.is_sure THEN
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
-- Whether `label` is untouched in `way`. No range of weakdom_touched contains another, so the first that ends
-- after its position is the only one that could hold it.
{{ label }}.{{ way }}_position IS NOT NULL AND {{ label }}.{{ way }}_position < coalesce((
    SELECT wd_next.low
    FROM weakdom_touched wd_next
    WHERE wd_next.build_id = {{ label }}.build_id AND wd_next.way = {{ way.number }}
        AND wd_next.high > {{ label }}.{{ way }}_position
    ORDER BY wd_next.high
    LIMIT 1
), 1 << 31)

-- name: join_spans
-- Gives a row for each span of `label`. Its positions run from labels.low up to, but not including,
-- labels.high.
LEFT JOIN weakdom_span wd_span
    ON wd_span.build_id = {{ label }}.build_id
    AND wd_span.owner = {{ "-1 - " if way == up }}{{ label }}.{{ way }}_position

-- name: low
coalesce(wd_span.high - wd_span.length, {{ label }}.{{ way }}_high - {{ label }}.{{ way }}_length)

-- name: high
coalesce(wd_span.high, {{ label }}.{{ way }}_high)

-- name: covers
-- Whether the label `other` lies in one of the spans of `label`.
{% set mine, position = label ~ "." ~ way, other ~ "." ~ way ~ "_position" %}
{{ mine }}_high - {{ position }} BETWEEN 1 AND {{ mine }}_length
    OR {{ position }} >= (
        SELECT wd_span.high - wd_span.length
        FROM weakdom_span wd_span
        WHERE wd_span.build_id = {{ label }}.build_id
            AND wd_span.owner = {{ "-1 - " if way == up }}{{ mine }}_position
            AND wd_span.high > {{ position }}
        ORDER BY wd_span.high
        LIMIT 1
    )

-- name: next_touched
-- Where the first touched range that ends after `position` begins, or else a number past all positions.
coalesce((
    SELECT wd_next.low
    FROM weakdom_touched wd_next
    WHERE wd_next.build_id = {{ build }} AND wd_next.way = {{ way_number }}
        AND wd_next.high > {{ position }}
    ORDER BY wd_next.high
    LIMIT 1
), 1 << 31)

-- name: join
-- Joins the label of `node` as `label`.
LEFT JOIN weakdom_label {{ label }}
    ON {{ label }}.build_id = {{ build }} AND {{ label }}.node = {{ node }}

-- name: join_range
-- Joins as wd_found the labels at the positions from `low` up to, but not including, `high`. The index serves
-- every condition. One more that read this table alone could tempt SQLite into scanning all of it, to make a
-- Bloom filter.
JOIN weakdom_label wd_found INDEXED BY weakdom_label_{{ way }}
    ON wd_found.build_id = {{ build }}
    AND wd_found.{{ way }}_position >= {{ low }}
    AND wd_found.{{ way }}_position < {{ high }}

-- name: join_changes
-- Joins as wd_change the changed edges that lead on from the positions between `low` and `high`. Two tests of
-- equality would bring that Bloom filter, so the condition is a range of row values, which is a little
-- slower. Each plus takes away a column's affinity, with which SQLite would use only the row's first value.
{% set key = "(wd_change.graph_id, wd_change.build_id, wd_change.%s_position)" % way %}
CROSS JOIN weakdom_change wd_change INDEXED BY weakdom_change_{{ way }}
    ON wd_change.{{ way }}_position IS NOT NULL
    AND {{ key }} >= ({{ graph.id }}, +{{ build }}, +{{ low }})
    AND {{ key }} < ({{ graph.id }}, +{{ build }}, +{{ high }})

-- name: is_short
-- Whether, at the build, a walk in `way` from wd_source or wd_target would have ended within its first turn.
-- Without this, a lookup of a new node in debian-deps with 20% changed takes 17 ms in place of 2.
wd_{{ way.near }}.{{ way }}_complete AND wd_{{ way.near }}.{{ way }}_size < {{ tuning.FIRST_TURN }}

-- name: spare_walks
-- Whether the labels of `build` answer for a fair part of the nodes, as judged from three positions in each
-- way. If the condition `both_ways` holds, they must have spans in both ways too. Without this, a lookup
-- between near datasets of lineage with 1% changed takes 17 ms in place of under 1.
{% set position = "wd_build.nodes / 6 * wd_sample.column1 * wd_build.spacing" %}
EXISTS (
    SELECT 1
    FROM weakdom_build wd_build
    CROSS JOIN (VALUES (3, 0), (3, 1), (1, 0), (1, 1), (5, 0), (5, 1)) wd_sample
    WHERE wd_build.id = {{ build }}
        AND (wd_build.ways = 'both' OR {{ truth(not both_ways) }})
        AND wd_build.ways <> CASE wd_sample.column2 WHEN {{ down.number }} THEN 'up' ELSE 'down' END
        AND {{ position }} < {{ sql("labels.next_touched", build="wd_build.id",
            way_number="wd_sample.column2", position=position) }}
)

-- name: rule_out_cycle
-- Whether the labels show that `node` is on no cycle. An untouched node is on none that the build did not
-- have. Without this, a listing from 50 related commits of git takes 40 ms in place of 1.
EXISTS (
    SELECT 1
    FROM weakdom_build wd_build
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
    FROM weakdom_label wd_label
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
        FROM weakdom_change
        WHERE graph_id = wd_build.graph_id AND build_id = wd_build.id
    ) + (
        SELECT coalesce(sum(high - low), 0) / wd_build.spacing
        FROM weakdom_touched
        WHERE build_id = wd_build.id AND way = {{ way.number }}
    ) < wd_build.nodes / {{ tuning.NODES_FOR_A_TOUCHED_ONE }}
    FROM weakdom_build wd_build
    WHERE wd_build.id = {{ build }} AND (wd_build.ways = 'both' OR wd_build.given_up)
)

-- name: is_up_shorter
-- Whether a walk up from wd_target is likely to be shorter than one down from wd_source.
{% if unindexed | length == 1 %}
{{ truth(lean == up) }}
{% else %}
coalesce(wd_target.up_size <= wd_source.down_size, {{ truth(lean == up) }})
{% endif %}

-- name: join_touched
-- Joins as wd_touched the touched ranges that end after `low`, up to `last`, in the way of
-- labels.join_changes.
{% set key = "(wd_touched.build_id, wd_touched.way, wd_touched.high)" %}
CROSS JOIN weakdom_touched wd_touched
    ON {{ key }} > (+{{ build }}, {{ way.number }}, +{{ low }})
    AND {{ key }} <= (+{{ build }}, {{ way.number }}, +{{ last }})

-- name: have_few_changes
-- For the row wd_build: whether walks are long both ways, it has spans of descendants, and some changes are
-- pending, but few.
(wd_build.ways = 'both' OR wd_build.ways = 'down' AND wd_build.given_up) AND (
    SELECT count(*)
    FROM (
        SELECT 1 FROM weakdom_change WHERE graph_id = {{ graph.id }} LIMIT {{ tuning.FEW_CHANGES + 1 }}
    ) wd_first
) BETWEEN 1 AND {{ tuning.FEW_CHANGES }}

-- name: most_steps
-- How far a walk that reads labels may go, before a plain one takes over.
(
    SELECT {{ tuning.SHORT_WALK }} + coalesce(max(wd_build.nodes), 0) / {{ tuning.NODES_FOR_A_GUIDED_STEP }}
    FROM weakdom_graph wd_graph
    JOIN weakdom_build wd_build ON wd_build.id = wd_graph.current_build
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
