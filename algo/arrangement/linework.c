/* Walls and their nodes.  Nodes are numbered in lexicographic order, and walls keep the order of the drawing. */
#include "algo/arrangement/linework.h"

#include <stdlib.h>

#include "predicates/point/vec.h"

void ag_wall_init(struct ag_drawn_wall *wall, uint64_t line)
{
    *wall = (struct ag_drawn_wall){.line = line, .path = AG_NONE, .source = AG_NONE};
    ag_stroke_init(&wall->stroke);
    fmpq_init(wall->moved);
}

void ag_wall_clear(struct ag_drawn_wall *wall)
{
    ag_stroke_clear(&wall->stroke);
    fmpq_clear(wall->moved);
}

static void clear_nodes(struct ag_linework *work)
{
    for (size_t i = 0; i < work->node_count; i++)
        ag_exact_point_clear(&work->nodes[i].place);
    free(work->nodes);
    work->nodes = NULL;
    work->node_count = 0;
}

void ag_linework_reset(struct ag_linework *work)
{
    while (work->wall_count > 0)
        ag_wall_clear(&work->walls[--work->wall_count]);
}

void ag_linework_clear(struct ag_linework *work)
{
    ag_linework_reset(work);
    free(work->walls);
    clear_nodes(work);
    ag_box_tree_clear(&work->tree);
    ag_indices_clear(&work->found);
    *work = (struct ag_linework){0};
}

/* The copy shares the numbers of the model. */
static struct ag_drawn_wall *add_shallow_copy(struct ag_linework *work, const struct ag_drawn_wall *model)
{
    if (work->wall_count >= AG_MAX_POINTS)
        return NULL;
    struct ag_drawn_wall *walls = ag_grow(work->walls, &work->wall_capacity, work->wall_count + 1, sizeof *walls);
    if (!walls)
        return NULL;
    work->walls = walls;
    struct ag_drawn_wall *wall = &walls[work->wall_count++];
    *wall = *model;
    return wall;
}

bool ag_linework_take(struct ag_linework *work, struct ag_drawn_wall *wall)
{
    if (!add_shallow_copy(work, wall))
        return false;
    ag_wall_init(wall, wall->line);
    return true;
}

struct ag_drawn_wall *ag_linework_add(struct ag_linework *work, const struct ag_drawn_wall *model)
{
    struct ag_drawn_wall *wall = add_shallow_copy(work, model);
    if (!wall)
        return NULL;
    ag_stroke_init(&wall->stroke);
    ag_stroke_set(&wall->stroke, &model->stroke);
    fmpq_init(wall->moved);
    fmpq_set(wall->moved, model->moved);
    return wall;
}

static bool add_in_halves(struct ag_linework *work, const struct ag_drawn_wall *model)
{
    if (!ag_linework_add(work, model))
        return false;
    struct ag_drawn_wall *second = ag_linework_add(work, model);
    if (!second)
        return false;
    struct ag_drawn_wall *first = second - 1;
    ag_stroke_halve(&first->stroke, &second->stroke, &model->stroke);
    first->ends_at_joint = second->stroke.starts_at_joint = true;
    return true;
}

bool ag_linework_add_path(struct ag_linework *work, const struct ag_drawing *drawing, size_t path)
{
    const struct ag_path *source = &drawing->paths[path];
    struct ag_drawn_wall model;
    ag_wall_init(&model, source->line);
    model.is_approximated = source->is_approximated;
    model.path = (uint32_t)path;
    bool ok = true;
    for (uint32_t i = 0; ok && i < source->count; i++) {
        const uint32_t next = i + 1 < source->count ? i + 1 : 0;
        model.source = source->first + i;
        ag_stroke_set(&model.stroke, &drawing->strokes[model.source]);
        model.ends_at_joint = drawing->strokes[source->first + next].starts_at_joint;
        ok = ag_stroke_is_nearly_full(&model.stroke) ? add_in_halves(work, &model)
                                                     : ag_linework_add(work, &model) != NULL;
    }
    ag_wall_clear(&model);
    return ok;
}

/* ---- Nodes */

static void roughen(struct ag_linework *work)
{
    for (size_t i = 0; i < work->wall_count; i++) {
        struct ag_drawn_wall *wall = &work->walls[i];
        if (!wall->has_rough)
            wall->rough = ag_rough_stroke_of(&wall->stroke);
        wall->has_rough = true;
    }
}

struct end {
    struct ag_rough_node rough;
    const struct ag_exact_point *place;
    uint32_t *node;
};

static int compare_ends(const void *first, const void *second)
{
    const struct end *a = first, *b = second;
    const int by_x = ag_rough_compare_x(&a->rough, &b->rough);
    return by_x != 0 || ag_vec_equal(a->place, b->place) ? by_x : ag_vec_compare(a->place, b->place);
}

