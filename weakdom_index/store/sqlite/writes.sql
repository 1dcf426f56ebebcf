-- name: is_among_pairs
-- Whether wd_edge is the row of a pair. With IN, SQLite looks each pair up and does not scan the table.
{{ link.is_edge() }}
    AND ({{ (link.values("source") + link.values("target")) | join(", ") }}) IN (
        SELECT {{ (keys.values("wd_pair.source") + keys.values("wd_pair.target")) | join(", ") }}
        FROM {{ sql("writes.pairs") }}
    )

-- name: delete
-- Deletes the pairs' rows.
DELETE FROM {{ link.table }} AS wd_edge
WHERE {{ sql("writes.is_among_pairs") }};

-- name: update
-- Changes the pairs' rows.
UPDATE {{ sql("writes.or_abort") }} {{ link.table }} AS wd_edge
SET {{ assignments | map("join", " = ") | join(", ") }}
WHERE {{ sql("writes.is_among_pairs") }};
