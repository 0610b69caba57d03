/* How the command ends. */
#ifndef CLI_EXIT_H
#define CLI_EXIT_H

#include "arcguard.h"

/* A run ends with the highest status that any of its records earned. */
enum exit_status { STATUS_YES = 0, STATUS_NO = 1, STATUS_TROUBLE = 2 };

static inline enum exit_status worse_status(enum exit_status a, enum exit_status b)
{
    return a > b ? a : b;
}

/* Prints "arcguard: MESSAGE" on standard error, and returns STATUS_TROUBLE. */
enum exit_status complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Passes on what an allocator returned, unless that is NULL: then the program ends with STATUS_TROUBLE. */
void *allocated(void *memory) __attribute__((returns_nonnull));
/* The same for a call that can fail for no other reason. */
void require_memory(arcguard_status status);

/* GMP, MPFR and FLINT abort when memory runs out.  This makes them end as allocated() does. */
void install_allocators(void);

#endif
