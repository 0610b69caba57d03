/* The loop over the galleries or graphs of a file, which every command on them shares. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "arcguard.h"
#include "cli/exit.h"
#include "cli/options.h"

/* The work on one gallery.  An answer function touches nothing outside its job, so jobs are independent. */
struct job {
    const struct options *options;
    const arcguard_gallery *gallery; /* NULL in a loop over graphs, which fills `graph` instead */
    arcguard_context *ctx;
    bool json;

    /* With `json` an object is open here, and the answer adds members.  Otherwise a line has begun with the gallery's
       place, and the answer ends it and may add more. */
    struct text text;
    enum exit_status verdict; /* STATUS_YES at first */

    /* What --svg draws on the gallery.  The loop frees them. */
    arcguard_graph *graph;
    arcguard_guards *guards;
};

/* On failure the job's context has the message, and what was added to the text is dropped. */
typedef arcguard_status answer_function(struct job *job);

/* Answers for each gallery of the file that the first argument names, and goes on after a record that fails. */
enum exit_status answer_each_gallery(const struct options *options, answer_function *answer);
/* The same for a file of triangulation graphs. */
enum exit_status answer_each_graph(const struct options *options, answer_function *answer);

#endif
