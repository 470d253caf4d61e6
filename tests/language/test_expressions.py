"""Expressions over ranges and columns."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recommender.language.expressions import compile_expression
from recommender.language.intervals import UNKNOWN, Span, ends
from recommender.language.logic import sides
from recommender.language.names import constant


def evaluate(text, **values):
    names = {name: constant(name, value) for name, value in values.items()}
    with np.errstate(all="ignore"):
        scope = {name: values[word] for word, name in names.items()}
        return compile_expression(text, names.__getitem__).evaluate(scope)


@pytest.mark.parametrize(
    ("text", "surely", "possibly"),
    [
        ("0 * x == 0", True, True),
        ("2 * x <= 5", False, True),
        ("min(x, 3) <= 3", True, True),
        ("min(x, 3) > 4", False, False),
        ("x > 1 or 1 < 2", True, True),
        ("x > 1 and 1 > 2", False, False),
        ("(1 if x > 0 else 2) <= 2", True, True),
        ("0.1 + 0.2 <= 0.3", True, True),
        ("0.3 < 0.1 + 0.2", False, False),
        ("1 <= 1 / 0", False, True),
        ("not sqrt(-1) > 0", False, True),
        ("9 ** 9 ** 9 > 1", False, True),
    ],
)
def test_three_valued_truth(text, surely, possibly):
    assert sides(evaluate(text, x=UNKNOWN)) == (surely, possibly)


FORMULAS = st.recursive(
    st.sampled_from(["x", "y", "0", "2", "0.5"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            [
                *(f"({{}} {sign} {{}})" for sign in ("+", "-", "*", "/", "**")),
                *("min({}, {})", "max({}, {})", "abs({})", "sqrt({})", "acos({})", "(-{})"),
                "({} if x < y else {})",
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=6,
)
RANGES = st.lists(st.sampled_from([-3.0, -1.0, 0.0, 0.25, 1.0, 4.0]), min_size=3, max_size=3).map(
    sorted
)


@settings(max_examples=600)
@given(FORMULAS, RANGES, RANGES)
def test_bounds_hold_every_true_value_and_columns_agree(text, x, y):
    exact = evaluate(text, x=x[1], y=y[1])
    low, high = ends(evaluate(text, x=Span(x[0], x[2]), y=Span(y[0], y[2])))
    if isinstance(exact, float) and math.isfinite(exact):
        assert low - 1e-9 <= exact <= high + 1e-9
        in_column = evaluate(text, x=np.array([x[1], x[0]]), y=np.array([y[1], y[2]]))
        assert [np.ravel(end)[0] for end in ends(in_column)] == pytest.approx([exact, exact])
