"""A machine's bill of materials, or the reason that there is none."""

from collections.abc import Callable
from dataclasses import replace

from recommender.engine.screening import Engine
from recommender.explain.clashes import clash, unfit_joints
from recommender.model.bill import BillOfMaterials, FrontierPoint
from recommender.model.duty import Duty
from recommender.model.machine import Machine
from recommender.model.results import Diagnosis, Objective
from recommender.search.machine.billing import billed, totals
from recommender.search.machine.candidates import candidates
from recommender.search.machine.clock import Clock
from recommender.search.machine.frontier import frontier
from recommender.search.machine.problem import Measure, Problem
from recommender.search.machine.solving import minimise
from recommender.search.machine.starts import chosen_alone

_OUT_OF_TIME = "No order was found in the time, and none was ruled out. Allow more time."


def bill_for(
    engine: Engine,
    machine: Machine,
    minimize: Objective,
    clock: Clock,
    pareto: bool,
    diagnose: Callable[[Duty], Diagnosis],
) -> BillOfMaterials:
    first: Measure = "budget" if minimize == "cost" else "mass"
    bill = BillOfMaterials(
        status="infeasible",
        minimize=minimize,
        builds=machine.builds,
        currency=engine.prices.currency,
        notes=engine.prices.notes(),
    )
    undecided = bill.model_copy(update={"status": "unknown", "notes": [_OUT_OF_TIME, *bill.notes]})
    if (found := candidates(engine, machine, clock)) is None:
        return undecided
    whole = Problem.of(machine, found.options, engine.prices)
    problem = replace(replace(whole, limits={}).usable([first]), limits=whole.limits)
    if unfit := [joint for joint, options in enumerate(problem.options) if not options]:
        diagnosis = unfit_joints(machine.names, unfit, lambda j: diagnose(found.duties[j]), clock)
        return bill.model_copy(update={"diagnosis": diagnosis})
    alone = chosen_alone(problem, first)
    solution = minimise(problem, first, clock, alone, share=0.4 if pareto else 1)
    if solution.status == "infeasible":
        return bill.model_copy(update={"diagnosis": clash(problem, clock)})
    if solution.plan is None:
        return undecided
    bill = bill.model_copy(update={"status": solution.status, "gap": solution.gap})
    if pareto:
        solutions, is_complete = frontier(whole, clock)
        points = [
            FrontierPoint(
                **totals(plan),
                status=status,
                parts=[engine.catalog.names[o.part] for o in plan.choices],
            )
            for status, plan, _ in solutions
            if plan
        ]
        bill = bill.model_copy(update={"frontier": points, "frontier_is_complete": is_complete})
    return billed(bill, engine, machine, found, solution.plan, alone)
