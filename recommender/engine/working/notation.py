"""Formulas as an engineer writes them, each as plain text and as MathML."""

import re
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

# How tightly a piece binds, from a condition up to a single symbol.
OR, AND, NOT, RELATION, SUM, PRODUCT, NEGATION, POWER, ATOM = range(1, 10)
_SYMBOL = re.compile(r"([^\W\d_])([\w,]{1,5})?")
_WORD = re.compile(r"[a-z](?!max|min|perm)[a-z]{3,}|psi")
_POWER_OF_TEN = re.compile(r"(-?[\d.]+)e\+?(-?)0*(\d+)")


class Written(NamedTuple):
    text: str
    markup: str
    binds: int = ATOM
    is_fraction: bool = False  # whose bar does the work of brackets

    def within(self, needs: int) -> "Written":
        if self.binds >= needs:
            return self
        is_clear = self.is_fraction and needs < POWER
        return Written(f"({self.text})", self.markup if is_clear else _fenced(self.markup))


def _row(*markup: str) -> str:
    return f"<mrow>{''.join(markup)}</mrow>"


def _fenced(markup: str, left: str = "(", right: str = ")") -> str:
    return _row(f"<mo>{left}</mo>", markup, f"<mo>{right}</mo>")


def _text(text: str) -> str:
    return f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>"


def words(text: str) -> Written:
    return Written(text, _text(text))


def symbol(text: str, is_whole: bool = False) -> Written:
    """The first letter, with the rest below it. Anything longer is words."""
    found = _SYMBOL.fullmatch(text)
    if found is None or _WORD.fullmatch(text):
        return words(text)
    if is_whole or not found[2]:
        return Written(text, f"<mi>{text}</mi>")
    return Written(text, f"<msub><mi>{found[1]}</mi><mtext>{found[2]}</mtext></msub>")


def number(text: str) -> Written:
    binds = NEGATION if text.startswith("-") else ATOM
    if found := _POWER_OF_TEN.fullmatch(text):
        sign, mantissa = found[2].replace("-", "−"), found[1].replace("-", "−")
        ten = f"<msup><mn>10</mn><mn>{sign}{found[3]}</mn></msup>"
        lead = "" if mantissa == "1" else f"<mn>{mantissa}</mn><mo>×</mo>"
        return Written(text, _row(lead, ten), PRODUCT if lead else POWER)
    return Written(text, f"<mn>{escape(text).replace('-', '−')}</mn>", binds)


def joined(pieces: Sequence[Written | str], binds: int) -> Written:
    """Operands with signs or words between them."""
    texts = [piece if isinstance(piece, str) else piece.text for piece in pieces]
    markup = []
    for index, piece in enumerate(pieces):
        if not isinstance(piece, str):
            markup.append(piece.markup)
        elif len(piece) > 1:
            before, after = " " if index else "", " " if index < len(pieces) - 1 else ""
            markup.append(_text(f"{before}{piece}{after}"))
        else:
            markup.append(f"<mo>{escape(piece)}</mo>")
    return Written(" ".join(texts), _row(*markup), binds)


def chain(sign: str, operands: Sequence[Written], binds: int) -> Written:
    first, *others = operands
    rest = [piece for other in others for piece in (sign, other)]
    return joined([first, *rest], binds) if others else first


def fraction(top: Written, bottom: Written) -> Written:
    text = f"{top.within(PRODUCT).text} / {bottom.within(NEGATION).text}"
    return Written(text, f"<mfrac>{top.markup}{bottom.markup}</mfrac>", PRODUCT, True)


def power(base: Written, exponent: Written) -> Written:
    base = base.within(ATOM)
    text = f"{base.text}^{exponent.within(ATOM).text}"
    return Written(text, f"<msup>{base.markup}{exponent.markup}</msup>", POWER)


def root(inner: Written, index: Written) -> Written:
    if index.text == "2":
        return Written(f"√({inner.text})", f"<msqrt>{inner.markup}</msqrt>")
    text = f"∛({inner.text})" if index.text == "3" else f"({inner.text})^(1/{index.text})"
    return Written(text, f"<mroot>{inner.markup}{index.markup}</mroot>")


def negated(inner: Written) -> Written:
    inner = inner.within(POWER)
    return Written(f"−{inner.text}", _row("<mo>−</mo>", inner.markup), NEGATION)


def size_of(inner: Written) -> Written:
    return Written(f"|{inner.text}|", _fenced(inner.markup, "|", "|"))


def applied(function: Written, arguments: Sequence[Written]) -> Written:
    listed = _fenced("<mo>,</mo>".join(argument.markup for argument in arguments))
    text = f"{function.text}({', '.join(argument.text for argument in arguments)})"
    return Written(text, _row(function.markup, listed))


def as_math(written: Written) -> str:
    return f'<math displaystyle="true">{written.markup}</math>'
