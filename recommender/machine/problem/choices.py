"""What can be chosen at a joint."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from recommender.assemblies.candidates import Candidate, Candidates
from recommender.assemblies.link.legs import leg_cut_lengths, leg_mass
from recommender.catalog.arrays import Indices
from recommender.engine.scopes.subjects import Fitted
from recommender.machine.clock import Clock
from recommender.machine.problem.stock_rows import StockRows, whole_millimetres


class MainPart(NamedTuple):
    """The figures of an option's first line, by which another part may stand in for it."""

    mass: float | None = None
    mass_is_minimum: bool = False
    plainness: int = 0
    needs_grease: bool = False


_NO_FIGURES = MainPart()


@dataclass(frozen=True, eq=False, slots=True)
class KitChoice:
    """One candidate, shared by all joints at which it passes. `mass` is in milligrams.

    `lines` hold all that it is made of. What a parts list buys is no `choice` of any search.
    """

    choice: Candidate | None
    lines: tuple[Fitted, ...]
    mass: int | None = None
    mass_is_minimum: bool = False
    shank: tuple[str | None, str | None] = (None, None)  # thread and gender
    is_left: bool = False
    main: MainPart = _NO_FIGURES
    plainness: int = 0  # lower for fewer options, and for a steel nut
    greased: int = 0  # how many of its ends need grease

    @property
    def part(self) -> int:
        return int(self.lines[0].row)

    @property
    def is_vague(self) -> bool:
        """Its whole mass is not known."""
        return self.mass_is_minimum or self.mass is None


class OptionBuilder:
    """Many candidates share their kits or their body, so each of those is listed only once."""

    def __init__(self, stock: StockRows, clock: Clock) -> None:
        self._stock = stock
        self._clock = clock
        self._options: dict[tuple[Hashable, Hashable], KitChoice] = {}
        self._legs: dict[tuple[KitChoice, float], KitChoice] = {}
        self._without_a_body: dict[Hashable, KitChoice] = {}
        self._body_lines: dict[Hashable, tuple[Fitted, ...]] = {}

    def options(
        self, candidates: Candidates, which: Indices, are_legs: bool = False
    ) -> list[KitChoice]:
        """These candidates, from the lightest."""
        self._clock.check()
        order = candidates.sorted(which, "mass")
        keys = zip(candidates.kit_keys(order), candidates.body_keys(order), strict=True)
        options = []
        for index, key in zip(self._clock.paced(order.tolist()), keys, strict=True):
            if key not in self._options:
                self._options[key] = self._option(candidates, index, *key)
            options.append(self._options[key])
        return self._as_legs(candidates, order, options) if are_legs else options

    def _as_legs(
        self, candidates: Candidates, which: Indices, links: list[KitChoice]
    ) -> list[KitChoice]:
        """Each with one end, one insert and a longer tube, from the lightest."""
        legs, lengths = [], leg_cut_lengths(candidates)
        for index, link in zip(self._clock.paced(which.tolist()), links, strict=True):
            if (key := (link, lengths.item(index))) not in self._legs:
                assert link.choice
                tube, insert, _ = map(self._stock.row_of, candidates.stock(index))
                body = Fitted(tube, whole_millimetres(lengths.item(index))), Fitted(insert, 1)
                mass = leg_mass(candidates, index)
                self._legs[key] = replace(
                    link,
                    lines=_added(link.choice.first.lines()) + body,
                    mass=None if math.isnan(mass) else round(mass),
                    greased=int(link.main.needs_grease),
                )
            legs.append(self._legs[key])
        return sorted(legs, key=lambda leg: (leg.is_vague, leg.mass or 0))

    def _option(
        self, candidates: Candidates, index: int, kit_key: Hashable, body_key: Hashable
    ) -> KitChoice:
        if kit_key not in self._without_a_body:
            self._without_a_body[kit_key] = _of_kits(candidates.choice(index))
        if body_key not in self._body_lines:
            length = candidates.cut_lengths.item(index)
            self._body_lines[body_key] = _added(
                Fitted(self._stock.row_of(item), whole_millimetres(length) if item.is_cut else 1)
                for item in candidates.stock(index)
            )
        kits, mass = self._without_a_body[kit_key], candidates.figure("mass").item(index)
        assert kits.choice
        return replace(
            kits,
            choice=Candidate(kits.choice.kits, candidates.body(index)),
            lines=kits.lines + self._body_lines[body_key],
            mass=None if math.isnan(mass) else int(mass),
        )


def _of_kits(choice: Candidate) -> KitChoice:
    row, kits, cell = choice.first.row, choice.kits.values(), choice.first.catalog.cell
    lines = _added(line for kit in kits for line in kit.lines())
    needs_grease = [cell("maintenance_free", kit.row) != 1 for kit in kits]
    plainness = int(cell("plainness", row))
    return KitChoice(
        choice,
        lines,
        mass_is_minimum=any(kit.mass_is_minimum() for kit in kits),
        shank=(cell("thread", row), cell("gender", row)),
        is_left=cell("hand", row) == "left",
        main=MainPart(
            cell("mass", row), bool(cell("mass_is_minimum", row)), plainness, needs_grease[0]
        ),
        plainness=plainness + sum(bool(cell("stainless", other)) for other, _ in lines[1:]),
        greased=sum(needs_grease),
    )


def _added(lines: Iterable[Fitted]) -> tuple[Fitted, ...]:
    counts: dict[int, int] = {}
    for row, count in lines:
        counts[row] = counts.get(row, 0) + count
    return tuple(Fitted(*line) for line in counts.items())
