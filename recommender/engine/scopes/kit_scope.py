"""The scope in which rules see one duty, and one kit or many."""

from collections.abc import Sequence
from typing import Any

from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.memory import Shelf
from recommender.language.names import Evaluate, Name
from recommender.rulebook.rules import Outcome, Rule
from recommender.rulebook.vocabulary import RuleScope, Subject

_NOT_KEPT = object()


class KitScope(RuleScope):
    """With a `shelf`, results that an earlier query worked out for the same kits are reused.

    A cache hit skips the tracking of which values were used. A result must list some values, notes
    and defaults (the names that are `is_told`), so `keeps_track` caches those with each entry.
    """

    __slots__ = ("_keeps_track", "_shelf", "_step_scopes", "conditions")

    def __init__(
        self,
        conditions: Conditions,
        subject: Subject,
        shelf: Shelf | None = None,
        keeps_track: bool = False,
    ) -> None:
        self._keeps_track = keeps_track
        self.off_curve = set()
        self.conditions = conditions
        self.subject = subject
        self._shelf = shelf
        self._step_scopes: list[tuple[float, KitScope]] | None = None
        if shelf is not None:
            self.update(shelf.own_values)
            self.update(conditions.own_values)

    def __missing__(self, name: Name) -> Any:
        if self._shelf is None or name.kept_by is None:
            value = name.read(self)
        elif name.kept_by == "subject":
            value = self._shelf.own_values[name] = name.read(self)
        elif name.kept_by == "duty":
            value = self.conditions.own_values[name] = name.read(self)
        else:
            value = self._recalled(name, name.read, self._shelf)
        self[name] = value
        return value

    def outcome_of(self, rule: Rule) -> Outcome | None:
        if self._shelf is None or rule.key_of is None:
            return rule.evaluate(self)
        outcome: Outcome | None = self._recalled(rule, rule.evaluate, self._shelf)
        return outcome

    def _recalled(self, item: Name | Rule, work_out: Evaluate, shelf: Shelf) -> Any:
        """The result of a value or a rule, from the shelf if the same fields gave it before."""
        assert item.key_of
        key = item.key_of(self.conditions.values)
        found, told = shelf.get(item, key) or (_NOT_KEPT, None)
        if not (self._keeps_track and item.reads_told):
            if found is _NOT_KEPT:
                found, _ = shelf.keep(item, key, (work_out(self), None))
            return found
        if told is None:  # a fresh scope shows which names the item alone uses
            own = KitScope(self.conditions, self.subject, shelf, keeps_track=True)
            found = work_out(own)
            told = {name: own[name] for name in filter(item.reads_told.__contains__, own)}
            shelf.keep(item, key, (found, told))
        self.update(told)
        return found

    def duty_value(self, field: str) -> Any:
        if field == self.conditions.wildcard_field:
            return self.subject.column(field, "text" if field == "thread" else "number")
        return self.conditions.values[field]

    def for_each_step(self) -> Sequence[tuple[float, "KitScope"]]:
        """A scope for each load step, with its share of the time. This one serves the largest."""
        top_share, lighter = self.conditions.at_each_step
        if self._step_scopes is None:
            self._step_scopes = [
                (share, KitScope(own, self.subject, self._shelf)) for share, own in lighter
            ]
        return [(top_share, self), *self._step_scopes]

    def blank(self) -> "KitScope":
        return KitScope(self.conditions, self.subject)

    def relied_on(self, evaluate: Evaluate) -> "KitScope":
        """A fresh scope that holds only what this reads."""
        scope = self.blank()
        evaluate(scope)
        for _, step in scope._step_scopes or ():
            scope |= {name: value for name, value in step.items() if name not in scope}
            scope.off_curve |= step.off_curve
        return scope

    def is_estimate(self, name: Name) -> bool:
        """Whether it rests on an estimate for this kit, and not only in a branch not taken."""
        if name.estimate or not name.may_read_an_estimate:
            return name.estimate
        return any(used.estimate for used in self.relied_on(name.read))
