#!/bin/sh
# Many records: threads, shards, picking, progress, and the recipe for several machines.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# Record K has the area 6K, but every 97th cannot be read and every 89th is empty.
footprints() {
    awk -v n="$1" 'BEGIN { for (k = 1; k <= n; k++)
        if (k % 97 == 0) print "POLYGON((0 x))"
        else if (k % 89 == 0) print "POLYGON EMPTY"
        else printf "POLYGON((0 0,%d 0,%d 2,0 4,0 0))\n", 2 * k, 2 * k }'
}

test_order_and_failures_do_not_depend_on_jobs() {
    footprints 3000 >many.wkt
    run 2 check many.wkt --json
    awk -F '[:,}]' '$2 != NR || (/"area"/ && $(NF - 1) != 6 * NR) { exit 1 } END { exit NR != 3000 }' out ||
        fail "the answers are out of order"
    for words in check 'guard --json' 'guard --to geojson' 'convert --to svg'; do
        # shellcheck disable=SC2086 # a list of words
        for jobs in 1 5; do
            run 2 $words many.wkt --jobs $jobs
            cat out err >with-$jobs
        done
        cmp with-1 with-5
    done
    run 2 check many.wkt --jobs 0
    has err 'it runs from 1 to'
}

test_slow_records_keep_their_place() {
    for seed in 1 2 3; do
        echo gallery
        "$program" generate random 12 --seed $seed
        many_galleries 20
    done | sed '/^gallery ./d' >mixed.arcs
    for jobs in 1 3; do
        run 0 guard mixed.arcs --method greedy --verify --jobs $jobs --svg picture-$jobs
        mv out with-$jobs
    done
    cmp with-1 with-3
    cmp picture-1 picture-3
}

test_verify_takes_picked_galleries() {
    printf '%s\n' 'POLYGON((0 0,4 0,0 4,0 0))' 'POLYGON((5 0,9 0,9 4,5 4,5 0))' 'POLYGON((0 5,4 5,4 9,2 7,0 9,0 5))' >three.wkt
    run 0 guard three.wkt --json -o guards
    run 0 triangulate three.wkt --json -o triangles
    for pick in --gallery=2 --at=8,1 --shard=2/2; do
        run 0 verify guards three.wkt guards $pick --json
        is out '{"record":2,"part":0,"covered":true}'
        run 0 verify triangles three.wkt triangles $pick --json
        is out '{"record":2,"part":0,"tiles":true}'
        echo 'vertex 3' | run 0 verify guards three.wkt - $pick
        echo '0 1 2 0 2 3' | run 0 verify triangles three.wkt - $pick
    done
    run 2 check three.wkt --gallery 4
    has err 'there is no gallery 4'
    run 2 check three.wkt --shard 3/2
}

test_progress_shows_on_a_terminal_only() {
    need "script, with a terminal," script -qec true /dev/null
    export program
    # shellcheck disable=SC2016 # the inner shell expands it
    slowly='{ sleep 0.8; cat box.arcs; } | "$program" check - -o answers'
    sh -c "$slowly" 2>err &
    SHELL=/bin/sh script -qec "$slowly.2" /dev/null </dev/null >out
    wait
    has out 'record 1'
    is err ''
    cmp answers answers.2
}

# The recipe of doc/batches.md.  The host ":" is this machine, without ssh.
test_shards_under_gnu_parallel() {
    need 'GNU parallel' parallel --minversion 20160101
    footprints 96 >footprints.wkt
    run 0 guard footprints.wkt --json
    echo : >hosts
    export HOME="$PWD" LC_ALL=C
    unset PARALLEL PARALLEL_HOME
    PATH=$(dirname "$program"):$PATH
    seq 8 | parallel --sshloginfile hosts --jobs 1 --basefile footprints.wkt \
        arcguard guard footprints.wkt --json --shard '{}/8' | sort -s -t : -k 2,2n >guards.json
    cmp out guards.json
}

run_tests
