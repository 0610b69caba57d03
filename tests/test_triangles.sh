#!/bin/sh
# verify triangles, and triangulate with holes, as a user meets them.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

test_verdicts() {
    echo '[0,1,2,0,2,3]' >good.json
    run 0 verify triangles box.arcs good.json --strict
    is out 'box.arcs:1: the triangles tile the gallery'
    echo '0 1 2 3 2 0' | run 1 verify triangles box.arcs - --json
    is out '{"record":1,"part":0,"tiles":false,"fault":"flipped","triangle":1,"reason":"triangle 1 is flipped"}'
    echo '0 2 3' | run 1 verify triangles box.arcs - --json
    has out '"fault":"gap","edge":[0,1],"vertex":0,'
    run 2 verify triangles hall.arcs good.json
    has err 'edge 1-2 is curved'
}

test_spreadsheets() {
    for top in '' 'sep=;\r\n' 'Triangles of the box\n\n"a","b","c"\n' 'v0,v1,v2\n# by hand!\n'; do
        printf '%b"0","1","2"\r\n0;2;"3.0"; # N/A\n' "$top" | run 0 verify triangles box.arcs - --strict
    done
    for row in '#REF!,1,2' '#N/A' '#BEZUG!;1;2' 'NA,NA,NA' 'x,1,2' '"0,1",2' '"0' '0,1,2,#DIV/0!'; do
        printf '%s\n0,1,2\n0,2,3\n' "$row" | run 2 verify triangles box.arcs -
        has err '<stdin>:1:'
        printf 'a,b,c\n0,1,2\n%s\n0,2,3\n' "$row" | run 2 verify triangles box.arcs -
        has err '<stdin>:3:'
    done
    echo 'a,b,c' | run 2 verify triangles box.arcs -
    has err "found 'a'"
}

test_rounding_changes_the_verdict() {
    echo '[[[0,0],[0.1,0.3],[0.3,0.9],[0,1]]]' >line.json
    echo '0 2 3' >one.txt
    run 0 verify triangles line.json one.txt
    run 1 verify triangles line.json one.txt --strict
    run 1 verify triangles line.json one.txt --binary64
}

test_lists_go_with_galleries_in_order() {
    printf '%s\n' 'POLYGON((0 0,4 0,0 4,0 0))' 'POLYGON((0 x))' 'POINT(0 0)' 'POLYGON((0 0,4 4,4 0,0 4,0 0))' \
        'POLYGON((0 0,9 0,0 9,0 0),(3 0,4 1,2 1,3 0))' >many.wkt
    run 2 triangulate many.wkt --json
    mv out many.json
    run 2 verify triangles many.wkt many.json --json --strict
    line_is 1 '{"record":1,"part":0,"tiles":true}'
    has out '{"record":4,"part":0,"error":"invalid"'
    line_is 5 '{"record":5,"part":0,"tiles":true}'
    echo '0 1 2' | run 2 verify triangles many.wkt -
    has err 'no list for this gallery'
    echo '[0,1,2,0,2,3] [0,1,2]' | run 2 verify triangles box.arcs -
    has err 'more lists of triangles than there are galleries'
}

# A tiling of n vertices with h holes has n + 3h - 3 diagonals.
test_picture_with_a_hole() {
    printf '%s\n' 'POLYGON((0 0,9 0,9 9,0 9,0 0),(3 3,3 6,6 6,6 3,3 3))' >frame.wkt
    run 0 triangulate frame.wkt --svg frame.svg
    has frame.svg '8 vertices, 1 hole, 8 triangles'
    [ "$(grep 'class="diagonals"' frame.svg | tr -cd M)" = MMMMMMMM ] || fail "not 8 diagonals"
}

run_tests
