"""Results as rows of plain values, for CSV and xlsx."""

from collections.abc import Sequence
from functools import singledispatch
from typing import Any, NamedTuple

from recommender.catalog.prices.price_lists import DESCRIPTIVE_COLUMNS
from recommender.model.bill import BillOfMaterials
from recommender.model.explanation import Explanation
from recommender.model.lookups import Equivalents, FileReading, PartList, PartSheet, ReplacementList
from recommender.model.results import Kit, Selection
from recommender.report import phrases


class Tab(NamedTuple):
    """CSV holds a result's first tab, and xlsx all of them."""

    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]


@singledispatch
def tabs_of(result: Any) -> list[Tab]:
    """For a list of flat models, a row each."""
    if isinstance(result[0], FileReading):
        return _of_readings(result)
    rows = [[" ".join(v) if isinstance(v, list) else v for _, v in model] for model in result]
    return [Tab(f"{type(result[0]).__name__}s", list(type(result[0]).model_fields), rows)]


@tabs_of.register
def _of_selection(selection: Selection) -> list[Tab]:
    headers = (
        *("rank", "part", "accessories", "maker", "verdict", "mass (g)", "mass_is_minimum", "cost"),
        *("currency", "governing", "utilisation", "life (h)", "life_bound", "assumed", "notes"),
        "relubrication (h)",
    )
    rows = [
        (
            *(rank, kit.part, phrases.order_codes(kit.lines[1:]), kit.maker, kit.verdict),
            *(kit.mass, kit.mass_is_minimum, kit.cost, kit.currency),
            *((kit.governing.rule, kit.governing.utilisation) if kit.governing else (None, None)),
            *((life.value, life.bound) if (life := kit.values.get("life")) else (None, None)),
            *(
                phrases.fields(kit.assumed),
                " ".join([phrases.doubts(kit), *kit.notes, *phrases.least_orders([kit])]).strip(),
            ),
            kit.relubrication,
        )
        for rank, kit in enumerate(selection.recommendations, 1)
    ]
    eliminated = [(e.rule, e.title, e.count, e.nearest, e.message) for e in selection.eliminated]
    return [
        Tab("Kits", headers, rows),
        Tab("Ruled out", ("rule", "title", "count", "nearest", "message"), eliminated),
    ]


@tabs_of.register
def _of_kit(kit: Kit) -> list[Tab]:
    return tabs_of(kit.checks)


@tabs_of.register
def _of_explanation(explanation: Explanation) -> list[Tab]:
    if explanation.part:
        return tabs_of(explanation.part.kit)
    rows: list[tuple[Any, ...]] = [
        (s.rule, s.verdict, g.family, g.count, s.nearest, s.message)
        for s in explanation.funnel
        for g in s.families
    ]
    rows += [("", "pass", group.family, group.count, "", "") for group in explanation.passing]
    return [Tab("Funnel", ("rule", "verdict", "family", "count", "nearest", "message"), rows)]


@tabs_of.register
def _of_bill(bill: BillOfMaterials) -> list[Tab]:
    def notes_on(part: str) -> str:
        """Its own notes, which start with its name, and those on the whole order."""
        others = tuple(f"{joint.part}: " for joint in bill.joints if joint.part != part)
        return " ".join(note for note in bill.notes if not note.startswith(others))

    order = [
        (
            n.part,
            n.supplier,
            n.needed,
            n.bought,
            n.unit_price,
            n.total,
            bill.currency,
            notes_on(n.part),
            n.maker,
        )
        for n in bill.order
    ]
    joints = [
        (
            *(j.name, j.quantity, j.part, phrases.order_codes(j.lines[1:]), j.mass),
            *((j.governing.title, j.governing.utilisation) if j.governing else (None, None)),
            *(j.alone, j.upsized, phrases.fields(j.assumed), j.maker, j.relubrication),
            *map((j.envelope or {}).get, ("least", "greatest", "case")),
        )
        for j in bill.joints
    ]
    totals = (
        "status",
        "gap",
        "builds",
        "cost",
        "overheads",
        "saving",
        "currency",
        "part_numbers",
        "suppliers",
    )
    summary = [
        *((name, getattr(bill, name)) for name in totals),
        (f"mass of one machine (g){', at least' * bill.mass_is_minimum}", bill.mass),
        *(("note", note) for note in bill.notes),
    ]
    frontier = [(p.mass, p.cost, p.part_numbers, p.status, phrases.proof(p)) for p in bill.frontier]
    return [
        Tab(
            "Order",
            (
                "part",
                "supplier",
                "needed",
                "bought",
                "unit_price",
                "total",
                "currency",
                "note",
                "maker",
            ),
            order,
        ),
        Tab(
            "Joints",
            (
                "name",
                "quantity",
                "part",
                "accessories",
                "mass (g)",
                "governing",
                "utilisation",
                "alone",
                "upsized",
                "assumed",
                "maker",
                "relubrication (h)",
                *("least force (N)", "greatest force (N)", "governing case"),
            ),
            joints,
        ),
        Tab("Totals", ("total", "value"), summary),
        *[Tab("Frontier", ("mass (g)", "cost", "part_numbers", "status", "proof"), frontier)]
        * bool(frontier),
    ]


