"""The solve that picks the top k from a list in order."""

from collections import defaultdict
from typing import Any

import numpy as np

from recommender.answers.selecting.solver import new_small_solver
from recommender.assemblies.candidates import first_places
from recommender.catalog.arrays import Indices
from recommender.model.results.kits import Verdict


def best_places(designs: Indices, top: int) -> Indices:
    """The places of the k best entries, at most one of each design.

    An entry's weight is its place. Places keep the order of the objective and of every tie-break,
    and need none of the huge weights that make the solver unreliable.
    """
    if not len(designs):
        return np.empty(0, np.intp)
    solver = new_small_solver()
    count = min(top, len(set(designs.tolist())))
    in_all, objective = solver.Constraint(count, count), solver.Objective()
    of_design: dict[int, Any] = defaultdict(lambda: solver.Constraint(0, 1))
    picked = [solver.BoolVar("") for _ in designs]
    for place, (design, variable) in enumerate(zip(designs.tolist(), picked, strict=True), 1):
        in_all.SetCoefficient(variable, 1)
        of_design[design].SetCoefficient(variable, 1)
        objective.SetCoefficient(variable, place)
    is_proven = solver.Solve() == solver.OPTIMAL
    places = [place for place, variable in enumerate(picked) if variable.solution_value()]
    if not is_proven or places != first_places(designs)[:top].tolist():
        raise RuntimeError("The solver's choice failed its check.")
    return np.array(places, np.intp)


def require_agreement(part: str, verdict: Verdict, is_sure: bool) -> None:
    """Between the screening, and the second check that each winner gets by itself."""
    if verdict != ("pass" if is_sure else "unverified"):
        raise RuntimeError(f"{part} survived the screening, and then failed its check.")
