#!/bin/sh
# Usage: fuzz/run.sh [SECONDS [TARGET...]]
# Fuzzes each parser in turn, for 600 seconds by default. An input that fails is left in fuzz/artifacts/.
set -eu
cd "$(dirname "$0")/.."

seconds=${1:-600}
case $seconds in
0* | *[!0-9]*)
    echo "usage: fuzz/run.sh [SECONDS [TARGET...]], where SECONDS is a positive whole number" >&2
    exit 2
    ;;
esac
[ $# -eq 0 ] || shift
[ $# -gt 0 ] || set -- problem output certificate notation graph

cargo fuzz --version >/dev/null 2>&1 || cargo install cargo-fuzz --locked
# The parsers are fuzzed with the versions of their dependencies that the program is built with.
cp Cargo.lock fuzz/Cargo.lock

failed=
for target; do
    case $target in
    problem) samples=tests/fixtures/solver-files/problems ;;
    output) samples=tests/fixtures/solver-files/outputs ;;
    *) samples=fuzz/seeds/$target ;;
    esac
    mkdir -p "fuzz/corpus/$target"
    # The crate has no unsafe code. Without a sanitizer, stable Rust will do.
    cargo fuzz run --sanitizer none --codegen-units 16 "$target" "fuzz/corpus/$target" "fuzz/seeds/$target" "$samples" \
        -- -max_total_time="$seconds" -max_len=8192 -timeout=60 -rss_limit_mb=1024 -print_final_stats=1 ||
        failed="$failed $target"
done

if [ -n "$failed" ]; then
    echo "failed:$failed; see fuzz/artifacts/" >&2
    exit 1
fi
