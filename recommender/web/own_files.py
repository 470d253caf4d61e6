"""A request's own quote, catalogue and switches, laid over the server's."""

import base64
import hashlib
import json
import threading
from collections import OrderedDict
from datetime import date
from typing import Annotated

from pydantic import ConfigDict, Field, StrictBool

from recommender.api import Recommender
from recommender.files.hints import Cases
from recommender.files.source import UploadedFile
from recommender.model.inputs.base import InputModel, quantity
from recommender.model.inputs.fields import Signs
from recommender.model.messages.errors import InputError
from recommender.web.running.exchange import exchange

_Short = Annotated[str, Field(max_length=200)]
MOST_FILES = 4
_KEPT = 4
_UNPACKED = 10  # times the size of a body


class SentFile(InputModel):
    model_config = ConfigDict(defer_build=False, str_max_length=None)

    name: _Short = Field(min_length=1, description="It only labels messages.")
    content: str = Field(description="The table's bytes, in base64.")
    columns: dict[_Short, _Short] = Field(
        default_factory=dict, max_length=500, description="What its own headers mean."
    )
    cases: Cases | None = Field(default=None, description="How a load table's forces combine.")
    signs: Signs | None = Field(default=None, description="Which way a positive force acts.")
    load_columns: list[Annotated[str, Field(max_length=2000)]] = Field(
        default_factory=list, max_length=500, description="Only these headers are forces."
    )
    default_safety_factor: Annotated[float, quantity("", least=1)] | None = Field(
        default=None, description="For a catalogue's rows that have none."
    )

    def upload(self, body_limit: int) -> UploadedFile:
        try:
            data = base64.b64decode(self.content, validate=True)
        except ValueError:
            raise InputError(
                "is not base64. Encode it.",
                field="content",
                place=self.name,
                code="unreadable_file",
            ) from None
        choices = (self.cases, self.signs, self.load_columns)
        constants = self.model_dump(include={"default_safety_factor"}, exclude_none=True)
        limit = _UNPACKED * body_limit
        return UploadedFile(self.name, data, limit, self.columns, *choices, constants)


class OwnFiles(InputModel):
    model_config = ConfigDict(defer_build=False)

    prices: list[SentFile] = Field(
        default_factory=list, max_length=MOST_FILES, description="In place of the server's."
    )
    catalogs: list[SentFile] = Field(default_factory=list, max_length=MOST_FILES)
    rates: dict[_Short, float | _Short] = Field(default_factory=dict, max_length=20)
    skip_bad_rows: StrictBool = False
    estimated_charts: StrictBool = False


class Recommenders:
    """The last few are kept under a digest of all that was sent, since a form asks at each key.
    So a request only ever gets a recommender made from the very files that it holds."""

    def __init__(self, body_limit: int) -> None:
        self._body_limit = body_limit
        self._recent: OrderedDict[bytes, Recommender] = OrderedDict()
        self._lock = threading.Lock()

    def of(self, files: OwnFiles | None) -> Recommender:
        """For the request that is being served."""
        own = exchange.get()
        if files is None or not files.model_dump(exclude_defaults=True):
            return own.recommender
        sent = json.dumps(
            [own.recommender.data_version, date.today().isoformat(), files.model_dump()]
        )
        digest = hashlib.sha256(sent.encode()).digest()
        with self._lock:
            found = self._recent.pop(digest, None)
        found = found or own.recommender.extended(
            catalogs=[file.upload(self._body_limit) for file in files.catalogs],
            rules=["estimated-charts"] if files.estimated_charts else [],
            prices=[file.upload(self._body_limit) for file in files.prices],
            rates=files.rates,
            skip_bad_rows=files.skip_bad_rows,
        )
        with self._lock:
            self._recent[digest] = found
            while len(self._recent) > _KEPT:
                self._recent.popitem(last=False)
        own.data_version = found.data_version
        return found
