"""What users' programs rely on. A line of the record may be added, and never removed or changed."""

import inspect
import re
from typing import get_args

from pydantic import BaseModel

import recommender
from recommender.model.inputs import machine
from recommender.model.results import bill, explanation, forces, kits, lookups, what_if
from tests.support import DATA

MODULES = (kits, explanation, bill, forces, lookups, machine, what_if)


def functions():
    methods = inspect.getmembers(recommender.Recommender, inspect.isfunction)
    found = {f"Recommender.{n}": f for n, f in methods if n == "__init__" or not n.startswith("_")}
    found |= {n: f for n in recommender.__all__ if inspect.isfunction(f := getattr(recommender, n))}
    for name, function in found.items():
        for position, p in enumerate(inspect.signature(function).parameters.values()):
            default = "" if p.default is p.empty else f"={p.default!r}"
            yield f"{name} {'keyword' if p.kind is p.KEYWORD_ONLY else position} {p.name}{default}"


def fields():
    for module in MODULES:
        for name, model in inspect.getmembers(module, inspect.isclass):
            if issubclass(model, BaseModel):
                yield from (f"{name}.{field}" for field in model.model_fields)
    for name, words in (
        ("verdict", kits.Verdict),
        ("bound", kits.Bound),
        ("status", bill.Status),
    ):
        yield from (f"{name} {word}" for word in get_args(words))


def commands(rodend):
    for command in re.findall(r"^  ([a-z]+)  ", rodend("--help")[1], re.MULTILINE):
        usage = rodend(command, "--help")[1]
        heads = re.findall(r"^  (-\S.*?)(?:  |$)", usage, re.MULTILINE)
        yield from (
            f"rodend {command} {flag}" for head in heads for flag in re.findall(r"--[\w-]+", head)
        )


def routes(built_in):
    schema = recommender.create_app(built_in).openapi()
    for path, verbs in schema["paths"].items():
        yield from (f"{verb.upper()} {path}" for verb in verbs)
    for name, body in schema["components"]["schemas"].items():
        if name.endswith("Body") or name in ("Fault", "Reading", "Setup", "Upload"):
            yield from (f"{name}.{field}" for field in body["properties"])


def test_the_interface_matches_its_record(built_in, rodend):
    found = {*recommender.__all__, *functions(), *fields(), *commands(rodend), *routes(built_in)}
    found |= {
        f"rule {rule.id}"
        for rule in built_in.rules()
        if rule.kind in ("check", "constant", "curve")
    }
    recorded = set((DATA / "interface.lst").read_text().splitlines())
    assert sorted(recorded - found) == [], "this breaks users' programs"
    assert sorted(found - recorded) == [], "add these to tests/data/interface.lst"
