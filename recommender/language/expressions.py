"""Checking an expression's types, and compiling it to closures over a scope."""

import ast
import operator
from collections.abc import Callable, Sequence
from typing import Any

from recommender.language import logic
from recommender.language.functions import (
    FUNCTIONS,
    LATER_FUNCTIONS,
    SUM_OVER_STEPS,
    SUPPOSING,
    Function,
)
from recommender.language.intervals import Span, divide, power
from recommender.language.names import Evaluate, Expression, Name, Term, Type
from recommender.language.scope import Scope
from recommender.language.syntax import parse
from recommender.model.folding import folded
from recommender.model.messages.errors import InputError, did_you_mean, quoted

Resolve = Callable[[str], Name]

_ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: divide,
    ast.Pow: power,
}
ORDERINGS: dict[type, Callable[[Any, Any], Any]] = {
    ast.LtE: logic.at_most,
    ast.Lt: logic.below,
    ast.GtE: lambda a, b: logic.at_most(b, a),
    ast.Gt: lambda a, b: logic.below(b, a),
}
_IN_WORDS = {"flag": "true or false", "list": "a list", "steps": "a list of steps", "text": "text"}


def compile_expression(text: str, resolve: Resolve, wanted: Type | None = None) -> Expression:
    tree = parse(text)
    compiler = _Compiler(resolve)
    term = compiler.term(tree, wanted)
    names = compiler.names
    uses = frozenset(names.values()).union(*(name.uses for name in names.values()))
    return Expression(" ".join(text.split()), tree, names, compiler.terms, *term, uses)


class _Compiler:
    def __init__(self, resolve: Resolve) -> None:
        self._resolve = resolve
        self.names: dict[str, Name] = {}
        self.terms: dict[ast.expr, Term] = {}

    def term(self, node: ast.expr, wanted: Type | str | None = None) -> Term:
        term = self.terms[node] = self._build(node)
        self._require(node, wanted)
        return term

    def _require(self, node: ast.expr, wanted: Type | str | None) -> None:
        if wanted not in (None, self.terms[node].type):
            needed = _IN_WORDS.get(str(wanted), "a number")
            raise InputError(
                f"{quoted(ast.unparse(node))} is used where {needed} is needed.", code="bad_rule"
            )

    def _name(self, word: str) -> Name:
        name = self.names[word] = self._resolve(word)
        return name

    def _build(self, node: ast.expr) -> Term:
        match node:
            case ast.Constant(bool() as flag):
                return Term("flag", lambda _: flag)
            case ast.Constant(str() as text):
                return Term("text", lambda _: text)
            case ast.Constant(int() | float() as written):
                number = float(written)
                return Term("number", lambda _: number)
            case ast.Name(word):
                name = self._name(word)
                depth = name.formula.depth + 2 if name.formula else 1
                return Term(name.type, operator.itemgetter(name), depth)
            case ast.BinOp(left, op, right):
                operands = [self.term(left, "number"), self.term(right, "number")]
                return _applied("number", _ARITHMETIC[type(op)], operands)
            case ast.UnaryOp(ast.Not(), operand):
                return _applied("flag", logic.negate, [self.term(operand, "flag")])
            case ast.UnaryOp(_, operand):
                return _applied("number", operator.neg, [self.term(operand, "number")])
            case ast.BoolOp(op, values):
                return _joined(isinstance(op, ast.And), [self.term(v, "flag") for v in values])
            case ast.IfExp(test, body, orelse):
                first = self.term(body)
                if first.type != "text":
                    self._require(body, "number")
                return _chosen(self.term(test, "flag"), first, self.term(orelse, first.type))
            case ast.Compare(left, ops, rights):
                pairs = zip([left, *rights], ops, rights, strict=False)
                return _joined(True, [self._comparison(*pair) for pair in pairs])
            case ast.Call(ast.Name(word), arguments):
                return self._call(word, arguments)
            case ast.Tuple(items) | ast.List(items) if all(map(_literal, items)):
                listed = tuple(map(_literal, items))
                return Term("list", lambda _: listed)
        raise InputError(
            f"{quoted(ast.unparse(node))} must be a list of quoted words.", code="bad_rule"
        )

    def _comparison(self, left: ast.expr, op: ast.cmpop, right: ast.expr) -> Term:
        first = self.terms.get(left) or self.term(left)
        test: Callable[[Any, Any], Any]
        if type(op) in ORDERINGS:
            test, types = ORDERINGS[type(op)], ("number", "number")
        elif isinstance(op, ast.In | ast.NotIn):
            test, types = logic.is_among, ("text", "list")
        elif first.type == "text":
            test, types = logic.equal_texts, ("text", "text")
        else:
            test, types = logic.equal_figures, ("number", "number")
        if first.type != types[0]:
            self.term(left, types[0])
        term = _applied("flag", test, [first, self.term(right, types[1])])
        self._vet_words(left, right)
        self._vet_words(right, left)
        negated = isinstance(op, ast.NotEq | ast.NotIn)
        return _applied("flag", logic.negate, [term]) if negated else term

    def _vet_words(self, subject: ast.expr, other: ast.expr) -> None:
        """Refuses a word that the name can never equal, or the check would never apply."""
        if not isinstance(subject, ast.Name):
            return
        name = self.names[subject.id]
        for word in filter(None, map(_literal, getattr(other, "elts", [other]))):
            if name.choices and folded(word) not in map(folded, name.choices):
                hint = did_you_mean(word, name.choices, f"Use {', '.join(name.choices)}.")
                raise InputError(f"{subject.id} is never {quoted(word)}.{hint}", code="bad_rule")
            if name.vet:
                name.vet(word)

    def _is_curve(self, word: str) -> bool:
        """Whether the word names a chart or a table, which goes before a function of that name."""
        try:
            return self._resolve(word).type == "curve"
        except InputError:
            return False

    def _supposing(self, arguments: list[ast.expr]) -> Term:
        match arguments:
            case [ast.Name(word) as first, second, third]:
                value = self.term(second, self.term(first).type).evaluate
                name, result = self.names[word], self.term(third)
                return Term(
                    result.type,
                    lambda scope: result.evaluate(scope.supposing(name, value(scope))),
                    result.depth + 1,
                )
        message = f"{SUPPOSING}() takes a name, a value for it, and an expression."
        raise InputError(message, code="bad_rule")

    def _call(self, word: str, arguments: list[ast.expr]) -> Term:
        if word == "given":
            if len(arguments) != 1 or not isinstance(arguments[0], ast.Name):
                raise InputError(
                    "given() takes one name, as in given(safety_factor).", code="bad_rule"
                )
            depth, name = self.term(arguments[0]).depth, self.names[arguments[0].id]
            # Read past the scope's record, since asking is not relying on it.
            read = name.read if name.formula is None else operator.itemgetter(name)
            return Term("flag", lambda scope: logic.is_given(read(scope)), depth + 1)
        if word == SUM_OVER_STEPS and not self._is_curve(word):
            if len(arguments) != 1:
                raise InputError(
                    f"{word}() takes one expression, as in {word}(1 / step_life).", code="bad_rule"
                )
            return _summed(self.term(arguments[0], "number"))
        if word == SUPPOSING and not self._is_curve(word):
            return self._supposing(arguments)
        is_function = word in FUNCTIONS and not (word in LATER_FUNCTIONS and self._is_curve(word))
        curve = None if is_function else self._name(word)
        if curve and curve.type != "curve":
            raise InputError(
                f"{word} is not a function, a chart or a table. Remove its brackets.",
                code="bad_rule",
            )
        function = Function(curve.curve, (curve.curve.takes,)) if curve else FUNCTIONS[word]
        extra = len(arguments) - len(function.takes)
        if extra < 0 or (extra and not function.takes_more):
            more = " or more" if function.takes_more else ""
            raise InputError(
                f"{word}() takes {len(function.takes)}{more} arguments.", code="bad_rule"
            )
        types = [*function.takes, *("number" for _ in range(extra))]
        terms = [self.term(node, wanted) for node, wanted in zip(arguments, types, strict=True)]
        return _looked_up(curve, terms[0]) if curve else _applied("number", function.call, terms)


