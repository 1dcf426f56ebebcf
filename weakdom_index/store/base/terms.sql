{# Fragments that the statements are made of, and the only place where queries differ by dialect.

   A "node" argument is an expression that gives a key as text, spelled as in weakdom_label.
   A "way" is down (towards descendants) or up. Aliases start with wd_, so as to capture none of the user's. #}

{% set key_sql = {"int": "bigint", "uuid": "uuid"}.get(graph.key_type, "text") %}
{% set near = {"down": "source", "up": "target"} %}
{% set far = {"down": "target", "up": "source"} %}
{% set listing = {"down": "descendants", "up": "ancestors"} %}

{% macro as_node(value) -%}
(CAST({{ value }} AS text) COLLATE {{ '"C"' if pg else "BINARY" }})
{%- endmacro %}

{# The key as the user sees it. #}
{% macro as_key(node) -%}
{% if graph.key_type == "int" or (pg and graph.key_type == "uuid") -%}
CAST({{ node }} AS {{ key_sql }})
{%- else -%}
{{ node }}
{%- endif %}
{%- endmacro %}

{# The key as the edge table holds it, so that its indexes apply. #}
{% macro as_end(node) -%}
{% if not attached -%}
{{ as_node(node) }}
{%- elif attached.collation -%}
(CAST({{ node }} AS text) COLLATE {{ attached.collation }})
{%- elif not pg and graph.key_type == "int" -%}
CASE WHEN CAST(CAST({{ node }} AS bigint) AS text) = {{ node }} THEN CAST({{ node }} AS bigint) END
{%- else -%}
{{ as_key(node) }}
{%- endif %}
{%- endmacro %}

{# An edge table's value, in the one type that a recursive query carries. #}
{% macro carried(value) -%}
{{ as_end(value) if pg else value }}
{%- endmacro %}

{% macro edge_table() -%}
{% if not attached %}{{ ours }}edge{% elif pg %}{{ quote(attached.schema) }}.{{ quote(attached.table) }}{% else %}{{ quote(attached.table) }}{% endif %}
{%- endmacro %}

{% macro column(end) -%}
{{ quote(attached[end]) if attached else end }}
{%- endmacro %}

{% macro end_of(row, end) -%}
{{ row }}.{{ column(end) }}
{%- endmacro %}

{# Whether a row of the edge table belongs to this graph. #}
{% macro belongs(row) -%}
{% if not attached -%}
{{ row }}.graph_id = {{ graph.id }}
{%- else -%}
{% for name, values in attached.where.items() -%}
({{ row }}.{{ quote(name) }} IN ({% for value in values %}{{ literal(value) }}{{ ", " if not loop.last }}{% endfor %})
{%- if none in values %} OR {{ row }}.{{ quote(name) }} IS NULL{% endif %}){{ " AND " if not loop.last }}
{%- else %}1 = 1{% endfor %}
{%- endif %}
{%- endmacro %}

{# PostgreSQL cannot know how few rows each step of a walk has, and would hash whole tables. This keeps a
   subquery apart, so that it runs as an index lookup for each outer row. #}
{% set by_row = " OFFSET 0" if pg else "" %}

{% macro join_by_row(kind, table, row, condition) -%}
{% if pg -%}
{{ kind }} JOIN LATERAL (SELECT * FROM {{ table }} {{ row }} WHERE {{ condition }}{{ by_row }}) {{ row }}{{ " ON true" if kind == "LEFT" }}
{%- else -%}
{{ kind }} JOIN {{ table }} {{ row }} ON {{ condition }}
{%- endif %}
{%- endmacro %}

{% macro join_label(kind, row, build, node) -%}
{{ join_by_row(kind, ours ~ "label", row, labels(row, build, node)) }}
{%- endmacro %}

{# Joins as wd_e the edges that lead on from `value`. Without an index, one scan a level beats one a node. #}
{% macro join_edges(kind, way, value) -%}
{% set condition %}{{ end_of("wd_e", near[way]) }} = {{ value }} AND {{ belongs("wd_e") }} AND {{ end_of("wd_e", far[way]) }} IS NOT NULL{% endset %}
{% if pg and near[way] in graph.unindexed -%}
{{ "LEFT " if kind == "LEFT" }}JOIN {{ edge_table() }} wd_e ON {{ condition }}
{%- else -%}
{{ join_by_row(kind, edge_table(), "wd_e", condition) }}
{%- endif %}
{%- endmacro %}

{% macro edge_exists(source, target) -%}
EXISTS (SELECT 1 FROM {{ edge_table() }} wd_x WHERE {{ belongs("wd_x") }}
    AND {{ end_of("wd_x", "source") }} = {{ as_end(source) }} AND {{ end_of("wd_x", "target") }} = {{ as_end(target) }}{{ by_row }})
{%- endmacro %}

{# A table of the texts in a JSON array, in the column value. #}
{% macro json_texts(array, alias) -%}
{% if pg %}json_array_elements_text(CAST({{ array }} AS json)){% else %}json_each({{ array }}){% endif %} {{ alias }}
{%- endmacro %}

{# A query for the place, source and target of each pair in a JSON array. #}
{% macro json_pairs(array) -%}
SELECT {{ "ordinality" if pg else "key" }} AS place, {{ as_node("value ->> 0") }} AS source, {{ as_node("value ->> 1") }} AS target
FROM {% if pg %}json_array_elements(CAST({{ array }} AS json)) WITH ORDINALITY{% else %}json_each({{ array }}){% endif %}
{%- endmacro %}

{# The build in service, if no change is pending; else NULL. #}
{% macro clean_build() -%}
(SELECT wd_g.build_id FROM {{ ours }}graph wd_g WHERE wd_g.id = {{ graph.id }}
    {%- if pg %} AND {{ ours }}sees_all(wd_g.relation){% endif %}

    AND NOT EXISTS (SELECT 1 FROM {{ ours }}change wd_c WHERE wd_c.graph_id = {{ graph.id }}))
{%- endmacro %}

{# The build in service, if the log lists all changes since and has at most `most` rows; else NULL. #}
{% macro usable_build(most) -%}
(SELECT wd_g.build_id FROM {{ ours }}graph wd_g WHERE wd_g.id = {{ graph.id }}
    {%- if pg %} AND {{ ours }}sees_all(wd_g.relation){% endif %}

    AND NOT EXISTS (SELECT 1 FROM {{ ours }}change wd_c WHERE wd_c.graph_id = {{ graph.id }} AND wd_c.kind = '*')
    AND NOT EXISTS (SELECT 1 FROM {{ ours }}change wd_c WHERE wd_c.graph_id = {{ graph.id }} LIMIT 1 OFFSET {{ most }}))
{%- endmacro %}

{# True, or an error if the graph has been dropped. SQLite can raise one only by a bad JSON path. #}
{% macro graph_is_there() -%}
coalesce((SELECT 1 FROM weakdom_graph wd_g WHERE wd_g.id = {{ graph.id }}), json_extract('{}', 'weakdom: no graph with the id {{ graph.id }}'))
{%- endmacro %}

{% macro labels(row, build, node) -%}
{{ row }}.node = {{ node }} AND {{ row }}.build_id = {{ build }}
{%- endmacro %}

{% macro span_owner(row, way) -%}
{{ "-1 - " if way == "up" }}{{ row }}.{{ way }}_position
{%- endmacro %}

{# Whether a position lies in one of a label's spans. #}
{% macro covers(row, way, position) -%}
{% if pg -%}
{{ row }}.{{ way }}_spans @> {{ position }}
{%- else -%}
(SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE wd_s.build_id = {{ row }}.build_id AND wd_s.owner = {{ span_owner(row, way) }}
    AND wd_s.high > {{ position }} ORDER BY wd_s.high LIMIT 1) <= {{ position }}
{%- endif %}
{%- endmacro %}

{# Unused dimensions are NULL, so this is true or else not true, but never reliably false. #}
{% macro not_dominated(above, below, dimensions=range(8)) -%}
({% for x in dimensions %}{{ above }}.x{{ x }} > {{ below }}.x{{ x }}{{ " OR " if not loop.last }}{% endfor %})
{%- endmacro %}

{# Steps 1 and 2 for two labels: true, false, or NULL for a candidate fip. Dimensions past the fourth are
   rarely used, so they come last. #}
{% macro verdict(above, below) -%}
CASE WHEN {{ not_dominated(above, below, range(4)) }} THEN 1 = 0
    WHEN {{ covers(above, "down", below ~ ".down_position") }} THEN 1 = 1
    WHEN {{ above }}.down_complete OR {{ not_dominated(above, below, range(4, 8)) }} THEN 1 = 0
    WHEN {{ above }}.x0 = {{ below }}.x0 THEN 1 = 1 END
{%- endmacro %}

{% macro maybe(above, below) -%}
coalesce({{ verdict(above, below) }}, 1 = 1)
{%- endmacro %}

{# A recursive table of all that today's edges lead to from `anchor`, a query for values of the edge table. #}
{% macro live_walk(name, way, anchor) -%}
{{ name }}(node) AS (
    {{ anchor }}
    UNION
    SELECT {{ carried(end_of("wd_e", far[way])) }} FROM {{ name }} wd_w {{ join_edges("CROSS", way, "wd_w.node") }})
{%- endmacro %}

{# The logged edges, with their near end's label if it has one. The edge table says which are present. #}
{% macro changed_edges(way, build) -%}
wd_changed AS MATERIALIZED (
    SELECT wd_c.source, wd_c.target, {{ edge_exists("wd_c.source", "wd_c.target") }} AS present, wd_l.*
    FROM {{ ours }}change wd_c {{ join_label("LEFT", "wd_l", build, "wd_c." ~ near[way]) }}
    WHERE wd_c.graph_id = CASE WHEN {{ build }} IS NOT NULL THEN {{ graph.id }} END
        AND wd_c.source IS NOT NULL AND wd_c.target IS NOT NULL)
{%- endmacro %}
