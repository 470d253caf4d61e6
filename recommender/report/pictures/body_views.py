"""A body's points, links and loads: one view in the plane, and three in space."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from markupsafe import Markup

from recommender.model.messages.figures import Quantity, UnitSystem
from recommender.model.results.forces import Forces, LinkForces, Vector
from recommender.report.pictures.labels import LabelPlacer, Spot
from recommender.report.pictures.svg import FAINT, INK, line, picture, tag, text

WIDTH, FONT = 360, 11
_HEIGHT, _MARGIN, _FOOT = 300, 52, 46
_ARROW, _MOST_ARROWS, _MOST_CASES_NAMED = 38, 24, 3
_LOAD = "#14672f"
# The dashes tell them apart where the colours can't.
_STYLES: dict[str, dict[str, Any]] = {
    "pull": {"stroke": "#1b5fb8"},
    "push": {"stroke": "#c2410c", "stroke_dasharray": "9 3"},
    "both": {"stroke": "#7e3fb0", "stroke_dasharray": "9 3 2 3"},
    "none": {"stroke": FAINT, "stroke_dasharray": "2 3"},
}


class Figure(NamedTuple):
    title: str
    svg: Markup


def body_views(forces: Forces, units: UnitSystem) -> list[Figure]:
    planes = [(0, 1)] if forces.is_planar else [(1, 2), (0, 2), (0, 1)]
    return [_View(forces, across, up).figure(units) for across, up in planes]


def _style(link: LinkForces) -> dict[str, Any]:
    if link.pull and link.push:
        return _STYLES["both"]
    if link.pull or link.push:
        return _STYLES["pull" if link.pull else "push"]
    return _STYLES["none"]


class _View:
    def __init__(self, forces: Forces, across: int, up: int) -> None:
        self._forces, self._across, self._up = forces, across, up
        self._labels = LabelPlacer(WIDTH, _HEIGHT, FONT - 1)
        points = [*forces.points.values(), *forces.furthest.values()]
        xs, ys = ([point[axis] for point in points] for axis in (across, up))
        self._middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        self._scale = min(
            (WIDTH - 2 * _MARGIN) / max(max(xs) - min(xs), 1),
            (_HEIGHT - 2 * _MARGIN) / max(max(ys) - min(ys), 1),
        )
        self._spots = {name: self._spot(at) for name, at in forces.points.items()}
        self._fixed = {link.points.get("from") for link in forces.links.values()}

    def _spot(self, point: Vector) -> Spot:
        x = WIDTH / 2 + (point[self._across] - self._middle[0]) * self._scale
        return x, _HEIGHT / 2 - (point[self._up] - self._middle[1]) * self._scale

    def figure(self, units: UnitSystem) -> Figure:
        across, up = "xyz"[self._across], "xyz"[self._up]
        title = f"The points, links and loads, with {across} across and {up} up"
        furthest = {name: self._spot(at) for name, at in self._forces.furthest.items()}
        shapes = [
            *self._body(self._spots),
            tag("g", Markup().join(self._ghost(furthest)), opacity="0.3"),
            *self._links(self._spots),
            *self._loads(),
            *self._points(),
            *self._labels.placed(),
            *self._foot(across, up, units),
        ]
        return Figure(title, picture(WIDTH, _HEIGHT + _FOOT, title, shapes, FONT))

    def _ghost(self, furthest: dict[str, Spot]) -> Iterator[Markup]:
        if furthest and self._forces.is_planar:
            yield from self._body(self._spots | furthest)
            yield from self._links(self._spots | furthest)

    def _body(self, spots: dict[str, Spot]) -> Iterator[Markup]:
        links = self._forces.links.values()
        on_wishbones = {k.points.get("to") for k in links if k.points.get("to") != k.acts_at}
        moving = [at for name, at in spots.items() if name not in self._fixed | on_wishbones]
        corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in _hull(moving))
        outline = {"stroke": "#cfd6df", "stroke_width": 9, "stroke_linejoin": "round"}
        yield tag("polygon", points=corners, fill="#e4e9ef", **outline)

    def _links(self, spots: dict[str, Spot]) -> Iterator[Markup]:
        for link in self._forces.links.values():
            ends = [spots[name] for name in link.points.values() if name in spots]
            if len(ends) == 2:
                self._labels.avoid_line(*ends)
                yield line(*ends[0], *ends[1], stroke_width=2.4, **_style(link))

    def _points(self) -> Iterator[Markup]:
        pivot = self._forces.pivot.point if self._forces.pivot else None
        for name, (x, y) in self._spots.items():
            self._labels.add((x, y), name, INK)
            if name in self._fixed or name == pivot:
                yield tag("rect", x=x - 4, y=y - 4, width=8, height=8, fill=INK)
            if name not in self._fixed:
                yield tag("circle", cx=x, cy=y, r=3.2, fill="#ffffff", stroke=INK)

    def _loads(self) -> Iterator[Markup]:
        """Arrows give only the direction. Cases that act alike share one."""
        arrows: dict[tuple[str, int], list[str]] = {}
        for load in sorted(self._forces.loads, key=lambda one: -math.hypot(*one.force)):
            across, up = load.force[self._across], load.force[self._up]
            if load.at in self._spots and load.at and math.hypot(across, up) > 0:
                degrees = round(math.degrees(math.atan2(-up, across)))
                arrows.setdefault((load.at, degrees), []).append(load.case)
        for (point, degrees), cases in list(arrows.items())[:_MOST_ARROWS]:
            (x, y), angle = self._spots[point], math.radians(degrees)
            tip = x + _ARROW * math.cos(angle), y + _ARROW * math.sin(angle)
            self._labels.avoid_line((x, y), tip)
            if len(self._forces.cases) <= _MOST_CASES_NAMED:
                self._labels.add(tip, ", ".join(dict.fromkeys(cases)), _LOAD)
            yield _arrow(x, y, degrees)
        for point in dict.fromkeys(one.at or "" for one in self._forces.loads if any(one.moment)):
            x, y = self._spots.get(point, (WIDTH / 2, _HEIGHT / 2))
            self._labels.add((x + 11, y), "moment", _LOAD)
            yield tag("circle", cx=x, cy=y, r=11, fill="none", stroke=_LOAD, stroke_width=1.4)

    def _foot(self, across: str, up: str, units: UnitSystem) -> Iterator[Markup]:
        base = _HEIGHT + 16
        yield tag("path", d=f"M 10 {base - 22} v 22 h 22", fill="none", stroke=FAINT)
        yield text(36, base + 3, across, "start", fill=FAINT)
        yield text(10, base - 26, up, fill=FAINT)
        step = 25.4 if units == "inch" else 1.0
        length = step * 10 ** math.floor(math.log10(130 / self._scale / step or 1))
        start = WIDTH - 10 - length * self._scale
        yield line(start, base, WIDTH - 10, base, stroke_width=2)
        yield text(start - 5, base + 3, Quantity(length, "mm").written(units), "end", fill=FAINT)
        for place, name in enumerate(("pull", "push", "both")):
            x = 10 + 72 * place
            yield line(x, base + 18, x + 28, base + 18, stroke_width=2.4, **_STYLES[name])
            yield text(x + 32, base + 22, name, "start")
        yield _arrow(224, base + 18, 0) + text(266, base + 22, "load", "start")
        yield tag("rect", x=304, y=base + 14, width=8, height=8, fill=INK)
        yield text(316, base + 22, "fixed", "start")


def _arrow(x: float, y: float, degrees: int) -> Markup:
    outline = f"M 0 0 H {_ARROW - 7} m 0 -2.5 l 7 2.5 l -7 2.5 z"
    place = f"translate({x:.1f} {y:.1f}) rotate({degrees})"
    return tag("path", d=outline, transform=place, fill=_LOAD, stroke=_LOAD, stroke_width=1.4)


def _hull(spots: list[Spot]) -> list[Spot]:
    """The convex outline, by Andrew's monotone chain."""

    def chain(ordered: list[Spot]) -> list[Spot]:
        kept: list[Spot] = []
        for x, y in ordered:
            while len(kept) > 1:
                (x1, y1), (x2, y2) = kept[-2:]
                if (x2 - x1) * (y - y1) > (y2 - y1) * (x - x1):
                    break
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    return chain(sorted(spots)) + chain(sorted(spots, reverse=True))
