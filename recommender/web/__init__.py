"""The HTTP service and its page. It needs the `web` extra."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fastapi import FastAPI

    from recommender.api import Recommender


def create_app(
    recommender: "Recommender | None" = None,
    *,
    allow_origins: Sequence[str] = (),
    max_body_bytes: int = 2_000_000,
    max_order_bytes: int | None = None,
    max_top: int = 50,
    max_time_limit: float = 60,
    max_solves: int = 1,
) -> "FastAPI":
    """An app that keeps no state, to serve as it is or to mount under any prefix.

    By default, `max_order_bytes` holds the bill of any machine that fits in `max_body_bytes`.
    """
    from recommender.api import Recommender
    from recommender.web.app import assemble
    from recommender.web.bodies import Caps
    from recommender.web.body_limit import room_for_any_bill

    caps = Caps(
        max_body_bytes=max_body_bytes,
        max_order_bytes=max_order_bytes or room_for_any_bill(max_body_bytes),
        max_top=max_top,
        max_time_limit=max_time_limit,
        max_solves=max_solves,
    )
    return assemble(recommender or Recommender(), caps, allow_origins)
