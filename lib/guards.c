/* Guards: the choice of a method, and the result in the input's vertex numbers. */
#include "algo/bounds.h"
#include "algo/dominance.h"
#include "lib/context.h"
#include "lib/objects.h"

#include <stdlib.h>

_Static_assert(AG_MAX_POINTS <= AG_MAX_DOMINATED, "every gallery can be guarded");

const char *arcguard_kind_name(arcguard_kind kind)
{
    static const char *const names[] = {
        [ARCGUARD_KIND_MOBILE] = "mobile", [ARCGUARD_KIND_EDGE] = "edge", [ARCGUARD_KIND_VERTEX] = "vertex"};
    return (size_t)kind < sizeof names / sizeof *names ? names[kind] : NULL;
}

const char *arcguard_method_name(arcguard_method method)
{
    static const char *const names[] = {[ARCGUARD_METHOD_AUTO] = "auto", [ARCGUARD_METHOD_DOMINANCE] = "dominance"};
    return (size_t)method < sizeof names / sizeof *names ? names[method] : NULL;
}

const char *arcguard_guard_type_name(arcguard_guard_type type)
{
    static const char *const names[] = {
        [ARCGUARD_GUARD_VERTEX] = "vertex", [ARCGUARD_GUARD_EDGE] = "edge", [ARCGUARD_GUARD_DIAGONAL] = "diagonal"};
    return (size_t)type < sizeof names / sizeof *names ? names[type] : NULL;
}

static enum ag_guard_kind internal_kind(arcguard_kind kind)
{
    static const enum ag_guard_kind kinds[] = {[ARCGUARD_KIND_MOBILE] = AG_GUARDS_MOBILE,
                                               [ARCGUARD_KIND_EDGE] = AG_GUARDS_EDGE,
                                               [ARCGUARD_KIND_VERTEX] = AG_GUARDS_VERTEX};
    return kinds[kind];
}

/* The numbers rise with the vertices, so the guards stay sorted. */
static void renumber(struct ag_guards *set, const struct ag_triangulation *triangulation, const uint32_t *numbers)
{
    for (size_t i = 0; i < set->count; i++) {
        struct ag_guard *guard = &set->items[i];
        guard->from = numbers[ag_point_of_vertex(triangulation, guard->from)];
        guard->to = numbers[ag_point_of_vertex(triangulation, guard->to)];
    }
}

/* False when out of memory. */
static bool guard_by_dominance(struct ag_stats *stats, arcguard_guards *guards, const arcguard_gallery *gallery)
{
    const enum ag_guard_kind kind = internal_kind(guards->kind);
    struct ag_triangulation triangulation = {0};
    const bool done = ag_triangulate(stats, &triangulation, &gallery->walls, &gallery->cells) &&
                      ag_dominate(&guards->set, &triangulation.graph, kind, AG_DEMAND_GEOMETRY);
    if (done) {
        renumber(&guards->set, &triangulation, gallery->walls.numbers);
        guards->method = ARCGUARD_METHOD_DOMINANCE;
        guards->bound = ag_dominance_bound(kind, triangulation.graph.vertex_count, triangulation.curved);
    }
    ag_triangulation_clear(&triangulation);
    return done;
}

arcguard_status arcguard_guard(arcguard_context *ctx, arcguard_guards **out, const arcguard_gallery *gallery,
                               arcguard_kind kind, arcguard_method method)
{
    *out = NULL;
    if (!arcguard_kind_name(kind))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no kind of guard numbered %d", (int)kind);
    if (!arcguard_method_name(method))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no method numbered %d", (int)method);
    const arcguard_status status = ag_require_piecewise_convex(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;

    arcguard_guards *guards = ag_allocate_zeroed(1, sizeof *guards);
    if (!guards)
        return ag_out_of_memory(ctx);
    guards->kind = kind;
    if (!guard_by_dominance(&ctx->stats, guards, gallery)) {
        arcguard_guards_free(guards);
        return ag_out_of_memory(ctx);
    }
    *out = guards;
    return ARCGUARD_OK;
}

void arcguard_guards_free(arcguard_guards *guards)
{
    if (guards)
        ag_guards_clear(&guards->set);
    free(guards);
}

size_t arcguard_guards_count(const arcguard_guards *guards)
{
    return guards->set.count;
}

arcguard_guard_type arcguard_guards_get(const arcguard_guards *guards, size_t index, size_t ends[2])
{
    static const arcguard_guard_type types[] = {[AG_GUARD_VERTEX] = ARCGUARD_GUARD_VERTEX,
                                                [AG_GUARD_EDGE] = ARCGUARD_GUARD_EDGE,
                                                [AG_GUARD_DIAGONAL] = ARCGUARD_GUARD_DIAGONAL};
    const struct ag_guard *guard = &guards->set.items[index];
    ends[0] = guard->from;
    ends[1] = guard->to;
    return types[guard->type];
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
