-- name: first_columns
-- The schema, table and column of each column of the tables that tell a format.
SELECT 'main', master.name, info.name
FROM sqlite_master master, pragma_table_info(master.name) info
WHERE master.name IN ('weakdom_graph', 'weakdom_version');

-- name: objects
-- The names of our tables, indexes, views and triggers.
SELECT name FROM sqlite_master WHERE name GLOB 'weakdom_*';

-- name: has_moved
-- Whether the schema was renamed, which SQLite's cannot be.
SELECT FALSE;

-- name: hides_graphs
-- Whether row security is in force, which SQLite does not have.
SELECT FALSE;
