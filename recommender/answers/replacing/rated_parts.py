"""For a part that nobody rates, a rated one with the same threads."""

from dataclasses import replace

import numpy as np

from recommender.answers.replacing.compared_cells import cells_of_row
from recommender.answers.replacing.differences import cautions
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.catalog.arrays import matching
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.model.inputs.fields import MATING
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import joined, say
from recommender.model.results.kits import Kit

RATED_PART = "rated_part"
_UNDER_THE_DUTY = {"pass": "passes", "unverified": "is unverified too", "fail": "fails"}
_ANY_MAKE = {"makers": None, "families": None, "drop_in": False}


def on_a_rated_part(engine: Engine, conditions: Conditions, kit: Kit) -> list[Notice]:
    """It names the one that does best under the duty, whoever makes it, and what differs."""
    catalog = engine.catalog
    row = catalog.find(kit.part, kit.maker)
    if not catalog.cell_named("unrated", row):
        return []
    own = cells_of_row(engine, row)
    threads = {
        catalog.key_of[name]: own[name] for name in (*MATING, "thread_of_stud") if name in own
    }
    mates = np.flatnonzero(matching(catalog.columns, threads | {"is_example": 0.0})).tolist()
    conditions = replace(conditions, values=conditions.values | _ANY_MAKE)
    verdicts = {
        other: engine.verdict(conditions, kit_for(engine, conditions, other))
        for other in mates
        if not catalog.cell_named("unrated", other)
    }
    if not verdicts:
        return []
    best = min(verdicts, key=lambda other: list(_UNDER_THE_DUTY).index(verdicts[other]))
    differences = [one.text for one in cautions(catalog, own, cells_of_row(engine, best))]
    text = say(
        "{part} is rated, has the same threads, and {verdict} under this duty. {differences}.",
        part=f"{catalog.cell('maker', best)} {catalog.names[best]}".strip(),
        verdict=_UNDER_THE_DUTY[verdicts[best]],
        differences="What differs: " + joined("; ", differences)
        if differences
        else "It fits alike",
    )
    return [warning(RATED_PART, text).about(kit.part)]
