"""A bill of materials as terminal text."""

from collections.abc import Sequence
from itertools import groupby

from recommender.model.results.bill import (
    BillOfMaterials,
    Cut,
    FrontierPoint,
    Hardware,
    JointChoice,
    OrderLine,
)
from recommender.model.results.kits import NOT_COVERED
from recommender.model.results.lookups import ReplacementList
from recommender.model.results.revisions import Change, OrderComparison
from recommender.report import bill_phrases, link_phrases, phrases, practice_phrases
from recommender.report.terminal.console import Screen, TableColumn
from recommender.report.terminal.forces import write_force_summary
from recommender.report.terminal.selection import write_bolted_to, write_diagnosis


def write_bill(screen: Screen, bill: BillOfMaterials) -> None:
    screen.heading(f"{phrases.status(bill)} (status: {bill.status})")
    if bill.diagnosis:
        screen.paragraph(bill.diagnosis.summary, gap=False)
        screen.items(
            "The nearest that works", (r.message for r in bill.diagnosis.repairs if not r.joint)
        )
        for joint in bill.diagnosis.joints:
            write_diagnosis(screen, joint, joint.name)
    if bill.joints:
        screen.paragraph(phrases.totals(bill), gap=False)
        screen.paragraph(phrases.saving(bill), gap=False)
        screen.paragraph(bill_phrases.keeping(bill), gap=False)
        if bill.changes:
            screen.heading("Changes")
            _write_changes(screen, bill.changes)
        if bill.forces:
            write_force_summary(screen, bill.forces)
        elif loaded := [joint for joint in bill.joints if joint.envelope]:
            rows = ((joint.name, *phrases.envelope(joint)) for joint in loaded)
            screen.table(
                ["Joint", ">Least", ">Greatest", "!Load type", "Governing case"], rows, gap=True
            )
        _write_joints(screen, bill)
        _write_cut_list(screen, bill)
        write_order(screen, bill)
        _write_the_rest_of_the_job(screen, bill)
    if bill.frontier:
        screen.heading(f"Mass against cost ({phrases.frontier_extent(bill)})")
        columns: list[TableColumn[FrontierPoint]] = [
            (">Mass", lambda point: phrases.mass(point.mass)),
            (f">Cost {bill.currency or ''}", lambda point: phrases.money(point.cost)),
            (">Part numbers", lambda point: str(point.part_numbers)),
            ("Status", phrases.proof),
        ]
        screen.columns(columns, bill.frontier)
        if any(point.status != "optimal" for point in bill.frontier):
            screen.paragraph(f" {phrases.NOT_PROVEN}", gap=False)
        screen.paragraph(" For a point's order, give its mass as --max-mass.", "dim", gap=False)
    if advice := practice_phrases.on_missing_applications(bill):
        screen.paragraph(advice, "bold")
    screen.notices(bill.notices)
    if bill.joints:
        screen.paragraph("Assumed where a joint is silent: " + phrases.assumed_by(bill.joints))
        screen.paragraph(NOT_COVERED, "dim")
    if bill.cut_list:
        screen.paragraph(link_phrases.NOT_TESTED, "dim")


def write_comparison(screen: Screen, found: OrderComparison) -> None:
    screen.heading(bill_phrases.heading_of(found))
    _write_changes(screen, found.changes)
    screen.paragraph(bill_phrases.comparison(found))
    screen.notices(found.notices)


def _write_changes(screen: Screen, changes: Sequence[Change]) -> None:
    columns: list[TableColumn[Change]] = [
        ("Joint", lambda change: change.joint),
        ("Parts", bill_phrases.parts),
        ("!Used", bill_phrases.margin),
        (">Mass", lambda change: bill_phrases.more_mass(change.mass_change)),
        (">Cost", lambda change: bill_phrases.more_money(change.cost_change)),
    ]
    if changes:
        screen.columns(columns, changes)
        screen.items("Why", (f"{change.joint}: " + change.reason for change in changes))


def _write_the_rest_of_the_job(screen: Screen, bill: BillOfMaterials) -> None:
    hardware: list[TableColumn[Hardware]] = [
        (">Qty", lambda one: str(one.quantity)),
        ("To buy", bill_phrases.hardware),
        ("For", bill_phrases.used_at),
    ]
    if bill.hardware:
        screen.heading("Hardware")
        screen.columns(hardware, bill.hardware)
        screen.paragraph(f" {bill_phrases.ON_HARDWARE}", "dim", gap=False)
    joints_of: dict[str, dict[str, None]] = {}
    for one in bill.greasing:
        joints_of.setdefault(bill_phrases.how_often(one), {})[one.joint] = None
    screen.items(
        "Greasing", (f"{'; '.join(names)}: " + how_often for how_often, names in joints_of.items())
    )


def _write_joints(screen: Screen, bill: BillOfMaterials) -> None:
    columns: list[TableColumn[JointChoice]] = [
        ("Joint", lambda joint: joint.name),
        (">Qty", lambda joint: str(joint.quantity)),
        ("Order codes", _order_codes),
        ("Check", lambda joint: joint.governing.title if joint.governing else ""),
        (">Used", lambda joint: phrases.used(joint.governing)),
        (">Grease", phrases.interval),
    ]
    screen.columns(columns, bill.joints, gap=True)
    write_bolted_to(screen, phrases.bolted_to(bill.joints, [joint.name for joint in bill.joints]))
    upsized = (f"{j.name}: {j.part} in place of {j.alone}" for j in bill.joints if j.upsized)
    screen.items("Up a size, to share a part", upsized)


def _order_codes(joint: JointChoice) -> str:
    link = joint.whole_link
    return link_phrases.title(link) if link else phrases.order_codes(joint.lines)


def _write_cut_list(screen: Screen, bill: BillOfMaterials) -> None:
    columns: list[TableColumn[Cut]] = [
        ("!Stock", lambda cut: cut.stock),
        ("Link", lambda cut: cut.name),
        ("Body", lambda cut: cut.construction),
        (">Cut to", lambda cut: link_phrases.size(cut.cut_length)),
        (">Pieces", lambda cut: str(cut.quantity)),
    ]
    if bill.cut_list:
        screen.heading("Cut list")
        screen.columns(columns, bill.cut_list)


def write_order(screen: Screen, bill: BillOfMaterials | ReplacementList) -> None:
    columns: list[TableColumn[OrderLine]] = [
        ("Part", phrases.ordered_part),
        ("Maker", lambda line: line.maker),
        (">Needed", lambda line: phrases.amount(line, line.needed)),
        (">Bought", lambda line: phrases.amount(line, line.bought)),
        (">Each", phrases.unit_price),
        (f">Total {bill.currency or ''}", lambda line: phrases.money(line.total)),
        ("Lead time", bill_phrases.lead_time),
    ]
    for supplier, lines in groupby(bill.order, key=lambda line: line.supplier):
        if supplier is None:
            screen.heading("Parts with no price")
        else:
            screen.heading(f"Order from {supplier}" if supplier else "Order")
        screen.columns(columns, list(lines))
