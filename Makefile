PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt
NPM := npm --no-update-notifier

.PHONY: setup demo test lint lint-panel format benchmark examples installs wheels

setup: .venv/product .venv/tests node_modules/.installed

demo: .venv/product
	$(BIN)/keelwatch demo

test: .venv/tests
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: .venv/tests lint-panel
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-panel: node_modules/.installed
	$(NPM) run check-format
	$(NPM) run check-lint
	$(NPM) run check-types

format: .venv/tests node_modules/.installed
	$(BIN)/ruff format .
	$(NPM) run format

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

node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "Checking the panel's scripts needs Node. On Debian: apt install nodejs npm"; exit 1; }
	$(NPM) install --include=dev --no-package-lock --ignore-scripts --no-audit --no-fund
	touch $@
