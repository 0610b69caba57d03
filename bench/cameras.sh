#!/bin/sh
# Places and verifies cameras of range 12 in a hall with square pillars, and in one with ten times the floor.  Each verdict
# is timed with the range, and on the same places without it.  Prints processor times.
# Usage: cameras.sh ARCGUARD [ROWS]
set -eu
program=$1
rows=${2:-10}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# So many columns and rows of pillars, 2 wide and 10 apart.
hall() {
    awk -v columns="$1" -v rows="$2" 'BEGIN {
        printf "0 0\n%d 0\n%d %d\n0 %d\n", 10 * columns, 10 * columns, 10 * rows, 10 * rows
        for (x = 5; x < 10 * columns; x += 10)
            for (y = 5; y < 10 * rows; y += 10)
                printf "hole\n%d %d\n%d %d\n%d %d\n%d %d\n", x - 1, y - 1, x + 1, y - 1, x + 1, y + 1, x - 1, y + 1
    }'
}

# The mean of so many runs.
seconds() {
    runs=$1
    shift
    bash -c 'TIMEFORMAT="%U %S"; time for _ in $(seq "$0"); do "$@" >/dev/null; done' "$runs" "$program" "$@" 2>&1 |
        awk -v runs="$runs" '{ print ($1 + $2) / runs }'
}

# Columns, rows, and the runs of placing.
measure() {
    hall "$1" "$2" >"$scratch/hall"
    placing=$(seconds "$3" guard "$scratch/hall" --range 12 --to guards -o "$scratch/cameras")
    sed 's/ range 12//' "$scratch/cameras" >"$scratch/places"
    echo "$(($1 * $2)) $(wc -l <"$scratch/cameras") $placing $(seconds 5 verify guards "$scratch/hall" "$scratch/cameras")" \
        "$(seconds 5 verify guards "$scratch/hall" "$scratch/places")"
}

{
    measure 10 "$rows" 10
    measure 50 $((2 * rows)) 1
} | awk '{
    printf "%d pillars: %d cameras in %.2f s; verdict %.4f s, without range %.4f s, %.1f times as long\n", $1, $2, $3, $4, $5, $4 / $5
    if (NR == 2)
        printf "ten times the floor: placing takes %.1f times as long, a verdict %.1f times\n", $3 / placing, $4 / verdict
    placing = $3
    verdict = $4
}'
