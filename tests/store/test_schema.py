import os
import re
import subprocess
import sys
import textwrap
import tomllib
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

import weakdom_index as wd
from weakdom_index.store.backend import NAMES, backend_named
from weakdom_index.store.rendering import templates
from weakdom_index.store.rendering.templates import blocks
from weakdom_index.store.schema import formats

ROOT = Path(__file__).parents[2]


def alembic(*arguments, cwd=ROOT, **environment):
    command = [sys.executable, "-m", "alembic", *arguments]
    done = subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_listed_revisions_are_the_ones_on_disk():
    scripts = ScriptDirectory.from_config(Config(ROOT / "alembic.ini"))
    assert tuple(script.revision for script in scripts.walk_revisions())[::-1] == formats.REVISIONS


@pytest.mark.filterwarnings("ignore:Computed default")
def test_migrations_and_declared_tables_agree(db):
    alembic("upgrade", "head", WEAKDOM_DB=db.url)
    declared = backend_named(db.engine.dialect.name).schema.declare()
    with db.engine.connect() as connection:
        context = MigrationContext.configure(
            connection, opts={"version_table": formats.VERSION_TABLE, "compare_server_default": True}
        )
        assert compare_metadata(context, declared) == []
        for table in declared.tables.values():
            found = sa.inspect(connection).get_pk_constraint(table.name)["constrained_columns"]
            assert found == [column.name for column in table.primary_key]


def test_plain_alembic_makes_a_schema_that_works(db):
    alembic("upgrade", "head", WEAKDOM_DB=db.url)
    assert db.value("SELECT version_num FROM weakdom_version") == formats.REVISIONS[-1]
    assert db.store.create("g", [(1, 2)], build={}).reaches(1, 2)


def test_every_object_of_ours_is_named_weakdom(db):
    db.store.create("own", [(1, 2)], build={})
    db.attach_links([(1, 2)]).build()
    names = db.run(
        "SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace "
        "UNION SELECT proname FROM pg_proc "
        "WHERE pronamespace = 'public'::regnamespace UNION SELECT tgname FROM pg_trigger"
        if db.postgres
        else "SELECT name FROM sqlite_master WHERE name NOT LIKE 'sqlite%'"
    )
    assert {name for (name,) in names if not name.startswith("weakdom_")} == {
        "link",
        "link_parent",
        "link_child",
    }


