#!/bin/sh
# Usage, records and errors of the command as a user meets it, with check and predicate.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

box_facts='"valid":true,"vertices":4,"holes":0,"convex_arcs":0,"concave_arcs":0,"piecewise_convex":true,"monotone":["1","0"],"area":12}'

test_help_and_version() {
    run 0 --version
    grep -qE '^arcguard [0-9]+\.[0-9]+\.[0-9]+$' out || fail "no version"
    run 0 --help
    is err ''
    sed -n '/^Commands:/,/^$/s/^  \([a-z]* \{0,1\}[a-z]*[a-z]\)  .*/\1/p' out >commands
    has commands 'verify predicates'
    while read -r first second; do
        run 0 "$first" ${second:+"$second"} --help
        has out "Usage: arcguard $first $second"
        has out Example:
        has out --json
        has out --binary64
    done <commands
    run 0 verify --help
    has out 'verify triangles'
}

test_bad_usage() {
    run 2
    run 2 check
    has err 'needs FILE'
    run 2 check box.arcs hall.arcs
    has err "'hall.arcs' is one word too many"
    run 2 check box.arcs --guards edge
    has err 'check has no flag --guards'
    run 2 check box.arcs --json=yes
    run 2 check box.arcs -o
    run 2 guard box.arcs --svg --json
    has err '--svg needs a value'
    is out ''
}

test_suggestions() {
    run 2 gaurd box.arcs
    has err "did you mean 'guard'?"
    run 2 guard box.arcs --jsno
    has err 'did you mean --json?'
    run 2 guard box.arcs --guards edges
    has err "did you mean 'edge'?"
    run 2 check box.arcs --from WKT
    has err "did you mean 'wkt'?"
    run 2 verify gaurds box.arcs box.arcs
    has err "did you mean 'verify guards'?"
    run 2 convert box.arcs --to json
    has err "did you mean 'geojson'?"
    run 2 check box.arcs --output answers
    has err 'did you mean -o?'
    run 2 check box.arcs --snap x
    has err 'arcguard: --snap takes'
    run 0 verify -h
    has out '  arcguard verify triangles examples/'
    run 0 check -h
    has out 'Usage: arcguard check'
    run 2 verify
    has err 'one of guards, triangles, hull, visible, predicates'
    run 2 banana
    ! grep -q 'did you mean' err || fail "a wild guess"
}

test_words_that_are_no_flags() {
    cp box.arcs ./-1.5
    cp box.arcs ./--json
    run 0 check -1.5
    run 0 check -- --json
    has out '--json:1: valid'
    run 0 check --json --from=arcs - <box.arcs
    is out "{\"record\":1,\"part\":0,$box_facts"
}

test_unreadable_input() {
    run 2 check absent.arcs
    has err 'cannot read absent.arcs'
    run 2 check .
    run 2 check - </dev/null
    has err '<stdin>'
    run 2 check bad.arcs
    has err 'bad.arcs:3:3: '
    run 2 check box.arcs --from wkt
}

test_check() {
    run 0 check hall.arcs --json
    has out '"valid":true,"vertices":8,"holes":1,"convex_arcs":1,"concave_arcs":0,"piecewise_convex":false,'
    has out '"area":61.1371669411541}'
    run 0 check hall.arcs
    is out 'hall.arcs:1: valid, 8 vertices, 1 hole, 1 convex arc, area 61.1371669411541'
    run 1 check bowtie.arcs --json
    has out '"valid":false,"fault":"edges-meet","reason":"edges 0-1 and 2-3 cross","edges":[[0,1],[2,3]],"near":[2,2]}'
    run 1 check bowtie.arcs
    is out 'bowtie.arcs:1: not valid: edges 0-1 and 2-3 cross, near 2 2'
}

test_values_beyond_doubles_are_null() {
    printf '0 0\n1e400 0\n0 1e400\n' >huge.arcs
    run 0 check huge.arcs --json
    has out '"area":null'
    printf '0 0\n4e400 4\n4e400 0\n0 4\n' >huge.arcs
    run 1 check huge.arcs --json
    has out '"near":[null,2]'
}

test_predicate() {
    sed 's/=.*//' "$cases/predicates.txt" >queries
    run 0 predicate queries
    sed -n 's/^[^#]*= *\([^ ]*\).*/\1/p' "$cases/predicates.txt" | cmp - out
    printf 'orient 0 0 1 0 0 1\norient 0 0\norient 0 0 1 0 0 -1\n' >queries
    run 2 predicate queries
    is out "$(printf 'left\nerror\nright')"
    has err 'queries:2:'
    run 2 predicate queries --json
    line_is 1 '{"line":1,"answer":"left"}'
    has out '{"line":2,"error":"syntax","reason":"queries:2:'
}

test_records_go_on_after_a_failure() {
    cat >many.wkt <<'TEXT'
MULTIPOLYGON (((0 0, 4 0, 4 3, 0 3, 0 0)), ((10 0, 14 0, 14 3, 10 3, 10 0)))
POLYGON EMPTY
POLYGON ((0 0, 4 x, 4 3, 0 0))
POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))
TEXT
    run 2 check many.wkt --json
    line_is 1 "{\"record\":1,\"part\":0,$box_facts"
    line_is 2 "{\"record\":1,\"part\":1,$box_facts"
    line_is 3 '{"record":2,"skipped":"empty"}'
    has out '{"record":3,"error":"syntax","reason":"many.wkt:3:'
    has out '{"record":4,"part":0,"valid":false'
    has err 'many.wkt:3:'
    sed 3d many.wkt >fewer.wkt
    run 1 check fewer.wkt
    has out 'fewer.wkt:1: part 1: valid'
    sed 3,4d many.wkt >fewer.wkt
    run 0 check fewer.wkt
}

test_names_are_escaped() {
    printf 'gallery a"b\\c\303\251\340\200\200\355\240\200\342\200\250z\n' | cat - box.arcs >named.arcs
    run 0 check named.arcs --json
    lost=$(printf '\357\277\275')
    has out "$(printf '"name":"a\\"b\\\\c\303\251')$lost$lost$lost$lost$lost$lost"'\u2028z",'
    odd=$(printf 'a\033b')
    cp box.arcs "$odd"
    run 0 check "$odd"
    has out 'a\u001bb:1: valid'
}

test_stats() {
    many_galleries 2 >two.arcs
    run 0 check two.arcs --stats --json
    [ "$(sed -n 's/.*"stats":{"orient":{"filter":[1-9]/&/p' out | cut -d, -f2- | uniq -c | awk '{ print $1 }')" = 2 ] ||
        fail "equal galleries lack equal counts"
    echo 'orient 0 0 1 0 0 1' >queries
    run 0 predicate queries --stats
    grep -qE '^orient +1 +0 +0 +0$' out || fail "no count"
}

run_tests
