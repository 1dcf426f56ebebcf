"""The results of a real graph database go into sync, in each form that the manual shows."""

from contextlib import closing

import ladybug
import pytest

import weakdom_index as wd

EDGES = "MATCH (a:N) OPTIONAL MATCH (a)-[:E]->(b:N) RETURN a.id AS source, b.id AS target"
FORMS = {
    "arrow": lambda result: result.get_as_arrow(),
    "pandas": lambda result: wd.read(result.get_as_df(), source="source", target="target"),
}


@pytest.fixture
def cypher(tmp_path):
    with (
        closing(ladybug.Database(tmp_path / "g.lbug")) as database,
        ladybug.Connection(database) as connection,
    ):
        connection.execute("CREATE NODE TABLE N (id INT64 PRIMARY KEY); CREATE REL TABLE E (FROM N TO N)")
        yield connection.execute


@pytest.mark.parametrize("form", FORMS)
def test_integer_keys_parallel_edges_a_lone_node_and_no_rows(sqlite, cypher, form):
    stored = sqlite.store.create("g")
    cypher("CREATE (a:N {id: 1})-[:E]->(b:N {id: 2}), (a)-[:E]->(b), (:N {id: 3})")
    assert stored.sync(FORMS[form](cypher(EDGES))) == (1, 0)
    assert (stored.keys, stored.roots(), stored.descendants(1)) == ("int", {1, 3}, {2})
    cypher("MATCH (a:N) DETACH DELETE a")
    assert stored.sync(FORMS[form](cypher(EDGES))) == (0, 1)
    assert stored.roots() == set()
