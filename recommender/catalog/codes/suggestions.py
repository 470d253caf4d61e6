"""What to suggest for an order code that doesn't exist."""

import re
from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from typing import Any

from recommender.catalog.codes.order_codes import OrderCodes, loose_key

_MOST_COMPARED = 20_000
_LONGEST = 60


def suggestion(
    written: str,
    codes: OrderCodes,
    label: Callable[[int], str],
    cell: Callable[[str, int], Any],
    option_codes: Sequence[str],
) -> str:
    """Never another size, which would be taken for the part that was meant."""
    rows_of, key = codes.by_loose_key, loose_key(written)[:_LONGEST]
    key = next((code for _, code in codes.with_maker(key)), key)
    if key in rows_of:
        row = rows_of[key][0]
        return f"{cell('part', row)} is by {cell('maker', row)}."
    alike = [k for k in rows_of if abs(len(k) - len(key)) <= 2 and k[:1] == key[:1]]
    alike = [k for k in alike[:_MOST_COMPARED] if _figures(k) == _figures(key)]
    shuffled = [k for k in alike if sorted(k) == sorted(key)]
    options = [] if shuffled else list(_without_an_option(key, option_codes))
    for rest, option in options:
        if rest in rows_of:
            name = label(rows_of[rest][0])
            has_it = cell(option.casefold(), rows_of[rest][0]) == 1
            why = f"meets {option} as it is" if has_it else f"has no {option} option"
            return f"{name} {why}. Did you mean {name}?"
    if close := get_close_matches(key, shuffled or alike, n=1, cutoff=0.6 if shuffled else 0.8):
        return f"Did you mean {label(rows_of[close[0]][0])}?"
    return ""


def _figures(key: str) -> list[str]:
    return re.findall(r"\d", key)


def _without_an_option(key: str, option_codes: Sequence[str]) -> Iterator[tuple[str, str]]:
    for option in sorted(option_codes, key=len, reverse=True):
        for found in re.finditer(re.escape(loose_key(option)), key):
            yield key[: found.start()] + key[found.end() :], option
