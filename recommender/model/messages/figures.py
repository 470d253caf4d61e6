"""A number with its unit, and how it is written in metric and in inch units."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

UnitSystem = Literal["metric", "inch"]

POUND_FORCE = 4.4482216152605  # N
POUND = 453.59237  # g
INCH = 25.4  # mm

_FIGURES, _AS_GIVEN = 4, 6
BOLT = "mm-bolt"  # the unit of a bolt's diameter, which is never converted
_SAME_BOLT = 0.011  # mm
_DECADE = 100_000  # hours, roughly


class InchScale(NamedTuple):
    """A metric figure is one in this unit, times the factor, plus the offset."""

    unit: str
    factor: float
    offset: float = 0.0


INCH_UNITS = {
    "N/mm²": InchScale("psi", POUND_FORCE / INCH**2),
    "mm": InchScale("in", INCH),
    "kN": InchScale("lbf", POUND_FORCE / 1000),
    "N": InchScale("lbf", POUND_FORCE),
    "kg": InchScale("lb", POUND / 1000),
    "g": InchScale("lb", POUND),
    "°C": InchScale("°F", 5 / 9, -32 * 5 / 9),
}


def unit_in(system: UnitSystem, metric: str) -> str:
    """The unit in which a metric one is shown."""
    return INCH_UNITS[metric].unit if system == "inch" and metric in INCH_UNITS else metric


def value_in(system: UnitSystem, value: float, metric: str) -> float:
    if system == "inch" and metric in INCH_UNITS:
        return (value - INCH_UNITS[metric].offset) / INCH_UNITS[metric].factor
    return value


def figure(value: float) -> str:
    """A number to four significant figures, in full from 1000 up."""
    if not math.isfinite(value):
        return "unknown"
    return f"{value:.0f}" if 1000 <= abs(value) < 1e12 else f"{value + 0.0:.4g}"


def bolt_size(diameter: float) -> str:
    """In the bolt's own system, whichever units are shown: "5 mm", "3/8 in" or "#10"."""
    inches = Fraction(round(diameter / INCH * 32), 32)
    if abs(diameter / INCH - 0.19) < _SAME_BOLT / INCH:
        return "#10"
    if abs(diameter - round(diameter)) < 1e-6 or abs(inches * INCH - diameter) > _SAME_BOLT:
        return f"{figure(diameter)} mm"
    whole, rest = divmod(inches, 1)
    return " ".join([*(str(part) for part in (whole, rest) if part), "in"])


class Quantity(NamedTuple):
    """A metric value, or a range up to `high`, that is written only when it is shown.

    `digits` is how many significant figures it may show. `to_type` is for a value that the user
    is told to enter: it says which way it may be rounded and still work.
    """

    value: float
    unit: str
    high: float | None = None
    digits: int = _FIGURES
    to_type: Literal["", "up", "down", "exact"] = ""
    shows_unit: bool = True
    metric_decimals: int | None = None  # an inch figure is converted before it is rounded

    @classmethod
    def calculated(
        cls, value: float, unit: str, high: float | None = None, shows_unit: bool = True
    ) -> "Quantity":
        """A result. A life of decades, or in cycles, is so rough that it keeps two figures."""
        if unit in ("cycles", "h"):
            value, high = _rough(value, unit), None if high is None else _rough(high, unit)
        return cls(value, unit, high, _FIGURES, "", shows_unit)

    @classmethod
    def as_given(cls, value: float, unit: str) -> "Quantity":
        """An input or a table's figure, with all the digits that anyone would write."""
        return cls(value, unit, digits=_AS_GIVEN)

    def written(self, system: UnitSystem = "metric") -> str:
        if self.unit == BOLT:
            return bolt_size(self.value)
        numbers = self._number(self.value, system)
        if self.high is not None and (high := self._number(self.high, system)) != numbers:
            numbers += f" to {high}"
        unit = unit_in(system, self.unit) if self.shows_unit else ""
        return f"{numbers}{unit}" if unit in ("", "°") else f"{numbers} {unit}"

    def _number(self, metric: float, system: UnitSystem) -> str:
        is_converted = system == "inch" and self.unit in INCH_UNITS
        if not is_converted and self.metric_decimals is not None:
            metric = round(metric, self.metric_decimals)
        if not is_converted and self.digits <= _FIGURES and not self.to_type:
            return figure(metric)
        value = value_in(system, metric, self.unit)
        if not math.isfinite(value):
            return figure(value)
        if self.to_type in ("up", "down"):
            return _rounded_towards(value, self.to_type, _FIGURES if is_converted else self.digits)
        digits = min(self.digits, _AS_GIVEN) if is_converted else self.digits
        precise = float(f"{value:.{digits}g}")
        # A converted figure keeps more digits only if it was an inch figure to begin with.
        is_precise = not is_converted or self.to_type == "exact" or math.isclose(precise, value)
        if digits > _FIGURES and is_precise and abs(value) < 10**digits:
            return _without_exponent(precise)
        return figure(round(value, 9) if is_converted else value)


def _rough(life: float, unit: str) -> float:
    return float(f"{life:.2g}") if unit == "cycles" or life > _DECADE else life


def _rounded_towards(value: float, direction: str, digits: int) -> str:
    step = 10.0 ** (math.floor(math.log10(abs(value) or 1)) - digits + 1)
    rounded = math.ceil if direction == "up" else math.floor
    return _without_exponent(rounded(round(value / step, 5)) * step)


def _without_exponent(value: float) -> str:
    return f"{Decimal(f'{value + 0.0:.12g}'):f}"
