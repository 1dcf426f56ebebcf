-- name: step
-- Joins as wd_edge the rows of one link that lead on from `node`.
--
-- SQLite takes a recursive table for a million rows. After ANALYZE, some versions would then scan the whole
-- edge table to make a Bloom filter. The likelihood corrects that guess, and changes no result.
CROSS JOIN {{ link.table }} wd_edge
    ON {{ link.at(way.near, node) }}
    AND {{ link.is_edge() }}
{% if way.near not in link.unindexed %}
    AND {{ sql("walks.is_rare", test=node ~ " IS NOT NULL") }}
{% endif %}

-- name: is_rare
-- `test`, with a hint that it leaves few rows.
likelihood({{ test }}, 0.00000001)

-- name: by_depth
-- Defines the table `name`, a breadth-first walk. walks.depth is the fewest edges from a start to its node,
-- and it goes no deeper than `limit`, if that is not NULL.
--
-- With a column of numbers, UNION would visit a node once for each length of path, and for ever on a cycle.
-- So the depth is kept in values that all compare equal, and the first visit is the one that stays. They are
-- three digits to the base 64, each a run of spaces, which the collation RTRIM ignores. With several
-- links, SQLite takes the collation from the recursive terms, so each of them names it too.
{{ name }}(node, low_digit, middle_digit, high_digit) AS (
    SELECT {{ start }}, '' COLLATE RTRIM, '' COLLATE RTRIM, '' COLLATE RTRIM {{ source | default }}
{% for step in steps(way, "wd_walk.node") %}
    UNION
    SELECT {{ step.node }},
        iif(length(wd_walk.low_digit) = 63, '', wd_walk.low_digit || ' ') COLLATE RTRIM,
        CASE WHEN length(wd_walk.low_digit) < 63 THEN wd_walk.middle_digit
            WHEN length(wd_walk.middle_digit) < 63 THEN wd_walk.middle_digit || ' ' ELSE '' END COLLATE RTRIM,
        iif(length(wd_walk.low_digit) = 63 AND length(wd_walk.middle_digit) = 63,
            wd_walk.high_digit || ' ', wd_walk.high_digit) COLLATE RTRIM
    FROM {{ name }} wd_walk
    {{ step.join }}
{% if limit %}
    WHERE coalesce({{ sql("walks.depth") }} < {{ limit }}, TRUE)
{% endif %}
{% endfor %}
)

-- name: depth
-- The depth of the row wd_walk of walks.by_depth.
length(wd_walk.high_digit) * 4096 + length(wd_walk.middle_digit) * 64 + length(wd_walk.low_digit)
