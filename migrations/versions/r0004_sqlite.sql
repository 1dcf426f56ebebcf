-- Two blank lines end a statement. No table or column is renamed, and no column dropped, as SQLite would then
-- check every view of the user's.
ALTER TABLE weakdom_graph ADD edition BIGINT DEFAULT 1 NOT NULL


-- SQLite cannot change a primary key, and this table holds nothing that must be kept.
DROP TABLE IF EXISTS weakdom_lock


CREATE TABLE weakdom_lock (
    graph_id INTEGER NOT NULL,
    scope BIGINT DEFAULT 0 NOT NULL,
    turns BIGINT NOT NULL,
    PRIMARY KEY (graph_id, scope)
)


INSERT INTO weakdom_lock (graph_id, turns) SELECT id, 0 FROM weakdom_graph
