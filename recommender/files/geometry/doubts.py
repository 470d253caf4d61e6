"""What a body's forces rest on, and what they leave unchecked."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from recommender.files.header_words import words_of
from recommender.files.tables.load_names import PARTS, is_known_case
from recommender.model.inputs.geometry.body import Geometry
from recommender.model.messages.errors import quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, info, warning
from recommender.model.messages.sentences import first_few, listed, say
from recommender.model.quantities.units import scale_between
from recommender.statics.analysis import Analysis
from recommender.statics.determinacy import NEARLY_SINGULAR

_NEGLIGIBLE_MISS = 1.0  # mm
_NAMES_SHOWN = 6


class Offset(NamedTuple):
    """A link on a wishbone: how far its line misses the ball, and the moment of that in N·m."""

    link: str
    wishbone: str
    force: float
    drawn_miss: float
    greatest_miss: float
    greatest_moment: float

    @property
    def bends(self) -> bool:
        return self.drawn_miss > _NEGLIGIBLE_MISS and self.force > 0

    @property
    def drawn_moment(self) -> float:
        return self.force * self.drawn_miss / 1000


def offsets_in(analysis: Analysis) -> Iterator[Offset]:
    for number, bar in enumerate(analysis.poses.linkage.bars):
        if bar.on:
            forces = np.abs(analysis.totals[:, number]).max(axis=1)
            misses = analysis.poses.miss(number, bar.on)
            figures = forces.max(), misses[0], misses.max(), (forces * misses).max() / 1000
            yield Offset(bar.name, bar.on.name, *map(float, figures))


def bending_by_wishbone(analysis: Analysis) -> Mapping[str, float]:
    found: dict[str, float] = {}
    for offset in offsets_in(analysis):
        if offset.bends:
            moment = max(offset.drawn_moment, offset.greatest_moment)
            found[offset.wishbone] = found.get(offset.wishbone, 0.0) + moment
    return found


def notices_on(geometry: Geometry, analysis: Analysis) -> Iterator[Notice]:
    if analysis.firmness < NEARLY_SINGULAR:
        text = (
            f"The links barely hold the body: its least singular value is {analysis.firmness:.4f}"
            " of its largest. A small error in a point changes the forces greatly. Move a link"
            " further from its dead point."
        )
        yield warning("nearly_singular", text)
    for offset in offsets_in(analysis):
        if offset.greatest_miss > _NEGLIGIBLE_MISS and offset.force:
            yield _on_an_offset(offset)
    units = scale_between(geometry.force_unit, "N"), scale_between(geometry.length_unit, "mm")
    is_usual = units[0].factor == 1 and units[1].factor in (1, 1000)
    if not is_usual and any(load.moment for load in geometry.loads):
        text = "Each moment is read in N·m, whatever the file's units. Check that yours are."
        yield warning("moment_unit", text)
    yield from _on_the_cases(geometry.cases)
    yield from _on_the_motion(geometry, analysis.poses.linkage.is_planar)


def _on_the_cases(cases: list[str]) -> Iterator[Notice]:
    parts = [quoted(case) for case in cases if words_of(case) & PARTS and not is_known_case(case)]
    if parts and len(cases) > 1:
        text = (
            f"Each case acts alone, even {listed(first_few(parts, _NAMES_SHOWN))}. If loads act"
            " together, give their rows the same case, so that they are added."
        )
        yield warning("cases_not_added", text)


def _on_an_offset(offset: Offset) -> Notice:
    text = "The line of {link} passes through the ball of the wishbone {wishbone} as drawn."
    if offset.bends:
        text = (
            "The line of {link} misses the ball by {miss}, and bends the wishbone {wishbone} with"
            " {force} × {miss} = {moment}. No rule checks that, so both legs are unverified."
            " Aim the link at the ball, or check the bending yourself."
        )
    if offset.greatest_miss > offset.drawn_miss:
        text += " Over the travel it misses by up to {most}, and bends it with up to {greatest}."
    if not offset.bends:
        text += " Check that the wishbone bears that too."
    message = say(
        text,
        link=quoted(offset.link),
        wishbone=quoted(offset.wishbone),
        force=Quantity(offset.force, "N"),
        miss=Quantity(offset.drawn_miss, "mm", metric_decimals=2),
        moment=Quantity(offset.drawn_moment, "N·m", metric_decimals=1),
        most=Quantity(offset.greatest_miss, "mm", metric_decimals=2),
        greatest=Quantity(offset.greatest_moment, "N·m", metric_decimals=1),
    )
    return warning("bends_wishbone" if offset.bends else "bends_in_travel", message)


def _on_the_motion(geometry: Geometry, is_planar: bool) -> Iterator[Notice]:
    if not geometry.travel:
        text = "There is no travel, so the forces hold only as drawn. If the body moves, add one."
        yield info("no_travel", text)
        return
    names = [
        quoted(link.name)
        for link in geometry.links
        if link.from_bolt is None or (link.to_bolt is None and not link.wishbone)
    ]
    if names and not is_planar:
        text = say(
            "A bolt's direction is left open on {names}, so it is taken as the one that tilts"
            " least. Fit it as listed with the forces, or give from_bolt and to_bolt.",
            names=listed(first_few(names, _NAMES_SHOWN)),
        )
        yield warning("bolts_assumed", text)
