"""The solids of a rod end, a bearing, a nut and a spacer. A thread is its nominal cylinder."""

import math

from recommender.cad.shapes import (
    HAIR,
    Arc,
    Point,
    Prism,
    Solid,
    Turned,
    about_a_sphere,
    sleeve,
    turned,
)
from recommender.cad.sizes import Sizes
from recommender.model.results.part_sizes import Pin

_LEAST_FLARE, _MOST_FLARE, _LEAST_SEAT = 15, 60, 5  # degrees


def face_diameter(sizes: Sizes) -> float:
    """Of the ring's end. It is on the ball, unless the ring runs on beyond that."""
    on_the_ball = math.sqrt(max(sizes["ball_diameter"] ** 2 - sizes["ring_width"] ** 2, 0))
    tabled = min(sizes.get("ring_face_diameter"), 0.98 * sizes["ball_diameter"])
    if tabled > 1.015 * on_the_ball or on_the_ball < 1.02 * sizes["bore"]:
        return max(tabled, 1.02 * sizes["bore"])
    return on_the_ball


def _is_extended(sizes: Sizes) -> bool:
    return math.hypot(face_diameter(sizes), sizes["ring_width"]) > sizes["ball_diameter"] + 1e-6


def whole_width(sizes: Sizes) -> float:
    return max(sizes["ring_width"], sizes.get("overall_width"))


def ball(sizes: Sizes) -> Solid:
    radius, face, bore = sizes["ball_diameter"] / 2, face_diameter(sizes) / 2, sizes["bore"] / 2
    end, whole = sizes["ring_width"] / 2, whole_width(sizes) / 2
    half = [(math.sqrt(radius**2 - face**2), face)] if _is_extended(sizes) else []
    half.append((end, face))
    if whole > end:  # a seal brings a bush
        bush = (bore + face) / 2
        half += [(end, bush), (whole, bush)]
    return Solid(f"{sizes.name} ball", about_a_sphere(radius, [*half, (whole, bore)]))


def mouth(sizes: Sizes, tilt: float, spacer: float) -> list[Point]:
    """From the edge of the ball's seat to 1 mm past the housing's face.

    It is opened out where the tabled tilt, or this tilt with this spacer's diameter, needs that.
    """
    diameter, face = sizes["ball_diameter"], sizes["housing_width"] / 2
    neck = face_diameter(sizes) if _is_extended(sizes) else sizes["bore"]
    tabled = max(sizes.get("tilt"), sizes.get("tilt_clevis"))
    if whole_width(sizes) > sizes["ring_width"]:
        spacer = max(spacer, (sizes["bore"] + face_diameter(sizes)) / 2)
    sweeps = [(neck, max(tabled, tilt)), (spacer, tilt)]
    free = min(math.degrees(math.acos(min(d / diameter, 1))) - turn for d, turn in sweeps) - 0.1
    edge = diameter / 2 * math.sin(math.radians(max(free, _LEAST_SEAT)))
    if edge < face:
        sizes.assume("race_width", 2 * edge)
        flare = math.tan(math.radians(min(max(tabled, tilt, _LEAST_FLARE) + 0.1, _MOST_FLARE)))
    else:
        edge, flare = face, 0.0
    out = math.sqrt(diameter**2 / 4 - edge**2)
    return [(edge, out), (face + 1, out + (face + 1 - edge) * flare)]


def outer_ring(sizes: Sizes, opening: list[Point]) -> Solid:
    (edge, out), (past, wide) = opening
    face, rim = sizes["housing_width"] / 2, sizes["head_diameter"] / 2
    half = [(edge, out)]
    if edge < face:
        half.append((face, min(out + (wide - out) * (face - edge) / (past - edge), rim - HAIR)))
    shape = about_a_sphere(sizes["ball_diameter"] / 2, [*half, (face, rim)])
    return Solid(f"{sizes.name} housing", shape)


