#include "algo/anywhere/incidence.h"

#include <stdlib.h>

#include "algo/rank.h"

struct ag_filed_candidate {
    const struct ag_lazy_point *point;
    const struct ag_filed_candidate *next;
    uint32_t candidate;
};

static ag_light_visitor file_wedges;

bool ag_incidence_init(struct ag_incidence *incidence, struct ag_stats *stats, const struct ag_scene *scene,
                       enum ag_guard_kind kind)
{
    *incidence = (struct ag_incidence){
        .scene = scene,
        .kind = kind,
        .kernel.stats = stats,
        .walker = {.kernel = &incidence->kernel, .scene = scene, .visit = file_wedges, .closure = incidence},
        .wedges = (const struct ag_witness_wedge **)ag_allocate_zeroed(scene->cell_count, sizeof(void *)),
        .filed = (const struct ag_filed_candidate **)ag_allocate_zeroed(scene->cell_count, sizeof(void *)),
        .candidate_at_vertex = ag_allocate(scene->mesh.vertex_count, sizeof(uint32_t))};
    bool ok = incidence->wedges && incidence->filed && incidence->candidate_at_vertex;
    for (uint32_t vertex = 0; ok && vertex < scene->mesh.vertex_count; vertex++) {
        const struct ag_location location = ag_location_of_vertex(scene, vertex);
        incidence->candidate_at_vertex[vertex] = AG_NONE;
        if (ag_location_cells(scene, &location).count > 0 && (kind == AG_GUARDS_POINT || location.on_wall))
            ok = ag_incidence_add_candidate(incidence, location);
    }
    return ok;
}

void ag_incidence_clear(struct ag_incidence *incidence)
{
    for (uint32_t i = 0; i < incidence->witness_count; i++)
        ag_indices_clear(&incidence->witnesses[i].row);
    free(incidence->witnesses);
    free(incidence->candidates);
    free((void *)incidence->wedges);
    free((void *)incidence->filed);
    free(incidence->candidate_at_vertex);
    ag_walker_clear(&incidence->walker);
    ag_kernel_clear(&incidence->kernel);
}

/* A third line runs under a concave subarc to its far end, which is hidden although it is on that line. */
static bool wedge_holds(struct ag_kernel *kernel, const struct ag_wedge *wedge, const struct ag_lazy_point *point)
{
    if (wedge->lines[2] && (wedge->lines[2]->anchor == point || wedge->lines[2]->toward == point))
        return false;
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++)
        if (wedge->lines[i] && ag_line_side(kernel, wedge->lines[i], point) == -ag_inward(i % 2))
            return false;
    return true;
}

/* A vertex keeps the scene's own point, by which the kernel knows the lines through it. */
static const struct ag_lazy_point *own_point(struct ag_incidence *incidence, const struct ag_location *location)
{
    if (location->vertex != AG_NONE)
        return location->point;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, location->point->rational);
    const struct ag_lazy_point *point = ag_lazy_of_value(&incidence->kernel, &value);
    ag_exact_point_clear(&value);
    return point;
}

/* ---- Witnesses ---- */

static bool file_wedge(struct ag_incidence *incidence, uint32_t cell, const struct ag_wedge *wedge)
{
    struct ag_kernel *kernel = &incidence->kernel;
    const uint32_t witness = incidence->witness_count - 1;
    struct ag_witness_wedge *kept = ag_arena_take(&kernel->arena, sizeof *kept);
    *kept = (struct ag_witness_wedge){*wedge, incidence->wedges[cell], witness};
    ag_wedge_simplify(kernel, &kept->wedge, incidence->scene, cell);
    incidence->wedges[cell] = kept;
    for (const struct ag_filed_candidate *filed = incidence->filed[cell]; filed; filed = filed->next)
        if (wedge_holds(kernel, &kept->wedge, filed->point) &&
            !ag_indices_push(&incidence->witnesses[witness].row, filed->candidate))
            return false;
    return ag_kernel_has_memory(kernel);
}

/* A bound that runs along a portal is in the next cell too, where it may touch another view. */
static bool file_along_portals(struct ag_incidence *incidence, uint32_t cell, const struct ag_wedge *wedge)
{
    const struct ag_scene *scene = incidence->scene;
    bool ok = true;
    for (uint32_t side = 4 * cell; side < 4 * cell + 4; side++)
        for (uint32_t hand = 0; ok && hand < 2 && ag_across(scene, side) < AG_WALL; hand++) {
            const struct ag_line *bound = wedge->lines[hand];
            if (bound && ag_line_side(&incidence->kernel, bound, ag_side_point(scene, side, 0)) == 0 &&
                ag_line_side(&incidence->kernel, bound, ag_side_point(scene, side, 1)) == 0)
                ok = file_wedge(incidence, ag_across(scene, side) / 4, wedge);
        }
    return ok;
}

static enum ag_light_use file_wedges(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct ag_incidence *incidence = closure;
    for (const struct ag_wedge *wedge = step->wedges; wedge < step->wedges + step->wedge_count; wedge++)
        if (!file_wedge(incidence, cell, wedge) ||
            (incidence->is_on_wall && !file_along_portals(incidence, cell, wedge)))
            return AG_LIGHT_STOP;
    return AG_LIGHT_KEPT;
}

static void sort_row(struct ag_indices *row)
{
    if (row->count == 0)
        return;
    qsort(row->items, row->count, sizeof *row->items, ag_order_indices);
    size_t kept = 1;
    for (size_t i = 1; i < row->count; i++)
        if (row->items[i] != row->items[kept - 1])
            row->items[kept++] = row->items[i];
    row->count = kept;
}

