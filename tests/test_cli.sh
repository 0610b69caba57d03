#!/bin/sh
# The command, as a user meets it.  ARCGUARD names the program.  Prints TAP, and fails if any test does.
# shellcheck disable=SC2317 # the tests are called by name, at the end
set -u
program=${ARCGUARD:?set ARCGUARD to the absolute path of the program}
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

box_facts='"valid":true,"vertices":4,"holes":0,"convex_arcs":0,"concave_arcs":0,"piecewise_convex":true,"monotone":["1","0"],"area":12}'

test_help_and_version() {
    run 0 --version
    grep -qE '^arcguard [0-9]+\.[0-9]+\.[0-9]+$' out || fail "no version"
    run 0 --help
    is err ''
    commands=$(sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' out)
    [ -n "$commands" ] || fail "no commands"
    for command in $commands; do
        run 0 "$command" --help
        has out "Usage: arcguard $command"
        has out Example:
        has out --json
    done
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

test_guard() {
    run 0 guard box.arcs --json
    has out '"vertices":4,"kind":"mobile","method":"dominance","count":1,"bound":1,"guards":[{"type":"'
    run 0 guard box.arcs --guards vertex --json
    grep -qE '"guards":\[\{"type":"vertex","at":[0-3]\}\]\}$' out || fail "no vertex guard"
    run 0 guard box.arcs --guards edge --method dominance
    line_is 1 'box.arcs:1: 1 edge guard for 4 vertices, by dominance (worst case 1)'
    grep -qE '^  edge (0 1|1 2|2 3|3 0)$' out || fail "no edge guard"
}

test_guard_says_why_it_refuses() {
    run 2 guard bowtie.arcs
    is out ''
    is err 'bowtie.arcs:1: the gallery is not valid: edges 0-1 and 2-3 cross, near 2 2'
    run 2 guard hall.arcs --method dominance --json
    has out '{"record":1,"part":0,"error":"method","reason":"'
    has err 'a hole starts at vertex 4'
    printf '0 0\n4 0 bulge -1/4\n4 4\n0 4\n' >concave.arcs
    run 2 triangulate concave.arcs
    has err 'edge 1-2 is concave'
}

test_triangulate() {
    run 0 triangulate "$cases/valid/third-vertex-in-room.arcs" --json
    has out '"vertices":3,"triangles":[[0,1,2]],"weak":[],"chains":[{"from":0,"to":1,"chain":[0,2,1]}]}'
    run 0 triangulate "$cases/valid/clockwise.arcs"
    has out '2 triangles on 4 vertices, 1 weak diagonal, 1 chain'
    has out '  chain 3 2 1 0'
    run 0 triangulate "$cases/valid/two-vertices.arcs" --json
    has out '"triangles":[],"weak":[],"chains":[]}'
}

test_large_vertex_numbers() {
    awk 'BEGIN { for (i = 0; i < 10002; i++) print i, i * i }' >parabola.arcs
    run 0 triangulate parabola.arcs
    awk 'NR > 1 { print $2; print $3; print $4 }' out | sort -nu >numbers
    awk '{ print $1 }' parabola.arcs | cmp - numbers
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
    printf 'gallery a"b\\c\303\251\377\300\200\355\240\200\342\200\250z\n' | cat - box.arcs >named.arcs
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

test_output_file() {
    umask 022
    run 0 check box.arcs --json -o new
    is out ''
    has new "$box_facts"
    [ -n "$(find new -perm 644)" ] || fail "the umask is not followed"
    chmod 600 new
    ln -s new link
    run 1 check bowtie.arcs -o link
    [ -L link ] || fail "the link is replaced"
    has new 'not valid'
    [ -n "$(find new -perm 600)" ] || fail "the mode is lost"
    no_temporary
}

test_failure_leaves_old_files() {
    echo old >answers
    echo old >picture
    run 2 guard absent.arcs -o answers --svg picture
    run 2 guard bad.arcs -o answers --svg picture
    run 2 guard box.arcs -o answers --svg absent/picture
    many_galleries 500 >many.arcs
    (
        ulimit -f 1
        run 2 check many.arcs -o answers
        has err 'cannot write answers'
        run 2 guard many.arcs -o /dev/null --svg picture
    )
    is answers old
    is picture old
    no_temporary
}

test_signal_leaves_no_file() {
    mkfifo input
    exec 3<>input
    "$program" check input -o answers 3>&- &
    tries=0
    until [ -n "$(find . -name '.arcguard-*')" ] || [ $((tries += 1)) -gt 300 ]; do sleep 0.1; done
    kill -TERM $!
    exec 3>&-
    wait $! && fail "the signal is ignored"
    [ ! -e answers ] || fail "there are answers"
    no_temporary
}

test_input_is_never_overwritten() {
    cp box.arcs before
    ln -s box.arcs link
    run 2 guard box.arcs -o link
    has err 'it is the input'
    run 2 guard box.arcs --svg ./box.arcs
    cmp box.arcs before
}

test_devices_and_pipes() {
    run 0 check box.arcs -o /dev/stdout
    has out valid
    mkfifo pipe
    exec 3<>pipe
    run 0 check box.arcs -o pipe
    echo end >&3
    head -n 1 <&3 >received
    has received valid
    [ -p pipe ] || fail "the pipe is replaced"
    if [ -c /dev/full ]; then
        run 2 check box.arcs -o /dev/full
        has err 'cannot write /dev/full'
        run 2 guard box.arcs --svg /dev/full
    fi
}

test_closed_pipe() {
    many_galleries 20000 >many.arcs
    { "$program" check many.arcs 2>err || echo $? >status; } | head -n 1 >out
    is status 2
    is err ''
}

test_pictures() {
    for command in guard triangulate; do
        run 0 "$command" "$cases/valid/nested-rooms.arcs" --svg "$command.svg"
        has "$command.svg" '</svg>'
    done
    ! cmp -s guard.svg triangulate.svg || fail "the pictures are the same"
    run 0 guard box.arcs --svg - -o answers
    has out '</svg>'
    run 2 guard box.arcs --svg -
    run 2 guard box.arcs --svg same -o ./same
    [ ! -e same ] || fail "a refused run wrote a file"
}

test_panels_are_titled_among_several() {
    run 1 check bowtie.arcs --svg one.svg
    has one.svg 'not valid: edges 0-1 and 2-3 cross'
    ! grep -q 'record 1' one.svg || fail "a lone gallery has a title"
    { cat box.arcs && echo 'gallery tie' && cat bowtie.arcs && echo gallery && cat hall.arcs; } >three.arcs
    run 1 check three.arcs --svg three.svg
    for title in 'record 1' tie 'record 3'; do
        has three.svg ">$title<"
    done
    echo 'MULTIPOLYGON(((0 0,1 0,0 1,0 0)),((5 0,6 0,5 1,5 0)))' >parts.wkt
    run 0 guard parts.wkt --svg parts.svg
    has parts.svg '>record 1, part 1<'
}

test_methods() {
    for method in reduction contraction monotone; do
        run 0 guard box.arcs --guards edge --method "$method" --json
        has out "\"method\":\"$method\""
        has out '"bound":2'
        run 2 guard box.arcs --guards vertex --method "$method" --json
        has out '"error":"method"'
        has err "$method places only mobile and edge guards"
        run 2 guard hall.arcs --method "$method"
    done
    has err 'monotone in no direction'
    run 0 check hall.arcs --json
    has out '"monotone":null'
    printf '0 0\n4 0\n4 3 bulge -1/4\n0 3\n' >dent.arcs
    run 2 guard dent.arcs --method monotone
    has err 'needs a locally convex gallery'
    run 2 guard dent.arcs
    has err 'edge 2-3 is concave'
}

test_guards_keep_the_numbers_of_the_input() {
    printf '0 0\n0 0\n0 0\n+ 2 -1\n4 0\n4 0\n4 3\n4 3\n0 3\n' >repeats.arcs
    run 0 triangulate repeats.arcs --json -o graph.json
    for request in 'guard repeats.arcs --method monotone' 'guard repeats.arcs --method reduction' \
        'dominate graph.json --method contraction' 'dominate graph.json'; do
        # shellcheck disable=SC2086 # a list of words
        run 0 $request --guards edge
        has out '  edge '
        ! sed 1d out | grep -vE '^  edge (0 3|3 5|5 7|7 0)$' || fail "$request: no such edge"
    done
}

test_dominate() {
    printf '4 0 2\n\n5 0 2 1 3\n3\n' >graphs.txt
    run 2 dominate graphs.txt --json
    line_is 1 '{"record":1,"part":0,"vertices":4,"kind":"mobile","method":"dominance","count":1,"bound":1,"guards":[{"type":"diagonal","from":0,"to":2}]}'
    line_is 2 '{"record":2,"error":"invalid","reason":"graphs.txt:3:1: no triangulation: diagonals 0-2 and 1-3 cross"}'
    has out '{"record":3,"part":0,"vertices":3,'
    is err 'graphs.txt:3:1: no triangulation: diagonals 0-2 and 1-3 cross'
    run 2 dominate graphs.txt --method monotone
    has err 'graphs.txt:1: the method monotone needs a gallery'
}

test_generate() {
    run 0 generate graph-fan 5
    is out '5 0 2 0 3'
    run 0 generate graph-fan 5 --json
    has out '{"record":1,"part":0,"text":"5 0 2 0 3'
    run 0 generate random 30 -o first
    run 0 generate random 30 --seed 1
    cmp -s first out || fail "the seed is not 1 by default"
    run 0 generate random 30 --seed 18446744073709551615
    ! cmp -s first out || fail "the seed is ignored"
    run 2 generate spike 9
    has err "did you mean 'spikes'?"
    for size in 2 10000001 -3 1e3 18446744073709551619; do
        run 2 generate fan "$size" -o refused
        has err "$size"
    done
    [ ! -e refused ] || fail "a refused run wrote a file"
    run 2 generate fan 9 --seed -1
    if [ -w /dev/full ]; then
        run 2 generate fan 9000 -o /dev/full
        has err 'cannot write /dev/full: No space left'
    fi
}

count=0
result=0
names=$(sed -n 's/^\(test_[a-z_]*\)() {$/\1/p' "$0")
for name in $names; do
    count=$((count + 1))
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
    else
        echo "not ok $count $name"
        sed 's/^/# /' "$scratch/log"
        result=1
    fi
done
echo "1..$count"
exit "$result"
