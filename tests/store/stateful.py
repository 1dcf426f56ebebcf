"""What can befall any attached graph on a live database, as steps for the stateful tests."""

import warnings
from contextlib import suppress

import sqlalchemy as sa

import weakdom_index as wd

from .live.support import alone, run, session, ways_to_lose_an_object
from .patches.support import killed_at


class LiveModel:
    """A model gives ``attach``, ``move_by_sql`` and ``check``, and sends its writes through ``write``."""

    def __init__(self, db, rng):
        self.db, self.rng, self.serial = db, rng, 0
        self.has_lost_an_object, self.old_snapshot = False, None
        self.writers = [db.engine]
        if db.postgres:
            self.writers += [
                db.make_engine(isolation_level="REPEATABLE READ"),
                db.make_engine(isolation_level="SERIALIZABLE"),
                db.role("GRANT pg_read_all_data, pg_write_all_data TO {}"),
                session(db, "TimeZone=Asia/Tokyo", "DateStyle=ISO,DMY", "enable_indexscan=off"),
            ]

    def name(self):
        self.serial += 1
        return f"n{self.serial}"

    def write(self, statement):
        """In a session of any kind, or in the transaction that is waiting with an old snapshot."""
        if self.old_snapshot is not None:
            with self.old_snapshot as connection, suppress(sa.exc.OperationalError):
                self.old_snapshot = None
                connection.exec_driver_sql(statement)
                connection.commit()
                return
        self.patiently(lambda: run(self.rng.choice(self.writers), statement))

    def reader(self):
        """The graph, as a session of any kind sees it."""
        engine = self.rng.choice(self.writers)
        return self.stored if engine is self.db.engine else wd.connect(engine)["g"]

    def patiently(self, call):
        """An error is allowed if it names the mend, or status does for a lost object, and the mend works."""
        try:
            return call()
        except (wd.StoreError, sa.exc.DBAPIError) as error:
            assert "weakdom repair" in str(error) or self.has_lost_an_object
            self.repair()
            return call()

    def repair(self):
        with warnings.catch_warnings(action="ignore" if self.has_lost_an_object else "error"):
            self.db.store.repair_all()
        self.stored = self.attach() if self.has_lost_an_object else self.db.store["g"]
        if not self.db.postgres:
            self.db.engine.dispose()  # its connections keep the old triggers until they next read

    def build(self):
        assert not self.patiently(lambda: self.stored.build(effort="fast")).stale

    def catch_up(self):
        assert not self.patiently(lambda: self.stored.catch_up()).stale

    def kill_a_catch_up(self):
        self.move_by_sql()
        with killed_at(self.rng.randrange(15, 35)):
            self.catch_up()

    def attach_under_an_old_snapshot(self):
        self.db.store.drop("g")
        if self.db.postgres:
            self.old_snapshot = self.rng.choice(self.writers[1:3]).connect()
            self.old_snapshot.exec_driver_sql("SELECT 1")
        self.stored = self.attach()
        self.build()
        self.move_by_sql()
        if self.old_snapshot is not None:
            self.old_snapshot = self.old_snapshot.close()

    def vacuum(self):
        alone(self.db, "VACUUM FULL weakdom_change, weakdom_label" if self.db.postgres else "VACUUM")

    def add_or_drop_a_second_graph(self):
        if "other" in self.db.store:
            self.db.store.drop("other")
        else:
            self.db.run(f"CREATE TABLE {(table := self.name())} (s integer, t integer UNIQUE)")
            self.db.insert(table, [(1, 2), (2, 3)])
            self.db.store.attach("other", table, "s", "t").build(effort="fast")

    def lose_an_object(self):
        self.build()
        losses = ways_to_lose_an_object(self.db)
        kind = self.rng.choice(sorted({loss.split()[1] for loss in losses}))
        self.db.run(self.rng.choice([loss for loss in losses if loss.split()[1] == kind]))
        self.has_lost_an_object = True
        self.move_by_sql()
        self.check()
        self.repair()
        self.has_lost_an_object = False

    def live_steps(self):
        return [
            self.attach_under_an_old_snapshot,
            self.vacuum,
            *[self.catch_up, self.kill_a_catch_up] * 3,
            self.add_or_drop_a_second_graph,
            self.lose_an_object,
        ]
