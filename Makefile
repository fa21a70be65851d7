# `make test` is the quick suite. The other targets take minutes each; ARGS reaches their scripts.

PYTHON ?= python3
RELEASE := target/release/codebounds
SHELL_SCRIPTS := .ci/run solvers/install.sh scripts/peers.sh fuzz/run.sh tests/slurm/run.sh tests/install.sh

.PHONY: test checker lint solvers release thesis tables quadruples sweep bench fuzz slurm install-test

test: solvers
	cargo test --locked
	cargo run --locked --quiet --example own_constraint
	cargo run --locked --quiet --example pipeline

# The checker alone. Its tree, build scripts' crates included, must stay small enough to audit.
checker:
	cargo test --locked --no-default-features
	test $$(cargo tree --locked --no-default-features --edges no-dev --prefix none | cut -d' ' -f1,2 | sort -u | wc -l) -le 15

# Needs ruff, mypy and shellcheck, which .ci/run installs.
lint:
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	cargo clippy --locked --all-targets --no-default-features -- -D warnings
	ruff check .
	ruff format --check .
	mypy --strict scripts
	shellcheck $(SHELL_SCRIPTS)

solvers:
	solvers/install.sh

release:
	cargo build --locked --release

# Every figure of the thesis's tables. For another solver: make thesis ARGS='--solver csdp'
thesis: release
	$(PYTHON) scripts/thesis.py $(ARGS)

# `best` on every cell of the record tables. It resumes from target/tables.
tables: release
	$(PYTHON) scripts/tables.py $(ARGS)

# The reference optima on four words. For the published bounds, at ten minutes a cell: ARGS='published 10'
quadruples: release
	$(PYTHON) scripts/quadruples.py $(ARGS)

sweep: release
	$(PYTHON) scripts/sweep.py $(ARGS)

# Needs GNU time and an idle machine.
bench: release solvers
	scripts/peers.sh
	$(PYTHON) scripts/bench.py $(ARGS)

fuzz:
	fuzz/run.sh $(ARGS)

slurm: release
	tests/slurm/run.sh $(RELEASE)

install-test:
	tests/install.sh
