-- Whether a query may use the labels at all. If not, it walks the edges, which is always exact.
--
-- It may while three things hold. The log has missed no write, which the *seal* vouches for. Every change in
-- the log has marked the nodes that it touches in the build in service. And the reader may see all of the
-- graph's rows and of ours. wd_graph is the graph's row of weakdom_graph.

-- name: build
-- The build whose labels may be used, or 0, found once for the statement.
(SELECT {{ own }}ready({{ expected_id }}){{ ready_if }})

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
-- Whether the log has a reset, or a change that was marked in an earlier build. No transaction below the
-- horizon wrote such a row, so the index alone passes over the rows that the last build deleted. Those stay
-- on disk, and would each be visited, for as long as an older snapshot is open.
EXISTS (
    SELECT FROM {{ home }}.weakdom_change
    WHERE graph_id = wd_graph.id AND build_id < wd_graph.current_build AND writer >= wd_graph.horizon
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
