PYTHON ?= python3
BIN := .venv/bin

# Each process has a browser and a server of its own.
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile
# Where Node is put if neither the machine nor Debian has version 20, which the scripts' tests need.
export PATH := $(CURDIR)/.venv/node/bin:$(PATH)
has_node = { command -v npm && node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)'; } >/dev/null 2>&1
TYPES = $(BIN)/python -m components.questions | npm run --silent types
debian = { [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null && apt-get update -q && apt-get install -qy $(1); }

.PHONY: run test sweeps browsers lint types benchmarks pictures chromium gpsbabel node

run: .venv/run.done
	$(BIN)/npcp-dashboard $(ARGS)

test: .venv/dev.done node_modules/.done chromium gpsbabel
	$(if $(ARGS),,npm test --silent)
	$(PYTEST) -m "not sweep" $(ARGS)

sweeps: .venv/dev.done node_modules/.done chromium gpsbabel
	$(PYTEST) -m sweep $(ARGS)

browsers: .venv/dev.done .venv/browsers.done
	@{ command -v firefox-esr && command -v WebKitWebDriver && command -v xvfb-run && command -v xauth; } >/dev/null \
	|| $(call debian,firefox-esr webkit2gtk-driver xvfb xauth) \
	|| { echo "Install Debian's firefox-esr, webkit2gtk-driver, xvfb and xauth."; exit 1; }
	xvfb-run --auto-servernum --server-args="-screen 0 1600x1000x24" $(BIN)/pytest tests/other_browsers $(ARGS)

lint: .venv/dev.done node_modules/.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(TYPES) | diff assets/requests/server.d.ts - || { echo "The scripts' types are stale: run make types."; exit 1; }
	npm run --silent lint

types: .venv/dev.done node_modules/.done
	$(TYPES) >assets/requests/server.d.ts

benchmarks: .venv/benchmarks.done chromium
	$(BIN)/python -m benchmarks $(ARGS)

pictures: .venv/dev.done chromium
	$(BIN)/python -m docs.pictures

# Debian's packages where we may install them, else the system's browser, else Playwright's own.
chromium: .venv/dev.done
	@command -v chromium-headless-shell >/dev/null || $(call debian,chromium chromium-headless-shell) \
	|| command -v chromium >/dev/null || command -v google-chrome >/dev/null || $(BIN)/playwright install chromium

gpsbabel:
	@command -v gpsbabel >/dev/null || $(call debian,gpsbabel) || echo "Without gpsbabel, one test of the FIT export is skipped."

node: .venv/dev.done
	@$(has_node) || { $(call debian,nodejs npm) && $(has_node); } || $(BIN)/nodeenv --node=lts .venv/node

node_modules/.done: package-lock.json | node
	npm ci --silent --ignore-scripts
	touch $@

$(BIN)/python:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "npcp needs Python 3.11 or later.")'
	$(PYTHON) -m venv .venv

.venv/run.done: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/%.done: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
