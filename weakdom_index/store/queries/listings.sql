{# Descendants and ancestors. Nesting is kept shallow, since SQLite before 3.46 parses only so deep, and the
   user's statement adds to it. #}

{% import "terms.sql" as t with context %}

{# The nodes at the positions high-length..high-1 of each row of `spans`. #}
{% macro scan(spans, build, way, result) -%}
SELECT {{ result }} AS node FROM {{ spans }} wd_r {{ t.join_by_row("CROSS", ours ~ "label", "wd_l",
    "wd_l.build_id = " ~ build ~ " AND wd_l." ~ way ~ "_position >= wd_r.high - wd_r.length AND wd_l." ~ way ~ "_position < wd_r.high") }}
{%- endmacro %}

{# Every case, as a WITH clause that ends in wd_result(node). `starts` is a query in parentheses.

   The walk follows today's edges until it meets complete labels, and goes on from those only by added edges.
   If it meets a removed edge it yields NULL, and a plain search answers instead. A complete label covers only
   complete labels, so the spans and the other walked nodes never overlap. #}
{% macro general(way, starts, include_self) -%}
{% set build = "(SELECT id FROM wd_build)" %}
{% set complete = "wd_a." ~ way ~ "_complete" %}
{% set spoiled = "(SELECT spoiled FROM wd_state)" %}
{% set next_end = t.end_of("wd_e", t.far[way]) %}
WITH RECURSIVE wd_given(node) AS {{ starts }},
wd_build(id) AS MATERIALIZED (SELECT {{ t.usable_build(most_to_hop) }}),
wd_start(node) AS MATERIALIZED (SELECT DISTINCT {{ t.as_node("wd_given.node") }} FROM wd_given WHERE wd_given.node IS NOT NULL),
wd_mode(alone) AS MATERIALIZED (SELECT count(*) = 1 FROM wd_start),
{# Among several starts, one is listed only if another leads to it: so begin at their neighbours. #}
wd_seed(node) AS MATERIALIZED (
    SELECT node FROM wd_start WHERE {{ include_self }} OR (SELECT alone FROM wd_mode)
    UNION
    SELECT {{ t.as_node(next_end) }} FROM wd_start wd_w {{ t.join_edges("CROSS", way, t.as_end("wd_w.node")) }}
    WHERE NOT ({{ include_self }} OR (SELECT alone FROM wd_mode))),
{{ t.changed_edges(way, build) }},
wd_walk(node) AS (
    SELECT node FROM wd_seed WHERE {{ build }} IS NOT NULL
    UNION
    SELECT CASE WHEN wd_p.present THEN wd_p.{{ t.far[way] }} ELSE {{ t.as_node(next_end) }} END
    FROM wd_walk wd_w {{ t.join_label("LEFT", "wd_a", build, "wd_w.node") }}
    {{ t.join_edges("LEFT", way, "CASE WHEN " ~ complete ~ " THEN NULL ELSE " ~ t.as_end("wd_w.node") ~ " END") }}
    LEFT JOIN wd_changed wd_p ON {{ complete }} AND {{ t.covers("wd_a", way, "wd_p." ~ way ~ "_position") }}
    WHERE {{ next_end }} IS NOT NULL OR wd_p.source IS NOT NULL),
wd_state(spoiled) AS MATERIALIZED (SELECT {{ build }} IS NULL OR EXISTS (SELECT 1 FROM wd_walk WHERE node IS NULL)),
wd_walked AS MATERIALIZED (
    SELECT wd_w.node AS walked, wd_a.* FROM wd_walk wd_w
    {{ t.join_by_row("LEFT", ours ~ "label", "wd_a", t.labels("wd_a", build, "wd_w.node") ~ " AND " ~ complete) }} WHERE NOT {{ spoiled }}),
wd_merged(length, high) AS MATERIALIZED (
    {% if pg %}
    SELECT upper(span) - lower(span), upper(span) FROM unnest((SELECT range_agg(span) FROM wd_walked, unnest({{ way }}_spans) span)) span
    {% else %}
    SELECT min(wd_s.length, wd_s.high - coalesce(max(wd_s.high) OVER (
        ORDER BY wd_s.high - wd_s.length ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0)), wd_s.high
    FROM wd_walked wd_w CROSS JOIN weakdom_span wd_s WHERE wd_s.build_id = wd_w.build_id AND wd_s.owner = {{ t.span_owner("wd_w", way) }}
    {% endif %}),
{{ t.live_walk("wd_live", way, "SELECT " ~ t.as_end("wd_seed.node") ~ " FROM wd_seed WHERE " ~ spoiled) }},
wd_found(node) AS (
    {{ scan("wd_merged", build, way, "wd_l.node") }}
    UNION ALL SELECT walked FROM wd_walked WHERE node IS NULL
    UNION ALL SELECT {{ t.as_node("node") }} FROM wd_live WHERE node IS NOT NULL),
wd_result(node) AS (SELECT node FROM wd_found WHERE CASE WHEN {{ include_self }} OR wd_found.node NOT IN (SELECT node FROM wd_start) THEN 1 = 1
    WHEN (SELECT alone FROM wd_mode) THEN 1 = 0
    WHEN (SELECT NOT cyclic FROM {{ ours }}build WHERE id = {{ t.clean_build() }}) THEN 1 = 1
    {# On a cycle, a start may have been reached from itself alone. #}
    ELSE EXISTS (
        WITH RECURSIVE {{ t.live_walk("wd_back", "up" if way == "down" else "down", "SELECT " ~ t.as_end("wd_found.node")) }}
        SELECT 1 FROM wd_back WHERE {{ t.as_node("wd_back.node") }} <> wd_found.node
            AND {{ t.as_node("wd_back.node") }} IN (SELECT node FROM wd_start)) END)
{%- endmacro %}

{# A query for keys, in the column node. `start` is one key or, if `many`, a query for keys in parentheses. #}
{% macro keys(way, many, start, include_self) -%}
{% set self = "1 = 1" if include_self else "1 = 0" %}
{% set node = t.as_node(start) %}
{% if pg and many %}
SELECT {{ t.as_key("node") }} AS node
FROM {{ ours }}{{ graph.id }}_{{ t.listing[way] }}(CAST(CAST(ARRAY{{ start }} AS {{ t.key_sql }}[]) AS text[]), {{ self }})
{% elif pg %}
SELECT {{ t.as_key("node") }} AS node FROM {{ ours }}{{ t.listing[way] }}({{ literal(graph.name) }}, {{ node }}, {{ self }})
{% elif many %}
{{ general(way, start, self) }}
{{ on_demand("1") }}
{% else %}
{# Range scans alone, if the start's label allows. #}
{% set ready %}{{ t.labels("wd_a", t.clean_build(), node) }} AND wd_a.{{ way }}_complete{% endset %}
{{ general(way, "(SELECT " ~ start ~ ")", self) }}
{{ scan("weakdom_label wd_a CROSS JOIN weakdom_span", "wd_a.build_id", way, t.as_key("wd_l.node")) }}
    WHERE {{ ready }} AND wd_r.build_id = wd_a.build_id AND wd_r.owner = {{ t.span_owner("wd_a", way) }}
    {% if not include_self %}AND wd_l.{{ way }}_position <> wd_a.{{ way }}_position{% endif %}

UNION ALL
{{ on_demand("NOT EXISTS (SELECT 1 FROM weakdom_label wd_a WHERE " ~ ready ~ ")") }}
{% endif %}
{%- endmacro %}

{# wd_result by way of a scalar subquery, which SQLite sets up only if `needed` holds. #}
{% macro on_demand(needed) -%}
SELECT {{ t.as_key("wd_n.value") }} AS node
FROM json_each(CASE WHEN {{ needed }} AND {{ t.graph_is_there() }} THEN (SELECT json_group_array(node) FROM wd_result) END) wd_n
{%- endmacro %}

{% macro starts_in_json(array) -%}
(SELECT value FROM {{ t.json_texts(array, "wd_j") }})
{%- endmacro %}
