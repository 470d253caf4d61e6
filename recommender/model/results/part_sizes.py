"""A part's sizes in mm, as both its drawing and its CAD model take them."""

from typing import NamedTuple

from recommender.model.results.kits import Kit
from recommender.model.results.lookups import PartSheet


def tabled_sizes(sheet: PartSheet) -> dict[str, float]:
    return {name: p.value for name, p in sheet.properties.items() if isinstance(p.value, float)}


def tabled_words(sheet: PartSheet) -> dict[str, str]:
    return {name: p.value for name, p in sheet.properties.items() if isinstance(p.value, str)}


class Pin(NamedTuple):
    """The pin as it was checked. Each cheek of the bracket is half the pin thick."""

    diameter: float
    spacer_height: float
    spacer_diameter: float
    cheeks: int

    @classmethod
    def of(cls, kit: Kit, sizes: dict[str, float]) -> "Pin | None":
        values = {name: found.value for name, found in kit.values.items()}
        if "pin_diameter" not in values:
            return None
        diameter = values["pin_diameter"]
        neck = values.get("neck_diameter") or sizes.get("ring_face_diameter") or 1.3 * diameter
        return cls(diameter, values.get("spacer_height", 0), neck, int(values.get("pin_planes", 2)))
