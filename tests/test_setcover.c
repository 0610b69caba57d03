/* Set cover, against brute force and against families whose minimum is known. */
#include "algo/setcover/bounds.h"
#include "algo/setcover/cover.h"
#include "algo/setcover/local.h"
#include "tests/support/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_COLUMNS = 4000, MOST_ROWS = 12000, MOST_ENTRIES = 60000 };

static const struct ag_cover_stop never = {0};

/* An instance, with a copy of its rows for the checks. */
struct sample {
    struct ag_cover *cover;
    uint32_t columns, rows, start[MOST_ROWS + 1], items[MOST_ENTRIES];
    bool chosen[MOST_COLUMNS];
};

static struct sample *sample_new(uint32_t columns)
{
    struct sample *sample = malloc(sizeof *sample);
    assert_non_null(sample);
    sample->cover = ag_cover_new(columns);
    sample->columns = columns;
    sample->rows = sample->start[0] = 0;
    return sample;
}

static void sample_free(struct sample *sample)
{
    ag_cover_free(sample->cover);
    free(sample);
}

static void add(struct sample *sample, const uint32_t *row, uint32_t length)
{
    assert_true(ag_cover_add_row(sample->cover, row, length));
    memcpy(sample->items + sample->start[sample->rows], row, length * sizeof *row);
    sample->start[sample->rows + 1] = sample->start[sample->rows] + length;
    sample->rows++;
}

/* Its columns may repeat, and lie within `reach` of each other. */
static void add_random(struct sample *sample, struct random *random, uint32_t length, uint32_t reach)
{
    uint32_t row[8];
    const int64_t first = random_between(random, 0, sample->columns - 1);
    for (uint32_t i = 0; i < length; i++)
        row[i] = (uint32_t)random_between(random, first, first + reach - 1) % sample->columns;
    add(sample, row, length);
}

/* The lines of the affine space of 9, 27 or 81 points over three numbers.  The largest sets without a line have 4, 9
   and 20 points, so the minima are 5, 18 and 61, while the relaxation gives only a third of the points. */
static void add_affine_lines(struct sample *sample, uint32_t first, uint32_t points)
{
    for (uint32_t a = 0; a < points; a++)
        for (uint32_t b = a + 1; b < points; b++) {
            uint32_t c = 0;
            for (uint32_t digit = 1; digit < points; digit *= 3)
                c += (6 - a / digit % 3 - b / digit % 3) % 3 * digit;
            if (c > b)
                add(sample, (uint32_t[]){first + a, first + b, first + c}, 3);
        }
}

/* A ring in which every `width` neighbours make a row needs ceil(length / width) columns. */
static void add_ring(struct sample *sample, uint32_t first, uint32_t length, uint32_t width)
{
    for (uint32_t at = 0; at < length; at++) {
        uint32_t row[8];
        for (uint32_t i = 0; i < width; i++)
            row[i] = first + (at + i) % length;
        add(sample, row, width);
    }
}

static uint32_t brute_minimum(const struct sample *sample)
{
    uint32_t masks[128] = {0}, best = sample->columns;
    for (uint32_t row = 0; row < sample->rows; row++)
        for (uint32_t at = sample->start[row]; at < sample->start[row + 1]; at++)
            masks[row] |= 1U << sample->items[at];
    for (uint32_t set = 0; set < 1U << sample->columns; set++) {
        uint32_t row = 0;
        while (row < sample->rows && (masks[row] & set) != 0)
            row++;
        if (row == sample->rows && (uint32_t)__builtin_popcount(set) < best)
            best = (uint32_t)__builtin_popcount(set);
    }
    return best;
}

