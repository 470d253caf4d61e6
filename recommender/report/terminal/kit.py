"""A checked kit, and an explanation, as terminal text."""

from typing import TYPE_CHECKING, Any

from recommender.model.field_words import fields_in_words
from recommender.model.messages import joined
from recommender.model.results import NOT_COVERED, Kit
from recommender.report import phrases
from recommender.report.terminal.console import Screen
from recommender.report.terminal.selection import write_answer, write_notices

if TYPE_CHECKING:
    from recommender.model.explanation import Explanation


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
    sources = list(dict.fromkeys(check.source for check in kit.checks))
    screen.table(
        ["Check", "!Verdict", "Value and limit", ">Used", ">Source"],
        (
            (
                c.title,
                c.verdict,
                phrases.figures(c),
                phrases.used(c),
                f"[{sources.index(c.source) + 1}]",
            )
            for c in kit.checks
        ),
        gap=True,
    )
    screen.items("What would settle it", phrases.settling(kit))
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
    screen.heading("Sources")
    screen.table([">", ""], ((f"[{number}]", source) for number, source in enumerate(sources, 1)))
    screen.paragraph(NOT_COVERED, "dim")


def write_explanation(screen: Screen, explanation: "Explanation") -> None:
    selection = explanation.selection
    if explanation.part:
        screen.paragraph(explanation.part.message, "bold")
        write_kit(screen, explanation.part.kit.noting(selection.notices), selection.duty)
        return
    screen.heading(phrases.tally(selection))
    rows: list[tuple[str, str, str]] = []
    for stage in explanation.funnel:
        label = "Nearest" if stage.verdict == "fail" else "Such as"
        title = stage.title if stage.verdict == "fail" else f"Unverified: {stage.title}"
        nearest = f"{label} {stage.nearest}: " + stage.message
        text = joined("\n", [f"{title} [{stage.rule}]", phrases.families(stage.families), nearest])
        rows.append((f"{stage.count:,}", f"{stage.remaining:,}", text))
    rows.append(
        (f"{selection.parts_passing:,}", "", f"Pass\n{phrases.families(explanation.passing)}")
    )
    screen.table([">Parts", ">Left", "The first rule that stops them"], rows)
    write_answer(screen, selection)
    screen.paragraph("Assumed: " + phrases.assumed_in(selection))
    write_notices(screen, selection)
