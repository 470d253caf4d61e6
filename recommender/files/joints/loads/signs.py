"""Which way each of a table's forces acts.

Only the user's `signs`, or a word on that very column or row, settles it. A title or a footnote
never does, since a legend that is read backwards turns a strut into a tie.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, NamedTuple

from recommender.files.columns import Column
from recommender.files.header_words import words_of
from recommender.files.joints.joint_columns import CASE, COMPRESSION, DIRECTION, TENSION
from recommender.files.tables.load_names import PARTS
from recommender.files.tables.table import Table

Sense = Literal["tension", "compression"]

_PULL = words_of("tension pull zug zugkraft")
_PUSH = words_of("compression push druck druckkraft c")
_IDLE = words_of("force load case max min peak axial kraft last") | PARTS
_A_MINUS = re.compile(r"(?<!\w)[-−–]|[-−–](?!\w)")
_SIZES = ("radial_load", "peak_load")


class Entry(NamedTuple):
    """One force in N. `outer` labels its row, and `inner` its column.

    A pull is positive. If the sign `is_guess`, it is as written, and may mean the opposite.
    """

    outer: str
    inner: str
    least: float
    greatest: float
    row: int
    column: Column
    direction: Sense | None = None  # from its row's cell under "T/C"
    is_guess: bool = False

    @property
    def size(self) -> float:
        return max(-self.least, self.greatest)

    def between(self, least: float, greatest: float) -> "Entry":
        return self._replace(least=least, greatest=greatest)

    def reversed(self) -> "Entry":
        return self.between(-self.greatest, -self.least)


class SignReader:
    """It is made from all of a table's forces, as they are written."""

    def __init__(self, table: Table, entries: Iterable[Entry]) -> None:
        self._convention = table.source.hints.signs
        self._has_both_columns = bool(table.column(TENSION.name) and table.column(COMPRESSION.name))
        self._signs_under: dict[Hashable, set[bool]] = defaultdict(set)  # True for a minus
        self._rows_with_a_push: set[int] = set()
        is_a_duty_a_row = not (table.column(CASE.name) or table.column(TENSION.name))
        for entry in entries:
            if entry.size:
                for heading in (entry.column, entry.inner, entry.outer):
                    self._signs_under[heading].add(entry.least < 0)
            if entry.column.spec is COMPRESSION and is_a_duty_a_row:
                self._rows_with_a_push.add(entry.row)

    def signed(self, written: Entry) -> Entry:
        size = written.size
        by_convention = self._by_convention(written)
        if written.least != written.greatest:
            return by_convention
        if sense := self._sense_in_its_row_or_header(written):
            return _acting(written, sense)
        if sense := self._sense_in_its_case(written):
            # A case may be named for what the machine does, so the user's signs count too.
            named = _acting(written, sense)
            is_disputed = self._convention and named != by_convention
            return written.between(-size, size) if is_disputed else named
        if self._may_be_an_unsigned_push(written):
            return written.between(-size, size)
        return by_convention

    def _by_convention(self, written: Entry) -> Entry:
        if self._convention == "compression-positive":
            return written.reversed()
        return written._replace(is_guess=self._convention is None)

    def _sense_in_its_row_or_header(self, entry: Entry) -> Sense | None:
        spec, is_positive = entry.column.spec, entry.least >= 0
        if spec in (TENSION, COMPRESSION):
            # With both signs, a lone column is a signed force whose header is a legend.
            if not self._has_both_columns and len(self._signs_under[entry.column]) > 1:
                return None
            if spec is COMPRESSION:
                return "compression"
            return "tension" if is_positive and not _A_MINUS.search(entry.column.header) else None
        if entry.direction == "compression" or (is_positive and entry.direction):
            return entry.direction
        # Beside its greatest push, a link's load is a size.
        if spec and spec.name in _SIZES and is_positive and entry.row in self._rows_with_a_push:
            return "tension"
        return None

    def _sense_in_its_case(self, entry: Entry) -> Sense | None:
        """A case that is called push or pull, and whose figures are sizes."""
        if entry.column.spec in (TENSION, COMPRESSION):
            return None
        labels = [(label, words_of(label) - _IDLE) for label in (entry.inner, entry.outer)]
        for label, words in labels:
            if words and words <= _PUSH and len(self._signs_under[label]) < 2:
                return "compression"
        for label, words in labels:
            are_sizes = True not in self._signs_under[label] and not _A_MINUS.search(label)
            if words and words <= _PULL and are_sizes:
                return "tension"
        return None

    def _may_be_an_unsigned_push(self, entry: Entry) -> bool:
        """Such as "Compression stroke", with no minus under it."""
        return self._convention != "compression-positive" and any(
            words_of(label) & _PUSH - {"c"} and self._signs_under[label] == {False}
            for label in (entry.inner, entry.outer)
        )


def direction_of(table: Table, loads: Sequence[Column], column: Column) -> Column | None:
    """The column of T and C that is about this column's forces, if any.

    Among the forces, each is about its neighbour on the left. A lone one on either side of all the
    forces is about the whole row.
    """
    order = [one for one in table.columns if one in loads or one.spec is DIRECTION]
    directions = [one for one in order if one.spec is DIRECTION]
    if len(directions) == 1 and directions[0] in (order[0], order[-1]):
        return directions[0]
    if order[0] in directions or column is order[-1]:  # then it is not clear which is whose
        return None
    beside = order[order.index(column) + 1]
    return beside if beside in directions else None


def _acting(entry: Entry, sense: Sense) -> Entry:
    force = entry.size if sense == "tension" else -entry.size
    return entry.between(force, force)
