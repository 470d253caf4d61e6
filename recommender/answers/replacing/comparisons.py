"""A duty's `replaces`: the interface that it fixes, and what to say of each kit."""

from typing import TYPE_CHECKING, TypeVar

from recommender.catalog.describing import described
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.model.inputs.duty import PartialDuty
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, detail, warning
from recommender.model.messages.sentences import joined, listed, say
from recommender.model.results.kits import Kit

if TYPE_CHECKING:
    from recommender.answers.replacing.old_part import OldPart

_AnyDuty = TypeVar("_AnyDuty", bound=PartialDuty)


def _old_part(duty: PartialDuty, engine: Engine, field: str = "part") -> "OldPart":
    from recommender.answers.replacing.old_part import OldPart  # which most duties have no need of

    return OldPart.of(engine, duty.replaces or "", duty, field)


def fill_from_old_part(duty: _AnyDuty, engine: Engine) -> _AnyDuty:
    """The duty, with the kind, bore, thread and sizes that its `replaces` settles."""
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
    if duty.mounting == "high-misalignment" and duty.bore not in (None, fixed["bore"]):
        fixed |= {"old_bore": fixed["bore"], "bore": duty.bore}
    if duty.drop_in and part.lacking_sizes:
        why = f"is needed to find a drop-in, since {quoted(duty.replaces)} does not settle it."
        raise InputError(f"{why} Measure it.", field=part.lacking_sizes[0], code="missing")
    if duty.drop_in:
        fixed |= {field: part.old[part.column_of[field]] for field in part.size_fields}
    return duty.of(duty.model_dump(exclude_defaults=True) | fixed).read_as(duty)


class Comparer:
    """Tells how a kit differs from any part that the duty replaces, and a rated part from it."""

    def __init__(self, duty: PartialDuty, engine: Engine) -> None:
        self._engine = engine
        self._code = duty.replaces
        self._old = _old_part(duty, engine) if duty.replaces else None
        self.on_the_old_part = list(self._old.notices()) if self._old else []

    def compared(self, kit: Kit, conditions: Conditions) -> Kit:
        if kit.verdict != "pass":
            from recommender.answers.replacing.rated_parts import on_a_rated_part

            kit = kit.noting(on_a_rated_part(self._engine, conditions, kit))
        if self._old is None:
            return kit
        found = self.differences(kit.part, kit.maker)
        fits = all(notice.code != "not_drop_in" for notice in found)
        return kit.model_copy(update={"drop_in": fits}).noting(found, self.on_the_old_part)

    def differences(self, part: str, maker: str) -> list[Notice]:
        from recommender.answers.replacing.compared_cells import cells_of_old_part, cells_of_row
        from recommender.answers.replacing.differences import cautions, is_drop_in

        catalog = self._engine.catalog
        row = catalog.find(part, maker)
        if self._old is None or row == self._old.identity.row:
            return []
        old, new = cells_of_old_part(self._engine, self._old), cells_of_row(self._engine, row)
        fits = is_drop_in(catalog, self._old.settled | old, new)
        differences = joined("; ", (caution.text for caution in cautions(catalog, old, new)))
        fit = f"It is {'a' if fits else 'no sure'} drop-in for {self._code}"
        level = detail if fits and not differences else warning
        text = joined(": ", [fit, differences]) + "."
        return [level("drop_in" if fits else "not_drop_in", text).about(part)]
