"""Where the built-in rules, catalogues and examples are."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).resolve().parent.parent


def bundled(folder: Literal["rules", "catalogs", "examples"]) -> Path:
    """A wheel carries these folders inside the package, and a checkout has them beside it."""
    inside = _PACKAGE / folder
    return inside if inside.is_dir() else _PACKAGE.parent / folder
