/* Contexts: messages, counts of predicate calls, and the probe of floating-point arithmetic. */
#include "lib/api/context.h"

#include "predicates/number/ball.h"
#include "predicates/number/exact.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const char *arcguard_version(void)
{
    return PACKAGE_VERSION;
}

const char *arcguard_status_name(arcguard_status status)
{
    static const char *const words[] = {
        [ARCGUARD_OK] = "ok",          [ARCGUARD_END] = "end",          [ARCGUARD_EUSAGE] = "usage",
        [ARCGUARD_ESYNTAX] = "syntax", [ARCGUARD_EINVALID] = "invalid", [ARCGUARD_EMETHOD] = "method",
        [ARCGUARD_ELIMIT] = "limit",   [ARCGUARD_EIO] = "io",           [ARCGUARD_ENOMEM] = "memory"};
    return (size_t)status < sizeof words / sizeof *words ? words[status] : NULL;
}

arcguard_context *arcguard_context_new(void)
{
    return calloc(1, sizeof(arcguard_context));
}

void arcguard_context_free(arcguard_context *ctx)
{
    free(ctx);
}

void arcguard_context_set_binary64(arcguard_context *ctx, bool on)
{
    ctx->binary64 = on;
}

void arcguard_thread_done(void)
{
    flint_cleanup();
}

const char *arcguard_message(const arcguard_context *ctx)
{
    return ctx->message;
}

arcguard_status ag_fail(arcguard_context *ctx, arcguard_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(ctx->message, sizeof ctx->message, format, arguments);
    va_end(arguments);
    return status;
}

arcguard_status ag_out_of_memory(arcguard_context *ctx)
{
    return ag_fail(ctx, ARCGUARD_ENOMEM, "out of memory");
}

arcguard_status ag_flush(arcguard_context *ctx, FILE *stream, const char *what)
{
    if (fflush(stream) == 0 && !ferror(stream))
        return ARCGUARD_OK;
    const int error = errno != 0 ? errno : EIO;
    char cause[128];
    if (strerror_r(error, cause, sizeof cause) != 0)
        cause[0] = '\0';
    const arcguard_status status = ag_fail(ctx, ARCGUARD_EIO, "cannot write %s: %s", what, cause);
    errno = error;
    return status;
}

/* The probes read volatile operands, which the compiler cannot fold, and then compute as any predicate does.  Flushing
   subnormal numbers to zero is not probed, since no bound leans on them. */

/* Reassociation or excess precision would give `small` back. */
static bool rounds_each_sum(void)
{
    const volatile double operands[] = {1, 0x1p-60};
    const double big = operands[0], small = operands[1];
    return (big + small) - big == 0;
}

/* A fused multiply-add would leave the rounding error of one product. */
static bool rounds_each_product(void)
{
    const volatile double a = 1 + 0x1p-30, b = a, c = a, d = a;
    return a * b - c * d == 0;
}

static bool keeps_nan(void)
{
    const volatile double unknown = NAN;
    return isnan(unknown);
}

arcguard_status ag_require_ieee(arcguard_context *ctx)
{
    if (!ag_rounds_to_nearest())
        return ag_fail(ctx, ARCGUARD_EUSAGE, "exact answers need the floating-point rounding mode to be to nearest");
    if (!rounds_each_sum() || !rounds_each_product() || !keeps_nan())
        return ag_fail(ctx, ARCGUARD_EUSAGE,
                       "exact answers need IEEE arithmetic: build arcguard with -ffp-contract=off and without "
                       "-ffast-math or its parts");
    return ARCGUARD_OK;
}

const char *arcguard_predicate_name(size_t predicate)
{
    static const char *const names[] = {
        [AG_PREDICATE_ORIENT] = "orient", [AG_PREDICATE_COMPARE] = "compare", [AG_PREDICATE_DIRECTION] = "direction",
        [AG_PREDICATE_ROOM] = "room",     [AG_PREDICATE_ON_ARC] = "on-arc",   [AG_PREDICATE_HULL] = "hull",
        [AG_PREDICATE_SIDE] = "side",     [AG_PREDICATE_ORDER] = "order",     [AG_PREDICATE_MEET] = "meet",
        [AG_PREDICATE_SIGHT] = "sight",   [AG_PREDICATE_TANGENT] = "tangent", [AG_PREDICATE_INCIRCLE] = "incircle"};
    _Static_assert(sizeof names / sizeof *names == AG_PREDICATE_COUNT, "every predicate has a name");
    return predicate < AG_PREDICATE_COUNT ? names[predicate] : NULL;
}

const char *arcguard_stage_name(size_t stage)
{
    static const char *const names[] = {[AG_STAGE_FILTER] = "filter",
                                        [AG_STAGE_INTEGER] = "integer",
                                        [AG_STAGE_RATIONAL] = "rational",
                                        [AG_STAGE_ALGEBRAIC] = "algebraic"};
    _Static_assert(sizeof names / sizeof *names == AG_STAGE_COUNT, "every stage has a name");
    return stage < AG_STAGE_COUNT ? names[stage] : NULL;
}

uint64_t arcguard_stats_calls(const arcguard_context *ctx, size_t predicate, size_t stage)
{
    return predicate < AG_PREDICATE_COUNT && stage < AG_STAGE_COUNT ? ctx->stats.calls[predicate][stage] : 0;
}

void arcguard_stats_reset(arcguard_context *ctx)
{
    ctx->stats = (struct ag_stats){0};
}
