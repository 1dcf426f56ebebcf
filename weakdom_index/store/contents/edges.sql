{# A graph's edges as a whole. #}

{% set t = use("terms") %}

{# Every edge, and each declared node as a row with an empty end. #}
{% macro read(as_integers) %}
{% set cast = "CAST(%s AS bigint)" if pg and as_integers else "%s" %}
{% if pg and as_integers and attached and attached.no_parent is none and attached.self_loops == "error" %}
SELECT {{ e.values("wd_e", "source")[0] }}, {{ e.values("wd_e", "target")[0] }}
{% else %}
SELECT {{ cast.replace("%s", e.named("wd_e", "source")) }}, {{ cast.replace("%s", e.named("wd_e", "target")) }}
{% endif %}
FROM {{ e.table }} wd_e WHERE {{ e.belongs("wd_e") }}
{% if not attached %}
UNION ALL SELECT {{ cast.replace("%s", k.read("node")) }}, NULL FROM {{ ours }}node WHERE graph_id = {{ graph.id }}
{% endif %}
{% endmacro %}

{# Of the first rows: whether one has a lone end, whether one is a self-loop, and the numbers of sources and of targets. #}
{% macro sample() %}
SELECT count(*) > count(source) OR count(*) > count(target), count(*) FILTER (WHERE is_loop) > 0,
    count(DISTINCT source) FILTER (WHERE target IS NOT NULL), count(DISTINCT target) FILTER (WHERE source IS NOT NULL)
FROM (SELECT {{ e.named("wd_e", "source") }} AS source, {{ e.named("wd_e", "target") }} AS target, {{ e.at("wd_e", "source", e.values("wd_e", "target")) }} AS is_loop
    FROM {{ e.table }} wd_e WHERE {{ e.belongs("wd_e") }} LIMIT 100000) wd_few
{% endmacro %}

{# A value that is no key: SQLite lets any column hold anything, and numeric may have a fraction. #}
{% macro stray_value(parts) %}
SELECT CASE
{% for end in ("source", "target") %}{% for value in e.values("wd_e", end) %}
{% set kind, form = parts[loop.index0] %}
{% if pg %}
    WHEN {{ "NOT " ~ value ~ " - trunc(" ~ value ~ ") = 0" if form == "numeric" else "false" }} THEN CAST({{ value }} AS text)
{% else %}
    WHEN typeof({{ value }}) NOT IN ('null', '{{ {"int": "integer", "bytes": "blob"}.get(kind, "text") }}')
    {% if kind == "uuid" %}
        OR {{ value }} NOT GLOB '{% for digits in ([8, 4, 4, 4, 12] if form == "hyphens" else [32]) %}{{ "[0-9a-f]" * digits }}{{ "-" if not loop.last }}{% endfor %}'
    {% endif %}
    THEN quote({{ value }})
{% endif %}
{% endfor %}{% endfor %}
END AS stray FROM {{ e.table }} wd_e WHERE {{ e.belongs("wd_e") }}
{% endmacro %}

{% macro first_stray_value(parts) %}
SELECT stray FROM ({{ stray_value(parts) }}) wd_s WHERE stray IS NOT NULL LIMIT 1
{% endmacro %}

{# PostgreSQL: waits for a rewrite of the table, and holds off the next. #}
{% macro hold() %}
SELECT FROM {{ e.table }} WHERE false
{% endmacro %}

{# PostgreSQL. It raises an error if the table would look empty to this snapshot. #}
{% macro sees_all() %}
SELECT {{ ours }}sees_all(relation), {{ own }}ready(0) FROM {{ ours }}graph WHERE id = {{ graph.id }}
{% endmacro %}

{# Waits for other writers of this graph. The guard's turns are negative. #}
{% macro take_turn() %}
UPDATE {{ ours }}lock SET turns = abs(turns) + 1 WHERE graph_id = {{ graph.id }}
{% endmacro %}

{% macro set_importing() %}
UPDATE {{ ours }}graph SET importing = {{ p("importing") }} WHERE id = {{ graph.id }}
{% endmacro %}

{% macro analyze() %}
ANALYZE (SKIP_LOCKED) {{ ours }}edge
{% endmacro %}

{% macro spellings() %}
SELECT node, {{ t.spelled("wd_u.node") }} FROM ({{ t.every_node() }}) wd_u
{% endmacro %}
