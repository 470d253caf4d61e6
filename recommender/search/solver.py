"""The settings that every CP-SAT solve shares."""

from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver


def new_solver() -> "CpSolver":
    from ortools.sat.python import cp_model  # takes over half a second, so only when needed

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # more would make tied optima vary from run to run
    solver.parameters.catch_sigint_signal = False  # the host program owns its signals
    # On 9.15 this presolve step has called a wrong answer optimal when coefficients are large.
    solver.parameters.presolve_inclusion_work_limit = 0
    return solver


def new_model() -> "CpModel":
    return _plain_model()()


@cache
def _plain_model() -> "type[CpModel]":
    from ortools.sat.python import cp_model

    class PlainModel(cp_model.CpModel):
        def _add_pre_pep8_methods(self) -> None:
            """Each model would bind 60 old names of its methods, in a fifth of a query's time."""

    return PlainModel
