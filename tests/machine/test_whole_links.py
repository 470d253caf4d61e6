"""Machines whose joints have a length."""

from itertools import combinations

import pytest

from recommender import Recommender, load_machine
from tests.support import EXAMPLES, refusal

TUBES = ["E235 12x1.5", "E235 14x1.5", "E235 18x1", "E235 20x1.5", "E235 25x2"]
SHARED = {"makers": "Hirschmann", "tubes": TUBES}
ENDS = {"families": "SMC", "bore_min": 6, "bore_max": 10, "hand": "right"}
LINKS = [
    {"name": "short", "radial_load": 900, "length": 200, "quantity": 2} | SHARED,
    {"name": "middle", "radial_load": 2500, "length": 450} | SHARED,
    {"name": "long", "radial_load": 3000, "length": 900} | SHARED,
]


def lightest_on(recommender, joint, tubes):
    duty = {k: v for k, v in joint.items() if k not in ("name", "quantity")}
    masses = []
    for part in recommender.parts(ENDS).parts:
        link = recommender.check_link(part.part, duty | {"tubes": list(tubes)})
        masses += [link.mass] if link.verdict == "pass" else []
    return min(masses, default=1e9) * joint.get("quantity", 1)


@pytest.mark.parametrize("most", [1, 2])
def test_tube_sizes_limits_the_kinds_of_stock(built_in, most):
    joints = [joint | ENDS for joint in LINKS]
    bill = built_in.optimize({"joints": joints, "limits": {"tube_sizes": most}}, "mass")
    alone = {(j["name"], tube): lightest_on(built_in, j, [tube]) for j in joints for tube in TUBES}
    expected = min(
        sum(min(alone[j["name"], tube] for tube in some) for j in joints)
        for some in combinations(TUBES, most)
    )
    assert (bill.status, bill.mass) == ("optimal", pytest.approx(expected, abs=0.01))
    assert len({cut.stock for cut in bill.cut_list}) == most


def test_an_order_has_its_stock_by_the_metre():
    priced = Recommender(prices=EXAMPLES / "prices.csv")
    bill = priced.optimize({"builds": 3, "joints": [*LINKS, {"radial_load": 500}]})
    assert bill.status == "optimal"
    assert {cut.name: cut.quantity for cut in bill.cut_list} == {"short": 6, "middle": 3, "long": 3}
    bought = sum(line.needed for line in bill.order if line.unit == "mm")
    assert bought == pytest.approx(sum(c.cut_length * c.quantity for c in bill.cut_list), abs=12)
    assert bill.cost == pytest.approx(sum(line.total for line in bill.order))
    assert all(words in priced.report_on(bill) for words in ("Cut list", "between centres"))


def test_leaving_out_dearer_links_keeps_the_optimum(monkeypatch):
    priced = Recommender(prices=EXAMPLES / "prices.csv")
    machine = {"builds": 8, "joints": [joint | ENDS for joint in LINKS]}
    machine["overheads"] = {"per_part_number": 3}
    cost = priced.optimize(machine).cost
    nothing = lambda passing, *_: ~passing.sure  # noqa: E731
    monkeypatch.setattr("recommender.machine.problem.shortlist._surely_dearer", nothing)
    assert priced.optimize(machine).cost == cost


def test_a_shortlist_is_never_called_proven(built_in, monkeypatch):
    for name in ("_MOST_IN_ALL", "_FEWEST_EACH"):
        monkeypatch.setattr(f"recommender.machine.problem.shortlist.{name}", 40)
    limits = {"part_numbers": 40, "tube_sizes": 1}
    bill = built_in.optimize({"joints": LINKS, "limits": limits}, "mass")
    assert (bill.status, bill.gap > 0) == ("feasible", True)


def test_too_few_kinds_of_stock_are_named(built_in):
    joints = [LINKS[0], {"radial_load": 100, "length": 200, "body": "rod", "makers": "THK"}]
    diagnosis = built_in.optimize({"joints": joints, "limits": {"tube_sizes": 1}}, "mass").diagnosis
    assert (diagnosis.conflict, diagnosis.repairs[0].changes) == (["tube_sizes"], {"tube_sizes": 2})


def test_a_link_that_nothing_fits_has_repairs(built_in):
    diagnosis = built_in.optimize({"joints": [LINKS[0] | {"length": 30}]}, "mass").diagnosis
    assert "too short" in diagnosis.joints[0].summary


CASES = """Member,{size},Bump (N),Brake (N)
Toe link,{0},-150,1900
Push rod,{0},-3000,-1500
Stay,{0},200,900
"""


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Length (mm)", "500"),
        ("x1 (mm),y1 (mm),z1 (mm),x2 (mm),y2 (mm),z2 (mm)", "10,0,5,310,400,5"),
        ("Inboard X (m),Inboard Y (m),Outboard X (m),Outboard Y (m)", "0,0,-0.3,0.4"),
    ],
)
def test_load_cases_give_each_link_its_push(write, headers, cells):
    path = write("a.csv", CASES.format(cells, size=headers))
    joints = load_machine(path, signs="tension-positive").joints
    assert [(j.length, j.radial_load, j.compression, j.load_type) for j in joints] == [
        (500, 1900, 150, "alternating"),
        (500, 3000, None, "pulsating"),
        (500, 900, 0, "pulsating"),
    ]


def test_forces_with_no_sign_may_all_be_pushes(write):
    (joint,) = load_machine(
        write("a.csv", "Member,Length (mm),Bump (N),Brake (N)\nA,500,9,7")
    ).joints
    assert joint.compression is None


def test_a_slender_tube_in_a_table_buckles(built_in, write):
    table = "Member,Length (mm),Tube,Max tension (N),Max compression (N)\n"
    table += "Push rod,1500,8 x 1,500,-4000"
    (joint,) = load_machine(write("a.csv", table)).joints
    assert (joint.tubes, joint.compression) == (("8 x 1",), 4000)
    assert built_in.check_link("SMC 5", joint).verdict == "fail"


def test_a_length_must_agree_with_the_coordinates(write):
    table = CASES.format("400,0,0,300,400", size="length,x1 (mm),y1 (mm),x2 (mm),y2 (mm)")
    assert "500 mm apart" in refusal(load_machine, write("a.csv", table))
