"""A minimal set of duty fields that no part can meet together.

Groups of rules are switched off over a fixed set of kits. Deleting a field would not do: it
falls back to a default, which can be stricter.
"""

from collections.abc import Collection

import numpy as np

from recommender.engine.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.model.duty import Duty
from recommender.model.fields import GROUP_OF


def stated_groups(duty: Duty) -> dict[str, list[str]]:
    """The groups that the duty says something about, each with its fields."""
    groups: dict[str, list[str]] = {}
    for field in duty.stated():
        groups.setdefault(GROUP_OF[field], []).append(field)
    return groups


class Switchboard:
    """A rule is on while all of its stated groups are. One that has none is always on."""

    def __init__(self, engine: Engine, duty: Duty) -> None:
        self.groups = stated_groups(duty)
        # For each kit, the sets of groups that block it. Many kits share one pattern.
        self._patterns: set[frozenset[frozenset[str]]] = set()
        for audit in engine.audit(Conditions.of(duty), also_bare=True):
            blocked: dict[frozenset[str], np.ndarray] = {
                frozenset(): np.zeros(len(audit.kits), bool)
            }
            for rule in audit.outcomes:
                key = frozenset(self.groups.keys() & rule.groups)
                blocked[key] = blocked.get(key, False) | ~audit.masks(rule)[0]
            table = np.stack(list(blocked.values()), axis=1)[~blocked[frozenset()]]
            for pattern in np.unique(np.packbits(table, axis=1), axis=0):
                bits = np.unpackbits(pattern)
                self._patterns.add(
                    frozenset(key for key, bit in zip(blocked, bits, strict=False) if bit)
                )

    def leaves_a_kit(self, on: Collection[str]) -> bool:
        switched_on = set(on)
        return any(not any(key <= switched_on for key in pattern) for pattern in self._patterns)

    def conflict(self) -> list[str]:
        """Groups that alone leave no kit, and leave one when any of them is switched off."""
        needed = list(self.groups)
        for group in reversed(self.groups):
            rest = [other for other in needed if other != group]
            if not self.leaves_a_kit(rest):
                needed = rest
        return needed
