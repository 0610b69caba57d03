# Splits a page of the manual by the convention of doc/contributing.md.  The Nth command goes to STEPS/N.command,
# the output below it to STEPS/N.shown, and a C program to its own name.  Prints "LINE N STATUS" for each command.
# Fails, with a message, for a command or program that would escape the test.

function complain(where, cause) {
    print FILENAME ":" where ": " cause >"/dev/stderr"
    failed = 1
}

function end_command() {
    if (step) {
        print line, step, status
        close(steps "/" step ".command")
        close(steps "/" step ".shown")
    }
    step = goes_on = 0
}

function add_to_command(text, words) {
    print text >(steps "/" step ".command")
    goes_on = text ~ /[\\|]$/
    if (text ~ /# status [0-9]+$/)
        status = words[split(text, words, " ")]
    if (program && text ~ /^cc / && index(text, " " program))
        program = ""
}

function start_command(text) {
    end_command()
    step = ++step_count
    line = NR
    status = 0
    add_to_command(text)
}

function end_program() {
    if (program)
        complain(program_line, "no command compiles " program)
    program = ""
}

function calls_arcguard(text) {
    return text ~ /(^|[ (\/])arcguard +[-a-z]/ && text !~ /FILE|POINTS|FAMILY|COMMAND|import arcguard/
}

# A command's name alone is no call.  In a table, a pipe has a backslash before it.
function take_inline_commands(text, parts, count, i) {
    gsub(/\\\|/, "|", text)
    count = split(text, parts, "`")
    for (i = 2; i < count; i += 2)
        if (parts[i] ~ /^arcguard / && parts[i] !~ /^arcguard (verify )?[a-z][-a-z0-9]*$/ && calls_arcguard(parts[i]))
            start_command(parts[i])
}

/^```/ {
    end_command()
    fence = fence ? 0 : NR
    next
}

fence {
    if (NR == fence + 1 && /^\/\* [A-Za-z0-9_-]+\.c \*\/$/) {
        end_program()
        program = $2
        program_line = NR
    }
    if (program_line > fence)
        print >program
    else if (/^int main\(/ || calls_arcguard($0))
        complain(NR, "this is never run")
    next
}

!/^    / {
    take_inline_commands($0)
    end_command()
    is_excused = 0
    next
}

{
    sub(/^    /, "")
    if (is_excused || (!step && /^# Needs /))
        is_excused = 1
    else if (goes_on)
        add_to_command($0)
    else if (sub(/^\$ /, "") || sub(/^\.\/bootstrap run /, "arcguard "))
        start_command($0)
    else if (step && /^\.\/bootstrap /)
        end_command()
    else if (step)
        print >(steps "/" step ".shown")
    else if (calls_arcguard($0))
        complain(NR, "this is never run; start it with '$ ', or its block with '# Needs'")
}

END {
    end_command()
    end_program()
    exit failed
}
