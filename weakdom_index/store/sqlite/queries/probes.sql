-- SQLite's parts of the race in ../pages.sql.

-- name: prepare
-- Defines wd_reach. It has about the number of nodes in the starts' spans, which is NULL if some are
-- incomplete, and whether a walk finds more nodes than a small listing has, though the labels do not.
--
-- A few starts are asked one by one. The spans of many are united first. SQLite indexes a table of its own
-- making only for equality, so the positions are then divided into as many buckets as there are spans, and
-- wd_bucket lists the spans in each.
--
-- SQLite copies a table's definition at each mention of it, so each table here reads only one before it.
-- Version 3.38 merges even a MATERIALIZED table into its reader, unless it is kept apart.
{% set low, high = "CAST(wd_range.key AS integer)", "wd_range.value" %}
{{ sql("trust.in_use", in_trigger=false) }},
wd_given(build, starts, are_few) AS MATERIALIZED (
    SELECT (SELECT build FROM wd_in_use), json_group_array(node), count(*) <= {{ tuning.FEW_STARTS }}
    FROM wd_origin
),
wd_united AS MATERIALIZED (
    SELECT build, iif(are_few, starts, NULL) AS few_starts,
        CASE WHEN NOT are_few THEN {{ sql("listings.united_spans", way=way) }} END AS spans
    FROM wd_given
    LIMIT -1 OFFSET 0
),
wd_few AS MATERIALIZED (
    SELECT wd_label.*
    FROM wd_united
    CROSS JOIN json_each(few_starts) wd_item
    {{ sql("labels.join", label="wd_label", build="wd_united.build", node="+wd_item.value") }}
),
wd_sized AS MATERIALIZED (
    SELECT build,
        coalesce((
            SELECT sum({{ high }} - {{ low }}) / (SELECT spacing FROM weakdom_build WHERE id = build)
            FROM json_each(spans) wd_range
        ), (
            SELECT iif(min({{ way }}_complete), sum({{ way }}_size), NULL)
            FROM json_each(few_starts) wd_item
            {{ sql("labels.join", label="wd_label", build="wd_united.build", node="+wd_item.value") }}
        )) AS size,
        (SELECT (max({{ high }}) - min({{ low }})) / count(*) + 1 FROM json_each(spans) wd_range)
            AS bucket_width,
        spans
    FROM wd_united
    LIMIT -1 OFFSET 0
),
wd_reach AS MATERIALIZED (
    SELECT build, size, bucket_width, CASE WHEN size >= {{ tuning.SMALL_PAGE_LISTING }} THEN FALSE
        ELSE {{ sql("walks.exceeds", way=way, start="node", source="FROM wd_origin",
            count=tuning.SMALL_PAGE_LISTING) }}
    END AS is_longer
    FROM wd_sized
),
wd_whole(is_whole) AS MATERIALIZED (
    SELECT {{ sql("probes.is_whole", way=way) }}
    FROM wd_given
),
wd_bucket(bucket, low, high, width) AS MATERIALIZED (
    SELECT {{ low }} / bucket_width, {{ low }}, {{ high }}, bucket_width
    FROM wd_sized
    CROSS JOIN json_each(spans) wd_range
    UNION ALL
    SELECT bucket + 1, low, high, width FROM wd_bucket WHERE (bucket + 1) * width < high
)

-- name: is_whole
-- Whether the spans of wd_given's starts are all that they lead to, whatever has changed elsewhere.
{{ sql("graph.is_pending") }}
    AND (SELECT ways FROM weakdom_build WHERE id = wd_given.build) <> '{{ way.back }}'
    AND NOT EXISTS (
        SELECT 1
        FROM json_each(wd_given.starts) wd_item
        {{ sql("labels.join", label="wd_label", build="wd_given.build", node="+wd_item.value") }}
        {{ sql("labels.join_spans", label="wd_label", way=way) }}
        WHERE wd_label.node IS NULL OR EXISTS (
            SELECT 1
            FROM (SELECT 1)
            {{ sql("labels.join_changes", build="wd_given.build", way=way,
                low=sql("labels.low", label="wd_label", way=way),
                high=sql("labels.high", label="wd_label", way=way)) }}
        )
    )

-- name: listing
{{ sql("listings.query", is_nested=true, way=way, include_self=include_self,
    starts=selected_starts("SELECT node FROM wd_origin"), limit=none, columns=columns, only=only,
    kind=kind) }}

-- name: test
-- The `columns` of the `rows` in their order, each with is_kept. The spans decide for an untouched node, and
-- for every node if no changed edge leads on from them.
SELECT {{ columns }}, CASE
    WHEN {{ is_last }} THEN NULL
    WHEN {{ key }} IS NULL THEN FALSE
    WHEN wd_reach.size IS NOT NULL
{% if not include_self %}
        AND {{ key }} NOT IN (SELECT node FROM wd_origin)
{% endif %}
        AND ({{ sql("labels.is_untouched", label="wd_label", way=way) }} OR (SELECT is_whole FROM wd_whole))
    THEN wd_bucket.low IS NOT NULL OR EXISTS (
        SELECT 1
        FROM wd_few
        WHERE {{ sql("labels.covers", label="wd_few", way=way, other="wd_label") }}
    )
    ELSE {{ sql("walks.finds", way=way.back, start=key, most=tuning.PROBED_WALK,
        test="wd_walk.node IN (SELECT node FROM wd_origin)"
            ~ ("" if include_self else " AND wd_walk.node <> " ~ key)) }}
END AS is_kept
FROM (
    {{ rows }}
) wd_row
CROSS JOIN wd_reach
{{ sql("labels.join", label="wd_label", build="wd_reach.build", node=key) }}
LEFT JOIN wd_bucket
    ON wd_bucket.bucket = wd_label.{{ way }}_position / wd_reach.bucket_width
    AND wd_label.{{ way }}_position BETWEEN wd_bucket.low AND wd_bucket.high - 1
LIMIT -1
