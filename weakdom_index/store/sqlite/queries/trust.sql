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
wd_in_use(build) AS (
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
(
    -- VACUUM changes the order of the objects. So each is looked for in the seal, and together they must fill
    -- it.
    SELECT min(instr(wd_graph.seal, entry)) > 0
        AND sum(length(tbl_name) + length(entry) + 2) + 2 = length(wd_graph.seal)
        AND max(place) = max(place * seals)
    FROM wd_object
)
AND (
    wd_graph.schema_changes IS NULL
{% if not in_trigger %}
    OR wd_graph.schema_changes = {{ sql("trust.schema_changes") }}
{% endif %}
)

-- name: objects
-- Defines wd_object, with an entry of the seal for each object. Our triggers count by their names, as their
-- text is long, but for those that seal. The triggers of other graphs do not count. Every query runs this, so
-- it compares names by ranges, which is several times quicker than GLOB, and works out each entry once.
wd_object AS (
    SELECT rowid AS place, tbl_name,
        name BETWEEN 'weakdom_{{ graph.id }}_seal' AND 'weakdom_{{ graph.id }}_seam' AS seals,
        CASE WHEN name BETWEEN 'weakdom_{{ graph.id }}_seal' AND 'weakdom_{{ graph.id }}_seam' THEN sql
            WHEN sql IS NULL OR name BETWEEN 'weakdom_' AND 'weakdom_z' THEN name
            ELSE sql
        END AS entry
    FROM sqlite_master
    WHERE (
            tbl_name = 'weakdom_change' OR tbl_name = 'weakdom_touched'
{% for name in table_names %}
            OR tbl_name = {{ literal(name) }} COLLATE NOCASE
{% endfor %}
        )
        AND (name NOT BETWEEN 'weakdom_0' AND 'weakdom_a' OR name GLOB 'weakdom_{{ graph.id }}_*')
    LIMIT -1 OFFSET 0
)

-- name: seal
-- The seal as it would be now: each entry after the name of its table, with a separator after each. It is
-- NULL if the newest object is not a sealing trigger.
--
-- It begins with two characters for the format. The statements that format 0003 printed would misread
-- today's labels. They do not expect those characters, take the seal for broken, and walk.
(
    SELECT iif(
        max(place) = max(place * seals),
        '4' || char(30) || group_concat(tbl_name || char(31) || entry || char(30), ''),
        NULL
    )
    FROM wd_object
)

-- name: schema_changes
-- A count of the DDL in the whole database that did more than create an object.
(SELECT schema_version - (SELECT count(sql) FROM sqlite_master) FROM pragma_schema_version)
