-- The triggers that log each write to the table of one `link`, in the writer's transaction. Their names begin
-- with `prefix` and end with `suffix`.
--
-- Without the guard, nothing here may make a write or a migration of the user's fail. What goes is logged
-- before the write, and what comes is logged after it by the newest trigger, which SQLite runs first. So no
-- trigger of the user's can stop a statement between a write and its log.
--
-- `watch` is a Watch of replace_conflicts.py. An UPDATE fires these only if it sets one of `watch.update_of`.

-- name: stand_ins
-- SQLite refuses to drop a column that a trigger names, unless that name can still be found in an outer
-- query. So each statement selects from a row of zeros with the same aliases, and reads the real row in
-- subqueries.
{% set zeros = "0 AS " ~ columns | map("quote") | join(", 0 AS ") %}
{% for alias in aliases %}
{{ "NATURAL JOIN " if not loop.first }}(SELECT {{ zeros }}) {{ alias }}
{% endfor %}

-- name: is_same_edge
-- Whether the rows `one` and `other` give the same edge or node.
(
{% for column in link.key_columns %}
    {{ one }}.{{ column }} IS {{ other }}.{{ column }} AND
{% endfor %}
    ({{ link.belongs(one) }}) IS ({{ link.belongs(other) }})
)

-- name: read
-- The `value` of a subquery that may name the `columns` of the rows `aliases`.
(
    SELECT (SELECT {{ value }})
    FROM {{ sql("triggers.stand_ins", columns=columns, aliases=aliases) }}
)

-- name: change
-- The columns of the log for `row`, as a change of this `kind`. If `row` is no trigger's row, `source` finds
-- it. A key that cannot be spelled without JSON functions is logged as a reset.
{% set rows = {"columns": columns, "aliases": aliases} %}
{{ graph.id }},
{% if link.free_texts(row) %}
{% set has_controls = " GLOB '*[' || char(1) || '-' || char(31) || ']*'" %}
{% set is_odd = link.free_texts(row) | join(has_controls ~ " OR ") ~ has_controls %}
{{ sql("triggers.read", value="iif(%s, '*', '%s') %s" % (is_odd, kind, source), **rows) }},
{% else %}
'{{ kind }}',
{% endif %}
{{ sql("triggers.read", value=link.named("source", row, without_json) ~ " " ~ source, **rows) }},
{{ sql("triggers.read", value=link.named("target", row, without_json) ~ " " ~ source, **rows) }}

-- name: log
-- Logs a trigger's own `row`. With VALUES, SQLite needs no temporary table, so the trigger's WHEN makes the
-- test.
INSERT INTO weakdom_change (graph_id, kind, source, target)
VALUES (
    {{ sql("triggers.change", link=link, kind=kind, row=row, source="", columns=link.column_names,
        aliases=[row]) }}
)

-- name: new_change
{{ sql("triggers.change", link=link, kind="+", row="NEW", source="", columns=link.column_names,
    aliases=["NEW"]) }}

-- name: is_logged
-- Whether a trigger's own `row` belongs to the graph and, for an UPDATE, `is_changed` in what we read.
{% set changed = sql("triggers.is_same_edge", link=link, one="OLD", other="NEW") %}
{{ sql("triggers.read", value=link.belongs(row) ~ (" AND NOT " ~ changed if is_changed else ""),
    columns=link.column_names, aliases=["OLD", "NEW"] if is_changed else [row]) }}

-- name: in_the_way
-- The rest of a SELECT for the row wd_edge that the trigger's new row would meet in `conflict`.
FROM {{ link.table }} wd_edge WHERE {{ conflict.condition }}
{% if conflict.row %}
LIMIT {{ sql("triggers.has_index", conflict=conflict) }}
{% endif %}

-- name: is_pushed_out
-- Whether that row is there, and is another edge of the graph than the trigger's own `rows`.
{% set value %}
{{ link.belongs() }}
{% for row in rows %}
AND NOT {{ sql("triggers.is_same_edge", link=link, one="wd_edge", other=row) }}
{% endfor %}
{{ sql("triggers.in_the_way", link=link, conflict=conflict) }}
{% endset %}
{{ sql("triggers.read", value=value, columns=conflict.columns, aliases=rows + ["wd_edge"]) }}

-- name: gets_default
-- Whether the new row has a NULL that REPLACE would turn into a default, which could meet any row.
{{ sql("triggers.read", value="NEW.%s IS NULL" % (watch.defaulted | map("quote") | join(" IS NULL OR NEW.")),
    columns=watch.defaulted, aliases=["NEW"]) if watch.defaulted else "FALSE" }}

-- name: log_conflicts
-- REPLACE deletes the rows that stand in its way, and does not fire their triggers. So they are logged
-- beforehand as perhaps gone, which is harmless if they stay. `rows` are the trigger's own rows.
{% for conflict in watch.conflicts %}
INSERT INTO weakdom_change (graph_id, kind, source, target)
SELECT {{ sql("triggers.change", link=link, kind="-", row="wd_edge", columns=conflict.columns,
    aliases=rows + ["wd_edge"], source=sql("triggers.in_the_way", link=link, conflict=conflict)) }}
