-- A graph's edges as a whole.

-- name: sample
-- Of a link's first rows: whether one has a lone end, whether one is a self-loop, and the numbers of sources
-- and of targets.
SELECT count(*) > count(source) OR count(*) > count(target),
    count(*) FILTER (WHERE is_loop) > 0,
    count(DISTINCT source) FILTER (WHERE target IS NOT NULL),
    count(DISTINCT target) FILTER (WHERE source IS NOT NULL)
FROM (
    SELECT {{ link.named("source") }} AS source,
        {{ link.named("target") }} AS target,
        {{ link.is_loop() }} AS is_loop
    FROM {{ link.table }} wd_edge
    WHERE {{ link.belongs() }}
    LIMIT :rows
) first_rows;

-- name: set_importing
UPDATE {{ home }}.weakdom_graph SET importing = :importing WHERE id = {{ graph.id }};

-- name: spellings
-- Each node, and how the table spells it.
SELECT node, {{ sql("graph.spelled", node="wd_every.node") }}
FROM (
    {{ sql("graph.nodes") }}
) wd_every;
