"""An application's preferences as they stand for one duty."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.candidates import Trial, Trials
from recommender.engine.duties.conditions import Conditions, steps_of
from recommender.engine.duties.duty_names import with_known_names
from recommender.engine.one_kit.wording import filled
from recommender.engine.scopes.in_play import duty_scope
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import DUTY_FIELDS, PULL_AND_PUSH, RIVALS
from recommender.model.messages.errors import InputError
from recommender.model.results.kits import StatedPreference
from recommender.rulebook.preferences import Preference
from recommender.rulebook.rules import RuleOfPreference, RulesReading


class _Side(NamedTuple):
    duty: PartialDuty
    conditions: Conditions


class Wish:
    """A preference that holds for a duty, or for one of a link's ends."""

    def __init__(
        self, preference: Preference, assembly: AnyAssembly, sides: Sequence[_Side | None]
    ) -> None:
        self.preference = preference
        self._assembly = assembly
        self._sides = sides

    @cached_property
    def reason(self) -> str:
        side = next(filter(None, self._sides))
        return filled(self.preference.reason, duty_scope(side.conditions))

    def stated(self) -> StatedPreference:
        return StatedPreference(
            rule=self.preference.id, title=self.preference.title, reason=self.reason
        )

    @cached_property
    def trials(self) -> Trials:
        return [self._trial(*side) if side else None for side in self._sides]

    def _trial(self, duty: PartialDuty, conditions: Conditions) -> Trial:
        """A candidate passes already, so only the rules that read a changed field run again."""
        if not self.preference.changes:
            return Trial(conditions, RuleOfPreference(self.preference.id))
        changed, steps = self._changed(duty, conditions), steps_of(duty)
        new_steps = steps if changed.load_steps else None
        before = self._assembly.conditions(duty, steps=steps).values
        after = self._assembly.conditions(changed, steps=new_steps).values
        differing = {name: value for name, value in after.items() if _differs(value, before, name)}
        if "radial_load" in differing:
            differing["load_steps"] = after["load_steps"]
        tried = Conditions(conditions.values | differing, conditions.assumed)
        return Trial(tried, RulesReading(frozenset(differing)))

    def _changed(self, duty: PartialDuty, conditions: Conditions) -> PartialDuty:
        scope, engine = duty_scope(conditions), self._assembly.engine
        changes = {name: one.evaluate(scope) for name, one in self.preference.changes.items()}
        try:
            changed = duty.model_copy(update=_with_what_follows(duty, _as_read(changes)))
            return with_known_names(changed, engine.catalog, engine.rulebook)
        except InputError as error:
            raise error.at(f"{self.preference.id}, passes_with") from None


def wishes_for(assembly: AnyAssembly, duty: PartialDuty, conditions: Conditions) -> list[Wish]:
    if duty.application is None:
        return []
    sides = list(map(_Side, assembly.duties_of_sides(duty, conditions), conditions.sides))
    scopes, wishes = [duty_scope(side.conditions) for side in sides], []
    for preference in assembly.engine.rulebook.preferences_of(duty.application):
        if assembly.has_body or not preference.is_for_links:
            holds = [preference.when.evaluate(scope) is True for scope in scopes]
            if any(holds):
                own = [side if does else None for side, does in zip(sides, holds, strict=True)]
                wishes.append(Wish(preference, assembly, own))
    return wishes


def _differs(value: Any, before: dict[str, Any], name: str) -> bool:
    return name != "load_steps" and value is not before.get(name) and value != before.get(name)


def _as_read(changes: dict[str, Any]) -> dict[str, Any]:
    """Each value is held to its field's range, as a user's would be."""
    for name, value in changes.items():
        if not isinstance(value, float | bool | str):
            message = "is not known for this duty. Narrow the preference's `when`."
            raise InputError(message, field=name, code="bad_rule")
    of_a_joint = {name: value for name, value in changes.items() if name in DUTY_FIELDS}
    read = PartialDuty.of(of_a_joint)
    return changes | {name: getattr(read, name) for name in of_a_joint}


def _with_what_follows(duty: PartialDuty, changes: dict[str, Any]) -> dict[str, Any]:
    """Another way of saying a changed field goes, and a link's pull and push rise with its peak."""
    follows: dict[str, Any] = {}
    for pair in RIVALS:
        for ones, others in (pair, pair[::-1]):
            if changes.keys() & set(ones):
                follows |= dict.fromkeys(others)
    if duty.temperature is not None and "temperature" in follows:
        follows |= dict.fromkeys(("temperature_min", "temperature_max"), duty.temperature)
    peak = duty.peak_load or duty.largest_load or 0.0
    raised = max(peak, changes.get("peak_load", 0), changes.get("radial_load", 0))
    if raised > peak > 0:
        changes = changes | {"peak_load": raised}
        for name in PULL_AND_PUSH:
            if share := getattr(duty, name, None):
                follows[name] = share * raised / peak
    return follows | changes
