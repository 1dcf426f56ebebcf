"""The questions that the stored views and statements ask, and networkx's answers to them."""

import networkx as nx
import sqlalchemy as sa

SOURCE, TARGET, STARTS, MAX_DEPTH = 2, 9, (3, 5), 2
OFFSET, LIMIT = 1, 4


def expressions(sql, key, documents):
    """For each question, what makes its SELECT. ``documents`` has a row for each number, with its key."""
    source, target, starts = key(SOURCE), key(TARGET), list(map(key, STARTS))
    others = documents.alias("others")

    def columns(table):
        return tuple(table.c)[1:]

    def end(table):
        return columns(table) if isinstance(source, tuple) else table.c.part_1

    def keys_where(condition):
        return sa.select(*columns(documents)).where(condition)

    def pairs():
        joined = documents.join(others, sql.reaches(end(documents), end(others)))
        return sa.select(*columns(documents), *columns(others)).select_from(joined)

    return {
        "reaches": lambda: sa.select(sql.reaches(source, target).label("answer")),
        "pairs": pairs,
        "below": lambda: keys_where(sql.reaches(source, end(documents))),
        "above": lambda: keys_where(sql.reaches(end(documents), target)),
        "descendants": lambda: sql.descendants(source),
        "ancestors": lambda: sql.ancestors(target),
        "near": lambda: sql.descendants(source, max_depth=MAX_DEPTH, include_self=True),
        "below_listed": lambda: sql.descendants(starts),
        "above_selected": lambda: sql.ancestors(keys_where(documents.c.number.in_(STARTS))),
        "distance": lambda: sa.select(sql.distance(source, target).label("answer")),
        "between": lambda: sql.between(source, target),
        "common_ancestors": lambda: sql.common_ancestors([source, target]),
        "lowest_common_ancestors": lambda: sql.lowest_common_ancestors([source, target]),
        "roots": lambda: sql.roots(),
        "leaves": lambda: sql.leaves(),
        "closure": lambda: sql.closure([source], depth=True),
        "closure_above": lambda: sql.closure(targets=[target]),
    }


def expressions_since_0003(sql, key, documents):
    """Like ``expressions``, for ``restrict`` and for the forms that call functions of their own."""
    source, target, starts = key(SOURCE), key(TARGET), list(map(key, STARTS))
    columns = tuple(documents.c)[1:]
    end = columns if len(columns) > 1 else columns[0]
    ordered = sa.select(*columns).order_by(documents.c.number)
    page = ordered.limit(LIMIT).offset(OFFSET)
    asked = {
        "page": lambda: sql.restrict(page, end, source),
        "page_above": lambda: sql.restrict(page, end, target, upward=True),
        "page_below_listed": lambda: sql.restrict(page, end, starts, include_self=False),
        "restricted": lambda: sql.restrict(ordered, end, source),
        "near_above": lambda: sql.ancestors(target, max_depth=MAX_DEPTH),
        "closure_between": lambda: sql.closure([source], [target]),
        "whole_closure": lambda: sql.closure(),
    }
    if source == ("group", SOURCE):
        asked["users"] = lambda: sql.descendants(source, kind="user")
        asked["page_of_users"] = lambda: sql.restrict(page, columns[1], source, kind="user")
    return asked


def answers(graph, everything, source, target, max_depth=None):
    """The rows of each answer. ``everything`` is the keys of all numbers, of which the graph has some."""
    known, graph = set(graph), graph.copy()
    graph.add_nodes_from(everything.values())
    starts = [everything[number] for number in STARTS]
    down = nx.single_source_shortest_path_length(graph, source, max_depth)
    up = nx.single_source_shortest_path_length(graph.reverse(), target, max_depth)
    below, above = nx.descendants(graph, source) | {source}, nx.ancestors(graph, target) | {target}
    common = above & (nx.ancestors(graph, source) | {source})
    listed = set().union(*(nx.descendants(graph, start) for start in starts))
    users = {node for node in below if isinstance(node, tuple) and node[0] == "user"}

    def page(nodes, copies=1):
        return ([key for key in everything.values() if key in nodes] * copies)[OFFSET : OFFSET + LIMIT]

    listings = {
        "page": page(below),
        "crowded_page": page(below, OFFSET + LIMIT),
        "page_above": page(above),
        "page_below_listed": page(listed),
        "page_of_users": page(users),
        "users": [name for _, name in users],
        "restricted": below,
        "near_above": nx.single_source_shortest_path_length(graph.reverse(), target, MAX_DEPTH).keys()
        - {target},
        "below": below,
        "above": above,
        "descendants": down.keys() - {source},
        "ancestors": up.keys() - {target},
        "near": nx.single_source_shortest_path_length(graph, source, MAX_DEPTH),
        "below_listed": listed,
        "above_selected": set().union(*(nx.ancestors(graph, start) for start in starts)),
        "between": below & above,
        "common_ancestors": common,
        "lowest_common_ancestors": {node for node in common if not common & set(graph[node])},
        "roots": {node for node in known if not graph.in_degree(node)},
        "leaves": {node for node in known if not graph.out_degree(node)},
    }
    return {question: [(node,) for node in nodes] for question, nodes in listings.items()} | {
        "reaches": [(target in below,)],
        "pairs": [(u, v) for u in graph for v in nx.descendants(graph, u) | {u}],
        "distance": [(nx.shortest_path_length(graph, source, target) if target in below else None,)],
        "descendant_depths": [row for row in down.items() if row[1]],
        "ancestor_depths": [row for row in up.items() if row[1]],
        "closure": [(source, *row) for row in down.items()],
        "closure_above": [(node, target) for node in above],
        "closure_between": [(source, target)] * (target in below),
        "whole_closure": [(u, v) for u in known for v in nx.descendants(graph, u) | {u}],
    }
