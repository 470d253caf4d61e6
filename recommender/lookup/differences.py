"""How a replacement differs from the old part, in words."""

from collections.abc import Iterator
from typing import NamedTuple

from recommender.catalog.catalog import Catalog
from recommender.catalog.manifest import Cells
from recommender.model.fields import MATING
from recommender.model.messages import say
from recommender.model.quantities import Quantity

SAME_PIN = {4.7625: 4.826, 4.826: 4.7625}  # 3/16 in, and 0.190 in
_SAME_SIZE = 0.06  # mm, which covers an inch size printed to a tenth
# For each size: what to say if the new one is larger, and if it is smaller.
_OF_ANY_PART = {
    "ring_width": ("{gap} wider", "ring is {gap} narrower, so it needs spacers"),
    "tilt": ("", "{gap} less tilt"),
}
_OF_A_ROD_END = {
    "centre_height": (
        "shank is {gap} longer, which lengthens the link",
        "shank is {gap} shorter, which shortens the link",
    ),
    "head_diameter": ("head is {gap} larger and may bind in the bracket", ""),
}
_OF_A_BEARING = {
    "head_diameter": ("outer ring is {gap} larger", "outer ring is {gap} smaller"),
    "housing_width": ("outer ring is {gap} wider", "outer ring is {gap} narrower"),
}


def is_drop_in(old: Cells, new: Cells) -> bool:
    """Whether the new part has the old one's interface and sizes. An unknown size is no match."""
    is_bearing = old.get("kind") == "bearing"
    mating = ("kind", "bore") if is_bearing else MATING
    placing = ("ring_width", *(_OF_A_BEARING if is_bearing else ["centre_height"]))
    return all(
        name in old
        and name in new
        and (
            abs(old[name] - new[name]) <= _SAME_SIZE or SAME_PIN.get(old[name]) == new[name]
            if isinstance(old[name], float)
            else old[name] == new[name]
        )
        for name in (*mating, *placing)
    )


class Caution(NamedTuple):
    text: str
    loses_a_feature: bool = False


def cautions(catalog: Catalog, old: Cells, new: Cells) -> Iterator[Caution]:
    own = _OF_A_BEARING if new["kind"] == "bearing" else _OF_A_ROD_END
    for name, (if_larger, if_smaller) in (own | _OF_ANY_PART).items():
        gap = new[name] - old[name] if name in old and name in new else 0
        if abs(gap) > _SAME_SIZE and (words := if_larger if gap > 0 else if_smaller):
            yield Caution(say(words, gap=Quantity(abs(gap), catalog.specs[name].unit)))
    if old.get("maintenance_free") == 1 and new.get("maintenance_free") != 1:
        yield Caution("needs grease, so not maintenance-free", loses_a_feature=True)
    elif old.get("maintenance_free") == 0 and new.get("maintenance_free") == 1:
        yield Caution("maintenance-free, so don't grease it")
    for name in ("stainless", "sealed"):
        if old.get(name) and not new.get(name):
            yield Caution(f"not {catalog.specs[name].title.lower()}", loses_a_feature=True)
    if new.get("static_rating", 1e99) < old.get("static_rating", 0):
        yield Caution(f"static rating {1 - new['static_rating'] / old['static_rating']:.0%} lower")
