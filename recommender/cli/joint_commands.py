"""`recommend`, `check` and `explain`."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from recommender.cli import flags
from recommender.cli.inputs import build, duty_from
from recommender.cli.outputs import Destination, tell

if TYPE_CHECKING:
    from recommender.model.results import Selection

_FORMATS = "table, json, csv, xlsx, html"
_GRAPH_FORMATS = f"{_FORMATS}, dot, mermaid"


@flags.with_duty_flags()
def recommend(
    duty_file: flags.DutyFile = None,
    *,
    top: flags.Top = 5,
    minimize: flags.Minimize = "mass",
    allow_unverified: flags.AllowUnverified = False,
    catalog: flags.Catalogs = None,
    rules: flags.Rules = None,
    prices: flags.Prices = None,
    builtin: flags.Builtin = True,
    format: Annotated[str | None, flags.format_flag(_FORMATS)] = None,
    output: flags.Output = None,
    **fields: Any,
) -> int:
    """Find the lightest or cheapest kits that pass."""
    from recommender.report.terminal import write_selection

    destination, duty = Destination(format, output, _FORMATS), duty_from(duty_file, fields)
    recommender = build(catalog, rules, prices, builtin)
    search: dict[str, Any] = {
        "top": top,
        "minimize": minimize,
        "allow_unverified": allow_unverified,
    }
    selection = recommender.recommend(duty, **search)
    destination.send(selection, write_selection, html=lambda: recommender.report(duty, **search))
    if selection.diagnosis and destination.format in ("csv", "xlsx"):
        tell(selection.diagnosis.summary)
    return _status(selection)


@flags.with_duty_flags()
def check(
    part: flags.Part,
    duty_file: flags.DutyFile = None,
    *,
    catalog: flags.Catalogs = None,
    rules: flags.Rules = None,
    prices: flags.Prices = None,
    builtin: flags.Builtin = True,
    format: Annotated[str | None, flags.format_flag(_FORMATS)] = None,
    output: flags.Output = None,
    **fields: Any,
) -> int:
    """Check one part: every value, limit and source."""
    from recommender.report.terminal import write_kit

    destination, duty = Destination(format, output, _FORMATS), duty_from(duty_file, fields)
    recommender = build(catalog, rules, prices, builtin)
    kit = recommender.check(part, duty)
    destination.send(
        kit,
        lambda screen, result: write_kit(screen, result, duty.stated()),
        html=lambda: recommender.report(duty, part),
    )
    return int(kit.verdict != "pass")


@flags.with_duty_flags()
def explain(
    duty_file: flags.DutyFile = None,
    *,
    part: Annotated[str | None, typer.Option(help="Say why this part is not the answer.")] = None,
    top: flags.Top = 5,
    minimize: flags.Minimize = "mass",
    allow_unverified: flags.AllowUnverified = False,
    catalog: flags.Catalogs = None,
    rules: flags.Rules = None,
    prices: flags.Prices = None,
    builtin: flags.Builtin = True,
    format: Annotated[str | None, flags.format_flag(_GRAPH_FORMATS)] = None,
    output: flags.Output = None,
    **fields: Any,
) -> int:
    """Show which rule ruled out which parts."""
    from recommender.report.overview import as_dot, as_mermaid
    from recommender.report.terminal import write_explanation

    destination, duty = Destination(format, output, _GRAPH_FORMATS), duty_from(duty_file, fields)
    recommender = build(catalog, rules, prices, builtin)
    search: dict[str, Any] = {
        "top": top,
        "minimize": minimize,
        "allow_unverified": allow_unverified,
    }
    explanation = recommender.explain(duty, part, **search, graph=destination.format == "json")
    destination.send(
        explanation,
        write_explanation,
        html=lambda: recommender.report(duty, part, **search),
        dot=lambda: as_dot(explanation),
        mermaid=lambda: as_mermaid(explanation),
    )
    return _status(explanation.selection)


def _status(selection: "Selection") -> int:
    return int(not any(kit.verdict == "pass" for kit in selection.recommendations))
