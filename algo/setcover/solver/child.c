/* For environ, and for closing the host's descriptors. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "algo/setcover/solver/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef __linux__
extern char **environ;
#endif
#ifndef SOCK_CLOEXEC
#define SOCK_CLOEXEC 0
#endif

enum { PATIENCE_MS = 10 };

/* If the host has closed a standard descriptor, the socket must not take its place and get the host's output. */
static int open_sockets(int ends[2])
{
    int first[2], error = 0;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, first) != 0)
        return errno;
    for (int i = 0; i < 2; i++) {
        ends[i] = fcntl(first[i], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        error = ends[i] < 0 ? errno : error;
        close(first[i]);
    }
    return error;
}

/* Where the C library cannot close the other descriptors, the program does so itself. */
static int hand_over(posix_spawn_file_actions_t *actions, int end)
{
    int error = 0;
    for (int standard = STDIN_FILENO; !error && standard <= STDERR_FILENO; standard++)
        error = posix_spawn_file_actions_adddup2(actions, end, standard);
#ifdef HAVE_POSIX_SPAWN_FILE_ACTIONS_ADDCLOSEFROM_NP
    if (!error)
        error = posix_spawn_file_actions_addclosefrom_np(actions, STDERR_FILENO + 1);
#endif
    return error;
}

static int spawn_with_signals_blocked(pid_t *pid, const char *path, const posix_spawn_file_actions_t *actions)
{
    posix_spawnattr_t attributes;
    int error = posix_spawnattr_init(&attributes);
    if (error)
        return error;
    sigset_t all;
    sigfillset(&all);
    posix_spawnattr_setsigmask(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    error = posix_spawn(pid, path, actions, &attributes, (char *const[]){(char *)path, NULL}, environ);
    posix_spawnattr_destroy(&attributes);
    return error;
}

static int spawn(pid_t *pid, const char *path, int end)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    error = hand_over(&actions, end);
    if (!error)
        error = spawn_with_signals_blocked(pid, path, &actions);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

int ag_child_start(struct ag_child *child, const char *path)
{
    int ends[2] = {-1, -1};
    pid_t pid = 0;
    int error = open_sockets(ends);
    if (!error)
        error = spawn(&pid, path, ends[1]);
    if (ends[1] >= 0)
        close(ends[1]);
    if (error && ends[0] >= 0)
        close(ends[0]);
    *child = error ? (struct ag_child){0} : (struct ag_child){.pid = pid, .socket = ends[0]};
    return error;
}

/* The host may have waited for it, or may ignore SIGCHLD. */
static bool is_running(struct ag_child *child)
{
    child->gone = child->gone || waitpid(child->pid, NULL, WNOHANG) != 0;
    return !child->gone;
}

void ag_child_end(struct ag_child *child)
{
    if (child->pid == 0)
        return;
    if (is_running(child)) {
        kill(child->pid, SIGKILL);
        while (waitpid(child->pid, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close(child->socket);
    *child = (struct ag_child){0};
}

/* A process that the host forked may hold the child's end open, so silence does not show that the child lives. */
static bool await(struct ag_child *child, short event, struct ag_cancellation *cancellation)
{
    while (poll(&(struct pollfd){.fd = child->socket, .events = event}, 1, PATIENCE_MS) <= 0) {
        if (child->gone || ag_is_cancelled(cancellation))
            return false;
        is_running(child);
    }
    return true;
}

/* How many bytes a call moved, which may be none; or -1 if the socket has closed. */
static ssize_t progress(ssize_t result)
{
    return result > 0 ? result : result < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
}

bool ag_child_send(struct ag_child *child, const void *data, size_t size, struct ag_cancellation *cancellation)
{
    for (size_t done = 0; done < size;) {
        if (!await(child, POLLOUT, cancellation))
            return false;
        const ssize_t sent =
            progress(send(child->socket, (const char *)data + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL));
        if (sent < 0)
            return false;
        done += (size_t)sent;
    }
    return true;
}

bool ag_child_receive(struct ag_child *child, void *data, size_t size, struct ag_cancellation *cancellation)
{
    for (size_t done = 0; done < size;) {
        if (!await(child, POLLIN, cancellation))
            return false;
        const ssize_t got = progress(recv(child->socket, (char *)data + done, size - done, MSG_DONTWAIT));
        if (got < 0)
            return false;
        done += (size_t)got;
    }
    return true;
}
