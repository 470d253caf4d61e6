"""A table of load cases, in any of its layouts, as the cases of each member.

A row or a column is a case of its own only on evidence. Without any, it is taken as one, and a
warning gives the load that its forces would make together.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from recommender.files.columns import Column
from recommender.files.header_words import words_of
from recommender.files.joints.joint_columns import COMPONENT
from recommender.files.joints.loads.cells import MemberCells, cells_by_member
from recommender.files.joints.loads.labels import (
    IN_WORDS,
    Label,
    labels_of,
    may_be_a_capacity,
)
from recommender.files.joints.loads.layout import Layout, label_of
from recommender.files.joints.loads.signs import Entry
from recommender.files.joints.loads.sums import Force, added, combined, resultant
from recommender.files.stopping import stop_if_abandoned
from recommender.files.tables.load_names import is_known_case
from recommender.files.tables.table import Table
from recommender.model.messages.errors import quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, info, warning
from recommender.model.messages.sentences import first_few, listed, say
from recommender.model.messages.ways_out import LoadColumns, Option

_NAMES_SHOWN = 6
_TITLE_SAYS_CASES = re.compile(r"load ?cases|lastfälle|cas de charge", re.IGNORECASE)


class Member(NamedTuple):
    name: str
    rows: list[int]
    cases: list[Force]
    fields: dict[str, Any]  # what its row or column gives beside its forces
    has_gaps: bool
    other_reading: list[Force] | None = None  # its cases, if each guessed sign means the opposite


class CaseReader:
    """Labels run two ways: a row's, and within a row, a column's. The inner ones combine first."""

    def __init__(self, table: Table, layout: Layout) -> None:
        self._table, self._layout = table, layout
        self._known: dict[tuple[tuple[str, ...], bool], list[Label]] = {}
        self._declared = {
            label_of(column): Label("component" if column.spec is COMPONENT else "case")
            for column in layout.declared
            if "design" not in words_of(column.header)
        }
        self._is_titled = any(map(_TITLE_SAYS_CASES.search, table.remarks))
        self._told: dict[str, dict[str, None]] = defaultdict(dict)  # the labels, by their kind
        self._doubt: tuple[float, str, list[Force]] = (0.0, "", [])
        self._taken: dict[str, str] = {}

    def members(
        self, sizes: dict[Column, Any], pairs: dict[tuple[Column, int], Any]
    ) -> list[Member]:
        """`sizes` has each load column's numbers, and `pairs` the cells that gave two ends."""
        cells = cells_by_member(self._table, self._layout, sizes, pairs)
        found = list(map(self._member, cells))
        self._tell(cells)
        return found

    def _member(self, cells: MemberCells) -> Member:
        stop_if_abandoned()
        cases, fields = self._combined(cells.name, cells.entries)
        other_reading = None
        if any(entry.is_guess for entry in cells.entries):
            opposite = [entry.reversed() if entry.is_guess else entry for entry in cells.entries]
            other_reading, _ = self._combined(cells.name, opposite)
        fields = cells.fields | fields
        return Member(cells.name, cells.rows, cases, fields, bool(cells.gaps), other_reading)

    def _combined(self, member: str, entries: list[Entry]) -> tuple[list[Force], dict[str, Any]]:
        """The member's cases, and its loads across the shank."""
        by_row: dict[str, list[Force]] = defaultdict(list)
        for entry in entries:
            by_row[entry.outer].append(Force(entry.inner, entry.least, entry.greatest))
        across: dict[str, list[Force]] = defaultdict(list)
        has_inner = len({entry.inner for entry in entries} - self._declared.keys()) > 1
        outer = []
        for name, forces in by_row.items():
            cases = self._cases(member, forces, across, is_inner=True, is_asked=has_inner)
            if cases and (name or len(by_row) > 1):
                worst = max(cases, key=lambda case: case.size)
                label = ", ".join(filter(None, [name, worst.label if len(cases) > 1 else ""]))
                ends = min(case.least for case in cases), max(case.greatest for case in cases)
                outer.append((name, Force(label, *ends)))
            elif cases:
                return cases, _largest(across)
        shown = {name: force.label for name, force in outer}
        forces = [force._replace(label=name) for name, force in outer]
        cases = self._cases(member, forces, across, is_inner=False, is_asked=not has_inner)
        cases = [case._replace(label=shown.get(case.label, case.label)) for case in cases]
        return cases, _largest(across)

    def _cases(
        self,
        member: str,
        forces: list[Force],
        across: dict[str, list[Force]],
        is_inner: bool,
        is_asked: bool,
    ) -> list[Force]:
        """`is_asked` says that these are the labels which the user's choice is about."""
        if len(forces) < 2 and not (forces and forces[0].label):
            return forces
        labels = self._labels(tuple(force.label for force in forces), is_inner, is_asked)
        cases, own = combined(forces, labels)
        for name, some in own.items():
            across[name] += some
        if any(label.kind == "unknown" for label in labels):
            together = [f for f, one in zip(forces, labels, strict=True) if one.kind == "unknown"]
            known = [f for f, one in zip(forces, labels, strict=True) if one.kind == "case"]
            together += sorted(known, key=lambda force: force.size)[-1:]
            rise = sum(force.size for force in together) - max(force.size for force in together)
            self._doubt = max(self._doubt, (rise, member, together), key=lambda doubt: doubt[0])
        return cases

    def _labels(self, names: tuple[str, ...], is_inner: bool, is_asked: bool) -> list[Label]:
        if (names, is_inner) not in self._known:
            case = self._layout.case
            are_cases = self._is_titled or bool(
                case and not is_inner and is_known_case(case.header)
            )
            said = self._table.source.hints.cases if is_asked else None
            labels = labels_of(names, are_cases, said)
            if is_inner:
                labels = [
                    self._declared.get(n, label) for n, label in zip(names, labels, strict=True)
                ]
            self._known[names, is_inner] = labels
            for name, label in zip(names, labels, strict=True):
                self._told[label.kind][name] = None
                self._taken[name] = IN_WORDS[label.kind]
        return self._known[names, is_inner]

    def _tell(self, members: Sequence[MemberCells]) -> None:
        table = self._table
        for member in members:
            for entry in member.entries:
                if entry.outer:
                    table.taken_as.setdefault(
                        table.rows.item(entry.row), self._taken.get(entry.outer, "")
                    )
                if entry.inner and not entry.column.taken_as:
                    entry.column.taken_as = self._taken.get(entry.inner, "")
        names = {kind: listed(first_few(some, _NAMES_SHOWN)) for kind, some in self._told.items()}
        text = "is read as load cases: each force is a joint's radial load."
        for kind, words in IN_WORDS.items():
            if kind in names:
                text += f" {names[kind]}: {words}."
        table.note(info("load_cases", text))
        if not table.source.hints.load_columns:
            self._warn_of_capacities()
        if not table.source.hints.cases:
            for notice in self._doubts(names):
                table.note(notice)

    def _warn_of_capacities(self) -> None:
        """What a member can bear often stands beside what it must, and is then the largest."""
        layout = self._layout
        if layout.key is None:
            return
        doubted = [
            column
            for column in layout.loads
            if column not in layout.declared and may_be_a_capacity(column.header)
        ]
        others = tuple(column.header for column in layout.loads if column not in doubted)
        if doubted and others:
            text = say(
                "takes {names} as loads to bear. If they are what a member can bear, {advice}.",
                names=listed(quoted(column.header) for column in doubted),
                advice=LoadColumns(others),
            )
            self._table.note(warning("capacity_as_load", text))

    def _doubts(self, names: Mapping[str, str]) -> Iterator[Notice]:
        rise, member, together = self._doubt
        if rise > 0:
            labels = [force.label for force in together if force.label]
            text = say(
                "nothing shows that {names} are separate load cases, but that is assumed, so the"
                " largest counts. If they act together, {member} bears {resultant} as components"
                " ({components}), or {total} added up ({added}). If they never do, use {separate}.",
                names=listed(first_few(labels, _NAMES_SHOWN)) if labels else "rows with one name",
                member=quoted(member),
                resultant=Quantity(resultant(together).size, "N"),
                total=Quantity(added(together).size, "N"),
                **{name: Option("cases", name) for name in ("components", "added", "separate")},
            )
            yield warning("cases_assumed", text)
        if parts := [*self._told["part"], *self._told["amplitude"]]:
            text = say(
                "{names} are taken to act together with the rest, and are added. If each is a"
                " whole load case, use {separate}.",
                names=listed(first_few(parts, _NAMES_SHOWN)),
                separate=Option("cases", "separate"),
            )
            if not self._told["total"]:
                yield warning("parts_added", text)
        if "component" in names and not self._table.column(COMPONENT.name):
            text = say(
                "{names} are taken as components, and their resultant as the radial load, either"
                " way. Any that acts along the pin or across the shank is harsher: give it as"
                " {field:axial_load} or {field:side_load}.",
                names=names["component"],
            )
            yield info("components_combined", text)


def _largest(across: dict[str, list[Force]]) -> dict[str, Any]:
    fields: dict[str, Any] = {name: max(one.size for one in some) for name, some in across.items()}
    for some in across.values():
        if min(one.least for one in some) < 0 < max(one.greatest for one in some):
            fields["load_type"] = "alternating"
    return fields
