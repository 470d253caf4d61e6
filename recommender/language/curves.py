"""Charts and look-up tables, which an expression calls like functions."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from recommender.language.intervals import Figure, Span, nudged, raw_ends, span
from recommender.language.logic import Labels, Text, folded


class Chart:
    """Known points on a rising curve. Beyond either end, the end point is a bound."""

    takes = "number"

    def __init__(self, points: Sequence[tuple[float, float]], scale: float) -> None:
        self._x = np.array([x for x, _ in points])
        self._y = np.array([y * scale for _, y in points])
        self._first = nudged(points[0][0], -1)
        self._last = nudged(points[-1][0], 1)

    def __call__(self, figure: Figure) -> Figure:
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
    """A value for each band, up to and including its upper end."""

    takes = "number"

    def __init__(self, steps: Sequence[tuple[float, float]], otherwise: Span) -> None:
        self._tops = np.array([nudged(top, 1) for top, _ in steps])
        self._lows = np.array([*(value for _, value in steps), otherwise.low])
        self._highs = np.array([*(value for _, value in steps), otherwise.high])
        self._least, self._most = self._lows.min(), self._highs.max()

    def __call__(self, figure: Figure) -> Figure:
        low, high = raw_ends(figure)
        band = self._tops.searchsorted(low)
        if isinstance(low, float) and low == high:
            return span(self._lows[band], self._highs[band])
        one_band = (band == self._tops.searchsorted(high)) & (low == low)
        return span(
            np.where(one_band, self._lows[band], self._least)[()],
            np.where(one_band, self._highs[band], self._most)[()],
        )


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
