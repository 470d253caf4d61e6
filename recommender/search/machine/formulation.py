"""The CP-SAT model: a Boolean for each kit, and a Boolean and a quantity for each offer."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar, LinearExpr

from recommender.catalog.prices import Offer
from recommender.model.errors import InputError
from recommender.search.machine.candidates import Option
from recommender.search.machine.problem import Measure, Plan, Problem, plainness

Terms = list[tuple[IntVar, int]]
_LARGEST_SUM = 2**61


class _Buy(NamedTuple):
    offer: Offer
    chosen: IntVar
    packs: IntVar


class Scaled(NamedTuple):
    """A measure is `expression` times `unit`. Dividing out the unit keeps coefficients small."""

    expression: LinearExpr
    unit: int


class Formulation:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.model = CpModel()
        self._picks = [
            {option: self.model.new_bool_var("") for option in options}
            for options in problem.options
        ]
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
            grouped.append(defaultdict(list))
            for key, pick in picks:
                grouped[-1][key].append(pick)
        first, *others = grouped
        for other in others:
            for key in list({**first, **other}):
                self.model.add(LinearExpr.sum(first[key]) == LinearExpr.sum(other[key]))

    def _buy_parts(self) -> None:
        problem, model = self.problem, self.model
        needs: dict[int, Terms] = defaultdict(list)
        most: Counter[int] = Counter()
        sites, uses = problem.sites(), defaultdict[tuple[int, int], Terms](list)
        for joint, picks in enumerate(self._picks):
            units = problem.quantities[joint] * problem.builds
            for option, pick in picks.items():
                for part, count in option.lines:
                    uses[sites.get((joint, part), joint), part].append((pick, count * units))
        for (_, part), terms in uses.items():
            if part not in self._used:
                self._used[part] = model.new_bool_var("")
            # One for each joint and part: far tighter than one for the part's whole need.
            model.add_at_most_one([*(pick for pick, _ in terms), ~self._used[part]])
            needs[part] += terms
            most[part] += max(units for _, units in terms)
        for part, terms in needs.items():
            if problem.offers[part]:
                self._buy(part, terms, most[part])

    def _buy(self, part: int, needs: Terms, most: int) -> None:
        model, buys = self.model, []
        by_supplier: dict[str, list[IntVar]] = defaultdict(list)
        for offer in self.problem.offers[part]:
            least = -(-offer.min_quantity // offer.pack_size)
            top = max(least, -(-most // offer.pack_size))
            top = top if offer.stock is None else min(top, offer.stock // offer.pack_size)
            if least <= top:
                buy = _Buy(offer, model.new_bool_var(""), model.new_int_var(0, top, ""))
                model.add(buy.packs >= least * buy.chosen)
                model.add(buy.packs <= top * buy.chosen)
                by_supplier[offer.supplier].append(buy.chosen)
                buys.append(buy)
        model.add_exactly_one([*(buy.chosen for buy in buys), ~self._used[part]])
        model.add(_sum([(buy.packs, buy.offer.pack_size) for buy in buys]) >= _sum(needs))
        for supplier, chosen in by_supplier.items():
            if supplier not in self._suppliers:
                self._suppliers[supplier] = model.new_bool_var("")
            model.add_at_most_one([*chosen, ~self._suppliers[supplier]])
        self._buys[part] = buys

    def _terms(self, name: Measure) -> Terms:
        problem = self.problem
        if name == "budget":
            buys = [buy for buys in self._buys.values() for buy in buys]
            return [
                *((buy.packs, buy.offer.price * buy.offer.pack_size) for buy in buys),
                *((used, problem.per_part_number) for used in self._used.values()),
                *((used, problem.per_supplier) for used in self._suppliers.values()),
            ]
        if name == "suppliers":
            return [(used, 1) for used in self._suppliers.values()]
        if name in ("part_numbers", "unpriced"):
            every = name == "part_numbers"
            return [(used, 1) for p, used in self._used.items() if every or not problem.offers[p]]
        return [
            (pick, _of_kit(name, option, quantity))
            for picks, quantity in zip(self._picks, problem.quantities, strict=True)
            for option, pick in picks.items()
        ]

    def measure(self, name: Measure) -> Scaled:
        terms = [(variable, weight) for variable, weight in self._terms(name) if weight]
        unit = math.gcd(*(weight for _, weight in terms)) or 1
        if (
            sum(weight // unit * max(variable.proto.domain) for variable, weight in terms)
            > _LARGEST_SUM
        ):
            raise InputError(
                "are too many to total exactly at these prices. Use fewer.", field="builds"
            )
        return Scaled(_sum([(variable, weight // unit) for variable, weight in terms]), unit)

    def hold(self, name: Measure, limit: int) -> None:
        expression, unit = self.measure(name)
        self.model.add(expression <= min(limit // unit, _LARGEST_SUM))

    def hint(self, plan: Plan) -> None:
        model = self.model
        model.clear_hints()  # type: ignore[no-untyped-call]
        for picks, choice in zip(self._picks, plan.choices, strict=True):
            for option, pick in picks.items():
                model.add_hint(pick, option is choice)
        for part, used in self._used.items():
            model.add_hint(used, part in plan.purchases)
            purchase = plan.purchases.get(part)
            for offer, chosen, packs in self._buys.get(part, ()):
                bought = purchase.bought if purchase and purchase.offer == offer else 0
                model.add_hint(chosen, bought > 0)
                model.add_hint(packs, bought // offer.pack_size)
        suppliers = {p.offer.supplier for p in plan.purchases.values() if p.offer}
        for supplier, used in self._suppliers.items():
            model.add_hint(used, supplier in suppliers)

    def plan(self, solver: CpSolver) -> Plan:
        """The solver's kits and suppliers, priced again without it."""
        values = list(solver.response_proto.solution)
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


def _of_kit(name: Measure, option: Option, quantity: int) -> int:
    if name == "mass":
        return (option.mass or 0) * quantity
    return (
        int(option.mass_is_minimum or option.mass is None) if name == "vague" else plainness(option)
    )


def _sum(terms: Terms) -> LinearExpr:
    return LinearExpr.weighted_sum([variable for variable, _ in terms], [w for _, w in terms])
