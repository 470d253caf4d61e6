"""What is known of the part that a code names: from a table, or from the code's pattern."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from recommender.catalog.arrays import matching
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.order_codes import loose_key
from recommender.catalog.codes.patterns import PatternMatch, Patterns
from recommender.catalog.descriptions import Description, read_description
from recommender.catalog.manifest import Cells
from recommender.catalog.reserved_names import reserved_names
from recommender.model.inputs.fields import MATING
from recommender.model.kinds import BUILT_IN_KINDS, FORK, SHANK, Kinds
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, info, warning

INTERFACE = (*MATING, "series")
SIZES = ("ring_width", "centre_height", "head_diameter", "housing_width")
NOMINAL_BORE = "nominal_bore [mm]"  # the catalogue's key for that column
AS_ITSELF = "code "  # starts the name under which a code that is in no table is priced
FEATURES = ("maintenance_free", "stainless", "sealed")
_STANDARD_SERIES = ("K", "E")
_LARGEST_AGREED_K = 30  # mm, above which makers differ on the centre height
# A word before a code is taken for an unknown maker, unless it could say something of the part.
_SAYS_SOMETHING = re.compile(
    r"\S*\d|.{,2}$|l/?h|r/?h|left|right|link|recht|fin|fein|un[fc]|inch|zoll|metri|male|female"
    r"|innen|aussen|außen|not|non",
    re.IGNORECASE,
)


class Meaning(NamedTuple):
    """One thing that a code could be. `match` is None for a part in a table."""

    cells: Cells
    match: PatternMatch | None = None
    row: int | None = None


class Identity(NamedTuple):
    """`rivals` are other makers' meanings of a code that a table has."""

    meanings: list[Meaning]
    rivals: list[Meaning]
    notices: list[Notice]

    @property
    def row(self) -> int | None:
        return self.meanings[0].row if len(self.meanings) == 1 else None

    @property
    def is_decoded(self) -> bool:
        return any(meaning.match for meaning in self.meanings)

    @property
    def agreed(self) -> Cells:
        """What all of its meanings say alike."""
        first, *others = [meaning.cells for meaning in self.meanings] or [{}]
        return {name: v for name, v in first.items() if all(o.get(name) == v for o in others)}


def identify(code: str, catalog: Catalog, patterns: Patterns) -> Identity:
    """What a code could mean. An unknown code has no meanings, and notices that say why."""
    rows = catalog.codes.rows(code)
    if catalog.codes.newest.issuperset(rows) and patterns.is_users(loose_key(code)):
        rows = []
    if any(row in catalog.accessories for row in rows):
        raise InputError(
            f"{code} is an accessory. Name the part that it goes with.",
            field="part",
            code="unknown_part",
        )
    if rows:
        own = [Meaning(cells_of(catalog, row), row=row) for row in rows]
        is_bare = loose_key(code) == loose_key(catalog.names[rows[0]])
        others = _meanings(patterns.matches(loose_key(code)) if is_bare else [], catalog)
        rivals = [other for other in others if all(_clash(one, other) for one in own)]
        return Identity(own, rivals, [])
    matches, notices = next(_readings(code, catalog, patterns), ([], []))
    if refusals := [f"{quoted(code)} {m.entry.refusal}" for m in matches if m.entry.refusal]:
        return Identity([], [], [warning("code_refused", refusals[0])])
    return Identity(_meanings(matches, catalog), [], notices)


def is_code(text: str, catalog: Catalog, patterns: Patterns) -> bool:
    """Whether a table or a pattern has it, with no word left unexplained."""
    if catalog.codes.rows(text):
        return True
    matches, guesses = next(_readings(text, catalog, patterns), ([], []))
    return bool(matches) and not guesses


def description_of(text: str, catalog: Catalog, patterns: Patterns) -> Description:
    """The newest codes and kinds' names, such as AS 10 and clevis, are also plain words.

    So neither counts beside an older code, and such a code counts only if it is of the kind named.
    """
    is_any_code = partial(is_code, catalog=catalog, patterns=patterns)

    def is_older_code(run: str) -> bool:
        return catalog.codes.newest.isdisjoint(catalog.codes.rows(run)) and is_any_code(run)

    def is_of_kind(code: str, kind: str | None) -> bool:
        rows = catalog.codes.rows(code)
        if any(row in catalog.accessories for row in rows):
            return False
        return kind in (None, identify(code, catalog, patterns).agreed.get("kind"))

    first_kinds = Kinds({name: catalog.kinds[name] for name in reserved_names("kinds")})
    plainly = read_description(text, is_older_code, first_kinds)
    if plainly.code:
        return plainly
    found = read_description(text, is_any_code, catalog.kinds)
    if found.code and is_of_kind(found.code, found.stated.get("kind")):
        return found
    found = read_description(text, is_older_code, catalog.kinds)
    return plainly if found.code else _with_the_standard_pin(found, catalog)


