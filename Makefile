# Every target sets up what it needs in .venv. The machine needs Python 3.11+, make and a C compiler.

PYTHON ?= python3
# More arguments for pytest, as in: make test ARGS="tests/drawing -k crown"
ARGS ?=

BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
DEMO := --db demo.db

KERNELS = $(shell find weakdom_index -name '*_cy.py')
# What mypy reports of Cython's decorators, C types and structs, all of which the compiler checks.
CYTHON_CODES := attr-defined index no-any-return operator type-arg untyped-decorator valid-type

.PHONY: help demo docs test test-spark java lint format sql kernels clean
.NOTPARALLEL:

help:
	@echo "make demo        index WordNet's animals into SQLite and ask some questions"
	@echo "make test        run the tests, on SQLite and on a temporary PostgreSQL"
	@echo "make test-spark  run the Spark tests on a local cluster, which needs Java"
	@echo "make docs        build the manual as a site in build/site"
	@echo "make lint        check style, types and the direction of imports"
	@echo "make format      mend what can be mended of the style"
	@echo "make sql         write again the kept copy of the SQL that is installed and printed"
	@echo "make kernels     compile the kernels that have changed"
	@echo "make clean       remove .venv and everything built"

demo: .venv/core.stamp kernels
	$(BIN)/weakdom build animals examples/demo/animals.tsv --replace $(DEMO)
	$(BIN)/weakdom reaches animals mammal beagle $(DEMO)
	$(BIN)/weakdom reaches animals fish killer_whale $(DEMO) || test $$? = 1
	$(BIN)/weakdom path animals animal beagle $(DEMO)
	$(BIN)/weakdom descendants animals penguin $(DEMO)

test: .venv/test.stamp kernels
	$(BIN)/python -m pytest --numprocesses logical --maxprocesses 8 --dist worksteal $(ARGS)

test-spark: java .venv/spark.stamp kernels
	$(BIN)/python -m pytest tests/spark $(ARGS)

java:
	@"$${JAVA_HOME:+$$JAVA_HOME/bin/}java" --version 2>/dev/null | awk 'NR == 1 { found = $$2 + 0 } END { exit found < 17 }' \
		|| { echo "The Spark tests need Java 17 or later; install it, or set JAVA_HOME." >&2; false; }

docs: .venv/test.stamp kernels
	$(BIN)/mkdocs build

lint: .venv/test.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --cache-dir .mypy_cache/kernels $(CYTHON_CODES:%=--disable-error-code %) $(KERNELS)
	$(BIN)/lint-imports

format: .venv/test.stamp
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

sql: .venv/test.stamp kernels
	WEAKDOM_REWRITE_SQL=1 $(BIN)/python -m pytest --quiet tests/store/test_installed_sql.py

kernels: .venv/build.stamp
	$(BIN)/python setup.py --quiet build_ext --inplace

clean:
	rm -rf .venv build dist wheelhouse *.egg-info .*_cache .hypothesis demo.db demo.db-shm demo.db-wal
	find weakdom_index -name '*.so' -delete

.venv/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed; name one with PYTHON=...")'
	$(PYTHON) -m venv .venv || { rm -f $@; false; }

# The build tools live in .venv, so that installs and rebuilds use one Cython and share their output.
# Cython does not notice changed directives, hence the fresh start.
.venv/build.stamp: setup.py pyproject.toml .venv/pyvenv.cfg
	@$(BIN)/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["build-system"]["requires"], sep="\n")' > .venv/build.txt
	$(INSTALL) --requirement .venv/build.txt
	$(if $(filter setup.py,$?),rm -rf build/cython)
	@touch $@

.venv/core.stamp: .venv/build.stamp
	@echo "Installing the package and compiling its kernels, which takes a minute or two the first time."
	$(INSTALL) --no-build-isolation --editable .
	@touch $@

.venv/test.stamp: .venv/core.stamp
	$(INSTALL) --no-build-isolation --editable '.[test]'
	@touch $@

.venv/spark.stamp: .venv/test.stamp
	$(INSTALL) --no-build-isolation --editable '.[test-spark]'
	@touch $@
