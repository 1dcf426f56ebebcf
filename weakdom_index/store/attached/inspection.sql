{# What the database knows of a table that is to be attached. #}

{# Rows of (schema, name, kind, may we read and watch it, has it inheriting tables). #}
{% macro table() %}
{% if pg %}
SELECT n.nspname, c.relname, CASE WHEN c.relkind IN ('r', 'p') THEN 'table' ELSE 'other' END,
    has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT') AND has_table_privilege(c.oid, 'TRIGGER'),
    c.relkind = 'r' AND EXISTS (SELECT FROM pg_inherits WHERE inhparent = c.oid)
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE c.relname = {{ p("table") }} AND c.relpersistence <> 't'
    AND coalesce(n.nspname = CAST({{ p("schema") }} AS text), pg_table_is_visible(c.oid))
{% else %}
SELECT schema, name, type, 1, 0 FROM pragma_table_list
WHERE name = {{ p("table") }} COLLATE NOCASE AND schema = 'main' AND coalesce({{ p("schema") }}, 'main') = 'main'
{% endif %}
{% endmacro %}

{# Rows of (name, type, collation, does equality compare bytes). A domain counts as its base type. #}
{% macro columns() %}
{% if pg %}
SELECT a.attname, CASE WHEN b.typtype = 'e' THEN 'enum' ELSE CAST(b.typname AS text) END,
    CAST(CAST(k.oid AS regcollation) AS text), coalesce(k.collisdeterministic, true)
FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_namespace n ON n.oid = c.relnamespace
JOIN pg_type t ON t.oid = a.atttypid JOIN pg_type b ON b.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
LEFT JOIN pg_collation k ON k.oid = a.attcollation
WHERE n.nspname = {{ p("schema") }} AND c.relname = {{ p("table") }} AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum
{% else %}
SELECT name, lower(type), NULL, 1 FROM pragma_table_xinfo({{ p("table") }})
{% endif %}
{% endmacro %}

{# SQLite does not list a column's collation, but a compound query inherits it. #}
{% macro compares_bytes(table, column) %}
SELECT count(*) = 3 FROM (SELECT {{ quote(column) }} FROM {{ quote(table) }} WHERE 0 UNION SELECT 'a' UNION SELECT 'A' UNION SELECT 'a ')
{% endmacro %}

{% macro first_value_type(table, column) %}
SELECT typeof({{ quote(column) }}) FROM {{ quote(table) }} WHERE {{ quote(column) }} IS NOT NULL LIMIT 1
{% endmacro %}

{# Rows of (index, is it unique over the whole table, column), each index's columns in order. #}
{% macro indexes() %}
{% if pg %}
SELECT i.indexrelid, i.indisunique AND i.indpred IS NULL, a.attname
FROM pg_index i JOIN pg_class c ON c.oid = i.indrelid JOIN pg_namespace n ON n.oid = c.relnamespace
CROSS JOIN unnest(i.indkey) WITH ORDINALITY k(number, place) LEFT JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = k.number
WHERE n.nspname = {{ p("schema") }} AND c.relname = {{ p("table") }} AND k.place <= i.indnkeyatts ORDER BY 1, k.place
{% else %}
SELECT owner, is_unique, name FROM (
    SELECT l.name AS owner, l."unique" AND NOT l.partial AS is_unique, i.name, i.seqno AS place
    FROM pragma_index_list({{ p("table") }}) l, pragma_index_info(l.name) i
    UNION ALL SELECT '', 1, name, pk FROM pragma_table_info({{ p("table") }}) WHERE pk
) ORDER BY owner, place
{% endif %}
{% endmacro %}

{# SQLite: rows of (index, its SQL, is it partial, column, collation) for the unique indexes. #}
{% macro unique_keys() %}
SELECT l.name, m.sql, l.partial, i.name, i.coll
FROM pragma_index_list({{ p("table") }}) l JOIN pragma_index_xinfo(l.name) i LEFT JOIN sqlite_master m ON m.name = l.name
WHERE l."unique" AND i.key ORDER BY l.name, i.seqno
{% endmacro %}

{% macro has_rowid() %}
SELECT NOT wr FROM pragma_table_list WHERE name = {{ p("table") }} AND schema = 'main'
{% endmacro %}

{% macro isolation() %}
SELECT current_setting('transaction_isolation')
{% endmacro %}
