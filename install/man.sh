#!/bin/sh
# Prints the manual page, from the help of the program that is named, so that the two cannot differ.
set -eu
program=$1

as_roff() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/^\./\\\&./'
}

version=$("$program" --version)
cat <<TEXT
.TH ARCGUARD 1 "" "$version" "User Commands"
.SH NAME
arcguard \\- place and verify guards in galleries with curved walls, exactly
.SH SYNOPSIS
.B arcguard
.I COMMAND
.RI [ ARGUMENTS ]
.RI [ FLAGS ]
.SH DESCRIPTION
A gallery is a region whose walls are segments and conic arcs.
.B arcguard
finds guards that see all of it, and checks the guards, triangles and predicates of other tools.
No decision rests on a tolerance.
.SH COMMANDS
TEXT
"$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\( [a-z][a-z]*\)\{0,1\}\)  .*/\1/p' | while read -r command; do
    printf '.SS %s\n.nf\n' "$command"
    # shellcheck disable=SC2086 # a command may be two words
    "$program" $command --help | as_roff
    echo .fi
done
cat <<'TEXT'
.SH EXIT STATUS
.TP
0
Done, or the verdict is yes.
.TP
1
The verdict is no.
.TP
2
Bad usage, input that cannot be read, a limit passed, or a method that does not apply.
.SH SEE ALSO
The manual is in the package's documentation folder, and
.I arcguard.h
describes the library.
TEXT
