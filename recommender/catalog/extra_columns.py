"""The columns of a shop's own, such as a link, that a caller asks to have with each kit."""

from collections.abc import Iterable, Sequence

import numpy as np

from recommender.catalog.columns import Columns
from recommender.files.columns import Column
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.table import Table
from recommender.model.messages.errors import InputError, did_you_mean, quoted

EXTRA = "extra: "  # starts such a column's key, which no rule can read


def extra_names(given: Iterable[str] | str | None) -> tuple[str, ...]:
    names = [given] if isinstance(given, str) or not isinstance(given or (), Iterable) else given
    found = tuple(names or ())
    if not all(isinstance(name, str) and name.strip() for name in found):
        raise InputError(
            'must list headers, as in ["url"].', field="extra", code="unreadable_value"
        )
    return found


def extra_columns(table: Table) -> dict[str, Column]:
    """By the name that each was asked for by, whatever its case."""
    by_header = {_folded(column.header): column for column in table.columns}
    asked = table.source.hints.extra
    return {name: by_header[_folded(name)] for name in asked if _folded(name) in by_header}


def as_text(columns: dict[str, Column]) -> Columns:
    return {
        EXTRA + name: np.array(list(map(cell_text, column.cells)), object)[column.codes]
        for name, column in columns.items()
    }


def require_extra_columns(names: Sequence[str], tables: Sequence[Table]) -> None:
    found = {name for table in tables for name in extra_columns(table)}
    for name in (name for name in names if name not in found):
        headers = {column.header for table in tables for column in table.columns}
        hint = did_you_mean(name, headers, "Name a header of one of your catalogues.")
        message = f"no catalogue has a column {quoted(name)}.{hint}"
        raise InputError(message, field="extra", code="unknown_name")


def _folded(header: str) -> str:
    return " ".join(header.casefold().split())
