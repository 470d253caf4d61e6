import random
import signal
from collections import Counter
from decimal import Decimal
from itertools import count, product

import pytest

from recommender import Machine, Recommender, load_machine
from recommender.machine.clock import Clock
from recommender.machine.problem.stock_rows import StockRows
from recommender.machine.verification import faults
from recommender.report.pictures.charts import frontier_picture
from recommender.report.sheets.results import tabs_of
from recommender.report.terminal.bill import write_bill
from recommender.report.terminal.console import Screen
from tests.support import EXAMPLES, FAULTS, UNCHECKED_MATING, refusal, with_two_makers

NUTS = {"right": "N-R", "left": "N-L"}


def small_case(seed):
    """A made-up catalogue, price list and machine, with each feature on at random."""
    rng = random.Random(seed)
    parts = [
        {
            "part": f"P{size}{hand[0]}{grade}",
            "thread": f"M{size}",
            "hand": hand,
            "rating": size * 1000 * grade,
            "mass": size * 5 + rng.randint(0, 25),
        }
        for size, hand, grade in product((8, 10), NUTS, (1, 2))
    ]
    nuts = [
        {"part": f"{NUTS[h]}M{s}", "thread": f"M{s}", "hand": h, "mass": 3}
        for s in (8, 10)
        for h in NUTS
    ]
    has_stock, has_packs = rng.random() < 0.3, rng.random() < 0.5
    offers = []
    for part, supplier in product(parts + nuts, "AB"):
        if supplier == "A" or rng.random() < 0.6:
            price = Decimal(rng.randint(4, 30) if "rating" in part else rng.randint(1, 900)) / (
                1 if "rating" in part else 1000
            )
            pack = rng.choice([1, 1, 4, 10]) if has_packs else 1
            stock = rng.choice([None, 3, 12]) if has_stock else None
            for least, share in [(1, 100), (rng.choice([4, 10]), 80), (25, 55)][
                : rng.randint(1, 3)
            ]:
                offers.append((part["part"], price * share / 100, supplier, least, pack, stock))
    joints = [
        {
            "radial_load": rng.choice([1000, 2800, 3400, 6000]),
            "safety_factor": 3,
            "quantity": rng.choice([1, 1, 2, 3]),
            "lock_nut": rng.random() < 0.5,
            "same_part": rng.choice([None, None, None, "group"]),
            "hand": rng.choice([None, None, None, None, "left"]),
        }
        for _ in range(rng.randint(2, 4))
    ]
    if rng.random() < 0.6:
        joints[0]["link"] = joints[1]["link"] = "rod"
    builds = rng.choice([1, 2, 5])
    limits = {
        "budget": builds * rng.randint(60, 200),
        "mass": rng.randint(250, 500),
        "part_numbers": rng.randint(2, 4),
        "suppliers": 1,
    }
    machine = {
        "builds": builds,
        "limits": {name: value for name, value in limits.items() if rng.random() < 0.25},
        "overheads": {
            "per_part_number": rng.choice([0, 7.5, 25]),
            "per_supplier": rng.choice([0, 40]),
        },
        "joints": joints,
    }
    return parts, nuts, offers, machine


def recommender_for(write, parts, nuts, offers):
    rows = [
        f"{p['part']},rod-end,male,{p['thread']},{p['hand']},{p['rating']},{p['mass']}"
        for p in parts
    ]
    rows += [f"{n['part']},lock-nut,,{n['thread']},{n['hand']},,{n['mass']}" for n in nuts]
    prices = [",".join("" if cell is None else str(cell) for cell in offer) for offer in offers]
    return Recommender(
        write("parts.csv", "\n".join(["part,kind,gender,thread,hand,static_rating,mass", *rows])),
        prices=write(
            "prices.csv", "\n".join(["part,price,supplier,min_quantity,pack_size,stock", *prices])
        ),
        builtin=False,
    )


