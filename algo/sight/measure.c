/* An area is a sum over strips.  All its terms are positive, so each needs only its own relative precision. */
#include "algo/sight/measure.h"

#include "algo/sight/gaps.h"
#include "algo/sight/strips.h"

struct tally {
    const struct ag_map *map;
    struct ag_sight scratch;
    struct ag_area_sum sum;
};

static void tally_init(struct tally *tally, const struct ag_watch *watch)
{
    *tally = (struct tally){.map = watch->map, .scratch = {.stats = watch->sight->stats}};
    ag_area_sum_init(&tally->sum, 0);
}

static double tally_finish(struct tally *tally)
{
    double area = 0;
    ag_area_sum_round(&tally->sum, 2 * (uint64_t)tally->map->gallery->decimals, &area);
    ag_area_sum_clear(&tally->sum);
    ag_sight_clear(&tally->scratch);
    return area;
}

static bool add_strip(void *closure, const struct ag_strip *strip)
{
    struct tally *tally = closure;
    ag_area_sum_add_strip(&tally->scratch, &tally->sum, strip);
    return true;
}

static enum ag_visit add_gap(void *closure, const struct ag_gap *gap)
{
    struct tally *tally = closure;
    const struct ag_strip_sink sink = {add_strip, tally, false};
    const bool ok = ag_patch_strips(&tally->scratch, tally->map, gap->cell, gap->patch, &sink);
    ag_arena_release(&tally->scratch.arena, (struct ag_arena_mark){0});
    return ok ? AG_VISIT_GO_ON : AG_VISIT_OUT_OF_MEMORY;
}

bool ag_unseen_area(const struct ag_watch *watch, double *area)
{
    struct tally tally;
    tally_init(&tally, watch);
    bool found = false;
    const bool ok = ag_has_gaps(watch, &found) && (!found || ag_find_gaps(watch, NULL, AG_GAPS_EXACT, add_gap, &tally));
    *area = tally_finish(&tally);
    return ok;
}

bool ag_seen_area(const struct ag_watch *watch, double *area)
{
    struct tally tally;
    tally_init(&tally, watch);
    const struct ag_arena_mark mark = watch->sight->arena.top;
    const bool ok = ag_lit_strips(watch, 0, watch->beam_count, &(struct ag_strip_sink){add_strip, &tally, false});
    *area = tally_finish(&tally);
    ag_arena_release(&watch->sight->arena, mark);
    return ok;
}
