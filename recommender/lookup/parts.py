"""Looking parts up without a load: lists and data sheets."""

from collections.abc import Iterator

import numpy as np

from recommender.catalog.arrays import Indices
from recommender.catalog.columns import BORE_SYSTEM, THREAD_SYSTEM, stored_as
from recommender.catalog.lookups import OwnFits, facts
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import NO_PART, OneKit
from recommender.engine.screening import Engine
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import LOAD_FIELDS
from recommender.model.kinds import BALL, STUD
from recommender.model.messages.errors import InputError
from recommender.model.results.lookups import (
    PartList,
    PartSheet,
    PartSummary,
    Property,
)

_NOT_PROPERTIES = {"part", "maker", "kind", "family", "method", "note", "price", "currency"}
_NOT_PROPERTIES |= {stored_as(BORE_SYSTEM), stored_as(THREAD_SYSTEM)}


def _summary(engine: Engine, row: int) -> PartSummary:
    cells = {name: engine.catalog.cell(name, row) for name in PartSummary.model_fields}
    hand = cells["hand"] if cells["thread"] else None
    return PartSummary.model_validate(cells | {"hand": hand, "price": engine.prices.of_one(row)})


def rows_that_fit(engine: Engine, duty: PartialDuty, every_option: bool) -> Indices:
    """The parts that meet a duty's fit fields, with any accessories that it asks for. An empty
    duty gives every accessory."""
    stated = duty.stated()
    if loads := [field for field in stated if field in LOAD_FIELDS]:
        raise InputError(
            "is not a filter. Use recommend for loads and motion.",
            field=loads[0],
            code="unknown_name",
        )
    found = [np.empty(0, np.intp) if stated else np.arange(len(engine.catalog.accessories))]
    for audit in engine.audit(Conditions.of(duty, "check" if every_option else "browse")):
        fits = np.ones(len(audit.kits), bool)
        for rule in audit.outcomes:
            if not rule.fields & {"radial_load", "peak_load", "load_steps"}:
                passes, fails = audit.masks(rule)
                is_asked = not rule.fields.isdisjoint(stated)
                fits &= passes if is_asked else ~fails
        found += [audit.kits.parts[fits], *(rows[fits] for rows, _ in audit.kits.fitted.values())]
    return np.setdiff1d(np.concatenate(found), [NO_PART])


def part_list(
    engine: Engine, duty: PartialDuty, every_option: bool, search: str, window: slice
) -> PartList:
    catalog = engine.catalog
    rows = rows_that_fit(engine, duty, every_option)
    starts = catalog.codes.holding(search) if search else {}
    if search:
        rows = rows[np.isin(rows, list(starts))]
    keys = [catalog.columns[name][rows].tolist() for name in ("maker", "family")]
    sizes = np.nan_to_num(catalog.columns["bore"][rows]).tolist()
    plainness = catalog.columns["plainness"][rows].tolist()
    is_accessory = (rows < len(catalog.accessories)).tolist()
    order = sorted(
        zip(
            [not starts.get(row) for row in rows.tolist()],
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
        notices=[*engine.prices.notices(), *engine.notices],
    )


def part_sheet(engine: Engine, row: int) -> PartSheet:
    catalog, is_main = engine.catalog, row not in engine.catalog.accessories
    summary = _summary(engine, row)
    properties = {
        spec.name: Property(
            title=spec.title, value=bool(v) if spec.type == "flag" else v, unit=spec.unit
        )
        for name, spec in catalog.specs.items()
        if (v := catalog.cell(name, row)) is not None
        and name not in _NOT_PROPERTIES
        and not name.endswith("_option")
        and (name != "hand" or summary.hand)
        and (is_main or name not in ("clearance", "stud", "cetop"))
    }
    traits = catalog.kinds[summary.kind].traits
    if STUD in traits and "bore" in properties:
        properties["bore"] = properties["bore"].model_copy(update={"title": "Stud diameter"})
    on_prices = [] if summary.price is None else engine.prices.notices()
    return PartSheet(
        **summary.model_dump(include={"part", "maker", "kind", "family", "price"}),
        traits=list(traits),
        method=catalog.cell("method", row) or None,
        source=catalog.cell("source", row) or None,
        properties=properties,
        tilt=dict(_tilts(engine, row)) if BALL in traits else {},
        facts=list(facts(catalog, row, _own_fits(engine, row))) if is_main else [],
        accessories=[_summary(engine, one) for one in _accessories(engine, row)] if is_main else [],
        currency=engine.prices.currency,
        notices=[*catalog.notices(row), *engine.notices, *on_prices],
    )


def _own_fits(engine: Engine, row: int) -> list[OwnFits]:
    scope = KitScope(Conditions.of(PartialDuty(), "check"), OneKit(engine.catalog, row, {}))
    with np.errstate(all="ignore"):
        return [fits for when, fits in engine.method_of(row).fits if when.evaluate(scope) is True]


def _tilts(engine: Engine, row: int) -> Iterator[tuple[str, float | None]]:
    for mounting in ("clevis", "spacers", "shaft"):  # those that makers rate
        conditions = Conditions.of(PartialDuty(tilt=0.001, mounting=mounting), "check")
        limit = engine.judge(conditions, OneKit(engine.catalog, row, {})).values.get("tilt_limit")
        yield mounting, limit.value if limit and limit.bound != "at_most" else None


def _accessories(engine: Engine, row: int) -> list[int]:
    conditions = Conditions.of(PartialDuty(lock_nut=True, sealed=True), "check")
    (audit,) = engine.audit(conditions, np.array([row]))
    found = {one for rows, _ in audit.kits.fitted.values() for one in rows.tolist()}
    return sorted(found - {NO_PART}, key=engine.catalog.names.__getitem__)
