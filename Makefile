PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint benchmarks chromium

run: .venv/run.done
	$(BIN)/npcp-dashboard $(ARGS)

test: .venv/dev.done chromium
	$(BIN)/pytest $(ARGS)

lint: .venv/dev.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: .venv/benchmarks.done chromium
	$(BIN)/python -m benchmarks $(ARGS)

# The system's browser if there is one, else Debian's package where we may install it, else Playwright's own.
chromium: .venv/dev.done
	@command -v chromium >/dev/null || command -v google-chrome >/dev/null \
	|| { [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null && apt-get update -q && apt-get install -qy chromium; } \
	|| $(BIN)/playwright install chromium

$(BIN)/python:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "npcp needs Python 3.11 or later.")'
	$(PYTHON) -m venv .venv

.venv/run.done: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/%.done: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
