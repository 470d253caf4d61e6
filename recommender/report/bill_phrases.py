"""The words that every format uses for an order's hardware, greasing and changes."""

from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, first_few, joined
from recommender.model.results.bill import BillOfMaterials, Greasing, Hardware, OrderLine
from recommender.model.results.revisions import Change, Keeping, OrderComparison
from recommender.report import phrases

ON_HARDWARE = (
    "Hardware is not in the order. A plain shank allows for cheeks half as thick as the bolt,"
    " so add to it if yours are thicker."
)
_JOINTS_NAMED = 6


def lead_time(line: OrderLine) -> str:
    if line.lead_time is None:
        return phrases.NONE
    return phrases.counted(line.lead_time, "day") if line.lead_time else "in stock"


def hardware(one: Hardware) -> str:
    if one.kind != "bolt":
        height = Message(", ", Quantity(one.height, "mm"), " high") if one.height else ""
        return Message(f"{one.kind.capitalize()}, for the {one.size} bolt", height)
    grade = f"{one.grade} or better" if one.grade else "not checked"
    shank = one.plain_shank and Message(
        "plain shank ", Quantity(one.plain_shank, "mm", to_type="up"), " or more"
    )
    return joined(", ", [f"Bolt {one.size}", grade, shank or ""])


def used_at(one: Hardware) -> str:
    return joined("; ", first_few(one.joints, _JOINTS_NAMED))


def how_often(one: Greasing) -> str:
    if one.interval is None:
        return "before use, and as its maker advises"
    if one.interval == "never":
        return "once, before use"
    return Message("every ", Quantity(one.interval, "h", digits=2, to_type="down"))


def more_mass(grams: float | None) -> str:
    if not grams:
        return phrases.NONE
    return Message("+" if grams >= 0 else "-", phrases.mass(abs(grams)))


def more_money(amount: float | None, currency: str | None = None) -> str:
    if not amount:
        return phrases.NONE
    return ("+" if amount >= 0 else "-") + phrases.money(abs(amount), currency)


def parts(change: Change) -> str:
    if change.old and change.new and "part" in change.changed:
        return f"{change.old} → {change.new}"
    if "added" in change.changed or "removed" in change.changed:
        return f"{change.new or change.old} ({change.changed[0]})"
    return f"{change.new} (the same)"


def margin(change: Change) -> str:
    shares = (change.old_utilisation, change.new_utilisation)
    return " → ".join(dict.fromkeys(f"{share:.0%}" for share in shares if share is not None))


def _in_all(totals: OrderComparison | Keeping, currency: str | None) -> str:
    said: list[str] = []
    if totals.mass_change:
        said.append(Message(more_mass(totals.mass_change), " a machine"))
    if totals.cost_change:
        said.append(f"{more_money(totals.cost_change, currency)} on the order")
    return Message("In all: ", joined(", and ", said), ".") if said else ""


def comparison(found: OrderComparison) -> str:
    others = f"{phrases.counted(len(found.unchanged), 'joint')} did not change."
    return joined(" ", [others if found.unchanged else "", _in_all(found, found.currency)])


def heading_of(found: OrderComparison) -> str:
    count = len(found.changes)
    heading = f"{phrases.counted(count, 'joint')} changed" if count else "No joint changed"
    if found.old_revision and found.new_revision:
        return f"{heading}, from revision {found.old_revision} to {found.new_revision}"
    return heading


def keeping(bill: BillOfMaterials) -> str:
    """How many joints keep their parts, and what that costs."""
    found = bill.keeping
    if found is None:
        return ""
    whose = f"revision {found.earlier_revision}" if found.earlier_revision else "the earlier order"
    kept = f"{len(found.kept)} of {phrases.counted(len(bill.joints), 'joint')}"
    extra = []
    if found.extra_mass:
        extra.append(more_mass(found.extra_mass))
    if found.extra_cost:
        extra.append(more_money(found.extra_cost, bill.currency))
    cost = Message("Against choosing afresh, keeping costs ", joined(" and ", extra), ".")
    if not extra:
        is_known = (found.extra_mass, found.extra_cost) != (None, None)
        cost = Message("Keeping costs nothing." if is_known else "")
    return joined(" ", [f"Kept from {whose}: {kept}.", _in_all(found, bill.currency), cost])
