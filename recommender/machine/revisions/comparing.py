"""Each joint whose duty, part or margin differs between two bills, and why."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from recommender.answers.sequence import Answers
from recommender.assemblies.builds import Build, built_alike
from recommender.assemblies.by_duty import assembly_for
from recommender.model.inputs.field_words import value_in_words
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.messages.errors import InputError
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import Message, joined, say
from recommender.model.messages.ways_out import FieldName
from recommender.model.results.bill import BillOfMaterials, JointChoice
from recommender.model.results.kits import Kit
from recommender.model.results.links import Link
from recommender.model.results.revisions import Change, Changed, FieldChange, OrderComparison

_SAME_MARGIN = 0.005
_NO_DUTY = "Whether its duty changed is not known, as a bill does not hold it."


def compared(answers: Answers, old: BillOfMaterials, new: BillOfMaterials) -> OrderComparison:
    """A joint is known by its name."""
    earlier = {joint.name: joint for joint in old.joints}
    changes, unchanged = [], []
    for joint in new.joints:
        before = earlier.pop(joint.name, None)
        if before is None:
            changes.append(_alone(joint, "added", new))
        elif change := _Pair(answers, before, joint, old, new).change():
            changes.append(change)
        else:
            unchanged.append(joint.name)
    changes += [_alone(joint, "removed", old) for joint in earlier.values()]
    return OrderComparison(
        changes=changes,
        unchanged=unchanged,
        old_revision=old.revision,
        new_revision=new.revision,
        mass_change=difference(old.mass, new.mass),
        cost_change=difference(old.cost, new.cost) if old.currency == new.currency else None,
        currency=new.currency,
        notices=list(_on_the_bills(old, new)),
    )


def difference(old: float | None, new: float | None) -> float | None:
    return None if old is None or new is None else round(new - old, 6) + 0.0


def _on_the_bills(old: BillOfMaterials, new: BillOfMaterials) -> Iterator[Notice]:
    if old.builds != new.builds:
        text = f"The builds went from {old.builds:,} to {new.builds:,}, which changes the cost."
        yield warning("builds_differ", text)
    if None not in (old.cost, new.cost) and old.currency != new.currency:
        yield warning("currencies_differ", "The costs are in two currencies, and are not compared.")
    for which, bill in (("old", old), ("new", new)):
        if not all(joint.duty for joint in bill.joints):
            text = f"The {which} bill holds no duties, so whether they changed is not known."
            yield warning("duties_not_known", text)


def _codes(joint: JointChoice) -> str:
    if link := joint.whole_link:
        first, second = (end.part for end in link.ends)
        body = link.body
        stock = body.stock if body.construction == "rod" else f"{body.construction} {body.stock}"
        return f"2 × {first} on {stock}" if first == second else f"{first} + {second} on {stock}"
    return " + ".join(f"{n.quantity} × {n.part}" if n.quantity > 1 else n.part for n in joint.lines)


def _cost(joint: JointChoice, bill: BillOfMaterials) -> float | None:
    """Of one kit or link, at the order's prices."""
    ordered, total = {(line.part, line.maker): line for line in bill.order}, 0.0
    for line in joint.lines:
        bought = ordered.get((line.part, line.maker))
        if bought is None or bought.unit_price is None:
            return None
        length = joint.whole_link.body.cut_length if joint.whole_link else None
        total += bought.unit_price * ((length or 0) if bought.unit == "mm" else line.quantity)
    return total


def _used(joint: JointChoice) -> float | None:
    return joint.governing.utilisation if joint.governing else None


def _alone(joint: JointChoice, what: Changed, bill: BillOfMaterials) -> Change:
    is_new, mass, cost = what == "added", joint.mass, _cost(joint, bill)
    return Change(
        joint=joint.name,
        changed=[what],
        old=None if is_new else _codes(joint),
        new=_codes(joint) if is_new else None,
        reason=f"Only the {'new' if is_new else 'old'} order has a joint of this name.",
        old_utilisation=None if is_new else _used(joint),
        new_utilisation=_used(joint) if is_new else None,
        mass_change=difference(0, mass) if is_new else difference(mass, 0),
        cost_change=difference(0, cost) if is_new else difference(cost, 0),
    )


