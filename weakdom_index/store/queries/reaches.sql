{# Whether node u reaches node v: the labels' verdict, and if they have none, one walk. #}

{% set t = use("terms") %}
{% set trust = use("trust") %}
{% set labels = use("labels") %}
{% set walks = use("walks") %}

{# False if the end that a walk would head for is a dead end, which spares most walks in a hierarchy. #}
{% macro by_dead_end(u, v) -%}
{% set way = t.back[graph.lean] %}
CASE WHEN {{ t.no if t.near[way] in e.unindexed else "NOT EXISTS (SELECT 1 " ~ walks.edges_from(way, u if way == "down" else v) ~ ")" }} THEN {{ t.no }} END
{%- endmacro %}

{% macro by_guided_walk(way, build, u, v) -%}
EXISTS (WITH RECURSIVE {{ walks.guided("wd_walk", way, build, u, v) }} SELECT 1 FROM wd_walk WHERE verdict)
{%- endmacro %}

{% macro by_plain_walk(way, u, v, limit) -%}
{% set start, goal = (v, u) if way == "up" else (u, v) %}
{{ walks.finds(way, start, k.equal(k.of("wd_w"), k.values(goal)), limit) }}
{%- endmacro %}

{# With no labels to tell the cheaper end, each gets a turn before one is walked to its end: (way, most nodes). #}
{% set turns = [(graph.lean, none)] if e.unindexed else [(graph.lean, 1024), (t.back[graph.lean], 2048), (graph.lean, none)] %}

{# In a filter, one end is often the same for all rows, and `fixed` is the way that leads from it. The database then
   walks from it once and keeps the result, so a row takes a turn of its own only if that starts at the other end. #}
{% macro turns_for(fixed) -%}
{{ turns | length if not fixed else 0 if fixed == graph.lean else 1 }}
{%- endmacro %}

{# In nodes: a walk the short way that shows a graph to be deep, and a result that costs as much as many rows' searches. #}
{% set deep_walk, large_result = 256, 4096 %}

{# Whether a row that the labels leave open should search at all, before it looks in that result. It is judged once, from
   the fixed `node`. While labels are in use and changes few, such rows are rare and their searches short. #}
{% macro rows_search(fixed, node, build) -%}
{% set rare %}{{ build }} > 0 AND NOT EXISTS (SELECT 1 FROM {{ ours }}change WHERE graph_id = {{ graph.id }} LIMIT 1 OFFSET 2048){% endset %}
{% set large %}(SELECT wd_l.{{ fixed }}_size > {{ large_result }} OR NOT wd_l.{{ fixed }}_complete
    FROM {{ ours }}graph wd_g {{ t.join_label("CROSS", "wd_l", "wd_g.serving_id", node) }} WHERE wd_g.id = {{ graph.id }}){% endset %}
{% if e.unindexed and fixed != graph.lean -%}
{{ t.yes }}
{%- else -%}
CASE WHEN {{ walks.exceeds(graph.lean, node, deep_walk) }} THEN {{ rare }} AND coalesce({{ large }}, {{ t.no }})
    {% if fixed == graph.lean %}
    ELSE {{ t.no }}
    {%- else %}
    WHEN {{ rare }} THEN {{ t.yes }} ELSE coalesce({{ large }}, {{ walks.exceeds(fixed, node, large_result) }})
    {%- endif %} END
{%- endif %}
{%- endmacro %}

{# The rest of a SELECT in which wd_q has the build, source and target, and wd_a and wd_b are the ends' labels. #}
{% macro with_labels(pair="wd_q") -%}
{{ pair }} {{ t.join_label("LEFT", "wd_a", "wd_q.build", "wd_q.source") }} {{ t.join_label("LEFT", "wd_b", "wd_q.build", "wd_q.target") }}
{%- endmacro %}

{% macro scope(u, v) -%}
FROM {{ with_labels("(SELECT " ~ trust.build() ~ " AS build, " ~ u ~ " AS source, " ~ v ~ " AS target) wd_q") }}
{%- endmacro %}

{% macro is_found(fixed, node) -%}
wd_q.{{ t.far[fixed] }} IN (WITH RECURSIVE {{ walks.plain("wd_walk", fixed, node) }} SELECT {{ walks.node() }} FROM wd_walk wd_w)
{%- endmacro %}

{# SQLite: the answer for two different nodes, within `scope`. PostgreSQL has the same steps in functions.sql. #}
{% macro answer(fixed=none, fixed_node=none) -%}
{% set build, u, v = "wd_q.build", "wd_q.source", "wd_q.target" %}
coalesce({{ labels.verdict("wd_a", "wd_b") }},
{% if fixed %}CASE WHEN NOT {{ rows_search(fixed, fixed_node, build) }} THEN {{ is_found(fixed, fixed_node) }} END,{% endif %}
{{ by_dead_end(u, v) }},
CASE WHEN {{ build }} = 0 OR NOT {{ labels.are_worth_asking() }} THEN NULL
    WHEN {{ labels.is_up_cheaper(build, "wd_a", "wd_b") }} THEN {{ by_guided_walk("up", build, u, v) }}
    ELSE {{ by_guided_walk("down", build, u, v) }} END
{% for way, limit in turns[:turns_for(fixed) | int] %}, {{ by_plain_walk(way, u, v, limit) }}{% endfor %}
{% if fixed %}, {{ is_found(fixed, fixed_node) }}{% endif %})
{%- endmacro %}

{# The whole question as one expression. On PostgreSQL it calls a function only where the labels have no verdict. #}
{% macro expression(u, v, fixed=none) -%}
{% set start, other = (u, v) if fixed == "down" else (v, u) %}
{% if pg -%}
coalesce((SELECT {{ labels.verdict("wd_a", "wd_b", "NOT " ~ trust.is_pending() ~ " OR " ~ labels.holds_for("wd_a", "wd_b")) }}
    FROM {{ ours }}label wd_a CROSS JOIN {{ ours }}label wd_b
    WHERE wd_a.node = {{ u }} AND wd_a.build_id = {{ trust.build() }} AND wd_b.node = {{ v }} AND wd_b.build_id = wd_a.build_id),
    {% set search %}{{ own }}search((SELECT {{ own }}ready({{ own }}build())), {{ u }}, {{ v }}, {{ turns_for(fixed) }}){% endset %}
    {% if not fixed %}
    {{ search }}
    {%- else %}
    CASE WHEN (SELECT {{ own }}rows_search_{{ fixed }}({{ start }})) THEN {{ search }} END,
    CASE WHEN {{ u }} IS NOT NULL AND {{ v }} IS NOT NULL
        THEN {{ k.normal(other) }} IN (SELECT {{ k.normal("wd_f.node") }} FROM {{ own }}{{ fixed }}(ARRAY[{{ start }}], true, NULL) wd_f) END
    {%- endif %})
{%- else -%}
(SELECT CASE wd_q.source = wd_q.target WHEN 1 THEN 1 WHEN 0 THEN {{ answer(fixed, start) }} END {{ scope(u, v) }})
{%- endif %}
{%- endmacro %}

{# How many nodes the guided walk goes through, up to `limit`, or NULL if the labels may not be used. #}
{% macro searched(limit) -%}
CASE WHEN wd_q.build = 0 THEN NULL WHEN {{ labels.verdict("wd_a", "wd_b", same="wd_q.source = wd_q.target") }} IS NOT NULL THEN 0
{% for way in ("up", "down") %}
    {{ "WHEN " ~ labels.is_up_cheaper("wd_q.build", "wd_a", "wd_b") ~ " THEN" if loop.first else "ELSE" }} (
    WITH RECURSIVE {{ walks.guided("wd_walk", way, "wd_q.build", "wd_q.source", "wd_q.target") }}
    SELECT count(*) FROM (SELECT 1 FROM wd_walk WHERE verdict IS NULL LIMIT {{ limit }}) wd_few)
{% endfor %}END
{%- endmacro %}
