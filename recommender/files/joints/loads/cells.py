"""Every cell of a table of load cases: whose it is, under which labels, or why it is no force."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from recommender.files.columns import Column
from recommender.files.headers import Headers, less_its_unit
from recommender.files.joints.joint_columns import (
    COMPRESSION,
    JOINT_COLUMNS,
    LOAD_FACTOR,
    QUANTITY,
    TENSION,
)
from recommender.files.joints.loads.labels import (
    UNTITLED,
    are_sections,
    is_summary_of_members,
    members_of_components,
)
from recommender.files.joints.loads.layout import Layout, label_of, names_in, without_its_unit
from recommender.files.joints.loads.signs import Entry, SignReader, direction_of
from recommender.files.stopping import stop_if_abandoned
from recommender.files.tables.cell_text import text_at
from recommender.files.tables.cells import has_plus_minus
from recommender.files.tables.table import Table
from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.messages.errors import quoted
from recommender.model.messages.notices import info, warning
from recommender.model.messages.sentences import first_few, listed, say
from recommender.model.messages.ways_out import Option
from recommender.model.quantities.units import is_said_for, scale_between

_A_FACTOR = re.compile(r"factor|faktor|multiplier|beiwert|\bdaf\b", re.IGNORECASE)
_NAMES_SHOWN = 6


@dataclass
class MemberCells:
    name: str
    rows: list[int] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    fields: dict[str, Any] = field(default_factory=dict)
    factor: float = 1.0
    gaps: list[str] = field(default_factory=list)
    has_an_empty_push: bool = False


class _RowName(NamedTuple):
    """A row's label, its own unit of force, and what its figures are if they are no forces."""

    text: str
    unit: str
    meaning: str


def cells_by_member(
    table: Table, layout: Layout, sizes: dict[Column, Any], pairs: dict[tuple[Column, int], Any]
) -> list[MemberCells]:
    return _CellSorter(table, layout, sizes, pairs).members()