class _Pair:
    """One joint, as it was and as it is."""

    def __init__(
        self,
        answers: Answers,
        old: JointChoice,
        new: JointChoice,
        old_bill: BillOfMaterials,
        new_bill: BillOfMaterials,
    ) -> None:
        self._answers = answers
        self._old, self._new = old, new
        self._old_bill, self._new_bill = old_bill, new_bill
        self._old_build, self._new_build = (Build.of(answers.engine.catalog, j) for j in (old, new))

    def change(self) -> Change | None:
        old, new = self._old, self._new
        duty = list(_differing(old.duty, new.duty)) if old.duty and new.duty else None
        reasons: dict[Changed, str] = {}
        if duty:
            reasons["duty"] = Message("Its ", joined("; ", map(_in_words, duty)), ".")
        if old.quantity != new.quantity:
            reasons["quantity"] = f"Its quantity went from {old.quantity} to {new.quantity}."
        if self._has_other_parts():
            reasons["part"] = self._why_other_parts()
        margin = difference(_used(old), _used(new))
        if margin and abs(margin) > _SAME_MARGIN:
            is_unexplained = duty == [] and "part" not in reasons
            reasons["margin"] = "Its checks or its table have changed." if is_unexplained else ""
        if not reasons:
            return None
        is_comparable = self._old_bill.currency == self._new_bill.currency
        costs = _cost(old, self._old_bill), _cost(new, self._new_bill)
        return Change(
            joint=new.name,
            changed=list(reasons),
            old=_codes(old),
            new=_codes(new),
            reason=joined(" ", [_NO_DUTY if duty is None else "", *reasons.values()]),
            duty=duty,
            old_utilisation=_used(old),
            new_utilisation=_used(new),
            mass_change=difference(old.mass, new.mass),
            cost_change=difference(*costs) if is_comparable else None,
        )

    def _has_other_parts(self) -> bool:
        """Two makers may share a code, so the catalogue's rows decide where it has them."""
        if self._old_build and self._new_build and self._old_build != self._new_build:
            return True
        makers = {self._old.maker, self._new.maker} - {""}
        return _codes(self._old) != _codes(self._new) or len(makers) > 1

    def _why_other_parts(self) -> str:
        old, new, bill = self._old, self._new, self._new_bill
        if self._old_build is None:
            return f"{old.part} is in no catalogue that is loaded, so it can't be checked."
        if bool(old.whole_link) != bool(new.whole_link):
            return "It is now a whole link." if new.whole_link else "It is no longer a whole link."
        if self._new_build and self._new_build.keeps(self._old_build):
            return "Its accessories follow its duty."
        if new.fixed_part:
            return f"It is fixed to {new.fixed_part}."
        if not new.duty:
            return ""
        judged = self._old_parts_under_the_new_duty(self._old_build)
        if judged is None:
            return "The new duty does not allow the old parts."
        if judged.verdict != "pass":
            return why_not(judged, "The old choice now")
        if bill.keeping is None:
            best = "cheapest" if bill.minimize == "cost" else "lightest"
            return f"The old choice still passes, and the {best} order did not take it."
        if judged.cost is None and (bill.minimize == "cost" or "lead_time" in bill.limits):
            return "The old choice still passes, and is no longer on offer."
        return "The old choice still passes, but a limit, a group or the stock rules it out."

    def _old_parts_under_the_new_duty(self, build: Build) -> Kit | Link | None:
        try:
            duty = self._answers.resolved(JointOrLink.of(self._new.duty))
            assembly = assembly_for(self._answers.engine, duty)
            conditions = assembly.conditions(duty, "check" if self._new.link else "search")
            candidates, alike = built_alike(assembly, conditions, build)
        except InputError:  # the duty names what only its own catalogues had
            return None
        if candidates is None or not len(alike):
            return None
        judged: Kit | Link = assembly.judge(candidates.conditions, candidates.choice(alike.item(0)))
        return judged


def why_not(judged: Kit | Link, subject: str) -> str:
    """A sentence on the check that keeps it from passing."""
    check = judged.governing
    assert check
    verb = "fails" if check.verdict == "fail" else "is unverified by"
    said = say('{subject} {verb} "{title}"', subject=subject, verb=verb, title=check.title)
    return Message(joined(": ", [said, check.finding]), ".")


def _differing(
    old: Mapping[str, Any], new: Mapping[str, Any], start: str = ""
) -> Iterator[FieldChange]:
    for name in {**old, **new}:
        before, after = old.get(name), new.get(name)
        if isinstance(before, Mapping) or isinstance(after, Mapping):  # a link's end
            yield from _differing(_as_fields(before), _as_fields(after), f"{name}.")
        elif isinstance(before, int | float) and isinstance(after, int | float):
            if not math.isclose(before, after, rel_tol=1e-9):
                yield FieldChange(field=start + name, old=before, new=after)
        elif before != after:
            yield FieldChange(field=start + name, old=before, new=after)


def _as_fields(value: object) -> Mapping[str, Any]:
    return value if isinstance(value, Mapping) else {}


def _in_words(change: FieldChange) -> str:
    name, (old, new) = FieldName(change.field), (change.old, change.new)
    if old is None:
        return Message(name, " is now ", value_in_words(change.field, new))
    if new is None:
        return Message(name, " is no longer stated")
    before, after = (value_in_words(change.field, value) for value in (old, new))
    return Message(name, " went from ", before, " to ", after)
