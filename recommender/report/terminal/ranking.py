"""What a joint's answer and a link's share: the table of the best, and the lines under it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from recommender.answers.explaining import folding
from recommender.model.messages.notices import texts
from recommender.model.messages.sentences import Message
from recommender.model.results.kits import Kit, Selection
from recommender.report import gathering, phrases, practice_phrases
from recommender.report.terminal.console import Screen, TableColumn

if TYPE_CHECKING:
    from recommender.model.results.links import Link, LinkSelection

_SCREENFUL = 30  # lines
_SPARED = ("Check", ">Cut to", "!Maker")  # columns that give way, in turn, to a narrow screen
_USUAL, _WARNED, _NOTED = "→", "!", "*"
_MEANINGS = {_WARNED: "has warnings", _NOTED: "has a catalogue note"}


def write_ranking(
    screen: Screen,
    columns: Sequence[TableColumn[Any]],
    selection: "Selection | LinkSelection",
    others: str = "",
) -> None:
    """The best of each other variety follow under the heading `others`.

    With no such heading the answer is brief: they are left out, and rows are marked for what is.
    """
    rows = _rows(selection, with_others=bool(others))
    cells = {">#": [place for place, _ in rows]}
    cells |= {header: [cell_of(one) for _, one in rows] for header, cell_of in columns}
    if not others:
        cells["!"] = [_marks(one, selection) for _, one in rows]
    cells = {header: some for header, some in cells.items() if set(some) - {phrases.NONE, ""}}
    for header in _SPARED if not others else _SPARED[:1]:
        if _width(screen, cells) > screen.width:
            cells.pop(header, None)
    lines = list(zip(*cells.values(), strict=True))
    if " " in cells[">#"]:
        lines.insert(cells[">#"].index(" "), ("", f"{others}:"))
    screen.table(list(cells), lines)
    if why := practice_phrases.why_usual(selection):
        screen.paragraph(f"{_USUAL} " + why, "bold", gap=False)
        screen.paragraph(practice_phrases.HOW_TO_SAY, gap=False)
    if cost := practice_phrases.what_it_cost(selection):
        screen.paragraph(cost, gap=False)


def _width(screen: Screen, cells: dict[str, list[str]]) -> int:
    widths = (
        max(len(screen.wording.of(text)) for text in [header.lstrip(">!"), *some])
        for header, some in cells.items()
    )
    return sum(width + 2 for width in widths) - 1


def _rows(
    selection: "Selection | LinkSelection", with_others: bool
) -> "list[tuple[str, Kit | Link]]":
    """Each after what stands in its first column."""
    ranked: Sequence[Kit | Link] = selection.recommendations
    offered: Sequence[Kit | Link] = selection.offered
    rows: list[tuple[str, Kit | Link]] = [(str(n), one) for n, one in enumerate(ranked, 1)]
    if selection.usual:
        rows.insert(1, (_USUAL, selection.usual))
    if with_others:
        rows += [(" ", one) for one in offered[len(ranked) :]]
    return rows


def _marks(one: "Kit | Link", selection: "Selection | LinkSelection") -> str:
    told = set(texts(selection.notices))
    is_warned = one is not selection.recommendations[0] and any(
        notice.level == "warning" and notice.text not in told for notice in one.notices
    )
    return _WARNED * is_warned + _NOTED * gathering.has_a_catalogue_note(one.notices)


def write_how_to_fit(screen: Screen, start: str, first: "Kit | Link") -> None:
    if first.bolted_to:
        screen.paragraph(Message(start, first.bolted_to, "."), gap=False)
    if first.how_to_fit:
        screen.paragraph(first.how_to_fit, gap=False)


def write_brief_end(screen: Screen, selection: "Selection | LinkSelection", caveat: str) -> None:
    """The causes give way to a screenful. Only the first answer's warnings may run over one."""
    first = selection.recommendations[:1]
    assumed = phrases.assumed_by(first) if first else phrases.assumed_in(selection)
    screen.paragraph("Assumed: " + assumed)
    screen.heading(phrases.tally(selection))
    marks = "".join(_marks(one, selection) for _, one in _rows(selection, with_others=False))
    legend = [f"{mark} {said}" for mark, said in _MEANINGS.items() if mark in marks]
    endings = [f"{caveat} --verbose says more."]
    if legend:
        endings.insert(0, f"A row with {', and one with '.join(legend)}.")
    if causes := folding.main_causes(selection):
        with screen.unless_over(_SCREENFUL - len(endings) if first else None):
            screen.table([">", "!", ""], ((f"{c.parts:,}", c.title, c.miss) for c in causes))
    for place, ending in enumerate(endings):
        screen.paragraph(ending, "dim", gap=not place)
    screen.keep_within(_SCREENFUL)
