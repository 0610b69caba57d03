# Reads the log of one test program, as cmocka or TAP writes it, and prints "passed NAME", "failed NAME" or
# "skipped NAME" for each test.  `result` is the word that `make check` gave the program: PASS, SKIP or any other.
# The program counts as a test itself if it names none, or if it failed and none of them did.

function report(verdict, name) {
    # cmocka repeats the names in its summary.
    if (!((verdict, name) in seen))
        print verdict, name
    seen[verdict, name] = count[verdict] = named = 1
}

function rest(prefix) {
    sub(prefix, "")
    return $0
}

/^\[ +(FAILED|SKIPPED) +\] .*[0-9]+ test\(s\), listed below/ { next }
/^\[ +OK \] / { report("passed", rest("^[^]]*] ")) }
/^\[ +FAILED +\] / { report("failed", rest("^[^]]*] ")) }
/^\[ +SKIPPED \] / { report("skipped", rest("^[^]]*] ")) }
/^ok [0-9]+ / { verdict = / # SKIP/ ? "skipped" : "passed"; report(verdict, rest("^ok [0-9]+ ")) }
/^not ok [0-9]+ / { report("failed", rest("^not ok [0-9]+ ")) }
/^1\.\.0 # SKIP/ { report("skipped", "the program " rest("^1..0 ")) }

END {
    if (result != "PASS" && result != "SKIP" && !count["failed"])
        report("failed", "the program")
    else if (!named)
        report(result == "PASS" ? "passed" : "skipped", "the program")
}
