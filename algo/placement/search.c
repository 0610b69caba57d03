#include "algo/placement/search.h"

#include <stdlib.h>

bool ag_search_init(struct ag_search *search, struct ag_placement *answer, const struct ag_placement_task *task)
{
    *search = (struct ag_search){
        .task = task, .answer = answer, .kernel.stats = task->stats, .active_kernel.stats = task->stats};
    ag_view_init(&search->view, &search->guard_index);
    return ag_map_init(&search->map, task->gallery, task->cells) &&
           ag_candidates_init(&search->candidates, &search->map, task->kind);
}

void ag_search_clear(struct ag_search *search)
{
    ag_indices_clear(&search->row);
    free(search->listed);
    ag_view_clear(&search->view);
    ag_guard_index_clear(&search->guard_index);
    ag_paths_clear(&search->paths);
    ag_coverage_clear(&search->coverage);
    ag_guard_index_clear(&search->active_index);
    ag_kernel_clear(&search->active_kernel);
    ag_candidates_clear(&search->candidates);
    ag_kernel_clear(&search->kernel);
    ag_map_clear(&search->map);
}

bool ag_search_is_stopped(struct ag_search *search)
{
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

bool ag_search_prepare_rows(struct ag_search *search)
{
    const struct ag_candidates *candidates = &search->candidates;
    const struct ag_guards walls = {.items = candidates->set.items, .count = (uint32_t)candidates->first_diagonal};
    search->view.absent = search->listed = ag_allocate_zeroed(candidates->set.count, sizeof *search->listed);
    return search->listed && ag_indices_reserve(&search->row, candidates->set.count) &&
           ag_paths_init(&search->paths, candidates, &search->kernel, ag_search_stop(search)) &&
           (search->answer->stopped ||
            ag_guard_index_init(&search->guard_index, &search->kernel, &search->map, &walls));
}

bool ag_search_find_row(struct ag_search *search, const struct ag_lazy_point *point, uint32_t cell)
{
    const struct ag_arena_mark mark = search->kernel.arena.top;
    search->row.count = 0;
    ag_view_start(&search->view, point, cell);
    for (const struct ag_filed_beam *filed; (filed = ag_view_next(&search->view));) {
        search->listed[filed->post] = true;
        search->row.items[search->row.count++] = filed->post;
    }
    const bool ok =
        !search->view.out_of_memory && ag_paths_extend_row(&search->paths, &search->row, search->listed, point, cell);
    for (size_t i = 0; i < search->row.count; i++)
        search->listed[search->row.items[i]] = false;
    ag_arena_release(&search->kernel.arena, mark);
    return ok;
}

enum ag_audit ag_search_screen_patiently(void *search, const struct ag_gap *gap)
{
    (void)gap;
    return ag_search_is_stopped(search) ? AG_AUDIT_STOP : AG_AUDIT_LOOK;
}

static int compare_guards(const void *left, const void *right)
{
    const struct ag_guard *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return a->to != b->to ? (a->to < b->to ? -1 : 1) : (int)a->type - (int)b->type;
}

bool ag_search_activate(struct ag_search *search, const uint32_t *guards, size_t count)
{
    struct ag_guards set = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = ag_guards_push(&set, search->candidates.set.items[guards[i]]);
    ag_guard_index_clear(&search->active_index);
    ok = ok && ag_guard_index_init(&search->active_index, &search->active_kernel, &search->map, &set) &&
         ag_coverage_activate(&search->coverage, guards, count);
    ag_guards_clear(&set);
    return ok;
}

bool ag_search_start_coverage(struct ag_search *search)
{
    return ag_guard_index_init(&search->active_index, &search->active_kernel, &search->map, &(struct ag_guards){0}) &&
           ag_coverage_init(&search->coverage, &search->active_index, search->candidates.set.count);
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
        const struct ag_guard *post = &search->candidates.set.items[coverage->chosen.items[i]];
        if (!coverage->absent[i] && !ag_guards_push(guards, *post))
            return false;
    }
    qsort(guards->items, guards->count, sizeof *guards->items, compare_guards);
    return true;
}

bool ag_search_give_witness(struct ag_search *search, const struct ag_gap *gap, const struct ag_guards *blind)
{
    struct ag_guard_index guard_index;
    const bool ok = ag_guard_index_init(&guard_index, &search->kernel, &search->map, blind) &&
                    ag_placement_make_witnesses(search->answer, 1) &&
                    ag_short_witness(search->answer->witnesses, &guard_index, NULL, gap);
    ag_guard_index_clear(&guard_index);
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
