-- Each question as a query, for lookups.sql, for graph.sql's expressions and for the printed statements. On
-- SQLite the whole query is written out. postgresql/ask.sql has the same names, and the same columns.
--
-- `starts` is a Starts (starts.py). A query that needs no label still asks for the build, and so fails once
-- the graph is gone.

-- name: listing
-- `columns` is a select list in terms of wd_listed.node, and `only` a condition on that.
{{ sql("listings.nodes", is_nested=false, way=way, starts=starts, include_self=include_self,
    limit=limit, columns=columns, only=only | default("TRUE")) }}

-- name: depths
{{ sql("listings.depths", way=way, start=start, limit=limit) }}
    AND {{ sql("trust.build") }} >= 0

-- name: distance
{{ sql("questions.distance", build=sql("trust.build"), source=source, target=target) }}

-- name: between
{% set box = sql("questions.box", build=sql("trust.build"), source=source, target=target) %}
{{ sql("questions.between", box=box) }}

-- name: path_edges
{% set box = sql("questions.box", build=sql("trust.build"), source=source, target=target) %}
{{ sql("questions.path_edges", box=box) }}

-- name: common_ancestors
{{ sql("common.ancestors", build=sql("trust.build"), starts=starts.query) }}

-- name: lowest_common_ancestors
{{ sql("common.lowest", build=sql("trust.build"), starts=starts.query) }}

-- name: extremes
-- `name` is roots or leaves.
SELECT node
FROM (
    {{ sql("questions.extremes", nodes=sql("graph.nodes"), end="target" if name == "roots" else "source") }}
)
WHERE {{ sql("trust.build") }} >= 0

-- name: closure
-- The source, target and depth of each row of a closure table. `sources` and `targets` are Starts, or none
-- for all nodes. It lists in `way`, and keeps the rows whose other end is wanted.
{% set origins, ends = (sources, targets) if way == down else (targets, sources) %}
WITH {{ sql("common.starts", starts=origins.query if origins else sql("graph.nodes")) }},
{{ sql("listings.pairs", way=way, build=sql("trust.build"), with_depth=with_depth, limit=limit) }}
SELECT origin AS {{ way.near }}, node AS {{ way.far }}, depth
FROM wd_related
{% if ends %}
WHERE node IN (
    {{ ends.query }}
)
{% endif %}
LIMIT -1
