"""From what the user names to a SQLAlchemy engine."""

import os
import re
from contextlib import suppress
from typing import Any

import sqlalchemy as sa
from sqlalchemy import URL, Engine

from ...errors import InputError
from ..backend import backend_named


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


def make_engine(url: URL, is_async: bool = False) -> Engine:
    """With ``is_async``, it is the Engine inside an AsyncEngine."""
    if url.drivername == "postgres":  # as hosting services spell it
        url = url.set(drivername="postgresql")
    sessions = backend_named(url.get_backend_name()).sessions
    url = sessions.with_driver(url, is_async)
    try:
        _check_driver(url, is_async)
        return sessions.make_engine(url, is_async)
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


def create(url: URL, is_async: bool, **options: Any) -> Engine:
    if not is_async:
        return sa.create_engine(url, **options)
    from sqlalchemy.ext.asyncio import create_async_engine  # it needs greenlet, which is optional

    return create_async_engine(url, **options).sync_engine
