-- The node and the depth of all that `start` leads to in `way`, itself included, nearest first. `limit` is
-- the greatest depth, or none.

-- name: query
-- It needs no label, but asks for the build so as to fail once the graph is gone.
WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=way, start=start, limit=limit) }}
SELECT wd_walk.node, {{ sql("walks.depth") }} AS depth
FROM wd_walk
WHERE wd_walk.node IS NOT NULL{{ " AND coalesce(%s, 0) >= 0" % limit if limit }}
    AND {{ sql("trust.build") }} >= 0
