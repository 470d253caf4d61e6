"""Results as rows of plain values, for CSV and xlsx. They are metric, and name fields."""

from collections.abc import Callable, Iterable, Sequence
from functools import singledispatch
from operator import attrgetter
from string import ascii_uppercase
from typing import Any, NamedTuple, TypeVar

from recommender.catalog.prices.price_lists import DESCRIPTIVE_COLUMNS
from recommender.model.inputs.field_words import fields_in_words
from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.messages.notices import Notice, texts
from recommender.model.messages.sentences import joined
from recommender.model.results.bill import BillOfMaterials, JointChoice, OrderLine
from recommender.model.results.explanation import Explanation, LinkExplanation
from recommender.model.results.kits import Check, Kit, Selection
from recommender.model.results.links import Link, LinkSelection
from recommender.model.results.lookups import (
    Equivalents,
    FileReading,
    PartList,
    PartSheet,
    PartSummary,
    Replacement,
    ReplacementList,
)
from recommender.model.results.what_if import SweepPoint
from recommender.report import gathering, link_phrases, phrases, what_if

_ON_CHANGES = (
    "The cost follows a change to `bought` in Order. A unit price stays as it is, so check that the"
    " new quantity still earns its price break."
)
_Row = TypeVar("_Row")
# A header, and what gives a row's cell.
_Column = tuple[str, Callable[[_Row], Any]]


class Formula(NamedTuple):
    """A cell that a workbook works out again. Its value is stored too, and CSV holds only that."""

    text: str
    value: float


class Tab(NamedTuple):
    """CSV holds a result's first tab, and xlsx all of them."""

    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]

    @classmethod
    def of(cls, name: str, columns: Sequence[_Column[_Row]], rows: Iterable[_Row]) -> "Tab":
        cells = [[cell_of(row) for _, cell_of in columns] for row in rows]
        return cls(name, [header for header, _ in columns], cells)

    def cell(self, header: str, row: int) -> str:
        """Its address in the workbook. Row 0 is the first under the headers."""
        return f"{ascii_uppercase[self.headers.index(header)]}{row + 2}"

    def column(self, header: str) -> str:
        """The range of its cells, for a formula in another tab."""
        return f"{self.name}!{self.cell(header, 0)}:{self.cell(header, max(len(self.rows) - 1, 0))}"

    def with_warnings(self, notices: Iterable[Notice], column: str) -> "Tab":
        """With a row for each warning, for a table that has no column of notes."""
        rows = []
        for text in gathering.warnings_among(notices):
            cells = {self.headers[0]: "warning", column: text}
            rows.append([cells.get(header) for header in self.headers])
        return self._replace(rows=[*self.rows, *rows])


def _fields(*names: str) -> list[_Column[Any]]:
    """Columns that hold the field of their name. A header may go on with a unit."""
    return [(name, attrgetter(name.split()[0])) for name in names]


def _within(outer: str, inner: str) -> Callable[[Any], Any]:
    """A field of a field, which may be None."""
    return lambda row: getattr(getattr(row, outer), inner, None)


@singledispatch
def tabs_of(result: Any) -> list[Tab]:
    """For a list of flat models, a row each."""
    if isinstance(result[0], FileReading):
        return _of_readings(result)
    if isinstance(result[0], SweepPoint):
        return _of_sweep(result)
    rows = [[" ".join(v) if isinstance(v, list) else v for _, v in model] for model in result]
    return [Tab(f"{type(result[0]).__name__}s", list(type(result[0]).model_fields), rows)]


@tabs_of.register
def _of_selection(selection: Selection) -> list[Tab]:
    rank = {id(kit): number for number, kit in enumerate(selection.recommendations, 1)}

    def notes(kit: Kit) -> str:
        own = kit.noting(last=selection.notices).notes
        return joined(" ", [phrases.doubts(kit), *own, *phrases.least_orders([kit])])

    columns: list[_Column[Kit]] = [
        ("rank", lambda kit: rank[id(kit)]),
        *_fields("part"),
        ("accessories", lambda kit: phrases.order_codes(kit.lines[1:])),
        *_fields("maker", "verdict", "mass (g)", "mass_is_minimum", "cost", "currency"),
        ("governing", _within("governing", "rule")),
        ("utilisation", _within("governing", "utilisation")),
        ("life (h)", lambda kit: getattr(kit.values.get("life"), "value", None)),
        ("life_bound", lambda kit: getattr(kit.values.get("life"), "bound", None)),
        ("assumed", lambda kit: fields_in_words(kit.assumed)),
        ("notes", notes),
        *_fields("relubrication (h)", "bolted_to"),
    ]
    return [Tab.of("Kits", columns, selection.recommendations), _ruled_out(selection)]


