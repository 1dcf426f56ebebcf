-- The nodes of a listing that includes its `starts`, each as a source with a NULL target, and then the edges
-- among them. `limit` is the greatest depth, or none. Only with a limit can an edge lead out of the listing.

-- name: query
{% set next = step(way, "wd_inside.node") %}
{% set source, target = ("wd_inside.node", next.node) if way == down else (next.node, "wd_inside.node") %}
WITH wd_inside AS MATERIALIZED (
    {{ sql("listings.query", way=way, starts=starts, include_self=true, limit=limit,
        columns="wd_listed.node AS node") }}
)
SELECT node AS source, NULL AS target FROM wd_inside
UNION ALL
SELECT {{ source }}, {{ target }}
FROM wd_inside
{{ next.join }}
{% if limit %}
-- Inside coalesce, IN is a test of each row, and never the way in which rows are found.
WHERE coalesce({{ next.node }} IN (SELECT node FROM wd_inside), FALSE)
{% endif %}
