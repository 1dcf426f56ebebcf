-- name: delete
-- Deletes the pairs' rows.
DELETE FROM {{ link.table }} AS wd_edge
USING {{ sql("writes.pairs") }}
WHERE {{ link.at("source", "wd_pair.source") }}
    AND {{ link.leads("target", "wd_pair.target") }};

-- name: update
-- Changes the pairs' rows.
UPDATE {{ link.table }} AS wd_edge
SET {{ assignments | map("join", " = ") | join(", ") }}
FROM {{ sql("writes.pairs") }}
WHERE {{ link.at("source", "wd_pair.source") }}
    AND {{ link.leads("target", "wd_pair.target") }};
