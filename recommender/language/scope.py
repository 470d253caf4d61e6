"""Where expressions find their values."""

from collections.abc import Sequence
from typing import Any

from recommender.language.names import Name


class Scope(dict[Name, Any]):
    """Works each name out on first use, and so holds just what the expressions relied on."""

    __slots__ = ("off_curve",)

    def __init__(self) -> None:
        self.off_curve: set[Name] = set()  # charts and tables that were read beyond their figures

    def __missing__(self, name: Name) -> Any:
        value = self[name] = name.read(self)
        return value

    def work_out(self, name: Name) -> Any:
        """Its value, which the scope then holds."""
        return self[name]

    def supposing(self, name: Name, value: Any) -> "Scope":
        """A scope in which one name has another value. It keeps all that does not read it."""
        other = self.blank()
        other |= {known: found for known, found in self.items() if name not in known.uses}
        other[name] = value
        return other

    def blank(self) -> "Scope":
        """A scope on the same inputs, with nothing worked out yet."""
        return Scope()

    def for_each_step(self) -> Sequence[tuple[float, "Scope"]]:
        """If its inputs come in steps, each one's share of the whole, and a scope for it."""
        return [(1.0, self)]
