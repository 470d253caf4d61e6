"""From a caller's machine to its finished bill."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from recommender.answers.sequence import Answers
from recommender.machine.clock import Clock
from recommender.machine.notices import notices_on, on_replacements
from recommender.machine.optimize import bill_for
from recommender.model.inputs.arguments import read_gap, require_seconds
from recommender.model.inputs.machine import InputFile, Machine
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.sentences import say
from recommender.model.results.bill import BillOfMaterials
from recommender.model.results.kits import Objective


class Request(NamedTuple):
    """The arguments of `Recommender.optimize`, and when it was called."""

    minimize: Objective
    time_limit: float
    pareto: bool
    gap: float | str
    progress: Callable[[float, float | None], bool | None] | None
    on_order: Callable[[BillOfMaterials], object] | None
    start: float


def optimised(
    answers: Answers,
    given: Machine | Mapping[str, Any],
    files: Sequence[tuple[str, str]],
    request: Request,
) -> BillOfMaterials:
    """`files` are the names and digests of the catalogues, prices and rules."""
    minimize, time_limit, pareto, gap, progress, on_order, start = request
    machine = Machine.of(given)
    require_seconds(time_limit, "time_limit")
    enough = read_gap(gap)
    answers.require_objective(minimize)
    if not answers.engine.prices:
        _refuse_what_needs_prices(machine, pareto)
    joints = (
        answers.resolved(joint, f"joint {quoted(name)}")
        for name, joint in zip(machine.names, machine.joints, strict=True)
    )
    inputs = (*machine.inputs, *(InputFile(name=name, sha256=sha) for name, sha in files))
    machine = machine.model_copy(update={"joints": tuple(joints), "inputs": inputs})
    notices = notices_on(answers, machine, minimize, time_limit)

    def finished(bill: BillOfMaterials) -> BillOfMaterials:
        return bill.noting(notices, on_replacements(answers.engine, machine, bill))

    clock = Clock(time_limit, progress, start)
    tell = (lambda bill: on_order(finished(bill))) if on_order else None
    return finished(
        bill_for(answers.engine, machine, minimize, clock, pareto, answers.diagnose, enough, tell)
    )


def _refuse_what_needs_prices(machine: Machine, pareto: bool) -> None:
    needs = {"pareto": pareto, **machine.limits.model_dump(include={"budget", "suppliers"})}
    for field, value in needs.items():
        if value is not None and value is not False:
            raise InputError(
                say("needs a price list. {option:prices}"), field=field, code="missing"
            )
