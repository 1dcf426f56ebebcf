-- Listings: descendants and ancestors. These are the parts that both databases share.
--
-- The spans of the starts hold all that the starts led to in the build. If no changed edge leads on from
-- those spans, the listing is a scan of them. Otherwise it is a scan of their untouched part, and a walk for
-- the rest. That walk can begin only at an *entrance*: a touched node in the spans, or the far end of a
-- changed edge that leads on from them. It does begin there if an edge leads to the entrance from the
-- untouched part. It never comes back to that part, since all that a touched node leads to is touched, so no
-- node is listed twice. Where the entrances would cost more than a plain walk, or the labels may not be used,
-- a plain walk answers.

-- name: is_hub
-- Whether so many edges lead to the entrance `node` that looking at them could cost more than a plain walk.
EXISTS (
    {{ sql("walks.next_to", way=way.back, node=node) }}
    LIMIT 1 OFFSET {{ tuning.MOST_EDGES_TO_AN_ENTRANCE }}
)

-- name: is_listed
-- A listing without its starts still has each start that another start leads to. So it is made by listing
-- from the starts' neighbours. On a cycle, that also finds a start from which only itself leads back to it.
-- This is false for such a `node`. The table wd_start has the starts, and `limit` is the greatest depth or
-- none.
CASE
    WHEN {{ node }} NOT IN (SELECT node FROM wd_start) THEN TRUE
    WHEN {{ sql("labels.rule_out_cycle", build=build, node=node) }} THEN TRUE
{% if way == lean %}
    -- A short walk may show that it is on no cycle, where the walk back would be long.
    WHEN NOT EXISTS (
        WITH wd_neighbour AS (
            {{ sql("walks.next_to", way=way, node=node) }}
        )
        SELECT 1
        WHERE coalesce({{ sql("walks.finds", way=way, start="node", source="FROM wd_neighbour",
            test="wd_walk.node = " ~ node, most=tuning.FIRST_TURN) }}, TRUE)
    ) THEN TRUE
{% endif %}
    ELSE EXISTS (
        WITH RECURSIVE {{ sql("walks.by_depth", name="wd_back", way=way.back, start=node, limit=limit) }}
        SELECT 1
        FROM wd_back
        WHERE wd_back.node <> {{ node }} AND wd_back.node IN (SELECT node FROM wd_start)
    )
END

-- name: depths
-- The node and the depth of all that `start` leads to, itself included, nearest first.
WITH RECURSIVE {{ sql("walks.by_depth", name="wd_walk", way=way, start=start, limit=limit) }}
SELECT wd_walk.node, {{ sql("walks.depth") }} AS depth
FROM wd_walk
WHERE wd_walk.node IS NOT NULL{{ " AND coalesce(%s, 0) >= 0" % limit if limit }}
