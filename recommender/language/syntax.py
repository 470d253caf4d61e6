"""Parsing an expression against an allow-list. Nothing is ever handed to `eval`."""

import ast
import math
import re
from functools import lru_cache
from typing import Any

from recommender.model.limits import EXPRESSION_CHARACTERS, EXPRESSION_DEPTH
from recommender.model.messages.errors import InputError, quoted

_ALLOWED = (
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow),
    *(ast.UnaryOp, ast.USub, ast.Not, ast.BoolOp, ast.And, ast.Or, ast.IfExp),
    *(ast.Compare, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq, ast.In, ast.NotIn),
    *(ast.Call, ast.Name, ast.Load, ast.Constant, ast.Tuple, ast.List),
)
_WAY_OUT = "Use numbers, names, + - * / **, comparisons, and, or, not, and `a if b else c`."
# Python's own parser would warn of these on standard error, or drop the rest as a comment.
_UNWANTED = re.compile(
    r"[\\\0]|\b(?:0[box][\da-f_]+|[\d_]+\.?(?:e\d+)?j?)(?:and|else|for|i[fns]|not|or)", re.I
)
_QUOTED = re.compile(r"""'[^']*'|"[^"]*\"""")


@lru_cache(maxsize=2048)
def parse(text: str) -> ast.expr:
    if len(text) > EXPRESSION_CHARACTERS:
        raise InputError(
            f"is over the limit of {EXPRESSION_CHARACTERS:,} characters. Split it into values.",
            code="too_large",
        )
    line = " ".join(text.split())
    try:
        if "\\" in line or _UNWANTED.search(bare := _QUOTED.sub("", line)) or "#" in bare:
            raise SyntaxError
        tree = ast.parse(line, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(
            f"{quoted(text)} is not an expression. {_WAY_OUT}", code="bad_rule"
        ) from None
    _vet([tree], text)
    return tree


def _vet(nodes: list[Any], text: str, depth: int = 1) -> None:
    """Refuses what a rule can't use, a level of the tree at a time."""
    if depth > EXPRESSION_DEPTH:
        raise InputError(
            f"is nested more than {EXPRESSION_DEPTH} deep. Simplify it.", code="too_large"
        )
    below: list[Any] = []
    for node in nodes:
        if type(node) is ast.Name:  # half of all nodes, and always sound
            continue
        if not isinstance(node, _ALLOWED) or not _is_sound(node):
            line = " ".join(text.split())
            what = "^ (write ** for a power)" if isinstance(node, ast.BitXor) else _name(node, line)
            raise InputError(
                f"{quoted(text)} has {what}, which a rule can't use. {_WAY_OUT}", code="bad_rule"
            )
        if node._fields:
            below += ast.iter_child_nodes(node)
    if below:
        _vet(below, text, depth + 1)


def _name(node: ast.AST, line: str) -> str:
    return quoted(ast.get_source_segment(line, node) or type(node).__name__.lower())


def _is_sound(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return isinstance(node.func, ast.Name)
    if isinstance(node, ast.Constant):
        value = node.value
        return isinstance(value, str) or (
            isinstance(value, int | float) and abs(value) < 1e300 and math.isfinite(value)
        )
    return True
