/* The choice of a method.  Each has a row in one table, and `auto` takes the best answer of those that stand in for it.
   A method leaves its guards in the input's vertex numbers, which rise with the vertices, so the guards stay sorted. */
#include <stdlib.h>

#include "algo/domination/bounds.h"
#include "algo/domination/dominance.h"
#include "algo/domination/monotone.h"
#include "algo/setcover/cover.h"
#include "lib/api/context.h"
#include "lib/api/guards/options.h"

_Static_assert(AG_MAX_POINTS <= AG_MAX_DOMINATED, "every gallery can be guarded");

/* Fills the set and the bound of `guards`, which has its kind and method.  The gallery is valid. */
typedef arcguard_status method_function(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                        const struct ag_options *options);

/* `names` NULL leaves them as they are. */
static void rename_ends(struct ag_guards *set, const uint32_t *names)
{
    for (size_t i = 0; names && i < set->count; i++) {
        if (ag_guard_is_free(&set->items[i]))
            continue;
        set->items[i].from = names[set->items[i].from];
        set->items[i].to = names[set->items[i].to];
    }
}

/* By dominance or an induction, in the graph's own vertices.  False when out of memory. */
static bool dominate(arcguard_guards *guards, const struct ag_graph *graph, enum ag_demand demand, bool curved)
{
    const enum ag_guard_kind kind = (enum ag_guard_kind)guards->kind;
    if (guards->method == ARCGUARD_METHOD_DOMINANCE) {
        guards->bound = ag_dominance_bound(kind, graph->vertex_count, curved);
        return ag_dominate(&guards->set, graph, kind, demand);
    }
    const enum ag_induction induction =
        guards->method == ARCGUARD_METHOD_REDUCTION ? AG_INDUCTION_REDUCTION : AG_INDUCTION_CONTRACTION;
    guards->bound = ag_induction_bound(kind, induction, graph->vertex_count);
    return ag_induce(&guards->set, graph, kind, induction) &&
           (demand == AG_DEMAND_TWO_DOMINANCE || ag_guards_from_dominating(&guards->set, graph));
}

/* As dominate(), for a piecewise-convex gallery, and in its points. */
static bool dominate_gallery(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery)
{
    struct ag_triangulation triangulation = {0};
    const bool done = ag_triangulate(&ctx->stats, &triangulation, &gallery->walls, &gallery->cells) &&
                      dominate(guards, &triangulation.graph, AG_DEMAND_GEOMETRY, triangulation.curved);
    rename_ends(&guards->set, triangulation.points);
    ag_triangulation_clear(&triangulation);
    return done;
}

static arcguard_status guard_by_graph(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                      const struct ag_options *options)
{
    (void)options;
    const arcguard_status status = ag_require_piecewise_convex(ctx, gallery);
    if (status != ARCGUARD_OK)
        return status;
    const bool done = dominate_gallery(ctx, guards, gallery);
    rename_ends(&guards->set, gallery->walls.numbers);
    return done ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

/* These never exceed dominance where that applies, so they inherit its bound. */
static arcguard_status guard_by_sight(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                      const struct ag_options *options)
{
    if (guards->method == ARCGUARD_METHOD_MINIMUM && !ag_cover_has_solver())
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "the method minimum needs the solver CBC, which is missing; install it (on Debian, "
                       "coinor-libcbc-dev) and build arcguard again, or use greedy");
    arcguard_guards incumbent = {.kind = guards->kind, .method = ARCGUARD_METHOD_DOMINANCE, .bound = AG_NONE};
    const arcguard_status status = ag_is_anywhere(guards->kind) || gallery->shape.obstacle != AG_OBSTACLE_NONE ||
                                           dominate_gallery(ctx, &incumbent, gallery)
                                       ? ag_guard_by_sight(ctx, guards, gallery, &incumbent.set, options)
                                       : ag_out_of_memory(ctx);
    ag_guards_clear(&incumbent.set);
    rename_ends(&guards->set, gallery->walls.numbers);
    guards->bound = incumbent.bound;
    return status;
}

static arcguard_status guard_monotone(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                      const struct ag_options *options)
{
    (void)options;
    const struct ag_gallery *walls = &gallery->walls;
    arcguard_status status = ARCGUARD_OK;
    struct ag_exact_point direction;
    ag_exact_point_init(&direction);
    if (!ag_monotone_direction(&ctx->stats, &direction, walls, &gallery->cells))
        status = ag_fail(ctx, ARCGUARD_EMETHOD, "this needs a monotone gallery, but it is monotone in no direction");
    else if (!ag_is_locally_convex(&ctx->stats, walls, &gallery->cells))
        status =
            ag_fail(ctx, ARCGUARD_EMETHOD, "this needs a locally convex gallery, but an arc or a joint bulges into it");
    else if (!ag_monotone_guards(&ctx->stats, &guards->set, walls, &direction))
        status = ag_out_of_memory(ctx);
    ag_exact_point_clear(&direction);
    rename_ends(&guards->set, walls->numbers);
    guards->bound = (walls->vertex_count + 4) / 4;
    return status;
}

