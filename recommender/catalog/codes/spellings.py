"""The other ways in which dealers write a part's order code.

In a template, {name} is one of the part's cells, (A|B) is either, and [A] may be left out.
"""

import re
from collections.abc import Mapping

from recommender.model.messages.errors import InputError, did_you_mean, quoted
from recommender.model.quantities.threads import Thread

SPELLINGS = "other spellings"  # the catalogue's key for a part's filled templates, one to a line
_MOST_CHOICES = 12  # in one template, which bounds how many spellings it has
_SLOT = re.compile(r"\{(\w+)\}")
_INNERMOST = re.compile(r"\(([^][()]*)\)|\[([^][()]*)\]")


def filled(template: str, cells: Mapping[str, object]) -> str:
    """The template with this part's cells in it. A coarse thread may be written with its pitch."""

    def written(slot: re.Match[str]) -> str:
        cell = cells.get(slot[1])
        if cell is None or cell != cell:
            hint = did_you_mean(slot[1], cells.keys() - {slot[1]}, "Name a column that is filled.")
            message = f"reads {slot[0]}, which {cells['part']} does not have.{hint}"
            raise InputError(message, field="also_written", code="unknown_name")
        if isinstance(cell, Thread) and re.fullmatch(r"M[\d.]+", cell.name):
            return f"{cell.name}[x{cell.pitch:g}]"
        return f"{cell:g}" if isinstance(cell, float) else re.sub(r"[][()|]", "", str(cell))

    if len(re.findall(r"[|[]", template)) > _MOST_CHOICES:
        message = f"{quoted(template)} has over {_MOST_CHOICES} choices. Split it in two."
        raise InputError(message, field="also_written", code="too_large")
    return _SLOT.sub(written, template)


def spellings_of(template: str) -> set[str]:
    """Each code that a filled template stands for."""
    choice = _INNERMOST.search(template)
    if choice is None:
        return {template}
    texts = choice[1].split("|") if choice[1] is not None else [*choice[2].split("|"), ""]
    before, after = template[: choice.start()], template[choice.end() :]
    return {code for text in texts for code in spellings_of(before + text + after)}
