/* An area is a sum over strips.  All its terms are positive, so each needs only its own relative precision. */
#include "algo/visibility/measure.h"

#include "algo/visibility/gaps.h"
#include "algo/visibility/strips.h"

struct tally {
    const struct ag_trapezoidal_map *map;
    struct ag_kernel scratch;
    struct ag_area_sum sum;
};

static void tally_init(struct tally *tally, const struct ag_guard_index *guard_index)
{
    *tally = (struct tally){.map = guard_index->map, .scratch = {.stats = guard_index->kernel->stats}};
    ag_area_sum_init(&tally->sum, 0);
}

static double tally_finish(struct tally *tally)
{
    double area = 0;
    ag_area_sum_round(&tally->sum, 2 * (uint64_t)tally->map->gallery->decimals, &area);
    ag_area_sum_clear(&tally->sum);
    ag_kernel_clear(&tally->scratch);
    return area;
}

static bool add_strip(void *closure, const struct ag_strip *strip)
{
    struct tally *tally = closure;
    ag_area_sum_add_strip(&tally->scratch, &tally->sum, strip);
    return true;
}

bool ag_unseen_area(const struct ag_guard_index *guard_index, double *area)
{
    struct tally tally;
    tally_init(&tally, guard_index);
    const bool ok = ag_dark_strips(guard_index, &(struct ag_strip_sink){add_strip, &tally, false});
    *area = tally_finish(&tally);
    return ok;
}

bool ag_seen_area(const struct ag_guard_index *guard_index, double *area)
{
    struct tally tally;
    tally_init(&tally, guard_index);
    const struct ag_arena_mark mark = guard_index->kernel->arena.top;
    const bool ok =
        ag_lit_strips(guard_index, 0, guard_index->beam_count, &(struct ag_strip_sink){add_strip, &tally, false});
    *area = tally_finish(&tally);
    ag_arena_release(&guard_index->kernel->arena, mark);
    return ok;
}
