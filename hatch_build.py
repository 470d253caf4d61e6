"""Puts the built-in catalogues and rules into a wheel ready read, so that it starts quickly."""

import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Precompile(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = tempfile.TemporaryDirectory()
        if version == "editable":  # a checkout's files change, so it reads them each time
            return
        sys.path.insert(0, self.root)
        from recommender.engine.setup import precompile

        precompile(Path(self._folder.name))
        build_data["force_include"][self._folder.name] = "recommender/precompiled"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()
