"""What the name of a row or a column says of its forces: a case of its own, or part of one."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import takewhile
from typing import Literal, NamedTuple

from recommender.files.header_words import Words, words_of
from recommender.files.hints import Cases
from recommender.files.tables.load_names import CASES, PARTS, SAYS_CASE, is_known_case

Kind = Literal[
    "case", "unknown", "component", "part", "amplitude", "total", "design", "summary",
    "side_load", "axial_load",
]  # fmt: skip
IN_WORDS: dict[Kind, str] = {
    "case": "a load case",
    "unknown": "assumed to be a load case",
    "component": "a component",
    "part": "a part, added",
    "amplitude": "an amplitude, added",
    "total": "a total",
    "design": "the design load",
    "summary": "a summary, not used",
    "side_load": "a side load",
    "axial_load": "an axial load",
}


_IDLE = words_of("force load f kraft last")
_OF_ANY_FORCE = words_of("max min peak tension compression zug druck")  # so they name no case
_ALWAYS_ADDED = words_of("preload pretension vorspannung additional extra dead eigengewicht")
_AMPLITUDES = words_of("alternating amplitude ampl range cyclic fluctuating wechsellast ausschlag")
_TOTALS = words_of("total totals sum summe gesamt gesamtlast resultant resultierende magnitude mag")
_DESIGN = words_of("design factored auslegung auslegungslast bemessungslast")
_SUMMARIES = words_of("average avg mean median rms stdev std mittel mittelwert")
_OF_ALL_MEMBERS = (
    _SUMMARIES | _TOTALS | words_of("max min abs absolute overall grand envelope peak all")
)
_AXIS = re.compile(
    r"(?:[frp]|force|load)?[xyz]\d?|[xyz]force|horiz(?:ontal)?|vert(?:ical|ikal)?|lat(?:eral)?"
    r"|long(?:itudinal)?|shear|normal|laengs|quer|tangential|drag|component\d?"
)
_PLACES = words_of("front rear left right upper lower vorn vorne hinten oben unten")
_CAPACITIES = words_of(
    "euler yield buckling critical ultimate breaking failure strength proof allowable"
    " capacity rating"
)
_LOOSE_END = re.compile(r"(?:[(\[][^)\]]*|(?<![^\W_])(?:force[\s._]*|[frp]))$", re.IGNORECASE)
UNTITLED = "the block"  # how the name of a block with no title starts
A_LOAD_FACTOR = re.compile(r"(?:load|dynamic|impact|shock|last|stoß) ?fa[ck]tor", re.IGNORECASE)
_SURELY_AN_AXIS = re.compile(r"f[xyz]\d?")
_ACROSS: dict[Kind, Words] = {"side_load": words_of("side"), "axial_load": words_of("axial thrust")}


_BY_ONE_WORD: dict[Kind, Words] = {
    "total": _TOTALS,
    "design": _DESIGN,
    "amplitude": _AMPLITUDES,
    "part": PARTS,
}
_COMPARED = 200  # names, with which each is compared


class Label(NamedTuple):
    """Components with one `group` make up one force."""

    kind: Kind
    group: Words = frozenset()


def is_summary_of_members(name: str) -> bool:
    words = words_of(name) - _IDLE - {"value", "values", "of"}
    return bool(words) and words <= _OF_ALL_MEMBERS


def axis_in(name: str) -> tuple[str, Words] | None:
    """The word that names an axis, and the rest of the name's words."""
    words = words_of(name) - _IDLE
    axis = min(filter(_AXIS.fullmatch, words), default=None)
    return (axis, frozenset(w for w in words if not _AXIS.fullmatch(w))) if axis else None


def may_be_a_capacity(name: str) -> bool:
    return bool(words_of(name) & _CAPACITIES)


def are_sections(titles: Collection[str], columns: Sequence[str]) -> bool:
    """Whether blocks with these titles each have their own members, as FRONT and REAR do."""
    if not titles or any(title.startswith(UNTITLED) for title in titles):
        return False
    if any(SAYS_CASE.search(t.casefold()) or words_of(t) & CASES - _PLACES for t in titles):
        return False
    return all(map(is_known_case, columns)) or all(words_of(title) & _PLACES for title in titles)


