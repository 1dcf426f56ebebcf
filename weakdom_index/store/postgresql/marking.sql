-- What all graphs share for writing the log (contents/log.sql), and the triggers on our own tables of
-- edges and nodes.

-- name: log_changes
-- Logs some changes of one graph, given as three arrays, and marks what they touch. It logs a reset in their
-- place if the arrays are NULL or long, or if it cannot mark them.
--
-- Under SERIALIZABLE it reads nothing that other writers write, since that would make their transactions
-- fail.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_log_changes(
    wd_graph_id integer, wd_kinds text[], wd_sources text[], wd_targets text[]
)
RETURNS void
LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off SET plan_cache_mode = force_generic_plan
AS $$
DECLARE
    wd_isolation text := current_setting('transaction_isolation');
    wd_may_read boolean := wd_isolation <> 'serializable';
    wd_build_id integer;
    wd_edition bigint;
    wd_is_importing boolean;
    wd_follows_reset boolean;
    wd_change record;
BEGIN
    -- An import is logged as a whole. Every other write leaves a row, by which a snapshot knows that it is
    -- out of date. After a reset in the same transaction, another reset is the cheapest one.
    SELECT coalesce(current_build, 0), edition, importing, wd_may_read AND EXISTS (
        SELECT FROM {{ home }}.weakdom_change
        WHERE graph_id = wd_graph_id AND edition = 0 AND kind = '*'
            AND writer = CAST(CAST(pg_current_xact_id() AS text) AS bigint)
    )
    INTO wd_build_id, wd_edition, wd_is_importing, wd_follows_reset
    FROM {{ home }}.weakdom_graph
    WHERE id = wd_graph_id;
    IF wd_is_importing THEN
        RETURN;
    ELSIF NOT FOUND AND wd_isolation = 'read committed'
        AND NOT row_security_active({{ literal(home ~ ".weakdom_graph") }})
    THEN
        -- The graph is gone. In any other case, it may only be hidden from this snapshot or this role.
        RETURN;
    ELSIF (FOUND AND NOT wd_follows_reset AND cardinality(wd_kinds) <= {{ tuning.MOST_LOGGED_ROWS }}
        AND {{ sql("trust.sees_index") }}
    ) IS NOT TRUE THEN
        INSERT INTO {{ home }}.weakdom_change (graph_id, kind) VALUES (wd_graph_id, '*');
        RETURN;
    END IF;

    FOR wd_change IN
        INSERT INTO {{ home }}.weakdom_change
            (graph_id, build_id, edition, kind, source, target, down_position, up_position)
        SELECT wd_graph_id, wd_build_id, wd_edition, kind, source, target,
            {{ sql("marking.position", way=down, end="source") }},
            {{ sql("marking.position", way=up, end="target") }}
        FROM unnest(wd_kinds, wd_sources, wd_targets) wd_given(kind, source, target)
        RETURNING source, target
    LOOP
        CONTINUE WHEN wd_change.source IS NULL OR wd_change.target IS NULL;
        {{ sql("marking.touch", way=down) }};
        {{ sql("marking.touch", way=up) }};
    END LOOP;
END
$$;

-- name: mark_again
-- Marks some rows of the log by the labels in service. The caller holds the graph's row.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_mark_again(wd_graph_id integer, wd_ids uuid[])
RETURNS void
LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off SET plan_cache_mode = force_generic_plan
AS $$
DECLARE
    wd_may_read boolean := TRUE;
    wd_build_id integer;
    wd_edition bigint;
    wd_change record;
BEGIN
    SELECT coalesce(current_build, 0), edition INTO wd_build_id, wd_edition
    FROM {{ home }}.weakdom_graph
    WHERE id = wd_graph_id;
    FOR wd_change IN
        UPDATE {{ home }}.weakdom_change wd_given
        SET build_id = wd_build_id, edition = wd_edition,
            down_position = {{ sql("marking.position", way=down, end="source") }},
            up_position = {{ sql("marking.position", way=up, end="target") }}
        WHERE id = ANY (wd_ids)
        RETURNING source, target
    LOOP
        CONTINUE WHEN wd_change.source IS NULL OR wd_change.target IS NULL;
        {{ sql("marking.touch", way=down) }};
        {{ sql("marking.touch", way=up) }};
    END LOOP;
END
$$;

-- name: position
-- The position of one end of the change wd_given, if that is an edge.
(
    SELECT {{ way }}_position
    FROM {{ home }}.weakdom_label
    WHERE build_id = wd_build_id AND node = wd_given.{{ end }} COLLATE "C"
        AND wd_given.{{ way.far }} IS NOT NULL
)

