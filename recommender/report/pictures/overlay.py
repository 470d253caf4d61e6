"""The outlines of an old part and a new one, drawn over each other about the ball's centre."""

from collections.abc import Iterator
from typing import Any

from markupsafe import Markup

from recommender.model.results.lookups import PartSheet
from recommender.model.results.part_sizes import tabled_sizes
from recommender.report.pictures.outlines import Outline, outline_of
from recommender.report.pictures.svg import ACCENT, FAINT, line, picture, tag, text

_WIDTH, _HEIGHT, _MIDDLE, _SECTION = 420, 210, 92.0, 366.0
_OLD: dict[str, Any] = {"stroke": "#b3261e", "stroke_dasharray": "5 3", "fill": "none"}
_NEW: dict[str, Any] = {"stroke": ACCENT, "fill": ACCENT, "fill_opacity": 0.08}
_NEEDED = {"bore", "head_diameter", "ring_width"}


def overlay(old: PartSheet, new: PartSheet) -> Markup:
    sizes = [tabled_sizes(sheet) for sheet in (old, new)]
    title = f"{new.part} over {old.part}"
    legend = [
        text(10, _HEIGHT - 8, f"- - {old.part}, old", "start", fill=_OLD["stroke"]),
        text(_WIDTH - 10, _HEIGHT - 8, f"— {new.part}, new", "end", fill=ACCENT),
    ]
    if (of_old := outline_of(old)) and (of_new := outline_of(new)):
        return picture(_WIDTH, _HEIGHT, title, [*_from_the_side(of_old, of_new), *legend], 13)
    if not all(own.keys() >= _NEEDED for own in sizes):
        words = text(_WIDTH / 2, 25, "Too few dimensions are known for a drawing.", fill=FAINT)
        return picture(_WIDTH, 40, title, [words], 13)
    head, reach, width = (
        max(own.get(name, 0) for own in sizes)
        for name in ("head_diameter", "centre_height", "ring_width")
    )
    scale = min(160 / head, 290 / (head / 2 + max(reach, head / 2)), 90 / width)
    centre = 10 + head * scale / 2
    shapes = [line(4, _MIDDLE, _WIDTH - 4, _MIDDLE, stroke_dasharray="10 3 2 3", stroke_width=0.6)]
    for own, style in zip(sizes[::-1], (_NEW, _OLD), strict=True):
        shapes += _outline({name: size * scale for name, size in own.items()}, centre, style)
    return picture(_WIDTH, _HEIGHT, title, [*shapes, *legend], 13)


def _from_the_side(old: Outline, new: Outline) -> Iterator[Markup]:
    both = Outline([*old, *new]).bounds
    scale = min(
        (_WIDTH - 20) / (both.right - both.left), 2 * (_MIDDLE - 8) / (both.high - both.low)
    )
    x = _WIDTH / 2 - scale * (both.left + both.right) / 2
    y = _MIDDLE + scale * (both.low + both.high) / 2
    yield from new.painted(x, y, scale, style=_NEW)
    yield from old.painted(x, y, scale, style=_OLD)


def _outline(sizes: dict[str, float], centre: float, style: dict[str, Any]) -> Iterator[Markup]:
    def box(left: float, width: float, height: float) -> Markup:
        return tag("rect", x=left, y=_MIDDLE - height / 2, width=width, height=height, **style)

    radius = sizes["head_diameter"] / 2
    for size in (radius, sizes["bore"] / 2):
        yield tag("circle", cx=centre, cy=_MIDDLE, r=size, **style)
    shank = sizes.get("shank_diameter") or sizes.get("thread_diameter")
    if shank and shank < 2 * radius and sizes.get("centre_height", 0) > radius:
        start = (radius**2 - shank**2 / 4) ** 0.5
        yield box(centre + start, sizes["centre_height"] - start, shank)
    ring = sizes.get("overall_width", sizes["ring_width"])
    yield box(_SECTION - ring / 2, ring, sizes.get("ring_face_diameter", sizes["bore"]))
    if housing := sizes.get("housing_width"):
        yield box(_SECTION - housing / 2, housing, 2 * radius)
