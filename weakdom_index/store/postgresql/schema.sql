-- These read the catalogue's rows and not its caches, which may lag a migration that we have just waited for.

-- name: search_path
SELECT CAST(unnest(current_schemas(FALSE)) AS text);

-- name: first_columns
-- The schema, table and column of each column of the tables that tell a format, in the schemas of the JSON
-- array :path. Thousands of tenants may each have those tables.
SELECT CAST(nspname AS text), CAST(relname AS text), CAST(attname AS text)
FROM pg_class
JOIN pg_namespace ON pg_namespace.oid = relnamespace
JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0
WHERE relname IN ('weakdom_graph', 'weakdom_version')
    AND nspname = ANY (CAST(ARRAY(SELECT json_array_elements_text(CAST(:path AS json))) AS name[]));

-- name: objects
-- The names of our tables, indexes, views and functions, and of the triggers on our tables that are not
-- disabled. A function comes once for each of its forms.
WITH wd_home AS (SELECT oid FROM pg_namespace WHERE nspname = {{ literal(schema) }}),
wd_relation AS (
    SELECT oid, relname FROM pg_class WHERE relnamespace = (TABLE wd_home) AND relname LIKE 'weakdom\_%'
)
SELECT CAST(relname AS text) FROM wd_relation
UNION ALL
SELECT CAST(proname AS text) FROM pg_proc WHERE pronamespace = (TABLE wd_home) AND proname LIKE 'weakdom\_%'
UNION ALL
SELECT CAST(tgname AS text) FROM pg_trigger
WHERE tgrelid IN (SELECT oid FROM wd_relation) AND tgenabled <> 'D';

-- name: has_moved
-- Whether the schema was renamed after the shared functions were made, since their bodies name it.
SELECT strpos(prosrc, {{ literal(home ~ ".weakdom_change") }}) = 0
FROM pg_proc
WHERE oid = to_regproc({{ literal(home ~ ".weakdom_log_changes") }});

-- name: hides_graphs
SELECT row_security_active(to_regclass({{ literal(home ~ ".weakdom_graph") }}));
