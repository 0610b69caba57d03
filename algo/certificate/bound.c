/* A column lists the witnesses that one place sees, and the set cover proves how many columns they take.  For guards
   anywhere the places are those that an auditor tries: the vertices, and where the borders of shadows end or cross.

   An auditor counts a doubtful sight line as open, so the witnesses must be generic.  One that is not is moved a
   little. That keeps the bound once the step is small enough, since what a point sees cannot grow by a jump. */
#include "algo/certificate/certificate.h"

#include <stdlib.h>

#include "algo/coverage/probe.h"
#include "algo/region/blind.h"
#include "algo/setcover/proof.h"
#include "algo/visibility/view.h"
#include "predicates/point/vec.h"

enum { FIRST_STEP_BITS = 16, LAST_STEP_BITS = 256, MOST_ATTEMPTS = 32 };

/* The border of a witness's shadow, from a vertex to a wall. */
struct window {
    const struct ag_line *line;
    const struct ag_lazy_point *ends[2];
    uint32_t witness;
};

struct table {
    struct ag_proof_sink sink;
    const struct ag_scene *scene;
    const struct ag_bound_claim *claim;
    struct ag_kernel kernel;
    struct ag_view view;
    struct ag_location *witnesses;
    bool has_moved;
    struct ag_indices starts, items; /* of the columns */
    struct window *windows;
    size_t window_count, window_capacity;
};

/* The functions here that add or put return false when out of memory. */

/* ---- Witnesses ---- */

static bool is_generic(struct table *table, const struct ag_location *place)
{
    const struct ag_arena_mark mark = table->kernel.arena.top;
    const bool is_whole =
        place->is_interior && ag_view_start(&table->view, place) && ag_view_expand(&table->view, UINT32_MAX);
    ag_arena_release(&table->kernel.arena, mark);
    return is_whole && table->view.is_generic;
}

/* False if no generic point is found. */
static bool place_witness(struct table *table, uint32_t index, ulong bits)
{
    struct ag_kernel *kernel = &table->kernel;
    const struct ag_exact_point *given = &table->claim->witnesses[index];
    const struct ag_location start = ag_locate(kernel, table->scene, ag_lazy_of_value(kernel, given));
    struct ag_location *place = &table->witnesses[index];
    struct ag_exact_point moved;
    ag_exact_point_init(&moved);
    *place = start;
    bool found = is_generic(table, place);
    for (uint32_t attempt = 0; !found && attempt < MOST_ATTEMPTS && ag_location_side(&start) >= 0; attempt++) {
        const struct ag_patch *cell =
            ag_patch_of_cell(kernel, table->scene, ag_location_cells(table->scene, &start).items[0]);
        ag_lazy_value(kernel, &moved, ag_probe(kernel, table->scene, cell, attempt), 2);
        ag_vec_sub(&moved, &moved, given);
        fmpq_div_2exp(moved.x, moved.x, bits);
        fmpq_div_2exp(moved.y, moved.y, bits);
        ag_vec_add(&moved, &moved, given);
        *place = ag_locate(kernel, table->scene, ag_lazy_of_value(kernel, &moved));
        found = is_generic(table, place);
        table->has_moved = true;
    }
    ag_exact_point_clear(&moved);
    return found;
}

/* ---- Columns ---- */

static bool end_column(struct table *table)
{
    return table->items.count < INT32_MAX && ag_indices_push(&table->starts, (uint32_t)table->items.count) &&
           ag_kernel_has_memory(&table->kernel);
}

/* A point of a window counts as seen by its witness, even past a point where rings touch. */
static bool add_column(struct table *table, const struct ag_location *place, const uint32_t owners[2])
{
    for (uint32_t i = 0; i < table->claim->witness_count; i++)
        if ((i == owners[0] || i == owners[1] || ag_sees(&table->kernel, table->scene, &table->witnesses[i], place)) &&
            !ag_indices_push(&table->items, i))
            return false;
    return end_column(table);
}

static bool add_candidates(struct table *table)
{
    const struct ag_guard_index *candidates = table->claim->candidates;
    bool ok = true;
    for (uint32_t guard = 0; ok && guard < candidates->guard_count; guard++) {
        for (uint32_t i = 0; ok && i < table->claim->witness_count; i++)
            ok = !ag_guard_sees(candidates, guard, &table->witnesses[i]) || ag_indices_push(&table->items, i);
        ok = ok && end_column(table) && ag_kernel_has_memory(candidates->kernel);
    }
    return ok;
}

