"""Which of a part's replacements an application prefers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from recommender.answers.selecting.missed_wishes import on_missing
from recommender.answers.selecting.practice import Pool, Practice
from recommender.assemblies.joint import JointAssembly, JointCandidates
from recommender.assemblies.kit_of_a_part import kits_with
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.screening import Engine
from recommender.model.inputs.duty import PartialDuty
from recommender.model.results.kits import Objective
from recommender.model.results.lookups import Equivalent


def with_practice(
    engine: Engine, duty: PartialDuty, conditions: Conditions, found: Sequence[Equivalent]
) -> list[Equivalent]:
    """Each is warned of the preferences that it misses, and marked if it is passed over.

    A drop-in matters more than a preference, so the preferences are settled among the drop-ins.
    """
    conditions = replace(conditions, values=conditions.values | {"states_a_size": True})
    usable = np.array([one.is_usable for one in found])
    drop_ins = usable & [one.drop_in for one in found]
    start = drop_ins if drop_ins.any() else usable
    is_priced = any(one.price is not None for one in compress(found, start))
    minimize: Objective = "cost" if is_priced else "mass"
    rows = (engine.catalog.find(one.part, one.maker) for one in found)
    kits = Kits.joined([kits_with(engine, conditions, row, "mass").only(slice(1)) for row in rows])
    candidates = JointCandidates(engine, conditions, minimize, kits)
    practice = Practice(JointAssembly(engine), duty, candidates)
    everything = Pool(candidates, np.ones(len(found), bool))
    meeting = {wish: practice.meeting(wish, everything).mask for wish in practice.wishes}
    kept = [turn.wish for turn in practice.narrowed(Pool(candidates, start)).kept]
    marked = []
    for place, one in enumerate(found):
        assert one.kit
        missed = [wish for wish, meets in meeting.items() if not meets[place]]
        kit = one.kit.noting(on_missing(missed, one.part))
        is_passed_over = not set(kept).isdisjoint(missed)
        marked.append(one.model_copy(update={"kit": kit, "passed_over": is_passed_over}))
    return marked
