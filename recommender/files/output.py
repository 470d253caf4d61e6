"""Writing a file whole or not at all."""

import os
import shutil
from pathlib import Path

from recommender.model.messages.errors import InputError


def write_whole(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # a device or a pipe, which must not be replaced
            return
        target = path.resolve()
        draft = target.with_name(f".{target.name}.{os.getpid()}.part")
        try:
            draft.write_bytes(content)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cause = (error.strerror or "refused").lower()
        raise InputError(
            f"can't be written ({cause}). Choose another path.",
            place=str(path),
            code="unwritable_file",
        ) from None
