-- The nodes that reach every one of the `starts`, which is a Starts (starts.py). A node reaches itself.

-- name: query
SELECT node FROM {{ own }}common_ancestors({{ sql("trust.build") }}, {{ starts.array }})

-- name: function (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}common_ancestors(wd_build_id integer, wd_keys text[])
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH wd_origin(node) AS MATERIALIZED (
        {{ sql("functions.nodes_of", array="wd_keys") }}
    ),
    wd_related(node) AS (
        SELECT {{ keys.exact("wd_listed.node") }}
        FROM wd_origin, {{ own }}list_up(wd_build_id, ARRAY[wd_origin.node]) wd_listed
    )
    SELECT {{ sql("functions.spelled", node="wd_related.node") }}
    FROM wd_related
    GROUP BY wd_related.node
    HAVING count(*) = (SELECT count(*) FROM wd_origin);
END
$$;

-- name: call
{{ sql("functions.call", name="common", arguments=["text[]"], columns="node text") }};

-- name: public (for each type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_common_ancestors(graph text, nodes {{ type }}[])
RETURNS TABLE (node {{ type }})
{{ sql("functions.public_options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_common(
        {{ home }}.weakdom_functions_of(graph), 'common_ancestors', {{ type.texts("nodes") }}
    ) listed;
END;
