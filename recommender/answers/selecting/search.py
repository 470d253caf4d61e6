"""One duty's pass over the catalogue, which its selection and its explanations share."""

from collections.abc import Sequence
from typing import NamedTuple

from recommender.answers.replacing.comparisons import Comparer
from recommender.answers.selecting.choice import require_agreement
from recommender.answers.selecting.practice import Narrowed, Pool, Practice
from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.candidates import Candidate, Candidates
from recommender.engine.tally import Tally
from recommender.model.inputs.duty import Duty
from recommender.model.results.kits import Kit
from recommender.model.results.links import Link


class Search(NamedTuple):
    assembly: AnyAssembly
    duty: Duty
    candidates: Candidates
    tally: Tally
    comparer: Comparer
    practice: Practice
    narrowed: Narrowed

    @classmethod
    def over(
        cls,
        assembly: AnyAssembly,
        duty: Duty,
        candidates: Candidates,
        tally: Tally | None = None,
        allow_unverified: bool = False,
    ) -> "Search":
        practice = Practice(assembly, duty, candidates, allow_unverified)
        comparer, narrowed = Comparer(duty, assembly.engine), practice.narrowed()
        left = narrowed.left.candidates
        return cls(assembly, duty, left, tally or Tally(), comparer, practice, narrowed)

    def best_of(self, pool: Pool) -> Kit | Link | None:
        index = pool.best()
        return None if index is None else self._replace(candidates=pool.candidates).verified(index)

    def judged(self, choice: Candidate, alternatives: Sequence[str] = ()) -> Kit | Link:
        """With how each of its kits differs from any part that the duty replaces."""
        conditions, annotate = self.candidates.conditions, self.comparer.compared
        judged: Kit | Link = self.assembly.judge(conditions, choice, annotate, alternatives)
        return judged

    def verified(self, index: int, alternatives: Sequence[str] = ()) -> Kit | Link:
        """A candidate, judged again by itself, with the verdict that the screening gave it."""
        judged = self.judged(self.candidates.choice(index), alternatives)
        require_agreement(judged.part, judged.verdict, self.candidates.sure[index])
        return judged
