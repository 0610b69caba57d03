#!/bin/sh
# --certificate, and arcguard-audit on certificates that are forged by hand: one for each thing that it must check.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# audit STATUS FILES...
audit() {
    status=0
    wanted=$1
    shift
    "$(dirname "$program")/arcguard-audit" "$@" >out 2>err || status=$?
    [ "$status" -eq "$wanted" ] || fail "arcguard-audit $*: status $status, not $wanted"
}

# forge GALLERY GUARDS STEPS, each with commas between its lines.
forge() {
    echo "$1" | tr , '\n' >forged.arcs
    echo "$2" | tr , '\n' >forged.txt
    echo "arcguard-certificate 1,$3,end" | tr , '\n' >forged.proof
}

accepts() {
    forge "$@"
    audit 0 forged.arcs forged.txt forged.proof
}

# refuses WHY GALLERY GUARDS STEPS
refuses() {
    why=$1
    shift
    forge "$@"
    audit 1 forged.arcs forged.txt forged.proof
    has err "$why"
}

square='0 0,4 0,4 4,0 4'
all='cell 0 0 4 0 4 4 0 4'
ell='0 0,4 0,4 2,2 2,2 4,0 4'
foot='cell 0 0 4 0 4 2 0 2'
leg='cell 0 2 2 2 2 4 0 4'

test_cells_must_fill_the_gallery() {
    accepts "$ell" 'vertex 0' "$foot,seen 0,$leg,seen 0"
    refuses 'do not fill' "$ell" 'vertex 1' "$foot,seen 0"
    refuses 'do not fill' "$ell" 'vertex 1' "$foot,seen 0,$foot,seen 0"
    refuses 'not convex' "$ell" 'vertex 1' 'cell 0 0 4 0 4 2 2 2 2 4 0 4,seen 0'
    refuses 'not convex' "$square" '' 'cell 0 0 0 4 4 4 4 0,void'
    refuses 'corner twice' "$square" 'vertex 0' 'cell 0 0 4 0 4 4 0 0 4 0 4 4,seen 0'
    refuses 'not void' "$square" '' "$all,void"
    refuses 'misses its piece' "$square" 'vertex 0' "$all,cut 1 0 0,seen 0,void"
    # A whole circle has no ends.
    refuses 'do not fill' "$square,hole,1 2 bulge 1,3 2 bulge 1" '' '#'
    refuses 'in the way' "$square,hole,1 2 bulge 1,3 2 bulge 1" 'vertex 0' "$all,seen 0"
}

test_an_invalid_gallery_is_taken_by_parity() {
    refuses 'do not fill' '0 0,4 4,4 0,0 4' 'vertex 0' 'cell 0 0 2 2 0 4,seen 0'
    accepts '0 0,4 4,4 0,0 4' 'vertex 0,vertex 1' 'cell 0 0 2 2 0 4,seen 0,cell 4 4 2 2 4 0,seen 1'
    refuses 'in the way' "$square,hole,5 0,6 0,6 4" 'vertex 0' "$all,seen 0,cell 5 0 6 0 6 4,seen 0"
}

test_arcs_hide_what_is_behind_them() {
    dent='0 0 control 2 4,4 0,4 4,0 4'
    shell='cell 0 0 arc 0 4 0 4 4 0 4'
    accepts "$dent" 'vertex 2,vertex 3' "$shell,cut 1 0 -2,seen 0,seen 1"
    refuses 'an arc is in the way' "$dent" 'vertex 0' "$shell,seen 0"
    refuses 'not void' "$dent" 'vertex 2' "$shell,cut 0 1 -3,seen 0,void"
    refuses 'leaves its cell' "$dent" '' 'cell 0 0 arc 0 4 0 2 1,void'
    refuses 'half a turn' '0 0 bulge 1,4 0' 'vertex 0' 'cell 0 0 arc 0 4 0,seen 0'
    refuses 'same way' '0 0 bulge 1/4,4 0 bulge 1/4' 'vertex 0' 'cell 0 0 arc 0 4 0 arc 1,seen 0'
    refuses 'runs behind' '0 0 control 2 -2,4 0 control 2 -2 weight 2' '' 'cell 0 0 arc 0 4 0 arc 1,void'
    # The hyperbola x y = 4 has a second branch, and this one goes on past the arc's ends.
    for point in '-2 -2' '8 1/2'; do
        refuses 'not on the arc' '1 4 conic 0 1 0 0 0 -4 ccw,4 1' 'vertex 0' "cell 1 4 arc 0 $point,seen 0"
    done
    accepts '1 4 conic 0 1 0 0 0 -4 ccw,4 1' 'vertex 0' 'cell 1 4 arc 0 4 1,seen 0'
}

