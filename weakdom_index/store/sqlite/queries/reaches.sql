-- Whether one node reaches another. The first of these steps that can tell decides.
--
-- 1. The labels' verdict.
-- 2. A dead end: the node that a walk would head for has no edge to arrive by. In a hierarchy most nodes are
--    leaves, so this spares most walks. With no labels, 200 leaves of a deep graph take 2 ms, and not 260.
-- 3. With few changes pending in a deep graph: the labels and those changes together, and then one path that
--    the labels suggest.
-- 4. A guided walk, which asks the labels at each node. That makes a step several times as slow, so it gets
--    only a share of the nodes. It is left out if a plain walk is short, if most nodes are touched, or if the
--    labels have spans for one way only, as they do when walks the other way are short. A lookup of a new
--    commit of git takes 0.2 ms, and 30 ms without this step.
-- 5. Plain walks. Each way has a short turn, and then one is walked to its end. The turns keep a walk to
--    the root of a hierarchy from waiting for a walk of all that lies below it.

-- name: query
-- The answer for the nodes `source` and `target`, which is NULL if one of them is. If one end is the same for
-- all rows of the statement, `fixed` is the way that leads from it. The tables that do not depend on the row
-- are filled once for the statement, and only if they are needed.
{% set node = source if fixed == down else target %}
(
    WITH RECURSIVE {{ sql("trust.in_use", in_trigger=in_trigger is defined) }},
{% if fixed %}
    wd_choice(is_by_row) AS (
        SELECT {{ sql("reaches.is_by_row", way=fixed, node=node, build="wd_in_use.build") }}
        FROM wd_in_use
    ),
    {{ sql("walks.plain", way=fixed, start=node) }},
    wd_shared AS (SELECT node FROM wd_walk),
{% endif %}
    wd_pair(build, source, target) AS (SELECT (SELECT build FROM wd_in_use), {{ source }}, {{ target }})
    SELECT {{ sql("reaches.answer", fixed=fixed) }}
    FROM wd_pair
    {{ sql("labels.join", label="wd_source", build="wd_pair.build", node="wd_pair.source") }}
    {{ sql("labels.join", label="wd_target", build="wd_pair.build", node="wd_pair.target") }}
    WHERE wd_pair.source IS NOT NULL AND wd_pair.target IS NOT NULL
)

-- name: answer
-- The steps, for the row wd_pair and the labels wd_source and wd_target of its ends.
coalesce(
    nullif(wd_pair.source = wd_pair.target, FALSE),
    {{ sql("labels.verdict") }},
{% if fixed %}
    CASE WHEN NOT (SELECT is_by_row FROM wd_choice) THEN wd_pair.{{ fixed.far }} IN wd_shared END,
{% endif %}
{% if lean.far not in unindexed %}
    CASE WHEN NOT EXISTS (
        {{ sql("walks.next_to", way=lean.back, node="wd_pair." ~ lean.far) }}
    ) THEN FALSE END,
{% endif %}
{% if not unindexed %}
    CASE CASE WHEN {{ sql("reaches.may_use_changes") }} THEN {{ sql("reaches.may_lead") }} END
        WHEN FALSE THEN FALSE
        WHEN TRUE THEN nullif({{ sql("reaches.is_none_removed") }}, FALSE)
    END,
    CASE WHEN {{ sql("reaches.may_use_changes") }} THEN {{ sql("reaches.trail") }} END,
{% endif %}
    CASE
        WHEN {{ sql("labels.is_short", way=lean) }}
            OR NOT {{ sql("labels.spare_walks", build="wd_pair.build", both_ways=true) }} THEN NULL
        WHEN {{ sql("labels.is_up_shorter") }} THEN {{ sql("reaches.guided", way=up) }}
        ELSE {{ sql("reaches.guided", way=down) }}
    END,
{% for way, most in (turns[:1] if fixed else turns) %}
    {{ sql("walks.finds", way=way, start="wd_pair." ~ way.near, test="wd_walk.node = wd_pair." ~ way.far,
        most=most) }}{{ "," if fixed or not loop.last }}
{% endfor %}
{% if fixed %}
    wd_pair.{{ fixed.far }} IN wd_shared
{% endif %}
)

