-- Two blank lines end a statement. The search path is our schema alone.
--
-- A graph whose triggers cannot be installed afresh must be left with no seal.
UPDATE weakdom_graph SET seal = NULL


-- On a partitioned table, the triggers of earlier formats could miss the rows of a MERGE, which came with
-- PostgreSQL 15.
INSERT INTO weakdom_change (graph_id, kind)
SELECT id, '*'
FROM weakdom_graph
WHERE CAST(current_setting('server_version_num') AS integer) >= 150000 AND EXISTS (
    SELECT
    FROM jsonb_path_query(CAST(attachment AS jsonb), 'lax $[*]') link
    JOIN pg_namespace ON nspname = link ->> 'schema'
    JOIN pg_class ON relnamespace = pg_namespace.oid AND relname = link ->> 'table'
    WHERE relkind = 'p'
)


ALTER TABLE weakdom_graph ADD edition bigint NOT NULL DEFAULT 1, ADD trusted bigint NOT NULL DEFAULT 1


ALTER TABLE weakdom_build
    ADD spacing integer NOT NULL DEFAULT 1,
    ADD patched boolean NOT NULL DEFAULT false,
    ADD given_up boolean NOT NULL DEFAULT false


ALTER TABLE weakdom_label ADD down_room integer, ADD up_room integer


ALTER TABLE weakdom_change
    ADD edition bigint NOT NULL DEFAULT 0,
    ADD logged_at double precision DEFAULT date_part('epoch', now())


ALTER TABLE weakdom_change ALTER logged_at SET DEFAULT date_part('epoch', clock_timestamp())


-- The labels in service are the first edition.
UPDATE weakdom_change
SET edition = 1
FROM weakdom_graph graph
WHERE graph.id = graph_id AND kind <> '*' AND weakdom_change.build_id = coalesce(graph.current_build, 0)


ALTER TABLE weakdom_touched ADD edition bigint NOT NULL DEFAULT 1


ALTER TABLE weakdom_touched ALTER edition SET DEFAULT 0


DROP INDEX IF EXISTS weakdom_change_writer


CREATE INDEX weakdom_change_writer ON weakdom_change (graph_id, edition, writer)


-- If this table was lost, it is made again after the revisions.
ALTER TABLE IF EXISTS weakdom_lock ADD scope bigint NOT NULL DEFAULT 0


DO $$
DECLARE
    writer text;
    old_key name := (
        SELECT conname FROM pg_constraint WHERE conrelid = to_regclass('weakdom_lock') AND contype = 'p'
    );
BEGIN
    IF old_key IS NOT NULL THEN
        EXECUTE format('ALTER TABLE weakdom_lock DROP CONSTRAINT %I', old_key);
    END IF;
    ALTER TABLE IF EXISTS weakdom_lock ADD PRIMARY KEY (graph_id, scope);

    -- The first writer in a scope makes its row.
    FOR writer IN
        SELECT CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END
        FROM pg_class, aclexplode(relacl)
        WHERE oid = to_regclass('weakdom_lock') AND privilege_type = 'UPDATE'
    LOOP
        EXECUTE format('GRANT INSERT ON weakdom_lock TO %s', writer);
    END LOOP;
END $$