def housing(sizes: Sizes, opening: list[Point]) -> Solid:
    """A sphere on a shank, with its two faces and the ball's seat cut away."""
    head, face = sizes["head_diameter"] / 2, sizes["housing_width"] / 2
    shank = sizes["shank_diameter" if sizes.is_female else "thread_diameter"] / 2
    shank = min(shank, 0.98 * head)
    if abs(shank - face) < HAIR:
        shank = face - HAIR
    neck = Arc((math.sqrt(head**2 - shank**2), shank), (0, head))
    end = sizes["centre_height"]
    rest, flats = female_end(sizes, shank) if sizes.is_female else ([(end, shank), (end, 0)], ())
    ramp, far = max(shank - face, 0) + HAIR, head + 1  # the faces run out into the shank at 45°
    cheeks = _either_side(
        [(face, -far), (face, head), (face + ramp, head + ramp), (far, head + ramp), (far, -far)],
        far,
    )
    radius, (edge, _) = sizes["ball_diameter"] / 2, opening[0]
    if edge >= face:  # the sphere then runs on, so that no edge of the cut lies in a face
        past = min(face + 1, (face + radius) / 2)
        opening = [(past, math.sqrt(radius**2 - past**2))]
    seat = about_a_sphere(radius, [*opening, (opening[-1][0], 0)])
    blank = Turned("x", (-head, 0), (neck, *rest))
    return Solid(f"{sizes.name} housing, {sizes.thread}", blank, (*flats, *cheeks, seat))


def female_end(sizes: Sizes, shank: float) -> tuple[list[Point], tuple[Prism, ...]]:
    """Its outline with the collar and the hole, and what cuts its spanner flats."""
    end, hole = sizes["centre_height"], sizes["thread_diameter"] / 2
    start, collar = end - sizes.get("collar_length"), sizes.get("collar_diameter") / 2
    has_collar = collar > shank + 2 * HAIR
    outline = [(start, shank), (start, collar), (end, collar)] if has_collar else [(end, shank)]
    bottom = end - sizes["thread_length"]
    outline += [(end, hole), (bottom, hole), (bottom, 0)]
    outer, flat = max(collar, shank), sizes.get("across_flats") / 2
    if start == end or not hole < flat < outer - 2 * HAIR:
        return outline, ()
    if has_collar:
        start, flat = start - 0.5, max(flat, shank + HAIR)
    far = outer + 1
    return outline, _either_side(
        [(flat, start), (flat, end + 1), (far, end + 1), (far, start)], far
    )


def _either_side(corners: list[Point], reach: float) -> tuple[Prism, ...]:
    sides = (tuple((sign * z, x) for z, x in corners) for sign in (1, -1))
    return tuple(Prism("y", side, -reach, reach) for side in sides)


def nut(sizes: Sizes) -> Solid:
    corner, thickness = sizes["across_flats"] / math.sqrt(3), sizes["thickness"]
    angles = (math.radians(60 * number) for number in range(6))
    blank = Prism(
        "x", tuple((corner * math.cos(a), corner * math.sin(a)) for a in angles), 0, thickness
    )
    hole = sleeve(-1, thickness + 1, 0, sizes["thread_diameter"])
    name = sizes.name if "nut" in sizes.name.casefold().split() else f"{sizes.name} nut"
    return Solid(f"{name}, {sizes.thread}", blank, (hole,))


def spacer(sizes: Sizes, pin: Pin) -> Solid:
    """On a pin that is much thinner than the bore, it lines half of the bore too."""
    ring, bore, neck = whole_width(sizes) / 2, sizes["bore"] / 2, pin.spacer_diameter / 2
    is_lining = pin.diameter < 0.9 * sizes["bore"]
    hole, top = pin.diameter / 2 if is_lining else bore, ring + pin.spacer_height
    foot = [(0, hole), (0, bore), (ring, bore)] if is_lining else [(ring, hole)]
    shape = turned("z", *foot, (ring, neck), (top, neck), (top, hole))
    return Solid(f"{sizes.name} spacer", shape)
