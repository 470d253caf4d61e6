"""Choosing a format, and writing a result to standard output or a file."""

import codecs
import os
import shutil
import sys
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from recommender.files.output import write_whole
from recommender.model.messages.choices import parse_unit_system
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.figures import UnitSystem
from recommender.report.terminal.command_wording import CommandWording

if TYPE_CHECKING:
    from recommender.cad.exports import CadFile
    from recommender.model.messages.notices import Notice
    from recommender.model.results.kits import Kit
    from recommender.model.results.links import Link
    from recommender.report.terminal.console import Screen

_ALL_FORMATS = ("table", "json", "csv", "xlsx", "html", "dot", "mermaid", "step", "zip")
_BY_ENDING = {
    **{f".{name}": name for name in _ALL_FORMATS},
    **dict.fromkeys(("", ".txt", ".text", ".log", ".out"), "table"),
    ".htm": "html",
    ".stp": "step",
    ".gv": "dot",
    ".mmd": "mermaid",
}
# Whatever --format says, no program would open text that is named so.
_NOT_TEXT = (".pdf", ".doc", ".docx", ".odt", ".xls", ".xlsx", ".ods", ".png", ".jpg", ".zip")
_PLAINER = {
    "≥": ">=",
    "≤": "<=",
    "≈": "~",
    "×": "x",
    "·": "*",
    "µ": "u",
    "°": " deg",
    "−": "-",
    "→": "->",
    "α": "alpha",
    "β": "beta",
    "∛": "cbrt ",
    "…": "...",
    "–": "-",
    "€": "EUR",
}
_WIDEST = 110
_told_of_files: set[str] = set()  # on standard error, as they were read
_PIPE_CLOSED = 141  # as a shell reports SIGPIPE


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """For a terminal that isn't UTF-8."""
    assert isinstance(error, UnicodeEncodeError)
    words = (
        _PLAINER.get(c)
        or unicodedata.normalize("NFKD", c).encode("ascii", "ignore").decode()
        or "?"
        for c in error.object[error.start : error.end]
    )
    return "".join(words), error.end


def prepare_streams() -> None:
    codecs.register_error("plainer", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="plainer")


class Destination:
    """Settled before the work starts, so that a long solve isn't lost to a mistyped flag."""

    def __init__(self, format: str | None, path: Path | None, offered: str, units: str) -> None:

        self.units = parse_unit_system(units)
        names = offered.split(", ")
        ending = path.suffix.lower() if path else ""
        asked = {"text": "table", "terminal": "table"}.get((format or "").lower(), format)
        self.format = (asked or _BY_ENDING.get(ending, "")).lower()
        if asked and ending == ".xlsx" and self.format != "xlsx":
            message = f"ends in .xlsx, but --format is {asked}. Use one of {offered} for both."
            raise InputError(message, place=str(path), code="contradiction")
        if not self.format or (ending in _NOT_TEXT and ending != f".{self.format}"):
            message = (
                f"can't be written as {quoted(ending)}. The formats are {offered}:"
                " end the name with one, or with .txt for a table."
            )
            if ending == ".pdf" and "html" in names:
                message += " For a PDF, print the html from a browser."
            raise InputError(message, place=str(path), code="unwritable_file")
        self.path = path
        if self.format not in names:
            raise InputError(
                f"{quoted(self.format)} is not one of {offered}.",
                field="format",
                code="unknown_name",
            )
        if self.format in ("xlsx", "zip") and path is None and sys.stdout.isatty():
            raise InputError(
                f"{self.format} can't go to a terminal. Add --output FILE.",
                field="format",
                code="unwritable_file",
            )
        if path and (os.path.isdir(path) or not os.path.isdir(path.parent)):  # noqa: PTH112
            raise InputError(
                "is not a file in an existing folder. Choose another path.",
                place=str(path),
                code="unwritable_file",
            )

    def send(
        self,
        result: Any,
        table: "Callable[[Screen, Any], None]",
        cad: "Callable[[], CadFile] | None" = None,
        **others: Callable[[], str],
    ) -> None:
        if cad and self.format in ("step", "zip"):
            self._send_model(result, table, cad)
        elif self.format == "table":
            self.write(self._screenful(result, table))
        elif self.format == "json":
            from pydantic_core import to_json

            self.write(to_json(result, indent=2) + b"\n")
        elif self.format in ("csv", "xlsx"):
            from recommender.report.sheets import results, writing

            rows = results.tabs_of(result, self.units)
            if self.format == "xlsx":
                self.write(writing.as_xlsx(rows))
            elif self.path:
                self.write(writing.as_csv_file(rows))
            else:
                self.write(writing.as_csv(rows).encode())
        else:
            self.write(others[self.format]().encode())

    def _send_model(
        self, result: Any, table: "Callable[[Screen, Any], None]", cad: "Callable[[], CadFile]"
    ) -> None:
        """A model holds no verdict, so the answer goes to standard error beside it."""
        tell(self._screenful(result, table))
        model = cad()
        for notice in model.notices:
            tell("Warning: " + notice.text, self.units)
        self.write(model)

    def explain_missing_rows(self, why: str, notices: "Sequence[Notice]") -> None:
        """Tells on standard error what a spreadsheet has no row for."""
        tell(why, self.units)
        for notice in notices:
            if notice.level == "warning":
                tell("Warning: " + notice.text, self.units)

    def _screenful(self, result: Any, table: "Callable[[Screen, Any], None]") -> str:
        from recommender.report.terminal.console import Screen

        on_terminal = self.path is None and sys.stdout.isatty()
        width = min(max(shutil.get_terminal_size().columns, 60), _WIDEST) if on_terminal else 80
        colour = on_terminal and not os.environ.get("NO_COLOR")
        screen = Screen(width, colour, self.units)
        if on_terminal and sys.stderr.isatty():
            screen.already_told = _told_of_files
        table(screen, result)
        return screen.text()

    def write(self, content: str | bytes) -> None:
        if self.path:
            write_whole(
                self.path, content.encode(errors="replace") if isinstance(content, str) else content
            )
            tell(f"Wrote {self.path}")
            return
        try:
            if isinstance(content, str):
                sys.stdout.write(content)
            else:
                sys.stdout.buffer.write(content)
            sys.stdout.flush()
        except OSError as error:
            # Python would otherwise fail again at exit, flushing the same stream.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                raise typer.Exit(_PIPE_CLOSED) from None
            cause = (error.strerror or "refused").lower()
            raise InputError(
                f"The output can't be written ({cause}). Send it elsewhere.", code="unwritable_file"
            ) from None


def tell(message: str, units: UnitSystem = "metric") -> None:
    text = CommandWording(units).of(message)
    shown = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    print(shown, file=sys.stderr)


def tell_of_a_file(text: str, is_a_warning: bool = True) -> None:
    """At once, since the work may take long. The result repeats it, unless both share a screen."""
    _told_of_files.add(text)
    tell(("Warning: " if is_a_warning else "Note: ") + text)


def best_of(recommendations: "Sequence[Kit | Link]") -> "Kit | Link":
    if not recommendations:
        raise InputError("Nothing passes, so there is nothing to model.", code="missing")
    return recommendations[0]
