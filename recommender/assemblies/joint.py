"""A joint: one slot, for a part with its accessories."""

from collections.abc import Mapping, Sequence, Set

import numpy as np

from recommender.assemblies.assembly import Assembly, Nouns
from recommender.assemblies.candidates import Candidate, Candidates
from recommender.assemblies.kit_figures import KitFigures
from recommender.assemblies.kit_of_a_part import kits_with
from recommender.catalog.arrays import Indices
from recommender.engine.duties.conditions import Conditions, Purpose
from recommender.engine.kits import Kits
from recommender.engine.screening import Engine
from recommender.engine.tally import Tally
from recommender.language.functions import Steps
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.messages.sentences import listed
from recommender.model.results.explanation import Explanation, PartAnswer
from recommender.model.results.kits import Kit, Objective, Selection

SLOT = "part"
_KITS_COMPARED = 20_000


class JointCandidates(Candidates):
    """Each is one kit. A design is a family and a size, and a variety is a maker."""

    def __init__(
        self, engine: Engine, conditions: Conditions, minimize: Objective, kits: Kits
    ) -> None:
        slots = {SLOT: KitFigures(engine, kits)}
        super().__init__(engine, conditions, minimize, slots, np.arange(len(kits)), kits.sure)

    def only(self, which: Indices) -> Candidates:
        kits = self.slots[SLOT].kits.only(which)
        return JointCandidates(self.engine, self.conditions, self.minimize, kits)

    def designs(self, which: Indices) -> Indices:
        return self.engine.catalog.design.take(self.parts.take(which))

    def varieties(self, which: Indices) -> Indices:
        return self.engine.catalog.maker_number.take(self.parts.take(which))

    def sorted(self, which: Indices, minimize: Objective | None = None) -> Indices:
        return self.slots[SLOT].sorted(which, minimize or self.minimize)


class JointAssembly(Assembly[Kit, Selection, Explanation]):
    nouns = Nouns(
        candidate="kit",
        passing="part",
        others="other_makers",
        one_unverified="1 part is only unverified, and might pass.",
        many_unverified="{} parts are only unverified, and might pass.",
    )
    has_body = False
    duty_model = Duty
    placing_model = PartAnswer
    selection_model = Selection
    explanation_model = Explanation

    def conditions(
        self, duty: PartialDuty, purpose: Purpose = "search", steps: Steps | None = None
    ) -> Conditions:
        conditions = Conditions.of(duty, purpose, steps, self.engine.catalog.kinds)
        conditions.values["kits_wanted"] = float(self.engine.prices.kits)
        return conditions

    def screen(
        self,
        conditions: Conditions,
        minimize: Objective,
        tally: Tally | None = None,
        off: Set[str] = frozenset(),
    ) -> Candidates:
        kits = self.engine.screen(conditions, tally, off)
        return JointCandidates(self.engine, conditions, minimize, kits)

    def leading(self, conditions: Conditions, minimize: Objective, top: int | None) -> Candidates:
        """A large catalogue is screened from the lightest part up, until no heavier could rank."""
        engine = self.engine
        if top is None or minimize != "mass" or not engine.slices:
            return JointCandidates(engine, conditions, minimize, engine.passing(conditions))
        kits = Kits.joined([])
        for least_mass, section in engine.slices:
            so_far = JointCandidates(engine, conditions, minimize, kits)
            if len(kits) >= top and _holds_the_top(so_far, top, least_mass):
                break
            if len(found := engine.passing(conditions, [section])):
                kits = Kits.joined([kits, found])
        return JointCandidates(engine, conditions, minimize, kits)

    def every_pass(self, conditions: Conditions, minimize: Objective = "mass") -> Candidates:
        return JointCandidates(self.engine, conditions, minimize, self.engine.passing(conditions))

    def with_parts(
        self, conditions: Conditions, rows: Sequence[int], minimize: Objective
    ) -> Candidates:
        kits = kits_with(self.engine, conditions, rows[0], minimize)
        return JointCandidates(self.engine, conditions, minimize, kits)

    def why_unranked(self, candidates: Candidates) -> str:
        """It names the lines that lack the figure, for the kit that lacks fewest."""
        catalog, prices = self.engine.catalog, self.engine.prices
        by_mass = candidates.minimize == "mass"

        def lacking(index: int) -> list[str]:
            return [
                catalog.label(row)
                for row, count in candidates.choice(index).first.lines()
                if np.isnan(
                    (catalog.columns["mass"] if by_mass else prices.unit_prices(count))[row]
                )
            ]

        order = candidates.sorted(np.flatnonzero(candidates.sure), "mass")
        names = min(map(lacking, order[:_KITS_COMPARED].tolist()), key=len)
        subject = f"{listed(names)} {'has' if len(names) == 1 else 'have'}"
        start = f"Only {candidates.named(candidates.sure)} can pass, without a"
        if by_mass:
            return f"{start} mass to rank by: {subject} none. Add masses to the catalogue."
        return f"{start} price for the whole kit: {subject} no price. Add prices, or minimise mass."

    def _put_together(
        self, conditions: Conditions, choice: Candidate, kits: Mapping[str, Kit]
    ) -> Kit:
        return kits[SLOT]


def _holds_the_top(candidates: Candidates, top: int, below: float) -> bool:
    """Whether `top` designs have a kit under this mass, which no heavier kit can displace.

    A kit whose mass is only a minimum gives way to any of its design whose mass is known.
    """
    ahead = candidates.designs(np.flatnonzero(candidates.figure("mass") < np.rint(below * 1000)))
    return len(set(ahead.tolist())) >= top and not candidates.mass_is_minimum.any()
