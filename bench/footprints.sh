#!/usr/bin/env bash
# Times `arcguard check` on 200,000 straight footprints, on one core and two, against GEOS reading and validating the
# same WKT.  It prints the table of doc/batches.md, with the best of several runs, and needs libgeos-dev.
# Usage: bash bench/footprints.sh [BUILD-DIRECTORY]
set -euo pipefail
export LC_ALL=C
build=${1:-$(dirname "$0")/../build}
program=$build/arcguard
peer=bench/peers/geos_check
count=200000
runs=5
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

MAKEFLAGS='' make -s -C "$build" arcguard $peer >&2

# Star-shaped rings of that many vertices, in millimetres of a national grid.
footprints() {
    awk -v count=$count -v n="$1" 'BEGIN {
        for (k = 0; k < count; k++) {
            x = 150000 + 50000 * rand(); y = 450000 + 50000 * rand(); turn = rand(); ring = ""
            for (i = 0; i < n; i++) {
                angle = 6.283185307 * (turn + (i + 0.6 * rand()) / n); radius = 5 + 10 * rand()
                point = sprintf("%.3f %.3f", x + radius * cos(angle), y + radius * sin(angle))
                if (i == 0) first = point
                ring = ring point ","
            }
            print "POLYGON((" ring first "))"
        }
    }'
}

# Microseconds.  Each program must find every footprint valid.
best_time() {
    local run start time best=0
    for ((run = 0; run < runs; run++)); do
        rm -f "$scratch/answers"
        start=${EPOCHREALTIME/./}
        "$@" <"$scratch/footprints.wkt" >"$scratch/answers" || return
        time=$((${EPOCHREALTIME/./} - start))
        (($(wc -l <"$scratch/answers") == count)) || return
        ((best > 0 && best < time)) || best=$time
    done
    echo "$best"
}

echo "| vertices | GEOS $(geos-config --version) | \`--jobs 1\` | \`--jobs 2\` | GEOS / 1 job | 1 job / 2 jobs |"
echo "| --- | --- | --- | --- | --- | --- |"
for vertices in 5 20; do
    footprints $vertices >"$scratch/footprints.wkt"
    geos=$(best_time "$build/$peer")
    one=$(best_time "$program" check - --json --jobs 1)
    two=$(best_time "$program" check - --json --jobs 2)
    awk -v n=$vertices -v geos="$geos" -v one="$one" -v two="$two" 'BEGIN {
        printf "| %d | %.2f s | %.2f s | %.2f s | %.2f | %.2f |\n", n, geos / 1e6, one / 1e6, two / 1e6, geos / one, one / two }'
done
