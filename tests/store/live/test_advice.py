"""Advice helps, and a likely mistake gets a warning."""

import warnings

import pytest

SOURCE, TARGET = ("a_kind", "a_id"), ("b_kind", "b_id")


@pytest.fixture
def tuples(db):
    db.run(
        "CREATE TABLE e (a_kind text, a_id integer, b_kind text, b_id integer)",
        "INSERT INTO e VALUES ('group', 1, 'user', 2), (NULL, NULL, 'group', 1)",
    )
    return db.store.attach("g", "e", SOURCE, TARGET)


def test_index_is_advised_on_the_whole_of_a_tuple_key(db, tuples):
    advice = tuples.status().advice
    assert [line.split(";")[0] for line in advice] == [
        "no index of 'e' starts with 'a_kind', 'a_id'",
        "no index of 'e' starts with 'b_kind', 'b_id'",
    ]
    db.run("CREATE INDEX a ON e (a_kind, a_id)", "CREATE INDEX b ON e (b_kind, b_id)")
    assert tuples.build(effort="fast").advice == ()


def test_end_that_is_partly_null_is_warned_of(db, tuples):
    with warnings.catch_warnings(action="error"):
        tuples.build(effort="fast")
    db.run("INSERT INTO e VALUES ('group', 1, 'user', NULL)")
    with pytest.warns(UserWarning, match="NULL in only part of .'b_kind', 'b_id'.") as caught:
        tuples.build(effort="fast")
    assert [warning.filename for warning in caught] == [__file__]


def test_json_array_as_a_key_is_warned_of(db):
    db.run(
        "CREATE TABLE e (s text, t text)", """INSERT INTO e VALUES ('[draft]', 'a'), ('["a", "b"]', 'c')"""
    )
    with pytest.warns(UserWarning, match="a row for each edge"):
        db.store.attach("g", "e", "s", "t").build(effort="fast")
    db.run("DELETE FROM e WHERE t = 'c'")
    with warnings.catch_warnings(action="error"):
        db.store["g"].build(effort="fast")
