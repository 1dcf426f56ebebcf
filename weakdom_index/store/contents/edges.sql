{# Reading and writing a graph's edges, and its log. `pairs` and `nodes` are JSON arrays of keys as text. #}

{% import "terms.sql" as t with context %}

{% set source, target = t.end_of("wd_e", "source"), t.end_of("wd_e", "target") %}

{# Every edge, and each declared node as a row with an empty end. #}
{% macro read() %}
SELECT CAST({{ source }} AS text), CAST({{ target }} AS text) FROM {{ t.edge_table() }} wd_e WHERE {{ t.belongs("wd_e") }}
{% if not attached %}
UNION ALL SELECT node, NULL FROM {{ ours }}node WHERE graph_id = {{ graph.id }}
{% endif %}
{% endmacro %}

{# SQLite lets any column hold any value. #}
{% macro stray_value() %}
{% for end in (source, target) %}
SELECT quote({{ end }}) FROM {{ t.edge_table() }} wd_e WHERE {{ t.belongs("wd_e") }} AND (
    typeof({{ end }}) NOT IN ('null', '{{ "integer" if graph.key_type == "int" else "text" }}')
    {% if graph.key_type == "uuid" %}OR length({{ end }}) <> 32 OR {{ end }} GLOB '*[^0-9a-f]*'{% endif %})
{{ "UNION ALL" if loop.first else "LIMIT 1" }}
{% endfor %}
{% endmacro %}

{% macro sees_all() %}
SELECT {{ ours }}sees_all(relation) FROM {{ ours }}graph WHERE id = {{ graph.id }}
{% endmacro %}

{% macro take_turn() %}
UPDATE {{ ours }}lock SET turns = turns + 1 WHERE graph_id = {{ graph.id }}
{% endmacro %}

{% macro set_importing() %}
UPDATE {{ ours }}graph SET importing = {{ p("importing") }} WHERE id = {{ graph.id }}
{% endmacro %}

{% macro key_type() %}
SELECT key_type FROM {{ ours }}graph WHERE id = {{ graph.id }}
{% endmacro %}

{% macro settle_key_type() %}
UPDATE {{ ours }}graph SET key_type = {{ p("key_type") }} WHERE id = {{ graph.id }} AND key_type IS NULL
{% endmacro %}

{% macro log_reset() %}
INSERT INTO {{ ours }}change (graph_id, kind) VALUES ({{ graph.id }}, '*')
{% endmacro %}

{% macro changes() %}
SELECT id, kind, source, target FROM {{ ours }}change WHERE graph_id = {{ graph.id }} ORDER BY id
{% endmacro %}

{% macro count_changes() %}
SELECT count(*), count(*) FILTER (WHERE kind = '*') FROM {{ ours }}change WHERE graph_id = {{ graph.id }}
{% endmacro %}

{% macro select_pairs(present) %}
SELECT source, target FROM ({{ t.json_pairs(p("pairs")) }}) wd_pair
WHERE {{ "NOT" if not present }} {{ t.edge_exists("wd_pair.source", "wd_pair.target") }} ORDER BY place
{% endmacro %}

{% macro insert() %}
INSERT INTO {{ t.edge_table() }} ({{ t.column("source") }}, {{ t.column("target") }}
    {%- if attached %}{% for name in attached.where %}, {{ quote(name) }}{% endfor %}{% else %}, graph_id{% endif %})
SELECT {{ t.as_end("source") }}, {{ t.as_end("target") }}
    {%- if attached %}{% for values in attached.where.values() %}, {{ literal(values[0]) }}{% endfor %}{% else %}, {{ graph.id }}{% endif %}

FROM ({{ t.json_pairs(p("pairs")) }}) wd_pair
{% endmacro %}

{% macro among_pairs() -%}
{{ t.belongs("wd_e") }} AND ({{ source }}, {{ target }}) IN (
    SELECT {{ t.as_end("source") }}, {{ t.as_end("target") }} FROM ({{ t.json_pairs(p("pairs")) }}) wd_pair)
{%- endmacro %}

{% macro delete() %}
DELETE FROM {{ t.edge_table() }} AS wd_e WHERE {{ among_pairs() }}
{% endmacro %}

{# In an adjacency list a row is a node, and its `link` column holds its one edge. #}
{% macro link(own, link) %}
UPDATE {{ t.edge_table() }} AS wd_e SET {{ t.column(link) }} = {{ t.as_end("wd_pair." ~ link) }}
FROM ({{ t.json_pairs(p("pairs")) }}) wd_pair
WHERE {{ t.belongs("wd_e") }} AND {{ t.end_of("wd_e", own) }} = {{ t.as_end("wd_pair." ~ own) }} AND {{ t.end_of("wd_e", link) }} IS NULL
{% endmacro %}

{% macro unlink(link) %}
UPDATE {{ t.edge_table() }} AS wd_e SET {{ t.column(link) }} = NULL WHERE {{ among_pairs() }}
{% endmacro %}

{% macro declare_nodes() %}
INSERT INTO {{ ours }}node (graph_id, node)
SELECT {{ graph.id }}, value FROM {{ t.json_texts(p("nodes"), "wd_j") }} WHERE 1 = 1 ON CONFLICT DO NOTHING
{% endmacro %}

{% macro among_nodes(column) -%}
graph_id = {{ graph.id }} AND {{ column }} IN (SELECT {{ t.as_node("value") }} FROM {{ t.json_texts(p("nodes"), "wd_j") }})
{%- endmacro %}

{% macro delete_edges_at(end) %}
DELETE FROM {{ ours }}edge WHERE {{ among_nodes(end) }} RETURNING source, target
{% endmacro %}

{% macro delete_nodes() %}
DELETE FROM {{ ours }}node WHERE {{ among_nodes("node") }} RETURNING node
{% endmacro %}

{% macro select_unknown_nodes() %}
SELECT value FROM {{ t.json_texts(p("nodes"), "wd_j") }}
WHERE NOT EXISTS (SELECT 1 FROM {{ ours }}node WHERE graph_id = {{ graph.id }} AND node = {{ t.as_node("wd_j.value") }}{{ t.by_row }})
{% for end in ("source", "target") %}
    AND NOT EXISTS (SELECT 1 FROM {{ ours }}edge WHERE graph_id = {{ graph.id }} AND {{ end }} = {{ t.as_node("wd_j.value") }}{{ t.by_row }})
{% endfor %}
{% endmacro %}
