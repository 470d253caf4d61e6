"""What a whole link must do and fit."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from pydantic import create_model

from recommender.model.inputs.duty import Duty, model_fields_of
from recommender.model.inputs.fields import LINK_FIELDS, UNCHECKED, DeclaredLinkFields
from recommender.model.inputs.kinds import (
    SHANK,
    Kinds,
)
from recommender.model.messages.errors import Problem
from recommender.model.messages.figures import Quantity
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

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        if self.length is not None:
            yield from self._with_what_no_link_has()
            yield from self._with_the_push()
        else:
            yield from self._without_a_length()

    def problems_with_its_kind(self, kinds: Kinds) -> Iterator[Problem]:
        yield from super().problems_with_its_kind(kinds)
        if self.length is not None and kinds.lacks(self.kind, SHANK):
            message = f"can't be {self.kind}, since a link's ends need a shank. Leave it out."
            yield Problem(message, "kind", code="contradiction")

    def _without_a_length(self) -> Iterator[Problem]:
        if given := [name for name in LINK_FIELDS if getattr(self, name) is not None]:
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

    def _with_the_push(self) -> Iterator[Problem]:
        push, peak = self.compression, self.peak_load or self.largest_load
        if push is None or not peak or math.isclose(push, peak, rel_tol=SAME_LOAD):
            return
        if push > peak:
            text = "is above the peak load, {peak}. Raise {give:radial_load} to it, or lower it."
        elif push == 0 and self.load_type == "alternating":
            text = "is 0, but an alternating load pushes too. Make {give:load_type} pulsating."
        elif push > 0 and self.load_type not in (None, "alternating"):
            text = (
                "is below the peak load, {peak}, so the link both pushes and pulls."
                " Make {give:load_type} alternating."
            )
        else:
            return
        yield Problem(say(text, peak=Quantity(peak, "N")), "compression", code="contradiction")


class LinkDuty(JointOrLink):
    """What a whole link must do and fit: a duty for each of its ends, and its `length`."""

    def _without_a_length(self) -> Iterator[Problem]:
        message = say("is needed. Give {give:length}, between the balls' centres, as in 400mm.")
        yield Problem(message, "length", code="missing")
