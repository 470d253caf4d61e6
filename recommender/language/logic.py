"""Three-valued truth, comparisons and text, for one value or a column of them."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recommender.language.intervals import TOLERANCE, Figure, Span, ends, nudged, raw_ends, span
from recommender.model.folding import folded

Truth = Any  # bool | NDArray[bool] | Maybe
Text = Any  # str | Labels | None, which is unknown


class Maybe:
    """True where `surely`, false where not `possibly`, and unknown between."""

    __slots__ = ("possibly", "surely")

    def __init__(self, surely: Any, possibly: Any) -> None:
        self.surely = surely
        self.possibly = possibly


class Labels:
    """A column of text, as codes into `words`. Code -1 is unknown."""

    __slots__ = ("codes", "complete", "index", "words")

    def __init__(
        self, codes: NDArray[np.int32], words: list[str], index: Mapping[str, int], complete: bool
    ) -> None:
        self.codes = codes
        self.words = words
        self.index = index
        self.complete = complete


UNSURE = Maybe(False, True)


_folded = lru_cache(maxsize=4096)(folded)


def truth(surely: Any, possibly: Any) -> Truth:
    """In its simplest form, so that a condition that all rows share costs nothing further."""
    if isinstance(surely, np.ndarray) or isinstance(possibly, np.ndarray):
        if np.shape(surely) != np.shape(possibly):
            surely, possibly = np.broadcast_arrays(surely, possibly)
        sure = np.count_nonzero(surely)
        if sure == len(surely):
            return True
        if sure != np.count_nonzero(possibly):
            return Maybe(surely, possibly)
        return surely if sure else False
    return True if surely else UNSURE if possibly else False


def sides(value: Truth) -> tuple[Any, Any]:
    return (value.surely, value.possibly) if type(value) is Maybe else (value, value)


def _flipped(exact: Any) -> Any:
    return ~exact if isinstance(exact, np.ndarray) else not exact


def negate(value: Truth) -> Truth:
    if type(value) is Maybe:
        return Maybe(_flipped(value.possibly), _flipped(value.surely))
    return _flipped(value)


def both(one: Truth, other: Truth) -> Truth:
    if one is True or other is False:
        return other
    if other is True or one is False:
        return one
    (a, b), (c, d) = sides(one), sides(other)
    return truth(a & c, b & d)


def either(one: Truth, other: Truth) -> Truth:
    if one is False or other is True:
        return other
    if other is False or one is True:
        return one
    (a, b), (c, d) = sides(one), sides(other)
    return truth(a | c, b | d)


def at_most(small: Figure, large: Figure) -> Truth:
    if type(small) is float and type(large) is float:
        limit = large + abs(large) * TOLERANCE
        return True if small <= limit else False if small > limit else UNSURE
    (small_low, small_high), (large_low, large_high) = raw_ends(small), raw_ends(large)
    if isinstance(large_low, np.ndarray) and not isinstance(small_low, np.ndarray):
        small_low, small_high = nudged(small_low, -1), nudged(small_high, -1)
    elif large_low is large_high:
        large_low = large_high = nudged(large_low, 1)
    else:
        large_low, large_high = nudged(large_low, 1), nudged(large_high, 1)
    # Written so that NaN, for which no comparison holds, comes out as unknown.
    return truth(small_high <= large_low, _flipped(small_low > large_high))


def below(small: Figure, large: Figure) -> Truth:
    return negate(at_most(large, small))


def equal_figures(one: Figure, other: Figure) -> Truth:
    return both(at_most(one, other), at_most(other, one))


def equal_texts(one: Text, other: Text) -> Truth:
    if one is None or other is None:
        return UNSURE
    if type(one) is str and type(other) is str:
        return _folded(one) == _folded(other)
    if type(one) is not Labels:
        return is_among(other, (one,))
    if type(other) is not Labels:
        return is_among(one, (other,))
    recoded = np.array([*(one.index.get(word, -2) for word in other.index), -1])[other.codes]
    unknown = (one.codes < 0) | (other.codes < 0)
    same = one.codes == recoded
    return truth(same & ~unknown, same | unknown)


def is_among(text: Text, words: Collection[str] | None) -> Truth:
    if text is None or words is None:
        return UNSURE
    if type(text) is not Labels:
        return _folded(text) in map(_folded, words)
    found = np.zeros(len(text.codes), bool)
    for word in words:
        found |= text.codes == text.index.get(_folded(word), -2)
    return truth(found, found if text.complete else found | (text.codes < 0))


def reworded(text: Text, meant: Mapping[str, str]) -> Text:
    """With each word that `meant` has, in its folded form, replaced."""
    if type(text) is not Labels:
        return text and meant.get(_folded(text), text)
    words = [meant.get(key, word) for key, word in zip(text.index, text.words, strict=True)]
    spelling = {_folded(word): word for word in words}
    index = {key: code for code, key in enumerate(spelling)}
    recoded = np.array([*(index[_folded(word)] for word in words), -1], np.int32)
    return Labels(recoded[text.codes], list(spelling.values()), index, text.complete)


def is_given(value: Any) -> Truth:
    """Whether a figure, a flag or a text is known exactly."""
    if type(value) is Span:
        known = value.low == value.high
    elif type(value) is Maybe:
        known = value.surely == value.possibly
    elif type(value) is Labels:
        known = value.complete or value.codes >= 0
    else:
        known = value is not None and value == value
    return known if type(known) is bool else truth(known, known)


def choose(condition: Truth, one: Figure, other: Figure) -> Figure:
    """`one if condition else other`. An unknown condition gives bounds that cover both."""
    if Maybe is not type(condition) and Span not in (type(one), type(other)):
        if isinstance(one, float) and isinstance(other, float):
            # This has no branch, so is several times quicker.
            return np.array([other, one]).take(condition)
        return np.where(condition, one, other)
    surely, possibly = sides(condition)
    (a, b), (c, d) = ends(one), ends(other)
    if surely is possibly:
        return Span(np.where(surely, a, c), np.where(surely, b, d))
    low = np.where(surely, a, np.where(possibly, np.minimum(a, c), c))
    high = np.where(surely, b, np.where(possibly, np.maximum(b, d), d))
    return span(low[()], high[()])


def choose_text(condition: Truth, one: Text, other: Text) -> Text:
    """`one if condition else other`, for texts. An unknown condition gives an unknown text."""
    surely, possibly = sides(condition)
    if np.ndim(surely) == 0:
        return None
    sources = [text.words if type(text) is Labels else [text] for text in (one, other)]
    words = {_folded(word): word for some in sources for word in some if word is not None}
    index = {key: code for code, key in enumerate(words)}

    def codes(text: Text, own: list[Any]) -> Any:
        recoded = np.array([*(-1 if w is None else index[_folded(w)] for w in own), -1], np.int32)
        return recoded[text.codes] if type(text) is Labels else recoded[0]

    chosen = np.where(
        surely, codes(one, sources[0]), np.where(possibly, -1, codes(other, sources[1]))
    )
    return Labels(chosen, list(words.values()), index, bool((chosen >= 0).all()))
