"""Dates and lead times, as people write them."""

import math
import re
from datetime import date, datetime

from recommender.model.messages.errors import InputError, quoted

_MONTHS = (
    "jan",
    "feb",
    "m[aä]r",
    "apr",
    "ma[iy]",
    "jun",
    "jul",
    "aug",
    "sep",
    "o[ck]t",
    "nov",
    "de[cz]",
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]\d\d?:.*)?")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})(?: \d\d?:.*)?")
_IN_WORDS = re.compile(
    r"(?:(\d\d?)[-. ]+([^\W\d]+)|([^\W\d]+)\.? (\d\d?))[-., ]+(\d\d|\d{4})", re.IGNORECASE
)
_DAYS_IN = {
    r"(?:working|business|work) ?days?|(?:arbeits|werk)tag(?:en?)?|at|wd|bd": 7 / 5,
    r"(?:calendar )?days?|d|(?:kalender)?tag(?:en?)?": 1,
    r"weeks?|wks?|w|wochen?|wo": 7,
    r"months?|mo|monat(?:en?)?": 31,
    r"hours?|hrs?|h|stunden?|std": 1 / 24,
}
_AT_ONCE = re.compile(
    r"(?:in |ex[- ]|from )?stock|(?:ab|auf) lager|lagernd|sofort(?: lieferbar)?"
    r"|same day|immediate(?:ly)?"
)
_A_SPAN = re.compile(
    r"(?:ca\.?|about|approx\.?|~)? ?(?:[\d.,]+ ?(?:-|–|to|bis) ?)?"
    r"(\d{1,4}(?:[.,]\d)?) ?(.*?)\.?(?: aro)?"
)


def dates_meant(text: str) -> list[date]:
    """Each day that the text could mean, with the day before the month first."""
    text = text.strip()
    readings: list[tuple[str | int, ...]] = []
    if said := _YEAR_FIRST.fullmatch(text):
        readings = [said.groups()]
    elif said := _YEAR_LAST.fullmatch(text):
        first, mark, second, year = said.groups()
        readings = [(year, second, first)]
        if mark != ".":  # which nobody writes with the month first
            readings.append((year, first, second))
    elif said := _IN_WORDS.fullmatch(text):
        word = (said[2] or said[3]).casefold()
        months = (number for number, name in enumerate(_MONTHS, 1) if re.match(name, word))
        readings = [(said[5], month, said[1] or said[4]) for month in months]
    days = (_day(*map(int, reading)) for reading in readings)
    return list(dict.fromkeys(filter(None, days)))


def _day(year: int, month: int, day: int) -> date | None:
    try:
        return date(year + 2000 if year < 100 else year, month, day)
    except ValueError:
        return None


def parse_date(value: object) -> date:
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    meant = dates_meant(value) if isinstance(value, str) else []
    if len(meant) != 1:
        message = f"{quoted(value)} is not one date. Write it like 2026-03-31."
        raise InputError(message, code="unreadable_value")
    return meant[0]


def days_in(text: str, unit: str = "") -> int | None:
    """A lead time in calendar days, and the longer of a range. `unit` is that of a bare number."""
    text = " ".join(text.casefold().split())
    if _AT_ONCE.fullmatch(text):
        return 0
    said = _A_SPAN.fullmatch(text)
    if said is None:
        return None
    each = days_in_a(said[2] or unit or "day")
    return None if each is None else math.ceil(round(float(said[1].replace(",", ".")) * each, 6))


def days_in_a(unit: str) -> float | None:
    found = (days for words, days in _DAYS_IN.items() if re.fullmatch(words, unit.casefold()))
    return next(found, None)


def parse_lead_time(value: object) -> int | date:
    """Days, or the date by which the parts must be there."""
    if isinstance(value, date) or (isinstance(value, str) and dates_meant(value)):
        return parse_date(value)
    text = f"{value:g}" if isinstance(value, float) else str(value)
    days = None if isinstance(value, bool) else days_in(text)
    if days is None:
        message = f'{quoted(value)} is no lead time. Write it like 10, "3 weeks" or 2026-03-31.'
        raise InputError(message, code="unreadable_value")
    return days
