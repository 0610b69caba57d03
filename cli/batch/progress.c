#include "cli/batch/progress.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/clock.h"

static const double FIRST_SHOWING = 0.5, BETWEEN_SHOWINGS = 0.2;

struct progress progress_start(const struct input *input, const struct output *output)
{
    struct progress progress = {.is_watched = isatty(STDERR_FILENO) && !isatty(fileno(output->stream)),
                                .next_showing = seconds_now() + FIRST_SHOWING,
                                .input = fileno(input->stream)};
    struct stat facts;
    if (fstat(progress.input, &facts) == 0 && S_ISREG(facts.st_mode))
        progress.input_size = (double)facts.st_size;
    return progress;
}

/* A drawing is read to its end before its first gallery is known, so "100%" would say nothing. */
void progress_show(struct progress *progress, uint64_t record)
{
    if (!progress->is_watched || seconds_now() < progress->next_showing)
        return;
    const double position = (double)lseek(progress->input, 0, SEEK_CUR);
    if (position >= 0 && position < progress->input_size)
        fprintf(stderr, "\rrecord %" PRIu64 ", %d%% read\033[K", record, (int)(100 * position / progress->input_size));
    else
        fprintf(stderr, "\rrecord %" PRIu64 "\033[K", record);
    progress->next_showing = seconds_now() + BETWEEN_SHOWINGS;
    progress->is_shown = true;
}

void progress_erase(struct progress *progress)
{
    if (progress->is_shown)
        fputs("\r\033[K", stderr);
    progress->is_shown = false;
}
