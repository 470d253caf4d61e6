"""Self-contained pages that print on A4."""

import re
from collections.abc import Callable, Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined

from recommender.engine.screening import Engine
from recommender.model.bill import BillOfMaterials
from recommender.model.explanation import Explanation
from recommender.model.lookups import PartSheet, Property
from recommender.model.results import NOT_COVERED, Given, Kit, Step
from recommender.model.version import VERSION
from recommender.report import phrases
from recommender.report.html.subjects import TitleBlock, appendices_of, subject_of
from recommender.report.pictures.charts import elimination_picture, frontier_picture
from recommender.report.pictures.drawing import drawing
from recommender.report.unit_systems import Units

_OF_AN_OPTION = re.compile(r"^Option: | with the \w+ housing$")


def _templates(finalize: Callable[[object], object]) -> Environment:
    environment = Environment(
        loader=PackageLoader("recommender.report.html"),
        autoescape=True,
        finalize=finalize,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        say=phrases,
        givens=_givens,
        own_data=_own_data,
        version=VERSION,
        not_covered=NOT_COVERED,
        drawing=drawing,
        elimination_picture=elimination_picture,
        frontier_picture=frontier_picture,
    )
    return environment


def report_page(
    engine: Engine,
    result: Explanation | BillOfMaterials,
    kit: Kit | None,
    units: str,
    project: str,
    author: str,
) -> str:
    block = TitleBlock.of(engine, project, author)
    if isinstance(result, BillOfMaterials):
        appendices = appendices_of(engine, result)
        return _page(
            "bill.html", Units(units, result), block=block, bill=result, appendices=appendices
        )
    subject = subject_of(engine, result, kit)
    return _page(
        "calculation.html",
        Units(units, [result, subject and subject.kit]),
        block=block,
        explanation=result,
        selection=result.selection,
        subject=subject,
    )


def _own_data(sheet: PartSheet) -> list[Property]:
    """Less what only tells of the part's other versions."""
    found = (one for one in sheet.properties.values() if one.value is not False)
    return [one for one in found if not _OF_AN_OPTION.search(one.title)]


def _givens(steps: Sequence[Step]) -> list[Given]:
    """Each once: the duty's, then the part's, then the method's."""
    found = {(one.symbol, one.title): one for step in steps for one in step.givens}
    return sorted(found.values(), key=lambda one: ("duty", "part", "method").index(one.origin))


def _page(template: str, units: Units, **values: object) -> str:
    """Any text that is not already markup is shown in these units."""

    def shown(value: object) -> object:
        if type(value) is not str:
            return value
        return units.text(phrases.in_plain_words(value))

    return _templates(shown).get_template(template).render(units=units, **values)
