/* Input files, and output files that appear whole or not at all. */
#include "cli/files.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/exit.h"

enum { MAX_OUTPUTS = 4, MAX_LINKS = 40, MAX_LINK_LENGTH = 4096 };

/* The temporary files that exist, for the signal handler. */
static char *volatile temporaries[MAX_OUTPUTS];

static void replace_temporary(const char *old, char *new)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++)
        if (temporaries[i] == old) {
            temporaries[i] = new;
            return;
        }
}

static void remove_temporaries(void)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++)
        if (temporaries[i])
            unlink(temporaries[i]);
}

static void end_by_signal(int number)
{
    remove_temporaries();
    signal(number, SIG_DFL);
    raise(number);
}

void files_prepare(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGTERM, SIGXCPU};
    const struct sigaction cleanup = {.sa_handler = end_by_signal};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        struct sigaction inherited;
        if (sigaction(endings[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(endings[i], &cleanup, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    atexit(remove_temporaries);
}

bool input_open(struct input *input, const char *path)
{
    *input = strcmp(path, "-") == 0 ? (struct input){stdin, "<stdin>"} : (struct input){fopen(path, "rb"), path};
    struct stat facts;
    if (!input->stream || fstat(fileno(input->stream), &facts) != 0)
        complain("cannot read %s: %s", input->name, strerror(errno));
    else if (S_ISDIR(facts.st_mode))
        complain("cannot read %s: %s", input->name, strerror(EISDIR));
    else
        return true;
    input_close(input);
    return false;
}

void input_close(struct input *input)
{
    if (input->stream && input->stream != stdin)
        fclose(input->stream);
    input->stream = NULL;
}

arcguard_points *input_load_points(struct input *input, arcguard_context *ctx, size_t ends)
{
    arcguard_points *points;
    if (arcguard_points_read(ctx, &points, input->stream, input->name, ends) != ARCGUARD_OK)
        complain("%s", arcguard_message(ctx));
    for (size_t i = 0; points && arcguard_points_warning(points, i); i++)
        complain("%s", arcguard_points_warning(points, i));
    input_close(input);
    return points;
}

/* A reader that has closed the pipe, as head does, wants no message. */
bool output_fail(struct output *output)
{
    if (!output->failed && errno != EPIPE)
        complain("cannot write %s: %s", output->name, strerror(errno));
    output->failed = true;
    return false;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_open_as(const struct stat *file, FILE *stream)
{
    struct stat facts;
    return fstat(fileno(stream), &facts) == 0 && same_file(file, &facts);
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The path that `name` means in the directory of `path`, for free(). */
static char *beside(const char *path, const char *name)
{
    struct text text = {0};
    if (name[0] != '/')
        text_bytes(&text, path, (size_t)(base_name(path) - path));
    text_bytes(&text, name, strlen(name) + 1);
    return text.bytes;
}

/* Renaming onto a symbolic link would replace the link, so follow it, even to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *target = allocated(strdup(path));
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[MAX_LINK_LENGTH];
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        char *next = beside(target, link);
        free(target);
        target = next;
    }
    return target;
}

static mode_t mode_of_new_file(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static bool open_temporary(struct output *output, const char *path, mode_t mode)
{
    output->target = follow_links(path);
    output->temporary = beside(output->target, ".arcguard-XXXXXX");
    const int descriptor = mkstemp(output->temporary);
    if (descriptor < 0) {
        output_fail(output);
        free(output->temporary);
        output->temporary = NULL;
        return false;
    }
    replace_temporary(NULL, output->temporary);
    fchmod(descriptor, mode); /* a file system without modes refuses, which does no harm */
    output->stream = allocated(fdopen(descriptor, "wb"));
    return true;
}

/* Complains if so. */
static bool would_replace(const struct stat *file, const char *name, const struct input *input)
{
    const bool is_input = S_ISREG(file->st_mode) && input && is_open_as(file, input->stream);
    if (is_input)
        complain("cannot write %s: it is the input", name);
    return is_input;
}

static bool is_spared(const struct input *input, const char *path)
{
    struct stat facts;
    return !path || strcmp(path, "-") == 0 || stat(path, &facts) != 0 || !would_replace(&facts, path, input);
}

bool input_open_spared(struct input *input, const char *path, const struct options *options)
{
    if (!input_open(input, path))
        return false;
    if (is_spared(input, options->values[FLAG_OUTPUT]) && is_spared(input, options->values[FLAG_SVG]) &&
        is_spared(input, options->values[FLAG_CERTIFICATE]))
        return true;
    input_close(input);
    return false;
}

static bool open_stream(struct output *output, const char *path, const struct input *input)
{
    struct stat facts;
    if ((path ? stat(path, &facts) : fstat(STDOUT_FILENO, &facts)) != 0)
        return path && *path && errno == ENOENT ? open_temporary(output, path, mode_of_new_file())
                                                : output_fail(output);
    if (would_replace(&facts, output->name, input))
        return false;
    if (!path || is_open_as(&facts, stdout))
        output->stream = stdout;
    else if (!S_ISREG(facts.st_mode) || is_open_as(&facts, stderr))
        output->stream = fopen(path, "ab");
    else if (access(path, W_OK) == 0)
        return open_temporary(output, path, facts.st_mode & 0777);
    return output->stream || output_fail(output);
}

bool output_open(struct output *output, const char *path, const struct input *input)
{
    const bool standard = !path || strcmp(path, "-") == 0;
    *output = (struct output){.name = standard ? "standard output" : path};
    if (open_stream(output, standard ? NULL : path, input))
        return true;
    output_close(output, false);
    return false;
}

static bool stat_directory(const char *path, struct stat *facts)
{
    char *directory = beside(path, ".");
    const bool found = stat(directory, facts) == 0;
    free(directory);
    return found;
}

bool outputs_collide(const struct output *a, const struct output *b)
{
    struct stat first, second;
    if (!a->target || !b->target)
        return a->stream == b->stream && fstat(fileno(a->stream), &first) == 0 && !S_ISCHR(first.st_mode);
    return strcmp(base_name(a->target), base_name(b->target)) == 0 && stat_directory(a->target, &first) &&
           stat_directory(b->target, &second) && same_file(&first, &second);
}

bool outputs_are_apart(const struct output *answers, const struct output *picture)
{
    if (!outputs_collide(answers, picture))
        return true;
    complain("the answers and the picture would both go to %s; send the answers elsewhere with -o", picture->name);
    return false;
}

bool output_write(struct output *output, struct text *text)
{
    if (!output->failed && text->length > 0 && fwrite(text->bytes, 1, text->length, output->stream) != text->length)
        output_fail(output);
    text->length = 0;
    return !output->failed;
}

void output_warn(struct output *output, struct text *text)
{
    if (text->length == 0)
        return;
    if (output->stream == stdout && fflush(stdout) != 0)
        output_fail(output);
    fwrite(text->bytes, 1, text->length, stderr);
    text->length = 0;
}

bool output_close(struct output *output, bool keep)
{
    if (output->stream && (output->stream == stdout ? fflush(stdout) : fclose(output->stream)) != 0)
        output_fail(output);
    if (output->temporary) {
        if (keep && !output->failed && rename(output->temporary, output->target) != 0)
            output_fail(output);
        if (!keep || output->failed)
            unlink(output->temporary);
        replace_temporary(output->temporary, NULL);
    }
    const bool written = !output->failed;
    free(output->temporary);
    free(output->target);
    *output = (struct output){0};
    return written;
}
