# shellcheck shell=sh
# What the tests of the command share.  A script sources this, defines functions named test_*, and calls run_tests,
# which prints TAP and fails if any test does.  ARCGUARD names the program.
set -u
program=${ARCGUARD:?set ARCGUARD to the absolute path of the program}
# shellcheck disable=SC2034 # for the scripts
cases=$(cd "$(dirname "$0")/cases" && pwd)
scratch=$(mktemp -d) || exit 2
trap 'rm -rf "$scratch"' EXIT

# run STATUS ARGS...: leaves the program's output in the files out and err.
run() {
    wanted=$1
    shift
    status=0
    "$program" "$@" >out 2>err || status=$?
    [ "$status" -eq "$wanted" ] || fail "arcguard $*: status $status, not $wanted"
}

fail() {
    echo "$1"
    tail -n 20 out err
    exit 1
}

skip() {
    echo "$1"
    exit 77
}

# need WHAT COMMAND...: skips the test, with a note, unless the command succeeds.  The command is never the program
# under test, whose failure would then go unseen.
need() {
    what=$1
    shift
    "$@" >/dev/null 2>&1 || skip "$what is not installed"
}

need_solver() {
    "$program" guard box.arcs --method minimum >out 2>err && return
    has err 'needs the solver CBC'
    skip "this build has no CBC"
}

has() {
    grep -qF -- "$2" "$1" || fail "$1 lacks: $2"
}

is() {
    [ "$(cat "$1")" = "$2" ] || fail "$1 is not: $2"
}

line_is() {
    [ "$(sed -n "$1p" out)" = "$2" ] || fail "line $1 is not: $2"
}

no_temporary() {
    [ -z "$(find . -name '.arcguard-*')" ] || fail "a temporary file is left"
}

write_inputs() {
    printf '0 0\n4 0\n4 3\n0 3\n' >box.arcs
    printf '0 0\n4 4\n4 0\n0 4\n' >bowtie.arcs
    printf '0 0\n8 0 bulge 1\n8 6\n0 6\nhole\n3 2\n3 3\n4 3\n4 2\n' >hall.arcs
    printf '0 0\n4 0\n4 x\n' >bad.arcs
}

many_galleries() {
    awk -v n="$1" 'BEGIN { for (i = 0; i < n; i++) print "gallery\n0 0\n4 0\n4 3" }'
}

bail_out() {
    echo "Bail out! $1"
    exit 1
}

# Each test starts in a directory of its own, with the files of write_inputs.
run_tests() {
    count=0
    result=0
    names=$(sed -n 's/^[[:space:]]*\(test_[[:alnum:]_]*\)[[:space:]]*([[:space:]]*).*/\1/p' "$0")
    [ -n "$names" ] || bail_out "there is no test"
    for name in $names; do
        count=$((count + 1))
        [ ! -e "$scratch/$name" ] || bail_out "$name is defined twice"
        mkdir "$scratch/$name"
        # Not the condition of an `if`, which would switch -e off.
        (
            set -e
            cd "$scratch/$name"
            write_inputs
            "$name"
        ) >"$scratch/log" 2>&1
        status=$?
        if [ "$status" -eq 0 ]; then
            echo "ok $count $name"
        elif [ "$status" -eq 77 ]; then
            echo "ok $count $name # SKIP $(tail -n 1 "$scratch/log")"
        else
            echo "not ok $count $name"
            sed 's/^/# /' "$scratch/log"
            result=1
        fi
    done
    echo "1..$count"
    return "$result"
}
