"""Selections, kits and explanations as terminal text."""

from typing import TYPE_CHECKING, Any

from recommender.model.results import NOT_COVERED, Diagnosis, Kit, Selection
from recommender.report import phrases
from recommender.report.console import Screen

if TYPE_CHECKING:
    from recommender.model.explanation import Explanation


def write_selection(screen: Screen, selection: Selection) -> None:
    _write_answer(screen, selection)
    screen.paragraph(f"Duty: {phrases.fields(selection.duty)}")
    screen.paragraph(f"Assumed: {phrases.fields(selection.assumed)}", gap=False)
    if selection.unverified and selection.recommendations:
        screen.heading(
            f"{'Lighter' if selection.minimize == 'mass' else 'Cheaper'}, but unverified"
            if _all_beat_last(selection)
            else "Unverified"
        )
        screen.table([], _unverified_rows(selection))
    screen.heading(phrases.tally(selection))
    if selection.eliminated:
        screen.table(
            [">Parts", "Ruled out by", "Nearest miss"],
            (
                (
                    f"{one.count:,}",
                    _titled(one.rule, one.title),
                    f"{one.nearest}: {one.message}" if one.nearest else "",
                )
                for one in selection.eliminated
            ),
        )
    screen.items("Notes", _notes(selection))
    screen.paragraph(NOT_COVERED, "dim")


def _titled(rule: str, title: str) -> str:
    owner = rule.partition(".")[0]
    return title if owner in ("fit", "accessory") else f"{title} ({owner})"


def _all_beat_last(selection: Selection) -> bool:
    *others, last = (
        getattr(k, selection.minimize)
        for k in (*selection.unverified, selection.recommendations[-1])
    )
    return all(value < last for value in others)


def _unverified_rows(selection: Selection) -> list[tuple[str, str]]:
    """Kits that the same thing would settle share a row."""
    kits_of: dict[tuple[str, ...], list[Kit]] = {}
    for kit in selection.unverified:
        kits_of.setdefault(
            tuple(c.rule for c in kit.checks if c.verdict == "unverified"), []
        ).append(kit)
    rows = []
    for kits in kits_of.values():
        sizes = [
            phrases.mass(k.mass, k.mass_is_minimum)
            if selection.minimize == "mass"
            else phrases.money(k.cost)
            for k in kits
        ]
        names = ", ".join(f"{kit.part} ({size})" for kit, size in zip(kits, sizes, strict=True))
        whose = (
            f"{kits[0].part}, "
            if len(kits) > 1 and phrases.doubts(kits[0]) != phrases.doubts(kits[-1])
            else ""
        )
        rows.append(("-", f"{names}\n{whose}{phrases.doubts(kits[0])}"))
    return rows


def _notes(selection: Selection) -> list[str]:
    parts_of: dict[str, list[str]] = {}
    for kit in selection.recommendations:
        doubt = [f"Unverified. {phrases.doubts(kit)}"] * (kit.verdict == "unverified")
        for note in (*doubt, *kit.notes):
            parts_of.setdefault(note, []).append(kit.part)
    own = (
        f"{', '.join(parts)}: {note}"
        for note, parts in parts_of.items()
        if note not in selection.notes
    )
    return [*selection.notes, *phrases.least_orders(selection.recommendations), *own]


def _write_answer(screen: Screen, selection: Selection) -> None:
    kits = selection.recommendations
    if kits:
        best = "lightest" if selection.minimize == "mass" else "cheapest"
        verdicts = (
            "that pass"
            if all(kit.verdict == "pass" for kit in kits)
            else "that pass or are unverified"
        )
        screen.heading(f"The {best} kits {verdicts}")
        columns: dict[str, list[str]] = {
            ">#": [str(rank) for rank in range(1, len(kits) + 1)],
            "Order codes": [phrases.order_codes(kit.lines) for kit in kits],
            ">Mass": [phrases.mass(kit.mass, kit.mass_is_minimum) for kit in kits],
            f">Cost {selection.currency or ''}".strip(): [phrases.money(kit.cost) for kit in kits],
            "Governing check": [_governing(kit) for kit in kits],
            ">Used": [phrases.used(kit.governing) for kit in kits],
            ">Life": [phrases.bounded(kit.values.get("life")) for kit in kits],
        }
        screen.table(list(columns), zip(*columns.values(), strict=True))
    if selection.diagnosis:
        write_diagnosis(
            screen,
            selection.diagnosis,
            "No kit is proven to pass"
            if selection.parts_unverified and not selection.parts_passing
            else "No kit can be recommended",
        )


def _governing(kit: Kit) -> str:
    title = kit.governing.title if kit.governing else phrases.NONE
    return f"{title}: unverified" if kit.verdict == "unverified" else title


def write_diagnosis(screen: Screen, diagnosis: Diagnosis, heading: str) -> None:
    screen.heading(heading)
    screen.paragraph(diagnosis.summary, gap=False)
    screen.items("What would settle them", diagnosis.unverified)
    screen.items("Any one of these works", (f"{r.message} ({r.part})" for r in diagnosis.repairs))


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
        screen.table([], ((v.title, phrases.bounded(v)) for v in kit.values.values()))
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
    _write_answer(screen, selection)
    screen.paragraph(f"Assumed: {phrases.fields(selection.assumed)}")
    screen.items("Notes", _notes(selection))
