-- name: drop
DROP VIEW IF EXISTS weakdom_coordinates;

-- name: view
-- The public view. Some schema tools can read a view only if its text is on one line.
CREATE VIEW weakdom_coordinates AS {{ [
    "SELECT g.name AS graph, CAST(l.node AS text) AS node, x0, x1, x2, x3, x4, x5, x6, x7",
    "FROM weakdom_graph g JOIN weakdom_label l ON l.build_id = g.current_build",
] | join(" ") }};
