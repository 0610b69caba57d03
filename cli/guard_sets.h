/* Sets of guards that the command makes from others. */
#ifndef CLI_GUARD_SETS_H
#define CLI_GUARD_SETS_H

#include "arcguard.h"

/* Adds a guard of another set, with its limits.  It is no segment. */
void copy_guard(arcguard_context *ctx, arcguard_guards *copy, const arcguard_guards *guards, size_t index);

/* False for NULL too. */
bool has_a_range(const arcguard_guards *guards);

/* One list of points for many galleries, of which each takes those that lie in it. */
struct guard_pool {
    const char *file;
    const arcguard_guards *points;
    bool *is_taken;
    arcguard_guards **shares; /* all that were given out */
    size_t share_count;
};

/* The points stay the caller's.  False, after a complaint, if another kind of guard is among them.  Either way the pool
   needs clearing, as {0} may be. */
bool guard_pool_init(struct guard_pool *pool, const arcguard_guards *points, const char *file);
void guard_pool_clear(struct guard_pool *pool);

/* The points in the gallery or on its walls.  The pool keeps the set. */
arcguard_status guard_pool_take(arcguard_context *ctx, arcguard_guards **share, struct guard_pool *pool,
                                const arcguard_gallery *gallery);

/* Complains of each point that no gallery has taken. */
bool guard_pool_is_used_up(const struct guard_pool *pool);

#endif
