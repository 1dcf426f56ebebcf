"""Random writes, rollbacks, builds and queries, in step with a networkx graph."""

import random
from collections import Counter

import networkx as nx
import pytest

import weakdom_index as wd

from ..oracle import assert_pairs, assert_samples, assert_sql
from .patches.support import killed_at

NODES = 44


class Model:
    """``rows`` mirrors the edge table, repeats included, and ``declared`` the nodes that need no edge."""

    def __init__(self, db, connection, attached, rng):
        self.connection, self.attached, self.rng = connection, attached, rng
        # Long paths, so that most questions get past the shortcut for small cones.
        self.rows = Counter({(u, u + rng.randint(1, 4)) for u in 2 * list(range(NODES - 10))})
        self.declared = set()
        db.attach_links(self.rows) if attached else db.store.create("g", list(self.rows))
        self.stored = wd.connect(connection)["g"]
        self.saved = self.rows.copy(), set()

    def graph(self):
        graph = nx.DiGraph(list(+self.rows))
        graph.add_nodes_from(self.declared)
        return graph

    def any_edge(self):
        return self.rng.choice(sorted(+self.rows))

    def new_edge(self):
        edge = self.rng.sample(range(NODES), 2)
        return tuple(edge if self.rng.random() < 0.12 else sorted(edge))

    def add_by_api(self):
        edge, graph = self.new_edge(), self.graph()
        graph.add_nodes_from(edge)
        if not graph.has_edge(*edge) and nx.has_path(graph, edge[1], edge[0]):
            with pytest.raises(wd.CycleError) as caught:
                self.stored.add_edges([edge])
            assert tuple(caught.value.cycle[:2]) == edge
            assert nx.is_path(graph, [*caught.value.cycle[1:], edge[0]])
        else:
            assert self.stored.add_edges([edge]) == (not graph.has_edge(*edge))
            self.rows[edge] = max(self.rows[edge], 1)

    def remove_by_api(self, edge=None):
        edge = edge or self.any_edge()
        assert self.stored.remove_edges([edge]) == 1
        del self.rows[edge]
        if not self.attached:
            self.declared |= set(edge) - set(self.graph())

    def add_by_sql(self):
        edge = self.any_edge() if self.rng.random() < 0.2 else self.new_edge()
        if self.attached:
            self.connection.exec_driver_sql(f"INSERT INTO link VALUES {edge}")
        elif not self.rows[edge]:
            self.connection.exec_driver_sql(f"INSERT INTO weakdom_edge VALUES (1, '{edge[0]}', '{edge[1]}')")
        else:
            return
        self.rows[edge] += 1

    def remove_one_row_by_sql(self):
        u, v = edge = self.any_edge()
        row = "ctid" if self.connection.dialect.name == "postgresql" else "rowid"
        self.connection.exec_driver_sql(
            f"DELETE FROM link WHERE {row} = (SELECT {row} FROM link WHERE parent = {u} AND child = {v} "
            "LIMIT 1)"
            if self.attached
            else f"DELETE FROM weakdom_edge WHERE source = '{u}' AND target = '{v}'"
        )
        self.rows[edge] -= 1

    def move_or_drop_a_node(self):
        u, v = edge = self.any_edge()
        if self.attached:
            self.connection.exec_driver_sql(
                f"UPDATE link SET child = {NODES - 1} WHERE parent = {u} AND child = {v}"
            )
            moved = self.rows.pop(edge)
            self.rows[u, NODES - 1] += moved
        else:
            before = set(self.graph())
            assert self.stored.remove_nodes([v]) == 1
            self.rows = Counter({edge: count for edge, count in self.rows.items() if v not in edge})
            self.declared = (self.declared | before - set(self.graph())) - {v}

    def commit(self):
        self.connection.commit()
        self.saved = self.rows.copy(), self.declared.copy()

    def roll_back(self):
        self.connection.rollback()
        self.rows, self.declared = self.saved[0].copy(), self.saved[1].copy()

    def build(self):
        options = {"effort": "fast", "span_budget": self.rng.choice([0, 0.5, 16, 16])}
        if nx.is_directed_acyclic_graph(self.graph()):
            assert not self.stored.build(**options).stale
        else:
            with pytest.raises(wd.CycleError):
                self.stored.build(**options)
            for edge in [edge for edge in +self.rows if edge[0] >= edge[1]]:
                self.remove_by_api(edge)

    def catch_up(self):
        if nx.is_directed_acyclic_graph(self.graph()):
            assert not self.stored.catch_up().stale

    def kill_a_catch_up(self):
        with killed_at(self.rng.randrange(10, 35)):
            self.catch_up()

    def check(self):
        graph = self.graph()
        assert_samples(self.stored, graph, self.rng, 1)
        assert_sql(self.stored, self.connection, graph, self.rng, 1)
        below = nx.descendants(graph, source := self.rng.choice(sorted(graph)[:12])) | {source}
        assert self.stored.reaches_many([source] * len(graph), list(graph)).tolist() == [
            v in below for v in graph
        ]
        assert (node := self.rng.randrange(NODES)) in graph or node not in self.stored
        if self.rng.random() < 0.15:
            assert_pairs(self.stored.load(), graph)
            assert self.stored.verify() == []


@pytest.mark.parametrize("attached", [False, True])
@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 20))]
)
def test_answers_stay_exact(db, attached, seed):
    rng = random.Random(seed)
    with db.engine.connect() as connection:
        model = Model(db, connection, attached, rng)
        additions = [model.add_by_api, model.add_by_sql]
        removals = [model.remove_by_api, model.remove_one_row_by_sql, model.move_or_drop_a_node]
        upkeep = [model.build, model.catch_up, model.catch_up, model.kill_a_catch_up]
        for step in rng.choices(
            additions * 3 + removals + upkeep + [model.commit] * 2 + [model.roll_back], k=70
        ):
            step()
            model.check()
