"""The answer to `sweep`, as terminal text."""

from collections.abc import Sequence

from recommender.model.messages.sentences import Message
from recommender.model.messages.ways_out import FieldName
from recommender.model.results.what_if import SweepPoint
from recommender.report import phrases, what_if
from recommender.report.terminal.console import Screen, TableColumn


def write_sweep(screen: Screen, points: Sequence[SweepPoint]) -> None:
    found = [point.best for point in points if point.best]
    screen.heading(Message("The best at each ", FieldName(points[0].field)))
    columns: list[TableColumn[SweepPoint]] = [
        (">Value", what_if.value),
        ("Order codes", lambda point: what_if.title(point.best)),
        (">Mass", lambda p: phrases.mass(p.mass, bool(p.best and p.best.mass_is_minimum))),
        (f">{(found and found[0].currency) or 'Cost'}", lambda point: phrases.money(point.cost)),
        ("!Maker", lambda point: point.maker or ""),
        (">Used", lambda point: phrases.used(point.best.governing if point.best else None)),
        (">Grease", lambda point: phrases.interval(point.kit) if point.kit else ""),
    ]
    screen.columns(columns, points)
    screen.notices([one for one in what_if.notices(points) if one.level != "detail"])
    if found:
        screen.paragraph("Assumed: " + phrases.assumed_by(found))
    screen.paragraph(f"Only these values were tried. {phrases.NO_TEST}", "dim")
