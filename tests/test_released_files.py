"""The first release's example files, unchanged. They must open whole in every later one."""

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
