"""What a user says about their tables, and the words in which messages ask for it."""

import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from typing import Any, Literal, NamedTuple, TypeVar, get_args

from recommender.files.columns import Column, ColumnSpec
from recommender.model.inputs.fields import Signs
from recommender.model.messages.choices import parse_choice
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import Message, joined, say, without
from recommender.model.messages.ways_out import ColumnMeanings, Option
from recommender.model.quantities.dates import parse_date

Cases = Literal["separate", "components", "added"]
LoadColumnNames = str | Iterable[str] | None
_Read = TypeVar("_Read")
_TWICE = re.compile(r"2 ?[x×·]? ?(?:α|a\b|alpha)|total", re.IGNORECASE)
SKIP_BAD_ROWS = Option("skip_bad_rows")


class Hints(NamedTuple):
    """`columns` maps a file's own headers to known ones. `by_words` allows looser matches."""

    columns: Mapping[str, str] = {}
    skip_bad_rows: bool = False
    by_words: bool = True
    cases: Cases | None = None
    signs: Signs | None = None
    load_columns: tuple[str, ...] = ()  # each a header, or several with commas between them
    as_of: date | None = None  # the day on which prices must hold, if not today
    extra: tuple[str, ...] = ()  # the headers of a catalogue's columns that results repeat
    constants: Mapping[str, float] = {}  # by column, for a catalogue's rows that give no figure


NO_HINTS = Hints()


def hints_of(
    columns: Mapping[str, str] | None, skip_bad_rows: bool = False, as_of: date | str | None = None
) -> Hints:
    pairs = columns.items() if isinstance(columns, Mapping) else [(columns or "", "")]
    if columns and not all(isinstance(a, str) and isinstance(b, str) and b for a, b in pairs):
        message = 'must map each header to a column, as in {"Tragkraft": "static_rating (kN)"}.'
        raise InputError(message, field="columns", code="unreadable_value")
    try:
        day = None if as_of is None else parse_date(as_of)
    except InputError as error:
        raise error.of_field("as_of") from None
    return Hints(dict(columns or {}), bool(skip_bad_rows), as_of=day)


def with_load_choices(
    hints: Hints, cases: str | None, signs: str | None, load_columns: LoadColumnNames = None
) -> Hints:
    """With what the user says of a table of load cases."""
    said: dict[str, Any] = {}
    for field, value, choices in (("cases", cases, Cases), ("signs", signs, Signs)):
        try:
            said[field] = None if value is None else parse_choice(value, get_args(choices))
        except InputError as error:
            raise error.of_field(field) from None
    is_a_list = isinstance(load_columns, Iterable) and not isinstance(load_columns, str)
    names: list[Any] = list(load_columns or ()) if is_a_list else [load_columns or ""]
    if not all(isinstance(name, str) for name in names):
        message = 'must list headers, as in ["Bump", "Brake"].'
        raise InputError(message, field="load_columns", code="unreadable_value")
    return hints._replace(**said, load_columns=tuple(name for name in names if name.strip()))


def read_column_as(header: str, meaning: str, unit: str = "") -> Message:
    """The advice that settles a header. It starts with a verb."""
    return Message(ColumnMeanings(((header, f"{meaning} ({unit})" if unit else meaning),)))


def how_to_settle(column: Column) -> Message:
    """A question on a header that is not understood."""

    def advice_for(spec: ColumnSpec) -> Message:
        unit = column.unit_seen or ("UNIT" if spec.unit in ("N", "mm", "g") else "")
        is_total = spec.each_side and _TWICE.search(column.header)
        meaning = f"{spec.name} total" if is_total else spec.name
        return read_column_as(column.header, meaning, unit if spec.unit else "")

    if not column.guesses:
        advice = read_column_as(column.header, "NAME", column.unit_seen)
        return say("To use it, name its column: {advice}.", advice=advice)
    return say(
        "Did you mean {names}? Then {advice}.",
        names=" or ".join(spec.name for spec in column.guesses),
        advice=joined(" or ", map(advice_for, column.guesses)),
    )


def strictly_if_need_be(read: Callable[[Hints], _Read], hints: Hints) -> tuple[_Read, list[Notice]]:
    """Reads with loose matching of headers, and if that fails, with exact names only. The first
    try's faults then come back as warnings."""
    try:
        return read(hints), []
    except InputError as error:
        try:
            found = read(hints._replace(by_words=False))
        except InputError:
            raise error from None
        unused = " Until then, only columns with exact names are used."
        faults = (without(one.text, SKIP_BAD_ROWS.name, "template") for one in error.problems)
        return found, [warning("loose_headers_unused", fault + unused) for fault in faults]


def parse_pairs(texts: Iterable[str], field: str, example: str) -> dict[str, str]:
    """Flags such as `USD=0.92`. A header may hold an equals sign, so the last one counts."""
    pairs: dict[str, str] = {}
    for text in texts:
        name, sign, value = (piece.strip() for piece in text.rpartition("="))
        if not (name and sign and value):
            raise InputError(
                f'{quoted(text)} is not like "{example}". Write it so.',
                field=field,
                code="unreadable_value",
            )
        if pairs.setdefault(name, value) != value:
            raise InputError(
                f"{quoted(name)} is given twice. Keep one.", field=field, code="duplicate"
            )
    return pairs
