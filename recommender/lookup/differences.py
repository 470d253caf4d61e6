"""How a replacement differs from the old part, in words."""

from collections.abc import Iterator

from recommender.catalog.catalog import Catalog
from recommender.catalog.manifest import Cells
from recommender.model.fields import MATING
from recommender.model.numbers import figure

SAME_PIN = {4.7625: 4.826, 4.826: 4.7625}  # 3/16 in, and 0.190 in
_SAME_SIZE = 0.06  # mm, which covers an inch size printed to a tenth
# For each size: what to say if the new one is larger, and if it is smaller.
_OF_ANY_PART = {
    "ring_width": ("{} mm wider", "ring is {} mm narrower, so it needs spacers"),
    "tilt": ("", "{}° less tilt"),
}
_OF_A_ROD_END = {
    "centre_height": (
        "shank is {} mm longer, which lengthens the link",
        "shank is {} mm shorter, which shortens the link",
    ),
    "head_diameter": ("head is {} mm larger and may bind in the bracket", ""),
}
_OF_A_BEARING = {
    "head_diameter": ("outer ring is {} mm larger", "outer ring is {} mm smaller"),
    "housing_width": ("outer ring is {} mm wider", "outer ring is {} mm narrower"),
}


def is_drop_in(old: Cells, new: Cells) -> bool:
    """It mates alike, and has the sizes that place it. What is not known is no match."""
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


def cautions(catalog: Catalog, old: Cells, new: Cells) -> Iterator[str]:
    own = _OF_A_BEARING if new["kind"] == "bearing" else _OF_A_ROD_END
    for name, (if_larger, if_smaller) in (own | _OF_ANY_PART).items():
        gap = new[name] - old[name] if name in old and name in new else 0
        if abs(gap) > _SAME_SIZE and (words := if_larger if gap > 0 else if_smaller):
            yield words.format(figure(abs(gap)))
    if old.get("maintenance_free") == 1 and new.get("maintenance_free") != 1:
        yield "needs grease, so not maintenance-free"
    elif old.get("maintenance_free") == 0 and new.get("maintenance_free") == 1:
        yield "maintenance-free, so don't grease it"
    for name in ("stainless", "sealed"):
        if old.get(name) and not new.get(name):
            yield f"not {catalog.specs[name].title.lower()}"
    if new.get("static_rating", 1e99) < old.get("static_rating", 0):
        yield f"static rating {1 - new['static_rating'] / old['static_rating']:.0%} lower"
