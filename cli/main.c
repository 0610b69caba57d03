/* The arcguard command: finds the command by name, parses its flags, and runs it or prints its help. */
#include "arcguard.h"
#include "cli/commands/command.h"
#include "cli/files.h"
#include "cli/suggest.h"

static const struct command *const commands[] = {
    &guard_command,
    &check_command,
    &verify_guards_command,
    &verify_triangles_command,
    &verify_hull_command,
    &verify_visible_command,
    &verify_predicates_command,
    &visible_command,
    &locate_command,
    &sees_command,
    &list_command,
    &convert_command,
    &draw_command,
    &triangulate_command,
    &dominate_command,
    &predicate_command,
    &generate_command,
    &bench_command,
    NULL,
};

static enum exit_status print(struct text *text)
{
    struct output output;
    bool written = output_open(&output, NULL, NULL);
    if (written) {
        output_write(&output, text);
        written = output_close(&output, true);
    }
    text_clear(text);
    return written ? STATUS_YES : STATUS_TROUBLE;
}

static enum exit_status print_version(void)
{
    struct text text = {0};
    text_format(&text, "arcguard %s\n", arcguard_version());
    return print(&text);
}

/* What follows `word` in the command's name: "" or its second word.  NULL if the name does not start with that word. */
static const char *name_after(const struct command *command, const char *word)
{
    const size_t length = strcspn(command->name, " ");
    if (strlen(word) != length || strncmp(command->name, word, length) != 0)
        return NULL;
    return command->name + length + (command->name[length] == ' ');
}

/* Those that start with that word, or with NULL all. */
static void list_commands(struct text *text, const char *word)
{
    for (const struct command *const *command = commands; *command; command++)
        if (!word || name_after(*command, word))
            text_format(text, "  %-18s %s\n", (*command)->name, (*command)->summary);
}

static enum exit_status print_overview(void)
{
    struct text text = {0};
    text_string(&text, "Usage: arcguard COMMAND [ARGUMENTS] [FLAGS]\n\n"
                       "Places guards in galleries with straight or curved walls, in exact arithmetic.\n\n"
                       "Commands:\n");
    list_commands(&text, NULL);
    text_format(&text,
                "\nExample:\n  %s\n\n"
                "'arcguard COMMAND --help' lists a command's flags, and 'arcguard --version' prints the version.\n"
                "Exit status: 0 done or yes, 1 no, 2 trouble.\n",
                guard_command.example);
    return print(&text);
}

static enum exit_status print_help(const struct command *command)
{
    struct text text = {0};
    text_format(&text, "Usage: arcguard %s %s [FLAGS]\n\n%s\nFlags:\n", command->name, command->arguments,
                command->details);
    options_describe(&text, command->flags);
    text_format(&text, "\nA file named - is standard input or output.\n\nExample:\n  %s\n", command->example);
    return print(&text);
}

static enum exit_status refuse_command(const char *name)
{
    struct suggestion suggestion = {.typed = name};
    for (const struct command *const *command = commands; *command; command++)
        suggestion_offer(&suggestion, (*command)->name);
    suggestion_offer(&suggestion, "verify");
    suggestion_offer(&suggestion, "--help");
    suggestion_offer(&suggestion, "--version");
    if (suggestion.best)
        return complain("there is no command '%s'; did you mean '%s'?", name, suggestion.best);
    return complain("there is no command '%s'; the command comes first, and 'arcguard --help' lists them", name);
}

/* The first word begins several commands, and the second, which may be NULL, picks none of them. */
static enum exit_status answer_for_group(const char *first, const char *second)
{
    struct text text = {0};
    if (second && is_help(second)) {
        text_format(&text, "Usage: arcguard %s WHAT ARGUMENTS [FLAGS]\n\nCommands:\n", first);
        list_commands(&text, first);
        text_string(&text, "\nExample:\n");
        for (const struct command *const *command = commands; *command; command++)
            if (name_after(*command, first))
                text_format(&text, "  %s\n", (*command)->example);
        text_format(&text, "\n'arcguard %s WHAT --help' lists a command's flags.\n", first);
        return print(&text);
    }
    struct suggestion suggestion = {.typed = second ? second : ""};
    for (const struct command *const *command = commands; *command; command++) {
        const char *rest = name_after(*command, first);
        if (rest) {
            text_format(&text, "%s%s", text.length > 0 ? ", " : "", rest);
            suggestion_offer(&suggestion, rest);
        }
    }
    if (suggestion.best)
        text_format(&text, "; did you mean '%s %s'?", first, suggestion.best);
    complain("the word after %s is one of %.*s", first, (int)text.length, text.bytes);
    text_clear(&text);
    return STATUS_TROUBLE;
}

static enum exit_status run_command(const struct command *command, char **words)
{
    struct options options;
    enum exit_status status = STATUS_TROUBLE;
    if (options_parse(&options, command, words))
        status = has_flag(&options, FLAG_HELP) ? print_help(command) : command->run(&options);
    options_clear(&options);
    return status;
}

static enum exit_status dispatch(char **words)
{
    if (is_help(words[0]))
        return print_overview();
    if (strcmp(words[0], "--version") == 0)
        return print_version();

    bool is_group = false;
    for (const struct command *const *command = commands; *command; command++) {
        const char *rest = name_after(*command, words[0]);
        if (rest && *rest == '\0')
            return run_command(*command, words + 1);
        if (rest && words[1] && strcmp(rest, words[1]) == 0)
            return run_command(*command, words + 2);
        is_group |= rest != NULL;
    }
    return is_group ? answer_for_group(words[0], words[1]) : refuse_command(words[0]);
}

int main(int argc, char **argv)
{
    install_allocators();
    files_prepare();
    const enum exit_status status =
        argc < 2 ? complain("a command is needed; 'arcguard --help' lists them") : dispatch(argv + 1);
    /* The system takes back the caches of long numbers faster, but they would hide leaks from the sanitizer. */
#ifdef __SANITIZE_ADDRESS__
    arcguard_thread_done();
#endif
    return (int)status;
}