def _with_the_standard_pin(words: Description, catalog: Catalog) -> Description:
    """A large fork's pin is not as thick as its thread."""
    if not (words.likely_pin and catalog.kinds.has(words.stated["kind"], FORK)):
        return words
    alike = matching(catalog.columns, {name: words.stated[name] for name in ("kind", "thread")})
    pins = set(catalog.columns["bore"][alike].tolist()) or {words.likely_pin}
    return words._replace(likely_pin=pins.pop() if len(pins) == 1 else None)


def unrated_key(code: str, patterns: Patterns) -> str:
    """What a code that is in no table is priced under, with or without a maker's name before it."""
    rest = loose_key(code.strip().partition(" ")[2])
    is_whole = patterns.matches(loose_key(code)) or not patterns.matches(rest)
    return AS_ITSELF + (loose_key(code) if is_whole else rest)


def cells_of(catalog: Catalog, row: int) -> Cells:
    cells = {name: catalog.cell(name, row) for name in (*INTERFACE, *SIZES, *FEATURES)}
    width = catalog.kinds.width_of(cells["kind"])
    cells |= {
        width: catalog.cell_named(width, row),
        "bore": catalog.cell(NOMINAL_BORE, row) or cells["bore"],
        "ring_width": catalog.cell("overall_width", row) or cells["ring_width"],
        "hand": cells["hand"] if catalog.kinds.has(cells["kind"], SHANK) else None,
    }
    return {name: value for name, value in cells.items() if value is not None}


def _readings(
    code: str, catalog: Catalog, patterns: Patterns
) -> Iterator[tuple[list[PatternMatch], list[Notice]]]:
    """The whole text as a code, then less a maker's name, then less an unknown first word."""
    key = loose_key(code)
    if found := patterns.matches(key):
        yield found, []
    named = list(catalog.codes.with_maker(key))
    for name, maker in patterns.maker_names().items():
        named += [
            (maker, rest) for rest in {key.removeprefix(name), key.removesuffix(name)} - {key}
        ]
    for maker, rest in named:
        if found := patterns.matches(rest, maker):
            yield found, []
    word, _, rest = code.strip().partition(" ")
    is_known = loose_key(word) in patterns.maker_names() or catalog.codes.maker_called(word)
    if not (is_known or _SAYS_SOMETHING.match(word)) and (
        found := patterns.matches(loose_key(rest))
    ):
        yield found, [info("maker_guessed", f"{quoted(word)} is taken as the maker's name.")]


def _meanings(matches: Sequence[PatternMatch], catalog: Catalog) -> list[Meaning]:
    """Matches that give one interface and one set of sizes are one meaning."""
    found: dict[tuple[Any, ...], Meaning] = {}
    for match in (match for match in matches if not match.entry.refusal):
        if "centre_height" not in match.cells and any(
            "centre_height" in other.cells and match.cells.items() <= other.cells.items()
            for other in matches
        ):
            continue  # another pattern says the same, and more

        cells = _usual_sizes(match, catalog) | match.cells
        first = found.setdefault(tuple(map(cells.get, INTERFACE + SIZES)), Meaning(cells, match))
        for name in (name for name in FEATURES if first.cells.get(name) != cells.get(name)):
            first.cells.pop(name, None)
    return list(found.values())


def _usual_sizes(match: PatternMatch, catalog: Catalog) -> Cells:
    """The sizes that its series, or the family that it is like, has at this bore."""
    cells, is_bearing = match.cells, catalog.kinds.lacks(match.cells.get("kind"), SHANK)
    shared = ("kind", "bore") if is_bearing else ("kind", "bore", "gender")
    where = {name: cells.get(name) for name in shared}
    if match.entry.like:
        where["family"] = match.entry.like
    elif cells.get("series") in _STANDARD_SERIES and not is_bearing:
        where |= {"series": cells["series"], "seal_option": 0.0}
    else:
        return {}
    rows = np.flatnonzero(matching(catalog.columns, where)).tolist()
    names = ("ring_width", "housing_width", "head_diameter") if is_bearing else SIZES[:2]
    # Each maker has one say, however many options it offers.
    sizes = {(catalog.cell("maker", r), *(catalog.cell(name, r) for name in names)) for r in rows}
    usual = Counter(one[1:] for one in sorted(sizes, key=str) if None not in one).most_common(1)
    found = dict(zip(names, usual[0][0], strict=True)) if usual else {}
    if cells.get("series") == "K" and cells.get("bore", 0) > _LARGEST_AGREED_K:
        found.pop("centre_height", None)
    return found


def _clash(one: Meaning, other: Meaning) -> bool:
    def differs(name: str) -> bool:
        a, b = one.cells.get(name), other.cells.get(name)
        if a is None or b is None:
            return False
        return bool(abs(a - b) > 0.1 if isinstance(a, float) else a != b)

    is_housed = BUILT_IN_KINDS.lacks(one.cells["kind"], SHANK)
    compared = (*MATING, "ring_width", "head_diameter") if is_housed else MATING
    return any(map(differs, compared))
