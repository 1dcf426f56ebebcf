{# Triggers that log each write to an attached table, in the writer's transaction. Nothing here may make a
   write or a migration of the user's fail: where a trigger cannot tell what changed, it logs a reset. #}

{% set t = use("terms") %}
{% set trust = use("trust") %}
{% set guard = use("guard") %}

{% set name = "weakdom_" ~ graph.id ~ "_" %}
{% set relation = "to_regclass(" ~ literal(e.table) ~ ")" %}

{% macro drop() %}
{% if pg %}
DROP FUNCTION IF EXISTS {{ ours }}{{ graph.id }}_log() CASCADE{{ p("end") }}
{% else %}
{% for event in ("insert", "delete", "update", "replace_insert", "replace_update") %}
DROP TRIGGER IF EXISTS {{ name }}{{ event }}{{ p("end") }}
{% endfor %}
{% endif %}
{% endmacro %}

{# PostgreSQL. The function runs as its owner, so that writers need no right on the log. Whoever adds a partition
   must be able to put it on that, so anyone can put it on any table: it looks at no row of another. #}
{% macro create_function() %}
{% set body %}
#variable_conflict use_column
DECLARE
    wd_gone text[];
    wd_come text[];
    wd_reset boolean := TG_OP = 'TRUNCATE';
    wd_in_place boolean := TG_RELID = {{ relation }};
    wd_home text;
    wd_refusal text;
BEGIN
    IF NOT wd_in_place THEN wd_in_place := {{ relation }} IN (SELECT pg_partition_ancestors(TG_RELID)); END IF;
    IF wd_in_place IS NOT TRUE OR to_regclass({{ literal(ours ~ "graph") }}) IS NULL THEN
        SELECT CAST(pronamespace AS regnamespace) INTO wd_home FROM pg_trigger JOIN pg_proc f ON f.oid = tgfoid WHERE tgrelid = TG_RELID AND tgname = TG_NAME;
        IF to_regclass(wd_home || '.weakdom_graph') IS NOT NULL THEN
            EXECUTE format('INSERT INTO %1$s.weakdom_change (graph_id, kind) SELECT id, ''*'' FROM %1$s.weakdom_graph 
                WHERE id = {{ graph.id }} AND (relation = $1 OR relation IN (SELECT pg_partition_ancestors($1)))', wd_home) USING TG_RELID;
        END IF;
        RETURN NULL;
    END IF;
    BEGIN
    {% for row, verb, edge in (("OLD", "DELETE", "wd_gone"), ("NEW", "INSERT", "wd_come")) %}
        IF TG_OP IN ('{{ verb }}', 'UPDATE') AND {{ e.belongs(row) }} THEN {{ edge }} := ARRAY[{{ e.named(row, "source") }}, {{ e.named(row, "target") }}]; END IF;
    {% endfor %}
    EXCEPTION WHEN syntax_error_or_access_rule_violation OR data_exception OR invalid_schema_name THEN
        wd_reset := true;
    END;
    IF wd_reset THEN
        PERFORM {{ ours }}log({{ graph.id }}, '*', NULL, NULL);
    ELSIF wd_gone IS DISTINCT FROM wd_come THEN
        IF wd_gone IS NOT NULL THEN wd_reset := {{ ours }}log({{ graph.id }}, '-', wd_gone[1], wd_gone[2]); END IF;
        IF wd_come IS NOT NULL THEN wd_reset := {{ ours }}log({{ graph.id }}, '+', wd_come[1], wd_come[2]); END IF;
        {% if attached.guard_cycles %}
        IF wd_come[1] IS NOT NULL AND wd_come[2] IS NOT NULL THEN {{ guard.postgresql("wd_come[1]", "wd_come[2]") }} END IF;
        {% endif %}
    END IF;
    RETURN NULL;
END
{% endset %}
CREATE FUNCTION {{ ours }}{{ graph.id }}_log() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS {{ literal(body) }}{{ p("end") }}
GRANT EXECUTE ON FUNCTION {{ ours }}{{ graph.id }}_log() TO PUBLIC{{ p("end") }}
CREATE TRIGGER {{ name }}write AFTER INSERT OR UPDATE OR DELETE ON {{ e.table }}
FOR EACH ROW EXECUTE FUNCTION {{ ours }}{{ graph.id }}_log(){{ p("end") }}
{% endmacro %}

{% macro tree() -%}
SELECT {{ relation }} UNION SELECT relid FROM pg_partition_tree({{ relation }})
{%- endmacro %}

{# Rows of (quoted name, do we own it) for the table and its partitions. #}
{% macro partitions() %}
SELECT CAST(CAST(oid AS regclass) AS text), pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid IN ({{ tree() }})
{% endmacro %}

{# Partitions inherit row triggers only. ALWAYS also catches logical replication, but takes the table's owner. #}
{% macro watch_partition(table, owned) %}
CREATE TRIGGER {{ name }}truncate AFTER TRUNCATE ON {{ table }}
FOR EACH STATEMENT EXECUTE FUNCTION {{ ours }}{{ graph.id }}_log(){{ p("end") }}
{% if owned %}
ALTER TABLE {{ table }} ENABLE ALWAYS TRIGGER {{ name }}write, ENABLE ALWAYS TRIGGER {{ name }}truncate{{ p("end") }}
{% endif %}
{% endmacro %}

{% macro isolation() %}
SELECT current_setting('transaction_isolation')
{% endmacro %}

{% set column_names %}CAST(ARRAY[{% for column in (attached.columns if attached else []) %}{{ literal(column) }}{{ ", " if not loop.last }}{% endfor %}] AS text[]){% endset %}

{% macro locate() %}
UPDATE {{ ours }}graph SET relation = {{ relation }}, table_name = {{ literal(e.table) }}, column_names = {{ column_names }},
    column_numbers = ARRAY(SELECT attnum FROM unnest({{ column_names }}) WITH ORDINALITY wd_c(name, place)
        JOIN pg_attribute ON attrelid = {{ relation }} AND attname = wd_c.name ORDER BY place)
WHERE id = {{ graph.id }}
{% endmacro %}

{# Rows of (fact, is it sound). Unlike the seal, no fact changes in a dump and restore. #}
{% macro survey() %}
SELECT concat_ws(' ', c.relname, c.relpersistence, string_agg(concat(g.tgname, g.tgenabled), ' ' ORDER BY g.tgname)),
    coalesce(bool_or(g.tgname = '{{ name }}write' AND g.tgenabled IN ('O', 'A')), false)
FROM pg_class c LEFT JOIN pg_trigger g ON g.tgrelid = c.oid AND starts_with(g.tgname, '{{ name }}')
WHERE c.oid IN ({{ tree() }} UNION SELECT inhrelid FROM pg_inherits WHERE inhparent = {{ relation }}) GROUP BY c.relname, c.relpersistence, c.oid
UNION ALL
SELECT wd_c.name, attname IS NOT NULL FROM unnest({{ column_names }}) wd_c(name) LEFT JOIN pg_attribute ON attrelid = {{ relation }} AND attname = wd_c.name
{% endmacro %}

{# SQLite refuses to drop a column that a trigger names, unless the name can still be found in an outer query.
   So each of our expressions stands within a row of zeros under the same alias. #}
{% macro within(columns, aliases) -%}
(SELECT (SELECT {{ caller() }}) FROM {% for alias in aliases %}(SELECT {% for column in columns %}0 AS {{ quote(column) }}{{ ", " if not loop.last }}{% endfor %}) {{ alias }}{{ ", " if not loop.last }}{% endfor %})
{%- endmacro %}

{% macro same_edge(one, other) -%}
({% for column in (e.columns("source") + e.columns("target")) | unique %}{{ one }}.{{ column }} IS {{ other }}.{{ column }} AND {% endfor %}({{ e.belongs(one) }}) IS ({{ e.belongs(other) }}))
{%- endmacro %}

{# Logs `row`, if it belongs to the graph and `condition` holds. It is NEW, OLD, or wd_e in `source`. #}
{% macro log(kind, row, columns, aliases, condition="1", source=none) -%}
{% macro of_row(value) -%}
{% call within(columns, aliases) %}{% if source %}{% call within(columns, ["wd_e"]) %}{{ value }} {{ source }}{% endcall %}{% else %}{{ value }}{% endif %}{% endcall %}
{%- endmacro %}
{% set odd = k.has_controls(e.values(row, "source"), e.values(row, "target")) %}
INSERT INTO weakdom_log VALUES ({{ of_row("CASE WHEN " ~ e.belongs(row) ~ " AND " ~ condition ~ " THEN " ~ graph.id ~ " END") }},
    {{ of_row("iif(" ~ odd ~ ", '*', '" ~ kind ~ "')") if odd else "'" ~ kind ~ "'" }},
    {{ of_row(e.named(row, "source", plain=true)) }}, {{ of_row(e.named(row, "target", plain=true)) }});
{%- endmacro %}

{# REPLACE deletes the rows that stand in its way without firing their triggers. So they are logged beforehand as
   perhaps gone, which is harmless if they stay. A NULL that REPLACE turns into a default could meet any row. #}
{% macro log_conflicts(conflicts, columns, aliases) %}
{% for conflict in conflicts %}
{{ log("-", "wd_e", conflict.columns, aliases, "NOT " ~ same_edge("wd_e", "NEW") ~ (" AND NOT " ~ same_edge("wd_e", "OLD") if "old" in aliases else ""),
    "FROM " ~ e.table ~ " wd_e WHERE " ~ conflict.condition
    ~ (" LIMIT " ~ "coalesce(" ~ trust.of_object("1", conflict.key, conflict.row) ~ ", 0)" if conflict.row else "")) }}
{% endfor %}
{% set defaulted = columns | selectattr("has_default") | map(attribute="name") | list %}
{% if defaulted and conflicts | selectattr("key") | list %}
INSERT INTO weakdom_log VALUES ({% call within(defaulted, ["new"]) %}
    CASE WHEN {% for column in defaulted %}NEW.{{ quote(column) }} IS NULL{{ " OR " if not loop.last }}{% endfor %} THEN {{ graph.id }} END{% endcall %}, '*', NULL, NULL);
{% endif %}
{% endmacro %}

{# What goes is logged before, and what comes after, by the newest trigger, which SQLite runs first. So no trigger
   of the user's can stop a statement between a write and its log. #}
{% macro create_sqlite(conflicts, columns) %}
{% set watched = attached.columns %}
{% set changed = "NOT " ~ same_edge("OLD", "NEW") %}
{% set plain = columns | rejectattr("generated") | map(attribute="name") | list %}
CREATE TRIGGER {{ name }}gap AFTER DELETE ON {{ e.table }} BEGIN SELECT 1; END{{ p("end") }}
CREATE TRIGGER {{ name }}delete BEFORE DELETE ON {{ e.table }} BEGIN
{{ log("-", "OLD", watched, ["old"]) }}
END{{ p("end") }}
CREATE TRIGGER {{ name }}insert AFTER INSERT ON {{ e.table }} BEGIN
{{ log("+", "NEW", watched, ["new"]) }}
{{ guard.sqlite() if attached.guard_cycles }}
END{{ p("end") }}
CREATE TRIGGER {{ name }}update AFTER UPDATE ON {{ e.table }} WHEN {% call within(watched, ["old", "new"]) %}{{ changed }}{% endcall %} BEGIN
{{ log("+", "NEW", watched, ["new"]) }}
{{ guard.sqlite() if attached.guard_cycles }}
END{{ p("end") }}
CREATE TRIGGER {{ name }}replace_insert BEFORE INSERT ON {{ e.table }} {{ "WHEN 0 " if not conflicts }}BEGIN
{{ log_conflicts(conflicts, columns, ["new"]) if conflicts else "SELECT 1;" }}
END{{ p("end") }}
CREATE TRIGGER {{ name }}replace_update BEFORE UPDATE ON {{ e.table }} BEGIN
{% if plain | length < columns | length %}
{# Generated columns are computed here from just the columns that a trigger names. #}
SELECT {% call within(plain, ["new"]) %}0{% for column in plain %} OR NEW.{{ quote(column) }} IS NULL{% endfor %}{% endcall %};
{% endif %}
{{ log("-", "OLD", watched, ["old", "new"], changed) }}
{{ log_conflicts(conflicts, columns, ["old", "new"]) }}
UPDATE weakdom_graph SET width = {{ trust.width("table_row") }} WHERE id = {{ graph.id }} AND width < {{ trust.width("table_row") }};
END{{ p("end") }}
DROP TRIGGER {{ name }}gap{{ p("end") }}
{% endmacro %}

{% set witness = "FROM sqlite_master WHERE type = 'trigger' AND name = '" ~ name ~ "delete'" %}

{% macro seal() %}
UPDATE {{ ours }}graph AS wd_g SET trigger_digest = {{ p("digest") }},
{% if pg %}
    seal = {{ trust.seal() }}
{% else %}
    seal = (SELECT sql {{ witness }}), gap_row = (SELECT rowid - 1 {{ witness }}), width = {{ trust.width(0) }},
    table_row = {{ trust.of_object("wd_m.rowid", attached.table, 0) }},
    known = (SELECT coalesce(group_concat(sql), '') FROM sqlite_master wd_m WHERE tbl_name = {{ literal(attached.table) }} COLLATE NOCASE AND {{ trust.is_risky("wd_m") }})
{% endif %}
WHERE id = {{ graph.id }}
{% endmacro %}

{% macro health() %}
SELECT wd_g.trigger_digest, {{ trust.is_whole() }} AS whole,
{% if pg %}
    wd_g.home IS DISTINCT FROM {{ literal(schema) }} AS lost, false AS outdated, false AS slow_to_check
{% else %}
    (SELECT sql {{ witness }}) IS NOT wd_g.seal OR (SELECT count(*) FROM sqlite_master
        WHERE name GLOB '{{ name }}*' AND tbl_name = {{ literal(attached.table) }} COLLATE NOCASE) <> 5 AS lost,
    NOT coalesce({{ trust.is_signed("wd_g.gap_row") }} OR {{ trust.is_signed("0") }}, 0) AS outdated,
    NOT {{ trust.is_signed("wd_g.gap_row") }} OR (SELECT count(*) FROM sqlite_master WHERE rowid > wd_g.gap_row) > 30 AS slow_to_check
{% endif %}
FROM {{ ours }}graph wd_g WHERE {{ t.this_graph("wd_g.") }}
{% endmacro %}

{# Where our triggers are now, and what the columns that they name were called then and are now. SQLite rewrites a
   trigger when a column is renamed. PostgreSQL's column numbers hold only in the database that was sealed. #}
{% macro whereabouts() %}
{% if pg %}
SELECT wd_g.home, CAST(n.nspname AS text) AS schema_name, CAST(c.relname AS text) AS table_name, wd_g.column_names AS names_then,
    ARRAY(SELECT CAST(attname AS text) FROM unnest(wd_g.column_numbers) WITH ORDINALITY wd_c(number, place)
        LEFT JOIN pg_attribute ON attrelid = c.oid AND attnum = number AND NOT attisdropped AND starts_with(wd_g.seal, c.oid || ' ') ORDER BY place) AS names_now
FROM {{ ours }}graph wd_g LEFT JOIN pg_class c ON c.oid = wd_g.relation LEFT JOIN pg_namespace n ON n.oid = c.relnamespace
{% else %}
SELECT NULL AS home, 'main' AS schema_name, (SELECT tbl_name {{ witness }}) AS table_name, wd_g.seal AS names_then, (SELECT sql {{ witness }}) AS names_now
FROM weakdom_graph wd_g
{% endif %}
WHERE {{ t.this_graph("wd_g.") }}
{% endmacro %}
