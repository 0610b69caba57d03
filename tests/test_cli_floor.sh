#!/bin/sh
# Floors, and what the command says about the lines and flags that it does not use.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# lines FILE: a DXF file from rows "LAYER X0 Y0 X1 Y1".
lines() {
    awk 'BEGIN { printf "0\nSECTION\n2\nENTITIES\n" }
         { printf "0\nLINE\n8\n%s\n10\n%s\n20\n%s\n11\n%s\n21\n%s\n", $1, $2, $3, $4, $5 }
         END { printf "0\nENDSEC\n0\nEOF\n" }' >"$1"
}

write_partition() {
    printf '%s\n' 'A 0 0 12 0' 'A 12 0 12 8' 'A 12 8 0 8' 'A 0 8 0 0' 'B 6 0 6 7' | lines plan.dxf
    echo 'point 1 1' >guards
}

test_a_single_line_blocks_sight_or_is_named() {
    write_partition
    run 1 verify guards plan.dxf guards --floor
    run 0 verify guards plan.dxf guards --rooms --json
    has out '"ignored_lines":1,"covered":true'
    has err 'sight passes through them; --floor keeps them'
    run 0 verify guards plan.dxf guards
    has out 'ignoring 1 line: covered'
}

test_one_list_of_cameras_serves_all_rooms() {
    write_partition
    set -- verify guards plan.dxf cameras.csv --floor --close-gaps 1.1 --wall-width 0.2
    printf 'name,x,y,range\nEast,9,4,5\nWest,3,4,2\n' >cameras.csv
    run 2 "$@"
    has err '--by-place shares one list'
    run 1 "$@" --by-place --json --svg picture.svg
    has out '"record":1,"part":0,"covered":false'
    line_is 2 '{"record":2,"part":0,"covered":true}'
    echo 'Corner,0.1,0.1,10' >>cameras.csv
    run 0 "$@" --by-place
    echo 'In the wall,6.05,1,10' >>cameras.csv
    run 2 "$@" --by-place
    has err 'cameras.csv: guard 3, at 6.05,1, is in no gallery'
    run 0 "$@" --by-place --at 9,4
    echo 'vertex 0' >cameras.csv
    run 2 "$@" --by-place
    has err '--by-place needs points'
    echo '{"record":1,"guards":[]}' >cameras.csv
    run 2 "$@" --by-place
    has err 'names no record'
}

test_layers_are_excluded_in_any_mode() {
    write_partition
    printf '<svg fill="none"><rect width="12" height="8"/><g id="B"><path d="M6 0V7"/></g></svg>' >plan.svg
    for mode in --floor --rooms --json; do
        for plan in plan.dxf plan.svg; do
            run 0 verify guards "$plan" guards "$mode" --exclude-layer x --exclude-layer 'b*'
            is err ''
        done
    done
    run 2 list plan.dxf --layer A --exclude-layer A
    has err 'on those layers'
}

test_lines_in_a_pipe_get_a_warning() {
    printf 'POLYGON((0 0,12 0,12 8,0 8,0 0))\nLINESTRING(6 0,6 8)\n' | run 0 check -
    has err 'line 2: lines are skipped'
    printf 'POLYGON((0 0,12 0,12 8,0 8,0 0))\nLINESTRING(6 0,6 8)\n' | run 0 list - --floor
    has out 'gallery 2'
}

test_one_snap_closes_all_near_misses() {
    printf '%s\n' 'A 0 0 12 0.001' 'A 12 0 12 8' 'A 12.004 8 0 8' 'A 0 7.998 0 0' 'A 6 0.01 6 7.985' | lines plan.dxf
    run 2 list plan.dxf --rooms
    has err '--snap 0.017 closes these gaps'
    run 0 list plan.dxf --rooms --snap 0.017
    has out 'gallery 2'
    is err ''
    run 2 list plan.dxf
    has err '--snap 0.0044 closes these gaps; 2 ends are at the side of another line'
    has err '--rooms with --snap 0.017'
    printf '<svg fill="none"><path d="M0 0H9V9L0 .001"/><path d="M10 0h9v9L10 .01"/></svg>' >plan.svg
    run 2 list plan.svg
    has err '--snap 0.011 closes the 2'
}

test_a_room_that_is_open_to_the_outside_is_named() {
    # A door, a slit that the grid cannot show, and a door in a round wall.
    for rest in 'LINESTRING(8.9 0,12 0,12 8,6 8)' 'LINESTRING(8.05 0,12 0,12 8,6 8)' 'CIRCULARSTRING(9 0,12 5,6 8)'; do
        printf '%s\n' 'POLYGON((0 0,6 0,6 8,0 8,0 0))' 'LINESTRING(6 0,8 0)' "$rest" >plan.wkt
        run 0 list plan.wkt --floor
        has err 'is open to the outside'
        run 0 list plan.wkt --floor --close-gaps "$(sed -n 's/.*try --close-gaps //p' err)"
        has out 'gallery 2'
        is err ''
    done
    run 0 draw plan.wkt --floor
    has out 'class="gaps"'
    run 0 list plan.wkt --floor --min-width 5.9 --wall-width 0.01
    has err 'plan.wkt: line 2: the space around (9.'
    echo 'POLYGON((0 0,4 0,4 .2,.2 .2,.2 7.8,11.8 7.8,11.8 .2,5 .2,5 0,12 0,12 8,0 8,0 0))' >outline.wkt
    run 0 list outline.wkt --floor
    has err 'near (4.5'
    has err 'draw a line across the opening'
}

