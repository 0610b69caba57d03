#!/bin/sh
# Guards and verifies a hall with 1,000 round pillars, and the same hall with square ones.  Prints processor times.
# Usage: pillars.sh ARCGUARD
set -eu
program=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# 40 by 25 pillars, 4 wide and 10 apart.
hall() {
    awk -v shape="$1" 'BEGIN {
        print "0 0\n410 0\n410 260\n0 260"
        for (x = 10; x <= 400; x += 10)
            for (y = 10; y <= 250; y += 10)
                if (shape == "round")
                    printf "hole\n%d %d bulge 1\n%d %d bulge 1\n", x - 2, y, x + 2, y
                else
                    printf "hole\n%d %d\n%d %d\n%d %d\n%d %d\n", x - 2, y - 2, x + 2, y - 2, x + 2, y + 2, x - 2, y + 2
    }'
}

# The median of three runs.
seconds() {
    for _ in 1 2 3; do
        bash -c 'TIMEFORMAT="%U %S"; time "$@" >/dev/null' bash "$program" guard "$scratch/$1" --guards "$2" --verify 2>&1
    done | awk '{ print $1 + $2 }' | sort -n | sed -n 2p
}

hall round >"$scratch/round"
hall square >"$scratch/square"
for kind in mobile edge vertex; do
    echo "$kind $(seconds square "$kind") $(seconds round "$kind")" |
        awk '{ printf "%-6s guards: square %.2f s, round %.2f s, %.1f times as long\n", $1, $2, $3, $3 / $2 }'
done
