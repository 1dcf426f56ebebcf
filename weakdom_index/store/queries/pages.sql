-- A page of the user's rows, kept to those that some starts lead to, with no cliff at any size.
--
-- There are two ways to find it. One lists the nodes and fetches their rows, which is quick when they are
-- few. The other reads rows in the page's order and tests each, which is quick when most pass. No estimate
-- can choose between them, since a large subtree may hold only old rows. So they race. The labels tell the
-- number of nodes at once, and a *probe* tests a number of rows that would cost about as much as listing
-- those nodes. If that fills the page, or there are no more rows, it is the answer. If not, the listing runs,
-- and the probe has at most doubled its cost.

-- name: race
-- A query for the rows of the page, and of those before it. There are `wanted` of them.
--
-- `all_rows` is the user's SELECT with its order and no limit. It gives the `columns`, which identify a row,
-- and `key` is the node of one such wd_row. `listed_rows` is the same SELECT, kept to the keys in wd_wanted,
-- whose columns are `listed` for the nodes that pass the test `only`. `listed_in_no_order` is that without
-- its order.
WITH RECURSIVE {{ starts.table }},
wd_origin(node) AS MATERIALIZED (
    SELECT DISTINCT {{ starts.node }} FROM wd_keys WHERE {{ starts.node }} IS NOT NULL
),
{{ sql("probes.prepare", way=way) }},
wd_wanted AS MATERIALIZED (
    {{ sql("probes.listing", way=way, include_self=include_self, columns=listed, only=only,
        kind=kind) }}
),
-- Even a few nodes may have very many rows. And a page that ends after more rows than there are nodes is
-- probed only once a count has shown that it can be filled.
{% set many = tuning.MANY_ROWS ~ " + " ~ wanted %}
wd_budget(row_count) AS MATERIALIZED (
    SELECT CASE
        WHEN size >= {{ tuning.SMALL_PAGE_LISTING }} AND {{ wanted }} <= size + {{ tuning.BLIND_PROBE }}
        THEN size / {{ tuning.NODES_FOR_A_PROBED_ROW }} + {{ wanted }}
        WHEN is_longer AND {{ wanted }} <= {{ tuning.BLIND_PROBE }}
            OR (SELECT count(*) FROM ({{ listed_in_no_order }} LIMIT {{ many }}) wd_row) = {{ many }}
        THEN {{ tuning.BLIND_PROBE }} + {{ wanted }}
        ELSE 0
    END
    FROM wd_reach
),
-- is_kept is NULL for a row that only a long walk could settle, and for the last row that the budget allows,
-- which stands for all those unseen. The probe has won unless it meets such a row before the page is full.
wd_probe AS MATERIALIZED (
    SELECT *
    FROM (
        {{ sql("probes.test", way=way, include_self=include_self, key=key, columns=columns,
            is_last="row_number() OVER (ROWS CURRENT ROW) = (SELECT row_count FROM wd_budget)",
            rows=all_rows ~ " LIMIT (SELECT row_count FROM wd_budget)") }}
    ) wd_tested
    WHERE coalesce(is_kept, TRUE)
    LIMIT {{ wanted }}
),
wd_race(is_won) AS MATERIALIZED (
    SELECT count(is_kept) = count(*) AND (SELECT row_count FROM wd_budget) > 0 FROM wd_probe
),
-- What a failed probe has kept is permitted too, and so does no harm here.
wd_page AS MATERIALIZED (
    SELECT {{ columns }} FROM wd_probe WHERE is_kept
    UNION ALL
    SELECT {{ columns }}
    FROM (
        {{ listed_rows }}
        LIMIT (SELECT CASE WHEN is_won THEN 0 ELSE {{ wanted }} END FROM wd_race)
    ) wd_row
)
-- This is a plain SELECT with a limit, so that both databases look its few rows up in the user's table. The
-- node is among its columns, since a primary key that is only declared may be shared with a forbidden row.
SELECT {{ columns }} FROM wd_page LIMIT 2 * {{ wanted }}
