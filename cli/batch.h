/* The loop over the galleries or graphs of a file, which every command on them shares. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "arcguard.h"
#include "cli/exit.h"
#include "cli/files.h"
#include "cli/options.h"

/* The work on one gallery.  An answer function touches nothing outside its job, so jobs are independent. */
struct job {
    const struct options *options;
    const arcguard_gallery *gallery; /* NULL in a loop over graphs, which fills `graph` instead */
    arcguard_context *ctx;
    bool json;
    void *shared;          /* what the command prepared for all of its jobs */
    uint64_t record, part; /* of the gallery */
    uint64_t ordinal;      /* how many galleries and failed records came before it */

    /* With `json` an object is open here, and the answer adds members.  Otherwise a line has begun with the gallery's
       place, and the answer ends it and may add more. */
    struct text text;
    struct text geometry;     /* with --to, which sets `json`, the answer's geometry in GeoJSON */
    enum exit_status verdict; /* STATUS_YES at first */
    struct text refusal;      /* see job_refuse() */

    /* What --svg draws on the gallery.  The loop frees them. */
    arcguard_graph *graph;
    arcguard_guards *guards;
    const arcguard_guards *given_guards; /* in place of `guards`; the command keeps them until the loop ends */
    bool draws_sight;                    /* what the guards see, too */
};

static inline const arcguard_guards *guards_of(const struct job *job)
{
    return job->guards ? job->guards : job->given_guards;
}

/* On failure the job's context has the message, and what was added to the text is dropped. */
typedef arcguard_status answer_function(struct job *job);

/* For a failure that is not in the job's context: `return job_refuse(job, status, message)`. */
arcguard_status job_refuse(struct job *job, arcguard_status status, const char *message);

/* Answers for each gallery of the file that the first argument names, and goes on after a record that fails. */
enum exit_status answer_each_gallery(const struct options *options, answer_function *answer, void *shared);
/* The same for a file of triangulation graphs. */
enum exit_status answer_each_graph(const struct options *options, answer_function *answer);

/* Opens the file that the second argument names, unless it is an output too, or both are standard input.  On failure
   it has complained. */
bool open_second_input(struct input *input, const struct options *options);

#endif
