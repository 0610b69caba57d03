#!/bin/sh
# arcguard bench: its rows and its refusals.  No test depends on a time.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

test_standard_work() {
    run 0 bench --svg plot.svg
    for predicate in orient incircle room hull on-arc meet; do
        grep -qE "^$predicate +single .* 4096 +tie " out || fail "no row for $predicate"
        has plot.svg ">$predicate</text>"
    done
    grep -qE '^room +array +double +hyperbola +53 +random +filter ' out || fail "no row for an array"
    ! grep -qE '\b(nan|inf)\b' out plot.svg || fail "a figure is no number"
}

test_the_main_rows_fit_a_screen() {
    run 0 bench
    [ "$(wc -l <out)" -le 23 ] || fail "more lines than a screen"
    grep -qE '^incircle +single +double +- +53 +rounded ' out || fail "no rounded circle"
    grep -qE '^orient +single +mpq ' out || fail "no call on rationals"
}

test_rows_are_picked() {
    run 0 bench --predicate incircle --bits 256
    [ "$(grep -cE '^incircle +single +mpq +- +256 ' out) $(wc -l <out)" = "3 4" ] || fail "other rows"
    run 0 bench hall.arcs --predicate room
    ! grep -q '^orient' out || fail "a row of another predicate"
    run 2 bench --bits 54
    has err '53, 64'
    run 2 bench --bits many
    has err "not 'many'"
    run 2 bench --predicate turn
    has err 'incircle'
}

test_own_queries() {
    printf '# mine\nORIENT 0 0 1 0 0 1 = left\norient 0 0 2 0 0 2\n= left\n\norient 0.1 0.3 0.2 0.6 0.3 0.9\n' >queries
    echo 'meet 0 0 bulge 1 2 0 1 -5 line 1 5' >>queries
    run 0 bench - --json --stats <queries
    has out '"predicate":"orient","form":"single","numbers":"double","curve":null,"bits":8,"nearness":null,"stage":"filter","queries":2,'
    has out '"stage":"rational","queries":1,'
    has out '"doubles_wrong":1,'
    has out '"predicate":"meet","form":"single","numbers":"mpq","curve":"circle",'
    has out '"doubles_ns":null,"doubles_wrong":null,"gmp_ns":null}'
    has out '"orient":{"filter":2,"integer":0,"rational":1,"algebraic":0}'
    iconv -f UTF-8 -t UTF-16 queries | run 0 bench - --json
    has out '"predicate":"meet"'
}

test_own_galleries() {
    run 0 bench hall.arcs -o table --svg plot.svg
    grep -qE '^orient +single +double +- +8 +- +filter +8 ' table || fail "not a turn for each vertex"
    grep -qE '^room +single +double +circle ' table || fail "no row for the apse"
    has plot.svg '</svg>'
    many_galleries 200 >many.arcs
    run 0 bench many.arcs --json
    has out '"queries":600,'
}

test_galleries_are_read_as_in_any_command() {
    { cat bowtie.arcs && echo gallery && cat bad.arcs && echo gallery && cat box.arcs; } >mixed.arcs
    run 2 bench mixed.arcs --json
    has err 'mixed.arcs:1: the gallery is not valid'
    has err 'mixed.arcs:8:3: '
    has out '"stage":"filter","queries":4,'
    run 0 bench mixed.arcs --json --at 1,2.5 --gallery 2
    has out '"stage":"filter","queries":4,'
    run 0 bench "$cases/../../examples/plan.dxf" --layer A-WALL
    has err 'lines stay open'
}

test_refusals() {
    printf 'orient 0 0 1 0 0 1\norient 0 0 x\n' >queries
    run 2 bench queries -o table --svg plot.svg
    has err 'queries:2:12: '
    [ ! -e table ] || fail "a table is left"
    [ ! -e plot.svg ] || fail "a plot is left"
    no_temporary
    run 2 bench bad.arcs
    has err 'bad.arcs:3:3: '
    run 2 bench bowtie.arcs
    has err 'bowtie.arcs:1: '
    : >empty
    run 2 bench empty
    has err 'empty'
    echo 'POLYGON EMPTY' >nothing.wkt
    run 2 bench nothing.wkt
    has err 'no gallery'
    run 2 bench box.arcs --svg -
    has err 'would both go to'
}

run_tests
