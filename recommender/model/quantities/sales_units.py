"""The units that parts are sold and counted in, such as EA, PK10 and C."""

import re
from typing import NamedTuple


class SalesUnit(NamedTuple):
    """A price in this unit is for so many `pieces`. A quantity counts packs only if it is one."""

    pieces: int = 1
    is_a_pack: bool = False
    is_a_length: bool = False


METRE = SalesUnit(is_a_length=True)
_PIECE = r"(?:ea|each|e|pcs?|pce|pieces?|st|stk|stck|stück|units?|nos?|nr|un|1)\.?"
_PACK = r"(?:pk|pkg|pack|packung|pck|box|bx|bag|bg|set|ve)\.?"
_NAMED = {
    rf"{_PIECE}|": SalesUnit(),
    r"pr|pairs?|paar": SalesUnit(2, is_a_pack=True),
    r"dz|doz|dozen|dutzend": SalesUnit(12, is_a_pack=True),
    r"c|hundred": SalesUnit(100),
    r"thousand": SalesUnit(1000),
    r"m|mtr|met(?:re|er)s?|lfm": METRE,
}
_COUNT = r"([1-9]\d{0,5})"
_A_PACK = re.compile(
    rf"{_PACK} ?(?:of|/|-|à|zu)? ?{_COUNT}(?: ?{_PIECE})?|{_COUNT} ?(?:{_PIECE} ?)?[-/]? ?{_PACK}"
)
_SEVERAL = re.compile(rf"{_COUNT} ?(?:{_PIECE})?")


def sales_unit(text: str) -> SalesUnit | None:
    """None if it is not known, as for a box with no count."""
    text = re.sub(r"^(?:per |pro |je |/ ?)", "", " ".join(text.casefold().split()))
    for words, unit in _NAMED.items():
        if re.fullmatch(words, text):
            return unit
    if said := _A_PACK.fullmatch(text):
        return SalesUnit(int(said[1] or said[2]), is_a_pack=True)
    said = _SEVERAL.fullmatch(text)
    return SalesUnit(int(said[1])) if said else None
