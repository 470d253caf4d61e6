"""Two roles of a kit that take the same part."""

from recommender import Recommender, load_machine
from tests.support import FAULTS, refusal

SECOND_NUT = FAULTS / "second-nut.toml"


def test_the_lines_add_up(built_in):
    recommender = Recommender(rules=SECOND_NUT)
    machine = load_machine(FAULTS / "one-joint.csv", {"lock_nut": True})
    bill = recommender.optimize(machine, "mass")
    end, nuts = bill.joints[0].lines
    assert (nuts.quantity, {line.part: line.needed for line in bill.order}[nuts.part]) == (2, 2)
    masses = [built_in.show(line.part).properties["mass"].value for line in (end, nuts)]
    assert bill.mass == masses[0] + 2 * masses[1]
    assert nuts.part in recommender.report_on(bill)


def test_they_reach_a_price_break_together(write):
    prices = write(
        "a.csv", "part,price,min_quantity\nSMC 10,9,1\nR3670.R010,5,1\nR3670.R010,1,2\nSFC 10,12,1"
    )
    recommender = Recommender(rules=SECOND_NUT, prices=prices)
    kits = recommender.recommend({"radial_load": 9, "lock_nut": True}, minimize="cost")
    assert [kit.cost for kit in kits.recommendations] == [11, 14]


def test_a_fit_that_reads_another_role_is_refused(write):
    text = SECOND_NUT.read_text().replace("== part_thread", "== lock_nut_thread")
    message = refusal(Recommender, rules=write("a.toml", text))
    assert "`fits` reads lock_nut_thread" in message
