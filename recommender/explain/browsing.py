"""Looking parts up without a load: lists, data sheets and replacements."""

import math
from collections.abc import Iterator

import numpy as np

from recommender.catalog.arrays import Indices, matching
from recommender.catalog.catalog import part_key
from recommender.catalog.lookups import facts
from recommender.engine.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.engine.subjects import NO_PART, OneKit
from recommender.model.duty import BORE_TOLERANCE, Duty, PartialDuty
from recommender.model.errors import InputError
from recommender.model.fields import DUTY_FIELDS, LOAD_FIELDS
from recommender.model.lookups import (
    Difference,
    Equivalent,
    Equivalents,
    PartList,
    PartSheet,
    PartSummary,
    Property,
)
from recommender.model.money import as_number
from recommender.model.numbers import figure
from recommender.search.best_kit import kit_for

_NOT_PROPERTIES = {"part", "maker", "kind", "family", "method", "note", "price", "currency"}
_COMPARED = (
    *("head_diameter", "ring_width", "housing_width", "length", "centre_height", "tilt", "mass"),
    *("price", "static_rating", "dynamic_rating", "ultimate_load"),
)
_LOST = ("maintenance_free", "stainless", "sealed")
_RATINGS_DIFFER = (
    "Makers define ratings differently, so a higher figure need not be a stronger part."
)
_GIVE_A_DUTY = "Give a duty to judge each part by its own maker's method."


def _price(engine: Engine, row: int) -> float | None:
    price = engine.prices.unit_prices(1).item(row)
    return None if math.isnan(price) else as_number(round(price))


def _summary(engine: Engine, row: int) -> PartSummary:
    cells = {name: engine.catalog.cell(name, row) for name in PartSummary.model_fields}
    hand = cells["hand"] if cells["thread"] else None
    return PartSummary.model_validate(cells | {"hand": hand, "price": _price(engine, row)})


def part_list(
    engine: Engine, duty: PartialDuty, every_option: bool, search: str, window: slice
) -> PartList:
    """Accessories are listed with no filter at all, or where the filter asks for them."""
    catalog, stated = engine.catalog, duty.stated()
    if loads := [field for field in stated if field in LOAD_FIELDS]:
        raise InputError("is not a filter. Use recommend for loads and motion.", field=loads[0])
    found = [np.empty(0, np.intp) if stated else np.arange(len(catalog.accessories))]
    for audit in engine.audit(Conditions.of(duty, "check" if every_option else "browse")):
        fits = np.ones(len(audit.kits), bool)
        for rule in audit.outcomes:
            if not rule.fields & {"radial_load", "peak_load", "load_steps"}:
                passes, fails = audit.masks(rule)
                is_asked = not rule.fields.isdisjoint(stated)
                fits &= passes if is_asked else ~fails
        found += [audit.kits.parts[fits], *(rows[fits] for rows, _ in audit.kits.fitted.values())]
    rows = np.setdiff1d(np.concatenate(found), [NO_PART])
    if search:
        rows = rows[np.array([part_key(search) in part_key(catalog.names[r]) for r in rows], bool)]
    keys = [catalog.columns[name][rows].tolist() for name in ("maker", "family")]
    sizes = np.nan_to_num(catalog.columns["bore"][rows]).tolist()
    plainness = catalog.columns["plainness"][rows].tolist()
    is_accessory = (rows < len(catalog.accessories)).tolist()
    order = sorted(
        zip(
            is_accessory,
            *keys,
            sizes,
            plainness,
            catalog.name_rank[rows],
            rows.tolist(),
            strict=True,
        )
    )
    return PartList(
        total=len(rows),
        currency=engine.prices.currency,
        parts=[_summary(engine, key[-1]) for key in order[window]],
        notes=engine.prices.notes(),
    )


def part_sheet(engine: Engine, row: int) -> PartSheet:
    catalog, is_main = engine.catalog, row in engine.catalog.main_parts
    summary = _summary(engine, row)
    properties = {
        name: Property(
            title=spec.title, value=bool(v) if spec.type == "flag" else v, unit=spec.unit
        )
        for name, spec in catalog.specs.items()
        if (v := catalog.cell(name, row)) is not None
        and name not in _NOT_PROPERTIES
        and not name.endswith("_option")
        and (name != "hand" or summary.hand)
        and (is_main or name not in ("clearance", "stud", "cetop"))
    }
    return PartSheet(
        **summary.model_dump(include={"part", "maker", "kind", "family", "price"}),
        method=catalog.cell("method", row) or None,
        source=catalog.cell("source", row) or None,
        properties=properties,
        tilt=dict(_tilts(engine, row)) if is_main else {},
        facts=list(facts(catalog, row)) if is_main else [],
        accessories=[_summary(engine, one) for one in _accessories(engine, row)] if is_main else [],
        currency=engine.prices.currency,
        notes=catalog.notes(row) + ([] if summary.price is None else engine.prices.notes()),
    )


def _tilts(engine: Engine, row: int) -> Iterator[tuple[str, float | None]]:
    for mounting in DUTY_FIELDS["mounting"].choices:
        conditions = Conditions.of(PartialDuty(tilt=0.001, mounting=mounting), "check")
        limit = engine.judge(conditions, OneKit(engine.catalog, row, {})).values.get("tilt_limit")
        yield mounting, limit.value if limit and limit.bound != "at_most" else None


def _accessories(engine: Engine, row: int) -> list[int]:
    conditions = Conditions.of(PartialDuty(lock_nut=True, sealed=True), "check")
    (audit,) = engine.audit(conditions, np.array([row]))
    found = {one for rows, _ in audit.kits.fitted.values() for one in rows.tolist()}
    return sorted(found - {NO_PART}, key=engine.catalog.names.__getitem__)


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
    return cells | {"price": _price(engine, row), "ring_width": width}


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
