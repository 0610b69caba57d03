#!/bin/sh
# The commands convert, draw, list and guard --to, and other programs that read what they write.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# A name that is a formula, markup, a quotation and an escape of DXF, with a letter beyond ASCII.
write_hostile() {
    printf 'gallery %s\n0 0\n4 0 bulge 1\n4 3\n0 3\n' '=1+1,<b>&"é^J\U+0041' >hostile.arcs
}

# near VALUE WANTED SLACK
near() {
    awk -v a="$1" -v b="$2" -v slack="$3" 'BEGIN { exit !(a != "" && a - b <= slack && b - a <= slack) }' ||
        fail "'$1' is not near $2"
}

last_value() {
    sed -n 's/^  .* = //p' | tail -n 1
}

test_a_guard_file_holds_one_set_that_verifies() {
    printf '0 0\n4 0 bulge 1\n4 3\n0 3\n' >hall.arcs
    run 0 guard hall.arcs --to guards
    [ "$(cat out)" = 'edge 0 1' ] || fail "not the one edge"
    for kind in mobile edge vertex; do
        run 0 guard "$cases/valid/round-pillar.arcs" --guards $kind --to guards -o found
        run 0 verify guards "$cases/valid/round-pillar.arcs" found
    done
    { cat hall.arcs && echo gallery && cat hall.arcs; } >two.arcs
    run 2 guard two.arcs --to guards
    has err 'two.arcs: the format guards holds one set'
    [ ! -s out ] || fail "one of the sets was written"
    run 0 guard two.arcs --gallery 2 --to guards
    has out 'edge 0 1'
}

test_arcs_keep_names_numbers_and_answers() {
    for gallery in "$cases"/valid/*.arcs; do
        echo "gallery $(basename "$gallery")"
        sed '/^gallery/d' "$gallery"
    done >all.arcs
    run 0 convert all.arcs --to arcs -o again.arcs
    is err ''
    run 0 check all.arcs --json -o before
    run 0 check again.arcs --json
    cmp before out
    echo 'POLYGON((0 0,0 0,4 0,0 0.3,0 0))' | run 0 convert - --to arcs
    is out "$(printf 'gallery\n0 0\n0 0\n4 0\n0 0.3\n0 0')"
}

test_what_is_lost_is_said() {
    run 0 convert hall.arcs --to wkt
    is err ''
    run 0 convert hall.arcs --to geojson --tolerance 1/100
    has err 'geojson cannot hold all of this exactly; the output is within 0.00362 of it'
    has out '"approximated":0.00362}'
    run 0 convert box.arcs --to wkt --json
    is out '{"record":1,"part":0,"text":"POLYGON((0 0,4 0,4 3,0 3,0 0))"}'
    echo '{"type":"Feature","id":"a # b","geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}}' |
        run 0 convert - --to arcs
    has err 'the name is changed'
}

test_names_stay_text() {
    write_hostile
    run 0 guard hostile.arcs --to csv
    has out "\"'=1+1,<b>&\"\"é"
    run 0 convert hostile.arcs --to svg
    has out 'id="=1+1,&#60;b&#62;&#38;&#34;é'
    sed 's/^gallery.*/gallery -17/' hostile.arcs | run 0 guard - --to csv
    has out ',1,0,"-17",0,'
}

test_failures_leave_whole_documents() {
    printf 'POLYGON((0 0,4 4,4 0,0 4,0 0))\nPOLYGON((0 0,4 0,0 4,0 0))\nPOINT(0 0)\n' >two.wkt
    run 2 convert two.wkt --to geojson
    has err 'two.wkt:1: the gallery is not valid'
    mv out kept.geojson
    run 0 check kept.geojson --json
    has out '"area":8}'
    echo old >old
    run 2 convert bowtie.arcs --to dxf -o old
    run 2 guard bad.arcs --to csv -o old
    is old old
    no_temporary
    run 2 convert box.arcs
    printf '0 0 bulge 1\n4 0 bulge -0.5\n' >moon.arcs
    run 1 guard moon.arcs --guards vertex --to csv
    has err 'cannot be covered'
}

test_draw_and_list() {
    run 0 draw hall.arcs -o hall.svg
    has hall.svg '</svg>'
    run 0 draw hall.arcs
    cmp out hall.svg
    run 2 draw bowtie.arcs -o bowtie.svg
    has bowtie.svg '</svg>'
    run 0 list hall.arcs
    is out 'hall.arcs:1: gallery 1: 8 vertices, 1 hole, area 61.1371669, from 0,0 to 11,6'
    run 0 convert hall.arcs --to dxf -o hall.dxf
    run 0 list hall.dxf --json --layer none --layer 'w*'
    has out '"gallery":1,"valid":true,"vertices":8,"holes":1,"area":61.1371669411541}'
    line_is 2 '{"layer":"WALLS","shapes":2}'
}

test_our_readers_agree() {
    for format in wkt csv svg dxf; do
        run 0 convert hall.arcs --to $format -o converted
        run 0 check converted --json
        has out '"vertices":8,"holes":1,"convex_arcs":1,'
        has out '"area":61.1371669411541}'
    done
}

