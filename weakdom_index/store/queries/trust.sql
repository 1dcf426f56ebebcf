{# Whether a query may use the labels at all. It may while the log is known to be whole, and every change in it
   has been marked in the build in service. Otherwise the query walks the edges, which is always exact.

   The log of an attached table is whole while the table and our triggers on it are as attached/triggers.sql
   sealed them. wd_g is the graph's row. #}

{% set t = use("terms") %}

{# PostgreSQL gives a catalogue row a new version whenever it is altered, even if it is then altered back.
   So the seal breaks if a trigger was ever disabled or a key column retyped, and also with a rewrite or a restore. #}
{% macro versions(table, prefix) -%}
{{ table }}.oid, ' ', {{ table }}.relfilenode, {{ table }}.relpersistence,
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_trigger WHERE tgrelid = {{ table }}.oid AND starts_with(tgname, {{ prefix }}) ORDER BY tgname)
{%- endmacro %}

{% macro seal() -%}
(SELECT concat({{ versions("wd_r", "'weakdom_" ~ graph.id ~ "_'") }},
    ARRAY(SELECT concat(xmin, ctid) FROM pg_catalog.pg_attribute WHERE attrelid = wd_r.oid AND attname = ANY (CAST(wd_g.column_names AS name[])) ORDER BY attname),
    CASE WHEN wd_r.relhassubclass THEN {{ ours }}seal_partitions(wd_r.oid, {{ graph.id }}) END)
    FROM pg_catalog.pg_class wd_r WHERE wd_r.oid = to_regclass(wd_g.table_name))
{%- endmacro %}

{# What a walk needs to know, from the caches alone. #}
{% macro has_same_file(file_id="wd_g.file_id") -%}
CAST(pg_relation_filenode(to_regclass({{ literal(e.table) }})) AS bigint) = {{ file_id }}
{%- endmacro %}

{% macro has_same_columns() -%}
{% for column in (attached.columns if attached else []) %}
(pg_identify_object_as_address(CAST('pg_catalog.pg_class' AS regclass), wd_g.relation, wd_g.column_numbers[{{ loop.index }}])).object_names
    = ARRAY[{{ literal(attached.schema) }}, {{ literal(attached.table) }}, {{ literal(column) }}] AND
{% endfor %}true
{%- endmacro %}

{# SQLite. A unique index lets REPLACE delete rows unseen, and a trigger that raises FAIL or IGNORE may stop ours. #}
{% macro is_risky(row) -%}
({{ row }}.sql GLOB 'CREATE UNIQUE*' OR {{ row }}.type = 'trigger' AND {{ row }}.name NOT GLOB 'weakdom_*'
    AND (upper({{ row }}.sql) GLOB '*RAISE*FAIL*' OR upper({{ row }}.sql) GLOB '*RAISE*IGNORE*'))
{%- endmacro %}

{# Whether our five triggers are on the table, name the same columns, and are joined by nothing risky that they
   do not know. Newer objects have later rows, so it is enough to read on from the gap that we left before
   ours. VACUUM closes that gap, and then all rows are read. #}
{% macro is_signed(first_row) -%}
(SELECT total(CASE WHEN wd_m.rowid = {{ first_row }} THEN -9 WHEN wd_m.name = 'weakdom_{{ graph.id }}_delete' THEN wd_m.sql = wd_g.seal
        WHEN wd_m.name BETWEEN 'weakdom_{{ graph.id }}_' AND 'weakdom_{{ graph.id }}_z' THEN 1 WHEN wd_m.name BETWEEN 'weakdom_0' AND 'weakdom_a' THEN 0
        WHEN {{ is_risky("wd_m") }} AND NOT instr(wd_g.known, wd_m.sql) THEN -9 END)
    FROM sqlite_master wd_m WHERE wd_m.rowid >= {{ first_row }}
        AND (wd_m.tbl_name = {{ literal(attached.table) }} COLLATE NOCASE OR wd_m.rowid = {{ first_row }})) = 5
{%- endmacro %}

{# From an object's row of sqlite_master, which is likely to be at `row`. #}
{% macro of_object(result, name, row) -%}
coalesce((SELECT {{ result }} FROM sqlite_master wd_m WHERE wd_m.rowid = {{ row }} AND wd_m.name = {{ literal(name) }}),
    (SELECT {{ result }} FROM sqlite_master wd_m WHERE wd_m.name = {{ literal(name) }} AND wd_m.type <> 'trigger'))
{%- endmacro %}

{# The commas in the table's definition. They become fewer when a column is dropped, as when a key column is
   swapped for one that was filled behind our back. #}
{% macro width(row) -%}
{{ of_object("length(wd_m.sql) - length(replace(wd_m.sql, ',', ''))", attached.table, row) }}
{%- endmacro %}

{% macro is_whole() -%}
{% if pg and attached -%}
wd_g.seal = {{ seal() }}
{%- elif attached -%}
({{ is_signed("wd_g.gap_row") }} OR {{ is_signed("0") }}) AND {{ width("wd_g.table_row") }} >= wd_g.width
{%- else -%}
{{ t.yes }}
{%- endif %}
{%- endmacro %}

{# The oldest build that a change is marked in, or NULL if none is pending. #}
{% macro oldest_mark(graph_id) -%}
(SELECT wd_c.build_id FROM {{ ours }}change wd_c{{ " INDEXED BY weakdom_change_down" if not pg }} WHERE wd_c.graph_id = {{ graph_id }} ORDER BY wd_c.build_id LIMIT 1)
{%- endmacro %}

{% macro is_pending() -%}
({{ oldest_mark(graph.id) }} IS NOT NULL)
{%- endmacro %}

{# A role that cannot read every row of the table would learn more from the labels than from its own walk. #}
{% macro is_trusted() -%}
{{ is_whole() }}{% if pg and attached %} AND {{ ours }}sees_all(wd_g.relation){% endif %}
{%- endmacro %}

{% macro read_build() -%}
(SELECT CASE WHEN wd_g.serving_id <= coalesce({{ oldest_mark("wd_g.id") }}, wd_g.serving_id) AND {{ is_trusted() }}
    THEN wd_g.serving_id ELSE 0 END FROM {{ ours }}graph wd_g WHERE {{ t.this_graph("wd_g.") }})
{%- endmacro %}

{% macro no_graph() -%}
{{ t.sqlite_error("'weakdom: no graph with the id " ~ graph.id ~ "; if it was attached again, print its statements again'") }}
{%- endmacro %}

{# The build whose labels may be used, or 0. It is an error if the graph is gone. #}
{% macro build() -%}
{% if pg -%}
(SELECT {{ own }}build())
{%- else -%}
coalesce({{ read_build() }}, {{ no_graph() }})
{%- endif %}
{%- endmacro %}
