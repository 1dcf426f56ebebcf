-- Two blank lines end a statement. No table or column is renamed, and no column dropped, as SQLite would then
-- check every view of the user's.
ALTER TABLE weakdom_graph ADD edition BIGINT DEFAULT 1 NOT NULL


ALTER TABLE weakdom_graph ADD trusted BIGINT DEFAULT 1 NOT NULL


ALTER TABLE weakdom_build ADD spacing INTEGER DEFAULT 1 NOT NULL


ALTER TABLE weakdom_build ADD patched BOOLEAN DEFAULT false NOT NULL


ALTER TABLE weakdom_build ADD given_up BOOLEAN DEFAULT false NOT NULL


ALTER TABLE weakdom_label ADD down_room INTEGER


ALTER TABLE weakdom_label ADD up_room INTEGER


ALTER TABLE weakdom_change ADD edition BIGINT DEFAULT 0 NOT NULL


ALTER TABLE weakdom_change ADD logged_at DOUBLE


-- The labels in service are the first edition.
UPDATE weakdom_change
SET logged_at = (julianday('now') - 2440587.5) * 86400,
    edition = kind <> '*' AND build_id IS (
        SELECT coalesce(current_build, 0) FROM weakdom_graph WHERE id = graph_id
    )


-- SQLite cannot change a primary key, and this table holds nothing that must be kept.
DROP TABLE IF EXISTS weakdom_lock


CREATE TABLE weakdom_lock (
    graph_id INTEGER NOT NULL,
    scope BIGINT DEFAULT 0 NOT NULL,
    turns BIGINT NOT NULL,
    PRIMARY KEY (graph_id, scope)
)


INSERT INTO weakdom_lock (graph_id, turns) SELECT id, 0 FROM weakdom_graph
