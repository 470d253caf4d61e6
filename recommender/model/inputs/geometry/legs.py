"""What sets a wishbone's leg apart from a whole link."""

from pydantic import Field

from recommender.model.inputs.base import InputModel


class WishboneLeg(InputModel):
    """It is checked as a link with two ends, and bought with one."""

    wishbone: str = Field(max_length=100)
    bending: float | None = Field(
        default=None, gt=0, description="In N·m. No rule checks it, so the leg is unverified."
    )