test_guards_must_be_where_they_see_from() {
    refuses 'in the way' "$ell" 'vertex 1' "$foot,seen 0,$leg,seen 0"
    refuses 'does not pass' "$ell" 'edge 1 2' "$foot,from 0 0 0,$leg,from 0 0 0"
    refuses 'does not face' "$ell" 'edge 1 2' "$foot,seen 0,$leg,seen 0"
    refuses 'no such edge' "$ell" 'edge 0 2' '#'
    refuses 'outside the gallery' "$ell" 'point 3 3' '#'
    refuses 'leaves the gallery' "$ell" 'diagonal 2 4' '#'
    refuses 'leaves the gallery' "$ell" 'diagonal 1 4' '#'
    refuses 'leaves the gallery' "$ell" 'segment 1 1 3 3' '#'
    accepts "$ell" 'diagonal 1 5' "$foot,from 0 4 0,$leg,from 0 0 4"
}

test_pivots() {
    hook='0 0,8 0,8 2,2 2,2 4,0 4'
    start='cell 0 0 8 0 8 2 0 2,from 0 3 0,cell 0 2 2 2 2 4 0 4,cut 2 1 -6'
    accepts "$hook" 'segment 2 0 3 0' "$start,pivot 0 2 2 2 0 3 0,from 0 3 0"
    refuses 'no straight part' "$hook" 'segment 5/2 0 3 0' "$start,pivot 0 2 2 2 0 3 0,from 0 3 0"
    refuses 'misses the base' "$hook" 'segment 5/2 0 3 0' "$start,pivot 0 2 2 5/2 0 3 0,from 0 3 0"
    refuses 'not on the left' "$hook" 'segment 2 0 3 0' "$start,pivot 0 2 2 3 0 2 0,from 0 3 0"
    # Two holes touch in the middle, and a thin one lies before the base.
    refuses 'both sides' "$square,hole,2 2,1 3,1 1,hole,2 2,3 1,3 3" 'edge 0 1' 'cell 2 2 3 3 1 3,pivot 0 2 2 0 0 4 0'
    refuses 'in the way' "$square,hole,1.9 1,2.1 1,2 1.1" 'edge 0 1' 'cell 2 2 3 3 1 3,pivot 0 2 2 0 0 4 0'
}

test_cameras_have_limits() {
    accepts '0 0,3 0,3 4,0 4' 'vertex 0 range 5 fov 90 heading 45' 'cell 0 0 3 0 3 4 0 4,seen 0'
    refuses 'out of range' '0 0,3 0,3 4,0 4' 'vertex 0 range 4.999999999999999999999' 'cell 0 0 3 0 3 4 0 4,seen 0'
    refuses 'does not face' "$square" 'vertex 0 fov 89.999999999999 heading 45' "$all,seen 0"
    refuses 'does not face' "$square" 'point 2 2 fov 359 heading 0' "$all,seen 0"
    # The apex of this quarter of a circle is out of range, but no part of the gallery.
    accepts '0 0,5 0 through 3 4,0 5' 'vertex 0 range 5' 'cell 0 0 5 0 arc 0 0 5,seen 0'
    refuses 'out of range' '0 0,5 0 through 3 4.001,0 5' 'vertex 0 range 5' 'cell 0 0 5 0 arc 0 0 5,seen 0'
}

test_bounds() {
    horns='0 0,9 0,8 6,7 1,2 1,1 6'
    cover='cell 0 0 2 0 2 1 1 6,seen 0,cell 2 0 7 0 7 1 2 1,seen 0,cell 7 0 9 0 8 6 7 1,seen 1'
    tips='witness 1.01 5,witness 7.99 5'
    for kind in vertex point; do
        accepts "$horns" 'vertex 0,vertex 1' "$cover,bound $kind,part 2,$tips,set 0,set 1,prices 1 1 1"
        line_is 2 "at least 2 $kind guards are needed"
    done
    set -- "$horns" 'vertex 0,vertex 1'
    accepts "$@" "$cover,bound vertex,part 2,$tips,set 0,set 1,branch 0,prices 1 0 1,prices 1 2 0"
    refuses 'do not prove' "$@" "$cover,bound vertex,part 2,$tips,set 0 1,prices 1 1 1"
    refuses 'do not prove' "$@" "$cover,bound vertex,part 2,$tips,set 0,set 0 1,branch 0,prices 1 0 1,prices 1 2 0"
    refuses 'already' "$@" "$cover,bound vertex,part 2,$tips,set 0,set 1,branch 0,branch 0"
    refuses 'negative' "$@" "$cover,bound vertex,part 2,$tips,set 0,set 1,prices 1 -1 1"
    refuses 'positive' "$@" "$cover,bound vertex,part 2,$tips,set 0,set 1,prices 0 1 1"
    refuses 'must rise' "$@" "$cover,bound vertex,part 2,$tips,set 0 0"
    refuses 'strictly inside' "$@" "$cover,bound vertex,part 1,witness 4 4,prices 1 1"
    refuses 'in no set' "$@" "$cover,bound vertex,part 1,witness 1 1,set 0,prices 1 1,part 1,witness 1 1,set 0,prices 1 1"
    # No vertex sees both of these, but a point in the middle does.
    middle='part 2,witness 0.5 1.5,witness 8.5 1.5,set 0,set 1,prices 1 1 1'
    accepts "$@" "$cover,bound vertex,$middle"
    refuses 'in no set' "$@" "$cover,bound point,$middle"
    forge "$@" "$cover,bound given,$middle"
    audit 2 forged.arcs forged.txt forged.proof
    audit 0 forged.arcs forged.txt forged.proof forged.txt
    echo 'point 4.5 0' >candidates.txt
    audit 1 forged.arcs forged.txt forged.proof candidates.txt
}

