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

{% macro function(name, arguments, result, variables="") %}
{% set body = caller() %}
{% call public.procedure(own ~ name, arguments, result, variables, **kwargs) %}{{ body }}{% endcall %}
{% endmacro %}

{% set few_settings = public.every_setting[:3] %}
{% set look_variables = "wd_build integer; wd_oldest integer; wd_trusted boolean; wd_answer boolean; wd_above integer; wd_below integer; wd_file bigint;" %}

{# Sets wd_answer to whether $1 reaches $2. If both are labelled as spelled and nothing is pending, that is one statement. #}
{% macro look() %}
    SELECT wd_g.serving_id, wd_g.file_id, {{ trust.oldest_mark(graph.id) }}, {{ trust.is_trusted() }},
        CASE {{ labels.usual_steps("wd_a", "wd_b") }} END, wd_a.up_position, wd_b.down_position
    INTO wd_build, wd_file, wd_oldest, wd_trusted, wd_answer, wd_above, wd_below
    FROM {{ ours }}graph wd_g LEFT JOIN ({{ ours }}label wd_a JOIN {{ ours }}label wd_b ON wd_b.build_id = wd_a.build_id AND wd_b.node = $2 COLLATE "C")
        ON wd_a.build_id = wd_g.serving_id AND wd_a.node = $1 COLLATE "C"
    WHERE {{ t.this_graph("wd_g.") }};
    IF wd_oldest IS NOT NULL OR wd_answer IS NULL OR wd_trusted IS NOT TRUE THEN
        IF NOT FOUND THEN PERFORM {{ ours }}no_graph({{ literal(graph.name) }}); END IF;
        IF (wd_trusted AND wd_build <= coalesce(wd_oldest, wd_build)) IS NOT TRUE THEN
            wd_build := 0;
            wd_answer := NULL;
        ELSIF wd_answer IS NOT NULL THEN
            IF NOT {{ labels.is_untouched_at("wd_build", "down", "wd_below") }} THEN
                IF NOT {{ labels.is_untouched_at("wd_build", "up", "wd_above") }} THEN wd_answer := NULL; END IF;
            END IF;
        END IF;
        IF wd_answer IS NULL THEN
            IF wd_trusted IS NOT TRUE THEN PERFORM {{ own }}ready(0); END IF;
            wd_answer := {{ own }}search(wd_build, $1, $2);
            {{ listings.after_walk() }}
        END IF;
    END IF;
{% endmacro %}

{% macro answer_with(name, arguments, query) %}
{% call function(name, arguments, "TABLE (node text)") %}
    PERFORM {{ own }}ready(0);
    RETURN QUERY SELECT {{ t.spelled("wd_f.node") }} FROM ({{ query }}) wd_f;
{% endcall %}
{% endmacro %}

{% macro create() %}
{% call function("build", [], "integer", "wd_build integer;", settings=few_settings) %}
    wd_build := {{ trust.read_build() }};
    IF wd_build IS NULL THEN PERFORM {{ ours }}no_graph({{ literal(graph.name) }}); END IF;
    RETURN wd_build;
{% endcall %}

{# To be called before a walk. It checks that the table can be read, and gives back its argument.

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
    RETURN $1;
{% endcall %}

{# The steps of reaches.sql's `answer`, given a build or 0, the ends, and the most turns to take. Each is a statement, so that only those that
   run are set up. #}
{% call function("search", ["integer", "text", "text", "integer DEFAULT 3"], "boolean",
    'wd_u text COLLATE "C"; wd_v text COLLATE "C"; wd_answer boolean; wd_plain boolean := false; wd_a record; wd_b record;', checks_home=false) %}
    wd_u := {{ k.normal("$2") }};
    wd_v := {{ k.normal("$3") }};
    IF (wd_u <> wd_v) IS NOT TRUE THEN RETURN wd_u = wd_v; END IF;
    wd_answer := {{ reaches.by_dead_end("wd_u", "wd_v") }};
    IF wd_answer IS NULL AND $1 > 0 THEN
        SELECT * INTO wd_a FROM {{ ours }}label wd_l WHERE wd_l.build_id = $1 AND wd_l.node = wd_u;
        SELECT * INTO wd_b FROM {{ ours }}label wd_l WHERE wd_l.build_id = $1 AND wd_l.node = wd_v;
        wd_answer := {{ labels.verdict("wd_a", "wd_b") }};
        IF wd_answer IS NOT NULL THEN RETURN wd_answer; END IF;
        {# The question costs more than a short walk. #}
        IF wd_a.down_size > 100 AND wd_b.up_size > 100 THEN wd_plain := NOT {{ labels.are_worth_asking() }}; END IF;
        IF NOT wd_plain THEN
            IF ({{ labels.is_up_cheaper("$1", "wd_a", "wd_b") }}) THEN RETURN {{ reaches.by_guided_walk("up", "$1", "wd_u", "wd_v") }}; END IF;
            RETURN {{ reaches.by_guided_walk("down", "$1", "wd_u", "wd_v") }};
        END IF;
    END IF;
    {% for way, limit in reaches.turns %}
    IF wd_answer IS NULL AND $4 >= {{ loop.index }} THEN wd_answer := {{ reaches.by_plain_walk(way, "wd_u", "wd_v", limit) }}; END IF;
    {% endfor %}
    RETURN wd_answer;
{% endcall %}

{% call function("has_node", ["text"], "boolean") %}
    RETURN {{ lookups.has_node_body(u) }};
{% endcall %}

{% call function("reaches", ["text", "text"], "boolean", look_variables, settings=few_settings, checks_home=false) %}
    {{ look() }}
    RETURN wd_answer;
{% endcall %}

{% call function("outcome", ["text", "text"], "integer", look_variables, strict=false, settings=few_settings) %}
    {{ look() }}
    IF wd_build > 0 AND wd_oldest IS NULL AND coalesce(wd_above, wd_below) IS NOT NULL THEN RETURN CAST(wd_answer AS integer); END IF;
    IF wd_answer AND {{ u }} <> {{ v }} THEN RETURN 1; END IF;
    RETURN CASE WHEN NOT {{ lookups.has_node("$1") }} THEN 2 WHEN NOT {{ lookups.has_node("$2") }} THEN 3 ELSE CAST(wd_answer AS integer) END;
{% endcall %}

{% for way in ("down", "up") %}
{% call function("rows_search_" ~ way, ["text"], "boolean", "wd_build integer;") %}
    wd_build := {{ own }}ready({{ own }}build());
    RETURN {{ reaches.rows_search(way, u, "wd_build") }};
{% endcall %}
{% call function(way, ["text[]", "boolean", "integer"], "TABLE (node text)", listings.listing_variables, strict=false) %}
{{ listings.function_body(way) }}
{% endcall %}
{% call function(way ~ "_depths", ["text", "integer"], "TABLE (node text, depth integer)", "wd_file bigint; wd_fits boolean;", strict=false) %}
    {{ listings.before_walk() }}
    RETURN QUERY SELECT {{ t.spelled("wd_f.node") }}, wd_f.depth FROM ({{ listings.depths(way, u, "$2") }}) wd_f;
    {{ listings.after_walk() }}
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
