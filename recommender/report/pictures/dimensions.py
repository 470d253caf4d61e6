"""Dimension lines, with their arrows and labels. All figures are in pixels."""

import math
from collections.abc import Iterator

from markupsafe import Markup

from recommender.report.pictures.svg import ACCENT, arrow, line, text


def across(left: float, right: float, y: float, label: str, reach: float) -> Iterator[Markup]:
    """A width, shown at height `y`. Its extension lines start at the height `reach`."""
    for x, inward in ((left, 1), (right, -1)):
        yield line(x, reach, x, y + math.copysign(5, y - reach), stroke_width=0.5)
        yield arrow(x, y, inward, 0)
    yield line(left, y, right, y, ACCENT, stroke_width=0.8)
    yield text((left + right) / 2, y - 6, label, fill=ACCENT)


def upright(top: float, bottom: float, x: float, label: str, reach: float) -> Iterator[Markup]:
    """A height, shown at `x`. Its extension lines start at `reach`."""
    middle = (top + bottom) / 2
    for y, inward in ((top, 1), (bottom, -1)):
        yield line(reach, y, x + math.copysign(5, x - reach), y, stroke_width=0.5)
        yield arrow(x, y, 0, inward)
    yield line(x, top, x, bottom, ACCENT, stroke_width=0.8)
    yield text(x - 6, middle, label, fill=ACCENT, transform=f"rotate(-90 {x - 6:g} {middle:g})")
