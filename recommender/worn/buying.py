"""Buying for all of a list's lines at once, with a machine's optimiser."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from recommender.catalog.prices.purchases import Purchase
from recommender.engine.scopes.subjects import Fitted
from recommender.files.stopping import stop_if_abandoned
from recommender.machine.clock import Clock
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import OrderProblem, Plan
from recommender.machine.solving.each_joint_alone import chosen_alone
from recommender.machine.solving.minimising import is_feasible, minimise
from recommender.worn.sources import Item, Sources

_SECONDS = 20


class Need(NamedTuple):
    sources: Sources
    quantity: int


class Bought(NamedTuple):
    """`items` has what each need gets. That is None if nothing is quoted, or stock is short."""

    items: list[Item | None]
    purchases: dict[Item, Purchase]
    is_proven: bool = True


def bought_together(needs: Sequence[Need]) -> Bought:
    """The cheapest order. In a tie, fewest parts are replaced, and then by the closest."""
    items = list(dict.fromkeys(item for need in needs for item in need.sources.quoted))
    rows = {item: row for row, item in enumerate(items)}
    options = {place: _options(need, rows) for place, need in enumerate(needs)}

    def problem_of(places: Sequence[int], seconds: float = _SECONDS) -> OrderProblem:
        kept = {
            joint: frozenset(one for one in options[place] if items[one.part] == itself)
            for joint, place in enumerate(places)
            if (itself := needs[place].sources.itself)
        }
        return OrderProblem(
            options=[options[place] for place in places],
            quantities=[needs[place].quantity for place in places],
            builds=1,
            links={},
            same_parts={},
            limits={},
            per_part_number=0,
            per_supplier=0,
            offers={row: list(item.offers) for item, row in rows.items()},
            clock=Clock(seconds, lambda *_: stop_if_abandoned()),
            kept=kept,
            ties=("changes", "plainness"),
        )

    served = [place for place, some in options.items() if some]
    may_run_short = [place for place in served if _may_run_short(options[place], items)]
    if may_run_short and not is_feasible(problem_of(may_run_short)):
        in_stock: list[int] = []  # the earlier lines are served first
        for place in may_run_short:
            in_stock += [place] if is_feasible(problem_of([*in_stock, place])) else []
        served = sorted({*served} - {*may_run_short} | {*in_stock})
    if not served:
        return Bought([None] * len(needs), {})
    start: Plan | None = chosen_alone(problem_of(served, math.inf), "budget")
    solution = minimise(problem_of(served), "budget", start)
    plan = solution.plan
    if plan is None:
        return Bought([None] * len(needs), {}, is_proven=False)
    chosen = {place: items[one.part] for place, one in zip(served, plan.choices, strict=True)}
    return Bought(
        [chosen.get(place) for place in range(len(needs))],
        {items[row]: purchase for row, purchase in plan.purchases.items()},
        solution.status == "optimal",
    )


def _options(need: Need, rows: dict[Item, int]) -> list[KitChoice]:
    """Those of which some supplier has enough for this need alone."""
    return [
        KitChoice(None, (Fitted(rows[item], 1),), mass=0, plainness=distance)
        for distance, item in enumerate(need.sources.quoted)
        if item.purchase(need.quantity).offer
    ]


def _may_run_short(options: Sequence[KitChoice], items: Sequence[Item]) -> bool:
    return all(offer.stock is not None for one in options for offer in items[one.part].offers)
