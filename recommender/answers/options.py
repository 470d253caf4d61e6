"""Which values of each choice still lead to a passing kit."""

from dataclasses import replace
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from recommender.assemblies.kit_figures import KitFigures
from recommender.catalog.arrays import Indices, Mask, coded
from recommender.engine.duties.conditions import Conditions, steps_of
from recommender.engine.duties.cylinders import is_above_air_pressure, standard_thread
from recommender.engine.screening import Engine
from recommender.engine.variations import CLEAR, DOUBTED, UNRANKED, Standings, Variations
from recommender.model.inputs.duty import BORE_TOLERANCE, PartialDuty
from recommender.model.inputs.fields import DUTY_FIELDS, GRADES, UNCHECKED
from recommender.model.quantities.threads import parse_thread
from recommender.model.results.explanation import Options, OptionValue
from recommender.model.results.kits import Objective
from recommender.rulebook.rules import Rule

_NOT_OFFERED = ("load_type", "drop_in", "preferred_system")
_CHOICES = {
    name: field.choices or (False, True)
    for name, field in DUTY_FIELDS.items()
    if (field.type == "flag" or field.choices) and name not in _NOT_OFFERED
}


_LISTED = ("thread", "bore", "makers")


class _Trial(NamedTuple):
    """One variation of a duty: which parts pass, and how far each of the others got."""

    passes: Mask
    standings: Standings
    least_standing: int
    has_objective: Mask
    minimize: Objective
    rule_at: dict[int, Rule]
    has_safety_factor: bool

    def option(self, value: Any, rows: Indices | slice) -> OptionValue:
        if count := int(np.count_nonzero(self.passes[rows])):
            return OptionValue(value=value, open=True, count=count, rule=None, reason=None)
        # The rule that blocks a value is the one that stops the part which gets furthest.
        # A part that could never be ranked gets far only by having few figures, so it has no say.
        standings = self.standings[rows]
        could_rank = standings[self.has_objective[rows]]
        best = int((could_rank if len(could_rank) else standings).max(initial=0))
        if best >= min(UNRANKED, self.least_standing):
            lacking = "mass" if self.minimize == "mass" else "price"
            rule_id, reason = f"rank.{self.minimize}", f"Passes, but has no {lacking} to rank by"
        else:
            rule = self.rule_at[best % DOUBTED]
            rule_id = rule.id
            reason = f"{'Ruled out' if best < DOUBTED else 'Unverified'} by {rule.title}"
            lacks_factor = "safety_factor" in rule.fields and not self.has_safety_factor
            if best >= DOUBTED and lacks_factor and rule.id.startswith("generic."):
                reason += ": it needs a safety_factor"
                return OptionValue(
                    value=value,
                    open=False,
                    count=0,
                    rule=rule_id,
                    reason=reason,
                    needs="safety_factor",
                )

        return OptionValue(value=value, open=False, count=0, rule=rule_id, reason=reason)


