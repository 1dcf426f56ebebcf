CREATE VIEW weakdom_coordinates AS SELECT g.name AS graph, l.node, x0, x1, x2, x3, x4, x5, x6, x7 FROM
    weakdom_graph g JOIN weakdom_label l ON l.build_id = g.build_id AND l.down_position IS NOT NULL;

CREATE TRIGGER weakdom_edge_delete AFTER DELETE ON weakdom_edge BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.source, OLD.target FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
END;

CREATE TRIGGER weakdom_edge_update AFTER UPDATE ON weakdom_edge BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.source, OLD.target FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '+', NEW.source, NEW.target FROM weakdom_graph WHERE id = NEW.graph_id AND NOT importing;
END;

CREATE TRIGGER weakdom_node_insert AFTER INSERT ON weakdom_node BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '+', NEW.node, NULL FROM weakdom_graph WHERE id = NEW.graph_id AND NOT importing;
END;

CREATE TRIGGER weakdom_node_delete AFTER DELETE ON weakdom_node BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.node, NULL FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
END;

CREATE TRIGGER weakdom_node_update AFTER UPDATE ON weakdom_node BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.node, NULL FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '+', NEW.node, NULL FROM weakdom_graph WHERE id = NEW.graph_id AND NOT importing;
END;

CREATE VIEW weakdom_touch (build_id, way, low, high) AS SELECT NULL, NULL, NULL, NULL WHERE 0;

CREATE TRIGGER weakdom_touch_insert INSTEAD OF INSERT ON weakdom_touch WHEN NEW.low < coalesce((SELECT
    wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = NEW.build_id AND wd_t.way = NEW.way AND wd_t.high
    > NEW.high - 1 ORDER BY wd_t.high LIMIT 1), 1 << 31) BEGIN
    DELETE FROM weakdom_touched WHERE build_id = NEW.build_id AND way = NEW.way AND high > NEW.low AND high <=
        NEW.high AND low >= NEW.low;
    INSERT INTO weakdom_touched (build_id, way, low, high) VALUES (NEW.build_id, NEW.way, NEW.low, NEW.high);
END;

CREATE VIEW weakdom_log (graph_id, kind, source, target) AS SELECT NULL, NULL, NULL, NULL WHERE 0;

CREATE TRIGGER weakdom_log_insert INSTEAD OF INSERT ON weakdom_log WHEN NEW.graph_id IS NOT NULL BEGIN
    INSERT INTO weakdom_change (graph_id, build_id, kind, source, target, down_position, up_position)
    SELECT wd_g.id, iif(NEW.kind = '*', 0, coalesce(wd_g.serving_id, 0)), NEW.kind, NEW.source, NEW.target,
        wd_a.down_position, wd_b.up_position
    FROM weakdom_graph wd_g LEFT JOIN weakdom_label wd_a ON wd_a.build_id = wd_g.serving_id AND wd_a.node =
        iif(wd_g.key_type = 'int', CAST(NEW.source AS integer), NEW.source) AND NEW.source IS NOT NULL AND
        NEW.target IS NOT NULL
        LEFT JOIN weakdom_label wd_b ON wd_b.build_id = wd_g.serving_id AND wd_b.node = iif(wd_g.key_type =
            'int', CAST(NEW.target AS integer), NEW.target) AND NEW.source IS NOT NULL AND NEW.target IS NOT
            NULL
    WHERE wd_g.id = NEW.graph_id;
END;

CREATE TRIGGER weakdom_log_down INSTEAD OF INSERT ON weakdom_log
WHEN NEW.graph_id IS NOT NULL AND NEW.source IS NOT NULL AND NEW.target IS NOT NULL AND (SELECT
    wd_l.down_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id =
    wd_l.build_id AND wd_t.way = 0 AND wd_t.high > wd_l.down_position ORDER BY wd_t.high LIMIT 1), 1 << 31)
    FROM weakdom_graph wd_g CROSS JOIN weakdom_label wd_l ON wd_l.build_id = wd_g.serving_id AND wd_l.node =
    iif(wd_g.key_type = 'int', CAST(NEW.target AS integer), NEW.target) WHERE wd_g.id = NEW.graph_id) BEGIN
    INSERT INTO weakdom_touch SELECT wd_l.build_id, 0,
        iif(wd_l.down_complete, coalesce(wd_s.high - wd_s.length, wd_l.down_high - wd_l.down_length), 0),
            iif(wd_l.down_complete, coalesce(wd_s.high, wd_l.down_high), 2147483647)
    FROM weakdom_graph wd_g CROSS JOIN weakdom_label wd_l ON wd_l.build_id = wd_g.serving_id AND wd_l.node =
        iif(wd_g.key_type = 'int', CAST(NEW.target AS integer), NEW.target) LEFT JOIN weakdom_span wd_s ON
        wd_s.build_id = wd_l.build_id AND wd_s.owner = wd_l.down_position WHERE wd_g.id = NEW.graph_id;
