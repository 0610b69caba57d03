/* The step from a caller's request to the methods that work by exact visibility. */

#include "lib/api/placing/placement.h"
#include "algo/anywhere/anywhere.h"
#include "algo/anywhere/cusps.h"
#include "lib/api/context.h"

static bool tell_listener(void *data, const struct ag_placement *so_far)
{
    const struct ag_options *options = data;
    return !options->progress(options->progress_data, so_far->guards.count, so_far->lower_bound,
                              so_far->witnesses_tried);
}

struct ag_placement_task ag_task_of_options(arcguard_context *ctx, const struct ag_scene *scene,
                                            const struct ag_options *options)
{
    static const struct ag_guards none;
    return (struct ag_placement_task){.stats = &ctx->stats,
                                      .scene = scene,
                                      .kind = (enum ag_guard_kind)options->kind,
                                      .most_steps = options->most_steps,
                                      .incumbent = &none,
                                      .stop = options->progress ? tell_listener : NULL,
                                      .data = (void *)options};
}

void ag_take_placement(arcguard_guards *guards, struct ag_placement *answer, const struct ag_gallery *walls)
{
    static const char *const proofs[] = {
        [AG_COVER_UNPROVEN] = NULL, [AG_COVER_BY_SOLVER] = "solver", [AG_COVER_EXACT] = "exact"};
    static const char *const faults[] = {[AG_PLACEMENT_NO_FAULT] = "unseen",
                                         [AG_PLACEMENT_HORN] = "horn",
                                         [AG_PLACEMENT_IRRATIONAL_CUSP] = "irrational-cusp"};
    for (size_t i = 0; i < answer->guards.point_count; i++)
        ag_gallery_to_input(walls, &answer->guards.points[i]);
    for (uint32_t i = 0; i < answer->witness_count; i++)
        ag_gallery_to_input(walls, &answer->witnesses[i]);
    guards->set = answer->guards;
    guards->witnesses = answer->witnesses;
    guards->witness_count = answer->witness_count;
    guards->lower_bound = answer->guards.count > 0 ? answer->lower_bound : 0;
    guards->proof = proofs[answer->proof];
    guards->fault = answer->guards.count == 0 ? faults[answer->fault] : NULL;
    guards->stopped_short = answer->stopped && guards->method != ARCGUARD_METHOD_MINIMUM;
    *answer = (struct ag_placement){0};
}

/* Leaves a message if the search fell short of what was asked, though nobody stopped it. */
static arcguard_status explain(arcguard_context *ctx, enum ag_placement_status status, bool minimum,
                               const struct ag_placement *answer)
{
    if (status == AG_PLACEMENT_NO_MEMORY)
        return ag_out_of_memory(ctx);
    if (status == AG_PLACEMENT_TOO_MANY_DIAGONALS)
        return ag_fail(ctx, ARCGUARD_ELIMIT,
                       "there are too many diagonals for the minimum: together they cross more than %d cells; "
                       "use greedy, or edge guards",
                       AG_MAX_DIAGONAL_LENGTH);
    if (!minimum || answer->guards.count == 0 || answer->proof != AG_COVER_UNPROVEN || answer->stopped)
        return ARCGUARD_OK;
    if (answer->solver_fault == AG_COVER_NO_FAULT && answer->guards.point_count > 0)
        return ag_fail(ctx, ARCGUARD_ELIMIT,
                       "the minimum is not proven: the search has reached its limit of work; the fewest guards may "
                       "need irrational places");
    if (answer->solver_fault == AG_COVER_SOLVER_MISSING)
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "this minimum needs the solver CBC, but the program arcguard-solver or CBC's library is "
                       "missing; install both, or set ARCGUARD_SOLVER to the program's path, or use greedy");
    return ag_fail(ctx, ARCGUARD_ELIMIT, "the minimum is not proven: the solver CBC %s",
                   answer->solver_fault == AG_COVER_SOLVER_NO_MEMORY ? "ran out of memory"
                                                                     : "could not run to its end");
}

/* The kind that is nearest to guards at vertices, among those that cover the gallery.  All edges always do. */
static bool find_remedy(arcguard_guards *guards, const struct ag_placement_task *task)
{
    static const arcguard_kind kinds[] = {ARCGUARD_KIND_POINT, ARCGUARD_KIND_WALL};
    guards->remedy = ARCGUARD_KIND_EDGE;
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof kinds / sizeof *kinds; i++) {
        struct ag_cusps cusps = {0};
        ok = ag_find_cusps(&cusps, task->stats, task->scene, (enum ag_guard_kind)kinds[i]);
        guards->remedy = cusps.fault ? guards->remedy : kinds[i];
        ag_guards_clear(&cusps.guards);
    }
    return ok;
}

static enum ag_placement_status search(arcguard_guards *guards, struct ag_placement *answer,
                                       const struct ag_placement_task *task)
{
    const bool minimum = guards->method == ARCGUARD_METHOD_MINIMUM;
    const enum ag_placement_status status = ag_is_anywhere(guards->kind)
                                                ? (minimum ? ag_anywhere_minimum : ag_anywhere_greedy)(answer, task)
                                                : (minimum ? ag_minimum : ag_greedy)(answer, task);
    return status != AG_PLACEMENT_OK || answer->guards.count > 0 || find_remedy(guards, task) ? status
                                                                                              : AG_PLACEMENT_NO_MEMORY;
}

arcguard_status ag_guard_by_sight(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                  const struct ag_guards *incumbent, const struct ag_options *options)
{
    const bool minimum = guards->method == ARCGUARD_METHOD_MINIMUM;
    struct ag_scene scene = {0};
    struct ag_placement_task task = ag_task_of_options(ctx, &scene, options);
    task.incumbent = incumbent;
    struct ag_placement answer = {0};
    const enum ag_placement_status status = ag_scene_init(&scene, &ctx->stats, &gallery->walls, &gallery->cells)
                                                ? search(guards, &answer, &task)
                                                : AG_PLACEMENT_NO_MEMORY;
    ag_scene_clear(&scene);
    const arcguard_status outcome = explain(ctx, status, minimum, &answer);
    /* Whoever can cancel will take a cover without its proof. */
    const bool usable = (status == AG_PLACEMENT_OK && outcome != ARCGUARD_EMETHOD) ||
                        (status == AG_PLACEMENT_TOO_MANY_DIAGONALS && options->progress);
    if (usable)
        ag_take_placement(guards, &answer, &gallery->walls);
    ag_placement_clear(&answer);
    return usable ? ARCGUARD_OK : outcome;
}

bool arcguard_guards_stopped_short(const arcguard_guards *guards)
{
    return guards->stopped_short;
}

size_t arcguard_guards_lower_bound(const arcguard_guards *guards)
{
    return guards->lower_bound;
}

const char *arcguard_guards_proof(const arcguard_guards *guards)
{
    return guards->proof;
}

const char *arcguard_guards_fault(const arcguard_guards *guards, arcguard_kind *remedy)
{
    if (guards->fault)
        *remedy = guards->remedy;
    return guards->fault;
}

bool arcguard_guards_witness(const arcguard_guards *guards, size_t index, mpq_t x, mpq_t y)
{
    if (index >= guards->witness_count)
        return false;
    fmpq_get_mpq(x, guards->witnesses[index].x);
    fmpq_get_mpq(y, guards->witnesses[index].y);
    return true;
}
