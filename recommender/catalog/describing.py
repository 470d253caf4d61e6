"""What a part is, in words."""

from collections.abc import Callable
from typing import Any

_SLIDES_ON = {
    "ptfe-fabric": "a PTFE fabric liner",
    "ptfe-composite": "a PTFE composite liner",
    "ptfe-film": "a PTFE film liner",
    "ptfe-frp": "a fibre-reinforced PTFE liner",
}


def description(cell: Callable[[str], Any]) -> str:
    """It says only what the part's table does."""
    hand = "left-hand" if cell("hand") == "left" and cell("kind") == "rod-end" else ""
    what = "spherical plain bearing" if cell("kind") == "bearing" else "rod end"
    name = " ".join(filter(None, (cell("maker"), hand, cell("gender"), what)))
    pairing = (cell("pairing") or "").removeprefix("steel/")
    sliding = _SLIDES_ON.get(pairing) or cell("race_material") or pairing
    housing = cell("housing_material") or ("stainless steel" if cell("stainless") else "")
    ball = {"stainless": "stainless", "hard-chromed": "hard-chromed", "plain": "steel"}
    said = [
        name[0].upper() + name[1:] + f", thread {cell('thread')}" * bool(cell("thread")),
        housing and f"Housing of {housing}",
        sliding and f"Runs on {sliding}",
        _ball(cell, ball.get(cell("inner_ring"), "")),
        {1: "Maintenance-free", 0: "Needs grease"}.get(cell("maintenance_free")),
    ]
    return " ".join(f"{sentence}." for sentence in said if sentence)


def _ball(cell: Callable[[str], Any], finish: str) -> str:
    if finish == "stainless":
        return "The ball is stainless" + " too" * bool(cell("stainless"))
    if finish == "steel":
        return "The ball is not stainless"
    if finish:
        return f"The ball is {finish}" + ", and is not listed as stainless" * bool(
            cell("stainless")
        )
    return "The table does not say if the ball is stainless too" * bool(cell("stainless"))
