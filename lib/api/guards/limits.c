/* The range, field of view and heading of guards. */
#include "lib/api/context.h"
#include "lib/api/objects.h"

_Static_assert((int)AG_LIMIT_HEADING == ARCGUARD_LIMIT_HEADING, "the public enum is the internal one");

const char *arcguard_limit_name(arcguard_limit limit)
{
    static const char *const names[] = {
        [ARCGUARD_LIMIT_RANGE] = "range", [ARCGUARD_LIMIT_FOV] = "fov", [ARCGUARD_LIMIT_HEADING] = "heading"};
    return (size_t)limit < sizeof names / sizeof *names ? names[limit] : NULL;
}

const char *ag_limit_flaw(enum ag_limit limit, const fmpq_t value)
{
    static const fmpq narrowest = {1, 1000000000000};
    if (limit == AG_LIMIT_RANGE && fmpq_sgn(value) <= 0)
        return "a range must be more than 0";
    if (limit == AG_LIMIT_FOV && (fmpq_cmp(value, &narrowest) < 0 || fmpq_cmp_si(value, 360) > 0))
        return "a field of view must be from 1e-12 to 360 degrees";
    return NULL;
}

arcguard_status ag_guards_set_limit(arcguard_context *ctx, arcguard_guards *guards, size_t index, enum ag_limit limit,
                                    const fmpq_t value)
{
    if (index >= guards->set.count)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no guard %zu", index);
    if (!ag_guard_stands_still(&guards->set.items[index]))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "only a point or vertex guard can have a %s",
                       arcguard_limit_name((arcguard_limit)limit));
    if (ag_limit_flaw(limit, value))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s", ag_limit_flaw(limit, value));
    struct ag_limits *limits = ag_guards_edit_limits(&guards->set, index);
    if (!limits)
        return ag_out_of_memory(ctx);
    ag_guards_forget_claims(guards);
    ag_limits_set(limits, limit, value);
    return ARCGUARD_OK;
}

arcguard_status arcguard_guards_set_limit(arcguard_context *ctx, arcguard_guards *guards, size_t index,
                                          arcguard_limit limit, const mpq_t value)
{
    if (!arcguard_limit_name(limit))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no limit numbered %d", (int)limit);
    if (mpz_sgn(mpq_denref(value)) == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "the %s divides by zero", arcguard_limit_name(limit));
    fmpq_t exact;
    fmpq_init(exact);
    fmpq_set_mpq(exact, value);
    fmpq_canonicalise(exact);
    const arcguard_status status = ag_guards_set_limit(ctx, guards, index, (enum ag_limit)limit, exact);
    fmpq_clear(exact);
    return status;
}

bool arcguard_guards_limit(const arcguard_guards *guards, size_t index, arcguard_limit limit, mpq_t value)
{
    const struct ag_limits *limits = ag_guards_limits(&guards->set, index);
    if (!arcguard_limit_name(limit) || !limits->has[limit])
        return false;
    fmpq_get_mpq(value, &limits->values[limit]);
    return true;
}
