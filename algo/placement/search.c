#include "algo/placement/search.h"

#include <stdlib.h>

bool ag_search_init(struct ag_search *search, struct ag_placement *answer, const struct ag_placement_task *task)
{
    *search = (struct ag_search){
        .task = task, .answer = answer, .kernel.stats = task->stats, .active_kernel.stats = task->stats};
    return ag_candidates_init(&search->candidates, task->scene, task->kind);
}

void ag_search_clear(struct ag_search *search)
{
    ag_rows_clear(&search->rows);
    ag_coverage_clear(&search->coverage);
    ag_guard_index_clear(&search->active_index);
    ag_kernel_clear(&search->active_kernel);
    ag_candidates_clear(&search->candidates);
    ag_kernel_clear(&search->kernel);
}

bool ag_search_is_stopped(struct ag_search *search)
{
    search->answer->stopped |= search->task->most_steps > 0 && ag_search_steps(search) > search->task->most_steps;
    if (!search->answer->stopped && search->task->stop)
        search->answer->stopped = search->task->stop(search->task->data, search->answer);
    return search->answer->stopped;
}

static bool stop_wanted(void *search)
{
    return ag_search_is_stopped(search);
}

struct ag_cover_stop ag_search_stop(struct ag_search *search)
{
    return (struct ag_cover_stop){stop_wanted, search};
}

bool ag_search_start(struct ag_search *search, bool has_whole_rows)
{
    return ag_candidates_index(&search->candidates, &search->kernel, has_whole_rows, ag_search_stop(search)) &&
           ag_rows_init(&search->rows, &search->candidates) &&
           ag_guard_index_init(&search->active_index, &search->active_kernel, search->task->scene,
                               &(struct ag_guards){0}) &&
           ag_coverage_init(&search->coverage, &search->active_index, search->candidates.set.count);
}

enum ag_audit ag_search_screen_patiently(void *search, uint32_t cell)
{
    (void)cell;
    return ag_search_is_stopped(search) ? AG_AUDIT_STOP : AG_AUDIT_LOOK;
}

static int compare_guards(const void *left, const void *right)
{
    const struct ag_guard *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return a->to != b->to ? (a->to < b->to ? -1 : 1) : (int)a->type - (int)b->type;
}

bool ag_search_activate(struct ag_search *search, const uint32_t *candidates, size_t count)
{
    struct ag_guards set = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = ag_guards_push(&set, search->candidates.set.items[candidates[i]]);
    ag_guard_index_clear(&search->active_index);
    ok = ok && ag_guard_index_init(&search->active_index, &search->active_kernel, search->task->scene, &set) &&
         ag_coverage_activate(&search->coverage, candidates, count);
    ag_guards_clear(&set);
    return ok;
}

bool ag_search_keep_incumbent(struct ag_search *search)
{
    const struct ag_guards *incumbent = search->task->incumbent;
    for (size_t i = 0; i < incumbent->count; i++)
        if (!ag_guards_push(&search->answer->guards, incumbent->items[i]))
            return false;
    return true;
}

bool ag_search_keep_chosen(struct ag_search *search)
{
    const struct ag_coverage *coverage = &search->coverage;
    struct ag_guards *guards = &search->answer->guards;
    guards->count = 0;
    for (size_t i = 0; i < coverage->chosen.count; i++) {
        const struct ag_guard *guard = &search->candidates.set.items[coverage->chosen.items[i]];
        if (!coverage->absent[i] && !ag_guards_push(guards, *guard))
            return false;
    }
    qsort(guards->items, guards->count, sizeof *guards->items, compare_guards);
    return true;
}

bool ag_search_give_witness(struct ag_search *search, const struct ag_gap *gap, const struct ag_guards *blind)
{
    struct ag_guard_index index;
    bool ok = ag_guard_index_init(&index, &search->kernel, search->task->scene, blind);
    struct ag_lookout lookout = ag_lookout_of(&index, &search->kernel, NULL);
    ok = ok && ag_placement_make_witnesses(search->answer, 1) &&
         ag_short_witness(search->answer->witnesses, &lookout, gap);
    ag_view_clear(&lookout.view);
    ag_guard_index_clear(&index);
    return ok;
}

bool ag_placement_make_witnesses(struct ag_placement *answer, uint32_t count)
{
    answer->witnesses = ag_allocate(count, sizeof *answer->witnesses);
    while (answer->witnesses && answer->witness_count < count)
        ag_exact_point_init(&answer->witnesses[answer->witness_count++]);
    return answer->witnesses != NULL;
}

void ag_placement_clear(struct ag_placement *answer)
{
    for (uint32_t i = 0; i < answer->witness_count; i++)
        ag_exact_point_clear(&answer->witnesses[i]);
    free(answer->witnesses);
    ag_guards_clear(&answer->guards);
    *answer = (struct ag_placement){0};
}
