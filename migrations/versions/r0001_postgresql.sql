-- Triggers on our own edge and node tables, and the public functions. Two blank lines end a statement.

-- Logs one statement's writes. It runs as its owner, so that writers need no right on the log.
CREATE FUNCTION @schema@.weakdom_log_own() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $body$
BEGIN
    IF TG_OP = 'TRUNCATE' THEN
        INSERT INTO @schema@.weakdom_change (graph_id, kind)
        SELECT id, '*' FROM @schema@.weakdom_graph WHERE attachment IS NULL;
    ELSIF TG_TABLE_NAME = 'weakdom_edge' THEN
        INSERT INTO @schema@.weakdom_change (graph_id, kind, source, target)
        SELECT graph_id, TG_ARGV[0], source, target FROM written
        WHERE graph_id NOT IN (SELECT id FROM @schema@.weakdom_graph WHERE importing);
    ELSE
        INSERT INTO @schema@.weakdom_change (graph_id, kind, source)
        SELECT graph_id, TG_ARGV[0], node FROM written
        WHERE graph_id NOT IN (SELECT id FROM @schema@.weakdom_graph WHERE importing);
    END IF;
    RETURN NULL;
END $body$


REVOKE ALL ON FUNCTION @schema@.weakdom_log_own() FROM PUBLIC


DO $body$
DECLARE
    own text;
    event record;
BEGIN
    FOREACH own IN ARRAY ARRAY['weakdom_edge', 'weakdom_node'] LOOP
        FOR event IN SELECT * FROM (VALUES
            ('insert', 'INSERT', 'REFERENCING NEW TABLE AS written', '+'),
            ('delete', 'DELETE', 'REFERENCING OLD TABLE AS written', '-'),
            ('update_old', 'UPDATE', 'REFERENCING OLD TABLE AS written', '-'),
            ('update_new', 'UPDATE', 'REFERENCING NEW TABLE AS written', '+'),
            ('truncate', 'TRUNCATE', '', '*')
        ) AS events (name, verb, rows, kind) LOOP
            EXECUTE format(
                'CREATE TRIGGER %I AFTER %s ON %I %s FOR EACH STATEMENT EXECUTE FUNCTION weakdom_log_own(%L)',
                own || '_' || event.name, event.verb, own, event.rows, event.kind
            );
        END LOOP;
    END LOOP;
END $body$


-- Whether the caller may read every row of an attached table, and so learns nothing new from its labels.
CREATE FUNCTION @schema@.weakdom_sees_all(relation regclass) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE AS $body$
    SELECT $1 IS NULL OR (has_table_privilege($1::oid, 'SELECT') AND NOT row_security_active($1::oid))
$body$


-- Every key is held as text in one spelling: 7, never 007.
CREATE FUNCTION @schema@.weakdom_key(key_type text, node text) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $body$
BEGIN
    IF key_type = 'int' THEN
        RETURN node::bigint::text;
    ELSIF key_type = 'uuid' THEN
        RETURN node::uuid::text;
    END IF;
    RETURN node;
END $body$


CREATE FUNCTION @schema@.weakdom_no_graph(graph text) RETURNS void
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $body$
BEGIN
    RAISE undefined_object USING MESSAGE = format('weakdom: no graph named %L', graph),
        HINT = 'SELECT name FROM weakdom_graph lists the graphs.';
END $body$


-- Steps 1 and 2 on a graph with nothing pending. All else goes to the graph's own function, which names
-- the edge table in cached plans. STABLE makes every statement see the caller's snapshot.
CREATE FUNCTION @schema@.weakdom_reaches(graph text, source text, target text) RETURNS boolean
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE COST 50 SET enable_seqscan = off SET jit = off AS $body$
DECLARE
    found_id integer;
    found_type text;
    answer boolean;
BEGIN
    SELECT g.id, g.key_type, CASE
        WHEN @schema@.weakdom_sees_all(g.relation)
            AND NOT EXISTS (SELECT FROM @schema@.weakdom_change c WHERE c.graph_id = g.id)
        THEN (
            SELECT CASE
                WHEN a.x0 > b.x0 OR a.x1 > b.x1 OR a.x2 > b.x2 OR a.x3 > b.x3 THEN false
                WHEN a.down_spans @> b.down_position THEN true
                WHEN a.down_complete THEN false
            END
            FROM @schema@.weakdom_label a, @schema@.weakdom_label b
            WHERE a.node = $2 COLLATE "C" AND a.build_id = g.build_id
                AND b.node = $3 COLLATE "C" AND b.build_id = g.build_id
        )
    END INTO found_id, found_type, answer
    FROM @schema@.weakdom_graph g WHERE g.name = $1 COLLATE "C";
    IF answer IS NOT NULL THEN
        RETURN answer;
    ELSIF found_id IS NULL THEN
        PERFORM @schema@.weakdom_no_graph(graph);
    END IF;
    EXECUTE format('SELECT %s.weakdom_%s_reaches($1, $2)', @schema_text@, found_id) INTO answer
    USING @schema@.weakdom_key(found_type, source), @schema@.weakdom_key(found_type, target);
    RETURN answer;
