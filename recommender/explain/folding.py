"""Showing the rules of many makers in few rows."""

from collections.abc import Collection, Iterable
from typing import Protocol, TypeVar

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
