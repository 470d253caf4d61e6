"""Each wish in turn narrows the candidates that pass, unless that would cost too much."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from recommender.answers.selecting.ranking import rankable, shortlist
from recommender.answers.selecting.wishes import Wish, wishes_for
from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.candidates import Candidates
from recommender.catalog.arrays import Mask
from recommender.engine.sifting import Meeting
from recommender.language.functions import Steps
from recommender.model.inputs.duty import PartialDuty
from recommender.model.results.kits import Objective


class Turn(NamedTuple):
    """One wish, and the candidates that were left before it and that meet it."""

    wish: Wish
    before: Mask
    meeting: Mask
    is_kept: bool
    costs_too_much: bool = False


class Narrowed(NamedTuple):
    turns: Sequence[Turn]
    left: Mask

    @property
    def kept(self) -> list[Turn]:
        return [turn for turn in self.turns if turn.is_kept]

    @property
    def given_up(self) -> list[Turn]:
        return [turn for turn in self.turns if not turn.is_kept]

    def first_missed(self, index: int) -> Wish | None:
        """The wish that passed this candidate over."""
        turns = (one for one in self.kept if one.before[index] and not one.meeting[index])
        return next((turn.wish for turn in turns), None)


class Practice:
    """An application's wishes, held against one set of candidates. With none, all are left.

    Where unverified candidates are allowed, a wish that is only unverified is met.
    """

    def __init__(
        self,
        assembly: AnyAssembly,
        duty: PartialDuty,
        candidates: Candidates,
        allow_unverified: bool = False,
    ) -> None:
        self.candidates = candidates
        self.wishes = wishes_for(assembly, duty, candidates.conditions)
        self.eligible: Mask = candidates.sure | allow_unverified
        self._assembly = assembly
        self._duty = duty
        self._allow_unverified = allow_unverified
        self._found: dict[Wish, tuple[Mask, Meeting]] = {}

    def standing_in(self, application: str) -> "Practice":
        """As if the duty named this application."""
        duty = self._duty.model_copy(update={"application": application})
        return Practice(self._assembly, duty, self.candidates, self._allow_unverified)

    def meeting(self, wish: Wish, among: Mask, may_be_unverified: bool = False) -> Mask:
        """Those of `among` that meet the wish. Each candidate is tried only once."""
        count = len(self.candidates)
        is_tried, found = self._found.setdefault(
            wish, (np.zeros(count, bool), Meeting.of_all(count))
        )
        if len(new := np.flatnonzero(among & ~is_tried)):
            found.surely[new], found.possibly[new] = self.candidates.meeting(new, *wish.trial)
            is_tried[new] = True
        is_lenient = may_be_unverified or self._allow_unverified
        return among & (found.possibly if is_lenient else found.surely)

    def narrowed(self, start: Mask | None = None, first: Wish | None = None) -> Narrowed:
        """From `start`, or from all that are eligible. `first` is taken before all other wishes."""
        left = self.eligible if start is None else start
        turns: list[Turn] = []
        least = self._least(left) if self.wishes else None
        if least is None:
            return Narrowed(turns, left)
        for wish in sorted(self.wishes, key=lambda wish: wish is not first):
            meeting = self.meeting(wish, left)
            after = least if np.array_equal(meeting, left) else self._least(meeting)
            worth = None if wish is first else wish.preference.worth
            if after is None:
                turns.append(Turn(wish, left, meeting, is_kept=False))
            elif worth and after > worth * least:
                turns.append(Turn(wish, left, meeting, is_kept=False, costs_too_much=True))
            else:
                turns.append(Turn(wish, left, meeting, is_kept=True))
                left, least = meeting, after
        return Narrowed(turns, left)

    def might_be_kept(self, narrowed: Narrowed, unverified: Mask) -> Mask:
        """The unverified candidates that no wish which was kept would pass over."""
        for turn in narrowed.kept:
            unverified = self.meeting(turn.wish, unverified, may_be_unverified=True)
        return unverified

    def missed_by(self, index: int) -> list[Wish]:
        one = np.arange(len(self.candidates)) == index
        return [wish for wish in self.wishes if not self.meeting(wish, one)[index]]

    def first_left(self) -> int:
        """For candidates that are in order already."""
        return int(np.argmax(self.narrowed().left))

    def best_of(self, among: Mask) -> int | None:
        found = shortlist(self.candidates, rankable(self.candidates, among), 1)
        return found.item(0) if len(found) else None

    def _least(self, among: Mask) -> float | None:
        figures = self.candidates.objective.take(rankable(self.candidates, among))
        return figures.min().item() if len(figures) else None


def leading(
    assembly: AnyAssembly,
    duty: PartialDuty,
    minimize: Objective,
    top: int,
    steps: Steps | None = None,
) -> Candidates:
    """Enough candidates to hold the `top` that are offered. An application may want any of them."""
    conditions = assembly.conditions(duty, steps=steps)
    if duty.application:
        return assembly.every_pass(conditions, minimize)
    return assembly.leading(conditions, minimize, top)
