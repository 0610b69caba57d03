/* Runs a kernel over whole blocks and a padded last one, and then settles the signs that it left open. */
#include "predicates/array/array.h"

#include "predicates/conic/room.h"
#include "predicates/point/doubles.h"

enum { MOST_POINTS = 4 };

struct task {
    const struct ag_array_kernel *kernel;
    enum ag_predicate predicate;
    const struct ag_curve *curve; /* for a room */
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
    if (task->predicate == AG_PREDICATE_INCIRCLE)
        return task->kernel->incircle(signs, items, count);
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

/* The sign or AG_NOT_FINITE, by the stages that follow the kernel's. */
static int settle(struct ag_stats *stats, const struct task *task, const double *item)
{
    if (task->predicate == AG_PREDICATE_ORIENT)
        return ag_decided(stats, task->predicate, AG_STAGE_INTEGER,
                          ag_orient_doubles_exactly(item, item + 2, item + 4));
    if (task->predicate == AG_PREDICATE_INCIRCLE)
        return ag_decided(stats, task->predicate, AG_STAGE_INTEGER,
                          ag_incircle_doubles_exactly(item, item + 2, item + 4, item + 6));
    enum ag_stage stage = AG_STAGE_FILTER;
    const int side = ag_room_side_of_doubles(&stage, task->curve, item);
    return ag_decided(stats, task->predicate, stage, side);
}

static size_t answer_all(struct ag_stats *stats, struct task *task, int8_t *signs, const double *items, size_t count)
{
    size_t stop = count, open = 0;
    const bool is_complete = count == 0 || run_kernel(task, signs, items, count);
    for (size_t i = 0; i < count && !is_complete; i++) {
        if (signs[i] != AG_UNDECIDED) {
            const int8_t *next = memchr(signs + i, AG_UNDECIDED, count - i);
            if (!next)
                break;
            i = (size_t)(next - signs);
        }
        open++;
        if (stop < count)
            continue;
        signs[i] = (int8_t)settle(stats, task, items + i * task->width);
        if (signs[i] == AG_NOT_FINITE)
            stop = i;
    }
    stats->calls[task->predicate][AG_STAGE_FILTER] += count - open - task->exact;
    stats->calls[task->predicate][AG_STAGE_INTEGER] += task->exact;
    return stop;
}

size_t ag_orient_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *turns,
                       const double *triples, size_t count)
{
    struct task task = {.kernel = kernel, .predicate = AG_PREDICATE_ORIENT, .width = 6};
    return answer_all(stats, &task, turns, triples, count);
}

size_t ag_incircle_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *sides,
                         const double *quadruples, size_t count)
{
    struct task task = {.kernel = kernel, .predicate = AG_PREDICATE_INCIRCLE, .width = 8};
    return answer_all(stats, &task, sides, quadruples, count);
}

size_t ag_room_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *sides, const double *points,
                     size_t count, const struct ag_curve *curve)
{
    struct task task = {.kernel = kernel, .predicate = AG_PREDICATE_ROOM, .curve = curve, .width = 2};
    if (curve->arc)
        task.filter = ag_room_filter_of(curve);
    return answer_all(stats, &task, sides, points, count);
}