-- name: may_use_changes
EXISTS (
    SELECT 1
    FROM weakdom_build wd_build
    WHERE wd_build.id = wd_pair.build AND NOT coalesce({{ sql("labels.is_short", way=lean) }}, FALSE)
        AND {{ sql("labels.have_few_changes") }}
)

-- name: may_lead
-- Whether there would be a path if no edge had been removed, or NULL if the spans cannot tell. wd_entry has
-- the source, and each node to which a changed edge leads out of an entry's spans. A node is_new if the log
-- cannot find its changes by its position, and then its edges are read.
-- Each row has the build, for the reason that labels.join_range gives.
{% set next, far = step(down, "wd_entry.node"), keys.read("wd_change.target") %}
{% set join_label = sql("labels.join", label="wd_label", build="wd_entry.build", node="wd_entry.node") %}
(
    WITH RECURSIVE wd_entry(build, node, is_new) AS (
        SELECT wd_pair.build, wd_pair.source, FALSE
        UNION
        SELECT wd_entry.build, {{ far }}, wd_change.kind = '='
        FROM wd_entry
        {{ join_label }}
        {{ sql("labels.join_spans", label="wd_label", way=down) }}
        {{ sql("labels.join_changes", build="wd_entry.build", way=down,
            low=sql("labels.low", label="wd_label", way=down),
            high=sql("labels.high", label="wd_label", way=down)) }}
        {{ sql("labels.join", label="wd_end", build="wd_entry.build", node=far) }}
        WHERE wd_change.kind = '='
            OR NOT coalesce({{ sql("labels.covers", label="wd_label", way=down, other="wd_end") }}, FALSE)
        UNION
        SELECT wd_entry.build, {{ next.node }}, FALSE
        FROM wd_entry
        {{ join_label }}
        {{ next.join }}
        WHERE wd_entry.is_new OR wd_label.node IS NULL
    )
    SELECT CASE
        WHEN max(wd_entry.node = wd_pair.target
            OR {{ sql("labels.covers", label="wd_label", way=down, other="wd_target") }})
        THEN TRUE
        WHEN coalesce(min(wd_label.down_complete), TRUE) THEN FALSE
    END
    FROM wd_entry
    {{ join_label }}
)

-- name: is_none_removed
NOT EXISTS (
    SELECT 1
    FROM weakdom_change wd_logged
    WHERE graph_id = {{ graph.id }} AND kind <> '=' AND source IS NOT NULL AND target IS NOT NULL
        AND NOT {{ sql("graph.has_changed_edge", row="wd_logged") }}
)

-- name: trail
-- True if one path of today's edges leads to the target, and else NULL. Each step goes to the furthest
-- node that led there by the labels. A removed edge seldom leaves it with none.
{% set next = step(down, "wd_trail.node") %}
(
    WITH RECURSIVE wd_trail(node) AS (
        SELECT wd_pair.source
        UNION
        SELECT (
            SELECT {{ next.node }}
            FROM (SELECT 1 LIMIT 1) wd_once
            {{ next.join }}
            {{ sql("labels.join", label="wd_label", build="wd_pair.build", node=next.node) }}
            WHERE {{ sql("labels.covers", label="wd_label", way=down, other="wd_target") }}
            ORDER BY wd_label.x0 DESC
            LIMIT 1
        )
        FROM wd_trail
        WHERE wd_trail.node IS NOT NULL
    )
    SELECT TRUE
    FROM (SELECT node FROM wd_trail LIMIT {{ sql("labels.most_steps") }}) wd_first
    WHERE node = wd_pair.target
    LIMIT 1
)

-- name: guided
-- What the guided walk finds, or NULL if it is too long.
(
    WITH RECURSIVE {{ sql("reaches.guided_walk", way=way) }}
    SELECT is_found
    FROM (
        SELECT nullif(verdict, FALSE) AS is_found FROM wd_guided WHERE coalesce(verdict, TRUE)
        -- This row follows a walk that has ended.
        UNION ALL
        SELECT FALSE
        LIMIT {{ sql("labels.most_steps") }}
    ) wd_first
    WHERE is_found IS NOT NULL
    LIMIT 1
)

