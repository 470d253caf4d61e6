"""The kinds of part, and their traits. It is free of pydantic, as `fields.py` is."""

import tomllib
from collections.abc import Mapping
from typing import Any, NamedTuple

from recommender.model.bundled import bundled

# The traits that code asks for.
SHANK, BALL, STUD, ANGLE, FORK, ACCESSORY = "shank", "ball", "stud", "angle", "fork", "accessory"


class Kind(NamedTuple):
    title: str
    traits: tuple[str, ...]
    names: tuple[str, ...] = ()  # what people call it, in a field or in a description
    width: str = "ring_width"  # the column that places it along its pin, which a drop-in shares
    gender: str = ""  # where a description gives none
    suits: str = ""  # where it can stand in for a rod end. With this, a repair may offer it

    @classmethod
    def of(cls, entry: Mapping[str, Any]) -> "Kind":
        fields: dict[str, Any] = {
            key: tuple(value) if isinstance(value, list) else value for key, value in entry.items()
        }
        return cls(**fields)


class Kinds(dict[str, Kind]):
    """By their names."""

    def has(self, kind: object, trait: str) -> bool:
        return isinstance(kind, str) and kind in self and trait in self[kind].traits

    def lacks(self, kind: object, trait: str) -> bool:
        """False for a kind that is not stated, or is not among these."""
        return isinstance(kind, str) and kind in self and trait not in self[kind].traits

    def having(self, *traits: str) -> list[str]:
        return [name for name, kind in self.items() if set(traits) <= set(kind.traits)]

    def width_of(self, kind: object) -> str:
        """The column that a drop-in shares. A kind that is not stated has the usual one."""
        return self[kind if isinstance(kind, str) and kind in self else DEFAULT_KIND].width

    @property
    def searchable(self) -> tuple[str, ...]:
        return tuple(name for name in self if self.lacks(name, ACCESSORY))


def _built_in() -> Kinds:
    entries = tomllib.loads((bundled("rules") / "kinds.toml").read_text("utf-8"))["kinds"]
    return Kinds({name: Kind.of(one) for name, one in entries.items()})


# A duty is read before any rule file is, so until then only these kinds are known.
BUILT_IN_KINDS = _built_in()
DEFAULT_KIND = BUILT_IN_KINDS.searchable[0]
