"""Moving the body from its drawing to each position of its travel, by Newton's method."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from recommender.statics.determinacy import SINGULAR, firmness
from recommender.statics.linkage import Lift, Linkage, Opening, Stroke
from recommender.statics.poses import Poses
from recommender.statics.vectors import AXES, Array, angle_about, dot, rotations, size, turned

_STEPS = 10
_MOST_ITERATIONS = 30
_CLOSE = 1e-8  # of the body's radius
_LONGEST_MOVE = 0.3  # in radians or radii, so that an iteration can't leap to another assembly


@dataclass
class DeadPointError(Exception):
    """`travel` is how far each drive had gone, where the body first could not follow."""

    travel: Array


def stations(linkage: Linkage) -> list[Array]:
    """The values that each drive takes."""
    count = 11 if len(linkage.drives) < 3 else 3
    return [np.linspace(drive.low, drive.high, count) for drive in linkage.drives]


def travelled(linkage: Linkage) -> tuple[Poses, float]:
    """The drawing and then every combination of the stations, and the least firmness on the way."""
    if not linkage.drives:
        drawn = Poses.as_drawn(linkage)
        return drawn, firmness(drawn).item()
    goals = np.array([[0.0] * len(linkage.drives), *product(*stations(linkage))])
    poses = Poses.as_drawn(linkage, len(goals))
    sign, least = np.sign(np.linalg.det(poses.matrix[0])), 1.0
    for step in range(1, _STEPS + 1):
        poses, misfit = _settled(replace(poses, travel=goals * step / _STEPS))
        firm = firmness(poses)
        is_dead = (misfit > _CLOSE) | (firm < SINGULAR)
        is_dead |= np.sign(np.linalg.det(poses.matrix)) != sign
        if is_dead.any():
            dead = poses.travel[is_dead]
            raise DeadPointError(dead[size(dead).argmin()])
        least = min(least, firm.min().item())
    return poses, least


def _settled(poses: Poses) -> tuple[Poses, Array]:
    """The nearest positions that fit the links, and how far each still is from fitting."""
    for _ in range(_MOST_ITERATIONS):
        errors, slopes = _misfit(poses)
        misfit = np.abs(errors).max(axis=1)
        if misfit.max() <= _CLOSE:
            break
        move = np.zeros((len(errors), 6))
        # At a dead point the slopes are singular, where `solve` would fail for all positions.
        inverses = np.linalg.pinv(slopes).astype(np.float64)
        move[:, poses.linkage.freedoms] = turned(inverses, errors)
        move *= (_LONGEST_MOVE / np.maximum(size(move), _LONGEST_MOVE))[:, None]
        turn = rotations(move[:, 3:])
        shift = poses.centre + turned(turn, poses.shift - poses.centre)
        shift += move[:, :3] * poses.radius[:, None]
        poses = replace(poses, rotation=turn @ poses.rotation, shift=shift)
    return poses, misfit


def _misfit(poses: Poses) -> tuple[Array, Array]:
    """What each link and the pivot still ask of the body, in radii, and how a move supplies it.

    By virtual work, a link shortens by its own column of the equations of balance times the move.
    """
    linkage = poses.linkage
    lengths = size(np.array([bar.fixed - bar.moving for bar in linkage.bars]))
    errors = size(poses.fixed_ends - poses.moving_ends) - lengths
    slopes = poses.matrix.swapaxes(1, 2).copy()
    for drive, gone in zip(linkage.drives, poses.travel.T, strict=True):
        if isinstance(drive, Stroke):
            errors[:, drive.bar] -= gone
        elif isinstance(drive, Lift):
            point = poses.place(drive.point)
            errors[:, drive.bar] = gone - dot(point - drive.point, drive.along)
            slopes[:, drive.bar] = poses.wrench(point, drive.along)[:, linkage.freedoms]
        elif isinstance(drive, Opening):
            wanted = rotations(np.radians(gone)[:, None] * AXES[2])
            to_go = angle_about(AXES[2], poses.rotation[:, :, 0], wanted[:, :, 0])
            errors[:, drive.bar], slopes[:, drive.bar] = to_go * poses.radius, AXES[2]
    if linkage.pivot is not None:
        errors = np.hstack([errors, (linkage.pivot - poses.place(linkage.pivot))[:, :2]])
    return errors / poses.radius[:, None], slopes
