"""Writes examples/prices.csv. Every price in it is made up.

    python tools/make_example_prices.py

A price rises with the part's mass and with each option, and varies a little by order code.
"""

import csv
import math
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from recommender import Recommender
from recommender.catalog.codes.order_codes import loose_key
from recommender.catalog.stock.stock import Stock
from recommender.model.quantities.threads import parse_thread

PRICES = Path(__file__).resolve().parent.parent / "examples" / "prices.csv"
SURCHARGES = {
    "housing": {"X": 1.45, "R": 2.3},
    "hand": {"left": 1.12},
    "maintenance_free": {True: 1.3},
    "dearer_steel": {True: 1.6},
    "model": dict.fromkeys(("GAXS", "GAXSW", "GIXS", "GIXSW"), 1.3),
    "seal": {"2RS": 1.7},
    "bolt": {"W": 1.3},
    "finish": {"IH": 1.15, "IR": 1.5, "H": 1.35},
    "clearance": {"reduced": 1.2, "increased": 1.1},
}
OF_KINDS = {"rod-end": 1, "bearing": 0.75, "angle-joint": 0.6, "inline-joint": 0.7, "clevis": 0.3}
# Each maker's supplier, its level of prices, and whether that supplier gives breaks.
SUPPLIERS = {
    "Hirschmann": ("Made-up A", 1, True),
    "THK": ("Made-up B", 0.85, True),
    "FLURO": ("Made-up C", 1.2, False),
    "RBC": ("Made-up C", 1.3, False),
    "Schaeffler": ("Made-up B", 1.4, False),
    "SKF": ("Made-up B", 1.4, False),
    "LSK": ("Made-up A", 0.9, False),
}
PER_KILOGRAM = {"E235": 6, "4130": 24, "6061-T6": 20, "S235": 3, "1.4404": 22}
BREAKS = ((1, 1.0), (25, 0.88), (100, 0.76))


def rows(recommender: Recommender) -> Iterator[tuple[str, float, str, int, int]]:
    stocked = {(part.maker, part.part) for part in recommender.parts().parts}
    parts = recommender.parts(all_options=True).parts
    makers_of = Counter(loose_key(part.part) for part in parts)
    for part in parts:
        sheet = recommender.show(f"{part.maker} {part.part}")
        figures = {name: found.value for name, found in sheet.properties.items()}
        # A stud is priced only on its own, which keeps the file small.
        if part.mass is None or (figures.get("stud") and "confirm this code" in str(sheet.notes)):
            continue
        wobble = 0.95 + zlib.crc32(part.part.encode()) % 100 / 1000
        figures["dearer_steel"] = "housing" not in figures and figures.get("stainless")
        if part.kind == "lock-nut":
            price = (0.05 + 0.012 * part.mass) * (3 if figures.get("stainless") else 1)
            price *= 2.5 if part.hand == "left" else 1
            yield part.part, price * 1.8, "Made-up A", 1, 1
            yield part.part, price, "Made-up B", 1, 25
        elif part.kind == "clevis-pin":
            yield part.part, 0.3 + 0.012 * part.mass, SUPPLIERS[part.maker][0], 1, 1
        elif part.kind not in OF_KINDS:
            yield part.part, 1.2 + 0.35 * part.mass**0.8, "Made-up A", 1, 1
        else:
            price = (5 + 0.3 * part.mass**0.75) * wobble * OF_KINDS[part.kind]
            for name, factors in SURCHARGES.items():
                price *= factors.get(figures.get(name), 1)
            supplier, level, has_breaks = SUPPLIERS[part.maker]
            code = f"{part.maker} {part.part}" if makers_of[loose_key(part.part)] > 1 else part.part
            for quantity, share in (
                BREAKS if has_breaks and (part.maker, part.part) in stocked else BREAKS[:1]
            ):
                yield code, price * level * share, supplier, quantity, 1


def stock_rows(recommender: Recommender) -> Iterator[tuple[str, float, str, int, int]]:
    """Tube and threaded rod by the metre, and inserts by the piece."""
    for tube in Stock().tubes.values():
        area = math.pi * (tube["outer_diameter"] - tube["wall"]) * tube["wall"]
        price = 2.5 + area * tube["density"] / 1000 * PER_KILOGRAM[tube["material"]]
        yield tube["part"], price, "Made-up A", 1, 1
    for thread in sorted({part.thread for part in recommender.parts().parts if part.thread}):
        size = parse_thread(thread).diameter
        yield f"threaded rod {thread}", 1 + 0.03 * size**2, "Made-up A", 1, 1
        yield f"insert {thread} RH", 2 + 0.015 * size**2, "Made-up A", 1, 1
        yield f"insert {thread} LH", 2.6 + 0.02 * size**2, "Made-up A", 1, 1


if __name__ == "__main__":
    with PRICES.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["part", "price", "currency", "supplier", "min_quantity", "pack_size"])
        built_in = Recommender()
        for part, price, *rest in (*rows(built_in), *stock_rows(built_in)):
            writer.writerow((part, f"{price:.2f}", "EUR", *rest))
