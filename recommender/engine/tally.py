"""How many parts each rule ruled out, and which came nearest."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from recommender.engine.scopes.subjects import OneKit
from recommender.rulebook.rules import Rule


class NearMiss(NamedTuple):
    """A kit that a rule stops. `where` names its body, as in "on a rod, "."""

    rule: Rule
    kit: OneKit
    shortfall: float = 0.0
    where: str = ""

    @property
    def distance(self) -> tuple[float, float, str]:
        """Of equal misses, the lightest part is the one to show."""
        catalog, row = self.kit.catalog, self.kit.row
        return self.shortfall, catalog.cell("mass", row) or np.inf, catalog.label(row)


class RuledOut(NamedTuple):
    """The parts that one rule was the first to fail. A yes-or-no fit has no nearest miss."""

    rule: Rule
    parts: int
    nearest: NearMiss | None


class Tally(dict[str, RuledOut]):
    """By the rule's id."""

    def add(self, counts: Iterable[RuledOut]) -> None:
        for new in counts:
            old = self.setdefault(new.rule.id, new)
            if old is not new:
                misses = filter(None, (old.nearest, new.nearest))
                nearest = min(misses, key=lambda miss: miss.distance, default=None)
                rule = nearest.rule if nearest else old.rule
                self[rule.id] = RuledOut(rule, old.parts + new.parts, nearest)
