/* The loop over the galleries or graphs of a file, which every command on them shares. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "arcguard.h"
#include "cli/exit.h"
#include "cli/files.h"
#include "cli/options.h"

/* A file of points, and the one gallery that they ask about. */
struct rows {
    const char *file;
    arcguard_points *points;
    arcguard_scene *scene;
};

/* The work on one gallery, or on one row.  Jobs run at the same time, so an answer function changes nothing outside its
 * job. */
struct job {
    const struct options *options;
    const arcguard_gallery *gallery; /* NULL in a loop over graphs, which fills `graph` instead */
    arcguard_context *ctx;
    bool json;
    void *shared;                    /* what the command prepared for all of its jobs */
    const arcguard_options *request; /* the plan's */
    uint64_t record, part;           /* of the gallery */
    const char *name, *crs;          /* likewise, or NULL */
    uint64_t number;                 /* for --gallery */
    /* How many galleries and failed records came before it; only galleries, kept or not, if some are picked. */
    uint64_t ordinal;
    bool is_first;            /* no gallery was kept before it */
    const char *approximated; /* how far the gallery may be from the input's curves, as a fraction; or NULL */
    uint64_t ignored_lines;   /* inside the gallery */
    bool is_of_plan;          /* as arcguard_reader_is_plan() */
    const struct rows *rows;  /* or NULL */
    size_t row;

    /* With `json` an object is open here, and the answer adds members.  Otherwise a line has begun with the gallery's
       place, and the answer ends it and may add more.  In a bare plan nothing has begun. */
    struct text text;
    struct text note;            /* the rest of a line for standard error, after the gallery's place */
    enum exit_status verdict;    /* STATUS_YES at first */
    struct text refusal;         /* see job_refuse() */
    arcguard_region *region;     /* for the document; the loop frees it */
    arcguard_document *document; /* the job's piece of the plan's */
    FILE *certificate;           /* of --certificate, which only the first gallery may write to; or NULL */

    /* What --svg draws on the gallery.  The loop frees them. */
    arcguard_graph *graph;
    arcguard_verdict *finding;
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

struct plan {
    answer_function *answer; /* may be NULL in a plan with a document */
    void *shared;
    const arcguard_options *request; /* for verdicts and pictures of sight; NULL if the command has neither */
    bool of_graphs;                  /* the file holds triangulation graphs */
    bool has_ranges;                 /* some guards that were read have a range */
    bool is_serial;                  /* the answers change `shared`, so they run in turn */
    bool is_bare;                    /* the output is only what the answers add */
    /* Of the document that the output makes, or NULL.  Unless the plan is bare, each answer in JSON is the properties
       of a feature. */
    const char *subject, *format;
    /* A file whose rows have `ends` points each, or NULL.  With it there is a job for each row, and only one gallery.
     */
    const char *rows_path;
    size_t ends;
    /* Adds to the output after the last answer; may be NULL. */
    void (*conclude)(struct text *text, const arcguard_reader *reader, const struct options *options);
};

/* Answers for each record of the file that the first argument names, and goes on after one that fails. */
enum exit_status run_batch(const struct options *options, const struct plan *plan);

static inline enum exit_status answer_each_gallery(const struct options *options, answer_function *answer, void *shared)
{
    return run_batch(options, &(struct plan){.answer = answer, .shared = shared});
}

/* Opens a file beside that of the first argument, unless it is an output too, or both are standard input.  On failure
   it has complained. */
bool open_other_input(struct input *input, const char *path, const struct options *options);

static inline bool open_second_input(struct input *input, const struct options *options)
{
    return open_other_input(input, options->arguments[1], options);
}

#endif
