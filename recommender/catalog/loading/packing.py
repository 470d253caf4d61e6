"""A loaded catalogue as plain data and back, which no library's version has a say in."""

import base64
import zlib
from dataclasses import asdict
from typing import Any

import numpy as np

from recommender.catalog.loading.parts import LoadedCatalog
from recommender.files.columns import ColumnSpec
from recommender.files.tables.cells import Values

_CODE = np.dtype("<u4")
_AS_THEY_ARE = (
    "note_kinds",
    "option_codes",
    "other_names",
    "other_codes",
    "is_built_in",
    "edition",
)


def packed(loaded: LoadedCatalog) -> dict[str, Any]:
    defaults = asdict(ColumnSpec("", "text")) | {"type": ""}
    specs = {
        name: {key: value for key, value in asdict(spec).items() if value != defaults[key]}
        for name, spec in loaded.specs.items()
    }
    parts = {name: _packed_column(column) for name, column in loaded.parts.items()}
    return {"parts": parts, "specs": specs} | {name: getattr(loaded, name) for name in _AS_THEY_ARE}


def _packed_column(column: Values) -> tuple[str, list[Any], str]:
    """Its type, its distinct cells, and each row's place among them."""
    distinct: dict[Any, int] = {}
    cells = (cell if cell == cell else None for cell in column.tolist())
    codes = np.array([distinct.setdefault(cell, len(distinct)) for cell in cells], _CODE)
    return (
        column.dtype.name,
        list(distinct),
        base64.b64encode(zlib.compress(codes.tobytes())).decode(),
    )


def _unpacked_column(dtype: str, cells: list[Any], packed_codes: str) -> Values:
    codes = np.frombuffer(zlib.decompress(base64.b64decode(packed_codes)), _CODE)
    distinct = np.array(cells, dtype)
    # Many columns hold one value throughout, which then takes no room.
    return np.broadcast_to(distinct, len(codes)) if len(cells) == 1 else distinct[codes]


def unpacked(data: dict[str, Any]) -> LoadedCatalog:
    parts = {name: _unpacked_column(*column) for name, column in data["parts"].items()}
    specs = {name: ColumnSpec(**_with_tuples(spec)) for name, spec in data["specs"].items()}
    plain = {name: data[name] for name in _AS_THEY_ARE}
    plain["note_kinds"] = _with_tuples(data["note_kinds"])
    return LoadedCatalog(parts, specs, **plain)


def _with_tuples(fields: dict[str, Any]) -> dict[str, Any]:
    return {key: tuple(one) if isinstance(one, list) else one for key, one in fields.items()}
