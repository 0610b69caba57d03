/* arcguard check: is the gallery valid, and what is it like? */
#include <math.h>

#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/output/json.h"

static void fault_as_json(struct text *text, const arcguard_gallery *gallery)
{
    json_bool(text, "valid", false);
    json_word(text, "fault", arcguard_gallery_fault(gallery));
    json_string(text, "reason", arcguard_gallery_fault_reason(gallery));
    size_t ends[2];
    if (arcguard_gallery_fault_edge(gallery, 0, ends)) {
        json_begin_array(text, "edges");
        for (size_t i = 0; arcguard_gallery_fault_edge(gallery, i, ends); i++)
            json_numbers(text, NULL, ends, 2);
        json_end_array(text);
    }
    double place[2];
    if (arcguard_gallery_fault_place(gallery, place)) {
        json_begin_array(text, "near");
        json_rounded(text, NULL, place[0]);
        json_rounded(text, NULL, place[1]);
        json_end_array(text);
    }
}

static void fault_as_text(struct text *text, const arcguard_gallery *gallery)
{
    text_format(text, "not valid: %s", arcguard_gallery_fault_reason(gallery));
    double place[2];
    if (arcguard_gallery_fault_place(gallery, place) && !isnan(place[0]) && !isnan(place[1]))
        text_format(text, ", near %.15g %.15g", place[0], place[1]);
    text_char(text, '\n');
}

struct direction {
    mpq_t x, y;
};

static bool exists(const struct direction *direction)
{
    return mpq_sgn(direction->x) != 0 || mpq_sgn(direction->y) != 0;
}

static void facts_as_json(struct text *text, const arcguard_gallery *gallery, const struct direction *monotone)
{
    json_bool(text, "valid", true);
    json_number(text, "vertices", arcguard_gallery_vertex_count(gallery));
    json_number(text, "holes", arcguard_gallery_hole_count(gallery));
    json_number(text, "convex_arcs", arcguard_gallery_convex_arc_count(gallery));
    json_number(text, "concave_arcs", arcguard_gallery_concave_arc_count(gallery));
    json_bool(text, "piecewise_convex", arcguard_gallery_is_piecewise_convex(gallery));
    if (exists(monotone))
        json_point(text, "monotone", monotone->x, monotone->y);
    else
        json_null(text, "monotone");
    json_rounded(text, "area", arcguard_gallery_area(gallery));
}

static void count_if_any(struct text *text, size_t count, const char *singular, const char *plural)
{
    if (count > 0) {
        text_string(text, ", ");
        text_count(text, count, singular, plural);
    }
}

static void facts_as_text(struct text *text, const arcguard_gallery *gallery, const struct direction *monotone)
{
    text_string(text, arcguard_gallery_is_piecewise_convex(gallery) ? "valid, piecewise-convex" : "valid");
    count_if_any(text, arcguard_gallery_vertex_count(gallery), "vertex", "vertices");
    count_if_any(text, arcguard_gallery_hole_count(gallery), "hole", "holes");
    count_if_any(text, arcguard_gallery_convex_arc_count(gallery), "convex arc", "convex arcs");
    count_if_any(text, arcguard_gallery_concave_arc_count(gallery), "concave arc", "concave arcs");
    const double area = arcguard_gallery_area(gallery);
    if (!isnan(area))
        text_format(text, ", area %.15g", area);
    if (exists(monotone)) {
        text_string(text, ", monotone along ");
        text_rational(text, monotone->x);
        text_char(text, ' ');
        text_rational(text, monotone->y);
    }
    text_char(text, '\n');
}

static arcguard_status answer(struct job *job)
{
    if (arcguard_gallery_fault(job->gallery)) {
        job->verdict = STATUS_NO;
        (job->json ? fault_as_json : fault_as_text)(&job->text, job->gallery);
        return ARCGUARD_OK;
    }
    struct direction monotone;
    mpq_inits(monotone.x, monotone.y, NULL);
    const arcguard_status status = arcguard_gallery_monotone(job->ctx, job->gallery, monotone.x, monotone.y);
    if (status == ARCGUARD_OK)
        (job->json ? facts_as_json : facts_as_text)(&job->text, job->gallery, &monotone);
    mpq_clears(monotone.x, monotone.y, NULL);
    return status;
}

static enum exit_status run(const struct options *options)
{
    return answer_each_gallery(options, answer, NULL);
}

const struct command check_command = {
    .name = "check",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_GALLERY_FLAGS | TAKES(FLAG_SVG),
    .summary = "say whether each gallery is valid, or where and why it is not",
    .details = "Says whether each gallery in FILE is valid.  For a valid one it gives the counts of vertices, holes\n"
               "and arcs, the area, and a direction in which it is monotone, if there is one.  For any other it gives\n"
               "the fault and its place, with exit status 1; --svg marks that place.\n",
    .example = "arcguard check examples/footprints.wkt --json",
    .run = run,
};
