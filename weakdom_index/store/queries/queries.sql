{# The statements behind StoredGraph's query methods. Each is one statement, and so sees one snapshot. #}

{% import "terms.sql" as t with context %}
{% import "reaches.sql" as reaches with context %}
{% import "listings.sql" as listings with context %}

{% macro has_label(node) -%}
EXISTS (SELECT 1 FROM {{ ours }}label wd_l WHERE {{ t.labels("wd_l", t.clean_build(), node) }}{{ t.by_row }})
{%- endmacro %}

{% macro has_node_body(node) -%}
CASE WHEN {{ has_label(node) }} THEN 1 = 1 WHEN {{ t.clean_build() }} IS NOT NULL THEN 1 = 0 ELSE
    {% if not pg %}{{ t.graph_is_there() }} AND {% endif %}(
    {% for end in ("source", "target") %}
    {{ "OR " if not loop.first }}EXISTS (SELECT 1 FROM {{ t.edge_table() }} wd_e
        WHERE {{ t.belongs("wd_e") }} AND {{ t.end_of("wd_e", end) }} = {{ t.as_end(node) }})
    {% endfor %}
    {% if not attached %}
    OR EXISTS (SELECT 1 FROM {{ ours }}node wd_n WHERE wd_n.graph_id = {{ graph.id }} AND wd_n.node = {{ node }})
    {% endif %}
) END
{%- endmacro %}

{# The edges that may lie on a path from u to v. #}
{% macro between_body(u, v) -%}
{% set steps %}FROM wd_walk wd_w {{ t.join_edges("CROSS", "down", "wd_w.node") }}
    WHERE wd_w.node <> {{ t.as_end(v) }} AND coalesce((
        SELECT {{ t.verdict("wd_a", "wd_b") }} FROM {{ ours }}label wd_a CROSS JOIN {{ ours }}label wd_b
        WHERE {{ t.labels("wd_a", t.clean_build(), t.as_node(t.end_of("wd_e", "target"))) }}
            AND {{ t.labels("wd_b", "wd_a.build_id", v) }}), 1 = 1){% endset %}
WITH RECURSIVE wd_walk(node) AS (SELECT {{ t.as_end(u) }} UNION SELECT {{ t.carried(t.end_of("wd_e", "target")) }} {{ steps }})
SELECT {{ t.as_node("wd_w.node") }}, {{ t.as_node(t.end_of("wd_e", "target")) }} {{ steps }}
{%- endmacro %}

{# -1 if changes are pending, -2 if dominance decides, -3 if spans do, and else the number of candidates
   that the search can reach. #}
{% macro step_body(u, v) -%}
CASE WHEN {{ t.clean_build() }} IS NULL THEN -1
    WHEN (SELECT {{ t.not_dominated("wd_a", "wd_b") }} FROM {{ ours }}label wd_a CROSS JOIN {{ ours }}label wd_b
        WHERE {{ t.labels("wd_a", t.clean_build(), u) }} AND {{ t.labels("wd_b", "wd_a.build_id", v) }}) THEN -2
    WHEN {{ reaches.by_labels(u, v) }} IS NOT NULL THEN -3
    ELSE ({{ reaches.pruned_walk(u, v) }} SELECT count(*) FROM wd_walk WHERE verdict IS NULL) END
{%- endmacro %}

{# On PostgreSQL each body above runs as one of the graph's functions, with a cached plan. #}
{% macro has_node(node) -%}
{% if pg %}{{ ours }}{{ graph.id }}_has_node({{ node }}){% else %}{{ has_node_body(node) }}{% endif %}
{%- endmacro %}

{# 0 for no, 1 for yes, 2 if u is unknown and 3 if v is. #}
{% macro outcome(u, v, reached, has_u, has_v) -%}
CASE WHEN {{ u }} <> {{ v }} AND {{ reached }} THEN 1
    WHEN {{ u }} IS NULL OR NOT ({{ has_u }}) THEN 2 WHEN {{ v }} IS NULL OR NOT ({{ has_v }}) THEN 3
    WHEN {{ u }} = {{ v }} THEN 1 ELSE 0 END
{%- endmacro %}

{% set u, v = t.as_node(p("source")), t.as_node(p("target")) %}

{% macro one_outcome() -%}
{% set reached = ours ~ graph.id ~ "_reaches(" ~ u ~ ", " ~ v ~ ")" if pg else reaches.expression(u, v) %}
{{ outcome(u, v, reached, has_node(u), has_node(v)) }}
{%- endmacro %}

{% macro reaches_one() %}
SELECT {{ one_outcome() }}
{% endmacro %}

{% macro reaches_many() %}
{% set u, v = "wd_pair.source", "wd_pair.target" %}
WITH wd_pair AS MATERIALIZED ({{ t.json_pairs(p("pairs")) }})
SELECT {{ outcome(u, v, reaches.expression(u, v), (has_label(u) ~ " OR " if pg else "") ~ has_node(u),
    (has_label(v) ~ " OR " if pg else "") ~ has_node(v)) }}
FROM wd_pair ORDER BY place
{% endmacro %}

{% macro explain() %}
SELECT {{ one_outcome() }}, {% if pg %}{{ ours }}{{ graph.id }}_step({{ u }}, {{ v }}){% else %}{{ step_body(u, v) }}{% endif %}
{% endmacro %}

{% macro between() %}
{% if pg %}SELECT * FROM {{ ours }}{{ graph.id }}_between({{ u }}, {{ v }}){% else %}{{ between_body(u, v) }}{% endif %}
{% endmacro %}

{% macro contains() %}
SELECT {{ has_node(u) }}
{% endmacro %}

{# Rows of (node, 1) for the listing, and (node, 0) for each start that the graph lacks. #}
{% macro listing(way, many, include_self) %}
SELECT {{ t.as_node("node") }}, 1
FROM ({{ listings.keys(way, many, listings.starts_in_json(p("starts")) if many else p("source"), include_self) }}) wd_k
UNION ALL
SELECT wd_j.value, 0 FROM {{ t.json_texts(p("starts"), "wd_j") }} WHERE NOT ({{ has_node(t.as_node("wd_j.value")) }})
{% endmacro %}

{% macro count(way) %}
SELECT count(*), {{ has_node(u) }} FROM ({{ listings.keys(way, false, p("source"), false) }}) wd_k
{% endmacro %}
