"""Expanding a catalogue's options into its real order codes."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask, assign, is_missing, length, repeated
from recommender.catalog.columns import Columns
from recommender.catalog.loading.conditions import meeting
from recommender.catalog.manifest import Choice, Manifest, spec_named, typed_cells
from recommender.files.columns import ColumnSpec
from recommender.files.tables.cells import Values
from recommender.model.limits import PARTS
from recommender.model.messages.errors import InputError, did_you_mean

_ONE_OPTION = 100  # so that fewer options count before the order of their choices
_SLOT = re.compile(r"\{(\w+)\}")
_NO_CHOICE = -1  # as an index, it picks the empty code that follows the choices
# For each option, the indices of the choices that a row is offered.
_Profile = tuple[tuple[int, ...], ...]


class _Effect(NamedTuple):
    """The table rows on which a choice is offered, and what it makes of their columns."""

    offered: Mask
    replaced: Columns
    added: Columns


def expand(
    base: Columns,
    table_of_row: Indices,
    manifest: Manifest,
    specs: Mapping[str, ColumnSpec],
    read_file: Callable[[str], Columns],
) -> Columns:
    """A row for each order code."""
    options = manifest.options
    _check_references(manifest)
    effects = {
        option: [_effect(base, option, choice, specs, read_file) for choice in choices]
        for option, choices in options.items()
    }
    rows_of: dict[_Profile, list[int]] = defaultdict(list)
    for row, table in enumerate(table_of_row.tolist()):
        rows_of[_profile(row, manifest.tables[table].options, effects)].append(row)
    if sum(math.prod(map(len, p)) * len(rows) for p, rows in rows_of.items()) > PARTS:
        raise InputError(
            f"its options make more than {PARTS:,} parts. Remove some.", code="too_large"
        )
    solved = [(rows, _combinations(profile, options)) for profile, rows in rows_of.items()]
    origin = np.concatenate([np.repeat(rows, len(found)) for rows, found in solved])
    picks = np.concatenate([np.tile(found, (len(rows), 1)) for rows, found in solved])

    parts = {name: column[origin] for name, column in base.items()}
    parts["plainness"] += np.where(picks > 0, _ONE_OPTION + picks, 0).sum(axis=1)
    codes: Columns = {}
    for (option, choices), picked in zip(options.items(), picks.T, strict=True):
        codes[option] = np.array([*(choice.code for choice in choices), ""], object)[picked]
        for index, effect in enumerate(effects[option]):
            chosen = np.flatnonzero(picked == index)
            for name, values in effect.replaced.items():
                assign(parts, name, chosen, values[origin[chosen]])
            for name, values in effect.added.items():
                parts[name][chosen] += values[origin[chosen]]
    for number, table_entry in enumerate(manifest.tables):
        mine = np.flatnonzero(table_of_row[origin] == number)
        template = table_entry.designation or "{part}" + "".join(
            f"{{{option}}}" for option in table_entry.options
        )
        parts["part"][mine] = _designations(template, mine, codes, base, origin)
    return parts


def _profile(row: int, own_options: list[str], effects: Mapping[str, list[_Effect]]) -> _Profile:
    """`own_options` are those of the row's table."""
    profile = []
    for option, of_choices in effects.items():
        offered: tuple[int, ...] = ()
        if option in own_options:
            offered = tuple(i for i, effect in enumerate(of_choices) if effect.offered[row])
        profile.append(offered or (_NO_CHOICE,))
    return tuple(profile)


def _check_references(manifest: Manifest) -> None:
    options = manifest.options
    excluded = [pair for cs in options.values() for c in cs for pair in c.not_with.items()]
    for option in [o for table in manifest.tables for o in table.options] + list(dict(excluded)):
        if option not in options:
            hint = did_you_mean(option, options, "Declare it under [[options]].")
            raise InputError(f"there is no such option.{hint}", field=option, code="unknown_name")
    for option, name in excluded:
        if name not in (names := [choice.name for choice in options[option]]):
            raise InputError(
                f"has no choice {name}. Use one of {', '.join(names)}.",
                field=option,
                code="unknown_name",
            )


def _effect(
    base: Columns,
    option: str,
    choice: Choice,
    specs: Mapping[str, ColumnSpec],
    read_file: Callable[[str], Columns],
) -> _Effect:
    count = length(base)
    offered = meeting(base, choice.where, specs)
    cells = typed_cells({option: choice.name, **choice.set}, specs)
    replaced = {name: repeated(value, count) for name, value in cells.items()}
    for name, other in choice.take.items():
        if other not in base or spec_named(name, specs).type != specs[other].type:
            raise InputError(f"no table has a column {other} of its type. Add it.", field=name)
        replaced[name] = base[other]
        offered &= ~is_missing(base[other])
    if choice.file:
        joined, own = read_file(choice.file), base | replaced
        for name in (*choice.key, *choice.add):
            if name not in joined or name not in own:
                raise InputError(
                    f"must be in {choice.file} and in the tables.",
                    field=name,
                    code="missing",
                )
        keys = zip(*(joined[name].tolist() for name in choice.key), strict=True)
        row_of = {key: row for row, key in enumerate(keys)}
        own_keys = zip(*(own[name].tolist() for name in choice.key), strict=True)
        rows = np.array([row_of.get(key, -1) for key in own_keys])
        offered &= rows >= 0
        replaced |= {name: cells[rows] for name, cells in joined.items() if name not in choice.key}
    added = {name: replaced.pop(name) for name in choice.add if name in replaced}
    if any(name not in base or base[name].dtype == object for name in added):
        raise InputError("may name only number columns of the tables.", field="add")
    return _Effect(offered, replaced, added)


def _combinations(profile: _Profile, options: Mapping[str, list[Choice]]) -> Indices:
    """Each valid combination, as an index into each option's choices, or `_NO_CHOICE`."""
    from constraint import Problem

    problem = Problem()
    for option, domain in zip(options, profile, strict=True):
        problem.addVariable(option, list(domain))
    for option, choices in options.items():
        for index, choice in enumerate(choices):
            for other, name in choice.not_with.items():
                barred = (index, [c.name for c in options[other]].index(name))
                problem.addConstraint(partial(_is_not, barred), (option, other))
    found = sorted([solution[option] for option in options] for solution in problem.getSolutions())
    return np.array(found, np.intp).reshape(-1, len(options))


def _is_not(barred: tuple[int, int], one: int, other: int) -> bool:
    return (one, other) != barred


def _designations(
    template: str, rows: Indices, codes: Columns, base: Columns, origin: Indices
) -> Values:
    names = repeated("", len(rows))
    for position, piece in enumerate(_SLOT.split(template)):
        if position % 2 == 0:
            names = names + piece if piece else names
        elif piece in codes:
            names = names + codes[piece][rows]
        elif piece in base:
            cells = [f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in base[piece]]
            names = names + np.array(cells, object)[origin[rows]]
        else:
            message = f"{{{piece}}} is not an option or a column. Correct it."
            raise InputError(message, field="designation", code="unknown_name")
    return names