-- name: guided_walk
-- Defines wd_guided: a walk from one end of wd_pair towards the other, which asks the labels at each node
-- whether a path passes through it. It goes on only where they cannot tell, so through touched nodes and
-- candidate fips. is_sure says that the end which it heads for is untouched.
{% set next = step(way, "wd_walk.node") %}
wd_guided(node, is_sure, verdict) AS (
    SELECT wd_pair.{{ way.near }},
        {{ sql("labels.is_untouched", label="wd_" ~ way.far, way=way) }},
        CAST(NULL AS boolean)
    UNION
    SELECT {{ next.node }}, wd_walk.is_sure,
        {{ next.node }} = wd_pair.{{ way.far }} OR {{ sql("labels.verdict", sure=way) }}
    FROM wd_guided wd_walk
    {{ next.join }}
    {{ sql("labels.join", label="wd_" ~ way.near, build="wd_pair.build", node=next.node) }}
    {{ sql("labels.join", label="wd_" ~ way.far, build="wd_pair.build", node="wd_pair." ~ way.far) }}
    WHERE wd_walk.verdict IS NULL
)

-- name: is_by_row
-- In a filter, one end is often the same `node` for all rows, and `way` leads away from it. A row that the
-- labels leave open can then search for itself, or look in the result of one walk from that node, which the
-- database keeps. This judges, once for the statement, whether rows should search first. With changes
-- pending, 2,000 rows of a hierarchy take 78 ms in place of 5 if they never do, and rows of debian-deps 300
-- in place of 9 if they always do.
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

-- name: outcomes
-- For Python: an outcome for each row of the query `pairs`, in the order of its places. With no `pairs`,
-- there is one for the nodes `source` and `target`.
--
-- The outcome is 1 if the source reaches the target, and 0 if not. But it is 2 if the graph has no such
-- source, and 3 if no such target.
{% set source, target = ("wd_asked.source", "wd_asked.target") if pairs else (source, target) %}
WITH {{ sql("trust.in_use", in_trigger=false) }}
{% if pairs %}
, wd_asked AS MATERIALIZED (
    {{ pairs }}
)
SELECT (
{% endif %}
    SELECT CASE
        WHEN wd_pair.source <> wd_pair.target AND {{ sql("reaches.answer", fixed=none) }} THEN 1
        WHEN NOT {{ sql("nodes.has", build="wd_pair.build", node="wd_pair.source") }} THEN 2
        WHEN NOT {{ sql("nodes.has", build="wd_pair.build", node="wd_pair.target") }} THEN 3
        WHEN wd_pair.source = wd_pair.target THEN 1
        ELSE 0
    END
    FROM (
        SELECT (SELECT build FROM wd_in_use) AS build, {{ source }} AS source, {{ target }} AS target
    ) wd_pair
    {{ sql("labels.join", label="wd_source", build="wd_pair.build", node="wd_pair.source") }}
    {{ sql("labels.join", label="wd_target", build="wd_pair.build", node="wd_pair.target") }}
{% if pairs %}
)
FROM wd_asked
ORDER BY wd_asked.place
{% endif %}

-- name: length
-- For explain: the number of nodes that the guided walk of wd_pair goes through, up to :most, or NULL if the
-- labels may not be used.
CASE
    WHEN wd_pair.build = 0 THEN NULL
    WHEN wd_pair.source = wd_pair.target THEN 0
    WHEN {{ sql("labels.verdict") }} IS NOT NULL THEN 0
{% for way in ways %}
    WHEN {{ "NOT " if way == down }}{{ sql("labels.is_up_shorter") }} THEN (
        WITH RECURSIVE {{ sql("reaches.guided_walk", way=way) }}
        SELECT count(*) FROM (SELECT 1 FROM wd_guided WHERE verdict IS NULL LIMIT :most) wd_first
    )
{% endfor %}
END
