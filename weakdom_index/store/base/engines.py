"""From what the user names to a SQLAlchemy engine."""

import os
import re
import sqlite3
from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy import URL, Engine

from ...errors import InputError

_DIALECTS = ("sqlite", "postgresql")
_SQLITE_WAIT_SECONDS = 60
_SQLITE_CACHE_KILOBYTES = 32_000


def parse(target: object) -> URL:
    if isinstance(target, URL):
        return target
    if not isinstance(target, str | os.PathLike):
        raise InputError(
            f"cannot connect to a {type(target).__name__}; pass a URL, a file name, or a synchronous "
            "Engine or Connection, such as session.connection()"
        )
    text = os.fspath(target)
    if text and not re.search(r"://|password=|^\w\w+:.*@", text):
        return URL.create("sqlite", database=text if text == ":memory:" else os.path.abspath(text))
    with suppress(sa.exc.ArgumentError, ValueError):
        url = sa.make_url(text)
        if "@" not in (url.host or ""):
            return url
    # The text is not repeated, as it may hold a password.
    raise InputError(
        "the database is neither a file name nor a valid URL; "
        "write postgresql://USER:PASSWORD@HOST:PORT/NAME, with any @ in the password as %40"
    )


def check_dialect(name: str) -> None:
    if name not in _DIALECTS:
        raise InputError(f"{name} databases are not supported; use SQLite or PostgreSQL")


def sqlite_file(url: URL) -> Path | None:
    name = url.database or ""
    if url.get_backend_name() != "sqlite" or url.query.get("mode") == "memory":
        return None
    if url.query.get("uri"):
        name = name.removeprefix("file:")
    return None if name in ("", ":memory:") else Path(name)


def is_in_read_only_folder(file: Path | None) -> bool:
    return file is not None and os.path.exists(file) and not os.access(file.parent, os.W_OK)


def make_engine(url: URL) -> Engine:
    if url.drivername in ("postgres", "postgresql"):
        url = url.set(drivername="postgresql+psycopg")
    check_dialect(url.get_backend_name())
    try:
        if url.get_dialect().is_async:
            raise InputError(
                f"{url.drivername} is asynchronous; connect with {url.get_backend_name()}:// instead"
            )
        if url.get_backend_name() == "sqlite":
            return _sqlite_engine(url)
        # Prepared statements outlive a transaction, which a pooler may not allow.
        arguments = {"prepare_threshold": None} if url.get_driver_name() == "psycopg" else {}
        return sa.create_engine(url, isolation_level="AUTOCOMMIT", pool_pre_ping=True, connect_args=arguments)
    except (ImportError, sa.exc.ArgumentError) as error:
        cause = str(error).partition("\n")[0]
        raise InputError(
            f"cannot use this {url.drivername} URL ({cause}); check it, or install the driver"
        ) from None


def _sqlite_engine(url: URL) -> Engine:
    file = sqlite_file(url)
    waiting = {} if "timeout" in url.query else {"timeout": _SQLITE_WAIT_SECONDS}
    pool = {"poolclass": sa.StaticPool} if file is None else {}
    engine = sa.create_engine(url, connect_args={"check_same_thread": False, **waiting}, **pool)

    @sa.event.listens_for(engine, "do_connect")
    def connect(dialect: Any, _: Any, arguments: list[Any], options: dict[str, Any]) -> Any:
        driver = dialect.loaded_dbapi.connect(*arguments, **options)
        try:
            driver.execute(f"PRAGMA cache_size = -{_SQLITE_CACHE_KILOBYTES}")
        except sqlite3.OperationalError:
            driver.close()
            if file is None or not is_in_read_only_folder(file) or os.path.exists(f"{file}-wal"):
                raise
            # A reader in WAL mode must make two files beside the database, unless told that nobody writes.
            return dialect.loaded_dbapi.connect(
                f"{file.absolute().as_uri()}?immutable=1", **options | {"uri": True}
            )
        return driver

    return engine
