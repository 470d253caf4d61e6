"""Whether the links hold the body, and hold it only once."""

from dataclasses import dataclass

import numpy as np

from recommender.statics.poses import Poses
from recommender.statics.vectors import Array, cross, dot, size, unit

# Of a singular value, over the largest.
SINGULAR, NEARLY_SINGULAR = 0.001, 0.02
_NO_TURN = 0.01
_LEAST_WEIGHT = 0.01


@dataclass
class MechanismError(Exception):
    """The body can move. It turns about `direction`, or slides along it if `through` is None."""

    freedoms: int
    direction: Array
    through: Array | None


@dataclass
class RedundancyError(Exception):
    """Statics alone can't say how these links share the load."""

    surplus: int
    bars: list[int]


def firmness(poses: Poses) -> Array:
    """In each position, the least singular value over the largest."""
    values = np.linalg.svd(poses.matrix, compute_uv=False)
    return np.asarray(values[:, -1] / values[:, 0])


def require_determinate(drawn: Poses) -> None:
    matrix = drawn.matrix[0]
    motions, values, combinations = np.linalg.svd(matrix)
    rank = int((values >= SINGULAR * values[0]).sum())
    rows, columns = matrix.shape
    if rank < rows:
        raise _mechanism(drawn, rows - rank, motions[:, -1])
    if columns > rank:
        weights = size(combinations[rank:].T)[: len(drawn.linkage.bars)]
        raise RedundancyError(columns - rank, np.flatnonzero(weights > _LEAST_WEIGHT).tolist())


def _mechanism(drawn: Poses, freedoms: int, motion: Array) -> MechanismError:
    whole = np.zeros(6)
    whole[drawn.linkage.freedoms] = motion
    slide, turn = whole[:3], whole[3:]
    if size(turn) < _NO_TURN:
        return MechanismError(freedoms, _forwards(slide), None)
    through = drawn.centre[0] + drawn.radius[0] * cross(turn, slide) / dot(turn, turn)
    return MechanismError(freedoms, _forwards(turn), through)


def _forwards(direction: Array) -> Array:
    """A singular vector's sign is arbitrary, so its largest part is made positive."""
    return np.asarray(unit(direction) * np.sign(direction[np.abs(direction).argmax()]))
