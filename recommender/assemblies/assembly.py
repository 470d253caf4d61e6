"""What differs between a joint and a link. All else is one sequence, in `answers`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence, Set
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from recommender.assemblies.candidates import Candidate, Candidates
from recommender.engine.duties.conditions import Conditions, Purpose
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.engine.tally import Tally
from recommender.language.functions import Steps
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.results.explanation import Explanation, LinkExplanation, Placing
from recommender.model.results.kits import Kit, Objective, Selection
from recommender.model.results.links import Link, LinkSelection

Judged = TypeVar("Judged", bound=Kit | Link)
Selected = TypeVar("Selected", bound=Selection | LinkSelection)
Explained = TypeVar("Explained", bound=Explanation | LinkExplanation)


class Nouns(NamedTuple):
    """How an assembly's answers, and the fields of its results, name it."""

    candidate: str  # as in "the lightest kit"
    passing: str  # as in "no part passes"
    others: str  # the selection's field for the best of each other variety
    one_unverified: str
    many_unverified: str


class Assembly(ABC, Generic[Judged, Selected, Explained]):
    """One is made for each query."""

    nouns: ClassVar[Nouns]
    has_body: ClassVar[bool]
    duty_model: ClassVar[type[Duty]]
    placing_model: ClassVar[type[Placing]]
    selection_model: type[Selected]
    explanation_model: type[Explained]

    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    @abstractmethod
    def conditions(
        self, duty: PartialDuty, purpose: Purpose = "search", steps: Steps | None = None
    ) -> Conditions:
        """The duty as the rules read it, for the first slot and for any body."""

    def duties_of_sides(self, duty: PartialDuty, conditions: Conditions) -> list[PartialDuty]:
        """The duty behind each of the conditions' `sides`."""
        return [duty]

    @abstractmethod
    def screen(
        self,
        conditions: Conditions,
        minimize: Objective,
        tally: Tally | None = None,
        off: Set[str] = frozenset(),
    ) -> Candidates:
        """All that could be ranked, passing or not. The groups of rules that are `off` are not
        needed."""

    def leading(self, conditions: Conditions, minimize: Objective, top: int | None) -> Candidates:
        """Enough candidates to hold the `top` that pass, or all, with no regard to the others."""
        return self.screen(conditions, minimize)

    @abstractmethod
    def every_pass(self, conditions: Conditions, minimize: Objective = "mass") -> Candidates:
        """For a machine, whose best order may need a candidate that is not the best alone."""

    @abstractmethod
    def with_parts(
        self, conditions: Conditions, rows: Sequence[int], minimize: Objective
    ) -> Candidates:
        """All with these parts in their first slots, from the best or the one that gets furthest.

        They hold the conditions to judge them by, and may fail.
        """

    @abstractmethod
    def why_unranked(self, candidates: Candidates) -> str:
        """What to say where candidates pass, and none has the figure to rank by."""

    def judge(
        self,
        conditions: Conditions,
        choice: Candidate,
        annotate: Callable[[Kit, Conditions], Kit] = lambda kit, _: kit,
        alternatives: Sequence[str] = (),
    ) -> Judged:
        """Rule by rule, with no columns and no solver. Each slot's kit is judged as a joint is."""
        kits: dict[str, Kit] = {}
        alike: dict[object, Kit] = {}
        for slot, kit in choice.kits.items():
            own = self.conditions_in(slot, conditions, kit)
            if (key := (kit.key, id(own))) not in alike:
                alike[key] = annotate(self.engine.judge(own, kit, alternatives), own)
            kits[slot] = alike[key]
        return self._put_together(conditions, choice, kits)

    def conditions_in(self, slot: str, conditions: Conditions, kit: OneKit) -> Conditions:
        """That slot's own duty."""
        return conditions

    @abstractmethod
    def _put_together(
        self, conditions: Conditions, choice: Candidate, kits: Mapping[str, Kit]
    ) -> Judged: ...


AnyAssembly = Assembly[Any, Any, Any]
