PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test benchmarks gallery

demo: .venv/installed
	$(BIN)/fluxplot render geometries/example-4S.1.yaml

test: .venv/installed-test node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto

benchmarks: .venv/installed-benchmarks
	$(BIN)/python -m benchmarks.speed

gallery: .venv/installed
	$(BIN)/fluxplot gallery -o gallery

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@

node_modules/installed: package.json
	npm install --silent --no-audit --no-fund
	touch $@
