#!/usr/bin/env bash
# Times `greedy` on one curved gallery at several scales, in seconds of processor time for twenty copies.
# Usage: scales.sh ARCGUARD
set -euo pipefail
program=$1

# gallery X Y: with those exponents of ten for x and y.
gallery() {
    echo gallery
    sed -E "s/\((-?[0-9]+) (-?[0-9]+)\)/\1e$1 \2e$2/g" <<'END'
(0 0) control (5 -3)
(10 0) control (7 3) weight 2
(11 7)
(7 8) control (6 3) weight 1/2
(4 9) control (2 12)
(0 8) control (3 6)
(-1 4)
END
}

echo '| x times | y times | s |'
echo '| --- | --- | ---: |'
for exponents in '0 0' '-400 -400' '400 400' '0 -30' '0 -400'; do
    read -r x y <<<"$exponents"
    galleries=$(for _ in {1..20}; do gallery "$x" "$y"; done)
    TIMEFORMAT="| 1e$x | 1e$y | %U |"
    { time "$program" guard - --method greedy --jobs 1 <<<"$galleries" >/dev/null 2>&3; } 3>&2 2>&1
done
