/* Runs a function in a child process, so that it can be ended at any moment and cannot disturb the caller.

   The child has every signal blocked, writes its output to /dev/null, and runs no exit handlers.  It is gone when the
   call returns, and it ends by itself if the caller's process dies.  The caller's process gets a SIGCHLD, which it may
   handle or ignore.  Where there are other threads, the function may use only what their locks cannot hold up after a
   fork; the C libraries of Linux, the BSDs and macOS see to that for malloc and stdio. */
#ifndef AG_SETCOVER_ISOLATE_H
#define AG_SETCOVER_ISOLATE_H

#include "algo/setcover/cancellation.h"

/* Calls job(data, result) in the child, and copies the `size` bytes of `result` back.  Asks the cancellation every ten
   milliseconds.  False if it was stopped, or the child died or could not be made. */
bool ag_isolate(void (*job)(const void *data, void *result), const void *data, void *result, size_t size,
                struct ag_cancellation *cancellation);

#endif