/* The answer covers, has no column to spare, and is consistent with the minimum. */
static void check(const struct sample *sample, const struct ag_cover_answer *answer, uint32_t minimum)
{
    bool chosen[MOST_COLUMNS] = {0}, needed[MOST_COLUMNS] = {0};
    for (uint32_t i = 0; i < answer->count; i++) {
        assert_true(i == 0 || answer->columns[i - 1] < answer->columns[i]);
        chosen[answer->columns[i]] = true;
    }
    for (uint32_t row = 0; row < sample->rows; row++) {
        uint32_t least = UINT32_MAX, most = 0;
        for (const uint32_t *at = sample->items + sample->start[row]; at < sample->items + sample->start[row + 1];
             at++) {
            least = chosen[*at] && *at < least ? *at : least;
            most = chosen[*at] && *at > most ? *at : most;
        }
        assert_true(least <= most);
        needed[least] = needed[least] || least == most;
    }
    assert_memory_equal(chosen, needed, sample->columns);
    assert_in_range(minimum, answer->lower_bound, answer->count);
    assert_int_equal(answer->proof == AG_COVER_EXACT, answer->count == answer->lower_bound);
    assert_true(answer->proof == AG_COVER_UNPROVEN || answer->count == minimum);
}

static struct ag_cover_answer solve(struct sample *sample, enum ag_cover_effort effort, uint32_t minimum)
{
    struct ag_cover_answer answer;
    assert_int_equal(ag_cover_solve(sample->cover, effort, never, &answer), AG_COVER_OK);
    assert_false(answer.stopped);
    check(sample, &answer, minimum);
    return answer;
}

static struct ag_cover_answer improve(struct sample *sample, uint64_t steps, uint32_t minimum)
{
    struct ag_cover_answer answer;
    assert_int_equal(ag_cover_improve(sample->cover, steps, never, &answer), AG_COVER_OK);
    check(sample, &answer, minimum);
    return answer;
}

static void no_rows_need_nothing_and_an_empty_row_is_impossible(void **state)
{
    (void)state;
    for (uint32_t columns = 0; columns < 3; columns++) {
        struct sample *sample = sample_new(columns);
        assert_int_equal(solve(sample, AG_COVER_MINIMUM, 0).proof, AG_COVER_EXACT);
        assert_int_equal(improve(sample, 10, 0).count, 0);
        assert_true(ag_cover_add_row(sample->cover, NULL, 0));
        assert_int_equal(ag_cover_rows(sample->cover), 1);
        struct ag_cover_answer answer;
        assert_int_equal(ag_cover_solve(sample->cover, AG_COVER_BOUND, never, &answer), AG_COVER_IMPOSSIBLE);
        assert_int_equal(ag_cover_improve(sample->cover, 1, never, &answer), AG_COVER_IMPOSSIBLE);
        sample_free(sample);
    }
}

static void growing_instances_match_brute_force(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 400; round++) {
        struct sample *sample = sample_new((uint32_t)random_between(&random, 1, 13));
        const uint32_t reach = (uint32_t)random_between(&random, 3, 13);
        for (int batch = 0; batch < 5; batch++) {
            for (int64_t rows = random_between(&random, 0, 12); rows > 0; rows--)
                add_random(sample, &random, (uint32_t)random_between(&random, 2 + round % 3, 5), reach);
            const uint32_t minimum = brute_minimum(sample);
            if (round % 2 == 0)
                improve(sample, (uint64_t)random_between(&random, 0, 20), minimum);
            assert_int_equal(solve(sample, batch % 2 ? AG_COVER_BOUND : AG_COVER_MINIMUM, minimum).proof,
                             AG_COVER_EXACT);
        }
        sample_free(sample);
    }
}

/* The sample without reductions, and with the worst cover, so that one method has to do everything. */
static struct ag_cover_problem problem_of(struct sample *sample)
{
    struct ag_cover_problem problem = {.chosen = sample->chosen, .count = sample->columns};
    memset(sample->chosen, true, sample->columns);
    const struct ag_lines rows = {sample->rows, sample->start, sample->items};
    assert_true(ag_lines_transpose(&problem.columns, sample->columns, &rows));
    assert_true(ag_lines_transpose(&problem.rows, sample->rows, &problem.columns));
    return problem;
}

