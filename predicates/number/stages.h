/* Gives a formula its stages.

   A formula that decides something is an AG_FORMULA of predicates/number/real.h whose first parameter is the pool.  It
   returns its answer as an int, or AG_UNSURE if a sign that it needs is unsure, which only happens on balls.  The
   macros run it on balls, and then if need be in a pool of their own.  So they may evaluate their arguments twice. */
#ifndef AG_NUMBER_STAGES_H
#define AG_NUMBER_STAGES_H

#include "predicates/number/real.h"

/* Clears a pool, and raises *deepest to the stage that the pool's signs needed. */
static inline void ag_reals_finish(struct ag_reals *pool, enum ag_stage *deepest)
{
    ag_note_stage(deepest, pool->algebraic ? AG_STAGE_ALGEBRAIC : AG_STAGE_RATIONAL);
    ag_reals_clear(pool);
}

/* The exact stages alone, for a predicate that has stages of its own before them. */
#define AG_EXACTLY(deepest, formula, ...)                                                                              \
    __extension__({                                                                                                    \
        struct ag_reals pool_ = {0};                                                                                   \
        const int exact_ = formula(&pool_, __VA_ARGS__);                                                               \
        ag_reals_finish(&pool_, deepest);                                                                              \
        exact_;                                                                                                        \
    })

/* The formula's answer, counted as one call of the predicate. */
#define AG_DECIDE(stats, predicate, formula, ...)                                                                      \
    __extension__({                                                                                                    \
        enum ag_stage stage_ = AG_STAGE_FILTER;                                                                        \
        int answer_ = formula(NULL, __VA_ARGS__);                                                                      \
        if (answer_ == AG_UNSURE)                                                                                      \
            answer_ = AG_EXACTLY(&stage_, formula, __VA_ARGS__);                                                       \
        ag_decided(stats, predicate, stage_, answer_);                                                                 \
    })

#endif
