-- Descendants and ancestors.
--
-- The spans of the starts hold all that the starts led to in the build. If no changed edge leads on from
-- those spans, the listing is a scan of them. Otherwise it is a scan of their untouched part, and a walk for
-- the rest. That walk can begin only at an *entrance*: a touched node in the spans, or the far end of a
-- changed edge that leads on from them. It does begin there if an edge leads to the entrance from the
-- untouched part. It never comes back to that part, since all that a touched node leads to is touched, so no
-- node is listed twice. Where the entrances would cost more than a plain walk, or the labels may not be used,
-- a plain walk answers. Without entrances, counting a third of git's commits with 1.5% changed takes 46 ms
-- in place of 6.
--
-- SQLite has no procedures and no lateral joins. So a listing is a row of tables with one row each, which
-- work like the statements of a procedure: each reads the one before, and adds a column. A set of nodes is a
-- JSON array, and a set of spans is a JSON object from each low end to its high end. Nesting is kept shallow,
-- since SQLite before 3.46 parses only so deep, and the user's own statement needs some of that depth.
--
-- LIMIT -1 OFFSET 0 keeps a table apart from its reader, so that each column is worked out once. MATERIALIZED
-- would do that too, but making a temporary table takes longer than all the rest of a small listing.

-- name: query
-- `columns` is a select list in terms of wd_listed.node, and `only` a condition on that. `starts` is a Starts
-- (starts.py), and `limit` the greatest depth, or none. If it `is_nested` in a query of ours, that has
-- defined wd_in_use. LIMIT -1 keeps SQLite from merging it into a join of the user's, to run for each row.
{% set from_neighbours = starts.many and not include_self %}
WITH {{ starts.table }},
{% if is_nested is not defined %}
{{ sql("trust.in_use", in_trigger=false) }},
{% endif %}
wd_start(node) AS (
    SELECT {{ starts.node }} FROM wd_keys WHERE {{ starts.node }} IS NOT NULL
),
{% if from_neighbours %}
wd_neighbour AS (
    {{ sql("walks.next_to", way=way, node="wd_start.node", source="wd_start") }}
),
{% endif %}
wd_given(build, origin, starts) AS (
    SELECT (SELECT build FROM wd_in_use), node, json_group_array({{ "DISTINCT " if starts.many }}node)
    FROM {{ "wd_neighbour" if from_neighbours else "wd_start" }}
    LIMIT -1 OFFSET 0
),
{% if limit %}
-- Labels know nothing of depths.
{% set rest = limit ~ " - 1" if from_neighbours else limit %}
wd_plan(build, origin, spans, walked) AS (
    SELECT build, origin, NULL, (
        WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=way, start="+wd_item.value",
            source="FROM json_each(wd_given.starts) wd_item", limit=rest) }}
        SELECT json_group_array(node) FROM wd_walk WHERE coalesce({{ rest }}, 0) >= 0
    )
    FROM wd_given
    LIMIT -1 OFFSET 0
),
{% else %}
{{ sql("listings.plan", way=way, many=starts.many, kind=kind | default(none)) }},
{% endif %}
{{ sql("listings.found", way=way) }}
SELECT {{ columns }}
FROM wd_listed
WHERE {{ only | default("TRUE") }}
{% if from_neighbours %}
    AND {{ sql("listings.is_listed", way=way, node="wd_listed.node", build="wd_listed.build", limit=limit) }}
{% elif not include_self %}
    AND wd_listed.node <> wd_listed.origin
{% endif %}
LIMIT -1

-- name: found
-- Defines wd_listed from wd_plan. Each row of wd_piece is a span to scan, or else a node that was walked.
wd_piece(build, origin, low, high, node) AS (
    SELECT wd_plan.build, wd_plan.origin,
        iif(wd_part.value, CAST(wd_item.key AS integer), NULL),
        iif(wd_part.value, wd_item.value, NULL),
        iif(wd_part.value, NULL, wd_item.value)
    FROM wd_plan
    CROSS JOIN json_each('[true, false]') wd_part
    CROSS JOIN json_each(iif(wd_part.value, wd_plan.spans, wd_plan.walked)) wd_item
    LIMIT -1 OFFSET 0
),
wd_listed(build, origin, node) AS (
    SELECT wd_piece.build, wd_piece.origin, coalesce(wd_piece.node, wd_found.node)
    FROM wd_piece
    LEFT {{ sql("labels.join_range", build="wd_piece.build", way=way, low="wd_piece.low",
        high="wd_piece.high") }}
    -- A span may hold only positions that no node has.
    WHERE coalesce(wd_piece.node, wd_found.node) IS NOT NULL
)

