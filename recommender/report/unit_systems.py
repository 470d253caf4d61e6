"""Showing a result in inches and pounds.

Results are metric, and their sentences come from many rule files. So the conversion is made once,
here, on the text that is about to be shown.
"""

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, Literal

from pydantic_core import to_jsonable_python

from recommender.model.errors import InputError
from recommender.model.units import scale_between
from recommender.model.words import parse_choice

System = Literal["metric", "inch"]

INCH_UNITS = {
    "N/mm²": "psi",
    "mm": "in",
    "kN": "lbf",
    "N": "lbf",
    "kg": "lb",
    "g": "lb",
    "°C": "°F",
}
_NUMBER = r"-?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-+]\d+)?"
_QUANTITY = (
    r"(?P<order>\b(?P<verb>[Ll]ower|[Kk]eep|[Ss]cale|[Rr]aise) \w+ to (?:a top of )?"
    r"|\b(?P<enough>a mass of ))?"
    rf"(?<![\w.,/])(?:(?P<low>{_NUMBER}) to )?(?P<number>{_NUMBER})"
    rf" (?P<unit>{'|'.join(INCH_UNITS)})(?![\w/·²³])"
)
_NAMES = {"part", "parts", "nearest", "alone", "alternatives", "name", "joint", "supplier"}
_NAMES |= {"maker", "makers", "family", "families", "file"}
_FIGURES = 4


class Units:
    """Metric, unless it is made with `inch`. Names in `result`, such as "Pin 8 mm", are kept."""

    def __init__(self, system: object = "metric", result: object = None) -> None:
        self.is_inch = parse_system(system) == "inch"
        names = set(_names_in(to_jsonable_python(result))) if self.is_inch else ()
        kept = sorted(filter(re.compile(_QUANTITY).search, names), key=len, reverse=True)
        self._quantities = re.compile("|".join([*map(re.escape, kept), _QUANTITY]))

    def unit(self, metric: str) -> str:
        return INCH_UNITS.get(metric, metric) if self.is_inch else metric

    def value(self, value: float, metric: str) -> float:
        factor, offset = scale_between(self.unit(metric), metric)
        return (value - offset) / factor

    def text(self, text: str) -> str:
        return self._quantities.sub(self._converted, text) if self.is_inch else text

    def _converted(self, found: re.Match[str]) -> str:
        if (unit := found["unit"]) is None:
            return found[0]
        if found["order"]:  # a repair still has to work as it is shown
            rises = bool(found["enough"]) or found["verb"].lower() == "raise"
            number = _rounded_towards(self.value(_read(found["number"]), unit), rises)
            return f"{found['order']}{number} {self.unit(unit)}"
        ends = (self._shortest(end, unit) for end in (found["low"], found["number"]) if end)
        return f"{' to '.join(ends)} {self.unit(unit)}"

    def _shortest(self, written: str, unit: str) -> str:
        """The roundest figure that the metric one could stand for, so 4003 N is 900 lbf."""
        number = Decimal(written.replace(",", ""))
        last_place = min(int(number.as_tuple().exponent), number.adjusted() - _FIGURES + 1)
        doubt = max(10.0**last_place, 0.1 if unit == "g" else 0) / 2 if number else 0
        value = self.value(float(number), unit)
        reach = abs(self.value(float(number) + doubt, unit) - value)
        tries = (float(f"{value:.{figures}g}") for figures in range(1, 13))
        return _plain(next((one for one in tries if abs(one - value) <= reach), value))


def parse_system(system: object) -> str:
    try:
        return parse_choice(system, ("metric", "inch"))
    except InputError as error:
        raise InputError(str(error), field="units") from None


def _read(number: str) -> float:
    return float(number.replace(",", ""))


def _rounded_towards(value: float, rises: bool) -> str:
    step = 10.0 ** (math.floor(math.log10(abs(value) or 1)) - _FIGURES + 1)
    return _plain((math.ceil if rises else math.floor)(round(value / step, 6)) * step)


def _plain(value: float) -> str:
    return f"{Decimal(f'{value + 0.0:.10g}'):f}"


def _names_in(data: Any, key: str = "") -> Iterator[str]:
    if isinstance(data, dict):
        for own_key, item in data.items():
            yield from _names_in(item, own_key)
    elif isinstance(data, list):
        for item in data:
            yield from _names_in(item, key)
    elif isinstance(data, str) and key in _NAMES:
        yield data


METRIC = Units()
