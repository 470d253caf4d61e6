"""The pin and the rod. The cases are from a separate implementation of the same method."""

import json
import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recommender import Recommender
from recommender.report.pictures.drawing import drawing
from tests.support import DATA, check_named, refusal

CASES = json.loads((DATA / "mating.json").read_text())
CHECKS = ("mating.pin", "mating.pin_fatigue", "mating.rod", "mating.rod_fatigue")
STEADY = {"radial_load": 3000, "load_type": "constant"}


def mating(kit):
    return {c.rule: [c.verdict, c.utilisation] for c in kit.checks if c.rule in CHECKS}


def near(checks):
    return {
        rule: [verdict, pytest.approx(used, rel=0.01)] for rule, (verdict, used) in checks.items()
    }


def codes(kit):
    return {notice.code: notice for notice in kit.notices}


@pytest.mark.parametrize("case", CASES["joints"], ids=lambda case: case["part"])
def test_a_reference_joint(built_in, case):
    assert mating(built_in.check(case["part"], case["duty"])) == near(case["checks"])


@pytest.mark.parametrize("case", CASES["high_misalignment"], ids=lambda case: case["part"])
def test_a_reference_joint_in_high_misalignment_spacers(built_in, case):
    kit = built_in.check(case["part"], case["duty"])
    if "verdict" in case:
        assert (kit.verdict, check_named(kit, "mating.tilt").verdict) == ("fail", "fail")
        return
    assert mating(kit) == near(case["checks"])
    for name in ("pin_diameter", "spacer_height"):
        assert kit.values[name].value == pytest.approx(case[name], rel=0.01)
    neck = f"neck of at most {1.3 * case['pin_diameter']:.4g} mm"
    assert neck in codes(kit)["mating.high_misalignment"].text


@pytest.mark.parametrize(
    ("ball", "width", "neck", "angle"),
    [(0.781, 0.355, 0.512, 22), (0.875, 0.355, 0.618, 21), (1.375, 0.63, 0.97, 18)],
)
def test_the_neck_gives_auroras_printed_angles(write, ball, width, neck, angle):
    table = f"part,bore (in),ball_diameter (in),housing_width (in)\nA,{neck},{ball},{width}"
    duty = STEADY | {"tilt": 5, "mounting": "high-misalignment", "bore": 25.4 * neck / 1.3}
    kit = Recommender(write("a.csv", table), builtin=False).check("A", duty)
    assert round(kit.values["neck_angle"].value) == angle


def test_a_stated_bore_is_the_bolt_and_a_sealed_part_keeps_its_angle(built_in):
    steep = {"radial_load": 1000, "tilt": 25, "mounting": "high-misalignment"}
    kits = built_in.recommend(steep | {"bore": 8}).recommendations
    assert all(kit.bolted_to.startswith("8 mm pin") for kit in kits)
    assert all(built_in.show(kit.part).properties["bore"].value >= 8 * 1.15 for kit in kits)
    assert (
        check_named(built_in.check("SMC 8", steep | {"bore": 8}), "spacer_bolt").verdict == "fail"
    )
    assert check_named(built_in.check("SMC 16.2RS", steep), "tilt").limit <= 15
    bolts = {one.value: one.open for one in built_in.options(steep).fields["bore"]}
    assert bolts[8]


def test_the_printed_figures_of_other_peoples_examples(built_in, write):
    # Conde et al., JCSR 201 (2023): 49.2 kN a plane, and 35.7 kN in bending. Its gaps of 5 mm
    # count as 20 mm more of ring, in the arm (b + 4c + 2·cheek)/8.
    files = [
        write("grades.csv", "grade,yield,ultimate\nS355,355,510"),
        write("parts.csv", "part,bore,ring_width\nWide,16,32\nBare,16,"),
    ]
    own = Recommender(files, builtin=False)
    shear, both = (
        own.check(part, STEADY | {"pin_grade": "S355"}).values["pin_resistance"].value
        for part in ("Bare", "Wide")
    )
    assert shear / 2 == pytest.approx(49_200, rel=0.002)
    assert (both**-2 - shear**-2) ** -0.5 == pytest.approx(35_700, rel=0.002)
    # VDI 2230's amplitudes for M12, before the factor of 1.2.
    for cycles, printed in ((1e8, 48.9), (1e5, 132.7)):
        kit = built_in.check("SFC 12", {"radial_load": 1000, "load_cycles": cycles})
        assert 1.2 * check_named(kit, "rod_fatigue").limit == pytest.approx(printed, rel=0.002)
    # ISO 898-1's breaking loads, over the tensile strength.
    for part, strength, printed in (
        ("SFC 3", 800, 4020),
        ("SFC 8", 800, 29200),
        ("SFC 12", 1040, 87700),
    ):
        stress = built_in.check(part, STEADY).values["rod_design_stress"].value
        assert 3000 / stress * strength == pytest.approx(printed, rel=0.003)


