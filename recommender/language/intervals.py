"""Arithmetic on figures that may be known only within bounds.

A figure is a float, a column of floats, or a `Span` of two such. NaN, which an undefined
operation gives, counts as wholly unknown. Callers run under `np.errstate(all="ignore")`.
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

Figure = Any  # float | NDArray[float64] | Span: a union would need a cast at every operator

TOLERANCE = 1e-9


class Span:
    """Somewhere from `low` to `high`. Neither end is ever NaN."""

    __slots__ = ("high", "low")
    __array_ufunc__ = None  # so that `column * span` comes here, and not element by element

    def __init__(self, low: Any, high: Any) -> None:
        self.low = low
        self.high = high

    def __add__(self, other: Figure) -> Figure:
        low, high = ends(other)
        return span(self.low + low, self.high + high)

    __radd__ = __add__

    def __neg__(self) -> "Span":
        return Span(-self.high, -self.low)

    def __sub__(self, other: Figure) -> Figure:
        return self + -other

    def __rsub__(self, other: Figure) -> Figure:
        return -self + other

    def __mul__(self, other: Figure) -> Figure:
        if type(other) is not Span and _all_positive(other):
            return Span(self.low * other, self.high * other)
        return _hull([_times(a, b) for a in (self.low, self.high) for b in ends(other)])

    __rmul__ = __mul__


UNKNOWN = Span(-math.inf, math.inf)


def span(low: Any, high: Any) -> Figure:
    if isinstance(low, np.ndarray) or isinstance(high, np.ndarray):
        return Span(np.fmax(low, -np.inf), np.fmin(high, np.inf))
    if low == high:
        return float(low)
    return Span(float(low) if low == low else -math.inf, float(high) if high == high else math.inf)


def ends(figure: Figure) -> tuple[Any, Any]:
    spanned = figure if type(figure) is Span else span(figure, figure)
    return (spanned.low, spanned.high) if type(spanned) is Span else (spanned, spanned)


def raw_ends(figure: Figure) -> tuple[Any, Any]:
    """As `ends`, but quicker, for a caller that copes with NaN."""
    return (figure.low, figure.high) if type(figure) is Span else (figure, figure)


def _all_positive(exact: Any) -> bool:
    if isinstance(exact, np.ndarray):
        return not exact.size or bool(exact.min() > 0 and exact.max() < math.inf)
    return bool(0 < exact < math.inf)


def _times(a: Any, b: Any) -> Any:
    if isinstance(a, float) and isinstance(b, float):
        return a * b if a and b else 0.0
    return np.where((a == 0) | (b == 0), 0.0, np.multiply(a, b))[()]


def _hull(corners: list[Any]) -> Figure:
    if all(isinstance(corner, float) and corner == corner for corner in corners):
        return span(min(corners), max(corners))
    return span(reduce(np.minimum, corners), reduce(np.maximum, corners))


def _defined(exact: Any) -> Any:
    if isinstance(exact, float):
        return float(exact) if math.isfinite(exact) else math.nan
    return np.where(np.isfinite(exact), exact, np.nan)[()]


def divide(top: Figure, bottom: Figure) -> Figure:
    if type(bottom) is Span:
        low, high = bottom.low, bottom.high
        apart = (low > 0) | (high < 0) | ((low == 0) & (high > 0))
        inverse = [np.where(apart, np.divide(1.0, end + 0.0), np.nan)[()] for end in (high, low)]
        return top * span(*inverse)
    if isinstance(bottom, np.ndarray):
        bottom = bottom if bottom.all() else np.where(bottom == 0, np.nan, bottom)
    elif bottom == 0:
        bottom = math.nan
    return top * (1 / bottom) if type(top) is Span else top / bottom


def power(base: Figure, exponent: Figure) -> Figure:
    if type(base) is not Span and type(exponent) is not Span:
        return _defined(np.power(base, exponent))
    bases = ends(base)
    # A power is monotonic in each argument only while its base is not negative.
    safe = [np.where(bases[0] >= 0, end, np.nan) for end in bases]
    corners = [np.where(np.isnan(a), a, np.power(a, b))[()] for a in safe for b in ends(exponent)]
    return _hull(corners)


def absolute(figure: Figure) -> Figure:
    if type(figure) is not Span:
        return abs(figure)
    return span(
        np.maximum(np.maximum(figure.low, -figure.high), 0.0), np.maximum(-figure.low, figure.high)
    )


def extreme(plain: Callable[[Any], Any], pick: Callable[[Any, Any], Any]) -> Callable[..., Figure]:
    """`min` or `max`, from Python's and numpy's functions of that kind."""

    def of(*figures: Figure) -> Figure:
        if all(type(figure) is float and figure == figure for figure in figures):
            return plain(figures)
        if Span not in map(type, figures):
            return reduce(pick, figures)
        lows, highs = zip(*map(ends, figures), strict=True)
        return span(reduce(pick, lows), reduce(pick, highs))

    return of


def between(low: Figure, high: Figure) -> Figure:
    return _hull([*ends(low), *ends(high)])


def monotonic(function: Callable[[Any], Any], rising: bool = True) -> Callable[[Figure], Figure]:
    def of(figure: Figure) -> Figure:
        if type(figure) is not Span:
            return _defined(function(figure))
        low, high = function(figure.low), function(figure.high)
        return span(low, high) if rising else span(high, low)

    return of


def of_exact(function: Callable[[Any], Any]) -> Callable[[Figure], Figure]:
    """A function that is not monotonic, and so is unknown unless its argument is exact."""

    def of(figure: Figure) -> Figure:
        low, high = raw_ends(figure)
        value = np.where(low == high, function(low), np.nan)[()]
        return span(value, value)

    return of


def nudged(exact: Any, direction: int) -> Any:
    """A little higher or lower, so that rounding never decides a comparison."""
    up, down = exact * (1 + TOLERANCE), exact * (1 - TOLERANCE)
    if isinstance(exact, np.ndarray):
        return (np.maximum if direction > 0 else np.minimum)(up, down)
    return up if (exact > 0) == (direction > 0) else down
