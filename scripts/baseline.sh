#!/bin/sh
# Builds the release that `make bench` compares with, as target/baseline/codebounds.
set -eu
release=6934889
root="$(cd "$(dirname "$0")/.." && pwd)"
folder="$root/target/baseline"
[ -x "$folder/codebounds" ] && exit

mkdir -p "$folder/source"
git -C "$root" archive "$release" | tar -x -C "$folder/source"
cargo build --locked --release --manifest-path "$folder/source/Cargo.toml" --target-dir "$folder/build"
cp "$folder/build/release/codebounds" "$folder/codebounds"
rm -r "$folder/source" "$folder/build"
