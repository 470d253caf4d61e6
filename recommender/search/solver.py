"""The settings that every CP-SAT solve shares."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpSolver


def new_solver() -> "CpSolver":
    from ortools.sat.python import cp_model  # takes over half a second, so only when needed

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # more would make tied optima vary from run to run
    solver.parameters.catch_sigint_signal = False  # the host program owns its signals
    # On 9.15 this presolve step has called a wrong answer optimal when coefficients are large.
    solver.parameters.presolve_inclusion_work_limit = 0
    return solver