test_what_is_not_understood_is_unreadable() {
    for gallery in '0 0,4 0,0x4 4' '0 0,4 0,+4 4' '0 0,4 0,4 4,gallery,0 0,1 0,1 1' '0 0,4 0 bulge,4 4' '0 0,4 0,4/0 4'; do
        forge "$gallery" 'vertex 0' 'cell 0 0 4 0 4 4,seen 0'
        audit 2 forged.arcs forged.txt forged.proof
    done
    accepts '0 0,4 0,4 4' 'vertex 0' 'cell 0 0 4 0 4 4,seen 0'
    for change in 's/certificate 1/certificate 2/' '/end/d' 's/seen/guessed/' 's/seen 0/seen 0 0/'; do
        sed "$change" forged.proof >changed.proof
        audit 2 forged.arcs forged.txt changed.proof
    done
    audit 2 forged.arcs forged.txt missing.proof
    audit 2
}

test_cameras_are_certified() {
    need_solver
    # Four circles meet in the middle, and the round wall is the circle of the last camera.
    printf '0 0\n6 0\n6 8\n0 8\n' >ties.arcs
    for vertex in 0 1 2 3; do echo "vertex $vertex range 5 fov 90 heading $((45 + 90 * vertex))"; done >ties.txt
    printf '5 0 bulge 1\n-5 0 bulge 1\n' >round.arcs
    printf 'point 0 0 range 5 fov 250.3 heading 10\npoint 0 0 range 5 fov 109.7 heading 190\n' >round.txt
    for name in ties round; do
        run 0 verify guards $name.arcs $name.txt --certificate $name.proof
        audit 0 $name.arcs $name.txt $name.proof
        sed 's/range 5/range 4.99999999999999999999/' $name.txt >short.txt
        audit 1 $name.arcs short.txt $name.proof
    done
    sed 's/109.7/109.6999999999999/' round.txt >narrow.txt
    audit 1 round.arcs narrow.txt round.proof

    run 0 guard hall.arcs --range 3 --fov 100 --to guards -o hall.txt --certificate hall.proof
    audit 0 hall.arcs hall.txt hall.proof
    run 0 guard hall.arcs --guards vertex --range 6 --method minimum --to guards -o hall.txt --certificate hall.proof
    audit 0 hall.arcs hall.txt hall.proof
    line_is 2 "at least $(($(wc -l <hall.txt))) vertex guards of range 6 are needed"
    for x in 1 3 5 7 9; do printf 'point %s 1\npoint %s 5\n' $x $x; done >places.txt
    run 0 guard hall.arcs --candidates places.txt --range 4 --method minimum --to guards -o hall.txt --certificate hall.proof
    audit 0 hall.arcs hall.txt hall.proof places.txt
    line_is 2 "at least $(($(wc -l <hall.txt))) given guards of range 4 are needed"
}

test_sight_ends_where_rings_touch() {
    need_solver
    echo '0 0,8 0,8 8,0 8,hole,4 4,2 6,2 2,hole,4 4,6 2,6 6,hole,2 0,3 1,1 1' | tr , '\n' >touch.arcs
    for kind in vertex point; do
        run 0 guard touch.arcs --guards $kind --method minimum --to guards -o touch.txt --certificate touch.proof
        audit 0 touch.arcs touch.txt touch.proof
        line_is 2 "at least 3 $kind guards are needed"
    done
}

test_a_certificate_is_written_only_for_one_yes() {
    run 0 guard hall.arcs --guards vertex --to guards -o hall.txt --certificate hall.proof
    audit 0 hall.arcs hall.txt hall.proof
    is out covered
    echo 'vertex 0' >one.txt
    run 1 verify guards hall.arcs one.txt --certificate no.proof
    run 2 verify guards "$cases"/guards/pinned-exact.arcs "$cases"/guards/pinned-exact.txt --certificate no.proof --json
    has out '"error":"method"'
    many_galleries 2 >two.arcs
    run 2 guard two.arcs --certificate no.proof
    has err 'for one gallery'
    run 2 guard box.arcs -o no.proof --certificate no.proof
    [ ! -e no.proof ] || fail "a certificate is left"
    run 2 verify guards box.arcs one.txt --certificate one.txt
    is one.txt 'vertex 0'
    run 0 guard two.arcs --gallery 2 --certificate second.proof
    no_temporary
}

# shellcheck disable=SC3045 # dash and bash have ulimit -v
test_a_lack_of_memory_is_no_crash() {
    ! grep -qE '__(a|t|m)san_' "$program" || skip "sanitizers need more address space"
    need "ulimit -v" sh -c 'ulimit -v 20000'
    forge "$square" 'vertex 0' "$all,seen 0"
    awk 'BEGIN { for (i = 0; i < 200000; i++) print "point 1 1" }' >>forged.txt
    (ulimit -v 20000 && audit 2 forged.arcs forged.txt forged.proof)
    has err 'out of memory'
}

run_tests
