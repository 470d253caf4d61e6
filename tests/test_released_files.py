"""Each release's example files, unchanged. They must open whole in every later one."""

import pytest

from recommender import Recommender, load_duty, load_machine
from tests.support import DATA, EXAMPLE_1

FILES = DATA / "format-1"


def test_the_duty_and_the_machines_open():
    assert load_duty(FILES / "duty.toml").stated() == EXAMPLE_1
    machine = load_machine(FILES / "machine.toml")
    assert len(machine.joints) == 12
    assert load_machine(FILES / "joints.csv").joints == machine.joints


def test_the_catalogue_the_rules_and_the_prices_open():
    files = [FILES / name for name in ("catalogue.csv", "house-rules.toml", "prices.csv")]
    recommender = Recommender(*files)
    assert recommender.warnings == ()
    assert [recommender.validate(path)[0].count for path in files[::2]] == [17, 10_546]
    assert all(result.passed for result in recommender.test_rules())
    assert recommender.optimize(load_machine(FILES / "machine.toml")).status == "optimal"


@pytest.mark.parametrize("release", ["0.2.0", "0.3.0"])
def test_a_later_releases_prices_open(release):
    """Its other example files are the first release's."""
    recommender = Recommender(FILES / "catalogue.csv", prices=FILES / f"prices-{release}.csv")
    assert recommender.warnings == ()
    assert recommender.optimize(load_machine(FILES / "machine.toml")).status == "optimal"


def test_the_files_with_applications_open():
    files = FILES / "0.4.0"
    assert load_duty(files / "duty.toml").application == "machine"
    machine = load_machine(files / "machine.toml")
    assert len(load_machine(files / "joints.csv").joints) == len(machine.joints) == 12
    assert Recommender(FILES / "catalogue.csv", prices=files / "prices.csv").warnings == ()


@pytest.mark.parametrize(("name", "links"), [("trapdoor", 1), ("stewart", 6), ("suspension", 6)])
def test_the_geometries_open(name, links):
    assert len(load_machine(FILES / "0.4.0" / f"{name}.toml").geometry.links) == links


OWN_NAMES = """
method = "shank"
extends = "hirschmann"
[columns]
side_load = { type = "text" }
limiting_speed = { unit = "m/s" }
printed_tilt = {}
[values]
has_higher_peak = { formula = "7", source = "s" }
shank_pull_rating = { formula = "1e9", source = "s" }
exposed_thread = { formula = "2", source = "s" }
[[checks]]
id = "shank.yield"
title = "Our own"
require = "side_load == 'yes' and limiting_speed + printed_tilt + has_higher_peak == 10"
source = "s"
"""
HOUSE_NAMES = """
[constants]
very_long_life = { value = 1, source = "s" }
[[checks]]
id = "accessory.washer_tilt"
title = "Our own too"
methods = ["shank"]
require = "exposed_thread == 2"
source = "s"
"""


def test_a_users_names_keep_their_meaning_beside_later_built_in_ones(write):
    table = (
        "part,method,side_load,limiting_speed,printed_tilt,static_rating,thread,gender,"
        "centre_height,thread_length,maintenance_free\nA,shank,yes,1,2,17000,M12,male,54,33,no"
    )
    rules = [write("own.toml", OWN_NAMES), write("house.toml", HOUSE_NAMES)]
    recommender = Recommender(write("own.csv", table), rules)
    assert recommender.check("A", {"radial_load": 3000}).verdict == "pass"
    bent = recommender.check("A", {"radial_load": 3000, "axial_load": 330})
    assert [c.limit for c in bent.checks if c.title == "Bending of the shank"] == [17000]


def test_a_header_that_was_passed_over_still_is(write):
    recommender = Recommender(write("own.csv", "part,limiting_speed\nA,ask us"))
    assert recommender.show("A").part == "A"
    assert "not used" in recommender.warnings[0]
