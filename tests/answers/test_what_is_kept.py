"""An answer is the same whatever was asked before it, and whenever it is read."""

import copy
import pickle
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given

from recommender import Kit, Link, Recommender
from recommender.engine.scopes.memory import Memory
from tests.support import EXAMPLE_1, EXAMPLES, duties

LINK = {"radial_load": 3000, "length": 400, "system": "metric"}


@pytest.fixture(scope="module")
def forgetful():
    """It keeps nothing between queries."""
    recommender = Recommender()
    recommender._engine._memory.keep = lambda key, found, size: found
    return recommender


@given(duties(), duties())
def test_an_answer_does_not_depend_on_earlier_ones(built_in, forgetful, earlier, duty):
    for before in (earlier, duty | {"radial_load": 77}, duty | {"temperature": 95}):
        built_in.rank(before)
        built_in.recommend(before, top=2)
    assert built_in.recommend(duty).model_dump() == forgetful.recommend(duty).model_dump()


@pytest.mark.parametrize("change", [{"length": 250}, {"adjustment": 5}, {"rod_grade": "8.8"}])
def test_nor_does_a_link(built_in, forgetful, change):
    built_in.link(LINK)
    assert built_in.link(LINK | change).model_dump() == forgetful.link(LINK | change).model_dump()


def test_a_full_memory_forgets():
    memory = Memory(parts=0)
    for key in range(1000):
        memory.keep(key, "kept", 1_000_000)
    assert 60 <= sum(memory.get(key) == "kept" for key in range(1000)) <= 80


WAYS_TO_READ = {
    "field": lambda one: one.checks,
    "dump": lambda one: one.model_dump(),
    "json": lambda one: one.model_dump_json(include={"notes", "part"}),
    "vars": vars,
    "dict": dict,
    "repr": repr,
    "copy": lambda one: one.model_copy(update={"part": "X"}),
    "deepcopy": copy.deepcopy,
    "pickle": lambda one: pickle.loads(pickle.dumps(one)),
    "itself": lambda one: one,
}


@pytest.mark.parametrize("read", WAYS_TO_READ.values(), ids=WAYS_TO_READ)
def test_an_unread_result_is_whole_however_it_is_first_read(built_in, read):
    for model, ask in (
        (Kit, lambda: built_in.check("GASW 8", EXAMPLE_1)),
        (Link, lambda: built_in.check_link("GAXS 8", LINK)),
    ):
        plain = model.model_validate(ask().model_dump())
        assert plain.notes
        assert read(ask()) == read(plain)


def test_threads_that_read_one_kit_at_once_see_one_kit(built_in):
    kit = built_in.check("GASW 8", EXAMPLE_1)
    with ThreadPoolExecutor(8) as pool:
        assert len(set(map(id, list(pool.map(lambda _: kit.checks, range(8)))))) == 1
    with pytest.raises(AttributeError):
        _ = kit.no_such_field


def test_a_dropped_recommender_is_freed_at_once_and_its_kits_can_still_be_read(built_in):
    """A service makes one for each set of files, and can't wait for the collector."""
    own = built_in.extended(catalogs=[EXAMPLES / "catalogue.csv"])
    own.options(EXAMPLE_1)
    kit = own.recommend(EXAMPLE_1).recommendations[0]
    memory = weakref.ref(own._engine._memory)
    del own
    assert memory() is None
    assert kit.governing.title == "Life"
