"""Whether a duty was typed in inch units, which an application takes as a wish for inch parts."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from recommender.model.quantities.numbers import plain_text

LOAD_AND_LENGTH = ("radial_load", "load_steps", "peak_load", "length")
_INCH_UNIT = re.compile(
    r"(?<![a-z])(?:lb|pound|kip|in\b|inch|zoll|ft\b|foot|feet)|\"|''", re.IGNORECASE
)


def has_an_inch_unit(text: str) -> bool:
    return bool(_INCH_UNIT.search(plain_text(text)))


def is_typed_in_inches(fields: Mapping[str, Any]) -> bool:
    texts = (text for name in LOAD_AND_LENGTH for text in _texts(fields.get(name)))
    return any(map(has_an_inch_unit, texts))


def _texts(value: object) -> Iterator[str]:
    """A figure's text, or those of a list of load steps."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for step in value:
            if isinstance(step, Mapping) and isinstance(step.get("load"), str):
                yield step["load"]


def preferring_inches(fields: Mapping[str, Any]) -> dict[str, str]:
    """The field that keeps an application's wish for inch parts once the units are gone."""
    is_open = not (fields.get("preferred_system") or fields.get("system"))
    return {"preferred_system": "inch"} if fields.get("application") and is_open else {}
