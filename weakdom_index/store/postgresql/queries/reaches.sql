-- Whether one node reaches another. The first of these steps that can tell decides.
--
-- 1. The labels' verdict.
-- 2. A dead end: the node that a walk would head for has no edge to arrive by. In a hierarchy most nodes are
--    leaves, so this spares most walks. With no labels, 200 leaves of a deep graph take 7 ms, not 440.
-- 3. With few changes pending in a deep graph: the labels and those changes together, and then one path that
--    the labels suggest.
-- 4. A guided walk, which asks the labels at each node. That makes a step several times as slow, so it gets
--    only a share of the nodes. It is left out if a plain walk is short, if most nodes are touched, or if the
--    labels have spans for one way only, as they do when walks the other way are short. A lookup of a new
--    commit of git takes 0.6 ms, and 25 ms without this step.
-- 5. Plain walks. Each way has a short turn, and then one is walked to its end. The turns keep a walk to
--    the root of a hierarchy from waiting for a walk of all that lies below it.

-- name: query
-- The answer for the nodes `source` and `target`, which is NULL if one of them is. A function is called only
-- where the labels have no verdict. If one end is the same for all rows of the statement, `fixed` is the way
-- that leads from it. It is asked `by_row` unless both are.
{% set build = sql("trust.build") %}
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