test_gdal_reads_us() {
    need GDAL command -v ogrinfo
    for format in csv geojson; do
        run 0 convert hall.arcs --to $format -o hall.$format
        near "$(OGR_ARC_STEPSIZE=0.1 ogrinfo -q hall.$format -sql 'SELECT OGR_GEOM_AREA FROM hall' | last_value)" 61.137167 0.0001
    done
    echo 'SRID=28992;CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),CIRCULARSTRING(4 0,2 2,0 0)))' >dutch.wkt
    run 0 guard dutch.wkt --to geojson -o dutch.geojson
    ogrinfo -so -al dutch.geojson >out
    has out 'Amersfoort / RD New'
    write_hostile
    for format in geojson csv dxf; do
        run 0 guard hostile.arcs --to $format -o guards.$format
        ogrinfo -al guards.$format >out 2>err
        is err ''
        has out 'Feature Count: 1'
        grep -qE 'LINESTRING( Z)? \(0 0( 0)?,4 0( 0)?\)' out || fail "the guard is not in $format"
        [ $format = dxf ] || has out '=1+1,<b>&"é^J\U+0041'
    done
}

test_ezdxf_reads_us() {
    python=python3
    /usr/bin/python3 -c 'import ezdxf' 2>/dev/null && python=/usr/bin/python3
    need ezdxf $python -c 'import ezdxf'
    write_hostile
    run 0 convert hostile.arcs --to dxf -o walls.dxf
    run 0 guard hostile.arcs --guards vertex --to dxf -o guards.dxf
    $python - >out <<'PYTHON'
import ezdxf
for path in "walls.dxf", "guards.dxf":
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes
    for entity in drawing.modelspace():
        tags = dict(tag.value.split("=", 1) for tag in entity.get_xdata("ARCGUARD"))
        assert ezdxf.decode_dxf_unicode(tags["name"]) == '=1+1,<b>&"\u00e9^J\\U+0041', tags
        print(entity.dxftype(), entity.dxf.layer, tags["record"], tags["part"])
        if entity.dxftype() == "POLYLINE":
            print(entity.is_closed, *("%g,%g,%g" % vertex.format("xyb") for vertex in entity.vertices))
PYTHON
    line_is 1 'POLYLINE WALLS 1 0'
    line_is 2 'True 0,0,0 4,0,1 4,3,0 0,3,0'
    line_is 3 'POINT GUARDS 1 0'
}

# GeoPandas writes it there.
test_a_reference_system_may_follow_the_features() {
    crs='"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::28992"}}'
    echo '{"type":"FeatureCollection","features":[{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4],[0,0]]]}],'"$crs}" >late.json
    run 0 guard late.json --to geojson
    line_is 3 "],$crs}"
}

test_records_without_a_polygon_are_counted() {
    printf 'POINT(1 1)\nPOLYGON((0 0,4 0,0 4,0 0))\nPOLYGON EMPTY\n' >mixed.wkt
    run 0 convert mixed.wkt --to wkt
    is err 'arcguard: skipped 2 records without a polygon'
}

test_an_array_of_features_is_read() {
    printf '[\n {"type":"Feature","id":"a","geometry":null},\n {"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4],[0,0]]]}\n]\n' >array.json
    run 0 list array.json --json
    line_is 1 '{"record":1,"name":"a","skipped":"empty"}'
    line_is 2 '{"record":2,"part":0,"gallery":1,"valid":true,"vertices":3,"holes":0,"area":8}'
}

test_an_attribute_picks_shapes_of_svg() {
    echo '<svg><g stroke="#000"><rect width="4" height="2"/></g><rect stroke="#ff0" width="1" height="1"/></svg>' >pens.svg
    run 0 convert pens.svg --layer 'stroke=#0*' --to wkt
    is out 'POLYGON((0 0,4 0,4 2,0 2,0 0))'
}

test_polygons_that_gdal_writes_as_hatches_are_read() {
    need GDAL command -v ogr2ogr
    printf 'id,WKT\n1,"POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))"\n' >plot.csv
    ogr2ogr -f DXF plot.dxf plot.csv 2>/dev/null
    run 0 list plot.dxf --json
    line_is 1 '{"record":1,"part":0,"gallery":1,"valid":true,"vertices":6,"holes":1,"area":40}'
}

test_a_path_that_overshoots_its_start_is_mended() {
    disc='m10 0c0 5.523-4.477 10-10 10s-10-4.477-10-10 4.477-10 10-10 10 4.477 10'
    echo "<svg><path d='$disc 10.000001z'/></svg>" >fine.svg
    run 0 check fine.svg --json
    has out '"approximated":2e-05,"valid":true,"vertices":4,'
    has out '"piecewise_convex":true'
    run 0 check fine.svg --tolerance 1e-7 --json
    has out '"approximated":1.1e-06,"valid":true,"vertices":4,'
    echo '<svg><path d="M0 0H4V2H0V-.01z"/></svg>' >coarse.svg
    run 1 check coarse.svg
    run 0 check coarse.svg --snap 0.02 --json
    has out '"approximated":0.01,"valid":true,"vertices":4,'
}

test_distances_beyond_doubles() {
    echo '<svg><path d="M0 0C0 1e400 3e400 2e400 1e400 0z"/></svg>' >huge.svg
    run 0 check huge.svg --tolerance 1.5e397
    has out 'approximated within 1.5e+397: valid'
    run 0 check huge.svg --tolerance 1e397 --json
    has out '"approximated":1e+397,'
    printf '0 0\n1%0400d/3 0\n0 1\n' 0 >huge.arcs
    run 0 convert huge.arcs --to wkt
    has err 'the output is within 3.34e+383 of it'
}

run_tests
