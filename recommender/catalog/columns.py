"""The columns that describe a part."""

from dataclasses import replace
from typing import Any, NamedTuple

from recommender.catalog.reserved_names import reserved_names
from recommender.files.columns import CellType, ColumnSpec, words
from recommender.files.hints import read_column_as
from recommender.files.tables.cells import Values
from recommender.files.tables.table import Table
from recommender.model.kinds import ACCESSORY, BUILT_IN_KINDS, DEFAULT_KIND
from recommender.model.messages.errors import Problem
from recommender.model.messages.sentences import say

Columns = dict[str, Values]

ACCESSORY_KINDS = BUILT_IN_KINDS.having(ACCESSORY)
DEFAULT_METHOD = "generic"


class AllowedWords(NamedTuple):
    """The words that one method allows in a text column. `choices` are those to suggest."""

    method: str
    column: str
    choices: tuple[str, ...]
    synonyms: tuple[str, ...]


class KnownColumns(NamedTuple):
    """What a table may hold. What is `later` is built in, but was not from the first."""

    specs: dict[str, ColumnSpec]
    later: frozenset[str] = frozenset()
    later_methods: frozenset[str] = frozenset()
    allowed_words: tuple[AllowedWords, ...] = ()


def stored_as(spec: ColumnSpec) -> str:
    """A column's key in the catalogue. It holds the unit, so one name may have two meanings."""
    is_settled = spec.name in reserved_names("columns")
    return spec.name if is_settled else f"{spec.name} [{spec.unit or spec.type}]"


def no_order_codes(table: Table) -> Problem:
    header = next((column.header for column in table.columns if column.spec is None), "HEADER")
    message = say(
        'has no column of order codes. Add one with the header "part", or {advice}.',
        advice=read_column_as(header, "part"),
    )
    return Problem(message, code="missing")


def _column(name: str, type: CellType, title: str, aliases: str = "", **more: Any) -> ColumnSpec:
    listed: dict[str, Any] = {
        key: words(more.pop(key, "")) for key in ("symbols", "hints", "choices", "later_aliases")
    }
    return ColumnSpec(name, type, title, aliases=words(aliases), **listed, **more)


def _number(name: str, title: str, unit: str, aliases: str = "", **more: Any) -> ColumnSpec:
    return _column(name, "number", title, aliases, unit=unit, **{"sign": "positive", **more})


def _angle(name: str, title: str, aliases: str, **more: Any) -> ColumnSpec:
    return _number(name, title, "°", aliases, sign="not negative", each_side=True, **more)


def _handed(hands: str) -> str:
    """The headers of tables that give each hand's order codes in a column of its own."""
    names = ("part", "part no", "part number")
    return ", ".join(f"{name} {hand}, {hand} {name}" for hand in words(hands) for name in names)


PART = _column(
    "part",
    "text",
    "Order code",
    "part number, part no, part nr, order code, order no, order number, designation, bezeichnung,"
    " kurzzeichen, model, model no, model number, bestellnummer, bestell nr, artikelnummer,"
    " artikel nr, art nr, teilenummer, sachnummer, article, article no, article number, artikel,"
    " item no, item number, catalog no, catalogue no, pn, sku, item, teil, code, name, typ,"
    f" {_handed('right hand, rh')}",
    later_aliases="rod end number, bearing number, mpn, product, product code, reference, ref",
    beside="manufacturer number code id catalog catalogue order product",
)
PRICE = _column(
    "price",
    "money",
    "Price",
    "unit price, price per unit, price per piece, net price, stückpreis, einzelpreis, preis,"
    " preis pro stück, nettopreis, unit cost, cost, list price, listenpreis",
    later_aliases="each, ea",
    beside="per unit piece each ea net nett list your our quoted sell sale ex excl vat price cost",
    sign="not negative",
)
MAKER = _column(
    "maker", "text", "Maker", "manufacturer, brand, make, hersteller, marke", beside="name"
)
CURRENCY = _column("currency", "text", "Currency", "währung, curr")
NOTE = _column(
    "note",
    "text",
    "Note",
    "notes, remark, remarks, comment, comments, bemerkung, anmerkung",
    is_remark=True,
)
_STATIC = (
    "static load rating, static load, static capacity, static load capacity, statische tragzahl"
)
_DYNAMIC = _STATIC.replace("static", "dynamic").replace("statische", "dynamische")
_OF_A_RATING = "load rating capacity radial max tragzahl"
_OWN_METHOD = say("For a method of your own, give its file {option:rules}.")

