import pytest
from hypothesis import HealthCheck, settings

from recommender import Recommender
from recommender.cli.main import main
from tests.support import EXAMPLES

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def built_in():
    return Recommender()


@pytest.fixture(scope="session")
def priced():
    return Recommender(prices=[EXAMPLES / "prices.csv"])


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
