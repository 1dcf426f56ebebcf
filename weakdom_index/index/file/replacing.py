"""Replaces a file in one step, by writing a draft beside it and renaming that.

A writer holds a lock on its draft, which the system releases if the writer is killed. So a draft without a
lock has been abandoned, and the next writer in that folder removes it.
"""

import os
import secrets
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_DRAFTS = f".weakdom-{'[0-9a-f]' * 16}.tmp"
_ACCESS_LIST = "system.posix_acl_access"


def replace_file(target: Path, pieces: Iterable[bytes | memoryview]) -> None:
    _remove_abandoned_drafts(target.parent)
    with _new_draft(target.parent) as (draft, file):
        with file:  # Windows cannot rename an open file.
            if target.exists():
                _copy_access(target, file.fileno())
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    with suppress(OSError), _opened(target.parent) as folder:  # Some systems cannot sync a folder.
        os.fsync(folder)


@contextmanager
def _new_draft(folder: Path) -> Iterator[tuple[Path, BinaryIO]]:
    """An empty draft, which stays locked after its file is closed, and is removed unless it is renamed."""
    while True:
        draft = folder / f".weakdom-{secrets.token_hex(8)}.tmp"
        with ExitStack() as stack:
            stack.callback(_remove, draft)
            file = stack.enter_context(draft.open("xb"))
            if _lock(file.fileno(), as_writer=True):
                stack.callback(os.close, os.dup(file.fileno()))
            if draft.exists():  # Until it was locked, another writer could take it for abandoned.
                yield draft, file
                return


def _remove_abandoned_drafts(folder: Path) -> None:
    for draft in folder.glob(_DRAFTS):
        with suppress(OSError):
            if draft.is_file():
                with _opened(draft) as descriptor:
                    if _lock(descriptor, as_writer=False):
                        draft.unlink()


def _lock(descriptor: int, as_writer: bool) -> bool:
    """Whether the lock was taken. Only a writer waits for it. Without locks, no draft is ever removed."""
    if sys.platform != "win32":
        import fcntl

        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX if as_writer else fcntl.LOCK_SH | fcntl.LOCK_NB)
            return True
    return False


def _copy_access(old: Path, new: int) -> None:
    """Keep the permissions, and as far as we are allowed to, the group, the access list and the owner.

    ``new`` is a descriptor, since whoever else may write to the folder could swap a name for a link.
    """
    if sys.platform != "win32":
        status = old.stat()
        with suppress(OSError):
            os.chown(new, -1, status.st_gid)
        if sys.platform == "linux":
            with suppress(OSError):
                os.setxattr(new, _ACCESS_LIST, os.getxattr(old, _ACCESS_LIST))
        os.chmod(new, stat.S_IMODE(status.st_mode))
        with suppress(OSError):
            os.chown(new, status.st_uid, -1)


@contextmanager
def _opened(path: Path) -> Iterator[int]:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def _remove(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()
