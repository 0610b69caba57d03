/* The columns are the sites, each with some headings if its own is free.  A witness is seen from too few places, so
   every cover has a guard that sees it from another place: those are its row.  That also serves where several places
   are needed, and for guards that are kept, so a plain set cover will do and its bound is true. */
#include <stdlib.h>

#include "algo/cameras/searches.h"
#include "algo/coverage/gaps.h"
#include "algo/placement/search.h"
#include "predicates/point/vec.h"

/* The first rounds search for a small cover; those with very many gaps do not count.  The later ones only complete it,
   and so settle soon. */
enum { EAGER_ROUNDS = 24, EXCHANGES_A_ROW = 8, EXCHANGE_WORK = 1 << 27, FINEST_TURN = 5 };
/* Headings get coarser to stay within the first, as far as they can. */
enum { AFFORDABLE_COLUMNS = 5000, MOST_COLUMNS = 2000000 };
/* Unless views have few nodes, a round gives about so many rows, and so many more for each camera. */
enum { SHORT_VIEW = 200, ROWS_A_ROUND = 64, ROWS_A_CAMERA = 4 };

struct choice {
    struct ag_camera_job *job;
    struct ag_guards columns; /* the fixed sites first, which are no columns of the cover */
    uint32_t fixed_count;
    struct ag_indices first_columns; /* by site, and one more for the end */
    struct ag_check all, places;     /* of the columns; and of the sites, where those that turn look every way */
    struct ag_lookout lookout;       /* for the latter */
    bool *is_active, *is_place_used; /* by column, and by place */
    struct ag_indices seers, row;
    struct ag_cover *cover;
    uint64_t entries; /* in its rows */
    struct ag_value_list witnesses;
    size_t stride, skips; /* of blind faces: from one row to the next at most, and still to come */
    size_t spot_count;    /* of the last round */
    bool is_hopeless;     /* no guards see the last witness */
};

/* Headings at most half a field of view apart see all that any heading does. */
static bool list_columns(struct choice *choice, const struct ag_sites *sites)
{
    bool ok = true;
    for (size_t i = 0; ok && i < sites->set.count; i++) {
        const struct ag_site *site = &sites->items[i];
        const double coarsest = site->pose.fov / 2, affordable = 360 * (double)sites->set.count / AFFORDABLE_COLUMNS;
        const double turn = site->turns ? fmin(coarsest, FINEST_TURN * ceil(affordable / FINEST_TURN)) : 360;
        ok = ag_indices_push(&choice->first_columns, (uint32_t)choice->columns.count);
        for (uint32_t k = 0; ok && k * turn < 360; k++)
            ok =
                ag_guards_push_copy(&choice->columns, &sites->set, i) && ag_turn_last_guard(&choice->columns, k * turn);
    }
    return ok && ag_indices_push(&choice->first_columns, (uint32_t)choice->columns.count);
}

static bool index_places(struct choice *choice, const struct ag_sites *sites)
{
    struct ag_guards places = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sites->set.count; i++) {
        ok = ag_guards_push_copy(&places, &sites->set, i);
        if (ok && sites->items[i].turns)
            fmpq_set_si(&places.limits[i].values[AG_LIMIT_FOV], 360, 1);
    }
    ok = ok && ag_check_init(&choice->places, choice->job->task, &places);
    ag_guards_clear(&places);
    return ok;
}

/* Of a site that sees the point.  A camera's first two sources have all pieces of its field of view. */
static bool list_headings(struct choice *choice, uint32_t site, const struct ag_lazy_point *point)
{
    const struct ag_guard_index *index = &choice->all.index;
    bool ok = true;
    for (uint32_t column = choice->first_columns.items[site]; ok && column < choice->first_columns.items[site + 1];
         column++) {
        const struct ag_filed_source *first = &index->sources[index->first_of_guard[column]];
        const bool has_two = index->first_of_guard[column + 1] - index->first_of_guard[column] > 1 &&
                             first[1].source.lines != first->source.lines;
        if (ag_source_reaches(index, index->kernel, first, point) ||
            (has_two && ag_source_reaches(index, index->kernel, first + 1, point)))
            ok = ag_indices_push(&choice->seers, column);
    }
    return ok;
}

/* False if the point is not generic. */
static bool list_seers(struct choice *choice, const struct ag_location *point, bool is_target)
{
    struct ag_lookout *lookout = &choice->lookout;
    choice->seers.count = 0;
    for (uint32_t guard = 0; is_target && guard < choice->columns.count; guard++)
        if (ag_guard_sees(&choice->all.index, guard, point))
            choice->seers.items[choice->seers.count++] = guard;
    if (is_target)
        return true;
    ag_lookout_start(lookout, point->point, point->cells[0]);
    for (const struct ag_filed_source *filed = ag_lookout_next(lookout, AG_ENDLESS); filed;
         filed = ag_lookout_next(lookout, AG_ENDLESS))
        lookout->view.out_of_memory |= !list_headings(choice, filed->guard, point->point);
    return lookout->view.is_generic || lookout->view.out_of_memory;
}

