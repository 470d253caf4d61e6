"""Sentences that keep their quantities and ways out as data, and the one place that words them."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple, Self

from recommender.model.messages.figures import INCH_UNITS, Quantity, UnitSystem
from recommender.model.messages.ways_out import (
    OPTIONS,
    ColumnMeanings,
    FieldName,
    LoadColumns,
    Option,
)

Piece = str | Quantity | FieldName | Option | ColumnMeanings | LoadColumns

_SLOT = re.compile(
    r"\{(?:(?P<name>\w+)|(?P<sort>field|give):(?P<field>\w+)"
    rf"|option:(?P<option>{'|'.join(OPTIONS)})"
    rf"|(?P<low>-?\d+(?:\.\d+)?)(?: to (?P<high>-?\d+(?:\.\d+)?))? (?P<unit>{'|'.join(INCH_UNITS)})"
    r")\}"
)


class Wording:
    """The words for a program, which is Python or HTTP. Each front end overrides what it must."""

    options: Mapping[str, str] = OPTIONS

    def __init__(self, units: UnitSystem = "metric") -> None:
        self.units = units

    def of(self, text: Piece) -> str:
        """A message or one of its pieces, as plain text. Any other text stays as it is."""
        if isinstance(text, Message):
            return "".join(map(self.of, text.pieces))
        if isinstance(text, str):
            return text
        if isinstance(text, Quantity):
            return text.written(self.units)
        if isinstance(text, Option):
            return self.options[text.name].format(text.argument)
        if isinstance(text, FieldName):
            return self.field(text)
        if isinstance(text, ColumnMeanings):
            return self.column_meanings(text.pairs)
        return self.load_columns(text.headers)

    def field(self, field: FieldName) -> str:
        return field.name

    def column_meanings(self, pairs: Iterable[tuple[str, str]]) -> str:
        return f"set columns={json.dumps(dict(pairs), ensure_ascii=False)}"

    def load_columns(self, headers: Iterable[str]) -> str:
        return f"set load_columns={json.dumps(list(headers), ensure_ascii=False)}"


_FOR_A_PROGRAM = Wording()


class Message(str):
    """As a string it is worded for a program, in metric units. `Wording` words it for others.

    `+`, `say` and `joined` keep its pieces. An f-string or `str.join` loses them.
    """

    __slots__ = ("pieces",)
    pieces: tuple[Piece, ...]

    def __new__(cls, *given: Piece) -> Self:
        pieces: list[Piece] = []
        text = ""
        for piece in given:
            if type(piece) is Message:
                pieces += piece.pieces
                text += str(piece)
            elif piece:
                pieces.append(piece)
                text += piece if type(piece) is str else _FOR_A_PROGRAM.of(piece)
        message = str.__new__(cls, text)
        message.pieces = tuple(pieces)
        return message

    def __getnewargs__(self) -> tuple[Piece, ...]:  # type: ignore[override]
        return self.pieces

    def __add__(self, other: str) -> "Message":
        return Message(self, other) if isinstance(other, str) else NotImplemented

    def __radd__(self, other: str) -> "Message":
        return Message(other, self) if isinstance(other, str) else NotImplemented


class Slot(NamedTuple):
    """A `{name}` in a template, which its caller fills."""

    name: str


@lru_cache(maxsize=4096)
def parse_template(text: str) -> tuple[Piece | Slot, ...]:
    """Splits text as its author wrote it. Beside `{name}`, it may hold `{field:peak_load}`,
    `{give:peak_load}`, `{option:catalog}` and a quantity such as `{120 °C}`."""
    return tuple(piece for piece in _pieces(text) if piece)


def _pieces(text: str) -> Iterator[Piece | Slot]:
    end = 0
    for slot in _SLOT.finditer(text):
        yield text[end : slot.start()]
        end = slot.end()
        if slot["name"]:
            yield Slot(slot["name"])
        elif slot["field"]:
            yield FieldName(slot["field"], to_give=slot["sort"] == "give")
        elif slot["option"]:
            yield Option(slot["option"])
        else:
            high = float(slot["high"]) if slot["high"] else None
            yield Quantity(float(slot["low"]), slot["unit"], high, digits=6)
    yield text[end:]


def say(template: str, /, **values: Piece) -> Message:
    """A template with its slots filled. A user's text goes in `values`, and is never parsed."""
    return Message(
        *(
            values.get(piece.name, f"{{{piece.name}}}") if isinstance(piece, Slot) else piece
            for piece in parse_template(template)
        )
    )


def joined(separator: str, items: Iterable[Piece]) -> Message:
    """As `str.join`, less any item that is empty."""
    pieces: list[Piece] = []
    for item in filter(None, items):
        pieces += [separator, item] if pieces else [item]
    return Message(*pieces)


def listed(items: Iterable[Piece]) -> Message:
    """As in "a, b and c"."""
    *others, last = items
    return joined(" and ", [joined(", ", others), last])


def first_few(items: Iterable[Piece], most: int) -> list[Piece]:
    """The first `most`, and then a count of the others."""
    found = list(items)
    return found if len(found) <= most else [*found[:most], f"{len(found) - most:,} more"]


def capitalised(text: str) -> str:
    first, *others = Message(text).pieces or ("",)
    return Message(first[:1].upper() + first[1:], *others) if isinstance(first, str) else text


def sentence(text: str) -> str:
    """With a full stop, unless it has one."""
    return text if text.endswith(".") else text + "."


def without(text: str, *options: str) -> Message:
    """Less the offers of these options."""
    pieces = Message(text).pieces
    return Message(*(p for p in pieces if not (isinstance(p, Option) and p.name in options)))
