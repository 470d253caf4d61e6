"""The one error that bad input raises."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Literal

from recommender.model.messages.sentences import Message, joined
from recommender.model.messages.ways_out import FieldName

_MOST_LINES = 200
_LONGEST_QUOTE = 60


Code = Literal[
    "invalid",  # any fault that has no code of its own
    "missing",
    "unknown_name",
    "unknown_part",
    "unreadable_value",
    "wrong_unit",
    "missing_unit",
    "ambiguous",
    "out_of_range",
    "contradiction",
    "duplicate",
    "unreadable_file",
    "unwritable_file",
    "table_layout",
    "bad_rule",
    "too_large",
    "busy",
]


@dataclass(frozen=True)
class Problem:
    """One fault: `message` gives the cause and the way out, `place` the file, row or rule, and
    `code` its kind."""

    message: str
    field: str = ""
    place: str = ""
    code: Code = "invalid"

    @property
    def text(self) -> Message:
        """The message, after its place and its field."""
        where = joined(", ", [self.place, FieldName(self.field) if self.field else ""])
        return joined(": ", [where, self.message])

    def __str__(self) -> str:
        return str(self.text)


class InputError(ValueError):
    """Bad input. `problems` holds every fault found, and the text has a line for each."""

    def __init__(
        self, *problems: Problem | str, field: str = "", place: str = "", code: Code = "invalid"
    ) -> None:
        self.problems = tuple(
            Problem(problem, field, place, code) if isinstance(problem, str) else problem
            for problem in problems
        )
        super().__init__(*self.problems)

    @property
    def text(self) -> Message:
        lines: list[str] = [problem.text for problem in self.problems[:_MOST_LINES]]
        if len(self.problems) > _MOST_LINES:
            lines.append(f"There are {len(self.problems) - _MOST_LINES} more faults.")
        return joined("\n", lines)

    def __str__(self) -> str:
        return str(self.text)

    def of_field(self, field: str) -> "InputError":
        """The same faults, as those of one field."""
        return InputError(*(replace(problem, field=field) for problem in self.problems))

    def at(self, place: str) -> "InputError":
        """The same faults, inside a wider place such as a file."""
        return InputError(
            *(
                replace(problem, place=f"{place}, {problem.place}" if problem.place else place)
                for problem in self.problems
            )
        )


def quoted(value: object) -> str:
    """A user's text, short and on one line, for a message."""
    text = str(value)
    shown = "".join(c if c.isprintable() else " " for c in text[:_LONGEST_QUOTE])
    return f'"{shown}..."' if len(text) > _LONGEST_QUOTE else f'"{shown}"'


def did_you_mean(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A sentence to append to a message: the closest known word, or `otherwise`."""
    by_folded = {name.casefold(): name for name in known}
    close = get_close_matches(word[:_LONGEST_QUOTE].casefold(), by_folded, n=1)
    if close:
        return f" Did you mean {by_folded[close[0]]}?"
    return f" {otherwise}" if otherwise else ""
