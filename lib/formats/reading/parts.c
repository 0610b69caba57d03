/* Two polygons overlap if their outer rings cross or are the same, or if one lies in the other but in none of its
   holes.  Most parts lie well apart, so only those whose boxes meet are turned into strokes and compared. */
#include "lib/formats/reading/parts.h"

#include <inttypes.h>
#include <stdlib.h>

#include "algo/arrangement/loop_index.h"
#include "algo/drawing/walls.h"
#include "lib/formats/reading/format.h"

struct ag_part {
    struct ag_gallery walls;
    struct ag_rect box;
    uint64_t number;
};

static void forget_parts(struct ag_parts *parts)
{
    while (parts->count > 0)
        ag_gallery_clear(&parts->items[--parts->count].walls);
}

void ag_parts_clear(struct ag_parts *parts)
{
    forget_parts(parts);
    free(parts->items);
    *parts = (struct ag_parts){0};
}

/* In the input's coordinates.  With arcs, or where doubles do not serve, it is the whole plane. */
static struct ag_rect box_round(const struct ag_gallery *walls)
{
    const struct ag_rect plane = {{-DBL_MAX, -DBL_MAX}, {DBL_MAX, DBL_MAX}};
    const double scale = pow(10, -walls->decimals);
    if (walls->arc_count > 0 || !ag_in_range(scale))
        return plane;
    struct ag_rect box = {{DBL_MAX, DBL_MAX}, {-DBL_MAX, -DBL_MAX}};
    double sum = 0;
    for (uint32_t i = 0; i < walls->point_count; i++) {
        const double place[2] = {walls->points[i].x * scale, walls->points[i].y * scale};
        for (int axis = 0; axis < 2; axis++) {
            box.low[axis] = FLINT_MIN(box.low[axis], place[axis]);
            box.high[axis] = FLINT_MAX(box.high[axis], place[axis]);
            sum += fabs(place[axis]);
        }
    }
    /* Each coordinate is good to a few units in its last place, and the sum is no less than any of them. */
    return ag_in_range(sum) ? ag_rect_widened(box, 0x1p-48 * sum) : plane;
}

/* The line of each ring is the number of its part. */
static bool is_outer(const struct ag_drawing *rings, uint32_t ring)
{
    return ring == 0 || rings->paths[ring - 1].line != rings->paths[ring].line;
}

static bool lies_in_hole(struct ag_loop_index *index, const struct ag_indices *near, uint32_t inner, uint32_t outer)
{
    const struct ag_path *paths = index->loops->paths;
    for (size_t i = 0; i < near->count; i++) {
        const uint32_t hole = near->items[i];
        if (hole == outer || paths[hole].line != paths[outer].line)
            continue;
        const enum ag_loop_relation relation = ag_relate_loops(index, inner, hole);
        if (relation == AG_FIRST_INSIDE || relation == AG_LOOPS_SAME)
            return true;
    }
    return false;
}

/* The outer ring of another part that this one crosses, repeats or lies in; or AG_NONE. */
static uint32_t find_overlap(struct ag_loop_index *index, struct ag_indices *near, uint32_t ring)
{
    index->is_out_of_memory |= !ag_box_tree_find(&index->tree, index->loop_boxes[ring], near);
    for (size_t i = 0; i < near->count && !index->is_out_of_memory; i++) {
        const uint32_t other = near->items[i];
        if (other == ring || !is_outer(index->loops, other))
            continue;
        const enum ag_loop_relation relation = ag_relate_loops(index, ring, other);
        if (relation == AG_LOOPS_CROSS || relation == AG_LOOPS_SAME ||
            (relation == AG_FIRST_INSIDE && !lies_in_hole(index, near, ring, other)))
            return other;
    }
    return AG_NONE;
}

static bool compare(const struct ag_drawing *rings, struct ag_reading *reading)
{
    struct ag_loop_index index;
    struct ag_indices near = {0};
    struct ag_stats stats = {0}; /* the user's counts are of the galleries alone */
    bool ok = ag_loop_index_init(&index, &stats, rings);
    for (uint32_t ring = 0, other = AG_NONE; ok && other == AG_NONE && ring < rings->path_count; ring++) {
        other = is_outer(rings, ring) ? find_overlap(&index, &near, ring) : AG_NONE;
        ok = !index.is_out_of_memory;
        if (ok && other != AG_NONE)
            ag_reading_warn(reading,
                            "line %" PRIu64 ": parts %" PRIu64 " and %" PRIu64 " of record %" PRIu64
                            " overlap; each is still a gallery of its own",
                            reading->line, rings->paths[FLINT_MIN(ring, other)].line,
                            rings->paths[FLINT_MAX(ring, other)].line, reading->record);
    }
    ag_loop_index_clear(&index);
    ag_indices_clear(&near);
    return ok;
}

static struct ag_rect box_of_part(const void *parts, size_t index)
{
    return ((const struct ag_part *)parts)[index].box;
}

static bool is_itself(void *part, uint32_t index)
{
    return index == *(const size_t *)part;
}

static bool compare_near_parts(const struct ag_parts *parts, struct ag_reading *reading)
{
    struct ag_box_tree tree = {0};
    struct ag_drawing rings;
    ag_drawing_init(&rings);
    bool ok = ag_box_tree_build(&tree, parts->count, box_of_part, parts->items);
    for (size_t i = 0; ok && i < parts->count; i++) {
        const struct ag_part *part = &parts->items[i];
        const bool is_alone = ag_box_tree_visit(&tree, part->box, is_itself, &i);
        ok = is_alone || ag_drawing_add_gallery(&rings, &part->walls, part->number);
    }
    ok = ok && (rings.path_count == 0 || compare(&rings, reading));
    ag_drawing_clear(&rings);
    ag_box_tree_clear(&tree);
    return ok;
}

static bool keep_part(struct ag_parts *parts, const struct ag_gallery *walls, uint64_t number)
{
    struct ag_part *items = ag_grow(parts->items, &parts->capacity, parts->count + 1, sizeof *items);
    if (!items)
        return false;
    parts->items = items;
    struct ag_part *part = &items[parts->count++];
    *part = (struct ag_part){.box = box_round(walls), .number = number};
    return ag_gallery_copy(&part->walls, walls);
}

bool ag_parts_add(struct ag_parts *parts, struct ag_reading *reading, const struct ag_gallery *walls)
{
    if (parts->record != reading->record) {
        if (!reading->has_more_parts)
            return true;
        forget_parts(parts);
        parts->record = reading->record;
        parts->point_count = 0;
    }
    parts->point_count += walls->point_count;
    return parts->point_count > AG_MAX_COMPARED_POINTS ||
           ((walls->ring_count == 0 || keep_part(parts, walls, reading->part)) &&
            (reading->has_more_parts || compare_near_parts(parts, reading)));
}
