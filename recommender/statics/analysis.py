"""Every link's force, in every case and position."""

from typing import NamedTuple

import numpy as np

from recommender.statics.determinacy import require_determinate
from recommender.statics.linkage import Linkage
from recommender.statics.poses import Poses
from recommender.statics.travel import travelled
from recommender.statics.vectors import Array, cross, dot, size, squared_to, turned_back

_NOISE = 1e-9  # of a case's greatest force. Its sign must not make a load alternate


class BallLoad(NamedTuple):
    radial: float
    axial: float
    reverses: bool


class Analysis(NamedTuple):
    """Forces are by position, link and case. The first position is the drawing."""

    poses: Poses
    firmness: float  # the least singular value anywhere, over the largest
    totals: Array  # of all the like links that share each force. A pull is positive
    pivot_forces: Array  # on the body, along x and y

    def forces_in(self, number: int) -> Array:
        """Of one link, by position and case."""
        return self.totals[:, number] / self.poses.linkage.bars[number].share

    def ball_load(self, wishbone: str, bolt: Array) -> BallLoad:
        """All that goes through a wishbone's ball: its legs' forces, and any link that is on it."""
        through = [
            number
            for number, bar in enumerate(self.poses.linkage.bars)
            if (carrier := bar.leg_of or bar.on) and carrier.name == wishbone
        ]
        pulls = self.poses.unit_pulls[1][:, through]
        forces = np.einsum("plc,plx->pcx", self.totals[:, through], pulls)
        forces = turned_back(self.poses.rotation[:, None], forces).reshape(-1, 3)
        radial, axial = squared_to(forces, bolt), dot(forces, bolt)
        greatest = radial[size(radial).argmax()]
        noise = _NOISE * size(forces).max()
        reverses = dot(radial, greatest).min() < -noise * size(greatest)
        reverses |= axial.min() < -noise and axial.max() > noise
        return BallLoad(float(size(greatest)), float(np.abs(axial).max()), bool(reverses))

    def sums_as_drawn(self) -> tuple[Array, Array]:
        """By case, the force and the moment about the origin: of the loads, and of what holds."""
        linkage = self.poses.linkage
        applied = np.zeros((linkage.case_count, 6))
        for load in linkage.loads:
            applied[load.case] += [*load.force, *(cross(load.point, load.force) + load.moment)]
        points, pulls = (array[0] for array in self.poses.unit_pulls)
        held = self.totals[0].T @ np.hstack([pulls, cross(points, pulls)])
        if linkage.pivot is not None:
            forces = np.pad(self.pivot_forces[0].T, ((0, 0), (0, 1)))
            held += np.hstack([forces, cross(linkage.pivot, forces)])
        return applied, held


def analysed(linkage: Linkage) -> Analysis:
    """Raises `MechanismError`, `RedundancyError` or `DeadPointError`."""
    require_determinate(Poses.as_drawn(linkage))
    poses, firmness = travelled(linkage)
    forces = np.linalg.solve(poses.matrix, -poses.loading()).astype(np.float64)
    forces[np.abs(forces) <= _NOISE * np.abs(forces).max(axis=1, keepdims=True)] = 0.0
    count = len(linkage.bars)
    return Analysis(poses, firmness, forces[:, :count], forces[:, count:])