static void check_and_clear(struct ag_cover_problem *problem, uint32_t minimum)
{
    assert_true(ag_cover_holds(&problem->rows, problem->chosen));
    assert_int_equal(ag_cover_count(problem->chosen, problem->columns.count), minimum);
    assert_int_equal(problem->count, minimum);
    ag_lines_clear(&problem->rows);
    ag_lines_clear(&problem->columns);
}

/* No row repeats a column, and no column is empty. */
static struct sample *tangled_sample(struct random *random)
{
    struct sample *sample = sample_new(13);
    add_ring(sample, 0, 13, 4);
    for (int64_t rows = random_between(random, 0, 40); rows > 0; rows--) {
        const uint32_t a = (uint32_t)random_between(random, 0, 12), b = a + (uint32_t)random_between(random, 1, 6);
        const uint32_t c = b + (uint32_t)random_between(random, 1, 6);
        add(sample, (uint32_t[]){a, b % 13, c % 13}, rows % 4 == 0 ? 2 : 3);
    }
    return sample;
}

static void each_exact_method_matches_brute_force_alone(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_solver solver = {0};
    struct ag_cancellation cancellation = {0};
    for (int round = 0; round < 48; round++) {
        struct sample *sample = tangled_sample(&random);
        const uint32_t minimum = brute_minimum(sample);
        struct ag_cover_problem problem = problem_of(sample);
        assert_true(ag_cover_pack(&problem));
        assert_in_range(problem.bound, 1, minimum);
        assert_true(ag_cover_raise_duals(&problem, &cancellation));
        assert_in_range(problem.bound, 4, minimum);
        assert_true(ag_cover_exhaust(&problem, UINT32_MAX, &cancellation));
        assert_int_equal(problem.bound, minimum);
        check_and_clear(&problem, minimum);
        if (ag_cover_has_solver()) {
            problem = problem_of(sample);
            assert_true(ag_cover_relax(&problem, &solver, (uint32_t)round % 4, NULL, &cancellation));
            assert_in_range(problem.bound, 4, minimum);
            assert_true(ag_cover_relax(&problem, &solver, UINT32_MAX, NULL, &cancellation));
            assert_int_equal(problem.bound, minimum);
            check_and_clear(&problem, minimum);
        }
        if (ag_cover_has_solver() && round % 12 == 0) {
            problem = problem_of(sample);
            bool claimed = false;
            assert_true(ag_solver_search(&solver, &problem, &claimed, &cancellation));
            assert_true(claimed);
            assert_int_equal(problem.bound, 0);
            check_and_clear(&problem, minimum);
        }
        sample_free(sample);
    }
    ag_solver_clear(&solver);
}

/* A ring of nine with rows of three has the minimum 3, which dual values of a third prove. */
static void wrong_duals_prove_nothing_false(void **state)
{
    (void)state;
    struct random random = random_start();
    struct sample *sample = sample_new(9);
    add_ring(sample, 0, 9, 3);
    struct ag_cover_problem problem = problem_of(sample);
    for (int round = 0; round < 3000; round++) {
        const int64_t error = INT64_C(1) << round % 29;
        uint32_t duals[9];
        for (int row = 0; row < 9; row++)
            duals[row] = (uint32_t)(AG_SOLVER_ONE / 3 + random_between(&random, -error, 2 * error));
        assert_in_range(ag_cover_dual_bound(&problem, duals, (uint8_t[9]){0}), error < 1000 ? 3 : 0, 3);
    }
    check_and_clear(&problem, 9);
    sample_free(sample);
}

static void parts_are_rounded_up_one_by_one(void **state)
{
    (void)state;
    struct sample *sample = sample_new(10 * 100);
    for (uint32_t ring = 0; ring < 10; ring++) {
        add_ring(sample, 100 * ring, 100, 3);
        const struct ag_cover_answer answer = solve(sample, AG_COVER_BOUND, 34 * (ring + 1));
        assert_int_equal(answer.count, 34 * (ring + 1));
        assert_int_equal(answer.proof, AG_COVER_EXACT);
    }
    sample_free(sample);
}

