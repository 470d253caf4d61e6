"""Finds the lightest or cheapest rod end that passes its maker's own checks, and explains why.

The names in `__all__` are the public interface. The sub-packages are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from recommender.model.version import VERSION

if TYPE_CHECKING:
    from recommender.api import Recommender
    from recommender.files.loaders import load_duty, load_machine
    from recommender.model.inputs.duty import Duty, PartialDuty
    from recommender.model.inputs.link_duty import LinkDuty
    from recommender.model.inputs.machine import Joint, Machine
    from recommender.model.messages.errors import InputError
    from recommender.model.results.bill import BillOfMaterials
    from recommender.model.results.explanation import Explanation, Options
    from recommender.model.results.forces import Forces
    from recommender.model.results.kits import Check, Diagnosis, Kit, RankedKit, Selection
    from recommender.model.results.links import Link, LinkSelection
    from recommender.model.results.what_if import SweepPoint
    from recommender.web import create_app

__version__ = VERSION
__all__ = [
    "BillOfMaterials",
    "Check",
    "Diagnosis",
    "Duty",
    "Explanation",
    "Forces",
    "InputError",
    "Joint",
    "Kit",
    "Link",
    "LinkDuty",
    "LinkSelection",
    "Machine",
    "Options",
    "PartialDuty",
    "RankedKit",
    "Recommender",
    "Selection",
    "SweepPoint",
    "create_app",
    "load_duty",
    "load_machine",
]
_HOMES = {
    "api": "Recommender",
    "files.loaders": "load_duty load_machine",
    "model.results.bill": "BillOfMaterials",
    "model.inputs.duty": "Duty PartialDuty",
    "model.messages.errors": "InputError",
    "model.results.explanation": "Explanation Options",
    "model.results.forces": "Forces",
    "model.inputs.link_duty": "LinkDuty",
    "model.results.links": "Link LinkSelection",
    "model.inputs.machine": "Joint Machine",
    "model.results.kits": "Check Diagnosis Kit RankedKit Selection",
    "model.results.what_if": "SweepPoint",
    "web": "create_app",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `rodend --help` loads neither pydantic nor numpy.
    for module, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"recommender.{module}"), name)
    raise AttributeError(f"module 'recommender' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
