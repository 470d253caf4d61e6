"""Results as rows of plain values, for CSV and xlsx. They are metric, and name fields."""

from collections.abc import Sequence
from functools import singledispatch
from typing import Any

from recommender.catalog.prices.price_lists import DESCRIPTIVE_COLUMNS
from recommender.model.inputs.field_words import fields_in_words
from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.messages.figures import UnitSystem
from recommender.model.messages.sentences import joined
from recommender.model.results.bill import BillOfMaterials
from recommender.model.results.explanation import Explanation, LinkExplanation
from recommender.model.results.forces import Forces
from recommender.model.results.kits import Check, Kit, Selection
from recommender.model.results.links import Link, LinkSelection
from recommender.model.results.lookups import (
    Equivalents,
    FileReading,
    PartList,
    PartSheet,
    PartSummary,
    ReplacementList,
)
from recommender.model.results.revisions import OrderComparison
from recommender.model.results.what_if import SweepPoint
from recommender.report import gathering, link_phrases, phrases, what_if
from recommender.report.sheets.forces import tabs_of_forces
from recommender.report.sheets.orders import changes_tab, tabs_of_a_bill, tabs_of_a_list
from recommender.report.sheets.tabs import Tab, TabColumn, fields, within


def tabs_of(result: Any, units: UnitSystem = "metric") -> list[Tab]:
    """`units` are those of a cut list, which is for the saw and not for a program."""
    if isinstance(result, BillOfMaterials):
        of_forces = tabs_of_forces(result.forces) if result.forces else []
        return [*tabs_of_a_bill(result, units), *of_forces]
    if isinstance(result, Forces):
        return tabs_of_forces(result)
    return tabs_of_a_list(result) if isinstance(result, ReplacementList) else _tabs_of(result)


@singledispatch
def _tabs_of(result: Any) -> list[Tab]:
    """For a list of flat models, a row each."""
    if isinstance(result[0], FileReading):
        return _of_readings(result)
    if isinstance(result[0], SweepPoint):
        return _of_sweep(result)
    rows = [[" ".join(v) if isinstance(v, list) else v for _, v in model] for model in result]
    return [Tab(f"{type(result[0]).__name__}s", list(type(result[0]).model_fields), rows)]


@_tabs_of.register
def _of_selection(selection: Selection) -> list[Tab]:
    rank = {id(kit): number for number, kit in enumerate(selection.recommendations, 1)}

    def notes(kit: Kit) -> str:
        own = kit.noting(last=selection.notices).notes
        return joined(" ", [phrases.doubts(kit), *own, *phrases.least_orders([kit])])

    columns: list[TabColumn[Kit]] = [
        ("rank", lambda kit: rank[id(kit)]),
        *fields("part"),
        ("accessories", lambda kit: phrases.order_codes(kit.lines[1:])),
        *fields("maker", "verdict", "mass (g)", "mass_is_minimum", "cost", "currency"),
        ("governing", within("governing", "rule")),
        ("utilisation", within("governing", "utilisation")),
        ("life (h)", lambda kit: getattr(kit.values.get("life"), "value", None)),
        ("life_bound", lambda kit: getattr(kit.values.get("life"), "bound", None)),
        ("assumed", lambda kit: fields_in_words(kit.assumed)),
        ("notes", notes),
        *fields("relubrication (h)", "bolted_to"),
    ]
    return [Tab.of("Kits", columns, selection.recommendations), _ruled_out(selection)]


@_tabs_of.register
def _of_links(selection: LinkSelection) -> list[Tab]:
    rank = {id(link): number for number, link in enumerate(selection.recommendations, 1)}
    of_body = ("construction", "stock", "cut_length (mm)")
    columns: list[TabColumn[Link]] = [
        ("rank", lambda link: rank[id(link)]),
        *fields("part"),
        ("other_end", lambda link: link.ends[1].part),
        *fields("maker", "verdict", "mass (g)", "mass_is_minimum", "cost", "currency"),
        *((name, within("body", name.split()[0])) for name in of_body),
        *fields("length_min (mm)", "length_max (mm)"),
        ("governing", within("governing", "rule")),
        ("utilisation", within("governing", "utilisation")),
        ("parts", lambda link: phrases.order_codes(link.lines)),
        *fields("bolted_to"),
        ("assumed", lambda link: fields_in_words(link.assumed)),
        ("notes", lambda link: joined(" ", link.noting(last=selection.notices).notes)),
    ]
    return [Tab.of("Links", columns, selection.recommendations), _ruled_out(selection)]


