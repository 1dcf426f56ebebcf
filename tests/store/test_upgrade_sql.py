"""Users' views, policies and printed statements outlive an upgrade. The databases are in released/."""

import json
from collections import Counter
from itertools import pairwise
from uuid import UUID

import networkx as nx
import pytest
import sqlalchemy as sa

from .released.opening import RELEASES, Upgraded
from .released.questions import LIMIT, MAX_DEPTH, OFFSET, SOURCE, TARGET, answers


def flat(value):
    """The parts of a row or a key, spelled alike whichever database gave them."""
    if isinstance(value, str) and value.startswith("["):
        value = json.loads(value)
    if isinstance(value, tuple | list | sa.Row):
        # A listing gives the id of a kind as text.
        value = [str(item) if before == "group" else item for before, item in pairwise([None, *value])]
        return tuple(part for item in value for part in flat(item))
    return (value.hex if isinstance(value, UUID) else value,)


def assert_rows(found, expected, *context):
    assert Counter(map(flat, found)) == Counter(map(flat, expected)), context


def parameter(key):
    return json.dumps(key) if isinstance(key, tuple) else key.hex if isinstance(key, UUID) else key


def ask(connection, question, sql, source, target):
    values = {"source": parameter(source), "target": parameter(target)}
    listed = json.dumps([source if isinstance(source, tuple) else parameter(source)], default=bytes.hex)
    if question == "page":
        values = {"starts": listed, "limit": LIMIT, "offset": OFFSET}
        return [row[1:] for row in connection.execute(sa.text(sql), values)]
    if connection.dialect.name == "postgresql":
        return connection.execute(sa.text(sql), values)
    if question == "closure":
        values["source"] = listed
    return connection.exec_driver_sql(sql, values)


def assert_statements(old, name, statements, max_depth, stage):
    keys, graph = old.keys(name), old.expected(name)
    if name == "decimals":  # the functions take and give a numeric key as text
        keys, graph = {number: str(number) for number in keys}, nx.relabel_nodes(graph, str)
    with old.reader.connect() as connection:
        for source, target in (SOURCE, TARGET), (3, 11), (5, 10):
            expected = answers(graph, keys, keys[source], keys[target], max_depth)
            for question, sql in statements.items():
                rows = ask(connection, question, sql, keys[source], keys[target])
                assert_rows(rows, expected[question], stage, name, question, source, max_depth)


def assert_views_and_policies(old):
    names = [name for name, facts in old.graphs.items() if "views" in facts]
    for stage in old.stages(names):
        for name in names:
            keys, facts = old.keys(name), old.graphs[name]
            expected = answers(old.expected(name), keys, keys[SOURCE], keys[TARGET])
            with old.reader.connect() as connection:
                for view, question in facts["views"].items():
                    rows = connection.exec_driver_sql(f"SELECT * FROM {view}")
                    assert_rows(rows, expected[question], stage, view)
                for table in facts.get("policies", ()):
                    rows = connection.exec_driver_sql(f"SELECT part_1 FROM {table}")
                    assert_rows(rows, expected["below"], stage, table)


@pytest.mark.parametrize("release", RELEASES)
def test_views_and_policies_stay_exact(db, release):
    assert_views_and_policies(Upgraded(db, release))


@pytest.mark.parametrize("release", RELEASES)
def test_views_and_policies_stay_exact_after_an_administrator_upgrades(postgres, release):
    assert_views_and_policies(Upgraded(postgres, release, by_owner=False))


def test_a_view_and_a_policy_over_our_view_survive(db):
    old = Upgraded(db, "0003")
    with old.reader.connect() as connection:
        drawn = connection.exec_driver_sql("SELECT node, x0, x1 FROM drawn WHERE graph = 'plain'")
        assert sorted(map(list, drawn)) == old.graphs["plain"]["coordinates"]
        if db.postgres:
            shown = connection.exec_driver_sql("SELECT part_1 FROM drawn_only")
            assert_rows(shown, old.expected("plain"))


@pytest.mark.parametrize("release", RELEASES)
def test_printed_statements_stay_exact(db, release):
    old = Upgraded(db, release)
    for stage in old.stages(old.graphs):
        for name, facts in old.graphs.items():
            assert_statements(old, name, facts["statements"], None, stage)
            assert_statements(old, name, facts.get("limited statements", {}), MAX_DEPTH, stage)
