{# PostgreSQL: the functions that users call, which find a graph by its name. #}

{% set trust = use("trust") %}

{% set home = "CAST(" ~ literal(ours ~ "graph") ~ " AS regclass)" %}
{% set every_setting = ("enable_seqscan = off", "jit = off", "plan_cache_mode = force_generic_plan", "enable_bitmapscan = off", "enable_mergejoin = off") %}

{# A private function. It runs as its caller, and STABLE gives all its statements the caller's snapshot. The
   settings keep a plan that was made for small tables from scanning them once they have grown.

   Its body names our schema, which may be renamed and its name taken by another. The default of `home` is held
   as an object, not as a name, and so tells. #}
{% macro procedure(name, arguments, result, variables="", strict=true, settings=every_setting, checks_home=true) %}
{% set body %}
#variable_conflict use_column
DECLARE {{ variables }}
BEGIN
    {% if checks_home %}
    IF wd_home IS DISTINCT FROM to_regclass({{ literal(ours ~ "graph") }}) THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = 'weakdom: our schema was renamed; run `weakdom repair --all`';
    END IF;
    {% endif %}
{{ caller() }}
END
{% endset %}
CREATE OR REPLACE FUNCTION {{ name }}({{ (arguments + ["wd_home regclass DEFAULT " ~ home] * checks_home) | join(", ") }}) RETURNS {{ result }}
LANGUAGE plpgsql STABLE {{ "STRICT " if strict }}PARALLEL SAFE COST 10{{ " ROWS 100" if result.startswith(("TABLE", "SETOF")) }}
{% for setting in settings %}SET {{ setting }} {% endfor %}AS {{ literal(body) }}{{ p("end") }}
{% endmacro %}

{# The start of the names of a graph's own functions, as in statements.py. #}
{% set own_prefix = literal(ours) ~ " || wd_id || '_' || left(encode(sha256(convert_to($1, 'UTF8')), 'hex'), 8) || '_'" %}

{# How each type of key becomes text, and back. A tuple is a JSON array. #}
{% set key_types = {
    "text": ("%s", "%s"), "bigint": ("CAST(%s AS text)", "CAST(%s AS bigint)"), "uuid": ("CAST(%s AS text)", "CAST(%s AS uuid)"),
    "bytea": ("encode(%s, 'hex')", "decode(%s, 'hex')"), "jsonb": ("CAST(%s AS text)", "CAST(%s AS jsonb)"),
} %}

{# Not STRICT, which lets the planner inline it. A body in this form holds on to the functions that it calls. #}
{% macro wrapper(name, arguments, result, query) %}
CREATE OR REPLACE FUNCTION {{ ours }}{{ name }}(graph text{{ ", " ~ arguments if arguments }}) RETURNS {{ result }}
LANGUAGE sql STABLE PARALLEL SAFE BEGIN ATOMIC {{ query }}; END{{ p("end") }}
{% endmacro %}

{# `call` follows the prefix, and may use $1 and $2 for the arrays, $3 for the flag and $4 for the limit. #}
{% macro run(call, columns, first="NULL", second="NULL", flag="NULL", limit="NULL") -%}
{{ ours }}run($1, '{{ call }}', {{ first }}, {{ second }}, {{ flag }}, {{ limit }}) wd_f ({{ columns }})
{%- endmacro %}

{# The way from a name to its graph's functions. EXECUTE would take longer than a lookup, so `graphs` are spelled out.
   One that has been dropped since is passed over. #}
{% macro dispatch(graphs) %}
{% set find %}
    SELECT id INTO wd_id FROM {{ ours }}graph WHERE name = $1 COLLATE "C";
    IF NOT FOUND THEN PERFORM {{ ours }}no_graph($1); END IF;
{% endset %}
{% macro if_named(id, name) %}IF $1 = {{ literal(name) }} AND to_regproc({{ literal(prefix_of(id, name) ~ "reaches") }}) IS NOT NULL THEN{% endmacro %}
{% call procedure(ours ~ "look_up", ["text", "text", "text"], "boolean", "wd_id integer; wd_answer boolean;", settings=()) %}
    {% for id, name in graphs %}
    {{ if_named(id, name) }} RETURN {{ prefix_of(id, name) }}reaches($2, $3); END IF;
    {% endfor %}
    {{ find }}
    EXECUTE 'SELECT ' || {{ own_prefix }} || 'reaches($1, $2)' INTO wd_answer USING $2, $3;
    RETURN wd_answer;
{% endcall %}
{% call procedure(ours ~ "run", ["text", "text", "text[]", "text[]", "boolean", "integer"], "SETOF record", "wd_id integer;", false, ()) %}
    IF $1 IS NULL THEN RETURN; END IF;
    {% for id, name in graphs %}
    {{ if_named(id, name) }}
        {% for way in ("down", "up") %}
        IF $2 = '{{ way }}($1, $3, $4)' THEN RETURN QUERY SELECT * FROM {{ prefix_of(id, name) }}{{ way }}($3, $5, $6); RETURN; END IF;
        IF $2 = '{{ way }}_depths($1[1], $4)' THEN RETURN QUERY SELECT * FROM {{ prefix_of(id, name) }}{{ way }}_depths($3[1], $6); RETURN; END IF;
        {% endfor %}
    END IF;
    {% endfor %}
    {{ find }}
    RETURN QUERY EXECUTE 'SELECT * FROM ' || {{ own_prefix }} || $2 USING $3, $4, $5, $6;
{% endcall %}
{% endmacro %}

{% macro create() %}
CREATE OR REPLACE FUNCTION {{ ours }}seal_partitions(oid, integer) RETURNS text LANGUAGE plpgsql STABLE PARALLEL SAFE
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off AS {% set body %}
BEGIN RETURN (
    WITH RECURSIVE wd_tree(part, version) AS (
        SELECT inhrelid, CAST(xmin AS text) FROM pg_catalog.pg_inherits WHERE inhparent = $1
        UNION SELECT inhrelid, CAST(wd_i.xmin AS text) FROM wd_tree JOIN pg_catalog.pg_inherits wd_i ON inhparent = part)
    SELECT string_agg(concat(' ', version, ' ', {{ trust.versions("wd_r", "'weakdom_' || $2 || '_'") }}), '' ORDER BY part)
    FROM wd_tree JOIN pg_catalog.pg_class wd_r ON wd_r.oid = part);
END
{% endset %}{{ literal(body) }}{{ p("end") }}

{# Takes a graph's name and a row of the table that a statement takes for the graph's. #}
{% call procedure(ours ~ "name_if_on", ["text", "anyelement"], "text", strict=false) %}
    IF NOT EXISTS (SELECT FROM {{ ours }}graph wd_g JOIN pg_catalog.pg_class wd_r ON wd_r.oid = to_regclass(wd_g.table_name)
        WHERE wd_g.name = $1 COLLATE "C" AND wd_r.reltype = pg_typeof($2)) THEN
        RAISE undefined_object USING MESSAGE = format(
            'weakdom: the graph %L is not attached to %s; attach that table, and use the expressions of its own graph', $1, pg_typeof($2));
    END IF;
    RETURN $1;
{% endcall %}

{% for type, (text, key) in key_types.items() %}
{% set nodes, node = "TABLE (node " ~ type ~ ")", "SELECT " ~ key % "wd_f.node" %}
{% set one, two = "ARRAY[" ~ text % "$2" ~ "]", "ARRAY[" ~ text % "$3" ~ "]" %}
{% set texts = "CAST(%s AS text[])" if type != "bytea" else "CASE WHEN %s IS NOT NULL THEN ARRAY(SELECT encode(unnest(%s), 'hex')) END" %}
{% set ends = "source " ~ type ~ ", target " ~ type %}
{{ wrapper("reaches", ends, "boolean", "SELECT " ~ ours ~ "look_up($1, " ~ text % "$2" ~ ", " ~ text % "$3" ~ ")") }}
{% for way, name in (("down", "descendant"), ("up", "ancestor")) %}
{# max_depth has no default, or a call without it would fit both forms. #}
{% for more, limit in ((" DEFAULT false", "NULL"), (", max_depth integer", "$4")) %}
{{ wrapper(name ~ "s", "start " ~ type ~ ", include_self boolean" ~ more, nodes,
    node ~ " FROM " ~ run(way ~ "($1, $3, $4)", "node text", one, flag="$3", limit=limit)) }}
{% endfor %}
{{ wrapper(name ~ "_depths", "start " ~ type ~ ", max_depth integer DEFAULT NULL, include_self boolean DEFAULT false", "TABLE (node " ~ type ~ ", depth integer)",
    node ~ ", wd_f.depth FROM " ~ run(way ~ "_depths($1[1], $4)", "node text, depth integer", one, limit="$3") ~ " WHERE $4 OR wd_f.depth > 0") }}
{% endfor %}
{{ wrapper("distance", ends, "integer", "SELECT wd_f.distance FROM " ~ run("distance($1[1], $2[1])", "distance integer", one, two)) }}
{{ wrapper("between", ends, nodes, node ~ " FROM " ~ run("between($1[1], $2[1])", "node text", one, two)) }}
{% for name in ("common_ancestors", "lowest_common_ancestors") %}
{{ wrapper(name, "nodes " ~ type ~ "[]", nodes, node ~ " FROM " ~ run(name ~ "($1)", "node text", texts.replace("%s", "$2"))) }}
{% endfor %}
{{ wrapper("closure", "sources " ~ type ~ "[]" ~ (" DEFAULT NULL" if type == "text" else "") ~ ", targets " ~ type
        ~ "[] DEFAULT NULL, depths boolean DEFAULT false, max_depth integer DEFAULT NULL", "TABLE (" ~ ends ~ ", depth integer)",
    "SELECT " ~ key % "wd_f.source" ~ ", " ~ key % "wd_f.target" ~ ", wd_f.depth FROM "
        ~ run("closure($1, $2, $3, $4)", "source text, target text, depth integer", texts.replace("%s", "$2"), texts.replace("%s", "$3"), "$4", "$5")) }}
{% endfor %}
{% for name in ("roots", "leaves") %}
{{ wrapper(name, "", "TABLE (node text)", "SELECT wd_f.node FROM " ~ run(name ~ "()", "node text")) }}
{% endfor %}
{% endmacro %}