def cheapest(offers, part, needed, suppliers):
    totals = [
        price * bought
        for name, price, supplier, least, pack, stock in offers
        if name == part and supplier in suppliers
        for bought in range(needed, needed + 40)
        if bought >= least and bought % pack == 0 and bought <= (stock or bought)
    ]
    return min(totals, default=None)


def brute_force(parts, offers, machine):
    return (order[1:] for order in every_order(parts, offers, machine))


def every_order(parts, offers, machine):
    """The parts, mass and cost of every order that keeps the limits."""
    joints, limits, overheads = machine["joints"], machine["limits"], machine["overheads"]
    known = {}
    options = [
        [
            p
            for p in parts
            if p["rating"] >= 3 * j["radial_load"]
            and p["hand"] == (j["hand"] or (p["hand"] if j.get("link") else "right"))
        ]
        for j in joints
    ]
    for choice in product(*options):
        pairs = list(zip(joints, choice, strict=True))
        one, other = choice[:2]
        if joints[0].get("link") and (
            one["thread"] != other["thread"] or one["hand"] == other["hand"]
        ):
            continue
        needs = Counter()
        for joint, part in pairs:
            names = [part["part"], *[NUTS[part["hand"]] + part["thread"]] * joint["lock_nut"]]
            needs.update(dict.fromkeys(names, joint["quantity"] * machine["builds"]))
        mass = sum((p["mass"] + 3 * j["lock_nut"]) * j["quantity"] for j, p in pairs)
        for suppliers in (
            ("A", "B", "AB") if len({p["part"] for j, p in pairs if j["same_part"]}) < 2 else ()
        ):
            for need in needs.items():
                if (need, suppliers) not in known:
                    known[need, suppliers] = cheapest(offers, *need, suppliers)
            if None not in (totals := [known[need, suppliers] for need in needs.items()]):
                cost = sum(totals) + Decimal(overheads["per_part_number"] * len(needs))
                cost += overheads["per_supplier"] * len(suppliers)
                found = {
                    "budget": float(cost),
                    "mass": mass,
                    "part_numbers": len(needs),
                    "suppliers": len(suppliers),
                }
                if all(found[name] <= limit for name, limit in limits.items()):
                    yield [part["part"] for part in choice], mass, float(cost)


@pytest.mark.parametrize("seed", range(120))
def test_the_order_equals_a_brute_force_search(write, seed):
    parts, nuts, offers, machine = small_case(seed)
    recommender, orders = (
        recommender_for(write, parts, nuts, offers),
        set(brute_force(parts, offers, machine)),
    )
    by_cost, by_mass = (recommender.optimize(machine, minimize) for minimize in ("cost", "mass"))
    if orders:
        assert by_cost.status == by_mass.status == "optimal"
        assert (by_cost.cost, by_cost.mass) == min((cost, mass) for mass, cost in orders)
        assert (by_mass.mass, by_mass.cost) == min(orders)
        return
    assert by_cost.status == by_mass.status == "infeasible"

    def keeping(names):
        joints = [
            j | {"same_part": j["same_part"] if "same_part group" in names else None}
            for j in machine["joints"]
        ]
        kept = {name: limit for name, limit in machine["limits"].items() if name in names}
        stocked = offers if "stock" in names else [(*offer[:5], None) for offer in offers]
        return any(brute_force(parts, stocked, machine | {"limits": kept, "joints": joints}))

    conflict = set(by_cost.diagnosis.conflict)
    if (
        "link" not in machine["joints"][0]
    ):  # the twin can't switch a link off and keep its hands free
        assert not keeping(conflict)
        assert all(keeping(conflict - {name}) for name in conflict)
    for repair in by_cost.diagnosis.repairs:
        assert any(
            brute_force(parts, offers, machine | {"limits": machine["limits"] | repair.changes})
        )


