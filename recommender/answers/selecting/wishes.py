"""An application's preferences as they stand for one duty."""

from functools import cached_property
from typing import Any, NamedTuple

from recommender.assemblies.assembly import AnyAssembly
from recommender.engine.duties.conditions import Conditions, steps_of
from recommender.engine.duties.duty_names import with_known_names
from recommender.engine.one_kit.wording import filled
from recommender.engine.scopes.in_play import duty_scope
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import DUTY_FIELDS, RIVALS
from recommender.model.messages.errors import InputError
from recommender.model.results.kits import StatedPreference
from recommender.rulebook.preferences import Preference
from recommender.rulebook.rules import RuleOfPreference, RulePicker, RulesReading

_PARTS_OF_THE_PEAK = ("compression",)


class Trial(NamedTuple):
    """The rules that a candidate must pass to meet a wish, and the conditions for them."""

    conditions: Conditions
    picker: RulePicker


class Wish:
    """A preference that holds for a duty."""

    def __init__(
        self,
        preference: Preference,
        assembly: AnyAssembly,
        duty: PartialDuty,
        conditions: Conditions,
    ) -> None:
        self.preference = preference
        self._assembly = assembly
        self._duty = duty
        self._conditions = conditions

    @cached_property
    def reason(self) -> str:
        return filled(self.preference.reason, duty_scope(self._conditions))

    def stated(self) -> StatedPreference:
        return StatedPreference(
            rule=self.preference.id, title=self.preference.title, reason=self.reason
        )

    @cached_property
    def trial(self) -> Trial:
        """A candidate passes already, so only the rules that read a changed field run again."""
        if not self.preference.changes:
            return Trial(self._conditions, RuleOfPreference(self.preference.id))
        changed = self._changed_duty()
        steps = steps_of(self._duty)
        new_steps = steps if changed.load_steps else None
        before = self._assembly.conditions(self._duty, steps=steps).values
        after = self._assembly.conditions(changed, steps=new_steps).values
        differing = {name: value for name, value in after.items() if _differs(value, before, name)}
        if "radial_load" in differing:
            differing["load_steps"] = after["load_steps"]
        conditions = Conditions(self._conditions.values | differing, self._conditions.assumed)
        return Trial(conditions, RulesReading(frozenset(differing)))

    def _changed_duty(self) -> PartialDuty:
        duty, scope, engine = self._duty, duty_scope(self._conditions), self._assembly.engine
        changes = {name: one.evaluate(scope) for name, one in self.preference.changes.items()}
        try:
            changes = _as_read(changes)
            changed = duty.model_copy(update=_with_what_follows(duty, changes))
            return with_known_names(changed, engine.catalog, engine.rulebook)
        except InputError as error:
            raise error.at(f"{self.preference.id}, passes_with") from None


def wishes_for(assembly: AnyAssembly, duty: PartialDuty, conditions: Conditions) -> list[Wish]:
    if duty.application is None:
        return []
    scope = duty_scope(conditions)
    return [
        Wish(preference, assembly, duty, conditions)
        for preference in assembly.engine.rulebook.preferences_of(duty.application)
        if assembly.has_body or not preference.is_for_links
        if preference.when.evaluate(scope) is True
    ]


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
    """Another way of saying a changed field goes, and a link's push rises with its peak."""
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
        for name in _PARTS_OF_THE_PEAK:
            if share := getattr(duty, name, None):
                follows[name] = share * raised / peak
    return follows | changes
