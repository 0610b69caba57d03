#!/bin/sh
# The files that the command writes: whole or not at all, and pictures.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

test_output_file() {
    umask 022
    run 0 check box.arcs --json -o new
    is out ''
    has new '"area":12}'
    [ -n "$(find new -perm 644)" ] || fail "the umask is not followed"
    chmod 600 new
    ln -s new link
    run 1 check bowtie.arcs -o link
    [ -L link ] || fail "the link is replaced"
    has new 'not valid'
    [ -n "$(find new -perm 600)" ] || fail "the mode is lost"
    no_temporary
}

test_failure_leaves_old_files() {
    echo old >answers
    echo old >picture
    run 2 guard absent.arcs -o answers --svg picture
    run 2 guard bad.arcs -o answers --svg picture
    run 2 guard box.arcs -o answers --svg absent/picture
    many_galleries 500 >many.arcs
    (
        ulimit -f 1
        run 2 check many.arcs -o answers
        has err 'cannot write answers'
        run 2 guard many.arcs -o /dev/null --svg picture
    )
    is answers old
    is picture old
    no_temporary
}

test_signal_leaves_no_file() {
    mkfifo input
    exec 3<>input
    "$program" check input -o answers 3>&- &
    tries=0
    until [ -n "$(find . -name '.arcguard-*')" ] || [ $((tries += 1)) -gt 300 ]; do sleep 0.1; done
    kill -TERM $!
    exec 3>&-
    wait $! && fail "the signal is ignored"
    [ ! -e answers ] || fail "there are answers"
    no_temporary
}

test_input_is_never_overwritten() {
    cp box.arcs before
    ln -s box.arcs link
    run 2 guard box.arcs -o link
    has err 'it is the input'
    run 2 guard box.arcs --svg ./box.arcs
    cmp box.arcs before
}

test_devices_and_pipes() {
    need /dev/stdout test -e /dev/stdout
    run 0 check box.arcs -o /dev/stdout
    has out valid
    mkfifo pipe
    exec 3<>pipe
    run 0 check box.arcs -o pipe
    echo end >&3
    head -n 1 <&3 >received
    has received valid
    [ -p pipe ] || fail "the pipe is replaced"
    if [ -c /dev/full ]; then
        run 2 check box.arcs -o /dev/full
        has err 'cannot write /dev/full'
        run 2 guard box.arcs --svg /dev/full
    fi
}

test_closed_pipe() {
    many_galleries 20000 >many.arcs
    { "$program" check many.arcs 2>err || echo $? >status; } | head -n 1 >out
    is status 2
    is err ''
}

# Small outputs fail only when they are flushed.
test_every_command_notices_a_failed_write() {
    need /dev/full test -c /dev/full
    echo 'orient 0 0 1 0 0 1 = left' >queries
    echo '0 1 2 0 2 3' >triangles
    echo 'vertex 0' >guards
    echo '4 0 2' >graph
    # Descriptor 4 is a pipe without a reader.
    mkfifo pipe
    exec 3<>pipe
    exec 4>pipe 3>&-
    for words in --help --version 'guard box.arcs' 'guard box.arcs --to dxf' 'check box.arcs' 'list box.arcs' \
        'verify guards box.arcs guards' 'verify triangles box.arcs triangles' 'verify predicates queries' \
        'visible box.arcs vertex 0' 'convert box.arcs --to svg' 'draw box.arcs' 'triangulate box.arcs' \
        'dominate graph' 'predicate queries' 'generate fan 5' 'generate fan 5 --json' 'bench queries'; do
        # shellcheck disable=SC2086 # a list of words
        set -- $words
        "$program" "$@" >/dev/full 2>err || echo $? >status
        is status 2 && rm status
        is err 'arcguard: cannot write standard output: No space left on device'
        "$program" "$@" >&4 2>err || echo $? >status
        is status 2 && rm status
        is err ''
    done
}

test_pictures() {
    for command in guard triangulate; do
        run 0 "$command" "$cases/valid/nested-rooms.arcs" --svg "$command.svg"
        has "$command.svg" '</svg>'
    done
    ! cmp -s guard.svg triangulate.svg || fail "the pictures are the same"
    run 0 guard box.arcs --svg - -o answers
    has out '</svg>'
    run 2 guard box.arcs --svg -
    run 2 guard box.arcs --svg same -o ./same
    [ ! -e same ] || fail "a refused run wrote a file"
}

test_panels_are_titled_among_several() {
    run 1 check bowtie.arcs --svg one.svg
    has one.svg 'not valid: edges 0-1 and 2-3 cross'
    ! grep -q 'record 1' one.svg || fail "a lone gallery has a title"
    { cat box.arcs && echo 'gallery tie' && cat bowtie.arcs && echo gallery && cat hall.arcs; } >three.arcs
    run 1 check three.arcs --svg three.svg
    for title in 'record 1' tie 'record 3'; do
        has three.svg ">$title<"
    done
    echo 'MULTIPOLYGON(((0 0,1 0,0 1,0 0)),((5 0,6 0,5 1,5 0)))' >parts.wkt
    run 0 guard parts.wkt --svg parts.svg
    has parts.svg '>record 1, part 1<'
}

test_a_map_finds_its_image() {
    mkdir maps
    printf 'image: /gone/a.pgm\nresolution: 2\norigin: [0, 0, 0]\nfree_thresh: 0.25\n' >maps/a.yaml
    run 2 list maps/a.yaml --json
    has out 'maps/a.yaml:1:8: cannot read the image maps/a.pgm'
    mkfifo maps/a.pgm
    run 2 list maps/a.yaml --json
    has out 'it is no regular file'
    rm maps/a.pgm
    echo 'P2 3 1 255 254 205 0' >maps/a.pgm
    run 0 list maps/a.yaml --json
    has out '"area":8'
    has err 'there is no image /gone/a.pgm, so maps/a.pgm is read'
    has err 'makes floor of the grey 205'
    echo 'secret' >maps/a.pgm
    run 2 list maps/a.yaml --json
    has out 'maps/a.pgm:1:1: this is no PGM image'
}

run_tests
