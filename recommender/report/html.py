"""Self-contained pages that print on A4."""

from functools import cache
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from recommender.model.bill import BillOfMaterials
from recommender.model.explanation import Explanation
from recommender.model.lookups import PartSheet
from recommender.model.results import NOT_COVERED, Kit, Step
from recommender.model.version import VERSION
from recommender.report import phrases
from recommender.report.drawing import drawing
from recommender.report.pictures import elimination_picture, frontier_picture
from recommender.report.unit_systems import Units


class Subject(NamedTuple):
    """The part that a calculation report is about."""

    kit: Kit
    sheet: PartSheet
    steps: list[Step]


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("recommender.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        say=phrases,
        version=VERSION,
        not_covered=NOT_COVERED,
        drawing=drawing,
        elimination_picture=elimination_picture,
        frontier_picture=frontier_picture,
    )
    return environment


def calculation_page(explanation: Explanation, subject: Subject | None, units: str) -> str:
    return _page(
        "calculation.html",
        Units(units, [explanation, subject and subject.kit]),
        explanation=explanation,
        selection=explanation.selection,
        subject=subject,
    )


def bill_page(bill: BillOfMaterials, units: str = "metric") -> str:
    return _page("bill.html", Units(units, bill), bill=bill)


def _page(template: str, units: Units, **values: object) -> str:
    """Any text that is not already markup is shown in these units."""
    environment = _templates()
    if units.is_inch:
        environment = environment.overlay(
            finalize=lambda value: units.text(value) if type(value) is str else value
        )
    return environment.get_template(template).render(units=units, **values)
