"""Runs the manual's commands and code, and holds its printed output to the real one."""

import re
import shlex
import shutil

import pytest

from recommender import Recommender
from recommender.model.inputs.fields import DUTY_FIELDS
from tests.support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.*)")?\n((?s:.*?))^```', re.MULTILINE)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_true(page, rodend, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(EXAMPLES, tmp_path / "examples"))
    text = page.read_text(encoding="utf-8")
    for target in re.findall(r"\]\(([^)]+)\)", text):
        assert (page.parent / target).exists()
    for language, title, block in BLOCK.findall(text):
        if title:
            (tmp_path / "examples" / title).write_text(block, encoding="utf-8")
        elif language == "python":
            exec(block, {})
        for run in (
            block.replace("\\\n", "").split("$ rodend ")[1:] if language == "console" else ()
        ):
            command, *shown = run.splitlines()
            status, out, err = rodend(*shlex.split(command))
            assert status != 2, err
            printed = iter(out.splitlines())
            assert all(line in printed for line in shown if line != "..."), out


def test_the_manifest_in_the_manual_loads(write):
    text = (ROOT / "docs" / "files.md").read_text(encoding="utf-8")
    (manifest,) = (block for language, _, block in BLOCK.findall(text) if language == "toml")
    write("rod-ends.xlsx", "part,Tragkraft\nA 8,14")
    found = Recommender(write("catalog.toml", manifest), builtin=False).parts().parts
    assert [(part.part, part.static_rating) for part in found] == [("A 8", 14000), ("A 8 L", 14000)]


def test_the_manual_names_every_duty_field():
    text = (ROOT / "docs" / "duty.md").read_text(encoding="utf-8")
    assert [name for name in DUTY_FIELDS if f"`{name}`" not in text] == []
