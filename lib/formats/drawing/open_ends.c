/* Tells the user about linework that stays open, and what would close it.

   A near miss is a gap that is small beside the drawing and beside its lines, so that no one meant it.  The advice is
   one snap that closes them all.  Without any, the message has the narrowest gap, which may be a door. */
#include <inttypes.h>
#include <stdlib.h>

#include "algo/arrangement/gaps.h"
#include "lib/formats/drawing/regions.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"

/* A near miss is at most these shares of the drawing's width, and of its median line.  Where nothing else is enclosed
   it may be ten times that. */
enum { SHARE_OF_WIDTH = 500, SHARE_OF_LINE = 20, SNAP_DIGITS = 2 };

void ag_near_miss_reach(fmpq_t reach, const fmpq_t width, const fmpq_t line_size)
{
    fmpq_t other;
    fmpq_init(other);
    fmpq_set_si(other, 1, SHARE_OF_LINE);
    fmpq_mul(other, other, line_size);
    fmpq_set_si(reach, 1, SHARE_OF_WIDTH);
    fmpq_mul(reach, reach, width);
    if (fmpq_cmp(other, reach) < 0)
        fmpq_swap(other, reach);
    fmpq_clear(other);
}

/* A tenth more, since snapping one gap can widen the next. */
const char *ag_suggest_snap(char text[AG_ROUNDED_BYTES], const fmpq_t gap_squared)
{
    fmpq_t snap;
    fmpq_init(snap);
    fmpq_set_si(snap, 121, 100);
    fmpq_mul(snap, snap, gap_squared);
    ag_rounded_root(snap, snap, SNAP_DIGITS, AG_ROUND_UP);
    ag_format_double(text, ag_nearest_double(snap), SNAP_DIGITS);
    fmpq_clear(snap);
    return text;
}

static int compare_sizes(const void *a, const void *b)
{
    return fmpq_cmp(a, b);
}

/* Of a drawing that has strokes. */
static bool find_reach(fmpq_t reach, const struct ag_drawing *drawing)
{
    fmpq *sizes = ag_allocate(drawing->path_count + 1, sizeof *sizes);
    if (!sizes)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < drawing->path_count; i++)
        if (drawing->paths[i].count > 0) {
            fmpq_init(&sizes[count]);
            ag_strokes_width(&sizes[count++], &drawing->strokes[drawing->paths[i].first], drawing->paths[i].count);
        }
    qsort(sizes, count, sizeof *sizes, compare_sizes);
    fmpq_init(&sizes[count]);
    ag_drawing_width(&sizes[count], drawing);
    ag_near_miss_reach(reach, &sizes[count], &sizes[count / 2]);
    for (size_t i = 0; i <= count; i++)
        fmpq_clear(&sizes[i]);
    free(sizes);
    return true;
}

struct misses {
    size_t count; /* of loose ends */
    struct ag_gap widest;
};

struct survey {
    struct ag_linework *work;
    struct ag_drawing *marks;
    const fmpq *snap;
    const fmpq *wall_width; /* NULL unless it is a floor */
    fmpq_t reach;
    struct ag_gap gap; /* scratch */
    struct misses misses;
    struct misses tees; /* where ends are only joined: those on or near the middle of a line */
};

static bool is_loose(const struct ag_linework *work, uint32_t node)
{
    return work->nodes[node].degree == 1;
}

static bool note_miss(struct survey *survey, struct misses *misses)
{
    const struct ag_gap *gap = &survey->gap;
    if (misses->count++ == 0 || fmpq_cmp(gap->size_squared, misses->widest.size_squared) > 0)
        ag_gap_set(&misses->widest, gap);
    return fmpq_cmp(gap->size, survey->snap) <= 0 ||
           (ag_drawing_move(survey->marks, &survey->work->nodes[gap->node].place, 0) &&
            ag_drawing_line_to(survey->marks, &gap->target));
}

static bool look_from(struct survey *survey, uint32_t node, enum ag_gap_targets targets)
{
    survey->gap.node = AG_NONE;
    return ag_gap_narrow(&survey->gap, survey->work, node, targets, survey->reach);
}

/* The width of a floor's walls closes the narrowest gaps. */
static bool has_miss(const struct survey *survey)
{
    return survey->gap.node != AG_NONE && (!survey->wall_width || fmpq_cmp(survey->gap.size, survey->wall_width) > 0);
}

