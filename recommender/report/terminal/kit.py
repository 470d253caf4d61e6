"""A checked kit, and an explanation, as terminal text."""

from typing import TYPE_CHECKING, Any

from recommender.model.results import NOT_COVERED, Kit
from recommender.report import phrases
from recommender.report.terminal.console import Screen
from recommender.report.terminal.selection import notes_on, write_answer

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
    screen.paragraph(", ".join(fact for fact in facts if fact not in ("", phrases.NONE)), gap=False)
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
        screen.paragraph(f"Duty: {phrases.fields(duty)}")
    screen.paragraph(f"Assumed: {phrases.fields(kit.assumed) or 'nothing'}", gap=not duty)
    screen.items("Notes", [*kit.notes, *phrases.least_orders([kit])])
    screen.items("Advice", kit.advice)
    screen.heading("Sources")
    screen.table([">", ""], ((f"[{number}]", source) for number, source in enumerate(sources, 1)))
    screen.paragraph(NOT_COVERED, "dim")


def write_explanation(screen: Screen, explanation: "Explanation") -> None:
    selection = explanation.selection
    if explanation.part:
        screen.paragraph(explanation.part.message, "bold")
        screen.items("Notes", (n for n in selection.notes if n not in explanation.part.kit.notes))
        write_kit(screen, explanation.part.kit, selection.duty)
        return
    screen.heading(phrases.tally(selection))
    rows = []
    for stage in explanation.funnel:
        label = "Nearest" if stage.verdict == "fail" else "Such as"
        title = f"{'Unverified: ' * (stage.verdict != 'fail')}{stage.title} [{stage.rule}]"
        text = (
            f"{title}\n{phrases.families(stage.families)}\n{label} {stage.nearest}: {stage.message}"
        )
        rows.append((f"{stage.count:,}", f"{stage.remaining:,}", text))
    rows.append(
        (f"{selection.parts_passing:,}", "", f"Pass\n{phrases.families(explanation.passing)}")
    )
    screen.table([">Parts", ">Left", "The first rule that stops them"], rows)
    write_answer(screen, selection)
    screen.paragraph(f"Assumed: {phrases.assumed_in(selection)}")
    screen.items("Notes", notes_on(selection))
