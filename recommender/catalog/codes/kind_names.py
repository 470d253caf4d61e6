"""The words in a text that name a kind of part."""

import re
from functools import lru_cache

from recommender.catalog.reserved_names import reserved_names
from recommender.model.kinds import Kinds


def kinds_named(text: str, kinds: Kinds) -> list[tuple[str, re.Match[str]]]:
    """Each kind that the text names, with where, from the left. Of two names, the longer counts.

    Sellers add "ball joint" to a rod end's name, so no later kind counts beside that name.
    """
    named = tuple((name, kind.names) for name, kind in kinds.items() if kind.names)
    pattern, kind_of_group = _any_name(named)
    found = [(kind_of_group[(said.lastindex or 0) - 1], said) for said in pattern.finditer(text)]
    return [one for one in found if one[0] in reserved_names("kinds")] or found


@lru_cache(maxsize=16)
def _any_name(named: tuple[tuple[str, tuple[str, ...]], ...]) -> tuple[re.Pattern[str], list[str]]:
    """A pattern with one group for each name, and each group's kind."""
    pairs = sorted(((n, kind) for kind, names in named for n in names), key=lambda p: -len(p[0]))
    groups = ("[- ]?".join(map(re.escape, re.split("[- ]", name))) for name, _ in pairs)
    either = "|".join(f"({group})" for group in groups)
    pattern = re.compile(rf"\b(?:{either})(?:e?s|e)?\b(?! side)", re.IGNORECASE)
    return pattern, [kind for _, kind in pairs]
