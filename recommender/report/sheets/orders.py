"""An order's sheets, for a machine or for a list of worn parts."""

import re
from collections.abc import Callable, Sequence
from itertools import count

from recommender.model.inputs.field_words import fields_in_words
from recommender.model.messages.figures import UnitSystem, unit_in, value_in
from recommender.model.messages.notices import texts
from recommender.model.results.bill import (
    BillOfMaterials,
    Cut,
    Hardware,
    JointChoice,
    OrderLine,
)
from recommender.model.results.lookups import (
    ListLine,
    ReplacementList,
)
from recommender.model.results.revisions import Change
from recommender.report import gathering, link_phrases, phrases
from recommender.report.report_wording import ReportWording
from recommender.report.sheets.tabs import Formula, Tab, TabColumn, fields, within

_CUT_DECIMALS = {"metric": 1, "inch": 3}
_MM_IN_A_METRE = 1000
_LONGEST_NAME = 25  # of a sheet, which leaves room for a number
_ON_CHANGES = (
    "The cost follows a change to `bought` in Order. A unit price stays as it is, so check that the"
    " new quantity still earns its price break."
)


def tabs_of_a_bill(bill: BillOfMaterials, units: UnitSystem) -> list[Tab]:
    joints: list[TabColumn[JointChoice]] = [
        *fields("name", "quantity", "part"),
        ("accessories", _beside_the_part),
        *fields("mass (g)"),
        ("governing", within("governing", "title")),
        ("utilisation", within("governing", "utilisation")),
        *fields("alone", "upsized"),
        ("assumed", lambda joint: fields_in_words(joint.assumed)),
        *fields("maker", "relubrication (h)"),
        ("least force (N)", lambda joint: (joint.envelope or {}).get("least")),
        ("greatest force (N)", lambda joint: (joint.envelope or {}).get("greatest")),
        ("governing case", lambda joint: (joint.envelope or {}).get("case")),
        *fields("bolted_to"),
    ]
    cuts: TabColumn[OrderLine] = ("cut list", lambda line: _pieces_of(line.part, bill, units))
    tabs = [_order(bill, [cuts] if bill.cut_list else []), Tab.of("Joints", joints, bill.joints)]
    tabs.append(_totals(bill, *tabs))
    if bill.cut_list:
        tabs.append(_cut_list(bill.cut_list, units))
    if bill.frontier:
        points = [*fields("mass (g)", "cost", "part_numbers", "status"), ("proof", phrases.proof)]
        tabs.append(Tab.of("Frontier", points, bill.frontier))
    if bill.hardware:
        hardware = fields("kind", "size", "grade", "plain_shank (mm)", "height (mm)", "quantity")
        joints_of: TabColumn[Hardware] = ("joints", lambda one: "; ".join(one.joints))
        tabs.append(Tab.of("Hardware", [*hardware, joints_of], bill.hardware))
    if bill.greasing:
        tabs.append(
            Tab.of("Greasing", fields("joint", "part", "quantity", "interval (h)"), bill.greasing)
        )
    if bill.changes:
        tabs.append(changes_tab(bill.changes))
    return _with_each_suppliers(tabs, bill)


def changes_tab(changes: Sequence[Change]) -> Tab:
    columns: list[TabColumn[Change]] = [
        *fields("joint"),
        ("changed", lambda change: ", ".join(change.changed)),
        *fields("old", "new", "old_utilisation", "new_utilisation"),
        *fields("mass_change (g)", "cost_change", "reason"),
    ]
    return Tab.of("Changes", columns, changes)


def _cut_list(cuts: Sequence[Cut], units: UnitSystem) -> Tab:
    def length(name: str) -> TabColumn[Cut]:
        decimals = _CUT_DECIMALS[units]
        header = f"{name} ({unit_in(units, 'mm')})"
        return header, lambda cut: round(value_in(units, getattr(cut, name), "mm"), decimals)

    names, quantity = fields("stock", "name", "construction"), fields("quantity")
    return Tab.of("Cut list", [*names, length("cut_length"), *quantity, length("length")], cuts)


def _pieces_of(stock: str, bill: BillOfMaterials, units: UnitSystem) -> str | None:
    """CSV has only the order's sheet, so that has the cut list too."""
    shown = ReportWording(units).of
    pieces = [
        f"{cut.quantity} × {shown(link_phrases.size(cut.cut_length))} ({cut.name})"
        for cut in bill.cut_list
        if cut.stock == stock
    ]
    return "; ".join(pieces) or None


