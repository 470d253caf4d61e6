"""A body's forces as terminal text."""

from recommender.model.results.forces import BODY_NOT_COVERED, Forces
from recommender.report import force_phrases
from recommender.report.terminal.console import Screen


def write_forces(screen: Screen, forces: Forces) -> None:
    write_force_summary(screen, forces)
    for table in force_phrases.details(forces):
        screen.heading(table.title)
        screen.table(table.headers, table.rows)
    screen.notices(forces.notices)
    screen.paragraph(BODY_NOT_COVERED, "dim")


def write_force_summary(screen: Screen, forces: Forces) -> None:
    summary = force_phrases.summary(forces)
    screen.heading(force_phrases.heading(forces))
    screen.table(summary.headers, summary.rows)
    if forces.travel:
        screen.paragraph(f" {force_phrases.ON_ANGLES}", "dim", gap=False)
