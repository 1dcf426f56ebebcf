{# PostgreSQL: one graph's private functions. They exist so that queries on its edge table keep their plans.
   They take keys as text in any spelling. #}

{% set t = use("terms") %}
{% set trust = use("trust") %}
{% set labels = use("labels") %}
{% set reaches = use("reaches") %}
{% set listings = use("listings") %}
{% set questions = use("questions") %}
{% set lookups = use("lookups") %}
{% set public = use("public") %}

{% set u, v = k.normal("$1"), k.normal("$2") %}

{% macro starts(array) -%}
SELECT {{ k.normal("wd_key") }} AS node FROM unnest({{ array }}) wd_key
{%- endmacro %}

{% macro function(name, arguments, result, variables="", strict=true) %}
{% set body = caller() %}
{% call public.procedure(own ~ name, arguments, result, variables, strict) %}{{ body }}{% endcall %}
{% endmacro %}

{% macro answer_with(name, arguments, query) %}
{% call function(name, arguments, "TABLE (node text)") %}
    PERFORM {{ own }}ready(0);
    RETURN QUERY SELECT {{ t.spelled("wd_f.node") }} FROM ({{ query }}) wd_f;
{% endcall %}
{% endmacro %}

{% macro create() %}
{% call function("build", [], "integer", "wd_build integer;") %}
    wd_build := {{ trust.read_build() }};
    IF wd_build IS NULL THEN PERFORM {{ ours }}no_graph({{ literal(graph.name) }}); END IF;
    RETURN wd_build;
{% endcall %}

{# To be called before a walk. It passes a build on, or gives 0 if a walk would do better without its labels.

   A table that was rewritten or truncated looks empty to a snapshot from before. A statement of the user's waits
   for the table and then takes its snapshot, but one that calls us may take it first. #}
{% call function("ready", ["integer"], "integer", "wd_fits boolean; wd_split boolean; wd_rewritten boolean;") %}
    {% set relation = "CAST(" ~ literal(e.table) ~ " AS regclass)" %}
    IF to_regclass({{ literal(e.table) }}) IS NOT NULL THEN
        SELECT wd_r.relkind = 'p', wd_r.relfilenode <> pg_relation_filenode(wd_r.oid),
        {% if attached %}
            (SELECT count(*) FROM pg_catalog.pg_attribute WHERE attrelid = wd_r.oid
                AND attname IN ({% for name in attached.columns %}{{ literal(name) }}{{ ", " if not loop.last }}{% endfor %})) = {{ attached.columns | length }}
        {% else %}
            {{ own }}build() >= 0
        {% endif %}
        INTO wd_split, wd_rewritten, wd_fits
        FROM pg_catalog.pg_class wd_r WHERE wd_r.oid = {{ relation }} AND (SELECT true FROM {{ e.table }} WHERE false) IS NULL;
        IF wd_split THEN
            wd_rewritten := EXISTS (SELECT FROM pg_partition_tree({{ relation }}) wd_p JOIN pg_catalog.pg_class wd_r ON wd_r.oid = wd_p.relid
                WHERE wd_r.relfilenode <> pg_relation_filenode(wd_r.oid));
        ELSIF wd_rewritten THEN
            wd_rewritten := NOT EXISTS (SELECT FROM {{ e.table }});
        END IF;
        IF wd_rewritten IS NOT FALSE THEN
            RAISE serialization_failure USING MESSAGE = {{ literal("weakdom: " ~ e.table ~ " was rewritten after this snapshot was taken; run the query again in a new transaction") }};
        END IF;
    END IF;
    IF wd_fits IS NOT TRUE THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = {{ literal("weakdom: " ~ e.table ~ ", or a column that a graph needs, was renamed or dropped; run `weakdom repair`") }};
    END IF;
    IF $1 = 0 THEN RETURN 0; END IF;
    RETURN CASE WHEN {{ labels.are_worth_asking() }} THEN $1 ELSE 0 END;
{% endcall %}

{# The steps of reaches.sql's `answer`, given what `ready` returned. Each is a statement, so that only those that
   run are set up. #}
{% call function("search", ["integer", "text", "text"], "boolean",
    'wd_u text COLLATE "C"; wd_v text COLLATE "C"; wd_answer boolean; wd_a record; wd_b record;') %}
    wd_u := {{ k.normal("$2") }};
    wd_v := {{ k.normal("$3") }};
    IF (wd_u <> wd_v) IS NOT TRUE THEN RETURN wd_u = wd_v; END IF;
    wd_answer := {{ reaches.by_dead_end("wd_u", "wd_v") }};
    IF wd_answer IS NULL AND $1 > 0 THEN
        SELECT * INTO wd_a FROM {{ ours }}label wd_l WHERE wd_l.build_id = $1 AND wd_l.node = wd_u;
        SELECT * INTO wd_b FROM {{ ours }}label wd_l WHERE wd_l.build_id = $1 AND wd_l.node = wd_v;
        wd_answer := {{ labels.verdict("wd_a", "wd_b") }};
        IF wd_answer IS NOT NULL THEN
            RETURN wd_answer;
        ELSIF ({{ labels.is_up_cheaper("$1", "wd_a", "wd_b") }}) THEN
            RETURN {{ reaches.by_guided_walk("up", "$1", "wd_u", "wd_v") }};
        END IF;
        RETURN {{ reaches.by_guided_walk("down", "$1", "wd_u", "wd_v") }};
    END IF;
    {% for way, limit in reaches.turns %}
    IF wd_answer IS NULL THEN wd_answer := {{ reaches.by_plain_walk(way, "wd_u", "wd_v", limit) }}; END IF;
    {% endfor %}
    RETURN wd_answer;
{% endcall %}

{% call function("has_node", ["text"], "boolean") %}
    RETURN {{ lookups.has_node_body(u) }};
{% endcall %}

{% call function("outcome", ["text", "text"], "integer", public.look_variables, strict=false) %}
    {{ public.look(literal(graph.name), "$1", "$2", " AND wd_g.id = " ~ graph.id) }}
    IF wd_answer IS NOT NULL AND wd_oldest IS NULL THEN RETURN CAST(wd_answer AS integer); END IF;
    IF wd_answer IS NULL THEN wd_answer := {{ own }}search({{ own }}ready(wd_build), $1, $2); END IF;
    IF wd_answer AND {{ u }} <> {{ v }} THEN RETURN 1; END IF;
    RETURN CASE WHEN NOT {{ lookups.has_node("$1") }} THEN 2 WHEN NOT {{ lookups.has_node("$2") }} THEN 3 ELSE CAST(wd_answer AS integer) END;
{% endcall %}

{% for way in ("down", "up") %}
{% call function(way, ["text[]", "boolean", "integer"], "TABLE (node text)", listings.listing_variables, strict=false) %}
{{ listings.function_body(way) }}
{% endcall %}
{% call function(way ~ "_depths", ["text", "integer"], "TABLE (node text, depth integer)", "wd_build integer;", strict=false) %}
    wd_build := {{ own }}ready(0);
    RETURN QUERY SELECT {{ t.spelled("wd_f.node") }}, wd_f.depth FROM ({{ listings.depths(way, u, "$2") }}) wd_f;
{% endcall %}
{% endfor %}

{% call function("distance", ["text", "text"], "TABLE (distance integer)") %}
    PERFORM {{ own }}ready(0);
    RETURN QUERY {{ questions.distance(u, v) }};
{% endcall %}
{% call function("path_edges", ["text", "text"], "TABLE (source text, target text)") %}
    PERFORM {{ own }}ready(0);
    RETURN QUERY SELECT {{ t.spelled("wd_f.source") }}, {{ t.spelled("wd_f.target") }} FROM ({{ questions.path_edges(u, v) }}) wd_f;
{% endcall %}
{{ answer_with("between", ["text", "text"], questions.between(u, v)) }}
{{ answer_with("common_ancestors", ["text[]"], questions.common_ancestors(starts("$1"))) }}
{{ answer_with("lowest_common_ancestors", ["text[]"], questions.lowest_common_ancestors(starts("$1"))) }}
{{ answer_with("roots", [], questions.roots()) }}
{{ answer_with("leaves", [], questions.leaves()) }}

{# Takes the sources, the targets, whether to give depths, and the greatest. It lists from the end with fewer nodes. #}
{% call function("closure", ["text[]", "text[]", "boolean", "integer"], "TABLE (source text, target text, depth integer)",
    "wd_starts text[] := $1; wd_ends text[] := $2; wd_up boolean := false;", strict=false) %}
    PERFORM {{ own }}ready(0);
    IF $2 IS NOT NULL AND ($1 IS NULL OR cardinality($2) {{ "<=" if graph.lean == "up" else "<" }} cardinality($1)) THEN
        SELECT $2, $1, true INTO wd_starts, wd_ends, wd_up;
    ELSIF $1 IS NULL THEN
        wd_starts := ARRAY({{ t.every_node() }});
    END IF;
    {% for way in ("down", "up") %}{% for with_depth in (false, true) %}
    IF {{ "NOT " if way == "down" }}wd_up AND $3 IS {{ "NOT " if not with_depth }}TRUE THEN
        RETURN QUERY SELECT {{ t.spelled("wd_f.source") }}, {{ t.spelled("wd_f.target") }}, wd_f.depth
        FROM ({{ questions.closure(way, starts("wd_starts"), none, with_depth, "$4") }}) wd_f
        WHERE wd_ends IS NULL OR wd_f.{{ t.far[way] }} IN ({{ starts("wd_ends") }});
    END IF;
    {% endfor %}{% endfor %}
{% endcall %}
{% endmacro %}
