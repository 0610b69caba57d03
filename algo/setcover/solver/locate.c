/* The search starts from the file that holds this code, be that the shared library or a program, so it follows a build
   tree, a Python package or a whole prefix wherever that is moved.  The working directory and PATH play no part. */

/* For dladdr. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "algo/setcover/solver/locate.h"

#include <dlfcn.h>
#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The makefile gives the folders of the installation. */
#ifndef AG_SOLVER_DIR
#define AG_BIN_DIR "/usr/local/bin"
#define AG_LIB_DIR "/usr/local/lib"
#define AG_SOLVER_DIR "/usr/local/libexec/arcguard"
#endif

static const char installed[] = AG_SOLVER_DIR "/arcguard-solver";

static bool append(char path[AG_PATH_SIZE], const char *text)
{
    const size_t used = strlen(path);
    return (size_t)snprintf(path + used, AG_PATH_SIZE - used, "%s", text) < AG_PATH_SIZE - used;
}

/* Leaves `file` empty if it cannot be known.  Linux's list of mappings has absolute paths, whereas dladdr gives the
   name that the file was opened by, which may be relative to a working directory that has since changed. */
static int find_own_file(char file[AG_PATH_SIZE])
{
    file[0] = '\0';
    FILE *maps = fopen("/proc/self/maps", "re");
    if (!maps) {
        if (errno == ENOMEM || errno == EMFILE || errno == ENFILE)
            return errno;
        Dl_info info;
        if (dladdr(installed, &info) && info.dli_fname && info.dli_fname[0] == '/')
            append(file, info.dli_fname);
        return 0;
    }
    for (char line[AG_PATH_SIZE], *rest; !file[0] && fgets(line, sizeof line, maps);) {
        const uintmax_t low = strtoumax(line, &rest, 16), high = *rest == '-' ? strtoumax(rest + 1, NULL, 16) : 0;
        const char *name = strchr(line, '/');
        if (name && low <= (uintptr_t)installed && (uintptr_t)installed < high)
            append(file, name);
    }
    fclose(maps);
    return 0;
}

/* A folder near ours may be one like /tmp, where anybody can leave a program. */
static bool is_trusted(const char *path, const char *home)
{
    struct stat program, folder;
    return stat(path, &program) == 0 && S_ISREG(program.st_mode) && stat(home, &folder) == 0 &&
           (program.st_uid == 0 || program.st_uid == geteuid() || program.st_uid == folder.st_uid);
}

/* Goes from `home` the way that leads from the folder `from` to the file `to`. */
static bool is_found(char path[AG_PATH_SIZE], const char *home, const char *from, const char *to)
{
    size_t shared = 0;
    for (size_t i = 0; to[i] && (i == 0 || from[i - 1] == to[i - 1]); i++)
        if (to[i] == '/' && (from[i] == '/' || !from[i]))
            shared = i;
    path[0] = '\0';
    bool fits = append(path, home);
    for (const char *at = from + shared; *at; at++)
        if (at[0] == '/' && at[1] && at[1] != '/')
            fits = fits && append(path, "../");
    return fits && append(path, to + shared + 1) && is_trusted(path, home);
}

int ag_solver_locate(char path[AG_PATH_SIZE])
{
    const bool privileged = getuid() != geteuid() || getgid() != getegid();
    const char *chosen = privileged ? NULL : getenv("ARCGUARD_SOLVER");
    path[0] = '\0';
    if (chosen && chosen[0])
        return append(path, chosen) ? 0 : ENAMETOOLONG;
    char home[AG_PATH_SIZE];
    const int error = find_own_file(home);
    if (error)
        return error;
    char *slash = strrchr(home, '/');
    if (slash) {
        slash[1] = '\0';
        if (is_found(path, home, "", "/arcguard-solver") || is_found(path, home, AG_BIN_DIR, installed) ||
            is_found(path, home, AG_LIB_DIR, installed) || is_found(path, home, "/.libs", "/arcguard-solver"))
            return 0;
    }
    path[0] = '\0';
    return append(path, installed) ? 0 : ENAMETOOLONG;
}
