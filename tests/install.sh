#!/bin/sh
# Installs the last commit outside the checkout, once from git and once from the packaged crate. Each copy must prove
# and check a bound in an empty folder, with no other program on the PATH.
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
