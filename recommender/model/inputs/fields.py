"""The duty's fields, each declared once.

The model, the flags, the table columns, the service's schema, the repairs and the names in rules
all come from here. It is free of pydantic, so that `rodend --help` starts quickly.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple, get_args, get_origin

from recommender.model.inputs.applications import BUILT_IN_APPLICATIONS
from recommender.model.kinds import BUILT_IN_KINDS

if TYPE_CHECKING:
    from recommender.model.inputs.load_steps import LoadStep
else:
    LoadStep = object  # the model brings the real one, which needs pydantic

FieldType = Literal["number", "flag", "text", "list", "steps"]
ABSOLUTE_ZERO = -273.15
ROOM_TEMPERATURE = 20.0
TINY, HUGE = 0.001, 1e7


class DutyField(NamedTuple):
    type: FieldType
    help: str
    unit: str = ""
    example: str = ""
    choices: tuple[str, ...] = ()
    group: str = ""  # the group of rules that it belongs to, if that is not its own name
    least: float | None = None  # with none, a number must be above 0
    most: float | None = None
    each_side: bool = False  # an angle each side of centre, which may be written with ±
    loosest: float | None = None  # the end towards which a repair may move a number
    headers: str = ""  # its other names in a table, best first
    symbol: str = ""  # its letter in a table's header
    word: str = ""  # what may stand in place of a number
    is_open: bool = False  # a rule file may add to its choices


def _number(help: str, unit: str, example: str, **more: Any) -> DutyField:
    return DutyField("number", help, unit, example, **more)


def _load(help: str, example: str, **more: Any) -> DutyField:
    return _number(help, "N", example, loosest=TINY, **more)


def _motion(help: str, unit: str, example: str, **more: Any) -> DutyField:
    return _number(help, unit, example, group="motion", loosest=TINY, **more)


def _temperature(help: str, example: str, headers: str) -> DutyField:
    ends: dict[str, Any] = {"least": ABSOLUTE_ZERO, "loosest": ROOM_TEMPERATURE}
    return _number(help, "°C", example, group="temperature", headers=headers, **ends)


def _ceiling(help: str, unit: str, example: str, **more: Any) -> DutyField:
    return _number(help, unit, example, loosest=HUGE, **more)


def _text(help: str, **more: Any) -> DutyField:
    return DutyField("text", help, **more)


def _flag(help: str, headers: str = "") -> DutyField:
    return DutyField("flag", help, headers=headers)


class DeclaredFields:
    """A text field's choices are those of its `Literal`."""

    application: Annotated[
        str | None,
        _text(
            "What it is for, which picks among the parts that pass",
            choices=BUILT_IN_APPLICATIONS,
            is_open=True,
            headers="anwendung",
        ),
    ]
    radial_load: Annotated[
        float | None,
        _load(
            "Radial load",
            "1.2 kN",
            group="load",
            headers="radial force, radiallast, radialkraft, load, force, last, kraft, belastung",
            symbol="Fr",
        ),
    ]
    load_steps: Annotated[
        tuple[LoadStep, ...] | None,
        DutyField(
            "steps",
            "Radial loads with their shares of time",
            "N",
            "2kN@20; 6kN@80",
            group="load",
            loosest=TINY,
        ),
    ]
    cylinder_bore: Annotated[
        float | None,
        _number(
            "A cylinder's piston diameter, in place of a radial load",
            "mm",
            "50",
            group="load",
            loosest=TINY,
            headers="piston diameter, cylinder diameter, kolbendurchmesser",
        ),
    ]
    cylinder_pressure: Annotated[
        float | None,
        _number(
            "A cylinder's greatest pressure",
            "bar",
            "6",
            group="load",
            loosest=TINY,
            headers="pressure, max pressure, working pressure, betriebsdruck",
        ),
    ]
    cylinder_rod: Annotated[
        float | None,
        _number(
            "A cylinder's piston rod diameter",
            "mm",
            "45",
            headers="piston rod, piston rod diameter, kolbenstange",
        ),
    ]
    peak_load: Annotated[
        float | None,
        _load(
            "Highest load, for the strength checks",
            "8 kN",
            group="load",
            headers="max load, maximum load, spitzenlast, maximallast",
            symbol="Fmax",
        ),
    ]
    axial_load: Annotated[
        float | None,
        _load(
            "Load along the bore",
            "200 N",
            least=0,
            headers="axial force, thrust, thrust load, axiallast, axialkraft",
            symbol="Fa",
        ),
    ]
    side_load: Annotated[
        float | None,
        _load(
            "Load across the shank, in the plane of the head",
            "300 N",
            least=0,
            headers="side force, lateral load, lateral force, transverse load, querkraft",
        ),
    ]
    exposed_thread: Annotated[
        float | None,
        _number(
            "Male thread outside the tube, with the lock nut",
            "mm",
            "7",
            least=0,
            loosest=0.0,
            headers="thread exposed, exposed thread length, stick out",
        ),
    ]
    load_type: Annotated[
        Literal["constant", "pulsating", "alternating"] | None,
        _text("How the load varies", headers="type of load, lastart, belastungsart"),
    ]
    safety_factor: Annotated[
        float | None,
        _number(
            "A separate check that the static rating is this many times the peak load",
            "",
            "3",
            least=1,
            headers="factor of safety, fos, sf, sicherheitsfaktor, sicherheit",
        ),
    ]
    load_cycles: Annotated[
        float | None,
        _number(
            "How often the load repeats, for the fatigue of the pin and the rod",
            "",
            "1e6",
            least=1,
            loosest=1.0,
            headers="number of load cycles, lastspiele, lastwechsel",
        ),
    ]
    pin_grade: Annotated[
        str | None,
        _text(
            "The pin's grade, or unchecked",
            example="10.9",
            headers="bolt grade, pin class, bolt class",
        ),
    ]
    pin_support: Annotated[
        Literal["double", "single"] | None,
        _text("Whether the pin is in a clevis, or stands out of one bracket"),
    ]
    clevis_width: Annotated[
        float | None,
        _number("The gap between the clevis's cheeks", "mm", "20", headers="gabelweite"),
    ]
    rod_grade: Annotated[
        str | None,
        _text(
            "The grade of the rod in a female end, or unchecked", example="8.8", headers="rod class"
        ),
    ]
    swing_angle: Annotated[
        float | None,
        _motion(
            "Swing from end to end",
            "°",
            "30",
            most=360,
            headers="swing, swivel angle, schwenkwinkel",
        ),
    ]
    frequency: Annotated[
        float | None,
        _motion("Swings to and fro", "cycles/min", "2 Hz", headers="frequenz, schwenkfrequenz"),
    ]
    speed: Annotated[float | None, _motion("Continuous rotation", "rpm", "300", headers="drehzahl")]
    life: Annotated[
        float | None,
        _number("Life needed", "h", "7000", loosest=1.0, headers="service life, lebensdauer"),
    ]
    relubrication: Annotated[
        float | Literal["never"] | None,
        _number(
            "Time between greasings, or never",
            "h",
            "40",
            word="never",
            loosest=8.0,  # once a shift
            headers="relubrication interval, regreasing, regreasing interval, grease interval,"
            " nachschmierintervall, schmierintervall",
        ),
    ]
    temperature: Annotated[
        float | None, _temperature("Working temperature", "176 F", "temp, temperatur")
    ]
    temperature_min: Annotated[
        float | None,
        _temperature("Lowest temperature", "-10", "min temperature, min temp, temp min, tmin"),
    ]
    temperature_max: Annotated[
        float | None,
        _temperature("Highest temperature", "80", "max temperature, max temp, temp max, tmax"),
    ]
    tilt: Annotated[
        float | None,
        _number(
            "Tilt each side of centre",
            "°",
            "8",
            least=0,
            most=90,
            each_side=True,
            loosest=TINY,
            headers="tilt angle, misalignment, kippwinkel",
        ),
    ]
    mounting: Annotated[
        Literal["clevis", "spacers", "shaft", "high-misalignment"] | None,
        _text("What limits the tilt", group="tilt", headers="einbau"),
    ]
    replaces: Annotated[
        str | None,
        _text(
            "The old part's order code, which gives the kind, bore, thread, hand and gender",
            example="SA10T/K",
            headers="replace, old part, installed, installed part, current part, ersetzt",
        ),
    ]
    drop_in: Annotated[bool, _flag("Only parts that also have the old part's sizes")]
    old_bore: Annotated[
        float | None,
        _number("The old ball's bore, in high-misalignment spacers", "mm", "20", group="bore"),
    ]
    old_width: Annotated[
        float | None, _number("The old part's width across the ball", "mm", "14", group="drop_in")
    ]
    old_height: Annotated[
        float | None, _number("The old rod end's centre height", "mm", "48", group="drop_in")
    ]
    old_outer_diameter: Annotated[
        float | None, _number("The old bearing's outer diameter", "mm", "35", group="drop_in")
    ]
    old_outer_width: Annotated[
        float | None,
        _number("The width of the old bearing's outer ring", "mm", "12", group="drop_in"),
    ]
    kind: Annotated[
        str | None,
        _text("The kind of part", choices=BUILT_IN_KINDS.searchable, is_open=True),
    ]
    bore: Annotated[
        float | None,
        _number(
            "Pin diameter",
            "mm",
            "3/8 in",
            headers="bore diameter, pin, pin diameter, bohrung",
            symbol="d",
        ),
    ]
    bore_min: Annotated[
        float | None, _number("Smallest pin diameter", "mm", "8", least=0, loosest=TINY)
    ]
    bore_max: Annotated[float | None, _ceiling("Largest pin diameter", "mm", "12")]
    thread: Annotated[
        str | None,
        _text(
            "Shank thread, which may carry the hand",
            example="M12x1.25",
            headers="thread size, gewinde",
        ),
    ]
    gender: Annotated[
        Literal["male", "female"] | None, _text("Shank gender", headers="male/female, gewindeart")
    ]
    hand: Annotated[
        Literal["right", "left"] | None,
        _text("Thread hand", headers="thread hand, gewinderichtung"),
    ]
    system: Annotated[Literal["metric", "inch"] | None, _text("Only such threads and bores")]
    preferred_system: Annotated[
        Literal["metric", "inch"] | None,
        _text("What an application prefers, if not as the load and the length are written"),
    ]
    maintenance_free: Annotated[bool, _flag("Needs no grease", "wartungsfrei")]
    stainless: Annotated[bool, _flag("Stainless housing and nut", "rostfrei")]
    sealed: Annotated[bool, _flag("Sealed, by its own seals, washers or a cap", "abgedichtet")]
    lock_nut: Annotated[bool, _flag("With a lock nut", "jam nut, nut, kontermutter")]
    stud: Annotated[bool, _flag("With a threaded stud in the ball")]
    cetop: Annotated[bool, _flag("CETOP mounting dimensions")]
    clearance: Annotated[Literal["reduced", "normal", "increased"] | None, _text("Clearance class")]
    inner_ring: Annotated[Literal["hard-chromed", "stainless"] | None, _text("Inner ring finish")]
    max_width: Annotated[
        float | None, _ceiling("Greatest width across the ring, with seals", "mm", "20")
    ]
    max_head_diameter: Annotated[
        float | None, _ceiling("Greatest head or outer diameter", "mm", "32")
    ]
    max_length: Annotated[float | None, _ceiling("Greatest overall length", "mm", "70")]
    max_mass: Annotated[float | None, _ceiling("Greatest mass of the kit", "g", "0.2 kg")]
    max_clearance: Annotated[
        float | None, _ceiling("Greatest radial clearance", "µm", "40", least=0)
    ]
    makers: Annotated[
        tuple[str, ...] | None,
        DutyField(
            "list",
            "Only these makers, separated by commas",
            headers="maker, manufacturer, hersteller",
        ),
    ]
    families: Annotated[
        tuple[str, ...] | None,
        DutyField("list", "Only these families, separated by commas", headers="family"),
    ]


