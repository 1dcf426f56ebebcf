{# The other questions, each one query. Its arguments are nodes, and `starts` is a query for the column node. #}

{% set t = use("terms") %}
{% set trust = use("trust") %}
{% set labels = use("labels") %}
{% set walks = use("walks") %}
{% set reaches = use("reaches") %}
{% set listings = use("listings") %}

{% set build, source, target = "wd_q.build", "wd_q.source", "wd_q.target" %}

{% macro pair(u, v) -%}
wd_q AS MATERIALIZED (SELECT {{ trust.build() }} AS build, {{ u }} AS source, {{ v }} AS target)
{%- endmacro %}

{# SQLite: so that a statement which needs no label still fails once the graph is gone. #}
{% macro is_there() -%}
{{ t.yes if pg else listings.serving() ~ " >= 0" }}
{%- endmacro %}

{% macro distance(u, v) -%}
{% set wanted = "coalesce(" ~ labels.verdict("wd_a", "wd_b", same=source ~ " = " ~ target) ~ ", " ~ t.yes ~ ")" %}
WITH RECURSIVE {{ pair(u, v) }},
wd_plan AS MATERIALIZED (SELECT {{ source }}, {{ target }}, {{ labels.is_up_cheaper(build, "wd_a", "wd_b") }} AS up FROM {{ reaches.with_labels() }}
    WHERE {{ source }} IS NOT NULL AND {{ target }} IS NOT NULL AND {{ wanted }}),
{{ walks.by_depth("wd_up", "up", "wd_p.target", "FROM wd_plan wd_p WHERE wd_p.up") }},
{{ walks.by_depth("wd_down", "down", "wd_p.source", "FROM wd_plan wd_p WHERE NOT wd_p.up") }}
SELECT coalesce({% for way in ("up", "down") %}
    (SELECT {{ walks.depth() }} FROM wd_{{ way }} wd_w WHERE {{ walks.node() }} = (SELECT {{ t.far[way] }} FROM wd_q) LIMIT 1){{ "," if loop.first }}
{% endfor %}) AS distance
{%- endmacro %}

{# wd_up and wd_down, of which only the cheaper has rows: the nodes that may lie between u and v. Dominance comes
   first in a verdict, so the walk stays inside the box that the two span. #}
{% macro box(u, v) -%}
WITH RECURSIVE {{ pair(u, v) }}
{% for way in ("up", "down") %}
, {{ walks.guided("wd_" ~ way, way, build, source, target, reaches.with_labels(), true) }}
{% endfor %}
{%- endmacro %}

{# Where the labels left a node in doubt, a walk from the other end, kept within the box, settles it. #}
{% macro between(u, v) -%}
{{ box(u, v) }}
{% for way in ("up", "down") %}
{% set inside = " IN (SELECT node FROM wd_" ~ way ~ " WHERE coalesce(verdict, " ~ t.yes ~ "))" %}
, wd_{{ way }}_again(node) AS (
    SELECT {{ t.far[way] }} FROM wd_q WHERE EXISTS (SELECT 1 FROM wd_{{ way }} WHERE verdict IS NULL) AND {{ t.far[way] }}{{ inside }}
    UNION SELECT {{ e.node("wd_e", t.near[way]) }} FROM wd_{{ way }}_again wd_w {{ t.join_edges(t.back[way], k.values("wd_w.node")) }}
    WHERE coalesce({{ e.node("wd_e", t.near[way]) }}{{ inside }}, {{ t.no }}))
{% endfor %}
SELECT node FROM wd_up WHERE verdict UNION SELECT node FROM wd_up_again
UNION SELECT node FROM wd_down WHERE verdict UNION SELECT node FROM wd_down_again
{%- endmacro %}

{# Edges among which are those of every path from u to v. #}
{% macro path_edges(u, v) -%}
{{ box(u, v) }}
{% for way in ("up", "down") %}
{{ "UNION ALL " if not loop.first }}SELECT {{ e.node("wd_e", "source") }} AS source, {{ e.node("wd_e", "target") }} AS target
FROM wd_{{ way }} wd_w {{ t.join_edges(way, k.values("wd_w.node")) }} WHERE coalesce(wd_w.verdict, {{ t.yes }})
{% endfor %}
{%- endmacro %}

{% macro distinct(starts) -%}
wd_start AS MATERIALIZED (SELECT DISTINCT node FROM ({{ starts }}) wd_u WHERE node IS NOT NULL)
{%- endmacro %}

{% macro common_ancestors(starts) -%}
WITH {{ distinct(starts) }}, wd_above AS ({{ listings.pairs("up", "SELECT node FROM wd_start", false, none) }})
SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM wd_start)
{%- endmacro %}

{# 2 if the label `row` of `node` reaches wd_b's node, 0 if not, and 1 if the labels cannot tell. #}
{% macro grade(row, node) -%}
CASE {{ labels.verdict(row, "wd_b", same=node ~ " = wd_b.goal") }} WHEN {{ t.yes }} THEN 2 WHEN {{ t.no }} THEN 0 ELSE 1 END
{%- endmacro %}

{# By the labels: walk up from one start as far as the first common ancestors, and keep those that reach no other.
   If the labels ever cannot tell, or there are cycles, by walks alone: a common ancestor with no edge to another
   is lowest, none above it is, and any that are left lead to a cycle and are compared in pairs. #}
{% macro lowest_common_ancestors(starts) -%}
{% set build, parent, child = "(SELECT build FROM wd_q)", e.node("wd_e", "source"), e.node("wd_e", "target") %}
{% set to_parents, to_children = t.join_edges("up", k.values("wd_w.node")), t.join_edges("down", k.values("wd_w.node")) %}
WITH RECURSIVE wd_q AS MATERIALIZED (SELECT {{ trust.build() }} AS build), {{ distinct(starts) }},
wd_goal AS MATERIALIZED (SELECT wd_u.node AS goal, wd_l.* FROM wd_start wd_u {{ t.join_label("LEFT", "wd_l", build, "wd_u.node") }} WHERE {{ t.rarely("wd_u.node IS NOT NULL") }}),
wd_climb(node, grade) AS (
    SELECT wd_l.goal, (SELECT min({{ grade("wd_l", "wd_l.goal") }}) FROM wd_goal wd_b) FROM (SELECT * FROM wd_goal ORDER BY x0 LIMIT 1) wd_l
    UNION SELECT {{ parent }}, (SELECT min({{ grade("wd_l", parent) }}) FROM wd_goal wd_b)
    FROM wd_climb wd_w {{ to_parents }} {{ t.join_label("LEFT", "wd_l", build, parent) }} WHERE wd_w.grade = 0),
wd_first AS MATERIALIZED (SELECT wd_u.node AS goal, wd_l.* FROM wd_climb wd_u {{ t.join_label("LEFT", "wd_l", build, "wd_u.node") }} WHERE {{ t.rarely("wd_u.grade = 2") }}),
wd_graded(node, grade) AS MATERIALIZED (
    SELECT wd_l.goal, (SELECT coalesce(max({{ grade("wd_l", "wd_l.goal") }}), 0) FROM wd_first wd_b WHERE wd_b.goal <> wd_l.goal) FROM wd_first wd_l),
wd_state(sure) AS MATERIALIZED (SELECT EXISTS (SELECT 1 FROM {{ ours }}build WHERE id = {{ build }} AND NOT cyclic)
    AND NOT EXISTS (SELECT 1 FROM wd_climb WHERE grade = 1) AND NOT EXISTS (SELECT 1 FROM wd_graded WHERE grade = 1)),
wd_above(start, node) AS (
    SELECT node, node FROM wd_start WHERE NOT (SELECT sure FROM wd_state)
    UNION SELECT wd_w.start, {{ parent }} FROM wd_above wd_w {{ to_parents }}),
wd_common AS MATERIALIZED (SELECT node FROM wd_above GROUP BY node HAVING count(*) = (SELECT count(*) FROM wd_start)),
wd_bare AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT {{ parent }} FROM wd_common wd_w {{ to_parents }} WHERE {{ parent }} <> wd_w.node),
wd_settled(node) AS (SELECT node FROM wd_bare UNION SELECT {{ parent }} FROM wd_settled wd_w {{ to_parents }}),
wd_rest AS MATERIALIZED (SELECT node FROM wd_common EXCEPT SELECT node FROM wd_settled),
wd_below(start, node) AS (
    SELECT node, node FROM wd_rest
    UNION SELECT wd_w.start, {{ child }} FROM wd_below wd_w {{ to_children }} WHERE coalesce({{ child }} IN (SELECT node FROM wd_rest), {{ t.no }})),
wd_one_way AS (SELECT start, node FROM wd_below EXCEPT SELECT node, start FROM wd_below)
SELECT node FROM wd_rest EXCEPT SELECT start FROM wd_one_way
UNION ALL SELECT node FROM wd_bare
UNION ALL SELECT node FROM wd_graded WHERE (SELECT sure FROM wd_state) AND grade = 0
{%- endmacro %}

{% macro extremes(end) -%}
{{ t.every_node() }}
EXCEPT SELECT {{ e.node("wd_e", end) }} FROM {{ e.table }} wd_e
WHERE {{ e.is_edge("wd_e") }} AND NOT {{ e.at("wd_e", "source", e.values("wd_e", "target")) }}
{%- endmacro %}

{% macro roots() %}{{ extremes("target") }}{% endmacro %}
{% macro leaves() %}{{ extremes("source") }}{% endmacro %}

{# The rows of a closure table, listed in one `way` from `starts`, and kept if their other end is among `ends`. #}
{% macro closure(way, starts, ends, with_depth, limit) -%}
SELECT start AS {{ t.near[way] }}, node AS {{ t.far[way] }}, depth FROM ({{ listings.pairs(way, starts, with_depth, limit) }}) wd_pair
{% if ends %}WHERE node IN (SELECT node FROM ({{ ends }}) wd_u){% endif %}
{%- endmacro %}

{# Any question by name, as PostgreSQL's function for it or else written out. #}
{% macro call(name, arguments, many=false) -%}
{% if pg -%}
SELECT * FROM {{ own }}{{ name }}({{ t.array(arguments[0], true) if many else arguments | join(", ") }})
{%- else -%}
{{ {"distance": distance, "between": between, "path_edges": path_edges, "common_ancestors": common_ancestors,
    "lowest_common_ancestors": lowest_common_ancestors, "roots": roots, "leaves": leaves}[name](*arguments) }}
{%- endif %}
{%- endmacro %}

{% macro depths(way, start, limit) -%}
{% if pg %}SELECT * FROM {{ own }}{{ way }}_depths({{ start }}, {{ limit or "NULL" }}){% else %}{{ listings.depths(way, start, limit) }}{% endif %}
{%- endmacro %}
