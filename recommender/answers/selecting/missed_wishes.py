"""What a result says of the preferences that were given up, or that a part misses."""

from collections.abc import Iterable

from recommender.answers.selecting.practice import Narrowed, Pool, Practice, Turn
from recommender.answers.selecting.wishes import Wish
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say
from recommender.model.results.kits import GivenUp


def preferences_given_up(practice: Practice, narrowed: Narrowed) -> list[GivenUp]:
    return [_given_up(practice, narrowed, turn) for turn in narrowed.given_up]


def notices_on(preferences: Iterable[GivenUp]) -> list[Notice]:
    return [warning(one.rule, one.message) for one in preferences]


def on_missing(wishes: Iterable[Wish], part: str) -> list[Notice]:
    text = "It is not the usual choice, since {reason}."
    return [warning(w.preference.id, say(text, reason=w.reason)).about(part) for w in wishes]


def _given_up(practice: Practice, narrowed: Narrowed, turn: Turn) -> GivenUp:
    """It names the part that meets the wish, and then as many of the others as it can."""
    start = turn.before if turn.costs_too_much else narrowed.turns[0].before
    other = practice.narrowed(start, first=turn.wish)
    candidates, part = other.left.candidates, None
    why = "Nothing that passes meets that."
    if other.turns[0].is_kept and (index := other.left.best()) is not None:
        part = candidates.label(index)
        if turn.costs_too_much:
            why = f"{part} meets that, but is {_how_much_more(other.left, turn.before)}."
        else:
            missed = practice.first_missed(narrowed, candidates, index)
            assert missed
            why = say("{part} meets that, but {reason}.", part=part, reason=missed.reason)
    message = say("Preference given up: {reason}. {why}", reason=turn.wish.reason, why=why)
    return GivenUp(**dict(turn.wish.stated()), part=part, message=message)


def _how_much_more(after: Pool, before: Pool) -> str:
    more, least, by_mass = after.least(), before.least(), after.candidates.minimize == "mass"
    if not (more and least):
        return "heavier" if by_mass else "dearer"
    return f"{more / least:.1f} times as {'heavy' if by_mass else 'dear'}"
