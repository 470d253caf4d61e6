"""A sheet as rows of plain values."""

from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter
from string import ascii_uppercase
from typing import Any, NamedTuple, TypeVar

from recommender.model.messages.notices import Notice
from recommender.report import gathering

_Row = TypeVar("_Row")
# A header, and what gives a row's cell.
TabColumn = tuple[str, Callable[[_Row], Any]]


class Formula(NamedTuple):
    """A cell that a workbook works out again. Its value is stored too, and CSV holds only that."""

    text: str
    value: float


class Tab(NamedTuple):
    """CSV holds a result's first tab, and xlsx all of them."""

    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]

    @classmethod
    def of(cls, name: str, columns: Sequence[TabColumn[_Row]], rows: Iterable[_Row]) -> "Tab":
        cells = [[cell_of(row) for _, cell_of in columns] for row in rows]
        return cls(name, [header for header, _ in columns], cells)

    def cell(self, header: str, row: int) -> str:
        """Its address in the workbook. Row 0 is the first under the headers."""
        return f"{ascii_uppercase[self.headers.index(header)]}{row + 2}"

    def column(self, header: str) -> str:
        """The range of its cells, for a formula in another tab."""
        return f"{self.name}!{self.cell(header, 0)}:{self.cell(header, max(len(self.rows) - 1, 0))}"

    def with_warnings(self, notices: Iterable[Notice], column: str) -> "Tab":
        """With a row for each warning, for a table that has no column of notes."""
        rows = []
        for text in gathering.warnings_among(notices):
            cells = {self.headers[0]: "warning", column: text}
            rows.append([cells.get(header) for header in self.headers])
        return self._replace(rows=[*self.rows, *rows])


def fields(*names: str) -> list[TabColumn[Any]]:
    """Columns that hold the field of their name. A header may go on with a unit."""
    return [(name, attrgetter(name.split()[0])) for name in names]


def within(outer: str, inner: str) -> Callable[[Any], Any]:
    """A field of a field, which may be None."""
    return lambda row: getattr(getattr(row, outer), inner, None)
