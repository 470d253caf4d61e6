"""Reading stops once nobody waits for it."""

import pytest

from recommender import load_machine
from recommender.files.stopping import AbandonedError, is_abandoned
from tests.support import FAULTS


@pytest.mark.parametrize("name", ["min-max-per-case.xlsx", "time-series.csv"])
def test_a_file_is_not_read_to_its_end(name):
    token = is_abandoned.set(lambda: True)
    try:
        with pytest.raises(AbandonedError):
            load_machine(FAULTS / name)
    finally:
        is_abandoned.reset(token)
