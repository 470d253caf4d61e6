"""What the makers' naive twins share: ranges as pairs, sweeps of duties, and the comparison."""

from math import inf, isclose
from typing import NamedTuple

from recommender import Duty
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.subjects import OneKit

LOAD_TYPES = ("constant", "pulsating", "alternating")
_OF_ALL_METHODS = {"own_temperature_min", "own_temperature_max", "unrated_cold", "unrated_heat"}
ANY = (0, inf)


class AtMost(NamedTuple):
    """A check, whose figures may be (low, high). With `doubt`, missing it is no fail."""

    small: object
    large: object
    doubt: bool = False


def pair(figure):
    return figure if isinstance(figure, tuple) else (figure, figure)


def times(*figures):
    low = high = 1
    for least, most in map(pair, figures):
        low, high = (low * least if low and least else 0), (high * most if high and most else 0)
    return low, high


def over(top, bottom):
    least, most = pair(bottom)
    return times(top, (1 / most, 1 / least if least else inf))


def hull(*figures):
    ends = [end for figure in figures for end in pair(figure)]
    return min(ends), max(ends)


def band(x, table, beyond):
    """The value of the first band that reaches up to x."""
    return next((value for top, value in table.items() if x <= top * (1 + 1e-9)), beyond)


def around(*edges):
    """Each edge, and a little beyond it."""
    return [edge + abs(edge) * step for edge in edges for step in (-0.001, 0.02)]


def sweep(base, **values):
    """The base, with one figure at a time changed."""
    return [base, *(base | {name: value} for name, some in values.items() for value in some)]


def part_named(recommender, code):
    """Its cells, under their plain names."""
    catalog = recommender._engine.catalog
    row = catalog.find(code)
    return {name.split()[0]: catalog.cell(name, row) for name in catalog.columns} | {"index": row}


def judged(recommender, part, duty):
    engine = recommender._engine
    kit = OneKit(engine.catalog, part["index"], {})
    return engine.judge(Conditions.of(Duty(**duty), "check"), kit)


def agree(kit, checks, values):
    """The twin must name every check of the method's own, but for those that all methods have."""
    found = {c.rule.partition(".")[2]: c for c in kit.checks if c.rule.startswith(kit.method)}
    assert found.keys() - _OF_ALL_METHODS == checks.keys(), found.keys()
    for name, expected in checks.items():
        check = found[name]
        if isinstance(expected, str):
            assert check.verdict == expected, name
            continue
        small, large = pair(expected.small), pair(expected.large)
        passes, fails = _is_within(small[1], large[0]), not _is_within(small[0], large[1])
        verdict = "pass" if passes else "fail" if fails and not expected.doubt else "unverified"
        assert check.verdict == verdict, name
        shown = (check.value, check.limit)[:: 1 if check.comparison[0] == "<" else -1]
        for figure, ends in zip(shown, (small, large), strict=True):
            assert figure is None or any(_is_close(figure, end) for end in ends), (name, ends)
    for name, expected in values.items():
        ends = _ends(kit.values.get(name))
        assert all(map(_is_close, ends, pair(expected))), (name, ends, expected)


def _is_within(small, large):
    return small <= large or _is_close(small, large)


def _is_close(one, other):
    return isclose(one, other, rel_tol=1e-7, abs_tol=1e-12)


def _ends(value):
    if value is None:
        return ANY
    if value.low is not None:
        return value.low, value.high
    open_ends = {"at_least": (value.value, inf), "at_most": (0, value.value)}
    return open_ends.get(value.bound, (value.value, value.value))
