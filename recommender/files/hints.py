"""What a user says about their tables, and the words in which messages ask for it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from recommender.files.columns import Column, ColumnSpec
from recommender.model.errors import InputError, quoted

_Read = TypeVar("_Read")
_MOST_ALIKE = 2
_PARTICULARS = re.compile(r'"[^"]*"|\d[\d,.]*')
_TWICE = re.compile(r"2 ?[x×·]? ?(?:α|a\b|alpha)|total", re.IGNORECASE)
SKIP_BAD_ROWS = "To go on without such rows, add --skip-bad-rows."


class Hints(NamedTuple):
    """`columns` maps a file's own headers to known ones. `by_words` allows looser matches."""

    columns: Mapping[str, str] = {}
    skip_bad_rows: bool = False
    by_words: bool = True


NO_HINTS = Hints()


def hints_of(columns: Mapping[str, str] | None, skip_bad_rows: bool = False) -> Hints:
    pairs = columns.items() if isinstance(columns, Mapping) else [(columns or "", "")]
    if columns and not all(isinstance(a, str) and isinstance(b, str) and b for a, b in pairs):
        message = 'must map each header to a column, as in {"Tragkraft": "static_rating (kN)"}.'
        raise InputError(message, field="columns")
    return Hints(dict(columns or {}), bool(skip_bad_rows))


def column_flag(header: str, meaning: str, unit: str = "") -> str:
    """The flag that settles a header, quoted so that it can be pasted into a shell."""
    text = f"{header}={meaning}{f' ({unit})' * bool(unit)}"
    text = "".join(c if c.isprintable() else " " for c in text)
    if set(text) & set('"$`\\!'):
        return "--column '" + text.replace("'", "'\\''") + "'"
    return f'--column "{text}"'


def how_to_settle(column: Column) -> str:
    """A question on a header that is not understood."""

    def flag(spec: ColumnSpec) -> str:
        unit = column.unit_seen or ("UNIT" if spec.unit in ("N", "mm", "g") else "")
        is_total = spec.each_side and _TWICE.search(column.header)
        return column_flag(
            column.header, spec.name + " total" * bool(is_total), unit if spec.unit else ""
        )

    if not column.guesses:
        named = column_flag(column.header, "NAME", column.unit_seen)
        return f"To use it, name its column, as in {named}."
    names = " or ".join(spec.name for spec in column.guesses)
    return f"Did you mean {names}? Then add {' or '.join(map(flag, column.guesses))}."


def strictly_if_need_be(read: Callable[[Hints], _Read], hints: Hints) -> tuple[_Read, list[str]]:
    """A header that is only matched by its words never makes a file fail: it goes unused, and
    the faults come back as warnings."""
    try:
        return read(hints), []
    except InputError as error:
        try:
            found = read(hints._replace(by_words=False))
        except InputError:
            raise error from None
        unused = "Until then, only columns with exact names are used."
        return found, [f"{p} {unused}".replace(f" {SKIP_BAD_ROWS}", "") for p in error.problems]


def folded_warnings(warnings: Iterable[str]) -> list[str]:
    """The first few of each kind, and a count of the rest."""
    kinds = [(warning, _PARTICULARS.sub("", warning)) for warning in warnings]
    total, seen, kept = Counter(kind for _, kind in kinds), Counter[str](), []
    for warning, kind in kinds:
        seen[kind] += 1
        more = total[kind] - _MOST_ALIKE
        if seen[kind] < _MOST_ALIKE or more <= 1:
            kept.append(warning)
        elif seen[kind] == _MOST_ALIKE:
            kept.append(f"{warning} There are {more:,} more like this.")
    return kept


def parse_pairs(texts: Iterable[str], field: str, example: str) -> dict[str, str]:
    """Flags such as `USD=0.92`. A header may hold an equals sign, so the last one counts."""
    pairs: dict[str, str] = {}
    for text in texts:
        name, sign, value = (piece.strip() for piece in text.rpartition("="))
        if not (name and sign and value):
            raise InputError(f'{quoted(text)} is not like "{example}". Write it so.', field=field)
        if pairs.setdefault(name, value) != value:
            raise InputError(f"{quoted(name)} is given twice. Keep one.", field=field)
    return pairs
