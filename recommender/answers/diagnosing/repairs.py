"""The nearest duties that work. Each is proven by running it."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from recommender.answers.options import OptionSearch
from recommender.answers.selecting.practice import Practice, leading
from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.candidates import Candidates
from recommender.engine.duties.conditions import Conditions, steps_of
from recommender.engine.duties.cylinders import assumed_for_a_cylinder
from recommender.language.functions import Steps
from recommender.model.inputs.duty import Duty, whole_changes
from recommender.model.inputs.fields import (
    ALL_FIELDS,
    ANY_FIELD,
    DOTTED_FIELDS,
    GRADES,
    HUGE,
    MATING,
    OLD_SIZES,
    PRACTICE,
    PULL_AND_PUSH,
    UNCHECKED,
    undotted,
)
from recommender.model.inputs.written.dotted_ends import with_dotted_ends
from recommender.model.inputs.written.inch_units import LOAD_AND_LENGTH
from recommender.model.kinds import DEFAULT_KIND, SHANK
from recommender.model.messages.errors import InputError
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, capitalised, joined
from recommender.model.messages.ways_out import FieldName
from recommender.model.quantities.threads import parse_thread
from recommender.model.results.kits import Objective, Repair

Fields = dict[str, Any]

_USUAL_FACTOR = 3.0
_LEAST_SHARE = 0.25  # of a figure that was asked for. Below it, the job is another one
# A number comes with the end towards which it may move.
_NUMBERS = {name: f.loosest for name, f in ANY_FIELD.items() if f.loosest is not None}
_NEVER_CHANGED = (
    *(
        "load_type",
        "safety_factor",
        "kind",
        "replaces",
        "cylinder_bore",
        "cylinder_rod",
        "old_bore",
    ),
    *OLD_SIZES,
    *PRACTICE,
)
_DEFAULTS_TRIED = ("mounting", "clearance", "hand", "kind", "thread")
_LONGEST_THREAD = 1000.0  # stands for an exposure that is not stated
_HANDY_LENGTH = 400.0  # mm: room for large ends, and no risk of buckling with them
_LENGTH_STEP, _LENGTH_STEPS = 1.25, 25
_SHORTEST, _LONGEST = 20, 3000  # mm, between which another length is sought
_LOOSEST_CHOICES: dict[str, str | float] = {
    "mounting": "shaft",
    "pin_support": "double",
    "length": _HANDY_LENGTH,
}
# Choices come first, and facts last. Any other field lies between.
_CHOICES = (
    *(*GRADES, "pin_support"),
    *("tubes", "materials", "body"),
    *("mounting", "gender", "thread", "bore", "hand", "makers", "families", "clearance"),
    *(
        "drop_in",
        "inner_ring",
        "cetop",
        "stud",
        "lock_nut",
        "sealed",
        "maintenance_free",
        "stainless",
    ),
)
_FACTS = (
    *("bore_max", "bore_min", "tilt", "life", "temperature", "temperature_max", "temperature_min"),
    *("load_cycles", "speed", "frequency", "swing_angle", "side_load", "axial_load"),
    *("length", *PULL_AND_PUSH),
    *("peak_load", "radial_load", "load_steps", "cylinder_pressure"),
)
_IN_ORDER = (
    *_CHOICES,
    *(name for name in ALL_FIELDS if name not in (*_CHOICES, *_FACTS, *_NEVER_CHANGED)),
    *_FACTS,
)
_CHANGEABLE = tuple(field for name in _IN_ORDER for field in ANY_FIELD if undotted(field) == name)


class RepairSearch:
    """Finds changes to a duty that let a kit pass. It treats `load_steps` as one number, the
    top load, and scales the steps to it."""

    def __init__(
        self, assembly: AnyAssembly, option_search: OptionSearch, duty: Duty, minimize: Objective
    ) -> None:
        self._assembly = assembly
        self._catalog = assembly.engine.catalog
        self._option_search = option_search
        self._steps = steps_of(duty)
        self._stated = with_dotted_ends(duty.model_copy(update={"load_steps": None}).stated())
        if self._steps:
            self._stated["load_steps"] = duty.largest_load
        self._typed = duty.as_typed
        assumed = self._conditions(self._stated).assumed
        # What screws on to a cylinder's rod. Only a repair that says so may change it.
        of_the_rod = {} if assembly.has_body else assumed_for_a_cylinder(duty, self._catalog.kinds)
        self._of_the_rod = of_the_rod if "thread" in of_the_rod else {}
        self._assumed: Fields = {name: assumed[name] for name in _DEFAULTS_TRIED if name in assumed}
        if "gender" in of_the_rod and not self._of_the_rod and duty.gender is None:
            self._assumed["gender"] = of_the_rod["gender"]
        if duty.exposed_thread is None and (duty.side_load or duty.axial_load):
            self._assumed["exposed_thread"] = _LONGEST_THREAD
        if duty.life and duty.relubrication is None:
            self._assumed["relubrication"] = "never"
        self._stainless = duty.stainless
        self._assumed |= {field: None for field in GRADES if field not in self._stated}
        if assembly.has_body:
            self._assumed["hand"] = None
            if "adjustment" in self._stated:
                self._assumed["body"] = None
        has_cycles = assembly.has_body or duty.frequency or duty.speed
        if has_cycles and duty.load_cycles is None and duty.life is None:
            self._assumed["load_cycles"] = HUGE
        self._minimize = minimize

    def repairs(self) -> list[Repair]:
        """Every change of one field that works, or else one change of several."""
        fixed = ("gender", "system") if self._of_the_rod else ()
        fields = [field for field in _CHANGEABLE if field not in fixed]
        changeable = [field for field in fields if field in self._stated]
        single = [field for field in fields if field in self._stated | self._assumed]
        found = [*self._with_safety_factor()]
        found += filter(None, (self._nearest(self._stated, field) for field in single))
        found = (
            [*filter(self._is_modest, found)]
            or [*filter(self._is_modest, self._several(changeable, _LEAST_SHARE))]
            or found
            or [*self._several(changeable, 0)]
        )
        # Another kind of part is another design, so it never hides the repairs that keep this one.
        starts_from_a_pin = "kind" in self._assumed and "bore" in self._stated
        if starts_from_a_pin and not self._of_the_rod:
            found += filter(None, [self._nearest(self._stated, "kind")])
        found += self._of_other_kinds()
        repairs = {repair.message: repair for repair in map(self._described, found)}
        return list(repairs.values())

    def _of_other_kinds(self) -> Iterator[Fields]:
        """With each kind that can stand in for the one that was asked for, where that works."""
        kinds = self._catalog.kinds
        others = [name for name, kind in kinds.items() if kind.suits or name == DEFAULT_KIND]
        for field in [name for name in self._stated if undotted(name) == "kind"] or ["kind"]:
            asked = self._stated.get(field, DEFAULT_KIND)
            if kinds.has(asked, SHANK) and "replaces" not in self._stated:
                tries = (self._stated | {field: name} for name in others if name != asked)
                yield from filter(self._works, tries)

    def _is_modest(self, fields: Fields) -> bool:
        return not any(
            fields.get(name, asked) < asked * _LEAST_SHARE
            for name, asked in self._stated.items()
            if isinstance(asked, float) and asked > 0
        )

    def _completed(self, fields: Fields) -> Fields:
        """With what follows from the changes: a life's hours, and the gender for a cylinder."""
        changes = {name: value for name, value in fields.items() if value != self._stated.get(name)}
        if "life" in changes:  # which is then in hours
            return self._with_the_rods_gender(fields)
        life = whole_changes(self._typed, changes).get("life")
        return self._with_the_rods_gender(fields | {"life": life} if life else fields)

    def _with_the_rods_gender(self, fields: Fields) -> Fields:
        if self._of_the_rod and fields.get("thread") not in (None, self._of_the_rod["thread"]):
            return {"gender": self._of_the_rod["gender"]} | fields
        return fields

    def _conditions(self, fields: Fields) -> Conditions:
        duty, steps = self._duty(fields)
        return self._assembly.conditions(duty, steps=steps)

    def _duty(self, fields: Fields) -> tuple[Duty, Steps | None]:
        """With any load steps beside it, since reading many of them again would take long."""
        read = self._assembly.duty_model.of
        if self._steps is None:
            return read(fields), None
        plain = {"radial_load" if name == "load_steps" else name: v for name, v in fields.items()}
        return read(plain), self._scaled(fields["load_steps"])

    def _scaled(self, top: float) -> Steps:
        assert self._steps
        levels = self._steps.levels
        return self._steps._replace(levels=(levels * top / levels.max()).round(9))

    def _steps_with_top(self, top: float) -> list[dict[str, float]]:
        pairs = zip(*(column.tolist() for column in self._scaled(top)), strict=True)
        return [{"load": load, "share": share} for load, share in pairs]

    def _works(self, fields: Fields) -> bool:
        try:
            candidates = self._candidates(self._completed(fields))
        except InputError:
            return False
        return bool((candidates.sure & candidates.has(self._minimize)).any())

    def _candidates(self, fields: Fields) -> Candidates:
        return self._assembly.leading(self._conditions(fields), self._minimize, top=1)

    def _with_safety_factor(self) -> Iterator[Fields]:
        """Adding a safety factor can settle a part that has no method. None is ever lowered."""
        fields = self._stated | {"safety_factor": _USUAL_FACTOR}
        if "safety_factor" not in self._stated and self._works(fields):
            yield fields

    def _nearest(self, fields: Fields, field: str) -> Fields | None:
        """`fields`, with this field as near to what was stated as works."""
        if field == "length":
            return self._nearest_length(fields)
        if field in _NUMBERS:
            return self._nearest_number(fields, field)
        if undotted(field) in GRADES:
            return self._weakest_grade(fields, field)
        tries = (_with(fields, field, value) for value in self._other_values(fields, field))
        return next(filter(self._works, tries), None)

    def _grades(self, field: str) -> list[str]:
        """The grades that a repair may offer, weakest first. `unchecked` is never among them."""
        stated = self._stated.get(field)
        if stated == UNCHECKED:
            return []
        return self._catalog.stock.grades_like(stated, self._stainless)

    def _weakest_grade(self, fields: Fields, field: str) -> Fields | None:
        tries = [_with(fields, field, grade) for grade in self._grades(field)]
        # Most duties fail for another reason, which one try of the strongest shows.
        return next(filter(self._works, tries)) if tries and self._works(tries[-1]) else None

    def _other_values(self, fields: Fields, field: str) -> list[Any]:
        stated = (self._assumed | self._stated)[field]
        if field in DOTTED_FIELDS and undotted(field) in ("thread", "bore"):
            return [None]
        if undotted(field) == "pin_support":
            return ["double"] if stated == "single" else []
        if field == "hand" and self._assembly.has_body:  # stating it lets in parts with no twin
            return ["right"] if stated != "right" else [None]
        if field not in ("thread", "bore"):
            choices, kinds = ANY_FIELD[field].choices, self._catalog.kinds
            if field == "kind":  # those that can stand in for a rod end are tried by themselves
                choices = tuple(name for name in kinds.searchable if not kinds[name].suits)
            others = [value for value in choices if value != stated]
            return [None] if undotted(field) == "inner_ring" else others or [None]

        def distance(value: Any) -> tuple[bool, float, bool]:
            if field == "bore":
                return False, abs(value - stated), value < stated
            one, other = parse_thread(value), parse_thread(stated)
            other_system = value.startswith("M") != stated.startswith("M")
            return other_system, abs(one.diameter - other.diameter), one.pitch < other.pitch

        found = self._option_search.listed_values(self._conditions(fields), field, self._minimize)
        return sorted((option.value for option in found if option.open), key=distance)

    def _nearest_number(self, fields: Fields, field: str) -> Fields | None:
        before = self._assumed | self._stated
        stated, loosest = _as_number(before[field]), _loosest(before, field)

        def works(value: float) -> bool:
            return self._works(_with(fields, field, value))

        # A very low radial load fails beside an axial one, so a window may lie in between.
        ladder = [stated * 0.8**step for step in range(1, 30)] if _has_window(fields, field) else []
        good = next(filter(works, map(_rounded, [*ladder, loosest])), None)
        return None if good is None else _with(fields, field, nearest_working(good, stated, works))

    def _nearest_length(self, fields: Fields) -> Fields | None:
        """A link may be too short for its ends, or so long that it buckles."""

        def works(length: float) -> bool:
            return self._works(fields | {"length": length})

        stated = self._stated["length"]
        factors = (_LENGTH_STEP**n for step in range(1, _LENGTH_STEPS) for n in (-step, step))
        tries = [*(float(f"{stated * factor:.3g}") for factor in factors), _HANDY_LENGTH]
        good = next((one for one in tries if _SHORTEST <= one <= _LONGEST and works(one)), None)
        return None if good is None else fields | {"length": nearest_working(good, stated, works)}

    def _several(self, changeable: list[str], least_share: float) -> Iterator[Fields]:
        """Loosens everything, though no figure below this share of what was asked. Then it takes
        back what it can, facts before choices."""
        fields = self._stated
        for field in changeable:
            if field in _NUMBERS and not _has_window(fields, field):
                least = _rounded_up(_as_number(self._stated[field]) * least_share)
                loosest = _loosest(self._stated, field)
                is_limited = isinstance(self._stated[field], float) and least > 0
                fields = _with(fields, field, max(loosest, least) if is_limited else loosest)
            elif field not in _NUMBERS:
                fields = _with(fields, field, self._loosest_choice(field))
        if not self._works(fields):
            others = [field for field in changeable if _has_window(fields, field)]
            others += ["thread"] if self._of_the_rod else []
            fields = next(filter(None, (self._nearest(fields, field) for field in others)), {})
        if not fields:
            return
        for field in reversed(changeable):
            restored = _with(fields, field, self._stated[field])
            fields = restored if self._works(restored) else self._nearest(fields, field) or fields
        yield fields

    def _loosest_choice(self, field: str) -> str | float | None:
        if undotted(field) in GRADES:
            return (self._grades(field) or [str(self._stated[field])])[-1]
        return _LOOSEST_CHOICES.get(undotted(field))

    def _described(self, fields: Fields) -> Repair:
        changes = {
            name: fields.get(name)
            for name in self._stated | fields
            if fields.get(name) != self._stated.get(name)
        }
        message = joined(", and ", (self._in_words(name, value) for name, value in changes.items()))
        fields = self._completed(fields)
        changes |= {n: v for n, v in fields.items() if v != self._stated.get(n)}
        if "replaces" in fields and any(changes.get(name, "") is None for name in MATING):
            changes |= {"replaces": None} | {name: fields.get(name) for name in MATING}
        if "load_steps" in changes:
            changes["load_steps"] = self._steps_with_top(fields["load_steps"])
        changes = whole_changes(self._typed, changes)
        if "preferred_system" in fields and changes.keys() & set(LOAD_AND_LENGTH):
            changes["preferred_system"] = fields[
                "preferred_system"
            ]  # as the new figure has no unit
        return Repair(changes=changes, part=self._best_part(fields), message=capitalised(message))

    def _best_part(self, fields: Fields) -> str:
        duty, steps = self._duty(fields)
        candidates = leading(self._assembly, duty, self._minimize, 1, steps)
        best = Practice(self._assembly, duty, candidates).narrowed().left.best()
        assert best is not None
        return self._catalog.label(candidates.parts.item(best))

    def _in_words(self, field: str, value: Any) -> str:
        name = FieldName(field)
        if value is None:
            return Message("drop ", name)
        if undotted(field) == "pin_support":
            return Message("put the pin in a clevis, with ", name, " double")
        if field == "thread" and self._of_the_rod:
            rod = self._of_the_rod["thread"]
            return Message("change ", name, f" to {value}, with an adapter for the rod's {rod}")
        if undotted(field) == "kind" and (suits := self._catalog.kinds[value].suits):
            return Message("change ", name, f" to {value}, if {suits}")
        if isinstance(value, str):
            return Message("change ", name, f" to {value}")
        before = (self._assumed | self._stated).get(field)
        rises = before is not None and value > _as_number(before)
        # As shown, it must still work. A bore is matched, and any other figure is a limit.
        amount = Quantity(value, ANY_FIELD[field].unit, digits=6, to_type="up" if rises else "down")
        if field == "bore":
            amount = amount._replace(to_type="exact")
        if field == "load_steps":
            return Message("scale ", name, " to a top of ", amount)
        if field == "relubrication":
            return Message("regrease every ", amount)
        if field not in self._stated:
            return Message("keep " if field == "exposed_thread" else "set ", name, " to ", amount)
        return Message("raise " if rises else "lower ", name, " to ", amount)


