"""The words that every format uses for a result's figures."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from recommender.catalog.columns import PART_COLUMNS
from recommender.model.fields import DUTY_FIELDS
from recommender.model.money import money_text
from recommender.model.numbers import calculated, figure, range_text, with_unit
from recommender.model.results import Assumed, Check, Kit, Line, Selection, Value

if TYPE_CHECKING:
    from recommender.model.bill import BillOfMaterials, FrontierPoint, JointChoice
    from recommender.model.explanation import FamilyGroup
    from recommender.model.lookups import Fact, Property, Replacement

NONE = "-"
NOT_PROVEN = "A longer run may beat a point that is not proven."
OTHER_MAKERS = "Other makers' best"
_NAMES = "|".join(name for name in {*DUTY_FIELDS, *(s.name for s in PART_COLUMNS)} if "_" in name)
_A_NAME = rf"(?<![\w./-])(?:{_NAMES})(?![\w-]|\.\w)"
_WHOLE_HOURS = 10
_BY_METHOD = ("safety_factor", "relubrication")
_SIGNS = {"exact": "", "at_least": "≥ ", "at_most": "≤ ", "estimate": "≈ "}
_FAMILIES_NAMED = 4
_ITEMS_SHOWN = 40


def order_codes(lines: Sequence[Line]) -> str:
    return " + ".join(f"{n.quantity} × {n.part}" if n.quantity > 1 else n.part for n in lines)


def least_orders(kits: Sequence[Kit]) -> list[str]:
    """A sentence on the priced parts that come in packs, and one on other least orders."""
    lines = [line for kit in kits if kit.cost is not None for line in kit.lines]
    packs: dict[int, dict[str, None]] = {}
    for line in lines:
        if line.pack_size:
            packs.setdefault(line.pack_size, {})[line.part] = None
    packed = "; ".join(f"{', '.join(parts)} in packs of {size}" for size, parts in packs.items())
    least = dict.fromkeys(
        f"{n.least_order} × {n.part}" for n in lines if n.least_order not in (None, n.pack_size)
    )
    return [f"Prices are for one, and you must buy {packed}."] * bool(packs) + [
        f"The least order at these prices is {', '.join(least)}."
    ] * bool(least)


def interval(kit: "Kit | JointChoice") -> str:
    hours = kit.relubrication
    return NONE if hours is None else "never" if hours == "never" else f"{_down(hours):g} h"


def _down(hours: float) -> float:
    return math.floor(hours) if hours > _WHOLE_HOURS else float(figure(hours))


def greasing(kit: "Kit | JointChoice") -> str:
    said = interval(kit)
    return "" if said == NONE else "greased once" if said == "never" else f"greased every {said}"


def life(kit: Kit) -> str:
    return ", ".join(filter(None, [bounded(kit.values.get("life")), greasing(kit)]))


def mass(grams: float | None, is_minimum: bool = False) -> str:
    if grams is None:
        return NONE
    return f"{'≥ ' * is_minimum}{f'{grams:.1f}'.removesuffix('.0')} g"


def money(amount: float | None, currency: str | None = None) -> str:
    return NONE if amount is None else money_text(amount, currency)


def number(value: float | None, unit: str = "") -> str:
    return NONE if value is None else with_unit(value, unit)


def bounded(value: Value | None) -> str:
    if value is None:
        return NONE
    if value.low is None or value.high is None:
        return _SIGNS[value.bound] + calculated(value.value, value.unit)
    return "≈ " * (value.bound == "estimate") + range_text(value.low, value.high, value.unit)


def used(check: Check | None) -> str:
    if check is None or check.utilisation is None:
        return NONE
    percent = round(check.utilisation * 100)
    return f"{max(percent, 101) if check.verdict == 'fail' else percent}%"


def figures(check: Check) -> str:
    """A check's message, less what would settle it."""
    return check.message.removesuffix(check.settle).rstrip(". ") if check.settle else check.message


def settling(kit: Kit) -> list[str]:
    """Each thing that would settle an unverified check, once, after the checks that it is for."""
    titles: dict[str, list[str]] = {}
    for check in kit.checks:
        if check.settle:
            titles.setdefault(check.settle, []).append(check.title)
    return [f"{', '.join(checks)}: {settle}" for settle, checks in titles.items()]


def doubts(kit: Kit) -> str:
    unverified = [check for check in kit.checks if check.verdict == "unverified"]
    found = [f"{c.title}: {figures(c) or 'unverified'}." for c in unverified]
    return " ".join([*found, *dict.fromkeys(check.settle for check in unverified)])


def field_value(name: str, value: Any) -> str:
    unit = DUTY_FIELDS[name].unit if name in DUTY_FIELDS else ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return (
            f"{value:.6g}{'' if unit in ('', '°') else ' '}{unit}"
            if value < 1e5
            else with_unit(value, unit)
        )
    if isinstance(value, list):
        items = [
            v if isinstance(v, str) else f"{figure(v['load'])} N @ {v['share']:g}"
            for v in value[:_ITEMS_SHOWN]
        ]
        more = len(value) - len(items)
        return " / ".join(items + [f"and {more:,} more"] * bool(more))
    return str(value)


def fields(values: Mapping[str, Any]) -> str:
    return ", ".join(
        name if value is True else f"{name} {field_value(name, value)}"
        for name, value in values.items()
    )


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def families(groups: "Sequence[FamilyGroup]") -> str:
    named = [
        f"{group.family} ({counted(group.count, 'part')})" for group in groups[:_FAMILIES_NAMED]
    ]
    rest = sum(group.count for group in groups[_FAMILIES_NAMED:])
    return ", ".join(named + [f"others ({counted(rest, 'part')})"] * bool(rest))


