{# The life of a build: claimed, filled, put in service, swept away. #}

{% import "terms.sql" as t with context %}

{% set this_graph %}id = {{ graph.id }}{% endset %}

{% macro in_service() %}
SELECT g.build_id, b.record FROM {{ ours }}graph g LEFT JOIN {{ ours }}build b ON b.id = g.build_id WHERE g.{{ this_graph }}
{% endmacro %}

{% macro add() %}
INSERT INTO {{ ours }}build (graph_id, cyclic) VALUES ({{ graph.id }}, {{ p("cyclic") }}) RETURNING id
{% endmacro %}

{# Fails if another build went into service after this one read the edges. #}
{% macro claim() %}
UPDATE {{ ours }}graph SET claim_id = {{ p("build") }} WHERE {{ this_graph }} AND coalesce(build_id, 0) = {{ p("replaces") }}
{% endmacro %}

{# Fails if the claim was taken over, and else holds it until the transaction ends. #}
{% macro hold_claim() %}
SELECT 1 FROM {{ ours }}graph WHERE {{ this_graph }} AND claim_id = {{ p("build") }}{{ " FOR UPDATE" if pg }}
{% endmacro %}

{% macro release_claim() %}
UPDATE {{ ours }}graph SET claim_id = NULL WHERE {{ this_graph }} AND claim_id = {{ p("build") }}
{% endmacro %}

{% macro set_record() %}
UPDATE {{ ours }}build SET record = {{ p("record") }} WHERE id = {{ p("build") }}
{% endmacro %}

{% macro put_in_service() %}
UPDATE {{ ours }}graph SET build_id = {{ p("build") }}, claim_id = NULL WHERE {{ this_graph }}
{% endmacro %}

{% macro clear_changes() %}
DELETE FROM {{ ours }}change WHERE id IN (SELECT CAST(value AS bigint) FROM {{ t.json_texts(p("ids"), "wd_j") }})
{% endmacro %}

{% macro leftovers() %}
SELECT id FROM {{ ours }}build b WHERE graph_id = {{ graph.id }}
    AND NOT EXISTS (SELECT 1 FROM {{ ours }}graph g WHERE g.{{ this_graph }} AND b.id IN (g.build_id, g.claim_id))
{% endmacro %}

{% macro labels_of_build() -%}
build_id = {{ p("build") }} AND down_position IS NOT NULL
{%- endmacro %}

{% macro delete_labels() %}
{% if pg %}
DELETE FROM {{ ours }}label WHERE {{ labels_of_build() }}
{% else %}
DELETE FROM weakdom_label WHERE build_id = {{ p("build") }}
    AND node IN (SELECT node FROM weakdom_label WHERE build_id = {{ p("build") }} LIMIT {{ p("rows") }})
{% endif %}
{% endmacro %}

{% macro delete_spans() %}
DELETE FROM weakdom_span WHERE build_id = {{ p("build") }} AND owner <= coalesce(
    (SELECT owner FROM weakdom_span WHERE build_id = {{ p("build") }} ORDER BY owner LIMIT 1 OFFSET {{ p("rows") }}), 1 << 40)
{% endmacro %}

{% macro read_labels(columns) %}
SELECT node, {{ columns | join(", ") }} FROM {{ ours }}label WHERE {{ labels_of_build() }}
{% endmacro %}

{# Rows of (position, low, high). #}
{% macro read_spans(way) %}
{% if pg %}
SELECT {{ way }}_position, lower(span), upper(span) FROM {{ ours }}label, unnest({{ way }}_spans) span WHERE {{ labels_of_build() }}
{% else %}
SELECT {{ "-1 - " if way == "up" }}owner, high - length, high FROM weakdom_span WHERE build_id = {{ p("build") }} AND owner {{ "<" if way == "up" else ">=" }} 0
{% endif %}
{% endmacro %}

{# SQLite: the bytes in use in the whole file. #}
{% macro used_bytes() %}
SELECT (page_count - freelist_count) * page_size FROM pragma_page_count(), pragma_freelist_count(), pragma_page_size()
{% endmacro %}

{# PostgreSQL: the rows, and their entries in the three indexes at the usual fill. #}
{% macro label_bytes() %}
SELECT coalesce(sum(pg_column_size(node) * 4 + pg_column_size(down_spans) + pg_column_size(up_spans) + 136), 0)
FROM {{ ours }}label WHERE {{ labels_of_build() }}
{% endmacro %}

{# Skips, with a warning, the tables that the role does not own. #}
{% macro vacuum() %}
VACUUM (ANALYZE, SKIP_LOCKED, TRUNCATE false) {{ ours }}label (node, build_id, down_position, up_position), {{ ours }}change
{% endmacro %}

{% macro analyze_edges() %}
ANALYZE (SKIP_LOCKED) {{ ours }}edge
{% endmacro %}
