"""A duty's `replaces`: the interface that it fixes, and what to say of each kit."""

from typing import TYPE_CHECKING, TypeVar

from recommender.catalog.describing import described
from recommender.engine.screening import Engine
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import OLD_SIZES
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, detail, warning
from recommender.model.messages.sentences import joined, listed, say
from recommender.model.results.kits import Kit, Selection

if TYPE_CHECKING:
    from recommender.answers.replacing.old_part import OldPart
    from recommender.model.inputs.machine import Machine
    from recommender.model.results.bill import BillOfMaterials, JointChoice

_AnyDuty = TypeVar("_AnyDuty", bound=PartialDuty)


def _old_part(duty: PartialDuty, engine: Engine, field: str = "part") -> "OldPart":
    from recommender.answers.replacing.old_part import OldPart  # which most duties have no need of

    return OldPart.of(engine, duty.replaces or "", duty, field)


def with_its_interface(duty: _AnyDuty, engine: Engine) -> _AnyDuty:
    if duty.replaces is None:
        if duty.drop_in and duty.old_width is None:
            message = say("needs the old part. Give {give:replaces}.")
            raise InputError(message, field="drop_in", code="missing")
        return duty

    part = _old_part(duty, engine, "replaces")
    if part.lacking:
        meanings = dict.fromkeys(described(meaning.cells) for meaning in part.identity.meanings)
        message = say(
            "{code} is a {meanings}. The code does not settle its {lacking}. Measure and give it.",
            code=quoted(duty.replaces),
            meanings=joined("; or a ", meanings),
            lacking=listed(part.lacking),
        )
        raise InputError(message, field="replaces", code="ambiguous")
    fixed = part.settled
    if duty.drop_in and part.lacking_sizes:
        why = f"is needed to find a drop-in, since {quoted(duty.replaces)} does not settle it."
        raise InputError(f"{why} Measure it.", field=part.lacking_sizes[0], code="missing")
    if duty.drop_in:
        fixed |= {field: part.old[OLD_SIZES[field]] for field in part.size_fields}
    return duty.of(duty.model_dump(exclude_defaults=True) | fixed).read_as(duty)


def _old_part_notices(duty: PartialDuty, engine: Engine) -> list[Notice]:
    return list(_old_part(duty, engine).notices()) if duty.replaces else []


def compared(kit: Kit, duty: PartialDuty, engine: Engine) -> Kit:
    """The kit, with a notice on how it differs from the old part."""
    if duty.replaces is None:
        return kit
    found = _comparison(kit, duty, engine)
    fits = all(notice.code != "not_drop_in" for notice in found)
    return kit.model_copy(update={"drop_in": fits}).noting(found, _old_part_notices(duty, engine))


def _comparison(chosen: "Kit | JointChoice", duty: PartialDuty, engine: Engine) -> list[Notice]:
    from recommender.answers.replacing.differences import cautions, is_drop_in
    from recommender.lookup.equivalents import cells_of_old_part, cells_of_row

    part = _old_part(duty, engine)
    row, own = part.identity.row, engine.catalog.find(chosen.part, chosen.maker)
    old, new = cells_of_old_part(engine, part), cells_of_row(engine, own)
    if own == row:
        return []
    fits = is_drop_in(part.settled | old, new)
    differences = joined("; ", (caution.text for caution in cautions(engine.catalog, old, new)))
    fit = f"It is {'a' if fits else 'no sure'} drop-in for {duty.replaces}"
    text = joined(": ", [fit, differences]) + "."
    level = detail if fits and not differences else warning
    return [level("drop_in" if fits else "not_drop_in", text).about(chosen.part)]


def with_comparisons(selection: Selection, duty: PartialDuty, engine: Engine) -> Selection:
    if duty.replaces is None:
        return selection
    kits = {
        name: [compared(kit, duty, engine) for kit in getattr(selection, name)]
        for name in ("recommendations", "other_makers", "unverified")
    }
    undisputed = selection.undisputed and compared(selection.undisputed, duty, engine)
    return selection.model_copy(update={**kits, "undisputed": undisputed}).noting(
        _old_part_notices(duty, engine)
    )


def with_notices(bill: "BillOfMaterials", machine: "Machine", engine: Engine) -> "BillOfMaterials":
    notices = []
    for choice, joint in zip(bill.joints, machine.joints, strict=False):
        if joint.replaces:
            notices += [n.after(f"{choice.part}: ") for n in _comparison(choice, joint, engine)]
            notices += _old_part_notices(joint, engine)
    return bill.noting(last=notices)
