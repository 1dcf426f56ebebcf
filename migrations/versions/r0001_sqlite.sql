-- Triggers that log writes to our own edge and node tables. Two blank lines end a statement.
CREATE TRIGGER weakdom_edge_insert AFTER INSERT ON weakdom_edge BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '+', NEW.source, NEW.target FROM weakdom_graph WHERE id = NEW.graph_id AND NOT importing;
END


CREATE TRIGGER weakdom_edge_delete AFTER DELETE ON weakdom_edge BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.source, OLD.target FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
END


CREATE TRIGGER weakdom_edge_update AFTER UPDATE ON weakdom_edge BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.source, OLD.target FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '+', NEW.source, NEW.target FROM weakdom_graph WHERE id = NEW.graph_id AND NOT importing;
END


CREATE TRIGGER weakdom_node_insert AFTER INSERT ON weakdom_node BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '+', NEW.node, NULL FROM weakdom_graph WHERE id = NEW.graph_id AND NOT importing;
END


CREATE TRIGGER weakdom_node_delete AFTER DELETE ON weakdom_node BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.node, NULL FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
END


CREATE TRIGGER weakdom_node_update AFTER UPDATE ON weakdom_node BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '-', OLD.node, NULL FROM weakdom_graph WHERE id = OLD.graph_id AND NOT importing;
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    SELECT id, '+', NEW.node, NULL FROM weakdom_graph WHERE id = NEW.graph_id AND NOT importing;
END
