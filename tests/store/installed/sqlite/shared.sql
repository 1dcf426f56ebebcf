CREATE VIEW weakdom_coordinates AS SELECT g.name AS graph, CAST(l.node AS text) AS node, x0 / iif(patched, 1,
    spacing) AS x0, x1 / iif(patched, 1, spacing) AS x1, x2 / iif(patched, 1, spacing) AS x2, x3 /
    iif(patched, 1, spacing) AS x3, x4 / iif(patched, 1, spacing) AS x4, x5 / iif(patched, 1, spacing) AS x5,
    x6 / iif(patched, 1, spacing) AS x6, x7 / iif(patched, 1, spacing) AS x7 FROM weakdom_graph g JOIN
    weakdom_build b ON b.id = g.current_build JOIN weakdom_label l ON l.build_id = b.id;

CREATE TRIGGER weakdom_change_place AFTER INSERT ON weakdom_change
BEGIN
    UPDATE weakdom_change
    SET logged_at = coalesce(NEW.logged_at, (julianday('now') - 2440587.5) * 86400),
        (build_id, edition) = (
            SELECT coalesce(max(current_build), 0), coalesce(max(edition), 0)
            FROM weakdom_graph
            WHERE id = NEW.graph_id AND NEW.kind <> '*'
        ),
        down_position = (
            SELECT wd_label.down_position
            FROM weakdom_graph wd_graph
            CROSS JOIN weakdom_label wd_label
                ON wd_graph.id = NEW.graph_id AND NEW.kind <> '*' AND NEW.source IS NOT NULL AND NEW.target IS
                    NOT NULL
                AND wd_label.build_id = wd_graph.current_build
                AND wd_label.node = iif(wd_graph.key_type = 'int', CAST(NEW.source AS integer), NEW.source)
        ),
        up_position = (
            SELECT wd_label.up_position
            FROM weakdom_graph wd_graph
            CROSS JOIN weakdom_label wd_label
                ON wd_graph.id = NEW.graph_id AND NEW.kind <> '*' AND NEW.source IS NOT NULL AND NEW.target IS
                    NOT NULL
                AND wd_label.build_id = wd_graph.current_build
                AND wd_label.node = iif(wd_graph.key_type = 'int', CAST(NEW.target AS integer), NEW.target)
        )
    WHERE id = NEW.id;
END;

CREATE TRIGGER weakdom_change_touch_down AFTER INSERT ON weakdom_change
WHEN (
    SELECT wd_label.down_position IS NOT NULL AND wd_label.down_position < coalesce((
        SELECT wd_next.low
        FROM weakdom_touched wd_next
        WHERE wd_next.build_id = wd_label.build_id AND wd_next.way = 0
            AND wd_next.high > wd_label.down_position
        ORDER BY wd_next.high
        LIMIT 1
    ), 1 << 31)
    FROM weakdom_graph wd_graph
    CROSS JOIN weakdom_label wd_label
        ON wd_graph.id = NEW.graph_id AND NEW.kind <> '*' AND NEW.source IS NOT NULL AND NEW.target IS NOT
            NULL
        AND wd_label.build_id = wd_graph.current_build
        AND wd_label.node = iif(wd_graph.key_type = 'int', CAST(NEW.target AS integer), NEW.target)
)
BEGIN
    INSERT INTO weakdom_touched (build_id, way, low, high)
    SELECT DISTINCT build_id, 0, low, high
    FROM (
        SELECT wd_label.build_id,
            iif(wd_label.down_complete, coalesce(wd_span.high - wd_span.length, wd_label.down_high -
                wd_label.down_length), 0) AS low,
            iif(wd_label.down_complete, coalesce(wd_span.high, wd_label.down_high), 2147483647) AS high
        FROM weakdom_graph wd_graph
        CROSS JOIN weakdom_label wd_label
            ON wd_graph.id = NEW.graph_id AND NEW.kind <> '*' AND NEW.source IS NOT NULL AND NEW.target IS NOT
                NULL
            AND wd_label.build_id = wd_graph.current_build
            AND wd_label.node = iif(wd_graph.key_type = 'int', CAST(NEW.target AS integer), NEW.target)
        LEFT JOIN weakdom_span wd_span
            ON wd_span.build_id = wd_label.build_id
            AND wd_span.owner = wd_label.down_position
    ) wd_range
    WHERE low < coalesce((
        SELECT wd_next.low
        FROM weakdom_touched wd_next
        WHERE wd_next.build_id = wd_range.build_id AND wd_next.way = 0
            AND wd_next.high > wd_range.high - 1
        ORDER BY wd_next.high
        LIMIT 1
    ), 1 << 31);