@pytest.mark.parametrize("seed", range(12))
def test_the_frontier_equals_a_brute_force_search(write, seed):
    parts, nuts, offers, machine = small_case(seed)
    orders = set(brute_force(parts, offers, machine))
    best = [a for a in orders if not any(b != a and b[0] <= a[0] and b[1] <= a[1] for b in orders)]
    bill = recommender_for(write, parts, nuts, offers).optimize(machine, pareto=True)
    assert [(point.mass, point.cost) for point in bill.frontier] == sorted(best)
    assert bill.frontier_is_complete is bool(best)


@pytest.fixture(scope="module")
def example():
    return load_machine(EXAMPLES / "machine.toml")


def test_the_example_is_cheaper_together_than_alone(two_makers_priced, example):
    bill = two_makers_priced.optimize(example)
    assert bill.status == "optimal"
    assert bill.saving == pytest.approx(bill.alone.cost - bill.cost)
    assert bill.saving > 0.05 * bill.cost
    assert any(joint.upsized for joint in bill.joints)
    assert "made up" in bill.notes[0]
    assert load_machine(EXAMPLES / "joints.csv").joints == example.joints


def test_narrowing_keeps_the_optimum(two_makers_priced, example, monkeypatch):
    narrowed = two_makers_priced.optimize(example).cost
    monkeypatch.setattr("recommender.machine.solving.minimising._Search._narrowed", lambda _, p: p)
    monkeypatch.setattr("recommender.machine.solving.minimising.pruned", lambda problem, _: problem)
    assert two_makers_priced.optimize(example).cost == narrowed


def test_the_checker_catches_a_wrong_order(two_makers_priced, example):
    bill = two_makers_priced.optimize(example)
    kits = [
        two_makers_priced.check(j.part, joint, "cost")
        for j, joint in zip(bill.joints, example.joints, strict=True)
    ]

    engine = two_makers_priced._engine
    stock = StockRows(engine.catalog, engine.prices)

    def found(changes, kits=kits):
        return " ".join(faults(engine, example, bill.model_copy(update=changes), kits, stock))

    short = [bill.order[0].model_copy(update={"bought": 1}), *bill.order[1:]]
    assert "the cost is" in found({"cost": bill.cost - 0.01})
    assert "not on offer" in found({"order": short})
    assert "does not pass" in found(
        {}, [two_makers_priced.check("SMC 5", example.joints[0]), *kits[1:]]
    )
    assert "do not match" in found({}, [kits[1], *kits[1:]])


def test_mass_needs_no_prices(two_makers):
    joints = [{"radial_load": load, "gender": "male"} for load in (900, 2000, 4000, 8000, 16000)]
    bill = two_makers.optimize({"joints": joints, "limits": {"part_numbers": 3}}, "mass")
    assert (bill.status, bill.part_numbers, bill.cost) == ("optimal", 3, None)
    assert bill.mass == 3 * 20 + 38 + 90  # SMXCP 6, 8 and 12 carry 4400, 8000 and 17000 N
    assert "price list" in refusal(
        two_makers.optimize, {"joints": joints, "limits": {"budget": 5}}, "mass"
    )


def test_a_kit_of_known_mass_goes_first_at_a_joint(two_makers):
    joint = {"radial_load": 1000, "sealed": True, "thread": "M10", "families": "SFC"}
    bill = two_makers.optimize({"joints": [joint, joint | {"temperature": 115}]}, "mass")
    assert [j.part for j in bill.joints] == ["SFC 10", "SFC 10.2RS"]
    assert (bill.mass, bill.mass_is_minimum) == (82 + 78, True)


def test_the_nearest_limit_that_works(two_makers):
    joints = [{"radial_load": 100, "bore": bore} for bore in (6, 8, 10, 12)]
    diagnosis = two_makers.optimize(
        {"joints": joints, "limits": {"part_numbers": 3, "mass": "9 kg"}}, "mass"
    ).diagnosis
    assert diagnosis.conflict == ["part_numbers"]
    assert [repair.message for repair in diagnosis.repairs] == ["It needs 4 part numbers"]