def _as_number(value: float | str) -> float:
    return HUGE if value == "never" else float(value)


def _loosest(stated: Fields, field: str) -> float:
    value, end = _as_number(stated[field]), _NUMBERS[field]
    if field == "temperature":
        return end
    return float(max(value, end) if end == HUGE or field == "temperature_min" else min(value, end))


def _has_window(fields: Fields, field: str) -> bool:
    return field in ("radial_load", "load_steps", "peak_load") and bool(fields.get("axial_load"))


def _with(fields: Fields, field: str, value: Any) -> Fields:
    changed = {name: old for name, old in fields.items() if name != field}
    if field == "peak_load":  # no load can stay above the peak
        for load in fields.keys() & {"radial_load", "load_steps"}:
            if fields[load] > value:
                changed = _with(changed, load, value)
    elif field in ("radial_load", "load_steps") and "peak_load" in fields:
        changed["peak_load"] = max(fields["peak_load"], value)
    if field in ("peak_load", "radial_load", "load_steps"):  # nor can a link's pull or push
        for force in changed.keys() & set(PULL_AND_PUSH):
            changed[force] = min(changed[force], changed.get("peak_load", value))
    return changed if value is None else changed | {field: value}


def _rounded(value: float) -> float:
    """To three significant figures, and no finer than a thousandth."""
    return round(float(f"{value:.3g}"), 3)


def _rounded_up(value: float) -> float:
    return _rounded(value) if _rounded(value) >= value else _rounded(value * 1.006 + 0.0005)


def nearest_working(good: float, bad: float, works: Callable[[float], bool]) -> float:
    """The round number nearest to `bad` that works. Only values that worked are ever kept."""
    while True:
        middle = math.sqrt(good * bad) if min(good, bad) > 0 else (good + bad) / 2
        inside = [
            v for v in map(_rounded, (middle, (good + bad) / 2)) if (v - good) * (bad - v) > 0
        ]
        if not inside:
            return good
        good, bad = (inside[0], bad) if works(inside[0]) else (good, inside[0])
