/* The relaxations of all parts come first.  Then one part after another is searched, until the bound is reached. */
#include "algo/setcover/proof.h"

#include "algo/setcover/bounds.h"
#include "algo/setcover/local.h"
#include "algo/setcover/reduce.h"

#include <stdlib.h>

/* A tree may have about so many dual values, and a branch counts as at least a few hundred. */
enum { MOST_DUALS = 1 << 26, DUALS_PER_BRANCH = 200, STEPS_PER_ROW = 40 };

struct part {
    struct ag_cover_problem problem;
    struct ag_indices tree;
};

struct proof {
    struct ag_cover_problem whole;
    struct ag_cover_parts parts;
    struct part *items;
    struct ag_solver solver;
    struct ag_cancellation never;
    uint32_t bound;
};

/* These return false when out of memory. */

static bool split(struct proof *proof)
{
    if (!ag_cover_complete(&proof->whole) || !ag_cover_reduce(&proof->parts, &proof->whole, &proof->never))
        return false;
    proof->bound = proof->parts.forced;
    proof->items = ag_allocate_zeroed(proof->parts.rows.count, sizeof *proof->items);
    uint32_t *place = ag_allocate(proof->whole.columns.count, sizeof *place);
    bool ok = proof->items && place;
    if (ok)
        ag_cover_place_columns(place, &proof->whole, &proof->parts);
    for (uint32_t i = 0; ok && i < proof->parts.rows.count; i++)
        ok = ag_cover_part_init(&proof->items[i].problem, &proof->whole, &proof->parts, i, place);
    free(place);
    return ok;
}

static bool raise_bound(struct proof *proof, struct part *part, bool branches)
{
    struct ag_cover_problem *problem = &part->problem;
    if (!ag_cover_is_open(problem))
        return true;
    proof->bound -= problem->bound;
    problem->bound = 0; /* the new tree replaces the old */
    const bool ok =
        (!branches || ag_cover_exchange(problem, (uint64_t)STEPS_PER_ROW * problem->rows.count, &proof->never)) &&
        ag_cover_relax(problem, &proof->solver, branches ? MOST_DUALS / (problem->rows.count + DUALS_PER_BRANCH) : 0,
                       &part->tree, &proof->never);
    proof->bound += problem->bound;
    return ok;
}

static bool visit_parts(const struct proof *proof, ag_proof_visitor *visit, void *closure)
{
    static const uint32_t leaf[] = {AG_NONE, 1, 1};
    const struct ag_lines single = {1, (uint32_t[]){0, 1}, (uint32_t[]){0}};
    const struct ag_cover_parts *parts = &proof->parts;
    bool ok = true;
    for (uint32_t i = 0; ok && i < parts->forced; i++)
        ok = visit(closure, &(struct ag_part_proof){&parts->forcing_rows[i], 1, 1, &single, leaf, leaf + 3});
    for (uint32_t i = 0; ok && i < parts->rows.count; i++) {
        const struct part *part = &proof->items[i];
        if (part->problem.bound > 0)
            ok = visit(closure, &(struct ag_part_proof){ag_lines_begin(&parts->rows, i), part->problem.rows.count,
                                                        part->problem.bound, &part->problem.columns, part->tree.items,
                                                        part->tree.items + part->tree.count});
    }
    return ok;
}

enum ag_cover_verdict ag_cover_prove(const struct ag_lines *columns, uint32_t row_count, uint32_t bound,
                                     ag_proof_visitor *visit, void *closure)
{
    struct proof proof = {.whole = {.columns = *columns, .chosen = ag_allocate_zeroed(columns->count, sizeof(bool))}};
    bool ok = proof.whole.chosen && ag_lines_transpose(&proof.whole.rows, row_count, columns) && split(&proof);
    for (int pass = 0; pass < 2 && proof.whole.count >= bound; pass++)
        for (uint32_t i = 0; ok && i < proof.parts.rows.count && proof.bound < bound && !proof.solver.fault; i++)
            ok = raise_bound(&proof, &proof.items[i], pass > 0);
    const enum ag_cover_verdict verdict = proof.solver.fault    ? AG_COVER_NEEDS_SOLVER
                                          : proof.bound < bound ? AG_COVER_NOT_REACHED
                                                                : AG_COVER_PROVEN;
    ok = ok && (verdict != AG_COVER_PROVEN || visit_parts(&proof, visit, closure));
    for (uint32_t i = 0; proof.items && i < proof.parts.rows.count; i++) {
        ag_cover_part_clear(&proof.items[i].problem);
        ag_indices_clear(&proof.items[i].tree);
    }
    free(proof.items);
    ag_cover_parts_clear(&proof.parts);
    ag_solver_clear(&proof.solver);
    ag_lines_clear(&proof.whole.rows);
    free(proof.whole.chosen);
    return ok ? verdict : AG_COVER_OUT_OF_MEMORY;
}
