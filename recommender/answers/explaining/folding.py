"""Showing the rules of many makers in few rows."""

import math
from collections.abc import Collection, Iterable
from typing import NamedTuple, Protocol, TypeVar

from recommender.model.messages.sentences import Message
from recommender.model.results.kits import SearchResult

NOT_ASKED_FOR = "Not asked for"
_DEFAULTS = {"fit.kind": "kind", "fit.hand": "hand", "fit.clearance": "clearance"}


class _Titled(Protocol):
    @property
    def rule(self) -> str: ...
    @property
    def title(self) -> str: ...


_Row = TypeVar("_Row", bound=_Titled)


def default_behind(rule: str, assumed: Collection[str]) -> str:
    """What a search left out by this rule without being asked to, if anything."""
    field = _DEFAULTS.get(rule, "")
    return "options" if rule == "fit.options" else field if field in assumed else ""


def by_title(rows: Iterable[_Row], assumed: Collection[str]) -> dict[str, list[_Row]]:
    """What the defaults leave out is one group, and so is a rule that several methods have."""
    groups: dict[str, list[_Row]] = {}
    for row in rows:
        title = NOT_ASKED_FOR if default_behind(row.rule, assumed) else row.title
        groups.setdefault(title, []).append(row)
    return groups


def defaults_in_words(rows: Iterable[_Titled], assumed: Collection[str]) -> str:
    return f"Other {', '.join(default_behind(row.rule, assumed) for row in rows)}"


class Cause(NamedTuple):
    """Why some parts are out: one rule as all the makers have it, or the search's defaults."""

    title: str
    parts: int
    miss: str  # the nearest, for a rule that has one


def causes(selection: SearchResult) -> list[Cause]:
    """In the order of the rules."""
    found = []
    for title, same in by_title(selection.eliminated, selection.assumed).items():
        one = min(same, key=lambda one: (not one.nearest, one.utilisation or math.inf))
        miss = Message(f"{one.nearest}: ", one.message or "") if one.nearest else ""
        if title == NOT_ASKED_FOR:
            miss = defaults_in_words(same, selection.assumed)
        found.append(Cause(title, sum(one.count for one in same), miss))
    return found


def main_causes(selection: SearchResult, count: int = 3) -> list[Cause]:
    """The most telling causes. A rule that parts nearly met says more than a stated choice."""
    asked_for = [cause for cause in causes(selection) if cause.title != NOT_ASKED_FOR]
    return sorted(asked_for, key=lambda cause: (not cause.miss, -cause.parts))[:count]