def _literal(node: ast.expr) -> str:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _depth(terms: Sequence[Term]) -> int:
    return 1 + max(term.depth for term in terms)


def _applied(type: Type, function: Callable[..., Any], terms: Sequence[Term]) -> Term:
    operands = [term.evaluate for term in terms]
    first, last = operands[0], operands[-1]
    by_count: dict[int, Evaluate] = {
        1: lambda scope: function(first(scope)),
        2: lambda scope: function(first(scope), last(scope)),
    }
    evaluate = by_count.get(len(terms), lambda scope: function(*[o(scope) for o in operands]))
    return Term(type, evaluate, _depth(terms))


def _joined(is_and: bool, terms: Sequence[Term]) -> Term:
    operands = [term.evaluate for term in terms]
    join, decided = (logic.both, False) if is_and else (logic.either, True)

    def evaluate(scope: Scope) -> Any:
        result = is_and
        for operand in operands:
            result = join(result, operand(scope))
            if result is decided:
                break
        return result

    return terms[0] if len(terms) == 1 else Term("flag", evaluate, _depth(terms))


def _chosen(test: Term, one: Term, other: Term) -> Term:
    ask, then, otherwise = test.evaluate, one.evaluate, other.evaluate
    choose = logic.choose_text if one.type == "text" else logic.choose

    def evaluate(scope: Scope) -> Any:
        condition = ask(scope)
        if condition is True:
            return then(scope)
        if condition is False:
            return otherwise(scope)
        return choose(condition, then(scope), otherwise(scope))

    return Term(one.type, evaluate, _depth([test, one, other]))


def _summed(term: Term) -> Term:
    def evaluate(scope: Scope) -> Any:
        return sum(share * term.evaluate(own) for share, own in scope.for_each_step())

    return Term("number", evaluate, term.depth + 1)


def _looked_up(curve: Name, argument: Term) -> Term:
    def evaluate(scope: Scope) -> Any:
        at = argument.evaluate(scope)
        result = scope[curve](at)
        if type(result) is Span and isinstance(at, float | str):
            scope.off_curve.add(curve)
        return result

    return Term("number", evaluate, argument.depth + 1)