@settings(max_examples=120)
@given(
    part=st.sampled_from(["GIS 3", "GIS 8", "SMC 6", "SFC 12", "HF4", "REF20", "FLURO GE 10 FO"]),
    load=st.sampled_from([300, 1500, 4000, 9000, 30000, 120000]),
    share=st.floats(0.2, 1),
    grades=st.sampled_from(
        [["4.6", "4.8", "8.8", "10.9", "12.9"], ["A2-70", "A4-80"], ["SAE 5", "SAE 8"]]
    ),
    more=st.fixed_dictionaries(
        {"load_type": st.sampled_from(["constant", "pulsating", "alternating"])},
        optional={
            "load_cycles": st.sampled_from([5e3, 5e4, 1e6, 3e7]),
            "pin_support": st.just("single"),
            "tilt": st.just(8),
            "safety_factor": st.sampled_from([1, 3]),
            "axial_load": st.just(40),
        },
    ),
)
def test_a_better_grade_or_a_lower_load_keeps_a_pass(built_in, part, load, share, grades, more):
    def passed(load, grade):
        duty = more | {"radial_load": load, "pin_grade": grade, "rod_grade": grade}
        return {
            rule
            for rule, (found, _) in mating(built_in.check(part, duty)).items()
            if found == "pass"
        }

    by_grade = [passed(load, grade) for grade in grades]
    assert all(worse <= better for worse, better in pairwise(by_grade))
    assert by_grade[0] <= passed(load * share, grades[0])


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"radial_load": 9000}, "A pin of class 10.9 would pass"),  # 17,264 N in class 8.8
        ({"radial_load": 13000}, "A pin of class 12.9 would pass"),  # 24,117 N in class 10.9
        ({"radial_load": 15000}, "No common grade of pin would pass"),  # 28,254 N in class 12.9
        ({"radial_load": 7500, "stainless": True}, "A pin of class A4-80 would pass"),
        ({"radial_load": 5000, "pin_grade": 4.6}, "A pin of class 8.8 would pass"),
    ],
)
def test_an_unverified_pin_names_the_grade_that_would_do(built_in, duty, words):
    assert words in check_named(built_in.check("GAS 8", duty), "pin").settle


def test_each_kit_says_what_to_bolt_it_to(built_in):
    assert built_in.check("GAS 8", STEADY).bolted_to == "8 mm pin, class 8.8 or better, in a clevis"
    duty = STEADY | {"pin_grade": "grade 5", "pin_support": "single", "tilt": 10, "stainless": True}
    kit = built_in.check("SFRC 12", duty)
    spacer = (32 * math.sin(math.radians(10) + math.asin(12 / 32)) - 16) / 2
    rounded_up = math.ceil(10 * spacer) / 10
    assert kit.bolted_to == (
        f"12 mm pin, grade SAE 5 or better, on one bracket, with {rounded_up} mm of spacer each"
        " side, and its M12 rod class A2-70 or better"
    )
    assert (kit.assumed["rod_grade"], "pin_grade" in kit.assumed) == ("A2-70", False)
    assert "pin Ø12, spacers 0.48" in drawing(built_in.show("SFRC 12"), kit)


def test_unknown_cycles_get_one_warning(built_in):
    # An 8 mm pin of class 8.8 bears 0.15 × 800 × 50.27 / 2.5 = 2413 N for ever, in bending.
    assert "mating.may_tire" not in codes(built_in.check("GAS 8", {"radial_load": 2400}))
    notice = codes(built_in.check("GAS 8", {"radial_load": 3000}))["mating.may_tire"]
    assert notice.level == "warning"
    assert "The pin may tire after about 340000 cycles" in notice.text  # 10⁶ × (2413 / 3000)⁵
    both = built_in.check("GIS 8", {"radial_load": 3000}).notices
    (text,) = (notice.text for notice in both if notice.code == "mating.may_tire")
    assert "pin and the rod" in text
    counted = built_in.check("GAS 8", {"radial_load": 3000, "load_cycles": "1 million"})
    assert ("mating.may_tire" in codes(counted), counted.verdict) == (False, "unverified")


def test_a_table_that_lacks_a_size_gets_a_note_and_no_doubt(write):
    table = "part,static_rating,bore,gender,thread\nA,90000,,,\nB,90000,10,female,M10"
    own = Recommender(write("a.csv", table), builtin=False)
    bare, narrow = (own.check(part, STEADY | {"safety_factor": 3}) for part in "AB")
    assert (bare.verdict, narrow.verdict) == ("pass", "pass")
    assert codes(bare).keys() >= {"mating.pin_unchecked", "mating.rod_unchecked"}
    assert "mating.pin_bending_unchecked" in codes(narrow)
    assert check_named(narrow, "pin").limit == pytest.approx(0.48 * 2 * 78.54 * 800, rel=1e-3)


def test_a_stud_has_no_pin(built_in):
    (part, *_) = built_in.parts({"stud": True, "gender": "male"}).parts
    assert mating(built_in.check(part.part, STEADY)) == {}


