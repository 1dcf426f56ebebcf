{# The SQL behind graph.sql, in terms of the user's columns. An argument is a node, or a query for the column node.
   Queries come in parentheses. #}

{% set t = use("terms") %}
{% set listings = use("listings") %}
{% set questions = use("questions") %}

{% macro given(values) -%}
{{ k.given(values) }}
{%- endmacro %}

{# SQLite: a parameter of a printed statement, which for a tuple is a JSON array. #}
{% macro parameter(name) -%}
{{ k.normal(name) if k.width > 1 else k.given([name]) }}
{%- endmacro %}

{# The user's SELECT, in parentheses, as a query for nodes. #}
{% macro selected(select) -%}
WITH wd_keys({{ k.names | join(", ") }}) AS {{ select }} SELECT {{ k.given(k.of("wd_keys")) }} AS node FROM wd_keys
{%- endmacro %}

{% macro listed(array) -%}
{{ t.json_nodes(array) }}
{%- endmacro %}

{# PostgreSQL under schema_translate_map: the rows of one of the graph's functions, for the graph of this name in
   the schema that the table is mapped to. If our tables are not beside the table, it must stay where it is. #}
{% macro mapped(call, columns, first="NULL", second="NULL", flag="NULL", limit="NULL") -%}
{{ mapped_call("run") }}, '{{ call }}', {{ first }}, {{ second }}, {{ flag }}, {{ limit or "NULL" }}) wd_f ({{ columns }})
{%- endmacro %}

{% macro mapped_call(function) -%}
{% if attached and attached.schema != schema -%}
{{ ours }}{{ function }}({{ ours }}name_if_on({{ literal(graph.name) }}, CAST(NULL AS {{ p("schema") }}.{{ quote(attached.table) }}))
{%- else -%}
{{ p("schema") }}.weakdom_{{ function }}({{ literal(graph.name) }}
{%- endif %}
{%- endmacro %}

{% macro reaches(by_name, u, v, fixed=none) -%}
{% if by_name %}{{ mapped_call("look_up") }}, {{ u }}, {{ v }}){% else %}{{ use("reaches").expression(u, v, fixed) }}{% endif %}
{%- endmacro %}

{% macro distance(by_name, u, v) -%}
({{ "SELECT * FROM " ~ mapped("distance($1[1], $2[1])", "distance integer", t.array(u), t.array(v)) if by_name else questions.call("distance", (u, v)) }})
{%- endmacro %}

{% macro listing(by_name, way, many, start, include_self, limit) -%}
{% if by_name -%}
(SELECT {{ t.shown("wd_f.node", "node") }} FROM {{ mapped(way ~ "($1, $3, $4)", "node text", t.array(start, many), flag=t.yes if include_self else t.no, limit=limit) }})
{%- else -%}
({{ listings.nodes(way, many, start, include_self, limit, shown=true) }})
{%- endif %}
{%- endmacro %}

{% macro nodes(by_name, name, arguments, many) -%}
(SELECT {{ t.shown("wd_f.node", "node") }} FROM
{% if not by_name %}
({{ questions.call(name, arguments, many) }}) wd_f WHERE {{ questions.is_there() }})
{% elif many %}
{{ mapped(name ~ "($1)", "node text", t.array(arguments[0], true)) }})
{% elif arguments %}
{{ mapped(name ~ "($1[1], $2[1])", "node text", t.array(arguments[0]), t.array(arguments[1])) }})
{% else %}
{{ mapped(name ~ "()", "node text") }})
{% endif %}
{%- endmacro %}

{% macro depths(way, start, limit) -%}
SELECT {{ t.shown("wd_f.node", "node") }}, wd_f.depth FROM ({{ questions.depths(way, start, limit) }}) wd_f
WHERE wd_f.depth > 0 AND {{ questions.is_there() }}
{%- endmacro %}

{# `sources` and `targets` are queries, or none for every node. SQLite lists in the given `way`. #}
{% macro closure(by_name, way, sources, targets, with_depth, limit) -%}
(SELECT {{ t.shown("wd_f.source", "source") }}, {{ t.shown("wd_f.target", "target") }}{{ ", wd_f.depth" if with_depth }} FROM
{% if pg %}
{% set arguments = [t.array(sources, true) if sources else "NULL", t.array(targets, true) if targets else "NULL", t.yes if with_depth else t.no, limit or "NULL"] %}
{{ mapped("closure($1, $2, $3, $4)", "source text, target text, depth integer", *arguments) if by_name else own ~ "closure(" ~ arguments | join(", ") ~ ") wd_f" }})
{% else %}
{% set starts, ends = (sources, targets) if way == "down" else (targets, sources) %}
({{ questions.closure(way, starts or t.every_node(), ends, with_depth, limit) }}) wd_f LIMIT -1)
{% endif %}
{%- endmacro %}

{# SQLite: the nodes in a parameter's JSON array, or every node if it is NULL. #}
{% macro listed_or_all(array) -%}
SELECT node FROM ({{ t.json_nodes(array) }}) UNION ALL SELECT node FROM ({{ t.every_node() }} LIMIT iif({{ array }} IS NULL, -1, 0))
{%- endmacro %}
