-- How a graph's queries ask the labels (../labels.sql). On PostgreSQL each test is a function that all graphs
-- share. sqlite/judge.sql has the same names.

-- name: join
-- Joins what the labels say of the nodes `source` and `target`, for the next four blocks to read.
CROSS JOIN {{ home }}.weakdom_judge(
    {{ build }}, {{ source }}, {{ target }}, {{ is_sure | default("FALSE") }}) wd_says

-- name: verdict
wd_says.verdict

-- name: is_untouched
-- Whether the end that a walk in `way` heads for is untouched in that way.
wd_says.is_untouched_{{ way }}

-- name: is_up_smaller
-- Whether the target has no more ancestors than the source has descendants, or NULL if the labels do not
-- tell.
wd_says.is_up_smaller

-- name: is_short
wd_says.is_short_{{ way }}

-- name: spare_walks
{{ home }}.weakdom_spare_walks({{ build }}, {{ truth(both_ways) }})

-- name: rule_out_cycle
{{ home }}.weakdom_rule_out_cycle({{ build }}, {{ node }})

-- name: lead_far
{{ home }}.weakdom_lead_far_{{ way }}({{ build }}, {{ node }})

-- name: guide_rows
{{ home }}.weakdom_guide_rows_{{ way }}({{ build }}, {{ node }})

-- name: judge_function
-- It gives one row. The planner writes it into the query that calls it, and drops the columns that are not
-- read. For that, no argument may be a subquery.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_judge(integer, text, text, boolean)
RETURNS TABLE (
    verdict boolean, is_untouched_down boolean, is_untouched_up boolean,
    is_up_smaller boolean, is_short_down boolean, is_short_up boolean
)
LANGUAGE sql STABLE PARALLEL SAFE
AS $$
SELECT {{ sql("labels.verdict", is_sure="$4") }},
    {{ sql("labels.is_untouched", label="wd_target", way=down) }},
    {{ sql("labels.is_untouched", label="wd_source", way=up) }},
    wd_target.up_size <= wd_source.down_size,
    {{ sql("labels.is_short", way=down) }},
    {{ sql("labels.is_short", way=up) }}
FROM (SELECT) wd_once
{{ sql("labels.join_ends", build="$1", source='$2 COLLATE "C"', target='$3 COLLATE "C"') }}
$$;

-- name: touched_in_function
-- The positions that are touched in one way of a build, or NULL if that takes `wd_most` ranges or more.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_touched_in(wd_build_id integer, wd_way integer, wd_most bigint)
RETURNS int4multirange
{{ sql("functions.options") }}
AS $$
BEGIN
    RETURN (
        SELECT coalesce(range_agg(int4range(low, high)), '{}')
        FROM (
            SELECT low, high
            FROM {{ home }}.weakdom_touched
            WHERE {{ sql("labels.is_range_of", build="wd_build_id", way_number="wd_way") }}
            LIMIT wd_most
        ) wd_range
        HAVING count(*) < wd_most
    );
END
$$;

-- name: function
-- The function `name`, which gives the result of `test` for a build and one more `argument`.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ name }}(wd_build_id integer, {{ argument }})
RETURNS boolean
{{ sql("functions.options") }}
AS $$
BEGIN
    RETURN {{ test }};
END
$$

-- name: spare_walks_function
{{ sql("judge.function", name="spare_walks", argument="wd_both_ways boolean",
    test=sql("labels.spare_walks", build="wd_build_id", both_ways="wd_both_ways")) }};

-- name: rule_out_cycle_function
{{ sql("judge.function", name="rule_out_cycle", argument="wd_node text",
    test=sql("labels.rule_out_cycle", build="wd_build_id", node='wd_node COLLATE "C"')) }};

-- name: lead_far_function (for each way)
{{ sql("judge.function", name="lead_far_" ~ way, argument="wd_node text",
    test=sql("labels.lead_far", build="wd_build_id", node='wd_node COLLATE "C"', way=way)) }};

-- name: guide_rows_function (for each way)
{{ sql("judge.function", name="guide_rows_" ~ way, argument="wd_node text",
    test=sql("labels.guide_rows", build="wd_build_id", node='wd_node COLLATE "C"', way=way)) }};