static bool find_row(struct choice *choice)
{
    const struct ag_guard_index *index = &choice->all.index;
    const uint32_t *seers = choice->seers.items;
    for (size_t i = 0; i < choice->seers.count; i++)
        choice->is_place_used[ag_guard_place(index, seers[i])] |= choice->is_active[seers[i]];
    bool ok = true;
    choice->row.count = 0;
    for (size_t i = 0; ok && i < choice->seers.count; i++)
        ok = choice->is_place_used[ag_guard_place(index, seers[i])] ||
             ag_indices_push(&choice->row, seers[i] - choice->fixed_count);
    for (size_t i = 0; i < choice->seers.count; i++)
        choice->is_place_used[ag_guard_place(index, seers[i])] = false;
    return ok;
}

static bool keep_witness(struct choice *choice, const struct ag_blind_spot *spot, const struct ag_lazy_point *point)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_lazy_value(&choice->all.kernel, &value, point, 64);
    const bool ok = (!choice->is_hopeless || !spot->face ||
                     ag_short_witness(&value, &choice->lookout,
                                      &(struct ag_gap){spot->part->patch, point, &choice->lookout.view})) &&
                    ag_value_list_push(&choice->witnesses, &value);
    ag_exact_point_clear(&value);
    return ok;
}

static bool add_row(void *closure, const struct ag_blind_spot *spot)
{
    struct choice *choice = closure;
    if (spot->face && choice->skips > 0) {
        choice->skips--;
        return true;
    }
    struct ag_kernel *kernel = &choice->all.kernel;
    const struct ag_arena_mark mark = kernel->arena.top;
    struct ag_location point = spot->probe;
    for (uint32_t attempt = 1; !list_seers(choice, &point, !spot->face) && ag_kernel_has_memory(kernel); attempt++)
        point.point = ag_blind_probe(kernel, choice->all.index.scene, spot->part, spot->face, attempt);
    bool ok = ag_kernel_has_memory(kernel) && !choice->lookout.view.out_of_memory && find_row(choice);
    choice->is_hopeless = ok && choice->row.count == 0;
    ok = ok && ((!choice->is_hopeless && !choice->job->task->minimum) || keep_witness(choice, spot, point.point));
    choice->is_hopeless &= ok;
    ag_arena_release(&kernel->arena, mark);
    choice->job->answer->witnesses_tried++;
    choice->entries += choice->row.count;
    const size_t length = spot->face ? choice->lookout.view.expanded / SHORT_VIEW : 0;
    choice->skips = length < choice->stride ? length : choice->stride;
    return ok && !choice->is_hopeless && ag_cover_add_row(choice->cover, choice->row.items, choice->row.count);
}

/* Adds rows for what these columns miss, or else offers them. */
static bool try_columns(struct choice *choice, const struct ag_cover_answer *chosen, bool *covers)
{
    struct ag_guards guards = {0};
    struct ag_check check = {0};
    memset(choice->is_active, 0, choice->columns.count * sizeof *choice->is_active);
    bool ok = true;
    for (uint32_t i = 0; ok && i < choice->fixed_count + chosen->count; i++) {
        const uint32_t column =
            i < choice->fixed_count ? i : choice->fixed_count + chosen->columns[i - choice->fixed_count];
        choice->is_active[column] = true;
        ok = ag_guards_push_copy(&guards, &choice->columns, column);
    }
    choice->stride = choice->spot_count / (ROWS_A_ROUND + (size_t)ROWS_A_CAMERA * chosen->count);
    choice->skips = 0;
    ok = ok && ag_check_init(&check, choice->job->task, &guards) &&
         ag_check_blind_spots(&check, &choice->spot_count, add_row, choice);
    *covers = ok && choice->spot_count == 0;
    if (*covers)
        ag_job_offer(choice->job, &guards);
    ag_check_clear(&check);
    ag_guards_clear(&guards);
    return ok;
}

/* An exchange touches the entries in the rows of a chosen column, which are about one camera's share of them all. */
static uint64_t affordable_exchanges(const struct choice *choice, uint32_t camera_count)
{
    const uint64_t wanted = EXCHANGES_A_ROW * (uint64_t)ag_cover_rows(choice->cover);
    const uint64_t most = EXCHANGE_WORK / (choice->entries / (camera_count + 1) + 1);
    return wanted < most ? wanted : most;
}

