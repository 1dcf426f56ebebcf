-- Two blank lines end a statement. The search path is our schema alone.
ALTER TABLE weakdom_graph
    ADD serving_id integer, ADD lean text NOT NULL DEFAULT 'up', ADD seal text,
    ADD table_name text, ADD home text, ADD column_names text[], ADD column_numbers integer[], ADD file_id bigint


UPDATE weakdom_graph SET serving_id = build_id, build_id = NULL, claim_id = NULL


ALTER TABLE weakdom_build ADD nodes integer NOT NULL DEFAULT 0, ADD ways text NOT NULL DEFAULT 'both'


ALTER TABLE weakdom_change ALTER id DROP DEFAULT


DROP SEQUENCE weakdom_change_id_seq


DROP INDEX weakdom_change_graph


ALTER TABLE weakdom_change
    ALTER id TYPE uuid USING gen_random_uuid(), ALTER id SET DEFAULT gen_random_uuid(),
    ADD build_id integer NOT NULL DEFAULT 0, ADD down_position integer, ADD up_position integer


CREATE INDEX weakdom_change_down ON weakdom_change (graph_id, build_id, down_position)


CREATE INDEX weakdom_change_up ON weakdom_change (graph_id, build_id, up_position) WHERE up_position IS NOT NULL


CREATE TABLE weakdom_touched (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    build_id integer NOT NULL, way integer NOT NULL, high integer NOT NULL, low integer NOT NULL
)


CREATE INDEX weakdom_touched_range ON weakdom_touched (build_id, way, high, low)


-- The ranges mean nothing without the labels, and this way the grants of format 1 are still enough to query.
GRANT SELECT ON weakdom_touched TO PUBLIC


-- Whoever could write the log can write the ranges.
DO $$
DECLARE
    held record;
BEGIN
    FOR held IN SELECT a.* FROM pg_class, aclexplode(relacl) a WHERE oid = 'weakdom_change'::regclass AND grantee <> 0 LOOP
        EXECUTE format('GRANT %s ON weakdom_touched TO %s', held.privilege_type, held.grantee::regrole);
    END LOOP;
END $$


ALTER TABLE weakdom_label
    ADD down_size integer, ALTER down_position DROP NOT NULL, ALTER down_complete DROP NOT NULL, ALTER down_spans DROP NOT NULL,
    ADD up_size integer, ALTER up_position DROP NOT NULL, ALTER up_complete DROP NOT NULL, ALTER up_spans DROP NOT NULL


UPDATE weakdom_label SET
    down_size = (SELECT coalesce(sum(upper(span) - lower(span)), 0) FROM unnest(down_spans) span),
    up_size = (SELECT coalesce(sum(upper(span) - lower(span)), 0) FROM unnest(up_spans) span)


DROP FUNCTION weakdom_key(text, text)
