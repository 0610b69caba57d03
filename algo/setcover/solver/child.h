/* A program that runs beside the caller, joined to it by a socket, and that can be ended at any moment.

   It is spawned and not forked, so it has none of the caller's memory, locks or descriptors.  The socket is its
   standard input, output and error, and it starts with every signal blocked.  The caller's process gets a SIGCHLD when
   it ends, which it may handle or ignore, and never a SIGPIPE. */
#ifndef AG_SETCOVER_SOLVER_CHILD_H
#define AG_SETCOVER_SOLVER_CHILD_H

#include "algo/setcover/cancellation.h"

#include <sys/types.h>

/* {0} is no child. */
struct ag_child {
    pid_t pid;
    int socket;
    bool gone; /* it has been waited for, so its number may be another's by now */
};

/* Returns 0, or the errno of the failure. */
int ag_child_start(struct ag_child *child, const char *path);
/* Kills it and waits for it, if there is one. */
void ag_child_end(struct ag_child *child);

/* Both check for cancellation every ten milliseconds while they wait.  False if cancelled, or if the child has died. */
bool ag_child_send(struct ag_child *child, const void *data, size_t size, struct ag_cancellation *cancellation);
bool ag_child_receive(struct ag_child *child, void *data, size_t size, struct ag_cancellation *cancellation);

#endif
