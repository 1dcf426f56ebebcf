"""Filling a database as a user would, and saving it. This runs under the release that is being recorded."""

import json
import lzma
import re
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

import sqlalchemy as sa
from questions import SOURCE, TARGET, expressions
from tables import DAG, KEYS, NUMBERS, READER, TREE, parts

from tests.databases import BINARIES, Sandbox, postgres_sandbox, postgres_server

HERE = Path(__file__).parent


def add_attached(db, case):
    for table in case.tables:
        if table.schema:
            db.run(f"CREATE SCHEMA {table.schema}", f"GRANT USAGE ON SCHEMA {table.schema} TO PUBLIC")
        table.create(db.engine, checkfirst=True)
    if case.table_options:
        db.run(
            f"CREATE TABLE {case.name}_low PARTITION OF {case.name} FOR VALUES FROM (0) TO (8)",
            f"CREATE TABLE {case.name}_rest PARTITION OF {case.name} DEFAULT",
        )
    with db.engine.begin() as connection:
        for edge in TREE if case.is_tree else DAG:
            connection.execute(case.insert(*edge))
        if case.left_out:
            connection.execute(case.insert(2, 7).values(case.left_out))
    stored = case.attach(db.store)
    if case.state != "unbuilt":
        stored.build()
    if case.state == "pending":
        with db.engine.begin() as connection:
            for statement in case.cut(5, 10), case.link(2, 6), case.insert(9, 14):
                connection.execute(statement)


def add_created(db, keys, state):
    """Returns the graph's nodes and edges, as numbers. Some of the nodes have no edge."""
    key, nodes, edges = KEYS[keys][0], list(range(1, 14)), DAG
    stored = db.store.create(f"own_{keys}", [(key(u), key(v)) for u, v in edges])
    stored.add_nodes([key(13)])
    if state != "unbuilt":
        stored.build()
    if state == "pending":
        stored.remove_edges([(key(5), key(10))])
        stored.add_edges([(key(9), key(14))])
        stored.add_nodes([key(15)])
        nodes, edges = [*nodes, 14, 15], [edge for edge in edges if edge != (5, 10)] + [(9, 14)]
    return {"keys": keys, "nodes": nodes, "edges": edges}


def add_keys(db, keys, name, copies=1):
    """A table with rows for each number, which stands for the user's documents."""
    columns = [sa.Column(f"part_{place}", kind) for place, kind in enumerate(KEYS[keys][1], 1)]
    table = sa.Table(name, sa.MetaData(), sa.Column("number", sa.Integer, primary_key=True), *columns)
    table.create(db.engine)
    with db.engine.begin() as connection:
        rows = [parts(KEYS[keys][0](number)) for number in NUMBERS] * copies
        connection.execute(table.insert().values([(n, *row) for n, row in enumerate(rows, 1)]))
    return table


def compiled(db, clause):
    return str(clause.compile(db.engine, compile_kwargs={"literal_binds": True})).replace("%%", "%")


def literal(key):
    """As the public functions take it."""
    return f"'{json.dumps(key) if isinstance(key, tuple) else key}'"


def add_views(db, name, keys, questions=None, makers=(expressions,)):
    """Returns the question that each view answers."""
    sql, key = db.store[name].sql, KEYS[keys][0]
    documents = add_keys(db, keys, f"{name}_document")
    asked = {question: make for maker in makers for question, make in maker(sql, key, documents).items()}
    texts = {(question, "expression"): compiled(db, asked[question]()) for question in questions or asked}
    if db.postgres:
        for question, text in sql.statements().items():
            text = text.replace(":source", literal(key(SOURCE))).replace(":target", literal(key(TARGET)))
            texts[question, "function"] = text
    db.run(*(f"CREATE VIEW {name}_{question}_by_{how} AS {text}" for (question, how), text in texts.items()))
    return {f"{name}_{question}_by_{how}": question for question, how in texts}


def add_policies(db, name, keys):
    """Returns tables that show just the rows whose key SOURCE reaches."""
    sql, start = db.store[name].sql, KEYS[keys][0](SOURCE)
    names = [f"{name}_policy_{place}" for place in range(4)]
    tables = [add_keys(db, keys, table) for table in names]
    arguments = f"'{name}', {compiled(db, sa.literal(start))}"
    conditions = [
        f"weakdom_reaches({arguments}, part_1)",
        f"part_1 IN (SELECT node FROM weakdom_descendants({arguments}, true))",
        compiled(db, sql.reaches(start, tables[2].c.part_1)),
        compiled(db, tables[3].c.part_1.in_(sql.descendants(start, include_self=True))),
    ]
    for table, condition in zip(names, conditions, strict=True):
        db.run(
            f"ALTER TABLE {table} ENABLE ROW LEVEL SECURITY",
            f"CREATE POLICY below ON {table} USING ({condition})",
        )
    return names


def add_reader(db):
    """A role with the manual's grants for queries, which may read all that is the user's."""
    db.roles.append(READER)
    theirs = db.run(
        "SELECT CAST(CAST(oid AS regclass) AS text) FROM pg_class WHERE relkind IN ('r', 'p', 'v') "
        "AND CAST(CAST(relnamespace AS regnamespace) AS text) IN ('public', 'app') AND relname !~ '^weakdom_'"
    )
    ours = [f"weakdom_{name}" for name in ("version", "graph", "build", "label", "change", "edge", "node")]
    names = ", ".join(ours + [name for (name,) in theirs])
    db.run(f"CREATE ROLE {READER}", f"GRANT SELECT ON {names} TO {READER}")


def add_reports(db, graphs):
    """Adds to each graph's facts what the release said of it."""
    for name, facts in graphs.items():
        facts["status"] = vars(db.store[name].status())
        facts["coordinates"] = sorted(
            db.run(f"SELECT node, x0, x1 FROM weakdom_coordinates WHERE graph = '{name}'")
        )
        facts["statements"] = db.store[name].sql.statements()


def save(name, fill, after_restore=lambda db: []):
    """``fill`` returns each graph's facts. ``after_restore`` returns statements to end the dump with."""

    def write(kind, content, graphs):
        text = json.dumps({"content": content, "graphs": graphs}, default=str)
        (HERE / f"{name}_{kind}.json.xz").write_bytes(lzma.compress(text.encode()))

    with tempfile.TemporaryDirectory() as folder, Sandbox(f"sqlite:///{folder}/old.db") as db:
        graphs = fill(db)
        # The file itself, since a dump would renumber the rows of sqlite_master, on which trust depends.
        with closing(sqlite3.connect(f"{folder}/old.db")) as plain:
            write("sqlite", plain.serialize().decode("latin-1"), graphs)
    with postgres_server() as server, postgres_sandbox(server) as db:
        graphs = fill(db)
        add_reader(db)
        dumped = subprocess.check_output([BINARIES / "pg_dump", "--no-owner", db.libpq_url], text=True)
        script = re.sub(r"(?m)^\\(un)?restrict .*$", "", dumped)
        write("postgresql", script + "".join(f"{sql};\n" for sql in after_restore(db)), graphs)
