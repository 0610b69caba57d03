#!/bin/sh
# usage: tests/fuzz/run.sh SECONDS [PARSER...]
# Fuzzes each parser, by default all that have a folder in tests/corpus and "audit", under ASan and UBSan.  Needs clang.
# SECONDS are processor time, so a busy machine fuzzes as much as an idle one.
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

# libFuzzer's own limit goes by the clock.  At SIGUSR1 it finishes its input and ends with status 0.
stop_in_time() {
    used=0
    while now=$(ps -o cputimes= -p "$1"); do
        used=$((now))
        [ "$used" -lt "$seconds" ] || kill -USR1 "$1" 2>/dev/null || :
        sleep 1
    done
    wait "$1"
}

status=0
for parser; do
    fuzzer=fuzz seeds=$root/tests/corpus/$parser
    [ "$parser" != audit ] || fuzzer=audit seeds=$root/tests/fuzz/audits
    make -s -C "$work" -f "$root/tests/fuzz/fuzz.mk" ROOT="$root" "$fuzzer"
    mkdir -p "$work/corpus/$parser"
    log=$work/$parser.log
    ARCGUARD_FUZZ=$parser "$work/$fuzzer" -max_len=8192 -timeout=60 -print_final_stats=1 \
        -artifact_prefix="$work/$parser-" "$work/corpus/$parser" "$seeds" >"$log" 2>&1 &
    trap 'kill $! 2>/dev/null; exit 1' INT TERM
    if stop_in_time $!; then
        echo "$parser: $(sed -n 's/^stat::number_of_executed_units: *//p' "$log") runs in $used s of processor time"
    else
        echo "$parser: FAILED, see $log"
        status=1
    fi
done
exit $status