static bool find_nodes(struct ag_linework *work)
{
    clear_nodes(work);
    roughen(work);
    const size_t count = 2 * work->wall_count;
    struct end *ends = ag_allocate(count, sizeof *ends);
    work->nodes = ag_allocate(count, sizeof *work->nodes);
    if (!ends || !work->nodes) {
        free(ends);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        struct ag_drawn_wall *wall = &work->walls[i / 2];
        const struct ag_exact_point *place = i % 2 == 0 ? &wall->stroke.from : &wall->stroke.to;
        ends[i] = (struct end){wall->rough.ends[i % 2], place, &wall->nodes[i % 2]};
    }
    qsort(ends, count, sizeof *ends, compare_ends);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || !ag_vec_equal(ends[i - 1].place, ends[i].place)) {
            struct ag_node *node = &work->nodes[work->node_count++];
            *node = (struct ag_node){.rough = ends[i].rough};
            ag_exact_point_init(&node->place);
            ag_vec_set(&node->place, ends[i].place);
        }
        *ends[i].node = (uint32_t)work->node_count - 1;
    }
    free(ends);
    return true;
}

static bool wall_is_exact(const struct ag_drawn_wall *wall)
{
    return !wall->is_approximated && fmpq_is_zero(wall->moved);
}

static void count_degrees(struct ag_linework *work)
{
    for (size_t i = 0; i < 2 * work->wall_count; i++) {
        const struct ag_drawn_wall *wall = &work->walls[i / 2];
        struct ag_node *node = &work->nodes[wall->nodes[i % 2]];
        if (node->degree++ == 0)
            node->wall = (uint32_t)(i / 2);
        node->is_exact |= wall_is_exact(wall);
    }
}

/* ---- Duplicates */

struct span {
    uint64_t nodes; /* the lesser in the upper half */
    uint32_t wall;
    bool is_exact;
};

static int compare_spans(const void *first, const void *second)
{
    const struct span *a = first, *b = second;
    if (a->nodes != b->nodes)
        return ag_compare_numbers(a->nodes, b->nodes);
    return a->is_exact != b->is_exact ? b->is_exact - a->is_exact : ag_compare_numbers(a->wall, b->wall);
}

/* For strokes with the same ends, by three more points: five fix a conic. */
static bool follows(const struct ag_stroke *a, const struct ag_stroke *b, const fmpq_t reach)
{
    if (a->turn == 0 && b->turn == 0)
        return true;
    struct ag_stroke halves[2];
    struct ag_exact_point point, foot;
    fmpq_t share;
    ag_stroke_init(&halves[0]);
    ag_stroke_init(&halves[1]);
    ag_exact_point_init(&point);
    ag_exact_point_init(&foot);
    fmpq_init(share);
    ag_stroke_halve(&halves[0], &halves[1], a);
    const struct ag_stroke *const parts[] = {a, &halves[0], &halves[1]};
    bool is_near = true;
    for (int i = 0; i < 3 && is_near; i++) {
        ag_stroke_middle(share, parts[i]);
        ag_stroke_point(&point, parts[i], share);
        is_near = ag_stroke_foot(share, &foot, b, &point) && ag_vec_within(&foot, &point, reach);
    }
    fmpq_clear(share);
    ag_exact_point_clear(&point);
    ag_exact_point_clear(&foot);
    ag_stroke_clear(&halves[0]);
    ag_stroke_clear(&halves[1]);
    return is_near;
}

/* Moves the spans that stay to the front, and gives the others' walls no node. */
static void mark_duplicates(struct ag_linework *work, struct span *spans, const fmpq_t reach)
{
    const double rough_reach = ag_nearest_double(reach);
    size_t kept = 0;
    for (size_t i = 0; i < work->wall_count; i++) {
        struct ag_drawn_wall *wall = &work->walls[spans[i].wall];
        struct ag_drawn_wall *original = NULL;
        for (size_t k = kept; !original && k > 0 && spans[k - 1].nodes == spans[i].nodes; k--) {
            struct ag_drawn_wall *other = &work->walls[spans[k - 1].wall];
            if (!ag_rough_middle_is_far(&wall->rough, &other->rough, rough_reach) &&
                follows(&wall->stroke, &other->stroke, reach))
                original = other;
        }
        if (original) {
            original->weight += original->nodes[0] == wall->nodes[0] ? wall->weight : -wall->weight;
            wall->nodes[0] = AG_NONE;
        } else {
            spans[kept++] = spans[i];
        }
    }
}

void ag_linework_drop_marked(struct ag_linework *work)
{
    size_t kept = 0;
    for (size_t i = 0; i < work->wall_count; i++) {
        if (work->walls[i].nodes[0] == AG_NONE)
            ag_wall_clear(&work->walls[i]);
        else
            work->walls[kept++] = work->walls[i];
    }
    work->wall_count = kept;
}

