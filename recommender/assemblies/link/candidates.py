"""Some of a duty's links, as candidates."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property

import numpy as np

from recommender.assemblies.candidates import BodyStop, Candidates, RulesOver, StockItem, Trial
from recommender.assemblies.link.bodies import BodyChoice
from recommender.assemblies.link.body_screening import Pairs, bodies_meeting
from recommender.assemblies.link.end_figures import EndFigures, by_link_rules
from recommender.assemblies.link.judging import GOES_TOGETHER, OneLink
from recommender.assemblies.link.links import Links
from recommender.assemblies.link.pair_scope import Pairing
from recommender.catalog.arrays import Indices, Mask, alike_rows, coded
from recommender.engine.sifting import Meeting
from recommender.files.tables.cells import Values
from recommender.model.results.kits import Objective


class LinkCandidates(Candidates):
    """Candidate i is the pair of ends `rows[i]`, with the body in `columns[i]` of its row.

    A design is an end's maker, pin, gender and need of grease. A variety is a construction.
    """

    def __init__(self, links: Links, minimize: Objective, pairs: Indices, columns: Indices) -> None:
        self._links = links
        self._cells = links.table.group[pairs], columns
        self.standing: Indices = links.table.standing[self._cells]
        sure = links.ends.sure[pairs] & (self.standing == links.table.passing)
        super().__init__(links.engine, links.conditions, minimize, links.slots, pairs, sure)

    def only(self, which: Indices) -> "LinkCandidates":
        return LinkCandidates(self._links, self.minimize, self.rows[which], self._cells[1][which])

    @cached_property
    def is_needless(self) -> Mask:
        if not len(self):
            return np.zeros(0, bool)
        return self._links.has_needless_nuts(self.rows, self._cells[1])

    @property
    def is_doubted_twice(self) -> Mask:
        links = self._links
        twice: Mask = ~links.ends.sure[self.rows] & (self.standing < links.table.passing)
        return twice

    @property
    def progress(self) -> Indices:
        """How far each gets through the body's rules, up to 1 for a link that passes whole.

        All bodies that are unverified stand alike.
        """
        table = self._links.table
        is_unverified = (self.standing >= table.unverified) & (self.standing < table.passing)
        progress = np.where(is_unverified, table.unverified, self.standing) - table.passing
        return np.where(self.sure, 1, progress)

    @property
    def choices(self) -> Indices:
        """Which of the allowed bodies each has."""
        choices: Indices = self._links.table.choice[self._cells]
        return choices

    def best_first(self) -> "LinkCandidates":
        """In order, also where they fail."""
        table = self._links.table
        of_bodies = table.mass[self._cells], table.miss[self._cells]
        figures = (self.objective, self.figure("mass"), *of_bodies)
        keys = [
            -self.progress,
            self.is_needless,
            *(np.nan_to_num(figure, nan=np.inf) for figure in figures),
            *(slot.places[self.rows] for slot in self.slots.values()),
        ]
        return self.only(np.lexsort(keys[::-1]))

    def as_one_link(self, index: int) -> OneLink:
        return self._links.one(self.rows.item(index), self._cells[1].item(index))

    @cached_property
    def _designs(self) -> Indices:
        columns, parts = self.engine.catalog.columns, self._links.ends.first.parts
        names = ("maker", "bore", "gender", "maintenance_free")
        # Of a part with no family, too little is known to call it like another.
        alone = np.where(columns["is_alone"][parts] == 1, parts, -1)
        return alike_rows([*(columns[name][parts] for name in names if name in columns), alone])

    def designs(self, which: Indices) -> Indices:
        return self._designs[self.rows[which]]

    def varieties(self, which: Indices) -> Indices:
        varieties: Indices = self._links.constructions[self._cells][which]
        return varieties

    def sorted(self, which: Indices, minimize: Objective | None = None) -> Indices:
        keys = [
            self.figure(minimize or self.minimize)[which],
            ~self.sure[which],
            self.mass_is_minimum[which],
            *(slot.places[self.rows[which]] for slot in self.slots.values()),
            self._cells[1][which],
        ]
        return which[np.lexsort(keys[::-1])]

    def has(self, objective: Objective) -> Mask:
        if objective == "cost" and self.minimize == "mass":  # pricing every body would take long
            return np.full(len(self), bool(self.engine.prices))
        return super().has(objective)

    def label(self, index: int) -> str:
        return f"{super().label(index)} on {self.stock(index)[0].name}"

    def rules_over(self, which: Indices) -> Iterator[RulesOver]:
        yield from super().rules_over(which)
        links, order = self._links, np.argsort(self.rows[which], kind="stable")
        ends = links.ends.only(self.rows[which[order]])
        choices = links.table.choice[self._cells][which[order]]
        for pairs in by_link_rules(self.engine, self.conditions, ends):
            figures = EndFigures(self.engine, self.conditions, ends.only(pairs))
            pairing = Pairing(self.engine, self.conditions, figures, links.bodies)
            rules = [rule for rule in figures.method.rules if not rule.id.startswith(GOES_TOGETHER)]
            for places, scope in pairing.scopes(figures.group, choices[pairs]):
                yield RulesOver(order[pairs[places]], rules, scope)

    def _tried_now(self, which: Indices, trial: Trial) -> Meeting:
        links, of_ends = self._links, super()._tried_now(which, trial)
        left = np.flatnonzero(of_ends.possibly)
        pairs, pair_of = np.unique(self.rows[which[left]], return_inverse=True)
        choices = links.table.choice[tuple(numbers[which[left]] for numbers in self._cells)]
        tried = Pairs(links.ends.only(pairs), pair_of, links.bodies, choices)
        of_bodies = Meeting.of_all(len(which))
        of_bodies.surely[left], of_bodies.possibly[left] = bodies_meeting(
            self.engine, trial.conditions, tried, trial.picker
        )
        return of_ends.and_also(of_bodies)

    def _of_body(self, objective: Objective) -> Values:
        figures: Values = self._links.of_bodies(objective)[self._cells]
        return figures

    def body(self, index: int) -> BodyChoice:
        return self._links.body(self.rows.item(index), self._cells[1].item(index))

    def body_stops(self) -> list[BodyStop]:
        return list(self._links.stops())

    def body_keys(self, which: Indices) -> Sequence[Hashable]:
        groups, columns = (numbers[which].tolist() for numbers in self._cells)
        return [(self._links, *cell) for cell in zip(groups, columns, strict=True)]

    def stock(self, index: int) -> list[StockItem]:
        return self._links.stock(self.rows.item(index), self._cells[1].item(index))

    def over_stock(self, figure_of: Callable[[StockItem], float]) -> tuple[Values, Values]:
        of_cut, of_inserts = self._links.over_stock(figure_of)
        return of_cut[self._cells], of_inserts[self._cells]

    @cached_property
    def cut_lengths(self) -> Values:
        lengths: Values = self._links.table.cut_length[self._cells]
        return lengths

    @cached_property
    def stock_numbers(self) -> Indices:
        """A number for each tube, and for each thread of rod."""
        bodies, choices = self._links.bodies, self._links.table.choice[self._cells]
        tubes = np.unique([body.tube.get("part", "") for body in bodies], return_inverse=True)[1]
        is_rod = np.array([body.construction == "rod" for body in bodies])[choices]
        threads = coded(self.engine.catalog.columns["thread"][self._links.ends.first.parts])[0]
        return np.where(is_rod, -1 - threads[self.rows], tubes[choices])

    @property
    def body_groups(self) -> Indices:
        return self._cells[0]
