{% macro in_service() %}
SELECT g.serving_id, b.record FROM {{ ours }}graph g LEFT JOIN {{ ours }}build b ON b.id = g.serving_id WHERE {{ use("terms").this_graph("g.") }}
{% endmacro %}
