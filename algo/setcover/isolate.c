#include "algo/setcover/isolate.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MS = 10 };

/* A thread of the child.  An orphan has a new parent. */
static void *end_with_parent(void *parent)
{
    while (getppid() == *(const pid_t *)parent)
        poll(NULL, 0, 10 * PATIENCE_MS);
    _exit(EXIT_FAILURE);
}

/* Returns the pipe's new descriptor: it may have been a standard one, if the caller had closed those. */
static int silence(int pipe_end)
{
    const int moved = fcntl(pipe_end, F_DUPFD, STDERR_FILENO + 1), sink = open("/dev/null", O_RDWR);
    for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++)
        if (sink < 0)
            close(standard);
        else
            dup2(sink, standard);
    return moved;
}

static _Noreturn void send_and_end(int pipe_end, const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t sent = write(pipe_end, bytes, size);
        if (sent <= 0)
            _exit(EXIT_FAILURE);
        bytes += sent;
        size -= (size_t)sent;
    }
    _exit(EXIT_SUCCESS);
}

static bool is_running(pid_t child)
{
    return waitpid(child, NULL, WNOHANG) == 0;
}

/* The child of another thread may hold the pipe open, so a silent pipe does not show that this child lives. */
static bool receive(int pipe_end, pid_t child, char *bytes, size_t size, struct ag_cancellation *cancellation)
{
    bool running = true;
    while (size > 0 && !ag_is_cancelled(cancellation)) {
        if (poll(&(struct pollfd){.fd = pipe_end, .events = POLLIN}, 1, PATIENCE_MS) <= 0) {
            if (!running)
                break;
            running = is_running(child);
            continue;
        }
        const ssize_t got = read(pipe_end, bytes, size);
        if (got <= 0)
            break;
        bytes += got;
        size -= (size_t)got;
    }
    if (running && is_running(child)) {
        kill(child, SIGKILL);
        while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    return size == 0;
}

bool ag_isolate(void (*job)(const void *data, void *result), const void *data, void *result, size_t size,
                struct ag_cancellation *cancellation)
{
    int ends[2];
    if (ag_is_cancelled(cancellation) || pipe(ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    /* Blocked before the fork, so that no handler of the caller's ever runs in the child. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t parent = getpid();
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        const int pipe_end = silence(ends[1]);
        pthread_t watcher;
        if (pthread_create(&watcher, NULL, end_with_parent, &parent) != 0)
            _exit(EXIT_FAILURE);
        job(data, result);
        send_and_end(pipe_end, result, size);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    const bool received = child > 0 && receive(ends[0], child, result, size, cancellation);
    close(ends[0]);
    return received;
}
