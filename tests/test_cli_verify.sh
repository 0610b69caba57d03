#!/bin/sh
# The commands verify guards, guard --verify and visible, and the reported faults of other tools.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# From its corner 4 0, the part above the line through 2 2 is hidden: a triangle of area 2.
write_ell() {
    printf '0 0\n4 0\n4 2\n2 2\n2 4\n0 4\n' >ell.arcs
}

test_slivers_are_found_and_exact_meetings_pass() {
    for gallery in "$cases"/guards/*-exact.arcs; do
        run 0 verify guards "$gallery" "${gallery%.arcs}.txt" --json --all
        is out '{"record":1,"part":0,"covered":true,"coverage":1,"unseen_area":0}'
        sliver=${gallery%exact.arcs}sliver
        run 1 verify guards "$sliver.arcs" "$sliver.txt" --json
        has out '"covered":false,"fault":"unseen","witness":["'
    done
}

test_reports() {
    cp "$cases"/reports/* .
    run 0 verify guards guard-at-step.arcs guard-at-step.guards
    run 1 verify guards diagonal-through-hole.arcs diagonal-through-hole.guards --json
    has out '"covered":false'
    run 0 verify triangles hole-at-corner.arcs hole-at-corner.triangles
    run 1 verify triangles shallow-dent.arcs shallow-dent.triangles
    run 0 verify predicates rest-of-ellipse.queries --json
    has out '"checked":10,"wrong":[]'
    run 1 verify predicates decimal-collinear.queries --binary64 --json
    has out '"checked":5,"wrong":[{"line":1,"claimed":"collinear","exact":"left"},{"line":3,"claimed":"collinear","exact":"right"},{"line":4,"claimed":"collinear","exact":"left"}]'
}

test_unseen_area_and_picture() {
    write_ell
    echo 'vertex 1' >guards
    run 1 verify guards ell.arcs guards --all --json --svg ell.svg
    has out '"unseen_area":2}'
    has ell.svg unseen
    echo 'vertex 1' | run 1 verify guards ell.arcs - --all
    has out 'ell.arcs:1: not covered: no guard sees '
    has out '; unseen area 2'
    run 1 verify guards ell.arcs /dev/null --all --json
    has out '"unseen_area":12}'
}

test_guards_from_spreadsheets() {
    write_ell
    for guards in 'sep=;\r\n"X";"Y"\r\n"1";"1.5"' 'x,y\n1,1 #TODO!' '"vertex","3"' 'vertex 30e-1' 'vertex 0.03e2' \
        '{"record":1.0,"guards":[{"type":"vertex","at":3.0}]}'; do
        printf '%b\n' "$guards" | run 0 verify guards ell.arcs -
    done
    for row in '#REF!,1' '#N/A' '1,#VALUE!' '"1,1"' 'vertex 3.5' 'vertex 31e-1' 'vertex 0x3' 'vertex 1e99'; do
        printf '%s\n1 1\n' "$row" | run 2 verify guards ell.arcs -
        has err '<stdin>:1:'
    done
    echo 'vertex 1e1' | run 1 verify guards ell.arcs -
    has out 'names vertex 10,'
    run 2 visible ell.arcs vertx 3
    has err "did you mean 'vertex'?"
}

test_exports_come_back() {
    printf 'gallery\n0 0\n9 0\n26/3 6\n7 1/3\n2 1\n1/7 6\ngallery\n0 0 bulge 50\n1/3 0\n' >two.arcs
    for form in csv geojson dxf; do
        for kind in vertex edge mobile; do
            run 0 guard two.arcs --guards "$kind" --to "$form" --tolerance 0.1 -o "$kind.$form"
            run 0 verify guards two.arcs "$kind.$form"
        done
    done
    need GDAL ogr2ogr --version
    ogr2ogr -f GeoJSON saved.json edge.csv
    ogr2ogr -f CSV -lco GEOMETRY=AS_WKT saved.csv mobile.geojson
    run 0 verify guards two.arcs saved.json
    run 0 verify guards two.arcs saved.csv
}

test_a_point_outside_has_its_distance() {
    echo '4.003 1' | run 1 verify guards box.arcs -
    has out 'guard 0 is outside the gallery, 0.003 from the nearest wall'
    echo '12 3' | run 1 verify guards hall.arcs -
    has out ', 1 from the nearest wall'
    echo '-3e-400 -4e-400' | run 1 verify guards box.arcs -
    has out ', 5e-400 from'
}

test_bad_guards_are_named() {
    write_ell
    printf 'vertex 0\n# across the notch\n  diagonal 2 4\n' >guards
    run 1 verify guards ell.arcs guards --json --all --svg ell.svg
    is out '{"record":1,"part":0,"covered":false,"fault":"bad-guard","guard":1,"reason":"guards:3:3: guard 1 leaves the gallery"}'
    echo 'vertex 6' >guards
    run 1 verify guards ell.arcs guards --svg ell.svg
    has out 'guards:1:1: guard 0 names vertex 6'
    printf 'vertex 0\nedge 1\n' >guards
    run 2 verify guards ell.arcs guards --json
    has out '"error":"syntax"'
    has err 'guards:2:7: expected a vertex number for guard 1, found the end of the line'
    echo 'vertex 0' >guards
    run 2 verify guards bowtie.arcs guards
    has err 'not valid'
}

test_a_repeated_point_stands_for_its_vertex() {
    echo 'POLYGON((0 0,4 0,4 0,4 3,0 0))' >repeats.wkt
    printf 'vertex 2\nedge 3 4\n' >guards
    run 0 verify guards repeats.wkt guards --svg repeats.svg
}

test_sets_go_with_their_galleries() {
    cat >many.wkt <<'TEXT'
MULTIPOLYGON (((0 0, 4 0, 4 3, 0 0)), ((10 0, 14 0, 14 2, 12 2, 12 4, 10 4, 10 0)))
POLYGON EMPTY
POLYGON ((0 0, 4 0, 4 3, 0 0))
TEXT
    run 0 guard many.wkt --json -o own
    sort -r own >reversed
    run 0 verify guards many.wkt reversed --json
    line_is 2 '{"record":1,"part":1,"covered":true}'
    printf '{"guards":[{"type":"vertex","at":%s}]}\n' 0 1 2 >unnamed
    run 1 verify guards many.wkt unnamed --json
    has out '{"record":1,"part":1,"covered":false'
    line_is 4 '{"record":3,"part":0,"covered":true}'
    sed '2s/]}$//' own >broken
    run 2 verify guards many.wkt broken --json
    has out '{"record":1,"part":1,"error":"syntax"'
    line_is 4 '{"record":3,"part":0,"covered":true}'
    sed 2d own >fewer
    run 2 verify guards many.wkt fewer
    has err 'many.wkt:1: part 1: the file of guards has no set'
    cat own own >twice
    run 2 verify guards many.wkt twice
    has err 'two sets of guards for record 1, part 0'
    run 2 verify guards box.arcs own
    has err 'record 1, part 1, but there is no such gallery'
    run 2 verify guards box.arcs unnamed
    has err 'more sets of guards'
}

test_guards_are_never_overwritten() {
    echo 'vertex 0' >guards
    run 2 verify guards box.arcs guards -o guards
    run 2 verify guards box.arcs guards --svg ./guards
    is guards 'vertex 0'
    run 2 verify guards - - <box.arcs
    has err 'only one of the two files'
}

test_binary64_reaches_the_guards() {
    echo 'point 4.00000000000000000001 1' >guards
    run 1 verify guards box.arcs guards
    run 0 verify guards box.arcs guards --binary64
    echo '{"guards":[{"type":"point","at":["4.00000000000000000001",1]}]}' >guards
    run 1 verify guards box.arcs guards
    run 0 verify guards box.arcs guards --binary64
}

test_guard_verifies_itself() {
    for kind in mobile edge vertex; do
        run 0 guard "$cases/valid/nested-rooms.arcs" --guards "$kind" --verify --json
        has out '],"covered":true}'
    done
    run 0 guard box.arcs --verify --svg seen.svg
    has out '  verdict: covered'
    run 0 guard box.arcs --svg plain.svg
    ! cmp -s seen.svg plain.svg || fail "nothing is shaded"
}

# The hole touches the floor at 4 0, from where two triangles of area 8 are seen.  Each end of the segment adds the part
# of the strip above the hole that its line through the nearer corner cuts off: a triangle of area 1/6.
test_a_guard_may_pass_where_rings_touch() {
    printf '0 0\n8 0\n8 4\n0 4\nhole\n4 0\n1 3\n7 3\n' >wedge.arcs
    run 0 visible wedge.arcs segment 3 0 5 0 --json
    has out '"area":16.3333333333333}'
    run 0 visible wedge.arcs point 4 0 --json
    has out '"area":16,'
}

test_visible() {
    write_ell
    run 0 visible ell.arcs vertex 1 --json
    has out '"area":10,"region":[["'
    [ "$(grep -o '\["[^]]*\]' out | LC_ALL=C sort | tr -d '"\n')" = '[0,0][0,4][2,2][4,0][4,2]' ] || fail "wrong corners"
    run 0 visible ell.arcs edge 1 2 --json
    is out '{"record":1,"part":0,"area":10}'
    run 0 visible ell.arcs 4 0 -o seen.arcs --svg seen.svg
    run 0 check seen.arcs --json
    has out '"area":10}'
    run 2 visible ell.arcs point -1 1
    has err 'guard 0 is outside the gallery'
    run 2 visible ell.arcs point 1
    has err 'expected a coordinate'
    run 2 visible ell.arcs '#'
    has err 'needs one guard'
}

test_visible_with_arcs() {
    printf '0 0 bulge 1\n2 0 bulge 1/4\n' >lens.arcs
    run 0 check lens.arcs --json
    area=$(sed 's/.*\("area":.\{12\}\).*/\1/' out)
    run 0 visible lens.arcs vertex 0 --json
    has out "$area"
    run 0 visible lens.arcs vertex 0 -o seen.arcs
    ! grep -q approximated seen.arcs || fail "a region with rational corners is not exact"
    run 0 check seen.arcs --json
    has out "$area"
    run 0 visible hall.arcs point 1 2.5 -o seen.arcs
    has seen.arcs '# approximated'
    run 0 check seen.arcs
}

test_visible_as_geojson() {
    printf 'gallery far\n-0.0000001 1e20\n0.25 1e20\n0.25 2e20\ngallery\n0 0\n' >two.arcs
    run 2 visible two.arcs vertex 0 --to geojson
    line_is 1 '{"type":"FeatureCollection","features":['
    has out '{"type":"Feature","properties":{"record":1,"part":0,"name":"far","area":1.2500005e+19},"geometry":{"type":"Polygon",'
    has out '[-1e-7,1e20],[0.25,1e20]'
    has out '"geometry":null}'
    line_is 4 ']}'
    printf '0 0 bulge 1\n2 0\n' >half.arcs
    run 0 visible half.arcs vertex 0 --to geojson -o half.geojson
    has half.geojson 'each curved side is 64 chords'
    run 0 check half.geojson --json
    has out '"area":1.570'
}

run_tests
