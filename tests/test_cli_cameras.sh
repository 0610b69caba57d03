#!/bin/sh
# The flags for cameras: their files, their messages, and what is handed over.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

write_box() {
    printf '0 0\n6 0\n6 8\n0 8\n' >box.arcs
}

test_flags_are_for_guards_that_state_none() {
    write_box
    printf 'point 3 4 range 5\n' >own
    printf 'point 3 4\n' >none
    run 0 verify guards box.arcs own --range 1
    run 1 verify guards box.arcs none --range 1 --all
    has out '6.5449% is seen'
    run 0 verify guards box.arcs none --range 1 --coverage 6.5 --json
    has out '"covered":false'
    has out '"coverage":0.06544984694978'
    run 0 visible box.arcs point 0 0 heading 0 --fov 90 --json
    has out '"area":18,"region":[["0","0"],["6","0"],["6","6"]]'
}

test_bad_limits_are_refused() {
    write_box
    echo 'point 3 4 fov 90' | run 1 verify guards box.arcs -
    has out 'guard 0 has a field of view, but no heading'
    echo 'point 3 4 range 0' | run 2 verify guards box.arcs -
    has err ':1:17: a range must be more than 0'
    echo 'edge 0 1' | run 2 verify guards box.arcs - --range 3
    has err 'only a point or vertex guard can have a range'
    echo 'edge 0 1' | run 2 verify guards box.arcs - --seen-by 2
    has err 'need guards that stand still'
    for flag in --fov=361 --coverage=0 --coverage=101 --seen-by=1.5 --seen-by=17 --range=far; do
        run 2 verify guards box.arcs /dev/null "$flag"
        has err "${flag%=*} cannot be"
    done
}

test_targets_in_every_notation() {
    write_box
    echo 'vertex 0 range 5' >guards
    for targets in '3 4\n5 0\n0 5' 'x,y\n3,4' 'MULTIPOINT((3 4),(0 5))' 'POINT Z(3 4 9)\nPOLYGON((0 0,5 0,0 5,0 0))' \
        '{"type":"MultiPoint","coordinates":[[3,4],[5,0]]}' 'gallery\n0 0\n5 0\n0 5'; do
        printf '%b\n' "$targets" >targets
        run 0 verify guards box.arcs guards --targets targets
        sed 's/5/5.1/; s/3/3.1/' targets >further
        run 1 verify guards box.arcs guards --targets further
    done
    echo '7 7' >targets
    run 2 verify guards box.arcs guards --targets targets
    has err 'the target 7 7 is outside the gallery'
    printf 'POINT(1 1)\nLINESTRING(0 0,1 1)\n' >targets
    run 2 verify guards box.arcs guards --targets targets
    has err 'targets:2: this target is neither a point nor a polygon'
}

test_blind_spots_read_back() {
    write_box
    echo 'vertex 0 fov 90 heading 0' >guards
    for format in geojson dxf; do
        run 1 verify guards box.arcs guards --to "$format" -o blind --svg blind.svg
        run 0 check blind --json
        has out '"area":30}'
    done
    has blind.svg 'class="sectors"'
}

test_missed_targets_are_handed_over() {
    write_box
    echo 'vertex 0 range 5' >guards
    printf '3 4\n5 7\n5.5 0.25\n1 1\n' >points
    run 1 verify guards box.arcs guards --targets points --all --svg points.svg
    is out 'box.arcs:1: not covered: no guard sees the target 5 7; 2 target points are missed'
    has points.svg '2 missed targets'
    run 1 verify guards box.arcs guards --targets points --to geojson
    has out '"missed_targets":[["5","7"],["11/2","1/4"]],"coverage":0.5,'
    has out '"coordinates":[[5,7],[5.5,0.25]]'
    run 1 verify guards box.arcs guards --targets points --to dxf
    tr '\n' ' ' <out >line
    has line 'POINT 8 BLIND 10 5 20 7 '
    has line 'POINT 8 BLIND 10 5.5 20 0.25 '
    printf 'POINT(5 7)\nPOLYGON((0 0,2 0,0 2,0 0))\n' >mixed
    run 1 verify guards box.arcs guards --targets mixed --coverage 50 --json
    has out '"coverage":0.999999999999999,'
    printf 'POINT(5 7)\nPOLYGON((0 0,6 0,0 6,0 0))\n' >mixed
    run 1 verify guards box.arcs guards --targets mixed --to geojson
    has out '"geometry":{"type":"GeometryCollection","geometries":[{"type":"MultiPolygon"'
    has out '"coordinates":[[5,7]]}]}'
}

test_a_count_that_cannot_be_met_is_told() {
    write_box
    run 0 guard box.arcs --guards vertex --count 5
    has out '4 vertex guards for 4 vertices, by greedy; fewer than the 5 asked for, since every vertex has one'
    printf '1 1\n2 2\n' >candidates
    run 0 guard box.arcs --candidates candidates --count 3 --json
    is err 'box.arcs:1: the guards are fewer than the 3 asked for, since all the candidates are in use'
    run 0 guard box.arcs --guards vertex --count 4 --to guards
    is err ''
}

test_numbers_of_cameras_have_halos_and_places_of_their_own() {
    write_box
    printf 'point 3 4 range %s\n' 1 2 3 >guards
    run 1 verify guards box.arcs guards --svg cameras.svg
    sed -n '/class="camera-halos"/,/<\/g>/p' cameras.svg | grep '<text' >halos
    sed -n '/class="camera-numbers"/,/<\/g>/p' cameras.svg | grep '<text' >numbers
    is halos "$(cat numbers)"
    [ "$(sed 's/>.*//' numbers | sort -u | wc -l)" -eq 3 ] || fail "three numbers do not have three places"
}

test_an_export_is_kept() {
    write_box
    run 0 guard box.arcs --guards vertex --range 9 --count 1 --to csv -o kept.csv
    run 0 guard box.arcs --keep kept.csv --range 9
    has out '2 point guards'
    has out ' range 9  # 0, at '
    has out '# 1: 100%'
    run 2 guard box.arcs --keep kept.csv --count 3 -o kept.csv
}

test_requests_that_make_no_sense() {
    write_box
    run 2 guard box.arcs --range 3 --guards edge
    has err 'cameras stand still'
    run 2 guard box.arcs --count 1 --seen-by 2
    has err 'count is less than seen-by'
    run 2 guard box.arcs --range 0.001 --json
    has out '"error":"limit","reason":"this would take about 1.8e+07 cameras'
}

run_tests
