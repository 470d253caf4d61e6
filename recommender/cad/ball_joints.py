"""The solids of a ball joint: its housing, and its ball on a stud. The boot is left out."""

import math
from typing import Literal

from recommender.cad.shapes import HAIR, Arc, Placed, Point, Prism, Solid, Turned, turned
from recommender.cad.sizes import Sizes, complete_the_shank
from recommender.cad.solids import female_end
from recommender.model.kinds import ANGLE
from recommender.model.results.lookups import PartSheet

_WIDEST_MOUTH = 80  # degrees from the stud, so that the housing still holds the ball


def ball_joint(sheet: PartSheet, tilt: float) -> tuple[Sizes, list[Placed]]:
    """An angle joint's stud runs along z. A straight joint's runs along -x, and is not tilted."""
    sizes = _sizes_of(sheet)
    if ANGLE in sheet.traits:
        stud = Solid(_stud_name(sizes), _stud(sizes, "z"))
        return sizes, [Placed(_angled_housing(sizes, tilt)), Placed(stud, tilt=tilt)]
    stud = Solid(_stud_name(sizes), _stud(sizes, "x"))
    return sizes, [Placed(_straight_housing(sizes)), Placed(stud)]


def _sizes_of(sheet: PartSheet) -> Sizes:
    sizes = Sizes(sheet)
    sizes.require(["bore", "centre_height", "thread", "gender", "stud_shoulder_height"])
    stud, shoulder = sizes["bore"], sizes["stud_shoulder_height"]
    sizes.assume("ball_diameter", 1.6 * stud)
    ball = sizes["ball_diameter"]
    beyond_the_ball = sizes.get("length") - sizes["centre_height"]
    is_shown = ANGLE in sheet.traits and beyond_the_ball > 0
    sizes.assume("head_diameter", 2 * beyond_the_ball if is_shown else 1.5 * ball)
    sizes.assume("neck_diameter", 0.5 * ball)
    sizes.assume("stud_length", 1.5 * stud)
    sizes.assume("stud_shoulder_diameter", 1.5 * stud)
    sizes.require_order("ball_diameter", "head_diameter")
    sizes.require_order("ball_diameter", "stud_shoulder_height", share=0.5)
    sizes.assume("stud_shoulder_thickness", 0.4 * (shoulder - ball / 2))
    complete_the_shank(sizes)
    return sizes


def _stud_name(sizes: Sizes) -> str:
    thread = sizes.words.get("thread_of_stud", "")
    return f"{sizes.name} ball stud {thread}".strip()


def _stud(sizes: Sizes, axis: Literal["x", "z"]) -> Turned:
    ball, neck = sizes["ball_diameter"] / 2, sizes["neck_diameter"] / 2
    seat, flange = sizes["stud_shoulder_height"], sizes["stud_shoulder_diameter"] / 2
    start, tip = seat - sizes["stud_shoulder_thickness"], seat + sizes["stud_length"]
    thread, way = sizes["bore"] / 2, 1 if axis == "z" else -1
    outline = [
        (start, neck),
        (start, flange),
        (seat, flange),
        (seat, thread),
        (tip, thread),
        (tip, 0),
    ]
    corners = [(way * along, out) for along, out in dict.fromkeys(outline)]
    around = Arc((way * math.sqrt(ball**2 - neck**2), neck), (0, ball))
    return Turned(axis, (-way * ball, 0), (around, *corners))


def _mouth(sizes: Sizes, tilt: float) -> Point:
    """How far from the ball's centre the housing ends, and the radius of its opening there."""
    ball = sizes["ball_diameter"] / 2
    neck = math.degrees(math.asin(sizes["neck_diameter"] / 2 / ball))
    angle = math.radians(min(neck + max(tilt, sizes.get("tilt")) + 0.1, _WIDEST_MOUTH))
    return ball * math.cos(angle), ball * math.sin(angle)


def _shank(sizes: Sizes) -> tuple[float, list[Point], tuple[Prism, ...]]:
    """Its radius, its outline from there on, and what cuts its spanner flats."""
    radius = sizes["shank_diameter" if sizes.is_female else "thread_diameter"] / 2
    radius, end = min(radius, 0.49 * sizes["head_diameter"]), sizes["centre_height"]
    if sizes.is_female:
        return radius, *female_end(sizes, radius)
    return radius, [(end, radius), (end, 0)], ()


def _angled_housing(sizes: Sizes, tilt: float) -> Solid:
    """A sphere on a shank, open on the stud's side."""
    head, ball = sizes["head_diameter"] / 2, sizes["ball_diameter"] / 2
    shank, rest, flats = _shank(sizes)
    neck = Arc((math.sqrt(head**2 - shank**2), shank), (0, head))
    face, far = _mouth(sizes, tilt)[0], head + 1
    if abs(shank - face) < HAIR:
        face -= 2 * HAIR
    ramp = max(shank - face, 0) + HAIR  # the face runs out into the shank at 45°
    corners = (
        (face, -far),
        (face, head),
        (face + ramp, head + ramp),
        (far, head + ramp),
        (far, -far),
    )
    past = (face + ball) / 2
    opening = Arc((past, math.sqrt(ball**2 - past**2)), (0, ball))
    seat = Turned("z", (-ball, 0), (opening, (past, 0)))
    cuts: tuple[Turned | Prism, ...] = (*flats, Prism("y", corners, -far, far), seat)
    return Solid(
        f"{sizes.name} housing, {sizes.thread}", Turned("x", (-head, 0), (neck, *rest)), cuts
    )


def _straight_housing(sizes: Sizes) -> Solid:
    head, ball = sizes["head_diameter"] / 2, sizes["ball_diameter"] / 2
    shank, rest, flats = _shank(sizes)
    (edge, opening), bottom = _mouth(sizes, 0), sizes["centre_height"] - sizes["thread_length"]
    if sizes.is_female and bottom < ball + 10 * HAIR:  # the thread's hole must not reach the seat
        rest = [(max(along, ball + 10 * HAIR), out) for along, out in rest]
    outside = turned("x", (-edge, opening), (-edge, head), (ball, head), (ball, shank), *rest)
    seat = ((ball, 0), Arc(outside.start, (0, ball)))
    blank = outside._replace(corners=(*outside.corners, *seat))
    return Solid(f"{sizes.name} housing, {sizes.thread}", blank, flats)
