-- Descendants and ancestors.
--
-- The spans of the starts hold all that the starts led to in the build. If no changed edge leads on from
-- those spans, the listing is a scan of them. Otherwise it is a scan of their untouched part, and a walk for
-- the rest. That walk can begin only at an *entrance*: a touched node in the spans, or the far end of a
-- changed edge that leads on from them. It does begin there if an edge leads to the entrance from the
-- untouched part. It never comes back to that part, since all that a touched node leads to is touched, so no
-- node is listed twice. Where the entrances would cost more than a plain walk, or the labels may not be used,
-- a plain walk answers. Without entrances, counting a third of git's commits with 1.5% changed takes 42 ms
-- in place of 9.

-- name: query
-- `columns` is a select list in terms of wd_listed.node, and `only` a condition on that. `starts` is a Starts
-- (starts.py), and `limit` the greatest depth, or none.
SELECT {{ columns }}
FROM {{ sql("listings.of", way=way, build=sql("trust.build"), array=starts.array, include_self=include_self,
    limit=limit, kind=kind | default(none)) }} wd_listed
WHERE {{ only | default("TRUE") }}

-- name: of
-- The call of a graph's function. If only one `kind` is wanted, nodes of others may be missing.
{% if not limit and links_towards(kind, way) != links %}
{{ own }}towards_{{ way }}({{ build }}, {{ array }}, {{ truth(include_self) }}, {{ literal(kind) }})
{% else %}
{{ own }}{{ way }}({{ build }}, {{ array }}, {{ truth(include_self) }}, {{ limit or "NULL" }})
{% endif %}

-- name: towards (for each graph and way)
-- The spans hold nodes of all kinds. So a walk without the links that cannot lead to this kind has the first
-- turn, and it also answers where the spans are not the whole answer.
CREATE OR REPLACE FUNCTION {{ own }}towards_{{ way }}(
    wd_build_id integer, wd_keys text[], wd_include_self boolean, wd_kind text
)
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
DECLARE
    wd_starts text[] := ARRAY({{ sql("functions.nodes_of", array="wd_keys") }});
    wd_most integer := {{ tuning.LARGE_WALK }};
    wd_found text[];
BEGIN
{% for kind in graph.kinds if links_towards(kind, way) != links %}
    WHILE wd_kind = {{ literal(kind) }} AND (wd_include_self OR cardinality(wd_starts) = 1) LOOP
        wd_found := ARRAY(
            WITH RECURSIVE {{ sql("walks.towards", way=way, kind=kind) }}
            SELECT node FROM wd_walk LIMIT wd_most
        );
        IF wd_most IS NULL OR cardinality(wd_found) < wd_most THEN
            RETURN QUERY
            SELECT {{ sql("functions.spelled", node="wd_node") }}
            FROM unnest(wd_found) wd_node
            WHERE wd_include_self OR wd_node <> wd_starts[1];
            RETURN;
        END IF;
        EXIT WHEN {{ own }}is_whole_{{ way }}(
            wd_build_id, wd_starts, ({{ home }}.weakdom_reach_{{ way }}(wd_build_id, wd_starts)).spans);
        wd_most := NULL;
    END LOOP;
{% endfor %}
    RETURN QUERY SELECT * FROM {{ own }}{{ way }}(wd_build_id, wd_keys, wd_include_self, NULL);
END
$$;

-- name: function (for each graph and way)
-- Descendants or ancestors as users ask for them. Keys may be in any spelling, and come back in the table's.
CREATE OR REPLACE FUNCTION {{ own }}{{ way }}(
    wd_build_id integer, wd_keys text[], wd_include_self boolean, wd_limit integer
)
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
DECLARE
    wd_starts text[] := ARRAY({{ sql("functions.nodes_of", array="wd_keys") }});
    wd_hidden text := CASE WHEN NOT wd_include_self THEN wd_starts[1] END;