/* A chain of 20 pentagons needs three columns in each.  The relaxation gives two and a half, too little for a short
   branch and bound. */
static struct sample *sample_with_wide_gap(void)
{
    struct sample *sample = sample_new(100);
    for (uint32_t first = 0; first < 100; first += 5) {
        add_ring(sample, first, 5, 2);
        add(sample, (uint32_t[]){first + 2, (first + 5) % 100}, 2);
    }
    return sample;
}

static void *solve_on_thread(void *sample)
{
    struct ag_cover_answer answer;
    ag_cover_solve(((struct sample *)sample)->cover, AG_COVER_MINIMUM, never, &answer);
    return NULL;
}

static void threads_get_the_solvers_claim_at_once(void **state)
{
    (void)state;
    struct sample *samples[2] = {sample_with_wide_gap(), sample_with_wide_gap()};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, solve_on_thread, samples[i]), 0);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        const struct ag_cover_answer answer = improve(samples[i], 0, 60);
        assert_int_equal(answer.count, 60);
        assert_int_equal(answer.proof, ag_cover_has_solver() ? AG_COVER_BY_SOLVER : AG_COVER_UNPROVEN);
        sample_free(samples[i]);
    }
}

/* Random triples have a wide gap above their relaxation. */
static void a_longer_search_confirms_the_solvers_claim(void **state)
{
    (void)state;
    enum { COLUMNS = 56, ROWS = 230 };
    if (!ag_cover_has_solver())
        skip();
    struct ag_cover *cover = ag_cover_new(COLUMNS);
    uint32_t random = 1, row[3];
    for (size_t i = 0; i < 3 * (size_t)ROWS; i++) {
        random = random * 1664525U + 1013904223U;
        row[i % 3] = (random >> 16) % COLUMNS;
        assert_true(i % 3 < 2 || ag_cover_add_row(cover, row, 3));
    }
    struct ag_cover_answer claimed, confirmed;
    assert_int_equal(ag_cover_solve(cover, AG_COVER_MINIMUM, never, &claimed), AG_COVER_OK);
    assert_int_equal(claimed.proof, AG_COVER_BY_SOLVER);
    assert_int_equal(ag_cover_solve(cover, AG_COVER_CONFIRM, never, &confirmed), AG_COVER_OK);
    assert_int_equal(confirmed.proof, AG_COVER_EXACT);
    assert_int_equal(confirmed.lower_bound, claimed.count);
    ag_cover_free(cover);
}

static bool count_down(void *data)
{
    int *left = data;
    assert_true(*left > 0);
    return --*left == 0;
}

/* No search ends on this one before the last of these stops. */
static void a_stop_at_any_point_leaves_a_cover_and_a_bound(void **state)
{
    (void)state;
    for (int questions = 1; questions < 400; questions *= 4) {
        struct sample *sample = sample_new(81);
        add_affine_lines(sample, 0, 81);
        int left = questions;
        struct ag_cover_answer answer;
        assert_int_equal(
            ag_cover_solve(sample->cover, AG_COVER_MINIMUM, (struct ag_cover_stop){count_down, &left}, &answer),
            AG_COVER_OK);
        check(sample, &answer, 61);
        assert_int_equal(answer.stopped, left == 0);
        assert_true(answer.stopped || !ag_cover_has_solver());
        assert_true(answer.lower_bound > 0);
        sample_free(sample);
    }
}

