/* The program arcguard-solver, which runs Clp and CBC for the library.  protocol.h says what it is asked.
   It starts with every signal blocked, so the terminal's Ctrl-C reaches only the host. */
#include "algo/setcover/solver/protocol.h"

#ifdef CBC_BARE_HEADERS
#include <Cbc_C_Interface.h>
#include <Clp_C_Interface.h>
#else
#include <coin/Cbc_C_Interface.h>
#include <coin/Clp_C_Interface.h>
#endif

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

enum { SOCKET = STDIN_FILENO, HOST_CHECK_MICROSECONDS = 100000 };

static pid_t host;

static void send_all(const void *data, size_t size)
{
    for (const char *bytes = data; size > 0;) {
        const ssize_t sent = write(SOCKET, bytes, size);
        if (sent <= 0)
            _exit(EXIT_FAILURE);
        bytes += sent;
        size -= (size_t)sent;
    }
}

static void receive_all(void *data, size_t size)
{
    for (char *bytes = data; size > 0;) {
        const ssize_t got = read(SOCKET, bytes, size);
        if (got <= 0)
            _exit(got == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
        bytes += got;
        size -= (size_t)got;
    }
}

static void reply(enum ag_reply word)
{
    send_all(&(uint8_t){(uint8_t)word}, 1);
}

/* The solvers catch no std::bad_alloc and check few results of malloc, so they crash with errno still telling why. */
static void end_after_crash(int number)
{
    (void)number;
    if (errno == ENOMEM)
        reply(AG_REPLY_NO_MEMORY);
    _exit(EXIT_FAILURE);
}

/* An orphan has a new parent. */
static void end_with_host(int number)
{
    (void)number;
    if (getppid() != host)
        _exit(EXIT_FAILURE);
}

static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
    sigaddset(&action.sa_mask, number);
    sigprocmask(SIG_UNBLOCK, &action.sa_mask, NULL);
}

/* What the solvers print is dropped.  A closed descriptor would drop it too, but would overwrite errno. */
static void keep_only_the_socket(void)
{
    for (int standard = STDOUT_FILENO; standard <= STDERR_FILENO; standard++) {
        close(standard);
        open("/dev/null", O_WRONLY);
    }
#ifndef HAVE_POSIX_SPAWN_FILE_ACTIONS_ADDCLOSEFROM_NP
    for (long descriptor = sysconf(_SC_OPEN_MAX); --descriptor > STDERR_FILENO;)
        close((int)descriptor);
#endif
}

static void *allocate(size_t count, size_t size)
{
    void *items = calloc(count + 1, size);
    if (items)
        return items;
    reply(AG_REPLY_NO_MEMORY);
    _exit(EXIT_FAILURE);
}

/* Every line has an entry, so one array of ones serves for the entries, the costs and the limits. */
struct problem {
    uint32_t rows, columns;
    int *start, *items;
    double *ones;
    uint8_t *flags;  /* for each column */
    uint32_t *units; /* for each row, then each column */
    Clp_Simplex *relaxation;
};

static void problem_clear(struct problem *problem)
{
    if (problem->relaxation)
        Clp_deleteModel(problem->relaxation);
    free(problem->start);
    free(problem->items);
    free(problem->ones);
    free(problem->flags);
    free(problem->units);
}

static void load(struct problem *problem, const struct ag_request *request)
{
    problem_clear(problem);
    *problem = (struct problem){
        .rows = request->rows,
        .columns = request->columns,
        .start = allocate((size_t)request->columns + 1, sizeof(int)),
        .items = allocate(request->entries, sizeof(int)),
        .ones = allocate(request->entries, sizeof(double)),
        .flags = allocate(request->columns, sizeof(uint8_t)),
        .units = allocate((size_t)request->rows + request->columns, sizeof(uint32_t)),
    };
    receive_all(problem->start, ((size_t)request->columns + 1) * sizeof(int));
    receive_all(problem->items, request->entries * sizeof(int));
    for (uint32_t entry = 0; entry < request->entries; entry++)
        problem->ones[entry] = 1;
    reply(AG_REPLY_FINISHED);
}

/* Rounds down into the range from 0 to AG_SOLVER_ONE.  NaN becomes 0. */
static uint32_t in_units(double value)
{
    return (uint32_t)(value >= 1 ? AG_SOLVER_ONE : value > 0 ? (int64_t)(value * (double)AG_SOLVER_ONE) : 0);
}

