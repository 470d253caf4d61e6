"""Recognising a header: its name in English or German or as a maker's symbol, and its unit."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from recommender.files.columns import Column, ColumnSpec
from recommender.model.money import currency_named
from recommender.model.units import converts, dimension_of

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_FOOTNOTE_MARK = re.compile(r"[*†‡]+|[¹²³⁴]⁾|(?<![(\w])\d\)$|[:?]$")
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*[,/]\s*|[\s_]+|(?=[°\"€$£])", re.IGNORECASE)
_EACH_SIDE = re.compile(r"±|\+/?-|(?:each|per) side", re.IGNORECASE)
_TOTAL = re.compile(r"(?<![a-z])(?:total|gesamt|full|included)(?![a-z])", re.IGNORECASE)
_FILLER = re.compile(r"\b(?:approx|ca|each|ea|nominal|nom)\b\.?|[≈~]", re.IGNORECASE)
_TOLERANCE = re.compile(r"(?<= )(?:[-+±] ?\d*[.,]\d+|UN[FC][- ]?[123][AB]|H7|6[gH])(?= |$)")
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": " dia ", "⌀": " dia "})
_LONGEST = 120
_SYMBOL_RANK = 1000


class Match(NamedTuple):
    """A lower `rank` is a surer match."""

    spec: ColumnSpec
    rank: int
    unit: str = ""


def _key(name: str) -> str:
    spelled = unicodedata.normalize("NFKC", name).casefold().translate(_SPELLED_OUT)
    spelled = re.sub(r"\bdia(?:m|meter)?\b", "diameter", spelled.replace("#", " no "))
    return re.sub(r"[^\w±]|_", "", spelled)


def _symbol(name: str) -> str:
    return re.sub(r"[\W_ø]", "", unicodedata.normalize("NFKC", name).replace("Ø", ""))


def is_unit(text: str) -> bool:
    return dimension_of(text) is not None or currency_named(text) is not None


def without_brackets(unit: str) -> str:
    """`[kN]` or `in kN` as `kN`."""
    return unit.strip("()[]± ").removeprefix("in ")


def _suits(unit: str, spec: ColumnSpec) -> bool:
    if spec.type == "money":
        return currency_named(unit) is not None
    return converts(unit, "pcs" if spec.type == "count" else spec.unit)


class Headers:
    """Reads headers as the given columns. `renamed` maps a file's own headers to known ones."""

    def __init__(self, specs: Sequence[ColumnSpec], renamed: Mapping[str, str] = {}) -> None:
        self.specs = specs
        self._renamed = {" ".join(old.casefold().split()): new for old, new in renamed.items()}
        self._names: dict[str, Match] = {}
        for spec in specs:
            for rank, alias in enumerate(spec.aliases, 1):
                self._names[_key(alias)] = Match(spec, rank)
        self._names |= {_key(spec.name): Match(spec, 0) for spec in specs}
        self._match = cache(self._match_anew)  # tables of one catalogue repeat their headers
        self._symbols = [(symbol, spec) for spec in specs for symbol in spec.symbols]

    def read(self, header: str, unit_below: str = "") -> tuple[Column, int]:
        """The column that a header names, and its rank among rivals for the same meaning."""
        header = " ".join(header.split())
        text = _FOOTNOTE_MARK.sub("", self._renamed.get(header.casefold(), header)).strip()
        column = Column(header)
        if len(text) > _LONGEST:
            return column, 0
        match = self._match(text, unit_below)
        angle = self._match(_TOTAL.sub(" ", _EACH_SIDE.sub(" ", text)), unit_below)
        if angle and angle.spec.each_side:
            match, column.halved = angle, bool(_TOTAL.search(text))
        numbered = self._match(text.rstrip("0123456789 ._#"), "") if match is None else None
        match = numbered if numbered and numbered.spec.is_remark else match
        if match is None:
            return column, 0
        column.spec, column.unit, column.by_own_name = match.spec, match.unit, match.rank == 0
        return column, match.rank

    def _match_anew(self, text: str, unit_below: str) -> Match | None:
        text = _FILLER.sub(" ", _TOLERANCE.sub("", text))
        bracketed = [inner.strip(" ,") for inner in _BRACKETS.findall(text) if inner.strip(" ,")]
        units = [re.sub(r"^in\s+", "", inner) for inner in bracketed]
        name = " ".join(_BRACKETS.sub(" ", text).split()).strip(" ,")
        # Brackets may hold part of the name, as in "Load (axial) [kN]".
        wording = [inner for inner in units if not is_unit(inner)]
        for longer in (" ".join([name, *wording]), " ".join([*wording, name])) if wording else ():
            unit = next((inner for inner in units if is_unit(inner)), "")
            if found := self._named(longer, unit or unit_below):
                return found._replace(unit=unit)
        if found := self._named(name, units[-1] if units else unit_below):
            own = {symbol.casefold() for symbol in found.spec.symbols + found.spec.hints}
            left = [u for u in units if _suits(u, found.spec) or _symbol(u).casefold() not in own]
            # Whatever else is in brackets is taken as the unit, so an unknown one is refused.
            return found._replace(unit=" ".join(left))
        for gap in () if units else _BEFORE_UNIT.finditer(name):
            unit = name[gap.end() :]
            found = self._named(name[: gap.start()], unit)
            if found and unit and _suits(unit, found.spec):
                return found._replace(unit=unit)
        return None

    def _named(self, name: str, unit: str) -> Match | None:
        if _key(name) in self._names:
            return self._names[_key(name)]
        return next(self._name_with_symbol(name), None) or self._by_symbol(_symbol(name), unit)

    def _name_with_symbol(self, name: str) -> Iterator[Match]:
        pieces = name.split()
        for rest, symbol in ((pieces[:-1], pieces[-1:]), (pieces[1:], pieces[:1])):
            if found := self._names.get(_key(" ".join(rest))):
                own = found.spec.symbols + found.spec.hints
                if _symbol(symbol[0]).casefold() in map(str.casefold, own):
                    yield found._replace(rank=max(found.rank, 1))

    def _by_symbol(self, symbol: str, unit: str) -> Match | None:
        """One letter can be two things: C in kN is a rating, and C in mm a width."""
        found = [
            Match(spec, _SYMBOL_RANK + (own != symbol))
            for own, spec in self._symbols
            if own.casefold() == symbol.casefold()
        ]
        return min(found, key=lambda m: (not _suits(unit, m.spec), m.rank), default=None)


def is_symbol_rank(rank: int) -> bool:
    return rank >= _SYMBOL_RANK
