"""The candidates that pass at each joint."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from recommender.answers.selecting.missed_wishes import on_missing, preferences_given_up
from recommender.answers.selecting.practice import Pool, Practice
from recommender.answers.sequence import rows_named
from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.builds import Build, built_alike
from recommender.assemblies.by_duty import assembly_for
from recommender.assemblies.candidates import Candidates
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.machine.clock import Clock
from recommender.machine.problem.choices import KitChoice, OptionBuilder
from recommender.machine.problem.shortlist import Shortlist, shortlist
from recommender.machine.problem.stock_rows import StockRows
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.inputs.machine import Joint, Machine
from recommender.model.messages.notices import Notice
from recommender.model.messages.sentences import say
from recommender.model.results.kits import GivenUp, Objective

SHARED_BY_A_LINK = ("thread", "gender")


class JointOptions(NamedTuple):
    """For each joint: its duty, what the rules read, and its options from the lightest."""

    duties: list[JointOrLink]
    conditions: list[Conditions]
    options: list[list[KitChoice]]
    stock: StockRows
    builder: OptionBuilder
    # The joints whose options may lack the best, with the candidates that were left out, if known.
    cut_short: dict[int, Candidates | None]
    given_up: list[list[GivenUp]]  # of each joint's application
    # By the joint: the options that keep its earlier parts, with the preferences that each misses,
    # and its options if nothing were to be kept.
    kept: dict[int, dict[KitChoice, list[Notice]]]
    afresh: dict[int, list[KitChoice]]


def joint_options(
    engine: Engine,
    machine: Machine,
    clock: Clock,
    minimize: Objective,
    pareto: bool,
    earlier: Mapping[int, Build] = {},
) -> JointOptions:
    """`earlier` has the parts to keep, by the joint."""
    duties = _duties(machine, clock)
    stock = StockRows(engine.catalog, engine.prices)
    builder = OptionBuilder(stock, clock)
    found = JointOptions(duties, [], [], stock, builder, {}, [], {}, {})
    left_out: dict[tuple[object, ...], Candidates | None] = {}
    known: dict[tuple[object, ...], tuple[Conditions, list[KitChoice], list[GivenUp]]] = {}
    needed = _figures_needed(machine, pareto)
    for joint, duty in zip(machine.joints, duties, strict=True):
        assembly = assembly_for(engine, duty)
        # Candidates with a body are too many to keep, and which are kept depends on the joint.
        key = (
            (duty, joint.same_part, joint.quantity, bool(joint.leg))
            if assembly.has_body
            else (duty, bool(joint.link))
        ) + (joint.fixed_part,)
        if key not in known:
            clock.check()
            passing = _passing(assembly, joint, duty, minimize)
            conditions = passing.conditions
            passing, given_up = _preferred(assembly, duty, passing, needed)
            if joint.fixed_part:
                given_up = list(map(_missed_by_a_fixed_part, given_up))
            listed = Shortlist(passing, np.arange(len(passing)), holds_an_optimum=True)
            if assembly.has_body and not joint.fixed_part:
                listed = shortlist(passing, joint, machine, minimize, pareto)
            options = builder.options(listed.candidates, listed.kept, bool(joint.leg))
            known[key] = conditions, options, given_up
            if not listed.holds_an_optimum:
                left_out[key] = listed.left_out
        if key in left_out:
            found.cut_short[len(found.options)] = left_out[key]
        found.conditions.append(known[key][0])
        found.options.append(known[key][1])
        found.given_up.append(known[key][2])
    for joints in machine.groups("same_part").values():
        has_links = any(duties[index].length for index in joints)
        asked = {(_asked_for(duties[index]), machine.joints[index].fixed_part) for index in joints}
        if len(asked) > 1 and not has_links:
            free = [index for index in joints if not machine.joints[index].fixed_part]
            _pool_options(engine, found, joints, free, builder, minimize, needed)
    for index, build in earlier.items():
        clock.check()
        _add_earlier_parts(engine, found, index, build, builder, machine.joints[index])
    return found


def _passing(
    assembly: AnyAssembly, joint: Joint, duty: JointOrLink, minimize: Objective
) -> Candidates:
    """A fixed part is judged as `check` judges it, with none of a search's defaults."""
    if joint.fixed_part:
        rows = rows_named(assembly, joint.fixed_part)
        candidates = assembly.with_parts(assembly.conditions(duty, "check"), rows, minimize)
        return candidates.only(np.flatnonzero(candidates.sure))
    conditions = assembly.conditions(duty)
    if joint.link and duty.hand is None:
        conditions = _in_either_hand(conditions)
    return assembly.every_pass(conditions, minimize)


