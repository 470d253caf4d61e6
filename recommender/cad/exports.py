"""The file that a user gets: a STEP file, or a zip of them for a machine."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence

from recommender.cad.shapes import SolidModel
from recommender.cad.step_files import step_file
from recommender.model.messages.notices import Notice, warning

_LONGEST_NAME = 80


class CadFile(bytes):
    """A file's bytes. Its `notices` name the sizes that were assumed, and what is left out."""

    notices: list[Notice]


def as_step(assembly: SolidModel) -> CadFile:
    return _with_notices(step_file(assembly), [assembly])


def as_zip(assemblies: Iterable[SolidModel]) -> CadFile:
    distinct, content = list(dict.fromkeys(assemblies)), io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for number, assembly in enumerate(distinct, 1):
            name = re.sub(r"[^A-Za-z0-9]+", "-", assembly.name)[:_LONGEST_NAME].strip("-")
            entry = zipfile.ZipInfo(f"{number:02}-{name}.step")  # whose date is always the same
            archive.writestr(entry, step_file(assembly), zipfile.ZIP_DEFLATED)
    return _with_notices(content.getvalue(), distinct)


def _with_notices(content: bytes, assemblies: Sequence[SolidModel]) -> CadFile:
    file = CadFile(content)
    remarks = dict.fromkeys(remark for one in assemblies for remark in one.remarks)
    file.notices = [warning("model_assumes", remark) for remark in remarks]
    return file
