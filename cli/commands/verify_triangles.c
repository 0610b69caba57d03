/* arcguard verify triangles: do these triangles tile the gallery?  The lists go with the galleries in order. */
#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/output/report.h"
#include "cli/output/verdict.h"

struct lists {
    arcguard_triangle_reader *reader;
    uint64_t used;
};

static arcguard_mesh_demand demand_of(const struct options *options)
{
    if (has_flag(options, FLAG_DELAUNAY))
        return ARCGUARD_MESH_DELAUNAY;
    return has_flag(options, FLAG_STRICT) ? ARCGUARD_MESH_STRICT : ARCGUARD_MESH_TILING;
}

static const struct verdict_words *words_of(const struct options *options)
{
    static const struct verdict_words words[2][2] = {
        {{"tiles", "the triangles tile the gallery", "no tiling"},
         {"tiles", "the triangles are a constrained Delaunay triangulation", "no Delaunay triangulation"}},
        {{"tiles", "the triangles tile the hull", "no tiling"},
         {"tiles", "the triangles are a Delaunay triangulation", "no Delaunay triangulation"}}};
    return &words[has_flag(options, FLAG_POINTS)][has_flag(options, FLAG_DELAUNAY)];
}

/* A record that failed has had no job, but uses up a list. */
static arcguard_status read_list(struct job *job, arcguard_triangles **triangles)
{
    struct lists *lists = job->shared;
    arcguard_status status = ARCGUARD_OK;
    for (; lists->used <= job->ordinal && !is_fatal(status); lists->used++) {
        arcguard_triangles *next;
        status = arcguard_triangle_reader_next(job->ctx, lists->reader, &next);
        /* When galleries are picked, a lone list is for the first of them. */
        if (status == ARCGUARD_END && lists->used == 1 && *triangles && job->is_first && picks_galleries(job->options))
            return ARCGUARD_OK;
        arcguard_triangles_free(*triangles);
        *triangles = next;
    }
    /* An invalid gallery is the cause of any trouble with its list, so that is the failure to report. */
    if (!*triangles && !is_fatal(status) && arcguard_gallery_fault(job->gallery))
        return arcguard_triangles_new(job->ctx, triangles, NULL, 0);
    if (status == ARCGUARD_END)
        return job_refuse(job, ARCGUARD_EUSAGE, "the file of triangles has no list for this gallery");
    return status;
}

static arcguard_status answer(struct job *job)
{
    arcguard_triangles *triangles = NULL;
    arcguard_status status = read_list(job, &triangles);
    if (status == ARCGUARD_OK)
        status = arcguard_verify_mesh(job->ctx, &job->finding, job->gallery, triangles, demand_of(job->options));
    if (status == ARCGUARD_OK)
        job->verdict = write_verdict(&job->text, job->json, job->finding, words_of(job->options));
    arcguard_triangles_free(triangles);
    return status;
}

/* A list that nobody has checked must not pass for a good one. */
static enum exit_status refuse_leftovers(arcguard_context *ctx, const struct lists *lists, const char *file)
{
    arcguard_triangles *triangles;
    const arcguard_status status = arcguard_triangle_reader_next(ctx, lists->reader, &triangles);
    arcguard_triangles_free(triangles);
    if (status == ARCGUARD_OK)
        return complain("%s has more lists of triangles than there are galleries", file);
    return status == ARCGUARD_END ? STATUS_YES : complain("%s", arcguard_message(ctx));
}

static arcguard_verdict *judge_among_points(arcguard_context *ctx, const arcguard_points *points,
                                            const struct input *claim, const struct options *options)
{
    arcguard_triangle_reader *reader;
    arcguard_triangles *triangles = NULL, *leftover = NULL;
    arcguard_verdict *verdict = NULL;
    arcguard_status status = arcguard_triangle_reader_new(ctx, &reader, claim->stream, claim->name);
    if (status == ARCGUARD_OK)
        status = arcguard_triangle_reader_next(ctx, reader, &triangles);
    if (status == ARCGUARD_OK)
        status = arcguard_triangle_reader_next(ctx, reader, &leftover);
    if (leftover || (status == ARCGUARD_END && !triangles))
        complain("%s must hold one list of triangles, but has %s", claim->name, leftover ? "more" : "none");
    else if (status != ARCGUARD_END ||
             arcguard_verify_point_mesh(ctx, &verdict, points, triangles, demand_of(options)) != ARCGUARD_OK)
        complain("%s", arcguard_message(ctx));
    arcguard_triangles_free(leftover);
    arcguard_triangles_free(triangles);
    arcguard_triangle_reader_free(reader);
    return verdict;
}

static enum exit_status run_among_points(const struct options *options)
{
    for (enum flag flag = FLAG_LAYER; flag <= FLAG_SHARD; flag++)
        if (has_flag(options, flag))
            return complain("%s is for galleries, and does not go with --points", flag_name(flag));
    return run_on_points(options, judge_among_points, words_of(options));
}

static enum exit_status run(const struct options *options)
{
    if (has_flag(options, FLAG_POINTS))
        return run_among_points(options);
    struct input input;
    if (!open_second_input(&input, options))
        return STATUS_TROUBLE;
    arcguard_context *ctx = options_context(options);
    struct lists lists = {0};
    const struct plan plan = {.answer = answer, .shared = &lists, .is_serial = true};
    enum exit_status status = arcguard_triangle_reader_new(ctx, &lists.reader, input.stream, input.name) == ARCGUARD_OK
                                  ? run_batch(options, &plan)
                                  : complain("%s", arcguard_message(ctx));
    if (status != STATUS_TROUBLE && !picks_galleries(options))
        status = worse_status(status, refuse_leftovers(ctx, &lists, input.name));
    arcguard_triangle_reader_free(lists.reader);
    arcguard_context_free(ctx);
    input_close(&input);
    return status;
}

const struct command verify_triangles_command = {
    .name = "verify triangles",
    .arguments = "FILE TRIANGLES",
    .least_arguments = 2,
    .most_arguments = 2,
    .flags = TAKES_GALLERY_FLAGS | TAKES(FLAG_STRICT) | TAKES(FLAG_DELAUNAY) | TAKES(FLAG_POINTS) | TAKES(FLAG_SVG),
    .summary = "say whether triangles tile a straight gallery or a set of points, and are Delaunay",
    .details = "Decides exactly whether the triangles tile the straight gallery.  If not, it names the first bad\n"
               "triangle or edge, with exit status 1.  TRIANGLES holds three vertex numbers for each triangle, as\n"
               "text, as an array of JSON, flat or nested, or as the JSON of 'arcguard triangulate'; or it holds\n"
               "polygons in WKT or GeoJSON.  Either winding is right, if it is the same for all.  Triangles of zero\n"
               "area, T-junctions and unused vertices pass, except with --strict or --delaunay.\n\n"
               "With --points, FILE has X Y in each line, or is a table, JSON or WKT.  The triangles must tile the\n"
               "points' convex hull, and each point must be a corner.\n",
    .example = "arcguard verify triangles examples/dent.json examples/dent.triangles.json --binary64",
    .run = run,
};
