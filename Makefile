PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt

.PHONY: setup demo test lint benchmark examples installs wheels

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

installs:
	tools/try_installs.sh

# Keelwatch and all that it needs, for a board with no network.
BOARD_PYTHON ?= 3.11
wheels: .venv/product
	$(BIN)/pip wheel --quiet --no-deps --wheel-dir dist .
	$(BIN)/pip download --quiet --constraint constraints.txt --dest dist/wheels --only-binary :all: \
		--python-version $(BOARD_PYTHON) $(foreach glibc,2014 _2_24 _2_26 _2_27 _2_28,--platform manylinux$(glibc)_aarch64) \
		dist/keelwatch-*.whl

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
