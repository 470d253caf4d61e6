"""What can be chosen at a joint."""

from dataclasses import dataclass

from recommender.assemblies.link.candidates import Links
from recommender.engine.scopes.subjects import Fitted, OneKit


@dataclass(frozen=True, eq=False, slots=True)
class KitChoice:
    """One kit, shared by all joints at which it passes. `mass` is in milligrams.

    For a whole link, `kit` is its first end, and `lines` hold all that it is made of.
    """

    kit: OneKit
    lines: tuple[Fitted, ...]
    mass: int | None
    mass_is_minimum: bool
    shank: tuple[str | None, str | None]  # thread and gender
    is_left: bool
    link: tuple[Links, int, int] | None = None  # with the numbers of its ends and its body

    @property
    def part(self) -> int:
        return self.kit.row

    @property
    def is_vague(self) -> bool:
        """Its whole mass is not known."""
        return self.mass_is_minimum or self.mass is None