bool ag_linework_tidy(struct ag_linework *work, const fmpq_t reach)
{
    if (!find_nodes(work))
        return false;
    struct span *spans = ag_allocate(work->wall_count, sizeof *spans);
    if (!spans)
        return false;
    for (uint32_t i = 0; i < work->wall_count; i++) {
        const uint64_t a = work->walls[i].nodes[0], b = work->walls[i].nodes[1];
        spans[i] = (struct span){a < b ? a << 32 | b : b << 32 | a, i, wall_is_exact(&work->walls[i])};
    }
    qsort(spans, work->wall_count, sizeof *spans, compare_spans);
    mark_duplicates(work, spans, reach);
    free(spans);
    ag_linework_drop_marked(work);
    count_degrees(work);
    return true;
}

/* ---- Searching and moving */

struct ag_rect ag_linework_box_near(const struct ag_linework *work, uint32_t node, double reach)
{
    const struct ag_rough_node *rough = &work->nodes[node].rough;
    return isinf(rough->error)
               ? ag_rect_widened(ag_rect_of_point(&work->nodes[node].place), reach)
               : ag_rect_widened((struct ag_rect){{rough->x, rough->y}, {rough->x, rough->y}}, reach + rough->error);
}

static struct ag_rect box_of_node(const void *work, size_t index)
{
    return ag_linework_box_near(work, (uint32_t)index, 0);
}

static struct ag_rect box_of_wall(const void *walls, size_t index)
{
    return ((const struct ag_drawn_wall *)walls)[index].rough.box;
}

bool ag_linework_index_nodes(struct ag_linework *work)
{
    return ag_box_tree_build(&work->tree, work->node_count, box_of_node, work);
}

bool ag_linework_index_walls(struct ag_linework *work)
{
    roughen(work);
    return ag_box_tree_build(&work->tree, work->wall_count, box_of_wall, work->walls);
}

bool ag_linework_find_near(struct ag_linework *work, uint32_t node, const fmpq_t reach)
{
    return ag_box_tree_find(&work->tree, ag_linework_box_near(work, node, ag_nearest_double(reach)), &work->found);
}

/* In doubles where the wall has them.  The last factor pays for their roundings. */
static void find_diagonal(fmpq_t size, const struct ag_drawn_wall *wall)
{
    const struct ag_rect *box = &wall->rough.box;
    const double diagonal =
        wall->has_rough ? hypot(box->high[0] - box->low[0], box->high[1] - box->low[1]) * (1 + 0x1p-40) : 0;
    struct ag_extent extent;
    if (ag_in_range(diagonal) && diagonal > 0x1p20 * (wall->rough.ends[0].error + wall->rough.ends[1].error)) {
        ag_exact_point_init(&extent.low);
        ag_exact_point_init(&extent.high);
        ag_point_get(&extent.high, &(struct ag_point){diagonal, 0, NULL});
    } else {
        ag_extent_init(&extent, &wall->stroke);
    }
    ag_vec_distance(size, &extent.low, &extent.high, AG_MOVED_DIGITS, AG_ROUND_UP);
    ag_extent_clear(&extent);
}

void ag_wall_measure(fmpq_t size, fmpq_t leverage, const struct ag_drawn_wall *wall)
{
    find_diagonal(size, wall);
    ag_vec_distance_squared(leverage, &wall->stroke.from, &wall->stroke.to);
    fmpq_div(leverage, size, leverage);
    fmpq_mul(leverage, leverage, size);
    fmpq_mul_2exp(leverage, leverage, 2);
    ag_rounded_root(leverage, leverage, AG_MOVED_DIGITS, AG_ROUND_UP);
}

/* If the ends move by p and q, the point from + w (to - from) moves by (1 - w) p + w q, in complex numbers. */
void ag_wall_move(struct ag_drawn_wall *wall, const struct ag_exact_point *from, const struct ag_exact_point *to)
{
    if (ag_vec_equal(&wall->stroke.from, from) && ag_vec_equal(&wall->stroke.to, to))
        return;
    fmpq_t shift, other, leverage;
    fmpq_init(shift);
    fmpq_init(other);
    fmpq_init(leverage);
    ag_vec_distance(shift, &wall->stroke.from, from, AG_MOVED_DIGITS, AG_ROUND_UP);
    ag_vec_distance(other, &wall->stroke.to, to, AG_MOVED_DIGITS, AG_ROUND_UP);
    if (fmpq_cmp(other, shift) > 0)
        fmpq_swap(other, shift);
    fmpq_one(leverage);
    if (wall->stroke.turn != 0)
        ag_wall_measure(other, leverage, wall);
    fmpq_addmul(wall->moved, shift, leverage);
    ag_stroke_move_ends(&wall->stroke, from, to);
    wall->has_rough = false;
    fmpq_clear(shift);
    fmpq_clear(other);
    fmpq_clear(leverage);
}
