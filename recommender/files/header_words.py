"""Matching a header by its words, where no whole name matches it."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches
from functools import lru_cache

from recommender.files.columns import ColumnSpec

Words = frozenset[str]

_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": " dia ", "⌀": " dia "})
_WORD = re.compile(r"[^\W_]+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z0-9])")
_SHORT_FOR = {
    short: whole
    for whole, shorts in {
        "diameter": "dia diam durchmesser",
        "number": "no nr num nbr",
        "quantity": "qty qnty quant quantities",
        "max": "maximum greatest highest largest",
        "min": "minimum least lowest",
        "static": "stat",
        "dynamic": "dyn",
        "ultimate": "ult",
        "radial": "rad",
        "rating": "ratings rated",
        "capacity": "cap",
        "load": "loads loading",
        "force": "forces",
        "length": "len lgth lg",
        "width": "wd wdth",
        "weight": "wt wgt",
        "thread": "thd thrd threads",
        "housing": "hsg",
        "misalignment": "misalign mis",
        "temperature": "temp",
        "frequency": "freq",
        "manufacturer": "mfr mfg manuf",
        "description": "desc descr",
        "extended": "ext",
        "price": "prices",
        "piece": "pc pp",
        "pack": "pk pkg package box bag",
        "centre": "center ctr",
        "tension": "tens tensile",
        "compression": "comp compr compressive",
        "required": "req reqd",
    }.items()
    for short in shorts.split()
}
# Words that leave any column's meaning as it is.
_IDLE = frozenset(
    {"the", "of", "in", "value", "std", "standard", "required", "design", "basic", "rod", "end"}
    | {"bearing", "heim", "spherical", "nominal", "approx"}
)


def spelled_out(text: str) -> str:
    folded = unicodedata.normalize("NFKC", text).casefold()
    return folded.translate(_SPELLED_OUT).replace("#", " no ")


@lru_cache(maxsize=4096)
def words_of(text: str) -> Words:
    found = _WORD.findall(spelled_out(_CAMEL_HUMP.sub(" ", text)))
    return frozenset(_SHORT_FOR.get(word, word) for word in found)


class HeaderWords:
    """A header names a column if it has all the words of one of its names, and none besides that
    could change the meaning: "axial static load" is no static rating."""

    def __init__(self, specs: Sequence[ColumnSpec]) -> None:
        self._names = [
            (words_of(name), spec, beside)
            for spec in specs
            for beside in [_IDLE | words_of(" ".join([spec.beside, *spec.symbols, *spec.hints]))]
            for name in (spec.name, *spec.aliases, *spec.later_aliases)
        ]
        self._words = {word for name, _, _ in self._names for word in name}

    def meanings(self, words: Words) -> list[ColumnSpec]:
        """The columns that it names with the most words. More than one is a doubt."""
        return _best([(len(n), s) for n, s, beside in self._names if n <= words <= n | beside])

    def guesses(self, words: Words) -> tuple[list[ColumnSpec], bool]:
        """What a header that names no column might be, and whether it is that near to a name: a
        slip or a part of one, and not a name with more words."""
        words = words - _IDLE
        mended = frozenset(
            next(iter(get_close_matches(word, self._words, 1, 0.78)), word)
            if len(word) > 3
            else word
            for word in words
        )
        within = [(0, spec) for name, spec, _ in self._names if mended and mended < name]
        around = [(len(name), spec) for name, spec, _ in self._names if name and name <= mended]
        near = self.meanings(mended) or _best(within)
        return near or _best(around), bool(near)


def _best(found: list[tuple[int, ColumnSpec]]) -> list[ColumnSpec]:
    most = max((size for size, _ in found), default=0)
    return list({spec.name: spec for size, spec in found if size == most}.values())