def _add_earlier_parts(
    engine: Engine,
    found: JointOptions,
    index: int,
    build: Build,
    builder: OptionBuilder,
    joint: Joint,
) -> None:
    """If they still pass, they are options, even where no search would now offer them."""
    duty, conditions, offered = found.duties[index], found.conditions[index], found.options[index]
    assembly = assembly_for(engine, duty)
    candidates, alike = built_alike(assembly, conditions, build)
    if candidates is None:
        return
    practice, kept = Practice(assembly, duty, candidates), found.kept.setdefault(index, {})
    for place in alike.tolist():
        if assembly.has_body and np.isnan(candidates.cut_lengths[place]):
            continue  # its stock can't be cut to this length
        (option,) = builder.options(candidates, np.array([place]), bool(joint.leg))
        if option in offered:
            kept[option] = []
        elif not joint.fixed_part:
            assert option.choice
            if assembly.judge(conditions, option.choice).verdict == "pass":
                missed = practice.missed_by(candidates, place)
                kept[option] = on_missing(missed, engine.catalog.names[option.part])
    if more := [option for option in kept if option not in offered]:
        found.afresh[index] = offered
        found.options[index] = sorted(
            [*offered, *more], key=lambda one: (one.is_vague, one.mass or 0)
        )


def _figures_needed(machine: Machine, pareto: bool) -> list[Objective]:
    """Those that a part must have to be in an order, beside the one that is minimised."""
    limits = machine.limits
    needs: dict[Objective, bool] = {
        "cost": pareto or limits.need_prices,
        "mass": pareto or limits.mass is not None,
    }
    return [figure for figure, is_needed in needs.items() if is_needed]


def _preferred(
    assembly: AnyAssembly,
    duty: JointOrLink,
    passing: Candidates,
    needed: Sequence[Objective],
) -> tuple[Candidates, list[GivenUp]]:
    """The candidates that the joint's application leaves, with the joint alone."""
    practice = Practice(assembly, duty, passing)
    if not practice.wishes:
        return passing, []
    usable = passing.sure.copy()
    for figure in needed:
        usable &= ~np.isnan(passing.figure(figure))
    narrowed = practice.narrowed(Pool(passing, usable))
    if not narrowed.turns:  # none can be bought, which the diagnosis will say
        return passing, []
    left = narrowed.left.candidates.only(np.flatnonzero(narrowed.left.mask))
    return left, preferences_given_up(practice, narrowed)


def _missed_by_a_fixed_part(given_up: GivenUp) -> GivenUp:
    """No other part was looked at, so nothing is said of others."""
    message = say("Its fixed part is not the usual choice, since {reason}.", reason=given_up.reason)
    return given_up.model_copy(update={"message": message, "part": None})


def _in_either_hand(conditions: Conditions) -> Conditions:
    assumed = {name: value for name, value in conditions.assumed.items() if name != "hand"}
    return replace(conditions, values=conditions.values | {"hand": None}, assumed=assumed)


def _pool_options(
    engine: Engine,
    found: JointOptions,
    joints: list[int],
    free: list[int],
    builder: OptionBuilder,
    minimize: Objective,
    needed: Sequence[Objective],
) -> None:
    """Lets the `free` joints of a `same_part` group take an option that any of them asks for."""
    offered = [option.part for joint in joints for option in found.options[joint]]
    for joint in free:
        values = found.conditions[joint].values | {"searching": False}
        conditions = found.conditions[joint] = replace(found.conditions[joint], values=values)
        duty = found.duties[joint]
        assembly = assembly_for(engine, duty)
        passing, _ = _preferred(assembly, duty, assembly.every_pass(conditions, minimize), needed)
        kept = np.flatnonzero(np.isin(passing.parts, offered))
        found.options[joint] = builder.options(passing, kept)


def _asked_for(duty: Duty) -> tuple[object, ...]:
    return bool(duty.thread), duty.cetop, duty.inner_ring, duty.sealed, duty.stainless


def _duties(machine: Machine, clock: Clock) -> list[JointOrLink]:
    """A thread or a gender that is stated at one end of a link holds for both."""
    fields = [joint.stated() for joint in clock.paced(machine.joints)]
    for ends in machine.groups("link").values():
        for end, other in (ends, ends[::-1]):
            shared = {k: v for k, v in fields[other].items() if k in SHARED_BY_A_LINK}
            fields[end] = shared | fields[end]
    return [
        JointOrLink.of(stated).read_as(joint)
        for stated, joint in zip(clock.paced(fields), machine.joints, strict=True)
    ]
