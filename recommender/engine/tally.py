"""Watching a screening: how many parts each rule ruled out, and which came nearest."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from recommender.catalog.arrays import Mask
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.language.intervals import raw_ends
from recommender.model.results.kits import Elimination
from recommender.rulebook.rules import Outcome, Rule


@dataclass
class _Count:
    rule: Rule
    parts: int = 0
    miss: tuple[float, float, str] = (np.inf, np.inf, "")
    nearest: OneKit | None = None


class Tally:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._counts: dict[str, _Count] = {}

    def __call__(self, rule: Rule, kits: Kits, failed: Mask, outcome: Outcome) -> None:
        if not (parts := int(np.count_nonzero(failed))):
            return
        count = self._counts.setdefault(rule.id, _Count(rule))
        count.parts += parts
        if rule.comparison or rule.reads_kit:  # the accessory that is missing is worth naming
            rows = np.flatnonzero(failed)
            by = np.atleast_1d(shortfall(rule, outcome, rows))
            # Rows run from the lightest, so the first of equal misses is the one to show.
            kit = kits.one(self._engine.catalog, int(rows[by.argmin()]))
            mass = kit.catalog.cell("mass", kit.row) or np.inf
            miss = (float(by.min()), mass, kit.catalog.label(kit.row))
            if count.nearest is None or miss < count.miss:
                count.rule, count.miss, count.nearest = rule, miss, kit

    def eliminations(self, conditions: Conditions) -> list[Elimination]:
        found = []
        for count in sorted(self._counts.values(), key=lambda c: self._engine.position[c.rule.id]):
            check = count.nearest and self._engine.check(count.rule, conditions, count.nearest)
            found.append(
                Elimination(
                    rule=count.rule.id,
                    title=count.rule.title,
                    count=count.parts,
                    nearest=count.miss[2] or None,
                    message=check.message if check else None,
                    utilisation=check.utilisation if check else None,
                )
            )
        return found


def shortfall(rule: Rule, outcome: Outcome, rows: Any) -> Any:
    """How far each of these parts is from passing, at best."""
    if rule.comparison is None:
        return 0.0
    ceiling = rule.comparison.is_ceiling
    need, room = (outcome.value, outcome.limit) if ceiling else (outcome.limit, outcome.value)
    need, room = (
        end.take(rows) if isinstance(end, np.ndarray) else end
        for end in (raw_ends(need)[0], raw_ends(room)[1])
    )
    return np.divide(need, np.maximum(room, 1e-300)) if rule.has_utilisation else need - room
