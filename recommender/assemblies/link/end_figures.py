"""The few figures of a link's ends that its body depends on, for each distinct set of them."""

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from recommender.assemblies.link.ends import Ends
from recommender.catalog.arrays import Indices, alike_rows
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.subjects import prepared, taken
from recommender.engine.screening import Engine
from recommender.files.tables.cells import Values
from recommender.language.intervals import Span, raw_ends
from recommender.language.logic import Labels, sides, truth
from recommender.language.names import Expression, Name, Type
from recommender.rulebook.link_names import BODY, LINK_NAMES
from recommender.rulebook.rules import Method, Rule, RulePicker


class EndFigures:
    """For ends whose methods have the same link rules, so that any one `method` serves them all.

    Ends that agree in every figure that the rules read are one group.
    """

    method: Method

    def __init__(
        self, engine: Engine, conditions: Conditions, ends: Ends, picker: RulePicker | None = None
    ) -> None:
        catalog = engine.catalog
        of_other_end = {
            LINK_NAMES["other_end_is_opposite"]: ends.are_opposite,
            LINK_NAMES["other_end_fits"]: True,  # the pairing sees to that
            LINK_NAMES["other_end_nut"]: prepared(ends.second_nuts(catalog), "number", None),
        }
        sections = []
        for method, rows, scope in engine.by_method(ends.first, conditions):
            scope |= {name: taken(value, rows) for name, value in of_other_end.items()}
            self.method = engine.rulebook.link_method(method.name, picker)
            sections.append(([scope[name] for name in _read_of_ends(self.method)], len(rows)))
        self.of_groups: dict[Name, Any] = {}
        varying: dict[Name, list[Values]] = {}
        for name, place in {
            name: place for place, name in enumerate(_read_of_ends(self.method))
        }.items():
            pieces = [(values[place], count) for values, count in sections]
            if _is_shared([value for value, _ in pieces]):
                self.of_groups[name] = pieces[0][0]
            else:
                columns = zip(*(_as_columns(*piece, name.type) for piece in pieces), strict=True)
                varying[name] = [np.concatenate(column) for column in columns]
        # The thread and the hands also name the stock, whether or not a rule reads them.
        naming = [catalog.columns.get(name, catalog.columns["kind"]) for name in ("thread", "hand")]
        keys = [*(column[ends.first.parts] for column in naming), ends.are_opposite]
        self.group = alike_rows([*keys, *(one for some in varying.values() for one in some)])
        samples = np.unique(self.group, return_index=True)[1]
        self.count = len(samples)
        self._varying = {name: [one[samples] for one in some] for name, some in varying.items()}
        for name, of_groups in self._varying.items():
            self.of_groups[name] = _from_columns(of_groups, name.type)

    def alike_under(self, rules: Sequence[Rule]) -> tuple[Indices, Indices]:
        """For each group, a number that is shared where these rules can't tell two groups apart.
        Then one group for each number."""
        read = frozenset().union(*(rule.uses for rule in rules))
        columns = [one for name, some in self._varying.items() if name in read for one in some]
        alike = alike_rows([np.zeros(self.count), *columns])
        return alike, np.unique(alike, return_index=True)[1]


def by_link_rules(
    engine: Engine, conditions: Conditions, ends: Ends, picker: RulePicker | None = None
) -> list[Indices]:
    """The pairs of ends, split by their link rules. A house rule may be for one method alone."""
    alike: dict[Hashable, list[Indices]] = {}
    for method, rows, _ in engine.by_method(ends.first, conditions):
        of_link = engine.rulebook.link_method(method.name, picker)
        curves = (name for name in _names_read(of_link) if name.type == "curve")
        alike.setdefault((*(rule.id for rule in of_link.rules), *curves), []).append(rows)
    return [np.concatenate(rows) for rows in alike.values()]


def _read_of_ends(method: Method) -> list[Name]:
    return [name for name in _names_read(method) if name.type != "curve"]


@lru_cache(maxsize=1024)
def _names_read(method: Method) -> list[Name]:
    """What the formulas that read the body read beside it. Each method lists them in one order."""
    seen: set[Name] = set()

    def within(expression: Expression) -> Iterator[Name]:
        for name in expression.names.values():
            if not _reads_the_body(name):
                yield name
            elif name.formula and name not in seen:
                seen.add(name)
                yield from within(name.formula)

    expressions = [e for rule in method.rules for e in (rule.when, rule.require, rule.doubt) if e]
    expressions += [name.formula for _, name in method.reported if name.formula]
    return [name for expression in expressions for name in within(expression)]


def _reads_the_body(name: Name) -> bool:
    return any(used.origin == "kit" and used.key == BODY for used in (name, *name.uses))


def _is_shared(values: Sequence[Any]) -> bool:
    """Whether each section has the same single value."""
    first = values[0]
    if isinstance(first, float | bool | str | tuple | None):
        return all(type(value) is type(first) and value == first for value in values)
    return not _is_column(first) and all(value is first for value in values)


def _is_column(value: Any) -> bool:
    return type(value) is Labels or any(np.ndim(end) for end in (*raw_ends(value), *sides(value)))


def _as_columns(value: Any, count: int, type: Type) -> list[Values]:
    """A range's two ends, a truth's two sides, or the texts."""
    if type == "text":
        if isinstance(value, Labels):
            return [np.array([*value.words, None], object)[value.codes]]
        return [np.full(count, value, object)]
    return [np.broadcast_to(end, count) for end in (sides if type == "flag" else raw_ends)(value)]


def _from_columns(columns: list[Values], type: Type) -> Any:
    if type == "text":
        return prepared(columns[0], type, None)
    if type == "flag":
        return truth(*columns)
    return columns[0] if np.array_equal(columns[0], columns[1]) else Span(*columns)