-- name: touch
-- Marks the far end of wd_change and all that it led to, unless it is marked already. If its spans are
-- incomplete, that may be any node. The marks of an older edition do not count, since they are about to go.
INSERT INTO {{ home }}.weakdom_touched (build_id, edition, way, low, high)
SELECT wd_build_id, wd_edition, {{ way.number }}, lower(wd_span), upper(wd_span)
FROM {{ home }}.weakdom_label wd_label
CROSS JOIN unnest(
    CASE WHEN wd_label.{{ way }}_complete THEN wd_label.{{ way }}_spans ELSE '{[0, 2147483647)}' END
) wd_span
WHERE wd_label.build_id = wd_build_id AND wd_label.node = wd_change.{{ way.far }}
    AND wd_label.{{ way }}_position IS NOT NULL
    AND (NOT wd_may_read OR NOT EXISTS (
        SELECT FROM {{ home }}.weakdom_touched
        WHERE edition >= wd_edition AND places @> {{ sql("labels.place", build="wd_build_id",
            way_number=way.number, position="wd_label.%s_position" % way) }}
        OFFSET 0
    ))

-- name: log_own
-- The function of the triggers on weakdom_edge and weakdom_node. It runs as its owner, so that writers need
-- no right on the log. The table `written` has the rows that came or went, and the argument says which.
-- Replication fires only the trigger for each row, and that logs a reset.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_log_own()
RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp
AS $$
BEGIN
    IF TG_TABLE_SCHEMA <> {{ literal(schema) }} OR TG_OP = 'TRUNCATE' THEN
        EXECUTE format(
            'INSERT INTO %1$I.weakdom_change (graph_id, kind) '
            'SELECT id, ''*'' FROM %1$I.weakdom_graph WHERE attachment IS NULL', TG_TABLE_SCHEMA);
    ELSIF TG_LEVEL = 'ROW' THEN
        PERFORM {{ home }}.weakdom_log_changes(graph_id, NULL, NULL, NULL)
        FROM (VALUES (OLD.graph_id), (NEW.graph_id)) wd_row(graph_id)
        WHERE graph_id IS NOT NULL AND current_setting('session_replication_role') = 'replica';
{% for table, source, target in (("edge", "source", "target"), ("node", "node", "CAST(NULL AS text)")) %}
    ELSIF TG_TABLE_NAME = 'weakdom_{{ table }}' THEN
        PERFORM {{ home }}.weakdom_log_changes(wd_graph.graph_id, kinds, sources, targets)
        FROM (SELECT DISTINCT graph_id FROM written) wd_graph
        CROSS JOIN LATERAL (
            SELECT array_agg(TG_ARGV[0]) AS kinds, array_agg(source) AS sources, array_agg(target) AS targets
            FROM (
                SELECT {{ source }} AS source, {{ target }} AS target
                FROM written
                WHERE written.graph_id = wd_graph.graph_id
                LIMIT {{ tuning.MOST_LOGGED_ROWS + 1 }}
            ) wd_first
        ) wd_changes;
{% endfor %}
    END IF;
    RETURN NULL;
END
$$;

-- name: keep_log_own_private
REVOKE ALL ON FUNCTION {{ home }}.weakdom_log_own() FROM PUBLIC;

-- name: watch_statements
-- One trigger on our `table`.
CREATE OR REPLACE TRIGGER {{ table }}_{{ name }} AFTER {{ event }} ON {{ home }}.{{ table }}
{% if rows %}
REFERENCING {{ rows }} TABLE AS written
{% endif %}
FOR EACH STATEMENT EXECUTE FUNCTION {{ home }}.weakdom_log_own('{{ kind }}')

-- name: watch_insert (for each table)
{{ sql("marking.watch_statements", table=table, name="insert", event="INSERT", rows="NEW", kind="+") }};

-- name: watch_delete (for each table)
{{ sql("marking.watch_statements", table=table, name="delete", event="DELETE", rows="OLD", kind="-") }};

-- name: watch_update_old (for each table)
{{ sql("marking.watch_statements", table=table, name="update_old", event="UPDATE", rows="OLD", kind="-") }};

-- name: watch_update_new (for each table)
{{ sql("marking.watch_statements", table=table, name="update_new", event="UPDATE", rows="NEW", kind="+") }};

-- name: watch_truncate (for each table)
{{ sql("marking.watch_statements", table=table, name="truncate", event="TRUNCATE", rows=none, kind="*") }};

-- name: watch_replica (for each table)
CREATE OR REPLACE TRIGGER {{ table }}_replica AFTER INSERT OR UPDATE OR DELETE ON {{ home }}.{{ table }}
FOR EACH ROW EXECUTE FUNCTION {{ home }}.weakdom_log_own();

-- name: enable (for each table)
ALTER TABLE {{ home }}.{{ table }}
    ENABLE REPLICA TRIGGER {{ table }}_replica,
    ENABLE ALWAYS TRIGGER {{ table }}_truncate;
