"""Tables and filters that would go wrong unseen are refused, with advice that leads somewhere safe."""

import pytest

import weakdom_index as wd


def test_a_table_of_apache_age_even_by_generated_columns(postgres):
    """Domains stand in for the extension's two types."""
    postgres.run(
        "CREATE SCHEMA ag_catalog",
        "CREATE DOMAIN ag_catalog.graphid AS oid",
        "CREATE DOMAIN ag_catalog.agtype AS jsonb",
        "CREATE TABLE knows (id ag_catalog.graphid, start_id ag_catalog.graphid, end_id ag_catalog.graphid, "
        "properties ag_catalog.agtype, s bigint GENERATED ALWAYS AS (start_id::bigint) STORED, "
        "t bigint GENERATED ALWAYS AS (end_id::bigint) STORED)",
        "CREATE TABLE mine (id ag_catalog.graphid, s bigint, t bigint)",
    )
    for ends in ("start_id", "end_id"), ("s", "t"):
        with pytest.raises(wd.InputError, match=r"Apache AGE.*`sync`") as caught:
            postgres.store.attach("g", "knows", *ends)
        assert "generated" not in str(caught.value)
    assert postgres.store.attach("g", "mine", "s", "t").keys == "int"


def test_an_empty_hypertable(postgres):
    """A view stands in for TimescaleDB's own list."""
    postgres.run(
        "CREATE TABLE e (s integer, t integer)",
        "CREATE TABLE plain (s integer, t integer)",
        "CREATE SCHEMA timescaledb_information",
        "CREATE VIEW timescaledb_information.hypertables AS "
        "SELECT 'public'::name AS hypertable_schema, 'e'::name AS hypertable_name",
    )
    with pytest.raises(wd.InputError, match=r"hypertable.*`sync`"):
        postgres.store.attach("g", "e", "s", "t")
    assert postgres.store.attach("g", "plain", "s", "t").keys == "int"


@pytest.mark.parametrize(
    ("column_type", "value"),
    [
        ("timestamp", "> now()"),
        ("timestamp", ">= 2030-01-01"),
        ("date", "<2030-01-01"),
        ("time", "!= 12:00"),
        ("integer", "> 3"),
        ("numeric", "not null"),
        ("boolean", "IS TRUE"),
    ],
)
def test_a_value_that_the_column_cannot_hold(db, column_type, value):
    db.run(f"CREATE TABLE e (s integer, t integer, until {column_type})")
    with pytest.raises(wd.InputError, match="`where`"):
        db.store.attach("g", "e", "s", "t", where={"until": [None, value]})
    assert list(db.store) == []


def test_values_that_it_can(db):
    db.run("CREATE TABLE e (s integer, t integer, until timestamp, sign text)")
    db.run("INSERT INTO e VALUES (1, 2, '9999-12-31 00:00:00', '>='), (2, 3, 'infinity', '>=')")
    where = {"until": [None, "9999-12-31 00:00:00", "infinity"], "sign": ">="}
    assert db.store.attach("g", "e", "s", "t", where=where).reaches(1, 3)


def test_text_that_sqlite_does_hold_in_a_column_of_times(sqlite):
    sqlite.run(
        "CREATE TABLE e (s integer, t integer, until timestamp)", "INSERT INTO e VALUES (1, 2, 'never')"
    )
    assert sqlite.store.attach("g", "e", "s", "t", where={"until": "never"}).reaches(1, 2)
    sqlite.run("DELETE FROM e")
    assert sqlite.store.repair("g").roots() == set()