END $body$


-- Range scans when the start's down spans are complete and nothing is pending.
CREATE FUNCTION @schema@.weakdom_descendants(graph text, start text, include_self boolean DEFAULT false)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $body$
DECLARE
    hit record;
BEGIN
    SELECT g.id, g.key_type, g.build_id, (
        SELECT a.down_spans FROM @schema@.weakdom_label a
        WHERE a.node = $2 COLLATE "C" AND a.build_id = g.build_id AND a.down_complete
            AND @schema@.weakdom_sees_all(g.relation)
            AND NOT EXISTS (SELECT FROM @schema@.weakdom_change c WHERE c.graph_id = g.id)
    ) AS spans INTO hit
    FROM @schema@.weakdom_graph g WHERE g.name = $1 COLLATE "C";
    IF hit.spans IS NOT NULL THEN
        RETURN QUERY SELECT l.node FROM unnest(hit.spans) span, LATERAL (
            SELECT l.node FROM @schema@.weakdom_label l
            WHERE l.build_id = hit.build_id AND l.down_position >= lower(span) AND l.down_position < upper(span)
                AND ($3 OR l.node <> $2 COLLATE "C")
            OFFSET 0
        ) l;
    ELSIF hit.id IS NULL THEN
        PERFORM @schema@.weakdom_no_graph(graph);
    ELSE
        RETURN QUERY EXECUTE format('SELECT * FROM %s.weakdom_%s_descendants($1, $2)', @schema_text@, hit.id)
        USING ARRAY[@schema@.weakdom_key(hit.key_type, start)], include_self;
    END IF;
END $body$


-- Range scans when the start's up spans are complete and nothing is pending.
CREATE FUNCTION @schema@.weakdom_ancestors(graph text, start text, include_self boolean DEFAULT false)
RETURNS TABLE (node text)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE ROWS 100
SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $body$
DECLARE
    hit record;
BEGIN
    SELECT g.id, g.key_type, g.build_id, (
        SELECT a.up_spans FROM @schema@.weakdom_label a
        WHERE a.node = $2 COLLATE "C" AND a.build_id = g.build_id AND a.up_complete
            AND @schema@.weakdom_sees_all(g.relation)
            AND NOT EXISTS (SELECT FROM @schema@.weakdom_change c WHERE c.graph_id = g.id)
    ) AS spans INTO hit
    FROM @schema@.weakdom_graph g WHERE g.name = $1 COLLATE "C";
    IF hit.spans IS NOT NULL THEN
        RETURN QUERY SELECT l.node FROM unnest(hit.spans) span, LATERAL (
            SELECT l.node FROM @schema@.weakdom_label l
            WHERE l.build_id = hit.build_id AND l.up_position >= lower(span) AND l.up_position < upper(span)
                AND ($3 OR l.node <> $2 COLLATE "C")
            OFFSET 0
        ) l;
    ELSIF hit.id IS NULL THEN
        PERFORM @schema@.weakdom_no_graph(graph);
    ELSE
        RETURN QUERY EXECUTE format('SELECT * FROM %s.weakdom_%s_ancestors($1, $2)', @schema_text@, hit.id)
        USING ARRAY[@schema@.weakdom_key(hit.key_type, start)], include_self;
    END IF;
END $body$


-- The typed forms are not STRICT, which lets the planner inline them.
CREATE FUNCTION @schema@.weakdom_reaches(graph text, source bigint, target bigint) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE AS $body$ SELECT @schema@.weakdom_reaches($1, $2::text, $3::text) $body$


CREATE FUNCTION @schema@.weakdom_descendants(graph text, start bigint, include_self boolean DEFAULT false)
RETURNS TABLE (node bigint) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::bigint FROM @schema@.weakdom_descendants($1, $2::text, $3) found $body$


CREATE FUNCTION @schema@.weakdom_ancestors(graph text, start bigint, include_self boolean DEFAULT false)
RETURNS TABLE (node bigint) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::bigint FROM @schema@.weakdom_ancestors($1, $2::text, $3) found $body$


CREATE FUNCTION @schema@.weakdom_reaches(graph text, source uuid, target uuid) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE AS $body$ SELECT @schema@.weakdom_reaches($1, $2::text, $3::text) $body$


CREATE FUNCTION @schema@.weakdom_descendants(graph text, start uuid, include_self boolean DEFAULT false)
RETURNS TABLE (node uuid) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::uuid FROM @schema@.weakdom_descendants($1, $2::text, $3) found $body$


CREATE FUNCTION @schema@.weakdom_ancestors(graph text, start uuid, include_self boolean DEFAULT false)
RETURNS TABLE (node uuid) LANGUAGE sql STABLE PARALLEL SAFE
AS $body$ SELECT found.node::uuid FROM @schema@.weakdom_ancestors($1, $2::text, $3) found $body$
