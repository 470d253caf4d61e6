"""Matching order codes, and suggesting one for a code that doesn't exist."""

import re
from collections.abc import Callable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

_DASHES = str.maketrans("–—−‑", "----")
_MOST_COMPARED = 20_000
_LONGEST = 60


def part_key(designation: str) -> str:
    """Designations match whatever the case and spacing."""
    key = "".join(designation.casefold().split())
    return key if key.isascii() else key.translate(_DASHES)


def suggestion(
    written: str,
    row_of: Mapping[str, int],
    cell: Callable[[str, int], Any],
    option_codes: Mapping[str, str],
) -> str:
    """Never another size, which would be taken for the part that was meant."""
    key = part_key(written)[:_LONGEST]
    alike = [k for k in row_of if abs(len(k) - len(key)) <= 2 and k[:1] == key[:1]]
    alike = [k for k in alike[:_MOST_COMPARED] if _figures(k) == _figures(key)]
    shuffled = [k for k in alike if sorted(k) == sorted(key)]
    for rest, option in () if shuffled else _without_an_option(key, option_codes):
        if rest in row_of:
            name = cell("part", row_of[rest])
            has_it = cell(option.casefold(), row_of[rest]) == 1
            why = f"meets {option} as it is" if has_it else f"has no {option} option"
            return f"{name} {why}. Did you mean {name}?"
    if close := get_close_matches(key, shuffled or alike, n=1):
        return f"Did you mean {cell('part', row_of[close[0]])}?"
    return "`rodend parts` lists them."


def _figures(key: str) -> list[str]:
    return re.findall(r"\d", key)


def _without_an_option(key: str, option_codes: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for code in sorted(option_codes, key=len, reverse=True):
        for found in re.finditer(re.escape(code), key):
            yield key[: found.start()] + key[found.end() :], option_codes[code]
