"""Which data an engine holds, and whether its files have changed since."""

from datetime import date
from typing import TypeGuard

from recommender.engine.setup import Inputs, ReadyEngine, set_up
from recommender.files.digests import digest_of
from recommender.files.source import Source, UploadedFile
from recommender.model.messages.errors import InputError
from recommender.model.version import VERSION

_LENGTH = 16


def data_version(inputs: Inputs, ready: ReadyEngine) -> str:
    """The release stands for the built-in files. Where the user's files lie does not count."""
    prices, hints = ready.engine.prices, inputs.hints
    settings = (
        *(inputs.builtin, sorted(hints.columns.items()), hints.skip_bad_rows, hints.extra),
        *(sorted(inputs.rates.items()), prices.as_of if prices.has_dates else None),
        [(t.columns, t.constants) for t in (*inputs.catalogs, *inputs.prices) if _has_hints(t)],
    )
    return digest_of(ascii((VERSION, ready.files, settings)).encode())[:_LENGTH]


def _has_hints(table: object) -> TypeGuard[UploadedFile]:
    return isinstance(table, UploadedFile) and bool(table.columns or table.constants)


def paths_read(inputs: Inputs, ready: ReadyEngine) -> list[str]:
    in_memory = {t.name for t in (*inputs.catalogs, *inputs.prices) if isinstance(t, UploadedFile)}
    return [path for path, _ in ready.read if path not in in_memory]


def refreshed(inputs: Inputs, ready: ReadyEngine) -> ReadyEngine:
    """`ready` itself, unless a file or the day has changed. New prices reload no catalogue."""
    digests, prices = dict(ready.read), ready.engine.prices
    paths = paths_read(inputs, ready)
    changed = {path for path in paths if digest_of(Source.read(path).data) != digests[path]}
    if not changed.isdisjoint(path for path, _ in ready.unpriced.read):
        return set_up(inputs)
    is_another_day = prices.has_dates and prices.as_of != (inputs.hints.as_of or date.today())
    if not (changed or is_another_day):
        return ready
    fresh = set_up(inputs, ready.unpriced)
    for before, now in zip(prices.tables, fresh.engine.prices.tables, strict=True):
        if len(before.rows) and not len(now.rows):
            message = "has lost all of its rows, as if it were only half written. Write it again."
            raise InputError(message, place=now.source.name, code="unreadable_file")
    return fresh