BEGIN
    IF wd_include_self IS NULL OR wd_limit < 0 THEN
        RETURN;
    ELSIF NOT wd_include_self AND cardinality(wd_starts) > 1 THEN
        RETURN QUERY
        WITH wd_start(node) AS (SELECT {{ keys.exact("unnest(wd_starts)") }})
        SELECT wd_listed.node
        FROM {{ own }}{{ way }}(wd_build_id, ARRAY(
            {{ sql("walks.next_to", way=way, node="wd_start.node", source="wd_start") }}
        ), TRUE, wd_limit - 1) wd_listed
        WHERE {{ sql("listings.is_listed", way=way, node=keys.unspelled("wd_listed.node"),
            build="wd_build_id", limit="wd_limit") }};
    ELSIF wd_limit IS NOT NULL THEN
        RETURN QUERY
        WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=way, start=keys.exact("wd_start"),
            source="FROM unnest(wd_starts) wd_start", limit="wd_limit") }}
        SELECT {{ sql("functions.spelled", node="wd_walk.node") }}
        FROM wd_walk
        WHERE wd_walk.node IS DISTINCT FROM wd_hidden;
    ELSE
        RETURN QUERY
        SELECT {{ sql("functions.spelled", node="wd_listed.node") }}
        FROM {{ own }}list_{{ way }}(wd_build_id, wd_starts) wd_listed
        WHERE wd_listed.node IS DISTINCT FROM wd_hidden;
    END IF;
END
$$;

-- name: list (for each graph and way)
-- The distinct nodes `wd_starts` and all that they lead to, spelled as in the labels.
CREATE OR REPLACE FUNCTION {{ own }}list_{{ way }}(wd_build_id integer, wd_starts text[])
RETURNS TABLE (node text)
{{ sql("functions.options", rows=true) }}
AS $$
#variable_conflict use_column
DECLARE
    wd_spans int4multirange;
    wd_size bigint;
    wd_are_labelled boolean;
    wd_entrances text[];
    wd_seeds text[] := wd_starts;
BEGIN
    SELECT spans, size, are_labelled INTO wd_spans, wd_size, wd_are_labelled
    FROM {{ home }}.weakdom_spans_{{ way }}(wd_build_id, wd_starts);
    IF wd_spans IS NOT NULL
        AND NOT (wd_are_labelled AND {{ own }}is_whole_{{ way }}(wd_build_id, wd_starts, ARRAY[wd_spans]))
    THEN
{% if unindexed %}
        wd_spans := NULL;
{% else %}
        SELECT spans, entrances INTO wd_spans, wd_entrances
        FROM {{ home }}.weakdom_entrances_{{ way }}({{ graph.id }}, wd_build_id, wd_spans, wd_size);
{% endif %}
    END IF;
    -- So many edges may lead to an entrance that looking at them would cost more than a plain walk.
    IF wd_entrances IS NOT NULL THEN
        IF EXISTS (
            SELECT FROM unnest(wd_entrances) wd_entrance
            WHERE EXISTS (
                {{ sql("walks.next_to", way=way.back, node="wd_entrance") }}
                LIMIT 1 OFFSET {{ tuning.MOST_EDGES_TO_AN_ENTRANCE }}
            )
            OFFSET 0
        ) THEN
            wd_spans := NULL;
        END IF;
    END IF;

    IF wd_spans IS NOT NULL THEN
        RETURN QUERY {{ sql("listings.scan", way=way, build="wd_build_id", spans="wd_spans") }};
        IF wd_entrances IS NULL THEN
            RETURN;
        END IF;
{% set next = step(way.back, "wd_entrance") %}
        wd_seeds := ARRAY(
            SELECT wd_start
            FROM unnest(wd_starts) wd_start
            {{ sql("labels.join", label="wd_label", build="wd_build_id", node=keys.exact("wd_start")) }}
            WHERE (wd_spans @> wd_label.{{ way }}_position) IS NOT TRUE
            UNION ALL
            SELECT wd_entrance
            FROM unnest(wd_entrances) wd_entrance
            {{ next.join }}
            {{ sql("labels.join", label="wd_label", build="wd_build_id", node=next.node) }}
            WHERE wd_spans @> wd_label.{{ way }}_position
        );
    END IF;

    RETURN QUERY
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=keys.exact("wd_seed"),
        source="FROM unnest(wd_seeds) wd_seed") }}
    SELECT wd_walk.node FROM wd_walk;