END;

CREATE TRIGGER weakdom_log_up INSTEAD OF INSERT ON weakdom_log
WHEN NEW.graph_id IS NOT NULL AND NEW.source IS NOT NULL AND NEW.target IS NOT NULL AND (SELECT
    wd_l.up_position < coalesce((SELECT wd_t.low FROM weakdom_touched wd_t WHERE wd_t.build_id = wd_l.build_id
    AND wd_t.way = 1 AND wd_t.high > wd_l.up_position ORDER BY wd_t.high LIMIT 1), 1 << 31) FROM weakdom_graph
    wd_g CROSS JOIN weakdom_label wd_l ON wd_l.build_id = wd_g.serving_id AND wd_l.node = iif(wd_g.key_type =
    'int', CAST(NEW.source AS integer), NEW.source) WHERE wd_g.id = NEW.graph_id) BEGIN
    INSERT INTO weakdom_touch SELECT wd_l.build_id, 1,
        iif(wd_l.up_complete, coalesce(wd_s.high - wd_s.length, wd_l.up_high - wd_l.up_length), 0),
            iif(wd_l.up_complete, coalesce(wd_s.high, wd_l.up_high), 2147483647)
    FROM weakdom_graph wd_g CROSS JOIN weakdom_label wd_l ON wd_l.build_id = wd_g.serving_id AND wd_l.node =
        iif(wd_g.key_type = 'int', CAST(NEW.source AS integer), NEW.source) LEFT JOIN weakdom_span wd_s ON
        wd_s.build_id = wd_l.build_id AND wd_s.owner = -1 - wd_l.up_position WHERE wd_g.id = NEW.graph_id;
END;

CREATE TRIGGER weakdom_edge_insert AFTER INSERT ON weakdom_edge
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = NEW.graph_id AND importing) BEGIN
    INSERT INTO weakdom_log VALUES (NEW.graph_id, '+', NEW.source, NEW.target);
END;

CREATE TRIGGER weakdom_edge_delete AFTER DELETE ON weakdom_edge
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing) BEGIN
    INSERT INTO weakdom_log VALUES (OLD.graph_id, '-', OLD.source, OLD.target);
END;

CREATE TRIGGER weakdom_edge_update AFTER UPDATE ON weakdom_edge
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing) BEGIN
    INSERT INTO weakdom_log VALUES (OLD.graph_id, '-', OLD.source, OLD.target);
    INSERT INTO weakdom_log VALUES (NEW.graph_id, '+', NEW.source, NEW.target);
END;

CREATE TRIGGER weakdom_node_insert AFTER INSERT ON weakdom_node
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = NEW.graph_id AND importing) BEGIN
    INSERT INTO weakdom_log VALUES (NEW.graph_id, '+', NEW.node, NULL);
END;

CREATE TRIGGER weakdom_node_delete AFTER DELETE ON weakdom_node
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing) BEGIN
    INSERT INTO weakdom_log VALUES (OLD.graph_id, '-', OLD.node, NULL);
END;

CREATE TRIGGER weakdom_node_update AFTER UPDATE ON weakdom_node
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing) BEGIN
    INSERT INTO weakdom_log VALUES (OLD.graph_id, '-', OLD.node, NULL);
    INSERT INTO weakdom_log VALUES (NEW.graph_id, '+', NEW.node, NULL);
END;

CREATE VIEW weakdom_coordinates AS
SELECT g.name AS graph, CAST(l.node AS text) AS node, x0, x1, x2, x3, x4, x5, x6, x7
FROM weakdom_graph g JOIN weakdom_label l ON l.build_id = g.serving_id;
