#!/bin/sh
# Reads a grid of rooms with --rooms and with --floor, upright and turned by 30 degrees.  Prints processor times.
# Usage: floors.sh ARCGUARD
set -eu
program=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# plan COLUMNS ROWS DEGREES: walls of two lines that run right through, and a round pillar in each room.
plan() {
    awk -v columns="$1" -v rows="$2" -v degrees="$3" '
        function point(code, x, y) { printf "%d\n%.17g\n%d\n%.17g\n", code, c * x - s * y, code + 10, s * x + c * y }
        function line(x0, y0, x1, y1) { printf "0\nLINE\n"; point(10, x0, y0); point(11, x1, y1) }
        BEGIN {
            c = cos(degrees * atan2(1, 1) / 45); s = sin(degrees * atan2(1, 1) / 45)
            printf "0\nSECTION\n2\nENTITIES\n"
            for (side = 0; side < 0.5; side += 0.25) {
                for (i = 0; i <= columns; i++) line(5 * i + side, 0, 5 * i + side, 4 * rows + 0.25)
                for (j = 0; j <= rows; j++) line(0, 4 * j + side, 5 * columns + 0.25, 4 * j + side)
            }
            for (i = 0; i < columns; i++)
                for (j = 0; j < rows; j++) { printf "0\nCIRCLE\n40\n0.25\n"; point(10, 5 * i + 2, 4 * j + 2) }
            printf "0\nENDSEC\n0\nEOF\n"
        }'
}

# The median of five runs.
seconds() {
    for _ in 1 2 3 4 5; do
        bash -c 'TIMEFORMAT="%U %S"; time "$@" >/dev/null' bash "$program" list "$scratch/$1" "$2" --json 2>&1
    done | awk '{ print $1 + $2 }' | sort -n | sed -n 3p
}

plan 40 25 0 >"$scratch/upright"
plan 40 25 30 >"$scratch/turned"
plan 10 10 30 >"$scratch/small"
for mode in --rooms --floor; do
    echo "$mode $(seconds upright "$mode") $(seconds turned "$mode") $(seconds small "$mode")" |
        awk '{ printf "%s: 1,000 rooms upright %.3f s, turned %.3f s (%.1f times); 100 turned %.3f s (%.1f times)\n",
               $1, $2, $3, $3 / $2, $4, $3 / $4 }'
done
