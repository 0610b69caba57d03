/* Sets of guards, whether a method has placed them or the caller, and the words for them. */
#include <inttypes.h>
#include <stdlib.h>

#include "lib/api/context.h"
#include "lib/api/objects.h"

const char *arcguard_kind_name(arcguard_kind kind)
{
    static const char *const names[] = {[ARCGUARD_KIND_MOBILE] = "mobile",
                                        [ARCGUARD_KIND_EDGE] = "edge",
                                        [ARCGUARD_KIND_VERTEX] = "vertex",
                                        [ARCGUARD_KIND_POINT] = "point",
                                        [ARCGUARD_KIND_WALL] = "wall"};
    return (size_t)kind < sizeof names / sizeof *names ? names[kind] : NULL;
}

const char *arcguard_guard_type_name(arcguard_guard_type type)
{
    static const char *const names[] = {[ARCGUARD_GUARD_VERTEX] = "vertex",
                                        [ARCGUARD_GUARD_EDGE] = "edge",
                                        [ARCGUARD_GUARD_DIAGONAL] = "diagonal",
                                        [ARCGUARD_GUARD_POINT] = "point",
                                        [ARCGUARD_GUARD_SEGMENT] = "segment"};
    return (size_t)type < sizeof names / sizeof *names ? names[type] : NULL;
}

arcguard_status arcguard_guards_new(arcguard_context *ctx, arcguard_guards **out)
{
    *out = malloc(sizeof **out);
    if (!*out)
        return ag_out_of_memory(ctx);
    **out = (arcguard_guards){.method = ARCGUARD_METHOD_AUTO, .bound = AG_NONE};
    return ARCGUARD_OK;
}

void ag_guards_forget_claims(arcguard_guards *guards)
{
    while (guards->witness_count > 0)
        ag_exact_point_clear(&guards->witnesses[--guards->witness_count]);
    free(guards->witnesses);
    guards->witnesses = NULL;
    guards->proof = guards->fault = NULL;
    guards->lower_bound = 0;
    guards->stopped_short = false;
    guards->method = ARCGUARD_METHOD_AUTO;
    guards->bound = AG_NONE;
}

void arcguard_guards_free(arcguard_guards *guards)
{
    if (!guards)
        return;
    ag_guards_forget_claims(guards);
    ag_guards_clear(&guards->set);
    free(guards->file);
    free(guards->origins);
    free(guards->exports);
    ag_guards_clear(&guards->drawn);
    free(guards);
}

_Static_assert((int)AG_GUARD_SEGMENT == ARCGUARD_GUARD_SEGMENT && (int)AG_GUARDS_WALL == ARCGUARD_KIND_WALL,
               "the public enums are the internal ones");

/* Before a guard is added, since what a method has said of the set then no longer holds. */
static arcguard_status open_set(arcguard_context *ctx, arcguard_guards *guards)
{
    if (guards->set.count >= AG_MAX_POINTS)
        return ag_fail(ctx, ARCGUARD_ELIMIT, "a set has at most %" PRIu32 " guards", AG_MAX_POINTS);
    ag_guards_forget_claims(guards);
    return ARCGUARD_OK;
}

arcguard_status arcguard_guards_add(arcguard_context *ctx, arcguard_guards *guards, arcguard_guard_type type,
                                    size_t from, size_t to)
{
    if (type < ARCGUARD_GUARD_VERTEX || type > ARCGUARD_GUARD_DIAGONAL)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "only a vertex, edge or diagonal is given by vertex numbers");
    if (type == ARCGUARD_GUARD_VERTEX)
        to = from;
    if (from >= AG_NUMBER_LIMIT || to >= AG_NUMBER_LIMIT)
        return ag_fail(ctx, ARCGUARD_ELIMIT, "a vertex number must be below %" PRIu32, AG_NUMBER_LIMIT);
    const struct ag_guard guard = {(enum ag_guard_type)type, (uint32_t)from, (uint32_t)to};
    const arcguard_status status = open_set(ctx, guards);
    return status != ARCGUARD_OK || ag_guards_push(&guards->set, guard) ? status : ag_out_of_memory(ctx);
}

arcguard_status ag_guards_add_free(arcguard_context *ctx, arcguard_guards *guards, const struct ag_exact_point *ends,
                                   uint32_t end_count)
{
    const arcguard_status status = open_set(ctx, guards);
    return status != ARCGUARD_OK || ag_guards_push_free(&guards->set, ends, end_count) ? status : ag_out_of_memory(ctx);
}

/* The coordinates come as x, y for each end, and need not be in lowest terms. */
static arcguard_status add_rationals(arcguard_context *ctx, arcguard_guards *guards, const mpq_srcptr *coordinates,
                                     uint32_t end_count)
{
    for (uint32_t i = 0; i < 2 * end_count; i++)
        if (mpz_sgn(mpq_denref(coordinates[i])) == 0)
            return ag_fail(ctx, ARCGUARD_EUSAGE, "a coordinate divides by zero");
    struct ag_exact_point ends[2] = {0};
    for (size_t i = 0; i < end_count; i++) {
        ag_exact_point_init(&ends[i]);
        fmpq_set_mpq(ends[i].x, coordinates[2 * i]);
        fmpq_set_mpq(ends[i].y, coordinates[2 * i + 1]);
        fmpq_canonicalise(ends[i].x);
        fmpq_canonicalise(ends[i].y);
    }
    const arcguard_status status = ag_guards_add_free(ctx, guards, ends, end_count);
    for (size_t i = 0; i < end_count; i++)
        ag_exact_point_clear(&ends[i]);
    return status;
}

arcguard_status arcguard_guards_add_point(arcguard_context *ctx, arcguard_guards *guards, const mpq_t x, const mpq_t y)
{
    return add_rationals(ctx, guards, (const mpq_srcptr[]){x, y}, 1);
}

arcguard_status arcguard_guards_add_segment(arcguard_context *ctx, arcguard_guards *guards, const mpq_t from_x,
                                            const mpq_t from_y, const mpq_t to_x, const mpq_t to_y)
{
    return add_rationals(ctx, guards, (const mpq_srcptr[]){from_x, from_y, to_x, to_y}, 2);
}

size_t arcguard_guards_count(const arcguard_guards *guards)
{
    return guards->set.count;
}

arcguard_guard_type arcguard_guards_get(const arcguard_guards *guards, size_t index, size_t ends[2])
{
    ends[0] = ends[1] = SIZE_MAX;
    if (index >= guards->set.count)
        return ARCGUARD_GUARD_NONE;
    const struct ag_guard *guard = &guards->set.items[index];
    if (!ag_guard_is_free(guard)) {
        ends[0] = guard->from;
        ends[1] = guard->to;
    }
    return (arcguard_guard_type)guard->type;
}

bool arcguard_guards_point(const arcguard_guards *guards, size_t index, size_t end, mpq_t x, mpq_t y)
{
    if (index >= guards->set.count || end > 1 || !ag_guard_is_free(&guards->set.items[index]))
        return false;
    const struct ag_guard *guard = &guards->set.items[index];
    const struct ag_exact_point *point = &guards->set.points[end == 0 ? guard->from : guard->to];
    fmpq_get_mpq(x, point->x);
    fmpq_get_mpq(y, point->y);
    return true;
}

arcguard_method arcguard_guards_method(const arcguard_guards *guards)
{
    return guards->method;
}

bool arcguard_guards_bound(const arcguard_guards *guards, size_t *bound)
{
    if (guards->bound == AG_NONE)
        return false;
    *bound = guards->bound;
    return true;
}
