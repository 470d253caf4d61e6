"""The built-in names of the first release.

A user's file that clashes with one of these never worked, so that is an error. Any other built-in
name may be newer than the user's own, and gives way to it. A method that extends one from 0.2.0
may also replace the `second_definitions`, which that release added. A part that is newer
than the `third_catalogues` of 0.3.0 also gives way to a user's pattern or loosely written code.
"""

import json
from functools import cache
from typing import Literal

from recommender.model.bundled import bundled

Sort = Literal[
    "kinds",
    "makers",
    "methods",
    "fields",
    "columns",
    "definitions",
    "checks",
    "second_definitions",
    "third_catalogues",
]


@cache
def reserved_names(sort: Sort) -> frozenset[str]:
    return frozenset(json.loads((bundled("rules") / "reserved-names.json").read_bytes())[sort])
