"""A machine as whole numbers: milligrams, and millionths of the currency."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Literal, NamedTuple

from recommender.catalog.prices.offers import Offer
from recommender.catalog.prices.purchases import Purchase, cheapest_purchase
from recommender.machine.clock import Clock
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.joint_options import JointOptions
from recommender.model.inputs.machine import Machine
from recommender.model.quantities.money import MILLIONTHS

# "vague" counts joints whose kit has only a minimum mass, and "unpriced" parts with no price.
# "changes" counts joints that could keep their earlier parts and don't.
Measure = Literal[
    "budget", "mass", "part_numbers", "suppliers", "tube_sizes", "vague", "unpriced", "plainness",
    "greased", "changes",
]  # fmt: skip
_SCALE: dict[Measure, int] = {
    "budget": MILLIONTHS,
    "mass": 1000,
    "part_numbers": 1,
    "suppliers": 1,
    "tube_sizes": 1,
}
_SUPPLIERS_TRIED_IN_FULL = 6
FAR = 10**30  # above any real total, so that whole numbers can rank by several keys at once


class Plan(NamedTuple):
    """A kit for each joint, how each part is bought, and what that comes to."""

    choices: list[KitChoice]
    purchases: dict[int, Purchase]
    measures: dict[Measure, int]


@dataclass(frozen=True)
class OrderProblem:
    options: list[list[KitChoice]]
    quantities: list[int]
    builds: int
    links: dict[str, list[int]]
    same_parts: dict[str, list[int]]
    limits: dict[Measure, int]
    per_part_number: int
    per_supplier: int
    offers: dict[int, list[Offer]]
    clock: Clock  # whatever goes through all the options may raise `OutOfTimeError`
    cut_stock: frozenset[int] = frozenset()  # the parts that are tubes or rods
    kept: Mapping[int, frozenset[KitChoice]] = field(default_factory=dict)  # by the joint
    # Where some links are not among the options: what no order with one of those is below.
    floors: Mapping[Measure, int] = field(default_factory=dict)
    ties: tuple[Measure, ...] = ()  # what breaks the objective's ties, if not the usual

    @classmethod
    def of(cls, machine: Machine, found: JointOptions, clock: Clock) -> "OrderProblem":
        options = found.options
        parts = {row for option in clock.paced(_distinct(options)) for row, _ in option.lines}
        return cls(
            options,
            [joint.quantity for joint in machine.joints],
            machine.builds,
            machine.groups("link"),
            machine.groups("same_part"),
            {
                name: math.floor(round(value * scale, 3))
                for name, scale in _SCALE.items()
                if (value := getattr(machine.limits, name)) is not None
            },
            round(machine.overheads.per_part_number * MILLIONTHS),
            round(machine.overheads.per_supplier * MILLIONTHS),
            {part: found.stock.offers_of(part) for part in clock.paced(sorted(parts))},
            clock,
            found.stock.cut,
            {joint: frozenset(some) for joint, some in found.kept.items() if some},
        )

    def usable(self, measured: Collection[Measure]) -> "OrderProblem":
        """Without the kits for which a limit, or one of `measured`, can't be worked out."""
        wanted = {*measured, *self.limits}
        priced = bool(wanted & {"budget", "suppliers"})
        unfit = {
            option
            for option in self.clock.paced(self.kits())
            if (priced and not all(self.offers[row] for row, _ in option.lines))
            or ("mass" in wanted and option.mass is None)
            or ("mass" in self.limits and option.mass_is_minimum)
        }
        return self.keeping(lambda option: option not in unfit) if unfit else self

    def keeping(self, is_kept: Callable[[KitChoice], bool]) -> "OrderProblem":
        # Joints with one duty share a list, and go on sharing it.
        lists = {id(options): options for options in self.options}
        kept = {key: list(filter(is_kept, self.clock.paced(some))) for key, some in lists.items()}
        return replace(self, options=[kept[id(options)] for options in self.options])

    def kits(self) -> list[KitChoice]:
        return _distinct(self.options)

    @property
    def size(self) -> int:
        return sum(map(len, self.options))

    def tied(self) -> set[int]:
        """The joints whose choice depends on another's."""
        return set().union(*self.links.values(), *self.same_parts.values())

    def sites(self) -> dict[tuple[int, int], int]:
        """For a joint and a part, the link's other end, where only one of them can take the part.

        Counting the two ends as one site keeps a relaxation from using half of a left-hand part
        at each end.
        """
        found: dict[tuple[int, int], int] = {}
        for one, other in self.links.values():
            hands: dict[int, set[bool]] = {}
            for option in self.clock.paced(self.options[one] + self.options[other]):
                for part, _ in option.lines:
                    hands.setdefault(part, set()).add(option.is_left)
            if self.quantities[one] == self.quantities[other]:
                found |= {(other, part): one for part, seen in hands.items() if len(seen) == 1}
        return found

    def needs(self, choices: Sequence[KitChoice]) -> Counter[int]:
        needs: Counter[int] = Counter()
        for option, quantity in zip(choices, self.quantities, strict=True):
            for row, count in option.lines:
                needs[row] += count * quantity * self.builds
        return needs

    def purchase(
        self, part: int, needed: int, among: Collection[str] | None = None
    ) -> Purchase | None:
        return cheapest_purchase(self.offers[part], needed, among)

    def outlay(self, part: int, needed: int) -> int:
        """What a need for one part costs with its overhead, or `FAR` if it can't be met."""
        purchase = self.purchase(part, needed)
        return 0 if not needed else purchase.total + self.per_part_number if purchase else FAR

    def plan(self, choices: list[KitChoice], among: Collection[str] | None) -> Plan | None:
        found = {p: self.purchase(p, needed, among) for p, needed in self.needs(choices).items()}
        purchases = {part: purchase for part, purchase in found.items() if purchase}
        if len(purchases) < len(found):
            return None
        suppliers = len({p.offer.supplier for p in purchases.values() if p.offer})
        overheads = self.per_part_number * len(purchases) + self.per_supplier * suppliers
        pairs = list(zip(choices, self.quantities, strict=True))
        measures: dict[Measure, int] = {
            "budget": sum(purchase.total for purchase in purchases.values()) + overheads,
            "mass": sum((option.mass or 0) * quantity for option, quantity in pairs),
            "part_numbers": len(purchases),
            "suppliers": suppliers,
            "tube_sizes": len(self.cut_stock.intersection(purchases)),
            "vague": sum(option.is_vague for option in choices),
            "unpriced": sum(purchase.offer is None for purchase in purchases.values()),
            "plainness": sum(option.plainness for option in choices),
            "greased": sum(option.greased for option in choices),
            "changes": sum(choices[joint] not in some for joint, some in self.kept.items()),
        }
        return Plan(choices, purchases, measures)

    def cheapest_plan(self, choices: list[KitChoice]) -> Plan | None:
        """These kits from the best set of suppliers. With very many, from all or from one."""
        names = sorted(
            {offer.supplier for part in self.needs(choices) for offer in self.offers[part]}
        )
        sets: list[Iterable[str]] = [names]
        if self.per_supplier or "suppliers" in self.limits:
            sizes = range(1, len(names) if len(names) <= _SUPPLIERS_TRIED_IN_FULL else 2)
            sets += [some for size in sizes for some in combinations(names, size)]
        plans = filter(None, (self.plan(choices, set(some)) for some in sets))
        return min(plans, key=lambda p: (not self.allows(p), p.measures["budget"]), default=None)

    def allows(self, plan: Plan) -> bool:
        unmeasured = ("mass" in self.limits and plan.measures["vague"]) or (
            self.limits.keys() & {"budget", "suppliers"} and plan.measures["unpriced"]
        )
        return not unmeasured and all(plan.measures[m] <= most for m, most in self.limits.items())


def _distinct(options: list[list[KitChoice]]) -> list[KitChoice]:
    return list(set().union(*{id(some): some for some in options}.values()))


def in_own_unit(name: Measure, amount: int) -> float:
    return amount if _SCALE[name] == 1 else amount / _SCALE[name]