bool ag_incidence_add_witness(struct ag_incidence *incidence, struct ag_location location, struct ag_wall_point limit,
                              uint32_t reach)
{
    const uint32_t index = incidence->witness_count;
    struct ag_point_witness *witnesses =
        index < INT32_MAX ? ag_grow(incidence->witnesses, &incidence->witness_capacity, index + 1, sizeof *witnesses)
                          : NULL;
    if (!witnesses)
        return false;
    incidence->witnesses = witnesses;
    struct ag_point_witness *witness = &witnesses[incidence->witness_count++];
    *witness = (struct ag_point_witness){.point = own_point(incidence, &location), .limit = limit, .is_fresh = true};
    const struct ag_bucket cells = ag_location_cells(incidence->scene, &location);
    incidence->is_on_wall = location.on_wall;
    for (uint32_t i = 0; i < cells.count; i++) {
        const struct ag_source source = ag_point_source(witness->point, cells.items[i]);
        if (!ag_walk_source(&incidence->walker, &source, reach))
            return false;
    }
    sort_row(&witness->row);
    for (size_t i = 0; i < witness->row.count; i++)
        incidence->candidates[witness->row.items[i]].signature |= ag_witness_bit(index);
    incidence->entries += witness->row.count;
    return true;
}

/* ---- Candidates ---- */

static bool file_candidate(struct ag_incidence *incidence, uint32_t index, uint32_t cell)
{
    struct ag_point_candidate *candidate = &incidence->candidates[index];
    struct ag_filed_candidate *filed = ag_arena_take(&incidence->kernel.arena, sizeof *filed);
    *filed = (struct ag_filed_candidate){candidate->location.point, incidence->filed[cell], index};
    incidence->filed[cell] = filed;
    for (const struct ag_witness_wedge *kept = incidence->wedges[cell]; kept; kept = kept->next) {
        struct ag_indices *row = &incidence->witnesses[kept->witness].row;
        if (!wedge_holds(&incidence->kernel, &kept->wedge, filed->point) ||
            (row->count > 0 && row->items[row->count - 1] == index))
            continue;
        if (!ag_indices_push(row, index))
            return false;
        candidate->signature |= ag_witness_bit(kept->witness);
        incidence->entries++;
    }
    return ag_kernel_has_memory(&incidence->kernel);
}

bool ag_incidence_add_candidate(struct ag_incidence *incidence, struct ag_location location)
{
    const uint32_t index = incidence->candidate_count;
    if (location.vertex != AG_NONE && incidence->candidate_at_vertex[location.vertex] != AG_NONE)
        return true;
    struct ag_point_candidate *candidates =
        index < INT32_MAX
            ? ag_grow(incidence->candidates, &incidence->candidate_capacity, index + 1, sizeof *candidates)
            : NULL;
    if (!candidates)
        return false;
    incidence->candidates = candidates;
    location.point = own_point(incidence, &location);
    candidates[incidence->candidate_count++] = (struct ag_point_candidate){location, 0};
    if (location.vertex != AG_NONE)
        incidence->candidate_at_vertex[location.vertex] = index;
    const struct ag_bucket cells = ag_location_cells(incidence->scene, &location);
    bool ok = true;
    for (uint32_t i = 0; ok && i < cells.count; i++)
        ok = file_candidate(incidence, index, cells.items[i]);
    return ok;
}

/* ---- Rows ---- */

bool ag_incidence_give_rows(const struct ag_incidence *incidence, struct ag_cover *cover, uint32_t first)
{
    for (uint32_t i = first; i < incidence->witness_count; i++) {
        const struct ag_point_witness *witness = &incidence->witnesses[i];
        if (!witness->is_retired && witness->row.count > 0 &&
            !ag_cover_add_row(cover, witness->row.items, witness->row.count))
            return false;
    }
    return true;
}

bool ag_incidence_sees(const struct ag_incidence *incidence, uint32_t candidate, uint32_t witness)
{
    const struct ag_indices *row = &incidence->witnesses[witness].row;
    if (row->count == 0)
        return false;
    const uint32_t *at = row->items;
    for (size_t length = row->count; length > 1; length -= length / 2)
        at += at[length / 2] <= candidate ? length / 2 : 0;
    return *at == candidate;
}

static void swap(uint32_t *items, size_t a, size_t b)
{
    const uint32_t first = items[a];
    items[a] = items[b];
    items[b] = first;
}

/* It tries the shortest row.  A witness that one candidate misses moves to the front, since the next may too. */
bool ag_incidence_dominates(const struct ag_incidence *incidence, uint32_t *witnesses, size_t count)
{
    const struct ag_indices *shortest = NULL;
    uint64_t signature = 0;
    size_t counted = 0;
    for (size_t i = 0; i < count; i++) {
        const struct ag_point_witness *witness = &incidence->witnesses[witnesses[i]];
        if (witness->is_retired)
            continue;
        shortest = !shortest || witness->row.count < shortest->count ? &witness->row : shortest;
        signature |= ag_witness_bit(witnesses[i]);
        swap(witnesses, i, counted++);
    }
    for (size_t i = shortest ? shortest->count : 0; i-- > 0;) {
        const uint32_t candidate = shortest->items[i];
        if ((signature & ~incidence->candidates[candidate].signature) != 0)
            continue;
        size_t seen = 0;
        while (seen < counted && ag_incidence_sees(incidence, candidate, witnesses[seen]))
            seen++;
        if (seen == counted)
            return true;
        swap(witnesses, seen, seen / 4);
    }
    return !shortest;
}
