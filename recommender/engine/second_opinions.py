"""What other makers' methods say of their like parts. The verdict stays the part's own maker's."""

import numpy as np

from recommender.catalog.catalog import Catalog
from recommender.catalog.like_parts import LikeParts
from recommender.engine.checks import verdict_of
from recommender.engine.conditions import Conditions
from recommender.engine.judging import SEVERITY, in_play, value_fields
from recommender.engine.kit_scope import KitScope
from recommender.engine.subjects import OneKit
from recommender.engine.wording import BOUND_WORDS
from recommender.model.messages import Message, listed, say
from recommender.model.notices import warning
from recommender.model.quantities import Quantity
from recommender.model.results import Kit, SecondOpinion, Value
from recommender.rulebook.rulebook import Rulebook


class SecondOpinions:
    def __init__(self, catalog: Catalog, rulebook: Rulebook) -> None:
        self._catalog = catalog
        self._rulebook = rulebook
        self._like_parts = LikeParts(catalog)

    def on(self, row: int, conditions: Conditions) -> list[SecondOpinion]:
        for other in self._like_parts.of(row):
            if other not in conditions.opinions:
                conditions.opinions[other] = self._opinion(other, conditions)
        return [conditions.opinions[other] for other in self._like_parts.of(row)]

    def is_disputed(self, row: int, conditions: Conditions) -> bool:
        return any(opinion.disputes_life for opinion in self.on(row, conditions))

    def _opinion(self, row: int, conditions: Conditions) -> SecondOpinion:
        """Only the maker's own checks count, so the duty's thread or maker rules nothing out."""
        catalog = self._catalog
        method = self._rulebook.method(catalog.cell("method", row))
        scope = KitScope(conditions, OneKit(catalog, row, {}))
        with np.errstate(all="ignore"):
            rules = (rule for rule in in_play(method, scope) if rule.is_of_method)
            verdicts = {r: verdict_of(found) for r in rules if (found := r.evaluate(scope))}
            life = None
            if method.life and conditions.values["moving"]:
                life = value_fields(method.life, scope)
        return SecondOpinion(
            part=catalog.names[row],
            maker=catalog.cell("maker", row),
            verdict=max(verdicts.values(), key=SEVERITY.__getitem__, default="pass"),
            life=None if life is None else Value(**life),
            disputes_life=any(r.is_of_life and found == "fail" for r, found in verdicts.items()),
        )


def with_opinions(kit: Kit, opinions: list[SecondOpinion]) -> Kit:
    """With a warning, if its own method does not fail a life that another maker's does."""
    kit = kit.model_copy(update={"second_opinions": opinions}) if opinions else kit
    against = [opinion for opinion in opinions if opinion.disputes_life]
    if not against or "life" not in kit.values or kit.verdict == "fail":
        return kit
    text = say(
        "Its life is disputed. Its maker gives {own}, but for a like part {others}.",
        own=_hours(kit.values["life"]),
        others=listed(
            f"{one.maker} gives " + _hours(one.life) + f" ({one.part})" for one in against
        ),
    )
    return kit.noting(last=[warning("life_disputed", text).about(kit.part)])


def _hours(life: Value | None) -> str:
    if life is None:
        return "too little"
    if life.low == 0 and life.high is not None:
        return Message("at most ", Quantity.calculated(life.high, life.unit))
    if life.low is not None:
        return Message(Quantity.calculated(life.low, life.unit, life.high))
    return Message(BOUND_WORDS[life.bound], Quantity.calculated(life.value, life.unit))
