"""Whether a machine's applications are what leaves it with no order."""

from recommender.engine.screening import Engine
from recommender.machine.clock import Clock
from recommender.machine.failure.possibility import is_possible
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
    return is_possible(engine, machine.model_copy(update={"joints": joints}), minimize, clock)


def with_word_on_applications(
    diagnosis: MachineDiagnosis, is_possible_without: bool | None
) -> MachineDiagnosis:
    changes = {
        "summary": joined(" ", [diagnosis.summary, _SAID[is_possible_without]]),
        "conflict": [*diagnosis.conflict, "application"]
        if is_possible_without
        else diagnosis.conflict,
    }
    return diagnosis.model_copy(update=changes)
