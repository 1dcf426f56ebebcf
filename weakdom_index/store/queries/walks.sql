{# Recursive tables over today's edges. Each visits a node once, and only as far as it is read.

   A walk starts at `node` in each row of `source`, which is the rest of a SELECT, or empty. #}

{% set t = use("terms") %}
{% set labels = use("labels") %}

{% macro step(way, row="wd_w") -%}
{{ t.join_edges(way, k.of(row)) }}
{%- endmacro %}

{% macro next_values(way) -%}
{{ k.carried(e.values("wd_e", t.far[way])) | join(", ") }}
{%- endmacro %}

{# What a recursive CTE would do. Its rows hold values. #}
{% macro plain(name, way, node, source="") -%}
{{ name }}({{ k.names | join(", ") }}) AS (
    SELECT {{ k.values(node) | join(", ") }} {{ source }}
    UNION SELECT {{ next_values(way) }} FROM {{ name }} wd_w {{ step(way) }})
{%- endmacro %}

{% macro node(row="wd_w") -%}
{{ k.node(k.of(row)) }}
{%- endmacro %}

{# Like `plain`, with each node's fewest edges from a start in `depth`, up to `limit` if that is not NULL.

   A column of depths would make UNION visit a node once for each length of path, and for ever on a cycle. So the
   depth rides in values that all compare equal, and the first visit, which is breadth first, is the one kept:
   n days less 24 n hours on PostgreSQL, and on SQLite two digits of trailing spaces under the RTRIM collation. #}
{% macro by_depth(name, way, node, source="", limit=none) -%}
{{ name }}({{ k.names | join(", ") }}, {{ "steps" if pg else "ones, tens" }}) AS (
    SELECT {{ k.values(node) | join(", ") }}, {{ "interval '0'" if pg else "'' COLLATE RTRIM, '' COLLATE RTRIM" }} {{ source }}
    UNION SELECT {{ next_values(way) }},
        {% if pg %}
        wd_w.steps + make_interval(days => 1, hours => -24)
        {% else %}
        iif(length(wd_w.ones) = 63, '', wd_w.ones || ' '), iif(length(wd_w.ones) = 63, wd_w.tens || ' ', wd_w.tens)
        {% endif %}
    FROM {{ name }} wd_w {{ step(way) }}{% if limit %} WHERE {{ depth() }} < coalesce({{ limit }}, 2147483647){% endif %})
{%- endmacro %}

{% macro depth(row="wd_w") -%}
{% if pg %}CAST(date_part('day', {{ row }}.steps) AS integer){% else %}(length({{ row }}.tens) * 64 + length({{ row }}.ones)){% endif %}
{%- endmacro %}

{# Whether a plain walk meets a row for which `found` holds; NULL if `limit` nodes do not tell. #}
{% macro finds(way, node, found, limit=none, source="") -%}
{% if limit -%}
(WITH RECURSIVE {{ plain("wd_walk", way, node, source) }}
    SELECT answer FROM (SELECT CASE WHEN {{ found }} THEN {{ t.yes }} END AS answer FROM wd_walk wd_w UNION ALL SELECT {{ t.no }} LIMIT {{ limit }}) wd_few
    WHERE answer IS NOT NULL LIMIT 1)
{%- else -%}
EXISTS (WITH RECURSIVE {{ plain("wd_walk", way, node, source) }} SELECT 1 FROM wd_walk wd_w WHERE {{ found }})
{%- endif %}
{%- endmacro %}

{% macro exceeds(way, node, count) -%}
EXISTS (WITH RECURSIVE {{ plain("wd_walk", way, node) }} SELECT 1 FROM wd_walk LIMIT 1 OFFSET {{ count }})
{%- endmacro %}

{# A walk from one of u and v towards the other, which asks the labels at each node whether u reaches v by way
   of it. wd_a and wd_b are the labels of u and v, in scope or else brought in by `joins`.

   It goes on where they cannot tell, so through touched nodes and candidate fips alone; or, for `all_paths`,
   wherever they do not say no. `calm` is whether the end that stands still is untouched. #}
{% macro guided(name, way, build, u, v, joins="", all_paths=false) -%}
{% set start, goal, above, below = (v, u, "wd_a", "wd_l") if way == "up" else (u, v, "wd_l", "wd_b") %}
{% set next = e.node("wd_e", t.far[way]) %}
{{ name }}(node, calm, verdict) AS (
    SELECT {{ start }}, {{ labels.is_untouched("wd_a" if way == "up" else "wd_b", way) }},
    {% if all_paths %}
        {{ labels.verdict("wd_a", "wd_b", same=u ~ " = " ~ v) }}
    FROM {{ joins }} WHERE {{ u }} IS NOT NULL AND {{ v }} IS NOT NULL AND {{ "NOT " if way == "down" }}{{ labels.is_up_cheaper(build, "wd_a", "wd_b") }}
    {% else %}
        CAST(NULL AS boolean)
    {% endif %}
    UNION SELECT {{ next }}, wd_w.calm,
        {{ labels.verdict(above, below, "wd_w.calm OR " ~ labels.is_untouched("wd_l", t.back[way]), next ~ " = " ~ goal) }}
    FROM {{ name }} wd_w {{ "CROSS JOIN " ~ joins if joins }} {{ t.join_edges(way, k.values("wd_w.node")) }} {{ t.join_label("LEFT", "wd_l", build, next) }}
    WHERE {{ "coalesce(wd_w.verdict, " ~ t.yes ~ ")" if all_paths else "wd_w.verdict IS NULL" }})
{%- endmacro %}

{# The rest of a SELECT for the edges wd_e that lead on from a node. #}
{% macro edges_from(way, node, row="wd_e") -%}
FROM {{ e.table }} {{ row }} WHERE {{ e.at(row, t.near[way], k.values(node)) }} AND {{ e.is_edge(row) }}
{%- endmacro %}
