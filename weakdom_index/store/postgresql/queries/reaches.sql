-- Whether one node reaches another: the labels' verdict or, if they have none, a search (search.sql).

-- name: by_labels
-- The verdict for the nodes `source` and `target`. It is NULL if one of them has no label.
(
    SELECT {{ sql("labels.verdict", in_bulk=build) if by_row else sql("labels.verdict") }}
    FROM {{ home }}.weakdom_label wd_source, {{ home }}.weakdom_label wd_target
    WHERE wd_source.build_id = {{ build }} AND wd_source.node = {{ source }}
        AND wd_target.build_id = wd_source.build_id AND wd_target.node = {{ target }}
)

-- name: in_function
-- The answer as a graph's own functions ask for it.
coalesce(
    {{ sql("reaches.by_labels", build="wd_build_id", source=source, target=target, by_row=false) }},
    {{ own }}search(wd_build_id, {{ source }}, {{ target }}, TRUE)
)

-- name: expression
-- The answer for the nodes `source` and `target`, which is NULL if one of them is. A function is called only
-- where the labels have no verdict. If one end is the same for all rows of the statement, `fixed` is the way
-- that leads from it. It is asked `by_row` unless both are.
{% set node, other = (source, target) if fixed == down else (target, source) %}
coalesce(
    {{ sql("reaches.by_labels", build=build, source=source, target=target, by_row=by_row) }},
{% if fixed %}
    CASE WHEN (SELECT {{ own }}is_by_row_{{ fixed }}({{ build }}, {{ node }}))
        THEN {{ own }}search({{ build }}, {{ source }}, {{ target }}, FALSE)
    END,
    -- The subquery does not depend on the row, so PostgreSQL runs it once.
    CASE WHEN {{ source }} IS NOT NULL AND {{ target }} IS NOT NULL
        THEN {{ keys.normal(other) }} IN (
            SELECT {{ keys.exact("wd_found.node") }}
            FROM {{ own }}list_{{ fixed }}({{ build }}, ARRAY[{{ keys.normal(node) }}]) wd_found
        )
    END
{% else %}
    {{ own }}search({{ build }}, {{ source }}, {{ target }}, TRUE)
{% endif %}
)

-- name: search (for each graph)
-- A graph's function for the pairs that the labels leave open. It takes keys in any spelling. Unless
-- `to_the_end`, it gives NULL in place of a long plain walk. Each step is a statement of its own, so that
-- only those which run are set up.
CREATE OR REPLACE FUNCTION {{ own }}search(wd_build_id integer, wd_from text, wd_to text, to_the_end boolean)
RETURNS boolean
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
<<wd_pair>>
DECLARE
    build integer := wd_build_id;
    source text COLLATE "C" := {{ own }}node(wd_from);
    target text COLLATE "C" := {{ own }}node(wd_to);
    wd_answer boolean;
    wd_has_both_ways boolean;
BEGIN
    IF (source <> target) IS NOT TRUE THEN
        RETURN source = target;
    END IF;
    SELECT {{ sql("search.dead_end") }},
        (SELECT ways = 'both' FROM {{ home }}.weakdom_build WHERE id = wd_pair.build)
    INTO wd_answer, wd_has_both_ways;

    IF wd_answer IS NULL AND wd_has_both_ways THEN
        SELECT {{ sql("search.guided") }}
        INTO wd_answer
        FROM (SELECT) wd_once
        {{ sql("search.join_pair") }};
    END IF;

{% for way, most in turns %}
    IF wd_answer IS NULL{{ " AND to_the_end" if not loop.first }} THEN
        wd_answer := {{ sql("search.plain", way=way, most=most) }};
    END IF;
{% endfor %}
    RETURN wd_answer;
END
$$;

-- name: is_by_row (for each graph and way)
CREATE OR REPLACE FUNCTION {{ own }}is_by_row_{{ way }}(wd_build_id integer, wd_key text)
RETURNS boolean
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
DECLARE
    wd_node text COLLATE "C" := {{ own }}node(wd_key);
BEGIN
    RETURN {{ sql("search.is_by_row", way=way, node="wd_node", build="wd_build_id") }};
END
$$;
