{# PostgreSQL: one graph's private functions. They exist so that queries on its edge table keep their plans.
   They run as the caller, and STABLE gives all their statements the caller's snapshot. #}

{% import "terms.sql" as t with context %}
{% import "reaches.sql" as reaches with context %}
{% import "listings.sql" as listings with context %}
{% import "queries.sql" as queries with context %}

{% set u, v = t.as_node("$1"), t.as_node("$2") %}
{% set signatures = {
    "reaches": "text, text", "has_node": "text", "between": "text, text", "step": "text, text",
    "descendants": "text[], boolean", "ancestors": "text[], boolean",
} %}

{# The settings keep a plan that was made for small tables from scanning them once they have grown. #}
{% macro function(name, result) %}
CREATE OR REPLACE FUNCTION {{ ours }}{{ graph.id }}_{{ name }}({{ signatures[name] }}) RETURNS {{ result }}
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off SET jit = off
SET plan_cache_mode = force_generic_plan
AS {{ literal("#variable_conflict use_column\n" ~ caller()) }}{{ p("end") }}
{% endmacro %}

{% macro try_stages(stages) %}
{% for stage in stages %}
    answer := {{ stage(u, v) }};
    IF answer IS NOT NULL THEN RETURN answer; END IF;
{% endfor %}
{% endmacro %}

{% macro create() %}
{% call function("reaches", "boolean") %}
DECLARE answer boolean;
BEGIN
    IF {{ u }} = {{ v }} THEN RETURN true; END IF;
    IF {{ t.clean_build() }} IS NOT NULL THEN
        {{ try_stages(reaches.clean_stages) }}
    END IF;
    {{ try_stages(reaches.pending_stages) }}
END
{% endcall %}
{% call function("has_node", "boolean") %}
BEGIN RETURN {{ queries.has_node_body(u) }}; END
{% endcall %}
{% call function("step", "bigint") %}
BEGIN RETURN {{ queries.step_body(u, v) }}; END
{% endcall %}
{% call function("between", "TABLE (source text, target text)") %}
BEGIN RETURN QUERY {{ queries.between_body(u, v) }}; END
{% endcall %}
{% for way, name in t.listing.items() %}
{% call function(name, "TABLE (node text)") %}
BEGIN RETURN QUERY {{ listings.general(way, "(SELECT unnest($1))", "$2") }} SELECT node FROM wd_result; END
{% endcall %}
{% endfor %}
{% endmacro %}

{% macro drop() %}
{% for name, arguments in signatures.items() %}
DROP FUNCTION IF EXISTS {{ ours }}{{ graph.id }}_{{ name }}({{ arguments }}){{ p("end") }}
{% endfor %}
{% endmacro %}
