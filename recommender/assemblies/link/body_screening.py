"""Running the link's rules over every pair of ends and every body, as columns.

A body depends on only a few of its ends' figures. Each end's own method works those out, and the
rules then run once for each distinct set of figures. The first rules say what goes together at
all. They read fewer figures still, and leave about one body in thirty for the other rules.
"""

from collections.abc import Sequence
from functools import partial
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from recommender.assemblies.link.bodies import BodyChoice
from recommender.assemblies.link.end_figures import EndFigures, by_link_rules
from recommender.assemblies.link.ends import Ends
from recommender.assemblies.link.pair_scope import Pairing, PairRows
from recommender.catalog.arrays import Indices
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.in_play import in_play
from recommender.engine.screening import Engine, positions
from recommender.engine.sifting import NO_RULE, Meeting, SharedRule, sift
from recommender.files.tables.cells import Values
from recommender.language.intervals import raw_ends
from recommender.language.names import Name
from recommender.rulebook.rules import Rule, RulePicker

NO_BODY = -1  # a standing below all others
_SIZES = ("body_mass", "cut_length")


class BodyTable(NamedTuple):
    """How each group of like ends (a row) fares with each body that goes with it (a column).

    A group that goes with none has the body that gets furthest. A short row ends in `NO_BODY`.
    A standing is the number of the rule that fails the cell. Above those numbers come `unverified`
    plus the number of the first rule that leaves it unverified, and above all is `passing`.
    """

    rules: tuple[Rule, ...]
    group: Indices  # of each pair of ends
    choice: Indices  # which of the allowed bodies each cell is
    standing: Indices
    miss: Values  # how far the cell is from passing the rule that fails it
    mass: Values  # of the body, where nothing fails
    cut_length: Values

    @classmethod
    def unsifted(cls, rules: tuple[Rule, ...], group: Indices, choice: Indices) -> "BodyTable":
        figures = (np.full(choice.shape, np.nan) for _ in range(3))
        return cls(rules, group, choice, np.full(choice.shape, 2 * len(rules)), *figures)

    @property
    def unverified(self) -> int:
        return len(self.rules)

    @property
    def passing(self) -> int:
        return 2 * len(self.rules)


@np.errstate(all="ignore")
def screen_bodies(
    engine: Engine,
    conditions: Conditions,
    ends: Ends,
    bodies: Sequence[BodyChoice],
    without_length: bool = False,
) -> BodyTable:
    """`without_length` leaves out the rules that read the link's length."""
    sets = by_link_rules(engine, conditions, ends)
    if not sets:
        return BodyTable.unsifted((), np.empty(0, np.intp), np.empty((0, 1), np.intp))
    figures = [EndFigures(engine, conditions, ends.only(pairs)) for pairs in sets]
    numbers = positions(one.method for one in figures)
    by_id = {rule.id: rule for one in figures for rule in one.method.rules}
    all_rules, tables = tuple(map(by_id.__getitem__, numbers)), []
    for one in figures:
        rules = [
            SharedRule.of(numbers[rule.id], {0: rule})
            for rule in one.method.rules
            if not (without_length and "length" in rule.inputs)
        ]
        tables.append(_table_for(Pairing(engine, conditions, one, bodies), rules, all_rules))
    return tables[0] if len(tables) == 1 else _stacked(tables, sets)


class Pairs(NamedTuple):
    """Link i has the pair of ends `pair_of[i]`, and the body `choices[i]`."""

    ends: Ends
    pair_of: Indices
    bodies: Sequence[BodyChoice]
    choices: Indices


@np.errstate(all="ignore")
def bodies_meeting(
    engine: Engine, conditions: Conditions, links: Pairs, picker: RulePicker
) -> Meeting:
    """How links fare under only those of the body's rules that are picked."""
    found = Meeting.of_all(len(links.choices))
    for pairs in by_link_rules(engine, conditions, links.ends, picker):
        picked = engine.rulebook.link_method(_method_of(engine, links, pairs), picker).rules
        if not in_play(picked, conditions):
            continue
        figures = EndFigures(engine, conditions, links.ends.only(pairs), picker)
        rules = [SharedRule.of(0, {0: rule}) for rule in figures.method.rules]
        group_of = np.full(len(links.ends.first), -1)
        group_of[pairs] = figures.group
        own = np.flatnonzero(group_of[links.pair_of] >= 0)
        cells = group_of[links.pair_of[own]] * len(links.bodies) + links.choices[own]
        cells, cell_of = np.unique(cells, return_inverse=True)
        of_cells = Meeting.of_all(len(cells))
        pairing = Pairing(engine, conditions, figures, links.bodies)
        for places, scope in pairing.scopes(*np.divmod(cells, len(links.bodies))):
            of_cells.record(places, sift(PairRows(scope), rules))
        found.surely[own], found.possibly[own] = of_cells.only(cell_of)
    return found