/* Whether walls leave the corner on both sides of a line through it.  A trace would go on there if rings touch. */
static bool is_pinched(struct table *table, const struct ag_line *line, const struct ag_location *corner)
{
    const struct ag_scene *scene = table->scene;
    const struct ag_bucket cells = ag_location_cells(scene, corner);
    bool has_wall[3] = {false, false, false};
    for (uint32_t i = 0; i < 3 * cells.count; i++) {
        const uint32_t side = 4 * cells.items[i / 3] + i % 3;
        for (uint32_t end = 0; end < 2; end++)
            if (ag_across(scene, side) >= AG_WALL && ag_side_vertex(scene, side, end) == corner->vertex)
                has_wall[1 + ag_line_side(&table->kernel, line, ag_side_point(scene, side, !end))] = true;
    }
    return has_wall[0] && has_wall[2];
}

/* The witness sees the corner.  If its line goes on from there, it does so to the inside of a wall. */
static bool add_window(struct table *table, uint32_t witness, const struct ag_location *corner)
{
    struct ag_kernel *kernel = &table->kernel;
    const struct ag_line *line = ag_join(kernel, table->witnesses[witness].point, corner->point);
    if (is_pinched(table, line, corner))
        return true;
    struct ag_trace trace = ag_trace_start(line, corner, NULL);
    const struct ag_lazy_point *end = NULL;
    enum ag_trace_event event = AG_TRACE_PORTAL;
    while (event != AG_TRACE_BLOCKED)
        event = ag_trace_step(kernel, table->scene, &trace);
    const struct ag_bucket cells =
        trace.entry != AG_NONE ? (struct ag_bucket){&trace.cell, 1} : ag_location_cells(table->scene, &trace.at);
    for (uint32_t i = 0; i < 3 * cells.count; i++) {
        const uint32_t side = 4 * cells.items[i / 3] + i % 3;
        if (ag_line_side(kernel, line, ag_side_point(table->scene, side, 0)) < 0 &&
            ag_line_side(kernel, line, ag_side_point(table->scene, side, 1)) > 0)
            end = ag_side_crossing(kernel, table->scene, side, line);
    }
    if (!end)
        return true;
    struct window *windows = ag_grow(table->windows, &table->window_capacity, table->window_count + 1, sizeof *windows);
    if (!windows)
        return false;
    table->windows = windows;
    windows[table->window_count++] = (struct window){line, {corner->point, end}, witness};
    return true;
}

static bool parts_ends(struct ag_kernel *kernel, const struct window *a, const struct window *b)
{
    return ag_line_side(kernel, a->line, b->ends[0]) * ag_line_side(kernel, a->line, b->ends[1]) <= 0;
}

/* At the end of the first window if the two are the same, and else where they meet, if they do. */
static bool add_meeting(struct table *table, const struct window *a, const struct window *b)
{
    struct ag_kernel *kernel = &table->kernel;
    if (a != b && (a->ends[0] == b->ends[0] || !parts_ends(kernel, a, b) || !parts_ends(kernel, b, a) ||
                   ag_lines_turn(kernel, a->line, b->line) == 0))
        return true;
    const struct ag_arena_mark mark = kernel->arena.top;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_lazy_value(kernel, &value, a == b ? a->ends[1] : ag_crossing(kernel, a->line, b->line), 2);
    const struct ag_location place = ag_locate(kernel, table->scene, ag_lazy_of_value(kernel, &value));
    ag_exact_point_clear(&value);
    const bool ok = add_column(table, &place, (uint32_t[]){a->witness, b->witness});
    ag_arena_release(&kernel->arena, mark);
    return ok;
}

