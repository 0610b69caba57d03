/* A command: its help, what it takes, and its work.  Each has a file of its own, and a row in main.c. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/exit.h"
#include "cli/options.h"

struct command {
    const char *name;      /* one word, or two */
    const char *arguments; /* as --help shows them */
    size_t least_arguments, most_arguments;
    uint64_t flags;      /* TAKES(flag) for each */
    const char *summary; /* a line of arcguard --help */
    const char *details; /* whole lines, for the command's own help */
    const char *example;
    enum exit_status (*run)(const struct options *options);
};

extern const struct command bench_command, check_command, convert_command, dominate_command, draw_command,
    generate_command, guard_command, list_command, locate_command, sees_command, predicate_command, triangulate_command,
    verify_guards_command, verify_hull_command, verify_predicates_command, verify_triangles_command,
    verify_visible_command, visible_command;

#endif
