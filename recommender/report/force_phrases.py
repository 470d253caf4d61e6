"""The words and tables that every format uses for a body's forces."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, joined
from recommender.model.results.forces import End, Extreme, Forces, LinkForces, Vector
from recommender.report.phrases import NONE, counted

ON_ANGLES = "Angles are at the fixed end / the moving end. A swing is from end to end."
ON_REPEATING = (
    "To repeat a case, multiply each link's force by its number and its direction, and apply that"
    " where it acts. With the loads and any pivot, the forces and their moments sum to zero. A link"
    " on a wishbone acts at the ball, through the wishbone as a lever."
)


class ForceTable(NamedTuple):
    """A header that starts with `>` marks a column of numbers."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]


def heading(forces: Forces) -> str:
    where = "over the travel" if forces.travel else "as drawn"
    return f"Forces in {counted(len(forces.links), 'link')}, {where}"


def force(value: float) -> str:
    return Message(Quantity(round(value, 3), "N"))


def _angles(angles: dict[End, float]) -> str:
    return " / ".join(f"{angle:.1f}°" for angle in angles.values())


def vector(values: Vector, unit: str, forces: Forces) -> str:
    if forces.is_planar:
        shown: Iterable[float] = values[2:] if unit == "N·m" else values[:2]
    else:
        shown = values
    if not unit:
        return ", ".join(f"{round(value, 4) + 0.0:g}" for value in shown)
    *others, last = (Quantity(round(value, 3), unit, digits=6) for value in shown)
    return joined(", ", [*(one._replace(shows_unit=False) for one in others), last])


def _name(name: str, link: LinkForces) -> str:
    return f"{name} (each of {link.share})" if link.share > 1 else name


def _where(extreme: Extreme | None, forces: Forces) -> str:
    if extreme is None:
        return NONE
    pairs = zip(extreme.travel, forces.travel, strict=False)
    places = joined(", ", (Quantity(value, travel.unit) for value, travel in pairs))
    return joined(", at ", [extreme.case, places])


def summary(forces: Forces) -> ForceTable:
    headers = ["Link", ">Length", ">Pull", ">Push"]
    rows = []
    for name, link in forces.links.items():
        length = Message(Quantity(link.length, "mm", digits=6, metric_decimals=1))
        row = [_name(name, link), length, force(link.pull), force(link.push)]
        rows.append([*row, _angles(link.swing), _angles(link.tilt)] if forces.travel else row)
    if forces.travel:
        headers += [">Swing", ">Tilt"]
    return ForceTable("The greatest in each link", headers, rows)


def details(forces: Forces) -> list[ForceTable]:
    """Whatever a reader needs beside the summary."""
    tables = [_by_case(forces), _extremes(forces), _supports(forces), _bolts(forces)]
    return [table for table in tables if table.rows]


def _by_case(forces: Forces) -> ForceTable:
    links = forces.links
    rows = [
        [case, *(force(link.forces.get(case, 0.0)) for link in links.values())]
        for case in forces.cases
    ]
    title = "Each case, as drawn. A pull is positive"
    if len(rows) >= len(links):
        return ForceTable(title, ["Case", *(f">{name}" for name in links)], rows)
    by_link = [[name, *(row[n] for row in rows)] for n, name in enumerate(links, 1)]
    return ForceTable(title, ["Link", *(f">{case}" for case in forces.cases)], by_link)


def _extremes(forces: Forces) -> ForceTable:
    rows = [
        [name, _where(link.pull_at, forces), _where(link.push_at, forces)]
        for name, link in forces.links.items()
        if forces.travel
    ]
    title = "Where the greatest arise, by the " + ", the ".join(one.name for one in forces.travel)
    return ForceTable(title, ["Link", "Pull", "Push"], rows)


def _supports(forces: Forces) -> ForceTable:
    if pivot := forces.pivot:
        return ForceTable(
            "The pivot", ["Point", ">Greatest"], [[pivot.point, force(pivot.greatest)]]
        )
    rows = [
        [name, force(b.radial_load), force(b.axial_load), f"{b.swing:.1f}°", f"{b.tilt:.1f}°"]
        for name, b in forces.balls.items()
    ]
    return ForceTable("The balls", ["Wishbone", ">Radial", ">Axial", ">Swing", ">Tilt"], rows)


def _bolts(forces: Forces) -> ForceTable:
    rows = [
        [name, *(", ".join(f"{round(v, 2) + 0.0:g}" for v in bolt) for bolt in link.bolts.values())]
        for name, link in forces.links.items()
        if forces.travel and not forces.is_planar
    ]
    return ForceTable("The bolts' directions, as drawn", ["Link", "Fixed end", "Moving end"], rows)


def givens(forces: Forces) -> list[ForceTable]:
    """What a checker starts from."""
    points = [[name, vector(at, "mm", forces)] for name, at in forces.points.items()]
    loads = [
        [
            one.case,
            one.at or NONE,
            vector(one.force, "N", forces),
            vector(one.moment, "N·m", forces),
        ]
        for one in forces.loads
    ]
    links = [
        [
            name,
            *link.points.values(),
            str(link.share),
            link.acts_at,
            vector(link.direction, "", forces),
        ]
        for name, link in forces.links.items()
    ]
    travels = [
        [one.name, Message(Quantity(one.values[0], one.unit, one.values[-1])), str(len(one.values))]
        for one in forces.travel
    ]
    tables = [
        ForceTable("Points", ["Point", ">Coordinates"], points),
        ForceTable("Links", ["Link", "From", "To", ">Number", "Acts at", ">Direction"], links),
        ForceTable("Loads", ["Case", "At", ">Force", ">Moment"], loads),
        ForceTable("Travels", ["Travel", ">From the drawing", ">Positions"], travels),
    ]
    return [table for table in tables if table.rows]


def balance(forces: Forces) -> ForceTable:
    rows = []
    for one in forces.balance:
        sums = {
            "loads": (one.load_force, one.load_moment),
            "links and pivot" if forces.pivot else "links": (one.held_force, one.held_moment),
        }
        for place, (side, (total, moment)) in enumerate(sums.items()):
            figures = vector(total, "N", forces), vector(moment, "N·m", forces)
            rows.append(["" if place else one.case, side, *figures])
        if forces.pivot and one.case in forces.pivot.forces:
            rows.append(["", "pivot alone", vector(forces.pivot.forces[one.case], "N", forces), ""])
    headers = ["Case", "Sum of", ">Force", ">Moment about the origin"]
    return ForceTable("The balance of each case, as drawn", headers, rows)
