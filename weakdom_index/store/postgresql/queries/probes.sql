-- PostgreSQL's parts of the race in ../pages.sql. Walks stay inside functions, where they do not add to the
-- estimated cost of the user's statement, which would make PostgreSQL compile it.

-- name: prepare
-- Defines wd_reach. It has the starts' spans and their size, and whether a walk finds more nodes
-- than a small listing has, though the labels do not. The starts are the keys of a JSON object, for quick
-- lookups.
wd_reach AS MATERIALIZED (
    SELECT wd_given.*, wd_own.spans, wd_own.size,
        CASE WHEN wd_own.size >= {{ tuning.SMALL_PAGE_LISTING }} THEN FALSE
            ELSE {{ own }}is_long_{{ way }}(wd_given.starts)
        END AS is_longer
    FROM (
        SELECT {{ sql("trust.build") }} AS build, array_agg(node) AS starts,
            jsonb_object_agg(node, TRUE) AS start_set
        FROM wd_origin
    ) wd_given
    CROSS JOIN {{ home }}.weakdom_reach_{{ way }}(wd_given.build, wd_given.starts) wd_own
)

-- name: listing
-- The limit changes nothing, but the planner cannot read it, and so expects few nodes. It then fetches their
-- rows by an index, which costs what they do, and does not scan the user's table.
SELECT {{ columns }}
FROM {{ sql("listings.of", way=way, build="(SELECT build FROM wd_reach)",
    array="(SELECT starts FROM wd_reach)", include_self=include_self, limit=none, kind=kind) }} wd_listed
WHERE {{ only }}
LIMIT (SELECT CAST(NULL AS bigint))

-- name: test
-- The `columns` of the `rows` in their order, each with is_kept. The spans decide for an untouched node, and
-- for every node if no changed edge leads on from them.
SELECT {{ columns }}, CASE WHEN {{ is_last }} THEN NULL WHEN {{ key }} IS NULL THEN FALSE ELSE coalesce(
    (
        SELECT wd_label.{{ way }}_position <@ ANY (CAST((SELECT spans FROM wd_reach) AS int4multirange[]))
        FROM {{ home }}.weakdom_label wd_label
        WHERE wd_label.build_id = (SELECT build FROM wd_reach) AND wd_label.node = {{ key }}
            AND ({{ sql("labels.is_untouched_in_bulk", label="wd_label", way=way,
                build="(SELECT build FROM wd_reach)") }}
                OR (SELECT {{ own }}is_whole_{{ way }}(build, starts, spans) FROM wd_reach))
{% if not include_self %}
            AND NOT jsonb_exists((SELECT start_set FROM wd_reach), wd_label.node)
{% endif %}
    ),
    {{ own }}is_led_to_{{ way }}(
        {{ key }}, (SELECT start_set FROM wd_reach), {{ truth(include_self) }})
) END AS is_kept
FROM (
    {{ rows }}
) wd_row
OFFSET 0

-- name: is_long (for each graph and way)
CREATE OR REPLACE FUNCTION {{ own }}is_long_{{ way }}(wd_starts text[])
RETURNS boolean
{{ sql("functions.options") }}
AS $$
BEGIN
    RETURN {{ sql("walks.exceeds", way=way, start=keys.exact("wd_start"),
        source="FROM unnest(wd_starts) wd_start", count=tuning.SMALL_PAGE_LISTING) }};
END
$$;

-- name: is_led_to (for each graph and way)
-- Whether one of the starts leads to the node, or NULL if a short walk back does not tell.
CREATE OR REPLACE FUNCTION {{ own }}is_led_to_{{ way }}(
    wd_node text, wd_starts jsonb, wd_include_self boolean
)
RETURNS boolean
{{ sql("functions.options") }}
AS $$
BEGIN
    RETURN {{ sql("walks.finds", way=way.back, start=keys.exact("wd_node"), most=tuning.PROBED_WALK,
        test="wd_starts ? wd_walk.node AND (wd_include_self OR wd_walk.node <> wd_node)") }};
END
$$;

-- name: reach (for each way)
-- For a probe: some sets of spans that together are the starts', and about the number of nodes in them. Both
-- are NULL if no start has spans, or some are incomplete. Only the spans of many starts are worth uniting.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_reach_{{ way }}(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange[], OUT size bigint
)
{{ sql("functions.options") }}
AS $$
BEGIN
    IF cardinality(wd_starts) <= {{ tuning.FEW_STARTS }} THEN
        SELECT array_agg({{ way }}_spans), sum({{ way }}_size)
        INTO spans, size
        FROM {{ home }}.weakdom_label
        WHERE build_id = wd_build_id AND node = ANY (wd_starts COLLATE "C")
        HAVING bool_and({{ way }}_complete);
    ELSE
        SELECT ARRAY[wd_own.spans], wd_own.size
        INTO spans, size
        FROM {{ home }}.weakdom_spans_{{ way }}(wd_build_id, wd_starts) wd_own
        WHERE wd_own.spans IS NOT NULL;
    END IF;
END
$$;
