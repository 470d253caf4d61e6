"""The words that every format uses for a result's figures."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from recommender.catalog.describing import described
from recommender.model.inputs.field_words import fields_in_words, value_in_words
from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.messages.figures import Quantity, figure
from recommender.model.messages.sentences import Message, joined, say
from recommender.model.messages.ways_out import FieldName
from recommender.model.quantities.money import money_text
from recommender.model.results.kits import (
    Check,
    Kit,
    Line,
    SearchResult,
    SecondOpinion,
    Selection,
    Value,
)

if TYPE_CHECKING:
    from recommender.model.inputs.machine import LoadCase
    from recommender.model.results.bill import (
        BillOfMaterials,
        FrontierPoint,
        JointChoice,
        OrderLine,
    )
    from recommender.model.results.explanation import FamilyGroup
    from recommender.model.results.links import Link, LinkSelection
    from recommender.model.results.lookups import (
        CodeReading,
        Equivalents,
        Fact,
        Property,
        Replacement,
        ReplacementList,
    )
    from recommender.model.results.what_if import Margin

NONE = "-"
NOT_PROVEN = "A longer run may beat a point that is not proven."
NO_TEST = "A catalogue calculation does not replace a test."
OTHER_MAKERS = "Other makers' best"
_TIGHT_FROM = 90  # percent
_WHOLE_HOURS = 10
_BY_METHOD = ("safety_factor", "relubrication")
_SIGNS = {"exact": "", "at_least": "≥ ", "at_most": "≤ ", "estimate": "≈ "}
_FAMILIES_NAMED = 4


def order_codes(lines: Sequence[Line]) -> str:
    return " + ".join(f"{n.quantity} × {n.part}" if n.quantity > 1 else n.part for n in lines)


def thread(name: str | None, hand: str | None) -> str:
    if name is None:
        return NONE
    return f"{name} LH" if hand == "left" else name


def least_orders(kits: "Sequence[Kit | Link]") -> list[str]:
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
    sentences = []
    if packs:
        sentences.append(f"Prices are for one, and you must buy {packed}.")
    if least:
        sentences.append(f"The least order at these prices is {', '.join(least)}.")
    return sentences


def interval(kit: "Kit | JointChoice") -> str:
    hours = kit.relubrication
    return NONE if hours is None else "never" if hours == "never" else f"{_down(hours):g} h"


def _down(hours: float) -> float:
    return math.floor(hours) if hours > _WHOLE_HOURS else float(figure(hours))


def greasing(kit: "Kit | JointChoice") -> str:
    said = interval(kit)
    return "" if said == NONE else "greased once" if said == "never" else f"greased every {said}"


def life(kit: Kit) -> str:
    return joined(", ", [bounded(kit.values.get("life")), greasing(kit)])


def mass(grams: float | None, is_minimum: bool = False) -> str:
    if grams is None:
        return NONE
    return Message("≥ " if is_minimum else "", Quantity(round(grams, 1), "g", digits=9))


def money(amount: float | None, currency: str | None = None) -> str:
    """A sum, to the cent unless it is less than one."""
    return price(amount and (round(amount, 2) or amount), currency)


def price(amount: float | None, currency: str | None = None) -> str:
    """Of one item, with all its decimals."""
    return NONE if amount is None else money_text(amount, currency)


def number(value: float | None, unit: str = "") -> str:
    return NONE if value is None else Message(Quantity(value, unit))


def bounded(value: Value | None, shows_unit: bool = True) -> str:
    """A value with the sign of its bound, or both ends of its range."""
    if value is None:
        return NONE
    sign, quantity = _SIGNS[value.bound], Quantity.calculated(value.value, value.unit)
    if value.low is not None and value.high is not None:
        sign = sign if value.bound == "estimate" else ""
        quantity = Quantity.calculated(value.low, value.unit, value.high)
    return Message(sign, quantity._replace(shows_unit=shows_unit))


def used(check: "Check | Margin | None") -> str:
    if check is None or check.utilisation is None:
        return NONE
    percent = round(check.utilisation * 100)
    return f"{max(percent, 101) if check.verdict == 'fail' else percent}%"


def strain(check: "Check | Margin") -> str:
    """The colour of its bar: the verdict's, but a pass with little to spare has its own."""
    if check.verdict == "pass" and round((check.utilisation or 0) * 100) >= _TIGHT_FROM:
        return "tight"
    return check.verdict


def figures(check: Check) -> str:
    """A check's message, less what would settle it."""
    return check.finding if check.settle else check.message


def settling(checks: Sequence[Check]) -> list[str]:
    """Each thing that would settle an unverified check, once, after the checks that it is for."""
    titles: dict[str, list[str]] = {}
    for check in checks:
        if check.settle:
            titles.setdefault(check.settle, []).append(check.title)
    return [f"{', '.join(some)}: " + settle for settle, some in titles.items()]


