/* The nodes of a pool of reals.  Private to real*.c.

   Nodes come after their operands, so an expression is evaluated by one pass backwards, which marks what it needs, and
   one pass forwards. */
#ifndef AG_NUMBER_REAL_NODE_H
#define AG_NUMBER_REAL_NODE_H

#include "predicates/number/radicals.h"
#include "predicates/number/real.h"

#include <flint/fmpq_vec.h>

#if __FLINT_VERSION >= 3
#include <flint/qqbar.h>
#else
#include <calcium/qqbar.h>
#endif

struct ag_real_node {
    fmpq_t rational;
    arb_t enclosure;
    fmpq *terms;       /* in a field of radicals, while a sign is sought there */
    qqbar_ptr number;  /* made when first needed, and kept for later nodes in this place */
    qqbar_srcptr root; /* of a leaf that is not rational; the pool's cache owns it */
    slong precision;   /* of the enclosure; 0 if there is none */
    uint32_t operands[2];
    enum ag_real_operation operation;
    bool is_rational, is_leaf, has_number, needed;
    bool is_deferred; /* it, or a node that it depends on, may turn out rational when it is forced */
};

/* A rational leaf, for the caller to fill.  Earlier nodes may move. */
struct ag_real_node *ag_reals_add_node(struct ag_reals *pool);

static inline union ag_real ag_reals_latest(const struct ag_reals *pool)
{
    return (union ag_real){.node = pool->count - 1};
}

/* Marks a node and all that it depends on.  The caller takes the marks off. */
void ag_reals_mark_needed(const struct ag_reals *pool, uint32_t top);

/* Does the arithmetic on long rationals that was put off, so that the node is rational if its expression shows it. */
const struct ag_real_node *ag_reals_force(const struct ag_reals *pool, union ag_real a);

void ag_reals_forget_roots(struct ag_reals *pool);

#endif
