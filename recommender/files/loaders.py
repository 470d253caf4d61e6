"""Loading a duty or a machine from a path."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from recommender.files.documents import read_document
from recommender.files.joints import read_machine
from recommender.files.source import PathLike, Source
from recommender.model.duty import Duty
from recommender.model.machine import Machine


@contextmanager
def opened(path: PathLike) -> Iterator[Source]:
    """A source whose warnings are logged once it has been read."""
    source = Source.read(path)
    yield source
    for warning in source.warnings:
        logging.getLogger("recommender").warning("%s", warning)


def load_duty(path: PathLike) -> Duty:
    """A duty from a TOML or JSON file."""
    with opened(path) as source:
        return Duty.of(read_document(source), source.name)


def load_machine(path: PathLike) -> Machine:
    """A machine from a TOML or JSON file, or from a table with one joint a row."""
    with opened(path) as source:
        return read_machine(source)