def doubts(kit: Kit) -> str:
    unverified = [check for check in kit.checks if check.verdict == "unverified"]
    found = [Message(f"{c.title}: ", figures(c) or "unverified", ".") for c in unverified]
    return joined(" ", [*found, *dict.fromkeys(check.settle for check in unverified)])


def counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"


def families(groups: "Sequence[FamilyGroup]") -> str:
    named = [
        f"{group.family} ({counted(group.count, 'part')})" for group in groups[:_FAMILIES_NAMED]
    ]
    rest = sum(group.count for group in groups[_FAMILIES_NAMED:])
    return joined(", ", [*named, f"others ({counted(rest, 'part')})" if rest else ""])


def tally(selection: SearchResult) -> str:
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
    if line.replacement is None or line.buys_old:
        return NONE
    return "drop-in" if line.replacement.drop_in else "not a drop-in"


def to_buy(line: "Replacement") -> str:
    if line.buys_old:
        return "the same"
    return f"{line.replacement.maker} {line.buy}".strip() if line.replacement else line.buy or NONE


def statuses(found: "ReplacementList") -> str:
    counts = Counter(line.status for line in found.all_lines)
    said = ", ".join(f"{count} {status}" for status, count in counts.most_common())
    return joined(": ", [counted(counts.total(), "line"), said])


def order_total(found: "ReplacementList") -> str:
    unpriced = sum(line.total is None for line in found.order)
    if found.cost is None:
        return "No line has a price."
    rest = f", without {counted(unpriced, 'line')} with no price" if unpriced else ""
    return f"Total {money(found.cost, found.currency)}{rest}."


def ordered_part(line: "OrderLine") -> str:
    return line.part if line.rated else f"{line.part} (not rated)"


def status(bill: "BillOfMaterials") -> str:
    best = "cheapest" if bill.minimize == "cost" else "lightest"
    gap = f"{bill.gap or 0:.2%}"
    fewest = " with the fewest changes" if bill.keeping else ""
    if unverified := bill.unverified_joints:
        fewest += f", but {counted(len(unverified), 'leg')} unverified"
    return {
        "optimal": f"Proven the {best} order{fewest}",
        "feasible": f"The best order found, proven within {gap} of the {best}{fewest}",
        "infeasible": "No order is possible",
        "unknown": "Undecided",
    }[bill.status]


def saving(bill: "BillOfMaterials") -> str:
    if bill.alone is None or bill.keeping:
        return ""
    figures = [money(bill.alone.cost, bill.currency), mass(bill.alone.mass)]
    text = joined(
        ", ", [*(f for f in figures if f != NONE), counted(bill.alone.part_numbers, "part number")]
    )
    text = say("Choosing each joint alone, with no limits: {totals}.", totals=text)
    if bill.saving and bill.alone.cost:
        amount = (
            f"{money(abs(bill.saving), bill.currency)} ({abs(bill.saving) / bill.alone.cost:.1%})"
        )
        text += (
            f" Together saves {amount}." if bill.saving > 0 else f" This order costs {amount} more."
        )
    return text


def totals(bill: "BillOfMaterials") -> str:
    pieces = [] if bill.mass is None else [mass(bill.mass, bill.mass_is_minimum) + " a machine"]
    if bill.cost is not None:
        overheads = f", with {money(bill.overheads)} of overheads" if bill.overheads else ""
        pieces.insert(
            0, f"{money(bill.cost, bill.currency)} for {counted(bill.builds, 'build')}{overheads}"
        )
    sources = f" from {counted(bill.suppliers, 'supplier')}" if bill.suppliers else ""
    return joined(". ", [*pieces, f"{counted(bill.part_numbers, 'part number')}{sources}."])


def terms(bill: "BillOfMaterials") -> list[tuple[str, str]]:
    """The builds, limits and overheads that the order was chosen under."""
    limits = {name: f"{value:g}" for name, value in bill.limits.items()}
    if "budget" in limits:
        limits["budget"] = money(bill.limits["budget"], bill.currency)
    if "mass" in limits:
        limits["mass"] = mass(bill.limits["mass"])
    if "lead_time" in limits:
        limits["lead_time"] += " days"
    rates = (
        f"{money(rate, bill.currency)} {name.replace('_', ' ')}"
        for name, rate in bill.overhead_rates.items()
    )
    said = (Message(name.replace("_", " "), " at most ", most) for name, most in limits.items())
    return [
        ("Builds", f"{bill.builds:,}"),
        ("Minimised", bill.minimize),
        ("Limits", joined(", ", said) or "none"),
        ("Overheads", ", ".join(rates) or "none"),
    ]