def test_processes_that_start_at_once_share_one_schema(db):
    script = (
        "import sys, alembic.command, weakdom_index as wd; store = wd.connect(sys.argv[1]); "
        "print(flush=True); input();"
        "store.create(sys.argv[2], [(1, 2)])"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    processes = [subprocess.Popen([sys.executable, "-c", script, db.url, name], **pipes) for name in "abc"]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        process.stdin.write(b"\n")
        process.stdin.flush()
    for process in processes:
        process.communicate(timeout=120)
    assert [process.returncode for process in processes] == [0, 0, 0]
    assert list(db.store) == ["a", "b", "c"]


def test_newer_format_is_refused(db):
    db.store.create("g", [(1, 2)])
    db.run("UPDATE weakdom_version SET version_num = '9999'")
    for use in (db.store.upgrade, lambda: db.store["g"], lambda: db.store.create("h")):
        with pytest.raises(wd.StoreError, match="newer release"):
            use()


def test_looking_creates_nothing(db, tmp_path):
    assert list(db.store) == []
    with pytest.raises(wd.GraphNotFound):
        db.store["g"]
    assert list(tmp_path.iterdir()) == []
    assert sa.inspect(db.engine).get_table_names() == []


def test_host_project_autogenerates_nothing_about_our_tables(db, tmp_path):
    alembic("init", "revisions", cwd=tmp_path)
    (tmp_path / "revisions/env.py").write_text(
        textwrap.dedent("""
            import os, sqlalchemy as sa, weakdom_index as wd
            from alembic import context

            metadata = sa.MetaData()
            key = sa.Column("id", sa.Integer, primary_key=True)
            sa.Table("folder", metadata, key, sa.Column("up", sa.Integer))
            with sa.create_engine(os.environ["HOST_DB"]).begin() as connection:
                context.configure(connection, target_metadata=metadata, include_object=wd.include_object)
                context.run_migrations()
        """)
    )
    db.store.create("own", [(1, 2)], build={})
    alembic("revision", "--autogenerate", cwd=tmp_path, HOST_DB=db.url)
    (revision,) = (path.read_text() for path in tmp_path.glob("revisions/versions/*.py"))
    assert "folder" in revision
    assert "weakdom" not in revision
    alembic("upgrade", "head", cwd=tmp_path, HOST_DB=db.url)
    db.store.attach("folders", "folder", "up", "id").build()
    assert "No new upgrade operations" in alembic("check", cwd=tmp_path, HOST_DB=db.url)


def test_our_tables_may_live_in_an_oddly_named_schema(postgres):
    postgres.run("""CREATE SCHEMA "it's:100%$body$" """)
    store = wd.connect(
        postgres.make_engine(connect_args={"options": """-c search_path="it's:100%$body$" """})
    )
    store.create("g", [(1, 2)], build={}).add_edges([(2, 3)])
    assert postgres.value("""SELECT "it's:100%$body$".weakdom_reaches('g', 1, 3)""") is True


def test_sql_is_used_only_from_its_own_folder_or_a_higher_one():
    """As import-linter sees to for the Python beside it."""
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]["contracts"]
    (layers,) = (each["layers"] for each in contracts if each.get("containers") == ["weakdom_index.store"])
    height = {name: -place for place, layer in enumerate(layers) for name in layer.split(" | ")}
    store = ROOT / "weakdom_index/store"
    shared = [path for path in store.glob("*/*.*") if path.parent.name in height.keys() - NAMES]
    folder_of = {path.stem: path.parent.name for path in shared if path.suffix == ".sql"}
    uses = {
        (path.relative_to(store).parts[0], folder_of[name])
        for path in shared
        for name in re.findall(r'"(\w+)\.\w+"', path.read_text())
        # These deal with the blocks of all folders.
        if name in folder_of and path.name not in ("statements.py", "templates.py", "inventory.py")
    }
    assert len(uses) > 10
    assert [(user, used) for user, used in uses if user != used and height[user] <= height[used]] == []


def test_sql_is_laid_out_for_a_reader():
    for path in ROOT.glob("weakdom_index/store/**/*.sql"):
        assert max(map(len, path.read_text().splitlines())) <= 110, path


def test_two_blocks_of_one_name_are_an_error(tmp_path, monkeypatch):
    for folder in "queries", "sqlite":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "some.sql").write_text("-- name: twice\nSELECT 1;\n")
    monkeypatch.setattr(templates, "_STORE", tmp_path)
    assert list(blocks.__wrapped__("postgresql")) == ["some.twice"]
    with pytest.raises(ValueError, match=r"two blocks are called some\.twice"):
        blocks.__wrapped__("sqlite")


def shared_files(pattern):
    store = ROOT / "weakdom_index/store"
    return [path for path in store.rglob(pattern) if path.relative_to(store).parts[0] not in NAMES]


def test_shared_code_names_no_block_that_only_one_database_has():
    one, other = (set(blocks(name)) for name in NAMES)
    named = {
        name
        for path in shared_files("*.py") + shared_files("*.sql")
        for name in re.findall(r'"(\w+\.\w+)"', path.read_text())
    }
    assert len(named & one & other) > 50
    assert named & (one ^ other) == set()


def test_shared_code_never_asks_which_database_it_is_on():
    """The list of backends names them, and so does the reading of a URL."""
    asks = re.compile(r"""["'](sqlite|postgres(ql)?)["']|(dialect|backend)\.name (==|!=|is )""")
    assert {path.name for path in shared_files("*.py") if asks.search(path.read_text())} == {
        "backend.py",
        "engines.py",
    }
