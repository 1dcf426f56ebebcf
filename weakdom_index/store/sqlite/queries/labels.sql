-- How SQLite holds a label's spans. The longest is in the label's own row. If there are several, all of them
-- are also rows of weakdom_span.

-- name: span_rows
-- Whether wd_span is a span of `label`.
wd_span.build_id = {{ label }}.build_id
    AND wd_span.owner = {{ "-1 - " if way == up }}{{ label }}.{{ way }}_position

-- name: join_spans
-- Gives a row for each span of `label`. Its positions run from labels.low up to, but not including,
-- labels.high.
LEFT JOIN weakdom_span wd_span ON {{ sql("labels.span_rows", label=label, way=way) }}

-- name: low
coalesce(wd_span.high - wd_span.length, {{ label }}.{{ way }}_high - {{ label }}.{{ way }}_length)

-- name: high
coalesce(wd_span.high, {{ label }}.{{ way }}_high)

-- name: covers
-- Whether the label `other` lies in one of the spans of `label`.
{% set mine, position = label ~ "." ~ way, other ~ "." ~ way ~ "_position" %}
{{ mine }}_high - {{ position }} BETWEEN 1 AND {{ mine }}_length
    OR {{ mine }}_size > {{ mine }}_length AND {{ position }} >= (
        SELECT wd_span.high - wd_span.length
        FROM weakdom_span wd_span
        WHERE {{ sql("labels.span_rows", label=label, way=way) }}
            AND wd_span.high > {{ position }}
        ORDER BY wd_span.high
        LIMIT 1
    )

-- name: is_range_of
-- Whether a row of weakdom_touched is of this `build` and way.
build_id = {{ build }} AND way = {{ way_number }}

-- name: next_touched
-- Where the first touched range that ends after `position` begins, or else a number past all positions.
-- No range of weakdom_touched contains another, so that range is the only one that could hold `position`.
coalesce((
    SELECT wd_next.low
    FROM weakdom_touched wd_next
    WHERE wd_next.build_id = {{ build }} AND wd_next.way = {{ way_number }}
        AND wd_next.high > {{ position }}
    ORDER BY wd_next.high
    LIMIT 1
), 1 << 31)

-- name: is_untouched_at
{{ position }} IS NOT NULL
AND {{ position }} < {{ sql("labels.next_touched", build=build, way_number=way_number,
    position=position) }}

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
