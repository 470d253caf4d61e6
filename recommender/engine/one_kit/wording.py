"""Figures, ranges and truths in words."""

import math
from typing import Any

from recommender.engine.scopes.kit_scope import KitScope
from recommender.language.functions import Steps
from recommender.language.intervals import Figure, Span
from recommender.language.logic import Maybe
from recommender.model.messages.figures import Quantity, figure
from recommender.model.messages.sentences import Message
from recommender.model.results.kits import Bound
from recommender.rulebook.templates import NamedValue, Template

BOUND_WORDS = {"exact": "", "at_least": "at least ", "at_most": "at most ", "estimate": "about "}
_STEPS_SHOWN = 12


def shown_end(value: Figure, prefer_high: bool = False) -> tuple[float | None, Bound]:
    """The end of a range that says something, and what sort of bound it is."""
    if type(value) is not Span:
        return (float(value) if math.isfinite(value) else None), "exact"
    if math.isfinite(value.high) and (prefer_high or not math.isfinite(value.low)):
        return float(value.high), "at_most"
    # Every size is zero or more, so that range tells nothing.
    says_something = math.isfinite(value.low) and (value.low or math.isfinite(value.high))
    return (float(value.low), "at_least") if says_something else (None, "exact")


def both_ends(value: Figure) -> tuple[float, float] | None:
    is_range = type(value) is Span and math.isfinite(value.high - value.low)
    return (float(value.low), float(value.high)) if is_range else None


def in_words(value: Any, unit: str = "", shows_unit: bool = True, is_rough: bool = True) -> str:
    """A long life `is_rough`, unless a later step goes on from that very figure."""
    if isinstance(value, bool | Maybe):
        return "unknown" if type(value) is Maybe else "yes" if value else "no"
    if ends := both_ends(value):
        return Message(Quantity.calculated(ends[0], unit, ends[1], shows_unit))
    if isinstance(value, float | Span):
        number, bound = shown_end(value)
        if number is None:
            return "unknown"
        if not is_rough:
            return Message(BOUND_WORDS[bound], Quantity(number, unit, shows_unit=shows_unit))
        return Message(BOUND_WORDS[bound], Quantity.calculated(number, unit, None, shows_unit))
    if isinstance(value, Steps):
        pairs = zip(*(column[:_STEPS_SHOWN].tolist() for column in value), strict=True)
        shown = [f"{figure(level)} @ {figure(share)}" for level, share in pairs]
        if len(value.levels) > _STEPS_SHOWN:
            shown.append(f"and {len(value.levels) - _STEPS_SHOWN:,} more")
        return ", ".join(shown)
    if isinstance(value, tuple):
        return ", ".join(value)
    return value if isinstance(value, str) else "unknown"


def _named_value(piece: NamedValue, scope: KitScope) -> str:
    if piece.name.unit == "cycles":  # whose unit says how rough it is
        return in_words(scope[piece.name], "cycles", False, is_rough=not piece.name.assumes)
    return in_words(scope[piece.name], piece.unit, piece.shows_unit)


def filled(template: Template, scope: KitScope) -> str:
    """A rule file's text, with this kit's values in it."""
    return Message(
        *(
            _named_value(piece, scope) if isinstance(piece, NamedValue) else piece
            for piece in template
        )
    )
