#!/bin/sh
# What bootstrap does about missing packages.  The tools that it calls are stand-ins, so nothing is installed or built.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"
top=$(cd "$cases/../.." && pwd)

# tool PATH SCRIPT
tool() {
    printf '#!/bin/sh\n%s\n' "$2" >"$1"
    chmod +x "$1"
}

# The compiler lacks the headers that match the pattern in the file `lacks`.
prepare() {
    mkdir bin
    cp "$top/bootstrap" .
    : >configure.ac
    for name in make autoreconf automake libtoolize; do
        tool "bin/$name" :
    done
    tool bin/cc "! grep -qEf '$PWD/lacks'"
    tool bin/pkg-config "test -e '$PWD/cbc.pc'"
    tool bin/id 'echo 0'
    tool bin/apt-get "echo \"\$*\" >>'$PWD/apt'; [ \"\$1\" = update ]"
    tool configure ': >Makefile'
    PATH=$PWD/bin:$PATH program=./bootstrap
    export CC=cc
    unset CBC_CFLAGS CBC_LIBS PKG_CONFIG ARCGUARD_NO_INSTALL
    echo "$1" >lacks
}

test_it_goes_on_without_cbc_until_that_is_there() {
    prepare Cbc
    export ARCGUARD_NO_INSTALL=1
    run 0
    has err "going on without these (the names are Debian's): coinor-libcbc-dev"
    [ ! -e apt ] || fail "apt-get was called"
    run 0
    is err 'bootstrap: built build/arcguard'
    : >cbc.pc
    run 0
    is err 'bootstrap: configuring
bootstrap: built build/arcguard'
}

test_it_goes_on_when_the_extras_do_not_install() {
    prepare 'Cbc|cmocka'
    run 0
    has apt 'libcmocka-dev coinor-libcbc-dev'
    has err 'bootstrap: built'
}

test_it_stops_without_what_it_needs() {
    prepare 'mpfr|Cbc'
    run 2
    has err "install these first (the names are Debian's): libmpfr-dev"
    [ ! -e build ] || fail "it went on"
}

run_tests
