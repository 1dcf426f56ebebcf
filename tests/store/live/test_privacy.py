"""Our tables show no more than the user's do."""

import pytest
import sqlalchemy as sa

import weakdom_index as wd

from .support import CUT, CYCLE, READER, assert_answers, assert_exact, built, built_chain, make_chain, run

OPEN_DEFAULTS = [
    f"ALTER DEFAULT PRIVILEGES GRANT ALL ON {kind} TO {{}}" for kind in ("TABLES", "SEQUENCES", "FUNCTIONS")
]
GRANTS = (
    "SELECT relname, privilege_type FROM pg_class, aclexplode(relacl) "
    "WHERE starts_with(relname, 'weakdom_') AND grantee <> relowner"
)


def exposure(db):
    return [line for line in db.store.status("g").advice if "our tables" in line]


def test_open_default_grants_are_not_inherited(postgres):
    postgres.role(*OPEN_DEFAULTS)
    built_chain(postgres)
    assert postgres.run(GRANTS) == [("weakdom_touched", "SELECT")]
    assert not postgres.value(
        f"SELECT has_function_privilege('{postgres.roles[0]}', 'weakdom_log_own()', 'EXECUTE')"
    )
    assert exposure(postgres) == []
    postgres.run("DROP TABLE weakdom_label CASCADE")
    postgres.store.repair_all()
    assert postgres.run(GRANTS) == [("weakdom_touched", "SELECT")]


def test_status_names_the_roles_that_may_write_or_see_too_much(postgres):
    built_chain(postgres)
    postgres.role(READER)
    assert exposure(postgres) == []
    postgres.role("GRANT UPDATE ON weakdom_label TO {}")
    postgres.run("ALTER TABLE e ENABLE ROW LEVEL SECURITY")
    reader, writer = postgres.roles
    assert [line.split(" may ")[0] for line in exposure(postgres)] == [writer, reader]


@pytest.mark.parametrize("table", ["e", "weakdom_label"])
def test_coordinates_show_no_key_that_row_security_hides(postgres, table):
    built_chain(postgres)
    reader = postgres.role(READER, "GRANT SELECT ON weakdom_coordinates TO {}")
    assert run(reader, "SELECT count(*) FROM weakdom_coordinates") == [(8,)]
    postgres.run(f"ALTER TABLE {table} ENABLE ROW LEVEL SECURITY")
    assert run(reader, "SELECT count(*) FROM weakdom_coordinates") == [(0,)]


def test_reader_under_row_security_gets_the_answers_of_its_own_rows(postgres):
    built_chain(postgres)
    reader = postgres.role(READER)
    postgres.run("ALTER TABLE e ENABLE ROW LEVEL SECURITY", "CREATE POLICY most ON e USING (s <> 4)")
    assert_answers(wd.connect(reader)["g"], run(reader, "SELECT s, t FROM e"))
    assert run(reader, "SELECT weakdom_reaches('g', 1, 8)") == [(False,)]


@pytest.fixture
def owner(postgres):
    """A role that is no superuser, may create a schema, and owns the table e."""
    make_chain(postgres)
    name = postgres.value("SELECT current_database()")
    return postgres.role(f"GRANT CREATE ON DATABASE {name} TO {{}}", "ALTER TABLE e OWNER TO {}")


def test_schema_of_our_own_needs_no_superuser_and_grants_nothing(postgres, owner):
    stranger = postgres.role(
        *(grant.replace("GRANT", f"FOR ROLE {postgres.roles[0]} GRANT") for grant in OPEN_DEFAULTS),
        "ALTER DEFAULT PRIVILEGES FOR ROLE " + postgres.roles[0] + " GRANT ALL ON SCHEMAS TO {}",
        "GRANT SELECT, INSERT, DELETE ON e TO {}",
    )
    store = wd.connect(owner, schema="our own")
    graph = built(store, guard_cycles=True)
    assert postgres.run(GRANTS) == []
    assert postgres.run(
        "SELECT relnamespace::regnamespace::text FROM pg_class WHERE starts_with(relname, 'weakdom_') UNION "
        "SELECT pronamespace::regnamespace::text FROM pg_proc WHERE starts_with(proname, 'weakdom_')"
    ) == [('"our own"',)]
    with pytest.raises(sa.exc.ProgrammingError, match="permission denied for schema"):
        run(stranger, """SELECT "our own".weakdom_reaches('g', 1, 8)""")
    with pytest.raises(sa.exc.IntegrityError):
        run(stranger, CYCLE)
    run(stranger, CUT)
    assert_exact(postgres, graph)
    assert run(owner, """SELECT "our own".weakdom_reaches('g', 1, 4)""") == [(True,)]
    assert (list(store), list(postgres.store)) == (["g"], [])


def test_schema_of_our_own_holds_imports_and_can_be_dropped_whole(postgres, owner):
    store = wd.connect(owner, schema="weakdom")
    imported = store.create("imported", [(1, 2)], build={"effort": "fast"})
    imported.add_edges([(2, 3)])
    assert imported.load().reaches(1, 3)
    built(store)
    assert store.repair("g").build(effort="fast").problems == ()
    store.upgrade()
    store.drop("imported")
    run(owner, "DROP SCHEMA weakdom CASCADE", CUT)
    assert_exact(postgres, built(store))


def test_schema_that_an_administrator_made_for_us(postgres):
    make_chain(postgres)
    role = postgres.role("CREATE SCHEMA weakdom AUTHORIZATION {}", "GRANT SELECT, TRIGGER ON e TO {}")
    store = wd.connect(role, schema="weakdom")
    graph = built(store)
    postgres.run(CUT)
    assert_exact(postgres, graph)
    store.drop("g")
    assert postgres.run("SELECT tgname FROM pg_trigger WHERE tgrelid = 'e'::regclass") == []
