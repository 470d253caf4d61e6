"""A radial load that changes in steps."""

import re
from typing import Annotated

from pydantic import BeforeValidator

from recommender.model.inputs.base import InputModel, quantity
from recommender.model.messages.errors import InputError, quoted
from recommender.model.quantities.numbers import split_quantity
from recommender.model.quantities.units import parse_quantity


def _read_share(value: object) -> float:
    share = parse_quantity(value, "%")
    if share <= 0:
        raise InputError(f"must be above 0, not {quoted(value)}.", code="out_of_range")
    return share


class LoadStep(InputModel):
    """A radial load, and its share of the running time. Shares count relative to their sum."""

    load: Annotated[float, quantity("N", 0)]
    share: Annotated[float, BeforeValidator(_read_share, json_schema_input_type=float | str)]


def read_steps(value: object) -> object:
    if not isinstance(value, str):
        return value
    steps = [re.split("[@:]", step) for step in value.split(";" if ";" in value else ",")]
    if any(len(step) != 2 for step in steps):
        raise InputError(
            f"{quoted(value)} is not a list of steps. Write it like 2kN@20; 6kN@80.",
            code="unreadable_value",
        )
    units = {split_quantity(load)[1].casefold() for load, _ in steps if load.strip() != "0"}
    if "" in units and units - {"", "n"}:
        raise InputError(
            f"{quoted(value)} has a unit on some loads only. Give each its own.",
            code="missing_unit",
        )
    return [{"load": load, "share": share} for load, share in steps]
