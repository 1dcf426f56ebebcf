-- name: lock
-- One session at a time makes or migrates our objects.
SELECT pg_advisory_xact_lock(:key);

-- name: has_schema
SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = {{ literal(schema) }});

-- name: create_schema
CREATE SCHEMA {{ home }};

-- name: skip_ids
-- Keeps the ids up to :id from being given out.
SELECT setval(pg_get_serial_sequence({{ literal(home ~ ".weakdom_graph") }}, 'id'), :id);

-- name: grantees
-- Each role but the owner that has a right on one of the relations :names or on its sequence, on the function
-- that logs for our own tables, or on our schema if that :is_new. Both the object and the role are SQL.
SELECT DISTINCT object,
    CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS grantee
FROM (
    SELECT format('%s.%I', CAST(relnamespace AS regnamespace), relname), relacl, relowner
    FROM pg_class
    WHERE relnamespace = to_regnamespace({{ literal(home) }})
        AND regexp_replace(relname, '_id_seq$', '') IN (SELECT json_array_elements_text(CAST(:names AS json)))
    UNION ALL
    SELECT 'FUNCTION ' || CAST(oid AS regprocedure), proacl, proowner
    FROM pg_proc
    WHERE oid = to_regproc({{ literal(home ~ ".weakdom_log_own") }})
    UNION ALL
    SELECT format('SCHEMA %I', nspname), nspacl, nspowner
    FROM pg_namespace
    WHERE nspname = {{ literal(schema) }} AND :is_new
) ours(object, rights, owner)
CROSS JOIN aclexplode(rights)
WHERE grantee <> owner;

-- name: revoke
REVOKE ALL ON {{ object }} FROM {{ grantee }};

-- name: share_touched
-- The ranges mean nothing without the labels. This way a reader needs no grant beyond those of format 0001.
GRANT SELECT ON {{ home }}.weakdom_touched TO PUBLIC;

-- name: functions
-- Each of our functions: its name, its signature, its arguments as they were declared, and its result.
SELECT CAST(proname AS text) AS name,
    format('%s.%I(%s)', {{ literal(home) }}, proname, pg_get_function_identity_arguments(oid)) AS signature,
    pg_get_function_arguments(oid) AS arguments,
    pg_get_function_result(oid) AS result
FROM pg_proc
WHERE pronamespace = to_regnamespace({{ literal(home) }}) AND proname LIKE 'weakdom\_%';

-- name: drop_functions
-- With `cascade`, their triggers go too. Without, it fails if a view or a policy of the user's needs one.
DROP FUNCTION IF EXISTS {{ signatures | join(", ") }}{{ " CASCADE" if cascade }};

-- name: other_owner
-- The owner of the function :name, or else of our tables, if we are not that role but may act as it.
SELECT CAST(rolname AS text)
FROM pg_roles
WHERE rolname <> current_user
    AND pg_has_role(oid, 'MEMBER')
    AND has_schema_privilege(oid, to_regnamespace({{ literal(home) }}), 'CREATE')
    AND oid = coalesce(
        (SELECT proowner FROM pg_proc WHERE oid = to_regproc({{ literal(home ~ ".") }} || :name)),
        (SELECT relowner FROM pg_class WHERE oid = to_regclass({{ literal(home ~ ".weakdom_graph") }}))
    );
