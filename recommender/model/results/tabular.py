"""Results as flat rows: for a data frame, a notebook's table, and a short repr."""

from collections.abc import Iterable, Iterator
from html import escape
from typing import Any, TypeVar

from pydantic import BaseModel

from recommender.model.messages.notices import Result

Row = dict[str, Any]
_Item = TypeVar("_Item", bound=BaseModel)
_IN_A_REPR, _IN_A_TABLE, _WIDEST = 5, 60, 100
_OF_A_RESULT = ("status", "part", "maker", "verdict", "mass", "cost", "currency")
# The columns that a table or a repr shows, where a row has them.
_SHOWN = (
    *("name", "joint", "row", "code", "field", "title", "quantity", "status", "part", "maker"),
    *("body_stock", "verdict", "value", "limit", "unit", "mass", "cost", "price", "currency"),
    *("governing", "utilisation", "drop_in", "buy", "old", "new", "reason", "open", "count"),
    *("pull", "push"),
)


def flat(item: BaseModel) -> Row:
    """Its plain fields, in the default units, and the gist of its others."""
    row: Row = {}
    for name, value in item:
        if value is None or isinstance(value, bool | int | float):
            row[name] = value
        elif isinstance(value, str):
            row[name] = str(value)
        elif name == "lines":
            codes = (f"{n.quantity} × {n.part}" if n.quantity > 1 else n.part for n in value)
            row["order_codes"] = " + ".join(codes)
        elif name == "governing":
            row |= {"governing": value.title, "utilisation": value.utilisation}
        elif name in ("body", "interface"):
            row |= {f"{name}_{key}": cell for key, cell in flat(value).items()}
    if hasattr(item, "notices"):
        row["warnings"] = " ".join(_warnings(item))
    # A shop's own column never hides one of ours.
    for name, text in getattr(item, "extra", {}).items():
        row[f"extra_{name}" if name in row else name] = text
    return row


def _warnings(result: object) -> list[str]:
    return [str(one.text) for one in getattr(result, "notices", ()) if one.level == "warning"]


def _alike(rows: list[Row]) -> list[Row]:
    """With the same keys in each."""
    keys = dict.fromkeys(key for row in rows for key in row)
    return [keys | row for row in rows]


def _cell(value: object) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def _headers(rows: list[Row]) -> list[str]:
    return [name for name in _SHOWN if any(row.get(name) not in (None, "") for row in rows)]


def _as_text(heading: str, rows: list[Row], notes: Iterable[str] = ()) -> str:
    headers = _headers(rows)
    cells = [headers, *([_cell(row[name]) for name in headers] for row in rows[:_IN_A_REPR])]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    table = ("  ".join(map(str.ljust, line, widths)).rstrip() for line in cells if headers)
    lines = [heading, *(f"  {line}" for line in table)]
    if len(rows) > _IN_A_REPR:
        lines.append(f"  and {len(rows) - _IN_A_REPR:,} more")
    lines += (f"  {note}" for note in notes)
    return "\n".join(one if len(one) <= _WIDEST else f"{one[: _WIDEST - 1]}…" for one in lines)


def _as_html(heading: str, rows: list[Row], notes: Iterable[str] = ()) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(_cell(c))}</{tag}>" for c in cells) + "</tr>"

    headers = _headers(rows) + ["warnings"] * any(row.get("warnings") for row in rows)
    body = "".join(line("td", map(row.get, headers)) for row in rows[:_IN_A_TABLE])
    more = [f"And {len(rows) - _IN_A_TABLE:,} more."] if len(rows) > _IN_A_TABLE else []
    return (
        f"<p><b>{escape(heading)}</b></p>"
        f"<table><thead>{line('th', headers)}</thead><tbody>{body}</tbody></table>"
        + "".join(f"<p>{escape(note)}</p>" for note in (*more, *notes))
    )


class Tabular(Result):
    """A result that is too large to print whole. Its rows are what it lists first."""

    def _listed(self) -> Iterable[BaseModel]:
        return [self]

    def rows(self) -> list[Row]:
        """Flat dicts, for `pandas.DataFrame` or `polars.DataFrame`. Masses are in g."""
        return _alike([flat(item) for item in self._listed()])

    def _heading(self) -> str:
        values = ((name, getattr(self, name, None)) for name in _OF_A_RESULT)
        own = ", ".join(f"{name}={value!r}" for name, value in values if value is not None)
        return f"{type(self).__name__}({own})" if own else type(self).__name__

    def _diagnosed(self) -> Iterator[str]:
        if diagnosis := getattr(self, "diagnosis", None):
            yield str(diagnosis.summary)

    def __repr__(self) -> str:
        count = len(_warnings(self))
        warned = [f"Warnings among its notices: {count}"] if count else []
        return _as_text(self._heading(), self.rows(), [*self._diagnosed(), *warned])

    def __str__(self) -> str:
        return repr(self)

    def _repr_html_(self) -> str:
        warnings = (f"Warning: {text}" for text in _warnings(self))
        return _as_html(self._heading(), self.rows(), [*self._diagnosed(), *warnings])


class ResultList(list[_Item]):
    """A list of results, which shows itself as they do."""

    def rows(self) -> list[Row]:
        """Flat dicts, for `pandas.DataFrame` or `polars.DataFrame`. Masses are in g."""
        return _alike([flat(item) for item in self])

    def __repr__(self) -> str:
        return _as_text(self._heading(), self.rows()) if self else "[]"

    def _repr_html_(self) -> str:
        return _as_html(self._heading(), self.rows())

    def _heading(self) -> str:
        return f"A list of {len(self):,} {type(self[0]).__name__}" if self else "An empty list"