/* Every row holds one of the first 300 columns, and 300 rows are disjoint. */
static void the_heuristic_comes_close_to_a_planted_minimum(void **state)
{
    (void)state;
    struct random random = random_start();
    struct sample *sample = sample_new(1200);
    for (uint32_t i = 0; i < 300; i++)
        add(sample, (uint32_t[]){i, 300 + i, 600 + i, 900 + i}, 4);
    for (int rows = 0; rows < 2500; rows++) {
        uint32_t row[4] = {(uint32_t)random_between(&random, 0, 299)};
        for (int i = 1; i < 4; i++)
            row[i] = (uint32_t)random_between(&random, 300, 1199);
        add(sample, row, 4);
    }
    const uint32_t greedy = improve(sample, 0, 300).count, searched = improve(sample, 10 * sample->rows, 300).count;
    assert_true(searched < greedy);
    assert_in_range(searched, 300, 306);
    sample_free(sample);
}

static void the_heuristic_changes_only_what_it_improves(void **state)
{
    (void)state;
    struct sample *sample = sample_new(12 + 31);
    add_ring(sample, 0, 12, 3);
    add_ring(sample, 12, 31, 2);
    /* Every other column: two too many on the first ring, and a minimum on the second. */
    struct ag_cover_problem problem = problem_of(sample);
    for (uint32_t column = 0; column < sample->columns; column++)
        problem.chosen[column] = column % 2 == 0;
    assert_true(ag_cover_complete(&problem));
    assert_int_equal(problem.count, 6 + 16);
    assert_true(ag_cover_exchange(&problem, 2000, &(struct ag_cancellation){0}));
    for (uint32_t column = 12; column < sample->columns; column++)
        assert_int_equal(problem.chosen[column], column % 2 == 0);
    check_and_clear(&problem, 4 + 16);
    sample_free(sample);
}

static void assert_no_child(void)
{
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void the_solver_starts_only_when_it_is_needed(void **state)
{
    (void)state;
    struct sample *easy = sample_new(12), *hard = sample_with_wide_gap();
    add_ring(easy, 0, 12, 3);
    assert_int_equal(solve(easy, AG_COVER_MINIMUM, 4).proof, AG_COVER_EXACT);
    improve(hard, 100, 60);
    assert_no_child();
    assert_int_equal(solve(hard, AG_COVER_BOUND, 60).fault,
                     ag_cover_has_solver() ? AG_COVER_NO_FAULT : AG_COVER_SOLVER_MISSING);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), ag_cover_has_solver() ? 0 : -1);
    sample_free(easy);
    sample_free(hard);
    assert_no_child();
}

static int forks;

static void count_fork(void)
{
    forks++;
}

/* The reader of a pipe sees its end only once nobody holds the other side.  A host without a standard input stays so.
 */
static void the_solver_takes_nothing_from_its_host(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    int ends[2];
    assert_int_equal(pthread_atfork(count_fork, NULL, NULL), 0);
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[0], F_SETFL, O_NONBLOCK), 0);
    const int input = dup(STDIN_FILENO);
    close(STDIN_FILENO);
    struct sample *sample = sample_with_wide_gap();
    assert_int_equal(solve(sample, AG_COVER_MINIMUM, 60).proof, AG_COVER_BY_SOLVER);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), 0);
    assert_int_equal(fcntl(STDIN_FILENO, F_GETFD), -1);
    close(ends[1]);
    assert_int_equal(read(ends[0], &(char){0}, 1), 0);
    assert_int_equal(forks, 0);
    struct sigaction action;
    assert_int_equal(sigaction(SIGINT, NULL, &action), 0);
    assert_true(action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN);
    sample_free(sample);
    dup2(input, STDIN_FILENO);
    close(input);
    close(ends[0]);
}

static void a_host_may_ignore_its_children(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    signal(SIGCHLD, SIG_IGN);
    struct sample *sample = sample_with_wide_gap();
    assert_int_equal(solve(sample, AG_COVER_MINIMUM, 60).proof, AG_COVER_BY_SOLVER);
    sample_free(sample);
    signal(SIGCHLD, SIG_DFL);
    assert_no_child();
}

#define GREET "printf '\\000" AG_SOLVER_GREETING "\\000'; "

