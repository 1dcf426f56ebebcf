-- The private functions that all graphs of a schema share. They read only our own tables and the catalogue,
-- so their text never changes with a graph. public.sql has the ones that users call.

-- name: home_argument
-- A function's body names our schema, which may be renamed and its name taken by another. The default of this
-- argument is held as an object, and not as a name, so shared.check_home can tell.
wd_home regnamespace DEFAULT {{ literal(home) }}

-- name: check_home
IF wd_home IS DISTINCT FROM to_regnamespace({{ literal(home) }}) THEN
    RAISE object_not_in_prerequisite_state
        USING MESSAGE = 'weakdom: our schema was renamed; run `weakdom repair --all`';
END IF

-- name: no_graph
-- Raises the error for a graph that cannot be found.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_no_graph(graph text)
RETURNS void
LANGUAGE plpgsql STABLE PARALLEL SAFE
AS $$
BEGIN
    IF row_security_active({{ literal(home ~ ".weakdom_graph") }}) THEN
        RAISE insufficient_privilege USING MESSAGE = format(
            'weakdom: row security on weakdom_graph may hide the graph %L; '
            'turn it off, or add a policy that lets this role read that table', graph);
    END IF;
    RAISE undefined_object USING MESSAGE = format('weakdom: no graph named %L', graph),
        HINT = 'SELECT name FROM weakdom_graph lists the graphs. If it is there, run `weakdom repair --all`.';
END
$$;

-- name: seal_children
-- The part of a seal for the partitions of a table, or for the tables that inherit from it.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_seal_children(wd_parent oid, wd_prefix text)
RETURNS text
{{ sql("functions.options") }}
AS $$
BEGIN
    RETURN (
        WITH RECURSIVE wd_child(id, version) AS (
            SELECT inhrelid, CAST(xmin AS text) FROM pg_catalog.pg_inherits WHERE inhparent = wd_parent
            UNION ALL
            SELECT inhrelid, CAST(pg_inherits.xmin AS text)
            FROM wd_child JOIN pg_catalog.pg_inherits ON inhparent = wd_child.id
        )
        SELECT encode(sha256(convert_to(string_agg(
            concat(
                wd_child.version, ' ',
                {{ sql("trust.versions", prefix="wd_prefix") }}
            ), ' ' ORDER BY wd_child.id
        ), 'UTF8')), 'hex')
        FROM wd_child
        CROSS JOIN LATERAL (SELECT * FROM pg_catalog.pg_class WHERE oid = wd_child.id OFFSET 0) wd_class
    );
END
$$;

-- name: build_in_use
-- The build whose labels may be used, or 0; trust.sql has the rule.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_build_in_use(wd_graph_name text, wd_graph_id integer)
RETURNS integer
{{ sql("functions.options") }}
AS $$
DECLARE
    wd_build_id integer;
BEGIN
    SELECT {{ sql("trust.build_of_row") }}
    INTO wd_build_id
    FROM {{ home }}.weakdom_graph wd_graph
    WHERE wd_graph.id = wd_graph_id AND wd_graph.name = wd_graph_name;
    IF NOT FOUND THEN
        PERFORM {{ home }}.weakdom_no_graph(wd_graph_name);
    END IF;
    RETURN wd_build_id;
END
$$;

-- name: check_table
-- Fails unless a walk can read these columns of the table.
--
-- A table that was rewritten or truncated looks empty to a snapshot from before. A statement of the user's
-- waits for the table and then takes its snapshot, but one that calls our functions may have taken it first.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_check_table(wd_name text, wd_columns text[])
RETURNS void
{{ sql("functions.options") }}
AS $$
DECLARE
    wd_table record;
    wd_looks_empty boolean := FALSE;
BEGIN
    SELECT oid, relkind, relfilenode <> pg_relation_filenode(oid) AS is_rewritten, (
        SELECT count(*) FROM pg_catalog.pg_attribute
        WHERE attrelid = pg_class.oid AND attname = ANY (CAST(wd_columns AS name[]))
    ) AS columns
    INTO wd_table
    FROM pg_catalog.pg_class
    WHERE oid = to_regclass(wd_name);

    IF wd_table.relkind = 'p' THEN
        wd_looks_empty := EXISTS (
            SELECT FROM pg_partition_tree(wd_table.oid) wd_part
            WHERE pg_relation_filenode(wd_part.relid) <> (
                SELECT relfilenode FROM pg_catalog.pg_class WHERE oid = wd_part.relid
            )
        );
    ELSIF wd_table.is_rewritten THEN
        EXECUTE format('SELECT NOT EXISTS (SELECT FROM %s)', CAST(wd_table.oid AS regclass))
        INTO wd_looks_empty;
    END IF;
    IF wd_looks_empty OR wd_table.oid IS NULL AND to_regclass(wd_name) IS NOT NULL THEN
        RAISE serialization_failure USING MESSAGE = format(
            'weakdom: %s was rewritten after this snapshot was taken; '
            'run the query again in a new transaction', wd_name);
    ELSIF wd_table.columns IS DISTINCT FROM cardinality(wd_columns) THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = format(
            'weakdom: %s, or a column that a graph needs, was renamed or dropped; run `weakdom repair`',
            wd_name);
    END IF;
