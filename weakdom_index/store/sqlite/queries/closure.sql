-- The rows of a closure table.

-- name: query
-- The source, target and depth of each row of a closure table. `sources` and `targets` are Starts, or none
-- for all nodes. It lists in `way`, and keeps the rows whose other end is wanted.
{% set origins, ends = (sources, targets) if way == down else (targets, sources) %}
WITH wd_origin(node) AS MATERIALIZED (
    SELECT DISTINCT node
    FROM (
        {{ origins.query if origins else sql("graph.nodes") }}
    ) wd_given
    WHERE node IS NOT NULL
),
{{ sql("closure.pairs", way=way, with_depth=with_depth, limit=limit) }}
SELECT origin AS {{ way.near }}, node AS {{ way.far }}, depth
FROM wd_related
{% if ends %}
WHERE node IN (
    {{ ends.query }}
)
{% endif %}
LIMIT -1

-- name: pairs
-- Defines wd_related: each node of the table wd_origin, as origin, with each node that it leads to, itself
-- included. The column depth is NULL unless `with_depth`.
{% if with_depth or limit %}
wd_related(origin, node, depth) AS (
    SELECT wd_origin.node, {{ keys.read("wd_item.key") }}, wd_item.value
    FROM wd_origin
    CROSS JOIN json_each((
        WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=way, start="wd_origin.node",
            limit=limit) }}
        SELECT json_group_object(node || '', {{ sql("walks.depth") }})
        FROM wd_walk
    )) wd_item
    WHERE {{ sql("trust.build") }} >= 0{{ " AND coalesce(%s, 0) >= 0" % limit if limit }}
)
{% else %}
{% set low, high = sql("labels.low", label="wd_own", way=way), sql("labels.high", label="wd_own", way=way) %}
-- Most origins need only a scan of their spans, which takes less to set up than a whole listing. For 2,000
-- leaves of a tree, that is 9 ms in place of 27.
wd_once(build) AS MATERIALIZED (
    SELECT coalesce(max(id), 0)
    FROM weakdom_build
    WHERE id = {{ sql("trust.build") }} AND ways <> '{{ way.back }}'
),
wd_each AS MATERIALIZED (
    SELECT wd_origin.node AS origin, wd_once.build, wd_own.*, wd_own.{{ way }}_complete AND NOT EXISTS (
        SELECT 1
        FROM (SELECT 1)
        {{ sql("labels.join_spans", label="wd_own", way=way) }}
        {{ sql("labels.join_changes", build="wd_own.build_id", way=way, low=low, high=high) }}
    ) AS is_whole
    FROM wd_once
    CROSS JOIN wd_origin
    {{ sql("labels.join", label="wd_own", build="wd_once.build", node="wd_origin.node") }}
    WHERE {{ sql("walks.is_rare", test="wd_origin.node IS NOT NULL") }}
),
wd_given(build, origin, starts) AS (
    SELECT build, origin, json_array(origin) FROM wd_each WHERE NOT coalesce(is_whole, FALSE)
),
{{ sql("listings.plan", way=way, many=false) }},
{{ sql("listings.found", way=way) }},
wd_related(origin, node, depth) AS (
    SELECT wd_own.origin, +wd_found.node, NULL
    FROM wd_each wd_own
    {{ sql("labels.join_spans", label="wd_own", way=way) }}
    CROSS {{ sql("labels.join_range", build="wd_own.build_id", way=way, low=low, high=high) }}
    WHERE wd_own.is_whole
    UNION ALL
    SELECT origin, node, NULL FROM wd_listed
)
{% endif %}
