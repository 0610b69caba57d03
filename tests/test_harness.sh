#!/bin/sh
# Every test that is written is run, and is counted as what it was.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"
tests=${cases%/*}

# script STATUS LINE...: runs those lines as a script of tests.
script() {
    wanted=$1
    shift
    mkdir -p cases
    printf '%s\n' ". '$tests/support/cli.sh'" "$@" run_tests >script.sh
    status=0
    sh ./script.sh >out 2>err || status=$?
    [ "$status" -eq "$wanted" ] || fail "status $status, not $wanted"
}

test_any_name_and_layout_is_run() {
    script 1 'test_binary64() {' false : '}' 'test_UTF8 () { :; }' '  test_3() ( skip why ) # a comment' 'test_z()' '{ :; }'
    is out 'not ok 1 test_binary64
ok 2 test_UTF8
ok 3 test_3 # SKIP why
ok 4 test_z
1..4'
}

test_a_hidden_or_missing_test_fails() {
    script 1 'test_a() { false; }' 'test_a() { :; }'
    has out 'test_a is defined twice'
    script 1 'check_a() { :; }'
    has out 'there is no test'
}

test_a_crash_is_not_a_missing_solver() {
    script 1 'test_a() { program=false; need_solver; }'
}

test_every_file_and_function_is_listed() {
    for file in "$tests"/test_*.c "$tests"/test_*.sh; do
        name=${file##*/}
        grep -qE "/${name%.c}( |\$)" "$tests/local.am" || echo "tests/local.am lacks $name"
        case $name in
        *.sh) ! grep -q '^test_.*()' "$file" || [ "$(tail -n 1 "$file")" = run_tests ] || echo "$name does not end in run_tests" ;;
        *.c) sed -n 's/^\(static \)\{0,1\}void \([[:alnum:]_]*\)(void \*\*[a-z]*)$/\2/p' "$file" | while read -r function; do
            [ "$(grep -cw "$function" "$file")" -gt 1 ] || echo "$name never runs $function"
        done ;;
        esac
    done >out
    is out ''
}

# tallies RESULT WANTED LINE...
tallies() {
    result=$1 wanted=$2
    shift 2
    printf '%s\n' "$@" | awk -v result="$result" -f "$tests/support/tally.awk" | tr '\n' ';' >out
    is out "$wanted"
}

test_a_skip_is_no_pass() {
    tallies PASS 'passed a;skipped b # SKIP why;' 'ok 1 a' 'ok 2 b # SKIP why' 1..2
    tallies PASS 'skipped the program # SKIP why;' '1..0 # SKIP why'
    tallies SKIP 'skipped the program;' ''
    tallies PASS 'passed a;skipped b;' '[       OK ] a' '[  SKIPPED ] b' '[  PASSED  ] 1 test(s).' \
        '[  SKIPPED ] tests: 1 test(s), listed below:' '[  SKIPPED ] b'
}

test_a_failure_counts_once() {
    tallies FAIL 'failed a;' '[  FAILED  ] a' '[  FAILED  ] tests: 1 test(s), listed below:' '[  FAILED  ] a'
    tallies FAIL 'failed a;' 'not ok 1 a' '# ok 1 b'
    tallies FAIL 'passed a;failed the program;' '[       OK ] a' 'a leak'
    tallies '' 'failed the program;' ''
    tallies PASS 'passed the program;' 'no names'
}

run_tests
