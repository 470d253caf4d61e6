import gc
import sys

import pytest
from hypothesis import HealthCheck, settings

from recommender import Recommender
from recommender.cli.main import main
from recommender.model.messages.sentences import Message
from tests.support import EXAMPLES, with_two_makers

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
gc.set_threshold(100_000)  # or the collector walks the loaded catalogues again and again


def _formatted(message, spec):
    """An f-string in the product would turn a message's quantities into metric text for good."""
    is_ours = sys._getframe(1).f_globals["__name__"].startswith("recommender.")
    assert not is_ours or all(isinstance(piece, str) for piece in message.pieces), message
    return format(str(message), spec)


Message.__format__ = _formatted


@pytest.fixture(scope="session")
def built_in():
    return Recommender()


@pytest.fixture(scope="session")
def priced():
    return Recommender(prices=[EXAMPLES / "prices.csv"])


@pytest.fixture(scope="session")
def two_makers():
    return with_two_makers()


@pytest.fixture(scope="session")
def two_makers_priced(tmp_path_factory):
    known = {part.part for part in with_two_makers().parts(all_options=True).parts}
    header, *rows = (EXAMPLES / "prices.csv").read_text(encoding="utf-8").splitlines()
    path = tmp_path_factory.mktemp("prices") / "prices.csv"
    path.write_text("\n".join([header, *(row for row in rows if row.split(",")[0] in known)]))
    return with_two_makers(prices=path)


@pytest.fixture(scope="session")
def made_up():
    """The built-in parts, and the example catalogue with its part for every method."""
    return Recommender(catalogs=[EXAMPLES / "catalogue.csv"])


@pytest.fixture
def write(tmp_path):
    def write_file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return write_file


@pytest.fixture
def rodend(capsys):
    """Runs the command, and gives its exit status, output and messages."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
