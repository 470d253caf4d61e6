"""Placing names beside points, clear of the lines and of each other."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from recommender.report.pictures.svg import line, text

Spot = tuple[float, float]

_CHARACTER = 0.56  # of the font's size
_LONGEST, _MOST = 24, 60
_DISTANCES = (7, 18, 32, 48)
_DIRECTIONS = [(math.cos(n * math.pi / 6), -math.sin(n * math.pi / 6)) for n in range(12)]
# What a place costs, in pixels of distance from its point.
_OVER_A_LABEL, _OVER_A_LINE = 500, 6


def shortened_name(name: str, most: int = _LONGEST) -> str:
    return name if len(name) <= most else f"{name[: most - 1]}…"


class _Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "_Box") -> bool:
        is_beside = self.right < other.left or other.right < self.left
        return not (is_beside or self.bottom < other.top or other.bottom < self.top)


class LabelPlacer:
    def __init__(self, width: float, height: float, font: int) -> None:
        self._width, self._height, self._font = width, height, font
        self._wanted: list[tuple[Spot, str, str]] = []
        self._taken: list[_Box] = []
        self._on_lines: list[Spot] = []

    def add(self, spot: Spot, words: str, colour: str) -> None:
        if len(self._wanted) < _MOST:
            self._wanted.append((spot, shortened_name(words), colour))
            self._taken.append(_Box(spot[0] - 4, spot[1] - 4, spot[0] + 4, spot[1] + 4))

    def avoid_line(self, start: Spot, end: Spot) -> None:
        (x1, y1), (x2, y2) = start, end
        self._on_lines += [(x1 + (x2 - x1) * n / 24, y1 + (y2 - y1) * n / 24) for n in range(25)]

    def placed(self) -> Iterator[Markup]:
        for (x, y), words, colour in self._wanted:
            half = len(words) * self._font * _CHARACTER / 2, self._font / 2
            places = []
            for distance in _DISTANCES:
                for dx, dy in _DIRECTIONS:
                    near = x + dx * distance, y + dy * distance
                    across, down = near[0] + _side(dx) * half[0], near[1] + _side(dy) * half[1]
                    box = _Box(across - half[0], down - half[1], across + half[0], down + half[1])
                    places.append((distance + self._cost(box), distance, near, box))
            _, distance, near, box = min(places, key=lambda place: place[0])
            self._taken.append(box)
            if distance > _DISTANCES[0]:
                yield line(x, y, *near, stroke_width=0.6)
            middle = (box.left + box.right) / 2
            yield text(middle, box.bottom - 1.5, words, fill=colour, font_size=self._font)

    def _cost(self, box: _Box) -> float:
        left, top, right, bottom = box
        is_outside = left < 0 or top < 0 or right > self._width or bottom > self._height
        crossed = sum(left < x < right and top - 2 < y < bottom + 2 for x, y in self._on_lines)
        return _OVER_A_LABEL * (2 * is_outside + sum(map(box.meets, self._taken))) + (
            _OVER_A_LINE * crossed
        )


def _side(part: float) -> float:
    return 0 if abs(part) < 0.1 else math.copysign(1, part)
