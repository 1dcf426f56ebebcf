{# Writing edges and nodes. `pairs` and `nodes` are JSON arrays of keys as text. #}

{% set t = use("terms") %}

{% set pairs = "(" ~ t.json_pairs(p("pairs"), keep_case=true) ~ ") wd_pair" %}
{% set nodes = "(" ~ t.json_nodes(p("nodes")) ~ ") wd_u" %}
{% set shape = attached.shape if attached else none %}
{# A constraint that says ON CONFLICT REPLACE would delete the row in the way. #}
{% set careful = " OR ABORT" if shape and shape.replaces else "" %}

{% macro settle_key_type() %}
UPDATE {{ ours }}graph SET key_type = {{ p("key_type") }} WHERE id = {{ graph.id }} AND key_type IS NULL
{% endmacro %}

{% macro of_pair(end) -%}
{{ e.at("wd_e", end, k.values("wd_pair." ~ end)) }}
{%- endmacro %}

{# The places of the pairs that are edges. Pairs that are one edge in different spellings count once. #}
{% macro places(present) %}
SELECT min(place) FROM ({{ t.json_pairs(p("pairs")) }}) wd_pair WHERE {{ "NOT " if not present }}{{ t.has_edge("wd_pair.source", "wd_pair.target") }} GROUP BY source, target ORDER BY 1
{% endmacro %}

{% macro parents() %}
SELECT DISTINCT {{ e.node("wd_e", "source") }} FROM {{ e.table }} wd_e WHERE {{ e.at("wd_e", "target", k.values(k.normal(p("node")))) }} AND {{ e.is_edge("wd_e") }}
    AND NOT coalesce({{ e.node("wd_e", "source") }} = {{ k.normal(p("but")) }}, {{ t.no }})
{% endmacro %}

{% macro insert() %}
{% set written = {} %}
{% for end in ("source", "target") %}{% for column in e.columns(end) %}
{% set _ = written.setdefault(column, k.values("wd_pair." ~ end)[loop.index0]) %}
{% endfor %}{% endfor %}
{% for column, values in (attached.where if attached else {}).items() %}{% set _ = written.setdefault(quote(column), literal(values[0])) %}{% endfor %}
INSERT{{ careful }} INTO {{ e.table }} ({{ written | join(", ") }}{{ ", graph_id" if not attached }})
SELECT {{ written.values() | join(", ") }}{{ ", " ~ graph.id if not attached }} FROM {{ pairs }} ORDER BY place
{% endmacro %}

{% macro among_pairs() -%}
{{ e.is_edge("wd_e") }} AND
{% if pg %}
{{ of_pair("source") }} AND {{ of_pair("target") }}
{% else %}
({{ (e.values("wd_e", "source") + e.values("wd_e", "target")) | join(", ") }}) IN (
    SELECT {{ (k.values("wd_pair.source") + k.values("wd_pair.target")) | join(", ") }} FROM {{ pairs }})
{% endif %}
{%- endmacro %}

{% macro delete() %}
DELETE FROM {{ e.table }} AS wd_e {{ "USING " ~ pairs if pg }} WHERE {{ among_pairs() }}
{% endmacro %}

{% macro update_edges() %}
UPDATE{{ careful }} {{ e.table }} AS wd_e SET {{ caller() }} {{ "FROM " ~ pairs if pg }} WHERE {{ among_pairs() }}
{% endmacro %}

{% macro soft_delete(now) %}
{% call update_edges() %}
{% for column, value in shape.soft_delete.items() %}{{ quote(column) }} = {{ "CURRENT_TIMESTAMP" if value == now else literal(value) }}{{ ", " if not loop.last }}{% endfor %}
{% endcall %}
{% endmacro %}

{# A row that is a node holds its one edge in its link. #}
{% macro unlink() %}
{% call update_edges() %}
{% for place in (attached.unshared[-1:] if shape.root == "marker" else attached.unshared) %}
{{ e.columns(shape.link)[place] }} = {{ e.marker() if shape.root == "marker" else e.values("wd_e", shape.own)[place] if shape.root == "self" else "NULL" }}{{ ", " if not loop.last }}
{% endfor %}
{% endcall %}
{% endmacro %}

{% macro set_link() -%}
{% for place in attached.unshared %}{{ e.columns(shape.link)[place] }} = {{ k.values("wd_pair." ~ shape.link)[place] }}{{ ", " if not loop.last }}{% endfor %}
{%- endmacro %}

{% macro link() %}
UPDATE{{ careful }} {{ e.table }} AS wd_e SET {{ set_link() }} FROM {{ pairs }} WHERE {{ e.belongs("wd_e") }} AND {{ of_pair(shape.own) }}
{% endmacro %}

{# The place of a pair whose node is linked already. #}
{% macro first_linked() %}
SELECT min(place) FROM {{ pairs }} WHERE EXISTS (SELECT 1 FROM {{ e.table }} wd_e WHERE {{ of_pair(shape.own) }} AND {{ e.is_edge("wd_e") }}{{ t.by_row }})
{% endmacro %}

{# Whether wd_e is the pair's row, but soft-deleted. #}
{% macro is_twin() -%}
{{ of_pair(shape.own) }}{% if shape.rows != "nodes" %} AND {{ of_pair(shape.link) }}{% endif %}
    AND {{ e.belongs("wd_e", shape.soft_columns) }} AND NOT coalesce({{ e.belongs("wd_e") }}, {{ t.no }})
{%- endmacro %}

{% macro first_twin() %}
SELECT min(place) FROM {{ pairs }} WHERE EXISTS (SELECT 1 FROM {{ e.table }} wd_e WHERE {{ is_twin() }}{{ t.by_row }})
{% endmacro %}

{% macro revive() %}
UPDATE{{ careful }} {{ e.table }} AS wd_e
SET {% for column in shape.soft_columns %}{{ quote(column) }} = {{ literal(attached.where[column][0]) }}, {% endfor %}{{ set_link() }}
FROM {{ pairs }} WHERE {{ is_twin() }}
{% endmacro %}

{% macro declare_nodes() %}
INSERT INTO {{ ours }}node (graph_id, node) SELECT {{ graph.id }}, {{ k.values("wd_u.node")[0] }} FROM {{ nodes }} WHERE NOT {{ t.has_node("wd_u.node") }}
{% endmacro %}

{% macro among_nodes(column) -%}
graph_id = {{ graph.id }} AND {{ column }} IN (SELECT {{ k.values("wd_u.node")[0] }} FROM {{ nodes }})
{%- endmacro %}

{% macro delete_edges_at(end) %}
DELETE FROM {{ ours }}edge WHERE {{ among_nodes(end) }} RETURNING source, target
{% endmacro %}

{% macro delete_nodes() %}
DELETE FROM {{ ours }}node WHERE {{ among_nodes("node") }} RETURNING node
{% endmacro %}
