"""The answer to `recommend`: on one screen, or in full."""

from collections.abc import Sequence
from textwrap import shorten
from typing import TYPE_CHECKING

from recommender.answers.explaining import folding
from recommender.model.inputs.field_words import fields_in_words
from recommender.model.messages.notices import Notice, detail, info, warning
from recommender.model.messages.sentences import Message
from recommender.model.results.kits import (
    NOT_COVERED,
    Diagnosis,
    Kit,
    Objective,
    SearchResult,
    Selection,
)
from recommender.report import gathering, phrases
from recommender.report.terminal.console import Screen, TableColumn
from recommender.report.terminal.ranking import write_brief_end, write_how_to_fit, write_ranking

if TYPE_CHECKING:
    from recommender.model.results.links import Link

_SETTLED = 2
_UNWRAPPED = 32


def write_selection(screen: Screen, selection: Selection) -> None:
    write_answer(screen, selection)
    write_notices(screen, selection)
    screen.paragraph("Duty: " + fields_in_words(selection.duty))
    screen.paragraph("Assumed: " + phrases.assumed_in(selection), gap=False)
    _write_unverified(screen, selection)
    write_ruled_out(screen, selection)
    screen.paragraph(NOT_COVERED, "dim")


def write_selection_briefly(screen: Screen, selection: Selection) -> None:
    if selection.recommendations:
        screen.heading(phrases.heading_of(selection))
        write_ranking(screen, _columns(selection), selection)
        write_how_to_fit(screen, "Bolt the first to: ", selection.recommendations[0])
    if selection.diagnosis:
        write_diagnosis(screen, selection.diagnosis, phrases.why_none(selection))
    first = selection.recommendations[:1]
    of_orders = on_least_orders(first, "cost") if selection.minimize == "cost" else []
    screen.notices([*_on_the_unverified(first), *gathering.of_the_first(selection), *of_orders])
    write_brief_end(screen, selection, phrases.NO_TEST)


def write_ruled_out(screen: Screen, selection: SearchResult) -> None:
    screen.heading(phrases.tally(selection))
    if selection.eliminated:
        rows = ((f"{one.parts:,}", one.title, one.miss) for one in folding.causes(selection))
        screen.table([">Parts", "Ruled out by", "Nearest miss"], rows)


def write_answer(screen: Screen, selection: Selection) -> None:
    if selection.recommendations:
        screen.heading(phrases.heading_of(selection))
        write_ranking(screen, _columns(selection), selection, phrases.OTHER_MAKERS)
        kits = selection.shown
        write_bolted_to(screen, phrases.bolted_to(kits, [kit.part for kit in kits]))
        if how_to_fit := kits[0].how_to_fit:
            screen.paragraph("To fit the first: " + how_to_fit)
    if selection.diagnosis:
        write_diagnosis(screen, selection.diagnosis, phrases.why_none(selection))


def _columns(selection: Selection) -> list[TableColumn[Kit]]:
    return [
        ("Order codes", lambda kit: phrases.order_codes(kit.lines)),
        (">Mass", lambda kit: phrases.mass(kit.mass, kit.mass_is_minimum)),
        (f">{selection.currency or 'Cost'}", lambda kit: phrases.money(kit.cost)),
        ("!Maker", lambda kit: kit.maker or phrases.NONE),
        ("!Drop-in", phrases.drop_in),
        ("Check", lambda kit: kit.governing.title if kit.governing else phrases.NONE),
        (
            ">Used",
            lambda kit: phrases.used(kit.governing) if kit.verdict == "pass" else kit.verdict,
        ),
        (">Life", lambda kit: phrases.bounded(kit.values.get("life"))),
        (">Grease", phrases.interval),
    ]


def write_bolted_to(screen: Screen, lines: Sequence[tuple[str, str]]) -> None:
    if lines:
        screen.heading("What to bolt each to")
        screen.table([], lines)


def write_diagnosis(screen: Screen, diagnosis: Diagnosis, heading: str) -> None:
    screen.heading(heading)
    screen.paragraph(diagnosis.summary, gap=False)
    screen.items("What would settle them", diagnosis.unverified[:_SETTLED])
    screen.items("Any one of these works", (r.message + f" ({r.part})" for r in diagnosis.repairs))


def _write_unverified(screen: Screen, selection: Selection) -> None:
    if not selection.unverified:
        return
    by_mass = selection.minimize == "mass"
    last = [getattr(kit, selection.minimize) for kit in selection.recommendations[-1:]]
    is_ahead = last and all(getattr(k, selection.minimize) < last[0] for k in selection.unverified)
    heading = f"{'Lighter' if by_mass else 'Cheaper'}, but unverified" if is_ahead else "Unverified"
    screen.heading(f"{heading} (`rodend check` says what would settle each)")
    starts = [
        (
            k.part,
            phrases.mass(k.mass, k.mass_is_minimum) if by_mass else phrases.money(k.cost),
            k.maker,
        )
        for k in selection.unverified
    ]
    widths = (
        max(len(screen.wording.of(cell)) + 2 for cell in c) for c in zip(*starts, strict=True)
    )
    room = max(screen.width - sum(widths) - 1, _UNWRAPPED)
    doubts = (
        shorten(screen.wording.of(_doubts(kit)), room, placeholder=" …")
        for kit in selection.unverified
    )
    screen.table(["", ">", "", ""], ((*s, d) for s, d in zip(starts, doubts, strict=True)))


def _doubts(kit: Kit) -> str:
    first, *others = (check for check in kit.checks if check.verdict == "unverified")
    if others or not phrases.figures(first):
        return ", ".join(check.title for check in (first, *others))
    return f"{first.title}: " + phrases.figures(first)


def write_notices(screen: Screen, selection: Selection) -> None:
    kits = selection.shown
    of_orders = on_least_orders(kits, selection.minimize)
    screen.notices([*_on_the_unverified(kits), *gathering.of_selection(selection), *of_orders])


def _on_the_unverified(kits: Sequence[Kit]) -> list[Notice]:
    return [
        warning("unverified", Message(f"{kit.part}: Unverified. ", _doubts(kit), "."))
        for kit in kits
        if kit.verdict == "unverified"
    ]


def on_least_orders(kits: "Sequence[Kit | Link]", minimize: Objective) -> list[Notice]:
    level = info if minimize == "cost" else detail
    return [level("least_order", text) for text in phrases.least_orders(kits)]
