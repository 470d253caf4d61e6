"""Each wish in turn narrows the candidates that pass, unless that would cost too much."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from recommender.answers.selecting.ranking import rankable, shortlist
from recommender.answers.selecting.wishes import Wish, wishes_for
from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.candidates import Candidates
from recommender.catalog.arrays import Mask
from recommender.language.functions import Steps
from recommender.model.inputs.duty import PartialDuty
from recommender.model.results.kits import Objective


class Pool(NamedTuple):
    """Some candidates. Those of all pools of one search are in the same places."""

    candidates: Candidates
    mask: Mask

    def least(self) -> float | None:
        figures = self.candidates.objective.take(rankable(*self))
        return figures.min().item() if len(figures) else None

    def best(self) -> int | None:
        found = shortlist(self.candidates, rankable(*self), 1)
        return found.item(0) if len(found) else None


class Turn(NamedTuple):
    """One wish, and the candidates that were left before it and that meet it."""

    wish: Wish
    before: Pool
    meeting: Pool
    is_kept: bool
    costs_too_much: bool = False


class Narrowed(NamedTuple):
    turns: Sequence[Turn]
    left: Pool

    @property
    def kept(self) -> list[Turn]:
        return [turn for turn in self.turns if turn.is_kept]

    @property
    def given_up(self) -> list[Turn]:
        return [turn for turn in self.turns if not turn.is_kept]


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
        self.wishes = wishes_for(assembly, duty, candidates.conditions)
        self.eligible = Pool(candidates, candidates.sure | allow_unverified)
        self._assembly = assembly
        self._duty = duty
        self._allow_unverified = allow_unverified

    def standing_in(self, application: str) -> "Practice":
        """As if the duty named this application."""
        duty = self._duty.model_copy(update={"application": application})
        return Practice(self._assembly, duty, self.eligible.candidates, self._allow_unverified)

    def meeting(self, wish: Wish, among: Pool, may_be_unverified: bool = False) -> Pool:
        which, mask = np.flatnonzero(among.mask), among.mask.copy()
        found = among.candidates.meeting(which, wish.trials)
        is_lenient = may_be_unverified or self._allow_unverified
        mask[which] = found.possibly if is_lenient else found.surely
        return Pool(among.candidates, mask)

    def narrowed(self, start: Pool | None = None, first: Wish | None = None) -> Narrowed:
        """From `start`, or from all that are eligible. `first` is taken before all other wishes."""
        left = start or self.eligible
        turns: list[Turn] = []
        least = left.least() if self.wishes else None
        if least is None:
            return Narrowed(turns, left)
        for wish in sorted(self.wishes, key=lambda wish: wish is not first):
            favoured = left.candidates.favouring(wish.trials, self._allow_unverified)
            meeting = self.meeting(wish, Pool(favoured, left.mask))
            is_same = favoured is left.candidates and np.array_equal(meeting.mask, left.mask)
            after = least if is_same else meeting.least()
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
        left = Pool(narrowed.left.candidates, unverified)
        for turn in narrowed.kept:
            left = self.meeting(turn.wish, left, may_be_unverified=True)
        return left.mask

    def missed_by(
        self, candidates: Candidates, index: int, wishes: Iterable[Wish] | None = None
    ) -> Iterator[Wish]:
        """Of these wishes, or of all."""
        one = Pool(candidates, np.arange(len(candidates)) == index)
        for wish in self.wishes if wishes is None else wishes:
            if not self.meeting(wish, one).mask[index]:
                yield wish

    def first_missed(self, narrowed: Narrowed, candidates: Candidates, index: int) -> Wish | None:
        """The wish that passed this candidate over."""
        return next(self.missed_by(candidates, index, (t.wish for t in narrowed.kept)), None)

    def chosen(self) -> tuple[Candidates, int]:
        """The best that is left. Failing that, the first candidate, as they are in order."""
        narrowed = self.narrowed()
        best = narrowed.left.best() if narrowed.turns else None
        return narrowed.left.candidates, best or 0


def leading(
    assembly: AnyAssembly,
    duty: PartialDuty,
    minimize: Objective,
    top: int,
    steps: Steps | None = None,
) -> Candidates:
    """Enough candidates to hold the `top` that are offered. An application may want any of them."""
    conditions = assembly.conditions(duty, steps=steps)
    return assembly.leading(conditions, minimize, None if duty.application else top)
