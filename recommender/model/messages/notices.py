"""What a result tells its reader beside its figures, and how much each thing matters."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetPydanticSchema,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import core_schema

Level = Literal["warning", "info", "detail"]

_MOST_ALIKE = 2

# A string that may be a `Message`. Pydantic's own `str` would copy it, and lose its pieces.
Text = Annotated[
    str,
    GetPydanticSchema(
        lambda *_: core_schema.json_or_python_schema(
            core_schema.str_schema(),
            core_schema.custom_error_schema(core_schema.is_instance_schema(str), "string_type"),
            serialization=core_schema.plain_serializer_function_ser_schema(str),
        )
    ),
    WithJsonSchema({"type": "string"}),
]


# Inside a result with notices, even JSON's array is a list by the time that it is checked.
_Codes = Annotated[
    tuple[str, ...], BeforeValidator(lambda v: tuple(v) if isinstance(v, list) else v)
]


class Result(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        defer_build=True,
        allow_inf_nan=False,
        json_schema_serialization_defaults_required=True,
    )


class Notice(Result):
    """A note, with how much it matters."""

    level: Level = Field(
        description="A warning could change the choice. Info says how an input was read."
    )
    code: str = Field(description="What it is about. Unlike the text, it stays the same.")
    text: Text
    parts: _Codes = Field(
        default=(), description="The order codes that it is about. None, if it is about all."
    )

    def about(self, *parts: str) -> "Notice":
        return Notice(level=self.level, code=self.code, text=self.text, parts=parts)

    def after(self, start: str) -> "Notice":
        """With these words before its text."""
        return self.model_copy(update={"text": start + self.text})


def warning(code: str, text: str) -> Notice:
    return Notice(level="warning", code=code, text=text)


def info(code: str, text: str) -> Notice:
    return Notice(level="info", code=code, text=text)


def detail(code: str, text: str) -> Notice:
    return Notice(level="detail", code=code, text=text)


def unrated_note(text: str) -> Notice:
    """A user's own note. Nothing says how much it matters, so it must not be hidden."""
    return warning("note", text)


def texts(notices: Iterable[Notice]) -> list[str]:
    return [notice.text for notice in notices]


def distinct(notices: Iterable[Notice]) -> list[Notice]:
    """The first of each that has the same text."""
    first: dict[str, Notice] = {}
    for notice in notices:
        first.setdefault(notice.text, notice)
    return list(first.values())


def shortened(notices: Iterable[Notice]) -> list[Notice]:
    """Every warning, and of the others the first few of each code, with a count of the rest."""
    notices = list(notices)
    total, seen, kept = Counter(notice.code for notice in notices), Counter[str](), []
    for notice in notices:
        seen[notice.code] += 1
        more = total[notice.code] - _MOST_ALIKE
        if notice.level == "warning" or seen[notice.code] < _MOST_ALIKE or more <= 1:
            kept.append(notice)
        elif seen[notice.code] == _MOST_ALIKE:
            text = notice.text + f" There are {more:,} more like this."
            kept.append(notice.model_copy(update={"text": text}))
    return kept


class WithNotices(Result):
    """A result that is made with `notices`. Its `notes` are their texts."""

    notes: list[Text] = Field(default_factory=list, description="The texts of `notices`.")
    notices: list[Notice] = Field(default_factory=list)

    @model_validator(mode="before")
    @classmethod
    def _with_both(cls, data: Any) -> Any:
        """A result that is sent back may be from before there were notices."""
        if not isinstance(data, Mapping):
            return data
        notes, notices = data.get("notes"), data.get("notices")
        if notices is None and isinstance(notes, list) and all(isinstance(n, str) for n in notes):
            return {**data, "notices": list(map(unrated_note, notes))}
        if notes is None and isinstance(notices, list) and set(map(type, notices)) == {Notice}:
            return {**data, "notes": texts(notices)}
        return data

    def noting(self, first: Iterable[Notice] = (), last: Iterable[Notice] = ()) -> Self:
        """A copy, with more notices before and after its own."""
        first, last = list(first), list(last)
        if not first and not last:
            return self
        notices = distinct([*first, *self.notices, *last])
        if notices == self.notices:
            return self
        return self.model_copy(update={"notices": notices, "notes": texts(notices)})
