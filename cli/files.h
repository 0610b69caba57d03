/* The files of a run.  "-" is standard input or output.  Every function that fails has complained already.

   A regular file is written whole or not at all: the bytes go to a temporary file beside it, which takes its name at
   the end, and is removed if the program ends in any other way that it can notice.  Devices and pipes are written
   directly. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include <stdbool.h>
#include <stdio.h>

#include "arcguard.h"
#include "cli/options.h"
#include "cli/output/text.h"

struct input {
    FILE *stream;
    const char *name; /* for messages */
};

bool input_open(struct input *input, const char *path);
/* Also fails if an output of the run would replace the file. */
bool input_open_spared(struct input *input, const char *path, const struct options *options);
void input_close(struct input *input);
/* Reads an open input as rows of `ends` points each, prints its warnings, and closes it.  NULL after a failure. */
arcguard_points *input_load_points(struct input *input, arcguard_context *ctx, size_t ends);

/* {0} is closed. */
struct output {
    FILE *stream;
    const char *name;         /* for messages */
    char *target, *temporary; /* NULL when written directly */
    bool failed;
};

/* Call once, before any output: it turns a closed pipe into a failed write, and removes temporary files on signals. */
void files_prepare(void);

/* A NULL path is standard output.  It refuses to replace `input`, which may be NULL. */
bool output_open(struct output *output, const char *path, const struct input *input);
/* Would the two end up in the same file?  The second asks the opposite, and complains. */
bool outputs_collide(const struct output *a, const struct output *b);
bool outputs_are_apart(const struct output *answers, const struct output *picture);
/* Writes the text and empties it.  After a failure nothing more is written. */
bool output_write(struct output *output, struct text *text);
/* Reports errno, once, after a write to the stream has failed.  Returns false. */
bool output_fail(struct output *output);
/* Writes to standard error and empties the text, after all that `output` has been given. */
void output_warn(struct output *output, struct text *text);
/* Puts the file in place if `keep`, and otherwise drops it.  False if any write failed. */
bool output_close(struct output *output, bool keep);

#endif
