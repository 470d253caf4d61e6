"""Figures, ranges and truths in words."""

import math
from typing import Any

from recommender.language.functions import Steps
from recommender.language.intervals import Figure, Span
from recommender.language.logic import Maybe
from recommender.model.numbers import calculated, figure, range_text
from recommender.model.results import Bound

BOUND_WORDS = {"exact": "", "at_least": "at least ", "at_most": "at most ", "estimate": "about "}
_STEPS_SHOWN = 12


def shown_end(value: Figure, prefer_high: bool = False) -> tuple[float | None, Bound]:
    """The end of a range that says something, and what sort of bound it is."""
    if type(value) is not Span:
        return (float(value) if math.isfinite(value) else None), "exact"
    if math.isfinite(value.high) and (prefer_high or not math.isfinite(value.low)):
        return float(value.high), "at_most"
    # Zero or more is all that any size is.
    says_something = math.isfinite(value.low) and (value.low or math.isfinite(value.high))
    return (float(value.low), "at_least") if says_something else (None, "exact")


def both_ends(value: Figure) -> tuple[float, float] | None:
    is_range = type(value) is Span and math.isfinite(value.high - value.low)
    return (float(value.low), float(value.high)) if is_range else None


def in_words(value: Any, unit: str = "") -> str:
    if isinstance(value, bool | Maybe):
        return "unknown" if type(value) is Maybe else "yes" if value else "no"
    if ends := both_ends(value):
        return range_text(*ends, unit)
    if isinstance(value, float | Span):
        number, bound = shown_end(value)
        return "unknown" if number is None else BOUND_WORDS[bound] + calculated(number, unit)
    if isinstance(value, Steps):
        pairs = zip(*(column[:_STEPS_SHOWN].tolist() for column in value), strict=True)
        more = len(value.levels) - _STEPS_SHOWN
        shown = [f"{figure(level)} @ {figure(share)}" for level, share in pairs]
        return ", ".join(shown + [f"and {more:,} more"] * (more > 0))
    if isinstance(value, tuple):
        return ", ".join(value)
    return value if isinstance(value, str) else "unknown"
