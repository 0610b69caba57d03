/* Every beam first goes a few cells, which settles most of the gallery.  Then each cell subtracts its wedges from a
   patch round it.  While something is left, a probe in it looks for a guard.  If there is one, its beam is led to the
   cell, and takes away a wedge with the probe in it; there are finitely many such wedges.  If there is none, the probe
   is a witness.  So a guard that sees far costs nothing until it is needed. */
#include "algo/visibility/gaps.h"

#include <stdlib.h>

#include "algo/visibility/probe.h"
#include "algo/visibility/view.h"

/* How many cells a beam goes unasked.  It affects only the time. */
enum { FIRST_REACH = 6 };

struct wedge_list {
    struct ag_wedge wedge;
    const struct wedge_list *next;
};

struct search {
    const struct ag_guard_index *guard_index;
    struct ag_kernel *kernel;         /* for beams and wedges, which last */
    struct ag_kernel scratch;         /* for patches, which go with their cell */
    const struct wedge_list **wedges; /* by cell: those not yet subtracted */
    bool *settled;                    /* by cell */
    struct ag_walker walker;
    struct ag_view view;
};

static bool keep_wedges(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct search *search = closure;
    const struct ag_trapezoidal_map *map = search->guard_index->map;
    for (uint32_t i = 0; i < step->wedge_count && !search->settled[cell]; i++) {
        struct ag_wedge wedge = step->wedges[i];
        search->settled[cell] = ag_wedge_simplify(search->kernel, &wedge, map, cell);
        if (search->settled[cell])
            break;
        struct wedge_list *kept = ag_arena_take(&search->kernel->arena, sizeof *kept);
        *kept = (struct wedge_list){wedge, search->wedges[cell]};
        search->wedges[cell] = kept;
    }
    return true;
}

static bool send_beams(struct search *search, const bool *absent, uint32_t reach)
{
    const struct ag_guard_index *guard_index = search->guard_index;
    for (size_t i = 0; i < guard_index->beam_count; i++) {
        const struct ag_filed_beam *filed = &guard_index->beams[i];
        if (filed->starts && !(absent && absent[filed->post]) &&
            !ag_walk(search->kernel, &search->walker, guard_index->map, &filed->beam, reach, keep_wedges, search))
            return false;
    }
    return true;
}

static const struct ag_patch_list *subtract_wedges(struct search *search, uint32_t cell,
                                                   const struct ag_patch_list *left)
{
    for (const struct wedge_list *list = search->wedges[cell]; list && left; list = list->next)
        left = ag_patches_without(&search->scratch, search->guard_index->map, cell, left, &list->wedge);
    search->wedges[cell] = NULL;
    return search->settled[cell] ? NULL : left;
}

/* Looks for a guard that sees a new probe in the gap, and lights the way from it and as far again.  With none, the
   probe becomes the gap's witness if it is generic.  False when out of memory. */
static bool probe_gap(struct search *search, struct ag_gap *gap, uint32_t attempt)
{
    const struct ag_trapezoidal_map *map = search->guard_index->map;
    const struct ag_lazy_point *probe = ag_probe(&search->scratch, map, gap->cell, gap->patch, attempt);
    const struct ag_arena_mark mark = search->kernel->arena.top;
    ag_view_start(&search->view, probe, gap->cell);
    const struct ag_filed_beam *filed = ag_view_next(&search->view);
    ag_arena_release(&search->kernel->arena, mark);
    if (!filed) {
        gap->witness = search->view.generic ? probe : NULL;
        return !search->view.out_of_memory;
    }
    struct ag_beam arrived;
    return !ag_view_lead(&search->view, filed, &arrived, keep_wedges, search) ||
           ag_walk(search->kernel, &search->walker, map, &arrived, FIRST_REACH + ag_view_distance(&search->view),
                   keep_wedges, search);
}

static enum ag_visit search_cell(struct search *search, uint32_t cell, enum ag_gap_search kind, ag_gap_visitor *visit,
                                 void *closure)
{
    const struct ag_patch_list *left = ag_patches_of_cell(&search->scratch, search->guard_index->map, cell);
    left = subtract_wedges(search, cell, left);
    for (uint32_t attempt = 0; left;) {
        struct ag_gap gap = {cell, left->patch, NULL};
        if (kind == AG_GAPS_WITNESSED && !probe_gap(search, &gap, attempt))
            return AG_VISIT_OUT_OF_MEMORY;
        if (kind == AG_GAPS_EXACT || gap.witness) {
            const enum ag_visit next = visit(closure, &gap);
            if (next != AG_VISIT_GO_ON)
                return next;
            left = left->next;
        }
        left = subtract_wedges(search, cell, left);
        /* A probe that is not generic may be seen along a single line, which takes nothing away. */
        attempt += left && left->patch == gap.patch;
    }
    return AG_VISIT_GO_ON;
}

bool ag_find_gaps(const struct ag_guard_index *guard_index, const bool *absent, enum ag_gap_search kind,
                  ag_gap_visitor *visit, void *closure)
{
    const uint32_t cell_count = guard_index->map->cells->cell_count;
    const struct ag_arena_mark mark = guard_index->kernel->arena.top;
    struct search search = {
        .guard_index = guard_index, .kernel = guard_index->kernel, .scratch = {.stats = guard_index->kernel->stats}};
    search.wedges = ag_allocate_zeroed(cell_count, sizeof(const struct wedge_list *));
    search.settled = ag_allocate_zeroed(cell_count, sizeof *search.settled);
    ag_view_init(&search.view, guard_index);
    search.view.absent = absent;

    enum ag_visit next = AG_VISIT_OUT_OF_MEMORY;
    if (search.wedges && search.settled &&
        send_beams(&search, absent, kind == AG_GAPS_EXACT ? AG_ENDLESS : FIRST_REACH))
        next = AG_VISIT_GO_ON;
    for (uint32_t cell = 0; cell < cell_count && next == AG_VISIT_GO_ON; cell++) {
        if (!search.settled[cell])
            next = search_cell(&search, cell, kind, visit, closure);
        search.settled[cell] = true;
        ag_arena_release(&search.scratch.arena, (struct ag_arena_mark){0});
    }

    ag_view_clear(&search.view);
    ag_walker_clear(&search.walker);
    ag_kernel_clear(&search.scratch);
    free(search.wedges);
    free(search.settled);
    ag_arena_release(&guard_index->kernel->arena, mark);
    return next != AG_VISIT_OUT_OF_MEMORY;
}

static enum ag_visit note_gap(void *closure, const struct ag_gap *gap)
{
    (void)gap;
    *(bool *)closure = true;
    return AG_VISIT_STOP;
}

bool ag_has_gaps(const struct ag_guard_index *guard_index, bool *found)
{
    *found = false;
    return ag_find_gaps(guard_index, NULL, AG_GAPS_WITNESSED, note_gap, found);
}
