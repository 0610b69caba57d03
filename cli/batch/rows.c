#include "cli/batch/rows.h"

#include <inttypes.h>

/* The second gallery, if any, is only read. */
static bool find_sole(struct entry *sole, struct supply *supply, struct output *output, arcguard_context *ctx)
{
    struct entry other = {0}, *entry = sole;
    bool has_failed = false;
    while (!has_failed && !other.has_subject && supply_next(supply, entry, ctx)) {
        output_warn(output, &entry->warning);
        has_failed = entry->status != ARCGUARD_OK && entry->status != ARCGUARD_END;
        entry = sole->has_subject ? &other : sole;
    }
    const bool is_found = !has_failed && sole->has_subject && !other.has_subject;
    if (has_failed)
        complain("%s", arcguard_message(ctx));
    else if (other.has_subject)
        complain("%s has more than one gallery; pick one with --gallery or --at", supply->input->name);
    else if (!is_found)
        complain("%s has no gallery", supply->input->name);
    entry_clear(&other);
    return is_found;
}

bool rows_open(struct row_supply *rows, struct supply *supply, struct output *output, const struct plan *plan,
               const struct options *options, arcguard_context *ctx)
{
    struct entry *sole = &rows->sole;
    struct input input;
    if (!open_other_input(&input, plan->rows_path, options))
        return false;
    rows->rows.file = input.name;
    rows->rows.points = input_load_points(&input, ctx, plan->ends);
    if (!rows->rows.points || !find_sole(sole, supply, output, ctx))
        return false;
    arcguard_status status = arcguard_draft_check(ctx, sole->draft, &sole->gallery);
    sole->draft = NULL;
    if (status == ARCGUARD_OK)
        status = arcguard_scene_new(ctx, &rows->rows.scene, sole->gallery);
    if (status != ARCGUARD_OK)
        complain("%s:%" PRIu64 ": %s", sole->file, sole->line, arcguard_message(ctx));
    return status == ARCGUARD_OK;
}

void rows_close(struct row_supply *rows)
{
    arcguard_scene_free(rows->rows.scene);
    arcguard_points_free(rows->rows.points);
    entry_clear(&rows->sole);
}

bool rows_next(struct row_supply *rows, struct entry *entry)
{
    if (rows->next == arcguard_points_count(rows->rows.points))
        return false;
    const struct entry *sole = &rows->sole;
    struct job *job = &entry->job;
    entry->file = sole->file;
    entry->line = sole->line;
    entry->has_subject = true;
    entry->status = ARCGUARD_OK;
    job->gallery = sole->gallery;
    job->record = sole->job.record;
    job->part = sole->job.part;
    job->name = sole->job.name;
    job->crs = sole->job.crs;
    job->approximated = sole->job.approximated;
    job->ignored_lines = sole->job.ignored_lines;
    job->rows = &rows->rows;
    job->row = rows->next++;
    return true;
}

void rows_add_guard(arcguard_guards **guards, const struct job *job, arcguard_context *ctx)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    arcguard_points_get(job->rows->points, job->row, 0, x, y);
    if (!*guards)
        require_memory(arcguard_guards_new(ctx, guards));
    require_memory(arcguard_guards_add_point(ctx, *guards, x, y));
    mpq_clears(x, y, NULL);
}
