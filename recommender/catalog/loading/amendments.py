"""A catalogue's changes to, and notes on, some of its order codes."""

from collections.abc import Mapping

import numpy as np

from recommender.catalog.arrays import (
    Indices,
    assign,
    fill_missing,
    matching,
    repeated,
    unknown_like,
)
from recommender.catalog.codes.spellings import SPELLINGS, filled
from recommender.catalog.columns import Columns
from recommender.catalog.loading.conditions import meeting
from recommender.catalog.manifest import Amendment, Manifest, spec_named, typed_cells
from recommender.files.columns import ColumnSpec
from recommender.model.messages.errors import InputError, did_you_mean

_NEVER_BLANK = ("part", "kind", "method", "maker")


def amend(
    parts: Columns, amendment: Amendment, manifest: Manifest, specs: Mapping[str, ColumnSpec]
) -> None:
    matches = meeting(parts, amendment.where, specs)
    if amendment.combines:
        chosen = [matching(parts, {o: _coded_choices(o, manifest)}) for o in amendment.combines]
        matches &= np.sum(chosen, axis=0) > 1
    rows = np.flatnonzero(matches)
    if not len(rows):
        raise InputError(
            f"{amendment.where} matches no part. Correct it.", field="where", code="unknown_name"
        )
    for name, value in typed_cells(amendment.set, specs).items():
        assign(parts, name, rows, repeated(value, 1))
    for name, other in amendment.take.items():
        _take(parts, rows, name, other, amendment, specs)
    for name in amendment.blank:
        if spec_named(name, specs).name in _NEVER_BLANK:
            raise InputError("is what the part is known by, and can't be blank.", field=name)
        if name in parts:
            parts[name][rows] = unknown_like(parts[name], 1)
    for template in amendment.also_written:
        fill_missing(parts, SPELLINGS, "")
        for row in rows.tolist():
            cells = {name: column.item(row) for name, column in parts.items()}
            parts[SPELLINGS][row] += f"\n{filled(template, cells)}"
    if amendment.note:
        fill_missing(parts, "note", "")
        parts["note"][rows] += f"\n{amendment.note}"


def _take(
    parts: Columns,
    rows: Indices,
    name: str,
    other: str,
    amendment: Amendment,
    specs: Mapping[str, ColumnSpec],
) -> None:
    """Fills a column from another, where that has a figure. Of several, it takes the least."""
    sorts = {(spec.type, spec.unit) for spec in (spec_named(name, specs), spec_named(other, specs))}
    needed = {other, *amendment.key} if amendment.like else {other}
    if len(sorts) > 1 or specs[name].type != "number" or not parts.keys() >= needed:
        message = (
            f"can't be taken from {other}. Name a number column of the tables, in the same unit."
        )
        raise InputError(message, field=name)
    values = parts[other][rows]
    if amendment.like:
        keys = list(zip(*(parts[column].tolist() for column in amendment.key), strict=True))
        least: dict[tuple[object, ...], float] = {}
        for row in np.flatnonzero(meeting(parts, amendment.like, specs)):
            least[keys[row]] = np.fmin(parts[other][row], least.get(keys[row], np.nan))
        values = np.array([least.get(keys[row], np.nan) for row in rows])
    assign(parts, name, rows[~np.isnan(values)], values[~np.isnan(values)])


def _coded_choices(option: str, manifest: Manifest) -> list[str]:
    if option not in manifest.options:
        hint = did_you_mean(option, manifest.options, "Declare it under [[options]].")
        raise InputError(f"{option} is not an option.{hint}", field="combines", code="unknown_name")
    return [choice.name for choice in manifest.options[option] if choice.code]
