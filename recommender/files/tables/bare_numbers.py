"""Which unit a column's numbers are in, when neither its header nor its cells say."""

import re

from recommender.files.columns import Column, ColumnSpec
from recommender.files.hints import read_column_as
from recommender.files.tables.cell_text import cell_text, undecorated
from recommender.files.tables.table import Table
from recommender.model.messages.errors import quoted
from recommender.model.messages.sentences import Message, say
from recommender.model.quantities.units import converts, is_imperial

_UNITS = r"(kN|daN|kgf|lbf|lbs?|kg|oz|inch(?:es)?|zoll|°F)\b"
_MENTIONED = re.compile(rf"(?:\bin |\bunits?: ?|\beinheit: ?|[(\[]){_UNITS}", re.IGNORECASE)
_DECLARED = {
    unit: re.compile(
        rf"\b(?:{subjects})(?: are)? in {_UNITS}(?! ?[(\[/]| and | or | und )", re.IGNORECASE
    )
    for unit, subjects in (
        ("mm", "dimensions|sizes|abmessungen|maße"),
        ("N", "loads|ratings|forces|tragzahlen|kräfte|lasten"),
        ("g", "weights?|gewichte?"),
    )
}
_OF_FORCES = re.compile(
    r"(?i:\bin |\bunits?: ?|\b(?:load|force)s?, ?|[(\[])"
    r"(k?N|daN|(?i:newtons?|kgf|lbf|lbs|pounds|kips?))\b(?![·/-])"
)
_METRIC_RIVAL = {"N": "kN", "g": "kg"}
_IMPERIAL_RIVAL = {"mm": "in", "°C": "°F", "N": "lbf", "g": "lb"}


def force_units_in(title: str) -> list[str]:
    return _OF_FORCES.findall(title)


def declared_force_unit(table: Table) -> str:
    """The one unit of force that a load table's titles give, if they give one."""
    found = {said for remark in table.remarks for said in force_units_in(remark)}
    return found.pop() if len(found) == 1 else ""


def has_bare_numbers(column: Column) -> bool:
    texts = (undecorated(cell_text(cell)) for cell in column.cells)
    return any(text[-1].isdigit() or text[-1] in ".," for text in texts if text)


def unit_of_bare_numbers(table: Table, column: Column, spec: ColumnSpec) -> str:
    """The default unit, unless a title declares another. Any doubt is a fault or a warning."""
    remarks, place = "\n".join(table.remarks), quoted(column.header)
    declared = set(_DECLARED[spec.unit].findall(remarks)) if spec.unit in _DECLARED else set()
    if len(declared) == 1 and converts(unit := declared.pop(), spec.unit):
        table.source.inform(
            "unit_from_title",
            f"has no unit, so it is read in {unit}, as a title or note says.",
            place,
        )
        column.unit = unit
        return str(unit)
    rival = None if column.by_own_name else _METRIC_RIVAL.get(spec.unit)
    if spec.unit in _IMPERIAL_RIVAL and any(is_imperial(other.unit) for other in table.columns):
        if column.header.casefold() == spec.name:
            table.source.warn(
                "unit_assumed",
                f"has no unit, so it is read in {spec.unit}, unlike the others.",
                place,
            )
        else:
            rival = _IMPERIAL_RIVAL[spec.unit]
    rival = next((unit for unit in _MENTIONED.findall(remarks) if converts(unit, spec.unit)), rival)
    if rival:
        # Makers use one letter for several things, as C for a rating and for a width.
        other_meanings = (
            say(
                " If it is the {title}, {advice}.",
                title=other.title.lower(),
                advice=read_column_as(column.header, other.name, other.unit),
            )
            for other in column.guesses
        )
        table.fault(
            f"has no unit, and could be {spec.unit} or {rival}. Write the header as"
            f' "{column.header} ({spec.unit})" or "{column.header} ({rival})", or '
            + read_column_as(column.header, spec.name, rival)
            + Message(".", *other_meanings),
            place,
            code="missing_unit",
        )
    return spec.unit
