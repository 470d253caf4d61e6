"""What `sweep` and `margins` return."""

from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel, Field

from recommender.model.messages.notices import Result
from recommender.model.results.kits import Kit, Verdict
from recommender.model.results.links import Link
from recommender.model.results.tabular import Tabular


class SweepPoint(Tabular):
    """The best kit or link at one value of a field. Where nothing passes, `part` is null."""

    field: str
    value: Any = Field(description="In the field's default unit.")
    changes: dict[str, Any] = Field(
        default_factory=dict, description="What gives this point, when laid over the duty as typed."
    )
    part: str | None = None
    maker: str | None = None
    mass: float | None = None
    cost: float | None = None
    kit: Kit | None = None
    link: Link | None = Field(default=None, description="For a duty with a `length`.")

    @classmethod
    def of(
        cls, field: str, value: Any, changes: dict[str, Any], best: Kit | Link | None
    ) -> "SweepPoint":
        if best is None:
            return cls(field=field, value=value, changes=changes)
        return cls(
            field=field,
            value=value,
            changes=changes,
            part=best.part,
            maker=best.maker,
            mass=best.mass,
            cost=best.cost,
            kit=best if isinstance(best, Kit) else None,
            link=best if isinstance(best, Link) else None,
        )

    @property
    def best(self) -> Kit | Link | None:
        return self.kit or self.link


class Margin(Result):
    """How near a part's best kit is to its limits."""

    part: str
    maker: str
    verdict: Verdict
    mass: float | None
    cost: float | None
    utilisation: float | None = Field(description="The largest share that any check uses.")
    check: str = Field(description="That check's title.")


class Margins(Tabular):
    parts: list[Margin] = Field(description="Those that pass or are unverified, the best first.")
    left_out: int = Field(description="How many more there are, beyond the limit on this list.")
    currency: str | None

    def _listed(self) -> Iterable[BaseModel]:
        return self.parts
