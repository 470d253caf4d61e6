"""The notices of a result and of its kits, gathered so that each is told once."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from recommender.model.messages.notices import Notice, distinct, texts, warning
from recommender.model.messages.sentences import first_few, joined, listed, say
from recommender.model.results.kits import Selection, of_kits

if TYPE_CHECKING:
    from recommender.model.results.explanation import Explanation, LinkExplanation
    from recommender.model.results.links import LinkSelection
    from recommender.model.results.lookups import ListLine, Replacement

_OF_A_CATALOGUE = ("amendment", "erratum")
_ROWS_NAMED, _LONGEST_CODE = 20, 24
# For warnings whose words differ from line to line, and that ask the same of each.
_OF_MANY_LINES = {
    "code_decoded": "Each is in no table, and was read from its code's pattern. To be sure of its"
    " replacement, measure its pin, thread and width.",
    "read_from_words": "Each was read from its words. Check the pin, thread and hand of each.",
    "interface_unsettled": "Their codes don't settle their pins, threads or hands. Get a quote for"
    " each code, or measure it and add the columns bore, thread and hand.",
}


def of_selection(selection: "Selection | LinkSelection") -> list[Notice]:
    """Of the search, and of every kit that it offers."""
    kits = selection.shown
    of_search = [notice for notice in selection.notices if not notice.parts]
    # One that names another kit answers the kits' own, so it follows them.
    return distinct([*of_kits(kits, of_search), *selection.notices])


def of_the_first(selection: "Selection | LinkSelection") -> list[Notice]:
    """What could change the choice, or says how it was read: of the search and its first answer."""
    of_search = [notice for notice in selection.notices if not notice.parts]
    found = distinct([*of_kits(selection.recommendations[:1], of_search), *selection.notices])
    return [notice for notice in found if notice.level != "detail"]


def has_a_catalogue_note(notices: Iterable[Notice]) -> bool:
    return any(n.level == "detail" and n.code in _OF_A_CATALOGUE for n in notices)


def of_explanation(explanation: "Explanation | LinkExplanation") -> list[Notice]:
    if explanation.part:
        return distinct([*explanation.selection.notices, *explanation.part.judged.notices])
    return of_selection(explanation.selection)


def of_replacement(line: "Replacement") -> list[Notice]:
    """Of the installed part, and of its replacement if that was judged and is bought."""
    kit = line.replacement.kit if line.replacement and not line.buys_old else None
    return of_kits([kit] if kit else [], line.notices)


def of_lines(lines: "Sequence[ListLine]") -> list[Notice]:
    """The warnings of a list's lines, after their rows. What many share is told once."""
    alike: dict[tuple[str, str], list[tuple[ListLine, Notice]]] = {}
    for line in lines:
        for notice in (n for n in _of_a_line(line) if n.level == "warning"):
            key = notice.code, "" if notice.code in _OF_MANY_LINES else notice.text
            alike.setdefault(key, []).append((line, notice))
    told = []
    for (code, _), some in alike.items():
        (line, notice), rows = some[0], [str(line.row) for line, _ in some]
        if len({one.code for one, _ in some}) == 1:
            is_handy = line.interface and 0 < len(line.code) <= _LONGEST_CODE
            told.append(notice.after(f"{line.code if is_handy else _rows(rows)}: "))
        else:
            notice = warning(code, _OF_MANY_LINES.get(code, notice.text))
            told.append(notice.after(f"{_rows(rows)}: "))
    return told


def _rows(numbers: list[str]) -> str:
    return f"{'Rows' if len(numbers) > 1 else 'Row'} {listed(first_few(numbers, _ROWS_NAMED))}"


def _of_a_line(line: "ListLine") -> list[Notice]:
    if line.buys_old or line.replacement is None:
        return line.notices
    differs = joined("; ", line.replacement.cautions)
    own = [warning("differs", say("with {new}, {what}", new=line.replacement.part, what=differs))]
    return [*own, *of_replacement(line)] if differs else of_replacement(line)


def warnings_among(notices: Iterable[Notice]) -> list[str]:
    return [notice.text for notice in notices if notice.level == "warning"]


def notes_among(notices: Iterable[Notice]) -> list[str]:
    """All but the warnings, with how the input was read first."""
    others = [notice for notice in notices if notice.level != "warning"]
    return texts(sorted(others, key=lambda notice: notice.level != "info"))
