{# The life of a build: claimed, filled, put in service, swept away. #}

{% set this_graph %}id = {{ graph.id }}{% endset %}

{% macro add() %}
INSERT INTO {{ ours }}build (graph_id, cyclic, nodes, ways) VALUES ({{ graph.id }}, {{ p("cyclic") }}, {{ p("nodes") }}, {{ p("ways") }}) RETURNING id
{% endmacro %}

{# Fails if another build went into service after this one read the edges. #}
{% macro claim() %}
UPDATE {{ ours }}graph SET claim_id = {{ p("build") }} WHERE {{ this_graph }} AND coalesce(serving_id, 0) = {{ p("replaces") }}
{% endmacro %}

{# Fails if the claim was taken over, and else holds it until the transaction ends. #}
{% macro hold_claim() %}
SELECT 1 FROM {{ ours }}graph WHERE {{ this_graph }} AND claim_id = {{ p("build") }}{{ " FOR UPDATE" if pg }}
{% endmacro %}

{% macro release_claim() %}
UPDATE {{ ours }}graph SET claim_id = NULL WHERE {{ this_graph }} AND claim_id = {{ p("build") }}
{% endmacro %}

{% macro set_record() %}
UPDATE {{ ours }}build SET record = {{ p("record") }} WHERE id = {{ p("build") }}
{% endmacro %}

{% macro put_in_service() %}
UPDATE {{ ours }}graph SET serving_id = {{ p("build") }}, claim_id = NULL WHERE {{ this_graph }}
{% endmacro %}

{# Also those of graphs whose rows were deleted. #}
{% macro leftovers() %}
SELECT id FROM {{ ours }}build b WHERE (graph_id = {{ graph.id }} OR graph_id NOT IN (SELECT id FROM {{ ours }}graph))
    AND NOT EXISTS (SELECT 1 FROM {{ ours }}graph g WHERE g.id = b.graph_id AND b.id IN (g.serving_id, g.claim_id))
{% endmacro %}

{# Deletes about `rows` of a build's rows from a table, which has an index that starts with build_id and `column`. #}
{% macro delete_some(table, column) %}
{% set of_build = ours ~ table ~ " WHERE build_id = " ~ p("build") ~ " AND " ~ column ~ " IS NOT NULL" %}
DELETE FROM {{ of_build }} AND {{ column }} <= (SELECT max({{ column }}) FROM (SELECT {{ column }} FROM {{ of_build }} ORDER BY {{ column }} LIMIT {{ p("rows") }}) wd_few)
{% endmacro %}

{% macro forget() %}
DELETE FROM {{ ours }}build WHERE id = {{ p("build") }}
{% endmacro %}

{# A slow transaction can leave marks for a build that is long gone. #}
{% macro forget_marks() %}
DELETE FROM {{ ours }}touched WHERE build_id NOT IN (SELECT id FROM {{ ours }}build)
{% endmacro %}

{% macro ways() %}
SELECT ways FROM {{ ours }}build WHERE id = {{ p("build") }}
{% endmacro %}

{% macro read_labels(build, columns) %}
SELECT node, {{ columns | join(", ") }} FROM {{ ours }}label
WHERE build_id = {{ build }}{{ " AND (down_position IS NOT NULL OR up_position IS NOT NULL)" if pg }}
{% endmacro %}

{# Rows of (position, low, high). #}
{% macro read_spans(build, way) %}
{% set labels = use("labels") %}
{% if pg %}
SELECT {{ way }}_position, lower(span), upper(span) FROM {{ ours }}label, unnest({{ way }}_spans) span WHERE build_id = {{ build }} AND {{ way }}_position IS NOT NULL
{% else %}
SELECT wd_l.{{ way }}_position, {{ labels.low("wd_l", way) }}, {{ labels.high("wd_l", way) }} FROM weakdom_label wd_l {{ labels.join_spans("wd_l", way) }}
WHERE wd_l.build_id = {{ build }} AND {{ labels.low("wd_l", way) }} IS NOT {{ labels.high("wd_l", way) }}
{% endif %}
{% endmacro %}

{# SQLite: the bytes in use in the whole file. #}
{% macro used_bytes() %}
SELECT (page_count - freelist_count) * page_size FROM pragma_page_count(), pragma_freelist_count(), pragma_page_size()
{% endmacro %}

{# Skips, with a warning, the tables that the role does not own. #}
{% macro vacuum() %}
VACUUM (ANALYZE, SKIP_LOCKED, TRUNCATE false) {{ ours }}label (node, build_id, down_position, up_position), {{ ours }}change, {{ ours }}touched
{% endmacro %}