PART_COLUMNS = (
    PART,
    _number(
        "bore",
        "Bore",
        "mm",
        "bore diameter, bore size, ball bore, inner diameter, inside diameter, bohrung,"
        " bohrungsdurchmesser, innendurchmesser",
        symbols="d",
        hints="B, d1",
        later_aliases="id, hole, pin, bolt",
        beside="ball size diameter",
    ),
    _number(
        "static_rating",
        "Static rating",
        "N",
        f"{_STATIC}, basic static load rating, static radial load, radial static load,"
        " static radial load rating, radial static load capacity, tragzahl statisch,"
        " stat tragzahl, tragzahl stat, static, stat, statisch",
        symbols="C0, Co, C0r, Cor, Cs",
        beside=_OF_A_RATING,
    ),
    _column("left_hand_part", "text", "Left-hand twin", _handed("left hand, lh")),
    replace(MAKER, later_aliases=("vendor", "supplier")),
    _column("method", "text", "Method", "methode", way_out=_OWN_METHOD),
    _column("kind", "text", "Kind", "bauart", choices=", ".join(BUILT_IN_KINDS)),
    _column("family", "text", "Family", "familie, baureihe"),
    _number("size", "Size", ""),
    _column(
        "thread",
        "thread",
        "Thread",
        "thread size, gewinde",
        symbols="G",
        hints="M, S1, d3",
        beside="shank",
    ),
    _column(
        "hand",
        "text",
        "Hand",
        "thread hand, thread direction, gewinderichtung, gangrichtung",
        choices="right, left",
    ),
    _column(
        "gender",
        "text",
        "Gender",
        "male/female, shank type, gewindeart",
        choices="male, female",
        later_aliases="m/f",
    ),
    _number(
        "dynamic_rating",
        "Dynamic rating",
        "N",
        f"{_DYNAMIC}, basic dynamic load rating, dynamic radial load, tragzahl dynamisch,"
        " dyn tragzahl, tragzahl dyn, dynamic, dyn, dynamisch",
        symbols="C, Cr, Cdyn",
        beside=_OF_A_RATING,
    ),
    _number(
        "ultimate_load",
        "Ultimate load",
        "N",
        "ultimate radial load, ultimate radial static load, ultimate static radial load,"
        " ultimate static load, ultimate radial static load capacity, ultimate radial load"
        " capacity, ult load, ult radial load, ult static radial load, ult radial static load,"
        " breaking load, bruchlast",
        later_aliases="ultimate, ultimate static",
        beside=f"{_OF_A_RATING} strength",
    ),
    _number(
        "ball_diameter",
        "Ball diameter",
        "mm",
        "sphere diameter, kugeldurchmesser, kugel diameter",
        symbols="dk, Da",
        hints="K, E",
    ),
    _number(
        "ring_width",
        "Ring width",
        "mm",
        "ball width, inner ring width, innenringbreite, kugelbreite, width, breite",
        symbols="B, B1",
        hints="W",
    ),
    _number(
        "housing_width",
        "Housing width",
        "mm",
        "head width, body width, outer ring width, race width, gehäusebreite, kopfbreite",
        symbols="C, C1",
        hints="T, H, B",
    ),
    _number(
        "head_diameter",
        "Head or outer diameter",
        "mm",
        "outer diameter, outside diameter, kopfdurchmesser, kopf diameter, aussendurchmesser, od",
        symbols="D, d2",
    ),
    _number(
        "length",
        "Overall length",
        "mm",
        "overall length, total length, gesamtlänge, länge",
        hints="L, H1",
    ),
    _number(
        "centre_height",
        "Ball centre to shank end",
        "mm",
        "center height, length to center",
        later_aliases="length to centre of ball, base to centre",
        hints="A, h",
    ),
    _number("thread_length", "Thread length", "mm", "gewindelänge"),
    _number("shank_diameter", "Shank diameter", "mm", "schaftdurchmesser", hints="J"),
    _number("collar_diameter", "Collar diameter", "mm"),
    _number("collar_length", "Collar length", "mm"),
    _number("across_flats", "Across flats", "mm", "schlüsselweite", symbols="SW, AF"),
    _number("ring_face_diameter", "Ring face diameter", "mm"),
    _number("overall_width", "Width over its seals", "mm"),
    _angle(
        "tilt",
        "Tilt",
        "tilt angle, angle of tilt, misalignment, misalignment angle, angle of misalignment,"
        " misalign angle, max tilt, max misalignment, kippwinkel, angle, winkel",
        symbols="α, alpha",
        hints="a",
        beside="max angle permissible allowable",
    ),
    _angle("tilt_clevis", "Tilt in a clevis", "clevis tilt, clevis angle"),
    _angle("tilt_shaft", "Tilt on a bare shaft", "shaft tilt, shaft angle"),
    _number(
        "mass",
        "Mass",
        "g",
        "weight, gewicht, masse, wt, unit weight, stückgewicht",
        beside="net unit each per piece",
    ),
    _column("mass_is_minimum", "flag", "The mass is a minimum"),
    _column("maintenance_free", "flag", "Maintenance-free", "self lubricating, wartungsfrei"),
    _column("stainless", "flag", "Stainless", "stainless steel, rostfrei, edelstahl"),
    _column("sealed", "flag", "Sealed", "abgedichtet"),
    _column("stud", "flag", "With a stud"),
    _column("cetop", "flag", "CETOP dimensions"),
    _column("seal_option", "flag", "Its seal is an option"),
    _column("cetop_option", "flag", "Its CETOP thread is an option"),
    _column("stainless_option", "flag", "Its ring option makes it stainless"),
    _column("ring_option", "text", "Ring option", choices="none, hard-chromed, stainless, other"),
    _column("pairing", "text", "Sliding pair", "sliding pair, gleitpaarung"),
    _column("series", "text", "Series", "massreihe"),
    _column("clearance", "text", "Clearance class", choices="reduced, normal, increased"),
    _number("clearance_min", "Least radial clearance", "µm", sign="not negative"),
    _number("clearance_max", "Greatest radial clearance", "µm", sign="not negative"),
    _column("inner_ring", "text", "Inner ring finish", choices="plain, hard-chromed, stainless"),
    _column("housing_material", "text", "Housing material", "material, werkstoff"),
    _column("race_material", "text", "Race material", "liner"),
    _column("ring_material", "text", "Ring material", "ball material"),
    _number(
        "temperature_min",
        "Lowest temperature",
        "°C",
        "min temperature, min temp, temp min, minimum temperature, temperatur min, tmin",
        sign="any",
    ),
    _number(
        "temperature_max",
        "Highest temperature",
        "°C",
        "max temperature, max temp, temp max, maximum temperature, temperatur max, tmax",
        sign="any",
    ),
    PRICE,
    CURRENCY,
    NOTE,
)
# Worked out from the columns above, and readable by rules like any other.
LENGTH_IS_DERIVED = _column("length_is_derived", "flag", "Its length is calculated")
BORE_SYSTEM = _column("bore_system", "text", "System of the bore", choices="metric, inch")
THREAD_SYSTEM = _column("thread_system", "text", "System of the thread", choices="metric, inch")
KIND_IS_OPEN = ColumnSpec("kind_is_open", "flag", "Its table does not show its kind")
FAMILY_IS_TAKEN = ColumnSpec("family_is_taken", "flag", "A user's table has its family's name")
DERIVED_COLUMNS = (
    KIND_IS_OPEN,
    FAMILY_IS_TAKEN,
    LENGTH_IS_DERIVED,
    _number("thread_diameter", "Thread diameter", "mm"),
    _number("thread_pitch", "Thread pitch", "mm"),
    BORE_SYSTEM,
    THREAD_SYSTEM,
)
# What a table that is silent means. Anything else that it leaves out stays unknown.
DEFAULTS: dict[str, str | float] = {
    "maker": "",
    "kind": DEFAULT_KIND,
    "method": DEFAULT_METHOD,
    "hand": "right",
    "clearance": "normal",
    "ring_option": "none",
    "seal_option": 0.0,
    "cetop_option": 0.0,
    "stainless_option": 0.0,
    "stud": 0.0,
    "cetop": 0.0,
    "mass_is_minimum": 0.0,
    "plainness": 0.0,
    "is_example": 0.0,
}
