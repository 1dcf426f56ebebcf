"""Django's listing, lookup, page, insert and move, beside SQLAlchemy, django-tree-queries and treebeard.

Each package has its own copy of one random tree, with two documents for each folder. The answers must agree.
The column "allowed" is 1.3 times the call through SQLAlchemy, plus 0.5 ms. A second table has tree order, and
totals by subtree.
"""

import argparse
import random
import tempfile
import time
from collections import Counter
from contextlib import ExitStack
from functools import partial

import django
import sqlalchemy as sa
from django.apps import AppConfig
from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction

from tests.databases import postgres_sandbox, postgres_server
from tests.django.projects import database_settings

from ..common.tables import print_table
from ..common.timing import timed

SECONDS_FOR_A_CELL = 2


class Config(AppConfig):
    name, label = "benchmarks.django", "bench"


def random_tree(size, rng):
    """The parent of each node, which is any earlier one, and the size of each node's subtree."""
    parents = {node: rng.randrange(1, node) if node > 1 else None for node in range(1, size + 1)}
    sizes = Counter(dict.fromkeys(parents, 1))
    for node in range(size, 1, -1):
        sizes[parents[node]] += sizes[node]
    return parents, sizes


def load(contestants, parents, rng):
    homes = rng.choices(list(parents), k=2 * len(parents))
    with transaction.atomic(), connection.cursor() as cursor:
        for each in contestants:
            each.load(parents)
            each.documents.objects.bulk_create(each.documents(folder_id=home) for home in homes)
            for statement in connection.ops.sequence_reset_sql(no_style(), [each.folders]):
                cursor.execute(statement)
    call_command("weakdom", "build", verbosity=0)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE" if connection.vendor == "postgresql" else "ANALYZE")


def ask(contestant, call, nodes, clock):
    """The time of one call, and its answer. A write is rolled back, so its commit is not timed."""
    job = partial(getattr(contestant, call), *(contestant.folders.objects.get(pk=node) for node in nodes))
    if call not in ("insert", "move"):
        seconds, answer = timed(job, clock)
        return seconds, answer if call == "lookup" else sorted(row.id for row in answer)
    with transaction.atomic():
        seconds, _ = timed(job, clock)
        transaction.set_rollback(True)
    return seconds, None


def best(contestants, call, nodes, rounds, clock):
    """Each one's least time in milliseconds. They take turns, and a slow one has fewer."""
    times = {each.name: [] for each in contestants if hasattr(each, call)}
    answers = []
    for _ in range(rounds):
        for each in contestants:
            if each.name in times and (
                len(times[each.name]) < 2 or sum(times[each.name]) < SECONDS_FOR_A_CELL
            ):
                seconds, answer = ask(each, call, nodes, clock)
                times[each.name].append(seconds)
                answers.append(answer)
    assert all(answer == answers[0] for answer in answers), f"the answers to {call} differ"
    return {name: 1000 * min(seconds) for name, seconds in times.items()}


def cases(parents, sizes):
    """A title, a call and its nodes."""
    small, middling, large = (
        min(sizes, key=lambda node: abs(sizes[node] - wanted))
        for wanted in (10, len(sizes) // 200, len(sizes) // 4)
    )
    leaf = len(parents)
    for node in (small, middling, large):
        yield f"list {sizes[node] - 1:,} descendants", "listing", [node]
    yield "list a leaf's ancestors", "ancestors", [leaf]
    yield "lookup, yes", "lookup", [1, leaf]
    yield "lookup, no", "lookup", [small, leaf]
    for node in (small, middling, large):
        yield f"page under {sizes[node]:,} folders", "page", [node]
    yield "insert a leaf", "insert", [middling]
    for node in (small, middling):
        # A node with a larger subtree cannot lie below the one that moves.
        larger = [other for other in sizes if sizes[other] > sizes[node] and other != parents[node]]
        yield f"move {sizes[node]:,} folders", "move", [node, larger[-1]]


def whole_trees(sizes, rounds, clock):
    """Rows for a table that compares two recipes of the guide with what they cannot do without."""
    from .recipes import fetched, in_tree_order, totals_by_cte, totals_by_listing

    def row(title, ours, other):
        assert sorted(map(repr, ours())) == sorted(map(repr, other())), f"the answers to {title} differ"
        times = [[timed(job, clock)[0] for job in (ours, other)] for _ in range(rounds)]
        mine, theirs = (1000 * min(column) for column in zip(*times, strict=True))
        return [title, mine, theirs, mine / theirs]

    rows = min(len(sizes), 10_000)
    yield row(
        f"in_tree_order of {rows:,}, against fetching", partial(in_tree_order, rows), partial(fetched, rows)
    )
    for wanted in (10, len(sizes) // 200):
        nodes = sorted(sizes, key=lambda node: abs(sizes[node] - wanted))[:20]
        title = f"totals of 20 subtrees of about {wanted:,}, against a CTE"
        yield row(title, partial(totals_by_listing, nodes), partial(totals_by_cte, nodes))


def run(url, options):
    settings.configure(
        INSTALLED_APPS=["weakdom_index.django", f"{__name__}.Config"],
        DATABASES={"default": database_settings(url)},
        DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    )
    django.setup()
    from .contestants import Alchemy, Ours, Treebeard, TreeQueries  # models need the settings

    call_command("migrate", run_syncdb=True, verbosity=0)
    rng = random.Random(0)
    parents, sizes = random_tree(options.nodes, rng)
    ours, peers = Ours(), [] if options.no_peers else [TreeQueries(), Treebeard()]
    load([ours, *peers], parents, rng)
    clock = time.process_time if options.cpu else time.perf_counter
    engine = sa.create_engine(url, isolation_level="AUTOCOMMIT", poolclass=sa.NullPool)
    with engine.connect() as other:
        contestants = [ours, Alchemy(other), *peers]

        def row(title, call, nodes):
            times = best(contestants, call, nodes, options.rounds, clock)
            allowed = 1.3 * times[Alchemy.name] + 0.5 if Alchemy.name in times else ""
            cells = [times.get(each.name, "") for each in contestants]
            return [title, *cells[:2], allowed, *cells[2:]]

        names = [each.name for each in contestants]
        heads = [f"{connection.display_name}, {options.nodes:,} nodes, ms", *names[:2], "allowed", *names[2:]]
        print_table(heads, (row(*case) for case in cases(parents, sizes)))
    print_table(["recipe, ms", "ours", "the other", "ratio"], whole_trees(sizes, options.rounds, clock))
    connection.close()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", choices=["sqlite", "postgresql"], default="postgresql")
    parser.add_argument("--nodes", type=int, default=200_000)
    parser.add_argument("--rounds", type=int, default=30)
    parser.add_argument("--cpu", action="store_true", help="time this process's CPU, and so no server's")
    parser.add_argument("--no-peers", action="store_true", help="compare only with SQLAlchemy")
    options = parser.parse_args()
    with ExitStack() as stack:
        if options.database == "sqlite":
            url = f"sqlite:///{stack.enter_context(tempfile.TemporaryDirectory())}/trees.db"
        else:
            url = stack.enter_context(
                postgres_sandbox(stack.enter_context(postgres_server(durable=True)))
            ).url
        run(url, options)
