"""Why a machine has no order: joints that nothing fits, or limits and groups that clash."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from recommender.explain.diagnosis import listed
from recommender.model.bill import JointDiagnosis, MachineDiagnosis, MachineRepair
from recommender.model.money import money_text
from recommender.model.results import Diagnosis
from recommender.search.machine.clock import Clock
from recommender.search.machine.problem import Measure, Problem, in_own_unit
from recommender.search.machine.solving import is_feasible, minimise

_STOCK = "stock"
_NAMES_SHOWN = 10


def unfit_joints(
    names: Sequence[str], joints: Sequence[int], diagnose: Callable[[int], Diagnosis], clock: Clock
) -> MachineDiagnosis:
    """Every such joint is named. Beyond the first few, repairs are sought while time lasts."""
    skipped = Diagnosis(summary="No kit passes.", unverified=[], conflict=[], groups=[], repairs=[])
    found = [
        JointDiagnosis(
            name=names[j], **dict(diagnose(j) if i < _NAMES_SHOWN or clock.left() else skipped)
        )
        for i, j in enumerate(joints)
    ]
    shown = [one.name for one in found[:_NAMES_SHOWN]]
    shown += [f"{len(found) - _NAMES_SHOWN} more"] * (len(found) > _NAMES_SHOWN)
    return MachineDiagnosis(
        summary=f"Nothing can be chosen for {listed(shown)}.",
        conflict=list(dict.fromkeys(field for one in found for field in one.conflict)),
        repairs=[MachineRepair(joint=one.name, **dict(r)) for one in found for r in one.repairs],
        joints=found,
    )


def clash(problem: Problem, clock: Clock) -> MachineDiagnosis:
    """`problem` is infeasible, though each joint has a kit."""
    has_stock = any(
        offer.stock is not None for offers in problem.offers.values() for offer in offers
    )
    needed = [
        *problem.limits,
        *(f"link {label}" for label in problem.links),
        *(f"same_part {label}" for label in problem.same_parts),
        *[_STOCK] * has_stock,
    ]
    # Dropping long runs first keeps the number of solves low on a machine with many groups.
    run, is_minimal = len(needed), True
    while run:
        run, start = (run + 1) // 2 if run > 1 else 1, 0
        while start < len(needed):
            rest = needed[:start] + needed[start + run :]
            feasible = is_feasible(_with_only(problem, rest), clock) if clock.left() else None
            is_minimal &= feasible is not None
            needed, start = (rest, start) if feasible is False else (needed, start + run)
        run = 0 if run == 1 else run
    summary = f"No order can keep to {listed(needed)}{' together' * (len(needed) > 1)}."
    return MachineDiagnosis(
        summary=summary if is_minimal else f"{summary} Time ran out, so fewer of these may clash.",
        conflict=needed,
        repairs=list(_nearest_limits(problem, needed, clock)),
        joints=[],
    )


def _with_only(problem: Problem, kept: Sequence[str]) -> Problem:
    offers = {
        part: [offer if _STOCK in kept else offer._replace(stock=None) for offer in offers]
        for part, offers in problem.offers.items()
    }
    return replace(
        problem,
        limits={name: limit for name, limit in problem.limits.items() if name in kept},
        links={k: ends for k, ends in problem.links.items() if f"link {k}" in kept},
        same_parts={k: some for k, some in problem.same_parts.items() if f"same_part {k}" in kept},
        offers=offers,
    )


def _nearest_limits(
    problem: Problem, clashing: Sequence[str], clock: Clock
) -> Iterator[MachineRepair]:
    """For each limit, the least that works with all else kept. Failing that, for them all."""
    names = [name for name in problem.limits if name in clashing]
    found = False
    for name in names:
        others = {other: limit for other, limit in problem.limits.items() if other != name}
        eased = replace(problem.usable(()), limits=others)
        solution = minimise(eased, name, clock, share=0.5)
        if solution.plan:
            found = True
            yield _raised({name: solution.plan.measures[name]}, solution.status == "optimal")
    if names and not found:
        plan = minimise(replace(problem.usable(()), limits={}), names[0], clock).plan
        if plan:
            over = {
                m: plan.measures[m] for m, most in problem.limits.items() if plan.measures[m] > most
            }
            yield _raised(over, is_least=False)


def _raised(limits: dict[Measure, int], is_least: bool) -> MachineRepair:
    changes = {name: in_own_unit(name, amount) for name, amount in limits.items()}
    words = [
        f"a budget of {money_text(value)}"
        if name == "budget"
        else f"a mass of {value:.15g} g"
        if name == "mass"
        else f"{value} {name.replace('_', ' ')}"
        for name, value in changes.items()
    ]
    message = f"It {'needs' if is_least else 'works with'} {listed(words)}"
    return MachineRepair(
        joint=None, changes={str(k): v for k, v in changes.items()}, part=None, message=message
    )
