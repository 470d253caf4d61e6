"""The push and the pull of a table's links, and the warning where its signs are a guess."""

import re
from collections.abc import Sequence

from recommender.files.tables.table import Table
from recommender.model.inputs.fields import SIGNS, Signs
from recommender.model.inputs.machine import SIGNS_ASSUMED, Joint
from recommender.model.messages.errors import quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import warning
from recommender.model.messages.sentences import joined, say
from recommender.model.messages.ways_out import Option

_A_LEGEND = re.compile(r"\b(?:tens|compr|sign|positi[vf]|negati[vf]|vorzeichen|zug|druck)", re.I)


def with_its_push(joint: Joint, stated: float | None) -> Joint:
    """A link from load cases, with the greatest push that they may hold.

    A push that is `stated` for all links stands, unless the table's is greater under any signs.
    """
    if joint.length is None or joint.envelope is None:
        return joint
    push = joint.envelope.greatest_push
    if stated is None and joint.envelope.push == joint.largest_load:
        return joint  # which is pushed with its whole load, whatever that becomes
    if stated is not None:
        is_possible = stated >= min(joint.envelope.push_by_signs or [push])
        push = stated if is_possible else push
    return joint.pushed_with(push)


def with_its_pull(joint: Joint, stated: float | None) -> Joint:
    """A link from load cases whose greater force is a push, with its own greatest pull."""
    if joint.length is None or joint.envelope is None or joint.push < joint.peak:
        return joint
    pull = max(joint.envelope.greatest_pull, stated or 0.0)
    is_own = joint.load_type == "alternating" and joint.peak_load is None and 0 < pull < joint.peak
    return joint.model_copy(update={"tension": pull}) if is_own else joint


def warn_of_guessed_signs(table: Table, joints: Sequence[Joint]) -> None:
    if all(joint.push_under(signs) is None for joint in joints for signs in SIGNS):
        return
    sentences = [
        "each link is checked for its largest force as a push, since its signs are a guess.",
        *(_way_out(signs, joints) for signs in SIGNS),
    ]
    if legend := next(filter(_A_LEGEND.search, table.remarks), None):
        sentences.append(f"Its note {quoted(legend)} may say which.")
    table.note(warning(SIGNS_ASSUMED, joined(" ", sentences)))


def _way_out(signs: Signs, joints: Sequence[Joint]) -> str:
    """With the link that gains most by it."""
    flag, which = Option("signs", signs), "pull" if signs == "tension-positive" else "push"
    eased = [(joint, push) for joint in joints if (push := joint.push_under(signs)) is not None]
    if not eased:
        return say("If a {which} is positive, give {flag}.", which=which, flag=flag)
    joint, push = max(eased, key=lambda pair: pair[0].push - pair[1])
    return say(
        "If a {which} is positive, {flag} lowers the push on {name} from {old} to {new}.",
        which=which,
        flag=flag,
        name=quoted(joint.name),
        old=Quantity(joint.push, "N"),
        new=Quantity(push, "N"),
    )
