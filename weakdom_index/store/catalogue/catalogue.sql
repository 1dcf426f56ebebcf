{# Graphs by name. These statements need no graph. #}

{% macro names() %}
SELECT name FROM {{ ours }}graph
{% endmacro %}

{% macro find() %}
SELECT id, name, key_type, attachment, lean FROM {{ ours }}graph WHERE name = {{ p("name") }}
{% endmacro %}

{# No row comes back if the name is taken, even by a transaction that commits while this one waits. #}
{% macro add() %}
INSERT INTO {{ ours }}graph (name, key_type, attachment, lean, importing)
VALUES ({{ p("name") }}, {{ p("key_type") }}, {{ p("attachment") }}, {{ p("lean") }}, false)
ON CONFLICT (name) DO NOTHING RETURNING id
{% endmacro %}

{% macro redefine() %}
UPDATE {{ ours }}graph SET attachment = {{ p("attachment") }}, lean = {{ p("lean") }}
{% if pg %}, home = {{ literal(schema) }}, file_id = CAST(pg_relation_filenode(to_regclass({{ literal(e.table) }})) AS bigint){% endif %}

WHERE id = {{ p("id") }}
{% endmacro %}

{% macro add_lock() %}
INSERT INTO {{ ours }}lock (graph_id, turns) VALUES ({{ p("id") }}, 0)
{% endmacro %}

{% macro forget(table, column) %}
DELETE FROM {{ ours }}{{ table }} WHERE {{ column }} = {{ p("id") }}
{% endmacro %}

{% macro hand_over_build() %}
UPDATE {{ ours }}build SET graph_id = {{ p("id") }} WHERE id = {{ p("build") }}
{% endmacro %}

{# Whether this transaction may replace the functions that name each graph, without waiting for another. #}
{% macro may_list_graphs() %}
SELECT pg_has_role(proowner, 'USAGE') AND pg_try_advisory_xact_lock(CAST(CAST(oid AS bigint) % 2147483648 AS integer), 0)
FROM pg_proc WHERE oid = to_regproc({{ literal(ours ~ "run") }})
{% endmacro %}

{% macro ids() %}
SELECT id, name FROM {{ ours }}graph ORDER BY id LIMIT {{ p("rows") }}
{% endmacro %}

{% macro has_moved() %}
SELECT strpos(prosrc, {{ literal(ours ~ "change") }}) = 0 FROM pg_proc WHERE oid = to_regproc({{ literal(ours ~ "log") }})
{% endmacro %}

{# Rows of (graph's id, name, is the graph there) for each graph's triggers on SQLite and functions on PostgreSQL. #}
{% macro routines() %}
SELECT id, name, id IN (SELECT id FROM {{ ours }}graph) FROM (
{% if pg %}
    SELECT CAST(substring(proname FROM '^weakdom_([0-9]{1,9})_') AS integer) AS id, CAST(CAST(f.oid AS regprocedure) AS text) AS name
    FROM pg_proc f JOIN pg_namespace n ON n.oid = pronamespace WHERE nspname = {{ literal(schema) }} AND proname LIKE 'weakdom%'
{% else %}
    SELECT CAST(substr(name, 9) AS integer) AS id, name FROM sqlite_master WHERE type = 'trigger' AND name GLOB 'weakdom_[0-9]*'
{% endif %}
) wd_r WHERE id IS NOT NULL
{% endmacro %}

{# Only the function of our triggers takes what depends on it along. #}
{% macro drop_routine(name) %}
{% if pg %}DROP FUNCTION IF EXISTS {{ name }}{{ " CASCADE" if name.endswith(("_log()", '_log"()')) }}{% else %}DROP TRIGGER IF EXISTS {{ quote(name) }}{% endif %}{{ p("end") }}
{% endmacro %}

{% macro stamp() %}
INSERT INTO {{ ours }}version (version_num) VALUES ({{ p("revision") }})
{% endmacro %}

{# PostgreSQL: the owner of our tables, or of a graph's functions, if we are not that role but may act as it. #}
{% macro other_owner() %}
SELECT CAST(rolname AS text) FROM pg_roles WHERE rolname <> current_user AND pg_has_role(oid, 'MEMBER') AND has_schema_privilege(oid, {{ literal(schema) }}, 'CREATE')
    AND oid = coalesce((SELECT proowner FROM pg_proc WHERE oid = to_regproc({{ literal(ours) }} || CAST({{ p("id") }} AS text) || '_log')),
        (SELECT relowner FROM pg_class WHERE oid = to_regclass({{ literal(ours ~ "graph") }})))
{% endmacro %}

{% macro setting() %}
SELECT current_setting({{ p("name") }}), set_config({{ p("name") }}, {{ p("value") }}, true)
{% endmacro %}
