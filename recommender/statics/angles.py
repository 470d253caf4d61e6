"""How far each end of a link swings about its bolt, and tilts on it."""

from typing import NamedTuple

import numpy as np

from recommender.statics.linkage import Wishbone
from recommender.statics.poses import Poses
from recommender.statics.vectors import (
    AXES,
    Array,
    angle_about,
    cross,
    dot,
    size,
    squared_to,
    turned,
    turned_back,
    unit,
)

_ALONG_THE_LINK = 0.75  # the cosine from which an axis is no default bolt


class EndMotion(NamedTuple):
    """The bolt's direction as drawn, the swing from end to end, and the greatest tilt."""

    bolt: Array
    swing: float
    tilt: float


def end_motions(poses: Poses, number: int) -> tuple[EndMotion, EndMotion]:
    """Of one link's fixed end and its moving end. The first position is the drawing."""
    bar, direction = poses.linkage.bars[number], poses.directions[:, number]
    bracket = poses.rotation_of(bar.on) if bar.on else poses.rotation
    seen_moving = turned_back(bracket, direction)
    fixed = _default_bolt(poses, direction) if bar.fixed_bolt is None else bar.fixed_bolt
    if bar.moving_bolt is not None:
        moving = bar.moving_bolt
    else:
        moving = _normal(bar.leg_of) if bar.leg_of else _default_bolt(poses, seen_moving)
    moving_now = turned(bracket, moving)
    if bar.leg_of:
        # A welded head can't roll about its leg, and so turns with the wishbone.
        turn = poses.rotation_of(bar.leg_of)
        tilts = [
            _greatest_angle(turned(turn, unit(squared_to(fixed, direction[0]))), fixed),
            _greatest_angle(turned(turn, moving), moving_now),
        ]
    else:
        # A free link rolls until each of its heads takes half of the twist between the bolts.
        between = angle_about(direction, fixed, moving_now)
        twist = (between - between[0] + np.pi) % (2 * np.pi) - np.pi
        tilts = [_free_tilt(direction, bolt, twist) for bolt in (fixed, moving_now)]
    return (
        EndMotion(fixed, _swing(direction, fixed), tilts[0]),
        EndMotion(moving, _swing(seen_moving, moving), tilts[1]),
    )


def _default_bolt(poses: Poses, directions: Array) -> Array:
    """The first of x, y and z, squared to the link, that the link leans towards least."""
    if poses.linkage.is_planar:
        return np.asarray(AXES[2])
    drawn = directions[0]
    bolts = [unit(squared_to(a, drawn)) for a in AXES if abs(dot(a, drawn)) < _ALONG_THE_LINK]
    return min(bolts, key=lambda bolt: round(float(np.abs(dot(directions, bolt)).max()), 6))


def _normal(wishbone: Wishbone) -> Array:
    return unit(cross(wishbone.front - wishbone.ball, wishbone.rear - wishbone.ball))


def _swing(directions: Array, bolt: Array) -> float:
    return float(np.degrees(np.ptp(angle_about(bolt, directions[0], directions))))


def _greatest_angle(heads: Array, bolts: Array) -> float:
    return float(np.degrees(np.arctan2(size(cross(heads, bolts)), dot(heads, bolts)).max()))


def _free_tilt(directions: Array, bolts: Array, twist: Array) -> float:
    cosines = size(cross(directions, bolts)) * np.cos(twist / 2)
    return float(np.degrees(np.arccos(min(cosines.min(), 1.0))))