END;

CREATE TRIGGER weakdom_change_touch_up AFTER INSERT ON weakdom_change
WHEN (
    SELECT wd_label.up_position IS NOT NULL AND wd_label.up_position < coalesce((
        SELECT wd_next.low
        FROM weakdom_touched wd_next
        WHERE wd_next.build_id = wd_label.build_id AND wd_next.way = 1
            AND wd_next.high > wd_label.up_position
        ORDER BY wd_next.high
        LIMIT 1
    ), 1 << 31)
    FROM weakdom_graph wd_graph
    CROSS JOIN weakdom_label wd_label
        ON wd_graph.id = NEW.graph_id AND NEW.kind <> '*' AND NEW.source IS NOT NULL AND NEW.target IS NOT
            NULL
        AND wd_label.build_id = wd_graph.current_build
        AND wd_label.node = iif(wd_graph.key_type = 'int', CAST(NEW.source AS integer), NEW.source)
)
BEGIN
    INSERT INTO weakdom_touched (build_id, way, low, high)
    SELECT DISTINCT build_id, 1, low, high
    FROM (
        SELECT wd_label.build_id,
            iif(wd_label.up_complete, coalesce(wd_span.high - wd_span.length, wd_label.up_high -
                wd_label.up_length), 0) AS low,
            iif(wd_label.up_complete, coalesce(wd_span.high, wd_label.up_high), 2147483647) AS high
        FROM weakdom_graph wd_graph
        CROSS JOIN weakdom_label wd_label
            ON wd_graph.id = NEW.graph_id AND NEW.kind <> '*' AND NEW.source IS NOT NULL AND NEW.target IS NOT
                NULL
            AND wd_label.build_id = wd_graph.current_build
            AND wd_label.node = iif(wd_graph.key_type = 'int', CAST(NEW.source AS integer), NEW.source)
        LEFT JOIN weakdom_span wd_span
            ON wd_span.build_id = wd_label.build_id
            AND wd_span.owner = -1 - wd_label.up_position
    ) wd_range
    WHERE low < coalesce((
        SELECT wd_next.low
        FROM weakdom_touched wd_next
        WHERE wd_next.build_id = wd_range.build_id AND wd_next.way = 1
            AND wd_next.high > wd_range.high - 1
        ORDER BY wd_next.high
        LIMIT 1
    ), 1 << 31);
END;

CREATE TRIGGER weakdom_touched_absorb BEFORE INSERT ON weakdom_touched
BEGIN
    DELETE FROM weakdom_touched
    WHERE build_id = NEW.build_id AND way = NEW.way
        AND high > NEW.low AND high <= NEW.high AND low >= NEW.low;
END;

CREATE TRIGGER weakdom_edge_insert AFTER INSERT ON weakdom_edge
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = NEW.graph_id AND importing)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (NEW.graph_id, '+', NEW.source, NEW.target);
END;

CREATE TRIGGER weakdom_node_insert AFTER INSERT ON weakdom_node
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = NEW.graph_id AND importing)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (NEW.graph_id, '+', NEW.node, NULL);
END;

CREATE TRIGGER weakdom_edge_delete AFTER DELETE ON weakdom_edge
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (OLD.graph_id, '-', OLD.source, OLD.target);
END;

CREATE TRIGGER weakdom_node_delete AFTER DELETE ON weakdom_node
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (OLD.graph_id, '-', OLD.node, NULL);
END;

CREATE TRIGGER weakdom_edge_update AFTER UPDATE ON weakdom_edge
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (OLD.graph_id, '-', OLD.source, OLD.target);
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (NEW.graph_id, '+', NEW.source, NEW.target);
END;

CREATE TRIGGER weakdom_node_update AFTER UPDATE ON weakdom_node
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = OLD.graph_id AND importing)
BEGIN
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (OLD.graph_id, '-', OLD.node, NULL);
    INSERT INTO weakdom_change (graph_id, kind, source, target)
    VALUES (NEW.graph_id, '+', NEW.node, NULL);
END;
