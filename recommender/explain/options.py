"""Which values of each choice still lead to a passing kit."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from recommender.catalog.arrays import Indices, coded
from recommender.engine.conditions import Conditions, steps_of
from recommender.engine.screening import Engine
from recommender.engine.tally import Tally
from recommender.model.duty import BORE_TOLERANCE, PartialDuty
from recommender.model.explanation import Options, OptionValue
from recommender.model.fields import DUTY_FIELDS
from recommender.model.results import Objective
from recommender.model.threads import parse_thread
from recommender.search.best_kit import kit_for
from recommender.search.ranking import Ranking

_CHOICES = {
    name: field.choices or (False, True)
    for name, field in DUTY_FIELDS.items()
    if field.type == "flag" or (field.choices and name != "load_type")
}


class _Trial:
    """One screening: which parts pass, and how far each of the others got."""

    def __init__(
        self, engine: Engine, conditions: Conditions, minimize: Objective, allow_unverified: bool
    ) -> None:
        self._engine = engine
        self._minimize = minimize
        self._conditions = conditions
        figures = (
            engine.catalog.columns["mass"] if minimize == "mass" else engine.prices.unit_prices(1)
        )
        self._has_objective = ~np.isnan(figures)
        self._tally = Tally(engine, trace=True)
        kits = engine.screen(conditions, self._tally)
        self._tally.stage[kits.parts] = len(engine.position)
        self._tally.stage[kits.parts[kits.sure]] += 1
        self._passing_stage = len(engine.position) + (not allow_unverified)
        self.passes = np.zeros(len(engine.catalog.names), bool)
        can_rank = ~np.isnan(Ranking(engine, kits, minimize).objective)
        self.passes[kits.parts[can_rank & (kits.sure | allow_unverified)]] = True

    def option(self, value: Any, rows: Indices) -> OptionValue:
        if count := int(np.count_nonzero(self.passes[rows])):
            return OptionValue(value=value, open=True, count=count, rule=None, reason=None)
        # The rule that blocks a value is the one that stops the part which gets furthest.
        # A part that could never be ranked gets far only by having few figures, so it has no say.
        could_rank = rows[self._has_objective[rows]]
        rows = could_rank if len(could_rank) else rows
        stages = self._tally.stage[rows]
        rule = self._tally.rules().get(int(stages.max(initial=-1)))
        if rule:
            rule_id, reason = rule.id, f"Ruled out by {rule.title}"
        elif stages.max() >= self._passing_stage:
            lacking = "mass" if self._minimize == "mass" else "price"
            rule_id, reason = f"rank.{self._minimize}", f"Passes, but has no {lacking} to rank by"
        else:
            kit = kit_for(self._engine, self._conditions, int(rows[stages.argmax()]))
            check = self._engine.judge(self._conditions, kit).governing
            assert check
            rule_id, reason = check.rule, f"Unverified by {check.title}"
        return OptionValue(value=value, open=False, count=0, rule=rule_id, reason=reason)


class Chooser:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._all = np.arange(engine.catalog.main_parts.start, engine.catalog.main_parts.stop)

    @cached_property
    def _rows_with(self) -> dict[str, dict[Any, Indices]]:
        """For each thread, bore and maker, in order, the parts that have it."""
        columns, rows = self._engine.catalog.columns, self._all
        found: dict[str, dict[Any, Indices]] = {"thread": {}, "bore": {}, "makers": {}}
        for field, name, order in (("thread", "thread", _by_size), ("makers", "maker", str)):
            if name in columns:
                codes, words = coded(columns[name][rows])
                for word in sorted(filter(None, words), key=order):
                    found[field][word] = rows[codes == words.index(word)]
        rows = rows[np.argsort(columns["bore"][rows], kind="stable")]
        bores = columns["bore"][rows]
        for bore in np.unique(bores[~np.isnan(bores)]).tolist():
            reach = BORE_TOLERANCE + 1e-12
            found["bore"][bore] = rows[slice(*np.searchsorted(bores, [bore - reach, bore + reach]))]
        return found

    def options(self, duty: PartialDuty, minimize: Objective, allow_unverified: bool) -> Options:
        steps = steps_of(duty)
        conditions = Conditions.of(duty, steps=steps)
        current = _Trial(self._engine, conditions, minimize, allow_unverified)
        fields: dict[str, list[OptionValue]] = {}
        for field, values in _CHOICES.items():
            fields[field] = []
            for value in values:
                same = value == conditions.values[field] or (field == "mounting" and not duty.tilt)
                picked = Conditions.of(duty.model_copy(update={field: value}), steps=steps)
                trial = (
                    current if same else _Trial(self._engine, picked, minimize, allow_unverified)
                )
                fields[field].append(trial.option(value, self._all))
        for field in self._rows_with:
            fields[field] = list(self.listed_values(conditions, field, minimize, allow_unverified))
        count = int(np.count_nonzero(current.passes))
        return Options(count=count, assumed=conditions.assumed, fields=fields)

    def listed_values(
        self,
        conditions: Conditions,
        field: str,
        minimize: Objective,
        allow_unverified: bool = False,
    ) -> Iterator[OptionValue]:
        """Every thread, bore or maker in the catalogue, from a single screening."""
        own = field if field in ("thread", "bore") else ""
        opened = replace(conditions, values=conditions.values | {field: None}, own=own)
        trial = _Trial(self._engine, opened, minimize, allow_unverified)
        return (trial.option(value, rows) for value, rows in self._rows_with[field].items())


def _by_size(thread: str) -> Any:
    parsed = parse_thread(thread)
    return not thread.startswith("M"), parsed.diameter, -parsed.pitch
