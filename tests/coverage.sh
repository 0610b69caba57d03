#!/bin/sh
# usage: tests/coverage.sh [TEST...]
# Runs the tests, by default all, and fails unless they reach 95% of the lines of predicates/ and of algo/.  Needs GCC,
# gcovr and a first ./bootstrap.  The build and the lists of missed lines go to COVERAGE_DIR, by default build/coverage.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=${COVERAGE_DIR:-$root/build/coverage}
mkdir -p "$work"
cd "$work"

# Optimisation would merge lines, and count some that never ran.
[ -f Makefile ] || "$root/configure" --quiet --disable-shared CC=gcc CFLAGS='-O0 --coverage'
find . \( -name '*.gcda' -o -name '*conftest.gcno' \) -delete
status=0
make -s -j "${JOBS:-$(nproc)}" check benchmarks= ${1:+"TESTS=$*"} || status=1

for folder in predicates algo; do
    # Threads race for the counters, which can make a count negative; gcovr then warns, and goes on.
    gcovr --root "$root" --filter "$root/$folder/" --gcov-ignore-parse-errors --fail-under-line 95 \
        --output "$folder.txt" . || status=1
    awk -v folder="$folder/" '$1 == "TOTAL" { printf "%s: %d of %d lines, %.1f%%\n", folder, $3, $2, 100 * $3 / $2 }' \
        "$folder.txt"
done
exit $status
