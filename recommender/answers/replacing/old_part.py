"""The part to be replaced: what its code says, and what the user must still measure."""

from collections.abc import Iterator
from typing import NamedTuple

from recommender.catalog.describing import described
from recommender.catalog.descriptions import Description, contradicts, is_coarse
from recommender.catalog.identity import INTERFACE, Identity, description_of, identify
from recommender.catalog.manifest import Cells
from recommender.engine.screening import Engine
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import MATING, OLD_SIZES
from recommender.model.kinds import DEFAULT_KIND, SHANK, Kinds
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, distinct, texts, warning
from recommender.model.messages.sentences import joined, listed, say
from recommender.model.quantities.threads import parse_thread
from recommender.model.results.lookups import CodeReading, Interface

NOT_AS_STRONG = warning(
    "old_ratings_unknown",
    "Nothing is known of the old part's ratings, so a replacement may be weaker. Only a check"
    " under its load can tell.",
)
_NO_WORDS = Description("", {}, [])
_HOW_TO_MEASURE = {
    "bore": "the pin's diameter",
    "thread": "the thread's diameter and pitch",
    "hand": "which way the thread turns",
    "ring_width": "the width across the ball",
    "centre_height": "the length from the ball's centre to the shank's end",
}


class OldPart(NamedTuple):
    """`old` is all that is known of it. `wanted` is its interface, with what the duty states."""

    code: str
    identity: Identity
    old: Cells
    wanted: Cells
    is_housed: bool  # its kind has no shank, so its outer ring must fit
    column_of: dict[str, str]  # for each field that gives one of its sizes
    words: Description = _NO_WORDS  # if it was found in a description

    @classmethod
    def of(cls, engine: Engine, code: str, duty: PartialDuty, field: str = "part") -> "OldPart":
        """Raises `InputError` for `field` if the code and the duty leave the part unknown."""
        identity, words = _identified(engine, code, field)
        if words.aside and duty.hand is None:
            raise InputError(on_an_aside(words.aside), field=field, code="ambiguous")
        stated = _stated_interface(words, duty)
        if duty.old_bore:
            stated["bore"] = duty.old_bore
        elif duty.mounting == "high-misalignment" and "bore" in identity.agreed:
            stated.pop("bore", None)  # which is then the bolt's
        # What the user has measured decides between a code's meanings.
        fitting = [m for m in identity.meanings if not contradicts(m.cells, stated)]
        identity = identity._replace(meanings=fitting or identity.meanings)
        kinds = engine.catalog.kinds
        wanted = _wanted_interface(identity, stated, kinds)
        column_of = OLD_SIZES | {"old_width": kinds.width_of(wanted["kind"])}
        old = _known_cells(identity, words, duty, column_of)
        is_housed = kinds.lacks(wanted["kind"], SHANK)
        part = cls(code, identity, old, wanted, is_housed, column_of, words)
        _require_known(engine, part, field)
        return part

    @property
    def lacking(self) -> list[str]:
        """The fields of its interface that neither its code nor the duty settles."""
        needed = ("kind", "bore") if self.is_housed else MATING
        return [name for name in needed if self.wanted[name] is None]

    @property
    def lacking_sizes(self) -> list[str]:
        """The fields that must be given before any part is a sure drop-in."""
        return [field for field in self.size_fields if self.column_of[field] not in self.old]

    @property
    def size_fields(self) -> tuple[str, ...]:
        if self.is_housed:
            return "old_width", "old_outer_diameter", "old_outer_width"
        return "old_width", "old_height"

    @property
    def is_as_coded(self) -> bool:
        """Whether its code alone would order it, with nothing said against that."""
        return bool(self.identity.meanings) and not contradicts(self.identity.agreed, self.settled)

    @property
    def settled(self) -> Cells:
        return {name: value for name, value in self.wanted.items() if value is not None}

    def interface(self) -> Interface:
        return Interface(**self.wanted, series=self.old.get("series"))

    def readings(self, engine: Engine) -> Iterator[CodeReading]:
        catalog = engine.catalog
        for cells, match, row in (*self.identity.meanings, *self.identity.rivals):
            if match:
                maker, source = match.entry.maker, match.entry.source
            else:
                assert row is not None
                maker, source = catalog.cell("maker", row), catalog.cell("source", row) or ""
            yield CodeReading(
                maker=maker,
                interface=Interface(**{name: cells.get(name) for name in INTERFACE}),
                ring_width=cells.get("ring_width"),
                source=source,
                evidence=match.entry.evidence if match else "table",
            )

    def to_measure(self) -> list[str]:
        """The sizes to measure, if the code was read by its pattern."""
        if not self.identity.is_decoded:
            return []
        if self.is_housed:
            return [_HOW_TO_MEASURE["bore"], _HOW_TO_MEASURE["ring_width"], "the outer diameter"]
        width = self.column_of["old_width"]
        names = ("bore", "thread", "hand", width, "centre_height")
        return [_HOW_TO_MEASURE.get(name, f"its {name.replace('_', ' ')}") for name in names]

    def notices(self) -> Iterator[Notice]:
        identity = self.identity
        yield from identity.notices
        if self.words.used:
            yield warning("read_from_words", self._words_used())
        if self.lacking_sizes == ["old_height"]:
            text = "Its centre height is not known. To find a drop-in, give {give:old_height}."
            yield warning("size_unsettled", say(text))

        entries = [meaning.match.entry for meaning in identity.meanings if meaning.match]
        if entries:
            basis = "; ".join(dict.fromkeys(f"{e.source}: {e.evidence}" for e in entries))
            yield warning(
                "code_decoded",
                f"{quoted(self.words.code or self.code)} is in no table, and was read from the"
                f" code's pattern ({basis}). To be sure, measure {listed(self.to_measure())}.",
            )
            yield from distinct(
                Notice(level=entry.level, code="pattern", text=entry.note)
                for entry in entries
                if entry.note
            )
        for rival in identity.rivals:
            assert rival.match
            text = say(
                "At {whom}, this code may be a {part}. Measure it to be sure.",
                whom=rival.match.entry.maker or "other makers",
                part=described(rival.cells),
            )
            yield warning("code_has_rival", text)
        if not identity.meanings or identity.is_decoded:
            yield NOT_AS_STRONG

    def _words_used(self) -> str:
        words = self.words
        text = f"It was read from the words {listed([quoted(one) for one in words.used])}."
        if words.code and words.stated:
            text += f" The code is {quoted(words.code)}."
        if words.code and not words.agrees_with(self.identity.agreed):
            text += " The hand is that of the words, which differs from the code's. Check it."
        if words.likely_pin and words.likely_pin == parse_thread(words.stated["thread"]).diameter:
            text += " Unless you gave it, its pin is taken to be as thick as its thread."
        elif words.likely_pin:
            text += " Unless you gave it, its pin is taken to be the standard one for its thread."
        return text


