"""What a joint in a saved result is built of, and the candidates that are built so today."""

from typing import NamedTuple

import numpy as np

from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.candidates import Candidates
from recommender.catalog.arrays import Indices
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.order_codes import loose_key, part_key
from recommender.engine.duties.conditions import Conditions
from recommender.model.results.bill import JointChoice

_OF_A_BODY = ("tube", "rod", "insert")


class Build(NamedTuple):
    """Rows of the catalogue, and the names of its body's stock. Its lengths are no part of it."""

    ends: tuple[int, ...]
    accessories: frozenset[int | None]
    stock: frozenset[str]

    @classmethod
    def of(cls, catalog: Catalog, joint: JointChoice) -> "Build | None":
        """None if a main part is in no catalogue."""
        kits = joint.whole_link.ends if joint.whole_link else [joint]
        found = [row_in_a_bill(catalog, kit.part, kit.maker) for kit in kits]
        ends = tuple(row for row in found if row is not None)
        if len(ends) < len(kits):
            return None
        others = (line for kit in kits for line in kit.lines[1:])
        return cls(
            ends,
            frozenset(row_in_a_bill(catalog, line.part, line.maker) for line in others),
            frozenset(line.part for line in joint.lines if line.role in _OF_A_BODY),
        )

    @classmethod
    def of_candidate(cls, candidates: Candidates, index: int) -> "Build":
        kits = candidates.choice(index).kits.values()
        return cls(
            tuple(kit.row for kit in kits),
            frozenset(row for kit in kits for row, _ in kit.lines()[1:]),
            frozenset(item.name for item in candidates.stock(index)),
        )

    def keeps(self, earlier: "Build") -> bool:
        """A duty may add an accessory, or drop one. To swap one for another is a change."""
        is_no_swap = (
            self.accessories <= earlier.accessories or self.accessories >= earlier.accessories
        )
        return (self.ends, self.stock) == (earlier.ends, earlier.stock) and is_no_swap


def row_in_a_bill(catalog: Catalog, code: str, maker: str) -> int | None:
    """The first release's bills name no makers, and meant a user's part or one of its own."""
    if maker:
        rows = catalog.codes.rows(code, maker)
        return rows[0] if len(rows) == 1 else None
    rows = catalog.codes.rows(code) + catalog.codes.by_loose_key.get(loose_key(code), [])
    exact = (row for row in rows if part_key(catalog.names[row]) == part_key(code))
    return next((row for row in exact if not catalog.cell("is_later", row)), None)


def built_alike(
    assembly: AnyAssembly, conditions: Conditions, build: Build
) -> tuple[Candidates | None, Indices]:
    """The candidates that keep the build, whatever their verdict, from the best."""
    if len(build.ends) != (2 if assembly.has_body else 1):
        return None, np.empty(0, np.intp)
    named = build.ends if conditions.other_end else build.ends[:1]  # a twin comes by itself
    candidates = assembly.with_parts(conditions, named, "mass")
    alike = [Build.of_candidate(candidates, i).keeps(build) for i in range(len(candidates))]
    return candidates, np.flatnonzero(alike)
