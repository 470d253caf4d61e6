"""Noting which files are read, so that a report can name exactly what it rests on."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import PurePath

_Noted = list[tuple[str, str]]
_noted: ContextVar[_Noted | None] = ContextVar("noted", default=None)


@contextmanager
def noting_files() -> Iterator[_Noted]:
    """Gives the path and the digest of each file that is read within it."""
    noted: _Noted = []
    before = _noted.set(noted)
    try:
        yield noted
    finally:
        _noted.reset(before)
        if (outer := _noted.get()) is not None:
            outer += noted


def note_file(path: str, data: bytes) -> None:
    if (noted := _noted.get()) is not None:
        noted.append((path, digest_of(data)))


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def bare_name(path: str) -> str:
    """A result must not show where a server keeps its files."""
    return PurePath(path).name.encode(errors="replace").decode()[:1000]
