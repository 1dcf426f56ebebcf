-- The triggers that log each write to a graph's tables, in the writer's transaction.
--
-- Without the guard, nothing here may make a write or a migration of the user's fail. Where a trigger cannot
-- tell what changed, it logs a reset.
--
-- Each link has a trigger for each kind of statement, which sees all of a statement's rows at once. Those do
-- not fire for logical replication, nor for a statement on a parent of the table, so there is also a trigger
-- for each row. ../triggers.py decides when that one is switched on.
--
-- A partitioned table has only the trigger for each row. For a MERGE, many versions of PostgreSQL give the
-- others the wrong rows, or leave out those that move between partitions.

-- name: function
-- The first argument of a trigger is the number of its link, and a second says that no trigger for whole
-- statements does its work. The function runs as its owner, so that writers need no right on the log.
-- Whoever adds a partition must be able to put it on that, so anyone can put it on any table. It looks at no
-- row of a table that is not the link's.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ graph.id }}_log()
RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off
AS $$
#variable_conflict use_column
DECLARE
    wd_link integer := coalesce(TG_ARGV[0], '1');
    wd_table regclass := to_regclass(
        (ARRAY[{{ links | map(attribute="table") | map("literal") | join(", ") }}])[wd_link]);
    wd_is_replica boolean := current_setting('session_replication_role') = 'replica';
    wd_is_in_place boolean := TG_RELID = wd_table;
    wd_is_read boolean;
    wd_kinds text[];
    wd_sources text[];
    wd_targets text[];
    wd_home text;
BEGIN
    -- It stays NULL if the link's table has been renamed.
    IF NOT wd_is_in_place THEN
        wd_is_in_place := wd_table IN (SELECT pg_partition_ancestors(TG_RELID));
    END IF;
    wd_is_read := wd_is_in_place AND TG_OP <> 'TRUNCATE';
    IF TG_LEVEL = 'ROW' AND TG_NARGS < 2 AND NOT wd_is_replica THEN
        IF {{ sql("triggers.has_statement_triggers") }} THEN
            RETURN NULL;
        END IF;
    END IF;

    -- Nothing is written in this block, as that would use up a transaction id for each statement.
    BEGIN
        IF wd_is_read IS NOT TRUE THEN
            NULL;
{% for link in links %}
        ELSIF wd_link = {{ loop.index }} THEN
            {{ sql("triggers.read_rows", link=link) }};
{% endfor %}
        END IF;
    EXCEPTION WHEN syntax_error_or_access_rule_violation OR data_exception OR invalid_schema_name THEN
        wd_is_read := FALSE;
    END;
    IF wd_is_read AND wd_kinds IS NULL THEN
        RETURN NULL;
    END IF;

    IF wd_is_read AND {{ sql("triggers.has_log") }} THEN
        PERFORM {{ home }}.weakdom_log_changes({{ graph.id }}, wd_kinds, wd_sources, wd_targets);
{% if graph.guard_cycles %}
        -- A replica's writes were checked where they were made.
        IF NOT wd_is_replica THEN
            PERFORM {{ own }}guard(wd_kinds, wd_sources, wd_targets);
        END IF;
    ELSIF TG_OP IN ('INSERT', 'UPDATE') AND NOT wd_is_replica AND wd_is_in_place IS NOT FALSE THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE = format(
            'weakdom: the guard of %L cannot check this write to %I, as that table or ours has changed; '
            'run `weakdom repair --all`', {{ literal(graph.name) }}, TG_TABLE_NAME);
{% endif %}
    ELSE
        {{ sql("triggers.reset") }};
    END IF;
    RETURN NULL;
END
$$;

-- name: has_log
to_regclass({{ literal(home ~ ".weakdom_graph") }}) IS NOT NULL
    AND to_regclass({{ literal(home ~ ".weakdom_change") }}) IS NOT NULL
    AND to_regproc({{ literal(home ~ ".weakdom_log_changes") }}) IS NOT NULL

-- name: has_statement_triggers
-- Whether every table through which this row could have been written has our trigger for this kind of
-- statement.
NOT EXISTS (
    WITH RECURSIVE wd_above(id) AS (
        SELECT TG_RELID
        UNION
        SELECT inhparent FROM wd_above JOIN pg_inherits ON inhrelid = wd_above.id
    )
    SELECT FROM wd_above
    WHERE NOT EXISTS (
        SELECT FROM pg_trigger
        WHERE tgrelid = wd_above.id
            AND tgname = CAST(replace(TG_NAME, '_write', '_' || lower(TG_OP)) AS name)
            AND tgenabled IN ('O', 'A')
    )
)

-- name: read_rows
-- Fills the three arrays with what the write did to the edges and nodes of `link`.
IF TG_LEVEL = 'ROW' THEN
    {{ sql("triggers.read_changes", link=link, gone="(SELECT OLD.* WHERE TG_OP <> 'INSERT')",
        come="(SELECT NEW.* WHERE TG_OP <> 'DELETE')") }};
