"""What a workbook's number format shows of a cell, beyond its digits."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from recommender.files.columns import Cell, Shown, Unreadable
from recommender.model.messages.errors import InputError, quoted

A_DATE = (
    "looks like a date, which a spreadsheet makes of 10-32 or 3/8."
    " Format the column as text, and type it again."
)
_DATE_IDS = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82))
BUILT_IN = {"9": "0%", "10": "0.00%"} | dict.fromkeys(map(str, _DATE_IDS), "d")
BUILT_IN |= dict.fromkeys(("5", "6", "7", "8", "42", "44"), '"$"#,##0.00') | {"46": "[h]:mm:ss"}

_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | (?P<padding>[_*].)
    | \[\$(?P<currency>[^]-]*)[^]]*\]
    | \[(?P<test>[<>]=?|<>|=)\s*(?P<bound>-?\d+\.?\d*)\]
    | (?P<digits>General|Standard|@
        | [.,]?[0\#?](?:[0\#?.,]|\\?[ '](?=[0\#?])|/[1-9]\d*|/(?=[0\#?])|E[-+])*)
    | (?P<date>\[[hms]+\]|AM/PM|A/P|[ymdhs])
    | (?P<colour>\[[^]]*\])
    | (?P<end>;) | (?P<plain>.)
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_TESTS = {
    "<": float.__lt__,
    "<=": float.__le__,
    ">": float.__gt__,
    ">=": float.__ge__,
    "=": float.__eq__,
    "<>": float.__ne__,
}
_DOLLARS = {
    f"[$$-{locale}]": code
    for locale, code in (
        *(("1009", "CAD"), ("C0C", "CAD"), ("C09", "AUD")),
        *(("1409", "NZD"), ("80A", "MXN"), ("1004", "SGD")),
    )
}
_LAST_DAY = 2_958_465
_SIGNS = " \xa0+-−()"


class _Section(NamedTuple):
    texts: list[str]  # before, between and after the runs of digits
    digits: list[str]
    test: tuple[str, float] | None
    is_date: bool
    is_percent: bool


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    return list(_parsed(code))


def _parsed(code: str) -> Iterator[_Section]:
    section = _Section([""], [], None, False, False)
    for token in _TOKEN.finditer(code):
        kind = token.lastgroup
        if kind == "end":
            yield section
            section = _Section([""], [], None, False, False)
        elif kind == "digits":
            section.digits.append(token[0])
            section.texts.append("")
        elif kind == "bound":
            section = section._replace(test=(token["test"], float(token["bound"])))
        elif kind == "date":
            section = section._replace(is_date=True)
        elif token[0] == "%":
            section = section._replace(is_percent=True)
        elif token[0].upper() in _DOLLARS:
            section.texts[-1] += _DOLLARS[token[0].upper()]
        elif kind not in ("padding", "colour", None):
            section.texts[-1] += token[kind or 0]
    yield section


def says_nothing(code: str) -> bool:
    """Whether every number and text shows as itself."""
    if any(section.test or section.is_date for section in _sections(code)):
        return False
    return all(shown(value, code) == value for value in (1234.5, -1234.5, 0.0, "text"))


def shown(value: float | str, code: str) -> Cell:
    """The value itself, or with the words that its format adds, or why it can't be read."""
    sections = _sections(code)
    if isinstance(value, str):
        texts = next((s.texts for s in sections if s.digits == ["@"]), ["", ""])
        return value.join(texts) if value.strip() else value
    section = _section_for(value, [s for s in sections if s.digits != ["@"]] or sections)
    if section.is_date:
        if not 0 <= value <= _LAST_DAY:
            raise InputError(
                "is formatted as a date or a time, and can't be one. Correct it.",
                code="unreadable_value",
            )
        if code.lower().startswith("[h"):  # a duration, which is stored in days
            return Shown(round(value * 24, 9), "", "h", f"{value * 24:.9g} h")
        return Unreadable(f"{value:.15g}", A_DATE)
    before, *middle, after = section.texts if section.digits else ("", "?", "")
    thousands = sum(len(run) - len(run.rstrip(",")) for run in section.digits)
    is_negated = value > 0 and not {"-", "−"}.isdisjoint(before.replace("+/-", "").strip()[-1:])
    before, after = before.replace("+/-", "±").strip(_SIGNS), after.strip(_SIGNS)
    after = after.lstrip(",.-– ") if re.match(r"[,.][-–]", section.texts[-1]) else after  # 12,-
    if "".join(middle).strip() or (thousands and not after) or is_negated:
        why = (
            f"has the number format {quoted(code)}, which shows something else. Set it to General."
        )
        return Unreadable(f"{value:.15g}", why, is_label=True)
    if section.is_percent:
        return Shown(value * 100, before, f"%{after}", f"{value:.15g}")
    if not before + after:
        return value
    value /= 1000**thousands
    return Shown(value, before, after, f"{value:.15g}".join(section.texts[:: len(middle) + 1]))


def _section_for(value: float, sections: list[_Section]) -> _Section:
    if any(section.test for section in sections):
        tests = ((s, s.test) for s in sections)
        fitting = (s for s, test in tests if not test or _TESTS[test[0]](value, test[1]))
        return next(fitting, sections[-1])
    position = 1 if value < 0 else 2 if value == 0 else 0
    own = sections[position] if position < len(sections) else sections[0]
    # Many formats show zero as a dash, or not at all.
    return own if own.digits or value else sections[0]
