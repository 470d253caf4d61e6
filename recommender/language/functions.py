"""The functions that an expression may call. Angles are in degrees."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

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


def _mean(steps: Sequence[tuple[float, float]], exponent: Figure) -> Figure:
    """The power mean of the steps' levels, weighted by their shares."""
    if len(steps) == 1:
        return steps[0][0]
    total = sum(share for _, share in steps)
    terms = sum(power(level, exponent) * (share / total) for level, share in steps)
    return power(terms, divide(1.0, exponent))


_TWO = ("number", "number")
FUNCTIONS = {
    "min": Function(extreme(min, np.minimum), _TWO, takes_more=True),
    "max": Function(extreme(max, np.maximum), _TWO, takes_more=True),
    "between": Function(between, _TWO),
    "mean": Function(_mean, ("steps", "number")),
    "least": Function(lambda steps: min(level for level, _ in steps), ("steps",)),
    "abs": Function(absolute),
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
