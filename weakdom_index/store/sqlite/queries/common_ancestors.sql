-- The nodes that reach every one of the `starts`, which is a Starts (starts.py). A node reaches itself.

-- name: query
WITH wd_origin(node) AS MATERIALIZED (
    SELECT DISTINCT node
    FROM (
        {{ starts.query }}
    ) wd_given
    WHERE node IS NOT NULL
),
{{ sql("closure.pairs", way=up, with_depth=false, limit=none) }}
SELECT node
FROM wd_related
GROUP BY node
HAVING count(*) = (SELECT count(*) FROM wd_origin)