def tally(selection: Selection) -> str:
    text = (
        f"Of {counted(selection.parts_total, 'part')}: {selection.parts_passing:,} pass,"
        f" {selection.parts_unverified:,} unverified,"
        f" {sum(one.count for one in selection.eliminated):,} ruled out."
    )
    if selection.without_mass:
        text += f" {counted(selection.without_mass, 'part')} with no mass can't be ranked by mass."
    if selection.without_price and selection.minimize == "cost":
        text += (
            f" {counted(selection.without_price, 'part')} with no price can't be ranked by cost."
        )
    return text


def limits(fact: "Fact") -> str:
    if fact.lower is None or fact.upper is None:
        return fact.text
    sign = "" if fact.section == "Clearance" else "+"
    ends = (f"{end:{sign}g}" if end else "0" for end in (fact.lower, fact.upper))
    return f"{' to '.join(ends)} µm {fact.text}".strip()


def fit(line: "Replacement") -> str:
    if line.replacement is None:
        return NONE
    return "drop-in" if line.replacement.drop_in else "not a drop-in"


def status(bill: "BillOfMaterials") -> str:
    best = "cheapest" if bill.minimize == "cost" else "lightest"
    return {
        "optimal": f"Proven the {best} order",
        "feasible": f"The best order found, proven within {bill.gap or 0:.2%} of the {best}",
        "infeasible": "No order is possible",
        "unknown": "Undecided",
    }[bill.status]


def saving(bill: "BillOfMaterials") -> str:
    if bill.alone is None:
        return ""
    figures = [money(bill.alone.cost, bill.currency), mass(bill.alone.mass)]
    text = ", ".join(
        [*(f for f in figures if f != NONE), counted(bill.alone.part_numbers, "part number")]
    )
    text = f"Choosing each joint alone, with no limits: {text}."
    if bill.saving and bill.alone.cost:
        amount = (
            f"{money(abs(bill.saving), bill.currency)} ({abs(bill.saving) / bill.alone.cost:.1%})"
        )
        text += (
            f" Together saves {amount}." if bill.saving > 0 else f" This order costs {amount} more."
        )
    return text


def totals(bill: "BillOfMaterials") -> str:
    pieces = [f"{mass(bill.mass, bill.mass_is_minimum)} a machine"] * (bill.mass is not None)
    if bill.cost is not None:
        overheads = f", with {money(bill.overheads)} of overheads" if bill.overheads else ""
        pieces.insert(
            0, f"{money(bill.cost, bill.currency)} for {counted(bill.builds, 'build')}{overheads}"
        )
    sources = f" from {counted(bill.suppliers, 'supplier')}" if bill.suppliers else ""
    return ". ".join([*pieces, f"{counted(bill.part_numbers, 'part number')}{sources}."])


def frontier_extent(bill: "BillOfMaterials") -> str:
    if bill.frontier_is_complete:
        return "the whole frontier"
    proven = sum(point.status == "optimal" for point in bill.frontier)
    return f"a sample of the frontier, {proven} of {len(bill.frontier)} proven"


def proof(point: "FrontierPoint") -> str:
    return "proven" if point.status == "optimal" else "not proven"


def assumed_in(selection: Selection) -> str:
    kits = [*selection.recommendations, *selection.other_makers]
    if not kits:
        return fields(selection.assumed)
    return _assumed([(kit.maker, kit.assumed) for kit in kits])


def assumed_at_joints(bill: "BillOfMaterials") -> str:
    return _assumed([(joint.maker, joint.assumed) for joint in bill.joints])


def _assumed(by_maker: Sequence[tuple[str, Assumed]]) -> str:
    """Each default once. One that only some makers' methods make names those makers."""
    found: dict[str, dict[float | str, None]] = {}
    makers: dict[str, dict[str, None]] = {}
    for maker, assumed in by_maker:
        for name, value in assumed.items():
            found.setdefault(name, {})[value] = None
            makers.setdefault(name, {})[maker] = None
    everyone = {maker for maker, _ in by_maker}
    texts = []
    for name, (value, *others) in found.items():
        is_own = name in _BY_METHOD or name not in DUTY_FIELDS
        whose = f" ({', '.join(makers[name])})" if is_own and makers[name].keys() < everyone else ""
        shown = " or ".join(field_value(name, one) for one in (value, *others))
        texts.append(f"{name} {shown if is_own or not others else 'from its own figures'}{whose}")
    return ", ".join(texts)


def property_value(found: "Property") -> str:
    if isinstance(found.value, bool):
        return "yes" if found.value else "no"
    if isinstance(found.value, float):
        return f"{found.value:.7g}{'' if found.unit in ('', '°') else ' '}{found.unit}"
    return str(found.value)


def envelope(joint: "JointChoice") -> tuple[str, str, str, str]:
    """A member's least and greatest force, its load type, and the case that governs it."""
    ends = joint.envelope or {}
    least, greatest = (with_unit(float(ends[end]), "N") for end in ("least", "greatest"))
    return least, greatest, str((joint.assumed | joint.duty)["load_type"]), str(ends["case"])


def in_plain_words(text: str) -> str:
    """For a report, whose reader knows neither the fields' names nor the command's flags."""
    without_flags = re.sub(r" \(--[a-z][^()]*\)", "", text)
    return re.sub(_A_NAME, lambda name: name[0].replace("_", " "), without_flags)