class OptionSearch:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        grades = (*(row["grade"] for row in engine.catalog.stock.grades.values()), UNCHECKED)
        self._choices = (
            _CHOICES | dict.fromkeys(GRADES, grades) | {"kind": engine.catalog.kinds.searchable}
        ) | {"application": tuple(engine.rulebook.applications)}
        self._all = slice(engine.catalog.main_parts.start, engine.catalog.main_parts.stop)

    @cached_property
    def _variations(self) -> Variations:
        return Variations(self._engine, {*self._choices, *_LISTED, "high_misalignment"})

    @cached_property
    def _rows_with(self) -> dict[str, dict[Any, Indices]]:
        """For each thread, bore and maker, in order, the parts that have it."""
        columns, rows = self._engine.catalog.columns, np.arange(self._all.start, self._all.stop)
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
        conditions_of = partial(
            Conditions.of, steps=steps_of(duty), kinds=self._engine.catalog.kinds
        )
        conditions = conditions_of(duty)
        chosen = conditions.values | {"mounting": duty.mounting or conditions.values["mounting"]}
        picks = {
            (field, value): conditions_of(duty.model_copy(update={field: value}))
            for field, values in self._choices.items()
            for value in values
            if value != chosen[field] and _may_matter(duty, field, value)
        }
        if thread := standard_thread(duty):  # which also settles the gender
            with_thread = duty.model_copy(update={"thread": thread})
            picks["thread", thread] = conditions_of(with_thread)
        opened = [_opened(conditions, field) for field in _LISTED]
        current, *others = self._trials(
            [conditions, *picks.values(), *opened], minimize, allow_unverified
        )
        trials = dict(zip([*picks, *_LISTED], others, strict=True))
        fields = {
            field: [
                trials.get((field, value), current).option(value, self._all) for value in values
            ]
            for field, values in self._choices.items()
        }
        fields |= {field: self._listed(trials[field], field) for field in _LISTED}
        fields["thread"] = [
            trials["thread", thread].option(thread, self._rows_with["thread"][thread])
            if option.value == thread
            else option
            for option in fields["thread"]
        ]
        if conditions.values["high_misalignment"]:
            fields["bore"] = self._bolts(conditions, minimize, allow_unverified)
        count = int(np.count_nonzero(current.passes))
        return Options(count=count, assumed=conditions.assumed, fields=fields)

    def listed_values(
        self, conditions: Conditions, field: str, minimize: Objective
    ) -> list[OptionValue]:
        """Every thread, bore or maker in the catalogue."""
        if field == "bore" and conditions.values["high_misalignment"]:
            return self._bolts(conditions, minimize, allow_unverified=False)
        return self._listed(self._trials([_opened(conditions, field)], minimize, False)[0], field)

    def _bolts(
        self, conditions: Conditions, minimize: Objective, allow_unverified: bool
    ) -> list[OptionValue]:
        """In high-misalignment spacers a bore means the bolt, so each is tried on all parts."""
        bolts = list(self._rows_with["bore"])
        opened = _opened(conditions, "bore")
        tried = [
            replace(opened, values=opened.values | {"bore": bolt}, wildcard_field="")
            for bolt in bolts
        ]
        trials = self._trials(tried, minimize, allow_unverified)
        return [trial.option(bolt, self._all) for bolt, trial in zip(bolts, trials, strict=True)]

    def _listed(self, trial: _Trial, field: str) -> list[OptionValue]:
        return [trial.option(value, rows) for value, rows in self._rows_with[field].items()]

    def _trials(
        self, variations: list[Conditions], minimize: Objective, allow_unverified: bool
    ) -> list[_Trial]:
        engine, least = self._engine, DOUBTED if allow_unverified else CLEAR
        figures = (
            engine.catalog.columns["mass"] if minimize == "mass" else engine.prices.unit_prices(1)
        )
        has_factor = variations[0].states("safety_factor") if variations else True
        shared = (least, ~np.isnan(figures), minimize, self._variations.rule_at, has_factor)
        found = self._variations.standings(
            variations, lambda kits: ~np.isnan(KitFigures(engine, kits).figure(minimize))
        )
        return [_Trial(has_a_rank & (own >= least), own, *shared) for own, has_a_rank in found]


def _may_matter(duty: PartialDuty, field: str, value: Any) -> bool:
    """With no tilt, a mounting changes nothing, unless it changes the bolt."""
    if field == "application":  # which loses no answer
        return False
    if field != "mounting" or duty.tilt:
        return True
    return "high-misalignment" in (value, duty.mounting)


def _opened(conditions: Conditions, field: str) -> Conditions:
    """The conditions with this field left open: each part meets its own thread, bore or maker."""
    wildcard = field if field in ("thread", "bore") else ""
    values = conditions.values | {field: None}
    is_hydraulic = is_above_air_pressure(conditions.values["cylinder_pressure"])
    if field == "thread" and "gender" in conditions.assumed and not is_hydraulic:
        # An air cylinder's gender comes only with its own thread.
        values["gender"] = None
    return replace(conditions, values=values, wildcard_field=wildcard)


def _by_size(thread: str) -> Any:
    parsed = parse_thread(thread)
    return not thread.startswith("M"), parsed.diameter, -parsed.pitch
