"""A page of terminal text. Users' text is never read as markup, and can't move the cursor."""

import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import zip_longest
from typing import TypeVar

from rich.cells import cell_len
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from recommender.model.messages.figures import UnitSystem
from recommender.model.messages.notices import Notice
from recommender.report.gathering import notes_among, warnings_among
from recommender.report.phrases import NONE
from recommender.report.terminal.command_wording import CommandWording

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_Row = TypeVar("_Row")
# A header, as `Screen.table` reads it, and what gives a row's cell.
TableColumn = tuple[str, Callable[[_Row], str]]

_LEAST_WRAPPED = 12
_VERDICT_STYLES = {"pass": "green", "fail": "bold red", "unverified": "yellow"}


def printable(text: str) -> str:
    return _CONTROLS.sub(" ", text)


class Screen:
    def __init__(self, width: int = 80, colour: bool = False, units: UnitSystem = "metric") -> None:
        self.wording = CommandWording(units)
        self.width = width
        self.already_told: Collection[str] = ()  # the texts of notices that stand above it
        self._file = io.StringIO()
        self._console = Console(
            file=self._file,
            width=width,
            force_terminal=colour,
            color_system="standard" if colour else None,
        )

    def keep_within(self, lines: int) -> None:
        """Leaves out the blank lines, if what is written so far is longer than this."""
        written = self.text().splitlines()
        if len(written) > lines:
            self._file.seek(0)
            self._file.truncate()
            self._file.writelines(f"{line}\n" for line in written if line)

    @contextmanager
    def unless_over(self, lines: int | None) -> Iterator[None]:
        """What is written within is taken back, if it brings the lines with text to more."""
        before = self._file.tell()
        yield
        if lines is not None and sum(map(bool, self.text().splitlines())) > lines:
            self._file.seek(before)
            self._file.truncate()

    def text(self) -> str:
        return (
            "\n".join(line.rstrip() for line in self._file.getvalue().splitlines()).strip("\n")
            + "\n"
        )

    def _shown(self, text: str) -> str:
        return printable(self.wording.of(text))

    def heading(self, text: str, style: str = "bold") -> None:
        self._console.print()
        self._console.print(Text(self._shown(text), style))

    def paragraph(self, text: str, style: str = "", gap: bool = True) -> None:
        if gap:
            self._console.print()
        self._console.print(Text(self._shown(text), style))

    def items(self, heading: str, texts: Iterable[str]) -> None:
        if rows := [("-", text) for text in texts]:
            self.heading(heading)
            self.table([], rows)

    def notices(self, notices: Sequence[Notice], more_notes: Iterable[str] = ()) -> None:
        """The warnings under a heading of their own, and then the others."""
        notices = [notice for notice in notices if notice.text not in self.already_told]
        if warnings := warnings_among(notices):
            self.heading("Warnings", "bold yellow")
            self.table([], (("!", text) for text in warnings))
        self.items("Notes", [*notes_among(notices), *more_notes])

    def columns(
        self, columns: Sequence[TableColumn[_Row]], rows: Sequence[_Row], gap: bool = False
    ) -> None:
        """A table with a line for each row, less any column that says nothing."""
        cells = [(header, [cell_of(row) for row in rows]) for header, cell_of in columns]
        kept = [(header, texts) for header, texts in cells if set(texts) - {NONE, ""}]
        if kept:
            headers, texts = zip(*kept, strict=True)
            self.table(headers, zip(*texts, strict=True), gap)

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[str]], gap: bool = False
    ) -> None:
        """A header that starts with `>` aligns right, and one with `!` never wraps."""
        rows = [[self._shown(cell) for cell in row] for row in rows]
        table = Table(
            box=None,
            show_header=any(h.strip(">!") for h in headers),
            pad_edge=False,
            header_style="dim",
        )
        for header in headers or ["" for _ in rows[0]]:
            table.add_column(
                Text(header.lstrip(">!")),
                justify="right" if header.startswith(">") else "left",
                no_wrap=header.startswith((">", "!")),
                overflow="fold",
            )
        for row in rows:
            table.add_row(*(Text(cell, _VERDICT_STYLES.get(cell, "")) for cell in row))
        # Rather than cut a figure or a code short, a table runs over the edge.
        self._console.width = max(self.width, _least_width(headers, rows))
        self._console.print(Padding(table, (int(gap), 0, 0, 1), expand=False))
        self._console.width = self.width


def _least_width(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> int:
    widths = []
    for header, *cells in zip_longest(headers, *rows, fillvalue=""):
        longest = max(map(cell_len, [header.lstrip(">!"), *cells]))
        widths.append(longest if header.startswith((">", "!")) else min(longest, _LEAST_WRAPPED))
    return sum(widths) + 2 * len(widths) - 1
