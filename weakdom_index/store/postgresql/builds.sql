-- name: hold_claim
-- Gives no row if the claim was taken over, and else holds it until the transaction ends.
SELECT 1 FROM {{ home }}.weakdom_graph WHERE id = {{ graph.id }} AND claim_id = :build FOR UPDATE;

-- name: read_labels
-- Every label has a position. Saying so lets the indexes on positions find one build among many.
SELECT node, {{ columns | join(", ") }}
FROM {{ home }}.weakdom_label
WHERE build_id = {{ build }} AND (down_position IS NOT NULL OR up_position IS NOT NULL);

-- name: read_spans
-- For each span in one way, the position of its owner and its bounds.
SELECT {{ way }}_position, lower(span), upper(span)
FROM {{ home }}.weakdom_label, unnest({{ way }}_spans) span
WHERE build_id = {{ build }} AND {{ way }}_position IS NOT NULL;

-- name: vacuum
-- Skips, with a warning, the tables that the role does not own.
VACUUM (ANALYZE, SKIP_LOCKED, TRUNCATE false)
    {{ home }}.weakdom_label (node, build_id, down_position, up_position),
    {{ home }}.weakdom_change,
    {{ home }}.weakdom_touched;
