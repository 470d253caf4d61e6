"""The notices of a result and of its kits, gathered so that each is told once."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from recommender.model.messages.notices import Notice, distinct, texts
from recommender.model.results.kits import Selection, of_kits

if TYPE_CHECKING:
    from recommender.model.results.explanation import Explanation, LinkExplanation
    from recommender.model.results.links import LinkSelection
    from recommender.model.results.lookups import Replacement

_OF_A_CATALOGUE = ("amendment", "erratum")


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
    """Of the installed part, and of its replacement if that was judged."""
    kit = line.replacement.kit if line.replacement else None
    return of_kits([kit] if kit else [], line.notices)


def warnings_among(notices: Iterable[Notice]) -> list[str]:
    return [notice.text for notice in notices if notice.level == "warning"]


def notes_among(notices: Iterable[Notice]) -> list[str]:
    """All but the warnings, with how the input was read first."""
    others = [notice for notice in notices if notice.level != "warning"]
    return texts(sorted(others, key=lambda notice: notice.level != "info"))
