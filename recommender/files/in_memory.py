"""Tables that a program holds: a list of dicts, or a pandas or polars frame.

Neither library is imported. A frame is known by its methods.
"""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from recommender.files.columns import Cell
from recommender.files.source import MemoryTable, PathLike
from recommender.model.inputs.frames import is_empty, plain_value
from recommender.model.messages.errors import InputError, quoted

# A path, a list of dicts, or a data frame, which has no type that can be named here.
TableLike = Any


def as_tables(given: TableLike, name: str) -> list[PathLike]:
    """One table or several. Messages call those from memory by the argument's `name`."""
    if given is None:
        return []
    if _is_a_path(given) or _is_a_frame(given) or not _is_a_list(given):
        return [as_table(given, name)]
    items = list(given)
    if items and all(map(_is_a_row, items)):
        return [as_table(items, name)]
    numbered = (f"{name} {number}" if number > 1 else name for number in range(1, len(items) + 1))
    return list(map(as_table, items, numbered))


def as_table(given: TableLike, name: str) -> PathLike:
    """A path stays as it is. A table is copied, so later changes to it have no effect."""
    if _is_a_path(given):
        path: PathLike = given
        return path
    headers, rows = _of_a_frame(given) if _is_a_frame(given) else _of_dicts(given, name)
    cells = [list(map(str, headers)), *([_cell(value) for value in row] for row in rows)]
    return MemoryTable(name, json.dumps(cells).encode(), rows=cells)


def _is_a_path(given: object) -> bool:
    return isinstance(given, str | os.PathLike)


def _is_a_frame(given: object) -> bool:
    return hasattr(given, "columns") and any(hasattr(given, m) for m in ("itertuples", "iter_rows"))


def _is_a_list(given: object) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, Mapping | bytes)


def _is_a_row(given: object) -> bool:
    """A dict, or a database's row."""
    return hasattr(given, "keys") and not _is_a_frame(given)


def _of_a_frame(frame: Any) -> tuple[Sequence[object], Iterable[Sequence[object]]]:
    if hasattr(frame, "iter_rows"):
        return frame.columns, frame.iter_rows()
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    return list(frame.columns), frame.itertuples(index=False, name=None)


def _of_dicts(given: Any, name: str) -> tuple[Sequence[object], Iterable[Sequence[object]]]:
    items: list[Any] = list(given) if _is_a_list(given) else [None]
    if not all(map(_is_a_row, items)):
        message = f"{quoted(given)} is no table. Give a path, a list of dicts, or a data frame."
        raise InputError(message, field=name.split()[0], code="unreadable_value")
    rows = [dict(item) for item in items]
    headers = list(dict.fromkeys(header for row in rows for header in row))
    return headers, (list(map(row.get, headers)) for row in rows)


def _cell(value: object) -> Cell:
    """As a workbook's cell. A whole number stays text, since an article number may be long."""
    if type(value) is str:
        return value.encode(errors="replace").decode()
    value = plain_value(value)
    if is_empty(value):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float | Decimal):
        return float(value) if abs(float(value)) != float("inf") else str(value)
    if isinstance(value, date):
        return value.isoformat()
    return "; ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
