"""What a part is, in words."""

from collections.abc import Callable, Mapping
from typing import Any

from recommender.model.kinds import BUILT_IN_KINDS, SHANK, STUD, Kind
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, capitalised, joined

_SLIDES_ON = {
    "ptfe-fabric": "a PTFE fabric liner",
    "ptfe-composite": "a PTFE composite liner",
    "ptfe-film": "a PTFE film liner",
    "ptfe-frp": "a fibre-reinforced PTFE liner",
}


def description(cell: Callable[[str], Any], kind: Kind) -> str:
    """A few sentences on what a part is, from its table's cells alone."""
    hand = "left-hand" if cell("hand") == "left" and SHANK in kind.traits else ""
    name = " ".join(filter(None, (cell("maker"), hand, cell("gender"), kind.title)))
    pairing = (cell("pairing") or "").removeprefix("steel/")
    sliding = _SLIDES_ON.get(pairing) or cell("race_material") or pairing
    housing = cell("housing_material") or ("stainless steel" if cell("stainless") else "")
    ball = {"stainless": "stainless", "hard-chromed": "hard-chromed", "plain": "steel"}
    said = [
        capitalised(f"{name}, thread {cell('thread')}" if cell("thread") else name),
        housing and f"Housing of {housing}",
        sliding and f"Runs on {sliding}",
        _ball(ball.get(cell("inner_ring"), ""), bool(cell("stainless"))),
        {1: "Maintenance-free", 0: "Needs grease"}.get(cell("maintenance_free")),
    ]
    return " ".join(f"{sentence}." for sentence in said if sentence)


def _ball(finish: str, is_stainless: bool) -> str:
    """`is_stainless` is of the housing."""
    if finish == "stainless":
        return "The ball is stainless too" if is_stainless else "The ball is stainless"
    if finish == "steel":
        return "The ball is not stainless"
    if finish and is_stainless:
        return f"The ball is {finish}, and is not listed as stainless"
    if finish:
        return f"The ball is {finish}"
    return "The table does not say if the ball is stainless too" if is_stainless else ""


def described(cells: Mapping[str, Any]) -> str:
    """As in "male rod end, pin 10 mm, M10, right-hand, series K"."""
    kind = " ".join(filter(None, (cells.get("gender"), cells.get("kind") or "part")))
    bore, width, hand, series = map(cells.get, ("bore", "ring_width", "hand", "series"))
    pieces = (
        kind.replace("-", " "),
        bore
        and Message(
            "stud " if BUILT_IN_KINDS.has(cells.get("kind"), STUD) else "pin ", Quantity(bore, "mm")
        ),
        cells.get("thread"),
        hand and f"{hand}-hand",
        series and series != "inch" and f"series {series}",
        width and Message(Quantity(width, "mm"), " wide"),
    )
    return joined(", ", filter(None, pieces))
