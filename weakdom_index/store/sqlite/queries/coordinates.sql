-- name: drop
DROP VIEW IF EXISTS weakdom_coordinates;

-- name: view
-- The public view. Some schema tools can read a view only if its text is on one line. It shows ranks until a
-- catch-up has changed some label.
{% set coordinates %}
{% for x in range(8) %}
, x{{ x }} / iif(patched, 1, spacing) AS x{{ x }}{% endfor %}
{% endset %}
CREATE VIEW weakdom_coordinates AS {{ [
    "SELECT g.name AS graph, CAST(l.node AS text) AS node" ~ coordinates,
    "FROM weakdom_graph g JOIN weakdom_build b ON b.id = g.current_build",
    "JOIN weakdom_label l ON l.build_id = b.id",
] | join(" ") }};
