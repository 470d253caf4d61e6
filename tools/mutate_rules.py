"""Changes each limit and factor in the rule files in turn, and lists any that no test notices.

    python tools/mutate_rules.py [FILE ...]

It works on a copy of `rules/`, and needs a system that can fork.
"""

import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pytest

from recommender import Recommender
from recommender.rulebook import rule_files

ROOT = Path(__file__).resolve().parent.parent
_FOLDERS = ("rulebook", "makers")
_FIGURES = re.compile(
    r'\b(?:formula|otherwise|require|when|fits) = (?:"""(?s:.*?)"""|".*")'
    r"|\b(?:points|steps|steps_from|keys|otherwise) = .*"
    r'|(?:\b(?:value|scale|quantity|default)|^(?:[\w-]+|"[^"]+")) = (?:-?[\d.]+|\[[-\d., ]+\])',
    re.MULTILINE,
)
_NUMBER = re.compile(r"(?<![\w.\"'])\d[\d.]*(?:e-?\d+)?(?![\w\"'])")


def mutants(text: str) -> Iterator[tuple[str, str]]:
    """Each change, in words, and the whole text with it."""
    rules = text.partition("[[examples]]")[0]
    for figures in _FIGURES.finditer(rules):
        for number in (
            _NUMBER.finditer(rules, figures.start(), figures.end())
            if figures[0][:6] != "format"
            else ()
        ):
            old = float(number[0])
            new = (
                f"{old + 1:g}" if figures[0].startswith("quantity") else f"{old * 1.05 or 0.05:.6g}"
            )
            line = rules.count("\n", 0, number.start()) + 1
            yield (
                f"line {line}: {number[0]} -> {new}",
                text[: number.start()] + new + text[number.end() :],
            )


def tests_pass(rule_file: str = "") -> bool:
    """A maker that has a test file of its own is tried on that alone, which is far quicker."""
    own = ROOT / "tests" / "makers" / f"test_{Path(rule_file).stem}.py"
    if (child := os.fork()) == 0:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        rule_files.built_in_files.cache_clear()
        files = [str(own)] if own.exists() else [str(ROOT / "tests" / name) for name in _FOLDERS]
        options = [
            "-xq",
            "--tb=no",
            "--assert=plain",
            "-p",
            "no:cacheprovider",
            "-k",
            "not faulty",
        ]
        os._exit(pytest.main([*options, *files]))
    return os.waitpid(child, 0)[1] == 0


def main(names: list[str]) -> int:
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    Recommender().recommend({"radial_load": 1})  # so that each child starts with its imports done
    tried = missed = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(ROOT / "rules", Path(folder) / "rules")
        vars(rule_files)["bundled"] = lambda _: copy
        if not all(map(tests_pass, names or [""])):
            sys.exit("The tests fail with no change at all.")
        for path in (p for p in sorted(copy.rglob("*.toml")) if p.name in names or not names):
            original = path.read_text(encoding="utf-8")
            for change, text in mutants(original):
                path.write_text(text, encoding="utf-8")
                tried += 1
                if tests_pass(path.name):
                    missed += 1
                    print(f"Not noticed: {path.name}, {change}", flush=True)
            path.write_text(original, encoding="utf-8")
    print(f"{tried - missed} of {tried} changes were noticed.")
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
