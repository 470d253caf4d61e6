"""Finding a part in words, such as "Rod end, male, M8 LH, SA8T/K, zinc"."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from recommender.catalog.codes.kind_names import kinds_named
from recommender.catalog.manifest import Cells
from recommender.model.kinds import FORK, STUD, Kinds
from recommender.model.messages.errors import InputError
from recommender.model.quantities.threads import parse_thread
from recommender.model.quantities.units import parse_quantity

_LONGEST, _MOST_WORDS_IN_A_CODE = 200, 6
_WORDS_IN_AN_ASIDE = 6
_PHRASE_END = re.compile(r"[;()\[\]]|,(?!\d)|(?<!\d),| - ")
_SAID = {
    "gender": {
        "male": r"male|external thread|au(?:ss|ß)engewinde",
        "female": r"female|internal thread|innengewinde",
    },
    "hand": {
        "left": r"l\.?/?ht?|left(?:[- ]?hand(?:ed)?)?|linksgewinde",
        "right": r"r\.?/?ht?|right(?:[- ]?hand(?:ed)?)?|rechtsgewinde",
    },
}
_A_KIND = "rodend"  # stands for the words that name a kind
_OTHER = (
    r"(?:(?:(?:lock|jam)?nut|washer|spacer|bolt|screw|boot|seal|insert|bung|adapter|tube"
    r"|bracket|clevis|pin|bush(?:ing)?)s?"
    r"|\w*(?:mutter|kappe|balg|h(?:ü|ue)lse|schraube|scheibe|dichtung|dichtsatz|buchse"
    r"|manschette)(?:e?n)?)"
)
_SOMETHING_ELSE = re.compile(
    rf"^(?:[a-z-]+ ){{0,2}}{_OTHER}\b|{_A_KIND} (?:jam |lock )?{_OTHER}\b", re.IGNORECASE
)
# Beside the name of a kind that has its own pin or stud, these are that piece alone.
_A_PIECE = r"(?:pin|stud|clip|cap|(?:es-)?\w*bolzen|\w*zapfen)s?"
_ONLY_A_PIECE = re.compile(
    rf"{_A_KIND}[ -]{_A_PIECE}\b|^(?:[a-z-]+ )?{_A_PIECE}\b.*{_A_KIND}", re.IGNORECASE
)
_THREAD = re.compile(
    r"(?<![\w/.-])(?:M ?\d+(?: ?[x×] ?\d(?:[.,]\d+)?)?"
    r"|(?:#\d+|(?:1[ -])?\d+/\d+)\"?-\d\d)(?![\d/])",
    re.IGNORECASE,
)
_SIZE = r"\d+/\d+ ?(?:in\b|\")?|\d+(?:[.,]\d+)? ?(?:mm|in\b|\")?"
_PIN = re.compile(
    rf"(?:\b(?:bore|pin|hole|id|bohrung)\b:? ?Ø?|Ø ?)({_SIZE})"
    rf"|(?<![\w/.-])({_SIZE}) ?(?:bore|pin|hole|(?:ball )?id)\b",
    re.IGNORECASE,
)
_A_SIZE = re.compile(r"\d+/\d+|\d*[.,]?\d+ ?(?:mm|in\b|\")", re.IGNORECASE)
_STAINLESS = re.compile(r"\b(?:stainless|inox|niro|rostfrei|edelstahl)\b", re.IGNORECASE)
_NO_GREASE = re.compile(
    r"\b(?:maintenance[- ]?free|wartungsfrei\w*|self[- ]lubricating|greaseless|no grease|ptfe)\b",
    re.IGNORECASE,
)
_FINE = re.compile(r"\b(?:fine (?:thread|pitch)|feingewinde)\b", re.IGNORECASE)
_A_FORKS_SIZE = re.compile(r"\d ?[x×] ?(?:\d\d|8\b)")  # its pin, by its slot's depth
# In German, and not the English plural.
_IS_GERMAN = re.compile(r"gelenk|gabelk|\bDIN ?7\d{4}", re.IGNORECASE)
_LEFT_IN_GERMAN = re.compile(r"\blinks\b|\bli\b\.?", re.IGNORECASE)
# It may belong to the code before it, which would then be another part's.
_LIKE_AN_ENDING = re.compile(r"[A-Z]{1,4}|\S*\d\S*")
_A_WORD = re.compile(r"(?<!\S)[^\W\d_]{4,}(?![\w-])")


class Description(NamedTuple):
    """`stated` is what its other words say of the interface, and `used` lists all that was read."""

    code: str
    stated: Cells
    used: list[str]
    is_something_else: bool = False
    likely_pin: float | None = None  # its thread's diameter, if it gives no pin and no other size
    is_stainless: bool = False
    needs_no_grease: bool = False
    has_a_fine_thread: bool = False
    names_another_thing: bool = False  # such as a nut, where others only name no joint
    aside: str = ""  # a sentence of its own that names a hand, and may be of only some parts

    def agrees_with(self, cells: Cells) -> bool:
        return not contradicts(cells, self.stated)


def contradicts(cells: Cells, stated: Cells) -> bool:
    return any(
        abs(own - value) > 0.1 if isinstance(value, float) else own != value
        for name, value in stated.items()
        if (own := cells.get(name)) is not None
    )


def read_description(text: str, is_code: Callable[[str], bool], kinds: Kinds) -> Description:
    text = " ".join(text.split())[:_LONGEST]
    if _names_something_else(text, kinds):
        return Description("", {}, [], is_something_else=True, names_another_thing=True)
    codes = list(dict.fromkeys(_codes_in(text, is_code, kinds)))
    if len(codes) > 1:
        return Description("", {}, [])
    code = codes[0] if codes else ""
    rest = text.replace(code, ",") if code else text
    found: list[tuple[str, object, str]] = [
        ("kind", kind, said[0]) for kind, said in dict(kinds_named(rest, kinds)[::-1]).items()
    ]
    found += _interface_in(rest)
    if _IS_GERMAN.search(text) and (left := _LEFT_IN_GERMAN.search(rest)):
        found.append(("hand", "left", left[0]))
    stated: Cells = {}
    for name, value, _ in found:
        if stated.setdefault(name, value) != value:  # such as "male or female"
            return Description("", {}, [])
    if not code and "kind" not in stated:
        return Description("", {}, [], is_something_else=bool(_A_WORD.search(text)))
    if not code:
        kind = kinds[stated["kind"]]
        if STUD not in kind.traits and re.search(r"\bstud(?:ded)?\b", text, re.IGNORECASE):
            return Description("", {}, [])  # a plain rod end does not replace it
        if FORK in kind.traits and _A_FORKS_SIZE.search(text):
            return Description("", {}, [])  # the usual fork for its thread may be too short
        if kind.gender:
            stated.setdefault("gender", kind.gender)
    used = [*codes, *(words for _, _, words in found)]
    stainless, no_grease, fine = (said.search(rest) for said in (_STAINLESS, _NO_GREASE, _FINE))
    if fine and is_coarse(stated.get("thread")):
        del stated["thread"]  # its pitch is then asked for
    return Description(
        code,
        stated,
        [*used, *(said[0] for said in (stainless, no_grease, fine) if said)],
        likely_pin=None if code else _likely_pin(text, stated),
        is_stainless=bool(stainless),
        needs_no_grease=bool(no_grease),
        has_a_fine_thread=bool(fine),
        aside=hand_in_an_aside(rest, kinds),
    )


def hand_in_an_aside(text: str, kinds: Kinds) -> str:
    """The first long phrase that names a hand, and no thread or kind that the hand goes with."""
    for phrase in re.split(r"[;,()\[\]]|\. | - ", text):
        is_long = len(phrase.split()) >= _WORDS_IN_AN_ASIDE
        if (
            is_long
            and hand_in(phrase)
            and not (_THREAD.search(phrase) or kinds_named(phrase, kinds))
        ):
            return phrase.strip()
    return ""


def features_in(text: str) -> list[str]:
    """The columns that its words say yes to."""
    said = {"stainless": _STAINLESS, "maintenance_free": _NO_GREASE}
    return [name for name, words in said.items() if words.search(text)]


def is_coarse(thread: str | None) -> bool:
    return bool(thread and re.fullmatch(r"M[\d.]+", thread))


def _likely_pin(text: str, stated: Cells) -> float | None:
    if "bore" in stated or "thread" not in stated:
        return None
    diameter = float(parse_thread(stated["thread"]).diameter)
    others = _A_SIZE.findall(_THREAD.sub(" ", text))
    try:
        return diameter if all(abs(_in_mm(size) - diameter) < 0.1 for size in others) else None
    except InputError:
        return None


def _in_mm(size: str) -> float:
    is_bare_fraction = "/" in size and size[-1].isdigit()
    return float(parse_quantity(f"{size} in" if is_bare_fraction else size, "mm"))


def hand_in(text: str) -> str | None:
    if _IS_GERMAN.search(text) and _LEFT_IN_GERMAN.search(text):
        return "left"
    return next((str(value) for name, value, _ in _interface_in(text) if name == "hand"), None)


def _names_something_else(text: str, kinds: Kinds) -> bool:
    """As "Jam nut for PHS 10" and "Clevis pin" do, and "Rod end with nut" does not."""
    named = kinds_named(text, kinds)
    for _, said in reversed(named):
        text = text[: said.start()] + _A_KIND + text[said.end() :]
    has_own_pin = any(kinds.has(kind, STUD) or kinds.has(kind, FORK) for kind, _ in named)
    if has_own_pin and _ONLY_A_PIECE.search(text):
        return True
    other = _SOMETHING_ELSE.search(text)
    if other is None or re.search(
        r"\b(?:with|and|mit|und|ohne|inkl)\b|pin$", other[0], re.IGNORECASE
    ):
        return False
    return not named or named[0][1].start() >= other.start()


def _codes_in(text: str, is_code: Callable[[str], bool], kinds: Kinds) -> Iterator[str]:
    """In each phrase, from the left, the longest runs of words that are codes."""
    for phrase in _PHRASE_END.split(text):
        words, start = phrase.split(), 0
        while start < len(words):
            ends = range(min(len(words), start + _MOST_WORDS_IN_A_CODE), start, -1)
            runs = ((end, " ".join(words[start:end])) for end in ends)
            end, run = next((r for r in runs if _may_be_a_code(r[1]) and is_code(r[1])), (0, ""))
            after = words[end] if run and end < len(words) else ""
            is_a_word = any(_interface_in(after)) or kinds_named(after, kinds)
            is_another_code = _may_be_a_code(after) and is_code(after)
            if run and (is_a_word or is_another_code or not _LIKE_AN_ENDING.fullmatch(after)):
                yield run
            start = end or start + 1


def _may_be_a_code(run: str) -> bool:
    return any(map(str.isdigit, run)) and not _THREAD.fullmatch(run)


def _interface_in(text: str) -> Iterator[tuple[str, object, str]]:
    """Each field that it gives, with its value and the words that give it."""
    for name, values in _SAID.items():
        for value, pattern in values.items():
            if said := re.search(rf"\b(?:{pattern})\b(?! side)", text, re.IGNORECASE):
                yield name, value, said[0]
    try:
        for said in _THREAD.finditer(text):
            yield "thread", str(parse_thread(said[0])), said[0]
        for said in _PIN.finditer(text):
            yield "bore", _in_mm((said[1] or said[2]).strip()), said[0]

    except InputError:
        return  # what is then lacking is asked for
