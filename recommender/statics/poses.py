"""The body in many positions at once, and its equations of balance in each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from recommender.statics.linkage import Bar, Linkage, Slide, Wishbone
from recommender.statics.vectors import (
    AXES,
    Array,
    angle_about,
    cross,
    dot,
    rotations,
    size,
    squared_to,
    turned,
    unit,
)


@dataclass(frozen=True)
class Poses:
    """Each array's first axis is the position. A body's point p is at rotation·p + shift."""

    linkage: Linkage
    travel: Array  # how far each drive has gone
    rotation: Array
    shift: Array

    @classmethod
    def as_drawn(cls, linkage: Linkage, count: int = 1) -> "Poses":
        travel = np.zeros((count, len(linkage.drives)))
        return cls(linkage, travel, np.tile(AXES, (count, 1, 1)), np.zeros((count, 3)))

    def place(self, point: Array) -> Array:
        """Where a point of the body is."""
        return turned(self.rotation, point) + self.shift

    def rotation_of(self, wishbone: Wishbone) -> Array:
        drawn, now = wishbone.ball - wishbone.front, self.place(wishbone.ball) - wishbone.front
        return rotations(angle_about(wishbone.axis, drawn, now)[:, None] * wishbone.axis)

    @cached_property
    def fixed_ends(self) -> Array:
        ends = np.tile([bar.fixed for bar in self.linkage.bars], (len(self.shift), 1, 1))
        for number, drive in enumerate(self.linkage.drives):
            if isinstance(drive, Slide):
                ends[:, drive.bars] += self.travel[:, number, None, None] * drive.along
        return ends

    @cached_property
    def moving_ends(self) -> Array:
        return np.stack([self._moving_end(bar) for bar in self.linkage.bars], axis=1)

    def _moving_end(self, bar: Bar) -> Array:
        if bar.on is None:
            return self.place(bar.moving)
        return bar.on.front + turned(self.rotation_of(bar.on), bar.moving - bar.on.front)

    @cached_property
    def directions(self) -> Array:
        """From each link's moving end to its fixed end, which is the way that a pull acts."""
        return unit(self.fixed_ends - self.moving_ends)

    @cached_property
    def unit_pulls(self) -> tuple[Array, Array]:
        """Where a pull of 1 N in each link acts on the body, and with what force."""
        points, forces = self.moving_ends.copy(), self.directions.copy()
        for number, bar in enumerate(self.linkage.bars):
            if bar.on:
                # The wishbone is a lever: the link's moment about the hinge goes to the ball.
                ball, axis = self.place(bar.on.ball), bar.on.axis
                path = cross(axis, ball - bar.on.front)
                moment = dot(axis, cross(points[:, number] - ball, forces[:, number]))
                forces[:, number] += path * (moment / dot(path, path))[:, None]
                points[:, number] = ball
        return points, forces

    @cached_property
    def _held_points(self) -> Array:
        if self.linkage.pivot is None:
            return self.moving_ends
        return np.concatenate([self.moving_ends, self.place(self.linkage.pivot)[:, None]], axis=1)

    @cached_property
    def centre(self) -> Array:
        return np.asarray(self._held_points.mean(axis=1))

    @cached_property
    def radius(self) -> Array:
        """Moments are divided by it, so that the rank depends on neither the units nor the size."""
        spread = np.sqrt((size(self._held_points - self.centre[:, None]) ** 2).mean(axis=1))
        return np.where(spread > 1e-9, spread, 1.0)

    def wrench(self, point: Array, force: Array) -> Array:
        """A force, and its moment about the centre over the radius."""
        moment = cross(point - self.centre, force) / self.radius[:, None]
        return np.concatenate([np.broadcast_to(force, moment.shape), moment], axis=1)

    @cached_property
    def matrix(self) -> Array:
        """A row for each freedom. A column for each link, and then two for a pivot."""
        points, forces = self.unit_pulls
        columns = [self.wrench(points[:, n], forces[:, n]) for n in range(points.shape[1])]
        if (pivot := self.linkage.pivot) is not None:
            columns += [self.wrench(self.place(pivot), axis) for axis in AXES[:2]]
        return np.stack(columns, axis=2)[:, self.linkage.freedoms]

    def loading(self) -> Array:
        """A row for each freedom, and a column for each case."""
        total = np.zeros((len(self.shift), 6, self.linkage.case_count))
        for load in self.linkage.loads:
            total[:, :, load.case] += self.wrench(self.place(load.point), load.force)
            total[:, 3:, load.case] += load.moment / self.radius[:, None]
        return total[:, self.linkage.freedoms]

    def miss(self, number: int, wishbone: Wishbone) -> Array:
        """How far a link's line passes from a wishbone's ball."""
        offset = self.place(wishbone.ball) - self.moving_ends[:, number]
        return size(squared_to(offset, self.directions[:, number]))
