"""All the sizes that a model needs: those of the table, and those that must be assumed."""

import math
from collections.abc import Sequence

from recommender.model.kinds import SHANK
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.sentences import listed
from recommender.model.results.lookups import PartSheet
from recommender.model.results.part_sizes import tabled_sizes, tabled_words


class Sizes:
    """The proportions that are assumed only give a likely shape. No check rests on them."""

    def __init__(self, sheet: PartSheet) -> None:
        self.name = f"{sheet.maker} {sheet.part}".strip()
        self.words = tabled_words(sheet)
        self.assumed: dict[str, float] = {}
        self._tabled = tabled_sizes(sheet)
        self.is_rod_end = SHANK in sheet.traits
        self.is_female = self.words.get("gender") == "female"

    def __getitem__(self, name: str) -> float:
        return (self._tabled | self.assumed)[name]

    def get(self, name: str, otherwise: float = 0.0) -> float:
        return (self._tabled | self.assumed).get(name, otherwise)

    def assume(self, name: str, size: float) -> None:
        if name not in self._tabled:
            self.assumed[name] = size

    def take(self, name: str, size: float) -> None:
        """A size from another part's table."""
        self._tabled[name] = size

    def require(self, names: Sequence[str]) -> None:
        if lacking := [name for name in names if not (self.get(name) or name in self.words)]:
            message = f"{quoted(self.name)} can't be modelled without its {listed(lacking)}."
            raise InputError(f"{message} Add that to its table.", field="part", code="missing")

    def require_order(self, smaller: str, larger: str, share: float = 1.0) -> None:
        if self[smaller] * share >= self[larger]:
            message = f"{quoted(self.name)} can't be modelled: its {smaller} is too large for its"
            raise InputError(
                f"{message} {larger}. Check its table.", field="part", code="contradiction"
            )

    @property
    def thread(self) -> str:
        return f"{self.words.get('thread', 'thread')} {self.words.get('hand', 'right')}-hand"

    def remarks(self) -> list[str]:
        sizes = ", ".join(f"{name} {size:.4g} mm" for name, size in self.assumed.items())
        return [f"{self.name}: assumed {sizes}."] if sizes else []


def sizes_of_part(sheet: PartSheet) -> Sizes:
    sizes = Sizes(sheet)
    of_a_shank = ["centre_height", "thread", "gender"] if sizes.is_rod_end else []
    sizes.require(["bore", "ring_width", "head_diameter", *of_a_shank])
    width, bore = sizes["ring_width"], sizes["bore"]
    sizes.assume("housing_width", 0.75 * width)
    likely = math.hypot(width, sizes.get("ring_face_diameter", 1.25 * bore))
    sizes.assume("ball_diameter", min(likely, (bore + 3 * sizes["head_diameter"]) / 4))
    if math.hypot(width, 1.02 * bore) > sizes["ball_diameter"]:  # the ring is longer than its ball
        sizes.assume("ring_face_diameter", min(1.2 * bore, (bore + sizes["ball_diameter"]) / 2))
    sizes.require_order("bore", "ball_diameter")
    sizes.require_order("ball_diameter", "head_diameter")
    if sizes.is_rod_end:
        complete_the_shank(sizes)
    return sizes


def complete_the_shank(sizes: Sizes) -> None:
    thread = sizes["thread_diameter"]
    sizes.require_order("head_diameter", "centre_height", share=0.5)
    sizes.require_order("thread_diameter", "head_diameter")
    sizes.assume("thread_length", 0.8 * (sizes["centre_height"] - sizes["head_diameter"] / 2))
    if sizes.is_female:
        likely = min(1.5 * thread, (thread + sizes["head_diameter"]) / 2)
        sizes.assume("shank_diameter", sizes.get("across_flats", likely))
        sizes.require_order("thread_diameter", "shank_diameter")
        if sizes.get("collar_diameter"):
            sizes.assume("collar_length", 0.55 * thread)


def sizes_of_nut(sheet: PartSheet) -> Sizes:
    sizes = Sizes(sheet)
    sizes.require(["thread"])
    sizes.assume("across_flats", 1.6 * sizes["thread_diameter"])
    sizes.assume("thickness", 0.6 * sizes["thread_diameter"])
    sizes.require_order("thread_diameter", "across_flats")
    return sizes
