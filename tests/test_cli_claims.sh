#!/bin/sh
# verify hull and verify visible, as a user meets them.  The tests of the Python module compare them with brute force.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

write_cloud() {
    printf '0 0\n1 -1e-30\n2 0\n2 2\n1 1\n0 2\n1 2\n' >cloud.txt
}

test_every_notation_of_a_hull() {
    write_cloud
    for hull in '0 1 2 3 5' '5,6,3,2,1,0,5' '# SciPy\n0.0e+00\n1.0e+00\n2\n3\n5' '[0, 1, 2, 3, 5]' \
        '0 0\n1 -1e-30\n2 0\n2 2\n0 2' 'y,x\n0,0\n-1e-30,1\n0,2\n2,2\n2,0' '[[0,0],[1,-1e-30],[2,0],[2,2],[0,2]]' \
        'POLYGON ((0 0, 0 2, 2 2, 2 0, 1 -1e-30, 0 0))' \
        '{"type":"Polygon","coordinates":[[[0,0],[1,-1e-30],[2,0],[2,2],[0,2],[0,0]]]}'; do
        printf '%b\n' "$hull" | run 0 verify hull cloud.txt - --json
        is out '{"hull":true}'
    done
    printf '1 1\n3 3\n2 2\n' >line.txt
    echo '0 1' | run 0 verify hull line.txt -
    echo 'LINESTRING (3 3, 1 1)' | run 0 verify hull line.txt -
}

test_faults_of_a_hull() {
    write_cloud
    echo '0 2 3 5' | run 1 verify hull cloud.txt - --svg hull.svg
    is out '<stdin>: not the convex hull: point 1 is outside the ring; distance 1e-30'
    has hull.svg 'class="fault"'
    echo '0 1 2 3 4 5' | run 1 verify hull cloud.txt - --json
    has out '{"hull":false,"fault":"not-convex","vertex":4,"distance":1,'
    echo '[[0,-3],[2,-3],[2,2],[0,2]]' | run 1 verify hull cloud.txt - --json
    has out '"fault":"corner-outside","distance":3,'
}

test_a_bad_hull_leaves_the_old_files() {
    write_cloud
    echo old >answer
    for hull in '0 1 7' '0 1 -1' '0 1 2.5' '[0,1,"2"]' '0\n1\n#REF!\n2' 'a b c'; do
        printf '%b\n' "$hull" | run 2 verify hull cloud.txt - -o answer --svg hull.svg
        grep -q '<stdin>:[13]:' err || fail "no place for $hull"
    done
    : | run 2 verify hull cloud.txt - -o answer
    has err 'no corners'
    echo '0 1 2' | run 2 verify hull cloud.txt - -o cloud.txt
    echo '0 1 2' | run 2 verify hull cloud.txt - --svg -
    is answer old
    [ ! -e hull.svg ] || fail "there is a picture"
    no_temporary
}

test_regions() {
    printf '0 0\n4 0\n4 2\n2 2\n2 4\n0 4\n' >ell.arcs
    echo 'POLYGON((0 0,4 0,4 2,2 2,0 3.0000001,0 0))' >near.wkt
    run 0 verify visible ell.arcs point 4 1 --region near.wkt --within 1e-6
    is out 'ell.arcs:1: the region is what the guard sees'
    run 1 verify visible ell.arcs point 4 1 --region near.wkt --json --svg near.svg
    has out '"matches":false,"fault":"extra","witness":['
    has out '"area":1e-07,"share":1.11111111111111e-08,'
    has near.svg 'class="wrong-area"'
    # The parts of a region add up.
    echo 'MULTIPOLYGON(((0 0,4 0,4 2,0 2,0 0)),((0 2,0 3,2 2,0 2)))' | run 0 verify visible ell.arcs 4 1 --region -
    echo 'POLYGON EMPTY' | run 1 verify visible ell.arcs 4 1 --region -
    has out 'is seen, but is not in the region; area 9 (100% of what is seen)'
}

test_what_visible_prints_is_right_in_any_numbers() {
    printf '0.1 0.1\n0.9 0.1\n0.9 0.8\n0.1 0.7\nhole\n0.3 0.3\n0.4 0.3\n0.4 0.5\n' >plan.arcs
    for guard in 'point 0.2 1/7' 'vertex 5' 'edge 0 1' 'segment 0.2 0.2 0.2 0.6'; do
        "$program" visible plan.arcs "$guard" | run 0 verify visible plan.arcs "$guard" --region -
        "$program" visible plan.arcs "$guard" --to geojson |
            run 0 verify visible plan.arcs "$guard" --region - --binary64 --within 1e-15
    done
}

test_bad_requests_about_regions() {
    run 2 verify visible box.arcs 1 1
    has err 'needs --region'
    run 2 verify visible hall.arcs 1 1 --region box.arcs
    has err 'only in a straight gallery'
    run 2 verify visible box.arcs 1 1 --region hall.arcs
    run 2 verify visible box.arcs point 1 1 range 2 --region box.arcs
    has err 'is no polygon'
    run 2 verify visible box.arcs 9 9 --region box.arcs
    run 2 verify visible box.arcs 1 1 --region bad.arcs
    has err 'bad.arcs:3:3:'
    run 2 verify visible box.arcs 1 1 --region box.arcs --within x
    run 2 verify visible - 1 1 --region - <box.arcs
    run 2 verify visible box.arcs 1 1 --region bowtie.arcs -o bowtie.arcs
}

run_tests