END
$$;

-- name: is_whole (for each graph and way)
-- Whether some sets of spans, which together are those of the starts, hold all that these lead to today.
CREATE OR REPLACE FUNCTION {{ own }}is_whole_{{ way }}(
    wd_build_id integer, wd_starts text[], wd_sets int4multirange[]
)
RETURNS boolean
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
BEGIN
    IF wd_sets IS NULL OR NOT EXISTS (
        SELECT FROM {{ home }}.weakdom_build WHERE id = wd_build_id AND ways <> '{{ way.back }}'
    ) THEN
        RETURN FALSE;
    ELSIF NOT {{ sql("graph.is_pending") }} THEN
        RETURN TRUE;
    END IF;
    RETURN NOT EXISTS (
        SELECT
        FROM unnest(wd_starts) wd_start
        {{ sql("labels.join", label="wd_label", build="wd_build_id", node=keys.exact("wd_start")) }}
        WHERE wd_label.node IS NULL
        UNION ALL
        SELECT
        FROM unnest(wd_sets) wd_set
        CROSS JOIN unnest(wd_set) wd_span
        {{ sql("labels.join_changes", graph_id=graph.id, build="wd_build_id", way=way) }}
        WHERE NOT ({{ sql("labels.is_harmless", build="wd_build_id", way=way) }})
    );
END
$$;

-- name: entrances (for each way)
-- The untouched part of the `spans`, which hold `wd_size` nodes, and their entrances. Both are NULL if a
-- plain walk is to answer.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_entrances_{{ way }}(
    wd_graph_id integer, wd_build_id integer, INOUT spans int4multirange, wd_size bigint, OUT entrances text[]
)
{{ sql("functions.options") }}
AS $$
DECLARE
    wd_origin bigint := {{ sql("labels.place", build="wd_build_id", way_number=way.number, position=0) }};
    wd_span_count bigint := (SELECT count(*) FROM unnest(spans));
    wd_touched int4multirange;
    wd_most bigint := wd_size / {{ tuning.STEPS_FOR_AN_ENTRANCE }};
BEGIN
    IF wd_size < {{ tuning.SMALL_LISTING }} + {{ tuning.STEPS_FOR_A_SPAN }} * wd_span_count THEN
        spans := NULL;
        RETURN;
    END IF;

    -- All touched ranges are fetched, if that is quicker than a search for those of each span.
    wd_touched := spans * {{ home }}.weakdom_touched_in(
        wd_build_id, {{ way.number }}, {{ tuning.RANGES_FOR_A_SEARCH }} * wd_span_count);
    IF wd_touched IS NULL THEN
        SELECT spans * coalesce(range_agg(int4range(wd_range.low, wd_range.high)), '{}')
        INTO wd_touched
        FROM unnest(spans) wd_span
        CROSS JOIN LATERAL (
            SELECT low, high
            FROM {{ home }}.weakdom_touched
            WHERE places && int8range(wd_origin + lower(wd_span), wd_origin + upper(wd_span))
            OFFSET 0
        ) wd_range;
    END IF;
    spans := spans - wd_touched;
    entrances := ARRAY(
        {{ sql("listings.scan", way=way, build="wd_build_id", spans="wd_touched") }}
        UNION ALL
        {{ sql("listings.far_ends", way=way) }}
        LIMIT wd_most
    );
    IF cardinality(entrances) = wd_most THEN
        spans := NULL;
        entrances := NULL;
    END IF;
END
$$;

-- name: spans (for each way)
-- The union of the starts' spans, the number of nodes in it, and whether every start has a label. The union
-- is NULL if no start has spans, if some are incomplete, or if the build does not keep this way.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_spans_{{ way }}(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange, OUT size bigint, OUT are_labelled boolean
)
{{ sql("functions.options") }}
AS $$
DECLARE
    wd_spacing integer;
