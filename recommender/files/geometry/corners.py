"""A double-wishbone corner's six links, from the words in the names of its points."""

import re
from collections.abc import Iterable
from typing import Any

from recommender.model.messages.errors import InputError, Problem, quoted
from recommender.model.messages.sentences import listed

CARRIERS = ("upright", "upper", "lower")
_SPELLINGS = {
    "upper": "upper up uca uwb ubj",
    "lower": "lower low lca lwb lbj",
    "front": "front fore f",
    "rear": "rear aft r",
    "inner": "inner inboard i rack",
    "outer": "outer outboard o hub ubj lbj",
    "tie rod": "tie tierod toe tr",
    "push rod": "push pushrod pull pullrod pr",
    # "Damper lower outer" is no ball joint, even where the ball joint is missing.
    "another part": "damper shock spring coilover strut arb sway roll drop caliper",
}
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_RODS, _WISHBONES = ("tie rod", "push rod"), ("upper", "lower")
_ROLES = (
    *(f"{arm} {end}" for arm in _WISHBONES for end in ("front", "rear", "outer")),
    *(f"{rod} {end}" for rod in _RODS for end in ("inner", "outer")),
)


def roles_of(name: str) -> list[str]:
    """Each of a corner's points that a name could mean."""
    words = {word.casefold() for word in _WORD.findall(name)}
    said = {meaning for meaning, spellings in _SPELLINGS.items() if words & set(spellings.split())}
    if "another part" in said:
        return []
    members = said.intersection(_RODS) or said.intersection(_WISHBONES)
    if "outer" in said and "inner" not in said:
        said -= {"front", "rear"}
    elif "outer" in said:
        said |= {"front", "rear"}  # the name contradicts itself, and so could be any
    return [role for role in _ROLES if any(role == f"{m} {end}" for m in members for end in said)]


def points_by_role(names: Iterable[str]) -> dict[str, str]:
    """Refuses a point that is missing or in doubt, and never picks one."""
    meanings = {name: roles_of(name) for name in names}
    problems = [
        Problem(
            f"{quoted(name)} could be {' or '.join(roles)}. Which is it? Rename it.",
            "points",
            code="ambiguous",
        )
        for name, roles in meanings.items()
        if len(roles) > 1
    ]
    found = {}
    for role in _ROLES:
        named = [name for name, roles in meanings.items() if roles == [role]]
        if len(named) == 1:
            found[role] = named[0]
        elif named:
            message = (
                f"{listed(map(quoted, named))} could each be the corner's {role}. Which is it?"
                " Remove or rename the others."
            )
            problems.append(Problem(message, "points", code="ambiguous"))
        else:
            message = f"none is named as the corner's {role}. Which is it? Call it {quoted(role)}."
            problems.append(Problem(message, "points", code="missing"))
    if problems:
        raise InputError(*problems)
    return found


def corner_links(points: dict[str, str], carrier: str) -> list[dict[str, Any]]:
    """`points` are by their role, and `carrier` holds the push rod's outer end."""
    links: list[dict[str, Any]] = [
        {"name": leg, "from": points[leg], "to": points[f"{arm} outer"], "wishbone": arm}
        for arm in _WISHBONES
        for leg in (f"{arm} front", f"{arm} rear")
    ]
    links += [{"name": r, "from": points[f"{r} inner"], "to": points[f"{r} outer"]} for r in _RODS]
    if carrier in _WISHBONES:
        links[-1]["on"] = carrier
    return links