def on_an_aside(aside: str) -> str:
    return f"{quoted(aside)} may be of only some of them. Give each hand a line of its own."


def _identified(engine: Engine, text: str, field: str) -> tuple[Identity, Description]:
    """Reads the text as a code, or failing that as a description, which may hold a code."""
    if not text:
        return Identity([], [], []), _NO_WORDS
    identity = identify(text, engine.catalog, engine.patterns)
    if identity.meanings or identity.notices:
        return identity, _NO_WORDS
    words = description_of(text, engine.catalog, engine.patterns)
    if words.code:
        identity = identify(words.code, engine.catalog, engine.patterns)
        _require_one_part(text, words, identity, field)
    return identity, words


def _stated_interface(words: Description, duty: PartialDuty) -> Cells:
    """What the user says of the interface, apart from any code. The duty overrides the words."""
    measured = {name: value for name in MATING if (value := getattr(duty, name)) is not None}
    stated = words.stated | measured
    if words.likely_pin:
        stated.setdefault("bore", words.likely_pin)
    return stated


def _wanted_interface(identity: Identity, stated: Cells, kinds: Kinds) -> Cells:
    """Every mating field, with None for those that are not settled."""
    wanted = {name: identity.agreed.get(name) for name in MATING} | stated
    if wanted["kind"] is None and (wanted["thread"] or wanted["gender"]):
        wanted["kind"] = DEFAULT_KIND
    if not identity.meanings and kinds.has(wanted["kind"], SHANK):
        wanted["hand"] = wanted["hand"] or "right"
    return wanted


def _known_cells(
    identity: Identity, words: Description, duty: PartialDuty, column_of: dict[str, str]
) -> Cells:
    sizes = {name: size for own, name in column_of.items() if (size := getattr(duty, own))}
    known = identity.agreed | words.stated | sizes
    if words.is_stainless:
        known["stainless"] = 1.0
    if words.needs_no_grease:
        known.setdefault("maintenance_free", 1.0)
    return known


def _require_known(engine: Engine, part: OldPart, field: str) -> None:
    """A part with no known code needs its whole interface. One with a code may stay in doubt."""
    if not part.lacking:
        return
    if part.words.used and not part.words.code:
        message = f"{quoted(part.code)} does not give its {listed(part.lacking)}."
        raise InputError(f"{message} Measure it, and give that.", field=field, code="missing")
    if not part.identity.meanings:
        message = _unknown(engine, part.code, part.identity)
        raise InputError(message, field=field, code="unknown_part")


def _require_one_part(text: str, words: Description, identity: Identity, field: str) -> None:
    """Lists often leave the hand out of a code. But a bare "left" may be a side of the machine."""
    stated = dict(words.stated)
    if {"left", "right", "links", "li", "li."}.isdisjoint(map(str.casefold, words.used)):
        stated.pop("hand", None)
    is_too_coarse = words.has_a_fine_thread and is_coarse(identity.agreed.get("thread"))
    if is_too_coarse or contradicts(identity.agreed, stated):
        message = say(
            "In {text}, the code is a {part}, and the other words differ. Measure it, and give its"
            " bore, thread and gender.",
            text=quoted(text),
            part=described(identity.agreed),
        )
        raise InputError(message, field=field, code="contradiction")


def _unknown(engine: Engine, code: str, identity: Identity) -> str:
    ask = say(
        "Measure it, and give its bore, thread and gender, or for a bearing its bore and kind."
        "{option:measurements}"
    )
    if identity.notices or not code:
        return joined(" ", [*texts(identity.notices), ask])
    close = engine.catalog.near_miss(code)
    unknown = f"No part is called {quoted(code)}, and no pattern reads it."
    return joined(" ", [unknown, close, ask])