static bool find_misses(struct survey *survey, bool cuts_walls)
{
    struct ag_linework *work = survey->work;
    for (uint32_t node = 0; node < work->node_count; node++) {
        if (!is_loose(work, node))
            continue;
        if (!look_from(survey, node, cuts_walls ? AG_GAPS_TO_WALLS : AG_GAPS_TO_ENDS))
            return false;
        const bool may_be_tee = !cuts_walls && !has_miss(survey);
        if ((may_be_tee && !look_from(survey, node, AG_GAPS_TO_WALLS)) ||
            (has_miss(survey) && !note_miss(survey, may_be_tee ? &survey->tees : &survey->misses)))
            return false;
    }
    return true;
}

static bool find_narrowest(struct survey *survey, bool cuts_walls)
{
    struct ag_linework *work = survey->work;
    struct ag_gap *narrowest = &survey->misses.widest;
    for (uint32_t node = 0; node < work->node_count; node++) {
        if (!is_loose(work, node))
            continue;
        survey->gap.node = AG_NONE;
        if (!ag_gap_narrow(&survey->gap, work, node, cuts_walls ? AG_GAPS_TO_WALLS : AG_GAPS_TO_ENDS,
                           narrowest->node == AG_NONE ? NULL : narrowest->size))
            return false;
        if (has_miss(survey) &&
            (narrowest->node == AG_NONE || fmpq_cmp(survey->gap.size_squared, narrowest->size_squared) < 0))
            ag_gap_set(narrowest, &survey->gap);
    }
    return true;
}

/* Where ends are only joined, closed paths are no part of the linework, but an end may miss one.  They get no nodes. */
static bool add_loops(struct ag_linework *work, const struct ag_drawing *drawing)
{
    const size_t count = work->wall_count;
    for (size_t i = 0; i < drawing->path_count; i++) {
        const struct ag_path *path = &drawing->paths[i];
        const struct ag_stroke *strokes = path->count > 0 ? &drawing->strokes[path->first] : NULL;
        if (strokes && ag_vec_equal(&strokes[0].from, &strokes[path->count - 1].to) && !ag_path_is_flat(drawing, i) &&
            !ag_linework_add_path(work, drawing, i))
            return false;
    }
    for (size_t i = count; i < work->wall_count; i++) {
        work->walls[i].nodes[0] = work->walls[i].nodes[1] = AG_NONE;
        work->walls[i].is_on_loop = true;
    }
    return true;
}

/* Walls are in the order of their paths. */
static size_t count_open_lines(const struct ag_linework *work, const struct ag_drawn_wall **first)
{
    size_t count = 0;
    const struct ag_drawn_wall *last = NULL;
    for (size_t i = 0; i < work->wall_count; i++) {
        const struct ag_drawn_wall *wall = &work->walls[i];
        if (wall->is_on_loop || (last && last->path == wall->path))
            continue;
        if (count++ == 0)
            *first = wall;
        last = wall;
    }
    return count;
}

/* ---- The message */

void ag_put_place(struct ag_buffer *text, const char *before, const struct ag_exact_point *place)
{
    char x[AG_ROUNDED_BYTES], y[AG_ROUNDED_BYTES];
    ag_put_format(text, "%s(%s, %s)", before, ag_format_double(x, ag_nearest_double(place->x), 12),
                  ag_format_double(y, ag_nearest_double(place->y), 12));
}

static void put_way(struct ag_buffer *text, const struct ag_exact_point *from, const struct ag_exact_point *to)
{
    ag_put_place(text, " from ", from);
    ag_put_place(text, " to ", to);
}

static void put_distance(struct ag_buffer *text, const char *before, const fmpq_t distance, const char *after)
{
    char number[AG_ROUNDED_BYTES];
    ag_put_format(text, "%s%s%s", before, ag_format_double(number, ag_nearest_double(distance), AG_GAP_DIGITS), after);
}

static void put_snap(struct ag_buffer *text, const char *before, const struct ag_gap *widest, const char *after)
{
    char number[AG_ROUNDED_BYTES];
    ag_put_format(text, "%s%s%s", before, ag_suggest_snap(number, widest->size_squared), after);
}

static void put_tees(struct ag_buffer *text, const struct survey *survey)
{
    const struct misses *tees = &survey->tees, *misses = &survey->misses;
    const bool misses_are_wider = misses->count > 0 && fmpq_cmp(misses->widest.size, tees->widest.size) > 0;
    const struct ag_gap *widest = misses_are_wider ? &misses->widest : &tees->widest;
    ag_put_format(text, "%zu %s at the side of another line, which takes --floor or --rooms", tees->count,
                  tees->count == 1 ? "end is" : "ends are");
    if (fmpq_cmp(widest->size, survey->snap) > 0)
        put_snap(text, " with --snap ", widest, "");
}