static method_function guard_automatically;

static const struct method {
    const char *name;
    method_function *guard;
    bool places_vertex_guards, dominates_graphs;
} methods[] = {
    [ARCGUARD_METHOD_AUTO] = {"auto", guard_automatically, true, true},
    [ARCGUARD_METHOD_DOMINANCE] = {"dominance", guard_by_graph, true, true},
    [ARCGUARD_METHOD_REDUCTION] = {"reduction", guard_by_graph, false, true},
    [ARCGUARD_METHOD_CONTRACTION] = {"contraction", guard_by_graph, false, true},
    [ARCGUARD_METHOD_MONOTONE] = {"monotone", guard_monotone, false, false},
    [ARCGUARD_METHOD_GREEDY] = {"greedy", guard_by_sight, true, false},
    [ARCGUARD_METHOD_MINIMUM] = {"minimum", guard_by_sight, true, false},
};

const char *arcguard_method_name(arcguard_method method)
{
    return (size_t)method < sizeof methods / sizeof *methods ? methods[method].name : NULL;
}

static bool places(arcguard_method method, arcguard_kind kind)
{
    if (ag_is_anywhere(kind))
        return methods[method].guard == guard_by_sight || method == ARCGUARD_METHOD_AUTO;
    return kind != ARCGUARD_KIND_VERTEX || methods[method].places_vertex_guards;
}

/* What `auto` spends on visibility, where the paper has given it a cover. */
enum { MOST_IMPROVED_VERTICES = 30000, MOST_IMPROVING_STEPS = 500000000 };

/* Hands the guards to greedy as its incumbent.  They keep their bound, and their method unless they get fewer. */
static arcguard_status improve_by_sight(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                        struct ag_options options)
{
    const struct ag_gallery *walls = &gallery->walls;
    guards->stopped_short = guards->set.count > 1 && walls->point_count > MOST_IMPROVED_VERTICES;
    if (guards->set.count == 1 || guards->stopped_short)
        return ARCGUARD_OK;
    struct ag_guards incumbent = guards->set;
    for (size_t i = 0; i < incumbent.count; i++) {
        incumbent.items[i].from = ag_gallery_point_of_number(walls, incumbent.items[i].from);
        incumbent.items[i].to = ag_gallery_point_of_number(walls, incumbent.items[i].to);
    }
    arcguard_guards found = {.kind = guards->kind, .method = ARCGUARD_METHOD_GREEDY, .bound = guards->bound};
    options.most_steps = MOST_IMPROVING_STEPS;
    const arcguard_status status = ag_guard_by_sight(ctx, &found, gallery, &incumbent, &options);
    guards->stopped_short = found.stopped_short;
    if (status == ARCGUARD_OK && found.set.count < incumbent.count) {
        *guards = found;
        ag_guards_clear(&incumbent);
    } else {
        ag_guards_clear(&found.set);
    }
    rename_ends(&guards->set, walls->numbers);
    return status;
}

/* A tie goes to the earlier method.  Where none of the paper's applies, greedy does. */
static arcguard_status guard_automatically(arcguard_context *ctx, arcguard_guards *guards,
                                           const arcguard_gallery *gallery, const struct ag_options *options)
{
    static const arcguard_method candidates[] = {ARCGUARD_METHOD_DOMINANCE, ARCGUARD_METHOD_MONOTONE};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        if (!places(candidates[i], guards->kind))
            continue;
        arcguard_guards incumbent = {.kind = guards->kind, .method = candidates[i]};
        const arcguard_status status = methods[incumbent.method].guard(ctx, &incumbent, gallery, options);
        if (status == ARCGUARD_OK &&
            (guards->method == ARCGUARD_METHOD_AUTO || incumbent.set.count < guards->set.count)) {
            ag_guards_clear(&guards->set);
            *guards = incumbent;
        } else {
            ag_guards_clear(&incumbent.set);
        }
        if (status != ARCGUARD_OK && status != ARCGUARD_EMETHOD)
            return status;
    }
    if (guards->method != ARCGUARD_METHOD_AUTO)
        return improve_by_sight(ctx, guards, gallery, *options);
    guards->method = ARCGUARD_METHOD_GREEDY;
    return guard_by_sight(ctx, guards, gallery, options);
}

