/* Lower bounds by linear programming duality, in integers.

   Give each row a dual value y >= 0.  A column's reduced cost is 1 minus the values of its rows.  A cover holds every
   row at least once, so its size is at least the sum of all y plus the reduced costs of its columns, and those come to
   at least the sum of the negative ones.  This holds for any values, wherever they come from.
   There are fewer than 2^31 entries and 2^32 columns, so no sum leaves 63 bits. */
#include "algo/setcover/bounds.h"

#include "predicates/memory.h"

#include <stdlib.h>

static int64_t reduced_cost(const struct ag_lines *columns, uint32_t column, const uint32_t *duals)
{
    int64_t cost = AG_SOLVER_ONE;
    for (const uint32_t *row = ag_lines_begin(columns, column); row < ag_lines_end(columns, column); row++)
        cost -= duals[*row];
    return cost;
}

static uint32_t round_up(int64_t total)
{
    return total <= 0 ? 0 : (uint32_t)((total + AG_SOLVER_ONE - 1) / AG_SOLVER_ONE);
}

uint32_t ag_cover_dual_bound(const struct ag_cover_problem *problem, const uint32_t *duals, const uint8_t *fixed)
{
    int64_t total = 0;
    for (uint32_t row = 0; row < problem->rows.count; row++)
        total += duals[row];
    for (uint32_t column = 0; column < problem->columns.count; column++) {
        const int64_t cost = reduced_cost(&problem->columns, column, duals);
        if (fixed[column] == AG_FIXED_IN || (fixed[column] == AG_FIXED_NOT && cost < 0))
            total += cost;
    }
    return round_up(total);
}

/* Returns the sum, and gives each row its slope: 1 minus the number of its columns with a negative reduced cost. */
static int64_t sum_with_slopes(const struct ag_cover_problem *problem, const uint32_t *duals, int32_t *slopes)
{
    const struct ag_lines *columns = &problem->columns;
    int64_t total = 0;
    for (uint32_t row = 0; row < problem->rows.count; row++) {
        total += duals[row];
        slopes[row] = 1;
    }
    for (uint32_t column = 0; column < columns->count; column++) {
        const int64_t cost = reduced_cost(columns, column, duals);
        if (cost >= 0)
            continue;
        total += cost;
        for (const uint32_t *row = ag_lines_begin(columns, column); row < ag_lines_end(columns, column); row++)
            slopes[*row]--;
    }
    return total;
}

/* Moves the dual values along the slopes, as far as would add `gain` to the sum if it were linear. */
static void climb(uint32_t *duals, const int32_t *slopes, uint32_t rows, int64_t gain)
{
    int64_t norm = 1;
    for (uint32_t row = 0; row < rows; row++)
        if (duals[row] > 0 || slopes[row] > 0)
            norm += (int64_t)slopes[row] * slopes[row];
    const int64_t stride = gain / norm < AG_SOLVER_ONE ? gain / norm : AG_SOLVER_ONE;
    for (uint32_t row = 0; row < rows; row++) {
        const int64_t dual = duals[row] + stride * slopes[row];
        duals[row] = (uint32_t)(dual < 0 ? 0 : dual > AG_SOLVER_ONE ? AG_SOLVER_ONE : dual);
    }
}

/* The steps are halved after PATIENCE rounds without a better sum. */
enum { ROUNDS = 200, PATIENCE = 6, HALVINGS = 10 };

bool ag_cover_raise_duals(struct ag_cover_problem *problem, struct ag_cancellation *cancellation)
{
    uint32_t *duals = ag_allocate_zeroed(problem->rows.count, sizeof *duals);
    int32_t *slopes = ag_allocate_zeroed(problem->rows.count, sizeof *slopes);
    const bool ok = duals && slopes;
    int64_t best = 0;
    for (int round = 0, idle = 0, halvings = 0; ok && round < ROUNDS && halvings < HALVINGS; round++) {
        if (!ag_cover_is_open(problem) || ag_is_cancelled_after(cancellation, ag_lines_entries(&problem->rows)))
            break;
        const int64_t total = sum_with_slopes(problem, duals, slopes);
        idle = total > best ? 0 : idle + 1;
        halvings += idle > 0 && idle % PATIENCE == 0;
        best = total > best ? total : best;
        if (round_up(best) > problem->bound)
            problem->bound = round_up(best);
        climb(duals, slopes, problem->rows.count, (problem->count * AG_SOLVER_ONE - total) >> halvings);
    }
    free(duals);
    free(slopes);
    return ok;
}
