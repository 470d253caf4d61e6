"""The settings that every CP-SAT solve shares, and the quick way to a small one."""

from typing import Any

SETTINGS = {
    "num_workers": 1,  # more would make tied optima vary from run to run
    "catch_sigint_signal": False,  # the host program owns its signals
    # On 9.15 this presolve step has called a wrong answer optimal when coefficients are large.
    "presolve_inclusion_work_limit": 0,
    # Our models are tight as they stand, so these cost more time than they save.
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}
_AS_TEXT = " ".join(f"{name}:{str(value).lower()}" for name, value in SETTINGS.items())


def new_small_solver() -> Any:
    """CP-SAT through `pywraplp`, which unlike `cp_model` does not import pandas."""
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("CP_SAT")
    solver.SetSolverSpecificParametersAsString(_AS_TEXT)
    return solver
