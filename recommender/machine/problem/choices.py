"""What can be chosen at a joint."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from recommender.assemblies.candidates import Candidate, Candidates
from recommender.catalog.arrays import Indices
from recommender.engine.scopes.subjects import Fitted, OneKit
from recommender.machine.clock import Clock
from recommender.machine.problem.stock_rows import StockRows, whole_millimetres


@dataclass(frozen=True, eq=False, slots=True)
class KitChoice:
    """One candidate, shared by all joints at which it passes. `mass` is in milligrams.

    `kit` is that of its first slot, and `lines` hold all that it is made of.
    """

    choice: Candidate
    kit: OneKit
    lines: tuple[Fitted, ...]
    mass: int | None
    mass_is_minimum: bool
    shank: tuple[str | None, str | None]  # thread and gender
    is_left: bool

    @property
    def part(self) -> int:
        return self.kit.row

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
        self._without_a_body: dict[Hashable, KitChoice] = {}
        self._body_lines: dict[Hashable, tuple[Fitted, ...]] = {}

    def options(self, candidates: Candidates, which: Indices) -> list[KitChoice]:
        """These candidates, from the lightest."""
        self._clock.check()
        order = candidates.sorted(which, "mass")
        keys = zip(candidates.kit_keys(order), candidates.body_keys(order), strict=True)
        options = []
        for index, key in zip(self._clock.paced(order.tolist()), keys, strict=True):
            if key not in self._options:
                self._options[key] = self._option(candidates, index, *key)
            options.append(self._options[key])
        return options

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
        return KitChoice(
            Candidate(kits.choice.kits, candidates.body(index)),
            kits.kit,
            kits.lines + self._body_lines[body_key],
            None if math.isnan(mass) else int(mass),
            kits.mass_is_minimum,
            kits.shank,
            kits.is_left,
        )


def _of_kits(choice: Candidate) -> KitChoice:
    first, kits = choice.first, choice.kits.values()
    thread, gender, hand = (first.catalog.cell(n, first.row) for n in ("thread", "gender", "hand"))
    lines = _added(line for kit in kits for line in kit.lines())
    is_minimum = any(kit.mass_is_minimum() for kit in kits)
    return KitChoice(choice, first, lines, None, is_minimum, (thread, gender), hand == "left")


def _added(lines: Iterable[Fitted]) -> tuple[Fitted, ...]:
    counts: dict[int, int] = {}
    for row, count in lines:
        counts[row] = counts.get(row, 0) + count
    return tuple(Fitted(*line) for line in counts.items())
