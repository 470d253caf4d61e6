"""Small operations on columns of parts."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recommender.catalog.columns import Columns
from recommender.files.tables.cells import Values

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]


def length(columns: Columns) -> int:
    return len(next(iter(columns.values()), ()))


def repeated(value: object, count: int) -> Values:
    if isinstance(value, float | int):
        return np.full(count, value, float)
    column = np.empty(count, object)
    column.fill(value)
    return column


def unknown_like(column: Values, count: int) -> Values:
    return repeated(None if column.dtype == object else np.nan, count)


def is_missing(column: Values) -> Mask:
    nothing: Any = None
    missing: Mask = np.equal(column, nothing) if column.dtype == object else np.isnan(column)
    return missing


def coded(column: Values) -> tuple[Indices, list[Any]]:
    """Each row's index into the column's distinct values."""
    cells = column.tolist()
    if cells and cells.count(cells[0]) == len(cells):
        return np.zeros(len(cells), np.intp), cells[:1]
    code_of = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
    return np.fromiter(map(code_of.__getitem__, cells), np.intp, len(cells)), list(code_of)


def assign(columns: Columns, name: str, where: Mask | Indices, values: Values) -> None:
    """Sets some rows of a column, which need not exist yet."""
    if name not in columns:
        columns[name] = unknown_like(values, length(columns))
    columns[name][where] = values


def fill_missing(columns: Columns, name: str, value: object) -> None:
    if name in columns:
        columns[name][is_missing(columns[name])] = repeated(value, 1)
    else:
        columns[name] = repeated(value, length(columns))


def stacked(tables: Sequence[Columns], name: str) -> Values:
    """One column of several tables, end to end."""
    model = next(table[name] for table in tables if name in table)
    pieces = [t[name] if name in t else unknown_like(model, length(t)) for t in tables]
    return pieces[0] if len(pieces) == 1 else np.concatenate(pieces)


def names_in(tables: Sequence[Columns]) -> list[str]:
    return list(dict.fromkeys(name for table in tables for name in table))


def matching(columns: Columns, where: Mapping[str, Any]) -> Mask:
    """Rows at which each named column has the value, one of a list, or is `from` and `to`."""
    mask = np.ones(length(columns), bool)
    for name, wanted in where.items():
        rows = np.flatnonzero(mask)
        cells = columns[name][rows] if name in columns else np.full(len(rows), np.nan)
        if isinstance(wanted, Mapping):
            mask[rows] = (cells >= wanted.get("from", -np.inf)) & (
                cells <= wanted.get("to", np.inf)
            )
        else:
            listed = wanted if isinstance(wanted, list) else [wanted]
            mask[rows] = np.any([cells == one for one in listed], axis=0)
    return mask


def alike_rows(columns: Sequence[Values]) -> Indices:
    """A number for each row, which it shares with the rows that equal it in every column."""
    numbers = first_alike = np.zeros(len(columns[0]), np.intp)
    for column in columns:
        cells = coded(column)[0] if column.dtype == object else column
        if (cells != cells[first_alike]).any():  # most columns tell no more rows apart
            both = numbers * len(cells) + np.unique(cells, return_inverse=True)[1]
            _, firsts, numbers = np.unique(both, return_index=True, return_inverse=True)
            first_alike = firsts[numbers]
    return numbers
