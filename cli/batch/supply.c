#include "cli/batch/supply.h"

#include "cli/output/report.h"

/* On failure it has complained.  The message about a bad value starts with the option's name. */
static bool pass_options(arcguard_context *ctx, arcguard_reader *reader, const struct options *options, bool has_ranges)
{
    arcguard_status status = has_ranges ? arcguard_reader_set(ctx, reader, "ranges", NULL) : ARCGUARD_OK;
    for (enum flag flag = FLAG_LAYER; flag <= FLAG_SHARD && status == ARCGUARD_OK; flag++) {
        const char *name = flag_name(flag) + strlen("--");
        if (flag <= FLAG_EXCLUDE_LAYER) {
            const struct text *globs = &options->layers[flag - FLAG_LAYER];
            for (size_t at = 0; at < globs->length && status == ARCGUARD_OK; at += strlen(globs->bytes + at) + 1)
                status = arcguard_reader_set(ctx, reader, name, globs->bytes + at);
        } else if (has_flag(options, flag)) {
            status = arcguard_reader_set(ctx, reader, name, options->values[flag]);
        }
    }
    if (status != ARCGUARD_OK)
        complain("%s%s", status == ARCGUARD_EUSAGE ? "--" : "", arcguard_message(ctx));
    return status == ARCGUARD_OK;
}

bool supply_open(struct supply *supply, arcguard_context *ctx, const struct input *input, const struct options *options,
                 const struct plan *plan)
{
    const bool of_graphs = plan->of_graphs;
    *supply = (struct supply){.input = input, .picks = picks_galleries(options)};
    const arcguard_status status =
        of_graphs ? arcguard_graph_reader_new(ctx, &supply->graph_reader, input->stream, input->name)
                  : arcguard_reader_new(ctx, &supply->reader, input->stream, input->name, options->values[FLAG_FROM]);
    if (status == ARCGUARD_OK)
        return of_graphs ||
               pass_options(ctx, supply->reader, options, plan->has_ranges || has_flag(options, FLAG_RANGE));
    complain("%s", arcguard_message(ctx));
    return false;
}

void supply_close(struct supply *supply)
{
    arcguard_graph_reader_free(supply->graph_reader);
    arcguard_reader_free(supply->reader);
}

/* The reader's strings last only until its next record. */
static const char *keep(struct text *copy, const char *string)
{
    copy->length = 0;
    if (!string)
        return NULL;
    text_bytes(copy, string, strlen(string) + 1);
    return copy->bytes;
}

static const char *keep_approximation(struct text *copy, const arcguard_reader *reader)
{
    mpq_t distance;
    mpq_init(distance);
    const char *kept = arcguard_reader_approximation(reader, distance) ? text_keep_rational(copy, distance) : NULL;
    mpq_clear(distance);
    return kept;
}

static void read_gallery(struct entry *entry, struct supply *supply, arcguard_context *ctx)
{
    arcguard_reader *reader = supply->reader;
    struct job *job = &entry->job;
    entry->status = arcguard_reader_next_draft(ctx, reader, &entry->draft);
    entry->line = arcguard_reader_line(reader);
    job->name = keep(&entry->name, arcguard_reader_record_name(reader));
    job->crs = keep(&entry->crs, arcguard_reader_crs(reader));
    job->record = arcguard_reader_record(reader);
    job->part = arcguard_reader_part(reader);
    job->number = arcguard_reader_ordinal(reader);
    job->ignored_lines = arcguard_reader_ignored_lines(reader);
    job->is_of_plan = arcguard_reader_is_plan(reader);
    job->approximated = entry->draft ? keep_approximation(&entry->approximated, reader) : NULL;
    for (size_t i = 0; arcguard_reader_warning(reader, i); i++) {
        text_escaped(&entry->warning, arcguard_reader_warning(reader, i), "");
        text_char(&entry->warning, '\n');
    }
}

static void read_graph(struct entry *entry, struct supply *supply, arcguard_context *ctx)
{
    arcguard_graph_reader *reader = supply->graph_reader;
    entry->status = arcguard_graph_reader_next(ctx, reader, &entry->job.graph);
    entry->line = arcguard_graph_reader_line(reader);
    entry->job.name = keep(&entry->name, arcguard_graph_reader_record_name(reader));
    entry->job.record = ++supply->graph_count;
}

bool supply_next(struct supply *supply, struct entry *entry, arcguard_context *ctx)
{
    if (supply->has_ended)
        return false;
    struct job *job = &entry->job;
    (supply->reader ? read_gallery : read_graph)(entry, supply, ctx);
    const bool has_failed = entry->status != ARCGUARD_OK && entry->status != ARCGUARD_END;
    if (has_failed)
        job_refuse(job, entry->status, arcguard_message(ctx));
    entry->file = supply->input->name;
    entry->has_subject = entry->draft || job->graph;
    job->ordinal = supply->picks ? job->number - 1 : supply->ordinal;
    job->is_first = !supply->has_kept;
    supply->ordinal += entry->has_subject || has_failed;
    supply->has_kept |= entry->has_subject;
    supply->has_ended = entry->status == ARCGUARD_END || is_fatal(entry->status);
    return entry->status != ARCGUARD_END || entry->warning.length > 0;
}
