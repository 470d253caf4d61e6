"""The kinds of part, and their traits. It is free of pydantic, as `fields.py` is."""

import tomllib
from typing import NamedTuple

from recommender.model.bundled import bundled

SHANK, BALL, ACCESSORY = "shank", "ball", "accessory"  # the traits that code asks for


class Kind(NamedTuple):
    title: str
    traits: tuple[str, ...]


class Kinds(dict[str, Kind]):
    """By their names."""

    def has(self, kind: object, trait: str) -> bool:
        return isinstance(kind, str) and kind in self and trait in self[kind].traits

    def lacks(self, kind: object, trait: str) -> bool:
        """False for a kind that is not stated, or is not among these."""
        return isinstance(kind, str) and kind in self and trait not in self[kind].traits

    def having(self, *traits: str) -> list[str]:
        return [name for name, kind in self.items() if set(traits) <= set(kind.traits)]

    @property
    def searchable(self) -> tuple[str, ...]:
        return tuple(name for name in self if self.lacks(name, ACCESSORY))


def _built_in() -> Kinds:
    entries = tomllib.loads((bundled("rules") / "kinds.toml").read_text("utf-8"))["kinds"]
    return Kinds({name: Kind(one["title"], tuple(one["traits"])) for name, one in entries.items()})


# A duty is read before any rule file is, so until then only these kinds are known.
BUILT_IN_KINDS = _built_in()
DEFAULT_KIND = BUILT_IN_KINDS.searchable[0]
