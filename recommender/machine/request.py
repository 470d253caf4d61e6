"""From a caller's machine to its finished bill."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from recommender.answers.sequence import Answers, rows_named
from recommender.assemblies.by_duty import assembly_for
from recommender.files.geometry.machines import machine_and_forces, notices_beside
from recommender.machine.clock import Clock
from recommender.machine.failure.too_late import on_the_lead_time
from recommender.machine.notices import notices_on, on_replacements
from recommender.machine.optimize import bill_for
from recommender.machine.revisions.saved_bills import SavedBill, read_bill
from recommender.model.inputs.arguments import read_gap, require_seconds
from recommender.model.inputs.machine import InputFile, Joint, Limits, Machine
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
    keep: SavedBill | None
    start: float


def optimised(
    answers: Answers,
    given: Machine | Mapping[str, Any],
    files: Sequence[tuple[str, str]],
    request: Request,
) -> BillOfMaterials:
    """`files` are the names and digests of the catalogues, prices and rules."""
    minimize, time_limit, pareto, gap, progress, on_order, keep, start = request
    machine, forces = machine_and_forces(given)
    require_seconds(time_limit, "time_limit")
    enough = read_gap(gap)
    answers.require_objective(minimize)
    if not answers.engine.prices:
        _refuse_what_needs_prices(machine, pareto)
    earlier = None if keep is None else read_bill(keep, "keep")
    joints = (
        _resolved(answers, joint, f"joint {quoted(name)}")
        for name, joint in zip(machine.names, machine.joints, strict=True)
    )
    inputs = (*machine.inputs, *(InputFile(name=name, sha256=sha) for name, sha in files))
    days = _days_allowed(machine.limits, answers.engine.prices.as_of)
    limits = machine.limits.model_copy(update={"lead_time": days})
    machine = machine.model_copy(
        update={"joints": tuple(joints), "inputs": inputs, "limits": limits}
    )
    notices = notices_on(answers, machine, minimize, time_limit)
    notices = [*notices_beside(machine, forces), *notices] if forces else notices

    def finished(bill: BillOfMaterials) -> BillOfMaterials:
        bill = bill.model_copy(update={"forces": forces})
        return bill.noting(notices, on_replacements(answers.engine, machine, bill))

    clock = Clock(time_limit, progress, start)
    tell = (lambda bill: on_order(finished(bill))) if on_order else None
    in_time = answers
    if days is not None:
        in_time = answers.with_prices(answers.engine.prices.within(days))
    bill = bill_for(in_time, machine, minimize, clock, pareto, enough, tell, earlier)
    if days is not None and bill.status == "infeasible":
        diagnosis = on_the_lead_time(answers.engine, machine, minimize, clock) or bill.diagnosis
        bill = bill.model_copy(update={"diagnosis": diagnosis})
    return finished(bill)


def _resolved(answers: Answers, joint: Joint, place: str) -> Joint:
    if joint.fixed_part:
        try:
            rows_named(assembly_for(answers.engine, joint), joint.fixed_part)
        except InputError as error:
            problems = (replace(one, field="fixed_part", place=place) for one in error.problems)
            raise InputError(*problems) from None
    return answers.resolved(joint, place)


def _days_allowed(limits: Limits, today: date) -> int | None:
    if not isinstance(limits.lead_time, date):
        return limits.lead_time
    if limits.lead_time < today:
        message = f"{limits.lead_time} is before {today}. Give a later date, or a number of days."
        raise InputError(message, field="lead_time", code="out_of_range")
    return (limits.lead_time - today).days


def _refuse_what_needs_prices(machine: Machine, pareto: bool) -> None:
    limits = machine.limits.model_dump(include={"budget", "suppliers", "lead_time"})
    needs = {"pareto": pareto, **limits}
    for field, value in needs.items():
        if value is not None and value is not False:
            raise InputError(
                say("needs a price list. {option:prices}"), field=field, code="missing"
            )
