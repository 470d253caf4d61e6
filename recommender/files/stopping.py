"""Giving up work once nobody waits for it."""

from collections.abc import Callable
from contextvars import ContextVar

is_abandoned: ContextVar[Callable[[], bool]] = ContextVar("is_abandoned", default=lambda: False)


class AbandonedError(Exception):
    """It is no `InputError`, so that no reader tries again another way."""


def stop_if_abandoned() -> None:
    if is_abandoned.get()():
        raise AbandonedError
