"""How tubes, inserts and threaded rods are named, in results and in price lists."""

import re
from contextlib import suppress

from recommender.model.folding import folded
from recommender.model.messages.errors import InputError
from recommender.model.quantities.units import parse_quantity

INSERT = re.compile(r"insert (?P<thread>.+?)(?: for (?P<tube>.+))?", re.IGNORECASE)
ROD = re.compile(r"threaded rod (?P<thread>(?:\d )?\S+)(?: (?P<grade>.+))?", re.IGNORECASE)
_BAR = re.compile(r"bar (?P<after>[^x×]+)|(?P<before>[^x×]+?) ?bar", re.IGNORECASE)
_HANDS = {"right": " RH", "left": " LH"}
_UNIT = re.compile(r'(mm|in|inch|"|″)\s*$')


def name_key(name: str) -> str:
    """It keeps the decimal mark, since 14x1.5 and 14x15 are two tubes."""
    return folded(name).replace("×", "x").replace(",", ".").replace(" ", "")


def insert_name(thread: str, hand: str | None = None, tube: str = "") -> str:
    return f"insert {thread}{_HANDS.get(hand or '', '')}" + (f" for {tube}" if tube else "")


def rod_name(thread: str, grade: str = "") -> str:
    return f"threaded rod {thread} {grade}".strip()


def tube_sizes(written: str) -> list[tuple[float, float]]:
    """The diameter and wall in mm of "16x1.5" or "bar 14". With no unit, it may be in inches."""
    if bar := _BAR.fullmatch(written.strip()):
        diameter = bar["after"] or bar["before"]
        return [(outer, outer / 2) for outer, _ in tube_sizes(f"{diameter} x {diameter}")]
    pieces = re.split("[x×]", written.casefold().lstrip("øØ⌀ "))
    if len(pieces) != 2:
        return []
    stated = _UNIT.search(pieces[1]) or _UNIT.search(pieces[0])
    sizes = []
    for unit in [stated[1]] if stated else ["mm", "in"]:
        with suppress(InputError):
            outer, wall = (
                parse_quantity(f"{_UNIT.sub('', p).strip()} {unit}", "mm") for p in pieces
            )
            sizes.append((outer, wall))
    return sizes
