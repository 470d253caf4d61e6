"""What a whole link must do and fit."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Self

from pydantic import Field, create_model

from recommender.model.inputs.duty import Duty, model_fields_of, overridden
from recommender.model.inputs.end_duty import EndDuty
from recommender.model.inputs.fields import (
    END_FIELDS,
    ENDS,
    LINK_FIELDS,
    PULL_AND_PUSH,
    UNCHECKED,
    DeclaredLinkFields,
)
from recommender.model.kinds import SHANK, Kinds
from recommender.model.messages.errors import Problem
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say
from recommender.model.messages.ways_out import FieldName

SAME_LOAD = 1e-3  # a load that was typed from a rounded one is that load
_NOT_OF_A_LINK = {
    "side_load": "can't act on a link, which only pulls and pushes. Leave it out, or choose this"
    " end as a joint.",
    "axial_load": "is along the pin, and a link only pulls and pushes. Give the force along the"
    " link as {give:radial_load}.",
    "exposed_thread": "follows from a link's length. Leave it out, or give {give:adjustment}.",
}

if TYPE_CHECKING:

    class _WithLinkFields(Duty, DeclaredLinkFields): ...

else:
    _WithLinkFields = create_model("_WithLinkFields", __base__=Duty, **model_fields_of(LINK_FIELDS))


class JointOrLink(_WithLinkFields):
    """A joint's duty, which is a whole link's if it has a `length`."""

    end_a: EndDuty | None = Field(default=None, description="What a link's first end has alone.")
    end_b: EndDuty | None = Field(default=None, description="What its second end has alone.")

    def at_each_end(self) -> list[Self]:
        """For a and b, the duty of a link whose ends were both like that one.

        An end that does not move has no life of its own.
        """
        own = {name: value for name, value in self if name in END_FIELDS}
        duties = []
        for end in (self.end_a, self.end_b):
            laid_over = dict.fromkeys(own) | overridden(own, end.stated() if end else {})
            if not (laid_over["speed"] or laid_over["frequency"] or laid_over["swing_angle"]):
                laid_over["life"] = None
            duties.append(self.model_copy(update=laid_over | dict.fromkeys(ENDS)))
        return duties

    @property
    def tilts(self) -> list[float | None]:
        return [duty.tilt for duty in self.at_each_end()]

    @property
    def notices(self) -> list[Notice]:
        return [*super().notices, *self._on_both_ways(), *self._on_what_no_end_uses()]

    def _on_both_ways(self) -> Iterator[Notice]:
        if self.tension and self.compression and self.load_type not in (None, "alternating"):
            text = "It is checked for a load that never reverses, although it has both a pull and"
            text += " a push. If they come by turns, make {give:load_type} alternating."
            yield warning("never_reverses", say(text))

    def _on_what_no_end_uses(self) -> Iterator[Notice]:
        if not (self.end_a and self.end_b):
            return
        own = {name: value for name, value in self.stated().items() if name in END_FIELDS}
        at_ends = self.at_each_end()
        for name in own:
            if all(getattr(end, name) != getattr(self, name) for end in at_ends):
                text = "Each end has its own, so the link's {field} is not used."
                yield warning("unused_field", say(text, field=FieldName(name)))

    def _problems_with_its_motion(self) -> Iterator[Problem]:
        """With fields at an end, it is each end's whole duty that must make sense."""
        if not (self.end_a or self.end_b) or self.length is None:
            yield from super()._problems_with_its_motion()
            return
        duties, found = self.at_each_end(), list(self._problems_between_fields())
        if self.life and not any(duty.life for duty in duties):
            yield from super()._problems_with_its_motion()
        for end, duty in zip(ENDS, duties, strict=True):
            of_the_end = [*duty._problems_between_fields(), *duty._problems_with_its_motion()]
            for problem in (problem for problem in of_the_end if problem not in found):
                if problem.field in END_FIELDS:
                    yield replace(problem, field=f"{end}.{problem.field}")
                else:
                    found.append(problem)
                    yield problem

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        if self.length is not None:
            yield from self._with_what_no_link_has()
            yield from self._with_the_pull_and_the_push()
        else:
            yield from self._without_a_length()

    def problems_with_its_kind(self, kinds: Kinds) -> Iterator[Problem]:
        yield from super().problems_with_its_kind(kinds)
        if self.length is not None and kinds.lacks(self.kind, SHANK):
            message = f"can't be {self.kind}, since a link's ends need a shank. Leave it out."
            yield Problem(message, "kind", code="contradiction")

    def _without_a_length(self) -> Iterator[Problem]:
        if given := [name for name in (*LINK_FIELDS, *ENDS) if getattr(self, name) is not None]:
            message = say(
                "is needed with {field}, which is for a whole link. Give {give:length}.",
                field=FieldName(given[0]),
            )
            yield Problem(message, "length", code="missing")

    def _with_what_no_link_has(self) -> Iterator[Problem]:
        for name, reason in _NOT_OF_A_LINK.items():
            value = getattr(self, name)
            if value or (name == "exposed_thread" and value is not None):
                yield Problem(say(reason), name, code="contradiction")
        if (self.rod_grade or "").casefold() == UNCHECKED:
            message = "can't be unchecked, since the rod is a link's body. Give its grade."
            yield Problem(message, "rod_grade", code="contradiction")
        if self.body == "rod" and (self.tubes or self.materials):
            message = say("is for a tube, and {field:body} is rod. Give {give:rod_grade} instead.")
            yield Problem(message, "tubes" if self.tubes else "materials", code="contradiction")

    def _with_the_pull_and_the_push(self) -> Iterator[Problem]:
        peak = self.peak_load or self.largest_load
        forces = {name: getattr(self, name) for name in PULL_AND_PUSH}
        others = {
            name: force
            for name, force in forces.items()
            if peak and force is not None and not math.isclose(force, peak, rel_tol=SAME_LOAD)
        }
        for name, force in others.items():
            if text := self._fault_in(name, force, peak or 0.0, are_both=len(others) > 1):
                message = say(text, peak=Quantity(peak or 0.0, "N"))
                yield Problem(message, name, code="contradiction")

    def _fault_in(self, name: str, force: float, peak: float, are_both: bool) -> str:
        """For a pull or a push that is not the peak load."""
        if force > peak:
            return "is above the peak load, {peak}. Raise {give:radial_load} to it, or lower it."
        if force == 0 and self.load_type == "alternating":
            verb = "pulls" if name == "tension" else "pushes"
            return f"is 0, but an alternating load {verb} too. Make {{give:load_type}} pulsating."
        if force > 0 and self.load_type not in (None, "alternating"):
            return (
                "is below the peak load, {peak}, so the link both pushes and pulls."
                " Make {give:load_type} alternating."
            )
        if are_both and name == "tension" and (self.compression or 0) < peak:
            return (
                "is below the peak load, {peak}, and so is {field:compression}. Make the load the"
                " greater of the two."
            )
        return ""


class LinkDuty(JointOrLink):
    """What a whole link must do and fit: a duty for each of its ends, and its `length`."""

    def _without_a_length(self) -> Iterator[Problem]:
        message = say("is needed. Give {give:length}, between the balls' centres, as in 400mm.")
        yield Problem(message, "length", code="missing")