static Clp_Simplex *new_relaxation(const struct problem *problem)
{
    Clp_Simplex *model = Clp_newModel();
    Clp_setLogLevel(model, 0);
    Clp_loadProblem(model, (int)problem->columns, (int)problem->rows, problem->start, problem->items, problem->ones,
                    NULL, problem->ones, problem->ones, problem->ones, NULL);
    Clp_scaling(model, 0);
    Clp_setMaximumIterations(model, AG_SOLVER_PIVOTS);
    return model;
}

/* Goes on from the last solution. */
static void relax(struct problem *problem)
{
    enum { ALWAYS_PERTURB = 50 }; /* equal costs make these programmes very degenerate */
    receive_all(problem->flags, problem->columns);
    if (!problem->relaxation)
        problem->relaxation = new_relaxation(problem);
    Clp_Simplex *model = problem->relaxation;
    double *lower = Clp_columnLower(model), *upper = Clp_columnUpper(model);
    for (uint32_t column = 0; column < problem->columns; column++) {
        lower[column] = problem->flags[column] == AG_FIXED_IN;
        upper[column] = problem->flags[column] != AG_FIXED_OUT;
    }
    Clp_setPerturbation(model, ALWAYS_PERTURB);
    Clp_dual(model, 0);
    const double *duals = Clp_getRowPrice(model), *shares = Clp_getColSolution(model);
    for (uint32_t row = 0; row < problem->rows; row++)
        problem->units[row] = in_units(duals[row]);
    for (uint32_t column = 0; column < problem->columns; column++)
        problem->units[problem->rows + column] = in_units(shares[column]);
    reply(Clp_isIterationLimitReached(model) ? AG_REPLY_UNFINISHED : AG_REPLY_FINISHED);
    send_all(problem->units, ((size_t)problem->rows + problem->columns) * sizeof *problem->units);
}

/* CBC returns with its first smaller cover, which would be lost if the search were cancelled later. */
static void search(const struct problem *problem, uint32_t count)
{
    Cbc_Model *model = Cbc_newModel();
    Cbc_setLogLevel(model, 0);
    Cbc_loadProblem(model, (int)problem->columns, (int)problem->rows, problem->start, problem->items, problem->ones,
                    NULL, problem->ones, problem->ones, problem->ones, NULL);
    for (uint32_t column = 0; column < problem->columns; column++)
        Cbc_setInteger(model, (int)column);
    Cbc_setCutoff(model, count - 0.99);
    Cbc_setParameter(model, "maxSolutions", "1");
    /* The local search has done better than CBC's heuristics would. */
    Cbc_setParameter(model, "heuristicsOnOff", "off");
    Cbc_solve(model);
    const double *values = Cbc_bestSolution(model);
    const bool finished = values ? Cbc_isProvenOptimal(model) : Cbc_isProvenInfeasible(model);
    for (uint32_t column = 0; column < problem->columns; column++)
        problem->flags[column] = values && values[column] > 0.5;
    Cbc_deleteModel(model);
    reply(finished ? AG_REPLY_FINISHED : AG_REPLY_UNFINISHED);
    send_all(problem->flags, problem->columns);
}

int main(void)
{
    if (isatty(SOCKET)) {
        fputs("arcguard-solver: only arcguard's library starts this program\n", stderr);
        return EXIT_FAILURE;
    }
    keep_only_the_socket();
    host = getppid();
    handle(SIGABRT, end_after_crash);
    handle(SIGSEGV, end_after_crash);
    handle(SIGALRM, end_with_host);
    const struct timeval interval = {.tv_usec = HOST_CHECK_MICROSECONDS};
    setitimer(ITIMER_REAL, &(struct itimerval){interval, interval}, NULL);
    send_all("", 1);
    send_all(AG_SOLVER_GREETING, sizeof AG_SOLVER_GREETING);
    for (struct problem problem = {0};;) {
        struct ag_request request;
        receive_all(&request, sizeof request);
        errno = 0;
        if (request.kind == AG_REQUEST_LOAD)
            load(&problem, &request);
        else if (!problem.ones)
            return EXIT_FAILURE;
        else if (request.kind == AG_REQUEST_RELAX)
            relax(&problem);
        else
            search(&problem, request.count);
    }
}
