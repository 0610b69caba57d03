/* Complaints, and a clean end when memory runs out. */
#include "cli/exit.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <flint/flint.h>
#include <gmp.h>

enum exit_status complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("arcguard: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return STATUS_TROUBLE;
}

/* Only one thread may call exit(), so the lock is never given back. */
void *allocated(void *memory)
{
    static pthread_mutex_t ending = PTHREAD_MUTEX_INITIALIZER;
    if (memory)
        return memory;
    pthread_mutex_lock(&ending);
    exit((int)complain("out of memory"));
}

void require_memory(arcguard_status status)
{
    if (status != ARCGUARD_OK)
        allocated(NULL);
}

/* Each asks for a byte at least, so that NULL always means failure. */

static void *allocate(size_t size)
{
    return allocated(malloc(size ? size : 1));
}

static void *allocate_zeroed(size_t count, size_t size)
{
    return allocated(calloc(count ? count : 1, size ? size : 1));
}

static void *resize(void *memory, size_t size)
{
    return allocated(realloc(memory, size ? size : 1));
}

static void *resize_for_gmp(void *memory, size_t old_size, size_t size)
{
    (void)old_size;
    return resize(memory, size);
}

void install_allocators(void)
{
    mp_set_memory_functions(allocate, resize_for_gmp, NULL);
    __flint_set_memory_functions(allocate, allocate_zeroed, resize, free);
}
