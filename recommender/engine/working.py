"""The working of a kit's checks, rendered from the expressions that were evaluated."""

import ast
from collections.abc import Callable, Iterator

import numpy as np

from recommender.engine.conditions import Conditions
from recommender.engine.judging import check_of
from recommender.engine.kit_scope import KitScope
from recommender.engine.subjects import OneKit
from recommender.engine.wording import in_words, shown_end
from recommender.language.functions import SUM_OVER_STEPS
from recommender.language.intervals import Span
from recommender.language.names import Expression, Name
from recommender.model.numbers import figure
from recommender.model.results import Step
from recommender.rulebook.rules import Method

# Each operator's sign, and how tightly it binds.
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.Or: ("or", 1),
    ast.And: ("and", 2),
    ast.Lt: ("<", 4),
    ast.LtE: ("≤", 4),
    ast.Gt: (">", 4),
    ast.GtE: ("≥", 4),
    ast.Eq: ("=", 4),
    ast.NotEq: ("≠", 4),
    ast.In: ("in", 4),
    ast.NotIn: ("not in", 4),
    ast.Add: ("+", 5),
    ast.Sub: ("−", 5),
    ast.Mult: ("×", 6),
    ast.Div: ("/", 6),
    ast.Pow: ("^", 8),
}
_ATOM = 9


def working(method: Method, conditions: Conditions, kit: OneKit) -> list[Step]:
    """Each check, after the values that it rests on."""
    writer = _Writer(method, conditions, kit)
    with np.errstate(all="ignore"):
        return list(writer.steps())


class _Writer:
    def __init__(self, method: Method, conditions: Conditions, kit: OneKit) -> None:
        self._method = method
        self._kit = kit
        self._scope = KitScope(conditions, kit)
        self._shown: set[Name] = set()

    def steps(self) -> Iterator[Step]:
        for rule in self._method.rules:
            outcome = rule.evaluate(self._scope)
            if outcome is None or (outcome.holds is True and not rule.comparison):
                continue
            yield from self._values_in(rule.require)
            check = check_of(rule, self._scope.conditions, self._kit)
            assert check
            yield Step(
                name=rule.id,
                title=rule.title,
                symbols=self._render(rule.require, self._symbol),
                numbers=self._render(rule.require, self._number),
                result=check.message.removesuffix(check.settle).rstrip(". ") or "no figure",
                verdict=check.verdict,
                source=rule.source,
            )
        for wanted, name in self._method.reported:
            if wanted.evaluate(self._scope) is True:
                yield from self._value(name)

    def _values_in(self, expression: Expression) -> Iterator[Step]:
        met: list[Name] = []

        def note(name: Name) -> str:
            met.append(name)
            return ""

        self._render(expression, note)
        for name in met:
            yield from self._value(name)

    def _value(self, name: Name) -> Iterator[Step]:
        if name.formula is None or name in self._shown or self._is_inlined(name):
            return
        self._shown.add(name)
        yield from self._values_in(name.formula)
        if name.type == "number":
            result = in_words(self._scope[name], name.unit)
            yield Step(
                name=name.name,
                title=name.title or name.name.replace("_", " ").capitalize(),
                symbols=f"{self._symbol(name)} = {self._render(name.formula, self._symbol)}",
                numbers=self._render(name.formula, self._number),
                result=f"{result} (estimate)" if self._scope.is_estimate(name) else result,
                verdict=None,
                source=name.source,
            )

    def _is_inlined(self, name: Name) -> bool:
        """A nameless helper that here comes down to one other name is shown as that name."""
        if name.formula is None or name.title or name.type != "number":
            return False
        return isinstance(self._branch(name.formula, name.formula.tree), ast.Name)

    def _branch(self, expression: Expression, node: ast.expr) -> ast.expr:
        while isinstance(node, ast.IfExp):
            taken = expression.terms[node.test].evaluate(self._scope)
            if not isinstance(taken, bool):
                break
            node = node.body if taken else node.orelse
        return node

    def _symbol(self, name: Name) -> str:
        symbols = self._method.symbols
        own = (symbols.get(f"{prefix}{name.name}") for prefix in ("", f"{name.origin}_"))
        return name.symbol or next(filter(None, own), name.name.replace("_", " "))

    def _number(self, name: Name) -> str:
        if name.type == "curve":
            return self._symbol(name)
        value = self._scope[name]
        if isinstance(value, float):
            return f"{value:.6g}" if name.origin != "value" and abs(value) < 1e5 else figure(value)
        return _figure(value)

    def _render(self, expression: Expression, word: Callable[[Name], str]) -> str:
        def text(node: ast.expr, needs: int = 0) -> str:
            written, binds = piece(self._branch(expression, node))
            return f"({written})" if binds < needs else written

        def piece(node: ast.expr) -> tuple[str, int]:
            match node:
                case ast.Name(written):
                    name = expression.names[written]
                    if name.formula and self._is_inlined(name):
                        return self._render(name.formula, word), _ATOM
                    return word(name), _ATOM
                case ast.Constant(value):
                    return _constant(value), _ATOM
                case ast.BinOp(left, op, right):
                    sign, binds = _OPERATORS[type(op)]
                    if sign == "^":
                        return f"{text(left, _ATOM)}^{text(right, _ATOM)}", binds
                    return f"{text(left, binds)} {sign} {text(right, binds + 1)}", binds
                case ast.UnaryOp(ast.Not(), operand):
                    return f"not {text(operand, 3)}", 3
                case ast.UnaryOp(_, operand):
                    return f"−{text(operand, 8)}", 7
                case ast.BoolOp(op, values):
                    sign, binds = _OPERATORS[type(op)]
                    return f" {sign} ".join(text(value, binds + 1) for value in values), binds
                case ast.Compare(left, ops, rights):
                    pairs = zip(ops, rights, strict=True)
                    rest = "".join(f" {_OPERATORS[type(op)][0]} {text(r, 5)}" for op, r in pairs)
                    return text(left, 5) + rest, 4
                case ast.IfExp(test, body, orelse):
                    return f"{text(body, 1)} if {text(test, 1)} else {text(orelse)}", 0
                case ast.Call(ast.Name(called), [term]) if _is_sum(called, expression):
                    if word != self._number:
                        return f"Σ (share × {text(term, 6)})", _ATOM
                    each = expression.terms[term].evaluate
                    steps = self._scope.for_each_step()
                    return " + ".join(f"{figure(s)} × {_figure(each(own))}" for s, own in steps), 5
                case ast.Call(ast.Name(called), arguments):
                    curve = expression.names.get(called)
                    shown = word(curve) if curve and curve.type == "curve" else called
                    return f"{shown}({', '.join(map(text, arguments))})", _ATOM
            return ast.unparse(node), _ATOM

        return text(expression.tree)


def _is_sum(called: str, expression: Expression) -> bool:
    return called == SUM_OVER_STEPS and called not in expression.names


def _figure(value: object) -> str:
    is_range = type(value) is Span and shown_end(value)[0] is not None
    return f"({in_words(value)})" if is_range else in_words(value)


def _constant(value: object) -> str:
    if isinstance(value, float) and not 1e-3 <= value < 1e5:
        return np.format_float_scientific(value, trim="-", exp_digits=1).replace("+", "")
    return str(value)