@_tabs_of.register
def _of_link(link: Link) -> list[Tab]:
    columns = fields(*(name for name in Check.model_fields if name != "finding"))
    checks = Tab.of("Checks", columns, link_phrases.all_checks(link))
    parts = Tab("Parts", link_phrases.ListedPart._fields, link_phrases.parts_list(link))
    return [checks.with_warnings(link.notices, "message"), parts]


def _ruled_out(selection: Selection | LinkSelection) -> Tab:
    """With the warnings, if there is no recommendation whose row has them."""
    columns = fields("rule", "title", "count", "nearest", "message")
    tab = Tab.of("Ruled out", columns, selection.eliminated)
    return tab if selection.recommendations else tab.with_warnings(selection.notices, "message")


@_tabs_of.register
def _of_kit(kit: Kit) -> list[Tab]:
    columns = fields(*(name for name in Check.model_fields if name != "finding"))
    return [Tab.of("Checks", columns, kit.checks).with_warnings(kit.notices, "message")]


@_tabs_of.register
def _of_explanation(explanation: Explanation | LinkExplanation) -> list[Tab]:
    if isinstance(explanation, Explanation) and explanation.part:
        return tabs_of(explanation.part.kit.noting(explanation.selection.notices))
    rows: list[tuple[Any, ...]] = [
        (s.rule, s.verdict, g.family, g.count, s.nearest, s.message)
        for s in explanation.funnel
        for g in s.families
    ]
    rows += [("", "pass", group.family, group.count, "", "") for group in explanation.passing]
    funnel = Tab("Funnel", ("rule", "verdict", "family", "count", "nearest", "message"), rows)
    return [funnel.with_warnings(gathering.of_explanation(explanation), "message")]


@_tabs_of.register
def _of_parts(found: PartList) -> list[Tab]:
    """It reads back as a price list."""
    blank = ("supplier", "min_quantity", "pack_size", "stock")
    columns: list[TabColumn[PartSummary]] = [
        *fields("part", "price"),
        ("currency", lambda _: found.currency),
        *((header, lambda _: None) for header in blank),
        *fields(*DESCRIPTIVE_COLUMNS),
        ("note", lambda _: " ".join(found.notes)),
    ]
    return [Tab.of("Parts", columns, found.parts)]


@_tabs_of.register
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


@_tabs_of.register
def _of_equivalents(found: Equivalents) -> list[Tab]:
    rows = [(found.part, *found.original.values(), None, " ".join(found.notes), found.maker, None)]
    for one in found.equivalents:
        figures = found.original | {d.name: d.value for d in one.differences}
        verdict = one.kit.verdict if one.kit else None
        warnings = gathering.warnings_among(one.kit.notices if one.kit else [])
        said = "; ".join([*one.cautions, *warnings])
        rows.append((one.part, *figures.values(), verdict, said, one.maker, one.drop_in))
    return [
        Tab("Equivalents", ("part", *found.original, "verdict", "note", "maker", "drop_in"), rows)
    ]


@_tabs_of.register
def _of_comparison(found: OrderComparison) -> list[Tab]:
    totals = [
        ("mass change of one machine (g)", found.mass_change),
        ("cost change", found.cost_change),
        ("currency", found.currency),
    ]
    changes = changes_tab(found.changes).with_warnings(found.notices, "reason")
    return [changes, Tab("Totals", ("total", "value"), totals)]


def _of_sweep(points: Sequence[SweepPoint]) -> list[Tab]:
    def value(point: SweepPoint) -> Any:
        return what_if.value(point) if isinstance(point.value, list) else point.value

    field, unit = points[0].field, ALL_FIELDS[points[0].field].unit
    columns: list[TabColumn[SweepPoint]] = [
        (f"{field} ({unit})" if unit else field, value),
        *fields("part", "maker", "mass (g)", "cost"),
        *((name, within("best", name)) for name in ("mass_is_minimum", "currency", "bolted_to")),
        ("parts", lambda point: what_if.title(point.best)),
        ("governing", lambda point: getattr(point.best and point.best.governing, "rule", None)),
        ("utilisation", lambda p: getattr(p.best and p.best.governing, "utilisation", None)),
        ("greased every (h)", within("kit", "relubrication")),
        ("assumed", lambda point: point.best and fields_in_words(point.best.assumed)),
        ("notes", lambda point: point.best and joined(" ", point.best.notes)),
    ]
    return [Tab.of("Sweep", columns, points)]


def _of_readings(readings: Sequence[FileReading]) -> list[Tab]:
    rows = [(r.file, c.header, c.read_as, c.unit, c.example) for r in readings for c in r.columns]
    columns = Tab("Columns", ("file", "header", "read_as", "unit", "example"), rows)
    return [columns.with_warnings((n for reading in readings for n in reading.notices), "example")]
