"""An evaluated expression written out, in symbols or in numbers, along the branches it took."""

import ast
import re

import numpy as np

from recommender.engine.one_kit.wording import BOUND_WORDS, both_ends, in_words, shown_end
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.working import notation as n
from recommender.engine.working.notation import Written
from recommender.language.functions import SUM_OVER_STEPS, Steps
from recommender.language.intervals import Span
from recommender.language.names import Expression, Name
from recommender.model.messages.figures import figure

_SIGNS: dict[type, str] = {
    ast.Lt: "<",
    ast.LtE: "≤",
    ast.Gt: ">",
    ast.GtE: "≥",
    ast.Eq: "=",
    ast.NotEq: "≠",
    ast.In: "is one of",
    ast.NotIn: "is none of",
}
_CALLED = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "lg"}
_IN_WORDS = {"unbounded": "0 or more", "unknown": "not published", "unverified": "not known"}
_SHORT_NAME = re.compile(r"[A-Za-z]\d?|[fpkK][A-Za-z]\d?|fdk|fhz")
_STEPS_WRITTEN = 12


class Formulas:
    def __init__(self, scope: KitScope, symbols: dict[str, str]) -> None:
        self._scope = scope
        self._symbols = symbols
        self.radial = symbols.get("radial_load", "Fr")

    def symbol(self, name: Name) -> Written:
        if name.origin == "constant" and not name.source and name.name in _IN_WORDS:
            return n.words(_IN_WORDS[name.name])
        own = (self._symbols.get(f"{prefix}{name.name}") for prefix in ("", f"{name.origin}_"))
        if text := name.symbol or next(filter(None, own), ""):
            is_letter = name.type == "curve" and " " not in text
            return n.words(f"table of {text}") if is_letter else n.symbol(text)
        if name.type == "curve":
            return n.words(name.name.replace("_", " "))
        if _SHORT_NAME.fullmatch(name.name):
            return n.symbol(name.name, is_whole=name.name == name.title)
        whose = "required " if name.origin == "duty" and name.name in ("bore", "hand") else ""
        return n.words(whose + name.name.replace("_", " "))

    def is_inlined(self, name: Name) -> bool:
        """A nameless helper that here comes down to one other name is shown as that name."""
        if name.formula is None or name.title or name.type != "number":
            return False
        return isinstance(_branch(name.formula, name.formula.tree, self._scope), ast.Name)

    def stands_for(self, name: Name) -> Name:
        """The name with its symbol that it comes down to here, so that no step says b4 = b4."""
        assert name.formula
        node = _branch(name.formula, name.formula.tree, self._scope)
        other = name.formula.names[node.id] if isinstance(node, ast.Name) else name
        if other is name or self.symbol(other) != self.symbol(name):
            return name
        return self.stands_for(other) if other.formula else other

    def names_in(self, expression: Expression) -> list[Name]:
        writer = _FormulaWriter(self, self._scope, expression, in_numbers=False)
        writer.piece(expression.tree)
        return writer.met

    def written(self, expression: Expression, in_numbers: bool) -> Written:
        return _FormulaWriter(self, self._scope, expression, in_numbers).piece(expression.tree)


def _branch(expression: Expression, node: ast.expr, scope: KitScope) -> ast.expr:
    while isinstance(node, ast.IfExp):
        taken = expression.terms[node.test].evaluate(scope)
        if not isinstance(taken, bool):
            break
        node = node.body if taken else node.orelse
    return node


