#!/bin/sh
# Guards and verifies the galleries of the files.  Prints the share of the predicate calls that each stage decided.
# Usage: stages.sh ARCGUARD FILE...
set -eu
if [ $# -lt 2 ]; then
    echo "usage: $0 ARCGUARD FILE..." >&2
    exit 2
fi
program=$1
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo "| guards | galleries | calls | filter | integer | rational | algebraic |"
echo "| --- | --- | --- | --- | --- | --- | --- |"
for kind in mobile edge vertex; do
    # Status 1 is an answer too: no guards of the kind cover some gallery.
    for file in "$@"; do
        "$program" guard "$file" --guards $kind --verify --stats --json || [ $? -eq 1 ]
    done >"$scratch/answers"
    awk -v kind=$kind '
        /"stats":/ {
            galleries++
            sub(/.*"stats":/, "")
            count = split($0, words, /[":,{}]+/)
            for (i = 1; i < count; i++)
                if (words[i + 1] ~ /^[0-9]+$/) {
                    calls[words[i]] += words[i + 1]
                    total += words[i + 1]
                }
        }
        END {
            printf "| %s | %d | %.0f |", kind, galleries, total
            count = split("filter integer rational algebraic", stages, " ")
            for (i = 1; i <= count; i++)
                printf " %.4f%% |", total ? 100 * calls[stages[i]] / total : 0
            print ""
        }' "$scratch/answers"
done
