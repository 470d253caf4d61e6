"""What a table's column may hold, and one column as it was found in a file."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

CellType = Literal["number", "count", "money", "flag", "text", "thread"]
# A spreadsheet gives floats, dates and `Measured` as well as text.
Cell = Any


class Measured(NamedTuple):
    """A workbook's number, with the unit or currency that its format shows."""

    value: float
    unit: str

    def __str__(self) -> str:
        return f"{self.value:.15g} {self.unit}"


@dataclass(frozen=True)
class ColumnSpec:
    """`aliases` are other names for it, best first. `symbols` are letters from makers' drawings,
    and `hints` are letters that mean it only beside one of its names."""

    name: str
    type: CellType
    title: str = ""
    unit: str = ""
    aliases: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()
    sign: Literal["positive", "not negative", "any"] = "any"
    each_side: bool = False  # an angle each side of centre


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
    cells: list[Cell] = field(default_factory=list)
    codes: NDArray[np.int32] = field(default_factory=lambda: np.empty(0, np.int32))