def frontier_extent(bill: "BillOfMaterials") -> str:
    if bill.frontier_is_complete:
        return "the whole frontier"
    proven = sum(point.status == "optimal" for point in bill.frontier)
    return f"a sample of the frontier, {proven} of {len(bill.frontier)} proven"


def proof(point: "FrontierPoint") -> str:
    return "proven" if point.status == "optimal" else "not proven"


def assumed_in(selection: "Selection | LinkSelection") -> str:
    kits: Sequence[Kit | Link] = selection.offered
    if not kits:
        return fields_in_words(selection.assumed)
    return assumed_by(kits)


def assumed_by(kits: "Sequence[Kit | Link | JointChoice]") -> str:
    """Each default once. One that only some makers' methods make names those makers."""
    by_maker = [(kit.maker, kit.assumed) for kit in kits]

    found: dict[str, dict[float | str, None]] = {}
    makers: dict[str, dict[str, None]] = {}
    for maker, assumed in by_maker:
        for name, value in assumed.items():
            found.setdefault(name, {})[value] = None
            makers.setdefault(name, {})[maker] = None
    everyone = {maker for maker, _ in by_maker}
    said = []
    for name, (value, *others) in found.items():
        is_own = name in _BY_METHOD or name.rpartition(".")[2] not in ALL_FIELDS
        whose = f" ({', '.join(makers[name])})" if is_own and makers[name].keys() < everyone else ""
        shown: str = joined(" or ", (value_in_words(name, one) for one in (value, *others)))
        if others and not is_own:
            shown = "from its own figures"
        said.append(Message(FieldName(name), " ", shown, whose))
    return joined(", ", said)


def property_value(found: "Property") -> str:
    if isinstance(found.value, bool):
        return "yes" if found.value else "no"
    if isinstance(found.value, float):
        return Message(Quantity(found.value, found.unit, digits=7))
    return str(found.value)


def envelope(joint: "JointChoice") -> tuple[str, str, str, str]:
    """A member's least and greatest force, its load type, and the case that governs it."""
    ends = joint.envelope or {}
    least, greatest = (number(float(ends[end]), "N") for end in ("least", "greatest"))
    load_type = (joint.assumed | joint.duty).get("load_type", "")
    return least, greatest, str(load_type), str(ends["case"])


def load_case(case: "LoadCase") -> str:
    return Message(Quantity(case.least, "N", case.greatest))


def why_none(selection: Selection) -> str:
    might_pass = selection.parts_unverified and not selection.parts_passing
    return "No kit is proven to pass" if might_pass else "No kit can be recommended"


def heading_of(selection: Selection) -> str:
    kits = selection.offered
    if not kits:
        return why_none(selection)
    best = "lightest" if selection.minimize == "mass" else "cheapest"
    all_pass = all(kit.verdict == "pass" for kit in kits)
    heading = f"The {best} kits that pass{'' if all_pass else ' or are unverified'}"
    return heading + for_the_application(selection)


def for_the_application(selection: SearchResult) -> str:
    """The end of a heading."""
    application = selection.duty.get("application")
    return f", for {application} use" if application else ""


def old_part(found: "Equivalents") -> str:
    return Message("A ", described(found.interface.model_dump() | found.original), ".")


def code_reading(reading: "CodeReading") -> str:
    part = described(reading.interface.model_dump() | {"ring_width": reading.ring_width})
    return part + f" ({reading.maker})" if reading.maker else part


def bolted_to(
    kits: "Sequence[Kit | Link | JointChoice]", names: Sequence[str]
) -> list[tuple[str, str]]:
    """Each different line on what to bolt a kit to, after the names of the kits that have it."""
    separator = "; " if any("," in name for name in names) else ", "
    names_of: dict[str, list[str]] = {}
    for kit, name in zip(kits, names, strict=True):
        if kit.bolted_to:
            names_of.setdefault(kit.bolted_to, []).append(name)
    return [(separator.join(dict.fromkeys(some)), text) for text, some in names_of.items()]


def second_opinion(opinion: SecondOpinion) -> str:
    said = f"{opinion.maker} {opinion.part}: {opinion.verdict}"
    return said + ", life " + bounded(opinion.life) if opinion.life else said


def amount(line: "OrderLine", count: int) -> str:
    """Of an order's line, whose tubes and rods are counted in millimetres."""
    return f"{count / 1000:g} m" if line.unit == "mm" else str(count)


def unit_price(line: "OrderLine") -> str:
    if line.unit == "mm" and line.unit_price is not None:
        return price(line.unit_price * 1000) + "/m"
    return price(line.unit_price)


def drop_in(judged: "Kit | Link") -> str:
    return {True: "yes", False: "NO", None: NONE}[judged.drop_in]
