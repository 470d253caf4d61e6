"""The figures by which an old part and a new one are compared."""

from recommender.answers.replacing.old_part import OldPart
from recommender.catalog.identity import cells_of
from recommender.catalog.manifest import Cells
from recommender.engine.screening import Engine

COMPARED = (
    *("head_diameter", "ring_width", "housing_width", "length", "centre_height", "tilt", "mass"),
    *("price", "static_rating", "dynamic_rating", "ultimate_load"),
    *("temperature_min", "temperature_max"),
)
# Only some kinds have these.
COMPARED_IF_GIVEN = (
    "slot_width",
    "slot_depth",
    "stud_shoulder_height",
    "stud_length",
    "yield_load",
)
_IN_WORDS = (
    *("pairing", "housing_material", "race_material", "thread_of_stud"),
    *("unrated", "plastic_housing", "safety_clip", "may_be_withdrawn"),
)


def cells_of_row(engine: Engine, row: int) -> Cells:
    """All that a comparison reads of a part in a table, less what is not given."""
    cells = {
        name: engine.catalog.cell_named(name, row)
        for name in (*COMPARED, *COMPARED_IF_GIVEN, *_IN_WORDS)
    }
    cells |= cells_of(engine.catalog, row) | {"price": engine.prices.of_one(row)}
    return {name: value for name, value in cells.items() if value is not None}


def cells_of_old_part(engine: Engine, part: OldPart) -> Cells:
    """What was measured or said of it overrides its table."""
    row = part.identity.row
    return part.old if row is None else cells_of_row(engine, row) | part.old
