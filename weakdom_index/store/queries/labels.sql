{# What the labels say, and when that holds. There is one rule.

   A change to the edge a -> b alters the ancestors of b and of b's descendants in the build, and of no other
   node. Triggers mark those as *touched* in the way down, by the spans of b. So if v is labelled and untouched
   in the way down, the labels decide whether anything reaches v. In the mirror image, a and its ancestors
   are touched in the way up. A node with no position in a way, being new or having no spans kept, is touched. #}

{% set t = use("terms") %}

{% set way_number = {"down": 0, "up": 1} %}
{# PostgreSQL's writers cannot merge ranges without locks, so these overlap. To keep a probe short, they are cut
   at the multiples of this. On SQLite no range contains another, and the first that ends after a position decides. #}
{% set bucket = 128 %}

{% macro ranges(build, way) -%}
wd_t.build_id = {{ build }} AND wd_t.way = {{ way_number[way] if way in way_number else way }}
{%- endmacro %}

{% macro bucket_end(position) -%}
({{ position }} | {{ bucket - 1 }}) + 1
{%- endmacro %}

{# SQLite: where the first range that ends after a position begins. #}
{% macro next_touched(build, way, position) -%}
coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE {{ ranges(build, way) }} AND wd_t.high > {{ position }} ORDER BY wd_t.high LIMIT 1), 1 << 31)
{%- endmacro %}

{# True, or else not true. #}
{% macro is_untouched_at(build, way, position) -%}
{% if pg -%}
({{ position }} IS NOT NULL AND NOT EXISTS (SELECT FROM {{ ours }}touched wd_t WHERE {{ ranges(build, way) }}
    AND wd_t.high > {{ position }} AND wd_t.high <= {{ bucket_end(position) }} AND wd_t.low <= {{ position }} OFFSET 0))
{%- else -%}
{{ position }} < {{ next_touched(build, way, position) }}
{%- endif %}
{%- endmacro %}

{% macro is_untouched(row, way) -%}
{{ is_untouched_at(row ~ ".build_id", way, row ~ "." ~ way ~ "_position") }}
{%- endmacro %}

{% macro holds_for(above, below) -%}
{{ is_untouched(below, "down") }} OR {{ is_untouched(above, "up") }}
{%- endmacro %}

{# SQLite: the condition for a label's rows of weakdom_span, of which it has none if it has one span. #}
{% macro span_rows(row, way) -%}
wd_s.build_id = {{ row }}.build_id AND wd_s.owner = {{ "-1 - " if way == "up" }}{{ row }}.{{ way }}_position
{%- endmacro %}

{# SQLite: joins a label's spans, whose bounds are then `low` and `high`. #}
{% macro join_spans(row, way) -%}
LEFT JOIN weakdom_span wd_s ON {{ span_rows(row, way) }}
{%- endmacro %}

{% macro high(row, way) -%}
coalesce(wd_s.high, {{ row }}.{{ way }}_high)
{%- endmacro %}

{% macro low(row, way) -%}
coalesce(wd_s.high - wd_s.length, {{ row }}.{{ way }}_high - {{ row }}.{{ way }}_length)
{%- endmacro %}

{# Whether a position lies in one of a label's spans. #}
{% macro covers(row, way, position) -%}
{% set my = row ~ "." ~ way %}
{% if pg -%}
{{ my }}_spans @> {{ position }}
{%- else -%}
({{ my }}_high - {{ position }} BETWEEN 1 AND {{ my }}_length OR {{ my }}_size > {{ my }}_length AND {{ position }} >= (
    SELECT wd_s.high - wd_s.length FROM weakdom_span wd_s WHERE {{ span_rows(row, way) }} AND wd_s.high > {{ position }} ORDER BY wd_s.high LIMIT 1))
{%- endif %}
{%- endmacro %}

{# Unused dimensions are NULL, so this is true or else not true, but never reliably false. #}
{% macro not_dominated(above, below, dimensions=range(8)) -%}
{% for x in dimensions %}{{ above }}.x{{ x }} > {{ below }}.x{{ x }}{{ " OR " if not loop.last }}{% endfor %}
{%- endmacro %}

{# WHEN clauses that settle nearly all pairs of labels: step 1 in the dimensions that most builds have, and step 2. #}
{% macro usual_steps(above, below) -%}
WHEN {{ not_dominated(above, below, range(4)) }} THEN {{ t.no }}
    WHEN {{ covers(above, "down", below ~ ".down_position") }} THEN {{ t.yes }} WHEN {{ above }}.down_complete THEN {{ t.no }}
    WHEN {{ covers(below, "up", above ~ ".up_position") }} THEN {{ t.yes }} WHEN {{ below }}.up_complete THEN {{ t.no }}
{%- endmacro %}

{# Whether one node reaches another today: true, false, or NULL if only a walk can tell. #}
{% macro verdict(above, below, holds=none, same=none) -%}
CASE {% if same %}WHEN {{ same }} THEN {{ t.yes }} {% endif %}WHEN NOT coalesce({{ holds or holds_for(above, below) }}, {{ t.no }}) THEN NULL
    {{ usual_steps(above, below) }}
    WHEN {{ above }}.x0 IS NULL OR {{ below }}.x0 IS NULL OR {{ not_dominated(above, below, range(4, 8)) }} THEN {{ t.no }}
    WHEN {{ above }}.x0 = {{ below }}.x0 THEN {{ t.yes }} END
{%- endmacro %}

{# Asking the labels doubles the cost of a walk's step, and shortens no walk once most nodes are touched. #}
{% macro are_worth_asking() -%}
EXISTS (SELECT 1 FROM {{ ours }}graph wd_g CROSS JOIN {{ ours }}build wd_d WHERE wd_g.id = {{ graph.id }} AND wd_d.id = wd_g.serving_id AND (
{% for way in ("down", "up") %}{% for sixths in (3, 1, 5) %}
    {{ "OR " if not (loop.first and way == "down") }}wd_d.ways <> '{{ t.back[way] }}' AND {{ is_untouched_at("wd_d.id", way, "(wd_d.nodes / 6 * " ~ sixths ~ ")") }}
{% endfor %}{% endfor %}))
{%- endmacro %}

{# Whether to walk up from `below`, and not down from `above`. A build drops a way's spans if its walks are short. #}
{% macro is_up_cheaper(build, above, below) -%}
{% set lean = t.yes if graph.lean == "up" else t.no %}
{% if e.unindexed | length == 1 -%}
{{ lean }}
{%- else -%}
CASE (SELECT wd_d.ways FROM {{ ours }}build wd_d WHERE wd_d.id = {{ build }}) WHEN 'down' THEN {{ t.yes }} WHEN 'up' THEN {{ t.no }}
    WHEN 'both' THEN coalesce({{ below }}.up_size, 0) <= coalesce({{ above }}.down_size, 0) ELSE {{ lean }} END
{%- endif %}
{%- endmacro %}
