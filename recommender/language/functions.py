"""The functions that an expression may call. Angles are in degrees."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from recommender.language.intervals import (
    Figure,
    absolute,
    between,
    divide,
    extreme,
    monotonic,
    of_exact,
    power,
)


class Function(NamedTuple):
    call: Callable[..., Any]
    takes: tuple[str, ...] = ("number",)
    takes_more: bool = False


class Steps(NamedTuple):
    """Levels, each with its share of the whole, in any proportion."""

    levels: NDArray[np.float64]
    shares: NDArray[np.float64]


def _mean(steps: Steps, exponent: Figure) -> Figure:
    """The power mean of the levels, weighted by their shares."""
    top = steps.levels.max().item()
    if len(steps.levels) == 1:
        return top

    def at(one: float) -> Figure:
        terms = np.average(power(steps.levels / top, one), weights=steps.shares)
        return top * float(power(terms, divide(1.0, one)))

    def for_each(exponents: Any) -> Figure:
        if not isinstance(exponents, np.ndarray):
            return at(exponents)
        distinct, which = np.unique(exponents, return_inverse=True)
        return np.array([at(one) for one in distinct.tolist()])[which]

    return monotonic(for_each)(exponent)


SUPPOSING = "supposing"
SUM_OVER_STEPS = "sum_over_steps"  # like `given`, it takes an expression and not its value
LATER_FUNCTIONS = {"ceil"}  # a user's older table or chart may have such a name, and keeps it
_TWO = ("number", "number")
FUNCTIONS = {
    "min": Function(extreme(min, np.minimum), _TWO, takes_more=True),
    "max": Function(extreme(max, np.maximum), _TWO, takes_more=True),
    "between": Function(between, _TWO),
    "mean": Function(_mean, ("steps", "number")),
    "least": Function(lambda steps: steps.levels.min().item(), ("steps",)),
    "abs": Function(absolute),
    "ceil": Function(monotonic(lambda x: np.ceil(np.round(x, 9)))),
    "sqrt": Function(monotonic(np.sqrt)),
    "cbrt": Function(monotonic(np.cbrt)),
    "exp": Function(monotonic(np.exp)),
    "ln": Function(monotonic(np.log)),
    "log10": Function(monotonic(np.log10)),
    "radians": Function(monotonic(np.radians)),
    "asin": Function(monotonic(lambda x: np.degrees(np.arcsin(x)))),
    "acos": Function(monotonic(lambda x: np.degrees(np.arccos(x)), rising=False)),
    "atan": Function(monotonic(lambda x: np.degrees(np.arctan(x)))),
    "sin": Function(of_exact(lambda x: np.sin(np.radians(x)))),
    "cos": Function(of_exact(lambda x: np.cos(np.radians(x)))),
    "tan": Function(of_exact(lambda x: np.tan(np.radians(x)))),
}
