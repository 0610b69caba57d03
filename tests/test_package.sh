#!/bin/sh
# What is installed beside the command: the shared library's symbols, the header, the manual page and the completion.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"
top=$(cd "$cases/../.." && pwd)
library=$(dirname "$program")/.libs/libarcguard.so

# A name may be added to the list, and never taken from it.
test_exported_symbols_are_those_listed() {
    need "the shared library" test -f "$library"
    nm -D --defined-only --without-symbol-versions "$library" | awk '$2 != "A" { print $3 }' | LC_ALL=C sort >out
    diff "$top/lib/arcguard.symbols" out >err || fail "the symbols differ from lib/arcguard.symbols"
}

test_the_header_declares_the_listed_symbols() {
    # shellcheck disable=SC2086 # lists of words
    ${CC:-cc} ${CPPFLAGS:-} -E "$top/lib/arcguard.h" | tr '\n' ' ' | tr ';' '\n' |
        sed -n 's/.*visibility("default"))).*[ *]\(arcguard_[a-z0-9_]*\)(.*/\1/p' | LC_ALL=C sort >out
    diff "$top/lib/arcguard.symbols" out >err || fail "the header differs from lib/arcguard.symbols"
}

test_the_header_is_cplusplus_too() {
    need c++ c++ --version
    printf '#include <arcguard.h>\nconst char *version() { return arcguard_version(); }\n' >user.cc
    # shellcheck disable=SC2086 # a list of words
    c++ ${CPPFLAGS:-} -Wall -Wextra -Werror -pedantic -I"$top/lib" -c user.cc 2>err || fail "it does not compile"
    nm user.o >out
    has out "U arcguard_version"
}

test_the_manual_page_has_every_command() {
    sh "$top/install/man.sh" "$program" >page
    run 0 --help
    [ "$(grep -c '^\.SS' page)" -eq "$(sed -n '/^Commands:/,/^$/p' out | grep -c '^  ')" ] || fail "a command is missing"
    has page '.SS verify triangles'
    has page '\fB\-\-time\-limit S\fR'
    has page 'arcguard bench \-\-predicate orient'
}

completes() {
    bash -c '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _arcguard; echo "${COMPREPLY[*]}"' \
        bash "$top/install/arcguard" "$program" "$@" >out
}

test_completion() {
    need "bash, with /dev/fd," bash -c "cat <(true)"
    completes ver && is out verify
    completes verify t && is out triangles
    completes verify triangles --str && is out --strict
    completes guard --method m && is out "monotone minimum"
    completes guard --svg "" && is out ""
}

run_tests
