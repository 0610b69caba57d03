#!/bin/sh
# The command guard with the methods greedy and minimum.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# Round pillars in a grid.  Its minimum of vertex guards is far beyond any search.
write_pillars() {
    awk 'BEGIN {
        print "0 0\n130 0\n130 130\n0 130"
        for (x = 10; x < 130; x += 10)
            for (y = 10; y < 130; y += 10)
                printf "hole\n%d %d bulge 1\n%d %d bulge 1\n", x - 2, y, x + 2, y
    }' >pillars.arcs
}

test_minimum_gives_its_proof_and_nothing_else() {
    need_solver
    "$program" generate spikes 12 >spikes.arcs
    run 0 guard spikes.arcs --method minimum --verify --json
    has out '"method":"minimum","count":4,'
    has out '"lower_bound":4,"optimal":true,"proof":"exact","witnesses":[["'
    has out '"covered":true}'
    [ "$(wc -l <out)" -eq 1 ] || fail "more than the answer"
    is err ''
}

test_a_time_limit_leaves_a_cover() {
    need_solver
    write_pillars
    run 0 guard pillars.arcs --guards vertex --method minimum --time-limit 0 --verify --json
    has out '"lower_bound":1,"optimal":false,"witnesses":[["'
    has out '"covered":true}'
    is err ''
}

test_a_time_limit_is_checked() {
    for limit in -1 soon 1s nan; do
        run 2 guard box.arcs --method minimum --time-limit "$limit"
        has err "--time-limit cannot be '$limit'"
    done
    run 2 guard box.arcs --method greedy --time-limit 1
    has err '--time-limit needs --method minimum'
}

# The terminal gets its Ctrl-C once it has shown the line of progress.
test_ctrl_c_at_a_terminal_leaves_a_cover() {
    need_solver
    need "script, with a terminal," script -qec true /dev/null
    need "env --default-signal" env --default-signal=INT true
    write_pillars
    export program
    # shellcheck disable=SC2016 # the inner shell expands it
    search='exec env --default-signal=INT "$program" guard pillars.arcs --guards vertex --method minimum --verify -o answer'
    : >out
    # shellcheck disable=SC2094 # the left side watches what the right side writes
    {
        tries=0
        until grep -q 'witnesses, \|first cover, ' out || [ "$((tries += 1))" -gt 600 ]; do sleep 0.1; done
        printf '\003'
    } | SHELL=/bin/sh script -qec "$search" /dev/null >out
    grep -q 'witnesses, \|first cover, ' out || fail "no progress was shown"
    has answer 'by minimum; not known to be optimal; at least '
    has answer 'verdict: covered'
}

test_no_cover_is_a_verdict() {
    printf '0 0 control 0 4\n4 4\n4 5\n-4 5\n-4 4 control 0 4\n' >cusp.arcs
    for method in auto greedy minimum; do
        [ "$method" != minimum ] || need_solver
        run 1 guard cusp.arcs --guards vertex --method "$method" --json
        has out '{"record":1,"part":0,"covered":false,"witness":["'
    done
}

run_tests