ELSIF TG_OP = 'UPDATE' THEN
    {{ sql("triggers.read_changes", link=link, gone="wd_gone", come="wd_come") }};
ELSIF TG_OP = 'INSERT' THEN
    {{ sql("triggers.read_all", link=link, rows="wd_come", kind="+") }};
ELSE
    {{ sql("triggers.read_all", link=link, rows="wd_gone", kind="-") }};
END IF

-- name: read_all
SELECT array_agg(CAST('{{ kind }}' AS text)), array_agg(source), array_agg(target)
INTO wd_kinds, wd_sources, wd_targets
FROM (
    SELECT {{ link.named("source") }} AS source, {{ link.named("target") }} AS target
    FROM {{ rows }} wd_edge
    WHERE {{ link.belongs() }}
    {{ sql("triggers.limit") if kind == "-" or not graph.guard_cycles }}
) wd_first

-- name: read_changes
-- A row that has the same ends before and after is no change.
{% set ends = link.key_columns | join(", ") %}
SELECT array_agg(kind), array_agg(source), array_agg(target)
INTO wd_kinds, wd_sources, wd_targets
FROM (
    SELECT CASE WHEN sum(wd_count) > 0 THEN '+' ELSE '-' END AS kind,
        {{ link.named("source") }} AS source,
        {{ link.named("target") }} AS target
    FROM (
        SELECT {{ ends }}, -1 AS wd_count FROM {{ gone }} wd_edge WHERE {{ link.belongs() }}
        UNION ALL
        SELECT {{ ends }}, 1 FROM {{ come }} wd_edge WHERE {{ link.belongs() }}
    ) wd_edge
    GROUP BY {{ link.key_values | join(", ") }}
    HAVING sum(wd_count) <> 0
    {{ sql("triggers.limit") if not graph.guard_cycles }}
) wd_first

-- name: limit
-- One row more is enough to make it a reset. Only the guard needs all that come.
LIMIT {{ tuning.MOST_LOGGED_ROWS + 1 }}

-- name: reset
-- Logs a reset, if the table is or was the graph's. Our schema may have been renamed, so it is looked up. An
-- old snapshot may not see the graph's row.
SELECT CAST(pronamespace AS regnamespace) INTO wd_home
FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid
WHERE tgrelid = TG_RELID AND tgname = TG_NAME;
wd_home := coalesce(wd_home, {{ literal(home) }});
IF to_regclass(wd_home || '.weakdom_graph') IS NOT NULL
    AND to_regclass(wd_home || '.weakdom_change') IS NOT NULL
THEN
    EXECUTE format(
        'INSERT INTO %1$s.weakdom_change (graph_id, kind) SELECT $1, ''*'' WHERE coalesce('
        '(SELECT table_ids && $2 FROM %1$s.weakdom_graph WHERE id = $1), $3)', wd_home)
    USING {{ graph.id }},
        TG_RELID || ARRAY(SELECT CAST(pg_partition_ancestors(TG_RELID) AS oid)),
        current_setting('transaction_isolation') <> 'read committed';
END IF

-- name: share_function
GRANT EXECUTE ON FUNCTION {{ home }}.weakdom_{{ graph.id }}_log() TO PUBLIC;

-- name: create
-- The trigger `name` for the link `number`, on `table`.
CREATE OR REPLACE TRIGGER {{ name }}
AFTER {{ "INSERT OR UPDATE OR DELETE" if event == "write" else event | upper }} ON {{ table }}
{% if event in ("insert", "update", "delete") %}
REFERENCING
    {{ "OLD TABLE AS wd_gone" if event != "insert" }}
    {{ "NEW TABLE AS wd_come" if event != "delete" }}
{% endif %}
FOR EACH {{ "ROW" if event == "write" else "STATEMENT" }}
EXECUTE FUNCTION {{ home }}.weakdom_{{ graph.id }}_log('{{ number }}'{{ ", 'alone'" if is_alone }});

-- name: enable
-- `mode` is ALWAYS, REPLICA or nothing. This takes the table's owner.
ALTER TABLE ONLY {{ table }} ENABLE {{ mode }} TRIGGER {{ name }};

-- name: placed
-- Each trigger that runs the graph's function on a table that we may alter, but for a partition's copies.
SELECT format('%s.%I', CAST(relnamespace AS regnamespace), relname) AS table_name, quote_ident(tgname) AS name
FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid
WHERE tgfoid = to_regproc({{ literal(home ~ ".weakdom_" ~ graph.id ~ "_log") }})
    AND tgparentid = 0
    AND pg_has_role(relowner, 'USAGE');

-- name: drop
DROP TRIGGER {{ name }} ON {{ table }};