@tabs_of.register
def _of_links(selection: LinkSelection) -> list[Tab]:
    rank = {id(link): number for number, link in enumerate(selection.recommendations, 1)}
    of_body = ("construction", "stock", "cut_length (mm)")
    columns: list[_Column[Link]] = [
        ("rank", lambda link: rank[id(link)]),
        *_fields("part"),
        ("other_end", lambda link: link.ends[1].part),
        *_fields("maker", "verdict", "mass (g)", "mass_is_minimum", "cost", "currency"),
        *((name, _within("body", name.split()[0])) for name in of_body),
        *_fields("length_min (mm)", "length_max (mm)"),
        ("governing", _within("governing", "rule")),
        ("utilisation", _within("governing", "utilisation")),
        ("parts", lambda link: phrases.order_codes(link.lines)),
        *_fields("bolted_to"),
        ("assumed", lambda link: fields_in_words(link.assumed)),
        ("notes", lambda link: joined(" ", link.noting(last=selection.notices).notes)),
    ]
    return [Tab.of("Links", columns, selection.recommendations), _ruled_out(selection)]


@tabs_of.register
def _of_link(link: Link) -> list[Tab]:
    columns = _fields(*(name for name in Check.model_fields if name != "finding"))
    checks = Tab.of("Checks", columns, link_phrases.all_checks(link))
    parts = Tab("Parts", link_phrases.ListedPart._fields, link_phrases.parts_list(link))
    return [checks.with_warnings(link.notices, "message"), parts]


def _ruled_out(selection: Selection | LinkSelection) -> Tab:
    """With the warnings, if there is no recommendation whose row has them."""
    columns = _fields("rule", "title", "count", "nearest", "message")
    tab = Tab.of("Ruled out", columns, selection.eliminated)
    return tab if selection.recommendations else tab.with_warnings(selection.notices, "message")


@tabs_of.register
def _of_kit(kit: Kit) -> list[Tab]:
    columns = _fields(*(name for name in Check.model_fields if name != "finding"))
    return [Tab.of("Checks", columns, kit.checks).with_warnings(kit.notices, "message")]


@tabs_of.register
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


@tabs_of.register
def _of_bill(bill: BillOfMaterials) -> list[Tab]:
    joints: list[_Column[JointChoice]] = [
        *_fields("name", "quantity", "part"),
        ("accessories", _beside_the_part),
        *_fields("mass (g)"),
        ("governing", _within("governing", "title")),
        ("utilisation", _within("governing", "utilisation")),
        *_fields("alone", "upsized"),
        ("assumed", lambda joint: fields_in_words(joint.assumed)),
        *_fields("maker", "relubrication (h)"),
        ("least force (N)", lambda joint: (joint.envelope or {}).get("least")),
        ("greatest force (N)", lambda joint: (joint.envelope or {}).get("greatest")),
        ("governing case", lambda joint: (joint.envelope or {}).get("case")),
        *_fields("bolted_to"),
    ]
    tabs = [_order(bill), Tab.of("Joints", joints, bill.joints)]
    tabs.append(_totals(bill, *tabs))
    if bill.cut_list:
        cuts = _fields(
            "stock", "name", "construction", "cut_length (mm)", "quantity", "length (mm)"
        )
        tabs.append(Tab.of("Cut list", cuts, bill.cut_list))
    if bill.frontier:
        points = [*_fields("mass (g)", "cost", "part_numbers", "status"), ("proof", phrases.proof)]
        tabs.append(Tab.of("Frontier", points, bill.frontier))
    return tabs


def _beside_the_part(joint: JointChoice) -> str:
    """A link's second end is among them, even if it has the first one's code."""
    first, *others = joint.lines
    again = [first.model_copy(update={"quantity": first.quantity - 1})]
    return phrases.order_codes([*again, *others] if first.quantity > 1 else others)


def _order(bill: BillOfMaterials | ReplacementList) -> Tab:
    def notes(line: OrderLine) -> str:
        """Its own, and those on the whole order."""
        texts = [n.text for n in bill.notices if not n.parts or line.part in n.parts]
        return " ".join(texts if line.rated else ["Not rated.", *texts])

    order: list[_Column[OrderLine]] = [
        *_fields("part", "supplier", "needed", "bought", "unit_price", "total"),
        ("currency", lambda _: bill.currency),
        ("note", notes),
        *_fields("maker", "unit"),
    ]
    tab = Tab.of("Order", order, bill.order)
    rows, total = [list(row) for row in tab.rows], tab.headers.index("total")
    for number, row in enumerate(rows):
        if row[total] is not None:
            factors = (tab.cell(header, number) for header in ("bought", "unit_price"))
            row[total] = Formula("*".join(factors), row[total])
    return tab._replace(rows=rows)


def _formula(text: str, value: float | None) -> Formula | None:
    return None if value is None else Formula(text, value)


