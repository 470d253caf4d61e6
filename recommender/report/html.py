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


def calculation_page(explanation: Explanation, subject: Subject | None) -> str:
    template = _templates().get_template("calculation.html")
    return template.render(
        explanation=explanation, selection=explanation.selection, subject=subject
    )


def bill_page(bill: BillOfMaterials) -> str:
    return _templates().get_template("bill.html").render(bill=bill)
