{# guard_cycles: the check that a trigger makes after it has logged a new edge. #}

{% set t = use("terms") %}
{% set walks = use("walks") %}
{% set reaches = use("reaches") %}

{% set most_nodes_named = 12 %}

{# The message, or NULL if today's edges have no such cycle. On PostgreSQL the labels can think that they do,
   while the rest of a statement's rows wait to be logged. #}
{% macro refusal(source, target) -%}
(WITH RECURSIVE {{ walks.by_depth("wd_walk", "up", source) }},
wd_near AS MATERIALIZED (SELECT {{ walks.node() }} AS node, {{ walks.depth() }} AS depth FROM wd_walk wd_w),
wd_path(node, depth, named) AS (
    SELECT node, depth, 1 FROM wd_near WHERE node = {{ target }}
    UNION ALL SELECT (SELECT wd_n.node FROM wd_near wd_n WHERE wd_n.depth = wd_p.depth - 1 AND {{ t.has_edge("wd_p.node", "wd_n.node") }} LIMIT 1),
        wd_p.depth - 1, wd_p.named + 1
    FROM wd_path wd_p WHERE wd_p.depth > 0 AND wd_p.named < {{ most_nodes_named }})
SELECT {{ literal(cycle_refused ~ " in " ~ graph.name ~ ": ") }} || {{ source }} || ' -> ' || {{ "string_agg" if pg else "group_concat" }}(node, ' -> ')
    || CASE WHEN min(depth) > 0 THEN ' -> ... -> ' || {{ source }} ELSE '' END FROM wd_path)
{%- endmacro %}

{# Writers take turns by updating one row, once in a transaction. At READ COMMITTED the later one then sees the
   earlier one's edges, and above that it fails to serialise. A replica's writes were checked where they were made. #}
{% macro postgresql(source, target) %}
IF current_setting('session_replication_role') <> 'replica' AND EXISTS (SELECT FROM {{ ours }}graph WHERE {{ t.this_graph() }}) THEN
    UPDATE {{ ours }}lock SET turns = -txid_current() WHERE graph_id = {{ graph.id }} AND turns <> -txid_current();
    IF {{ own }}search({{ own }}ready({{ own }}build()), {{ target }}, {{ source }}) THEN
        wd_refusal := {{ refusal(k.read(source), k.read(target)) }};
        IF wd_refusal IS NOT NULL THEN RAISE check_violation USING MESSAGE = wd_refusal; END IF;
    END IF;
END IF;
{% endmacro %}

{# RAISE takes only a fixed text before SQLite 3.47. #}
{% macro sqlite() %}
{% set source, target = e.node("NEW", "source"), e.node("NEW", "target") %}
SELECT {{ t.sqlite_error(refusal(source, target)) }}
WHERE CASE WHEN {{ e.is_edge("NEW") }} AND EXISTS (SELECT 1 FROM weakdom_graph WHERE {{ t.this_graph() }}) THEN {{ reaches.expression(target, source) }} END;
{% endmacro %}
