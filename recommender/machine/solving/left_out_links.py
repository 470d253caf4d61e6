"""A bound on the cost that also holds for the links which the shortlists leave out.

The relaxation's multipliers price every such link. Those that come out cheapest join the
options, and the multipliers are found again.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from recommender.assemblies.candidates import Candidates
from recommender.machine.clock import Clock, OutOfTimeError
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.joint_options import JointOptions
from recommender.machine.problem.statement import FAR, Measure, OrderProblem, Plan
from recommender.machine.problem.stock_rows import StockRows
from recommender.machine.solving.each_joint_alone import (
    chosen_alone,
    lower_bound,
    with_cheapest_kits,
)
from recommender.machine.solving.local_search import improved
from recommender.machine.solving.narrowing import Narrowing, Worths
from recommender.machine.solving.problem_arrays import Floats

_ROUNDS, _MOST_ADDED = 6, 300  # at each joint, in a round
_SHARE_OF_TIME = 0.5


def with_floor(
    problem: OrderProblem, found: JointOptions, joints: list[int], first: Measure
) -> OrderProblem:
    """With a floor under the orders that have a left-out link at one of these joints."""
    each_alone = lower_bound(replace(problem, clock=Clock(math.inf)), first)
    problem = replace(problem, floors={first: each_alone})
    left_out = {j: some for j in joints if (some := found.cut_short[j]) is not None}
    if first != "budget" or len(left_out) < len(joints):
        return problem
    until = problem.clock.left() * (1 - _SHARE_OF_TIME)
    try:
        plan = _first_plan(problem)
        for _ in range(_ROUNDS):
            if plan is None or problem.clock.left() <= until:
                break
            narrowing = Narrowing(problem, plan)
            plan = min([plan, *narrowing.ascend(until)], key=lambda one: one.measures["budget"])
            worths = narrowing.worths()
            extra = {
                j: _extra_costs(problem, j, c, found.stock, worths) for j, c in left_out.items()
            }
            least = [costs.min(initial=math.inf) for costs in extra.values()]
            floor = worths.bound + (sum(min(one, 0) for one in least) or min(least))
            floor = max(min(floor, FAR), problem.floors["budget"])
            problem = replace(problem, floors={"budget": int(floor)})
            if min(least) >= 0:
                break
            problem = _with_the_cheapest(problem, found, left_out, extra)
    except OutOfTimeError:
        pass
    except KeyboardInterrupt:
        problem.clock.interrupted = True
    return problem


def _first_plan(problem: OrderProblem) -> Plan | None:
    alone = chosen_alone(problem, "budget")
    return alone and (improved(with_cheapest_kits(problem, alone), alone.choices) or alone)


def _extra_costs(
    problem: OrderProblem, joint: int, candidates: Candidates, stock: StockRows, worths: Worths
) -> Floats:
    """By how much each candidate would raise the bound. A link is its ends and its body."""

    def rate(row: int) -> float:
        offers = stock.offers_of(row)
        return worths.rates.get(row, offers[0].price) if offers else math.inf

    problem.clock.check()
    cut, pieces = candidates.over_stock(lambda item: rate(stock.row_of(item)))
    each = candidates.over_kits(lambda row, count: rate(row) * count)
    each += cut * np.ceil(candidates.cut_lengths.round(6)) + pieces
    extra: Floats = each * problem.quantities[joint] * problem.builds - worths.of_joints[joint]
    return extra


def _with_the_cheapest(
    problem: OrderProblem,
    found: JointOptions,
    left_out: dict[int, Candidates],
    extra: Mapping[int, Floats],
) -> OrderProblem:
    """It takes what it adds out of `left_out`."""
    options, added = list(problem.options), list[KitChoice]()
    for joint, costs in extra.items():
        order = np.argsort(costs, kind="stable")
        count = min(_MOST_ADDED, int(np.isfinite(costs).sum())) if costs.min(initial=0) < 0 else 0
        if count:
            more = found.builder.options(left_out[joint], order[:count])
            options[joint] = list(dict.fromkeys([*options[joint], *more]))
            left_out[joint] = left_out[joint].only(order[count:])
            added += more
    offers = {row: found.stock.offers_of(row) for option in added for row, _ in option.lines}
    wider = replace(
        problem, options=options, offers=problem.offers | offers, cut_stock=found.stock.cut
    )
    return wider.usable(["budget"])