class DeclaredLinkFields:
    """What a whole link has beside a duty's own fields."""

    length: Annotated[
        float | None,
        _number(
            "A whole link's length, between the balls' centres",
            "mm",
            "400",
            most=20_000,
            headers="link length, member length, centres, centers, centre distance, center"
            " distance, centre to centre, center to center, eye to eye, länge, stablänge",
        ),
    ]
    adjustment: Annotated[
        float | None,
        _number("How far a link must adjust each way", "mm", "5", least=0, loosest=0.0),
    ]
    compression: Annotated[
        float | None, _load("A link's greatest push, or 0 if it only pulls", "800 N", least=0)
    ]
    tension: Annotated[
        float | None, _load("A link's greatest pull, or 0 if it only pushes", "800 N", least=0)
    ]
    body: Annotated[Literal["welded", "tapped", "rod"] | None, _text("How a link's body is made")]
    tubes: Annotated[
        tuple[str, ...] | None,
        DutyField("list", "Only these tubes, by name or by size", example="16x1.5; 5/8 x .049"),
    ]
    materials: Annotated[
        tuple[str, ...] | None, DutyField("list", "Only tubes of these materials", example="4130")
    ]


def _declared(fields: type) -> Iterator[tuple[str, DutyField]]:
    for name, annotation in fields.__annotations__.items():
        kinds, field = get_args(annotation)
        literals = [kind for kind in get_args(kinds) if get_origin(kind) is Literal]
        yield (
            name,
            field._replace(choices=get_args(literals[0])) if literals and not field.word else field,
        )


