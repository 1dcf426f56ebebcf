-- Sealing a graph's tables (sqlite/queries/trust.sql), and finding out what has become of them since.

-- name: trigger
-- The trigger that seals the table of `link`. It does nothing. SQLite keeps its text up to date when the
-- table or one of these columns is renamed, which lets a repair follow.
CREATE TRIGGER {{ name }}
AFTER UPDATE OF {{ link.column_names | map("quote") | join(", ") }} ON {{ link.table }}
WHEN FALSE
BEGIN
    SELECT 1;
END;

-- name: seal
-- :is_counted says whether the count of schema changes is part of this seal.
UPDATE weakdom_graph
SET seal = (
        WITH {{ sql("trust.objects") }}
        SELECT {{ sql("trust.seal") }}
    ),
    schema_changes = iif(:is_counted, {{ sql("trust.schema_changes") }}, NULL)
WHERE id = {{ graph.id }};

-- name: health
WITH {{ sql("trust.objects") }}
SELECT {{ sql("trust.is_sealed", in_trigger=false) }} AS is_sealed,
    seal AS sealed,
    {{ sql("trust.seal") }} AS present
FROM weakdom_graph wd_graph
WHERE id = {{ graph.id }} AND name = {{ literal(graph.name) }};

-- name: objects
-- Every table, index and trigger, oldest first.
SELECT name, tbl_name AS table_name, type, sql FROM sqlite_master ORDER BY rowid;

-- name: drop
-- `kind` is TRIGGER or VIEW.
DROP {{ kind }} IF EXISTS {{ quote(name) }};

-- name: count_changes
SELECT {{ sql("trust.schema_changes") }};

-- name: excuse_changes
-- Keeps whole the seals whose count was right :before some DDL of our own.
UPDATE weakdom_graph SET schema_changes = {{ sql("trust.schema_changes") }} WHERE schema_changes = :before;
