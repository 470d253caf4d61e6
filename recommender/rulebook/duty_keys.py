"""Which of a duty's values a formula depends on, so that its result can be kept under them."""

from collections.abc import Iterable
from functools import cache
from operator import itemgetter

from recommender.language.names import KeyOf, Name
from recommender.model.inputs.fields import PULL_AND_PUSH

# These differ from each query to the next, so nothing that reads one is worth keeping.
_LOADS = frozenset({"radial_load", "peak_load", "load_steps", "largest_step", *PULL_AND_PUSH})


def duty_key(names: Iterable[Name]) -> KeyOf | None:
    """For whatever reads these names, and all that they read. None if a load is among them."""
    fields = frozenset(name.key for name in names if name.origin == "duty")
    return _key_of(fields) if fields.isdisjoint(_LOADS) else None


@cache
def _key_of(fields: frozenset[str]) -> KeyOf:
    return itemgetter(*fields) if fields else lambda _: None
