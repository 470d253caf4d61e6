"""The CP-SAT model: a Boolean for each kit, for each offer, and for each use of an offer."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from recommender.catalog.prices.offers import Offer
from recommender.catalog.prices.purchases import Purchase
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import Measure, OrderProblem, Plan
from recommender.model.messages.errors import InputError

Terms = list[tuple[IntVar, int]]
_LARGEST_SUM = 2**61


class _Buy(NamedTuple):
    offer: Offer
    chosen: IntVar
    serves: list[IntVar]  # one for each of the part's uses
    extra: IntVar
    bought: Terms


class _Use(NamedTuple):
    """One joint's kits that have a part, and how many units of it they need."""

    picks: list[IntVar]
    units: int


class Scaled(NamedTuple):
    """A measure is `expression` times `unit`. Dividing out the unit keeps coefficients small."""

    expression: LinearExpr
    unit: int


class Formulation:
    def __init__(self, problem: OrderProblem) -> None:
        self.problem = problem
        self.model = CpModel()
        self._picks = [
            {option: self.model.new_bool_var("") for option in problem.clock.paced(options)}
            for options in problem.options
        ]
        self._uses: dict[int, list[_Use]] = defaultdict(list)
        self._used: dict[int, IntVar] = {}
        self._buys: dict[int, list[_Buy]] = {}
        self._suppliers: dict[str, IntVar] = {}
        for picks in self._picks:
            self.model.add_exactly_one(picks.values())
        self._tie_joints()
        self._buy_parts()
        for name, limit in problem.limits.items():
            self.hold(name, limit)

    def _tie_joints(self) -> None:
        for one, other in self.problem.links.values():
            ends = [(one, False), (other, True)]
            self._equate(
                [((o.shank, o.is_left != flip), pick) for o, pick in self._picks[end].items()]
                for end, flip in ends
            )
            for end in (one, other):
                for option, pick in self._picks[end].items():
                    if None in option.shank:  # an unknown thread can't be shown to match
                        self.model.add(pick == 0)
        for joints in self.problem.same_parts.values():
            self._equate([(o.part, pick) for o, pick in self._picks[j].items()] for j in joints)

    def _equate(self, joints: Iterable[list[tuple[object, IntVar]]]) -> None:
        """All of these joints pick a kit with the same key."""
        grouped: list[dict[object, list[IntVar]]] = []
        for picks in joints:
            self.problem.clock.check()
            grouped.append(defaultdict(list))
            for key, pick in picks:
                grouped[-1][key].append(pick)
        first, *others = grouped
        for other in others:
            for key in list({**first, **other}):
                self.model.add(LinearExpr.sum(first[key]) == LinearExpr.sum(other[key]))

    def _buy_parts(self) -> None:
        problem, sites = self.problem, self.problem.sites()
        picks_of: dict[tuple[int, int, int], list[IntVar]] = defaultdict(list)
        for joint, picks in enumerate(self._picks):
            problem.clock.check()
            units = problem.quantities[joint] * problem.builds
            for option, pick in picks.items():
                for part, count in option.lines:
                    picks_of[part, sites.get((joint, part), joint), count * units].append(pick)
        for (part, _, units), some in picks_of.items():
            self._uses[part].append(_Use(some, units))
        for part, uses in self._uses.items():
            problem.clock.check()
            self._used[part] = self.model.new_bool_var("")
            if problem.offers[part]:
                self._buy(part, uses)
            else:
                for use in uses:
                    self.model.add_at_most_one([*use.picks, ~self._used[part]])

    def _buy(self, part: int, uses: list[_Use]) -> None:
        """Each use is served under one offer. With a single total for the part, the relaxation
        would reach every price break with a fraction of its quantity."""
        model, most = self.model, sum(use.units for use in uses)
        offers = _worthwhile(self.problem.offers[part], most)
        buys = self._buys[part] = [self._under(offer, uses, most) for offer in offers]
        model.add_exactly_one([*(buy.chosen for buy in buys), ~self._used[part]])
        for index, use in enumerate(uses):
            model.add(
                LinearExpr.sum([buy.serves[index] for buy in buys]) == LinearExpr.sum(use.picks)
            )
        for supplier in dict.fromkeys(offer.supplier for offer in offers):
            if supplier not in self._suppliers:
                self._suppliers[supplier] = model.new_bool_var("")
            chosen = [buy.chosen for buy in buys if buy.offer.supplier == supplier]
            model.add_at_most_one([*chosen, ~self._suppliers[supplier]])

    def _under(self, offer: Offer, uses: list[_Use], most: int) -> _Buy:
        model, pack = self.model, offer.pack_size
        least = -(-offer.min_quantity // pack)
        chosen, serves = model.new_bool_var(""), [model.new_bool_var("") for _ in uses]
        for serve in serves:
            model.add_implication(serve, chosen)
        model.add_bool_or([*serves, ~chosen])
        needed = [(serve, use.units) for serve, use in zip(serves, uses, strict=True)]
        if pack == 1:  # `extra` tops the need up to the least quantity
            extra = model.new_int_var(0, max(least - min(use.units for use in uses), 0), "")
            model.add(
                extra + _sum([(s, min(units, least)) for s, units in needed]) >= least * chosen
            )
            bought = [*needed, (extra, 1)]
        else:  # `extra` counts the packs
            extra = model.new_int_var(0, max(least, -(-most // pack)), "")
            model.add(extra >= least * chosen)
            model.add(extra * pack >= _sum(needed))
            bought = [(extra, pack)]
        if offer.stock is not None:
            model.add(_sum(bought) <= offer.stock)
        return _Buy(offer, chosen, serves, extra, bought)

    def _terms(self, name: Measure) -> Terms:
        problem = self.problem
        if name == "budget":
            buys = [buy for buys in self._buys.values() for buy in buys]
            return [
                *((term, units * buy.offer.price) for buy in buys for term, units in buy.bought),
                *((used, problem.per_part_number) for used in self._used.values()),
                *((used, problem.per_supplier) for used in self._suppliers.values()),
            ]
        if name == "suppliers":
            return [(used, 1) for used in self._suppliers.values()]
        if name == "tube_sizes":
            return [(used, 1) for part, used in self._used.items() if part in problem.cut_stock]
        if name in ("part_numbers", "unpriced"):
            every = name == "part_numbers"
            return [(used, 1) for p, used in self._used.items() if every or not problem.offers[p]]
        if name == "changes":
            return [
                (pick, int(option not in kept))
                for joint, kept in problem.kept.items()
                for option, pick in self._picks[joint].items()
            ]
        return [
            (pick, _of_kit(name, option, quantity))
            for picks, quantity in zip(self._picks, problem.quantities, strict=True)
            for option, pick in picks.items()
        ]

    def measure(self, name: Measure) -> Scaled:
        terms = [
            (variable, weight)
            for variable, weight in self.problem.clock.paced(self._terms(name))
            if weight
        ]
        unit = math.gcd(*(weight for _, weight in terms)) or 1
        if (
            sum(weight // unit * max(variable.proto.domain) for variable, weight in terms)
            > _LARGEST_SUM
        ):
            raise InputError(
                "are too many to total exactly at these prices. Use fewer.",
                field="builds",
                code="too_large",
            )
        return Scaled(_sum([(variable, weight // unit) for variable, weight in terms]), unit)

    def hold(self, name: Measure, limit: int) -> None:
        expression, unit = self.measure(name)
        self.model.add(expression <= min(limit // unit, _LARGEST_SUM))

    def hint(self, plan: Plan) -> None:
        model = self.model
        model.clear_hints()  # type: ignore[no-untyped-call]
        picked = set()
        for picks, choice in zip(self._picks, plan.choices, strict=True):
            for option, pick in picks.items():
                model.add_hint(pick, option is choice)
            picked |= {picks[choice].index} if choice in picks else set()
        for part, used in self._used.items():
            self.problem.clock.check()
            purchase = plan.purchases.get(part, Purchase(0, 0, None))
            model.add_hint(used, purchase.needed > 0)
            in_use = [any(pick.index in picked for pick in use.picks) for use in self._uses[part]]
            for offer, chosen, serves, extra, _ in self._buys.get(part, ()):
                is_chosen, pack = purchase.offer == offer, offer.pack_size
                spare = purchase.bought - purchase.needed if pack == 1 else purchase.bought // pack
                model.add_hint(chosen, is_chosen)
                model.add_hint(extra, spare if is_chosen else 0)
                for serve, is_in_use in zip(serves, in_use, strict=True):
                    model.add_hint(serve, is_chosen and is_in_use)
        suppliers = {p.offer.supplier for p in plan.purchases.values() if p.offer}
        for supplier, used in self._suppliers.items():
            model.add_hint(used, supplier in suppliers)

    def plan(self, values: Sequence[int]) -> Plan:
        """The kits and suppliers of one of the solver's solutions, priced again without it."""
        choices = [
            next(o for o, pick in picks.items() if values[pick.index]) for picks in self._picks
        ]
        buys = (buy for buys in self._buys.values() for buy in buys)
        plan = self.problem.plan(
            choices, {b.offer.supplier for b in buys if values[b.chosen.index]}
        )
        if plan is None:
            raise RuntimeError("The solver's order can't be bought.")
        return plan


def _worthwhile(offers: list[Offer], most: int) -> list[Offer]:
    """Without price breaks so far off that the same supplier's other offer always costs less."""

    def costs_less(other: Offer, offer: Offer) -> bool:
        bought = other.bought(most)
        is_rival = other.supplier == offer.supplier and bought is not None
        return is_rival and other.price * (bought or 0) < offer.price * offer.min_quantity

    return [offer for offer in offers if not any(costs_less(other, offer) for other in offers)]


def _of_kit(name: Measure, option: KitChoice, quantity: int) -> int:
    if name == "mass":
        return (option.mass or 0) * quantity
    if name == "greased":
        return option.greased
    return int(option.is_vague) if name == "vague" else option.plainness


def _sum(terms: Terms) -> LinearExpr:
    return LinearExpr.weighted_sum([variable for variable, _ in terms], [w for _, w in terms])
