#include "algo/limits.h"

#include "predicates/point/angle.h"
#include "predicates/point/vec.h"

void ag_limits_set(struct ag_limits *limits, enum ag_limit limit, const fmpq_t value)
{
    if (!limits->has[limit])
        fmpq_init(&limits->values[limit]);
    limits->has[limit] = true;
    fmpq_set(&limits->values[limit], value);
}

void ag_limits_complete(struct ag_limits *limits, const struct ag_limits *others)
{
    for (enum ag_limit limit = 0; limit < AG_LIMIT_COUNT; limit++)
        if (others->has[limit] && !limits->has[limit])
            ag_limits_set(limits, limit, &others->values[limit]);
}

void ag_limits_clear(struct ag_limits *limits)
{
    for (enum ag_limit limit = 0; limit < AG_LIMIT_COUNT; limit++)
        if (limits->has[limit])
            fmpq_clear(&limits->values[limit]);
    *limits = (struct ag_limits){0};
}

bool ag_limits_need_heading(const struct ag_limits *limits)
{
    return limits->has[AG_LIMIT_FOV] && fmpq_cmp_si(&limits->values[AG_LIMIT_FOV], 360) < 0;
}

/* The sides of a sector can come out equal only if it is nearly whole, since a narrow one is not allowed. */
enum ag_sector_shape ag_limits_sector(struct ag_exact_point sides[2], const struct ag_limits *limits)
{
    if (!ag_limits_need_heading(limits))
        return AG_SECTOR_WHOLE;
    fmpq_t angle;
    fmpq_init(angle);
    for (int hand = 0; hand < 2; hand++) {
        fmpq_div_2exp(angle, &limits->values[AG_LIMIT_FOV], 1);
        if (hand == 0)
            fmpq_neg(angle, angle);
        if (limits->has[AG_LIMIT_HEADING])
            fmpq_add(angle, angle, &limits->values[AG_LIMIT_HEADING]);
        ag_direction_of_degrees(&sides[hand], angle);
    }
    fmpq_clear(angle);
    if (ag_vec_equal(&sides[0], &sides[1]))
        return AG_SECTOR_WHOLE;
    return ag_vec_cross_sign(&sides[0], &sides[1]) >= 0 ? AG_SECTOR_CONVEX : AG_SECTOR_REFLEX;
}
