#!/bin/sh
# The program arcguard-solver: it is found wherever arcguard is, and its troubles are named rightly.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"
top=$(cd "$cases/../.." && pwd)
build=$(dirname "$program")
unset ARCGUARD_SOLVER

# write_hall K: K by K square pillars.  For 5, the minimum of 6 vertex guards is proven only with the solver.
write_hall() {
    awk -v side=$((10 * $1 + 10)) 'BEGIN {
        print "0 0\n" side " 0\n" side " " side "\n0 " side
        for (x = 8; x < side - 2; x += 10)
            for (y = 8; y < side - 2; y += 10)
                print "hole\n" x, y "\n" x + 4, y "\n" x + 4, y + 4 "\n" x, y + 4
    }' >pillars.arcs
}

prepare() {
    need_solver
    write_hall 5
}

# minimum STATUS
minimum() {
    run "$1" guard pillars.arcs --guards vertex --method minimum --json
}

proves_the_minimum() {
    minimum 0
    has out '"count":6,'
    has out '"optimal":true'
    is err ''
}

# Installs under the folder `moved`, which is not the prefix that was configured.
install_elsewhere() {
    MAKEFLAGS='' ${MAKE:-make} -s -C "$build" install-exec DESTDIR="$PWD/moved" >out 2>err || fail "it does not install"
}

test_only_a_hard_minimum_misses_the_solver() {
    prepare
    proves_the_minimum
    export ARCGUARD_SOLVER="$PWD/absent"
    run 0 guard hall.arcs --guards vertex --method minimum
    minimum 2
    has out '"error":"method"'
    has out 'arcguard-solver'
}

test_a_moved_installation_finds_it() {
    prepare
    install_elsewhere
    ln -s "$PWD/$(find moved -type f -name arcguard)" link
    program=$PWD/link
    proves_the_minimum
    printf '#!/bin/sh\n' >"$(find moved -name arcguard-solver)"
    minimum 2
    has out 'could not run to its end'
}

# python_finds_it LIBRARY.  The path is relative, and is no longer good when the solver is needed.
python_finds_it() {
    ARCGUARD_LIBRARY=$1 PYTHONPATH=$top/python python3 -B -c 'import os, arcguard
hall, = arcguard.read("pillars.arcs")
os.chdir("/")
print(arcguard.guard(hall, kind="vertex", method="minimum").optimal)' >out 2>err || fail "$1 fails"
    is out True
}

test_the_shared_library_finds_it() {
    prepare
    need "Python 3.10" python3 -c 'import sys; sys.exit(sys.version_info < (3, 10))'
    need "the shared library" test -f "$build/.libs/libarcguard.so"
    ! grep -qE '__(a|t|m|ub)san_' "$build/.libs/libarcguard.so" || skip "Python cannot load a library with sanitizers"
    install_elsewhere
    mkdir package
    cp "$build/.libs/libarcguard.so" "$build/arcguard-solver" package
    for library in "$build/.libs/libarcguard.so" "$(find moved -name libarcguard.so)" package/libarcguard.so; do
        python_finds_it "$library"
    done
}

test_a_program_of_another_user_is_passed_over() {
    prepare
    [ "$(id -u)" -eq 0 ] || skip "only root can give a file away"
    mkdir bin
    cp "$program" bin
    program=$PWD/bin/arcguard
    printf '#!/bin/sh\n: >ran\n' >arcguard-solver
    chmod +x arcguard-solver
    minimum 2
    rm ran
    chown 12345 arcguard-solver
    "$program" guard pillars.arcs --guards vertex --method minimum >out 2>err || :
    [ ! -e ran ] || fail "it was run"
}

# limited KILOBYTES ARGS...
# shellcheck disable=SC3045 # dash and bash have ulimit -v
limited() (
    ulimit -v "$1" && shift && exec "$program" "$@"
) >out 2>err

test_a_lack_of_memory_is_called_that() {
    prepare
    ! grep -qE '__(a|t|m)san_' "$program" || skip "sanitizers need more address space"
    need "ulimit -v" sh -c 'ulimit -v 45000'
    limited 45000 guard hall.arcs --method minimum || ! limited 45000 guard hall.arcs --method greedy ||
        fail "an easy minimum takes more memory than greedy"
    export ARCGUARD_SOLVER="$PWD/solver"
    lacking=0
    # From where the loader fails, through where Clp does.
    for kilobytes in $(seq 8000 6000 20000) $(seq 22000 700 40000); do
        printf '#!/bin/sh\nulimit -v %d\nexec "%s"\n' "$kilobytes" "$build/arcguard-solver" >solver
        chmod +x solver
        limited 4000000 guard pillars.arcs --guards vertex --method minimum --time-limit 20 && break
        grep -q 'out of memory' out err || fail "with $kilobytes kB, memory is not named"
        lacking=$((lacking + 1))
    done
    [ "$lacking" -gt 0 ] || fail "memory never ran out"
}

is_alive() {
    state=$(sed 's/.*) //' "/proc/$1/stat" 2>/dev/null) && [ "${state%% *}" != Z ]
}

# within_a_minute COMMAND...
within_a_minute() {
    tries=0
    until "$@"; do
        [ "$((tries += 1))" -lt 600 ] || return 1
        sleep 0.1
    done
}

is_dead() {
    ! is_alive "$1"
}

test_it_ends_with_its_host() {
    need_solver
    need /proc test -e /proc/self/stat
    write_hall 8
    printf '#!/bin/sh\necho $$ >pid\nexec "%s"\n' "$build/arcguard-solver" >solver
    chmod +x solver
    ARCGUARD_SOLVER=$PWD/solver "$program" guard pillars.arcs --guards vertex --method minimum >out 2>err &
    within_a_minute test -s pid || :
    sleep 1
    kill -KILL $!
    within_a_minute is_dead "$(cat pid)" || { kill -KILL "$(cat pid)" && fail "the solver lives on"; }
}

run_tests