static void put_advice(struct ag_buffer *text, const struct survey *survey, const struct ag_drawn_wall *first_open)
{
    const struct ag_gap *gap = &survey->misses.widest;
    const size_t count = survey->misses.count;
    if (gap->node != AG_NONE) {
        if (count > 0)
            ag_put_format(text, "%zu %s", count, count == 1 ? "end just misses, by " : "ends just miss, by up to ");
        put_distance(text, count > 0 ? "" : "the nearest gap is ", gap->size, count > 0 ? "," : " wide,");
        put_way(text, &survey->work->nodes[gap->node].place, &gap->target);
    } else {
        ag_put(text, "the first runs");
        put_way(text, &first_open->stroke.from, &first_open->stroke.to);
    }
    if (count > 0)
        put_snap(text, "; --snap ", gap, count == 1 ? " closes that gap" : " closes these gaps");
    else if (gap->node != AG_NONE)
        ag_put(text, survey->wall_width ? "; --close-gaps shuts doors"
                                        : "; --snap closes gaps, and --floor with --close-gaps shuts doors");
    if (survey->tees.count > 0) {
        ag_put(text, "; ");
        put_tees(text, survey);
    }
}

static bool report(struct ag_reading *reading, const struct survey *survey, size_t open_count,
                   const struct ag_drawn_wall *first_open, bool is_fatal)
{
    const struct ag_gap *gap = &survey->misses.widest;
    const struct ag_linework *work = survey->work;
    const uint64_t line = gap->node == AG_NONE ? first_open->line : work->walls[work->nodes[gap->node].wall].line;
    struct ag_buffer text = {0};
    if (!survey->wall_width)
        ag_put_format(&text, "%zu %s open; ", open_count, open_count == 1 ? "line stays" : "lines stay");
    if (survey->wall_width && gap->node == AG_NONE)
        ag_put(&text, "the walls have no gap, so they bound nothing, or --wall-width covers it all");
    else
        put_advice(&text, survey, first_open);
    const char *message = ag_buffer_string(&text);
    if (!message)
        ag_source_out_of_memory(&reading->source);
    else if (is_fatal)
        ag_source_fail(&reading->source, (struct ag_place){line, 1}, ARCGUARD_ESYNTAX, "nothing is enclosed: %s",
                       message);
    else
        ag_reading_warn(reading, "line %" PRIu64 ": %s", line, message);
    const bool ok = !text.failed && !is_fatal;
    ag_buffer_clear(&text);
    return ok;
}

static bool has_loose_end(const struct ag_linework *work)
{
    for (uint32_t node = 0; node < work->node_count; node++)
        if (is_loose(work, node))
            return true;
    return false;
}

static bool find_gaps(struct survey *survey, const struct ag_line_reading *how, bool is_fatal)
{
    struct ag_linework *work = survey->work;
    const bool cuts_walls = how->rule == AG_FIND_FACES;
    if (!has_loose_end(work))
        return true;
    if (!find_reach(survey->reach, how->drawing) || !(cuts_walls || add_loops(work, how->drawing)) ||
        !ag_linework_index_walls(work) || !find_misses(survey, cuts_walls))
        return false;
    if (is_fatal && survey->misses.count + survey->tees.count == 0) {
        ag_shift_decimals(survey->reach, 1);
        if (!find_misses(survey, cuts_walls))
            return false;
    }
    return survey->misses.count > 0 || (how->wall_width && !is_fatal) || find_narrowest(survey, cuts_walls);
}

bool ag_linework_report_open(struct ag_linework *work, struct ag_reading *reading, const struct ag_line_reading *how,
                             bool is_fatal)
{
    const struct ag_drawn_wall *first_open = NULL;
    if (count_open_lines(work, &first_open) == 0)
        return true;
    struct survey survey = {
        .work = work, .marks = &reading->remains.gaps, .snap = how->snap, .wall_width = how->wall_width};
    fmpq_init(survey.reach);
    ag_gap_init(&survey.gap);
    ag_gap_init(&survey.misses.widest);
    ag_gap_init(&survey.tees.widest);
    bool ok = find_gaps(&survey, how, is_fatal) || ag_source_out_of_memory(&reading->source);
    if (ok && (is_fatal || !how->wall_width || survey.misses.count > 0)) {
        const size_t open_count = count_open_lines(work, &first_open); /* again, as the walls may have moved */
        ok = report(reading, &survey, open_count, first_open, is_fatal);
    }
    fmpq_clear(survey.reach);
    ag_gap_clear(&survey.gap);
    ag_gap_clear(&survey.misses.widest);
    ag_gap_clear(&survey.tees.widest);
    return ok;
}
