"""A cell without its padding, and empty where it says "not given"."""

import re
import unicodedata
from contextlib import suppress

from recommender.files.columns import Cell, Column

_NOT_GIVEN = frozenset(["", "-", "--", "---", "–", "—", "−", "n/a", "n.a.", "k.a.", "k. a."])
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DECORATION = re.compile(r"^(?:[≈~Øø⌀]|(?i:ca\.|approx\.?|max\.?)) ?| ?(?:[*†‡]+|[¹²³⁴]⁾| \d\))$")
_TELLTALES = ("  ", " \n", "\n ", "\n=", "\n'", "\n-", "\nn/a", "\nn.a.", "\nk.")


def cell_text(cell: Cell) -> str:
    """A cell as trimmed text, and empty where it says "not given"."""
    text = f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_FULL_WIDTH).strip("\ufeff\u200b ")
    if text[:1] in "='" and (guard := re.fullmatch(r"""="(.*)"|'([-=+@.#\d].*)""", text)):
        text = guard[1] or guard[2] or ""  # the two ways of keeping a cell as text
    return "" if len(text) < 6 and text.lower() in _NOT_GIVEN else text


def text_at(column: Column, row: int) -> str:
    """`row` counts the table's data rows from 0."""
    return cell_text(column.cells[column.codes[row]])


def is_figures(column: Column) -> bool:
    """Whether each cell starts like a number, or is empty."""
    return all(cell_text(cell).lstrip("+-−±/( ")[:1] in "0123456789" for cell in column.cells)


def undecorated(text: str) -> str:
    """A figure without a footnote's mark, or a sign such as Ø."""
    return _DECORATION.sub("", text)


def tidied(cells: list[Cell]) -> list[Cell]:
    """Text as `cell_text` gives it. Most columns need nothing, and one look at the whole tells."""
    with suppress(TypeError):
        text = "\n".join(["", *cells, ""]).lower()
        is_plain = text.isascii() and text.replace("\n", "").isprintable()
        if (
            is_plain
            and text.count("\n") == len(cells) + 1
            and not any(t in text for t in _TELLTALES)
        ):
            return cells
    return [cell_text(cell) if isinstance(cell, str) else cell for cell in cells]
