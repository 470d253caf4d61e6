"""A ball joint or a clevis from the side, as boxes and circles. Only known sizes are drawn.

The origin is the centre of the ball or the pin. The shank runs to the right, and an angle joint's
stud upward. A part's drawing, a link's sketch and a replacement's overlay all use these.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from markupsafe import Markup

from recommender.model.kinds import ANGLE, FORK, STUD
from recommender.model.results.lookups import PartSheet
from recommender.model.results.part_sizes import tabled_sizes, tabled_words
from recommender.report.pictures.svg import BODY, INK, PIN, tag

_HIDDEN = {"fill": "none", "stroke": INK, "stroke_width": 0.8, "stroke_dasharray": "4 3"}
_UNKNOWN = PIN | {"fill_opacity": 0.4, "stroke_dasharray": "2 2"}  # a neck, whose size is not known
_OF_ANY = {"bore", "centre_height", "thread_diameter"}
_OF_A_BALL_JOINT = {*_OF_ANY, "ball_diameter", "stud_shoulder_height", "stud_length"}
_OF_A_FORK = {*_OF_ANY, "length", "slot_width", "slot_depth", "fork_width"}


class Piece(NamedTuple):
    """A box, or the circle within one, in mm."""

    left: float
    right: float
    low: float
    high: float
    style: Mapping[str, Any]
    is_round: bool = False

    @property
    def is_hidden(self) -> bool:
        return self.style is _HIDDEN


class Outline(list[Piece]):
    """In the order in which the pieces are painted."""

    @property
    def bounds(self) -> Piece:
        lefts, rights, lows, highs, *_ = zip(*self, strict=True)
        return Piece(min(lefts), max(rights), min(lows), max(highs), {})

    def painted(
        self, x: float, y: float, scale: float, facing: int = 1, style: Mapping[str, Any] = {}
    ) -> Iterator[Markup]:
        """With its origin at these pixels. Any `style` takes the place of each piece's own."""
        for piece in (piece for piece in self if not (style and piece.is_hidden)):
            left, right = sorted(x + facing * scale * end for end in (piece.left, piece.right))
            top, height = y - scale * piece.high, scale * (piece.high - piece.low)
            look = style or piece.style
            if piece.is_round:
                yield tag(
                    "circle", cx=(left + right) / 2, cy=top + height / 2, r=height / 2, **look
                )
            else:
                yield tag("rect", x=left, y=top, width=right - left, height=height, **look)


def outline_of(sheet: PartSheet) -> Outline | None:
    """None for any other shape, or if the table gives too few sizes."""
    sizes, is_female = tabled_sizes(sheet), tabled_words(sheet).get("gender") == "female"
    if STUD in sheet.traits and sizes.keys() >= _OF_A_BALL_JOINT:
        return Outline(_ball_joint(sizes, is_female, ANGLE in sheet.traits))
    if FORK in sheet.traits and sizes.keys() >= _OF_A_FORK:
        return Outline(_fork(sizes, is_female))
    return None


def _along(left: float, right: float, across: float, style: Mapping[str, Any]) -> Piece:
    return Piece(left, right, -across / 2, across / 2, style)


def _circle(diameter: float, style: Mapping[str, Any]) -> Piece:
    return _along(-diameter / 2, diameter / 2, diameter, style)._replace(is_round=True)


def _shank(sizes: dict[str, float], start: float, is_female: bool) -> Iterator[Piece]:
    end, thread = sizes["centre_height"], sizes["thread_diameter"]
    if not is_female:
        yield _along(start, end, thread, BODY)
        return
    is_known = "shank_diameter" in sizes
    style = BODY if is_known else BODY | {"stroke_dasharray": "2 2"}
    yield _along(start, end, sizes.get("shank_diameter", 1.5 * thread), style)
    if {"collar_diameter", "collar_length"} <= sizes.keys():
        yield _along(end - sizes["collar_length"], end, sizes["collar_diameter"], BODY)
    if "thread_length" in sizes:
        yield _along(end - sizes["thread_length"], end, thread, _HIDDEN)


def _ball_joint(sizes: dict[str, float], is_female: bool, is_angled: bool) -> Iterator[Piece]:
    ball, seat, stud = sizes["ball_diameter"], sizes["stud_shoulder_height"], sizes["bore"]
    flange = seat - 0.4 * (seat - ball / 2)
    along_the_stud = [
        _along(0, flange, ball / 2, _UNKNOWN),
        _along(flange, seat, sizes.get("stud_shoulder_diameter", stud), PIN),
        _along(seat, seat + sizes["stud_length"], stud, PIN),
    ]
    yield from _shank(sizes, 0, is_female)
    if is_angled:
        beyond = sizes.get("length", 0) - sizes["centre_height"]
        yield _circle(sizes.get("head_diameter") or max(2 * beyond, ball), BODY)
        yield from (Piece(p.low, p.high, p.left, p.right, p.style) for p in along_the_stud)
    else:
        yield _along(-ball / 3, ball / 2, sizes.get("head_diameter", ball), BODY)
        yield from (p._replace(left=-p.right, right=-p.left) for p in along_the_stud)
    yield _circle(ball, PIN)


def _fork(sizes: dict[str, float], is_female: bool) -> Iterator[Piece]:
    end, floor, bore = sizes["centre_height"], sizes["slot_depth"], sizes["bore"]
    tip, outside, slot = end - sizes["length"], sizes["fork_width"] / 2, sizes["slot_width"] / 2
    round_from = max(end - sizes.get("thread_length", 0), floor)
    yield _along(floor, round_from, 2 * outside, BODY)
    yield from _shank(sizes, round_from, is_female)
    yield Piece(tip, floor, slot, outside, BODY)
    yield Piece(tip, floor, -outside, -slot, BODY)
    yield Piece(-bore / 2, bore / 2, -outside - bore / 5, outside + bore / 5, PIN)
