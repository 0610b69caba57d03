/* Branch and bound on the linear relaxation.  Clp's dual values are rounded down to integers, and a node is closed only
   by the exact bound that they give (duals.c).  So nothing rests on their accuracy, and a finished search is a proof.
 */
#include "algo/setcover/bounds.h"

#include "predicates/memory.h"

#include <stdlib.h>
#include <string.h>

struct tree {
    struct ag_cover_problem *problem;
    struct ag_solver *solver;
    uint32_t *duals, *shares;
    uint8_t *fixed;
    bool *flags;
    uint32_t *path, depth;  /* the fixed columns; each is first in, then out */
    struct ag_indices *log; /* or NULL.  The root as a leaf, and then the nodes so far. */
    bool has_memory, is_closed;
};

static void log_number(struct tree *tree, uint32_t number)
{
    tree->has_memory = tree->has_memory && (!tree->log || ag_indices_push(tree->log, number));
}

/* Where a row has no column left, any price for it will do. */
static void log_leaf(struct tree *tree, uint32_t bound)
{
    if (!tree->log)
        return;
    const struct ag_lines *rows = &tree->problem->rows;
    log_number(tree, AG_NONE);
    log_number(tree, bound == UINT32_MAX ? 1 : AG_SOLVER_ONE);
    for (uint32_t row = 0; row < rows->count; row++) {
        const uint32_t *column = ag_lines_begin(rows, row), *end = ag_lines_end(rows, row);
        while (column < end && tree->fixed[*column] == AG_FIXED_OUT)
            column++;
        log_number(tree, bound < UINT32_MAX ? tree->duals[row] : column == end ? tree->problem->count : 0);
    }
}

/* Keeps the tree if it is closed, and else the root. */
static void trim_log(const struct tree *tree)
{
    struct ag_indices *log = tree->log;
    const size_t root = (size_t)tree->problem->rows.count + 2;
    if (tree->is_closed)
        memmove(log->items, log->items + root, (log->count - root) * sizeof *log->items);
    log->count = tree->is_closed ? log->count - root : root;
}

/* Solves the node's relaxation, and returns its bound. */
static uint32_t visit(struct tree *tree, struct ag_cancellation *cancellation)
{
    struct ag_cover_problem *problem = tree->problem;
    for (uint32_t column = 0; column < problem->columns.count; column++)
        tree->flags[column] = tree->fixed[column] != AG_FIXED_OUT;
    if (!ag_cover_holds(&problem->rows, tree->flags))
        return UINT32_MAX;
    ag_solver_relax(tree->solver, problem, tree->fixed, tree->duals, tree->shares, cancellation);
    for (uint32_t column = 0; column < problem->columns.count; column++)
        tree->flags[column] = tree->shares[column] > AG_SOLVER_ONE / 4;
    ag_cover_offer(problem, tree->flags);
    return ag_cover_dual_bound(problem, tree->duals, tree->fixed);
}

/* A free column that is long and far from whole, or AG_NONE. */
static uint32_t column_to_branch_on(const struct tree *tree)
{
    uint32_t best = AG_NONE;
    uint64_t most = 0;
    for (uint32_t column = 0; column < tree->problem->columns.count; column++) {
        const uint64_t share = tree->shares[column], rest = AG_SOLVER_ONE - share;
        const uint64_t merit = (share < rest ? share : rest) * ag_lines_length(&tree->problem->columns, column);
        if (tree->fixed[column] == AG_FIXED_NOT && merit > most) {
            most = merit;
            best = column;
        }
    }
    return best;
}

/* Goes from a closed node to the next open one, if there is any. */
static bool backtrack(struct tree *tree)
{
    while (tree->depth > 0 && tree->fixed[tree->path[tree->depth - 1]] == AG_FIXED_OUT)
        tree->fixed[tree->path[--tree->depth]] = AG_FIXED_NOT;
    if (tree->depth > 0)
        tree->fixed[tree->path[tree->depth - 1]] = AG_FIXED_OUT;
    return tree->depth > 0;
}

static void branch_and_bound(struct tree *tree, uint32_t branches, struct ag_cancellation *cancellation)
{
    struct ag_cover_problem *problem = tree->problem;
    uint32_t bound = visit(tree, cancellation);
    if (bound > problem->bound)
        problem->bound = bound;
    log_leaf(tree, bound);
    for (; branches > 0 && ag_cover_is_open(problem) && tree->has_memory; branches--) {
        if (!ag_solver_is_running(tree->solver) || ag_is_cancelled(cancellation))
            return;
        if (bound < problem->count) {
            const uint32_t column = column_to_branch_on(tree);
            if (column == AG_NONE)
                return;
            tree->path[tree->depth++] = column;
            tree->fixed[column] = AG_FIXED_IN;
            log_number(tree, column);
        } else {
            log_leaf(tree, bound);
            tree->is_closed = !backtrack(tree);
        }
        if (tree->is_closed) {
            problem->bound = problem->count;
            return;
        }
        bound = visit(tree, cancellation);
    }
}

bool ag_cover_relax(struct ag_cover_problem *problem, struct ag_solver *solver, uint32_t branches,
                    struct ag_indices *log, struct ag_cancellation *cancellation)
{
    const uint32_t columns = problem->columns.count;
    struct tree tree = {
        .problem = problem,
        .solver = solver,
        .duals = ag_allocate_zeroed(problem->rows.count, sizeof *tree.duals),
        .shares = ag_allocate_zeroed(columns, sizeof *tree.shares),
        .fixed = ag_allocate_zeroed(columns, sizeof *tree.fixed),
        .flags = ag_allocate(columns, sizeof *tree.flags),
        .path = ag_allocate(columns, sizeof *tree.path),
        .log = log,
        .has_memory = true,
    };
    const bool ok = tree.duals && tree.shares && tree.fixed && tree.flags && tree.path;
    if (ok && ag_solver_load(solver, problem, cancellation)) {
        if (log)
            log->count = 0;
        branch_and_bound(&tree, branches, cancellation);
        if (log && tree.has_memory)
            trim_log(&tree);
    }
    free(tree.duals);
    free(tree.shares);
    free(tree.fixed);
    free(tree.flags);
    free(tree.path);
    return ok && tree.has_memory && solver->fault != AG_COVER_SOLVER_NO_MEMORY;
}
