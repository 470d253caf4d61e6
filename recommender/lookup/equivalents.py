"""A part's replacements, closest first."""

from typing import NamedTuple

import numpy as np

from recommender.answers.replacing.compared_cells import (
    COMPARED,
    COMPARED_IF_GIVEN,
    cells_of_old_part,
    cells_of_row,
)
from recommender.answers.replacing.differences import (
    SAME_PIN,
    Caution,
    cautions,
    is_drop_in,
    is_much_weaker,
)
from recommender.answers.replacing.old_part import NOT_AS_STRONG, OldPart
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.catalog.arrays import Indices, Mask, matching
from recommender.catalog.catalog import Catalog
from recommender.catalog.identity import NOMINAL_BORE
from recommender.catalog.manifest import Cells
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.lookup.parts import rows_that_fit
from recommender.lookup.preferred_replacements import with_practice
from recommender.model.inputs.duty import BORE_TOLERANCE, Duty, PartialDuty
from recommender.model.inputs.fields import MATING, OLD_SIZES
from recommender.model.kinds import SHANK
from recommender.model.messages.errors import InputError
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, detail, distinct, texts, warning
from recommender.model.messages.sentences import listed, say
from recommender.model.results.lookups import Difference, Equivalent, Equivalents

_RATINGS_DIFFER = (
    "Makers define ratings differently, so a higher figure need not be a stronger part."
)
_GIVE_A_DUTY = "Give a load to judge each part by its own maker's method."


def equivalents_of(engine: Engine, code: object, duty: PartialDuty) -> Equivalents:
    """With a load in the duty, each is judged. Without one, the duty's other fields filter them."""
    if not isinstance(code, str):
        raise InputError("must be an order code, as text.", field="part", code="unreadable_value")
    part = OldPart.of(engine, code.strip() or duty.replaces or "", duty)
    if len(rows := [m.row for m in part.identity.meanings if m.row is not None]) > 1:
        raise InputError(engine.catalog.ambiguity(code, rows), field="part", code="ambiguous")
    catalog, row = engine.catalog, part.identity.row
    if row is not None and part.lacking:
        lack = f"{catalog.names[row]} has no {part.lacking[0]} to match."
        raise InputError(f"{lack} Give it, or add it to its table.", field="part", code="missing")
    old = cells_of_old_part(engine, part)
    mates = _same_interface(catalog, part, duty)
    only_drop_ins, duty = duty.drop_in, duty.model_copy(update={"drop_in": False})
    conditions = Conditions.of(duty, "check") if isinstance(duty, Duty) else None
    if conditions is None and duty.stated().keys() - {*MATING, *OLD_SIZES, "replaces", "drop_in"}:
        mates = mates[np.isin(mates, rows_that_fit(engine, duty, every_option=True))]
    compared = [_compared(engine, part, old, other, conditions) for other in mates.tolist()]
    if conditions and duty.application and compared:
        marked = with_practice(engine, duty, conditions, [one.equivalent for one in compared])
        compared = [old._replace(equivalent=new) for old, new in zip(compared, marked, strict=True)]
    found = [one for one in _in_order(compared) if one.drop_in or not only_drop_ins]
    notices = list(part.notices())
    if part.lacking:
        text = f"The code does not settle its {listed(part.lacking)}. Measure and give it."
        notices.insert(0, warning("interface_unsettled", text))
    if not compared:
        notices += _on_a_size_beyond_the_tables(catalog, part)
    general = []
    if found:
        text = _RATINGS_DIFFER if conditions else f"{_RATINGS_DIFFER} {_GIVE_A_DUTY}"
        general.append(detail("ratings_differ", text))
    if NOT_AS_STRONG in notices:
        general.append(NOT_AS_STRONG)
    general += engine.prices.notices()
    general += engine.notices
    return Equivalents(
        part=part.code if row is None else catalog.names[row],
        maker=None if row is None else catalog.cell("maker", row),
        interface=part.interface(),
        decoded=part.identity.is_decoded,
        readings=list(part.readings(engine)),
        measure=part.to_measure(),
        original={name: old.get(name) for name in COMPARED}
        | {name: old[name] for name in COMPARED_IF_GIVEN if name in old},
        equivalents=found,
        currency=engine.prices.currency,
        unsettled=part.lacking,
        notices=distinct([*notices, *general]),
        general_notes=texts(general),
    )


