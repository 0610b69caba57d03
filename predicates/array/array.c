/* Runs a kernel over whole blocks and a padded last one, and then settles the signs that it left open. */
#include "predicates/array/array.h"

#include "predicates/conic/room.h"

enum { MOST_POINTS = 3 };

struct task {
    const struct ag_array_kernel *kernel;
    const struct ag_curve *curve; /* NULL for orientation */
    struct ag_room_filter filter;
    size_t width;   /* doubles in an item */
    uint64_t exact; /* signs that the kernel found past its filter */
};

/* The kernels take doubles of any size, which is sound only while underflow is gradual. */
static bool keeps_subnormals(void)
{
    const volatile double least = DBL_MIN, half = least / 2;
    return half * 2 == least;
}

static bool run_blocks(struct task *task, int8_t *signs, const double *items, size_t count)
{
    return task->curve ? task->kernel->room(&task->filter, signs, items, count)
                       : task->kernel->orient(&task->exact, signs, items, count);
}

/* False if a sign may be open. */
static bool run_kernel(struct task *task, int8_t *signs, const double *items, size_t count)
{
    if (!keeps_subnormals() || (task->curve && !task->curve->arc)) {
        memset(signs, AG_UNDECIDED, count);
        return false;
    }
    const size_t rest = count % AG_BLOCK, whole = count - rest;
    const bool is_complete = run_blocks(task, signs, items, whole);
    if (rest == 0)
        return is_complete;
    double padded[AG_BLOCK * 2 * MOST_POINTS];
    int8_t padded_signs[AG_BLOCK];
    for (size_t i = 0; i < sizeof padded / sizeof *padded; i++)
        padded[i] = i < rest * task->width ? items[whole * task->width + i] : NAN;
    run_blocks(task, padded_signs, padded, AG_BLOCK);
    memcpy(signs + whole, padded_signs, rest);
    return is_complete && !memchr(padded_signs, AG_UNDECIDED, rest);
}

/* False if the item is not finite. */
static bool settle(struct ag_stats *stats, const struct task *task, int8_t *sign, const double *item,
                   struct ag_exact_point storage[MOST_POINTS])
{
    struct ag_point points[MOST_POINTS] = {0};
    for (size_t i = 0; i < task->width / 2; i++) {
        if (!isfinite(item[2 * i]) || !isfinite(item[2 * i + 1]))
            return false;
        points[i] = ag_point_of_doubles(&storage[i], item[2 * i], item[2 * i + 1]);
    }
    *sign = (int8_t)(task->curve ? ag_room_side(stats, task->curve, &points[0])
                                 : ag_orient(stats, &points[0], &points[1], &points[2]));
    return true;
}

static size_t answer_all(struct ag_stats *stats, struct task *task, int8_t *signs, const double *items, size_t count)
{
    size_t stop = count, open = 0;
    if (count > 0 && !run_kernel(task, signs, items, count)) {
        struct ag_exact_point storage[MOST_POINTS];
        for (size_t i = 0; i < MOST_POINTS; i++)
            ag_exact_point_init(&storage[i]);
        for (int8_t *sign = signs; (sign = memchr(sign, AG_UNDECIDED, count - (size_t)(sign - signs))); sign++) {
            const size_t index = (size_t)(sign - signs);
            open++;
            if (stop == count && !settle(stats, task, sign, items + index * task->width, storage))
                stop = index;
        }
        for (size_t i = 0; i < MOST_POINTS; i++)
            ag_exact_point_clear(&storage[i]);
    }
    uint64_t *calls = stats->calls[task->curve ? AG_PREDICATE_ROOM : AG_PREDICATE_ORIENT];
    calls[AG_STAGE_FILTER] += count - open - task->exact;
    calls[AG_STAGE_INTEGER] += task->exact;
    return stop;
}

size_t ag_orient_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *turns,
                       const double *triples, size_t count)
{
    struct task task = {.kernel = kernel, .width = 6};
    return answer_all(stats, &task, turns, triples, count);
}

size_t ag_room_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *sides, const double *points,
                     size_t count, const struct ag_curve *curve)
{
    struct task task = {.kernel = kernel, .curve = curve, .width = 2};
    if (curve->arc)
        task.filter = ag_room_filter_of(curve);
    return answer_all(stats, &task, sides, points, count);
}