static bool add_all_points(struct table *table)
{
    const struct ag_scene *scene = table->scene;
    bool ok = true;
    table->window_count = 0;
    for (uint32_t point = 0; ok && point < scene->gallery->point_count; point++) {
        const struct ag_location corner = ag_location_of_vertex(scene, scene->vertex_of_point[point]);
        const size_t first = table->items.count;
        ok = add_column(table, &corner, (uint32_t[]){AG_NONE, AG_NONE});
        for (size_t i = first; ok && i < table->items.count; i++)
            ok = add_window(table, table->items.items[i], &corner) && ag_kernel_has_memory(&table->kernel);
    }
    for (size_t i = 0; i < table->window_count; i++)
        for (size_t k = 0; ok && k <= i; k++)
            ok = add_meeting(table, &table->windows[i], &table->windows[k]);
    return ok;
}

/* ---- The proof ---- */

static bool put_numbers(const struct table *table, enum ag_rule rule, const uint32_t *numbers, size_t count)
{
    return table->sink.put(table->sink.closure, &(struct ag_proof_step){rule, numbers, count, NULL, 0});
}

static bool put_part(void *closure, const struct ag_part_proof *part)
{
    struct table *table = closure;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    bool ok = put_numbers(table, AG_RULE_PART, &part->bound, 1);
    for (uint32_t i = 0; ok && i < part->row_count; i++) {
        ag_lazy_value(&table->kernel, &value, table->witnesses[part->rows[i]].point, 2);
        ok = table->sink.put(table->sink.closure, &(struct ag_proof_step){AG_RULE_WITNESS, NULL, 0, &value, 1});
    }
    ag_exact_point_clear(&value);
    for (uint32_t i = 0; ok && i < part->columns->count; i++)
        ok = put_numbers(table, AG_RULE_SET, ag_lines_begin(part->columns, i), ag_lines_length(part->columns, i));
    for (const uint32_t *node = part->tree; ok && node < part->tree_end;
         node += *node == AG_NONE ? part->row_count + 2 : 1)
        ok = *node == AG_NONE ? put_numbers(table, AG_RULE_PRICES, node + 1, (size_t)part->row_count + 1)
                              : put_numbers(table, AG_RULE_BRANCH, node, 1);
    return ok;
}

static enum ag_proof_status try_step(struct table *table, ulong bits)
{
    static const enum ag_proof_status outcomes[] = {[AG_COVER_PROVEN] = AG_PROOF_OK,
                                                    [AG_COVER_NOT_REACHED] = AG_PROOF_OPEN,
                                                    [AG_COVER_NEEDS_SOLVER] = AG_PROOF_NO_SOLVER,
                                                    [AG_COVER_OUT_OF_MEMORY] = AG_PROOF_NO_MEMORY};
    const struct ag_bound_claim *claim = table->claim;
    for (uint32_t i = 0; i < claim->witness_count; i++) {
        const bool is_placed = place_witness(table, i, bits);
        if (table->view.out_of_memory || !ag_kernel_has_memory(&table->kernel))
            return AG_PROOF_NO_MEMORY;
        if (!is_placed)
            return AG_PROOF_OPEN;
    }
    table->starts.count = table->items.count = 0;
    if (!ag_indices_push(&table->starts, 0) || !(claim->candidates ? add_candidates(table) : add_all_points(table)))
        return AG_PROOF_NO_MEMORY;
    const struct ag_lines columns = {(uint32_t)table->starts.count - 1, table->starts.items, table->items.items};
    return outcomes[ag_cover_prove(&columns, claim->witness_count, claim->needed, put_part, table)];
}

enum ag_proof_status ag_prove_bound(struct ag_proof_sink sink, struct ag_stats *stats, const struct ag_scene *scene,
                                    const struct ag_bound_claim *claim)
{
    struct table table = {.sink = sink,
                          .scene = scene,
                          .claim = claim,
                          .kernel.stats = stats,
                          .view = {.kernel = &table.kernel, .scene = scene},
                          .witnesses = ag_allocate(claim->witness_count, sizeof *table.witnesses)};
    enum ag_proof_status status = table.witnesses ? try_step(&table, FIRST_STEP_BITS) : AG_PROOF_NO_MEMORY;
    for (ulong bits = 4 * FIRST_STEP_BITS; status == AG_PROOF_OPEN && table.has_moved && bits <= LAST_STEP_BITS;
         bits *= 4)
        status = try_step(&table, bits);
    free(table.witnesses);
    free(table.windows);
    ag_indices_clear(&table.starts);
    ag_indices_clear(&table.items);
    ag_view_clear(&table.view);
    ag_kernel_clear(&table.kernel);
    return status;
}
