#!/bin/sh
# usage: tests/fuzz/run.sh SECONDS [PARSER...]
# Fuzzes each parser, by default all that have a folder in tests/corpus and "audit", under ASan and UBSan.  Needs clang.
# The build, the grown corpora, the logs and any failing input go to FUZZ_DIR, by default build/fuzz.
set -eu
seconds=${1:?usage: $0 SECONDS [PARSER...]}
shift
root=$(cd "$(dirname "$0")/../.." && pwd)
work=${FUZZ_DIR:-$root/build/fuzz}
mkdir -p "$work"

if [ $# -eq 0 ]; then
    for folder in "$root"/tests/corpus/*/; do
        set -- "$@" "$(basename "$folder")"
    done
    set -- "$@" audit
fi
status=0
for parser; do
    fuzzer=fuzz seeds=$root/tests/corpus/$parser
    [ "$parser" != audit ] || fuzzer=audit seeds=$root/tests/fuzz/audits
    make -s -C "$work" -f "$root/tests/fuzz/fuzz.mk" ROOT="$root" "$fuzzer"
    mkdir -p "$work/corpus/$parser"
    log=$work/$parser.log
    if ARCGUARD_FUZZ=$parser "$work/$fuzzer" -max_total_time="$seconds" -max_len=8192 -timeout=20 \
        -artifact_prefix="$work/$parser-" "$work/corpus/$parser" "$seeds" >"$log" 2>&1; then
        echo "$parser: $(tail -n 1 "$log")"
    else
        echo "$parser: FAILED, see $log"
        status=1
    fi
done
exit $status
