"""Recognising a header: its name in English or German or as a maker's symbol, and its unit."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from recommender.files.columns import Column, ColumnSpec
from recommender.files.header_words import HeaderWords, spelled_out, words_of
from recommender.files.hints import Hints
from recommender.model.quantities.money import currency_named
from recommender.model.quantities.units import converts, dimension_of, is_said_for

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_FOOTNOTE_MARK = re.compile(r"[*†‡]+|[¹²³⁴]⁾|(?<![(\w])\d\)$|[:?]$")
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*[,/]\s*|[\s_]+|(?=[°\"€$£])", re.IGNORECASE)
_EACH_SIDE = re.compile(r"±|\+/?-|(?:each|per) side", re.IGNORECASE)
_HALF = re.compile(r"half|halb|amplitude", re.IGNORECASE)
_TOTAL = re.compile(r"(?<![a-z])(?:total|gesamt|full|included)(?![a-z])", re.IGNORECASE)
_FILLER = re.compile(
    r"\b(?:approx|ca|each|ea|nominal|nom)\b\.?|[≈~]"
    r"|(?<=\()(?:after discount|net+o?|(?:ex|excl)\.? (?:vat|tax))(?=\))",
    re.IGNORECASE,
)
_TOLERANCE = re.compile(r"(?<= )(?:[-+±] ?\d*[.,]\d+|UN[FC][- ]?[123][AB]|H7|6[gH])(?= |$)")
# With one of these words, a header that holds a column's name is something else.
_ANOTHER_THING = re.compile(
    r"axial|thrust|buckl|proof|short.term|kurzzeit|(?:per|pro|je) ?\d", re.I
)
_LONGEST = 120
_SYMBOL_RANK, _WORDS_RANK = 1000, 2000
_PREFIX = re.compile(r"^\w{1,12}: ?(?=\S)")


class HeaderMatch(NamedTuple):
    """A lower `rank` is a surer match."""

    spec: ColumnSpec
    rank: int
    unit: str = ""


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    spelled = re.sub(r"\bdia(?:m|meter)?\b", "diameter", spelled_out(name))
    return re.sub(r"[^\w±]|_", "", spelled)


def _symbol(name: str) -> str:
    return re.sub(r"[\W_ø]", "", unicodedata.normalize("NFKC", name).replace("Ø", ""))


def says_each_side(header: str) -> bool:
    return bool(_EACH_SIDE.search(header))


def is_unit(text: str) -> bool:
    return dimension_of(text) is not None or currency_named(text) is not None


def without_brackets(unit: str) -> str:
    """`[kN]` or `in kN` as `kN`."""
    return unit.strip("()[]± ").removeprefix("in ")


def _suits(unit: str, spec: ColumnSpec) -> bool:
    if spec.type == "money":
        return currency_named(unit) is not None
    return converts(unit, "pcs" if spec.type == "count" else spec.unit)


def _seems_a_unit(text: str) -> bool:
    return is_unit(text) or is_said_for(text, "h") or text.casefold() in ("cycles", "tons", "ton")


def less_its_unit(text: str) -> tuple[str, str]:
    """`"Load_case_2 [kN]"` as `("Load_case_2", "kN")`."""
    for inner in _BRACKETS.finditer(text):
        if _seems_a_unit(unit := without_brackets(inner[1].strip())):
            return f"{text[: inner.start()]} {text[inner.end() :]}", unit
    for gap in _BEFORE_UNIT.finditer(text):
        unit = text[gap.end() :]
        # A lone letter is more often a label, as in "Case C", than a unit.
        if gap.start() and _seems_a_unit(unit) and (len(unit) > 1 or unit in 'Nng°"€$£'):
            return text[: gap.start()], unit
    return ("", text) if currency_named(text) and len(text) > 2 else (text, "")


class Headers:
    """Reads headers as the given columns. `renamed` maps a file's own headers to known ones."""

    def __init__(
        self, specs: Sequence[ColumnSpec], renamed: Mapping[str, str] = {}, by_words: bool = False
    ) -> None:
        self.specs = specs
        self._by_words = by_words
        self._named_loads: set[str] = set()
        self._under: dict[object, Headers] = {}
        self._renamed = {" ".join(old.casefold().split()): new for old, new in renamed.items()}
        self._names: dict[str, HeaderMatch] = {}
        for spec in specs:
            for rank, alias in enumerate(spec.aliases, 1):
                self._names[_key(alias)] = HeaderMatch(spec, rank)
        self._names |= {_key(spec.name): HeaderMatch(spec, 0) for spec in specs}
        self._match = cache(self._match_anew)  # tables of one catalogue repeat their headers
        self._symbols = [(symbol, spec) for spec in specs for symbol in spec.symbols]

    def under(self, hints: Hints) -> "Headers":
        if (key := (hints.by_words, hints.load_columns, *hints.columns.items())) not in self._under:
            renamed = self._renamed | dict(hints.columns)
            self._under[key] = Headers(self.specs, renamed, hints.by_words)
            names = re.split("[,;]", ",".join(hints.load_columns))
            self._under[key]._named_loads = set(map(_key, names)) - {""}
        return self._under[key]

    def is_a_named_load(self, header: str) -> bool:
        """Whether the user has named it as a force, with its unit or without."""
        if not self._named_loads:
            return False
        return not self._named_loads.isdisjoint(map(_key, (header, less_its_unit(header)[0])))

    def is_renamed(self, header: str) -> bool:
        return header in self._renamed

    @cached_property
    def _vocabulary(self) -> HeaderWords:
        return HeaderWords(self.specs)

    def guess(self, column: Column) -> None:
        """Notes what a header that is not understood might mean."""
        text = self._renamed.get(column.header.casefold(), column.header)[:_LONGEST]
        name, unit = less_its_unit(text)
        column.unit_seen = column.unit or unit
        found, column.is_near_a_name = self._vocabulary.guesses(words_of(name))
        fitting = (
            s for s in found if not column.unit_seen or is_said_for(column.unit_seen, s.unit)
        )
        column.guesses = tuple(fitting if dimension_of(column.unit_seen) else found)[:3]
        if not column.guesses and converts(column.unit_seen, "°"):  # few columns are angles
            column.guesses = tuple(s for s in self.specs if s.unit == "°")[:3]
        if _ANOTHER_THING.search(name) and not column.is_near_a_name:
            column.guesses = ()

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
        if match is None and self._by_words:
            match = self._by_its_words(text, unit_below, column)
        if match is None:
            return column, 0
        is_swing, both_names = match.spec.name == "swing_angle", f"{header} {text}"
        column.is_each_side = (is_swing or match.spec.may_reverse) and says_each_side(both_names)
        column.is_each_side |= is_swing and bool(_HALF.search(both_names))
        own_unit = less_its_unit(header)[1] if header.casefold() in self._renamed else ""
        if (
            own_unit
            and not match.unit
            and (_suits(own_unit, match.spec) or is_said_for(own_unit, match.spec.unit))
        ):
            match = match._replace(unit=own_unit)  # a new name leaves the header's unit as it is
        column.spec, column.unit, column.by_own_name = match.spec, match.unit, match.rank == 0
        column.guesses = tuple(s for own, s in self._symbols if own == text and s != match.spec)
        return column, match.rank

    def _by_its_words(self, text: str, unit_below: str, column: Column) -> HeaderMatch | None:
        bare = _PREFIX.sub("", text)
        # A prefix such as "STD:" says nothing, unlike "Axial:".
        if bare != text and text[:2].isupper() and (found := self._match(bare, unit_below)):
            return found._replace(rank=_WORDS_RANK + found.rank)
        name, unit = less_its_unit(_TOLERANCE.sub("", text))
        words = words_of(name) | ({"price"} if currency_named(unit) else set())
        found_specs = self._vocabulary.meanings(words)
        if currency_named(unit) and len(found_specs) > 1:
            found_specs = [spec for spec in found_specs if spec.type == "money"]
        plain = words_of(_TOTAL.sub(" ", _EACH_SIDE.sub(" ", name)))
        angles = [s for s in self._vocabulary.meanings(plain) if s.unit == "°"]
        if len(specs := angles or found_specs) != 1:
            return None
        (spec,), said = specs, unit or unit_below
        is_cycles = spec.name == "life" and said.casefold() == "cycles"
        is_text = spec.type in ("text", "thread")
        if said and not (
            is_cycles or is_text or _suits(said, spec) or is_said_for(said, spec.unit)
        ):
            return None
        column.halved = spec.each_side and bool(_TOTAL.search(text))
        return HeaderMatch(spec, _WORDS_RANK, unit)

    def _match_anew(self, text: str, unit_below: str) -> HeaderMatch | None:
        text = _FILLER.sub(" ", _TOLERANCE.sub("", text))
        bracketed = [inner.strip(" ,") for inner in _BRACKETS.findall(text) if inner.strip(" ,")]
        units = [re.sub(r"^(?:in\s+|± ?(?=\w))", "", inner) for inner in bracketed]
        name = " ".join(_BRACKETS.sub(" ", text).split()).strip(" ,")
        # Brackets may hold part of the name, as in "Load (axial) [kN]".
        wording = [inner for inner in units if not is_unit(inner)]
        if wording:
            unit = next((inner for inner in units if is_unit(inner)), "")
            for longer in (" ".join([name, *wording]), " ".join([*wording, name])):
                if found := self._named(longer, unit or unit_below):
                    return found._replace(unit=unit)
        if found := self._named(name, units[-1] if units else unit_below):
            own = {symbol.casefold() for symbol in found.spec.symbols + found.spec.hints}
            left = [u for u in units if _suits(u, found.spec) or _symbol(u).casefold() not in own]
            # Whatever else is in brackets is taken as the unit, so an unknown one is refused.
            return found._replace(unit=" ".join(left))
        if units:
            return None
        for gap in _BEFORE_UNIT.finditer(name):
            unit = name[gap.end() :]
            found = self._named(name[: gap.start()], unit)
            if found and unit and _suits(unit, found.spec):
                return found._replace(unit=unit)
        return None

    def _named(self, name: str, unit: str) -> HeaderMatch | None:
        if _key(name) in self._names:
            return self._names[_key(name)]
        return next(self._name_with_symbol(name), None) or self._by_symbol(_symbol(name), unit)

    def _name_with_symbol(self, name: str) -> Iterator[HeaderMatch]:
        pieces = name.split()
        for rest, symbol in ((pieces[:-1], pieces[-1:]), (pieces[1:], pieces[:1])):
            if found := self._names.get(_key(" ".join(rest))):
                own = found.spec.symbols + found.spec.hints
                if _symbol(symbol[0]).casefold() in map(str.casefold, own):
                    yield found._replace(rank=max(found.rank, 1))

    def _by_symbol(self, symbol: str, unit: str) -> HeaderMatch | None:
        """One letter can be two things: C in kN is a rating, and C in mm a width."""
        found = [
            HeaderMatch(spec, _SYMBOL_RANK + (own != symbol))
            for own, spec in self._symbols
            if own.casefold() == symbol.casefold()
        ]
        return min(found, key=lambda m: (not _suits(unit, m.spec), m.rank), default=None)


def is_loose_rank(rank: int) -> bool:
    """A match by a symbol or by words."""
    return rank >= _SYMBOL_RANK
