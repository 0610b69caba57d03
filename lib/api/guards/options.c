/* The public object of options.  Values come as text, so that a new option needs no new function. */
#include "lib/api/guards/options.h"

#include <stdlib.h>
#include <string.h>

#include "algo/scene/scene.h"
#include "lib/api/context.h"
#include "lib/formats/syntax/numeral.h"

arcguard_status arcguard_options_new(arcguard_context *ctx, arcguard_options **out)
{
    *out = ag_allocate_zeroed(1, sizeof **out);
    return *out ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

void arcguard_options_free(arcguard_options *options)
{
    if (!options)
        return;
    ag_limits_clear(&options->all.limits);
    ag_duty_clear(&options->all.duty);
    if (options->all.share)
        fmpq_clear(options->all.share);
    free(options->all.share);
    free(options);
}

static arcguard_status set_limit(arcguard_context *ctx, struct ag_options *options, enum ag_limit limit,
                                 const fmpq_t value)
{
    if (ag_limit_flaw(limit, value))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s", ag_limit_flaw(limit, value));
    ag_limits_set(&options->limits, limit, value);
    return ARCGUARD_OK;
}

static arcguard_status set_range(arcguard_context *ctx, struct ag_options *options, const fmpq_t value)
{
    return set_limit(ctx, options, AG_LIMIT_RANGE, value);
}

static arcguard_status set_fov(arcguard_context *ctx, struct ag_options *options, const fmpq_t value)
{
    return set_limit(ctx, options, AG_LIMIT_FOV, value);
}

static arcguard_status set_coverage(arcguard_context *ctx, struct ag_options *options, const fmpq_t value)
{
    if (fmpq_sgn(value) <= 0 || fmpq_cmp_si(value, 100) > 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "coverage is a percentage, more than 0 and at most 100");
    if (!options->share) {
        options->share = malloc(sizeof *options->share);
        if (!options->share)
            return ag_out_of_memory(ctx);
        fmpq_init(options->share);
    }
    fmpq_set_si(options->share, 1, 100);
    fmpq_mul(options->share, options->share, value);
    return ARCGUARD_OK;
}

/* 0 unless it is a whole number from 1 to `most`. */
static uint32_t count_of(const fmpq_t value, slong most)
{
    const bool fits = fmpz_is_one(fmpq_denref(value)) && fmpq_sgn(value) > 0 && fmpq_cmp_si(value, most) <= 0;
    return fits ? (uint32_t)fmpz_get_ui(fmpq_numref(value)) : 0;
}

static arcguard_status set_count(arcguard_context *ctx, struct ag_options *options, const fmpq_t value)
{
    if (count_of(value, AG_MOST_CAMERAS) == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "count is a whole number from 1 to %d", AG_MOST_CAMERAS);
    options->count = count_of(value, AG_MOST_CAMERAS);
    return ARCGUARD_OK;
}

static arcguard_status set_seen_by(arcguard_context *ctx, struct ag_options *options, const fmpq_t value)
{
    if (count_of(value, AG_MOST_PLACES) == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "seen-by is a whole number from 1 to %d", AG_MOST_PLACES);
    options->duty.extra_places = count_of(value, AG_MOST_PLACES) - 1;
    return ARCGUARD_OK;
}

arcguard_status arcguard_options_set(arcguard_context *ctx, arcguard_options *options, const char *option,
                                     const char *value)
{
    static const struct {
        const char *name;
        arcguard_status (*set)(arcguard_context *ctx, struct ag_options *options, const fmpq_t value);
    } known[] = {{"range", set_range},
                 {"fov", set_fov},
                 {"coverage", set_coverage},
                 {"count", set_count},
                 {"seen-by", set_seen_by}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (strcmp(option, known[i].name) != 0)
            continue;
        fmpq_t number;
        fmpq_init(number);
        arcguard_status status = ag_parse_distance(ctx, number, option, value);
        if (status == ARCGUARD_OK)
            status = known[i].set(ctx, &options->all, number);
        fmpq_clear(number);
        return status;
    }
    return ag_fail(ctx, ARCGUARD_EUSAGE, "unknown option '%s'", option);
}

void arcguard_options_set_guards(arcguard_options *options, const arcguard_guards *kept,
                                 const arcguard_guards *candidates)
{
    options->all.kept = kept;
    options->all.candidates = candidates;
}

arcguard_status arcguard_options_add_target_point(arcguard_context *ctx, arcguard_options *options, const mpq_t x,
                                                  const mpq_t y)
{
    if (mpz_sgn(mpq_denref(x)) == 0 || mpz_sgn(mpq_denref(y)) == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a coordinate divides by zero");
    struct ag_exact_point point;
    ag_exact_point_init(&point);
    fmpq_set_mpq(point.x, x);
    fmpq_set_mpq(point.y, y);
    fmpq_canonicalise(point.x);
    fmpq_canonicalise(point.y);
    const bool ok = ag_value_list_push(&options->all.duty.points, &point);
    ag_exact_point_clear(&point);
    return ok ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

/* The cells of a straight gallery's scene are triangles of its own vertices. */
arcguard_status arcguard_options_add_target(arcguard_context *ctx, arcguard_options *options,
                                            const arcguard_gallery *polygon)
{
    const arcguard_status status = ag_require_valid(ctx, polygon);
    if (status != ARCGUARD_OK)
        return status;
    if (polygon->walls.arc_count > 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a target must be a point or a straight polygon, but this one has an arc");
    struct ag_value_list *corners = &options->all.duty.triangles;
    struct ag_scene scene;
    struct ag_exact_point corner;
    ag_exact_point_init(&corner);
    bool ok = ag_scene_init(&scene, &ctx->stats, &polygon->walls, &polygon->cells);
    for (uint32_t i = 0; ok && i < 3 * scene.triangle_count; i++) {
        ag_point_get(&corner, ag_vertex_point(&scene, scene.cells[i / 3].corners[i % 3])->rational);
        ag_gallery_to_input(&polygon->walls, &corner);
        ok = ag_value_list_push(corners, &corner);
    }
    while (corners->count % 3 != 0)
        ag_exact_point_clear(&corners->items[--corners->count]);
    ag_exact_point_clear(&corner);
    ag_scene_clear(&scene);
    return ok ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

arcguard_status arcguard_guards_take_limits(arcguard_context *ctx, arcguard_guards *guards,
                                            const arcguard_options *options)
{
    const struct ag_limits *limits = &options->all.limits;
    arcguard_status status = ARCGUARD_OK;
    for (size_t i = 0; i < guards->set.count; i++)
        for (enum ag_limit limit = 0; status == ARCGUARD_OK && limit < AG_LIMIT_COUNT; limit++)
            if (limits->has[limit] && !ag_guards_limits(&guards->set, i)->has[limit])
                status = ag_guards_set_limit(ctx, guards, i, limit, &limits->values[limit]);
    return status;
}
