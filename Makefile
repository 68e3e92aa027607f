PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt

.PHONY: setup demo test lint benchmark examples

setup: .venv/product .venv/tests

demo: .venv/product
	$(BIN)/keelwatch demo

test: .venv/tests
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: .venv/tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/tests .venv/peer
	$(BIN)/python -m benchmarks

examples: .venv/product
	$(BIN)/python -m tools.examples

.venv/product: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) --editable .
	touch $@

.venv/tests: .venv/product
	$(INSTALL) --editable '.[test]'
	touch $@

.venv/peer: .venv/product
	$(INSTALL) --editable '.[benchmark]'
	touch $@
