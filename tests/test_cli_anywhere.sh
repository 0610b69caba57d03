#!/bin/sh
# The command guard with point and wall guards.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# A guard at the distance d from the centre sees 2 arccos(1/d) of the pillar.
write_ring() {
    printf '%s 0 bulge 1\n-%s 0 bulge 1\nhole\n1 0 bulge 1\n-1 0 bulge 1\n' "$1" "$1" >ring.arcs
}

test_rings_need_what_their_angles_say() {
    need_solver
    for pair in 2.1:3 1.5:4 1.2:6; do
        write_ring "${pair%:*}"
        for kind in point wall; do
            run 0 guard ring.arcs --guards $kind --method minimum --verify --json
            has out "\"kind\":\"$kind\",\"method\":\"minimum\",\"count\":${pair#*:},"
            has out '"optimal":true'
            has out '"covered":true}'
        done
    done
}

test_a_guard_in_a_room_is_short_and_off_the_walls() {
    printf '0 0\n100 0\n100 40\n40 40\n40 100\n0 100\n' >ell.arcs
    run 0 guard ell.arcs --guards point --to guards
    grep -qE '^point ([1-9]|[123][0-9]) ([1-9]|[123][0-9])$' out || fail "not a short point of the kernel"
}

test_a_horn_is_named_and_marked() {
    printf '1 1 control 3 1\n5 3\n5 5 control 3 1\n' >horn.arcs
    for kind in point wall; do
        run 1 guard horn.arcs --guards $kind --json --svg horn.svg
        is out '{"record":1,"part":0,"covered":false,"fault":"horn","near":[1,1],"remedy":"edge"}'
        has horn.svg 'cannot be covered'
    done
    run 1 guard horn.arcs --guards vertex
    has out '; --guards edge would do'
    run 0 guard horn.arcs --guards edge --verify
}

# The tangent x = 0 meets the far wall at a rational point if that is straight, and else at y = 2 + sqrt(24).
test_a_cusp_is_guarded_from_its_tangent() {
    printf '0 0 control 0 4\n4 4\n4 5\n-4 6\n-4 4 control 0 4\n' >cusp.arcs
    run 0 guard cusp.arcs --guards wall --verify
    has out 'point 0 5.5'
    run 1 guard cusp.arcs --guards vertex
    has out '; --guards wall would do'
    printf '0 0 control 0 4\n4 4\n5 5 bulge 0.5\n-3 5\n-4 4 control 0 4\n' >cusp.arcs
    run 1 guard cusp.arcs --guards wall --json
    has out '"fault":"irrational-cusp","near":[0,0],"remedy":"point"}'
    run 0 guard cusp.arcs --guards point --verify
    printf '1 0 control 0 0\n0 1 control 0 0\n-1 0 control 0 0\n0 -1 control 0 0\n' >astroid.arcs
    run 1 guard astroid.arcs --guards wall
    has out '; --guards point would do'
}

test_a_hairline_field_of_view_is_refused_at_once() {
    printf '0 0\n6 0\n6 8\n0 8\n' >box.arcs
    run 2 guard box.arcs --fov 1e-12 --json
    has out '"limit"'
}

test_a_stop_at_once_leaves_a_cover() {
    need_solver
    write_ring 1.05
    "$program" generate random-curved 300 >random.arcs
    for kind in point wall; do
        for file in ring.arcs random.arcs; do
            run 0 guard $file --guards $kind --method minimum --time-limit 0 --verify --json
            has out '"lower_bound":1,"optimal":false,"witnesses":[["'
            has out '"covered":true}'
        done
    done
}

test_the_methods_of_the_paper_refuse() {
    run 2 guard box.arcs --guards point --method dominance
    has err 'the method dominance places no point guards; use greedy or minimum'
}

run_tests