-- name: plan
-- Defines wd_plan, with a row for each of wd_given: the spans to scan, and the nodes that a walk has found
-- besides. A row has one start, unless there may be `many`.
--
-- The spans hold nodes of all kinds. If only one `kind` is wanted and some links cannot lead to it, a walk
-- without those has the first turn.
{% set kind = kind | default(none) %}
{% set is_narrow = links_towards(kind, way) != links %}
{% set low, high = "CAST(wd_range.key AS integer)", "wd_range.value" %}
{% if is_narrow %}
wd_tried AS (
    SELECT *, (
        WITH RECURSIVE {{ sql("walks.plain", way=way, kind=kind, start="+wd_item.value",
            source="FROM json_each(wd_given.starts) wd_item") }}
        SELECT iif(count(*) < {{ tuning.LARGE_WALK }}, json_group_array(node), NULL)
        FROM (SELECT node FROM wd_walk LIMIT {{ tuning.LARGE_WALK }})
    ) AS walked
    FROM wd_given
    LIMIT -1 OFFSET 0
),
{% endif %}
wd_spans AS (
    SELECT *, CASE WHEN {{ "walked IS NULL AND" if is_narrow }}
        (SELECT ways FROM weakdom_build WHERE id = wd_given.build) <> '{{ way.back }}'
        THEN {{ sql("listings.united_spans" if many else "listings.own_spans", way=way) }}
    END AS spans
    FROM {{ "wd_tried" if is_narrow }} wd_given
    LIMIT -1 OFFSET 0
),
-- The spans are the whole answer if all starts have labels, and no changed edge leads on from them.
wd_checked AS (
    SELECT *, spans IS NOT NULL AND NOT EXISTS (
        SELECT 1
        FROM json_each(wd_spans.spans) wd_range
        {{ sql("labels.join_changes", build="wd_spans.build", way=way, low=low, high=high) }}
        WHERE NOT ({{ sql("labels.is_harmless", build="wd_spans.build", way=way) }})
        UNION ALL
        SELECT 1
        FROM json_each(wd_spans.starts) wd_item
        {{ sql("labels.join", label="wd_label", build="wd_spans.build", node="+wd_item.value") }}
        WHERE wd_label.node IS NULL
    ) AS is_whole
    FROM wd_spans
    LIMIT -1 OFFSET 0
),
wd_measured AS (
    SELECT *, (
        SELECT total({{ high }} - {{ low }}) FROM json_each(iif(is_whole, NULL, spans)) wd_range
    ) / (SELECT spacing FROM weakdom_build WHERE id = wd_checked.build) AS size
    FROM wd_checked
    LIMIT -1 OFFSET 0
),
-- A list of entrances, or NULL if there is no need or no use for one.
wd_gathered AS (
    SELECT *, CASE WHEN {{ truth(not unindexed) }} AND NOT is_whole
        AND size >= {{ tuning.SMALL_LISTING }} + {{ tuning.STEPS_FOR_A_SPAN }} * (
            SELECT count(*) FROM json_each(wd_measured.spans)
        )
        THEN {{ sql("listings.entrances", way=way) }}
    END AS entrances
    FROM wd_measured
    LIMIT -1 OFFSET 0
),
-- So many edges may lead to an entrance that looking at them would cost more than a plain walk.
wd_entrances AS (
    SELECT *, EXISTS (
        SELECT 1
        FROM json_each(wd_gathered.entrances) wd_item
        WHERE EXISTS (
            {{ sql("walks.next_to", way=way.back, node="+wd_item.value") }}
            LIMIT 1 OFFSET {{ tuning.MOST_EDGES_TO_AN_ENTRANCE }}
        )
    ) AS has_hub
    FROM wd_gathered
),
wd_scanned AS (
    SELECT build, origin, starts, {{ "walked, " if is_narrow }}is_whole, entrances, CASE
        WHEN is_whole THEN spans
        WHEN entrances IS NULL OR has_hub THEN NULL
        ELSE {{ sql("listings.untouched_spans", way=way) }}
    END AS spans
    FROM wd_entrances
    LIMIT -1 OFFSET 0
),
wd_seeded AS (
    SELECT build, origin, spans, {{ "walked, " if is_narrow }}CASE
        WHEN is_whole{{ " OR walked IS NOT NULL" if is_narrow }} THEN NULL
        WHEN spans IS NULL THEN starts
        ELSE {{ sql("listings.seeds", way=way) }}
    END AS seeds
    FROM wd_scanned
    LIMIT -1 OFFSET 0
),
wd_plan(build, origin, spans, walked) AS (
    SELECT build, origin, spans, CASE WHEN seeds IS NOT NULL THEN (
        WITH RECURSIVE {{ sql("walks.plain", way=way, kind=kind, start="+wd_item.value",
            source="FROM json_each(wd_seeded.seeds) wd_item") }}
        SELECT json_group_array(node) FROM wd_walk
    ) {{ "ELSE walked " if is_narrow }}END
    FROM wd_seeded
    LIMIT -1 OFFSET 0
)

