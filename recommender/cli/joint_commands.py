"""`recommend`, `check` and `explain`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from recommender.cli import flags
from recommender.cli.inputs import duty_from
from recommender.cli.link_command import check_link, explain_link
from recommender.cli.outputs import Destination, best_of

if TYPE_CHECKING:
    from recommender.model.inputs.link_duty import JointOrLink
    from recommender.model.results.kits import Selection


@flags.command(flags.MODELS)
def recommend(
    duty_file: flags.DutyFile = None,
    *,
    search: flags.Ranking,
    quantity: flags.Quantity = 1,
    verbose: flags.Verbose = False,
    files: flags.Files,
    destination: Destination,
    title: flags.Title,
    **fields: Any,
) -> int:
    """Find the lightest or cheapest kits that pass."""
    from recommender.report.terminal.selection import write_selection, write_selection_briefly

    duty = _joint_or_link(duty_file, fields)
    recommender = files.recommender()
    if destination.format == "html":
        explanation = recommender.explain(duty, **vars(search), graph=False, quantity=quantity)
        selection = explanation.selection
    else:
        selection = recommender.recommend(duty, **vars(search), quantity=quantity)
    destination.send(
        selection,
        write_selection if verbose else write_selection_briefly,
        cad=lambda: recommender.step(best_of(selection.recommendations), duty.tilt),
        html=lambda: recommender.report_on(explanation, units=destination.units, **vars(title)),
    )
    if selection.diagnosis and destination.format in ("csv", "xlsx"):
        destination.explain_missing_rows(selection.diagnosis.summary, selection.notices)
    return _status(selection)


@flags.command(flags.MODELS, links=True)
def check(
    part: flags.Part,
    duty_file: flags.DutyFile = None,
    *,
    seller: flags.Seller,
    files: flags.Files,
    destination: Destination,
    title: flags.Title,
    **fields: Any,
) -> int:
    """Check one part: every value, limit and source. With --length, check its link."""
    from recommender.report.terminal.kit import write_kit

    duty = _joint_or_link(duty_file, fields)
    recommender = files.recommender().with_sellers_rating(part, duty, **seller.arguments())
    if duty.length:
        return check_link(recommender, part, duty, flags.Ranking(), destination, title)
    kit = recommender.check(part, duty)
    destination.send(
        kit,
        lambda screen, result: write_kit(screen, result, duty.stated()),
        cad=lambda: recommender.step(kit, duty.tilt),
        html=lambda: recommender.report_on(
            recommender.explain(duty, part, graph=False), kit, destination.units, **vars(title)
        ),
    )
    return int(kit.verdict != "pass")


@flags.command(f"{flags.PAGES}, dot, mermaid", links=True)
def explain(
    duty_file: flags.DutyFile = None,
    *,
    part: Annotated[str | None, typer.Option(help="Say why this part is not the answer.")] = None,
    search: flags.Ranking,
    files: flags.Files,
    destination: Destination,
    title: flags.Title,
    **fields: Any,
) -> int:
    """Show which rule ruled out which parts."""
    from recommender.report.pictures.overview import as_dot, as_mermaid
    from recommender.report.terminal.kit import write_explanation

    duty = _joint_or_link(duty_file, fields)
    recommender = files.recommender()
    if duty.length and part:
        return check_link(recommender, part, duty, search, destination, title)
    if duty.length:
        return explain_link(recommender, duty, search, destination, title)
    explanation = recommender.explain(
        duty, part, **vars(search), graph=destination.format == "json"
    )

    destination.send(
        explanation,
        write_explanation,
        html=lambda: recommender.report_on(explanation, units=destination.units, **vars(title)),
        dot=lambda: as_dot(explanation, destination.units),
        mermaid=lambda: as_mermaid(explanation, destination.units),
    )
    return _status(explanation.selection)


def _joint_or_link(path: Path | None, fields: dict[str, Any]) -> "JointOrLink":
    from recommender.model.inputs.link_duty import JointOrLink

    return duty_from(path, fields, JointOrLink)


def _status(selection: "Selection") -> int:
    return int(not any(kit.verdict == "pass" for kit in selection.recommendations))
