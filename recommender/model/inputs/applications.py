"""What a part may be for. It is free of pydantic, as `fields.py` is."""

import tomllib

from recommender.model.bundled import bundled

# A duty is read before any rule file is, so until then only these applications are known.
BUILT_IN_APPLICATIONS: tuple[str, ...] = tuple(
    tomllib.loads((bundled("rules") / "practice.toml").read_text("utf-8"))["applications"]
)
USUAL_APPLICATION = BUILT_IN_APPLICATIONS[0]
