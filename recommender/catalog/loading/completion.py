"""What follows from a table without being in it."""

import numpy as np

from recommender.catalog.arrays import (
    assign,
    coded,
    fill_missing,
    is_missing,
    matching,
    names_in,
    repeated,
    stacked,
)
from recommender.catalog.columns import (
    ACCESSORY_KINDS,
    BORE_SYSTEM,
    DEFAULTS,
    LENGTH_IS_DERIVED,
    THREAD_SYSTEM,
    Columns,
    stored_as,
)
from recommender.files.tables.cells import Values
from recommender.model.kinds import ANGLE, BALL, BUILT_IN_KINDS, SHANK
from recommender.model.messages.figures import INCH


def with_left_hand_twins(parts: Columns) -> Columns:
    if (codes := parts.pop("left_hand_part", None)) is None:
        return parts
    rows = np.flatnonzero(~is_missing(codes))
    twins = {name: column[rows] for name, column in parts.items() if name != "price"}
    twins |= {"part": codes[rows], "hand": repeated("left", len(rows))}
    if "thread" in twins:
        for row, thread in enumerate(twins["thread"]):
            twins["thread"][row] = thread and thread._replace(hand=None)
    return {name: stacked([parts, twins], name) for name in names_in([parts, twins])}


def thread_columns(parts: Columns) -> Columns:
    """A column of parsed threads, as plain columns."""
    if "thread" not in parts:
        return {}
    codes, threads = coded(parts["thread"])
    return {
        name: np.array([getattr(thread, key, None) for thread in threads], dtype)[codes]
        for name, key, dtype in (
            ("thread", "name", object),
            ("thread_hand", "hand", object),
            ("thread_gender", "gender", object),
            ("thread_diameter", "diameter", float),
            ("thread_pitch", "pitch", float),
        )
    }


def completed(parts: Columns) -> Columns:
    parts |= thread_columns(parts)
    for name in ("hand", "gender"):
        if (carried := parts.pop(f"thread_{name}", None)) is not None:
            rows = ~is_missing(carried)
            assign(parts, name, rows, carried[rows])
    for name, value in DEFAULTS.items():
        fill_missing(parts, name, value)
    accessories = matching(parts, {"kind": list(ACCESSORY_KINDS)})
    parts["method"][accessories], parts["is_example"][accessories] = "", 0
    fill_missing(parts, "family", None)
    alone = is_missing(parts["family"])
    parts["family"][alone] = parts["part"][alone]
    parts["is_alone"] = alone.astype(float)
    _derive_lengths(parts)
    _derive_systems(parts)
    return parts


def _derive_lengths(parts: Columns) -> None:
    if {"centre_height", "head_diameter"} <= parts.keys():
        lengths = np.round(parts["centre_height"] + parts["head_diameter"] / 2, 6)
        lacking = is_missing(parts.get("length", np.full(len(lengths), np.nan)))
        round_headed = [*BUILT_IN_KINDS.having(SHANK, BALL), *BUILT_IN_KINDS.having(ANGLE)]
        has_a_round_head = matching(parts, {"kind": round_headed})
        rows = np.flatnonzero(lacking & ~np.isnan(lengths) & has_a_round_head)
        assign(parts, "length", rows, lengths[rows])
        assign(parts, stored_as(LENGTH_IS_DERIVED), rows, np.ones(len(rows)))


def _derive_systems(parts: Columns) -> None:
    if "thread" in parts:
        codes, threads = coded(parts["thread"])
        systems = [thread and ("metric" if thread[0] == "M" else "inch") for thread in threads]
        parts[stored_as(THREAD_SYSTEM)] = np.array(systems, object)[codes]
    if "bore" in parts:
        bores = parts["bore"]
        # Metric bores go by half millimetres. So do a few inch ones, such as 2 1/2 and 5 in.
        is_inch = (_off_by(bores, 0.5) > 0.02) | (_off_by(bores, INCH / 2) < 0.005)
        choices = np.array(["metric", "inch", None], object)
        parts[stored_as(BORE_SYSTEM)] = choices[np.where(np.isnan(bores), 2, is_inch)]


def _off_by(sizes: Values, step: float) -> Values:
    distances: Values = abs(sizes - step * np.round(sizes / step))
    return distances
