/* The arcguard command: finds the command by name, parses its flags, and runs it or prints its help. */
#include "arcguard.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/suggest.h"

static const struct command *const commands[] = {
    &guard_command,    &check_command, &triangulate_command, &dominate_command, &predicate_command,
    &generate_command, NULL,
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

static enum exit_status print_overview(void)
{
    struct text text = {0};
    text_string(&text, "Usage: arcguard COMMAND [ARGUMENTS] [FLAGS]\n\n"
                       "Places guards in galleries with straight or curved walls, in exact arithmetic.\n\n"
                       "Commands:\n");
    for (const struct command *const *command = commands; *command; command++)
        text_format(&text, "  %-13s %s\n", (*command)->name, (*command)->summary);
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
    suggestion_offer(&suggestion, "--help");
    suggestion_offer(&suggestion, "--version");
    if (suggestion.best)
        return complain("there is no command '%s'; did you mean '%s'?", name, suggestion.best);
    return complain("there is no command '%s'; the command comes first, and 'arcguard --help' lists them", name);
}

static enum exit_status dispatch(char **words)
{
    if (strcmp(words[0], "--help") == 0)
        return print_overview();
    if (strcmp(words[0], "--version") == 0)
        return print_version();

    const struct command *const *command = commands;
    while (*command && strcmp((*command)->name, words[0]) != 0)
        command++;
    if (!*command)
        return refuse_command(words[0]);

    struct options options;
    if (!options_parse(&options, *command, words + 1))
        return STATUS_TROUBLE;
    return has_flag(&options, FLAG_HELP) ? print_help(*command) : (*command)->run(&options);
}

int main(int argc, char **argv)
{
    install_allocators();
    files_prepare();
    return (int)(argc < 2 ? complain("a command is needed; 'arcguard --help' lists them") : dispatch(argv + 1));
}
