"""A body's forces as rows of plain values."""

from recommender.model.results.forces import Forces
from recommender.report.sheets.tabs import Tab

_OF_A_LINK = (
    *("link", "from", "to", "share", "length (mm)", "pull (N)", "push (N)"),
    *("swing at from (deg)", "swing at to (deg)", "tilt at from (deg)", "tilt at to (deg)"),
)


def tabs_of_forces(forces: Forces) -> list[Tab]:
    links = [
        [
            *(name, *link.points.values(), link.share, link.length, link.pull, link.push),
            *(*link.swing.values(), *link.tilt.values(), None),
        ]
        for name, link in forces.links.items()
    ]
    cases = [
        [name, case, link.forces.get(case), *ends]
        for name, link in forces.links.items()
        for case, ends in link.ranges.items()
    ]
    supports = [
        [f"{n} ball", ball.radial_load, ball.axial_load] for n, ball in forces.balls.items()
    ]
    if forces.pivot:
        supports.append([forces.pivot.point, forces.pivot.greatest, 0.0])
    points = [[name, *at] for name, at in forces.points.items()]
    tabs = [
        Tab("Forces", (*_OF_A_LINK, "note"), links).with_warnings(forces.notices, "note"),
        Tab("Cases", ("link", "case", "as drawn (N)", "least (N)", "greatest (N)"), cases),
        Tab("Supports", ("support", "radial (N)", "axial (N)"), supports),
        Tab("Points", ("name", "x (mm)", "y (mm)", "z (mm)"), points),
    ]
    return [tab for tab in tabs if tab.rows]