-- name: by_labels
-- The verdict for the nodes `source` and `target`. It is NULL if one of them has no label.
(
    SELECT {{ sql("labels.verdict", in_bulk=build) if by_row else sql("labels.verdict") }}
    FROM {{ home }}.weakdom_label wd_source, {{ home }}.weakdom_label wd_target
    WHERE wd_source.build_id = {{ build }} AND wd_source.node = {{ source }}
        AND wd_target.build_id = wd_source.build_id AND wd_target.node = {{ target }}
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
    wd_is_deep boolean;
    wd_may_use_changes boolean;
    wd_is_up boolean;
BEGIN
    IF (source <> target) IS NOT TRUE THEN
        RETURN source = target;
    END IF;
    SELECT
{% if lean.far in unindexed %}
        NULL,
{% else %}
        CASE WHEN NOT EXISTS (
            {{ sql("walks.next_to", way=lean.back, node="wd_pair." ~ lean.far) }}
        ) THEN FALSE END,
{% endif %}
        (SELECT ways = 'both' OR given_up FROM {{ home }}.weakdom_build WHERE id = wd_pair.build)
    INTO wd_answer, wd_is_deep;

    IF wd_answer IS NULL AND wd_is_deep THEN
        SELECT {{ sql("labels.have_few_changes") }},
            CASE WHEN {{ sql("labels.spare_walks", build="wd_pair.build", both_ways=true) }}
                THEN {{ sql("labels.is_up_shorter") }}
            END
        INTO wd_may_use_changes, wd_is_up
        FROM {{ home }}.weakdom_build wd_build
        {{ sql("reaches.join_labels") }}
        WHERE wd_build.id = wd_pair.build AND ({{ sql("labels.is_short", way=lean) }}) IS NOT TRUE;
    END IF;
{% if not unindexed %}
    IF wd_may_use_changes THEN
        SELECT coalesce(
            CASE {{ sql("reaches.may_lead") }}
                WHEN FALSE THEN FALSE
                WHEN TRUE THEN nullif({{ sql("reaches.is_none_removed") }}, FALSE)
            END,
            {{ sql("reaches.trail") }}
        )
        INTO wd_answer
        FROM (SELECT) wd_once
        {{ sql("reaches.join_labels") }};
    END IF;
{% endif %}
{% for way in ways %}
    IF wd_answer IS NULL AND {{ "NOT " if way == down }}wd_is_up THEN
        wd_answer := {{ sql("reaches.guided", way=way) }};
    END IF;
{% endfor %}

{% for way, most in turns %}
    IF wd_answer IS NULL{{ " AND to_the_end" if not loop.first }} THEN
        wd_answer := {{ sql("walks.finds", way=way, start="wd_pair." ~ way.near,
            test="wd_walk.node = wd_pair." ~ way.far, most=most) }};
    END IF;
{% endfor %}
    RETURN wd_answer;
END
$$;

-- name: join_labels
{{ sql("labels.join", label="wd_source", build="wd_pair.build", node="wd_pair.source") }}
{{ sql("labels.join", label="wd_target", build="wd_pair.build", node="wd_pair.target") }}

-- name: may_lead
-- Whether there would be a path if no edge had been removed, or NULL if the spans cannot tell. wd_entry has
-- the source, and each node to which a changed edge leads out of an entry's spans. A node is_new if the log
-- cannot find its changes by its position, and then its edges are read.
{% set next, far = step(down, "wd_entry.node"), keys.read("wd_change.target") %}
{% set join_label = sql("labels.join", label="wd_label", build="wd_pair.build", node="wd_entry.node") %}
(
    WITH RECURSIVE wd_entry(node, is_new) AS (
        SELECT wd_pair.source, FALSE
        UNION
        SELECT wd_found.*
        FROM wd_entry
        {{ join_label }}
        CROSS JOIN LATERAL (
            SELECT {{ far }}, wd_change.kind = '='
            FROM unnest(wd_label.down_spans) wd_span
            {{ sql("labels.join_changes", graph_id=graph.id, build="wd_pair.build", way=down) }}
            {{ sql("labels.join", label="wd_end", build="wd_pair.build", node=far) }}
            WHERE wd_change.kind = '='
                OR NOT coalesce({{ sql("labels.covers", label="wd_label", way=down, other="wd_end") }}, FALSE)
            UNION ALL
            SELECT {{ next.node }}, FALSE
            FROM (SELECT) wd_once
            {{ next.join }}
            WHERE wd_entry.is_new OR wd_label.node IS NULL
        ) wd_found
    )
    SELECT CASE
        WHEN bool_or(wd_entry.node = wd_pair.target
            OR {{ sql("labels.covers", label="wd_label", way=down, other="wd_target") }})
        THEN TRUE
        WHEN coalesce(bool_and(wd_label.down_complete), TRUE) THEN FALSE
    END
    FROM wd_entry
    {{ join_label }}
)

-- name: is_none_removed
NOT EXISTS (
    SELECT
    FROM {{ home }}.weakdom_change wd_change
    WHERE graph_id = {{ graph.id }} AND CASE
        WHEN kind <> '=' AND source IS NOT NULL AND target IS NOT NULL
        THEN NOT {{ sql("graph.has_changed_edge", row="wd_change") }}
    END
)

-- name: trail
-- True if one path of today's edges leads to the target, and else NULL. Each step goes to the furthest
-- node that led there by the labels. A removed edge seldom leaves it with none.
{% set next = step(down, "wd_trail.node") %}
(
    WITH RECURSIVE wd_trail(node) AS (
        SELECT wd_pair.source
        UNION
        SELECT (
            SELECT {{ next.node }}
            FROM (SELECT 1 LIMIT 1) wd_once
            {{ next.join }}
            {{ sql("labels.join", label="wd_label", build="wd_pair.build", node=next.node) }}
            WHERE {{ sql("labels.covers", label="wd_label", way=down, other="wd_target") }}
            ORDER BY wd_label.x0 DESC
            LIMIT 1
        )
        FROM wd_trail
        WHERE wd_trail.node IS NOT NULL
    )
    SELECT TRUE
    FROM (SELECT node FROM wd_trail LIMIT {{ sql("labels.most_steps") }}) wd_first
    WHERE node = wd_pair.target
    LIMIT 1
)

-- name: guided
-- What the guided walk finds, or NULL if it is too long.
(
    WITH RECURSIVE {{ sql("reaches.guided_walk", way=way) }}
    SELECT is_found
    FROM (
        SELECT nullif(verdict, FALSE) AS is_found FROM wd_guided WHERE coalesce(verdict, TRUE)
        -- This row follows a walk that has ended.
        UNION ALL
        SELECT FALSE
        LIMIT {{ sql("labels.most_steps") }}
    ) wd_first
    WHERE is_found IS NOT NULL
    LIMIT 1
)

-- name: guided_walk
-- Defines wd_guided: a walk from one end of wd_pair towards the other, which asks the labels at each node
-- whether a path passes through it. It goes on only where they cannot tell, so through touched nodes and
-- candidate fips. is_sure says that the end which it heads for is untouched.
{% set next = step(way, "wd_walk.node") %}
wd_guided(node, is_sure, verdict) AS (
    SELECT wd_pair.{{ way.near }},
        {{ sql("labels.is_untouched", label="wd_" ~ way.far, way=way) }},
        CAST(NULL AS boolean)
    FROM (SELECT) wd_once
    {{ sql("labels.join", label="wd_" ~ way.far, build="wd_pair.build", node="wd_pair." ~ way.far) }}
    UNION
    SELECT {{ next.node }}, wd_walk.is_sure,
        {{ next.node }} = wd_pair.{{ way.far }} OR {{ sql("labels.verdict", sure=way) }}
    FROM wd_guided wd_walk
    {{ next.join }}
    {{ sql("labels.join", label="wd_" ~ way.near, build="wd_pair.build", node=next.node) }}
    {{ sql("labels.join", label="wd_" ~ way.far, build="wd_pair.build", node="wd_pair." ~ way.far) }}
    WHERE wd_walk.verdict IS NULL
)

-- name: is_by_row (for each graph and way)
-- In a filter, one end is often the same `node` for all rows, and `way` leads away from it. A row that the
-- labels leave open can then search for itself, or look in the result of one walk from that node, which the
-- database keeps. This judges, once for the statement, whether rows should search first. With changes
-- pending, 2,000 rows of debian-deps take 140 ms in place of 26 if they always do.
CREATE OR REPLACE FUNCTION {{ own }}is_by_row_{{ way }}(wd_build_id integer, wd_key text)
RETURNS boolean
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
DECLARE
    wd_node text COLLATE "C" := {{ own }}node(wd_key);
BEGIN
{% if unindexed and way != lean %}
    RETURN TRUE;
{% else %}
    RETURN coalesce(
        -- One short walk is always the better choice.
        CASE WHEN {{ sql("labels.lead_far", build="wd_build_id", node="wd_node", way=way) }} THEN NULL
            WHEN NOT {{ sql("walks.exceeds", way=way, start="wd_node", count=tuning.SHORT_WALK) }} THEN FALSE
        END,
        {{ sql("labels.guide_rows", build="wd_build_id", node="wd_node", way=way) }},
{% if way != lean %}
        nullif({{ sql("labels.spare_walks", build="wd_build_id", both_ways=false) }}, FALSE),
        -- The labels tell nothing. Rows search if that walk is large, and the way back from its end is short.
        (
            WITH RECURSIVE {{ sql("walks.plain", way=way, start="wd_node") }}
            SELECT NOT {{ sql("walks.exceeds", way=lean, start="wd_far.node", count=tuning.SHORT_WALK) }}
            FROM (SELECT node FROM wd_walk LIMIT 1 OFFSET {{ tuning.LARGE_WALK }}) wd_far
        ),
{% endif %}
        FALSE
    );
{% endif %}
END
$$;

-- name: by_name
-- Nearly every pair is settled by one statement on our own tables. Only the others go on to the graph.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_reaches_by_name(
    wd_graph_name text, wd_from text, wd_to text, {{ sql("trust.home_argument") }}
)
RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 10
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan
AS $$
DECLARE
    wd_answer boolean;
BEGIN
    {{ sql("trust.check_home") }};
    SELECT {{ sql("labels.verdict") }}
    INTO wd_answer
    FROM {{ home }}.weakdom_graph wd_graph
    JOIN {{ home }}.weakdom_label wd_source
        ON wd_source.build_id = wd_graph.current_build AND wd_source.node = wd_from COLLATE "C"
    JOIN {{ home }}.weakdom_label wd_target
        ON wd_target.build_id = wd_graph.current_build AND wd_target.node = wd_to COLLATE "C"
    WHERE wd_graph.name = wd_graph_name COLLATE "C"
        AND {{ sql("trust.build_of_row") }} > 0;
    IF wd_answer IS NULL THEN
        EXECUTE format('SELECT %1$sreaches(%1$sbuild(), $1, $2)',
            {{ home }}.weakdom_functions_of(wd_graph_name))
        INTO wd_answer
        USING wd_from, wd_to;
    END IF;
    RETURN wd_answer;
END
$$;

-- name: function (for each graph)
-- For the pairs that weakdom_reaches_by_name cannot settle.
CREATE OR REPLACE FUNCTION {{ own }}reaches(wd_build_id integer, wd_from text, wd_to text)
RETURNS boolean
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
DECLARE
    wd_source_node text COLLATE "C" := {{ own }}node(wd_from);
    wd_target_node text COLLATE "C" := {{ own }}node(wd_to);
BEGIN
    RETURN coalesce(
        {{ sql("reaches.by_labels", build="wd_build_id", source="wd_source_node", target="wd_target_node",
            by_row=false) }},
        {{ own }}search(wd_build_id, wd_source_node, wd_target_node, TRUE)
    );
END
$$;

-- name: public (for each type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_reaches(graph text, source {{ type }}, target {{ type }})
RETURNS boolean
{{ sql("functions.public_options") }}
    SELECT {{ home }}.weakdom_reaches_by_name(graph, {{ type.text("source") }}, {{ type.text("target") }});
END;

-- name: outcomes
-- For Python: an outcome for each row of the query `pairs`, in the order of its places. With no `pairs`,
-- there is one for the nodes `source` and `target`.
{% if pairs %}
SELECT unnest({{ own }}outcomes(
    {{ sql("trust.build") }}, array_agg(source ORDER BY place), array_agg(target ORDER BY place)
))
FROM (
    {{ pairs }}
) wd_asked
{% else %}
SELECT ({{ own }}outcomes({{ sql("trust.build") }}, ARRAY[{{ source }}], ARRAY[{{ target }}]))[1]
{% endif %}

-- name: outcomes_function (for each graph)
-- The outcome is 1 if the source reaches the target, and 0 if not. But it is 2 if the graph has no such
-- source, and 3 if no such target.
CREATE OR REPLACE FUNCTION {{ own }}outcomes(wd_build_id integer, wd_sources text[], wd_targets text[])
RETURNS integer[]
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN ARRAY(
        SELECT CASE
            WHEN wd_asked.source <> wd_asked.target AND coalesce(
                {{ sql("reaches.by_labels", build="wd_build_id", source="wd_asked.source",
                    target="wd_asked.target", by_row=false) }},
                {{ own }}search(wd_build_id, wd_asked.source, wd_asked.target, TRUE)
            ) THEN 1
            WHEN NOT {{ sql("nodes.has", build="wd_build_id", node="wd_asked.source") }} THEN 2
            WHEN NOT {{ sql("nodes.has", build="wd_build_id", node="wd_asked.target") }} THEN 3
            WHEN wd_asked.source = wd_asked.target THEN 1
            ELSE 0
        END
        FROM (
            SELECT {{ keys.unspelled("wd_from") }} AS source, {{ keys.unspelled("wd_to") }} AS target
            FROM unnest(wd_sources, wd_targets) wd_keys(wd_from, wd_to)
        ) wd_asked
    );
END
$$;

-- name: length
-- For explain: the number of nodes that the guided walk of wd_pair goes through, up to :most, or NULL if the
-- labels may not be used.
CASE
    WHEN wd_pair.build = 0 THEN NULL
    WHEN wd_pair.source = wd_pair.target THEN 0
    WHEN {{ sql("labels.verdict") }} IS NOT NULL THEN 0
{% for way in ways %}
    WHEN {{ "NOT " if way == down }}{{ sql("labels.is_up_shorter") }} THEN (
        WITH RECURSIVE {{ sql("reaches.guided_walk", way=way) }}
        SELECT count(*) FROM (SELECT 1 FROM wd_guided WHERE verdict IS NULL LIMIT :most) wd_first
    )
{% endfor %}
END
