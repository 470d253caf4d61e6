"""Order codes that a user's catalogue shares with a built-in one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from recommender.catalog.arrays import length
from recommender.catalog.codes.order_codes import loose_key
from recommender.catalog.columns import FAMILY_IS_TAKEN, Columns, stored_as
from recommender.catalog.loading.parts import LoadedCatalog
from recommender.model.folding import folded
from recommender.model.messages.errors import InputError, Problem, quoted


def without_users_codes(
    built_in: Sequence[LoadedCatalog], own: Sequence[LoadedCatalog]
) -> tuple[list[LoadedCatalog], list[str]]:
    """The built-in catalogues less each part that the user has too, and the shared codes."""
    wanted = {key for one in built_in for key in one.keys} if own else set()
    rivals: dict[str, list[tuple[Columns, int]]] = {}
    for one in own:
        if wanted.isdisjoint(one.keys):
            continue
        for row, key in enumerate(one.keys):
            if key in wanted:
                rivals.setdefault(key, []).append((one.parts, row))
    if not rivals:
        return list(built_in), []
    kept, shared, problems = [], [], []
    for one in built_in:
        keep = np.ones(len(one.parts["part"]), bool)
        for row, key in enumerate(one.keys):
            maker = one.parts["maker"][row]
            for parts, other in rivals.get(key, ()):
                theirs = loose_key(parts["maker"][other])
                is_same = theirs in map(loose_key, (maker, *one.other_names))
                if not one.parts["is_later"][row] and (is_same or not theirs):
                    problems.append(duplicate(parts, other, one.parts, row))
                keep[row] &= not is_same
                shared.append(parts["part"][other])
        if keep.all():
            kept.append(one)
        else:
            kept.append(
                replace(one, parts={name: cells[keep] for name, cells in one.parts.items()})
            )
    if problems:
        raise InputError(*problems)
    return kept, list(dict.fromkeys(shared))


def duplicate(parts: Columns, row: int, others: Columns, other: int) -> Problem:
    message = f"is also in {_place(others, other)}. Rename or remove one of them."
    return Problem(
        f"{quoted(parts['part'][row])} {message}", place=_place(parts, row), code="duplicate"
    )


def _place(parts: Columns, row: int) -> str:
    return f"{parts['file'][row]}, row {parts['row'][row]:.0f}"


def with_families_taken(one: LoadedCatalog, own: Sequence[LoadedCatalog]) -> LoadedCatalog:
    """Marks the later built-in parts whose family's name means another maker's to the user."""
    users: set[tuple[str, str]] = set()
    for table in own:
        named = table.parts["is_alone"] == 0
        pairs = set(zip(table.parts["family"][named], table.parts["maker"][named], strict=True))
        users |= {(folded(family), loose_key(maker)) for family, maker in pairs}
    maker = loose_key(one.parts["maker"][0]) if length(one.parts) else ""
    names = {family for family, theirs in users if theirs != maker}
    if not names:
        return one
    taken = np.array([folded(family) in names for family in one.parts["family"]], float)
    marks = {stored_as(FAMILY_IS_TAKEN): taken * one.parts["is_later"]}
    return replace(one, parts=one.parts | marks) if taken.any() else one
