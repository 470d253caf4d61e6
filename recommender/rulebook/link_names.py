"""The names that only a link's rules can read: its own fields, its body, and its other end."""

from typing import Any

from recommender.language.names import Name, Type
from recommender.model.inputs.fields import LINK_FIELDS
from recommender.rulebook.vocabulary import duty_name

BODY, OTHER_END = "body", "other_end"  # the roles in which a link's subject gives their figures


def _of_role(role: str, column: str, type: Type, **details: Any) -> Name:
    return Name(
        f"{role}_{column}",
        "kit",
        type,
        lambda scope: scope.subject.accessory(role, column, type),
        key=role,
        **details,
    )


def _of_body(column: str, title: str, symbol: str, unit: str) -> Name:
    source = "The tables of tubes and materials"
    return _of_role(BODY, column, "number", title=title, symbol=symbol, unit=unit, source=source)


def _field(name: str, symbol: str = "") -> Name:
    field = LINK_FIELDS[name]
    return duty_name(name, field.type, unit=field.unit, choices=field.choices, symbol=symbol)


_OF_ROLES = (
    _of_role(BODY, "construction", "text", choices=LINK_FIELDS["body"].choices),
    _of_role(BODY, "material", "text"),
    _of_role(BODY, "metal", "text"),
    _of_role(BODY, "system", "text", choices=("metric", "inch", "any")),
    _of_role(BODY, "stainless", "flag"),
    _of_body("outer_diameter", "The tube's outer diameter", "Dt", "mm"),
    _of_body("wall", "The tube's wall", "t", "mm"),
    _of_body("modulus", "The tube's modulus of elasticity", "Et", "N/mm²"),
    _of_body("density", "The tube's density", "ρ", "g/cm³"),
    _of_body("yield", "The tube's yield strength", "fyt", "N/mm²"),
    _of_body("ultimate", "The tube's tensile strength", "fut", "N/mm²"),
    _of_body("welded_yield", "The tube's yield strength beside a weld", "fyw", "N/mm²"),
    _of_body("welded_ultimate", "The tube's tensile strength beside a weld", "fuw", "N/mm²"),
    _of_role(OTHER_END, "is_opposite", "flag"),
    _of_role(OTHER_END, "fits", "flag"),
    _of_role(OTHER_END, "nut", "number", title="The other end's lock nut", symbol="m2", unit="mm"),
)
LINK_NAMES = {name.name: name for name in _OF_ROLES} | {
    "link_length": _field("length", "L0"),  # a bare `length` is the part's
    "adjustment": _field("adjustment", "ΔL"),
    "compression": _field("compression", "Fc"),
    "tension": _field("tension", "Ft"),
    "duty_body": _field("body"),
    "tubes": _field("tubes"),
    "duty_materials": _field("materials"),
    "hand_is_open": duty_name("hand_is_open", "flag"),
}
