-- What the database knows of a table. The columns are the fields of the classes in description.py.
-- After the first statement, :table is the handle that it gave.

-- name: table
SELECT list.name AS handle,
    list.schema,
    list.name,
    1 AS readable,
    iif(list.type = 'table', NULL, 'it is not an ordinary table') AS unwatchable,
    NOT list.wr AS has_rowid,
    upper(master.sql) GLOB '*ON*CONFLICT*REPLACE*' AS replaces,
    EXISTS (
        SELECT 1
        FROM sqlite_master other, pragma_foreign_key_list(other.name) reference
        WHERE other.type = 'table' AND reference."table" = list.name COLLATE NOCASE
    ) AS is_referenced
FROM pragma_table_list list
JOIN sqlite_master master ON master.name = list.name AND master.type <> 'trigger'
WHERE list.name = :table COLLATE NOCASE AND list.schema = 'main' AND coalesce(:schema, 'main') = 'main';

-- name: columns
SELECT name,
    lower(type),
    "notnull" OR pk AS not_null,
    "notnull" AND dflt_value IS NOT NULL AS has_default,
    CASE hidden WHEN 2 THEN 'virtual' WHEN 3 THEN 'stored' ELSE '' END AS generated,
    NULL AS collation,
    1 AS compares_bytes,
    NULL AS type_schema,
    NULL AS scale,
    NULL AS operator_schema
FROM pragma_table_xinfo(:table);

-- name: indexes
-- A row for each term of each index. An INTEGER PRIMARY KEY has no index, and is listed as one with no name.
SELECT index_name, is_unique, is_primary, definition, master_row, column_name, collation
FROM (
    SELECT list.name AS index_name,
        list."unique" AS is_unique,
        list.origin = 'pk' AS is_primary,
        master.sql AS definition,
        iif(master.sql IS NULL, NULL, master.rowid) AS master_row,
        term.name AS column_name,
        term.coll AS collation,
        term.seqno AS place
    FROM pragma_index_list(:table) list
    JOIN pragma_index_xinfo(list.name) term
    LEFT JOIN sqlite_master master ON master.name = list.name AND master.type = 'index'
    WHERE term.key
    UNION ALL
    SELECT '', 1, 1, NULL, NULL, name, 'BINARY', pk
    FROM pragma_table_info(:table)
    WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list(:table) WHERE origin = 'pk')
)
ORDER BY index_name, place;

-- name: foreign_keys
-- A row for each column of each key.
SELECT id, "table" = :table COLLATE NOCASE AS to_self, "from", "to"
FROM pragma_foreign_key_list(:table)
ORDER BY id, seq;

-- name: compares_bytes
-- Whether `column` of `table` has no collation such as NOCASE. No pragma tells, but a UNION inherits it.
SELECT count(*) = 3
FROM (
    SELECT {{ quote(column) }} FROM {{ quote(table) }} WHERE FALSE
    UNION SELECT 'a'
    UNION SELECT 'A'
    UNION SELECT 'a '
);

-- name: first_value
-- A key in `column` of `table`.
SELECT {{ quote(column) }}
FROM {{ quote(table) }}
WHERE {{ quote(column) }} IS NOT NULL AND {{ quote(column) }} IS NOT :marker
LIMIT 1;

-- name: holds
-- Whether some row of `table` has :value in `column`.
SELECT EXISTS (SELECT 1 FROM {{ quote(table) }} WHERE {{ quote(column) }} = :value);