BEGIN
    SELECT spacing INTO wd_spacing
    FROM {{ home }}.weakdom_build
    WHERE id = wd_build_id AND ways <> '{{ way.back }}';
    IF NOT FOUND THEN
        RETURN;
    ELSIF cardinality(wd_starts) = 1 THEN
        SELECT {{ way }}_spans, {{ way }}_size, TRUE
        INTO spans, size, are_labelled
        FROM {{ home }}.weakdom_label
        WHERE build_id = wd_build_id AND node = wd_starts[1] COLLATE "C" AND {{ way }}_complete;
        RETURN;
    END IF;
    SELECT CASE WHEN bool_and(wd_label.{{ way }}_complete) THEN range_agg(wd_span) END,
        bool_and(wd_label.node IS NOT NULL)
    INTO spans, are_labelled
    FROM unnest(wd_starts) wd_start
    {{ sql("labels.join", label="wd_label", build="wd_build_id", node='wd_start COLLATE "C"') }}
    LEFT JOIN LATERAL unnest(wd_label.{{ way }}_spans) wd_span ON TRUE;
    size := (SELECT sum(upper(wd_span) - lower(wd_span)) FROM unnest(spans) wd_span) / wd_spacing;
END
$$;

-- name: scan
-- A query for the nodes at the positions in the multirange `spans`.
SELECT wd_found.node
FROM unnest({{ spans }}) wd_span
CROSS JOIN LATERAL (
    SELECT wd_label.node
    FROM {{ home }}.weakdom_label wd_label
    WHERE wd_label.build_id = {{ build }}
        AND wd_label.{{ way }}_position >= lower(wd_span) AND wd_label.{{ way }}_position < upper(wd_span)
    OFFSET 0
) wd_found

-- name: far_ends
-- A query for the far ends of the changed edges that lead on from the positions in `spans`.
SELECT wd_change.{{ way.far }} AS node
FROM unnest(spans) wd_span
{{ sql("labels.join_changes", graph_id="wd_graph_id", build="wd_build_id", way=way) }}

-- name: is_listed
-- A listing without its starts still has each start that another start leads to. So it is made by listing
-- from the starts' neighbours. On a cycle, that also finds a start from which only itself leads back to it.
-- This is false for such a `node`. The table wd_start has the starts, and `limit` is the greatest depth or
-- none.
CASE
    WHEN {{ node }} NOT IN (SELECT node FROM wd_start) THEN TRUE
    WHEN {{ sql("labels.rule_out_cycle", build=build, node=node) }} THEN TRUE
{% if way == lean %}
    -- A short walk may show that it is on no cycle, where the walk back would be long. In debian-deps with
    -- changes, that cuts a listing from 50 related starts from 80 ms to 15.
    WHEN NOT EXISTS (
        WITH wd_neighbour AS (
            {{ sql("walks.next_to", way=way, node=node) }}
        )
        SELECT 1
        WHERE coalesce({{ sql("walks.finds", way=way, start="node", source="FROM wd_neighbour",
            test="wd_walk.node = " ~ node, most=tuning.FIRST_TURN) }}, TRUE)
    ) THEN TRUE
{% endif %}
    ELSE EXISTS (
        WITH RECURSIVE {{ sql("walks.by_depth", name="wd_back", way=way.back, start=node, limit=limit) }}
        SELECT 1
        FROM wd_back
        WHERE wd_back.node <> {{ node }} AND wd_back.node IN (SELECT node FROM wd_start)
    )
END

-- name: call
{{ sql("functions.call", name="listing", arguments=["text[]", "boolean", "integer"], columns="node text") }};

-- name: public (for each way and type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ way.relative }}s(
    graph text, start {{ type }}, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node {{ type }})
{{ sql("functions.public_options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_listing(
        {{ home }}.weakdom_functions_of(graph), '{{ way }}',
        ARRAY[{{ type.text("start") }}], include_self, NULL
    ) listed;
END;

-- name: public_to_depth (for each way and type)
-- max_depth has no default, or a call without it would fit both forms.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ way.relative }}s(
    graph text, start {{ type }}, include_self boolean, max_depth integer
)
RETURNS TABLE (node {{ type }})
{{ sql("functions.public_options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_listing(
        {{ home }}.weakdom_functions_of(graph), '{{ way }}',
        ARRAY[{{ type.text("start") }}], include_self, max_depth
    ) listed;
END;
