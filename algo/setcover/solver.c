#include "algo/setcover/solver.h"

#include "algo/setcover/isolate.h"
#include "predicates/memory.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* Every function of the C interfaces that is used: result, name and parameters.  Models are pointers to void. */
#define FUNCTIONS(F)                                                                                                   \
    F(void *, Clp_newModel, (void))                                                                                    \
    F(void, Clp_deleteModel, (void *))                                                                                 \
    F(void, Clp_loadProblem, (void *, MATRIX))                                                                         \
    F(void, Clp_setLogLevel, (void *, int))                                                                            \
    F(void, Clp_scaling, (void *, int))                                                                                \
    F(void, Clp_setPerturbation, (void *, int))                                                                        \
    F(void, Clp_setMaximumIterations, (void *, int))                                                                   \
    F(double *, Clp_columnLower, (void *))                                                                             \
    F(double *, Clp_columnUpper, (void *))                                                                             \
    F(int, Clp_dual, (void *, int))                                                                                    \
    F(int, Clp_isIterationLimitReached, (void *))                                                                      \
    F(const double *, Clp_getRowPrice, (void *))                                                                       \
    F(const double *, Clp_getColSolution, (void *))                                                                    \
    F(void *, Cbc_newModel, (void))                                                                                    \
    F(void, Cbc_loadProblem, (void *, MATRIX))                                                                         \
    F(void, Cbc_setInteger, (void *, int))                                                                             \
    F(void, Cbc_setLogLevel, (void *, int))                                                                            \
    F(void, Cbc_setCutoff, (void *, double))                                                                           \
    F(void, Cbc_setParameter, (void *, const char *, const char *))                                                    \
    F(int, Cbc_solve, (void *))                                                                                        \
    F(int, Cbc_isProvenOptimal, (void *))                                                                              \
    F(int, Cbc_isProvenInfeasible, (void *))                                                                           \
    F(double *, Cbc_bestSolution, (void *))

