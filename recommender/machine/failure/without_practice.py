"""Whether a machine's applications are what leaves it with no order."""

from dataclasses import replace

from recommender.engine.screening import Engine
from recommender.machine.clock import Clock, OutOfTimeError
from recommender.machine.problem.joint_options import joint_options
from recommender.machine.problem.statement import Measure, OrderProblem
from recommender.machine.solving.minimising import is_feasible
from recommender.model.inputs.machine import Machine
from recommender.model.messages.sentences import joined, say
from recommender.model.results.bill import MachineDiagnosis
from recommender.model.results.kits import Objective

_SAID = {
    True: say("Without the {field:application}, an order is possible."),
    False: say("No order is possible without the {field:application} either."),
    None: say("It is not known whether an order is possible without the {field:application}."),
}


def is_possible_without_applications(
    engine: Engine, machine: Machine, minimize: Objective, clock: Clock
) -> bool | None:
    """None if the time or the shortlist of links leaves that open."""
    joints = tuple(joint.model_copy(update={"application": None}) for joint in machine.joints)
    plain = machine.model_copy(update={"joints": joints})
    measures: list[Measure] = ["budget" if minimize == "cost" else "mass"]
    if plain.limits.budget is not None or plain.limits.suppliers is not None:
        measures.append("budget")
    try:
        found = joint_options(engine, plain, clock, minimize, pareto=False)
        whole = OrderProblem.of(plain, found, clock)
        usable = replace(whole, limits={}).usable(measures)
        is_possible = is_feasible(replace(usable, limits=whole.limits))
    except OutOfTimeError:
        return None
    return None if is_possible is False and found.cut_short else is_possible


def with_word_on_applications(
    diagnosis: MachineDiagnosis, is_possible: bool | None
) -> MachineDiagnosis:
    changes = {
        "summary": joined(" ", [diagnosis.summary, _SAID[is_possible]]),
        "conflict": [*diagnosis.conflict, "application"] if is_possible else diagnosis.conflict,
    }
    return diagnosis.model_copy(update=changes)
