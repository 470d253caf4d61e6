"""Each link's force over a travel, as a band from its least to its greatest."""

import math
from collections.abc import Iterator

from markupsafe import Markup

from recommender.model.messages.figures import UnitSystem, figure, unit_in, value_in
from recommender.model.results.forces import Forces, TravelForces
from recommender.report.pictures.body_views import FONT, WIDTH, Figure, body_views
from recommender.report.pictures.labels import shortened_name
from recommender.report.pictures.svg import FAINT, INK, line, picture, tag, text

_LEFT, _RIGHT, _TOP, _BOTTOM, _ROW = 52, WIDTH - 14, 24, 236, 15
_COLOURS = ("#1b5fb8", "#c2410c", "#14803c", "#7e3fb0", "#b8860b", "#0e8f9e")


def figures_of(forces: Forces, units: UnitSystem) -> list[Figure]:
    """The views of the body, and then a plot for each travel."""
    return [*body_views(forces, units), *(_plot(travel, units) for travel in forces.travel)]


def _ticks(low: float, high: float) -> list[float]:
    """Round values that span both."""
    rough = max(high - low, 1e-6, abs(high) * 1e-6) / 5
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= rough)
    first = math.floor(low / step)
    return [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _plot(travel: TravelForces, units: UnitSystem) -> Figure:
    title = f"Each link's least and greatest force over the {travel.name}"
    height = _BOTTOM + 46 + _ROW * math.ceil(len(travel.least) / 2)
    return Figure(title, picture(WIDTH, height, title, _shapes(travel, units), FONT))


def _shapes(travel: TravelForces, units: UnitSystem) -> Iterator[Markup]:
    values = [value_in(units, value, travel.unit) for value in travel.values]
    bands = {
        name: [[value_in(units, force, "N") for force in edge] for edge in (least, greatest)]
        for (name, least), greatest in zip(
            travel.least.items(), travel.greatest.values(), strict=False
        )
    }
    every = [0.0, *(force for band in bands.values() for edge in band for force in edge)]
    levels, start, end = _ticks(min(every), max(every)), min(values), max(values)

    def x(value: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (value - start) / (end - start or 1)

    def y(force: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * (force - levels[0]) / (levels[-1] - levels[0])

    for level in levels:
        yield line(_LEFT, y(level), _RIGHT, y(level), "#dde2e8" if level else INK)
        yield text(_LEFT - 5, y(level) + 4, figure(level), "end", fill=FAINT)
    for value in (value for value in _ticks(start, end) if start <= value <= end):
        yield line(x(value), _TOP, x(value), _BOTTOM, "#dde2e8")
        yield text(x(value), _BOTTOM + 14, figure(value), fill=FAINT)
    yield text(4, 12, f"Force, {unit_in(units, 'N')}. A pull is positive", "start")
    caption = f"{shortened_name(travel.name, 44)}, {unit_in(units, travel.unit)}"
    yield text((_LEFT + _RIGHT) / 2, _BOTTOM + 29, caption)
    for number, (name, band) in enumerate(bands.items()):
        colour = _COLOURS[number % len(_COLOURS)]
        low, high = (
            [f"{x(value):.1f},{y(force):.1f}" for value, force in zip(values, edge, strict=False)]
            for edge in band
        )
        yield tag("polygon", points=" ".join(low + high[::-1]), fill=colour, opacity="0.05")
        for edge in (low, high):
            yield tag("polyline", points=" ".join(edge), fill="none", stroke=colour, stroke_width=2)
        left, top = 10 + 175 * (number % 2), _BOTTOM + 46 + _ROW * (number // 2)
        yield line(left, top, left + 18, top, colour, stroke_width=3)
        yield text(left + 23, top + 4, shortened_name(name), "start")