def test_a_joint_that_nothing_fits_is_named_with_its_repairs(two_makers):
    joints = [
        {"radial_load": 100},
        {"name": "strut", "radial_load": 9000, "thread": "M8", "gender": "male"} | UNCHECKED_MATING,
    ]
    diagnosis = two_makers.optimize({"joints": joints}, "mass").diagnosis
    assert [joint.name for joint in diagnosis.joints] == ["strut"]
    assert (diagnosis.repairs[0].joint, diagnosis.repairs[0].changes) == (
        "strut",
        {"gender": "female"},
    )


def test_an_option_that_one_of_a_group_asks_for_is_offered_to_all(two_makers):
    joint = {"radial_load": 1000, "same_part": "g"}
    bill = two_makers.optimize({"joints": [joint, joint | {"thread": "M10x1.25"}]}, "mass")
    assert [j.part for j in bill.joints] == ["SFCP 10 CETOP"] * 2
    clash = two_makers.optimize({"joints": [joint, joint | {"hand": "left"}]}, "mass").diagnosis
    assert "hand right" in clash.summary
    assert "joint 2 needs kind rod-end, hand left" in clash.summary


def test_a_repair_of_a_link_holds_for_both_ends(two_makers):
    one = {"radial_load": 1000, "thread": "M8", "gender": "male", "max_mass": 50, "link": "a"}
    joints = [one, {"radial_load": 9000, "link": "a"} | UNCHECKED_MATING]
    repairs = two_makers.optimize({"joints": joints}, "mass").diagnosis.repairs
    assert [r.changes for r in repairs] == [{"gender": "female"}, {"radial_load": 8000}]
    repaired = [joint | repairs[0].changes for joint in joints]
    assert two_makers.optimize({"joints": repaired}, "mass").status == "optimal"


def test_short_stock_and_missing_prices_are_named(write):
    recommender = with_two_makers(prices=write("prices.csv", "part,price,stock\nSMC 8,1,3"))
    short = recommender.optimize({"joints": [{"radial_load": 1000, "quantity": 5}]})
    assert "SMC 8 would need 5, with 3 in stock" in short.diagnosis.summary
    unpriced = recommender.optimize(
        {"joints": [{"radial_load": 20000}], "limits": {"budget": 999}}, "mass"
    )
    assert "Add prices" in unpriced.diagnosis.joints[0].summary


def test_several_limits_are_each_raised_as_little_as_works(two_makers_priced):
    joints = [{"radial_load": 1000, "lock_nut": True}, {"radial_load": 9000} | UNCHECKED_MATING]
    limits = {"part_numbers": 1, "mass": 50, "budget": 1}
    (repair,) = two_makers_priced.optimize({"joints": joints, "limits": limits}).diagnosis.repairs
    assert (repair.changes["part_numbers"], repair.changes["mass"]) == (2, 2 * 43 + 4)  # SFXCP 8
    assert (
        two_makers_priced.optimize({"joints": joints, "limits": repair.changes}).status == "optimal"
    )


def test_a_limit_on_part_numbers_has_an_order_before_any_solve(two_makers_priced, example):
    machine = dict(example) | {"limits": {"part_numbers": 8}}
    bill = two_makers_priced.optimize(machine, progress=lambda seconds, gap: gap is not None)
    assert (bill.status, bill.part_numbers <= 8) == ("feasible", True)


def test_ctrl_c_returns_the_best_order_so_far(two_makers_priced, example):
    def interrupt(seconds, gap):
        if gap is not None:
            signal.raise_signal(signal.SIGINT)

    # A run in the background inherits "ignore" for Ctrl-C.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        bill = two_makers_priced.optimize(example, progress=interrupt)
    finally:
        signal.signal(signal.SIGINT, inherited)
    assert bill.status == "feasible"
    assert bill.cost * (1 - bill.gap) <= two_makers_priced.optimize(example).cost <= bill.cost


def test_no_time_gives_no_claim(two_makers_priced, example):
    assert two_makers_priced.optimize(example, time_limit=1e-9).status == "unknown"