static bool find_cover(struct choice *choice)
{
    struct ag_cover_answer chosen = {0};
    bool covers = false, ok = try_columns(choice, &chosen, &covers);
    for (uint32_t round = 0; ok && !covers; round += choice->stride <= 1) {
        const bool is_eager = round < EAGER_ROUNDS && !ag_job_is_stopped(choice->job);
        const uint64_t steps = is_eager ? affordable_exchanges(choice, chosen.count) : 0;
        ok = ag_cover_improve(choice->cover, steps, (struct ag_cover_stop){0}, &chosen) == AG_COVER_OK &&
             try_columns(choice, &chosen, &covers);
    }
    return ok;
}

/* The bound is about the columns, and so is `proof`. */
static bool find_fewest(struct choice *choice, uint32_t *bound, enum ag_cover_proof *proof, bool tells_bound)
{
    struct ag_placement *answer = choice->job->answer;
    for (bool covers = false; !covers;) {
        struct ag_cover_answer chosen;
        if (ag_cover_solve(choice->cover, AG_COVER_MINIMUM, (struct ag_cover_stop){ag_job_is_stopped, choice->job},
                           &chosen) != AG_COVER_OK)
            return false;
        *bound = choice->fixed_count + chosen.lower_bound;
        answer->lower_bound = tells_bound ? *bound : answer->lower_bound;
        answer->solver_fault = chosen.fault;
        if (choice->fixed_count + chosen.count < answer->guards.count && !try_columns(choice, &chosen, &covers))
            return false;
        covers = choice->fixed_count + chosen.count >= answer->guards.count || ag_job_is_stopped(choice->job);
        if (covers && choice->fixed_count + chosen.count == answer->guards.count)
            *proof = chosen.proof;
    }
    return true;
}

static bool give_witnesses(struct choice *choice, size_t first)
{
    struct ag_placement *answer = choice->job->answer;
    if (!ag_placement_make_witnesses(answer, (uint32_t)(choice->witnesses.count - first)))
        return false;
    for (size_t i = first; i < choice->witnesses.count; i++)
        ag_vec_set(&answer->witnesses[i - first], &choice->witnesses.items[i]);
    return true;
}

static bool choose(struct choice *choice, bool has_all_columns)
{
    struct ag_placement *answer = choice->job->answer;
    if (!find_cover(choice))
        return choice->is_hopeless && give_witnesses(choice, choice->witnesses.count - 1);
    uint32_t bound = 0;
    enum ag_cover_proof proof = AG_COVER_UNPROVEN;
    if (!choice->job->task->minimum)
        return true;
    if (!find_fewest(choice, &bound, &proof, has_all_columns))
        return false;
    if (has_all_columns)
        answer->proof = bound == answer->guards.count ? AG_COVER_EXACT : proof;
    return !has_all_columns || give_witnesses(choice, 0);
}

enum ag_camera_status ag_choose_sites(struct ag_camera_job *job, const struct ag_sites *sites)
{
    double total = 0;
    for (size_t i = 0; i < sites->set.count; i++)
        total += sites->items[i].turns ? 720 / sites->items[i].pose.fov : 0;
    if (total > MOST_COLUMNS)
        return AG_CAMERAS_TOO_MANY;
    struct choice choice = {
        .job = job, .fixed_count = sites->fixed_count, .spot_count = job->task->base.scene->cell_count};
    bool ok = list_columns(&choice, sites) && ag_check_init(&choice.all, job->task, &choice.columns) &&
              index_places(&choice, sites);
    const size_t count = choice.columns.count;
    const bool has_all_sites = ag_task_has_all_sites(job->task);
    if (ok) {
        choice.lookout = ag_lookout_of(&choice.places.index, &choice.all.kernel, NULL);
        choice.is_active = ag_allocate(count, sizeof *choice.is_active);
        choice.is_place_used = ag_allocate_zeroed(count, sizeof *choice.is_place_used);
        choice.cover = ag_cover_new((uint32_t)count - choice.fixed_count);
        ok = choice.is_active && choice.is_place_used && choice.cover && ag_indices_reserve(&choice.seers, count + 1) &&
             choose(&choice, has_all_sites && count == sites->set.count);
    }
    ag_view_clear(&choice.lookout.view);
    ag_check_clear(&choice.all);
    ag_check_clear(&choice.places);
    ag_indices_clear(&choice.first_columns);
    ag_guards_clear(&choice.columns);
    ag_cover_free(choice.cover);
    ag_indices_clear(&choice.seers);
    ag_indices_clear(&choice.row);
    ag_value_list_clear(&choice.witnesses);
    free(choice.is_active);
    free(choice.is_place_used);
    return !ok ? AG_CAMERAS_NO_MEMORY : choice.is_hopeless && !has_all_sites ? AG_CAMERAS_NOT_FOUND : AG_CAMERAS_OK;
}