def _with_each_suppliers(tabs: list[Tab], bill: BillOfMaterials | ReplacementList) -> list[Tab]:
    """A sheet for each supplier, with nothing in it that the supplier should not see."""

    def each(line: OrderLine) -> int:
        return _MM_IN_A_METRE if line.unit == "mm" else 1

    columns: list[TabColumn[OrderLine]] = [
        *fields("part", "maker"),
        ("quantity", lambda line: line.bought / each(line)),
        ("unit", lambda line: "m" if line.unit == "mm" else "piece"),
        ("unit_price", lambda line: round((line.unit_price or 0) * each(line), 6)),
        *fields("total"),
        ("currency", lambda _: bill.currency),
        *fields("lead_time (days)"),
    ]
    for supplier in dict.fromkeys(n.supplier for n in bill.order if n.supplier is not None):
        lines = [line for line in bill.order if line.supplier == supplier]
        tab = _with_totals(Tab.of(_sheet_name(supplier, tabs), columns, lines), "quantity")
        cells = f"{tab.cell('total', 0)}:{tab.cell('total', len(lines) - 1)}"
        total = Formula(f"SUM({cells})", round(sum(line.total or 0 for line in lines), 6))
        last = {"part": "Total", "total": total, "currency": bill.currency}
        tabs = [*tabs, tab._replace(rows=[*tab.rows, [last.get(name) for name in tab.headers]])]
    return tabs


def _sheet_name(supplier: str, others: Sequence[Tab]) -> str:
    """Excel takes 31 characters, but not these few, and no two names that differ only in case."""
    plain = re.sub(r"[][:*?/\\\x00-\x1f]", " ", supplier)[:_LONGEST_NAME].strip(" '") or "Supplier"
    taken = {"history", *(tab.name.casefold() for tab in others)}
    names = (f"{plain} ({number})" if number > 1 else plain for number in count(1))
    return next(name for name in names if name.casefold() not in taken)


def _beside_the_part(joint: JointChoice) -> str:
    """A link's second end is among them, even if it has the first one's code."""
    first, *others = joint.lines
    again = [first.model_copy(update={"quantity": first.quantity - 1})]
    return phrases.order_codes([*again, *others] if first.quantity > 1 else others)


def _order(
    bill: BillOfMaterials | ReplacementList, more: Sequence[TabColumn[OrderLine]] = ()
) -> Tab:
    def notes(line: OrderLine) -> str:
        """Its own, and those on the whole order."""
        texts = [n.text for n in bill.notices if not n.parts or line.part in n.parts]
        return " ".join(texts if line.rated else ["Not rated.", *texts])

    order: list[TabColumn[OrderLine]] = [
        *fields("part", "supplier", "needed", "bought", "unit_price", "total"),
        ("currency", lambda _: bill.currency),
        ("note", notes),
        *fields("maker", "unit", "lead_time (days)"),
        *more,
    ]
    return _with_totals(Tab.of("Order", order, bill.order), "bought")


def _with_totals(tab: Tab, count: str) -> Tab:
    """Each total follows a change to the column `count`, or to the price."""
    rows, total = [list(row) for row in tab.rows], tab.headers.index("total")
    for number, row in enumerate(rows):
        if row[total] is not None:
            factors = (tab.cell(header, number) for header in (count, "unit_price"))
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


def _users_cell(header: str) -> Callable[[ListLine], str | None]:
    return lambda line: line.extra.get(header) or None


def tabs_of_a_list(found: ReplacementList) -> list[Tab]:
    columns: list[TabColumn[ListLine]] = [
        *fields("where"),
        ("installed", lambda line: line.code),
        *fields("quantity"),
        ("replacement", within("replacement", "part")),
        *((name, within("replacement", name)) for name in ("maker", "drop_in", "price")),
        *fields("total"),
        ("currency", lambda _: found.currency),
        ("what differs", lambda line: line.replacement and "; ".join(line.replacement.cautions)),
        *fields("decoded"),
        ("bore (mm)", within("interface", "bore")),
        *((name, within("interface", name)) for name in ("thread", "hand", "gender")),
        ("note", lambda line: " ".join(texts([*gathering.of_replacement(line), *found.notices]))),
        *fields("old_price", "new_price", "saving", "buy", "status", "supplier"),
    ]
    taken = {header.casefold() for header, _ in columns}
    for header in dict.fromkeys(name for line in found.all_lines for name in line.extra):
        own = f"{header} (yours)" if header.casefold() in taken else header
        columns.append((own, _users_cell(header)))
    order = _order(found)
    totals = [
        ("cost", _formula(f"SUM({order.column('total')})", found.cost)),
        ("currency", found.currency),
        ("lines with no price", sum(line.total is None for line in found.order)),
        ("lines with nothing to buy", sum(line.buy is None for line in found.lines)),
        ("lines passed over", len(found.passed_over)),
    ]
    lines = Tab.of("Replacements", columns, found.all_lines)
    return _with_each_suppliers([lines, order, Tab("Totals", ("total", "value"), totals)], found)