/* Columns, rows, the entries by column, the columns' limits and costs, and the rows' limits. */
#define MATRIX                                                                                                         \
    int, int, const int *, const int *, const double *, const double *, const double *, const double *,                \
        const double *, const double *

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of declarations */
#define MEMBER(result, name, parameters) result(*name) parameters;
#define SYMBOL(result, name, parameters) {#name, offsetof(struct ag_solver, name)},
#define AGREES(result, name, parameters)                                                                               \
    _Static_assert(_Generic(&name, result(*) parameters : 1, default : 0), #name " has another type");
/* NOLINTEND(bugprone-macro-parentheses) */

#ifdef HAVE_CBC
#include <coin/Cbc_C_Interface.h>
#include <coin/Clp_C_Interface.h>
FUNCTIONS(AGREES)
static const bool built_in = true;
#else
static const bool built_in = false;
#endif

/* configure gives the name with its version.  Clp comes with this library. */
#ifndef CBC_LIBRARY
#define CBC_LIBRARY "libCbcSolver.so"
#endif

struct ag_solver {
    void *library;
    FUNCTIONS(MEMBER)
};

struct ag_solver *ag_solver_open(void)
{
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {FUNCTIONS(SYMBOL)};
    struct ag_solver *solver = built_in ? malloc(sizeof *solver) : NULL;
    if (!solver)
        return NULL;
    solver->library = dlopen(CBC_LIBRARY, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        void *address = solver->library ? dlsym(solver->library, symbols[i].name) : NULL;
        if (!address) {
            ag_solver_close(solver);
            return NULL;
        }
        memcpy((char *)solver + symbols[i].offset, &address, sizeof address);
    }
    return solver;
}

void ag_solver_close(struct ag_solver *solver)
{
    if (solver && solver->library)
        dlclose(solver->library);
    free(solver);
}

/* Every line has an entry, so one array of ones serves for the entries, the costs and the limits. */
static bool load(void (*load_problem)(void *, MATRIX), void *model, const struct ag_cover_problem *problem)
{
    const struct ag_lines *columns = &problem->columns;
    double *ones = ag_allocate(ag_lines_entries(columns), sizeof *ones);
    if (!ones)
        return false;
    for (uint32_t entry = 0; entry < ag_lines_entries(columns); entry++)
        ones[entry] = 1;
    load_problem(model, (int)columns->count, (int)problem->rows.count, (const int *)columns->start,
                 (const int *)columns->items, ones, NULL, ones, ones, ones, NULL);
    free(ones);
    return true;
}

/* Rounds down into the range from 0 to AG_SOLVER_ONE.  NaN becomes 0. */
static uint32_t in_units(double value)
{
    return (uint32_t)(value >= 1 ? AG_SOLVER_ONE : value > 0 ? (int64_t)(value * (double)AG_SOLVER_ONE) : 0);
}

struct ag_relaxation {
    const struct ag_solver *solver;
    void *model;
    uint32_t rows, columns;
};

enum {
    SLICE = 200,          /* pivots between two questions to the cancellation */
    PIVOTS_PER_LINE = 20, /* far more than it takes, unless Clp goes round in circles */
    ALWAYS_PERTURB = 50,  /* equal costs make these programmes very degenerate */
};

struct ag_relaxation *ag_relaxation_new(const struct ag_solver *solver, const struct ag_cover_problem *problem)
{
    struct ag_relaxation *relaxation = malloc(sizeof *relaxation);
    if (!relaxation)
        return NULL;
    void *model = solver->Clp_newModel();
    *relaxation = (struct ag_relaxation){solver, model, problem->rows.count, problem->columns.count};
    solver->Clp_setLogLevel(model, 0);
    if (!load(solver->Clp_loadProblem, model, problem)) {
        ag_relaxation_free(relaxation);
        return NULL;
    }
    solver->Clp_scaling(model, 0);
    solver->Clp_setMaximumIterations(model, SLICE);
    return relaxation;
}

void ag_relaxation_free(struct ag_relaxation *relaxation)
{
    if (relaxation)
        relaxation->solver->Clp_deleteModel(relaxation->model);
    free(relaxation);
}

void ag_relaxation_solve(struct ag_relaxation *relaxation, const uint8_t *fixed, uint32_t *duals, uint32_t *shares,
                         struct ag_cancellation *cancellation)
{
    const struct ag_solver *solver = relaxation->solver;
    void *model = relaxation->model;
    double *lower = solver->Clp_columnLower(model), *upper = solver->Clp_columnUpper(model);
    for (uint32_t column = 0; column < relaxation->columns; column++) {
        lower[column] = fixed[column] == AG_FIXED_IN;
        upper[column] = fixed[column] != AG_FIXED_OUT;
    }
    uint64_t slices = ((uint64_t)relaxation->rows + relaxation->columns) * PIVOTS_PER_LINE / SLICE;
    do {
        solver->Clp_setPerturbation(model, ALWAYS_PERTURB);
        solver->Clp_dual(model, 0);
    } while (solver->Clp_isIterationLimitReached(model) && slices-- > 0 && !ag_is_cancelled(cancellation));
    const double *found = solver->Clp_getRowPrice(model), *values = solver->Clp_getColSolution(model);
    for (uint32_t row = 0; row < relaxation->rows; row++)
        duals[row] = in_units(found[row]);
    for (uint32_t column = 0; column < relaxation->columns; column++)
        shares[column] = in_units(values[column]);
}

struct question {
    const struct ag_solver *solver;
    const struct ag_cover_problem *problem;
};

struct reply {
    bool found;    /* a smaller cover, in `chosen` */
    bool finished; /* nothing is smaller than that, or than the problem's if none was found */
    bool chosen[];
};

/* Runs in the child, whose end frees the model.  CBC returns with its first smaller cover, which a kill would lose. */
static void ask_cbc(const void *data, void *result)
{
    const struct question *question = data;
    const struct ag_solver *solver = question->solver;
    const uint32_t columns = question->problem->columns.count;
    struct reply *reply = result;
    void *model = solver->Cbc_newModel();
    solver->Cbc_setLogLevel(model, 0);
    if (!load(solver->Cbc_loadProblem, model, question->problem))
        return;
    for (uint32_t column = 0; column < columns; column++)
        solver->Cbc_setInteger(model, (int)column);
    solver->Cbc_setCutoff(model, question->problem->count - 0.99);
    solver->Cbc_setParameter(model, "maxSolutions", "1");
    /* The local search has done better than CBC's heuristics would. */
    solver->Cbc_setParameter(model, "heuristicsOnOff", "off");
    solver->Cbc_solve(model);
    const double *values = solver->Cbc_bestSolution(model);
    reply->found = values != NULL;
    reply->finished = values ? solver->Cbc_isProvenOptimal(model) : solver->Cbc_isProvenInfeasible(model);
    for (uint32_t column = 0; values && column < columns; column++)
        reply->chosen[column] = in_units(values[column]) > AG_SOLVER_ONE / 2;
}

bool ag_solver_search(const struct ag_solver *solver, struct ag_cover_problem *problem, bool *claimed,
                      struct ag_cancellation *cancellation)
{
    const size_t size = sizeof(struct reply) + problem->columns.count * sizeof(bool);
    struct reply *reply = malloc(size);
    if (!reply)
        return false;
    *claimed = false;
    while (!*claimed && ag_cover_is_open(problem)) {
        memset(reply, 0, size);
        if (!ag_isolate(ask_cbc, &(struct question){solver, problem}, reply, size, cancellation) ||
            !(reply->found ? ag_cover_offer(problem, reply->chosen) : reply->finished))
            break;
        *claimed = reply->finished;
    }
    free(reply);
    return true;
}
