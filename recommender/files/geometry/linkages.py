"""From a geometry as it is written to a linkage in N and mm, with each name and figure checked."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from recommender.model.inputs.geometry.body import BodyLink, Figures, Geometry, LoadRow, Travel
from recommender.model.limits import BODY_CASES
from recommender.model.messages.errors import Code, InputError, did_you_mean, quoted
from recommender.model.quantities.units import parse_quantity, scale_between
from recommender.statics.linkage import (
    Bar,
    BodyLoad,
    Drive,
    Lift,
    Linkage,
    Opening,
    Slide,
    Stroke,
    Wishbone,
)
from recommender.statics.vectors import Array, size, squared_to, unit

_SHORTEST = 0.01  # mm
_LEAST_SINE = 0.5  # between a bolt and its link. No rod end tilts by 60°
_WIDEST_ANGLE = 180


@contextmanager
def within(place: str) -> Iterator[None]:
    """Names the place of any fault that arises."""
    try:
        yield
    except InputError as error:
        raise (error.at(place) if place else error) from None


def _fault(field: str, message: str, code: Code = "contradiction") -> InputError:
    return InputError(message, field=field, code=code)


def _numbers(figures: Figures, count: int, field: str, unit: str, bare: str = "") -> Array:
    if len(figures) != count:
        message = f"has {len(figures)} number(s), and needs {count}. Give them all, with any zeros."
        raise _fault(field, message, "unreadable_value")
    try:
        return np.array([parse_quantity(figure, unit, bare) for figure in figures])
    except InputError as error:
        raise error.of_field(field) from None


class LinkageReader:
    """`points` has each point in mm, and `linkage` the whole body."""

    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        self._fixed = {link.fixed: link.name for link in geometry.links}
        self._require_units()
        self._dimensions = 2 if len(next(iter(geometry.points.values()))) == 2 else 3
        self.points: dict[str, Array] = {}
        for name, figures in geometry.points.items():
            with within(f"point {quoted(name)}"):
                self.points[name] = self._vector(figures, "", "mm", geometry.length_unit)
        pivot = self._pivot()
        self.linkage = Linkage(
            self._bars(), self._loads(), self._drives(), self._dimensions == 2, pivot
        )

    def _require_units(self) -> None:
        for field, base in (("length_unit", "mm"), ("force_unit", "N")):
            try:
                scale_between(getattr(self._geometry, field), base)
            except InputError as error:
                raise error.of_field(field) from None

    def _vector(self, figures: Figures, field: str, unit: str, bare: str = "") -> Array:
        numbers = _numbers(figures, self._dimensions, field, unit, bare)
        return np.pad(numbers, (0, 3 - self._dimensions))

    def _point(self, name: str, field: str) -> Array:
        if name not in self.points:
            hint = did_you_mean(name, self.points, "Add it to the points.")
            raise _fault(field, f"no point is called {quoted(name)}.{hint}", "unknown_name")
        return self.points[name]

    def _moving_point(self, name: str, field: str) -> Array:
        point = self._point(name, field)
        if name in self._fixed:
            message = (
                f"{quoted(name)} must move with the body, but it is the fixed end of"
                f" {quoted(self._fixed[name])}. A link goes from a fixed point to a moving one."
            )
            raise _fault(field, message)
        return point

    def _body_point(self, name: str, field: str) -> Array:
        links = [link for link in self._geometry.links if link.moving == name]
        if links and all(link.on for link in links):
            message = f"{quoted(name)} is on a wishbone, and not on the body. Name another point."
            raise _fault(field, message)
        return self._moving_point(name, field)

    def _pivot(self) -> Array | None:
        if self._geometry.pivot is None:
            return None
        if self._dimensions == 3:
            message = "is for a planar body. Give each point as [x, y], seen along the hinge."
            raise _fault("pivot", message)
        return self._point(self._geometry.pivot, "pivot")

    def _bars(self) -> tuple[Bar, ...]:
        links, bars = self._geometry.links, []
        for name, count in Counter(link.name for link in links).items():
            if count > 1:
                message = f"{quoted(name)} names {count} links. Give each its own name."
                raise _fault("links", message, "duplicate")
        for link in links:
            with within(f"link {quoted(link.name)}"):
                bars.append(self._bar(link))
        wishbones = {}
        for label in dict.fromkeys(link.wishbone for link in links if link.wishbone):
            with within(f"wishbone {quoted(label)}"):
                wishbones[label] = self._wishbone(label)
        for link in links:
            if link.on and link.on not in wishbones:
                hint = did_you_mean(link.on, wishbones, "Put that label on its two legs.")
                error = _fault("on", f"no wishbone is {quoted(link.on)}.{hint}", "unknown_name")
                raise error.at(f"link {quoted(link.name)}")
        return tuple(
            bar._replace(leg_of=wishbones.get(link.wishbone or ""), on=wishbones.get(link.on or ""))
            for link, bar in zip(links, bars, strict=True)
        )

    def _bar(self, link: BodyLink) -> Bar:
        fixed = self._point(link.fixed, "from")
        if size(fixed - self._point(link.moving, "to")) < _SHORTEST:
            message = f"has no length, as {quoted(link.fixed)} and {quoted(link.moving)} coincide."
            raise _fault("", f"{message} Correct one of them.", "out_of_range")
        moving = self._moving_point(link.moving, "to")
        if link.wishbone and (link.on or link.ends_only or link.share > 1):
            raise _fault("wishbone", "can't be given with on, ends_only or share. Keep one.")
        along = unit(fixed - moving)
        fixed_bolt = self._bolt(link.from_bolt, "from_bolt", along)
        moving_bolt = self._bolt(link.to_bolt, "to_bolt", along)
        return Bar(link.name, fixed, moving, link.share, None, None, fixed_bolt, moving_bolt)

    def _bolt(self, figures: Figures | None, field: str, along: Array) -> Array | None:
        if figures is None:
            return None
        bolt = unit(_numbers(figures, 3, field, ""))
        if size(squared_to(bolt, along)) < _LEAST_SINE:
            raise _fault(
                field, "must point across the link. Give the direction of the bolt's axis."
            )
        return bolt

    def _wishbone(self, label: str) -> Wishbone:
        legs = [link for link in self._geometry.links if link.wishbone == label]
        if self._dimensions == 2:
            raise _fault("", "needs points in space. In a plane, give it as one link.")
        if len(legs) != 2:
            raise _fault("", f"is on {len(legs)} link(s). Put it on exactly two.")
        one, other = legs
        if one.moving != other.moving:
            raise _fault("to", "differs between its legs. Both must end at the ball.")
        names = (one.fixed, other.fixed, one.moving)
        wishbone = Wishbone(label, *(self.points[name] for name in names))
        reach = size(squared_to(wishbone.ball - wishbone.front, wishbone.axis))
        if min(reach, size(wishbone.rear - wishbone.front)) < _SHORTEST:
            raise _fault("", "has its three points in one line. Correct one of them.")
        if one.to_bolt != other.to_bolt:
            raise _fault("to_bolt", "differs between its legs. Give both the ball's one bolt.")
        return wishbone

    def _loads(self) -> tuple[BodyLoad, ...]:
        cases = {name: number for number, name in enumerate(self._geometry.cases)}
        if len(cases) > BODY_CASES:
            message = f"has {len(cases)} cases, over the limit of {BODY_CASES}. Remove the mildest."
            raise _fault("loads", message, "too_large")
        loads = []
        for number, row in enumerate(self._geometry.loads, 1):
            with within(f"load {number} ({quoted(row.case)})"):
                loads.append(self._load(row, cases[row.case]))
        return tuple(loads)

    def _load(self, row: LoadRow, case: int) -> BodyLoad:
        point, force, moment = np.zeros((3, 3))
        if row.force is None and row.moment is None:
            raise _fault("force", "is needed. Give a force, a moment or both.", "missing")
        if row.at is not None:
            point = self._body_point(row.at, "at")
        if row.force is not None:
            if row.at is None:
                raise _fault("at", "is needed with a force. Name its point.", "missing")
            force = self._vector(row.force, "force", "N", self._geometry.force_unit)
        if row.moment is not None:
            count = 1 if self._dimensions == 2 else 3
            moment[-count:] = 1000 * _numbers(row.moment, count, "moment", "")
        return BodyLoad(case, point, force, moment)

    def _drives(self) -> tuple[Drive, ...]:
        drives, driven = [], set()
        for number, travel in enumerate(self._geometry.travel, 1):
            with within(f"travel {number}"):
                drives.append(self._drive(travel))
                if travel.link and travel.link in driven:
                    message = f"{quoted(travel.link)} has a travel already. Keep one."
                    raise _fault("link", message, "duplicate")
                driven.add(travel.link)
        return tuple(drives)

    def _drive(self, travel: Travel) -> Drive:
        if travel.angle is not None:
            return self._opening(travel, travel.angle)
        if travel.range is None:
            raise _fault("range", "is needed, as in [-30, 30] from the drawing.", "missing")
        low, high = _ends(_numbers(travel.range, 2, "range", "mm", self._geometry.length_unit))
        if travel.point is None and travel.along is None:
            return Stroke(low, high, self._driven(travel.link))
        if travel.point is None or travel.along is None:
            raise _fault("", "needs both point and along, or neither. Add the other.", "missing")
        along = unit(self._vector(travel.along, "along", ""))
        if not along.any():
            raise _fault("along", "has no direction. Give one that is not all zeros.")
        if travel.link is None:
            return Slide(low, high, self._sliding(travel.point), along)
        point = self._body_point(travel.point, "point")
        return Lift(low, high, self._driven(travel.link), point, along)

    def _opening(self, travel: Travel, angle: Figures) -> Opening:
        if self._geometry.pivot is None or travel.range or travel.point or travel.along:
            raise _fault("angle", "needs a pivot and a link, and no range, point or along.")
        low, high = _ends(_numbers(angle, 2, "angle", "°"))
        if max(-low, high) > _WIDEST_ANGLE:
            raise _fault("angle", "must stay within 180° of the drawing.", "out_of_range")
        return Opening(low, high, self._driven(travel.link))

    def _driven(self, name: str | None) -> int:
        names = [link.name for link in self._geometry.links]
        if name is None:
            raise _fault("link", "is needed. Name the link whose length changes.", "missing")
        if name not in names:
            hint = did_you_mean(name, names, "Name one of the links.")
            raise _fault("link", f"no link is called {quoted(name)}.{hint}", "unknown_name")
        if self._geometry.links[names.index(name)].wishbone:
            raise _fault("link", f"{quoted(name)} is a wishbone's leg. Name the link that drives.")
        return names.index(name)

    def _sliding(self, point: str) -> tuple[int, ...]:
        self._point(point, "point")
        links = {n: link for n, link in enumerate(self._geometry.links) if link.fixed == point}
        if not links:
            message = f"is needed, as {quoted(point)} is no link's fixed end. Name what moves it."
            raise _fault("link", message, "missing")
        if point == self._geometry.pivot or any(link.wishbone for link in links.values()):
            raise _fault("point", f"{quoted(point)} is a hinge, which can't slide. Name another.")
        return tuple(links)


def _ends(values: Array) -> tuple[float, float]:
    low, high = sorted(values.tolist())
    if low == high:
        raise _fault("", "has two equal ends. Give both ends of the motion.", "out_of_range")
    return low, high
