/* arcguard verify guards: do these guards see all of the gallery?

   The sets of guards are read first.  One that names its record goes with that gallery, and the others go with the
   galleries in order.  With --by-place there is one set, which all galleries share. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands/command.h"
#include "cli/guard_sets.h"
#include "cli/output/coverage.h"
#include "cli/output/report.h"
#include "cli/request.h"

/* A set of guards, or the failure to read one. */
struct claim {
    uint64_t record; /* 0 if it names none */
    uint64_t part;   /* without a record, its place among all the sets */
    arcguard_guards *guards;
    arcguard_status status;
    char *message; /* of a failure */
    bool is_used;
};

struct claims {
    const char *file;
    struct claim *items; /* by record and part */
    size_t count, capacity;
    bool has_ranges;
    struct guard_pool pool; /* of --by-place */
};

static int compare_claims(const void *first, const void *second)
{
    const struct claim *a = first, *b = second;
    if (a->record != b->record)
        return a->record > b->record ? 1 : -1;
    return (a->part > b->part) - (a->part < b->part);
}

/* False, after a complaint, if the file cannot be read to its end. */
static bool read_all(arcguard_context *ctx, arcguard_guard_reader *reader, struct claims *claims)
{
    for (;;) {
        struct claim claim = {0};
        claim.status = arcguard_guard_reader_next(ctx, reader, &claim.guards);
        for (size_t i = 0; arcguard_guard_reader_warning(reader, i); i++)
            complain("%s", arcguard_guard_reader_warning(reader, i));
        if (claim.status == ARCGUARD_END)
            return true;
        if (is_fatal(claim.status)) {
            complain("%s", arcguard_message(ctx));
            return false;
        }
        claim.record = arcguard_guard_reader_record(reader);
        claim.part = claim.record > 0 ? arcguard_guard_reader_part(reader) : claims->count;
        if (claim.status != ARCGUARD_OK)
            claim.message = allocated(strdup(arcguard_message(ctx)));
        if (claims->count == claims->capacity) {
            claims->capacity = 2 * claims->capacity + 1;
            claims->items = allocated(realloc(claims->items, claims->capacity * sizeof claim));
        }
        claims->items[claims->count++] = claim;
        claims->has_ranges |= has_a_range(claim.guards);
    }
}

static bool sort_claims(struct claims *claims)
{
    if (claims->count > 1)
        qsort(claims->items, claims->count, sizeof *claims->items, compare_claims);
    for (size_t i = 1; i < claims->count; i++)
        if (compare_claims(&claims->items[i - 1], &claims->items[i]) == 0) {
            complain("%s has two sets of guards for record %" PRIu64 ", part %" PRIu64, claims->file,
                     claims->items[i].record, claims->items[i].part);
            return false;
        }
    return true;
}

static bool load_claims(struct claims *claims, const struct options *options)
{
    struct input input;
    if (!open_second_input(&input, options))
        return false;
    claims->file = input.name;
    arcguard_context *ctx = options_context(options);
    arcguard_guard_reader *reader;
    bool is_loaded = false;
    if (arcguard_guard_reader_new(ctx, &reader, input.stream, input.name) == ARCGUARD_OK)
        is_loaded = read_all(ctx, reader, claims) && sort_claims(claims);
    else
        complain("%s", arcguard_message(ctx));
    arcguard_guard_reader_free(reader);
    arcguard_context_free(ctx);
    input_close(&input);
    return is_loaded;
}

static struct claim *find_claim(const struct claims *claims, uint64_t record, uint64_t part)
{
    const struct claim key = {.record = record, .part = part};
    return claims->count > 0 ? bsearch(&key, claims->items, claims->count, sizeof key, compare_claims) : NULL;
}

/* When galleries are picked, a lone set is for the first of them. */
static struct claim *find_claim_in_turn(const struct claims *claims, const struct job *job)
{
    if (claims->count == 1 && picks_galleries(job->options))
        return job->is_first ? find_claim(claims, 0, 0) : NULL;
    return find_claim(claims, 0, job->ordinal);
}

static bool is_lone_list(const struct claims *claims)
{
    return claims->count == 1 && claims->items[0].record == 0;
}

static bool fill_pool(struct claims *claims)
{
    if (!is_lone_list(claims))
        complain("--by-place needs one list of points that names no record, which %s is not", claims->file);
    else if (claims->items[0].message)
        complain("%s", claims->items[0].message);
    else
        return guard_pool_init(&claims->pool, claims->items[0].guards, claims->file);
    return false;
}

