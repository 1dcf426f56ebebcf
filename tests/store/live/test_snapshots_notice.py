"""A snapshot never takes itself for current after a write, whatever the log has made of that write."""

import pytest

import weakdom_index as wd
from weakdom_index.store.rendering import tuning

from .support import CUT, built_chain

MANY = f"INSERT INTO e SELECT 9, n FROM generate_series(10, {10 + tuning.MOST_LOGGED_ROWS}) n"


@pytest.mark.parametrize("reset", [[MANY], ["TRUNCATE e", "INSERT INTO e VALUES (3, 4), (4, 5)"]])
def test_a_write_that_follows_a_reset_in_its_transaction(postgres, reset):
    built_chain(postgres)
    with postgres.engine.connect() as connection:
        for statement in reset:
            connection.exec_driver_sql(statement)
        snapshot = wd.connect(connection)["g"].load()
        assert snapshot.reaches(3, 5) and snapshot.is_current()
        connection.exec_driver_sql(CUT)
        assert not snapshot.is_current()
        connection.commit()
        assert not snapshot.refresh().reaches(3, 5, missing_ok=True)
