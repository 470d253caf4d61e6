"""What differs between two bills."""

from collections.abc import Iterable
from typing import Any, Literal

from pydantic import BaseModel, Field

from recommender.model.messages.notices import Result, Text, WithNotices
from recommender.model.results.tabular import Tabular

Changed = Literal["added", "removed", "part", "duty", "quantity", "margin"]


class FieldChange(Result):
    """Null is a field that the duty does not state."""

    field: str
    old: Any
    new: Any


class Change(Result):
    """One joint that differs. Masses and costs are of one kit or link, and null if not known."""

    joint: str
    changed: list[Changed]
    old: str | None = Field(description="Its order codes, or null for a joint that was added.")
    new: str | None = Field(description="Null for a joint that was removed.")
    reason: Text
    duty: list[FieldChange] | None = Field(
        default=None, description="Null where a bill does not hold the joint's duty."
    )
    old_utilisation: float | None = Field(default=None, description="Of the governing check.")
    new_utilisation: float | None = None
    mass_change: float | None = None
    cost_change: float | None = None


class OrderComparison(WithNotices, Tabular):
    """What `compare` returns."""

    changes: list[Change]
    unchanged: list[str] = Field(description="The other joints' names.")
    old_revision: str | None
    new_revision: str | None
    mass_change: float | None = Field(description="Of one machine, in g.")
    cost_change: float | None = Field(description="Of the whole order.")
    currency: str | None

    def _listed(self) -> Iterable[BaseModel]:
        return self.changes


class Keeping(Result):
    """What keeping an earlier order's parts comes to, against choosing them all afresh."""

    kept: list[str] = Field(description="The joints that have their earlier parts.")
    is_fewest: bool = Field(description="It is proven that no order changes fewer joints.")
    extra_mass: float | None = Field(description="Of one machine, in g.")
    extra_cost: float | None = Field(description="Of the whole order.")
    earlier_revision: str | None
    mass_change: float | None = Field(description="From the earlier order.")
    cost_change: float | None