-- name: own_spans
-- The spans of wd_given's one start, or NULL if it has none or they are incomplete.
(
    SELECT nullif(json_group_object(
        {{ sql("labels.low", label="wd_label", way=way) }} || '',
        {{ sql("labels.high", label="wd_label", way=way) }}
    ), '{}')
    FROM (SELECT 1)
    {{ sql("labels.join", label="wd_label", build="wd_given.build", node="+wd_given.origin") }}
    {{ sql("labels.join_spans", label="wd_label", way=way) }}
    WHERE wd_label.{{ way }}_complete
)

-- name: united_spans
-- The union of the spans of wd_given's starts, or NULL if none has spans or some are incomplete. In the order
-- of their low ends, each span is cut to begin where those before it have ended.
(
    WITH wd_own AS (
        SELECT wd_label.{{ way }}_complete AS complete,
            {{ sql("labels.low", label="wd_label", way=way) }} AS low,
            {{ sql("labels.high", label="wd_label", way=way) }} AS high
        FROM json_each(wd_given.starts) wd_item
        {{ sql("labels.join", label="wd_label", build="wd_given.build", node="+wd_item.value") }}
        {{ sql("labels.join_spans", label="wd_label", way=way) }}
    ), wd_cut AS (
        SELECT complete, max(low, coalesce(max(high) OVER wd_before, 0)) AS low, high
        FROM wd_own
        WINDOW wd_before AS (ORDER BY low ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    )
    SELECT iif(min(complete), json_group_object(low || '', high) FILTER (WHERE low < high), NULL)
    FROM wd_cut
)

-- name: entrances
-- The entrances of wd_measured's spans, or NULL if there are too many.
(
    WITH wd_range(low, high) AS NOT MATERIALIZED (
        SELECT CAST(key AS integer), value FROM json_each(wd_measured.spans)
    ),
    -- Each span, and the end of the last touched range that can overlap it.
    wd_bounded AS (
        SELECT *, coalesce((
            SELECT min(high)
            FROM weakdom_touched
            WHERE build_id = wd_measured.build AND way = {{ way.number }} AND high >= wd_range.high
        ), high) AS last
        FROM wd_range
    ), wd_overlap(low, high) AS (
        SELECT max(wd_touched.low, wd_bounded.low), min(wd_touched.high, wd_bounded.high)
        FROM wd_bounded
        {{ sql("labels.join_touched", build="wd_measured.build", way=way, low="wd_bounded.low",
            last="wd_bounded.last") }}
        -- ANALYZE says nothing of weakdom_touched while it is empty, and SQLite then takes it for huge. Some
        -- versions would scan all labels to make a Bloom filter for the next join.
        WHERE {{ sql("walks.is_rare", test="wd_touched.low < wd_bounded.high") }}
    ), wd_entrance(node) AS (
        SELECT +wd_found.node
        FROM wd_overlap
        CROSS {{ sql("labels.join_range", build="wd_measured.build", way=way, low="wd_overlap.low",
            high="wd_overlap.high") }}
        UNION ALL
        SELECT {{ keys.read("wd_change." ~ way.far) }}
        FROM wd_range
        {{ sql("labels.join_changes", build="wd_measured.build", way=way, low="wd_range.low",
            high="wd_range.high") }}
    )
    SELECT iif(count(*) * {{ tuning.STEPS_FOR_AN_ENTRANCE }} < wd_measured.size, json_group_array(node), NULL)
    FROM wd_entrance
)

-- name: untouched_spans
-- wd_entrances's spans without the touched ranges. An untouched stretch begins where a span does, or where a
-- touched range ends, and it runs up to the next touched range.
(
    WITH wd_range(low, high) AS NOT MATERIALIZED (
        SELECT CAST(key AS integer), value FROM json_each(wd_entrances.spans)
    ),
    wd_begun(low, high) AS (
        SELECT low, high FROM wd_range
        UNION ALL
        SELECT wd_touched.high, wd_range.high
        FROM wd_range
        {{ sql("labels.join_touched", build="wd_entrances.build", way=way, low="wd_range.low",
            last="wd_range.high - 1") }}
    )
    SELECT json_group_object(low || '', min(high, stop))
    FROM (
        SELECT *, {{ sql("labels.next_touched", build="wd_entrances.build", way_number=way.number,
            position="wd_begun.low") }} AS stop
        FROM wd_begun
    )
    WHERE low < stop
)

-- name: seeds
-- Where the walk begins: at each entrance that has an edge from the spans that are scanned, and at each start
-- that is outside them. To find those, the spans and the positions in question are sorted together. A
-- position is inside if a span before it in that order reaches past it.
(
    WITH wd_tested(node, placed, must_be_inside) AS (
        SELECT +value, +value, FALSE FROM json_each(wd_scanned.starts)
{% set next = step(way.back, "+wd_item.value") %}
        UNION ALL
        SELECT +wd_item.value, {{ next.node }}, TRUE
        FROM json_each(wd_scanned.entrances) wd_item
        {{ next.join }}
    ), wd_event(position, high, node, must_be_inside) AS (
        SELECT CAST(key AS integer), value, NULL, NULL FROM json_each(wd_scanned.spans)
        UNION ALL
        SELECT wd_label.{{ way }}_position, NULL, wd_tested.node, must_be_inside
        FROM wd_tested
        {{ sql("labels.join", label="wd_label", build="wd_scanned.build", node="wd_tested.placed") }}
    ), wd_placed AS (
        SELECT *, position < max(high) OVER (ORDER BY position) AS is_inside FROM wd_event
    )
    SELECT json_group_array(node) FROM wd_placed WHERE coalesce(is_inside, FALSE) = must_be_inside
)

-- name: is_listed
-- A listing without its starts still has each start that another start leads to. So it is made by listing
-- from the starts' neighbours. On a cycle, that also finds a start from which only itself leads back to it.
-- This is false for such a `node`. The table wd_start has the starts, and `limit` is the greatest depth or
-- none.
CASE
    WHEN {{ node }} NOT IN (SELECT node FROM wd_start) THEN TRUE
    WHEN {{ sql("labels.rule_out_cycle", build=build, node=node) }} THEN TRUE
{% if way == lean %}
    -- A short walk may show that it is on no cycle, where the walk back would be long. In debian-deps with
    -- changes, that cuts a listing from 50 related starts from 80 ms to 6.
    WHEN NOT EXISTS (
        WITH wd_neighbour AS (
            {{ sql("walks.next_to", way=way, node=node) }}
        )
        SELECT 1
        WHERE coalesce({{ sql("walks.finds", way=way, start="node", source="FROM wd_neighbour",
            test="wd_walk.node = " ~ node, most=tuning.FIRST_TURN) }}, TRUE)
    ) THEN TRUE
{% endif %}
    ELSE EXISTS (
        WITH RECURSIVE {{ sql("walks.by_depth", name="wd_back", way=way.back, start=node, limit=limit) }}
        SELECT 1
        FROM wd_back
        WHERE wd_back.node <> {{ node }} AND wd_back.node IN (SELECT node FROM wd_start)
    )
END
