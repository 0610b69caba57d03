/* The segment between a cell's two events cuts it in two.  The halves along one edge make a monotone mountain: a
   polygon with that edge for a base, whose other corners are the cells' events from left to right.  Graham's scan
   triangulates a mountain, and all the scans run side by side, one step a cell.  Only strictly convex corners are cut
   off. */
#include "algo/triangulation/tiling.h"

#include <stdlib.h>

#include "algo/sweep/sweep.h"

/* An entry of an edge's stack.  The event on top of the stack is not stored: it is the left event of the next cell. */
struct entry {
    uint32_t event, under;
};

struct scans {
    struct ag_stats *stats;
    const struct ag_point *points;
    uint32_t *tops; /* for each edge; entries count from 1 */
    struct entry *entries;
    uint32_t entry_count;
    uint32_t *next_corner;
};

/* `peak` is the turn at a convex corner: right over a floor, left under a ceiling. */
static inline void step(struct scans *scans, uint32_t edge, const struct ag_cell *cell, int peak)
{
    const struct ag_point *points = scans->points;
    uint32_t corner = cell->left, top = scans->tops[edge], spare = 0;
    while (top != 0) {
        const struct entry before = scans->entries[top];
        if (ag_orient(scans->stats, &points[before.event], &points[corner], &points[cell->right]) != peak)
            break;
        *scans->next_corner++ = before.event;
        *scans->next_corner++ = peak > 0 ? corner : cell->right;
        *scans->next_corner++ = peak > 0 ? cell->right : corner;
        corner = before.event;
        spare = top;
        top = before.under;
    }
    const uint32_t entry = spare != 0 ? spare : ++scans->entry_count;
    scans->entries[entry] = (struct entry){corner, top};
    scans->tops[edge] = entry;
}

bool ag_tile(struct ag_stats *stats, struct ag_indices *corners, const struct ag_gallery *gallery,
             const struct ag_cells *cells)
{
    enum { LOOKAHEAD = 16 };
    /* A hole adds two triangles at most; one that touches adds fewer. */
    const size_t most = (size_t)gallery->point_count + 2 * (size_t)gallery->ring_count;
    struct scans scans = {.stats = stats, .points = gallery->points};
    scans.tops = ag_allocate_zeroed(gallery->point_count, sizeof *scans.tops);
    scans.entries = ag_allocate(2 * (size_t)cells->cell_count + 1, sizeof *scans.entries);
    const bool ok = scans.tops && scans.entries && ag_indices_reserve(corners, corners->count + 3 * most);
    if (ok) {
        scans.next_corner = corners->items + corners->count;
        for (uint32_t i = 0; i < cells->cell_count; i++) {
            const struct ag_cell *cell = &cells->cells[i];
            if (i + LOOKAHEAD < cells->cell_count) {
                __builtin_prefetch(&gallery->points[cell[LOOKAHEAD].right]);
                __builtin_prefetch(&scans.tops[cell[LOOKAHEAD].floor]);
                __builtin_prefetch(&scans.tops[cell[LOOKAHEAD].ceiling]);
            }
            step(&scans, cell->floor, cell, -1);
            step(&scans, cell->ceiling, cell, 1);
        }
        corners->count = (size_t)(scans.next_corner - corners->items);
    }
    free(scans.tops);
    free(scans.entries);
    return ok;
}

bool ag_sweep_and_tile(struct ag_stats *stats, struct ag_indices *corners, const struct ag_gallery *gallery)
{
    struct ag_cells cells;
    struct ag_fault fault;
    ag_fault_init(&fault);
    const bool ok = ag_sweep(stats, &cells, &fault, gallery) && ag_tile(stats, corners, gallery, &cells);
    ag_fault_clear(&fault);
    ag_cells_clear(&cells);
    return ok;
}
