"""The numbers by which the SQL chooses between methods: the templates' ``tuning``.

None of them can change an answer. The measurements are from SQLite 3.40 and PostgreSQL 16 on one small
machine, where a step of a plain walk takes 1.3 to 2.5 µs.
"""

FIRST_TURN, SECOND_TURN = 1024, 2048
"""With no labels to tell the shorter walk, each way gets this many nodes before one is walked to its end.

Together they cost at most 8 ms, and a hierarchy's ancestors fit into the first many times over. With no
turns, a filter of 2,000 rows on a hierarchy with 1.5% changed takes 79 ms in place of 5.
"""
SHORT_WALK = 256
"""A walk of this many nodes takes under 1 ms. A hierarchy's ancestors are fewer, and a deep graph's more."""
LARGE_WALK = 4096
"""A walk of this many nodes costs as much as about 150 rows that each search for themselves."""
NODES_FOR_A_TOUCHED_ONE = 40
"""Where a chain's last 40th is touched, searches from 2,000 rows take about as long as one walk of it all."""
NODES_FOR_A_GUIDED_STEP = 16
"""A step that reads labels takes 3 to 5 plain ones, so such a walk adds a third to a walk of all at most."""
FEW_CHANGES = 1000
"""A lookup looks at this many pending changes in 3 to 10 ms. In a deep graph a walk takes 100 ms or more."""

MOST_RANGES_FETCHED = 4096
"""PostgreSQL fetches this many touched ranges in about 2 ms. With more, it uses their index unprompted."""
RANGES_FOR_A_SEARCH = 32
"""One search of that index takes 27 to 40 µs, which is the time to fetch this many ranges."""

SMALL_LISTING = 128
"""Looking for a listing's entrances takes as long as walking this many nodes: 0.1 ms to 0.3 ms."""
STEPS_FOR_A_SPAN = 8
"""Each span adds the time of this many steps to that, for its changes and its touched ranges."""
STEPS_FOR_AN_ENTRANCE = 4
"""An entrance is found, tested as a hub, joined to its edges and to their labels: four probes of an index."""
MOST_EDGES_TO_AN_ENTRANCE = 32
"""With more, a listing's entrances could cost over ten times its plain walk."""

SMALL_PAGE_LISTING = 256
"""A page lists this many nodes at once, in under 1 ms, since a probe may have to sort the whole table."""
MANY_ROWS = 4000
"""It probes all the same if those nodes have this many rows, which take 2 ms to 5 ms to fetch and sort."""
NODES_FOR_A_PROBED_ROW = 8
"""With 1% of a hierarchy changed, a row took 25 to 35 µs to test, and a node of ten rows 5 to 12 to list."""
FEW_STARTS = 16
"""A probe asks up to this many starts one by one.

A page below 11 large starts takes 0.4 to 2 ms so, and 16 to 18 ms with their spans united. On SQLite, one
below 2,000 starts in debian-deps takes 43 ms united, and 233 ms one by one.
"""
BLIND_PROBE = 2000
"""The rows to test where the labels do not tell the size. They fill a page of 20 if 1% of all rows pass."""
PROBED_WALK = 64
"""The most nodes that a probe walks for one row. A hierarchy's ancestors fit, second parents and all."""

MOST_LOGGED_ROWS = 5000
"""PostgreSQL logs a reset for a statement with more changes. Each takes 0.04 to 0.4 ms to log and mark."""
EDGES_GUARDED_SINGLY = 8
"""The guard checks more new edges together. That takes at least 0.5 ms, and each single edge 0.06 ms."""
GUARD_GROWTH = 4
"""Each turn of that check is this many times the last, so earlier turns add a third at most."""
NODES_NAMED = 12
"""The guard's error names this many nodes of a cycle."""
