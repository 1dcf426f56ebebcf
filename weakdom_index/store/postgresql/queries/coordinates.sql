-- name: view
-- The public view. It runs as its owner, so it shows a graph only to a role that row security keeps neither
-- from the labels nor from the graph's rows, and that may read the tables of a graph that is attached.
CREATE OR REPLACE VIEW {{ home }}.weakdom_coordinates AS
SELECT wd_graph.name AS graph, wd_label.node, x0, x1, x2, x3, x4, x5, x6, x7
FROM {{ home }}.weakdom_graph wd_graph
JOIN {{ home }}.weakdom_label wd_label ON wd_label.build_id = wd_graph.current_build
WHERE NOT row_security_active(CAST({{ literal(home ~ ".weakdom_label") }} AS regclass))
    AND NOT EXISTS (
        SELECT FROM unnest(wd_graph.table_names) wd_name
        WHERE CASE
            WHEN NOT has_schema_privilege(to_regnamespace(quote_ident((parse_ident(wd_name))[1])), 'USAGE')
            THEN TRUE
            ELSE row_security_active(to_regclass(wd_name))
                OR wd_graph.attachment IS NOT NULL AND NOT has_table_privilege(to_regclass(wd_name), 'SELECT')
        END
    );
