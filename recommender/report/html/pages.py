"""Self-contained pages that print on A4."""

from collections.abc import Callable, Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined

from recommender.engine.screening import Engine
from recommender.model.inputs.field_words import fields_in_words, value_in_words
from recommender.model.messages.choices import parse_unit_system
from recommender.model.messages.figures import UnitSystem, unit_in
from recommender.model.messages.sentences import Message
from recommender.model.results.bill import BillOfMaterials
from recommender.model.results.explanation import Explanation, LinkExplanation
from recommender.model.results.forces import BODY_NOT_COVERED, Forces
from recommender.model.results.kits import NOT_COVERED, Given, Kit, Step
from recommender.model.results.links import Link
from recommender.model.version import VERSION
from recommender.report import (
    bill_phrases,
    force_phrases,
    gathering,
    link_phrases,
    phrases,
    practice_phrases,
)
from recommender.report.html.joint_sheets import sheets_of, sources_of, symbols_of
from recommender.report.html.subjects import (
    TitleBlock,
    reported_link,
    subject_of,
)
from recommender.report.pictures.charts import elimination_picture, frontier_picture
from recommender.report.pictures.drawing import drawing
from recommender.report.pictures.link_sketch import link_sketch
from recommender.report.pictures.travel_plots import figures_of
from recommender.report.report_wording import ReportWording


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
        of_link=link_phrases,
        of_bill=bill_phrases,
        of_forces=force_phrases,
        figures_of=figures_of,
        body_not_covered=BODY_NOT_COVERED,
        of_practice=practice_phrases,
        link_sketch=link_sketch,
        gathering=gathering,
        fields_in_words=fields_in_words,
        value_in_words=value_in_words,
        unit_in=unit_in,
        givens=_givens,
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
    verbose: bool = False,
) -> str:
    block, system = TitleBlock.of(engine, project, author), parse_unit_system(units)
    if isinstance(result, BillOfMaterials):
        sheets = sheets_of(engine, result, verbose)
        return _page(
            "bill.html",
            system,
            block=block._replace(revision=result.revision),
            verbose=verbose,
            bill=result,
            sheets=sheets,
            sheet_of={joint.name: n for n, one in enumerate(sheets, 1) for joint in one.joints},
            symbols=symbols_of(sheets),
            sources=sources_of(sheets),
        )
    subject = subject_of(engine, result, kit)
    return _page(
        "calculation.html",
        system,
        block=block,
        explanation=result,
        selection=result.selection,
        subject=subject,
    )


def link_page(
    engine: Engine,
    explanation: LinkExplanation,
    link: Link | None,
    units: str,
    project: str,
    author: str,
) -> str:
    """About `link`, or else the best that the search found."""
    block, system = TitleBlock.of(engine, project, author), parse_unit_system(units)
    selection = explanation.selection
    link = link or next(iter(selection.recommendations), None)
    subject = reported_link(engine, link, selection.duty) if link else None
    values = {"explanation": explanation, "selection": selection, "subject": subject}
    return _page("link.html", system, block=block, **values)


def forces_page(forces: Forces, units: UnitSystem) -> str:
    return _page("forces.html", units, forces=forces)


def _givens(steps: Sequence[Step]) -> list[Given]:
    """Each once: the duty's, then the part's, then the method's."""
    found = {(one.symbol, one.title): one for step in steps for one in step.givens}
    return sorted(found.values(), key=lambda one: ("duty", "part", "method").index(one.origin))


def _page(template: str, units: UnitSystem, **values: object) -> str:
    wording = ReportWording(units)

    def shown(value: object) -> object:
        return wording.of(value) if isinstance(value, Message) else value

    def also_in_inches(text: str) -> str:
        """The makers' formulas are metric, so an inch figure stands beside the metric one."""
        metric, own = ReportWording().of(text), wording.of(text)
        return metric if own == metric else f"{metric} ({own})"

    page = _templates(shown).get_template(template)
    return page.render(units=units, also_in_inches=also_in_inches, **values)
