-- Two blank lines end a statement. No table is renamed, as SQLite would then check every view of the user's.
ALTER TABLE weakdom_graph ADD COLUMN serving_id INTEGER


ALTER TABLE weakdom_graph ADD COLUMN lean TEXT NOT NULL DEFAULT 'up'


ALTER TABLE weakdom_graph ADD COLUMN gap_row INTEGER


ALTER TABLE weakdom_graph ADD COLUMN table_row INTEGER


ALTER TABLE weakdom_graph ADD COLUMN width INTEGER


ALTER TABLE weakdom_graph ADD COLUMN seal TEXT


ALTER TABLE weakdom_graph ADD COLUMN known TEXT


UPDATE weakdom_graph SET serving_id = build_id, build_id = NULL, claim_id = NULL


ALTER TABLE weakdom_build ADD COLUMN nodes INTEGER NOT NULL DEFAULT 0


ALTER TABLE weakdom_build ADD COLUMN ways TEXT NOT NULL DEFAULT 'both'


ALTER TABLE weakdom_change ADD COLUMN build_id INTEGER NOT NULL DEFAULT 0


ALTER TABLE weakdom_change ADD COLUMN down_position INTEGER


ALTER TABLE weakdom_change ADD COLUMN up_position INTEGER


DROP INDEX weakdom_change_graph


CREATE INDEX weakdom_change_down ON weakdom_change (graph_id, build_id, down_position)


CREATE INDEX weakdom_change_up ON weakdom_change (graph_id, build_id, up_position) WHERE up_position IS NOT NULL


CREATE TABLE weakdom_touched (
    build_id INTEGER NOT NULL, way INTEGER NOT NULL, high INTEGER NOT NULL, low INTEGER NOT NULL,
    PRIMARY KEY (build_id, way, high)
) WITHOUT ROWID


CREATE TABLE weakdom_old_label AS
SELECT CASE WHEN g.key_type = 'int' THEN CAST(l.node AS integer) ELSE l.node END AS key, l.*
FROM weakdom_graph g JOIN weakdom_label l ON l.build_id = g.serving_id


DROP TABLE weakdom_label


-- The columns that every lookup reads come first.
CREATE TABLE weakdom_label (
    build_id INTEGER NOT NULL, node BLOB NOT NULL, x0 INTEGER NOT NULL, x1 INTEGER, x2 INTEGER, x3 INTEGER,
    down_position INTEGER, down_high INTEGER, down_length INTEGER, down_size INTEGER, down_complete BOOLEAN,
    up_position INTEGER, up_high INTEGER, up_length INTEGER, up_size INTEGER, up_complete BOOLEAN,
    x4 INTEGER, x5 INTEGER, x6 INTEGER, x7 INTEGER,
    PRIMARY KEY (build_id, node)
) WITHOUT ROWID


-- Every span keeps its row, so a label's own span is empty.
INSERT INTO weakdom_label
SELECT build_id, key, x0, x1, x2, x3,
    down_position, 0, 0,
    (SELECT total(length) FROM weakdom_span s WHERE s.build_id = l.build_id AND owner = down_position), down_complete,
    up_position, 0, 0,
    (SELECT total(length) FROM weakdom_span s WHERE s.build_id = l.build_id AND owner = -1 - up_position), up_complete,
    x4, x5, x6, x7
FROM weakdom_old_label l ORDER BY build_id, key


DROP TABLE weakdom_old_label


CREATE INDEX weakdom_label_down ON weakdom_label (build_id, down_position) WHERE down_position IS NOT NULL


CREATE INDEX weakdom_label_up ON weakdom_label (build_id, up_position) WHERE up_position IS NOT NULL
