"""Building one solid with arris. No other file knows that library."""

import math
from importlib.util import find_spec
from typing import Any

from recommender.cad.shapes import Arc, Prism, Solid, Turned
from recommender.files.stopping import stop_if_abandoned
from recommender.model.messages.errors import InputError, quoted

_X, _Y, _Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)


def is_installed() -> bool:
    return find_spec("arris") is not None


def step_text(solid: Solid) -> str:
    """A whole STEP file with this solid alone."""
    if not is_installed():
        message = 'A CAD model needs the cad extra: pip install "rodend-recommender[cad]".'
        raise InputError(message, code="missing")
    import arris

    stop_if_abandoned()
    model = arris.Model()
    try:
        made = _built(model, solid.blank)
        for cut in solid.cuts:
            made = model.cut(made, _built(model, cut))[0]
        return str(model.write_step([made]))
    except arris.ArrisError:
        message = f"The sizes of {quoted(solid.name)} make no solid. Check its table."
        raise InputError(message, field="part", code="contradiction") from None


def _built(model: Any, shape: Turned | Prism) -> Any:
    import arris

    if isinstance(shape, Prism):
        axis, across = (_X, _Y) if shape.axis == "x" else (_Y, _Z)
        origin = [shape.start * part for part in axis]
        loop = arris.Loop.polygon(shape.corners)
        profile = arris.Profile(loop, origin=origin, normal=axis, x_axis=across)
        return model.extrude(profile, axis, shape.end - shape.start)[0]
    segments = [
        arris.Segment.arc(corner.to, corner.through)
        if isinstance(corner, Arc)
        else arris.Segment.line(corner)
        for corner in shape.corners
    ]
    last = shape.corners[-1]
    if not (isinstance(last, Arc) and last.to == shape.start):
        segments.append(arris.Segment.line(shape.start))
    axis, normal = (_X, _Z) if shape.axis == "x" else (_Z, _Y)
    profile = arris.Profile(arris.Loop.path(shape.start, segments), normal=normal, x_axis=axis)
    return model.revolve(profile, (0, 0, 0), axis, 2 * math.pi)[0]
