"""A rule file's text, split once into its words and the names that it shows."""

import re
from collections.abc import Callable
from typing import NamedTuple

from recommender.language.names import Name
from recommender.model.messages.figures import BOLT, INCH_UNITS
from recommender.model.messages.sentences import Piece, Slot, parse_template, say

# A unit that stands alone, and is not the start of another such as "N mm" or "mm/s".
_UNIT = re.compile(rf" ({'|'.join([BOLT, *INCH_UNITS])})(?![\w/·²³*]| ?[·*] ?m| m?m\b)")


class NamedValue(NamedTuple):
    """A `{name}`. With a `unit`, it is a quantity. The low end of a range doesn't show its own."""

    name: Name
    unit: str = ""
    shows_unit: bool = True


Template = tuple[Piece | NamedValue, ...]


def plain(text: str) -> str:
    """Text in which a `{name}` means nothing, on one line."""
    return say(" ".join(text.split()))


def template_of(text: str, resolve: Callable[[str], Name]) -> Template:
    """A number's name takes in the unit that is written after it, as in `{part_bore} mm`."""
    pieces: list[Piece | NamedValue] = []
    for piece in parse_template(" ".join(text.split())):
        last = pieces[-1] if pieces else None
        if isinstance(piece, Slot):
            pieces.append(NamedValue(resolve(piece.name)))
        elif isinstance(piece, str) and (unit := _unit_of(last, piece)):
            _give_unit(pieces, unit)
            pieces.append(piece.removeprefix(f" {unit}"))
        else:
            pieces.append(piece)
    return tuple(pieces)


def _unit_of(value: Piece | NamedValue | None, following: str) -> str:
    found = _UNIT.match(following)
    if not (found and isinstance(value, NamedValue) and value.name.type == "number"):
        return ""
    return found[1] if value.name.unit in ("", "mm" if found[1] == BOLT else found[1]) else ""


def _give_unit(pieces: list[Piece | NamedValue], unit: str) -> None:
    """To the last piece, and to the one before it in `{low} to {high} mm`."""
    match pieces:
        case [*_, NamedValue(low, ""), " to ", NamedValue(high)]:
            pieces[-3:] = [NamedValue(low, unit, shows_unit=False), " to ", NamedValue(high, unit)]
        case [*_, NamedValue(name)]:
            pieces[-1] = NamedValue(name, unit)
