#!/bin/sh
# The commands guard, triangulate, dominate and generate.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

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
    run 2 guard dent.arcs --method dominance
    has err 'edge 2-3 is concave'
    run 0 guard dent.arcs --json --verify
    has out '"method":"greedy"'
    has out '"covered":true'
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

run_tests
