/* What the commands that place guards share: their flags, and their answer. */
#ifndef CLI_GUARDS_H
#define CLI_GUARDS_H

#include "cli/batch/batch.h"
#include "cli/request.h"

static inline arcguard_kind kind_of(const struct job *job)
{
    if (!has_flag(job->options, FLAG_GUARDS) && asks_for_cameras(job->options))
        return ARCGUARD_KIND_POINT;
    return (arcguard_kind)job->options->choices[FLAG_GUARDS];
}

static inline arcguard_method method_of(const struct job *job)
{
    return (arcguard_method)job->options->choices[FLAG_METHOD];
}

/* Adds the job's guards to its text. */
void write_guards(struct job *job, size_t vertex_count);

/* For an empty set: the verdict that no guards of the kind can cover the gallery. */
void write_no_cover(struct job *job);

#endif
