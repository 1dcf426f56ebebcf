-- What is pending, and what it costs.

-- name: counts
-- The changes, those that add an edge, the resets, whether every row's marks are trusted, and the age of the
-- oldest row in seconds.
SELECT count(*) FILTER (WHERE kind <> '*'),
    count(*) FILTER (WHERE kind = '+' AND source IS NOT NULL AND target IS NOT NULL),
    count(*) FILTER (WHERE kind = '*'),
    count(*) FILTER (
        WHERE edition < (SELECT trusted FROM {{ home }}.weakdom_graph WHERE id = {{ graph.id }})
    ) = 0,
    coalesce({{ sql("log.now") }} - min(logged_at), 0)
FROM {{ home }}.weakdom_change
WHERE graph_id = {{ graph.id }} AND kind <> '=';

-- name: ranges
SELECT way, low, high
FROM {{ home }}.weakdom_touched
WHERE build_id = :build
ORDER BY way, low;

-- name: additions
SELECT source, target
FROM {{ home }}.weakdom_change
WHERE graph_id = {{ graph.id }} AND kind = '+' AND source IS NOT NULL AND target IS NOT NULL
ORDER BY id
LIMIT 1 OFFSET :place;

-- name: changes_since
-- The log, and the history after :edition. For each row whose id is not among :known, also whether its edge,
-- its source and its target exist. The ends of a reset mean nothing, and may be no keys at all.
{% set source, target = keys.read("wd_change.source"), keys.read("wd_change.target") %}
SELECT CAST(id AS text), kind, source, target,
    CASE WHEN is_new THEN {{ sql("graph.has_edge", source=source, target=target) }} END,
    CASE WHEN is_new THEN {{ sql("graph.has_node", node=source) }} END,
    CASE WHEN is_new THEN {{ sql("graph.has_node", node=target) }} END,
    graph_id > 0 AS is_pending
FROM (
    SELECT *, kind <> '*' AND id NOT IN (
        SELECT id FROM {{ home }}.weakdom_change WHERE {{ sql("log.is_among", ids=":known") }}
    ) AS is_new
    FROM {{ home }}.weakdom_change
    WHERE graph_id = {{ graph.id }} AND kind <> '=' OR graph_id = -{{ graph.id }} AND edition > :edition
) wd_change
ORDER BY wd_change.id;

-- name: has_edition
-- Whether the catch-up that made :edition is in the history, and so was not rolled back.
SELECT EXISTS (
    SELECT 1 FROM {{ home }}.weakdom_change WHERE graph_id = -{{ graph.id }} AND edition = :edition
);

-- name: is_marked
-- Whether the far end of every changed edge is touched.
SELECT NOT EXISTS (
{% for way in ways %}
    {{ "UNION ALL " if not loop.first }}SELECT 1
    FROM {{ home }}.weakdom_change wd_change
    {{ sql("labels.join", label="wd_label", build="wd_change.build_id",
        node=keys.read("wd_change." ~ way.far)) }}
    WHERE wd_change.graph_id = {{ graph.id }} AND wd_change.{{ way.near }} IS NOT NULL
        AND {{ sql("labels.is_untouched", label="wd_label", way=way) }}
{% endfor %}
);