END
$$;

-- name: check_map
-- For a statement whose schema_translate_map moves a graph's table. It takes a row of the table that the
-- statement means, and fails unless that is the graph's.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_check_map(text, anyelement)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE
AS $$
BEGIN
    IF NOT EXISTS (
        SELECT FROM {{ home }}.weakdom_graph wd_graph
        CROSS JOIN unnest(wd_graph.table_names) wd_name
        JOIN pg_catalog.pg_class wd_class ON wd_class.oid = to_regclass(wd_name)
        WHERE wd_graph.name = $1 COLLATE "C" AND wd_class.reltype = pg_typeof($2)
    ) THEN
        RAISE undefined_object USING MESSAGE = format(
            'weakdom: the graph %L is not attached to %s; '
            'attach that table, and use the expressions of its own graph', $1, pg_typeof($2));
    END IF;
    RETURN TRUE;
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
SELECT wd_change.node
FROM unnest(spans) wd_span
CROSS JOIN LATERAL (
    SELECT {{ way.far }} AS node
    FROM {{ home }}.weakdom_change
    WHERE graph_id = wd_graph_id AND build_id = wd_build_id
        AND {{ way }}_position >= lower(wd_span) AND {{ way }}_position < upper(wd_span)
    OFFSET 0
) wd_change

-- name: spans (for each way)
-- The union of the starts' spans, the number of nodes in it, and whether every start has a label. The union
-- is NULL if no start has spans, or some are incomplete.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_spans_{{ way }}(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange, OUT size bigint, OUT are_labelled boolean
)
{{ sql("functions.options") }}
AS $$
BEGIN
    IF cardinality(wd_starts) = 1 THEN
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
    size := (SELECT sum(upper(wd_span) - lower(wd_span)) FROM unnest(spans) wd_span);
END
$$;

-- name: reach (for each way)
-- For a probe: some sets of spans that together are the starts', and about the number of nodes in them. Both
-- are NULL if no start has spans, or some are incomplete. Only the spans of many starts are worth uniting.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_reach_{{ way }}(
    wd_build_id integer, wd_starts text[], OUT spans int4multirange[], OUT size bigint
)
{{ sql("functions.options") }}
AS $$
BEGIN
    IF cardinality(wd_starts) <= {{ tuning.FEW_STARTS }} THEN
        SELECT array_agg({{ way }}_spans), sum({{ way }}_size)
        INTO spans, size
        FROM {{ home }}.weakdom_label
        WHERE build_id = wd_build_id AND node = ANY (wd_starts COLLATE "C")
        HAVING bool_and({{ way }}_complete);
    ELSE
        SELECT ARRAY[wd_own.spans], wd_own.size
        INTO spans, size
        FROM {{ home }}.weakdom_spans_{{ way }}(wd_build_id, wd_starts) wd_own
        WHERE wd_own.spans IS NOT NULL;
    END IF;
END
$$;

-- name: plan (for each way)
-- How to list from some starts; the head of ../listings.sql has the method. `spans` are the positions to
-- scan, or NULL if a plain walk is to answer. `entrances` is NULL if that scan is the whole answer. Entrances
-- are of use only to a graph that is indexed at both ends.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_plan_{{ way }}(
    wd_graph_id integer, wd_build_id integer, wd_starts text[], wd_is_indexed boolean,
    OUT spans int4multirange, OUT entrances text[]
)
{{ sql("functions.options") }}
AS $$
DECLARE
    wd_own record := {{ home }}.weakdom_spans_{{ way }}(wd_build_id, wd_starts);
    wd_origin bigint := {{ sql("labels.place", build="wd_build_id", way_number=way.number, position=0) }};
    wd_span_count bigint;
    wd_touched int4multirange;
    wd_most bigint := wd_own.size / {{ tuning.STEPS_FOR_AN_ENTRANCE }};
BEGIN
    spans := wd_own.spans;
    IF spans IS NULL THEN
        RETURN;
    ELSIF wd_own.are_labelled AND NOT EXISTS (
        {{ sql("shared.far_ends", way=way) }}
    ) THEN
        RETURN;
    END IF;
    wd_span_count := (SELECT count(*) FROM unnest(spans));
    IF NOT wd_is_indexed
        OR wd_own.size < {{ tuning.SMALL_LISTING }} + {{ tuning.STEPS_FOR_A_SPAN }} * wd_span_count
    THEN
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
        {{ sql("shared.scan", way=way, build="wd_build_id", spans="wd_touched") }}
        UNION ALL
        {{ sql("shared.far_ends", way=way) }}
        LIMIT wd_most
    );
    IF cardinality(entrances) = wd_most THEN
        spans := NULL;
        entrances := NULL;
    END IF;
END
$$;

-- name: coordinates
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
