"""The HTTP service and its page. It needs the `web` extra."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fastapi import FastAPI

    from recommender.api import Recommender


def create_app(
    recommender: "Recommender | Callable[[], Recommender] | None" = None,
    *,
    allow_origins: Sequence[str] = (),
    max_body_bytes: int = 2_000_000,
    max_order_bytes: int | None = None,
    max_top: int = 50,
    max_time_limit: float = 60,
    max_solves: int = 1,
    log_requests: bool = False,
) -> "FastAPI":
    """An app that keeps no state, to serve as it is or to mount under any prefix.

    For data that changes, give a function that returns the recommender. Each request calls it once.
    `log_requests` logs a line of JSON for each request, to the logger `rodend.requests`.
    By default, `max_order_bytes` holds the bill of any machine that fits in `max_body_bytes`.
    """
    from recommender.api import Recommender
    from recommender.web.app import assemble
    from recommender.web.bodies import Caps
    from recommender.web.running.body_limit import room_for_any_bill

    caps = Caps(
        max_body_bytes=max_body_bytes,
        max_order_bytes=max_order_bytes or room_for_any_bill(max_body_bytes),
        max_top=max_top,
        max_time_limit=max_time_limit,
        max_solves=max_solves,
    )
    given = recommender or Recommender()
    current = given if callable(given) else lambda: given
    return assemble(current, caps, allow_origins, log_requests)
