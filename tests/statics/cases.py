"""The reference cases, which a separate implementation solved."""

import copy
import json

from tests.support import DATA

CASES = {c["name"]: c for c in json.loads((DATA / "forces.json").read_text("utf-8"))["cases"]}
SOLVED = [name for name, case in CASES.items() if "refused" not in case["expect"]]


def given(name, **changes):
    return copy.deepcopy(CASES[name]["input"]) | changes