def _method_of(engine: Engine, links: Pairs, pairs: Indices) -> str:
    return engine.method_of(links.ends.first.parts.item(pairs.item(0))).name


def _table_for(
    pairing: Pairing, rules: Sequence[SharedRule], all_rules: tuple[Rule, ...]
) -> BodyTable:
    figures = pairing.figures
    of_fit = list(takewhile(lambda one: one.rule.key_of and "length" not in one.rule.inputs, rules))
    alike, samples = figures.alike_under([one.rule for one in of_fit])
    every_body = np.tile(np.arange(pairing.body_count), (len(samples), 1))
    fit = BodyTable.unsifted(all_rules, alike, every_body)
    _fill(fit, pairing, samples, of_fit)

    table = _bodies_that_fit(fit, figures.group)
    sizes = [figures.method.value_named(word) for word in _SIZES]
    _fill(table, pairing, np.arange(figures.count), rules[len(of_fit) :], sizes)
    return table


def _bodies_that_fit(fit: BodyTable, group: Indices) -> BodyTable:
    """A row for each of the groups of `fit.group`, with only the bodies that are left for it."""
    kept = fit.standing >= fit.unverified
    has_none = np.flatnonzero(~kept.any(axis=1))
    standing, miss = fit.standing[has_none], np.fmin(fit.miss[has_none], 1e300)
    is_furthest = standing == standing.max(axis=1, keepdims=True)
    kept[has_none, np.where(is_furthest, miss, np.inf).argmin(axis=1)] = True

    choice = np.argsort(~kept, axis=1, kind="stable")[:, : kept.sum(axis=1).max()]
    standing, miss = (
        np.take_along_axis(cells, choice, axis=1)[fit.group]
        for cells in (np.where(kept, fit.standing, NO_BODY), fit.miss)
    )
    return BodyTable.unsifted(fit.rules, group, choice[fit.group])._replace(
        standing=standing, miss=miss
    )


def _fill(
    table: BodyTable,
    pairing: Pairing,
    groups: Indices,
    rules: Sequence[SharedRule],
    sizes: Sequence[Name] = (),
) -> None:
    """Runs the rules on each cell that has not failed. Row i is of the ends of `groups[i]`."""
    standing, miss = table.standing.reshape(-1), table.miss.reshape(-1)
    left = np.flatnonzero(standing >= table.unverified)
    of_ends = groups[left // table.standing.shape[1]]
    for places, scope in pairing.scopes(of_ends, table.choice.take(left)):
        cells, sifted = left[places], sift(PairRows(scope), rules, measures_misses=True)
        is_doubted, has_failed = sifted.doubted_at != NO_RULE, sifted.failed_at != NO_RULE
        doubted = np.where(is_doubted, table.unverified + sifted.doubted_at, table.passing)
        standing[cells] = np.where(
            has_failed, sifted.failed_at, np.minimum(standing[cells], doubted)
        )
        miss[cells[has_failed]] = sifted.miss[has_failed]
        if has_failed.all():
            continue
        assert isinstance(sifted.last_rows, PairRows)
        is_left = ~has_failed[sifted.last_places]
        for name, column in zip(sizes, (table.mass, table.cut_length), strict=False):
            ends = raw_ends(sifted.last_rows.scope[name])
            low, high = (np.broadcast_to(end, len(is_left))[is_left] for end in ends)
            column.reshape(-1)[cells[~has_failed]] = np.where(low == high, low, np.nan)


def _stacked(tables: Sequence[BodyTable], sets: Sequence[Indices]) -> BodyTable:
    """One table of them all. `sets` has each table's pairs of ends."""
    group, first_group = np.empty(sum(map(len, sets)), np.intp), 0
    for table, pairs in zip(tables, sets, strict=True):
        group[pairs] = first_group + table.group
        first_group += len(table.standing)
    width = max(table.standing.shape[1] for table in tables)

    def column(name: str, filler: float) -> Values:
        pieces = (getattr(table, name) for table in tables)
        pad = partial(np.pad, constant_values=filler)
        return np.concatenate([pad(one, ((0, 0), (0, width - one.shape[1]))) for one in pieces])

    figures = (column(name, np.nan) for name in ("miss", "mass", "cut_length"))
    return BodyTable(
        tables[0].rules, group, column("choice", 0), column("standing", NO_BODY), *figures
    )