def _on_a_size_beyond_the_tables(catalog: Catalog, part: OldPart) -> list[Notice]:
    bore = part.wanted["bore"] or 0
    system = "inch" if bore % 1 else "metric"
    alike = {"kind": part.wanted["kind"], catalog.key_of["bore_system"]: system}
    rows = np.flatnonzero(matching(catalog.columns, alike)).tolist()
    largest = max((catalog.cell("bore", row) or 0 for row in rows), default=0)
    if not 0 < largest < bore:
        return []
    text = "The tables of this kind stop at a bore of {largest}. For a larger one, add a catalogue."
    return [warning("beyond_the_tables", say(text, largest=Quantity(largest, "mm")))]


class _Compared(NamedTuple):
    equivalent: Equivalent
    cautions: list[Caution]


def _compared(
    engine: Engine, part: OldPart, old: Cells, row: int, conditions: Conditions | None
) -> _Compared:
    catalog, new = engine.catalog, cells_of_row(engine, row)
    unsettled = (f"only if its {name} is {new.get(name)}" for name in part.lacking)
    found = list(cautions(catalog, old, new))
    equivalent = Equivalent(
        part=catalog.names[row],
        maker=catalog.cell("maker", row),
        family=catalog.cell("family", row),
        drop_in=is_drop_in(engine.catalog, part.settled | old, new),
        price=new.get("price"),
        differences=[
            Difference(
                name=name,
                title=catalog.specs[catalog.key_of[name]].title,
                unit=catalog.specs[catalog.key_of[name]].unit,
                original=old.get(name),
                value=new.get(name),
            )
            for name in (*COMPARED, *COMPARED_IF_GIVEN)
            if new.get(name) != old.get(name)
        ],
        cautions=[*unsettled, *(caution.text for caution in found)],
        kit=engine.judge(conditions, kit_for(engine, conditions, row)) if conditions else None,
        much_weaker=is_much_weaker(old, new),
        loses_a_feature=any(caution.loses_a_feature for caution in found),
    )
    return _Compared(equivalent, found)


def _in_order(compared: list[_Compared]) -> list[Equivalent]:
    """Closest first. Among those that stand alike, each maker's best goes before any second."""
    seen: set[object] = set()
    keyed = []
    for one in (each.equivalent for each in sorted(compared, key=_closeness)):
        keyed.append(((_standing(one), (_standing(one), one.maker) in seen), one))
        seen.add((_standing(one), one.maker))
    return [one for _, one in sorted(keyed, key=lambda pair: pair[0])]


def _standing(one: Equivalent) -> tuple[bool, ...]:
    verdict = one.kit.verdict if one.kit else "pass"
    return verdict == "fail", one.much_weaker, verdict != "pass", not one.drop_in, one.passed_over


def _closeness(compared: _Compared) -> tuple[bool, int, float, int]:
    differences = compared.equivalent.differences
    sizes = (d for d in differences if d.unit == "mm" and d.original and d.value)
    return (
        compared.equivalent.loses_a_feature,
        sum(not caution.is_remark for caution in compared.cautions),
        round(sum(abs((d.value or 0) / (d.original or 1) - 1) for d in sizes), 3),
        len(compared.cautions),
    )


def _same_interface(catalog: Catalog, part: OldPart, duty: PartialDuty) -> Indices:
    """Parts that mate as one of its meanings does, lightest first. They have no option that it
    lacks and the duty doesn't ask for."""
    row = part.identity.row
    mates = np.zeros(len(catalog.names), bool)
    for cells in [meaning.cells for meaning in part.identity.meanings] or [{}]:
        wanted = {name: cells[name] for name in MATING if name in cells} | part.settled
        if (bore := wanted.pop("bore", None)) and (
            catalog.kinds.lacks(wanted.get("kind"), SHANK) or "gender" in wanted
        ):
            mates |= matching(catalog.columns, wanted) & _takes(catalog, bore)

    def own(name: str) -> list[object]:
        return [] if row is None else [catalog.cell(name, row)]

    options = {
        "stud": own("stud") or [float(duty.stud)],
        "seal_option": [0.0, float(duty.sealed), *own("seal_option")],
        "ring_option": ["none", duty.inner_ring, *own("ring_option")],
        "clearance": ["normal", duty.clearance, *own("clearance")],
        "is_example": 0.0,
    }
    rows = np.flatnonzero(mates & matching(catalog.columns, options))
    rows = rows[rows != row]
    keys = (catalog.name_rank, catalog.columns["plainness"], catalog.columns["mass"])
    ordered: Indices = rows[np.lexsort([key[rows] for key in keys])]
    return ordered


def _takes(catalog: Catalog, pin: float) -> Mask:
    bores = [catalog.columns[name] for name in ("bore", NOMINAL_BORE) if name in catalog.columns]
    pins = (pin, SAME_PIN.get(pin, pin))
    takes: Mask = np.any([abs(b - p) <= BORE_TOLERANCE for b in bores for p in pins], axis=0)
    return takes
