#!/bin/sh
# Claims about predicates, hard queries, and the example that fails them.  ARCGUARD and NAIVE name the two programs.
set -u
program=${ARCGUARD:?set ARCGUARD to the absolute path of the program}
naive=${NAIVE:?set NAIVE to the absolute path of the built examples/naive_predicates.c}
scratch=$(mktemp -d) || exit 2
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 2

fail() {
    echo "$1"
    exit 1
}

# verdict STATUS OUTPUT ARGS...
verdict() {
    wanted="$2 (status $1)"
    shift 2
    got=$("$program" verify predicates "$@" 2>err)
    got="$got (status $?)"
    [ "$got" = "$wanted" ] || fail "verify predicates $*: $got, not $wanted"
}

# Words in any case, signs, and counts, which are never signs.
cat >claims <<'END'
# a comment
orient 0 0 1 0 0 1 = LEFT
orient 0 0 1 0 0 1=+1 # right
orient 0 0 1 0 2 0 = -1
hull 1 1 0 0 2 0 0 2 = 1
room 0 2 1 0 bulge 1 -1 0 = -1
on-arc 0 1 1 0 bulge 1 -1 0 = yes
meet 0 0 line 2 2 0 2 line 2 0 = 01
meet 0 0 line 2 0 1 0 line 3 0 = 17
END
verdict 1 '{"checked":8,"wrong":[{"line":4,"claimed":"right","exact":"collinear"},'\
'{"line":5,"claimed":"inside","exact":"boundary"},{"line":9,"claimed":"17","exact":"overlap"}]}' claims --json

cat >values <<'END'
orient 0 0 1 0 0 -1 = -2.5e-17
orient 0 0 1 0 2 0 = -0.0
orient 0 0 1 0 2 0 = 1e-400
orient 0 0 1 0 2 0 = False
hull 1 1 0 0 2 0 0 2 = true
on-arc 1 0 0 0 line 2 0 = 1
on-arc 1 0 0 0 line 2 0 = 0
meet 0 0 line 2 0 1 0 line 3 0 = true
meet 0 0 line 2 2 0 2 line 2 0 = false
incircle 5 0 -5 0 3 4 0 0 = -inf
incircle 5 0 3 4 -5 0 0 -5 = -NaN
END
verdict 1 'line 3: claimed left, exact collinear
line 5: claimed true, exact boundary
line 7: claimed no, exact yes
line 9: claimed false, exact 1
line 11: claimed nan, exact boundary
11 claims checked, 5 wrong' values

# The dome meets the first line at x = -sqrt(3) and sqrt(3), and the second at (0, 2).
sed 's/^/intersect 2 0 bulge 1 -2 0 /' >points <<'END'
-3 1 line 3 1 = (1.7320508075688772, 1), (-1.7320508075688772, 1)
-3 1 line 3 1 = 1.7320508075688772 1 1.7320508075688772 1
-3 1 line 3 1 = 2
-3 1 line 3 1 =
-3 2 line 3 2 = 0.001 1.999
-3 2 line 3 2 = 0 2.00100000000000000000001
-3 3 line 3 3 =
-3 3 line 3 3 = 0 3
2 0 bulge 1 -2 0 = overlap
2 0 bulge 1 -2 0 = 1
END
both='exact -1.7320508075688772 1, 1.7320508075688772 1'
verdict 1 "line 2: claimed 1.7320508075688772 1, 1.7320508075688772 1 (off by 3.46), $both
line 4: claimed 0, $both
line 6: claimed 0 2.001 (off by 0.001), exact 0 2
line 8: claimed 0 3, exact 0
line 10: claimed 1, exact overlap
10 claims checked, 5 wrong" points --within 0.001
head -n 1 points >rounded
verdict 0 '1 claim checked, 0 wrong' rounded
"$program" verify predicates rounded --within 0 | grep -q 'off by 9.35e-17' || fail "a root is no decimal"
verdict 2 '' rounded --within -1
echo 'intersect -1e400 0 line -1e400 2  -2e400 1 line 0 1 = 0 1' >far
verdict 1 'line 1: claimed 0 1 (off by 1e+400), exact -inf 1
1 claim checked, 1 wrong' far

echo 'orient 7 0 0 7 0.3 6.7 = 0' >tenths
verdict 0 '1 claim checked, 0 wrong' tenths
verdict 1 'line 1: claimed collinear, exact right
1 claim checked, 1 wrong' tenths --binary64

cat >bad <<'END'
orient 0 0 1 0 0 1
orient 0 0 1 0 0 1 =
orient 0 0 1 0 0 1 = inside
orient 0 0 1 0 0 1 = left right
on-arc 0 0 0 0 line 1 0 = y
meet 0 0 line 1 0 0 1 line 1 1 = -1
= left
orient 0 0 1 0 0 1e309 = left
orient 0 0 1 0 0 1 = left
END
verdict 2 '1 claim checked, 0 wrong; 8 lines could not be checked' bad --binary64
diff - err <<'END' || fail "the messages differ"
bad:1:19: expected '=' and a claim, found the end of the line
bad:2:21: expected a claim (left, collinear, right, a number, true or false), found the end of the line
bad:3:22: expected a claim (left, collinear, right, a number, true or false), found 'inside'
bad:4:27: expected nothing after the claim, found 'right'
bad:5:27: expected a claim (yes, no, a number, true or false), found 'y'
bad:6:34: expected a claim (a count of points, overlap, true or false), found '-1'
bad:7:1: expected a query (orient, incircle, room, hull, on-arc, meet or intersect), found '='
bad:8:18: the number is too large for a double
END
: >empty
verdict 2 '{"line":1,"error":"syntax","reason":"empty:1:1: the input holds no query"}' empty --json

# The answers to hard queries hold however the numbers are read.
"$program" generate hard-predicates 2000 --seed 5 >hard || fail "generate failed"
verdict 0 '{"checked":2000,"wrong":[]}' hard --json
verdict 0 '{"checked":2000,"wrong":[]}' hard --json --binary64

# Plain doubles get some of each kind wrong.
"$naive" <hard >guessed || fail "the example failed"
for kind in orient incircle room hull on-arc meet; do
    grep "^$kind " guessed | "$program" verify predicates - >out
    [ $? -eq 1 ] || fail "the example passes the hard $kind queries"
    tail -n 1 out
done

# That is the fault of rounding: where it has no say, they get all right.
awk 'function n() { state = state * 16807 % 2147483647; return state % 2001 - 1000 }
     function p() { return n() " " n() }
     function arc(k) {
         k = (n() + 1000) % 5
         if (k == 4) return "500 0 conic 1 0 1 0 0 -250000 " (n() > 0 ? "cw" : "ccw") " -300 400"
         return p() " " (k == 0 ? "line" : k == 1 ? "through " p() : k == 2 ? "bulge " n() / 256 : \
             "control " p() " weight " (n() + 1001) / 512) " " p()
     }
     BEGIN { state = 1; for (i = 0; i < 200; i++)
         print "incircle", p(), p(), p(), p() "\norient", p(), p(), p() "\nhull", p(), p(), p(), p(), p() "\nroom", p(), arc() "\nmeet", arc(), arc() }' |
    "$naive" >easy
verdict 0 '1000 claims checked, 0 wrong' easy
