-- The statements behind StoredGraph's query methods. Each is one statement, and so sees one snapshot.
-- :source and :target are keys as text, and :starts and :pairs are JSON arrays of such.

-- name: reaches
{{ sql("reaches.outcomes", pairs=none, source=keys.read(":source"), target=keys.read(":target")) }};

-- name: reaches_many
{{ sql("reaches.outcomes", pairs=sql("json_keys.pairs", array=":pairs", spell=keys.normal)) }};

-- name: contains
SELECT {{ sql("nodes.query", node=keys.read(":source")) }};

-- name: explain
-- The outcome, whether changes are pending, whether the coordinates rule out a path, and reaches.length.
SELECT ({{ sql("lookups.reaches") }}),
    {{ sql("graph.is_pending") }},
    {{ sql("labels.are_apart") }},
    {{ sql("reaches.length") }}
FROM {{ sql("lookups.pair") }};

-- name: search_length
SELECT {{ sql("reaches.length") }}
FROM {{ sql("lookups.pair") }};

-- name: pair
(
    SELECT {{ sql("trust.build") }} AS build,
        {{ keys.normal("CAST(:source AS text)") }} AS source,
        {{ keys.normal("CAST(:target AS text)") }} AS target
    LIMIT 1
) wd_pair
{{ sql("labels.join", label="wd_source", build="wd_pair.build", node="wd_pair.source") }}
{{ sql("labels.join", label="wd_target", build="wd_pair.build", node="wd_pair.target") }}

-- name: path_edges
{{ sql("between.path_edges", source=keys.read(":source"), target=keys.read(":target")) }};

-- name: normal
-- The nodes of :starts or, if `spelled`, those keys as the table spells them.
SELECT {{ sql("graph.spelled", node="wd_given.node") if spelled else "wd_given.node" }}
FROM (
    {{ sql("json_keys.nodes", array=":starts") }}
) wd_given
ORDER BY wd_given.place;

-- name: with_unknown
-- The `columns` of `query`, which are two, or three if it `has_edges`. After them comes a row of NULL and a
-- place for each key of :starts that the graph lacks.
SELECT {{ columns }}
FROM (
    {{ query }}
) wd_answer
UNION ALL
SELECT NULL, wd_given.place{{ ", NULL" if has_edges is defined }}
FROM (
    {{ sql("json_keys.nodes", array=":starts") }}
) wd_given
WHERE NOT {{ sql("nodes.query", node="wd_given.node") }}

-- name: listing
-- The nodes of a listing or, if `counted`, their number. With a `kind`, those of other kinds may be missing.
{% set query = sql("listings.query", way=way, include_self=include_self, columns="wd_listed.node",
    starts=listed_starts(":starts") if many else one_start(keys.read(":source")),
    limit="CAST(:limit AS integer)" if limited else none, kind=kind | default(none)) %}
{{ sql("lookups.with_unknown", query=query, columns="count(*), 0" if counted else "node, 0") }};

-- name: depths
{% set query = sql("depths.query", way=way, start=keys.read(":source"), limit="CAST(:limit AS integer)") %}
{{ sql("lookups.with_unknown", query=query, columns="node, depth") }};

-- name: distance
-- It is -1 where there is no path.
{% set query = sql("distance.query", source=keys.read(":source"), target=keys.read(":target")) %}
{{ sql("lookups.with_unknown", query=query, columns="coalesce(distance, -1), 0") }};

-- name: between
{% set query = sql("between.query", source=keys.read(":source"), target=keys.read(":target")) %}
{{ sql("lookups.with_unknown", query=query, columns="node, 0") }};

-- name: common
-- `name` is common_ancestors or lowest.
{% set query = sql(name ~ ".query", starts=listed_starts(":starts")) %}
{{ sql("lookups.with_unknown", query=query, columns="node, 0") }};

-- name: subgraph
{% set query = sql("subgraph.query", way=way, starts=listed_starts(":starts"),
    limit="CAST(:limit AS integer)" if limited else none) %}
{{ sql("lookups.with_unknown", query=query, columns="source, 0, target", has_edges=true) }};
