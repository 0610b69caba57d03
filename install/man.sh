#!/bin/sh
# Prints the manual page, from the help of the program that is named, so that the two cannot differ.
set -eu
program=$1

version=$("$program" --version)
commands=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\( [a-z][a-z]*\)\{0,1\}\)  .*/\1/p')
helps=$(echo "$commands" | while read -r command; do
    echo "Command: $command"
    # shellcheck disable=SC2086 # a command may be two words
    "$program" $command --help || exit
done)

cat <<TEXT
.TH ARCGUARD 1 "" "$version" "User Commands"
.nh
.ad l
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
A file named \\- is standard input or output.
.SH COMMANDS
TEXT
# Each flag is described once, under OPTIONS, but for --to, whose choices depend on the command.
printf '%s\n' "$helps" | sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" | awk '
function item(line,    gap) {
    sub(/^  /, "", line)
    gap = match(line, /  +/)
    printf ".TP\n\\fB%s\\fR\n%s\n", substr(line, 1, gap - 1), substr(line, gap + RLENGTH)
}
/^Command: / { print ".SS " substr($0, 10); next }
/^Usage: / { printf "\\fB%s\\fR\n", substr($0, 8); part = "details"; next }
/^Flags:/ { part = "flags"; names = own = ""; next }
/^Example:/ { part = "example"; next }
part == "details" && /^$/ { starts = 1; next }
part == "details" && /^  / && gsub(/  +/, "&") == 2 { item($0); starts = 1; next }
part == "details" { printf "%s\\&%s\n", starts ? ".PP\n" : "", $0; starts = 0 }
part == "flags" && /^  \\-\\-to / { own = $0; next }
part == "flags" && /^  / {
    names = names (names ? ", " : "") $1
    if (!($1 in described))
        described[$1] = lines[++options] = $0
}
part == "example" {
    if (own)
        item(own)
    printf ".TP\nFlags:\n%s\n.TP\nExample:\n%s\n", names, substr($0, 3)
    part = ""
}
END {
    print ".SH OPTIONS"
    for (i = 1; i <= options; i++)
        item(lines[i])
}'
cat <<'TEXT'
.SH EXIT STATUS
.TP
0
Done, or the verdict is yes.
.TP
1
The verdict is no: a gallery is not valid or not covered, triangles do not tile it, or a claim is wrong.
.TP
2
Bad usage, input that cannot be read, a failed write, a limit passed, a method that does not apply,
or an invalid gallery in any command but
.BR check .
.SH SEE ALSO
The manual is in the package's documentation folder, and
.I arcguard.h
describes the library.
TEXT