WHERE {{ sql("triggers.is_pushed_out", link=link, conflict=conflict, rows=rows) }};
{% endfor %}
{% if watch.defaulted %}
INSERT INTO weakdom_change (graph_id, kind)
SELECT {{ graph.id }}, '*'
WHERE {{ sql("triggers.gets_default", watch=watch) }};
{% endif %}

-- name: has_index
-- 1 while the unique index of `conflict` is there, and else 0. Without it, each write would scan the table.
coalesce(
    (SELECT 1 FROM sqlite_master WHERE rowid = {{ conflict.row }} AND name = {{ literal(conflict.key) }}),
    (SELECT 1 FROM sqlite_master WHERE name = {{ literal(conflict.key) }}),
    0
)

-- name: guard
-- Fails the statement if the new row closes a cycle. Before SQLite 3.47 the message must be a fixed text.
--
-- When a table or a column is renamed, SQLite rewrites the triggers that name it, but fails within a walk
-- that depends on an outer query. So the new row and each table are read outside the walks, as wd_new and
-- wd_table, and the walks read a stand-in that keeps the table's old names.
{% if graph.guard_cycles %}
{% set tables = links | groupby("table", case_sensitive=true) %}
{% for table, its_links in tables %}
{{ "WITH" if loop.first else "," }} wd_table_{{ loop.index }} AS NOT MATERIALIZED (
    SELECT {{ sql("triggers.columns_read", its_links=its_links) }} FROM {{ table }}
)
{% endfor %}
SELECT RAISE(ABORT, {{ literal(refusal) }})
FROM (SELECT {{ link.node("source", "NEW") }} AS source, {{ link.node("target", "NEW") }} AS target) wd_new
WHERE CASE WHEN {{ link.is_edge("NEW") }} THEN (
{% for table, its_links in tables %}
    {{ "WITH" if loop.first else "," }} {{ table }}({{ sql("triggers.columns_read", its_links=its_links) }})
        AS NOT MATERIALIZED (SELECT * FROM wd_table_{{ loop.index }})
{% endfor %}
    SELECT {{ sql("reaches.query", in_trigger=true, source="wd_new.target", target="wd_new.source",
        fixed=none) }}
) END;
{% endif %}

-- name: columns_read
{{ its_links | sum(attribute="column_names", start=[]) | unique | map("quote") | join(", ") }}

-- name: delete
CREATE TRIGGER {{ prefix }}delete{{ suffix }} BEFORE DELETE ON {{ link.table }}
WHEN {{ sql("triggers.is_logged", link=link, row="OLD", is_changed=false) }}
BEGIN
    {{ sql("triggers.log", link=link, kind="-", row="OLD") }};
END;

-- name: before_insert
CREATE TRIGGER {{ prefix }}replace_insert{{ suffix }} BEFORE INSERT ON {{ link.table }}
WHEN {{ sql("triggers.gets_default", watch=watch) }}
{% for conflict in watch.conflicts %}
    OR {{ sql("triggers.is_pushed_out", link=link, conflict=conflict, rows=["NEW"]) }}
{% endfor %}
BEGIN
    {{ sql("triggers.log_conflicts", link=link, watch=watch, rows=["NEW"]) or "SELECT 1;" }}
END;

-- name: insert
CREATE TRIGGER {{ prefix }}insert{{ suffix }} AFTER INSERT ON {{ link.table }}
WHEN {{ sql("triggers.is_logged", link=link, row="NEW", is_changed=false) }}
BEGIN
    {{ sql("triggers.log", link=link, kind="+", row="NEW") }};
    {{ sql("triggers.guard", link=link) }}
END;

-- name: before_update
CREATE TRIGGER {{ prefix }}replace_update{{ suffix }} BEFORE UPDATE {{ watch.update_of }} ON {{ link.table }}
BEGIN
{% if watch.inputs %}
    -- Generated columns are computed here from just the columns that a trigger names.
    SELECT (SELECT NEW.{{ watch.inputs | map("quote") | join(" IS NULL OR NEW.") }} IS NULL)
    FROM {{ sql("triggers.stand_ins", columns=watch.inputs, aliases=["NEW"]) }};
{% endif %}
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT {{ sql("triggers.change", link=link, kind="-", row="OLD", source="", columns=link.column_names,
        aliases=["OLD"]) }}
    WHERE {{ sql("triggers.is_logged", link=link, row="OLD", is_changed=true) }};
    {{ sql("triggers.log_conflicts", link=link, watch=watch, rows=["OLD", "NEW"]) }}
    -- The actions of foreign keys run between the write and the trigger after it, and can stop the statement.
    -- So what comes is logged here too.
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT {{ sql("triggers.new_change", link=link) }}
    WHERE {{ sql("triggers.is_logged", link=link, row="NEW", is_changed=true) }};
END;

-- name: update
CREATE TRIGGER {{ prefix }}update{{ suffix }} AFTER UPDATE {{ watch.update_of }} ON {{ link.table }}
WHEN {{ sql("triggers.is_logged", link=link, row="NEW", is_changed=true) }}
BEGIN
    -- The row may have turned out otherwise than the trigger before it saw.
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT {{ sql("triggers.new_change", link=link) }}
    WHERE (SELECT graph_id, kind, source, target FROM weakdom_change ORDER BY id DESC LIMIT 1) IS NOT (
        {{ sql("triggers.new_change", link=link) }}
    );
    {{ sql("triggers.guard", link=link) }}
END;
