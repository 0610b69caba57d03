/* Lines that bound no gallery block no sight.  An answer about a gallery that holds some must say so. */
#include "algo/arrangement/loop_index.h"
#include "algo/drawing/walls.h"
#include "lib/formats/drawing/regions.h"

bool ag_ignore_lines(struct ag_reading *reading, const struct ag_drawing *drawing)
{
    struct ag_linework *lines = &reading->remains.lines;
    bool ok = true;
    for (size_t path = 0; ok && path < drawing->path_count; path++)
        ok = ag_linework_add_path(lines, drawing, path);
    return (ok && ag_linework_index_walls(lines)) || ag_source_out_of_memory(&reading->source);
}

bool ag_ignore_open_walls(struct ag_reading *reading, struct ag_linework *work)
{
    for (size_t i = 0; i < work->wall_count; i++)
        if (work->walls[i].is_on_loop)
            work->walls[i].nodes[0] = AG_NONE;
    ag_linework_drop_marked(work);
    struct ag_linework *lines = &reading->remains.lines;
    ag_linework_clear(lines);
    *lines = *work;
    *work = (struct ag_linework){0};
    return ag_linework_index_walls(lines) || ag_source_out_of_memory(&reading->source);
}

/* The lines are in the order of their paths. */
static bool count_entering(uint64_t *count, uint64_t *first_line, struct ag_linework *lines,
                           struct ag_loop_index *index)
{
    if (!ag_box_tree_find(&lines->tree, index->loop_boxes[0], &lines->found))
        return false;
    uint32_t last_path = AG_NONE;
    for (size_t i = 0; i < lines->found.count; i++) {
        const struct ag_drawn_wall *wall = &lines->walls[lines->found.items[i]];
        if (wall->path == last_path || !ag_stroke_enters(index, &wall->stroke))
            continue;
        if ((*count)++ == 0)
            *first_line = wall->line;
        last_path = wall->path;
    }
    return !index->is_out_of_memory;
}

bool ag_count_ignored_lines(uint64_t *count, uint64_t *first_line, struct ag_reading *reading,
                            const struct ag_gallery *walls)
{
    *count = 0;
    if (reading->remains.lines.wall_count == 0)
        return true;
    struct ag_drawing rings;
    struct ag_loop_index index = {0};
    ag_drawing_init(&rings);
    const bool ok = ag_drawing_add_gallery(&rings, walls, 0) &&
                    ag_loop_index_init(&index, &reading->source.ctx->stats, &rings) &&
                    count_entering(count, first_line, &reading->remains.lines, &index);
    ag_loop_index_clear(&index);
    ag_drawing_clear(&rings);
    return ok;
}
