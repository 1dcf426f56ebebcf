"""One Django project in this process, with the app "shop" on both databases."""

import random

import django
import networkx as nx
import pytest
from django.conf import settings
from django.core.management import call_command
from django.db import connections, transaction

from ..databases import postgres_sandbox
from .projects import database_settings


class Router:
    """Sends every query to the database under test."""

    alias = None

    def db_for_read(self, model, **hints):
        return Router.alias

    db_for_write = db_for_read


# Models are imported when tests are collected. The fixture below says where the databases are.
settings.configure(
    INSTALLED_APPS=["weakdom_index.django", "tests.django.shop"],
    DATABASES={
        "default": {},
        "sqlite": {"ENGINE": "django.db.backends.sqlite3"},
        "postgres": {"ENGINE": "django.db.backends.postgresql"},
    },
    DATABASE_ROUTERS=[Router()],
    DEFAULT_AUTO_FIELD="django.db.models.BigAutoField",
    LOGGING_CONFIG=None,
)
django.setup()


@pytest.fixture(scope="session")
def project(server, tmp_path_factory):
    with postgres_sandbox(server) as sandbox:
        urls = {
            "sqlite": f"sqlite:///{tmp_path_factory.mktemp('django') / 'shop.db'}",
            "postgres": sandbox.url,
        }
        for alias, url in urls.items():
            connections[alias].settings_dict.update(database_settings(url))
            call_command("migrate", database=alias, run_syncdb=True, verbosity=0)
        yield urls
        connections.close_all()


@pytest.fixture(params=["sqlite", "postgres"])
def routed(request, project, monkeypatch):
    monkeypatch.setattr(Router, "alias", request.param)
    return request.param


@pytest.fixture
def alias(routed):
    """Each database in turn, in a transaction that is rolled back, as in Django's TestCase."""
    with transaction.atomic(routed):
        yield routed
        transaction.set_rollback(True, routed)


@pytest.fixture
def committing(routed):
    """Each database in turn, flushed afterwards, as in Django's TransactionTestCase."""
    yield routed
    call_command("flush", database=routed, interactive=False, verbosity=0)


@pytest.fixture
def folders(alias):
    """The graph of a forest of folders with documents. It was built, and has been changed since."""
    from .shop.models import Document, Folder

    rng = random.Random(1)
    parents = {1: None, 2: None} | {node: rng.randint(node // 3, node // 2) for node in range(3, 601)}
    Folder.objects.bulk_create(Folder(node, f"n{node % 7}", parent) for node, parent in parents.items())
    Document.objects.bulk_create(
        Document(number, rng.choice([None, *parents]), rng.randrange(5)) for number in range(1, 901)
    )
    Folder.tree.graph.build(effort="fast")
    for node in (40, 300):
        parents[node] = 3
        Folder.objects.filter(pk=node).update(parent=3)
    graph = nx.DiGraph((parent, node) for node, parent in parents.items() if parent)
    graph.add_nodes_from(parents)
    return graph
