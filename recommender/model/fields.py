"""What each duty field means. Free of pydantic, so that `rodend --help` starts quickly."""

from typing import Literal, NamedTuple

FieldType = Literal["number", "flag", "text", "list", "steps"]


class DutyField(NamedTuple):
    type: FieldType
    help: str
    unit: str = ""
    example: str = ""
    choices: tuple[str, ...] = ()
    group: str = ""  # the group of rules that it belongs to, if that is not its own name


def _number(help: str, unit: str, example: str, group: str = "") -> DutyField:
    return DutyField("number", help, unit, example, group=group)


def _choice(help: str, choices: str, group: str = "") -> DutyField:
    return DutyField("text", help, choices=tuple(choices.split()), group=group)


DUTY_FIELDS = {
    "radial_load": _number("Radial load", "N", "1.2 kN", "load"),
    "load_steps": DutyField(
        "steps", "Radial loads with their shares of time", "N", "2kN@20; 6kN@80", group="load"
    ),
    "peak_load": _number("Highest load, for the strength checks", "N", "8 kN", "load"),
    "axial_load": _number("Load along the bore", "N", "200 N"),
    "load_type": _choice("How the load varies", "constant pulsating alternating"),
    "safety_factor": _number("Factor on the peak load, on top of the maker's", "", "3"),
    "swing_angle": _number("Swing from end to end", "°", "30", "motion"),
    "frequency": _number("Swings to and fro", "cycles/min", "2 Hz", "motion"),
    "speed": _number("Continuous rotation", "rpm", "300", "motion"),
    "life": _number("Life needed", "h", "7000"),
    "temperature": _number("Working temperature", "°C", "176 F"),
    "temperature_min": _number("Lowest temperature", "°C", "-10", "temperature"),
    "temperature_max": _number("Highest temperature", "°C", "80", "temperature"),
    "tilt": _number("Tilt each side of centre", "°", "8"),
    "mounting": _choice("What limits the tilt", "clevis spacers shaft", "tilt"),
    "kind": _choice("Rod end or spherical plain bearing", "rod-end bearing"),
    "bore": _number("Pin diameter", "mm", "3/8 in"),
    "bore_min": _number("Smallest pin diameter", "mm", "8"),
    "bore_max": _number("Largest pin diameter", "mm", "12"),
    "thread": DutyField("text", "Shank thread, which may carry the hand", example="M12x1.25"),
    "gender": _choice("Shank gender", "male female"),
    "hand": _choice("Thread hand", "right left"),
    "maintenance_free": DutyField("flag", "Needs no grease"),
    "stainless": DutyField("flag", "Stainless housing and nut"),
    "sealed": DutyField("flag", "Sealed, by its own seals, washers or a cap"),
    "lock_nut": DutyField("flag", "With a lock nut"),
    "stud": DutyField("flag", "With a threaded stud in the ball"),
    "cetop": DutyField("flag", "CETOP mounting dimensions"),
    "clearance": _choice("Clearance class", "reduced normal increased"),
    "inner_ring": _choice("Inner ring finish", "hard-chromed stainless"),
    "max_width": _number("Greatest width across the ring, with seals", "mm", "20"),
    "max_head_diameter": _number("Greatest head or outer diameter", "mm", "32"),
    "max_length": _number("Greatest overall length", "mm", "70"),
    "max_mass": _number("Greatest mass of the kit", "g", "0.2 kg"),
    "max_clearance": _number("Greatest radial clearance", "µm", "40"),
    "makers": DutyField("list", "Only these makers, separated by commas"),
    "families": DutyField("list", "Only these families, separated by commas"),
}
GROUP_OF = {name: field.group or name for name, field in DUTY_FIELDS.items()}
LOAD_FIELDS = frozenset(
    name
    for name, group in GROUP_OF.items()
    if group in ("load", "axial_load", "load_type", "safety_factor", "motion", "life")
)
# Ways of saying one thing, of which a duty may use only one.
RIVALS = (
    (("radial_load",), ("load_steps",)),
    (("speed",), ("swing_angle", "frequency")),
    (("temperature",), ("temperature_min", "temperature_max")),
)
