#include "cli/guard_sets.h"

#include <stdlib.h>

#include "cli/exit.h"

void copy_guard(arcguard_context *ctx, arcguard_guards *copy, const arcguard_guards *guards, size_t index)
{
    size_t ends[2];
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    const arcguard_guard_type type = arcguard_guards_get(guards, index, ends);
    require_memory(arcguard_guards_point(guards, index, 0, x, y)
                       ? arcguard_guards_add_point(ctx, copy, x, y)
                       : arcguard_guards_add(ctx, copy, type, ends[0], ends[1]));
    for (arcguard_limit limit = 0; arcguard_limit_name(limit); limit++)
        if (arcguard_guards_limit(guards, index, limit, x))
            require_memory(arcguard_guards_set_limit(ctx, copy, arcguard_guards_count(copy) - 1, limit, x));
    mpq_clears(x, y, NULL);
}

bool has_a_range(const arcguard_guards *guards)
{
    mpq_t range;
    mpq_init(range);
    bool has_one = false;
    for (size_t i = 0; guards && !has_one && i < arcguard_guards_count(guards); i++)
        has_one = arcguard_guards_limit(guards, i, ARCGUARD_LIMIT_RANGE, range);
    mpq_clear(range);
    return has_one;
}

bool guard_pool_init(struct guard_pool *pool, const arcguard_guards *points, const char *file)
{
    const size_t count = arcguard_guards_count(points);
    *pool = (struct guard_pool){.file = file, .points = points, .is_taken = allocated(calloc(count + 1, sizeof(bool)))};
    for (size_t i = 0, ends[2]; i < count; i++)
        if (arcguard_guards_get(points, i, ends) != ARCGUARD_GUARD_POINT) {
            complain("--by-place needs points, but guard %zu of %s is none", i, file);
            return false;
        }
    return true;
}

void guard_pool_clear(struct guard_pool *pool)
{
    for (size_t i = 0; i < pool->share_count; i++)
        arcguard_guards_free(pool->shares[i]);
    free((void *)pool->shares);
    free(pool->is_taken);
}

arcguard_status guard_pool_take(arcguard_context *ctx, arcguard_guards **share, struct guard_pool *pool,
                                const arcguard_gallery *gallery)
{
    require_memory(arcguard_guards_new(ctx, share));
    pool->shares = (arcguard_guards **)allocated(
        realloc((void *)pool->shares, (pool->share_count + 1) * sizeof(arcguard_guards *)));
    pool->shares[pool->share_count++] = *share;
    arcguard_scene *scene;
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    arcguard_status status = arcguard_scene_new(ctx, &scene, gallery);
    for (size_t i = 0; status == ARCGUARD_OK && arcguard_guards_point(pool->points, i, 0, x, y); i++) {
        int side = -1;
        status = arcguard_locate(ctx, &side, x, y, scene);
        if (side >= 0) {
            copy_guard(ctx, *share, pool->points, i);
            pool->is_taken[i] = true;
        }
    }
    arcguard_scene_free(scene);
    mpq_clears(x, y, NULL);
    return status;
}

bool guard_pool_is_used_up(const struct guard_pool *pool)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    bool is_used_up = true;
    for (size_t i = 0; arcguard_guards_point(pool->points, i, 0, x, y); i++)
        if (!pool->is_taken[i]) {
            complain("%s: guard %zu, at %.12g,%.12g, is in no gallery", pool->file, i, mpq_get_d(x), mpq_get_d(y));
            is_used_up = false;
        }
    mpq_clears(x, y, NULL);
    return is_used_up;
}