class _FormulaWriter:
    def __init__(
        self, formulas: Formulas, scope: KitScope, expression: Expression, in_numbers: bool
    ) -> None:
        self._formulas = formulas
        self._scope = scope
        self._expression = expression
        self._in_numbers = in_numbers
        self.met: list[Name] = []

    def piece(self, node: ast.expr, needs: int = 0) -> Written:
        return self._piece(_branch(self._expression, node, self._scope)).within(needs)

    def _piece(self, node: ast.expr) -> Written:
        piece = self.piece
        match node:
            case ast.Name(word):
                return self._name(self._expression.names[word])
            case ast.Constant(bool() | str() as value):
                return n.words(in_words(value))
            case ast.Constant(value):
                return n.number(_constant(value))
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, ast.Name("unbounded")):
                bound = "at least" if isinstance(op, ast.Add) else "at most"
                return n.joined([bound, piece(left, n.PRODUCT)], n.RELATION)
            case ast.BinOp(left, ast.Div(), right):
                return n.fraction(piece(left), piece(right))
            case ast.BinOp(left, ast.Pow(), right):
                return n.power(piece(left), piece(right))
            case ast.BinOp(left, op, right):
                sign = {ast.Add: "+", ast.Sub: "−", ast.Mult: "×"}[type(op)]
                binds = n.PRODUCT if sign == "×" else n.SUM
                last = piece(right, n.PRODUCT)
                last = last.within(n.ATOM) if last.binds == n.NEGATION else last
                return n.joined([piece(left, binds), sign, last], binds)
            case ast.UnaryOp(ast.Not(), operand):
                return n.joined(["not", piece(operand, n.NOT)], n.NOT)
            case ast.UnaryOp(_, operand):
                return n.negated(piece(operand))
            case ast.BoolOp(op, values):
                word, binds = ("and", n.AND) if isinstance(op, ast.And) else ("or", n.OR)
                return n.chain(word, [piece(value, binds + 1) for value in values], binds)
            case ast.Compare(left, ops, rights):
                pieces: list[Written | str] = [piece(left, n.SUM)]
                for relation, right in zip(ops, rights, strict=True):
                    pieces += [_SIGNS[type(relation)], piece(right, n.SUM)]
                return n.joined(pieces, n.RELATION)
            case ast.IfExp(test, body, orelse):
                return n.joined([piece(body, 1), "if", piece(test, 1), "else", piece(orelse)], 0)
            case ast.Call(ast.Name(called)) if self._is_looked_up(called, node):
                return _figure(self._expression.terms[node].evaluate(self._scope))
            case ast.Call(ast.Name(called), arguments):
                return self._call(called, arguments)
        return n.words(in_words(self._expression.terms[node].evaluate(self._scope)))

    def _is_looked_up(self, called: str, node: ast.expr) -> bool:
        """Within a longer formula, a table's value is put in, so that the sum can be repeated."""
        curve = self._expression.names.get(called)
        whole = _branch(self._expression, self._expression.tree, self._scope)
        return (
            self._in_numbers and curve is not None and curve.type == "curve" and node is not whole
        )

    def _name(self, name: Name) -> Written:
        if name.formula and self._formulas.is_inlined(name):
            inner = _FormulaWriter(self._formulas, self._scope, name.formula, self._in_numbers)
            inner.met = self.met
            return inner.piece(name.formula.tree)
        self.met.append(name)
        if name.origin == "constant" and not name.source and name.name in _IN_WORDS:
            return n.words(_IN_WORDS[name.name])._replace(binds=n.RELATION)
        if not self._in_numbers or name.type == "curve" or name.name == "pi":
            return self._formulas.symbol(name)
        value = self._scope[name]
        if isinstance(value, float) and name.origin != "value" and abs(value) < 1e5:
            return n.number(f"{value:.6g}")
        return _figure(value)

    def _call(self, called: str, arguments: list[ast.expr]) -> Written:
        curve, terms = self._expression.names.get(called), self._expression.terms
        if curve and curve.type == "curve":
            return n.applied(self._name(curve), [self.piece(arguments[0])])
        if called == SUM_OVER_STEPS:
            return self._sum(arguments[0])
        if called in ("mean", "least"):
            steps = terms[arguments[0]].evaluate(self._scope)
            self.piece(arguments[0])
            return self._of_steps(steps, self.piece(arguments[1]) if called == "mean" else None)
        first, *others = inner = [self.piece(argument) for argument in arguments]
        match called:
            case "between" if first.text == others[0].text:
                return first
            case "between":
                ends = (first.within(n.PRODUCT), "to", others[0].within(n.PRODUCT))
                return n.joined(ends, n.RELATION)
            case "given":
                return n.joined([first, "is given"], n.RELATION)
            case "sqrt" | "cbrt":
                return n.root(first, n.number("2" if called == "sqrt" else "3"))
            case "abs":
                return n.size_of(first)
            case "radians":
                top = n.joined([n.symbol("π"), "×", first.within(n.PRODUCT)], n.PRODUCT)
                return n.fraction(top, n.number("180"))
        return n.applied(n.words(_CALLED.get(called, called)), inner)

    def _sum(self, term: ast.expr) -> Written:
        if not self._in_numbers:
            each = n.joined([n.symbol("qi"), "×", self.piece(term, n.PRODUCT)], n.PRODUCT)
            return n.applied(n.words("Σ"), [each])
        evaluate = self._expression.terms[term].evaluate
        products = [
            n.joined([_figure(share), "×", _figure(evaluate(own)).within(n.PRODUCT)], n.PRODUCT)
            for share, own in self._scope.for_each_step()
        ]
        return n.chain("+", products, n.SUM)

    def _of_steps(self, steps: Steps, exponent: Written | None) -> Written:
        """The power mean of the load steps, or with no exponent, the least of them."""
        levels, shares = steps.levels.tolist(), (steps.shares / steps.shares.sum()).tolist()
        if len(levels) == 1 or exponent is None:
            name = n.symbol(self._formulas.radial if len(levels) == 1 else "Fi,min")
            return n.number(f"{min(levels):.6g}") if self._in_numbers else name
        pairs = [(n.symbol("qi"), n.symbol("Fi"))]
        is_listed = self._in_numbers and len(levels) <= _STEPS_WRITTEN
        if is_listed:
            pairs = [(_figure(q), _figure(f)) for q, f in zip(shares, levels, strict=True)]
        terms = [n.joined([q, "×", n.power(f, exponent)], n.PRODUCT) for q, f in pairs]
        total = n.chain("+", terms, n.SUM) if is_listed else n.applied(n.words("Σ"), terms)
        return n.root(total, exponent)


def _figure(value: object) -> Written:
    if isinstance(value, float) and np.isfinite(value):
        return n.number(figure(value))
    if ends := both_ends(value):
        low, high = (n.number(figure(end)) for end in ends)
        return low if low == high else n.joined([low, "to", high], n.RELATION)
    end, bound = shown_end(value) if type(value) is Span else (None, "exact")
    if end is None:
        return n.words(in_words(value))
    return n.joined([BOUND_WORDS[bound].strip(), n.number(figure(end))], n.RELATION)


def _constant(value: object) -> str:
    if isinstance(value, float) and value and not 1e-3 <= value < 1e5:
        return np.format_float_scientific(value, trim="-", exp_digits=1).replace("+", "")
    return str(value)
