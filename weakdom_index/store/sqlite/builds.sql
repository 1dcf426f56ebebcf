-- name: hold_claim
-- Gives no row if the claim was taken over. There is one writer at a time, so it holds until the commit.
SELECT 1 FROM weakdom_graph WHERE id = {{ graph.id }} AND claim_id = :build;

-- name: read_labels
SELECT node, {{ columns | join(", ") }}
FROM weakdom_label
WHERE build_id = {{ build }};

-- name: read_spans
-- For each span in one way, the position of its owner and its bounds.
SELECT wd_label.{{ way }}_position,
    {{ sql("labels.low", label="wd_label", way=way) }} AS low,
    {{ sql("labels.high", label="wd_label", way=way) }} AS span_high
FROM weakdom_label wd_label
{{ sql("labels.join_spans", label="wd_label", way=way) }}
WHERE wd_label.build_id = {{ build }} AND low IS NOT span_high;

-- name: used_bytes
-- The bytes in use in the whole file.
SELECT (page_count - freelist_count) * page_size
FROM pragma_page_count(), pragma_freelist_count(), pragma_page_size();
