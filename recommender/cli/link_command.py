"""`link`, and what `check` and `explain` do with a duty that has a length."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from recommender.cli import flags
from recommender.cli.inputs import duty_from
from recommender.cli.outputs import Destination, best_of

if TYPE_CHECKING:
    from recommender.api import Recommender
    from recommender.model.inputs.link_duty import JointOrLink
    from recommender.model.results.links import LinkSelection


@flags.command(f"{flags.MODELS}, dot, mermaid", links=True)
def link(
    duty_file: flags.DutyFile = None,
    *,
    part: Annotated[str | None, typer.Option(help="Check the link that has these ends.")] = None,
    search: flags.Ranking,
    verbose: flags.Verbose = False,
    files: flags.Files,
    destination: Destination,
    title: flags.Title,
    **fields: Any,
) -> int:
    """Design a whole link: two rod ends, their nuts and a body."""
    from recommender.model.inputs.link_duty import LinkDuty
    from recommender.report.terminal.links import write_links, write_links_briefly

    duty = duty_from(duty_file, fields, LinkDuty)
    recommender = files.recommender()
    if part is not None:
        return check_link(recommender, part, duty, search, destination, title)
    if destination.format in ("dot", "mermaid"):
        return explain_link(recommender, duty, search, destination, title)
    selection = recommender.link(duty, **vars(search))
    destination.send(
        selection,
        write_links if verbose else write_links_briefly,
        cad=lambda: recommender.step(best_of(selection.recommendations), duty.tilts),
        html=lambda: _report(recommender, duty, None, search, destination, title),
    )
    if selection.diagnosis and destination.format in ("csv", "xlsx"):
        destination.explain_missing_rows(selection.diagnosis.summary, selection.notices)
    return _status(selection)


def check_link(
    recommender: "Recommender",
    part: str,
    duty: "JointOrLink",
    search: flags.Ranking,
    destination: Destination,
    title: flags.Title,
) -> int:
    from recommender.report.terminal.links import write_link

    if destination.format in ("dot", "mermaid"):
        return explain_link(recommender, duty, search, destination, title)
    minimize: Any = search.minimize
    checked = recommender.check_link(part, duty, minimize)
    destination.send(
        checked,
        lambda screen, result: write_link(screen, result, duty.stated()),
        cad=lambda: recommender.step(checked, duty.tilts),
        html=lambda: _report(recommender, duty, part, search, destination, title),
    )
    return int(checked.verdict != "pass")


def explain_link(
    recommender: "Recommender",
    duty: "JointOrLink",
    search: flags.Ranking,
    destination: Destination,
    title: flags.Title,
) -> int:
    from recommender.report.pictures.overview import as_dot, as_mermaid
    from recommender.report.terminal.links import write_link_explanation

    explanation = recommender.explain_link(duty, **vars(search), graph=destination.format == "json")
    destination.send(
        explanation,
        write_link_explanation,
        html=lambda: _report(recommender, duty, None, search, destination, title),
        dot=lambda: as_dot(explanation, destination.units),
        mermaid=lambda: as_mermaid(explanation, destination.units),
    )
    return _status(explanation.selection)


def _report(
    recommender: "Recommender",
    duty: "JointOrLink",
    part: str | None,
    search: flags.Ranking,
    destination: Destination,
    title: flags.Title,
) -> str:
    return recommender.report_link(
        duty, part, **vars(search), units=destination.units, **vars(title)
    )


def _status(selection: "LinkSelection") -> int:
    return int(not any(one.verdict == "pass" for one in selection.recommendations))
