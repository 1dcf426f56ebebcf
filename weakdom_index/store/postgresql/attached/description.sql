-- What the database knows of a table. The columns are the fields of the classes in description.py.
-- After the first statement, :table is the handle that it gave.

-- name: table
WITH RECURSIVE found AS (
    SELECT class.oid, relname, nspname, relnamespace
    FROM pg_class class
    JOIN pg_namespace namespace ON namespace.oid = relnamespace
    WHERE relname = :table
        AND relpersistence <> 't'
        AND coalesce(nspname = CAST(:schema AS text), pg_table_is_visible(class.oid))
), family(oid) AS (
    SELECT oid FROM found
    UNION
    SELECT inhrelid FROM family JOIN pg_inherits ON inhparent = family.oid
)
SELECT CAST(oid AS text) AS handle,
    CAST(nspname AS text) AS schema,
    CAST(relname AS text) AS name,
    has_schema_privilege(relnamespace, 'USAGE')
        AND has_table_privilege(oid, 'SELECT')
        AND has_table_privilege(oid, 'TRIGGER') AS readable,
    (
        SELECT min(CASE
            WHEN relkind NOT IN ('r', 'p') THEN 'it is not made of ordinary tables'
            WHEN oid <> found.oid AND NOT relispartition THEN 'other tables inherit from it'
            -- Every table of Apache AGE's has these two columns.
            WHEN (
                SELECT count(*) = 2
                FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
                WHERE attrelid = found.oid AND typnamespace = to_regnamespace('ag_catalog')
                    AND (attname, typname) IN (('id', 'graphid'), ('properties', 'agtype'))
            ) THEN 'Apache AGE writes it without firing them'
            WHEN relpersistence = 'u'
                THEN 'a crash empties it unseen, as it is UNLOGGED; run ALTER TABLE ... SET LOGGED'
        END)
        FROM family JOIN pg_class USING (oid)
    ) AS unwatchable,
    false AS has_rowid,
    false AS replaces,
    EXISTS (SELECT FROM pg_constraint WHERE contype = 'f' AND confrelid = found.oid) AS is_referenced
FROM found;

-- name: columns
-- A domain counts as its base type.
SELECT CAST(attname AS text) AS name,
    CASE WHEN base.typtype = 'e' THEN 'enum' ELSE CAST(base.typname AS text) END AS type,
    attnotnull OR declared.typnotnull AS not_null,
    atthasdef AS has_default,
    CASE attgenerated WHEN 's' THEN 'stored' WHEN 'v' THEN 'virtual' ELSE '' END AS generated,
    CAST(CAST(collnamespace AS regnamespace) AS text) || '.' || quote_ident(collname) AS collation,
    coalesce(collisdeterministic, true) AS compares_bytes,
    CAST(nspname AS text) AS type_schema,
    -- The scale of a numeric is a signed number in the low 11 bits of its modifier, less 4.
    CASE WHEN modifier >= 4 THEN (((modifier - 4) & 2047) # 1024) - 1024 END AS scale,
    (
        SELECT min(CAST(nspname AS text))
        FROM pg_operator JOIN pg_namespace ON pg_namespace.oid = oprnamespace
        WHERE oprname = '=' AND oprleft = base.oid AND oprright = base.oid
            AND oprnamespace = base.typnamespace AND nspname <> 'pg_catalog'
    ) AS operator_schema
FROM pg_attribute
JOIN pg_type declared ON declared.oid = atttypid
JOIN pg_type base ON base.oid = (
    WITH RECURSIVE below(id, next) AS (
        SELECT declared.oid, declared.typbasetype
        UNION ALL
        SELECT pg_type.oid, typbasetype FROM below JOIN pg_type ON pg_type.oid = below.next
    )
    SELECT id FROM below WHERE next = 0
)
JOIN pg_namespace namespace ON namespace.oid = base.typnamespace
LEFT JOIN pg_collation ON pg_collation.oid = attcollation
CROSS JOIN greatest(atttypmod, declared.typtypmod) modifier
WHERE attrelid = CAST(CAST(:table AS text) AS oid) AND attnum > 0 AND NOT attisdropped
ORDER BY attnum;

-- name: indexes
-- A row for each term of each index.
SELECT indexrelid AS index,
    indisunique,
    indisprimary,
    pg_get_expr(indpred, indrelid) AS predicate,
    NULL AS master_row,
    CAST(attname AS text) AS column_name,
    pg_get_indexdef(indexrelid, CAST(term.place AS integer), false) AS term
FROM pg_index
CROSS JOIN unnest(indkey) WITH ORDINALITY term(number, place)
LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = term.number
WHERE indrelid = CAST(CAST(:table AS text) AS oid) AND term.place <= indnkeyatts
ORDER BY indexrelid, term.place;

-- name: foreign_keys
-- A row for each column of each key.
SELECT pg_constraint.oid AS key,
    confrelid = conrelid AS to_self,
    CAST(own.attname AS text),
    CAST(referenced.attname AS text)
FROM pg_constraint
CROSS JOIN unnest(conkey, confkey) numbers(own, referenced)
JOIN pg_attribute own ON own.attrelid = conrelid AND own.attnum = numbers.own
JOIN pg_attribute referenced ON referenced.attrelid = confrelid AND referenced.attnum = numbers.referenced
WHERE contype = 'f' AND conrelid = CAST(CAST(:table AS text) AS oid) AND conparentid = 0
ORDER BY 1;

-- name: fixed_value
-- :value as this session reads and writes it for the built-in `type`.
SELECT CAST(CAST(CAST(:value AS text) AS pg_catalog.{{ quote(type) }}) AS text);

-- name: has_timescale
SELECT to_regclass('timescaledb_information.hypertables') IS NOT NULL;

-- name: is_hypertable
SELECT EXISTS (
    SELECT FROM timescaledb_information.hypertables
    WHERE hypertable_schema = :schema AND hypertable_name = :table
);
