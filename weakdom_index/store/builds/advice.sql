-- name: partly_null
-- A row if some row of `link` names no node at `end`, though it has a value in one of the columns `unshared`,
-- which the other end does not share.
SELECT 1
FROM {{ link.table }} wd_edge
WHERE {{ link.belongs() }}
    AND ({{ link.values(end) | join(" IS NULL OR ") }} IS NULL)
    AND ({{ unshared | join(" IS NOT NULL OR ") }} IS NOT NULL)
LIMIT 1;
