"""How a replacement differs from the old part, in words."""

from collections.abc import Iterator
from typing import NamedTuple

from recommender.catalog.catalog import Catalog
from recommender.catalog.manifest import Cells
from recommender.model.inputs.fields import MATING
from recommender.model.kinds import SHANK
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import say

SAME_PIN = {4.7625: 4.826, 4.826: 4.7625}  # 3/16 in, and 0.190 in
_SAME_SIZE = 0.06  # mm, which covers an inch size printed to a tenth
_SAME_RATING, _SAME_TEMPERATURE = 0.98, 3
_RATINGS = {
    "ultimate_load": "ultimate load",
    "static_rating": "static rating",
    "dynamic_rating": "dynamic rating",
    "yield_load": "yield load",
}
# Readings. Makers' ratings of like parts differ widely, so only half or less is much weaker. A
# static rating is allowed a third of an ultimate load, but no part may break under the old rating.
_LEAST_SHARE = 0.51
_LEAST_OF_UNLIKE = {
    ("ultimate_load", "static_rating"): 1 / 3,
    ("static_rating", "ultimate_load"): 1.0,
}
# For each size: what to say if the new one is larger, and if it is smaller.
_OF_ANY_PART = {
    "ring_width": ("{gap} wider", "ring is {gap} narrower, so it needs spacers"),
    "slot_width": ("slot is {gap} wider", "slot is {gap} narrower"),
    "slot_depth": ("", "slot is {gap} shallower"),
    "stud_shoulder_height": (
        "ball stands {gap} further from the bracket",
        "ball stands {gap} nearer to the bracket",
    ),
    "stud_length": ("stud is {gap} longer", "stud is {gap} shorter"),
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


def is_drop_in(catalog: Catalog, old: Cells, new: Cells) -> bool:
    """Whether the new part has the old one's interface and sizes. An unknown size is no match."""
    is_bearing = catalog.kinds.lacks(old.get("kind"), SHANK)
    mating = ("kind", "bore") if is_bearing else MATING
    placing = [catalog.kinds.width_of(old.get("kind"))]
    placing += _OF_A_BEARING if is_bearing else ["centre_height"]
    placing += old.keys() & {"thread_of_stud"}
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
    is_remark: bool = False  # which leaves its rank as it is


def cautions(catalog: Catalog, old: Cells, new: Cells) -> Iterator[Caution]:
    own = _OF_A_BEARING if catalog.kinds.lacks(new["kind"], SHANK) else _OF_A_ROD_END
    for name, (if_larger, if_smaller) in (own | _OF_ANY_PART).items():
        gap = new[name] - old[name] if name in old and name in new else 0
        if abs(gap) > _SAME_SIZE and (words := if_larger if gap > 0 else if_smaller):
            unit = catalog.specs[catalog.key_of[name]].unit
            yield Caution(say(words, gap=Quantity(abs(gap), unit)))
    if len({cells["thread_of_stud"] for cells in (old, new) if "thread_of_stud" in cells}) > 1:
        yield Caution(f"stud is {new['thread_of_stud']}", loses_a_feature=True)
    yield from (Caution(text, loses_a_feature=True) for text in _weaknesses(old, new))
    if new.get("may_be_withdrawn") and not old.get("may_be_withdrawn"):
        yield Caution("may no longer be made")
    if old.get("maintenance_free") == 1 and new.get("maintenance_free") != 1:
        yield Caution("needs grease, so not maintenance-free", loses_a_feature=True)
    elif old.get("maintenance_free") == 0 and new.get("maintenance_free") == 1:
        yield Caution("maintenance-free, so don't grease it")
    for name in ("stainless", "sealed"):
        if old.get(name) and not new.get(name):
            yield Caution(f"not {catalog.specs[name].title.lower()}", loses_a_feature=True)
    yield from _on_strength(old, new)
    yield from _on_materials(old, new)
    for name, sign in (("temperature_max", 1), ("temperature_min", -1)):
        if name in old and name in new and sign * (old[name] - new[name]) > _SAME_TEMPERATURE:
            now, was = Quantity(new[name], "°C"), Quantity(old[name], "°C")
            yield Caution(say("good only to {now}, against {was}", now=now, was=was))


def is_much_weaker(old: Cells, new: Cells) -> bool:
    shares = _strengths(old, new)
    return any(_weaknesses(old, new)) or any(share < least for _, _, share, least in shares)


def _weaknesses(old: Cells, new: Cells) -> Iterator[str]:
    """What makes the new part much weaker, whatever the two parts' ratings."""
    if new.get("unrated") and not _RATINGS.keys().isdisjoint(old):
        yield "nobody rates it"
    if new.get("plastic_housing") and not old.get("plastic_housing"):
        yield "plastic housing"
    if new.get("safety_clip") == 0 and old.get("safety_clip") != 0:
        yield "no safety clip, so its ball can pull out"


def _strengths(old: Cells, new: Cells) -> Iterator[tuple[str, str, float, float]]:
    """Each pair of ratings, the new one's share of the old, and the least share that will do."""
    alike = [name for name in _RATINGS if old.get(name) and name in new]
    for name in alike:
        yield name, name, new[name] / old[name], _LEAST_SHARE
    if set(alike) <= {"dynamic_rating"}:
        for (was, now), least in _LEAST_OF_UNLIKE.items():
            if old.get(was) and now in new:
                yield was, now, new[now] / old[was], least


def _on_strength(old: Cells, new: Cells) -> Iterator[Caution]:
    for was, now, share, _ in _strengths(old, new):
        if share < _SAME_RATING:
            against = "" if was == now else f" than the old {_RATINGS[was]}"
            yield Caution(f"{_RATINGS[now]} {1 - share:.0%} lower{against}")


def _on_materials(old: Cells, new: Cells) -> Iterator[Caution]:
    if new.get("pairing") == "thermoplastic" and old.get("pairing") != "thermoplastic":
        yield Caution("slides on moulded plastic", loses_a_feature=True)
    for name, piece in (("housing_material", "housing"), ("race_material", "race")):
        # What follows a comma is a finish.
        was, now = (cells.get(name, "").partition(",")[0] for cells in (old, new))
        is_a_grade_of_the_other = f"{was} ".startswith(f"{now} ") or now.startswith(f"{was} ")
        if was and now and was.casefold() != now.casefold() and not is_a_grade_of_the_other:
            yield Caution(f"{piece} is {now}, not {was}", is_remark=True)
