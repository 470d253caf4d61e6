# Each target makes the virtual environment that it needs.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/precompiled
ARGS ?= recommend examples/duty.toml

.PHONY: run serve shop test lint bench

run serve: export RODEND_PRECOMPILED = $(READY)

run: .venv/has-web .venv/tried-cad $(READY)/rules.json
	$(BIN)/rodend $(ARGS)

serve: .venv/has-web .venv/tried-cad $(READY)/rules.json
	$(BIN)/rodend serve --prices examples/prices.csv

shop: .venv/has-web
	$(BIN)/python examples/shop/shop.py

test: .venv/has-dev .venv/generator
	$(BIN)/python -m compileall -q recommender  # or each command that a test starts may do it again
	$(BIN)/pytest -q -rfEs -n auto --maxprocesses 4 --dist worksteal

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# `make bench ONLY="peers startup"` runs some of them.
bench: .venv/has-bench
	$(BIN)/python -m benchmarks $(ONLY)

# What a wheel's build does, so that a checkout starts as quickly.
$(READY)/rules.json: $(shell find catalogs rules recommender -name '*.py' -o -name '*.toml' -o -name '*.csv') | .venv/has-web
	rm -rf $(READY) && mkdir $(READY)
	$(BIN)/python -m compileall -q recommender
	$(BIN)/python -c 'from pathlib import Path; from recommender.engine.setup import precompile; precompile(Path("$(READY)"))'

$(BIN)/python:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@

# The CAD kernel has no wheel for some systems, and all else works without it.
.venv/tried-cad: pyproject.toml | .venv/has-web
	$(BIN)/python -m pip install --quiet --only-binary arris --editable ".[cad]" || echo "Going on without CAD models."
	touch $@

# Apart from the rest, since it needs an older typer than the command does.
.venv/generator: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-warn-conflicts --target $@ openapi-python-client
