-- name: in_service
-- The id and the record of the build in service, and the edition. There is no row if the graph is gone.
SELECT graph.current_build, build.record, graph.edition
FROM {{ home }}.weakdom_graph graph
LEFT JOIN {{ home }}.weakdom_build build ON build.id = graph.current_build
WHERE graph.id = {{ graph.id }} AND graph.name = {{ literal(graph.name) }};

-- name: ways
SELECT ways FROM {{ home }}.weakdom_build WHERE id = :build;
