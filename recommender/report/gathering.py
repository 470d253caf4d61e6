"""The notices of a result and of its kits, gathered so that each is told once."""

from collections.abc import Iterable, Sequence

from recommender.model.explanation import Explanation
from recommender.model.lookups import Replacement
from recommender.model.notices import Notice, distinct, texts
from recommender.model.results import Kit, Selection


def of_kits(kits: Sequence[Kit], general: Sequence[Notice] = ()) -> list[Notice]:
    """The general notices, and then the kits' own, each after the parts that it is about."""
    told = set(texts(general))
    parts_of: dict[str, list[str]] = {}
    for kit in kits:
        for notice in kit.notices:
            parts_of.setdefault(notice.text, []).append(kit.part)
    gathered = list(general)
    for notice in distinct(notice for kit in kits for notice in kit.notices):
        parts = parts_of[notice.text]
        if notice.text not in told:
            is_of_all = not notice.parts or len(parts) == len(kits) > 1
            named = notice if is_of_all else notice.after(f"{', '.join(parts)}: ")
            gathered.append(named.about(*parts))
    return gathered


def of_selection(selection: Selection) -> list[Notice]:
    """Of the search, and of every kit that it offers."""
    return of_kits([*selection.recommendations, *selection.other_makers], selection.notices)


def of_explanation(explanation: Explanation) -> list[Notice]:
    if explanation.part:
        return distinct([*explanation.selection.notices, *explanation.part.kit.notices])
    return of_selection(explanation.selection)


def of_replacement(line: Replacement) -> list[Notice]:
    """Of the installed part, and of its replacement if that was judged."""
    kit = line.replacement.kit if line.replacement else None
    return of_kits([kit] if kit else [], line.notices)


def warnings_among(notices: Iterable[Notice]) -> list[str]:
    return [notice.text for notice in notices if notice.level == "warning"]


def notes_among(notices: Iterable[Notice]) -> list[str]:
    """All but the warnings, with how the input was read first."""
    others = [notice for notice in notices if notice.level != "warning"]
    return texts(sorted(others, key=lambda notice: notice.level != "info"))
