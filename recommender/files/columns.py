"""What a table's column may hold, and one column as it was found in a file."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

CellType = Literal["number", "count", "money", "flag", "text", "thread"]
# A workbook gives floats, `Shown` and `Unreadable` as well as text.
Cell = Any


class Shown(NamedTuple):
    """A workbook's number, with the words that its format puts before and after it."""

    value: float
    before: str
    after: str
    text: str

    def __str__(self) -> str:
        return self.text


class Unreadable(NamedTuple):
    """A workbook's cell that does not hold what it shows. A label may still serve as a name."""

    text: str
    why: str
    is_label: bool = False

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class ColumnSpec:
    """`aliases` are other names for it, best first. `symbols` are letters from makers' drawings,
    and `hints` are letters that mean it only beside one of its names.

    `later_aliases` count only where headers are matched by their words, and `beside` has the words
    that may then stand beside a name."""

    name: str
    type: CellType
    title: str = ""
    unit: str = ""
    aliases: tuple[str, ...] = ()
    later_aliases: tuple[str, ...] = ()
    beside: str = ""
    symbols: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()
    way_out: str = ""  # for a word that is none of the choices
    sign: Literal["positive", "not negative", "any"] = "any"
    each_side: bool = False  # an angle each side of centre
    may_reverse: bool = False  # a load, which may be written with ±
    word: str = ""  # what may stand in place of a number, and is read as infinity
    is_remark: bool = False  # a table may have any number of these
    is_repeated: bool = False  # and of these, each with its own values
    is_forgiving: bool = False  # a bad cell is left out with a warning
    is_of_an_option: bool = False  # it tells of a part's other versions


def words(text: str) -> tuple[str, ...]:
    """`"a b, c"` as `("a b", "c")`."""
    return tuple(word.strip() for word in text.split(",") if word.strip())


@dataclass(eq=False)
class Column:
    """Row i holds `cells[codes[i]]`, so that each distinct cell is parsed only once."""

    header: str
    spec: ColumnSpec | None = None
    unit: str = ""
    by_own_name: bool = False
    halved: bool = False
    is_each_side: bool = False  # a swing whose header says ±
    # What else the header might mean, and the unit that it seems to give if it is not understood.
    guesses: tuple[ColumnSpec, ...] = ()
    is_near_a_name: bool = False
    unit_seen: str = ""
    taken_as: str = ""  # in words, where its spec does not say it all
    cells: list[Cell] = field(default_factory=list)
    codes: NDArray[np.int32] = field(default_factory=lambda: np.empty(0, np.int32))

    def keep(self, codes: NDArray[np.int32]) -> None:
        """Takes these as its rows, and forgets the cells that none of them holds."""
        used, own = np.unique(codes, return_inverse=True)
        self.cells = [self.cells[code] for code in used.tolist()]
        self.codes = own.astype(np.int32)

    def blank(self, rows: NDArray[np.bool_]) -> None:
        self.cells = [*self.cells, ""] if "" not in self.cells else self.cells
        self.keep(np.where(rows, self.cells.index(""), self.codes))
