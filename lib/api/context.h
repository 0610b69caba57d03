/* The context: how numbers are read, the last message and the counts of predicate calls. */
#ifndef AG_API_CONTEXT_H
#define AG_API_CONTEXT_H

#include "lib/arcguard.h"
#include "predicates/stats.h"

struct arcguard_context {
    struct ag_stats stats;
    bool binary64; /* heeded by lib/formats/syntax/numeral.c alone */
    char message[1024];
};

/* Both leave a message and return the status, for `return ag_fail(...)`. */
arcguard_status ag_fail(arcguard_context *ctx, arcguard_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
arcguard_status ag_out_of_memory(arcguard_context *ctx);

/* Ends a public call that has written `what` to the caller's stream.  After ARCGUARD_EIO, errno has the cause. */
arcguard_status ag_flush(arcguard_context *ctx, FILE *stream, const char *what);

/* ARCGUARD_EUSAGE unless doubles behave as the filters' error bounds assume.  The rounding mode belongs to the thread
   and may change at any time, so every public call that reaches a predicate asks again; that takes nanoseconds. */
arcguard_status ag_require_ieee(arcguard_context *ctx);

#endif
