"""A bill of materials as terminal text."""

from itertools import groupby

from recommender.model.bill import BillOfMaterials
from recommender.model.results import NOT_COVERED
from recommender.report import phrases
from recommender.report.terminal.console import Screen
from recommender.report.terminal.selection import write_diagnosis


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
        if loaded := [joint for joint in bill.joints if joint.envelope]:
            rows = ((joint.name, *phrases.envelope(joint)) for joint in loaded)
            screen.table(
                ["Joint", ">Least", ">Greatest", "!Load type", "Governing case"], rows, gap=True
            )
        _write_joints(screen, bill)
        _write_order(screen, bill)
    if bill.frontier:
        screen.heading(f"Mass against cost ({phrases.frontier_extent(bill)})")
        screen.table(
            [">Mass", f">Cost {bill.currency or ''}", ">Part numbers", "Status"],
            (
                (phrases.mass(p.mass), phrases.money(p.cost), str(p.part_numbers), phrases.proof(p))
                for p in bill.frontier
            ),
        )
        if any(point.status != "optimal" for point in bill.frontier):
            screen.paragraph(f" {phrases.NOT_PROVEN}", gap=False)
        screen.paragraph(" For a point's order, give its mass as --max-mass.", "dim", gap=False)
    screen.items("Notes", bill.notes)
    if bill.joints:
        screen.paragraph(f"Assumed where a joint is silent: {phrases.assumed_at_joints(bill)}")
        screen.paragraph(NOT_COVERED, "dim")


def _write_joints(screen: Screen, bill: BillOfMaterials) -> None:
    is_greased = any(joint.relubrication for joint in bill.joints)
    screen.table(
        ["Joint", ">Qty", "Order codes", "Check", ">Used", *[">Grease"] * is_greased],
        (
            (
                j.name,
                str(j.quantity),
                phrases.order_codes(j.lines),
                j.governing.title if j.governing else "",
                phrases.used(j.governing),
                *[phrases.interval(j)] * is_greased,
            )
            for j in bill.joints
        ),
        gap=True,
    )
    upsized = (f"{j.name}: {j.part} in place of {j.alone}" for j in bill.joints if j.upsized)
    screen.items("Up a size, to share a part", upsized)


def _write_order(screen: Screen, bill: BillOfMaterials) -> None:
    for supplier, lines in groupby(bill.order, key=lambda line: line.supplier):
        screen.heading(
            f"Order from {supplier}"
            if supplier
            else "Order"
            if supplier == ""
            else "Parts with no price"
        )
        screen.table(
            ["Part", "Maker", ">Needed", ">Bought", ">Each", f">Total {bill.currency or ''}"],
            (
                (
                    n.part,
                    n.maker,
                    str(n.needed),
                    str(n.bought),
                    phrases.money(n.unit_price),
                    phrases.money(n.total),
                )
                for n in lines
            ),
        )
