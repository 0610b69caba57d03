#!/bin/sh
# verify triangles, and triangulate with holes, as a user meets them.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

test_verdicts() {
    echo '[0,1,2,0,2,3]' >good.json
    run 0 verify triangles box.arcs good.json --strict
    is out 'box.arcs:1: the triangles tile the gallery'
    echo '0 1 2 3 2 0' | run 1 verify triangles box.arcs - --json
    is out '{"record":1,"part":0,"tiles":false,"fault":"flipped","triangle":1,"area":6,"share":0.5,"reason":"triangle 1 is flipped"}'
    echo '0 2 3' | run 1 verify triangles box.arcs - --json
    has out '"fault":"gap","edge":[0,1],"vertex":0,'
    run 2 verify triangles hall.arcs good.json
    has err 'edge 1-2 is curved'
}

test_a_sliver_does_not_read_like_a_gap() {
    echo 'POLYGON((0 0,4 0,4 3,0 0)) POLYGON((0 0,4 3,0 2.9999999999999999,0 0))' >sliver.wkt
    run 1 verify triangles box.arcs sliver.wkt --svg sliver.svg
    has out '; area 2e-16 (1.67e-17 of the gallery)'
    has sliver.svg 'class="wrong-area"'
    echo '0 1 2' | run 1 verify triangles box.arcs -
    has out '; area 6 (50% of the gallery)'
    printf '0 0\n4e-400 0\n0 3e-400\n' >tiny.arcs
    echo '[]' | run 1 verify triangles tiny.arcs -
    has out '; area 6e-800'
}

# All these triangles cross each other.
test_a_ruined_mesh_is_judged_but_not_measured() {
    awk 'BEGIN { for (i = 0; i < 3000; i++) print i, i * i }' >parabola.txt
    awk 'BEGIN { for (i = 0; i < 1000; i++) print i, i + 1000, i + 2000 }' >ruin.txt
    run 1 verify triangles parabola.txt ruin.txt --points --json
    has out '"fault":"gap"'
    ! grep -q area out || fail "it has an area"
}

test_a_long_list_keeps_its_places() {
    awk 'BEGIN { print "0 2 3"; for (i = 0; i < 3000; i++) printf i % 2 ? "1 1 2\r\n" : "0,0,3\n"; print "0 1 2" }' >long.txt
    run 0 verify triangles box.arcs long.txt
    printf '1 1 1\n1 4 1\n' | cat long.txt - | run 1 verify triangles box.arcs -
    has out '<stdin>:3004:3: triangle 3003 has the vertex 4'
}

test_delaunay() {
    printf '0 0\n4 -1\n8 0\n4 1\n' >kite.txt
    echo '0 1 3 1 2 3' | run 0 verify triangles kite.txt - --delaunay
    echo '0 1 2 0 2 3' | run 1 verify triangles kite.txt - --delaunay --json --svg kite.svg
    has out '"fault":"not-delaunay","triangle":0,"edge":[0,2],"vertex":3,"distance":2,'
    has kite.svg 'class="circumcircle"'
    # Four points on a circle may go either way, unless rounding moves them.
    printf '0.5 0\n0.3 0.4\n-0.4 0.3\n0 -0.5\n' >circle.txt
    echo '0 1 2 0 2 3' | run 0 verify triangles circle.txt - --delaunay --points
    echo '0 1 3 1 2 3' | run 0 verify triangles circle.txt - --delaunay --points
    echo '0 1 2 0 2 3' | run 0 verify triangles circle.txt - --delaunay --points --binary64
    echo '0 1 3 1 2 3' | run 1 verify triangles circle.txt - --delaunay --points --binary64
    echo 'POLYGON((0 0,4 0,1 1,0 0)) POLYGON((4 0,4 3,1 1,4 0)) POLYGON((4 3,0 3,1 1,4 3))' >star.wkt
    echo 'POLYGON((0 3,0 0,1 1,0 3))' >>star.wkt
    run 0 verify triangles box.arcs star.wkt --delaunay
}

test_points() {
    echo '[0,2,3,2,1,3,1,4,3,4,0,3]' >mesh.json
    for points in '0 0\n4 4\n4 0\n2 2\n0 4\n2 2' 'id,x,y\na,0,0\nb,4,4\nc,4,0\nd,2,2\ne,0,4' '[0,0,4,4,4,0,2,2,0,4]' \
        '[[0,0,9],[4,4,9],[4,0,9],[2,2,9],[0,4,9]]' 'MULTIPOINT (0 0, 4 4, 4 0)\nMULTIPOINT ((2 2), (0 4))' \
        '{"properties":{"coordinates":[7,7]},"geometry":{"coordinates":[[0,0],[4,4],[4,0],[2,2],[0,4]],"bbox":[1,1]}}'; do
        printf '%b\n' "$points" | run 0 verify triangles - mesh.json --points --delaunay
        is out 'mesh.json: the triangles are a Delaunay triangulation'
    done
    echo '[0,0,4,4,4,0,2,2,0,4]' >cloud.json
    echo '0 2 4 2 1 4' | run 1 verify triangles cloud.json - --points --json
    has out '{"tiles":false,"fault":"unused-vertex","vertex":3,"distance":2.82842712474619,'
    echo '0 2 3 2 1 3 1 4 3' | run 1 verify triangles cloud.json - --points --json
    has out '"fault":"gap","triangle":0,"vertex":0,"area":4,"share":0.25,'
    echo '[0,2,4] [2,1,4]' | run 2 verify triangles cloud.json - --points
    has err 'one list of triangles'
    run 2 verify triangles cloud.json mesh.json --points --gallery 1
    for points in '[0,0,4]' '[[0,0],4]' '[0,[0,4]]' '[[0]]' '[[0,null]]' '{"type":1}' 'POINT (0 0' 'POINT (0 0) x'; do
        echo "$points" | run 2 verify triangles - mesh.json --points
        grep -q '<stdin>:[12]:' err || fail "no place for $points"
    done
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
