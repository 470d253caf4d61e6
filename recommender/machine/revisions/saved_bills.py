"""A bill that any release saved as JSON."""

import os
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from recommender.files.documents import read_document
from recommender.files.source import PathLike, opened
from recommender.model.messages.errors import InputError
from recommender.model.results.bill import BillOfMaterials

SavedBill = BillOfMaterials | Mapping[str, Any] | PathLike
_WAY_OUT = "Give the file that `rodend optimize -o order.json` wrote."


def read_bill(given: SavedBill, field: str) -> BillOfMaterials:
    """`field` is the argument that it was given as."""
    place = ""
    if isinstance(given, str | os.PathLike):
        with opened(given) as source:
            place = source.name
            if not source.data.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"{"):
                raise _refusal("is no JSON.", field, place)
            given = read_document(source)
    try:
        bill = BillOfMaterials.model_validate(given)
    except ValidationError as error:
        where = ".".join(map(str, error.errors()[0]["loc"]))
        fault = (
            f'is no saved order: its "{where}" is missing or faulty.' if where else "is no order."
        )
        raise _refusal(fault, field, place) from None
    if not bill.joints:
        raise _refusal(f"has no joints, as its status is {bill.status}.", field, place)
    return bill


def _refusal(fault: str, field: str, place: str) -> InputError:
    message = f"{fault} {_WAY_OUT}"
    return InputError(message, field="" if place else field, place=place, code="unreadable_file")
