/* A minimum is within every bound that is proven for its demand. */
#include "algo/domination/bounds.h"

/* One covered vertex in every triangle: the bounds of O'Rourke, Shermer and Chvatal. */
static uint64_t straight_bound(enum ag_guard_kind kind, uint64_t n)
{
    if (kind == AG_GUARDS_MOBILE)
        return n / 4;
    if (kind == AG_GUARDS_EDGE)
        return 3 * n / 10 + (n == 3 || n == 6 || n == 13);
    return n / 3;
}

/* Two covered vertices in every triangle.  That meets the geometry's demand too, once each guard on a weak diagonal
   has moved to the edge of its crescent. */
static uint64_t curved_bound(enum ag_guard_kind kind, uint64_t n)
{
    if (kind == AG_GUARDS_MOBILE)
        return (n + 1) / 3;
    if (kind == AG_GUARDS_EDGE)
        return (2 * n + 1) / 5 + (n == 4);
    return 2 * n / 3;
}

uint32_t ag_dominance_bound(enum ag_guard_kind kind, uint32_t vertex_count, bool curved)
{
    const uint64_t bound = curved ? curved_bound(kind, vertex_count) : straight_bound(kind, vertex_count);
    return bound == 0 ? 1 : (uint32_t)bound;
}

uint32_t ag_induction_bound(enum ag_guard_kind kind, enum ag_induction induction, uint32_t vertex_count)
{
    /* Below 14 vertices the two edge bounds agree, exceptions included. */
    if (kind == AG_GUARDS_EDGE && induction == AG_INDUCTION_REDUCTION && vertex_count >= 14)
        return (uint32_t)(UINT64_C(3) * vertex_count / 7);
    return ag_dominance_bound(kind, vertex_count, true);
}
