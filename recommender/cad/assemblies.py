"""Where each solid of a part, a kit or a link stands."""

from collections.abc import Callable, Mapping, Sequence

from recommender.cad import solids
from recommender.cad.ball_joints import ball_joint
from recommender.cad.forks import clevis
from recommender.cad.shapes import Placed, Solid, SolidModel, sleeve, turned
from recommender.cad.sizes import Sizes, sizes_of_nut, sizes_of_part
from recommender.model.kinds import ACCESSORY, BALL, FORK, STUD
from recommender.model.messages.errors import InputError
from recommender.model.results.kits import Kit, Line
from recommender.model.results.links import Link
from recommender.model.results.lookups import PartSheet
from recommender.model.results.part_sizes import Pin, tabled_sizes

SheetOf = Callable[[Line], PartSheet]
_NUT, _PIN = "lock-nut", "clevis-pin"  # the accessories that are modelled


def of_part(
    sheet: PartSheet,
    tilt: float = 0.0,
    kit: Kit | None = None,
    accessories: Mapping[str, PartSheet] = {},
    body_starts: float | None = None,
) -> SolidModel:
    """`accessories` are by their kinds. A male end's nut stands against a link's body, or else near
    the top of its thread."""
    if BALL in sheet.traits:
        sizes, pieces = _with_a_ball(sheet, tilt, kit)
    elif STUD in sheet.traits:
        sizes, pieces = ball_joint(sheet, tilt)
    elif FORK in sheet.traits:
        sizes, pieces = clevis(sheet, accessories.get(_PIN))
    else:
        what = "an accessory" if ACCESSORY in sheet.traits else f"a {sheet.kind}"
        message = f"{sheet.part} is {what}, which has no model of its own. Name another part."
        raise InputError(message, field="part", code="unknown_part")
    remarks = []
    if _NUT in accessories:
        own = sizes_of_nut(accessories[_NUT])
        pieces.append(Placed(solids.nut(own), _nut_place(sizes, own["thickness"], body_starts)))
        remarks += own.remarks()
    if "stud" in sheet.properties and sheet.properties["stud"].value:
        remarks.append(f"{sizes.name}: its stud is not modelled.")
    if tilt and not any(piece.tilt for piece in pieces):
        remarks.append(f"{sizes.name}: its tilt is not modelled.")
    return SolidModel(sizes.name, tuple(pieces), (*sizes.remarks(), *remarks))


def _with_a_ball(sheet: PartSheet, tilt: float, kit: Kit | None) -> tuple[Sizes, list[Placed]]:
    """A rod end or a bearing, with any spacers."""
    sizes = sizes_of_part(sheet)
    pin = Pin.of(kit, tabled_sizes(sheet)) if kit else None
    pin = pin if pin and pin.spacer_height > 0 else None
    opening = solids.mouth(sizes, tilt, pin.spacer_diameter if pin else 0)
    outer = solids.housing if sizes.is_rod_end else solids.outer_ring
    pieces = [Placed(outer(sizes, opening)), Placed(solids.ball(sizes), tilt=tilt)]
    if pin:
        pieces += [Placed(solids.spacer(sizes, pin), tilt=tilt + side) for side in (0, 180)]
        if not sizes.get("ring_face_diameter") and kit and "neck_diameter" not in kit.values:
            sizes.assume("spacer_diameter", pin.spacer_diameter)
    return sizes, pieces


def _nut_place(sizes: Sizes, thickness: float, body_starts: float | None) -> float:
    end = sizes["centre_height"]
    if sizes.is_female:
        return end
    if body_starts is not None:
        return body_starts - thickness
    top = end - sizes["thread_length"] + 2 * sizes["thread_pitch"]
    return max(top, sizes.get("head_diameter") / 2 + sizes["thread_pitch"])


def of_kit(
    kit: Kit,
    lines: Sequence[Line],
    sheet_of: SheetOf,
    tilt: float,
    body_starts: float | None = None,
) -> SolidModel:
    main, *accessories = lines
    sheets = {line.role: sheet_of(line) for line in accessories if line.role in (_NUT, _PIN)}
    built = of_part(sheet_of(main), tilt, kit, sheets, body_starts)
    left_out = [f"{line.part} is not modelled." for line in accessories if line.role not in sheets]
    return built._replace(remarks=(*built.remarks, *left_out))


def of_link(link: Link, sheet_of: SheetOf, tilts: Sequence[float]) -> SolidModel:
    """The first ball is at the origin, and the second at the link's length along x."""
    body = link.body
    if body.length is None or body.outer_diameter is None:
        message = f"{link.part} lacks the sizes that give its link's body a length."
        raise InputError(f"{message} Add its thread_length.", field="part", code="missing")
    first, second = (
        of_kit(end, end.lines, sheet_of, tilt, start)
        for end, tilt, start in zip(link.ends, (tilts[0], tilts[-1]), link.starts, strict=True)
    )
    far = [one._replace(x=link.length - one.x, facing=-1) for one in second.pieces]
    sizes = Sizes(sheet_of(link.ends[0].lines[0]))
    pieces = (*first.pieces, *_body(link, sizes, body.outer_diameter), *far)
    name = f"{first.name} link, {link.length:g} mm"
    return SolidModel(name, pieces, tuple(dict.fromkeys((*first.remarks, *second.remarks))))


def _body(link: Link, end: Sizes, outer: float) -> list[Placed]:
    start, stop = link.starts[0], link.length - link.starts[1]
    body, thread = link.body, end["thread_diameter"] / 2
    threads = f"{link.thread} {' and '.join(dict.fromkeys(link.hands))}-hand"
    if body.wall is None:
        return [Placed(Solid(f"body, {body.stock}, {threads}", sleeve(start, stop, 0, outer)))]
    bore = outer - 2 * body.wall
    if not body.inserts:
        # It is tapped for as far as an end can be screwed in.
        nearest = link.values.get("nearest_body_end")
        depth = end["centre_height"] - (nearest.value if nearest else start)
        if link.ends_differ or body.drilling_depth:
            depth = body.tapping_depth or depth
        depth = min(depth, (stop - start) / 2)
        outside = [(stop, thread), (stop, outer / 2), (start, outer / 2), (start, thread)]
        near, far = start + depth, stop - depth
        inside = [(near, thread), (near, bore / 2), (far, bore / 2), (far, thread)]
        shape = turned("x", *outside, *(inside if far - near > 1e-6 else []))
        return [Placed(Solid(f"body, {body.stock}, {threads}", shape))]
    head = body.inserts[0].head_length
    pieces = [Placed(Solid(f"body, {body.stock}", sleeve(start + head, stop - head, bore, outer)))]
    for insert, x, facing in ((body.inserts[0], start, 1), (body.inserts[-1], stop, -1)):
        rim, plug, length = insert.head_diameter / 2, insert.plug_diameter / 2, insert.length
        outline = [
            (0, thread),
            (0, rim),
            (head, rim),
            (head, plug),
            (length, plug),
            (length, thread),
        ]
        pieces.append(Placed(Solid(insert.part, turned("x", *outline)), x, facing))
    return pieces
