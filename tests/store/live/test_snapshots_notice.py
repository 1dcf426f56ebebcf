"""A snapshot never takes itself for current after a write, whatever the log has made of that write."""

import pytest
import sqlalchemy as sa

import weakdom_index as wd
from weakdom_index.store.rendering import tuning

from .support import CUT, built_chain

MANY = f"INSERT INTO e SELECT 9, n FROM generate_series(10, {10 + tuning.MOST_LOGGED_ROWS}) n"


def test_a_write_that_follows_a_reset_in_its_transaction(postgres):
    built_chain(postgres)
    with postgres.engine.connect() as connection:
        connection.exec_driver_sql(MANY)
        snapshot = wd.connect(connection)["g"].load()
        assert snapshot.reaches(3, 5) and snapshot.is_current()
        connection.exec_driver_sql(CUT)
        assert not snapshot.is_current()
        connection.commit()
        assert not snapshot.refresh().reaches(3, 5, missing_ok=True)


@pytest.mark.parametrize("odd", ["a\tb", "a\nb", "\x01", 'a"\\'])
@pytest.mark.parametrize("has_kinds", [False, True])
def test_keys_with_control_characters(db, odd, has_kinds):
    db.run("CREATE TABLE e (tenant text, s text, t text)", "INSERT INTO e VALUES ('k', 'x', 'y')")
    ends = (
        wd.Link("e", "s", "t", kinds=("k", "k"))
        if has_kinds
        else wd.Link("e", ("tenant", "s"), ("tenant", "t"))
    )
    stored = db.store.attach("g", [ends])
    stored.build()
    snapshot = stored.load()
    for write, below in (
        ("INSERT INTO e VALUES ('k', 'y', :odd)", {"y", odd}),
        ("DELETE FROM e WHERE t = :odd", {"y"}),
    ):
        with db.engine.begin() as connection:
            connection.execute(sa.text(write), {"odd": odd})
        snapshot = snapshot.refresh()
        assert (
            snapshot.descendants(("k", "x"))
            == stored.descendants(("k", "x"))
            == {("k", end) for end in below}
        )
        assert stored.status().stale and stored.verify() == []
