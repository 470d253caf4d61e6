"""The joints of a machine that nothing fits, with their repairs."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from recommender.engine.screening import Engine
from recommender.machine.clock import Clock
from recommender.machine.problem.joint_options import SHARED_BY_A_LINK, JointOptions
from recommender.model.inputs.machine import Machine
from recommender.model.messages.sentences import first_few, listed
from recommender.model.results.bill import JointDiagnosis, MachineDiagnosis, MachineRepair
from recommender.model.results.kits import Diagnosis, Repair

_NAMES_SHOWN = 10
_SKIPPED = Diagnosis(
    summary="No kit can be chosen. Time ran out before the cause was found.",
    unverified=[],
    conflict=[],
    groups=[],
    repairs=[],
)


def unfit_joints(
    engine: Engine,
    machine: Machine,
    found: JointOptions,
    joints: Sequence[int],
    diagnose: Callable[[int], Diagnosis],
    clock: Clock,
) -> MachineDiagnosis:
    """Every such joint is named. Beyond the first, repairs are sought while time lasts."""
    other_end = {a: b for ends in machine.groups("link").values() for a, b in (ends, ends[::-1])}

    def at_both_ends(repair: Repair, joint: int) -> Repair | None:
        shared = {k: v for k, v in repair.changes.items() if k in SHARED_BY_A_LINK}
        if joint not in other_end or not shared:
            return repair
        conditions = found.conditions[other_end[joint]]
        if not len(engine.passing(replace(conditions, values=conditions.values | shared))):
            return None
        message = repair.message + f", with the same {listed(shared)} at the link's other end"
        return repair.model_copy(update={"message": message})

    names, diagnoses = machine.names, []
    for count, joint in enumerate(joints):
        diagnosis = diagnose(joint) if clock.left() or not count else _SKIPPED
        repairs = filter(None, (at_both_ends(repair, joint) for repair in diagnosis.repairs))
        own = dict(diagnosis) | {"name": names[joint], "repairs": list(repairs)}
        diagnoses.append(JointDiagnosis.model_validate(own))
    shown = first_few((one.name for one in diagnoses), _NAMES_SHOWN)
    return MachineDiagnosis(
        summary=f"Nothing can be chosen for {listed(shown)}.",
        conflict=list(dict.fromkeys(field for one in diagnoses for field in one.conflict)),
        repairs=[
            MachineRepair(joint=one.name, **dict(r)) for one in diagnoses for r in one.repairs
        ],
        joints=diagnoses,
    )
