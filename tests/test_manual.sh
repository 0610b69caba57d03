#!/bin/sh
# Runs the commands and C programs that the manual and --help print; doc/contributing.md has the convention.
# CC, CPPFLAGS, CFLAGS, LDFLAGS and LIBS are those of the build.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"
top=$(cd "$cases/../.." && pwd)
ARCGUARD_FLAGS="-I$top/lib $(dirname "$program")/.libs/libinternal.a ${LIBS:-}"
export ARCGUARD_FLAGS

mkdir "$scratch/bin"
ln -s "$program" "$scratch/bin/arcguard"
ln -s "$(dirname "$program")/arcguard-audit" "$scratch/bin/arcguard-audit"
cat >"$scratch/prelude" <<'TEXT'
set -o pipefail
cc() { command ${CC:-cc} $CPPFLAGS $CFLAGS $LDFLAGS "$@"; }
pkg-config() { echo "$ARCGUARD_FLAGS"; }
TEXT

# matches SHOWN OUTPUT, where … in SHOWN is any text, and on a line of its own any number of lines.
matches() {
    pattern=$(sed -e 's/[][\\*?()|]/\\&/g' -e 's/…/*/g' "$1" | awk '{ printf "%s%s", $0, $0 == "*" ? "" : "\n" }')
    # shellcheck disable=SC2254 # it is a pattern
    case $(cat "$2") in $pattern) ;; *) return 1 ;; esac
}

# run_step WHERE STEP STATUS
run_step() {
    status=0
    PATH=$scratch/bin:$PATH BASH_ENV=$scratch/prelude bash "$2.command" </dev/null >"$2.output" 2>&1 || status=$?
    if [ "$status" -ne "$3" ]; then
        echo "$1: status $status, not $3"
    elif [ -f "$2.shown" ] && ! matches "$2.shown" "$2.output"; then
        echo "$1: the output is not as shown"
    else
        return 0
    fi
    sed 's/^/  $ /' "$2.command"
    head -n 12 "$2.output" | sed 's/^/  /'
    return 1
}

# run_page PATH: says what is wrong with the page, and fails if anything is.
run_page() (
    steps=$(mktemp -d "$PWD/page.XXXXXX")
    mkdir "$steps/work"
    cd "$steps/work"
    cp -R "$top/examples" .
    chmod -R u+w examples
    verdict=0
    awk -v steps="$steps" -f "$top/tests/support/manual.awk" "$1" >"$steps/list" || verdict=1
    while read -r line step wanted; do
        run_step "$1:$line" "$steps/$step" "$wanted" || verdict=1
    done <"$steps/list"
    return "$verdict"
)

test_pages() {
    need bash bash -c :
    wrong=0
    for page in "$top/README.md" "$top"/doc/*.md; do
        run_page "$page" || wrong=1
    done
    return "$wrong"
}

# An example may end in the verdict no, but not in trouble.
test_examples_of_help() {
    need bash bash -c :
    run 0 --help
    sed -n '/^Commands:/,/^$/s/^  \([^ ]\{1,\}\( [^ ]\{1,\}\)\{0,1\}\)  .*/\1/p' out >commands
    has commands 'verify guards'
    [ "$(wc -l <commands)" -eq "$(sed -n '/^Commands:/,/^$/p' out | grep -c '^  [^ ]')" ] || fail "a command is missed"
    while read -r command; do
        # shellcheck disable=SC2086 # a command may be two words
        run 0 $command --help
        sed -n '/^Example/,/^$/s/^  \(.*\)/    $ \1 || [ $? -eq 1 ] || exit 2/p' out >example
        has example "arcguard $command"
        cat example >>help.md
    done <commands
    run_page "$PWD/help.md"
}

# The names that a Markdown viewer gives to the headings of a page.
anchors() {
    sed -n 's/^##* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

test_links() {
    for page in "$top/README.md" "$top"/doc/*.md; do
        grep -o '\]([^ ):]*)' "$page" | sed 's/^](\(.*\))$/\1/' | while IFS='#' read -r file anchor; do
            target=${page%/*}/${file:-${page##*/}}
            if [ ! -e "$target" ] || { [ -n "$anchor" ] && ! anchors "$target" | grep -qxF -- "$anchor"; }; then
                echo "$page: there is no $file${anchor:+#}$anchor"
            fi
        done
    done >broken
    for page in "$top"/doc/*.md; do
        name=${page##*/}
        [ "$name" = README.md ] || grep -qF "($name)" "$top/doc/README.md" || echo "the index lacks $name"
    done >>broken
    cat broken
    [ ! -s broken ]
}

# page_fails MESSAGE LINE...
page_fails() {
    message=$1
    shift
    printf '%s\n' "$@" >page.md
    if run_page "$PWD/page.md" >out 2>&1; then fail "this page passes: $*"; fi
    has out "$message"
}

# shellcheck disable=SC2016 # the backquotes are Markdown
test_wrong_pages_fail() {
    need bash bash -c :
    page_fails 'page.md:1: status 2, not 0' '    $ arcguard check missing.arcs |' '        cat'
    page_fails 'page.md:2: status 2' '`arcguard check` reads a file,' 'as in `arcguard check missing.arcs`.'
    page_fails 'status 0, not 1' '    $ arcguard check examples/hall.arcs  # status 1'
    page_fails 'not as shown' '    $ echo a; echo b' '    a'
    page_fails 'not as shown' '    $ echo a; echo b' '    …' '    c'
    page_fails 'not as shown' '    $ echo a' '    [a]'
    page_fails 'page.md:3: this is never run' '    # Needs a server.' '' '    arcguard check examples/hall.arcs'
    page_fails 'never run' '```c' 'int main(void) { return 0; }' '```'
    page_fails 'no command compiles a.c' '```c' '/* a.c */' '```'
}

run_tests