def members_of_components(names: Sequence[str]) -> dict[str, str]:
    """For names such as "Toe link Fx" that come with another axis, and for their total, the member
    that each is of. It is empty where the names give none."""
    groups: dict[Words, list[str]] = defaultdict(list)
    for name in dict.fromkeys(names):
        if (axis := axis_in(name)) and re.fullmatch(r"\w*[xyz]", axis[0]):
            groups[axis[1] - _TOTALS].append(name)
    forces = {words: some for words, some in groups.items() if len(some) > 1}
    members = {name: _shared_name(some) for some in forces.values() for name in some}
    for name in dict.fromkeys(names):
        words = words_of(name) - _IDLE
        if words & _TOTALS and not words <= _TOTALS and words - _TOTALS in forces:
            members.setdefault(name, members[forces[words - _TOTALS][0]])
    return members


def _common_start(names: Sequence[str]) -> str:
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return "".join(letters[0] for letters in alike)


def _shared_name(components: Sequence[str]) -> str:
    start = _LOOSE_END.sub("", _common_start(components)).rstrip(" ._:,-")
    end = _common_start([name[::-1] for name in components])[::-1]
    return start or (end.strip(" ._:,-") if words_of(end) - _IDLE else "")


def labels_of(names: Sequence[str], are_cases: bool, said: Cases | None) -> list[Label]:
    """`are_cases` says that their heading calls them so, and `said` is the user's own word."""
    found = [_by_its_company(name, names) for name in names]
    whole = [words_of(name) for name in names]
    if words_of("max") in whole and words_of("min") in whole and words_of("range") in whole:
        found[whole.index(words_of("range"))] = Label("summary")
    kinds = Counter(label.kind for label in found)

    # Among cases, "Static" or "Wind" is one more. Beside an amplitude or a total, it is a part.
    is_sum = kinds["amplitude"] or kinds["total"] or kinds["part"] > 1
    for index, (name, label) in enumerate(zip(names, found, strict=True)):
        is_lone_part = label.kind == "part" and not is_sum and not words_of(name) & _ALWAYS_ADDED
        if is_lone_part:
            found[index] = Label(
                "summary" if words_of(name) & _SUMMARIES and kinds["case"] else "unknown"
            )
    is_company_known = are_cases or kinds["case"] >= len(names) / 2 or len(names) == 1
    if is_company_known or kinds["total"]:
        found = [Label("case") if label.kind == "unknown" else label for label in found]
    return [_as_said(label, said) for label in found] if said else found


def _by_its_company(name: str, names: Sequence[str]) -> Label:
    words = words_of(name) - _IDLE
    for kind, marks in _ACROSS.items():
        others = (words_of(other) - _IDLE for other in names[:_COMPARED])
        if words & marks and words - marks and any(o - {"radial"} == words - marks for o in others):
            return Label(kind)
    if axis := axis_in(name):
        fellows = filter(None, map(axis_in, names[:_COMPARED]))
        has_fellow = any(rest == axis[1] and other != axis[0] for other, rest in fellows)
        is_a_name = axis[1] <= {"case", "lc", "fall", "lastfall"} and axis[1] and len(axis[0]) == 1
        if (has_fellow or _SURELY_AN_AXIS.fullmatch(axis[0])) and not is_a_name:
            return Label("component", axis[1])
    for kind, marks in _BY_ONE_WORD.items():
        if words & marks and (kind == "total" or not words & CASES - _OF_ANY_FORCE):
            return Label(kind)
    if is_known_case(name):
        return Label("case")
    return Label("summary" if words and words <= _SUMMARIES else "unknown")


def _as_said(label: Label, said: Cases) -> Label:
    if label.kind in ("summary", "total", "design", "side_load", "axial_load"):
        return label
    if said == "separate":
        return Label("case")
    if said == "components":
        return Label("component", label.group)
    return label if label.kind == "amplitude" else Label("part")
