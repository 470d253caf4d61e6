"""A machine's bill of materials, or the reason that there is none."""

import math
from collections.abc import Callable
from dataclasses import replace

from recommender.engine.screening import Engine
from recommender.machine.billing import billed, billing_seconds, totals
from recommender.machine.clock import Clock, OutOfTimeError
from recommender.machine.failure.clashes import clash
from recommender.machine.failure.unfit_joints import unfit_joints
from recommender.machine.failure.without_practice import (
    is_possible_without_applications,
    with_word_on_applications,
)
from recommender.machine.interim import InterimBills
from recommender.machine.problem.joint_options import joint_options
from recommender.machine.problem.statement import Measure, OrderProblem
from recommender.machine.solving.each_joint_alone import chosen_alone, lower_bound
from recommender.machine.solving.frontier import frontier
from recommender.machine.solving.minimising import Solution, Watch, minimise
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.inputs.machine import Machine
from recommender.model.messages.notices import warning
from recommender.model.messages.sentences import say
from recommender.model.results.bill import BillOfMaterials, FrontierPoint
from recommender.model.results.kits import Diagnosis, Objective

_OUT_OF_TIME = warning(
    "out_of_time", "The search ended before an order was found or ruled out. Let it run longer."
)


_SHORTLISTED = warning(
    "links_shortlisted",
    say(
        "Too many links pass to try them all together, so only the likeliest were tried. To have"
        " the order proven, narrow them by {give:makers} or {give:tubes}."
    ),
)


def bill_for(
    engine: Engine,
    machine: Machine,
    minimize: Objective,
    clock: Clock,
    pareto: bool,
    diagnose: Callable[[JointOrLink, Objective], Diagnosis],
    gap: float = 0.0,
    on_order: Callable[[BillOfMaterials], object] | None = None,
) -> BillOfMaterials:
    first: Measure = "budget" if minimize == "cost" else "mass"
    bill = BillOfMaterials(
        status="infeasible",
        minimize=minimize,
        builds=machine.builds,
        currency=engine.prices.currency,
        limits=machine.limits.model_dump(exclude_none=True),
        overhead_rates=machine.overheads.model_dump(exclude_defaults=True),
        inputs=list(machine.inputs),
        notices=engine.notices_on_a_search(),
    )
    undecided = bill.model_copy(update={"status": "unknown"}).noting([_OUT_OF_TIME])
    try:
        found = joint_options(engine, machine, clock, minimize, pareto)
        whole = OrderProblem.of(machine, found, clock)
        free = replace(whole, limits={}).usable([first])
        usable = free.usable(["budget"]) if whole.limits.keys() & {"budget", "suppliers"} else free
        unfit = [joint for joint, options in enumerate(usable.options) if not options]
        if not unfit:
            clock.reserve(billing_seconds(engine, found))
            alone = chosen_alone(free, first)
    except (OutOfTimeError, KeyboardInterrupt):
        return undecided
    if unfit:

        def of_joint(joint: int) -> Diagnosis:
            return diagnose(found.duties[joint], "cost" if free.options[joint] else minimize)

        diagnosis = unfit_joints(engine, machine, found, unfit, of_joint, clock)
        return bill.model_copy(update={"diagnosis": diagnosis})
    problem = replace(usable, limits=whole.limits)

    def as_proven(solution: Solution) -> Solution:
        if not found.cut_short:
            return solution
        return _without_its_proof(solution, replace(problem, clock=Clock(math.inf)), first)

    def bill_of(solution: Solution) -> BillOfMaterials:
        assert solution.plan
        empty = bill.model_copy(update={"status": solution.status, "gap": solution.gap})
        if found.cut_short and solution.status == "feasible":
            empty = empty.noting([_SHORTLISTED])
        return billed(empty, engine, machine, found, solution.plan, alone, clock)

    interim = InterimBills(lambda one: bill_of(as_proven(one)), on_order) if on_order else None
    solution = as_proven(minimise(problem, first, alone, 0.4 if pareto else 1, Watch(gap, interim)))
    if solution.status == "infeasible":
        wider = whole if first == "budget" else replace(free, limits=whole.limits)
        has_applications = any(joint.application for joint in machine.joints)
        # Before the repairs, which may take all the time that is left.
        is_possible = has_applications and is_possible_without_applications(
            engine, machine, minimize, clock
        )
        diagnosis = clash(
            problem, wider if wider.size > problem.size else None, machine.names, found
        )
        if has_applications:
            diagnosis = with_word_on_applications(diagnosis, is_possible)
        return bill.model_copy(update={"diagnosis": diagnosis})
    if solution.plan is None:
        return undecided.noting([_SHORTLISTED] if found.cut_short else [])
    if pareto:
        if on_order:  # since the frontier takes the rest of the time
            on_order(bill_of(solution))
        solutions, is_complete = frontier(whole)
        points = [
            FrontierPoint(
                **totals(plan),
                status="feasible" if found.cut_short else status,
                parts=[engine.catalog.label(o.part) for o in plan.choices],
            )
            for status, plan, *_ in solutions
            if plan
        ]
        bill = bill.model_copy(
            update={"frontier": points, "frontier_is_complete": is_complete and not found.cut_short}
        )
    return bill_of(solution)


def _without_its_proof(solution: Solution, problem: OrderProblem, first: Measure) -> Solution:
    """With some links left out, only the sum of each joint's least share is still a bound."""
    if solution.plan is None:
        return Solution("unknown")
    gap = max(0.0, 1 - lower_bound(problem, first) / max(solution.plan.measures[first], 1))
    return Solution("feasible" if gap else "optimal", solution.plan, gap)
