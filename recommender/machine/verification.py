"""Checking a finished bill against the machine, from scratch and with no solver."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from recommender.answers.sequence import ends_named
from recommender.catalog.prices.offers import Offer
from recommender.engine.screening import Engine
from recommender.machine.problem.stock_rows import StockRows, whole_millimetres
from recommender.model.inputs.machine import Machine
from recommender.model.quantities.money import MILLIONTHS
from recommender.model.results.bill import BillOfMaterials, OrderLine
from recommender.model.results.kits import Kit, Line
from recommender.model.results.links import Link


def faults(
    engine: Engine,
    machine: Machine,
    bill: BillOfMaterials,
    kits: Sequence[Kit | Link],
    stock: StockRows,
) -> Iterator[str]:
    """`kits` are the joints' kits, each judged afresh against its duty."""
    catalog = engine.catalog
    yield from (f"{kit.part} does not pass" for kit in kits if kit.verdict != "pass")
    for label, ends in machine.groups("link").items():
        one, other = (
            [
                catalog.cell(name, catalog.find(kits[end].part, kits[end].maker))
                for name in ("thread", "gender", "hand")
            ]
            for end in ends
        )
        if one[:2] != other[:2] or None in one or one[2] == other[2]:
            yield f"the ends of link {label} do not match"
    for label, joints in machine.groups("same_part").items():
        if len({(kits[joint].part, kits[joint].maker) for joint in joints}) > 1:
            yield f"group {label} has several parts"
    for joint, kit in zip(machine.joints, kits, strict=True):
        if joint.fixed_part:
            named = {catalog.find_main(code) for code in ends_named(catalog, joint.fixed_part)}
            if not named <= {catalog.find(end.part, end.maker) for end in kit.kits}:
                yield f"{joint.fixed_part} is not kept"
    needs: Counter[tuple[str, str]] = Counter()
    for joint, kit in zip(machine.joints, kits, strict=True):
        for line in kit.lines:
            needs[line.part, line.maker] += _count(line, kit) * joint.quantity * machine.builds
    if sorted(needs.items()) != sorted(((n.part, n.maker), n.needed) for n in bill.order):
        yield "the order does not cover the joints"
    rows = {(item.name, ""): row for row, item in stock.items.items()}
    for bought in bill.order:
        row = rows.get((bought.part, bought.maker)) or catalog.find(bought.part, bought.maker)
        if not _on_offer(stock.offers_of(row), bought):
            yield f"{bought.part} is not on offer so"
    yield from _total_faults(machine, bill, kits)


def _exact(amount: float) -> Decimal:
    return round(Decimal(repr(amount)), 6)


def _count(line: Line, kit: Kit | Link) -> int:
    if isinstance(kit, Link) and line.role in ("tube", "rod"):
        return whole_millimetres(kit.body.cut_length or 0)
    return line.quantity


def _on_offer(offers: Sequence[Offer], line: OrderLine) -> bool:
    if line.unit_price is None:
        return not offers and line.bought == line.needed
    return any(
        offer.supplier == line.supplier
        and offer.price == int(_exact(line.unit_price) * MILLIONTHS)
        and line.bought >= max(line.needed, offer.min_quantity)
        and line.bought % offer.pack_size == 0
        and (offer.stock is None or line.bought <= offer.stock)
        for offer in offers
    )


def _total_faults(
    machine: Machine, bill: BillOfMaterials, kits: Sequence[Kit | Link]
) -> Iterator[str]:
    suppliers = len({line.supplier for line in bill.order} - {None})
    cost = (
        sum(_exact(line.unit_price or 0) * line.bought for line in bill.order)
        + _exact(machine.overheads.per_part_number) * len(bill.order)
        + _exact(machine.overheads.per_supplier) * suppliers
    )
    if bill.cost is not None and abs(float(cost) - bill.cost) > 1e-15 * bill.cost:
        yield f"the cost is {cost}, not {bill.cost}"
    pairs = list(zip(machine.joints, kits, strict=True))
    mass = sum((kit.mass or 0) * joint.quantity for joint, kit in pairs)
    rounding = 0.002 * sum(joint.quantity for joint in machine.joints)
    if bill.mass is not None and abs(mass - bill.mass) > rounding:
        yield f"the mass is {mass}, not {bill.mass}"
    days = [math.inf if line.lead_time is None else line.lead_time for line in bill.order]
    for name, value in (
        ("lead_time", max(days)),
        ("budget", bill.cost),
        ("mass", None if bill.mass_is_minimum else bill.mass),
        ("part_numbers", len(bill.order)),
        ("suppliers", suppliers),
        ("tube_sizes", len({cut.stock for cut in bill.cut_list})),
    ):
        limit = getattr(machine.limits, name)
        if limit is not None and (value is None or value > limit + 1e-9):
            yield f"the limit on {name} is not kept"
