"""A part's replacements, and how each differs."""

from collections.abc import Iterator

import numpy as np

from recommender.catalog.arrays import Indices, matching
from recommender.engine.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.lookup.parts import price_of_one
from recommender.model.duty import BORE_TOLERANCE, Duty
from recommender.model.errors import InputError
from recommender.model.lookups import (
    Difference,
    Equivalent,
    Equivalents,
)
from recommender.model.numbers import figure
from recommender.search.best_kit import kit_for

_COMPARED = (
    *("head_diameter", "ring_width", "housing_width", "length", "centre_height", "tilt", "mass"),
    *("price", "static_rating", "dynamic_rating", "ultimate_load"),
)
_LOST = ("maintenance_free", "stainless", "sealed")
_RATINGS_DIFFER = (
    "Makers define ratings differently, so a higher figure need not be a stronger part."
)
_GIVE_A_DUTY = "Give a duty to judge each part by its own maker's method."


def equivalents(engine: Engine, row: int, duty: Duty | None) -> Equivalents:
    catalog = engine.catalog
    original = _compared(engine, row)
    conditions = duty and Conditions.of(duty, "check")
    found = []
    for other in _same_interface(engine, row).tolist():
        figures = _compared(engine, other)
        found.append(
            Equivalent(
                part=catalog.names[other],
                maker=catalog.cell("maker", other),
                differences=[
                    Difference(
                        name=name,
                        title=catalog.specs[name].title,
                        unit=catalog.specs[name].unit,
                        original=original[name],
                        value=figures[name],
                    )
                    for name in _COMPARED
                    if figures[name] != original[name]
                ],
                cautions=list(_cautions(engine, row, other, original, figures)),
                kit=engine.judge(conditions, kit_for(engine, conditions, other))
                if conditions
                else None,
            )
        )
    found.sort(
        key=lambda one: ("pass", "unverified", "fail").index(one.kit.verdict) if one.kit else 0
    )
    notes = [
        _RATINGS_DIFFER if duty else f"{_RATINGS_DIFFER} {_GIVE_A_DUTY}",
        *engine.prices.notes(),
    ]
    return Equivalents(part=catalog.names[row], original=original, equivalents=found, notes=notes)


def _compared(engine: Engine, row: int) -> dict[str, float | None]:
    cells = {name: engine.catalog.cell(name, row) for name in _COMPARED}
    width = engine.catalog.cell("overall_width", row) or cells["ring_width"]
    return cells | {"price": price_of_one(engine, row), "ring_width": width}


def _same_interface(engine: Engine, row: int) -> Indices:
    """Parts with this bore, thread, hand and gender, and no option that this one lacks."""
    catalog = engine.catalog
    shared = [
        "kind",
        "bore",
        *["thread", "hand", "gender"] * (catalog.cell("kind", row) == "rod-end"),
    ]
    cells = {name: catalog.cell(name, row) for name in shared}
    if missing := [name for name, cell in cells.items() if cell is None]:
        message = f"{catalog.names[row]} has no {missing[0]} to match. Add it to its table."
        raise InputError(message, field="part")
    bore = {"from": cells["bore"] - BORE_TOLERANCE, "to": cells["bore"] + BORE_TOLERANCE}
    options = {
        "stud": catalog.cell("stud", row),
        "seal_option": [0.0, catalog.cell("seal_option", row)],
        "ring_option": ["none", catalog.cell("ring_option", row)],
        "clearance": ["normal", catalog.cell("clearance", row)],
    }
    rows = np.flatnonzero(matching(catalog.columns, cells | {"bore": bore} | options))
    rows = rows[rows != row]
    keys = (catalog.name_rank, catalog.columns["plainness"], catalog.columns["mass"])
    ordered: Indices = rows[np.lexsort([key[rows] for key in keys])]
    return ordered


def _cautions(
    engine: Engine, row: int, other: int, old: dict[str, float | None], new: dict[str, float | None]
) -> Iterator[str]:
    cell = engine.catalog.cell
    is_bearing = cell("kind", row) == "bearing"
    for name, sign, words in (
        (
            "head_diameter",
            1,
            "outer ring is {} mm larger"
            if is_bearing
            else "head is {} mm larger and may bind in the bracket",
        ),
        ("head_diameter", -1, "outer ring is {} mm smaller" if is_bearing else ""),
        ("ring_width", 1, "{} mm wider"),
        ("tilt", -1, "{}° less tilt"),
    ):
        before, after = old[name], new[name]
        if words and before is not None and after is not None and (after - before) * sign > 0:
            yield words.format(figure(abs(after - before)))
    for name in _LOST:
        if cell(name, row) and not cell(name, other):
            yield f"not {engine.catalog.specs[name].title.lower()}"
