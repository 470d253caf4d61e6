"""A geometry's forces, as the public result."""

from collections.abc import Iterator, Mapping

import numpy as np

from recommender.files.geometry.doubts import bending_by_wishbone, notices_on
from recommender.files.geometry.linkages import LinkageReader
from recommender.files.geometry.refusals import analysed_or_refused, name_of
from recommender.model.inputs.geometry.body import Geometry
from recommender.model.results.forces import (
    AppliedLoad,
    Balance,
    BallForces,
    Extreme,
    Forces,
    LinkForces,
    PivotForces,
    TravelForces,
    Vector,
)
from recommender.statics.analysis import Analysis
from recommender.statics.angles import end_motions
from recommender.statics.travel import stations
from recommender.statics.vectors import Array, size

_DECIMALS = 4  # of an angle, below which all is the solver's noise


def forces_of(geometry: Geometry) -> Forces:
    reader = LinkageReader(geometry)
    analysis = analysed_or_refused(geometry, reader.linkage)
    bending = bending_by_wishbone(analysis)
    links = {
        link.name: _link(geometry, analysis, number, bending)
        for number, link in enumerate(geometry.links)
    }
    in_use = {geometry.pivot, *(row.at for row in geometry.loads)}
    in_use |= {travel.point for travel in geometry.travel}
    in_use |= {name for link in geometry.links for name in (link.fixed, link.moving)}
    return Forces(
        links=links,
        balls=dict(_balls(analysis, links)),
        pivot=_pivot(geometry, analysis),
        is_planar=reader.linkage.is_planar,
        points={name: _vector(at) for name, at in reader.points.items() if name in in_use},
        loads=[
            AppliedLoad(
                case=row.case, at=row.at, force=_vector(one.force), moment=_vector(one.moment / 1e3)
            )
            for row, one in zip(geometry.loads, reader.linkage.loads, strict=True)
        ],
        balance=list(_balances(geometry, analysis)),
        travel=list(_travels(geometry, analysis)),
        furthest=_furthest(geometry, analysis, reader.points),
        notices=list(notices_on(geometry, analysis)),
    )


def _vector(values: Array) -> Vector:
    x, y, z = (round(value, 9) + 0.0 for value in values.tolist())
    return x, y, z


def _link(
    geometry: Geometry, analysis: Analysis, number: int, bending: Mapping[str, float]
) -> LinkForces:
    link, poses, cases = geometry.links[number], analysis.poses, geometry.cases
    bar, forces = poses.linkage.bars[number], analysis.forces_in(number)
    fixed, moving = end_motions(poses, number)

    def extreme(signed: Array) -> Extreme | None:
        position, case = divmod(int(signed.argmax()), len(cases))
        where = Extreme(case=cases[case], travel=poses.travel[position].round(9).tolist())
        return where if signed.max() > 0 else None

    ranges = zip(forces.min(axis=0).tolist(), forces.max(axis=0).tolist(), strict=True)
    balls = (leg.moving for leg in geometry.links if link.on and leg.wishbone == link.on)
    return LinkForces(
        length=float(size(bar.fixed - bar.moving)),
        forces=dict(zip(cases, forces[0].tolist(), strict=True)),
        pull=max(0.0, float(forces.max())),
        push=max(0.0, float(-forces.min())),
        swing={"from": round(fixed.swing, _DECIMALS), "to": round(moving.swing, _DECIMALS)},
        tilt={"from": round(fixed.tilt, _DECIMALS), "to": round(moving.tilt, _DECIMALS)},
        pull_at=extreme(forces),
        push_at=extreme(-forces),
        ranges=dict(zip(cases, ranges, strict=True)),
        points={"from": link.fixed, "to": link.moving},
        bolts={"from": _vector(fixed.bolt), "to": _vector(moving.bolt)},
        direction=_vector(poses.unit_pulls[1][0, number]),
        acts_at=next(balls, link.moving),
        share=link.share,
        ends_only=link.ends_only,
        wishbone=link.wishbone,
        bending=bending.get(link.wishbone or ""),
    )


def _balls(analysis: Analysis, links: Mapping[str, LinkForces]) -> Iterator[tuple[str, BallForces]]:
    for label in dict.fromkeys(link.wishbone for link in links.values() if link.wishbone):
        legs = [link for link in links.values() if link.wishbone == label]
        load = analysis.ball_load(label, np.array(legs[0].bolts["to"]))
        ball = BallForces(
            radial_load=load.radial,
            axial_load=round(load.axial, 3),
            reverses=load.reverses,
            swing=max(leg.swing["to"] for leg in legs),
            tilt=max(leg.tilt["to"] for leg in legs),
        )
        yield label, ball


def _pivot(geometry: Geometry, analysis: Analysis) -> PivotForces | None:
    if geometry.pivot is None:
        return None
    forces = np.pad(analysis.pivot_forces.swapaxes(1, 2), ((0, 0), (0, 0), (0, 1)))
    as_drawn = dict(zip(geometry.cases, map(_vector, forces[0]), strict=True))
    return PivotForces(point=geometry.pivot, forces=as_drawn, greatest=float(size(forces).max()))


def _balances(geometry: Geometry, analysis: Analysis) -> Iterator[Balance]:
    for case, applied, held in zip(geometry.cases, *analysis.sums_as_drawn(), strict=True):
        yield Balance(
            case=case,
            load_force=_vector(applied[:3]),
            load_moment=_vector(applied[3:] / 1000),
            held_force=_vector(held[:3]),
            held_moment=_vector(held[3:] / 1000),
        )


def _travels(geometry: Geometry, analysis: Analysis) -> Iterator[TravelForces]:
    values = stations(analysis.poses.linkage)
    shape = [*map(len, values), -1]
    for axis, travel in enumerate(geometry.travel):
        least, greatest = {}, {}
        for number, link in enumerate(geometry.links):
            grid = analysis.forces_in(number)[1:].reshape(shape)
            by_value = np.moveaxis(grid, axis, 0).reshape(len(values[axis]), -1)
            least[link.name] = by_value.min(axis=1).tolist()
            greatest[link.name] = by_value.max(axis=1).tolist()
        yield TravelForces(
            name=name_of(travel),
            unit="°" if travel.angle else "mm",
            values=values[axis].round(9).tolist(),
            least=least,
            greatest=greatest,
        )


def _furthest(
    geometry: Geometry, analysis: Analysis, points: Mapping[str, Array]
) -> dict[str, Vector]:
    if len(geometry.travel) != 1:
        return {}
    poses = analysis.poses
    far = int(np.abs(poses.travel[:, 0]).argmax())
    loaded = dict.fromkeys(row.at for row in geometry.loads if row.at)
    found = {name: _vector(poses.place(points[name])[far]) for name in loaded}
    for number, link in enumerate(geometry.links):
        found[link.moving] = _vector(poses.moving_ends[far, number])
        if link.fixed == geometry.travel[0].point:
            found[link.fixed] = _vector(poses.fixed_ends[far, number])
    return found