test_yards_and_lines_that_overshoot_are_no_open_rooms() {
    printf '%s\n' 'POLYGON((0 0,12 0,12 8,8 8,8 2,4 2,4 8,0 8,0 0))' 'LINESTRING(-1 0,13 0)' 'LINESTRING(0 -1,0 9)' \
        'POLYGON((13 2,20 2,20 8,13 8,13 2))' >plan.wkt
    run 0 list plan.wkt --floor
    is err ''
    printf '%s\n' 'POLYGON((0 0,6 0,6 8,0 8,0 0))' 'LINESTRING(6 0,8 0,8 2,6.5 2)' >closet.wkt
    run 0 list closet.wkt --floor
    has err 'is open to the outside'
    run 0 list closet.wkt --floor --min-width 2.5
    is err ''
}

# label_at TEXT: "x y" of that label in picture.svg.
label_at() {
    sed -n "/class=\"labels\"/,/<\/g>/s/<text x=\"\(.*\)\" y=\"\(.*\)\">$1<.*/\1 \2/p" picture.svg
}

test_a_plan_is_one_picture() {
    write_partition
    run 0 guard plan.dxf --floor --close-gaps 1.1 --svg picture.svg
    line_is '$' 'total: 2 galleries, area 95.999664, 2 guards'
    [ "$(grep -c 'class="panel"' picture.svg)" = 1 ] || fail "not one panel"
    for part in '>2 galleries, 8 vertices, 2 mobile guards<' 'class="doors"' 'class="scale"' '>12</text>'; do
        has picture.svg "$part"
    done
    # The plan is 1000 pixels wide, from 108, so the rooms have their middles at 358 and 858.
    [ "$(label_at 1) $(label_at 2)" = '358 374 858 374' ] || fail "the labels are at $(label_at 1) and $(label_at 2)"
    run 0 draw plan.dxf
    has out 'class="ignored-lines"'
}

test_a_picture_of_svg_is_the_same_way_up() {
    printf '<svg><rect width="9" height="4"/><rect y="5" width="9" height="4"/></svg>' >plan.svg
    run 0 draw plan.svg -o picture.svg
    [ "$(label_at 1 | cut -d' ' -f2)" -lt "$(label_at 2 | cut -d' ' -f2)" ] || fail "the first is not on top"
}

test_gaps_are_drawn_where_nothing_is_enclosed() {
    printf '%s\n' 'A 0 0 12 0.001' 'A 12 0 12 8' 'A 12 8 0 0' | lines plan.dxf
    run 2 draw plan.dxf -o picture.svg
    has picture.svg 'class="gaps"'
}

test_svg_output_has_unique_ids_and_a_size() {
    printf 'id,wkt\na,"POLYGON((0 0,1 0,0 1,0 0))"\nb,"POLYGON((2 0,3 0,2 1,2 0))"\na,"POLYGON((4 0,5 0,4 1,4 0))"\n' >a.csv
    run 0 convert a.csv --to svg
    [ "$(grep -o '<path [a-z-]*="."' out | tr -d '\n')" = '<path id="a"<path id="b"<path data-name="a"' ] || fail "ids"
    has out 'width="1000" height="231"'
}

test_idle_flags_are_named() {
    run 0 check box.arcs --layer A --rooms --snap 1 --id name --min-width 1
    for flag in layer rooms snap id; do
        has err "--$flag has no effect on the format arcs"
    done
    has err '--min-width has no effect without --floor'
    run 0 check box.arcs --floor --snap 0.1 --min-width 1
    is err ''
    run 2 check box.arcs --floor --wall-width 0
    has err '--wall-width takes a distance above 0'
    run 2 check box.arcs --floor --min-width 5
    has err 'no piece of the floor is as wide as --min-width'
}

test_distances_in_degrees_get_a_warning() {
    echo 'POLYGON((5.1 52.1,5.101 52.1,5.101 52.101,5.1 52.1))' >site.wkt
    run 0 check site.wkt --floor --wall-width 1e-6
    has err 'look like longitude and latitude, so --wall-width is in degrees'
    run 0 check site.wkt --floor
    is err ''
    run 0 guard site.wkt --range 15 --count 1
    has err 'so a range is in degrees'
    echo 'vertex 0 range 15' >guards
    run 0 verify guards site.wkt guards
    has err 'so a range is in degrees'
    echo 'SRID=4326;POLYGON((0 0,9 0,9 9,0 0))' >land.wkt
    run 0 check land.wkt --floor --close-gaps 1
    has err 'are longitude and latitude'
}

run_tests
