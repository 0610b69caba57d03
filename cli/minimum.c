#include "cli/minimum.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/clock.h"
#include "cli/output/guards.h"

static const double FIRST_SHOWING = 1, BETWEEN_SHOWINGS = 0.25;

static atomic_bool interrupted;

/* Ctrl-C is caught while any thread searches. */
static pthread_mutex_t listening = PTHREAD_MUTEX_INITIALIZER;
static size_t search_count;
static bool knows_usual_action;
static struct sigaction usual_action;

struct timing {
    double start, limit;
    double next_showing; /* infinite if nobody is looking */
    bool shown, cancelled;
};

bool read_time_limit(double *seconds, const struct options *options)
{
    const char *word = options->values[FLAG_TIME_LIMIT];
    char *end = NULL;
    *seconds = word ? strtod(word, &end) : HUGE_VAL;
    if (word && (*end != '\0' || word[strspn(word, "0123456789.eE+-")] != '\0' || *seconds < 0))
        complain("--time-limit cannot be '%s'; it is a number of seconds, such as 60 or 0.5", word);
    else if (word && options->choices[FLAG_METHOD] != ARCGUARD_METHOD_MINIMUM)
        complain("--time-limit needs --method minimum");
    else
        return true;
    return false;
}

/* A second Ctrl-C ends the program as usual. */
static void note_interrupt(int number)
{
    interrupted = true;
    sigaction(number, &usual_action, NULL);
}

static void begin_search(void)
{
    pthread_mutex_lock(&listening);
    if (!knows_usual_action)
        sigaction(SIGINT, NULL, &usual_action);
    knows_usual_action = true;
    if (search_count++ == 0 && !interrupted && usual_action.sa_handler != SIG_IGN)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = note_interrupt, .sa_flags = SA_RESTART}, NULL);
    pthread_mutex_unlock(&listening);
}

static void end_search(void)
{
    pthread_mutex_lock(&listening);
    if (--search_count == 0)
        sigaction(SIGINT, &usual_action, NULL);
    pthread_mutex_unlock(&listening);
}

static bool go_on(void *data, size_t count, size_t lower_bound, size_t witnesses)
{
    struct timing *timing = data;
    const double seconds = seconds_now() - timing->start;
    if (seconds >= timing->next_showing) {
        if (count > 0)
            fprintf(stderr, "\r%zu to %zu guards, %zu witnesses, %.0f s; Ctrl-C takes the best so far\033[K",
                    lower_bound, count, witnesses, seconds);
        else
            fprintf(stderr, "\rlooking for a first cover, %.0f s\033[K", seconds);
        timing->next_showing = seconds + BETWEEN_SHOWINGS;
        timing->shown = true;
    }
    timing->cancelled = interrupted || seconds >= timing->limit;
    return !timing->cancelled;
}

arcguard_status find_minimum(struct job *job, double time_limit)
{
    struct timing timing = {
        .start = seconds_now(), .limit = time_limit, .next_showing = isatty(STDERR_FILENO) ? FIRST_SHOWING : HUGE_VAL};
    begin_search();
    const arcguard_status status = arcguard_place(job->ctx, &job->guards, job->gallery, kind_of(job),
                                                  ARCGUARD_METHOD_MINIMUM, job->request, go_on, &timing);
    end_search();
    if (timing.shown)
        fputs("\r\033[K", stderr);
    if (status != ARCGUARD_OK || timing.cancelled || arcguard_guards_count(job->guards) == 0 ||
        arcguard_guards_proof(job->guards))
        return status;
    /* The search gave up by itself.  Only a time limit asks for less than the minimum, where that can always be had. */
    if (isinf(time_limit) && !asks_for_cameras(job->options) && kind_of(job) != ARCGUARD_KIND_POINT &&
        kind_of(job) != ARCGUARD_KIND_WALL) {
        arcguard_guards_free(job->guards);
        job->guards = NULL;
        return ARCGUARD_ELIMIT;
    }
    text_format(&job->note, "%s\n", arcguard_message(job->ctx));
    return ARCGUARD_OK;
}
