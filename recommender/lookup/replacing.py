"""A duty's `replaces`: the interface that it fixes, and what to say of each kit."""

from typing import TYPE_CHECKING, TypeVar

from recommender.engine.screening import Engine
from recommender.lookup.differences import cautions, is_drop_in
from recommender.lookup.old_part import OldPart, described
from recommender.model.duty import PartialDuty
from recommender.model.errors import InputError, quoted
from recommender.model.results import Kit, Selection
from recommender.model.words import listed

if TYPE_CHECKING:
    from recommender.model.bill import BillOfMaterials, JointChoice
    from recommender.model.machine import Machine

_AnyDuty = TypeVar("_AnyDuty", bound=PartialDuty)


def with_its_interface(duty: _AnyDuty, engine: Engine) -> _AnyDuty:
    if duty.replaces is None:
        return duty
    part = OldPart.of(engine, duty.replaces, duty, "replaces")
    if part.lacking:
        meanings = dict.fromkeys(described(meaning.cells) for meaning in part.identity.meanings)
        raise InputError(
            f"{quoted(duty.replaces)} is a {'; or a '.join(meanings)}. The code does not settle its"
            f" {listed(part.lacking)}. Measure and give it.",
            field="replaces",
        )
    return duty.of(duty.model_dump(exclude_defaults=True) | part.settled).read_as(duty)


def notes_on(duty: PartialDuty, engine: Engine) -> list[str]:
    return list(OldPart.of(engine, duty.replaces, duty).notes()) if duty.replaces else []


def compared(kit: Kit, duty: PartialDuty, engine: Engine) -> Kit:
    """With a note on how it differs from the old part."""
    if duty.replaces is None:
        return kit
    notes = [*_comparison(kit, duty, engine), *kit.notes, *notes_on(duty, engine)]
    return kit.model_copy(update={"notes": notes})


def _comparison(chosen: "Kit | JointChoice", duty: PartialDuty, engine: Engine) -> list[str]:
    from recommender.lookup.equivalents import known_of

    part = OldPart.of(engine, duty.replaces or "", duty)
    row, own = part.identity.row, engine.catalog.find(chosen.part, chosen.maker)
    old, new = part.old if row is None else known_of(engine, row), known_of(engine, own)
    fit = "a drop-in for" if is_drop_in(part.settled | old, new) else "no sure drop-in for"
    differences = "; ".join(cautions(engine.catalog, old, new))
    return [f"It is {fit} {duty.replaces}{f': {differences}' * bool(differences)}."] * (own != row)


def with_comparisons(selection: Selection, duty: PartialDuty, engine: Engine) -> Selection:
    if duty.replaces is None:
        return selection
    kits = {
        name: [compared(kit, duty, engine) for kit in getattr(selection, name)]
        for name in ("recommendations", "other_makers", "unverified")
    }
    return selection.model_copy(update=kits | {"notes": notes_on(duty, engine) + selection.notes})


def with_notes(bill: "BillOfMaterials", machine: "Machine", engine: Engine) -> "BillOfMaterials":
    notes = []
    for choice, joint in zip(bill.joints, machine.joints, strict=False):
        if joint.replaces:
            notes += [f"{choice.part}: {n}" for n in _comparison(choice, joint, engine)]
            notes += notes_on(joint, engine)
    return bill.model_copy(update={"notes": list(dict.fromkeys([*bill.notes, *notes]))})
