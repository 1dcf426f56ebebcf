{# The log of changes. Logging an edge also marks the nodes that it touches; see queries/labels.sql.

   Marks come from the labels in service, which never change, so they need no lock. They belong to that build,
   and the row says so: if it commits after the next build's switch, no query uses labels until it is logged again. #}

{% set t = use("terms") %}
{% set labels = use("labels") %}

{% set columns = "graph_id, build_id, kind, source, target, down_position, up_position" %}
{% set own_tables = {"edge": ("source", "target"), "node": ("node", none)} %}

{% macro create() %}
{{ postgresql() if pg else sqlite() }}
{{ "CREATE OR REPLACE VIEW" if pg else "DROP VIEW weakdom_coordinates" ~ p("end") ~ "CREATE VIEW" }} {{ ours }}coordinates AS
SELECT g.name AS graph, {{ "l.node" if pg else "CAST(l.node AS text) AS node" }}, x0, x1, x2, x3, x4, x5, x6, x7
FROM {{ ours }}graph g JOIN {{ ours }}label l ON l.build_id = g.serving_id{{ p("end") }}
{% endmacro %}

{# Under SERIALIZABLE, reading the marks that others write would make the user's transactions fail. #}
{% macro postgresql() %}
{% set body %}
#variable_conflict use_column
DECLARE
    wd_build integer; wd_source_down integer; wd_source_up integer; wd_target_down integer; wd_target_up integer;
    wd_blind boolean := current_setting('transaction_isolation') = 'serializable';
BEGIN
    SELECT CASE WHEN $2 = '*' THEN 0 ELSE coalesce(wd_g.serving_id, 0) END, wd_a.down_position, wd_a.up_position, wd_b.down_position, wd_b.up_position
    INTO wd_build, wd_source_down, wd_source_up, wd_target_down, wd_target_up
    FROM {{ ours }}graph wd_g
        LEFT JOIN {{ ours }}label wd_a ON wd_a.build_id = wd_g.serving_id AND wd_a.node = $3 COLLATE "C" AND $4 IS NOT NULL
        LEFT JOIN {{ ours }}label wd_b ON wd_b.build_id = wd_g.serving_id AND wd_b.node = $4 COLLATE "C" AND $3 IS NOT NULL
    WHERE wd_g.id = $1 AND NOT wd_g.importing;
    IF NOT FOUND THEN RETURN false; END IF;
    INSERT INTO {{ ours }}change ({{ columns }}) VALUES ($1, wd_build, $2, $3, $4, wd_source_down, wd_target_up);
    {% for way, node, position in (("down", "$4", "wd_target_down"), ("up", "$3", "wd_source_up")) %}
    IF {{ position }} IS NOT NULL AND NOT wd_blind THEN
        IF NOT {{ labels.is_untouched_at("wd_build", way, position) }} THEN {{ position }} := NULL; END IF;
    END IF;
    IF {{ position }} IS NOT NULL THEN
        INSERT INTO {{ ours }}touched (build_id, way, low, high)
        SELECT wd_build, {{ labels.way_number[way] }}, wd_p.low, wd_p.high FROM {{ ours }}label wd_l,
            unnest(CASE WHEN wd_l.{{ way }}_complete THEN wd_l.{{ way }}_spans
                ELSE int4multirange(int4range(0, (SELECT nodes FROM {{ ours }}build WHERE id = wd_build))) END) wd_s,
            LATERAL (SELECT greatest(lower(wd_s), wd_i) AS low, least(upper(wd_s), wd_i + {{ labels.bucket }}) AS high
                FROM generate_series(lower(wd_s) & -{{ labels.bucket }}, upper(wd_s) - 1, {{ labels.bucket }}) wd_i OFFSET 0) wd_p
        WHERE wd_l.build_id = wd_build AND wd_l.node = {{ node }} COLLATE "C"
            AND (wd_blind OR NOT EXISTS (SELECT FROM {{ ours }}touched wd_t WHERE {{ labels.ranges("wd_build", way) }}
                AND wd_t.high BETWEEN wd_p.high AND {{ labels.bucket_end("wd_p.low") }} AND wd_t.low <= wd_p.low OFFSET 0));
    END IF;
    {% endfor %}
    RETURN true;
END
{% endset %}
CREATE OR REPLACE FUNCTION {{ ours }}log(integer, text, text, text) RETURNS boolean
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS {{ literal(body) }}{{ p("end") }}

{# For each statement on our own tables. #}
{% set body %}
BEGIN
    IF TG_TABLE_SCHEMA <> {{ literal(schema) }} OR TG_OP = 'TRUNCATE' THEN
        EXECUTE format('INSERT INTO %1$I.weakdom_change (graph_id, kind) SELECT id, ''*'' FROM %1$I.weakdom_graph WHERE attachment IS NULL', TG_TABLE_SCHEMA);
    {% for table, (source, target) in own_tables.items() %}
    ELSIF TG_TABLE_NAME = 'weakdom_{{ table }}' THEN
        PERFORM {{ ours }}log(graph_id, TG_ARGV[0], {{ source }}, {{ target or "NULL" }}) FROM written
        WHERE graph_id NOT IN (SELECT id FROM {{ ours }}graph WHERE importing);
    {% endfor %}
    END IF;
    RETURN NULL;
END
{% endset %}
CREATE OR REPLACE FUNCTION {{ ours }}log_own() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS {{ literal(body) }}{{ p("end") }}
{% endmacro %}

{# SQLite's procedures are views with triggers. No statement here can meet a conflict, since the OR clause of the
   user's statement would decide what happens then. #}
{% macro sqlite() %}
{% set source, target = "iif(wd_g.key_type = 'int', CAST(NEW.source AS integer), NEW.source)", "iif(wd_g.key_type = 'int', CAST(NEW.target AS integer), NEW.target)" %}
{% set is_edge = "NEW.source IS NOT NULL AND NEW.target IS NOT NULL" %}
DROP VIEW IF EXISTS weakdom_touch{{ p("end") }}
CREATE VIEW weakdom_touch (build_id, way, low, high) AS SELECT NULL, NULL, NULL, NULL WHERE 0{{ p("end") }}
CREATE TRIGGER weakdom_touch_insert INSTEAD OF INSERT ON weakdom_touch WHEN NEW.low < {{ labels.next_touched("NEW.build_id", "NEW.way", "NEW.high - 1") }} BEGIN
    DELETE FROM weakdom_touched WHERE build_id = NEW.build_id AND way = NEW.way AND high > NEW.low AND high <= NEW.high AND low >= NEW.low;
    INSERT INTO weakdom_touched (build_id, way, low, high) VALUES (NEW.build_id, NEW.way, NEW.low, NEW.high);
END{{ p("end") }}
DROP VIEW IF EXISTS weakdom_log{{ p("end") }}
CREATE VIEW weakdom_log (graph_id, kind, source, target) AS SELECT NULL, NULL, NULL, NULL WHERE 0{{ p("end") }}
CREATE TRIGGER weakdom_log_insert INSTEAD OF INSERT ON weakdom_log WHEN NEW.graph_id IS NOT NULL BEGIN
    INSERT INTO weakdom_change ({{ columns }})
    SELECT wd_g.id, iif(NEW.kind = '*', 0, coalesce(wd_g.serving_id, 0)), NEW.kind, NEW.source, NEW.target, wd_a.down_position, wd_b.up_position
    FROM weakdom_graph wd_g {{ t.join_label("LEFT", "wd_a", "wd_g.serving_id", source) }} AND {{ is_edge }}
        {{ t.join_label("LEFT", "wd_b", "wd_g.serving_id", target) }} AND {{ is_edge }}
    WHERE wd_g.id = NEW.graph_id;
END{{ p("end") }}
{% for way, node in (("down", target), ("up", source)) %}
{% set label = "FROM weakdom_graph wd_g " ~ t.join_label("CROSS", "wd_l", "wd_g.serving_id", node) %}
CREATE TRIGGER weakdom_log_{{ way }} INSTEAD OF INSERT ON weakdom_log
WHEN NEW.graph_id IS NOT NULL AND {{ is_edge }} AND (SELECT {{ labels.is_untouched("wd_l", way) }} {{ label }} WHERE wd_g.id = NEW.graph_id) BEGIN
    INSERT INTO weakdom_touch SELECT wd_l.build_id, {{ labels.way_number[way] }},
        iif(wd_l.{{ way }}_complete, {{ labels.low("wd_l", way) }}, 0), iif(wd_l.{{ way }}_complete, {{ labels.high("wd_l", way) }}, 2147483647)
    {{ label }} {{ labels.join_spans("wd_l", way) }} WHERE wd_g.id = NEW.graph_id;
END{{ p("end") }}
{% endfor %}
{% for table, (source, target) in own_tables.items() %}
{% for event, rows in (("insert", ["NEW"]), ("delete", ["OLD"]), ("update", ["OLD", "NEW"])) %}
DROP TRIGGER IF EXISTS weakdom_{{ table }}_{{ event }}{{ p("end") }}
CREATE TRIGGER weakdom_{{ table }}_{{ event }} AFTER {{ event | upper }} ON weakdom_{{ table }}
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = {{ rows[0] }}.graph_id AND importing) BEGIN
    {% for row in rows %}
    INSERT INTO weakdom_log VALUES ({{ row }}.graph_id, '{{ "+" if row == "NEW" else "-" }}', {{ row }}.{{ source }}, {{ row ~ "." ~ target if target else "NULL" }});
    {% endfor %}
END{{ p("end") }}
{% endfor %}
{% endfor %}
{% endmacro %}

{% macro reset() %}
INSERT INTO {{ ours }}change (graph_id, kind) VALUES ({{ graph.id }}, '*')
{% endmacro %}

{% macro rows() %}
SELECT CAST(id AS text), kind, source, target FROM {{ ours }}change WHERE graph_id = {{ graph.id }} ORDER BY id
{% endmacro %}

{% macro among(ids) -%}
id IN (SELECT {% if pg %}CAST(json_array_elements_text(CAST({{ ids }} AS json)) AS uuid){% else %}CAST(value AS integer) FROM json_each({{ ids }}){% endif %})
{%- endmacro %}

{% macro clear() %}
DELETE FROM {{ ours }}change WHERE {{ among(p("ids")) }}
{% endmacro %}

{% macro unmarked() %}
SELECT CAST(id AS text) FROM {{ ours }}change
WHERE graph_id = {{ graph.id }} AND kind <> '*' AND build_id <> (SELECT serving_id FROM {{ ours }}graph WHERE id = {{ graph.id }})
{% endmacro %}

{% macro again() %}
{% if pg %}
SELECT count({{ ours }}log(graph_id, kind, source, target))
{% else %}
INSERT INTO weakdom_log SELECT graph_id, kind, source, target
{% endif %}
FROM {{ ours }}change WHERE {{ among(p("ids")) }}
{% endmacro %}

{# PostgreSQL: the other transactions that have written to the log and are still open. #}
{% macro open_writers() %}
SELECT virtualtransaction FROM pg_locks WHERE relation = to_regclass({{ literal(ours ~ "change") }}) AND mode = 'RowExclusiveLock'
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database()) AND pid IS DISTINCT FROM pg_backend_pid()
{% endmacro %}
