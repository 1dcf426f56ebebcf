-- name: view
-- The public view. It runs as its owner, so it shows a graph only to a role that row security keeps neither
-- from the labels nor from the graph's rows, and that may read the tables of a graph that is attached. It
-- shows ranks until a catch-up has put some node between two of those.
CREATE OR REPLACE VIEW {{ home }}.weakdom_coordinates AS
SELECT wd_graph.name AS graph, wd_label.node
{% for x in range(8) %}
    , x{{ x }} / CASE WHEN patched THEN 1 ELSE spacing END AS x{{ x }}
{% endfor %}
FROM {{ home }}.weakdom_graph wd_graph
JOIN {{ home }}.weakdom_build wd_build ON wd_build.id = wd_graph.current_build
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
