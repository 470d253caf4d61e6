"""Yes, no and named choices, in the words people use for them."""

from collections.abc import Sequence

from recommender.model.errors import InputError, did_you_mean, quoted

_YES = {"true", "yes", "y", "1", "1.0", "x", "ja", "j", "wahr", "✓", "✔"}
_NO = {"false", "no", "n", "0", "0.0", "nein", "falsch"}
_SYNONYMS = {
    "male": ("m", "external", "male-thread", "aussen", "aussengewinde", "ag"),
    "female": ("f", "internal", "female-thread", "innen", "innengewinde", "ig"),
    "right": ("r", "rh", "r/h", "right-hand", "rechts", "rechtsgewinde"),
    "left": ("l", "lh", "l/h", "left-hand", "links", "linksgewinde"),
    "rod-end": ("rodend", "rod-ends", "heim-joint", "rose-joint", "gelenkkopf"),
    "bearing": ("spherical-bearing", "spherical-plain-bearing", "gelenklager"),
    "constant": ("konstant", "ruhend"),
    "pulsating": ("schwellend",),
    "alternating": ("reversing", "wechselnd"),
    "spacers": ("spacer",),
    "clevis": ("fork", "gabel"),
    "shaft": ("welle",),
    "reduced": ("c2",),
    "normal": ("cn",),
    "increased": ("c3",),
    "hard-chromed": ("hard-chrome",),
    "aluminium": ("aluminum",),
}


def _fold(value: object) -> str:
    return "-".join(str(value).casefold().replace("_", " ").replace("-", " ").split())


def parse_flag(value: object) -> bool:
    word = str(value).strip().casefold()
    if word in _YES or word in _NO:
        return word in _YES
    raise InputError(f"{quoted(value)} is not yes or no. Write yes or no.")


def parse_choice(value: object, choices: Sequence[str]) -> str:
    word = _fold(value)
    for choice in choices:
        if word == _fold(choice) or word in _SYNONYMS.get(choice, ()):
            return choice
    listed = ", ".join(choices)
    raise InputError(f"{quoted(value)} is not one of {listed}.{did_you_mean(word, choices)}")
