-- Whether a query may use the labels at all. If not, it walks the edges, which is always exact.
--
-- It may while every change in the log has marked the nodes that it touches, and the *seal* vouches that the
-- log has missed no write. The rule of the seal is this: what sqlite_master says of the graph's tables and of
-- the log is what it said when they were sealed, and none of it is newer than the trigger that seals them. So
-- any DDL on those tables means walking until the next build, and other DDL means nothing.
--
-- wd_graph is the graph's row of weakdom_graph.

-- name: build
-- The build whose labels may be used, or 0, found once for the statement.
(
    WITH {{ sql("trust.in_use", in_trigger=false) }}
    SELECT build FROM wd_in_use
)

-- name: in_use
-- Defines wd_in_use, whose one row has that build. It is an error if the graph is gone, and a bad JSON path
-- is the only way in which a query can raise one. A trigger walks the edges instead.
{{ sql("trust.objects") }},
wd_judged(build) AS (
    SELECT CASE
        WHEN wd_graph.current_build IS NULL OR EXISTS (
            SELECT 1
            FROM weakdom_change INDEXED BY weakdom_change_down
            WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build
        ) THEN 0
        WHEN {{ sql("trust.is_sealed", in_trigger=in_trigger) }} THEN wd_graph.current_build
        ELSE 0
    END
    FROM weakdom_graph wd_graph
    WHERE wd_graph.id = {{ graph.id }} AND wd_graph.name = {{ literal(graph.name) }}
),
wd_in_use(build) AS MATERIALIZED (
{% if in_trigger %}
    SELECT coalesce(max(build), 0)
{% else %}
    SELECT coalesce(max(build), json_extract('{}',
        'weakdom: no graph with the id {{ graph.id }}; if it was attached again, print its statements again'))
{% endif %}
    FROM wd_judged
)

-- name: is_sealed
-- One change leaves no trace in sqlite_master: dropping a table's last columns and adding the same again.
-- Where that could befall a column that we read, the graph has a number in schema_changes, and that must hold
-- too. A trigger may not read the pragma behind it.
wd_graph.seal = (SELECT seal FROM wd_present)
AND (
    wd_graph.schema_changes IS NULL
{% if not in_trigger %}
    OR wd_graph.schema_changes = {{ sql("trust.schema_changes") }}
{% endif %}
)

-- name: objects
-- Defines wd_present, which has the seal as it would be now. That is NULL if the newest object is not a
-- sealing trigger. Our other triggers count by their names, as their text is long, and those of other graphs
-- do not count.
wd_object AS (
    SELECT rowid AS place, name,
        tbl_name || char(31) || iif(name GLOB 'weakdom_*' AND name NOT GLOB '*_seal*', name, sql) AS entry
    FROM sqlite_master
    WHERE tbl_name COLLATE NOCASE
            IN ('weakdom_change', 'weakdom_touched', {{ table_names | map("literal") | join(", ") }})
        AND (name GLOB 'weakdom_{{ graph.id }}_*' OR name NOT GLOB 'weakdom_[0-9]*')
    ORDER BY name
),
wd_present(seal) AS (
    SELECT iif(
        max(place) = max(place) FILTER (WHERE name GLOB 'weakdom_{{ graph.id }}_seal*'),
        group_concat(entry, char(30)),
        NULL
    )
    FROM wd_object
)

-- name: schema_changes
-- A count of the DDL in the whole database that did more than create an object.
(SELECT schema_version - (SELECT count(sql) FROM sqlite_master) FROM pragma_schema_version)
