"""From what the user names to a SQLAlchemy engine."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy import URL, Engine

from ...errors import InputError
from . import drivers

_DIALECTS = ("sqlite", "postgresql")
_SQLITE_WAIT_SECONDS = 60


def parse(target: object) -> URL:
    if isinstance(target, URL):
        return target
    if not isinstance(target, str | os.PathLike):
        raise InputError(
            f"cannot connect to a {type(target).__name__}; pass a URL, a file name, or a synchronous "
            "Engine or Connection, such as session.connection(); for asyncio, use weakdom_index.aio.connect"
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


def make_engine(url: URL, is_async: bool = False) -> Engine:
    """With ``is_async``, it is the Engine inside an AsyncEngine."""
    if url.drivername in ("postgres", "postgresql"):
        url = url.set(drivername="postgresql+psycopg")
    elif url.drivername == "sqlite" and is_async:
        url = url.set(drivername="sqlite+aiosqlite")
    check_dialect(url.get_backend_name())
    try:
        _check_driver(url, is_async)
        if url.get_backend_name() == "sqlite":
            return _sqlite_engine(url, is_async)
        # Prepared statements outlive a transaction, which a pooler may not allow.
        arguments = {"prepare_threshold": None} if url.get_driver_name() == "psycopg" else {}
        return _create(
            url, is_async, isolation_level="AUTOCOMMIT", pool_pre_ping=True, connect_args=arguments
        )
    except (ImportError, sa.exc.ArgumentError) as error:
        cause = str(error).partition("\n")[0]
        raise InputError(
            f"cannot use this {url.drivername} URL ({cause}); check it, or install the driver"
        ) from None


def _check_driver(url: URL, is_async: bool) -> None:
    dialect, mend = url.get_dialect(), f"connect with {url.get_backend_name()}:// instead"
    if is_async and not dialect.get_async_dialect_cls(url).is_async:
        raise InputError(f"{url.drivername} is not asynchronous; {mend}")
    if dialect.is_async and not is_async:
        raise InputError(f"{url.drivername} is asynchronous; {mend}, or use weakdom_index.aio.connect")


def _create(url: URL, is_async: bool, **options: Any) -> Engine:
    if not is_async:
        return sa.create_engine(url, **options)
    from sqlalchemy.ext.asyncio import create_async_engine  # it needs greenlet, which is optional

    return create_async_engine(url, **options).sync_engine


def _sqlite_engine(url: URL, is_async: bool) -> Engine:
    file = sqlite_file(url)
    waiting = {} if "timeout" in url.query else {"timeout": _SQLITE_WAIT_SECONDS}
    pool = {"poolclass": sa.StaticPool} if file is None else {}
    engine = _create(url, is_async, connect_args={"check_same_thread": False, **waiting}, **pool)
    drivers.on_sqlite_connect(engine, lambda: _immutable_uri(file))
    return engine


def _immutable_uri(file: Path | None) -> str | None:
    """A reader in WAL mode must make two files beside the database, unless told that nobody writes."""
    if file is None or not is_in_read_only_folder(file) or os.path.exists(f"{file}-wal"):
        return None
    return f"{file.absolute().as_uri()}?immutable=1"
