"""TOML and JSON files."""

import json
import re
import tomllib
from collections.abc import Mapping
from typing import Any

from recommender.files.source import Source
from recommender.model.messages.errors import InputError, quoted

FORMAT_VERSION = 1
# tomllib needs memory by the square of a dotted key's length.
_LONG_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){40}""")


def is_document(source: Source) -> bool:
    return source.name.lower().endswith((".toml", ".json"))


def is_geometry(document: Mapping[str, Any]) -> bool:
    return "points" in document or "links" in document


def read_document(source: Source) -> dict[str, Any]:
    """The file's top-level table, without its `format` key."""
    try:
        text = source.data.decode(source.encoding()).lstrip("\ufeff")
        is_json = text.lstrip().startswith("{") or source.name.lower().endswith(".json")
        document = _parse_json(text) if is_json else _parse_toml(text)
    except RecursionError:
        message = "is nested too deeply. Flatten it."
        raise InputError(message, place=source.name, code="too_large") from None
    except InputError as error:
        raise error.at(source.name) from None
    if not isinstance(document, dict):
        raise InputError(
            "must hold a table of fields and their values.",
            place=source.name,
            code="unreadable_file",
        )
    if (version := document.pop("format", FORMAT_VERSION)) != FORMAT_VERSION:
        message = f"{quoted(version)} is not format {FORMAT_VERSION}. Upgrade rodend-recommender."
        raise InputError(message, field="format", place=source.name, code="unreadable_file")
    return document


def _parse_json(text: str) -> Any:
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
        json.dumps(document, ensure_ascii=False).encode()  # half a Unicode character fails here
        return document
    except InputError:
        raise
    except ValueError as error:
        raise InputError(
            f"is not valid JSON: {error}. Correct it there.", code="unreadable_file"
        ) from None


def _parse_toml(text: str) -> dict[str, Any]:
    try:
        if _LONG_KEY.search(text):
            raise RecursionError
        return tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except ValueError as error:
        raise InputError(
            f'is not valid TOML: {error}. Text needs quotes, as in radial_load = "1.2 kN".',
            code="unreadable_file",
        ) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f"{quoted(key)} is given twice. Keep one.", code="duplicate")
        table[key] = value
    return table
