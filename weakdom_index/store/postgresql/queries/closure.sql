-- The rows of a closure table.

-- name: query
-- The source, target and depth of each row of a closure table. `sources` and `targets` are Starts, or none
-- for all nodes. The function chooses its own way.
SELECT source, target, depth
FROM {{ own }}closure(
    {{ sql("trust.build") }},
    {{ sources.array if sources else "NULL" }},
    {{ targets.array if targets else "NULL" }},
    {{ truth(with_depth) }},
    {{ limit or "NULL" }}
)

-- name: function (for each graph)
-- NULL for the sources or the targets stands for all nodes. It lists from the end that has fewer.
CREATE OR REPLACE FUNCTION {{ own }}closure(
    wd_build_id integer, wd_sources text[], wd_targets text[], wd_with_depth boolean, wd_limit integer
)
RETURNS TABLE (source text, target text, depth integer)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
DECLARE
    wd_is_up boolean := wd_targets IS NOT NULL AND coalesce(
        cardinality(wd_targets) {{ "<=" if lean == up else "<" }} cardinality(wd_sources), TRUE);
BEGIN
    IF wd_sources IS NULL AND wd_targets IS NULL THEN
        wd_sources := ARRAY(SELECT node FROM {{ own }}nodes());
    END IF;
{% for way in ways %}
    IF {{ "NOT " if way == down }}wd_is_up THEN
        RETURN QUERY
{% set ends = (sql("functions.spelled", node="wd_origin.node"), "wd_found.node") %}
        SELECT {{ (ends if way == down else ends | reverse) | join(", ") }},
            CASE WHEN wd_with_depth THEN wd_found.depth END
        FROM ({{ sql("functions.nodes_of", array="wd_%ss" % way.near) }}) wd_origin
        CROSS JOIN LATERAL (
            SELECT node, depth
            FROM {{ own }}depths_{{ way }}(wd_build_id, wd_origin.node, wd_limit)
            WHERE wd_with_depth OR wd_limit IS NOT NULL
            UNION ALL
            SELECT {{ sql("functions.spelled", node="node") }}, NULL
            FROM {{ own }}list_{{ way }}(wd_build_id, ARRAY[wd_origin.node])
            WHERE wd_with_depth IS NOT TRUE AND wd_limit IS NULL
        ) wd_found
        WHERE wd_{{ way.far }}s IS NULL OR {{ keys.unspelled("wd_found.node") }} IN (
            {{ sql("functions.nodes_of", array="wd_%ss" % way.far) }}
        );
    END IF;
{% endfor %}
END
$$;

-- name: call
{{ sql("functions.call", name="closure", arguments=["text[]", "text[]", "boolean", "integer"],
    columns="source text, target text, depth integer") }};

-- name: public (for each type)
-- Only the form for text can be called with no array, or such a call would fit them all.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_closure(
    graph text,
    sources {{ type }}[]{{ " DEFAULT NULL" if type == "text" }},
    targets {{ type }}[] DEFAULT NULL,
    depths boolean DEFAULT FALSE,
    max_depth integer DEFAULT NULL
)
RETURNS TABLE (source {{ type }}, target {{ type }}, depth integer)
{{ sql("functions.public_options") }}
    SELECT {{ type.key("listed.source") }}, {{ type.key("listed.target") }}, listed.depth
    FROM {{ home }}.weakdom_call_closure(
        {{ home }}.weakdom_functions_of(graph), 'closure',
        {{ type.texts("sources") }}, {{ type.texts("targets") }}, depths, max_depth
    ) listed;
END;
