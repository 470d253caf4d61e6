"""A checked kit, and an explanation, as terminal text."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from recommender.model.inputs.field_words import fields_in_words
from recommender.model.messages.sentences import joined
from recommender.model.results.kits import NOT_COVERED, Check, Kit, SearchResult
from recommender.report import phrases
from recommender.report.terminal.console import Screen, TableColumn
from recommender.report.terminal.selection import write_answer, write_notices

if TYPE_CHECKING:
    from recommender.model.results.explanation import Explanation, FunnelAndGraph

_BEFORE_A_TITLE = {"fail": "", "unverified": "Unverified: ", "passed-over": "Passed over: "}


def write_kit(screen: Screen, kit: Kit, duty: dict[str, Any] | None = None) -> None:
    screen.heading(f"{phrases.order_codes(kit.lines)}: {kit.verdict}")
    facts = [
        kit.maker,
        f"{kit.method} method",
        phrases.mass(kit.mass, kit.mass_is_minimum),
        phrases.money(kit.cost, kit.currency),
    ]
    screen.paragraph(joined(", ", (fact for fact in facts if fact != phrases.NONE)), gap=False)
    if kit.bolted_to:
        screen.paragraph("Bolt it to: " + kit.bolted_to, gap=False)
    if kit.how_to_fit:
        screen.paragraph(kit.how_to_fit, gap=False)
    sources = write_checks(screen, kit.checks)
    if kit.values:
        screen.heading("Values")
        screen.table(
            [],
            (
                (v.title, phrases.life(kit) if n == "life" else phrases.bounded(v))
                for n, v in kit.values.items()
            ),
        )
    if duty:
        screen.paragraph("Duty: " + fields_in_words(duty))
    screen.paragraph("Assumed: " + (fields_in_words(kit.assumed) or "nothing"), gap=not duty)
    screen.notices(kit.notices, phrases.least_orders([kit]))
    screen.items(
        "Like parts, by their own makers' methods", map(phrases.second_opinion, kit.second_opinions)
    )
    screen.items("Advice", kit.advice)
    write_sources(screen, sources)
    screen.paragraph(NOT_COVERED, "dim")


def write_checks(screen: Screen, checks: Sequence[Check]) -> list[str]:
    """Gives their sources, in the order in which the table numbers them."""
    sources = list(dict.fromkeys(check.source for check in checks))
    columns: list[TableColumn[Check]] = [
        ("Check", lambda check: check.title),
        ("!Verdict", lambda check: check.verdict),
        ("Value and limit", phrases.figures),
        (">Used", phrases.used),
        (">Source", lambda check: f"[{sources.index(check.source) + 1}]"),
    ]
    screen.table(
        [header for header, _ in columns],
        ([cell_of(check) for _, cell_of in columns] for check in checks),
        gap=True,
    )
    screen.items("What would settle it", phrases.settling(checks))
    return sources


def write_sources(screen: Screen, sources: Sequence[str]) -> None:
    screen.heading("Sources")
    screen.table([">", ""], ((f"[{number}]", source) for number, source in enumerate(sources, 1)))


def write_explanation(screen: Screen, explanation: "Explanation") -> None:
    selection = explanation.selection
    if explanation.part:
        screen.paragraph(explanation.part.message, "bold")
        write_kit(screen, explanation.part.kit.noting(selection.notices), selection.duty)
        return
    write_funnel(screen, explanation, selection)
    write_answer(screen, selection)
    screen.paragraph("Assumed: " + phrases.assumed_in(selection))
    write_notices(screen, selection)


def write_funnel(screen: Screen, explanation: "FunnelAndGraph", selection: SearchResult) -> None:
    screen.heading(phrases.tally(selection))
    rows: list[tuple[str, str, str]] = []
    for stage in explanation.funnel:
        label = "Nearest" if stage.verdict == "fail" else "Such as"
        title = _BEFORE_A_TITLE[stage.verdict] + stage.title
        nearest = f"{label} {stage.nearest}: " + stage.message
        text = joined("\n", [f"{title} [{stage.rule}]", phrases.families(stage.families), nearest])
        rows.append((f"{stage.count:,}", f"{stage.remaining:,}", text))
    left = sum(group.count for group in explanation.passing)
    rows.append((f"{left:,}", "", f"Pass\n{phrases.families(explanation.passing)}"))
    screen.table([">Parts", ">Left", "The first rule that stops them"], rows)
