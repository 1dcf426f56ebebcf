{# Whether node u reaches a different node v, as stages. Each gives true, false, or NULL to pass the question on.

   All rest on one invariant, which the triggers keep: an edge that is in the edge table but not in the
   build has a '+' row in the log, and one that is in the build but not in the table has a '-' row. #}

{% import "terms.sql" as t with context %}

{% set small_cone = 16 %}
{% set most_to_scan = 2048 %}

{# Steps 1 and 2. #}
{% macro by_labels(u, v) -%}
(SELECT {{ t.verdict("wd_a", "wd_b") }}
    FROM {{ ours }}label wd_a CROSS JOIN {{ ours }}label wd_b
    WHERE {{ t.labels("wd_a", t.clean_build(), u) }} AND {{ t.labels("wd_b", "wd_a.build_id", v) }})
{%- endmacro %}

{# Step 3. Only candidates are expanded, and UNION visits each once. #}
{% macro pruned_walk(u, v) -%}
WITH RECURSIVE wd_walk(node, verdict) AS (
    SELECT {{ t.as_end(u) }}, CAST(NULL AS boolean)
    UNION
    SELECT {{ t.carried(t.end_of("wd_e", "target")) }}, {{ t.verdict("wd_a", "wd_b") }}
    FROM wd_walk wd_w {{ t.join_label("CROSS", "wd_b", t.clean_build(), v) }} {{ t.join_edges("CROSS", "down", "wd_w.node") }}
    {{ t.join_label("CROSS", "wd_a", "wd_b.build_id", t.as_node(t.end_of("wd_e", "target"))) }}
    WHERE wd_w.verdict IS NULL)
{%- endmacro %}

{% macro by_pruned_search(u, v) -%}
CASE WHEN {{ t.clean_build() }} IS NOT NULL
    THEN EXISTS ({{ pruned_walk(u, v) }} SELECT 1 FROM wd_walk WHERE verdict) END
{%- endmacro %}

{# From here on changes are pending. Most nodes have so few descendants that listing them beats reading the log. #}
{% macro by_small_cone(u, v) -%}
(WITH RECURSIVE {{ t.live_walk("wd_walk", "down", "SELECT " ~ t.as_end(u)) }}
    SELECT CASE WHEN count(*) FILTER (WHERE wd_few.node = {{ t.as_end(v) }}) > 0 THEN 1 = 1
        WHEN count(*) < {{ small_cone }} THEN 1 = 0 END
    FROM (SELECT node FROM wd_walk LIMIT {{ small_cone }}) wd_few)
{%- endmacro %}

{% macro logged(kind, end, row) -%}
SELECT 1 FROM {{ ours }}change wd_c {{ t.join_label("CROSS", row, "wd_a.build_id", "wd_c." ~ end) }}
    WHERE wd_c.graph_id = {{ graph.id }} AND wd_c.kind = '{{ kind }}'
{%- endmacro %}

{# The build's yes stands unless a removed edge lies between u and v. Its no stands unless added edges leave
   u's descendants, enter v's ancestors and, where v precedes u in dimension 0, lead back across v's rank. #}
{% macro by_unaffected_labels(u, v) -%}
(SELECT CASE {{ t.verdict("wd_a", "wd_b") }}
    WHEN 1 = 1 THEN CASE WHEN NOT EXISTS (
        {{ logged("-", "source", "wd_p") }} AND {{ t.maybe("wd_a", "wd_p") }}
        AND (SELECT {{ t.maybe("wd_q", "wd_b") }} AND NOT {{ t.edge_exists("wd_c.source", "wd_c.target") }}
            FROM {{ ours }}label wd_q WHERE {{ t.labels("wd_q", "wd_a.build_id", "wd_c.target") }})
    ) THEN 1 = 1 END
    WHEN 1 = 0 THEN CASE
        WHEN NOT EXISTS ({{ logged("+", "source", "wd_p") }} AND {{ t.maybe("wd_a", "wd_p") }}) THEN 1 = 0
        WHEN NOT EXISTS ({{ logged("+", "target", "wd_q") }} AND {{ t.maybe("wd_q", "wd_b") }}) THEN 1 = 0
        WHEN wd_a.x0 > wd_b.x0 AND NOT EXISTS (
            {{ logged("+", "target", "wd_q") }} AND wd_q.x0 <= wd_b.x0
            AND coalesce((SELECT wd_p.x0 > wd_b.x0 FROM {{ ours }}label wd_p
                WHERE {{ t.labels("wd_p", "wd_a.build_id", "wd_c.source") }}), 1 = 1)
        ) THEN 1 = 0 END
    END
    FROM {{ ours }}label wd_a CROSS JOIN {{ ours }}label wd_b
    WHERE {{ t.labels("wd_a", t.usable_build(most_to_scan), u) }} AND {{ t.labels("wd_b", "wd_a.build_id", v) }})
{%- endmacro %}

{# One walk along today's edges, each step to the child that is nearest to v in a dimension and used to reach it.
   The labels only guide it, so it proves a yes whatever has changed. #}
{% macro guided_walk(u, v, dimension) -%}
EXISTS (WITH RECURSIVE wd_walk(node) AS (
    SELECT {{ t.as_end(u) }}
    UNION
    SELECT (SELECT {{ t.carried(t.end_of("wd_e", "target")) }}
        FROM {{ ours }}graph wd_g {{ t.join_label("CROSS", "wd_b", "wd_g.build_id", v) }} {{ t.join_edges("CROSS", "down", "wd_w.node") }}
        {{ t.join_label("CROSS", "wd_a", "wd_g.build_id", t.as_node(t.end_of("wd_e", "target"))) }}
        WHERE wd_g.id = {{ graph.id }} AND {{ t.maybe("wd_a", "wd_b") }} ORDER BY wd_a.x{{ dimension }} DESC LIMIT 1)
    FROM wd_walk wd_w WHERE wd_w.node IS NOT NULL)
    SELECT 1 FROM wd_walk WHERE wd_walk.node = {{ t.as_end(v) }})
{%- endmacro %}

{# A walk that runs into a removed edge is stuck, and then a second one tries another way. #}
{% macro by_guided_walks(u, v) -%}
CASE WHEN {{ guided_walk(u, v, 0) }} OR {{ guided_walk(u, v, 1) }} THEN 1 = 1 END
{%- endmacro %}

{# Added edges are hops between lookups. A hop is sure if no candidate led to it. Meeting a removed edge
   yields a NULL node, which spoils a yes but not a no. #}
{% macro by_hops(u, v) -%}
{% set build = "(SELECT id FROM wd_build)" %}
(WITH RECURSIVE wd_build(id) AS MATERIALIZED (SELECT {{ t.usable_build(most_to_hop) }}),
{{ t.changed_edges("down", build) }},
wd_hop(node, sure) AS (
    SELECT {{ t.as_node(u) }}, 1 = 1
    UNION
    SELECT CASE WHEN wd_p.present THEN wd_p.target END,
        wd_h.sure AND (wd_p.source = wd_h.node OR coalesce({{ t.verdict("wd_a", "wd_p") }}, 1 = 0))
    FROM wd_hop wd_h {{ t.join_label("LEFT", "wd_a", build, "wd_h.node") }} CROSS JOIN wd_changed wd_p
    WHERE wd_p.source = wd_h.node OR (wd_a.node IS NOT NULL AND wd_p.node IS NOT NULL AND {{ t.maybe("wd_a", "wd_p") }})),
wd_end(node, sure, verdict) AS (
    SELECT wd_h.node, wd_h.sure, CASE WHEN wd_h.node = {{ v }} THEN 1 = 1
        WHEN wd_a.node IS NULL OR wd_b.node IS NULL THEN 1 = 0 ELSE {{ t.verdict("wd_a", "wd_b") }} END
    FROM wd_hop wd_h {{ t.join_label("LEFT", "wd_a", build, "wd_h.node") }}
        {{ t.join_label("LEFT", "wd_b", build, v) }})
SELECT CASE WHEN {{ build }} IS NULL THEN NULL
    WHEN count(*) FILTER (WHERE coalesce(verdict, 1 = 1)) = 0 THEN 1 = 0
    WHEN count(*) FILTER (WHERE sure AND verdict) > 0 AND count(node) = count(*) THEN 1 = 1 END
FROM wd_end)
{%- endmacro %}

{# What a recursive CTE would do. It always decides. #}
{% macro by_live_search(u, v) -%}
EXISTS (WITH RECURSIVE {{ t.live_walk("wd_walk", "down", "SELECT " ~ t.as_end(u)) }}
    SELECT 1 FROM wd_walk WHERE wd_walk.node = {{ t.as_end(v) }})
{%- endmacro %}

{% set clean_stages = [by_labels, by_pruned_search] %}
{# Without an index on the sources, each step of a guided walk would scan the table. #}
{% set pending_stages = [by_small_cone, by_unaffected_labels]
    + ([] if "source" in graph.unindexed else [by_guided_walks]) + [by_hops, by_live_search] %}

{# The whole question as one expression, for keys of any type. #}
{% macro expression(source, target) -%}
{% set u, v = t.as_node(source), t.as_node(target) %}
{% if pg -%}
coalesce({{ by_labels(u, v) }},
    {{ ours }}{{ graph.id }}_reaches({{ t.as_node(t.as_key(u)) }}, {{ t.as_node(t.as_key(v)) }}))
{%- else -%}
coalesce({{ by_labels(u, v) }},
CASE WHEN NOT {{ t.graph_is_there() }} THEN NULL WHEN {{ u }} = {{ v }} THEN 1 WHEN {{ u }} <> {{ v }} THEN coalesce(
{% for stage in clean_stages[1:] + pending_stages %}
{{ stage(u, v) }}{{ "," if not loop.last }}
{% endfor %}
) END)
{%- endif %}
{%- endmacro %}
