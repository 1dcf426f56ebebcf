{# What the database knows of a table. The columns are those of the tuples in description.py. #}

{% macro table() %}
{% if pg %}
WITH RECURSIVE found AS (
    SELECT c.oid, c.relname, n.nspname, n.oid AS namespace FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relname = {{ p("table") }} AND c.relpersistence <> 't'
        AND coalesce(n.nspname = CAST({{ p("schema") }} AS text), pg_table_is_visible(c.oid))),
tree(part) AS (SELECT oid FROM found UNION SELECT inhrelid FROM tree JOIN pg_inherits ON inhparent = part)
SELECT CAST(oid AS text) AS handle, CAST(nspname AS text), CAST(relname AS text),
    has_schema_privilege(namespace, 'USAGE') AND has_table_privilege(oid, 'SELECT') AND has_table_privilege(oid, 'TRIGGER'),
    (SELECT min(CASE WHEN c.relkind NOT IN ('r', 'p') THEN 'it is not made of ordinary tables'
        WHEN c.oid <> found.oid AND NOT c.relispartition THEN 'other tables inherit from it'
        WHEN c.relpersistence = 'u' THEN 'a crash empties it unseen, as it is UNLOGGED; run ALTER TABLE ... SET LOGGED' END)
        FROM tree JOIN pg_class c ON c.oid = part),
    false, false, EXISTS (SELECT FROM pg_constraint WHERE contype = 'f' AND confrelid = found.oid)
FROM found
{% else %}
SELECT l.name AS handle, schema, l.name, 1, iif(l.type = 'table', NULL, 'it is not an ordinary table'), NOT wr,
    upper(m.sql) GLOB '*ON*CONFLICT*REPLACE*',
    EXISTS (SELECT 1 FROM sqlite_master o, pragma_foreign_key_list(o.name) f WHERE o.type = 'table' AND f."table" = l.name COLLATE NOCASE)
FROM pragma_table_list l JOIN sqlite_master m ON m.name = l.name AND m.type <> 'trigger'
WHERE l.name = {{ p("table") }} COLLATE NOCASE AND schema = 'main' AND coalesce({{ p("schema") }}, 'main') = 'main'
{% endif %}
{% endmacro %}

{% set relation = "CAST(CAST(" ~ p("table") ~ " AS text) AS oid)" %}

{% macro columns() %}
{% if pg %}
SELECT CAST(a.attname AS text), CASE WHEN b.typtype = 'e' THEN 'enum' ELSE CAST(b.typname AS text) END, a.attnotnull OR t.typnotnull, a.atthasdef,
    CASE a.attgenerated WHEN 's' THEN 'stored' WHEN 'v' THEN 'virtual' ELSE '' END,
    CAST(CAST(k.collnamespace AS regnamespace) AS text) || '.' || quote_ident(k.collname), coalesce(k.collisdeterministic, true),
    (SELECT CAST(nspname AS text) FROM pg_namespace WHERE oid = b.typnamespace),
    CASE WHEN greatest(a.atttypmod, t.typtypmod) >= 4 THEN ((((greatest(a.atttypmod, t.typtypmod) - 4) & 2047) # 1024) - 1024) END
FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid JOIN pg_type b ON b.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
LEFT JOIN pg_collation k ON k.oid = a.attcollation
WHERE a.attrelid = {{ relation }} AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum
{% else %}
SELECT name, lower(type), "notnull" OR pk, "notnull" AND dflt_value IS NOT NULL, CASE hidden WHEN 2 THEN 'virtual' WHEN 3 THEN 'stored' ELSE '' END, NULL, 1, NULL, NULL
FROM pragma_table_xinfo({{ p("table") }})
{% endif %}
{% endmacro %}

{# A row for each term. On PostgreSQL the SQL is the predicate, and the last column is the term and not its collation. #}
{% macro indexes() %}
{% if pg %}
SELECT i.indexrelid, i.indisunique, i.indisprimary, pg_get_expr(i.indpred, i.indrelid), NULL,
    CAST(a.attname AS text), pg_get_indexdef(i.indexrelid, CAST(k.place AS integer), false)
FROM pg_index i CROSS JOIN unnest(i.indkey) WITH ORDINALITY k(number, place)
LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = k.number
WHERE i.indrelid = {{ relation }} AND k.place <= i.indnkeyatts ORDER BY 1, k.place
{% else %}
SELECT owner, is_unique, is_primary, sql, master_row, name, coll FROM (
    SELECT l.name AS owner, l."unique" AS is_unique, l.origin = 'pk' AS is_primary, m.sql, iif(m.sql IS NULL, NULL, m.rowid) AS master_row,
        i.name, i.coll, i.seqno AS place
    FROM pragma_index_list({{ p("table") }}) l JOIN pragma_index_xinfo(l.name) i LEFT JOIN sqlite_master m ON m.name = l.name AND m.type = 'index' WHERE i.key
    UNION ALL SELECT '', 1, 1, NULL, NULL, name, 'BINARY', pk FROM pragma_table_info({{ p("table") }})
    WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list({{ p("table") }}) WHERE origin = 'pk')
) ORDER BY owner, place
{% endif %}
{% endmacro %}

{# Rows of (key, does it lead to this table, column, referenced column). #}
{% macro foreign_keys() %}
{% if pg %}
SELECT c.oid, c.confrelid = c.conrelid, CAST(a.attname AS text), CAST(b.attname AS text)
FROM pg_constraint c CROSS JOIN unnest(c.conkey, c.confkey) k(own, other)
JOIN pg_attribute a ON a.attrelid = c.conrelid AND a.attnum = k.own JOIN pg_attribute b ON b.attrelid = c.confrelid AND b.attnum = k.other
WHERE c.contype = 'f' AND c.conrelid = {{ relation }} AND c.conparentid = 0 ORDER BY 1
{% else %}
SELECT id, "table" = {{ p("table") }} COLLATE NOCASE, "from", "to" FROM pragma_foreign_key_list({{ p("table") }}) ORDER BY id, seq
{% endif %}
{% endmacro %}

{# SQLite does not list a column's collation, but a compound query inherits it. #}
{% macro compares_bytes(table, column) %}
SELECT count(*) = 3 FROM (SELECT {{ quote(column) }} FROM {{ quote(table) }} WHERE 0 UNION SELECT 'a' UNION SELECT 'A' UNION SELECT 'a ')
{% endmacro %}

{% macro first_value(table, column) %}
SELECT {{ quote(column) }} FROM {{ quote(table) }} WHERE {{ quote(column) }} IS NOT NULL AND {{ quote(column) }} IS NOT {{ p("marker") }} LIMIT 1
{% endmacro %}