static arcguard_status take_claim(struct job *job, arcguard_guards **guards)
{
    struct claim *claim = find_claim(job->shared, job->record, job->part);
    if (!claim)
        claim = find_claim_in_turn(job->shared, job);
    if (!claim)
        return job_refuse(job, ARCGUARD_EUSAGE,
                          is_lone_list(job->shared)
                              ? "the file of guards has no set for this gallery; --by-place shares one list among all"
                              : "the file of guards has no set for this gallery");
    claim->is_used = true;
    if (claim->status != ARCGUARD_OK)
        return job_refuse(job, claim->status, claim->message);
    *guards = claim->guards;
    return arcguard_guards_restore(job->ctx, claim->guards, job->gallery);
}

static arcguard_status answer(struct job *job)
{
    struct claims *claims = job->shared;
    arcguard_guards *guards = NULL;
    arcguard_status status = claims->pool.points ? guard_pool_take(job->ctx, &guards, &claims->pool, job->gallery)
                                                 : take_claim(job, &guards);
    if (status != ARCGUARD_OK)
        return status;
    job->given_guards = guards;
    status = arcguard_guards_take_limits(job->ctx, guards, job->request);
    if (status == ARCGUARD_OK)
        status = write_coverage(job);
    if (status == ARCGUARD_OK && has_flag(job->options, FLAG_BLIND_SPOTS_TO))
        status = arcguard_blind_spots(job->ctx, &job->region, job->gallery, guards, job->request);
    return status;
}

/* A set that nobody has checked must not pass for a good one. */
static bool all_are_used(const struct claims *claims)
{
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->items[i];
        if (claim->is_used)
            continue;
        if (claim->message)
            complain("%s", claim->message);
        else if (claim->record > 0)
            complain("%s has guards for record %" PRIu64 ", part %" PRIu64 ", but there is no such gallery",
                     claims->file, claim->record, claim->part);
        else
            complain("%s has more sets of guards than there are galleries", claims->file);
        return false;
    }
    return true;
}

static enum exit_status run(const struct options *options)
{
    struct claims claims = {0};
    enum exit_status status = STATUS_TROUBLE;
    struct request request;
    const char *format = options->values[FLAG_BLIND_SPOTS_TO];
    const bool is_by_place = has_flag(options, FLAG_BY_PLACE);
    if (request_init(&request, options) && load_claims(&claims, options) && (!is_by_place || fill_pool(&claims)))
        status = run_batch(options, &(struct plan){.answer = answer,
                                                   .shared = &claims,
                                                   .request = request.options,
                                                   .has_ranges = claims.has_ranges,
                                                   .is_serial = is_by_place,
                                                   .subject = format ? "regions" : NULL,
                                                   .format = format});
    request_clear(&request);
    if (status != STATUS_TROUBLE && !picks_galleries(options) &&
        !(is_by_place ? guard_pool_is_used_up(&claims.pool) : all_are_used(&claims)))
        status = STATUS_TROUBLE;
    guard_pool_clear(&claims.pool);
    for (size_t i = 0; i < claims.count; i++) {
        arcguard_guards_free(claims.items[i].guards);
        free(claims.items[i].message);
    }
    free(claims.items);
    return status;
}

const struct command verify_guards_command = {
    .name = "verify guards",
    .arguments = "FILE GUARDS",
    .least_arguments = 2,
    .most_arguments = 2,
    .flags = TAKES_GALLERY_FLAGS | TAKES_LIMIT_FLAGS | TAKES_DUTY_FLAGS | TAKES(FLAG_ALL) | TAKES(FLAG_BY_PLACE) |
             TAKES(FLAG_SVG) | TAKES(FLAG_CERTIFICATE) | TAKES(FLAG_BLIND_SPOTS_TO),
    .summary = "say whether guards see all of each gallery, or find a point that they miss",
    .details =
        "Decides exactly whether the guards see all of the gallery.  If not, it gives a point that none of them\n"
        "sees, or the first guard that does not fit the gallery, with exit status 1.  GUARDS is the JSON of\n"
        "'arcguard guard', a line for each gallery in FILE, or text with one guard a line:\n\n"
        "  vertex 5    edge 0 1    diagonal 3 7    point X Y    segment X Y X Y\n\n"
        "A vertex or point may go on with 'range R', 'fov A' and 'heading H', in degrees from the x axis.\n"
        "GUARDS may also be the CSV, GeoJSON or DXF of 'arcguard guard --to', after editing too, or a table with\n"
        "columns x and y.  --svg shades what each guard sees, and marks what none sees.\n",
    .example = "arcguard verify guards examples/hall.arcs examples/hall.guards --all",
    .run = run,
};