@tabs_of.register
def _of_parts(found: PartList) -> list[Tab]:
    """It reads back as a price list."""
    blank = ("supplier", "min_quantity", "pack_size", "stock")
    rows = [
        (
            *(part.part, part.price, found.currency, *[None] * len(blank)),
            *(getattr(part, header.split()[0]) for header in DESCRIPTIVE_COLUMNS),
            " ".join(found.notes),
        )
        for part in found.parts
    ]
    return [Tab("Parts", ("part", "price", "currency", *blank, *DESCRIPTIVE_COLUMNS, "note"), rows)]


@tabs_of.register
def _of_sheet(sheet: PartSheet) -> list[Tab]:
    rows = [
        *((name, found.value, found.unit) for name, found in sheet.properties.items()),
        *((f"tilt, {mounting}", angle, "deg") for mounting, angle in sheet.tilt.items()),
        *((f"{fact.section}, {fact.title}", phrases.limits(fact), "") for fact in sheet.facts),
        *((one.kind, one.part, "") for one in sheet.accessories),
        ("price", sheet.price, sheet.currency),
        *(("note", note, "") for note in sheet.notes),
    ]
    return [Tab("Part", ("name", "value", "unit"), [("part", sheet.part, ""), *rows])]


@tabs_of.register
def _of_equivalents(found: Equivalents) -> list[Tab]:
    rows = [(found.part, *found.original.values(), None, " ".join(found.notes), found.maker, None)]
    for one in found.equivalents:
        figures = found.original | {d.name: d.value for d in one.differences}
        verdict, said = one.kit.verdict if one.kit else None, "; ".join(one.cautions)
        rows.append((one.part, *figures.values(), verdict, said, one.maker, one.drop_in))
    return [
        Tab("Equivalents", ("part", *found.original, "verdict", "note", "maker", "drop_in"), rows)
    ]


@tabs_of.register
def _of_replacements(found: ReplacementList) -> list[Tab]:
    headers = (
        *("where", "installed", "quantity", "replacement", "maker", "drop_in", "price", "total"),
        *("currency", "what differs", "decoded", "bore (mm)", "thread", "hand", "gender", "note"),
    )
    rows = [
        (
            *(line.where, line.code, line.quantity),
            *((one.part, one.maker, one.drop_in, one.price) if one else [None] * 4),
            *(line.total, found.currency, one and "; ".join(one.cautions), line.decoded),
            *(getattr(line.interface, n, None) for n in ("bore", "thread", "hand", "gender")),
            " ".join([*line.notes, *found.notes]),
        )
        for line in found.lines
        for one in [line.replacement]
    ]
    return [Tab("Replacements", headers, rows)]


def _of_readings(readings: Sequence[FileReading]) -> list[Tab]:
    rows = [(r.file, c.header, c.read_as, c.unit, c.example) for r in readings for c in r.columns]
    return [Tab("Columns", ("file", "header", "read_as", "unit", "example"), rows)]
