#!/bin/sh
# Files that other programs write in unusual ways: what is read from them, and what is said about them.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

rings='"coordinates":[[[0,0],[4,0],[4,4],[0,0]]]'

test_what_is_not_used_may_be_no_number() {
    echo 'GEOMETRYCOLLECTION(POINT(nan NaN),POLYGON ZM ((0 0 1 nan,4 0 -inf -nan,4 4 NaN 2,0 0 1 nan)))' >a.wkt
    printf '%s\n' '{"properties":{"a\"NaN":NaN,"b":[-Infinity,Infinity,"\\",NaN,-1]},"id":"NaN","h":NaN,"type":"Feature",
        "geometry":{"type":"Polygon","coordinates":[[[0,0,NaN],[4,0,-Infinity],[4,4],[0,0]]]}}' >b.json
    for file in a.wkt b.json; do
        run 0 list "$file" --json
        has out '"area":8'
    done
    has out '"name":"NaN"'
    echo '{"type":"Polygon","coordinates":[[[0,-Infinity]]]}' >c.json
    run 2 list c.json --json
    has out "c.json:1:38: expected a number, found '-Infinity'"
    awk -v rings="$rings" 'BEGIN { printf "{\"a\":["; for (i = 0; i < 9000; i++) printf "-Infinity,%d,\"NaN\",", i
        print "NaN],\"type\":\"Polygon\"," rings "}" }' >long.json
    run 0 list long.json
}

test_a_circle_by_three_points() {
    for ring in '5 0,3 4,0 5,5 0' '5 0,0 -5,-5 0,5 0' '3 4,-4 3,4 3,3 4'; do
        echo "CURVEPOLYGON(CIRCULARSTRING($ring))" >a.wkt
        run 0 list a.wkt --json
        has out '"area":78.53981633974'
    done
    zero=0000000000000000 one=000000000000F03F minus=000000000000F0BF
    echo "010A00000001000000010800000004000000$one$zero$zero$one$minus$zero$one$zero" >a.hex
    run 0 list a.hex --json
    has out '"area":3.14159265358979'
    echo 'CURVEPOLYGON(CIRCULARSTRING(0 0,1 0,2 0,0 0))' >a.wkt
    run 1 check a.wkt
    echo 'CURVEPOLYGON(CIRCULARSTRING(5 0,3 4,0 5,-5 0))' >a.wkt
    run 2 check a.wkt
}

test_reference_systems_have_one_spelling() {
    while read -r code member; do
        echo "{$member,\"type\":\"Polygon\",$rings}" >a.json
        run 0 convert a.json --to geojson
        has out "\"name\":\"$code\""
    done <<'END'
urn:ogc:def:crs:EPSG::28992 "crs":{"type":"EPSG","properties":{"code":28992}}
urn:ogc:def:crs:EPSG::28992 "crs":{"type":"OGC","properties":{"urn":"urn:ogc:def:crs:EPSG:6.6:28992"}}
urn:ogc:def:crs:EPSG::28992 "crs":"http://www.opengis.net/def/crs/EPSG/0/28992"
urn:ogc:def:crs:ESRI::102100 "crs":{"type":"name","properties":{"name":"EPSG:102100"}}
urn:ogc:def:crs:EPSG::3857 "spatialReference":{"wkid":102100,"latestWkid":3857}
urn:ogc:def:crs:OGC:1.3:CRS84 "crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}}
END
    echo 'SRID=54009;POLYGON((0 0,4 0,4 4,0 0))' >a.wkt
    run 0 convert a.wkt --to csv
    has out '"ESRI:54009"'
}

test_parts_that_overlap_are_named() {
    outer='(0 0,9 0,9 9,0 9,0 0)' hole='(2 2,7 2,7 7,2 7,2 2)' inner='(3 3,4 3,4 4,3 3)'
    for parts in "($outer),((8 8,12 8,8 12,8 8))" "($outer),($outer)" "($inner),($outer)" "($outer,$inner),($hole)"; do
        echo "MULTIPOLYGON($parts)" >a.wkt
        run 0 check a.wkt
        has err 'a.wkt: line 1: parts 0 and 1 of record 1 overlap'
    done
    for parts in "($outer),((9 0,12 0,9 9,9 0))" "($outer,$hole),($inner)" "($hole),($outer,$hole)"; do
        echo "MULTIPOLYGON($parts) GEOMETRYCOLLECTION(POLYGON($outer),POLYGON($outer))" >a.wkt
        run 0 check a.wkt
        is err ''
    done
    # Parts of other scales, with long numbers or with arcs, after one that lies apart.
    for part in '((8.999 1,20 1,20 2,8.999 1))' '((8.99999999999999999999 1,20 1,20 2,8.99999999999999999999 1))' \
        '((1 1,1e200 1,1e200 2,1 1))' 'CURVEPOLYGON(CIRCULARSTRING(12 4,8 5,12 6,13 5,12 4))'; do
        echo "MULTISURFACE(((-9 0,-8 0,-8 1,-9 0)),($outer),$part)" >a.wkt
        run 0 check a.wkt
        has err 'parts 1 and 2 of record 1 overlap'
    done
    echo '{"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[4,4],[0,0]]],[[[1,0],[5,0],[5,4],[1,0]]]]}' >a.json
    run 0 check a.json
    has err 'overlap'
}

test_geojson_keeps_the_right_hand_rule() {
    echo 'POLYGON((0 0,0 10,9.5 10,9.5 0,0 0),(2 2,4 2,4 4.25,2 2))' >a.wkt
    run 0 convert a.wkt --to geojson -o a.json
    has a.json '[[[0,0],[9.5,0],[9.5,10],[0,10],[0,0]],[[2,2],[4,4.25],[4,2],[2,2]]]'
    run 0 convert a.json --to geojson
    is out "$(cat a.json)"
}

test_a_heading_settles_the_geometry() {
    small='"POLYGON((0 0,4 0,4 4,0 0))"' large='"POLYGON((0 0,6 0,6 6,0 0))"'
    printf 'name,box,WKT\nTriangle (west),%s,%s\n# 12 Main St,,%s\n' "$large" "$small" "$large" >a.csv
    run 0 list a.csv --json
    has out '"area":8'
    has err 'a.csv: line 3 is a full row, but is skipped as a comment'
    printf 'name,x,y\nPoint (A),4,0\nB,0,0\nC,0,3\nGrand Total,4,3\n' >a.csv
    run 0 list a.csv
    has err 'a.csv: line 5 looks like a row of totals'
}

run_tests