@pytest.mark.parametrize(
    ("joints", "words"),
    [
        ([{"radial_load": 1, "link": "a"}], "exactly two"),
        ([{"radial_load": 1, "name": "a"}] * 2, "names 2 joints"),
        ([{"radial_load": -1, "name": "a"}], 'joint "a", joints.0.radial_load'),
        ([{"radial_load": 1, "quantity": 0}], "whole number"),
        ([{"radial_load": 1}] * 5001, "limit of 5,000"),
        ([{"radial_load": 1, "quantity": "1.000"}], "could mean"),
        ([{"radial_load": 1, "name": "\ud800"}], "unicode"),
        ([], "joints: needs at least 1"),
    ],
)
def test_a_faulty_machine(joints, words):
    assert words in refusal(Machine, joints=joints)


def test_a_missing_price_is_named_as_the_cause(write):
    link = load_machine(FAULTS / "link.csv")
    recommender = with_two_makers(prices=FAULTS / "no-left-nut.csv")
    for machine, minimize in ((link, "cost"), (dict(link) | {"limits": {"budget": 99}}, "mass")):
        summary = recommender.optimize(machine, minimize).diagnosis.summary
        assert summary.startswith("R3670.L010 has no price")
    alone = {"radial_load": 900, "thread": "M10 LH", "lock_nut": True}
    diagnosis = recommender.optimize({"joints": [alone]}).diagnosis
    assert "R3670.L010 has no price" in diagnosis.joints[0].summary
    recommender = with_two_makers(prices=write("prices.csv", "part,price\nSMC 8,1\nSFC 8,1"))
    pair = [{"radial_load": 900, "gender": "male"}, {"radial_load": 6000}]
    bill = recommender.optimize({"joints": pair, "limits": {"part_numbers": 1}})
    assert bill.diagnosis.conflict == ["part_numbers", "prices"]


def test_prices_far_apart_in_size_still_give_an_order():
    files = (FAULTS / "rounding-parts.csv", (), FAULTS / "rounding-prices.csv")
    bill = Recommender(*files, builtin=False).optimize(
        load_machine(FAULTS / "rounding-machine.json")
    )
    assert (bill.status, bill.cost) == ("optimal", 20.300119)


@pytest.mark.parametrize("checks", [5, 40, 150, 400, 1000, 2500])
def test_wherever_time_runs_out_the_answer_is_true(write, monkeypatch, checks):
    parts, nuts, offers, machine = small_case(5)
    orders = set(brute_force(parts, offers, machine))
    left, calls = Clock.left, count()
    monkeypatch.setattr(Clock, "left", lambda clock: left(clock) * (next(calls) < checks))
    bill = recommender_for(write, parts, nuts, offers).optimize(machine, pareto=True)
    assert bill.status != "infeasible"
    assert bill.status != "optimal" or bill.cost == min(cost for _, cost in orders)
    for point in (point for point in bill.frontier if point.status == "optimal"):
        rivals = orders - {(point.mass, point.cost)}
        assert not any(mass <= point.mass and cost <= point.cost for mass, cost in rivals)


def test_screening_tells_of_progress_and_can_be_stopped(two_makers, monkeypatch):
    monkeypatch.setattr("recommender.machine.clock._QUIET_START", 0)
    monkeypatch.setattr(two_makers._engine, "screen", None)
    bill = two_makers.optimize({"joints": [{"radial_load": 9}]}, "mass", progress=lambda *_: True)
    assert bill.status == "unknown"


def test_every_output_says_which_points_are_proven(two_makers_priced):
    bill = two_makers_priced.optimize({"joints": [{"radial_load": 9000}]}, pareto=True)
    points = [bill.frontier[0].model_copy(update={"status": "feasible"}), *bill.frontier[1:]]
    bill = bill.model_copy(update={"frontier": points, "frontier_is_complete": False})
    write_bill(screen := Screen(), bill)
    for text in (
        screen.text(),
        two_makers_priced.report_on(bill),
        str(tabs_of(bill)),
        frontier_picture(bill),
    ):
        assert "not proven" in text
