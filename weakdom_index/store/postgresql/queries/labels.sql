-- How PostgreSQL reads labels and touched ranges.
--
-- OFFSET 0 keeps a subquery apart from the rest, so that it is one probe of an index for each outer row. The
-- planner cannot know how few such rows there are, and would often hash a whole table.

-- name: covers
-- Whether the label `other` lies in one of the spans of `label`.
{{ label }}.{{ way }}_spans @> {{ other }}.{{ way }}_position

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

-- name: is_untouched_at
{{ position }} IS NOT NULL AND NOT EXISTS (
    SELECT FROM {{ home }}.weakdom_touched
    WHERE places @> {{ sql("labels.place", build=build, way_number=way_number, position=position) }}
    OFFSET 0
)

-- name: join
-- Joins the label of `node` as `label`.
LEFT JOIN LATERAL (
    SELECT * FROM {{ home }}.weakdom_label wd_row
    WHERE wd_row.build_id = {{ build }} AND wd_row.node = {{ node }}
    OFFSET 0
) {{ label }} ON TRUE

-- name: is_untouched_in_bulk
-- Like labels.is_untouched, inside a statement of the user's that tests many rows. The touched ranges of
-- `build` are fetched once, unless they are very many. Left to itself, the planner would scan them for each
-- row.
coalesce(
    NOT (SELECT {{ home }}.weakdom_touched_in(
        {{ build }}, {{ way.number }}, {{ tuning.MOST_RANGES_FETCHED }}))
        @> {{ label }}.{{ way }}_position,
    {{ sql("labels.is_untouched", label=label, way=way) }}
)
