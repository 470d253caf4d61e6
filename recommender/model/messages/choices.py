"""Yes, no and named choices, in the words people use for them."""

from collections.abc import Sequence

from recommender.model.folding import folded
from recommender.model.kinds import BUILT_IN_KINDS
from recommender.model.messages.errors import InputError, did_you_mean, quoted
from recommender.model.messages.figures import UnitSystem
from recommender.model.messages.sentences import joined

_YES = {"true", "yes", "y", "1", "1.0", "x", "ja", "j", "wahr", "✓", "✔"}
_NO = {"false", "no", "n", "0", "0.0", "nein", "falsch"}
_SYNONYMS = {
    "male": ("m", "external", "male-thread", "aussen", "aussengewinde", "ag"),
    "female": ("f", "internal", "female-thread", "innen", "innengewinde", "ig"),
    "right": ("r", "rh", "r/h", "right-hand", "rechts", "rechtsgewinde"),
    "left": ("l", "lh", "l/h", "left-hand", "links", "linksgewinde"),
    "constant": ("konstant", "ruhend"),
    "pulsating": ("schwellend",),
    "alternating": ("reversing", "wechselnd"),
    "tension": ("t", "tens", "tensile", "zug"),
    "compression": ("c", "comp", "compressive", "druck"),
    "spacers": ("spacer",),
    "clevis": ("fork", "gabel"),
    "shaft": ("welle",),
    "high-misalignment": ("high-misalignment-spacers", "misalignment-spacers"),
    "double": ("double-shear", "clevis", "fork", "zweischnittig"),
    "single": ("single-shear", "cantilever", "einschnittig"),
    "reduced": ("c2",),
    "normal": ("cn",),
    "increased": ("c3",),
    "hard-chromed": ("hard-chrome",),
    "inch": ("inches", "imperial", "us"),
    "metric": ("si", "mm"),
    "never": ("none", "no", "nie", "keine"),
    "aluminium": ("aluminum",),
}


def _fold(value: object) -> str:
    return folded(str(value).replace("_", " ")).replace(" ", "-")


def parse_flag(value: object) -> bool:
    word = str(value).strip().casefold()
    if word in _YES or word in _NO:
        return word in _YES
    raise InputError(f"{quoted(value)} is not yes or no. Write yes or no.", code="unreadable_value")


def means(value: object, choice: str) -> bool:
    names = BUILT_IN_KINDS[choice].names if choice in BUILT_IN_KINDS else ()
    return _fold(value) in (*map(_fold, (choice, *names)), *_SYNONYMS.get(choice, ()))


def parse_choice(value: object, choices: Sequence[str], way_out: str = "") -> str:
    for choice in choices:
        if means(value, choice):
            return choice
    hint = did_you_mean(_fold(value), choices)
    cause = f"{quoted(value)} is not one of {', '.join(choices)}.{hint}"
    raise InputError(joined(" ", [cause, way_out]), code="unknown_name")


def parse_unit_system(value: object) -> UnitSystem:
    try:
        return "inch" if parse_choice(value, ("metric", "inch")) == "inch" else "metric"
    except InputError as error:
        raise error.of_field("units") from None
