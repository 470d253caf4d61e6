"""The words that every format uses for the usual choice, and for what an application cost."""

from typing import TYPE_CHECKING

from recommender.model.inputs.applications import BUILT_IN_APPLICATIONS
from recommender.model.messages.sentences import Message, say
from recommender.model.results.kits import Selection
from recommender.report import phrases

if TYPE_CHECKING:
    from recommender.model.results.bill import BillOfMaterials
    from recommender.model.results.links import LinkSelection

HOW_TO_SAY = say(
    "Say what it is for: {give:application} {others} or {last}.",
    others=", ".join(BUILT_IN_APPLICATIONS[:-1]),
    last=BUILT_IN_APPLICATIONS[-1],
)


def why_usual(selection: "Selection | LinkSelection") -> str:
    if not (selection.usual and selection.missed_preference):
        return ""
    return say(
        "The usual choice is {part}, as {reason}.",
        part=selection.usual.label,
        reason=selection.missed_preference.reason,
    )


def what_it_cost(selection: "Selection | LinkSelection") -> str:
    other, missed = selection.passed_over, selection.missed_preference
    if not (other and missed and selection.recommendations):
        return ""
    first, figure = selection.recommendations[0], selection.minimize
    lead = round(getattr(first, figure) - getattr(other, figure), 2)
    if lead <= 0:
        less = "as light" if figure == "mass" else "as cheap"
    elif figure == "mass":
        less = Message(phrases.mass(lead), " lighter")
    else:
        less = f"{phrases.money(lead, selection.currency)} cheaper"
    return say(
        "{part} {status} and is {less}, but {reason}.",
        part=other.label,
        status="passes" if other.verdict == "pass" else "is unverified",
        less=less,
        reason=missed.reason,
    )


def applications_in(bill: "BillOfMaterials") -> str:
    """Each that its joints name."""
    return ", ".join(dict.fromkeys(j.duty.get("application") or "none" for j in bill.joints))


def on_missing_applications(bill: "BillOfMaterials") -> str:
    if not bill.joints or any(joint.duty.get("application") for joint in bill.joints):
        return ""
    return "These parts pass, and may be smaller than an engineer would fit. " + HOW_TO_SAY
