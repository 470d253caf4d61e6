"""Which assembly a duty asks for."""

from collections.abc import Mapping

from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.joint import JointAssembly
from recommender.engine.screening import Engine
from recommender.model.inputs.frames import as_fields


def assembly_for(engine: Engine, duty: object) -> AnyAssembly:
    """A link, if the duty or its fields have a length."""
    if length_in(duty) is None:
        return JointAssembly(engine)
    from recommender.assemblies.link.assembly import LinkAssembly  # so a joint starts sooner

    return LinkAssembly(engine)


def length_in(duty: object) -> object:
    duty = as_fields(duty)
    return duty.get("length") if isinstance(duty, Mapping) else getattr(duty, "length", None)
