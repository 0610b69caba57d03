#include "algo/setcover/solver/solver.h"

#include "algo/setcover/solver/locate.h"
#include "predicates/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/* Far more than a relaxation takes, unless Clp goes round in circles. */
enum { PIVOTS_PER_LINE = 20 };

bool ag_cover_has_solver(void)
{
#ifdef HAVE_CBC
    return true;
#else
    return false;
#endif
}

void ag_solver_clear(struct ag_solver *solver)
{
    ag_child_end(&solver->child);
}

/* Ends a conversation that has broken off.  That is no fault if it was cancelled. */
static bool give_up(struct ag_solver *solver, enum ag_cover_fault fault, const struct ag_cancellation *cancellation)
{
    ag_child_end(&solver->child);
    if (!cancellation->stopped)
        solver->fault = fault;
    return false;
}

static bool is_limited(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/* The dynamic loader names a library that it cannot find.  One that it has no room for ends the program in many ways,
   some without a word. */
static enum ag_cover_fault fault_of_loading(const char *complaint)
{
    if (strstr(complaint, "o such file") || strstr(complaint, "not found") || strstr(complaint, "undefined symbol"))
        return AG_COVER_SOLVER_MISSING;
    return strstr(complaint, "memory") || is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA) ? AG_COVER_SOLVER_NO_MEMORY
                                                                                           : AG_COVER_SOLVER_FAILED;
}

static bool await_greeting(struct ag_solver *solver, struct ag_cancellation *cancellation)
{
    char complaint[1024] = "", greeting[sizeof AG_SOLVER_GREETING], letter;
    size_t length = 0;
    do {
        if (ag_is_cancelled_after(cancellation, 1) || !ag_child_receive(&solver->child, &letter, 1, cancellation))
            return give_up(solver, fault_of_loading(complaint), cancellation);
        if (length + 1 < sizeof complaint)
            complaint[length++] = letter;
    } while (letter);
    /* The program of another release is as good as none. */
    return (ag_child_receive(&solver->child, greeting, sizeof greeting, cancellation) &&
            memcmp(greeting, AG_SOLVER_GREETING, sizeof greeting) == 0) ||
           give_up(solver, AG_COVER_SOLVER_MISSING, cancellation);
}

static bool start(struct ag_solver *solver, struct ag_cancellation *cancellation)
{
    char path[AG_PATH_SIZE];
    int error = ag_cover_has_solver() ? ag_solver_locate(path) : ENOENT;
    if (!error)
        error = ag_child_start(&solver->child, path);
    if (!error)
        return await_greeting(solver, cancellation);
    const bool missing = error == ENOENT || error == ENOTDIR || error == EACCES || error == ENOEXEC;
    solver->fault = missing           ? AG_COVER_SOLVER_MISSING
                    : error == ENOMEM ? AG_COVER_SOLVER_NO_MEMORY
                                      : AG_COVER_SOLVER_FAILED;
    return false;
}

struct input {
    const void *data;
    size_t size;
};

struct output {
    void *data;
    size_t size;
};

/* One request and its reply, each with up to two arrays. */
struct exchange {
    enum ag_request_kind kind;
    struct input inputs[2];
    struct output outputs[2];
};

static bool ask(struct ag_solver *solver, const struct ag_cover_problem *problem, const struct exchange *exchange,
                bool *finished, struct ag_cancellation *cancellation)
{
    if (!ag_solver_is_running(solver))
        return false;
    struct ag_child *child = &solver->child;
    const struct ag_request request = {exchange->kind, problem->rows.count, problem->columns.count,
                                       ag_lines_entries(&problem->columns), problem->count};
    bool ok = ag_child_send(child, &request, sizeof request, cancellation);
    for (int i = 0; ok && i < 2; i++)
        ok = ag_child_send(child, exchange->inputs[i].data, exchange->inputs[i].size, cancellation);
    /* A program that has stopped listening may have said why. */
    uint8_t reply = UINT8_MAX;
    ok = ag_child_receive(child, &reply, 1, cancellation) && ok && reply <= AG_REPLY_UNFINISHED;
    for (int i = 0; ok && i < 2; i++)
        ok = ag_child_receive(child, exchange->outputs[i].data, exchange->outputs[i].size, cancellation);
    *finished = reply == AG_REPLY_FINISHED;
    return ok || give_up(solver, reply == AG_REPLY_NO_MEMORY ? AG_COVER_SOLVER_NO_MEMORY : AG_COVER_SOLVER_FAILED,
                         cancellation);
}

bool ag_solver_load(struct ag_solver *solver, const struct ag_cover_problem *problem,
                    struct ag_cancellation *cancellation)
{
    if (solver->fault || ag_is_cancelled(cancellation) ||
        !(ag_solver_is_running(solver) || start(solver, cancellation)))
        return false;
    const struct ag_lines *columns = &problem->columns;
    const struct exchange load = {
        .kind = AG_REQUEST_LOAD,
        .inputs = {{columns->start, ((size_t)columns->count + 1) * sizeof *columns->start},
                   {columns->items, ag_lines_entries(columns) * sizeof *columns->items}},
    };
    bool finished;
    return ask(solver, problem, &load, &finished, cancellation);
}

static void clamp(uint32_t *values, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (values[i] > AG_SOLVER_ONE)
            values[i] = AG_SOLVER_ONE;
}

/* The pivots come in batches, so that a cancelled solve still has the dual values of the last. */
void ag_solver_relax(struct ag_solver *solver, const struct ag_cover_problem *problem, const uint8_t *fixed,
                     uint32_t *duals, uint32_t *shares, struct ag_cancellation *cancellation)
{
    const uint32_t rows = problem->rows.count, columns = problem->columns.count;
    const struct exchange relax = {
        .kind = AG_REQUEST_RELAX,
        .inputs = {{fixed, columns}},
        .outputs = {{duals, rows * sizeof *duals}, {shares, columns * sizeof *shares}},
    };
    uint64_t batches = ((uint64_t)rows + columns) * PIVOTS_PER_LINE / AG_SOLVER_PIVOTS;
    bool finished;
    while (ask(solver, problem, &relax, &finished, cancellation) && !finished && batches-- > 0 &&
           !ag_is_cancelled(cancellation))
        continue;
    clamp(duals, rows);
    clamp(shares, columns);
}

bool ag_solver_search(struct ag_solver *solver, struct ag_cover_problem *problem, bool *claimed,
                      struct ag_cancellation *cancellation)
{
    const uint32_t columns = problem->columns.count;
    uint8_t *flags = ag_allocate(columns, sizeof *flags);
    bool *offer = ag_allocate(columns, sizeof *offer);
    const struct exchange search = {.kind = AG_REQUEST_SEARCH, .outputs = {{flags, columns}}};
    const bool ok = flags && offer;
    bool finished, going = ok && ag_solver_load(solver, problem, cancellation);
    *claimed = false;
    while (going && ask(solver, problem, &search, &finished, cancellation)) {
        for (uint32_t column = 0; column < columns; column++)
            offer[column] = flags[column] != 0;
        const bool improved = ag_cover_offer(problem, offer);
        *claimed = finished && (improved || ag_cover_count(offer, columns) == 0);
        going = improved && !finished && ag_cover_is_open(problem) && !ag_is_cancelled(cancellation);
    }
    free(flags);
    free(offer);
    return ok;
}
