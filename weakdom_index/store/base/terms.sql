{# Fragments that the statements are made of. spelling.py has those for keys (k) and edge rows (e).

   A "way" is down (towards descendants) or up. A "row" is a label. Aliases start with wd_, so as to capture
   none of the user's. #}

{% set near = {"down": "source", "up": "target"} %}
{% set far = {"down": "target", "up": "source"} %}
{% set back = {"down": "up", "up": "down"} %}
{# SQLite would take the words for columns of those names. #}
{% set yes, no = ("true", "false") if pg else ("1", "0") %}

{% macro this_graph(row="") -%}
{{ row }}id = {{ graph.id }} AND {{ row }}name = {{ literal(graph.name) }}
{%- endmacro %}

{% macro definition() %}
SELECT id, name, key_type, attachment, lean FROM {{ ours }}graph WHERE {{ this_graph() }}
{% endmacro %}

{# PostgreSQL cannot know how few rows each step of a walk has, and would hash whole tables. This keeps a
   subquery apart, so that it runs as an index lookup for each outer row. #}
{% set by_row = " OFFSET 0" if pg else "" %}

{% macro join_by_row(kind, table, row, condition, index=none) -%}
{% if pg -%}
{{ kind }} JOIN LATERAL (SELECT * FROM {{ table }} {{ row }} WHERE {{ condition }}{{ by_row }}) {{ row }}{{ " ON true" if kind == "LEFT" }}
{%- else -%}
{{ kind }} JOIN {{ table }} {{ row }}{{ " INDEXED BY weakdom_" ~ index if index }} ON {{ condition }}
{%- endif %}
{%- endmacro %}

{% macro join_label(kind, row, build, node) -%}
{{ join_by_row(kind, ours ~ "label", row, row ~ ".build_id = " ~ build ~ " AND " ~ row ~ ".node = " ~ node) }}
{%- endmacro %}

{# Joins as `row` the labels at the positions low..high-1. #}
{% macro join_range(kind, row, build, way, low, high) -%}
{% set position = row ~ "." ~ way ~ "_position" %}
{{ join_by_row(kind, ours ~ "label", row,
    row ~ ".build_id = " ~ build ~ " AND " ~ position ~ " >= " ~ low ~ " AND " ~ position ~ " < " ~ high, "label_" ~ way) }}
{%- endmacro %}

{# SQLite takes a recursive table for a million rows, and after ANALYZE some versions would scan the whole of a
   table that is joined to it, to make a Bloom filter. A condition in this form corrects the guess. #}
{% macro rarely(condition) -%}
{% if pg %}{{ condition }}{% else %}likelihood({{ condition }}, 0.00000001){% endif %}
{%- endmacro %}

{# Joins as wd_e the edges that lead on from `values`. Without an index, one scan a level beats one a node. #}
{% macro join_edges(way, values) -%}
{% set condition = e.at("wd_e", near[way], values) ~ " AND " ~ e.is_edge("wd_e") %}
{% if pg and near[way] in e.unindexed -%}
JOIN {{ e.table }} wd_e ON {{ condition }}
{%- else -%}
{{ join_by_row("CROSS", e.table, "wd_e", condition) }}
{%- if not pg and near[way] not in e.unindexed %} AND {{ rarely(values[0] ~ " IS NOT NULL") }}{% endif %}
{%- endif %}
{%- endmacro %}

{% macro has_edge(source, target) -%}
EXISTS (SELECT 1 FROM {{ e.table }} wd_x
    WHERE {{ e.at("wd_x", "source", k.values(source)) }} AND {{ e.at("wd_x", "target", k.values(target)) }} AND {{ e.is_edge("wd_x") }}{{ by_row }})
{%- endmacro %}

{# By today's rows alone. #}
{% macro has_node(node) -%}
({% for end in ("target", "source") %}{{ " OR " if not loop.first }}EXISTS (SELECT 1 FROM {{ e.table }} wd_x
    WHERE {{ e.at("wd_x", end, k.values(node)) }} AND {{ e.belongs("wd_x") }} AND {{ e.names("wd_x", end) }}{{ by_row }}){% endfor %}
{% if not attached %}
    OR EXISTS (SELECT 1 FROM {{ ours }}node wd_n WHERE wd_n.graph_id = {{ graph.id }} AND wd_n.node = {{ k.values(node)[0] }}{{ by_row }})
{%- endif %})
{%- endmacro %}

{% macro every_node() -%}
{% for end in ("source", "target") %}
{{ "UNION " if not loop.first }}SELECT {{ e.node("wd_e", end) }} AS node FROM {{ e.table }} wd_e WHERE {{ e.belongs("wd_e") }} AND {{ e.names("wd_e", end) }}
{% endfor %}
{% if not attached %}UNION SELECT {{ k.read("node") }} FROM {{ ours }}node WHERE graph_id = {{ graph.id }}{% endif %}
{%- endmacro %}

{# PostgreSQL: an array of one node or, if `many`, of a query's nodes. #}
{% macro array(start, many=false) -%}
{% if many %}ARRAY(SELECT node FROM ({{ start }}) wd_u){% else %}ARRAY[{{ start }}]{% endif %}
{%- endmacro %}

{# A query for the place and the node of each text in a JSON array. #}
{% macro json_nodes(array) -%}
{% if pg -%}
SELECT ordinality - 1 AS place, {{ k.normal("value") }} AS node FROM json_array_elements_text(CAST({{ array }} AS json)) WITH ORDINALITY
{%- else -%}
SELECT wd_y.key AS place, {{ k.normal("wd_y.value") }} AS node FROM json_each({{ array }}) wd_y
{%- endif %}
{%- endmacro %}

{# A query for the place, source and target of each pair in a JSON array. #}
{% macro json_pairs(array, keep_case=false) -%}
{% set node = k.read if keep_case and k.ignores_case else k.normal %}
SELECT {{ "ordinality - 1" if pg else "key" }} AS place, {{ node("(wd_y.value ->> 0)") }} AS source, {{ node("(wd_y.value ->> 1)") }} AS target
FROM {% if pg %}json_array_elements(CAST({{ array }} AS json)) WITH ORDINALITY{% else %}json_each({{ array }}){% endif %} wd_y
{%- endmacro %}

{# A node as the user's columns: `name`, or for a tuple name_1, name_2 and so on. #}
{% macro shown(node, name) -%}
{% for value in k.shown(node) %}{{ value }} AS {{ name }}{{ "_" ~ loop.index if k.width > 1 }}{{ ", " if not loop.last }}{% endfor %}
{%- endmacro %}

{# Labels hold keys that ignore case in lower case. This gives them as the table spells them. #}
{% macro spelled(node) -%}
{% if k.ignores_case -%}
coalesce({% for end in ("target", "source") %}(SELECT {{ k.node(e.values("wd_x", end), keep_case=true) }} FROM {{ e.table }} wd_x
    WHERE {{ e.at("wd_x", end, k.values(node)) }} AND {{ e.belongs("wd_x") }} LIMIT 1), {% endfor %}{{ node }})
{%- else -%}
{{ node }}
{%- endif %}
{%- endmacro %}

{# SQLite can raise an error in a query only by a bad JSON path. #}
{% macro sqlite_error(message) -%}
json_extract('{}', {{ message }})
{%- endmacro %}
