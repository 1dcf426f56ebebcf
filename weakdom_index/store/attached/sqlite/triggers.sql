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

-- name: log
-- Logs `row` as a change of this `kind`, if it belongs to the graph and passes `test`. If `row` is no
-- trigger's row, `source` finds it. A key that cannot be spelled without JSON functions is logged as a reset.
{% set source = source | default %}
INSERT INTO weakdom_change (graph_id, kind, source, target)
SELECT {{ graph.id }},
{% if link.has_controls(row) %}
    (SELECT iif({{ link.has_controls(row) | join(" OR ") }}, '*', '{{ kind }}') {{ source }}),
{% else %}
    '{{ kind }}',
{% endif %}
    (SELECT {{ link.named("source", row, without_json=true) }} {{ source }}),
    (SELECT {{ link.named("target", row, without_json=true) }} {{ source }})
FROM {{ sql("triggers.stand_ins", columns=columns, aliases=aliases) }}
WHERE (SELECT {{ link.belongs(row) }} AND {{ test | default("TRUE") }} {{ source }})
    AND EXISTS (SELECT 1 FROM weakdom_graph WHERE id = {{ graph.id }})

-- name: log_conflicts
-- REPLACE deletes the rows that stand in its way, and does not fire their triggers. So they are logged
-- beforehand as perhaps gone, which is harmless if they stay. `rows` are the trigger's own rows.
{% for conflict in watch.conflicts %}
{% set test %}
{% for row in rows %}
{{ "AND " if not loop.first }}NOT {{ sql("triggers.is_same_edge", link=link, one="wd_edge", other=row) }}
{% endfor %}
{% endset %}
{% set source %}
FROM {{ link.table }} wd_edge WHERE {{ conflict.condition }}
{% if conflict.row %}
LIMIT {{ sql("triggers.has_index", conflict=conflict) }}
{% endif %}
{% endset %}
{{ sql("triggers.log", link=link, kind="-", row="wd_edge", test=test, source=source, columns=conflict.columns,
    aliases=rows + ["wd_edge"]) }};
{% endfor %}
{% if watch.defaulted %}
-- A NULL that REPLACE turns into a default could meet any row.
INSERT INTO weakdom_change (graph_id, kind)
SELECT {{ graph.id }}, '*'
FROM {{ sql("triggers.stand_ins", columns=watch.defaulted, aliases=["NEW"]) }}
WHERE (SELECT NEW.{{ watch.defaulted | map("quote") | join(" IS NULL OR NEW.") }} IS NULL);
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
    SELECT {{ sql("reaches.expression", in_trigger=true, source="wd_new.target", target="wd_new.source",
        fixed=none) }}
) END;
{% endif %}

-- name: columns_read
{{ its_links | sum(attribute="column_names", start=[]) | unique | map("quote") | join(", ") }}

-- name: delete
CREATE TRIGGER {{ prefix }}delete{{ suffix }} BEFORE DELETE ON {{ link.table }}
BEGIN
    {{ sql("triggers.log", link=link, kind="-", row="OLD", columns=link.column_names, aliases=["OLD"]) }};
END;

-- name: before_insert
CREATE TRIGGER {{ prefix }}replace_insert{{ suffix }} BEFORE INSERT ON {{ link.table }}
BEGIN
    {{ sql("triggers.log_conflicts", link=link, watch=watch, rows=["NEW"]) or "SELECT 1;" }}
END;

-- name: insert
CREATE TRIGGER {{ prefix }}insert{{ suffix }} AFTER INSERT ON {{ link.table }}
BEGIN
    {{ sql("triggers.log", link=link, kind="+", row="NEW", columns=link.column_names, aliases=["NEW"]) }};
    {{ sql("triggers.guard", link=link) }}
END;

-- name: before_update
{% set changed = "NOT " ~ sql("triggers.is_same_edge", link=link, one="OLD", other="NEW") %}
CREATE TRIGGER {{ prefix }}replace_update{{ suffix }} BEFORE UPDATE {{ watch.update_of }} ON {{ link.table }}
BEGIN
{% if watch.inputs %}
    -- Generated columns are computed here from just the columns that a trigger names.
    SELECT (SELECT NEW.{{ watch.inputs | map("quote") | join(" IS NULL OR NEW.") }} IS NULL)
    FROM {{ sql("triggers.stand_ins", columns=watch.inputs, aliases=["NEW"]) }};
{% endif %}
    {{ sql("triggers.log", link=link, kind="-", row="OLD", test=changed, columns=link.column_names,
        aliases=["OLD", "NEW"]) }};
    {{ sql("triggers.log_conflicts", link=link, watch=watch, rows=["OLD", "NEW"]) }}
END;

-- name: update
CREATE TRIGGER {{ prefix }}update{{ suffix }} AFTER UPDATE {{ watch.update_of }} ON {{ link.table }}
WHEN (
    SELECT (SELECT NOT {{ sql("triggers.is_same_edge", link=link, one="OLD", other="NEW") }})
    FROM {{ sql("triggers.stand_ins", columns=link.column_names, aliases=["OLD", "NEW"]) }}
)
BEGIN
    {{ sql("triggers.log", link=link, kind="+", row="NEW", columns=link.column_names, aliases=["NEW"]) }};
    {{ sql("triggers.guard", link=link) }}
END;
