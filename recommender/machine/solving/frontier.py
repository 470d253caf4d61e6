"""The orders that no other beats on both mass and cost."""

from dataclasses import replace

from recommender.machine.clock import OutOfTimeError
from recommender.machine.problem.statement import OrderProblem
from recommender.machine.solving.minimising import Solution, minimise

_MOST_POINTS = 16
_NO_LIMIT = 2**60


def frontier(problem: OrderProblem) -> tuple[list[Solution], bool]:
    """The points from the lightest, and whether they are proven to be all there are.

    A point is `optimal` only if it is proven that no order is better on one count and as good on
    the other.
    """
    clock = problem.clock
    try:
        problem = replace(problem, limits={"mass": _NO_LIMIT, **problem.limits}).usable(["budget"])
    except OutOfTimeError:
        return [], False
    ends = [minimise(problem, "mass", share=0.15), minimise(problem, "budget", share=0.2)]
    if not (ends[0].plan and ends[1].plan):
        return _undominated([end for end in ends if end.plan], False), False
    solutions = list(ends)
    # The lightest order's cost is only a tie-break, so it is solved for again, as the objective.
    lightest = ends[0].plan.measures["mass"]
    unexplored = [(lightest, lightest), (lightest + 1, _point(ends[1])[0] - 1)]
    while unexplored and clock.left() and len(_undominated(solutions)) < _MOST_POINTS:
        low, high = unexplored.pop(0)
        if low > high:
            continue
        ceiling = high if low == high or len(solutions) % 3 == 0 else (low + high) // 2
        capped = replace(problem, limits=problem.limits | {"mass": ceiling})
        plans = [s.plan for s in solutions if s.plan and capped.allows(s.plan)]
        start = min(plans, key=lambda plan: plan.measures["budget"])
        solutions.append(minimise(capped, "budget", start, share=0.25))
        unexplored += [(low, _point(solutions[-1])[0] - 1), (ceiling + 1, high)]
        unexplored = sorted((s for s in unexplored if s[0] <= s[1]), key=lambda s: s[0] - s[1])
    proven = all(solution.status == "optimal" for solution in solutions)
    is_complete = proven and all(low > high for low, high in unexplored)
    return _undominated(solutions, is_complete), is_complete


def _point(solution: Solution) -> tuple[int, int]:
    assert solution.plan
    return solution.plan.measures["mass"], solution.plan.measures["budget"]


def _undominated(solutions: list[Solution], is_complete: bool = False) -> list[Solution]:
    kept: list[Solution] = []
    for solution in sorted(solutions, key=lambda s: (_point(s), not s.ties_are_proven)):
        if not kept or _point(solution)[1] < _point(kept[-1])[1]:
            is_proven = is_complete or solution.ties_are_proven
            kept.append(solution._replace(status="optimal" if is_proven else "feasible"))
    return kept
