"""A size that no part can have is warned of, and nothing passes on it. The parts are made up."""

import pytest

from recommender import Recommender
from tests.support import FAULTS, check_named, refusal


@pytest.mark.parametrize(
    ("name", "part", "limit"),
    [
        ("face-diameter.csv", "WE 25", {"max_head_diameter": 40}),
        ("no-room-for-head.csv", "QX8", {"max_length": 65}),
    ],
)
def test_no_limit_passes_on_it(name, part, limit):
    own = Recommender([FAULTS / name])
    assert any("no room" in text for text in own.warnings)
    kit = own.check(part, {"radial_load": 100} | limit)
    assert check_named(kit, *limit).verdict == "unverified"


def test_a_letter_with_two_meanings_offers_both():
    text = refusal(Recommender, [FAULTS / "width-c.csv"])
    assert '"C=dynamic_rating (kN)"' in text and '"C=housing_width (mm)"' in text
    own = Recommender([FAULTS / "width-c.csv"], columns={"C": "housing_width (mm)"})
    assert own.show("XB 20").properties["housing_width"].value == 12
