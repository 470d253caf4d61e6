"""The answer to `recommend`: on one screen, or in full."""

from collections.abc import Sequence
from textwrap import shorten
from typing import TYPE_CHECKING, TypeVar

from recommender.answers.explaining import folding
from recommender.model.inputs.field_words import fields_in_words
from recommender.model.messages.notices import Notice, detail, info, warning
from recommender.model.messages.sentences import Message
from recommender.model.results.kits import NOT_COVERED, Diagnosis, Kit, SearchResult, Selection
from recommender.report import gathering, phrases
from recommender.report.terminal.console import Screen, TableColumn

if TYPE_CHECKING:
    from recommender.model.results.links import LinkSelection

_Row = TypeVar("_Row")

_SETTLED = 2
_UNWRAPPED = 32
_SCREENFUL = 30  # lines
_THE_REST = "--verbose says more."


def write_selection(screen: Screen, selection: Selection) -> None:
    write_answer(screen, selection)
    write_notices(screen, selection)
    screen.paragraph("Duty: " + fields_in_words(selection.duty))
    screen.paragraph("Assumed: " + phrases.assumed_in(selection), gap=False)
    _write_unverified(screen, selection)
    write_ruled_out(screen, selection)
    screen.paragraph(NOT_COVERED, "dim")


def write_selection_briefly(screen: Screen, selection: Selection) -> None:
    """It runs over a screenful only if the warnings need the room, since none is left out."""
    ranked = selection.model_copy(update={"other_makers": []})
    if ranked.recommendations:
        screen.heading(phrases.heading_of(ranked))
        _write_kits(screen, ranked)
        if bolted_to := ranked.recommendations[0].bolted_to:
            screen.paragraph(Message("Bolt the first to: ", bolted_to, "."), gap=False)
    if ranked.diagnosis:
        write_diagnosis(screen, ranked.diagnosis, phrases.why_none(ranked))
    screen.notices([notice for notice in _notices(ranked) if notice.level != "detail"])
    screen.paragraph("Assumed: " + phrases.assumed_in(ranked))
    write_main_causes(screen, ranked)


def write_main_causes(screen: Screen, selection: SearchResult) -> None:
    """The end of a brief answer."""
    screen.heading(phrases.tally(selection))
    if causes := folding.main_causes(selection):
        screen.table([">", "!", ""], ((f"{c.parts:,}", c.title, c.miss) for c in causes))
    screen.paragraph(f"{phrases.NO_TEST} {_THE_REST}", "dim")
    screen.keep_within(_SCREENFUL)


def write_ruled_out(screen: Screen, selection: SearchResult) -> None:
    screen.heading(phrases.tally(selection))
    if selection.eliminated:
        rows = ((f"{one.parts:,}", one.title, one.miss) for one in folding.causes(selection))
        screen.table([">Parts", "Ruled out by", "Nearest miss"], rows)


def write_answer(screen: Screen, selection: Selection) -> None:
    if selection.recommendations:
        screen.heading(phrases.heading_of(selection))
        _write_kits(screen, selection)
        kits = selection.offered
        write_bolted_to(screen, phrases.bolted_to(kits, [kit.part for kit in kits]))
    if selection.diagnosis:
        write_diagnosis(screen, selection.diagnosis, phrases.why_none(selection))


def _write_kits(screen: Screen, selection: Selection) -> None:
    kits = selection.offered
    columns: list[TableColumn[Kit]] = [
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
    write_ranking(screen, columns, kits, len(selection.recommendations), phrases.OTHER_MAKERS)


def write_ranking(
    screen: Screen,
    columns: Sequence[TableColumn[_Row]],
    rows: Sequence[_Row],
    ranked: int,
    rest: str,
) -> None:
    """The first `ranked` rows are numbered, and the others follow under the heading `rest`."""
    cells = {">#": [str(rank) if rank <= ranked else " " for rank in range(1, len(rows) + 1)]}
    cells |= {header: [cell_of(row) for row in rows] for header, cell_of in columns}
    cells = {header: texts for header, texts in cells.items() if set(texts) != {phrases.NONE}}
    widths = (
        max(len(screen.wording.of(text)) for text in [header.lstrip(">!"), *texts])
        for header, texts in cells.items()
    )
    if sum(width + 2 for width in widths) > screen.width + 1:
        cells.pop("Check", None)
    lines = list(zip(*cells.values(), strict=True))
    if len(rows) > ranked:
        lines.insert(ranked, ("", f"{rest}:"))
    screen.table(list(cells), lines)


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
    screen.notices(_notices(selection))


def _notices(selection: Selection) -> list[Notice]:
    kits = selection.offered
    unverified = [
        warning("unverified", Message(f"{kit.part}: Unverified. ", _doubts(kit), "."))
        for kit in kits
        if kit.verdict == "unverified"
    ]
    return [*unverified, *gathering.of_selection(selection), *on_least_orders(selection)]


def on_least_orders(selection: "Selection | LinkSelection") -> list[Notice]:
    level = info if selection.minimize == "cost" else detail
    return [level("least_order", text) for text in phrases.least_orders(selection.offered)]