static arcguard_status check_request(arcguard_context *ctx, arcguard_kind kind, arcguard_method method)
{
    if (!arcguard_kind_name(kind))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no kind of guard numbered %d", (int)kind);
    if (!arcguard_method_name(method))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no method numbered %d", (int)method);
    if (!places(method, kind) && ag_is_anywhere(kind))
        return ag_fail(ctx, ARCGUARD_EMETHOD, "the method %s places no %s guards; use greedy or minimum",
                       methods[method].name, arcguard_kind_name(kind));
    if (!places(method, kind))
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "the method %s places only mobile and edge guards; for vertex guards use dominance",
                       methods[method].name);
    return ARCGUARD_OK;
}

/* Moves the guards to the heap, or clears them after a failure. */
static arcguard_status hand_over(arcguard_context *ctx, arcguard_guards **out, arcguard_guards *guards,
                                 arcguard_status status)
{
    *out = status == ARCGUARD_OK ? malloc(sizeof *guards) : NULL;
    if (*out) {
        **out = *guards;
        return ARCGUARD_OK;
    }
    ag_guards_forget_claims(guards);
    ag_guards_clear(&guards->set);
    return status == ARCGUARD_OK ? ag_out_of_memory(ctx) : status;
}

static arcguard_status place(arcguard_context *ctx, arcguard_guards **out, const arcguard_gallery *gallery,
                             const struct ag_options *options)
{
    arcguard_guards guards = {.kind = options->kind, .method = options->method};
    arcguard_status status = check_request(ctx, options->kind, options->method);
    if (status == ARCGUARD_OK)
        status = ag_require_valid(ctx, gallery);
    if (status == ARCGUARD_OK)
        status = (ag_options_ask_for_cameras(options) ? ag_guard_with_cameras
                                                      : methods[options->method].guard)(ctx, &guards, gallery, options);
    return hand_over(ctx, out, &guards, status);
}

arcguard_status arcguard_guard(arcguard_context *ctx, arcguard_guards **out, const arcguard_gallery *gallery,
                               arcguard_kind kind, arcguard_method method)
{
    return place(ctx, out, gallery, &(struct ag_options){.kind = kind, .method = method});
}

arcguard_status arcguard_minimize(arcguard_context *ctx, arcguard_guards **out, const arcguard_gallery *gallery,
                                  arcguard_kind kind, arcguard_progress *progress, void *data)
{
    return place(ctx, out, gallery,
                 &(struct ag_options){
                     .kind = kind, .method = ARCGUARD_METHOD_MINIMUM, .progress = progress, .progress_data = data});
}

arcguard_status arcguard_place(arcguard_context *ctx, arcguard_guards **out, const arcguard_gallery *gallery,
                               arcguard_kind kind, arcguard_method method, const arcguard_options *options,
                               arcguard_progress *progress, void *data)
{
    struct ag_options all = options->all;
    all.kind = kind;
    all.method = method;
    all.progress = progress;
    all.progress_data = data;
    return place(ctx, out, gallery, &all);
}

arcguard_status arcguard_dominate(arcguard_context *ctx, arcguard_guards **out, const arcguard_graph *graph,
                                  arcguard_kind kind, arcguard_method method)
{
    arcguard_guards guards = {.kind = kind,
                              .method = method == ARCGUARD_METHOD_AUTO ? ARCGUARD_METHOD_DOMINANCE : method};
    arcguard_status status = check_request(ctx, kind, method);
    if (status == ARCGUARD_OK && !methods[method].dominates_graphs)
        status = ag_fail(ctx, ARCGUARD_EMETHOD,
                         "the method %s needs a gallery; for a graph use dominance, reduction or contraction",
                         methods[method].name);
    if (status == ARCGUARD_OK && ag_is_anywhere(kind))
        status = ag_fail(ctx, ARCGUARD_EMETHOD, "%s guards need a gallery; a graph has mobile, edge and vertex guards",
                         arcguard_kind_name(kind));
    if (status == ARCGUARD_OK && graph->tiles.count > 0)
        status = ag_fail(ctx, ARCGUARD_EMETHOD, "the triangulation of a gallery with holes is no graph to dominate");
    if (status == ARCGUARD_OK && !dominate(&guards, &graph->triangulation.graph, AG_DEMAND_TWO_DOMINANCE, true))
        status = ag_out_of_memory(ctx);
    rename_ends(&guards.set, graph->numbers);
    return hand_over(ctx, out, &guards, status);
}
