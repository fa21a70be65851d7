#!/bin/sh
# Installs the last commit outside the checkout, once from git and once from the packaged crate. Each copy must prove
# and check a bound in an empty folder, with no other program on the PATH. Then the same for Python, from git and from a wheel.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR="$work/target"

cd "$work"
cargo install --locked --git "file://$checkout" --root from-git codebounds
git clone --quiet "$checkout" clone
(cd clone && cargo package --locked --no-verify)
tar -xzf target/package/codebounds-*.crate
cargo install --locked --path codebounds-*/ --root from-crate

for root in from-git from-crate; do
    mkdir "$work/$root/empty"
    cd "$work/$root/empty"
    env -i ../bin/codebounds bound 'A3(12,4)' --out out | grep -F 'A3(12,4) <= 6839 '
    env -i ../bin/codebounds check out | grep -F 'A3(12,4) <= 6839 '
    env -i ../bin/codebounds report out --format html | grep -qF 6839
done

cd "$work"
python3 -m venv python-from-git
python-from-git/bin/pip install --quiet "git+file://$checkout"
python3 -m venv python-from-wheel
python-from-wheel/bin/pip wheel --quiet --wheel-dir wheels ./clone
python-from-wheel/bin/pip install --quiet --no-index wheels/codebounds-*-abi3-*.whl

for root in python-from-git python-from-wheel; do
    mkdir "$work/$root/empty"
    cd "$work/$root/empty"
    env -i ../bin/python -c '
import codebounds
result = codebounds.best("A3(12,4)", effort="quick")
assert (result.bound, result.status) == (6839, "certified")
assert codebounds.check(result.save("a.cert")).bound == 6839'
    env -i ../bin/codebounds bundle . --out paper
    env -i ../bin/python -S paper/check.py paper/certificates | grep -F 6839
done
