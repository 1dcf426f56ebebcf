-- Walks: recursive queries over today's edges. They need no label, and so are always exact.
--
-- A walk visits each node once, and goes only as far as its rows are read. It begins at the node `start`. If
-- `source` is given, that is the rest of a SELECT, and the walk begins at `start` in each of its rows.
--
-- Every query reads the edges through step(way, node), which has a `join` for the edges that lead on from
-- that node, and the `node` that each leads to.

-- name: link_step
-- Joins as wd_edge the rows of one link that lead on from `node`.
--
-- SQLite takes a recursive table for a million rows. After ANALYZE, some versions would then scan the whole
-- edge table to make a Bloom filter. The likelihood corrects that guess, and changes no result.
CROSS JOIN {{ link.table }} wd_edge
    ON {{ link.at(way.near, node) }}
    AND {{ link.is_edge() }}
{% if way.near not in link.unindexed %}
    AND likelihood({{ node }} IS NOT NULL, 0.00000001)
{% endif %}

-- name: step
-- The same for a graph of several links, as wd_step. SQLite copies a table's definition at each mention of
-- it, so a chain of walks with a term for each link would grow as a power of their number.
CROSS JOIN json_each((
    SELECT json_group_array(node)
    FROM (
        {{ sql("walks.next_to", way=way, node=node) }}
    )
)) wd_step

-- name: next_to
-- A query for the far end of each edge that leads on from `node`, as the column node. `source` is the tables
-- that `node` comes from, if there are any. The limit tells SQLite that there is one row.
{% for link in links %}
{{ "UNION ALL " if not loop.first }}SELECT {{ link.node(way.far) }} AS node
FROM {{ source | default("(SELECT 1 LIMIT 1) wd_once") }}
{{ sql("walks.link_step", link=link, way=way, node=node) }}
{% endfor %}

-- name: plain
-- Defines the table wd_walk: the start and all that it leads to. Given a `kind`, it leaves out the links that
-- cannot lead to one.
wd_walk(node) AS (
    SELECT {{ start }} {{ source | default }}
{% for link in links_towards(kind | default(none), way) %}
    UNION
    SELECT {{ link.node(way.far) }}
    FROM wd_walk
    {{ sql("walks.link_step", link=link, way=way, node="wd_walk.node") }}
{% endfor %}
)

-- name: finds
-- Whether a walk meets a node for which `test` holds. It is NULL if the first `most` nodes do not tell,
-- unless that is none.
{% if most %}
(
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT is_found
    FROM (
        SELECT CASE WHEN {{ test }} THEN TRUE END AS is_found FROM wd_walk
        -- This row follows a walk that has ended.
        UNION ALL
        SELECT FALSE
        LIMIT {{ most }}
    ) wd_first
    WHERE is_found IS NOT NULL
    LIMIT 1
)
{% else %}
EXISTS (
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT 1 FROM wd_walk WHERE {{ test }}
)
{% endif %}

-- name: exceeds
-- Whether a walk visits more than `count` nodes.
EXISTS (
    WITH RECURSIVE {{ sql("walks.plain", way=way, start=start, source=source | default) }}
    SELECT 1 FROM wd_walk LIMIT 1 OFFSET {{ count }}
)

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
{% for link in links %}
    UNION
    SELECT {{ link.node(way.far) }},
        iif(length(wd_walk.low_digit) = 63, '', wd_walk.low_digit || ' ') COLLATE RTRIM,
        CASE WHEN length(wd_walk.low_digit) < 63 THEN wd_walk.middle_digit
            WHEN length(wd_walk.middle_digit) < 63 THEN wd_walk.middle_digit || ' ' ELSE '' END COLLATE RTRIM,
        iif(length(wd_walk.low_digit) = 63 AND length(wd_walk.middle_digit) = 63,
            wd_walk.high_digit || ' ', wd_walk.high_digit) COLLATE RTRIM
    FROM {{ name }} wd_walk
    {{ sql("walks.link_step", link=link, way=way, node="wd_walk.node") }}
{% if limit %}
    WHERE coalesce({{ sql("walks.depth") }} < {{ limit }}, TRUE)
{% endif %}
{% endfor %}
)

-- name: depth
-- The depth of the row wd_walk of walks.by_depth.
length(wd_walk.high_digit) * 4096 + length(wd_walk.middle_digit) * 64 + length(wd_walk.low_digit)
