"""The solids of a clevis: its fork, and its pin. A clip or a split pin is left out."""

from recommender.cad.shapes import HAIR, Placed, Prism, Solid, Turned, sleeve, turned
from recommender.cad.sizes import Sizes
from recommender.model.results.lookups import PartSheet


def clevis(sheet: PartSheet, pin: PartSheet | None) -> tuple[Sizes, list[Placed]]:
    """The origin is the middle of the pin, which runs along z."""
    sizes = _sizes_of(sheet)
    return sizes, [Placed(_fork(sizes)), Placed(_pin(sizes, pin))]


def _sizes_of(sheet: PartSheet) -> Sizes:
    sizes = Sizes(sheet)
    sizes.require(["bore", "centre_height", "thread", "gender", "slot_width", "fork_width"])
    sizes.assume("fork_height", sizes["fork_width"])
    sizes.assume("length", sizes["centre_height"] + 1.2 * sizes["bore"])
    sizes.assume("slot_depth", sizes["centre_height"] / 2)
    sizes.assume("thread_length", 0.75 * (sizes["centre_height"] - sizes["slot_depth"]))
    for smaller, larger in (
        ("slot_width", "fork_width"),
        ("bore", "fork_height"),
        ("slot_depth", "centre_height"),
        ("centre_height", "length"),
    ):
        sizes.require_order(smaller, larger)
    if sizes.is_female:
        sizes.assume("shank_diameter", 1.7 * sizes["thread_diameter"])
        sizes.require_order("thread_diameter", "shank_diameter")
    return sizes


def _fork(sizes: Sizes) -> Solid:
    """A square bar, turned round along its thread, then slotted and drilled."""
    end, floor = sizes["centre_height"], sizes["slot_depth"]
    tip, far = end - sizes["length"], sizes["length"]
    high, wide, slot = (sizes[name] / 2 for name in ("fork_height", "fork_width", "slot_width"))
    bar = Prism("x", ((-high, -wide), (high, -wide), (high, wide), (-high, wide)), tip, end)
    thread = sizes["thread_diameter"] / 2
    shank = sizes["shank_diameter"] if sizes.is_female else 2 * thread
    round_from = max(end - sizes["thread_length"], floor + (end - floor) / 10)
    cuts: list[Turned | Prism] = [
        sleeve(round_from, end + 1, min(shank, 2 * min(high, wide) - 2 * HAIR), 2 * far),
        Prism("y", ((-slot, tip - 1), (slot, tip - 1), (slot, floor), (-slot, floor)), -far, far),
        turned("z", (-far, 0), (-far, sizes["bore"] / 2), (far, sizes["bore"] / 2), (far, 0)),
    ]
    if sizes.is_female:  # the tap drill runs on into the slot
        drill, deep = 0.8 * min(thread, slot), round_from - HAIR
        hole = [(floor - 1, drill), (deep, drill), (deep, thread), (end + 1, thread)]
        cuts.append(turned("x", (floor - 1, 0), *hole, (end + 1, 0)))
    return Solid(f"{sizes.name} fork, {sizes.thread}", bar, tuple(cuts))


def _pin(fork: Sizes, sheet: PartSheet | None) -> Solid:
    """Its head lies against one cheek."""
    own, bore, width = Sizes(sheet) if sheet else None, fork["bore"], fork["fork_width"]
    for name, likely in (
        ("length", width + 0.6 * bore),
        ("head_diameter", 1.4 * bore),
        ("head_height", 0.2 * bore),
    ):
        if own and own.get(name):
            fork.take(f"pin_{name}", own[name])
        fork.assume(f"pin_{name}", likely)
    under, head = width / 2, fork["pin_head_diameter"] / 2
    tip, top = under - fork["pin_length"], under + fork["pin_head_height"]
    outline = [(tip, 0), (tip, bore / 2), (under, bore / 2), (under, head), (top, head), (top, 0)]
    return Solid(f"{own.name if own else fork.name} pin", turned("z", *outline))
