-- Whether a query may use the labels at all. If not, it walks the edges, which is always exact.
--
-- It may while three things hold. The log has missed no write, which the *seal* vouches for. Every change in
-- the log has marked the nodes that it touches in the build in service. And the reader may see all of the
-- graph's rows and of ours. wd_graph is the graph's row of weakdom_graph.

-- name: build
-- The build whose labels may be used, or 0, found once for the statement.
(SELECT {{ own }}build({{ expected_id }}){{ ready_if }})

-- name: build_of_row
CASE
    -- Such a transaction would conflict with every writer of the graph, since it reads what they log.
    WHEN current_setting('transaction_isolation') = 'serializable'
        AND current_setting('transaction_read_only') = 'off' THEN 0
    WHEN {{ sql("trust.sees_index") }}
        AND wd_graph.seal = {{ sql("trust.seal", for_reader=true) }}
        AND NOT {{ sql("trust.has_unmarked") }}
    THEN coalesce(wd_graph.current_build, 0)
    ELSE 0
END

-- name: sees_index
-- True unless row security hides rows of ours from this role. It is NULL if one of those tables is missing.
NOT (
{% for table in ("build", "label", "change", "touched") %}
    {{ "OR " if not loop.first }}row_security_active(to_regclass({{ literal(home ~ ".weakdom_" ~ table) }}))
{% endfor %}
)

-- name: has_unmarked
-- Whether the log has a reset, or a change whose marks are from an edition that is no longer trusted. No
-- transaction below the horizon wrote such a row, so the index alone passes over the rows that have been
-- cleared. Those stay on disk, and would each be visited, for as long as an older snapshot is open.
EXISTS (
    SELECT FROM {{ home }}.weakdom_change
    WHERE graph_id = wd_graph.id AND edition < wd_graph.trusted AND writer >= wd_graph.horizon
)

-- name: seal
-- The seal lists each of the graph's tables, with its file and the versions of our triggers and of the
-- columns that we read. PostgreSQL gives a row of its catalogue a new version whenever it is altered, even if
-- it is then altered back. So the seal breaks if a trigger was ever disabled or a column retyped, if the
-- table became the child of another, and after a rewrite or a restore. The files of the log and of its marks
-- count too, as a tool may truncate those tables or make them again. It is whole `for_reader` only if that
-- role may see every row, since the labels would tell it more than its own walk does.
CAST(ARRAY(
    SELECT (
        SELECT concat(
{% for table in ("change", "touched") %}
            pg_relation_filenode(to_regclass({{ literal(home ~ ".weakdom_" ~ table) }})), ' ',
{% endfor %}
            {{ sql("trust.versions", prefix="wd_graph.trigger_prefix") }},
            ARRAY(
                SELECT concat(xmin, ctid)
                FROM pg_catalog.pg_attribute
                WHERE attrelid = wd_class.oid AND attnum > 0
                    AND (attname = ANY (wd_graph.column_names) OR attinhcount > 0)
                ORDER BY attnum
            ),
            CASE WHEN wd_class.relhassubclass
                THEN {{ home }}.weakdom_seal_children(wd_class.oid, wd_graph.trigger_prefix)
            END
        )
        FROM pg_catalog.pg_class wd_class
        WHERE wd_class.oid = to_regclass(wd_name)
{% if for_reader %}
            AND has_table_privilege(wd_class.oid, 'SELECT') AND NOT row_security_active(wd_class.oid)
{% endif %}
    )
    FROM unnest(wd_graph.table_names) wd_name
) AS text)

-- name: versions
-- A list of values that stand for the table wd_class and our triggers on it.
wd_class.oid, ' ', wd_class.relfilenode, wd_class.relpersistence,
ARRAY(
    SELECT concat(xmin, ctid)
    FROM pg_catalog.pg_trigger
    WHERE tgrelid = wd_class.oid AND starts_with(tgname, {{ prefix }})
    ORDER BY tgname
)

-- name: is_sealed
wd_graph.seal = {{ sql("trust.seal", for_reader=false) }}

-- name: build_function (for each graph)
-- Every statement calls this first. It gives the build whose labels may be used, or 0, and fails if the graph
-- cannot even be walked. `wd_graph_id` is for a caller that knows which graph of this name it means.
CREATE OR REPLACE FUNCTION {{ own }}build(wd_graph_id integer DEFAULT NULL, {{ sql("trust.home_argument") }})
RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
AS $$
BEGIN
    {{ sql("trust.check_home") }};
    IF wd_graph_id <> {{ graph.id }} THEN
        PERFORM {{ home }}.weakdom_no_graph({{ literal(graph.name) }});
    END IF;
{% for table in tables %}
    -- This waits for a migration that is under way, and holds off the next.
    IF to_regclass({{ literal(table.table) }}) IS NOT NULL THEN
        PERFORM FROM {{ table.table }} WHERE FALSE;
    END IF;
    PERFORM {{ home }}.weakdom_check_table(
        {{ literal(table.table) }}, ARRAY[{{ table.column_names | map("literal") | join(", ") }}]);
{% endfor %}
    RETURN {{ home }}.weakdom_build_in_use({{ literal(graph.name) }}, {{ graph.id }});
END
$$;

-- name: ready (for each graph)
-- The expressions of format 0003 call this, and may live on in a view or a policy. Their verdict does not
-- hold for labels that have been patched, so they are then told that there are none.
CREATE OR REPLACE FUNCTION {{ own }}ready(wd_graph_id integer DEFAULT NULL, {{ sql("trust.home_argument") }})
RETURNS integer
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10
AS $$
DECLARE
    wd_build_id integer := {{ own }}build(wd_graph_id, wd_home);
BEGIN
    RETURN coalesce((SELECT id FROM {{ home }}.weakdom_build WHERE id = wd_build_id AND NOT patched), 0);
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

-- name: home_argument
-- A function's body names our schema, which may be renamed and its name taken by another. The default of this
-- argument is held as an object, and not as a name, so trust.check_home can tell.
wd_home regnamespace DEFAULT {{ literal(home) }}

-- name: check_home
IF wd_home IS DISTINCT FROM to_regnamespace({{ literal(home) }}) THEN
    RAISE object_not_in_prerequisite_state
        USING MESSAGE = 'weakdom: our schema was renamed; run `weakdom repair --all`';
END IF
