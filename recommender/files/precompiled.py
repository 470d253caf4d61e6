"""What a wheel's build works out from the built-in files, so that a command need not.

Each file starts with a digest of the folders that it was made from, and is used only while they
still have it. A checkout has no such files, and reads the folders themselves, unless
RODEND_PRECOMPILED names a folder of them, as `make run` does.
"""

import hashlib
import json
import os
from functools import cache
from pathlib import Path
from typing import Any, Literal

from recommender.model.bundled import bundled

Folder = Literal["catalogs", "rules"]
FOLDER = Path(__file__).resolve().parent.parent / "precompiled"


@cache
def _digest() -> bytes:
    digest = hashlib.sha256()
    for root in (bundled("catalogs"), bundled("rules")):
        walked = (Path(folder, name) for folder, _, names in os.walk(root) for name in names)
        for path in sorted(walked, key=Path.as_posix):
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest().encode()


def precompiled(subject: Folder) -> Any:
    """Plain data, or None if there is none that is up to date."""
    path = Path(os.environ.get("RODEND_PRECOMPILED") or FOLDER, f"{subject}.json")
    if not path.is_file():
        return None
    digest, _, data = path.read_bytes().partition(b"\n")
    return json.loads(data) if digest == _digest() else None


def write_precompiled(folder: Path, subject: Folder, data: object) -> None:
    (folder / f"{subject}.json").write_bytes(b"\n".join([_digest(), json.dumps(data).encode()]))
