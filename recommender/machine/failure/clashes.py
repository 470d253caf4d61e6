"""The limits, groups and stock that leave a machine with no order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from recommender.machine.clock import OutOfTimeError
from recommender.machine.problem.joint_options import JointOptions
from recommender.machine.problem.statement import Measure, OrderProblem, in_own_unit
from recommender.machine.solving.minimising import is_feasible, minimise
from recommender.model.inputs.field_words import fields_in_words
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, first_few, joined, listed
from recommender.model.quantities.money import money_text
from recommender.model.results.bill import MachineDiagnosis, MachineRepair

_STOCK, _PRICES = "stock", "prices"
_TOLD = ("kind", "thread", "gender", "hand", "bore", "clearance", "inner_ring")
_MOST_TOLD = 6
_COUNTS_FIRST: tuple[Measure, ...] = ("part_numbers", "suppliers", "tube_sizes", "mass", "budget")


def clash(
    problem: OrderProblem, unpriced: OrderProblem | None, names: Sequence[str], found: JointOptions
) -> MachineDiagnosis:
    """`problem` is infeasible, though each joint has a kit.

    If it has only the priced kits, `unpriced` is the same with the others too.
    """
    groups = {f"link {label}": ends for label, ends in problem.links.items()}
    groups |= {f"same_part {label}": joints for label, joints in problem.same_parts.items()}
    has_stock = any(
        offer.stock is not None for offers in problem.offers.values() for offer in offers
    )
    needed, is_minimal = _shrunk(
        problem, [*problem.limits, *groups, *([_STOCK] if has_stock else [])]
    )
    words = [f"the limit on {n.replace('_', ' ')}" if n in problem.limits else n for n in needed]
    together = " together" if len(needed) > 1 else ""
    sentences = [f"No order can keep to {listed(words)}{together}."]
    missing = _missing_prices(unpriced, needed, found) if unpriced else []
    if missing:
        verb = "has" if len(missing) == 1 else "have"
        shown = first_few(missing, _MOST_TOLD)
        sentences = [
            f"{listed(shown)} {verb} no price, and no order of priced parts can keep to"
            f" {listed(words)}. Add prices."
        ]
    elif not problem.limits.keys() & set(needed):
        joints = dict.fromkeys(joint for name in needed for joint in groups.get(name, ()))
        sentences += [_demands(names[joint], found, joint) for joint in list(joints)[:_MOST_TOLD]]
    if _STOCK in needed:
        sentences += _shortages(problem, needed, found)[:_MOST_TOLD]
    if not is_minimal:
        sentences.append("Time ran out, so fewer of these may clash.")
    repairs = list(_nearest_limits(problem, needed))
    return MachineDiagnosis(
        summary=joined(" ", sentences),
        conflict=[*needed, _PRICES] if missing else needed,
        repairs=repairs,
        joints=[],
    )


def _shrunk(problem: OrderProblem, needed: list[str]) -> tuple[list[str], bool]:
    """Drops all that it can, and says whether time allowed every try."""
    # Dropping long runs first keeps the number of solves low on a machine with many groups.
    run = len(needed)
    while run:
        run, start = (run + 1) // 2, 0
        while start < len(needed):
            rest = needed[:start] + needed[start + run :]
            feasible = is_feasible(_with_only(problem, rest))
            if feasible is None:
                return needed, False
            needed, start = (rest, start) if feasible is False else (needed, start + run)
        run = 0 if run == 1 else run
    return needed, True


def _missing_prices(
    unpriced: OrderProblem, clashing: Sequence[str], found: JointOptions
) -> list[str]:
    """The fewest parts whose prices would end the clash. With no price, a budget can't tell."""
    if {"budget", "suppliers"} & set(clashing):
        return []
    plan = minimise(_with_only(unpriced, clashing), "unpriced", share=0.5).plan
    if plan is None:
        return []
    return [
        found.stock.label(part)
        for part, purchase in plan.purchases.items()
        if purchase.offer is None
    ]


def _demands(name: str, found: JointOptions, joint: int) -> str:
    wanted = found.conditions[joint].assumed | found.duties[joint].stated()
    said = fields_in_words({field: wanted[field] for field in _TOLD if field in wanted})
    return Message(f"{name} needs ", said, ".")


def _shortages(problem: OrderProblem, clashing: Sequence[str], found: JointOptions) -> list[str]:
    """What the cheapest order would need, if stock were no object."""
    eased = _with_only(problem, [name for name in clashing if name != _STOCK])
    plan = minimise(eased, "budget", share=0.3).plan
    return (
        [
            f"{found.stock.label(part)} would need {purchase.bought}, with"
            f" {max(offer.stock or 0 for offer in problem.offers[part])} in stock."
            for part, purchase in plan.purchases.items()
            if problem.purchase(part, purchase.needed) is None
        ]
        if plan
        else []
    )


def _with_only(problem: OrderProblem, kept: Sequence[str]) -> OrderProblem:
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


def _nearest_limits(problem: OrderProblem, clashing: Sequence[str]) -> Iterator[MachineRepair]:
    """For each limit, the least that works with all else kept. Failing that, for them all."""
    found = False
    names = [name for name in problem.limits if name in clashing]
    try:
        problem = problem.usable(())
    except OutOfTimeError:
        return
    for name in names:
        others = {other: limit for other, limit in problem.limits.items() if other != name}
        solution = minimise(replace(problem, limits=others), name, share=0.5)
        if solution.plan:
            found = True
            yield _raised({name: solution.plan.measures[name]}, solution.status == "optimal")
    if names and not found:
        eased: dict[Measure, int] = {}
        for name in (name for name in _COUNTS_FIRST if name in problem.limits):
            if not (plan := minimise(replace(problem, limits=eased), name, share=0.5).plan):
                return
            eased = eased | {name: max(plan.measures[name], problem.limits[name])}
        yield _raised({m: most for m, most in eased.items() if most > problem.limits[m]}, False)


def _raised(limits: dict[Measure, int], is_least: bool) -> MachineRepair:
    changes = {name: in_own_unit(name, amount) for name, amount in limits.items()}
    words = listed(_limit_in_words(name, value) for name, value in changes.items())
    message = ("It needs " if is_least else "It works with ") + words
    return MachineRepair(
        joint=None, changes={str(k): v for k, v in changes.items()}, part=None, message=message
    )


def _limit_in_words(name: Measure, value: float) -> str:
    if name == "budget":
        return f"a budget of {money_text(value)}"
    if name == "mass":
        return Message("a mass of ", Quantity(value, "g", digits=10, to_type="up"))
    return f"{value} {name.replace('_', ' ')}"
