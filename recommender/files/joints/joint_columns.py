"""The columns of a joint list, and those that make it a table of load cases."""

from dataclasses import replace

from recommender.files.columns import CellType, ColumnSpec, words
from recommender.model.inputs.fields import ALL_FIELDS, END_FIELDS, ENDS, PULL_AND_PUSH
from recommender.model.inputs.written.compound_figures import REVERSING

_TYPES: dict[str, CellType] = {"number": "number", "flag": "flag"}
_BESIDE = {
    "radial_load": "applied working operating member joint resultant",
    "peak_load": "radial",
    "bore": "size hole",
    "thread": "shank",
    "gender": "shank thread",
    "life": "target",
    "temperature": "operating working ambient",
    "tilt": "max angle",
    "safety_factor": "min static target",
    "swing_angle": "total half amplitude",
    "length": "link member tube",
}
_LATER = {
    "peak_load": "max force, peak force, max, peak",
    "bore": "bolt, bolt diameter",
    "swing_angle": "oscillation angle",
    "frequency": "cycles/min, cycles per minute",
    "length": "longueur",
    "gender": "m/f",
    "thread": "shank size",
}


def _force(name: str, aliases: str) -> ColumnSpec:
    listed = words(aliases)
    beside = "max peak force load axial"
    return ColumnSpec(name, "number", unit="N", aliases=listed, beside=beside, may_reverse=True)


NAME = ColumnSpec(
    "name",
    "text",
    aliases=words("joint, joint name, bezeichnung, gelenk, position"),
    later_aliases=words("location, id, tag, designation"),
    beside="joint number",
)
QUANTITY = ColumnSpec(
    "quantity", "count", aliases=words("qty, count, menge, anzahl, stück, stückzahl")
)
MEMBER = ColumnSpec(
    "member",
    "text",
    aliases=words("members, component, element, arm, tube, rod, strut, linkage, stab, lenker"),
    later_aliases=words("link name, bauteil, point"),
    beside="name id suspension",
)
LOAD_FACTOR = ColumnSpec("load factor", "number")  # which only a table of load cases may have
CASE = ColumnSpec(
    "case",
    "text",
    aliases=words("load case, cases, scenario, condition, manoeuvre, maneuver, lc, lastfall"),
    later_aliases=words("event, time, step, subcase"),
    beside="name id number load driving output",
)
CASE_LOAD = ColumnSpec("case_load", "number", unit="N", may_reverse=True, is_repeated=True)
COMPONENT = replace(CASE_LOAD, name="force_component")
UNIT = ColumnSpec("unit", "text", aliases=words("units, einheit"))
TENSION = _force("tension", "zug, zugkraft")
COMPRESSION = _force("compression", "druck, druckkraft")
LEAST_LOAD = _force("min_load", "min force, min")
DIRECTION = ColumnSpec(
    "direction",
    "text",
    aliases=words("t/c, c/t, tension/compression, tension or compression, sense"),
    choices=("tension", "compression"),
    beside="load force",
    is_repeated=True,
)
LOADS = ("radial_load", "peak_load", TENSION.name, COMPRESSION.name, LEAST_LOAD.name)
NOTE = ColumnSpec(
    "note",
    "text",
    aliases=words("notes, comment, comments, remark, remarks, bemerkung"),
    later_aliases=("description",),
    is_remark=True,
)
COORDINATES = tuple(
    ColumnSpec(f"{end}_end_{axis}", "number", unit="mm")
    for end in ("first", "second")
    for axis in "xyz"
)
_OF_FIELDS = tuple(
    (
        ColumnSpec(
            name,
            "thread" if name == "thread" else _TYPES.get(field.type, "text"),
            unit=field.unit,
            aliases=words(field.headers),
            later_aliases=words(_LATER.get(name, "")),
            beside=_BESIDE.get(name, ""),
            symbols=words(field.symbol),
            choices=() if field.is_open else field.choices,
            each_side=field.each_side,
            word=field.word,
            may_reverse=name in REVERSING,
        )
        for name, field in ALL_FIELDS.items()
        if name not in PULL_AND_PUSH  # which are forces in a table, and give a link its own
    )
)
# An end's column goes only by its own name, as in "end_a.speed (rpm)".
_OF_ENDS = tuple(
    replace(spec, name=f"{end}.{spec.name}", aliases=(), later_aliases=(), beside="", symbols=())
    for end in ENDS
    for spec in _OF_FIELDS
    if spec.name in END_FIELDS
)
JOINT_COLUMNS = (
    NAME,
    *_OF_FIELDS,
    *_OF_ENDS,
    *COORDINATES,
    replace(QUANTITY, beside="per car machine vehicle"),
    ColumnSpec("link", "text", aliases=words("stange, koppel")),
    ColumnSpec("same_part", "text", aliases=words("gleichteil")),
    ColumnSpec("fixed_part", "text"),
    NOTE,
    *(MEMBER, CASE, CASE_LOAD, COMPONENT, UNIT, TENSION, COMPRESSION, LEAST_LOAD, DIRECTION),
)
