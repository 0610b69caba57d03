#!/bin/sh
# The commands that ask many times about one gallery: locate, sees and visible --each.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

test_locate() {
    printf '1 1\n11 3\n3.5 2.5\n11.000000000000000000000000000001 3\n10.4 4.8\n' >points.txt
    run 0 locate hall.arcs points.txt
    is out "$(printf 'inside\nboundary\noutside\noutside\nboundary')"
    run 0 locate hall.arcs - --binary64 <points.txt
    line_is 4 boundary
    printf 'name,x,y\ndesk,1,1\n\ndoor,0,3\n' >table.csv
    run 0 locate hall.arcs table.csv --json
    is out "$(printf '{"line":2,"answer":"inside"}\n{"line":4,"answer":"boundary"}')"
    : >none.txt
    run 0 locate hall.arcs none.txt
    is out ''
}

test_sees() {
    printf '1 1 7 1\n1 2.5 7 2.5\n0 2 8 2\n-1 1 -1 1\n1 1 1 1\n' >pairs.txt
    run 0 sees hall.arcs pairs.txt
    is out "$(printf 'yes\nno\nyes\nno\nyes')"
    printf '0 0\n8 0\n8 4\n0 4\nhole\n3 1 bulge 1\n5 1 bulge 1\n' >touching.arcs
    printf '1 0 7 0\n4 0 7 0\n4 0 1 0\n1 2 7 2\n' >pairs.txt
    run 0 sees touching.arcs pairs.txt
    is out "$(printf 'no\nyes\nyes\nyes')"
}

test_answers_keep_their_order_on_threads() {
    awk 'BEGIN { for (i = 0; i < 3000; i++) print i % 7 - 1, 1 }' >points.txt
    run 0 locate box.arcs points.txt --jobs 4
    awk '{ print $1 < 0 || $1 == 5 ? "outside" : $1 % 4 == 0 ? "boundary" : "inside" }' points.txt | cmp - out
}

test_one_valid_gallery_is_needed() {
    echo 3 1 >points.txt
    many_galleries 2 >two.arcs
    run 2 locate two.arcs points.txt -o answers.txt
    has err 'two.arcs has more than one gallery; pick one with --gallery or --at'
    [ ! -e answers.txt ] || fail "an output is left"
    run 0 locate two.arcs points.txt --gallery 2
    is out inside
    run 2 locate bowtie.arcs points.txt
    has err 'bowtie.arcs:1: the gallery is not valid'
    run 2 locate bad.arcs points.txt
    has err 'bad.arcs:3:3:'
    echo 'POLYGON EMPTY' >empty.wkt
    run 2 locate empty.wkt points.txt
    has err 'has no gallery'
}

test_bad_points() {
    printf '1 1\n2 nan\n' >points.txt
    run 2 locate box.arcs points.txt
    has err 'points.txt:2:'
    is out ''
    run 2 locate - - <box.arcs
    has err 'only one of the two files'
    run 2 locate box.arcs points.txt -o points.txt
    has points.txt nan
    run 2 visible box.arcs vertex 0 --each points.txt
    has err 'not both'
    run 2 visible box.arcs
    has err 'visible needs'
}

test_each_prints_what_visible_prints() {
    printf '1 1\n3 2\n21/2 3\n' >points.txt
    for flags in --json ''; do
        # shellcheck disable=SC2086 # no flag is no word
        while read -r x y; do "$program" visible hall.arcs point "$x" "$y" $flags; done <points.txt >alone
        run 0 visible hall.arcs --each points.txt ${flags:+"$flags"}
        cmp alone out
    done
    run 0 visible hall.arcs --each points.txt --to geojson --svg seen.svg
    [ "$(grep -o '"type":"Feature"' out | wc -l)" -eq 3 ] || fail "there are not three features"
    has seen.svg '</svg>'
}

test_each_goes_on_after_a_point_outside() {
    printf '9 9\n1 1\n' >points.txt
    run 2 visible box.arcs --each points.txt --json
    is err 'points.txt:1: the point is outside the gallery'
    line_is 1 '{"record":1,"part":0,"error":"invalid","reason":"the point is outside the gallery"}'
    has out '"area":12'
}

test_regions_as_dxf() {
    run 0 visible hall.arcs point 1 2.5 --to dxf -o seen.dxf
    run 0 visible hall.arcs point 1 2.5 --json
    area=$(sed 's/.*"area":\([0-9]*\.[0-9]\{8\}\).*/\1/' out)
    run 0 check seen.dxf --layer VISIBLE --json
    has out '"convex_arcs":2'
    has out "\"area\":$area"
}

run_tests
