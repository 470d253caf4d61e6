"""The data in service, and taking up its files' changes."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import date
from pathlib import Path

from recommender.api import Recommender
from recommender.files.digests import noting_files
from recommender.files.file_notices import without_folders
from recommender.files.source import log_notices
from recommender.model.messages.errors import InputError

DATA_LOG = "rodend.data"
_PAUSE = 0.25  # seconds between two looks at the files
_QUIET_LOOKS = 4  # for which a file must not change, before it counts as written
_MOST_FAULTS = 20
_Stamps = dict[str, object]


class LiveData:
    """Calling it gives the recommender in service. `faults` say why newer files are not."""

    def __init__(self, recommender: Recommender) -> None:
        self._recommender = recommender
        self.faults: list[str] = []
        self.on_reload: Callable[[bool], None] = lambda is_taken: None
        self._paths = set(recommender.paths)
        self._seen: _Stamps = {}
        self._tried: _Stamps = {}  # so the first looks also catch a change since the loading
        self._quiet_looks = 0

    def __call__(self) -> Recommender:
        return self._recommender

    def watch(self) -> None:
        def for_ever() -> None:
            while True:
                time.sleep(_PAUSE)
                self.look()

        threading.Thread(target=for_ever, name="watching files", daemon=True).start()

    def look(self) -> None:
        """Reads the files again, if they have changed and have then been quiet for long enough."""
        stamps = self._stamps()
        self._quiet_looks = self._quiet_looks + 1 if stamps == self._seen else 0
        self._seen = stamps
        if self._quiet_looks >= _QUIET_LOOKS and stamps != self._tried:
            self._reload(stamps)

    def _stamps(self) -> _Stamps:
        """With the day, since offers have dates."""
        return {"": date.today(), **{path: _stamp(Path(path)) for path in self._paths}}

    def _reload(self, stamps: _Stamps) -> None:
        log, newer = logging.getLogger(DATA_LOG), self._recommender
        faults: list[str] = []
        with noting_files() as read:
            try:
                newer = self._recommender.refreshed()
            except InputError as error:
                faults = [problem.text for problem in error.problems[:_MOST_FAULTS]]
            except Exception:  # or the watching would end, and nobody would know
                log.exception("The files could not be read.")
                faults = ["The files could not be read. The server's log says why."]
        if self._stamps() != stamps:
            return  # a file was written meanwhile, and may have been read in part
        self._tried = stamps
        # A faulty catalog.toml may have named tables that were not watched.
        self._paths = {*newer.paths, *(path for path, _ in read)}
        self.faults = [str(without_folders(fault, self._paths)) for fault in faults]
        if faults:
            log.error("Data version %s stays in service. %s", newer.data_version, " ".join(faults))
            self.on_reload(False)
        elif newer is not self._recommender:
            self._recommender = newer
            log.info("Data version %s is in service.", newer.data_version)
            log_notices(notice for notice in newer.notices if notice.level == "warning")
            self.on_reload(True)


def _stamp(path: Path) -> object:
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino
