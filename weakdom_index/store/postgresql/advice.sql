-- Who else can see or change our tables. A role is named as SQL would name it.

-- name: grants
-- Each right on our `names` that was granted to another role than their owner.
SELECT grantee, privilege_type,
    CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role_name
FROM pg_class, aclexplode(relacl)
WHERE relnamespace = to_regnamespace({{ literal(home) }})
    AND relname IN ('weakdom_{{ names | join("', 'weakdom_") }}')
    AND grantee <> relowner

-- name: writers
SELECT DISTINCT role_name
FROM (
    {{ sql("advice.grants", names=("graph", "build", "label", "change", "touched")) }}
) wd_grant
WHERE privilege_type IN ('INSERT', 'UPDATE', 'DELETE', 'TRUNCATE')
ORDER BY 1;

-- name: readers
-- Those that may read the tables with keys, but lack SELECT on a table of the graph or are under its row
-- security.
SELECT DISTINCT role_name
FROM (
    {{ sql("advice.grants", names=("label", "change")) }}
) wd_grant
LEFT JOIN pg_roles ON pg_roles.oid = grantee
JOIN pg_class wd_table ON wd_table.oid IN (
    to_regclass({{ tables | map(attribute="table") | map("literal") | join("), to_regclass(") }})
)
WHERE privilege_type = 'SELECT' AND (
    NOT has_table_privilege(coalesce(rolname, 'public'), wd_table.oid, 'SELECT')
    OR wd_table.relrowsecurity
        AND (rolsuper OR rolbypassrls OR pg_roles.oid = wd_table.relowner) IS NOT TRUE
)
ORDER BY 1;

-- name: with_row_security
SELECT CAST(relname AS text)
FROM pg_class
WHERE relnamespace = to_regnamespace({{ literal(home) }})
    AND relname IN ('weakdom_graph', 'weakdom_build', 'weakdom_label', 'weakdom_change', 'weakdom_touched')
    AND relrowsecurity
ORDER BY 1;
