"""The solve that picks the top k from a list in order."""

from collections import defaultdict

import numpy as np

from recommender.catalog.arrays import Indices
from recommender.search.solver import new_model, new_solver


def first_places(designs: Indices) -> Indices:
    """Where in the list each design first appears."""
    return np.sort(np.unique(designs, return_index=True)[1])


def best_places(designs: Indices, top: int) -> Indices:
    """The places of the k best entries, at most one of each design.

    An entry's weight is its place. Places keep the order of the objective and of every tie-break,
    and need none of the huge weights that make the solver unreliable.
    """
    if not len(designs):
        return np.empty(0, np.intp)
    from ortools.sat.python import cp_model

    model = new_model()
    picked = [model.new_bool_var("") for _ in designs]
    of_design = defaultdict(list)
    for design, variable in zip(designs.tolist(), picked, strict=True):
        of_design[design].append(variable)
    for variables in of_design.values():
        model.add_at_most_one(variables)
    model.add(cp_model.LinearExpr.sum(picked) == min(top, len(of_design)))
    model.minimize(cp_model.LinearExpr.weighted_sum(picked, range(1, len(picked) + 1)))
    solver = new_solver()
    status = solver.solve(model)
    places = [place for place, variable in enumerate(picked) if solver.value(variable)]
    if status != cp_model.OPTIMAL or places != first_places(designs)[:top].tolist():
        raise RuntimeError("The solver's choice failed its check.")
    return np.array(places, np.intp)
