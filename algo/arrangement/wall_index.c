/* A segment's slant is the shorter side of its box.  It gets one more box for each twice the mean slant that it has, so
   there are at most half as many boxes again as walls. */
#include "algo/arrangement/wall_index.h"

#include <stdlib.h>

struct ag_wall_box {
    struct ag_rect box;
    uint32_t wall;
};

void ag_wall_index_clear(struct ag_wall_index *index)
{
    ag_box_tree_clear(&index->tree);
    free(index->boxes);
    free(index->firsts);
    free(index->marks);
    *index = (struct ag_wall_index){0};
}

static double slant_of(const struct ag_rough_stroke *stroke)
{
    const struct ag_rough_node *ends = stroke->ends;
    return stroke->turn != 0 || isinf(ends[0].error + ends[1].error)
               ? 0
               : FLINT_MIN(fabs(ends[1].x - ends[0].x), fabs(ends[1].y - ends[0].y));
}

/* The errors of the ends are at least 2^-49 of their coordinates, so doubling them pays for the roundings here. */
static struct ag_rect box_of_part(const struct ag_rough_node ends[2], uint32_t part, uint32_t count)
{
    struct ag_rect places[2];
    for (uint32_t i = 0; i < 2; i++) {
        const double share = (double)(part + i) / count;
        const double x = ends[0].x + share * (ends[1].x - ends[0].x), y = ends[0].y + share * (ends[1].y - ends[0].y);
        places[i] = (struct ag_rect){{x, y}, {x, y}};
    }
    return ag_rect_widened(ag_rect_union(places[0], places[1]), 2 * (ends[0].error + ends[1].error));
}

static struct ag_rect box_at(const void *boxes, size_t index)
{
    return ((const struct ag_wall_box *)boxes)[index].box;
}

bool ag_wall_index_build(struct ag_wall_index *index, const struct ag_linework *work)
{
    ag_wall_index_clear(index);
    const size_t count = work->wall_count;
    index->firsts = ag_allocate(count + 1, sizeof *index->firsts);
    index->marks = ag_allocate_zeroed(count, sizeof *index->marks);
    if (!index->firsts || !index->marks)
        return false;
    double step = DBL_MIN;
    for (size_t i = 0; i < count; i++)
        step += 2 * slant_of(&work->walls[i].rough) / (double)count;
    index->firsts[0] = 0;
    for (size_t i = 0; i < count; i++)
        index->firsts[i + 1] = index->firsts[i] + 1 + (uint32_t)(slant_of(&work->walls[i].rough) / step);
    index->boxes = ag_allocate(index->firsts[count], sizeof *index->boxes);
    if (!index->boxes)
        return false;
    for (uint32_t wall = 0; wall < count; wall++) {
        const struct ag_rough_stroke *rough = &work->walls[wall].rough;
        const uint32_t first = index->firsts[wall], parts = index->firsts[wall + 1] - first;
        for (uint32_t part = 0; part < parts; part++)
            index->boxes[first + part] =
                (struct ag_wall_box){parts == 1 ? rough->box : box_of_part(rough->ends, part, parts), wall};
    }
    return ag_box_tree_build(&index->tree, index->firsts[count], box_at, index->boxes);
}

struct search {
    struct ag_wall_index *index;
    ag_box_visitor *visit;
    void *closure;
};

static bool visit_once(void *closure, uint32_t box)
{
    const struct search *search = closure;
    struct ag_wall_index *index = search->index;
    const uint32_t wall = index->boxes[box].wall;
    if (index->marks[wall] == index->search)
        return true;
    index->marks[wall] = index->search;
    return search->visit(search->closure, wall);
}

bool ag_visit_walls_in(struct ag_wall_index *index, struct ag_rect box, ag_box_visitor *visit, void *closure)
{
    index->search++;
    return ag_box_tree_visit(&index->tree, box, visit_once, &(struct search){index, visit, closure});
}

bool ag_visit_walls_along(struct ag_wall_index *index, uint32_t wall, ag_box_visitor *visit, void *closure)
{
    index->search++;
    bool goes_on = true;
    for (uint32_t i = index->firsts[wall]; goes_on && i < index->firsts[wall + 1]; i++)
        goes_on =
            ag_box_tree_visit(&index->tree, index->boxes[i].box, visit_once, &(struct search){index, visit, closure});
    return goes_on;
}
