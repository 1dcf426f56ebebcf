{# What is pending, and what it costs. #}

{% set t = use("terms") %}

{# The changes, those that add an edge, the resets, and whether every row is marked in the build in service. #}
{% macro counts() %}
SELECT count(*) FILTER (WHERE kind <> '*'), count(*) FILTER (WHERE kind = '+' AND source IS NOT NULL AND target IS NOT NULL), count(*) FILTER (WHERE kind = '*'),
    count(*) FILTER (WHERE build_id < {{ p("build") }}) = 0
FROM {{ ours }}change WHERE graph_id = {{ graph.id }}
{% endmacro %}

{% macro ranges() %}
SELECT way, low, high FROM {{ ours }}touched WHERE build_id = {{ p("build") }} ORDER BY way, low
{% endmacro %}

{% macro some_additions() %}
SELECT source, target FROM {{ ours }}change WHERE graph_id = {{ graph.id }} AND kind = '+' AND source IS NOT NULL AND target IS NOT NULL
ORDER BY {{ "id" if pg else "id * 2654435761 % 4294967296" }} LIMIT {{ p("rows") }}
{% endmacro %}

{# The log, and for each row that is not among `known`, whether its edge, source and target exist. #}
{% macro changes_since() %}
{% set source, target = k.read("wd_c.source"), k.read("wd_c.target") %}
SELECT CAST(id AS text), kind, source, target
{% for test in (t.has_edge(source, target), t.has_node(source), t.has_node(target)) %}
    , CASE WHEN NOT {{ use("log").among(p("known")) }} THEN {{ test }} END
{% endfor %}
FROM {{ ours }}change wd_c WHERE graph_id = {{ graph.id }} ORDER BY id
{% endmacro %}

{# Whether the far end of every marked change is touched. #}
{% macro is_marked() %}
SELECT {% for way in ("down", "up") %}{{ " AND " if not loop.first }}NOT EXISTS (
    SELECT 1 FROM {{ ours }}change wd_c {{ t.join_label("CROSS", "wd_l", "wd_c.build_id", k.read("wd_c." ~ t.far[way])) }}
    WHERE wd_c.graph_id = {{ graph.id }} AND wd_c.{{ t.near[way] }} IS NOT NULL AND {{ use("labels").is_untouched("wd_l", way) }}){% endfor %}
{% endmacro %}
