"""Bolts, spacers, greasing and what the report works out. All duties are made up."""

import pytest

from recommender.model.messages.figures import bolt_size
from recommender.report.report_wording import ReportWording
from recommender.report.sheets.results import tabs_of
from tests.support import EXAMPLE_1


def bill_of(recommender, builds=1, **joint):
    return recommender.optimize({"builds": builds, "joints": [{"name": "arm", **joint}]}, "mass")


def test_a_bolt_and_its_spacers(built_in):
    # GAS 10 has a 28 mm head, 10.5 mm wide, and a 14 mm ring. At 10° the head needs
    # (28 sin(10° + asin(10.5 / 28)) - 14) / 2 = 0.42 mm. The shank is 14 + 2 × 0.5 + 2 × 5.
    bill = bill_of(built_in, 3, quantity=2, radial_load=500, tilt=10, fixed_part="GAS 10")
    bolt, spacer = bill.hardware
    assert (bolt.size, bolt.grade, bolt.plain_shank, bolt.quantity) == ("10 mm", "8.8", 25, 6)
    assert (spacer.kind, spacer.height, spacer.quantity) == ("spacer", 0.5, 12)


def test_spacers_fill_a_stated_clevis(built_in):
    bill = bill_of(built_in, radial_load=500, clevis_width=16.6, fixed_part="GAS 10")
    assert [one.height for one in bill.hardware] == [None, 1.3]


def test_a_spacer_is_not_rounded_up_past_what_the_bolt_bears(built_in):
    duty = {"radial_load": 100, "load_type": "constant", "tilt": 9, "pin_grade": "4.6"}
    pin = next(c for c in built_in.check("GAS 10", duty).checks if c.rule == "mating.pin")
    tight = duty | {"radial_load": 100 / pin.utilisation * 0.99}
    assert bill_of(built_in, fixed_part="GAS 10", **tight).hardware[1].height < 0.5


def test_a_fork_or_a_stud_needs_no_bolt(built_in):
    for kind in ("clevis", "angle-joint"):
        assert bill_of(built_in, radial_load=200, kind=kind, safety_factor=3).hardware == []


@pytest.mark.parametrize(
    ("diameter", "size"),
    [(5, "5 mm"), (9.525, "3/8 in"), (4.826, "#10"), (25.4, "1 in"), (31.75, "1 1/4 in")],
)
def test_a_bolts_size(diameter, size):
    assert bolt_size(diameter) == size


def test_a_bolt_is_named_in_its_own_system(built_in):
    inch, metric = (built_in.check(part, {"radial_load": 500}) for part in ("HM6", "GAS 5"))
    assert inch.bolted_to.startswith("3/8 in pin, grade SAE 5 or better")
    assert ReportWording("inch").of(metric.bolted_to).startswith("5 mm pin, class 8.8")


def test_only_what_needs_grease_is_listed(built_in):
    link = bill_of(built_in, quantity=2, radial_load=500, length=300, fixed_part="POS 10")
    assert [(one.part, one.quantity) for one in link.greasing] == [("POS 10", 2), ("POS 10 L", 2)]
    assert bill_of(built_in, radial_load=500, maintenance_free=True).greasing == []
    assert "<h2>Greasing</h2>" in (page := built_in.report_on(link))
    assert "Bolt 10 mm, 8.8 or better" in page


def test_the_report_always_works_out_a_required_life(two_makers):
    bill = bill_of(two_makers, **EXAMPLE_1 | {"life": 10}, fixed_part="SMC 12")
    assert "life" not in bill.joints[0].governing.rule
    steps = two_makers.working("SMC 12", EXAMPLE_1 | {"life": 10})
    life, pin = (next(s for s in steps if s.name == name) for name in ("life", "pin_resistance"))
    brief, verbose = (two_makers.report_on(bill, verbose=wanted) for wanted in (False, True))
    assert life.numbers_mathml in brief
    assert pin.numbers_mathml in verbose
    assert pin.numbers_mathml not in brief


def test_the_cut_list_is_in_the_units_shown_and_in_the_csv(built_in):
    bill = bill_of(built_in, radial_load=500, length=300)
    inches = bill.cut_list[0].cut_length / 25.4
    order, *others = tabs_of(bill, "inch")
    cuts = next(tab for tab in others if tab.name == "Cut list")
    assert cuts.rows[0][cuts.headers.index("cut_length (in)")] == round(inches, 3)
    assert f"1 × {inches:.4g} in (arm)" in [row[-1] for row in order.rows]