DUTY_FIELDS = dict(_declared(DeclaredFields))
LINK_FIELDS = dict(_declared(DeclaredLinkFields))
ALL_FIELDS = DUTY_FIELDS | LINK_FIELDS
GROUP_OF = {name: field.group or name for name, field in DUTY_FIELDS.items()}
Signs = Literal["tension-positive", "compression-positive"]
SIGNS: tuple[Signs, ...] = get_args(Signs)
PRACTICE = ("application", "preferred_system")  # which no verdict depends on
GRADES = ("pin_grade", "rod_grade")
UNCHECKED = "unchecked"  # in place of a grade, where the user checks that part elsewhere
_LOAD_GROUPS = ("load", "axial_load", "side_load", "exposed_thread", "load_type", "safety_factor")
LOAD_FIELDS = frozenset(
    name
    for name, group in GROUP_OF.items()
    if group
    in (*_LOAD_GROUPS, "motion", "life", "relubrication", "load_cycles", "pin_support", *GRADES)
)
# What a part mates with, and the loads that act across a shank.
MATING = ("kind", "gender", "hand", "bore", "thread")
# The fields that give an old part's sizes, and the column that each is of.
OLD_SIZES = {
    "old_width": "ring_width",
    "old_height": "centre_height",
    "old_outer_diameter": "head_diameter",
    "old_outer_width": "housing_width",
}
PULL_AND_PUSH = ("tension", "compression")  # of a link, one of which is its peak load
ACROSS = ("axial_load", "side_load")
# Ways of saying one thing, of which a duty may use only one.
CYLINDER = ("cylinder_bore", "cylinder_pressure")
RIVALS = (
    (("radial_load",), ("load_steps", *CYLINDER)),
    (("load_steps",), CYLINDER),
    (("speed",), ("swing_angle", "frequency")),
    (("temperature",), ("temperature_min", "temperature_max")),
)

# A link's two ends, and the fields that each may have for itself. All others are the link's.
ENDS = END_A, END_B = ("end_a", "end_b")
END_FIELDS = {
    name: DUTY_FIELDS[name]
    for name in (
        *("swing_angle", "frequency", "speed", "relubrication", "tilt", "mounting"),
        *("pin_grade", "pin_support", "clevis_width", "bore", "bore_min", "bore_max"),
        *("kind", "thread", "gender", "system", "maintenance_free", "stainless", "sealed"),
        *("stud", "cetop", "clearance", "inner_ring", "makers", "families"),
        *("max_width", "max_head_diameter", "max_length", "max_mass", "max_clearance"),
    )
}
# As columns and repairs name them, such as "end_a.speed".
DOTTED_FIELDS = {f"{end}.{name}": field for end in ENDS for name, field in END_FIELDS.items()}
ANY_FIELD = ALL_FIELDS | DOTTED_FIELDS


def undotted(name: str) -> str:
    """The field's own name, whichever end it is at."""
    return name.partition(".")[2] if name in DOTTED_FIELDS else name
