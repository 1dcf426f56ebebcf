{# Triggers that log each write to an attached table, in the writer's transaction. #}

{% import "terms.sql" as t with context %}

{% set name = "weakdom_" ~ graph.id ~ "_" %}
{% set sqlite_events = ("insert", "delete", "update", "replace_insert", "replace_update") %}

{% macro edge_text(row) -%}
CAST({{ t.end_of(row, "source") }} AS text), CAST({{ t.end_of(row, "target") }} AS text)
{%- endmacro %}

{% macro log() -%}
INSERT INTO {{ ours }}change (graph_id, kind, source, target)
{%- endmacro %}

{# PostgreSQL. The function runs as its owner, so that writers need no right on the log. A renamed column
   must not fail the user's write: the log then says that anything may have changed. #}
{% macro create_function() %}
{% set body %}
DECLARE
    gone text[];
    come text[];
    reset boolean := TG_OP = 'TRUNCATE';
BEGIN
    BEGIN
        IF TG_OP IN ('DELETE', 'UPDATE') AND {{ t.belongs("OLD") }} THEN gone := ARRAY[{{ edge_text("OLD") }}]; END IF;
        IF TG_OP IN ('INSERT', 'UPDATE') AND {{ t.belongs("NEW") }} THEN come := ARRAY[{{ edge_text("NEW") }}]; END IF;
    EXCEPTION WHEN syntax_error_or_access_rule_violation OR data_exception THEN
        reset := true;
    END;
    IF reset THEN
        {{ log() }} VALUES ({{ graph.id }}, '*', NULL, NULL);
    ELSIF gone IS DISTINCT FROM come THEN
        IF gone IS NOT NULL THEN {{ log() }} VALUES ({{ graph.id }}, '-', gone[1], gone[2]); END IF;
        IF come IS NOT NULL THEN {{ log() }} VALUES ({{ graph.id }}, '+', come[1], come[2]); END IF;
    END IF;
    RETURN NULL;
END
{% endset %}
CREATE FUNCTION {{ ours }}{{ graph.id }}_log() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS {{ literal(body) }}{{ p("end") }}
REVOKE ALL ON FUNCTION {{ ours }}{{ graph.id }}_log() FROM PUBLIC{{ p("end") }}
CREATE TRIGGER {{ name }}write AFTER INSERT OR UPDATE OR DELETE ON {{ t.edge_table() }}
FOR EACH ROW EXECUTE FUNCTION {{ ours }}{{ graph.id }}_log(){{ p("end") }}
{% endmacro %}

{% macro tree() -%}
SELECT to_regclass({{ literal(t.edge_table()) }}) UNION SELECT relid FROM pg_partition_tree(to_regclass({{ literal(t.edge_table()) }}))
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

{# SQLite. #}
{% macro same_edge(one, other) -%}
({{ t.end_of(one, "source") }} IS {{ t.end_of(other, "source") }} AND {{ t.end_of(one, "target") }} IS {{ t.end_of(other, "target") }}
    AND ({{ t.belongs(one) }}) IS ({{ t.belongs(other) }}))
{%- endmacro %}

{% macro log_row(row) -%}
{{ log() }} SELECT {{ graph.id }}, '{{ "+" if row == "NEW" else "-" }}', {{ edge_text(row) }} WHERE {{ t.belongs(row) }};
{%- endmacro %}

{# REPLACE deletes the rows that stand in its way without firing their triggers. So the rows that match one of
   the `conflicts` are logged beforehand as perhaps gone, which is harmless if they stay. #}
{% macro create_sqlite(conflicts) %}
CREATE TRIGGER {{ name }}insert AFTER INSERT ON {{ t.edge_table() }} BEGIN {{ log_row("NEW") }} END{{ p("end") }}
CREATE TRIGGER {{ name }}delete AFTER DELETE ON {{ t.edge_table() }} BEGIN {{ log_row("OLD") }} END{{ p("end") }}
CREATE TRIGGER {{ name }}update AFTER UPDATE ON {{ t.edge_table() }} WHEN NOT {{ same_edge("OLD", "NEW") }}
BEGIN {{ log_row("OLD") }} {{ log_row("NEW") }} END{{ p("end") }}
{% for event in ("insert", "update") if conflicts %}
CREATE TRIGGER {{ name }}replace_{{ event }} BEFORE {{ event | upper }} ON {{ t.edge_table() }} BEGIN
{% for conflict in conflicts %}
    {{ log() }} SELECT {{ graph.id }}, '-', {{ edge_text("wd_e") }} FROM {{ t.edge_table() }} wd_e
    WHERE {{ conflict }} AND {{ t.belongs("wd_e") }} AND NOT {{ same_edge("wd_e", "NEW") }};
{% endfor %}
END{{ p("end") }}
{% endfor %}
{% endmacro %}

{% macro drop() %}
{% if pg %}
DROP FUNCTION IF EXISTS {{ ours }}{{ graph.id }}_log() CASCADE{{ p("end") }}
{% else %}
{% for event in sqlite_events %}
DROP TRIGGER IF EXISTS {{ name }}{{ event }}{{ p("end") }}
{% endfor %}
{% endif %}
{% endmacro %}

{# Facts that must stay as they were for the log to be whole. None of them changes in a dump and restore. #}
{% macro survey() %}
{% if pg %}
SELECT concat_ws(' ', c.relname, g.tgname, g.tgenabled IN ('O', 'A')) FROM pg_class c
LEFT JOIN pg_trigger g ON g.tgrelid = c.oid AND starts_with(g.tgname, '{{ name }}')
WHERE c.oid IN ({{ tree() }} UNION SELECT inhrelid FROM pg_inherits WHERE inhparent = to_regclass({{ literal(t.edge_table()) }}))
UNION ALL
SELECT attname FROM pg_attribute WHERE attrelid = to_regclass({{ literal(t.edge_table()) }}) AND NOT attisdropped
    AND attname IN ({% for column in [attached.source, attached.target] + attached.where | list %}{{ literal(column) }}{{ ", " if not loop.last }}{% endfor %})
{% else %}
SELECT sql FROM sqlite_master WHERE type = 'trigger' AND name GLOB '{{ name }}*'
{% endif %}
{% endmacro %}

{% macro digest() %}
SELECT trigger_digest FROM {{ ours }}graph WHERE id = {{ graph.id }}
{% endmacro %}

{% macro remember() %}
UPDATE {{ ours }}graph SET trigger_digest = {{ p("digest") }}
{% if pg %}, relation = to_regclass({{ literal(t.edge_table()) }}){% endif %}

WHERE id = {{ graph.id }}
{% endmacro %}
