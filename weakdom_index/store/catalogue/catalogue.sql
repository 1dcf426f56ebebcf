{# Graphs by name. These statements need no graph. #}

{% macro names() %}
SELECT name FROM {{ ours }}graph ORDER BY name
{% endmacro %}

{% macro find() %}
SELECT id, name, key_type, attachment FROM {{ ours }}graph WHERE name = {{ p("name") }}
{% endmacro %}

{# No row comes back if the name is taken, even by a transaction that commits while this one waits. #}
{% macro add() %}
INSERT INTO {{ ours }}graph (name, key_type, attachment, importing)
VALUES ({{ p("name") }}, {{ p("key_type") }}, {{ p("attachment") }}, false)
ON CONFLICT (name) DO NOTHING RETURNING id
{% endmacro %}

{% macro add_lock() %}
INSERT INTO {{ ours }}lock (graph_id, turns) VALUES ({{ p("id") }}, 0)
{% endmacro %}

{% macro forget(table, column) %}
DELETE FROM {{ ours }}{{ table }} WHERE {{ column }} = {{ p("id") }}
{% endmacro %}
