"""Whether a machine has any order."""

from dataclasses import replace

from recommender.engine.screening import Engine
from recommender.machine.clock import Clock, OutOfTimeError
from recommender.machine.problem.joint_options import joint_options
from recommender.machine.problem.statement import Measure, OrderProblem
from recommender.machine.solving.minimising import is_feasible
from recommender.model.inputs.machine import Machine
from recommender.model.results.kits import Objective


def is_possible(engine: Engine, machine: Machine, minimize: Objective, clock: Clock) -> bool | None:
    """None if the time or the shortlist of links leaves that open."""
    measures: list[Measure] = ["budget" if minimize == "cost" else "mass"]
    if machine.limits.need_prices:
        measures.append("budget")
    try:
        found = joint_options(engine, machine, clock, minimize, pareto=False)
        whole = OrderProblem.of(machine, found, clock)
        usable = replace(whole, limits={}).usable(measures)
        is_feasible_so = is_feasible(replace(usable, limits=whole.limits))
    except OutOfTimeError:
        return None
    return None if is_feasible_so is False and found.cut_short else is_feasible_so
