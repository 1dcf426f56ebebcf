{# The statements behind StoredGraph's query methods. Each is one statement, and so sees one snapshot. #}

{% set t = use("terms") %}
{% set trust = use("trust") %}
{% set labels = use("labels") %}
{% set reaches = use("reaches") %}
{% set listings = use("listings") %}
{% set questions = use("questions") %}

{% set u, v = k.read(p("source")), k.read(p("target")) %}
{% set limit = "CAST(" ~ p("limit") ~ " AS integer)" %}

{% macro has_label(node) -%}
EXISTS (SELECT 1 FROM {{ ours }}label wd_l WHERE wd_l.build_id = {{ trust.build() }} AND wd_l.node = {{ node }}{{ t.by_row }})
{%- endmacro %}

{# The labels tell while nothing is pending, which matters if the table would have to be scanned. #}
{% macro has_node_body(node) -%}
CASE {% if e.unindexed %}WHEN {{ trust.build() }} > 0 AND NOT {{ trust.is_pending() }} THEN {{ has_label(node) }} {% endif %}
WHEN {{ t.has_node(node) }} THEN {{ t.yes }} ELSE {{ own ~ "ready(" ~ own ~ "build())" if pg else listings.serving() }} < 0 END
{%- endmacro %}

{% macro has_node(node) -%}
{% if pg %}coalesce({{ own }}has_node({{ node }}), false){% else %}{{ has_node_body(node) }}{% endif %}
{%- endmacro %}

{# 0 for no, 1 for yes, 2 if u is unknown and 3 if v is. #}
{% macro outcome(u, v) -%}
{% if pg -%}
{{ own }}outcome({{ u }}, {{ v }})
{%- else -%}
(SELECT CASE WHEN wd_q.source <> wd_q.target AND {{ reaches.answer() }} THEN 1
{% for row, node in (("wd_a", "wd_q.source"), ("wd_b", "wd_q.target")) %}
    WHEN NOT iif(wd_q.build > 0 AND NOT {{ trust.is_pending() }}, {{ row }}.x0 IS NOT NULL, {{ t.has_node(node) }}) THEN {{ loop.index + 1 }}
{% endfor %}
    ELSE wd_q.source = wd_q.target END {{ reaches.scope(u, v) }})
{%- endif %}
{%- endmacro %}

{% macro reaches_one() %}
SELECT {{ outcome(p("source"), p("target")) if pg else outcome(u, v) }}
{% endmacro %}

{# On PostgreSQL, most pairs are settled without calling a function. #}
{% macro reaches_many() %}
{% set u, v = "wd_pair.source", "wd_pair.target" %}
WITH wd_pair AS MATERIALIZED ({{ t.json_pairs(p("pairs")) }})
{% if pg %}
SELECT CASE WHEN {{ u }} <> {{ v }} AND {{ reaches.expression(u, v) }} THEN 1
{% for node in (u, v) %}
    WHEN NOT CASE WHEN {{ trust.build() }} > 0 AND NOT {{ trust.is_pending() }} THEN {{ has_label(node) }} ELSE {{ has_node(node) }} END THEN {{ loop.index + 1 }}
{% endfor %}
    ELSE CAST({{ u }} = {{ v }} AS integer) END
{% else %}
SELECT {{ outcome(u, v) }}
{% endif %}
FROM wd_pair ORDER BY place
{% endmacro %}

{# The outcome; whether changes are pending; whether dominance decides; and the nodes that a search goes through. #}
{% macro explain() %}
SELECT {{ outcome(u, v) }}, {{ trust.is_pending() }}, {{ labels.not_dominated("wd_a", "wd_b") }}, {{ reaches.searched(2147483647) }}
{{ reaches.scope(k.normal(p("source")), k.normal(p("target"))) }}
{% endmacro %}

{% macro searched() %}
SELECT {{ reaches.searched(p("most")) }} {{ reaches.scope(u, v) }}
{% endmacro %}

{% macro contains() %}
SELECT {{ has_node(u) }}
{% endmacro %}

{% macro path_edges() %}
{{ questions.call("path_edges", [u, v]) }}
{% endmacro %}

{# Each of these gives rows of two columns. Those that begin with NULL have the place of a start that the graph lacks. #}
{% macro and_unknown(many) -%}
{% if many %}
UNION ALL SELECT NULL, place FROM ({{ t.json_nodes(p("starts")) }}) wd_u WHERE NOT {{ has_node("wd_u.node") }}
{% else %}
UNION ALL SELECT NULL, 0 WHERE NOT {{ has_node(u) }}
{% endif %}
{%- endmacro %}

{% macro listing(way, many, include_self, limited) %}
SELECT node, 0 FROM ({{ listings.nodes(way, many, t.json_nodes(p("starts")) if many else u, include_self, limit if limited else none) }}) wd_f
{{ and_unknown(many) }}
{% endmacro %}

{% macro count(way, limited) %}
SELECT count(*), 0 FROM ({{ listings.nodes(way, false, u, false, limit if limited else none) }}) wd_f
{{ and_unknown(false) }}
{% endmacro %}

{% macro depths(way) %}
SELECT node, depth FROM ({{ questions.depths(way, u, limit) }}) wd_f WHERE {{ questions.is_there() }}
{{ and_unknown(false) }}
{% endmacro %}

{% macro of_pair(name) %}
SELECT wd_f.*, 0 FROM ({{ questions.call(name, [u, v]) }}) wd_f WHERE wd_f.{{ "distance" if name == "distance" else "node" }} IS NOT NULL
{{ and_unknown(true) }}
{% endmacro %}

{% macro of_starts(name) %}
SELECT node, 0 FROM ({{ questions.call(name, [t.json_nodes(p("starts"))], true) }}) wd_f
{{ and_unknown(true) }}
{% endmacro %}

{% macro of_graph(name) %}
SELECT node FROM ({{ questions.call(name, []) }}) wd_f WHERE {{ questions.is_there() }}
{% endmacro %}

{% macro normal(spelled) %}
SELECT {{ t.spelled("wd_u.node") if spelled else "node" }} FROM ({{ t.json_nodes(p("starts")) }}) wd_u ORDER BY place
{% endmacro %}