def test_repairs_offer_a_better_grade_or_a_clevis(built_in):
    def changes(duty):
        return [repair.changes for repair in built_in.recommend(STEADY | duty).diagnosis.repairs]

    assert {"pin_grade": "10.9"} in changes({"radial_load": 16000, "bore": 10, "families": "GAS"})
    found = changes({"radial_load": 9000, "bore": 10, "families": "GAS", "pin_support": "single"})
    assert {"pin_support": "double"} in found
    assert not any("unchecked" in change.values() for change in found)


def test_the_options_tell_which_grades_are_left(built_in):
    fields = built_in.options(STEADY | {"radial_load": 16000, "bore": 10, "families": "GAS"}).fields
    assert [one.value for one in fields["pin_grade"] if one.open] == [
        "10.9",
        "12.9",
        "SAE 8",
        "unchecked",
    ]


def test_a_machine_is_held_to_its_pins(built_in):
    bill = built_in.optimize(
        {"joints": [STEADY, STEADY | {"pin_grade": "unchecked", "rod_grade": "unchecked"}]}, "mass"
    )
    assert [joint.part for joint in bill.joints][1] == "GIS 2"
    assert bill.joints[0].bolted_to.startswith("5 mm pin")


@pytest.mark.parametrize(
    ("more", "thread"),
    [
        ({}, "M16x1.5"),
        ({"cylinder_bore": 32}, "M10x1.25"),
        ({"cylinder_bore": 60}, None),
        ({"cylinder_pressure": 13}, None),
        ({"gender": "male"}, None),
        ({"bore": 16}, "M16x1.5"),
        ({"thread": "M12"}, None),
    ],
)
def test_an_air_cylinder_gets_its_own_thread(built_in, more, thread):
    selection = built_in.recommend({"cylinder_bore": 63, "cylinder_pressure": 7} | more, top=1)
    assert selection.assumed.get("thread") == thread
    if thread:
        found = built_in.show(selection.recommendations[0].part).properties
        assert (found["thread"].value, found["gender"].value) == (thread, "female")


def test_a_cylinders_rod_is_not_checked_for_fatigue(built_in):
    duty = {"cylinder_bore": 63, "cylinder_pressure": 7, "load_cycles": 1e8}
    assert mating(built_in.check("SFC 16", duty)).keys() == set(CHECKS[:3])


@pytest.mark.parametrize("kind", ["rod-end", "bearing"])
def test_a_system_holds_for_the_thread_and_the_bore(built_in, kind):
    metric, inch = (built_in.parts({"system": s, "kind": kind}).parts for s in ("metric", "inch"))
    assert "RBC" not in {part.maker for part in metric if kind == "bearing"}
    assert all(part.bore % 1 == 0 and (part.thread or "M")[0] == "M" for part in metric)
    assert inch
    assert all((part.thread or "1")[0] != "M" for part in inch)
    assert not {part.bore for part in inch} & {8, 10, 12, 20, 25, 50, 100}


def test_a_users_grade_adds_to_or_replaces_the_built_in_ones(write):
    path = write("ours.csv", "Grade;Yield (ksi);Tensile strength (ksi)\nAN;96;125\n8.8;90;110")
    own = Recommender(path)
    for grade, ksi in (("an", 96), ("class 8.8", 90), ("10.9", 940 / 6.894757)):
        kit = own.check("GAS 8", STEADY | {"pin_grade": grade})
        assert kit.values["pin_yield"].value == pytest.approx(ksi * 6.894757)
    assert own.validate(path)[0].kind == "stock table"


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A,96000,125000", "is no metal's strength"),
        ("A,900,800", "is above the tensile strength"),
        ("A,900,", "is needed"),
        ("A,500,800\na,500,800", "listed twice"),
    ],
)
def test_a_faulty_grade_is_refused(write, rows, words):
    assert words in refusal(Recommender, write("a.csv", f"grade,yield,ultimate\n{rows}"))


def test_an_unknown_grade_is_refused(built_in):
    assert '"8" is not a known grade' in refusal(built_in.recommend, STEADY | {"pin_grade": 8})


def test_a_later_name_gives_way_in_a_method_that_extends_a_later_one(write):
    rules = 'method = "ours"\nextends = "fluro"\n[values]\n' + "\n".join(
        f'{name} = {{ formula = "1", source = "s" }}'
        for name in ("swing", "tilt_counts_as_motion", "pin_diameter", "grade_yield")
    )
    table = "part,method,bore,ball_diameter,dynamic_rating,pairing,maintenance_free\n"
    table += "A,ours,8,16,9000,ptfe-fabric,yes"
    own = Recommender(write("a.csv", table), write("a.toml", rules))
    kit = own.check("A", STEADY | {"swing_angle": 30, "frequency": 10, "life": 5, "tilt": 0})
    assert (kit.values["beta"].value, kit.values["pin_diameter"].value) == (30, 8)
