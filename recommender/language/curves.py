"""Charts and look-up tables, which an expression calls like functions."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np

from recommender.language.intervals import Figure, Span, ends, nudged, raw_ends, span
from recommender.language.logic import Labels, Text
from recommender.model.folding import folded


class Chart:
    """Known points on a curve that only rises or only falls. Beyond either end, the end point is
    a bound."""

    takes = "number"

    def __init__(self, points: Sequence[tuple[float, float]], scale: float, falls: bool) -> None:
        self._falls = falls
        self._x = np.array([x for x, _ in points])
        self._y = np.array([y * (-scale if falls else scale) for _, y in points])
        self._first = nudged(points[0][0], -1)
        self._last = nudged(points[-1][0], 1)

    def __call__(self, figure: Figure) -> Figure:
        return -self._rising(figure) if self._falls else self._rising(figure)

    def _rising(self, figure: Figure) -> Figure:
        low, high = raw_ends(figure)
        at_low = self._at(low)
        at_high = at_low if low is high else self._at(high)
        if isinstance(low, np.ndarray):
            return Span(
                np.where(low >= self._first, at_low, -np.inf),
                np.where(high <= self._last, at_high, np.inf),
            )
        return span(
            at_low if low >= self._first else -math.inf, at_high if high <= self._last else math.inf
        )

    def _at(self, x: Any) -> Any:
        return self._y.item(0) if len(self._y) == 1 else np.interp(x, self._x, self._y)


class Bands:
    """A value for each band. A step's key is its upper end, or its lower one if it `starts` there,
    and belongs to the band."""

    takes = "number"

    def __init__(self, steps: Sequence[tuple[float, float]], otherwise: Span, starts: bool) -> None:
        self._edges = np.array([nudged(key, -1 if starts else 1) for key, _ in steps])
        self._side: Literal["left", "right"] = "right" if starts else "left"
        bands = [(value, value) for _, value in steps]
        bands.insert(0 if starts else len(bands), (otherwise.low, otherwise.high))
        self._lows, self._highs = np.array(bands).T

    def __call__(self, figure: Figure) -> Figure:
        first, last = (self._edges.searchsorted(end, self._side) for end in ends(figure))
        if np.ndim(first) == np.ndim(last) == 0:
            return span(self._lows[first : last + 1].min(), self._highs[first : last + 1].max())
        low, high = self._lows[first], self._highs[first]
        for further in range(1, int(np.max(last - first, initial=0)) + 1):
            band = np.minimum(first + further, last)
            low, high = np.minimum(low, self._lows[band]), np.maximum(high, self._highs[band])
        return span(low, high)


class Keyed:
    """A value for each word."""

    takes = "text"

    def __init__(self, keys: Mapping[str, float], otherwise: Span) -> None:
        self._ends = {folded(key): (value, value) for key, value in keys.items()}
        self._otherwise = (otherwise.low, otherwise.high)

    def __call__(self, text: Text) -> Figure:
        if type(text) is not Labels:
            return span(*self._ends.get(folded(text or ""), self._otherwise))
        found = np.array(
            [*(self._ends.get(w, self._otherwise) for w in text.index), self._otherwise]
        )
        return Span(found[text.codes, 0], found[text.codes, 1])


Curve = Chart | Bands | Keyed