/* Solves with a shell script in the solver's place.  Any answer must be a cover with a true bound. */
static enum ag_cover_status solve_with(const char *script, int questions, struct ag_cover_answer *answer)
{
    char path[] = "solver-XXXXXX", program[sizeof path + 2];
    const int file = mkstemp(path);
    assert_true(file >= 0 && dprintf(file, "#!/bin/sh\n%s\n", script) > 0 && fchmod(file, S_IRWXU) == 0);
    close(file);
    snprintf(program, sizeof program, "./%s", path);
    setenv("ARCGUARD_SOLVER", program, 1);
    struct sample *sample = sample_with_wide_gap();
    const enum ag_cover_status status =
        ag_cover_solve(sample->cover, AG_COVER_MINIMUM, (struct ag_cover_stop){count_down, &questions}, answer);
    unsetenv("ARCGUARD_SOLVER");
    unlink(path);
    assert_no_child();
    if (status == AG_COVER_OK) {
        check(sample, answer, 60);
        assert_int_equal(answer->proof, AG_COVER_UNPROVEN);
    }
    sample_free(sample);
    return status;
}

static void each_fault_of_the_solver_is_named(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    static const struct {
        const char *script;
        enum ag_cover_fault fault;
    } faults[] = {
        {"echo 'libCbc.so: cannot open shared object file: No such file or directory' >&2", AG_COVER_SOLVER_MISSING},
        {"printf '\\000arcguard-solver 0\\000'", AG_COVER_SOLVER_MISSING},
        {"echo 'a warning' >&2; " GREET, AG_COVER_SOLVER_FAILED},
        {GREET "printf '\\000\\000short'", AG_COVER_SOLVER_FAILED},
        {GREET "printf 'nonsense'; exec sleep 600", AG_COVER_SOLVER_FAILED},
    };
    struct ag_cover_answer answer;
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        assert_int_equal(solve_with(faults[i].script, INT32_MAX, &answer), AG_COVER_OK);
        assert_int_equal(answer.fault, faults[i].fault);
        assert_false(answer.stopped);
    }
    assert_int_equal(solve_with("echo 'cannot allocate memory' >&2", INT32_MAX, &answer), AG_COVER_NO_MEMORY);
    assert_int_equal(solve_with(GREET "printf '\\002'", INT32_MAX, &answer), AG_COVER_NO_MEMORY);
}

static void a_silent_solver_can_be_cancelled(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    for (int greets = 0; greets < 2; greets++) {
        struct ag_cover_answer answer;
        assert_int_equal(solve_with(greets ? GREET "exec sleep 600" : "exec sleep 600", 20, &answer), AG_COVER_OK);
        assert_true(answer.stopped);
        assert_int_equal(answer.fault, AG_COVER_NO_FAULT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_rows_need_nothing_and_an_empty_row_is_impossible),
        cmocka_unit_test(growing_instances_match_brute_force),
        cmocka_unit_test(each_exact_method_matches_brute_force_alone),
        cmocka_unit_test(wrong_duals_prove_nothing_false),
        cmocka_unit_test(parts_are_rounded_up_one_by_one),
        cmocka_unit_test(threads_get_the_solvers_claim_at_once),
        cmocka_unit_test(a_longer_search_confirms_the_solvers_claim),
        cmocka_unit_test(a_stop_at_any_point_leaves_a_cover_and_a_bound),
        cmocka_unit_test(the_heuristic_comes_close_to_a_planted_minimum),
        cmocka_unit_test(the_heuristic_changes_only_what_it_improves),
        cmocka_unit_test(the_solver_starts_only_when_it_is_needed),
        cmocka_unit_test(the_solver_takes_nothing_from_its_host),
        cmocka_unit_test(a_host_may_ignore_its_children),
        cmocka_unit_test(each_fault_of_the_solver_is_named),
        cmocka_unit_test(a_silent_solver_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
