"""A machine's bill of materials, or the reason that there is none."""

from collections.abc import Callable
from dataclasses import replace

from recommender.answers.sequence import Answers
from recommender.machine.billing import billed, billing_seconds, totals
from recommender.machine.clock import Clock, OutOfTimeError
from recommender.machine.failure.clashes import clash
from recommender.machine.failure.fixed_parts import on_a_fixed_part
from recommender.machine.failure.unfit_joints import unfit_joints
from recommender.machine.failure.without_practice import (
    is_possible_without_applications,
    with_word_on_applications,
)
from recommender.machine.interim import InterimBills
from recommender.machine.problem.joint_options import JointOptions, joint_options
from recommender.machine.problem.statement import Measure, OrderProblem, Plan
from recommender.machine.revisions.keeping import builds_to_keep, with_changes
from recommender.machine.solving.each_joint_alone import chosen_alone
from recommender.machine.solving.frontier import frontier
from recommender.machine.solving.keeping import FewestChanges, with_fewest_changes
from recommender.machine.solving.left_out_links import with_floor
from recommender.machine.solving.minimising import Solution, Watch, minimise
from recommender.model.inputs.machine import Machine
from recommender.model.messages.notices import warning
from recommender.model.messages.sentences import say
from recommender.model.results.bill import BillOfMaterials, FrontierPoint, Totals
from recommender.model.results.kits import Diagnosis, Objective

_OUT_OF_TIME = warning(
    "out_of_time", "The search ended before an order was found or ruled out. Let it run longer."
)
_NARROW_GAP = 0.02  # within which it is not worth asking the user to narrow the links
_SHORTLISTED = warning(
    "links_shortlisted",
    say(
        "Too many links pass to try them all together, so only the likeliest were tried. To have"
        " the order proven, narrow them by {give:makers} or {give:tubes}."
    ),
)


def bill_for(
    answers: Answers,
    machine: Machine,
    minimize: Objective,
    clock: Clock,
    pareto: bool,
    gap: float = 0.0,
    on_order: Callable[[BillOfMaterials], object] | None = None,
    keep: BillOfMaterials | None = None,
) -> BillOfMaterials:
    engine = answers.engine
    first: Measure = "budget" if minimize == "cost" else "mass"
    bill = BillOfMaterials(
        status="infeasible",
        minimize=minimize,
        builds=machine.builds,
        currency=engine.prices.currency,
        limits=machine.limits.model_dump(exclude_none=True),
        overhead_rates=machine.overheads.model_dump(exclude_defaults=True),
        inputs=list(machine.inputs),
        revision=machine.revision,
        notices=engine.notices_on_a_search(),
    )
    undecided = bill.model_copy(update={"status": "unknown"}).noting([_OUT_OF_TIME])
    try:
        earlier = builds_to_keep(engine.catalog, machine, keep) if keep else {}
        found = joint_options(engine, machine, clock, minimize, pareto, earlier)
        whole = OrderProblem.of(machine, found, clock)
        free = replace(whole, limits={}).usable([first])
        usable = free.usable(["budget"]) if machine.limits.need_prices else free
        unfit = [joint for joint, options in enumerate(usable.options) if not options]
        if not unfit:
            clock.reserve(billing_seconds(engine, found))
            in_time = free if machine.limits.lead_time is None else usable
            alone = chosen_alone(_afresh(in_time, found), first)
    except (OutOfTimeError, KeyboardInterrupt):
        return undecided
    if unfit:

        def of_joint(joint: int) -> Diagnosis:
            duty, part = found.duties[joint], machine.joints[joint].fixed_part
            lacking: Objective = "cost" if free.options[joint] else minimize
            if part:
                return on_a_fixed_part(answers, part, duty, lacking)
            return answers.diagnose(duty, lacking)

        diagnosis = unfit_joints(engine, machine, found, unfit, of_joint, clock)
        return bill.model_copy(update={"diagnosis": diagnosis})
    problem = replace(usable, limits=whole.limits)
    fewest = with_fewest_changes(problem) if keep else FewestChanges(problem)
    # A shortlist matters only where a joint may change.
    cut_short = [j for j in found.cut_short if fewest.problem.options[j] is problem.options[j]]
    best_afresh: Plan | None = None

    def as_proven(solution: Solution) -> Solution:
        if solution.status == "optimal" and not fewest.is_proven:
            solution = solution._replace(status="feasible")
        return solution

    def bill_of(solution: Solution) -> BillOfMaterials:
        assert solution.plan
        empty = bill.model_copy(update={"status": solution.status, "gap": solution.gap})
        if cut_short and solution.status == "feasible" and (solution.gap or 0) > _NARROW_GAP:
            empty = empty.noting([_SHORTLISTED])
        filled = billed(empty, engine, machine, found, solution.plan, alone, clock)
        if keep is None:
            return filled
        choices = enumerate(solution.plan.choices)
        kept = [machine.names[j] for j, option in choices if option in found.kept.get(j, ())]
        afresh = Totals(**totals(best_afresh)) if best_afresh else None
        return with_changes(answers, keep, filled, kept, afresh, fewest.is_proven)

    interim = InterimBills(lambda one: bill_of(as_proven(one)), on_order) if on_order else None
    start, share = alone, 0.4 if pareto else 1
    if keep:  # each joint's own best would not keep its parts
        start, share = fewest.start or _start_for(fewest.problem, first), share * 0.6
    searched = with_floor(fewest.problem, found, cut_short, first) if cut_short else fewest.problem
    solution = as_proven(minimise(searched, first, start, share, Watch(gap, interim)))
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
    if keep:
        rest = 0.3 if pareto else 1
        best_afresh = minimise(_afresh(problem, found), first, alone, rest, Watch(gap)).plan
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


def _afresh(problem: OrderProblem, found: JointOptions) -> OrderProblem:
    """Without the options that are there only since an earlier order had them."""
    options = list(problem.options)
    for joint, offered in found.afresh.items():
        options[joint] = list(filter(set(offered).__contains__, options[joint]))
    return replace(problem, options=options, kept={})


def _start_for(problem: OrderProblem, first: Measure) -> Plan | None:
    try:
        return chosen_alone(problem, first)
    except OutOfTimeError:
        return None
