/* Tells the user of rooms that are missing from a floor because they are open to the outside, and what shuts them. */
#include <inttypes.h>

#include "algo/floor/leaks.h"
#include "lib/formats/drawing/regions.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"

enum { WIDTH_DIGITS = 2 };

/* Sets `line` to that of a loose end within `reach` of the place, if there is one. */
static bool find_loose_end(uint64_t *line, const struct ag_linework *work, const struct ag_exact_point *place,
                           const fmpq_t reach)
{
    for (size_t i = 0; i < work->node_count; i++)
        if (work->nodes[i].degree == 1 && ag_vec_within(&work->nodes[i].place, place, reach)) {
            *line = work->walls[work->nodes[i].wall].line;
            return true;
        }
    return false;
}

/* The width is that between the lines, as --close-gaps measures it. */
static bool warn(struct ag_reading *reading, const struct ag_linework *work, const struct ag_leaks *leaks)
{
    struct ag_buffer text = {0};
    char width[AG_ROUNDED_BYTES];
    ag_format_double(width, ag_nearest_double(leaks->width), WIDTH_DIGITS);
    uint64_t line = 0;
    const bool is_door = leaks->is_located && find_loose_end(&line, work, &leaks->opening, leaks->width);
    if (is_door)
        ag_put_format(&text, "line %" PRIu64 ": ", line);
    ag_put_place(&text, "the space around ", &leaks->room);
    ag_put(&text, " is open to the outside");
    if (leaks->is_located)
        ag_put_place(&text, " near ", &leaks->opening);
    else
        ag_put_format(&text, " by a gap under %s wide", width);
    ag_put(&text, ", so it is no gallery");
    if (leaks->count > 1)
        ag_put_format(&text, ", nor %s %zu more", leaks->count == 2 ? "is" : "are", leaks->count - 1);
    if (leaks->is_located && !is_door)
        ag_put(&text, "; if it is a room, draw a line across the opening");
    else
        ag_put_format(&text, "; if it is a room, try --close-gaps %s", width);
    const char *message = ag_buffer_string(&text);
    if (message)
        ag_reading_warn(reading, "%s", message);
    ag_buffer_clear(&text);
    return message != NULL;
}

bool ag_report_open_rooms(struct ag_reading *reading, const struct ag_regions *floor, const struct ag_linework *work,
                          const struct ag_floor_rules *rules)
{
    struct ag_leaks leaks;
    ag_leaks_init(&leaks);
    bool ok = ag_find_leaks(&leaks, &reading->remains.gaps, floor, rules->min_width);
    if (ok && leaks.count > 0) {
        fmpq_add(leaks.width, leaks.width, rules->wall_width);
        fmpq_mul(leaks.width, leaks.width, leaks.width);
        ag_rounded_root(leaks.width, leaks.width, WIDTH_DIGITS, AG_ROUND_UP);
        ok = warn(reading, work, &leaks);
    }
    ag_leaks_clear(&leaks);
    return ok || ag_source_out_of_memory(&reading->source);
}
