# Each target first makes the environment in .venv, if it is missing or pyproject.toml has changed.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo serve test lint bench clean

demo: .venv/.product
	$(BIN)/pivotlab build config.yaml -o out
	$(BIN)/pivotlab grade examples/exercise.lp examples/work.txt

serve: .venv/.web
	$(BIN)/pivotlab serve $(ARGS)

test: .venv/.dev
	$(BIN)/python -m pytest -n auto

lint: .venv/.dev
	$(BIN)/ruff check --no-cache .
	$(BIN)/ruff format --no-cache --check .
	$(BIN)/pyright

bench: .venv/.dev
	@status=0; for script in $$(grep -l __main__ benchmarks/*.py); do \
		$(BIN)/python $$script || status=1; \
	done; exit $$status

clean:
	rm -rf .venv build dist out *.egg-info .hypothesis .pytest_cache .ruff_cache

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 10))' || \
		{ echo "Pivotlab needs Python 3.10 or later. Name one: make PYTHON=python3.12"; exit 1; }
	@$(PYTHON) -m venv .venv || \
		{ echo "Python could not make .venv. On Debian or Ubuntu, install python3-venv."; exit 1; }

.venv/.product: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/.web: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable '.[web]'
	@touch $@ .venv/.product

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	@touch $@ .venv/.product .venv/.web
