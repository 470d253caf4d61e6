"""What other makers' methods say of their like parts. The verdict stays the part's own maker's."""

from collections.abc import Sequence

import numpy as np

from recommender.catalog.catalog import Catalog
from recommender.catalog.like_parts import LikeParts
from recommender.engine.duties.conditions import Conditions
from recommender.engine.one_kit.checks import outcomes_of, overall_verdict, verdict_of
from recommender.engine.one_kit.findings import value_of
from recommender.engine.one_kit.wording import BOUND_WORDS
from recommender.engine.scopes.in_play import in_play
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.memory import Memory
from recommender.engine.scopes.subjects import OneKit
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import Message, listed, say
from recommender.model.results.kits import SecondOpinion, Value, Verdict
from recommender.rulebook.rulebook import Rulebook


class SecondOpinions:
    def __init__(
        self,
        catalog: Catalog,
        rulebook: Rulebook,
        memory: Memory,
    ) -> None:
        self._catalog = catalog
        self._rulebook = rulebook
        self._memory = memory
        self.like_parts = LikeParts(catalog)

    def on(self, row: int, conditions: Conditions) -> list[SecondOpinion]:
        like_parts = self.like_parts.of(row)
        for other in like_parts:
            if other not in conditions.opinions:
                conditions.opinions[other] = self._opinion(other, conditions)
        return [conditions.opinions[other] for other in like_parts]

    def _opinion(self, row: int, conditions: Conditions) -> SecondOpinion:
        """Only the maker's own checks count, so the duty's thread or maker rules nothing out."""
        catalog = self._catalog
        method = self._rulebook.method(catalog.cell("method", row))
        kit = OneKit(catalog, row, {})
        scope = KitScope(conditions, kit, self._memory.shelf(kit.key))
        found = outcomes_of([r for r in in_play(method.rules, conditions) if r.is_of_method], scope)
        life = None
        if method.life and conditions.values["moving"]:
            with np.errstate(all="ignore"):
                life = value_of(method.life, scope)
        return SecondOpinion(
            part=catalog.names[row],
            maker=catalog.cell("maker", row),
            verdict=overall_verdict(found),
            life=life,
            disputes_life=any(
                verdict_of(one) == "fail" and rule.is_of_life for rule, one in found.items()
            ),
        )


def on_a_dispute(
    life: Value | None, verdict: Verdict, opinions: Sequence[SecondOpinion]
) -> list[Notice]:
    """A warning, if a kit's own method does not fail a life that another maker's does."""
    against = [opinion for opinion in opinions if opinion.disputes_life]
    if not against or life is None or verdict == "fail":
        return []
    text = say(
        "Its life is disputed. Its maker gives {own}, but for a like part {others}.",
        own=_hours(life),
        others=listed(
            f"{one.maker} gives " + _hours(one.life) + f" ({one.part})" for one in against
        ),
    )
    return [warning("life_disputed", text)]


def _hours(life: Value | None) -> str:
    if life is None:
        return "too little"
    if life.low == 0 and life.high is not None:
        return Message("at most ", Quantity.calculated(life.high, life.unit))
    if life.low is not None:
        return Message(Quantity.calculated(life.low, life.unit, life.high))
    return Message(BOUND_WORDS[life.bound], Quantity.calculated(life.value, life.unit))