def _totals(bill: BillOfMaterials, order: Tab, joints: Tab) -> Tab:
    names = ("status", "gap", "builds", "cost", "overheads", "saving", "currency")
    totals = {name: getattr(bill, name) for name in (*names, "part_numbers", "suppliers")}
    tab = Tab("Totals", ("total", "value"), [])
    cost, overheads = (tab.cell("value", names.index(name)) for name in ("cost", "overheads"))
    totals["cost"] = _formula(f"SUM({order.column('total')})+{overheads}", bill.cost)
    totals["saving"] = _formula(f"{bill.alone and bill.alone.cost}-{cost}", bill.saving)
    mass = (
        "mass of one machine (g), at least" if bill.mass_is_minimum else "mass of one machine (g)"
    )
    masses = f"SUMPRODUCT({joints.column('quantity')},{joints.column('mass (g)')})"
    totals[mass] = _formula(masses, bill.mass)
    notes = [*bill.notes, _ON_CHANGES] if bill.cost is not None else bill.notes
    return tab._replace(rows=[*totals.items(), *(("note", note) for note in notes)])


@tabs_of.register
def _of_parts(found: PartList) -> list[Tab]:
    """It reads back as a price list."""
    blank = ("supplier", "min_quantity", "pack_size", "stock")
    columns: list[_Column[PartSummary]] = [
        *_fields("part", "price"),
        ("currency", lambda _: found.currency),
        *((header, lambda _: None) for header in blank),
        *_fields(*DESCRIPTIVE_COLUMNS),
        ("note", lambda _: " ".join(found.notes)),
    ]
    return [Tab.of("Parts", columns, found.parts)]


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
        verdict = one.kit.verdict if one.kit else None
        warnings = gathering.warnings_among(one.kit.notices if one.kit else [])
        said = "; ".join([*one.cautions, *warnings])
        rows.append((one.part, *figures.values(), verdict, said, one.maker, one.drop_in))
    return [
        Tab("Equivalents", ("part", *found.original, "verdict", "note", "maker", "drop_in"), rows)
    ]


@tabs_of.register
def _of_replacements(found: ReplacementList) -> list[Tab]:
    columns: list[_Column[Replacement]] = [
        *_fields("where"),
        ("installed", lambda line: line.code),
        *_fields("quantity"),
        ("replacement", _within("replacement", "part")),
        *((name, _within("replacement", name)) for name in ("maker", "drop_in", "price")),
        *_fields("total"),
        ("currency", lambda _: found.currency),
        ("what differs", lambda line: line.replacement and "; ".join(line.replacement.cautions)),
        *_fields("decoded"),
        ("bore (mm)", _within("interface", "bore")),
        *((name, _within("interface", name)) for name in ("thread", "hand", "gender")),
        ("note", lambda line: " ".join(texts([*gathering.of_replacement(line), *found.notices]))),
        *_fields("old_price", "new_price", "saving", "buy"),
    ]
    order = _order(found)
    totals = [
        ("cost", _formula(f"SUM({order.column('total')})", found.cost)),
        ("currency", found.currency),
        ("lines with no price", sum(line.total is None for line in found.order)),
        ("lines with nothing to buy", sum(line.buy is None for line in found.lines)),
        ("lines passed over", len(found.passed_over)),
    ]
    return [
        Tab.of("Replacements", columns, found.lines),
        order,
        Tab("Totals", ("total", "value"), totals),
    ]


def _of_sweep(points: Sequence[SweepPoint]) -> list[Tab]:
    def value(point: SweepPoint) -> Any:
        return what_if.value(point) if isinstance(point.value, list) else point.value

    field, unit = points[0].field, ALL_FIELDS[points[0].field].unit
    columns: list[_Column[SweepPoint]] = [
        (f"{field} ({unit})" if unit else field, value),
        *_fields("part", "maker", "mass (g)", "cost"),
        *((name, _within("best", name)) for name in ("mass_is_minimum", "currency", "bolted_to")),
        ("parts", lambda point: what_if.title(point.best)),
        ("governing", lambda point: getattr(point.best and point.best.governing, "rule", None)),
        ("utilisation", lambda p: getattr(p.best and p.best.governing, "utilisation", None)),
        ("greased every (h)", _within("kit", "relubrication")),
        ("assumed", lambda point: point.best and fields_in_words(point.best.assumed)),
        ("notes", lambda point: point.best and joined(" ", point.best.notes)),
    ]
    return [Tab.of("Sweep", columns, points)]


def _of_readings(readings: Sequence[FileReading]) -> list[Tab]:
    rows = [(r.file, c.header, c.read_as, c.unit, c.example) for r in readings for c in r.columns]
    columns = Tab("Columns", ("file", "header", "read_as", "unit", "example"), rows)
    return [columns.with_warnings((n for reading in readings for n in reading.notices), "example")]