class _CellSorter:
    def __init__(
        self,
        table: Table,
        layout: Layout,
        sizes: dict[Column, Any],
        pairs: dict[tuple[Column, int], Any],
    ) -> None:
        self._table, self._layout, self._sizes, self._pairs = table, layout, sizes, pairs
        self._members: dict[str, MemberCells] = {}
        self._factors: dict[tuple[Column, str], float] = {}  # on one case of every member
        self._directions = {
            column: direction_of(table, layout.loads, column) for column in layout.loads
        }
        self._row_name = cache(self._read_row_name)
        self._headers = Headers(JOINT_COLUMNS, by_words=True)

    def members(self) -> list[MemberCells]:
        table, layout = self._table, self._layout
        whose, cases = names_in(layout.key), names_in(layout.case) or self._blocks()
        columns = list(map(label_of, layout.loads))
        if layout.key and not layout.case and are_sections(set(cases), columns):
            whose, cases = self._named_by_section(whose, cases), []
        axes = self._axes([self._row_name(name).text for name in whose] if layout.key else columns)
        for row in range(len(table.rows)):
            stop_if_abandoned()
            if table.rows.item(row) in table.taken_as:
                continue
            case = self._row_name(cases[row] if cases else "")
            if layout.key:
                self._take_members_row(row, self._row_name(whose[row]), case, columns, axes)
            else:
                self._take_cases_row(row, case, columns, axes)
        found = list(self._members.values())
        signs = SignReader(table, (entry for member in found for entry in member.entries))
        for member in found:
            member.entries = [self._factored(signs.signed(one), member) for one in member.entries]
        self._tell(found)
        return found

    def _read_row_name(self, written: str) -> _RowName:
        name, unit = less_its_unit(written)
        spec = self._headers.read(written)[0].spec if re.search(r"[^\W\d]", written) else None
        if (
            spec
            and spec.type in ("number", "count")
            and spec.unit != "N"
            and spec.name in {*ALL_FIELDS, QUANTITY.name}
        ):
            return _RowName(written, unit, spec.name)
        if _A_FACTOR.search(written):
            return _RowName(written, "", "factor")
        if not is_said_for(unit, "N"):
            return _RowName(written, "", "")
        return _RowName(without_its_unit(written, unit) or name.strip(), unit, "")

    def _blocks(self) -> list[str]:
        """Each row's case, where members repeat in blocks that each have a title or a header."""
        table, key = self._table, self._layout.key
        whose = [name.casefold() for name in names_in(key)]
        if key is None or len(set(whose)) == len(whose):
            return []
        starts = {
            n: " ".join(filter(None, cells))
            for n, cells in table.set_aside.items()
            if sum(map(bool, cells)) == 1
        }
        others = [column for column in table.columns if column is not key]
        for row, name in enumerate(names_in(key)):
            if not any(text_at(column, row) for column in others):
                starts[table.rows.item(row)] = name
                table.taken_as[table.rows.item(row)] = "the title of a block"
        for number in sorted(table.set_aside):
            if sum(map(bool, table.set_aside[number])) > 1 and number - 1 not in starts:
                starts[number] = f"{UNTITLED} from row {number}"
        first = next(filter(None, reversed(table.titles)), f"{UNTITLED} from the top")
        blocks = [
            starts.get(max((n for n in starts if n <= number), default=0), first)
            for number in table.rows.tolist()
        ]
        for (name, _), count in Counter(zip(whose, blocks, strict=True)).items():
            if count > 1:
                way_out = 'Give each its own, or add a column "case".'
                table.fault(
                    f"{quoted(name)} names {count} rows. {way_out}",
                    quoted(key.header),
                    code="duplicate",
                )
        return blocks

    def _named_by_section(self, names: list[str], titles: list[str]) -> list[str]:
        text = (
            f"has the sections {listed(first_few(dict.fromkeys(titles), _NAMES_SHOWN))}, each with"
            ' members of its own. If they are load cases, start each title with "Case".'
        )
        self._table.note(warning("sections_assumed", text))
        counts = Counter(name.casefold() for name in names)
        return [
            f"{name}, {title}" if counts[name.casefold()] > 1 else name
            for name, title in zip(names, titles, strict=True)
        ]

    def _axes(self, names: list[str]) -> dict[str, str]:
        """The member that each component is of. Bare ones may be a tyre's, and no joint's."""
        members = members_of_components(names)
        bare = [name for name, member in members.items() if not member]
        if bare and self._table.source.hints.cases != "components":
            message = say(
                "gives {forces}, and no member. Which member bears these? Forces at a tyre or on a"
                " whole machine must first be shared out among its links. If one joint bears them"
                " all, use {components}.",
                forces=listed(bare),
                components=Option("cases", "components"),
            )
            self._table.fault(message, code="table_layout")
        return members | dict.fromkeys(bare, " / ".join(bare))

    def _member(self, name: str) -> MemberCells:
        return self._members.setdefault(name.casefold(), MemberCells(name))

    def _take_members_row(
        self, row: int, name: _RowName, case: _RowName, columns: list[str], axes: dict[str, str]
    ) -> None:
        number, loads = self._table.rows.item(row), self._layout.loads
        if name.meaning in ("factor", "safety_factor"):
            self._table.taken_as[number] = "a factor on each case"
            for column in loads:
                self._factors[column, case.text] = self._figure(column, row)
            return
        if is_summary_of_members(name.text):
            self._table.taken_as[number] = "a summary, not used"
            return
        member = self._member(axes.get(name.text, name.text))
        member.rows.append(row)
        for column, label in zip(loads, columns, strict=True):
            if name.text in axes:  # the row is then a component within each column's case
                self._take(
                    member,
                    row,
                    column,
                    case,
                    (f"{case.text} {label}".strip(), name.text),
                    name.unit,
                )
            else:
                inner = "" if len(loads) == 1 and case.text else label
                self._take(member, row, column, case, (case.text, inner), name.unit)

    def _take_cases_row(
        self, row: int, case: _RowName, columns: list[str], axes: dict[str, str]
    ) -> None:
        for column, label in zip(self._layout.loads, columns, strict=True):
            if is_summary_of_members(label) and len(columns) > 1:
                column.taken_as = "a summary, not used"
                continue
            member = self._member(axes.get(label, label))
            member.rows.append(row)
            column.taken_as = column.taken_as or ("" if label in axes else "a member")
            self._take(member, row, column, case, (case.text, label if label in axes else ""), "")

    def _take(
        self,
        member: MemberCells,
        row: int,
        column: Column,
        case: _RowName,
        labels: tuple[str, str],
        unit: str,
    ) -> None:
        size = self._sizes[column].item(row)
        ends = self._pairs.get((column, row)) or (size, size)
        if math.isnan(ends[0]):
            # Under tension or compression, an empty cell means none.
            is_awaited = (column, column.codes.item(row)) in self._layout.awaited
            if (is_awaited or column.spec not in (TENSION, COMPRESSION)) and not case.meaning:
                member.gaps.append(", ".join(filter(None, labels)))
            elif column.spec is COMPRESSION:
                member.has_an_empty_push = True
        elif case.meaning:
            self._take_figure(member, row, column, case)
        else:
            scale = self._rescaled(row, column, case.unit or unit)
            entry = Entry(*labels, ends[0] * scale, ends[1] * scale, row, column)
            if column.is_each_side or has_plus_minus(column.cells[column.codes[row]]):
                entry = entry.between(-entry.size, entry.size)
            if direction := self._directions[column]:
                entry = entry._replace(direction=self._sizes[direction][row])
            member.entries.append(entry)

    def _take_figure(self, member: MemberCells, row: int, column: Column, name: _RowName) -> None:
        """A row such as "Safety factor", among the cases."""
        figure, number = self._figure(column, row), self._table.rows.item(row)
        if name.meaning == "factor":
            member.factor *= max(figure, 1)
            self._table.taken_as[number] = "a factor on each member"
        else:
            member.fields[name.meaning] = f"{figure:.12g} {name.unit}".strip()
            self._table.taken_as[number] = name.meaning

    def _figure(self, column: Column, row: int) -> float:
        """The cell's number as it is written, and not as a force."""
        unit = column.unit if is_said_for(column.unit, "N") else "N"
        return float(self._sizes[column].item(row) / scale_between(unit, "N").factor)

    def _rescaled(self, row: int, column: Column, unit: str) -> float:
        """What a bare number gains by its row's own unit."""
        if not unit or text_at(column, row)[-1:].isalpha():
            return 1.0
        own = column.unit if is_said_for(column.unit, "N") else "N"
        scale = scale_between(unit, "N").factor / scale_between(own, "N").factor
        if scale != 1 and is_said_for(less_its_unit(column.header)[1], "N"):
            message = f"is in {unit} by its row, and in {own} by its column. Keep one."
            self._table.fault(
                message,
                f"{self._table.place([row])}, {quoted(column.header)}",
                code="contradiction",
            )
        return scale

    def _factored(self, entry: Entry, member: MemberCells) -> Entry:
        of_case = self._factors.get(
            (entry.column, entry.outer), self._factors.get((entry.column, ""), 1)
        )
        factor = member.factor * (of_case if of_case > 1 else 1)
        if column := self._table.column(LOAD_FACTOR.name):
            of_row = self._sizes[column].item(entry.row)
            factor *= of_row if of_row > 1 else 1
        if factor == 1:
            return entry
        return entry.between(entry.least * factor, entry.greatest * factor)

    def _tell(self, members: list[MemberCells]) -> None:
        table = self._table
        has_factors = self._factors or table.column(LOAD_FACTOR.name)
        if has_factors or any(member.factor != 1 for member in members):
            text = "has load factors, and its forces are multiplied by them. If they hold those"
            text += " already, remove the factors."
            table.note(warning("factors_applied", text))
        gaps = [
            f"{member.name} in {gap}" if gap else member.name
            for member in members
            if member.entries
            for gap in member.gaps
        ]
        if gaps:
            shown = listed(first_few(gaps, _NAMES_SHOWN))
            text = (
                f"gives no force for {shown}, so the load may be higher. Fill each gap, or put 0."
            )
            table.note(warning("force_missing", text))
        ties = [
            quoted(member.name)
            for member in members
            if member.has_an_empty_push and member.entries and table.column("length")
            if not any(entry.least < 0 or entry.is_guess for entry in member.entries)
        ]
        if ties:
            text = (
                f"gives no compression for {listed(first_few(ties, _NAMES_SHOWN))}, so no"
                " buckling is checked. Fill it in, or put 0 for a link that never pushes."
            )
            table.note(warning("push_missing", text))
        if summaries := [
            str(n) for n, taken in table.taken_as.items() if taken == "a summary, not used"
        ]:
            text = (
                f"sums up its members in row {listed(first_few(summaries, 4))}, which is no joint."
            )
            table.note(info("summary_unused", text))
