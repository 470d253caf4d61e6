"""Habits that make code shorter than it is clear, and that ruff has no rule for."""

import ast
from collections import Counter

from tests.support import ROOT

NODES = [
    (f"{path.relative_to(ROOT)}:{getattr(node, 'lineno', '')}", node)
    for path in sorted((ROOT / "recommender").rglob("*.py"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
]


def is_unclear(node):
    match node:
        case ast.BinOp(ast.JoinedStr() | ast.Constant(str()), ast.Mult(), _):
            return True  # text times a boolean
        case ast.BinOp(ast.List(), ast.Mult(), ast.Compare() | ast.Call(ast.Name("bool"))):
            return True
        case ast.For(iter=ast.IfExp(orelse=ast.Tuple([])) | ast.IfExp(body=ast.Tuple([]))):
            return True  # a loop that hides its condition
        case ast.If(ast.Subscript(slice=ast.Slice())) | ast.IfExp(ast.Subscript(slice=ast.Slice())):
            return True  # a slice as a test of length
        case ast.Expr(ast.Subscript()):
            return True  # a look-up for its effect
    return False


def test_no_unclear_habit():
    assert [place for place, node in NODES if is_unclear(node)] == []


def test_a_class_name_has_one_meaning():
    names = Counter(node.name for _, node in NODES if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and name != "_Fields"] == []
