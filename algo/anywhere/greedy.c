/* The first witnesses hug the convex corners.  Each round chooses few candidates that see all witnesses, and adds
   witnesses in the gaps; in the early rounds a quick overlay adds candidates for them.  A choice has no guard to spare
   for the witnesses, so one that covers has none for the gallery.  A few more rounds then look for a smaller cover.

   After a stop, or once memory is short, witnesses get short views and guards only come, so that the end is near. */
#include "algo/anywhere/anywhere.h"
#include "algo/anywhere/search.h"

/* Effort. */
enum {
    SEED_VIEWS = 1000000, /* nodes, shared out among the cells; a corner that sees more waits until it is in a gap */
    LEAST_SEED_VIEW = 64,
    OVERLAID_ROUNDS = 4,
    EXCHANGING_ROUNDS = 30,
    IMPROVING_ROUNDS = 16,
    IMPROVING_EXCHANGES = 3, /* for each witness */
    ROUND_CELLS = 5000       /* a larger scene gets fewer rounds, in proportion */
};

static uint32_t affordable(const struct ag_point_search *search, uint32_t rounds)
{
    const uint32_t cells = search->task->scene->cell_count;
    return cells <= ROUND_CELLS ? rounds : 1 + rounds * ROUND_CELLS / cells;
}

static bool seed_side(struct ag_point_search *search, struct ag_view *view, uint32_t side)
{
    const struct ag_scene *scene = view->scene;
    const struct ag_hug hug = ag_hug_corner(view->kernel, scene, side, &search->random);
    if (!hug.point)
        return true;
    const struct ag_location location = ag_location_in_cell(hug.point, side / 4);
    if (!ag_view_start(view, &location) || !ag_view_expand(view, LEAST_SEED_VIEW + SEED_VIEWS / scene->cell_count))
        return false;
    if (!ag_view_is_whole(view) || !view->is_generic)
        return true;
    search->answer->witnesses_tried++;
    return ag_incidence_add_witness(&search->incidence, location, hug.limit, AG_ENDLESS);
}

static bool seed(struct ag_point_search *search)
{
    const struct ag_scene *scene = search->task->scene;
    struct ag_kernel scratch = {.stats = search->task->stats};
    struct ag_view view = {.kernel = &scratch, .scene = scene};
    bool ok = true;
    for (uint32_t side = 0; ok && side < 4 * scene->cell_count && !ag_point_search_is_full(search); side++) {
        if (side % 256 == 0 && ag_point_search_is_stopped(search))
            break;
        ok = !ag_side_is_wall(scene, side) || (seed_side(search, &view, side) && ag_kernel_has_memory(&scratch));
        ag_arena_release(&scratch.arena, (struct ag_arena_mark){0});
    }
    ag_view_clear(&view);
    ag_kernel_clear(&scratch);
    return ok && ag_overlay(&search->incidence, AG_OVERLAY_ORPHANS, 0, (struct ag_cover_stop){0});
}

static bool choose_and_try(struct ag_point_search *search, uint32_t round)
{
    struct ag_cover_answer chosen;
    if (round <= affordable(search, OVERLAID_ROUNDS - 1) &&
        !ag_overlay(&search->incidence, AG_OVERLAY_QUICK, search->round_witnesses, ag_point_search_stop(search)))
        return false;
    return ag_point_search_choose(search, round < affordable(search, EXCHANGING_ROUNDS) ? 1 : 0, &chosen) &&
           ag_point_search_try(search, chosen.columns, chosen.count);
}

/* Keeps the guards, and adds some for the last round's witnesses, which none of them sees. */
static bool add_and_try(struct ag_point_search *search)
{
    const struct ag_incidence *incidence = &search->incidence;
    const struct ag_indices *active = &search->coverage.chosen;
    struct ag_cover *cover = ag_cover_new(incidence->candidate_count);
    struct ag_indices next = {0};
    struct ag_cover_answer chosen;
    bool ok = cover != NULL;
    for (uint32_t i = search->round_witnesses; ok && i < incidence->witness_count; i++)
        ok = incidence->witnesses[i].row.count == 0 ||
             ag_cover_add_row(cover, incidence->witnesses[i].row.items, incidence->witnesses[i].row.count);
    ok = ok && ag_cover_improve(cover, 0, (struct ag_cover_stop){0}, &chosen) == AG_COVER_OK;
    for (size_t i = 0; ok && i < active->count + chosen.count; i++)
        ok = ag_indices_push(&next, i < active->count ? active->items[i] : chosen.columns[i - active->count]);
    ok = ok && ag_point_search_try(search, next.items, next.count);
    ag_indices_clear(&next);
    ag_cover_free(cover);
    return ok;
}

static bool improve(struct ag_point_search *search)
{
    for (uint32_t round = affordable(search, IMPROVING_ROUNDS);
         round > 0 && !search->is_hurried && !ag_point_search_is_stopped(search); round--) {
        struct ag_cover_answer chosen;
        if (!ag_point_search_choose(search, IMPROVING_EXCHANGES, &chosen))
            return false;
        if (chosen.count >= search->best.count)
            break;
        if (!ag_point_search_try(search, chosen.columns, chosen.count) ||
            (search->coverage.open.count == 0 && !ag_point_search_keep(search)))
            return false;
    }
    return true;
}

bool ag_point_search_greedily(struct ag_point_search *search)
{
    bool ok = seed(search);
    for (uint32_t round = 0; ok && search->coverage.open.count > 0; round++)
        ok = search->is_hurried ? add_and_try(search) : choose_and_try(search, round);
    return ok && (!search->is_hurried || ag_point_search_prune(search)) && ag_point_search_keep(search) &&
           improve(search);
}

enum ag_placement_status ag_anywhere_greedy(struct ag_placement *answer, const struct ag_placement_task *task)
{
    struct ag_point_search search;
    const bool ok = ag_point_search_init(&search, answer, task) &&
                    (answer->fault || (ag_point_search_greedily(&search) && ag_point_search_clear_walls(&search)));
    ag_point_search_clear(&search);
    return ok ? AG_PLACEMENT_OK : AG_PLACEMENT_NO_MEMORY;
}
