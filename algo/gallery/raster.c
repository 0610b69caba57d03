/* A flood fill finds each gallery, and a walk with one hand on the wall each of its rings.

   Where two of its cells share only a corner, the walk stays with the wall cell that it is going round.  The two wall
   cells there are not joined by others, as the gallery closes round one of them.  So they get different rings, which
   touch, and no ring passes a point twice. */
#include "algo/gallery/raster.h"

#include <stdlib.h>

#include "algo/rank.h"

enum { WALL, FREE, PRESENT, TRACED }; /* the last two are in the present gallery; the last with its top in a ring */
enum { EAST, NORTH, WEST, SOUTH, DIRECTIONS };

static size_t stride_of(const struct ag_raster *raster)
{
    return (size_t)raster->width + 1;
}

static uint32_t step(const struct ag_raster *raster, uint32_t cell, unsigned direction)
{
    const uint32_t size = direction % 2 == 0 ? 1 : raster->width + 1;
    return direction == EAST || direction == SOUTH ? cell + size : cell - size;
}

void ag_raster_clear(struct ag_raster *raster)
{
    free(raster->cells);
    ag_indices_clear(&raster->piece);
    ag_indices_clear(&raster->starts);
    ag_indices_clear(&raster->corners);
}

static bool push(struct ag_raster *raster, uint8_t state, size_t count)
{
    uint8_t *cells = ag_grow(raster->cells, &raster->capacity, raster->count + count, 1);
    raster->cells = cells ? cells : raster->cells;
    while (cells && count-- > 0)
        cells[raster->count++] = state;
    return cells != NULL;
}

bool ag_raster_add(struct ag_raster *raster, bool is_free)
{
    return (raster->count > 0 || push(raster, WALL, stride_of(raster))) &&
           (raster->count % stride_of(raster) > 0 || push(raster, WALL, 1)) && push(raster, is_free ? FREE : WALL, 1);
}

bool ag_raster_end(struct ag_raster *raster)
{
    return push(raster, WALL, stride_of(raster) + 1);
}

static bool admit(struct ag_raster *raster, uint32_t cell)
{
    if (raster->cells[cell] != FREE)
        return true;
    raster->cells[cell] = PRESENT;
    return ag_indices_push(&raster->piece, cell) &&
           (raster->cells[step(raster, cell, NORTH)] != WALL || ag_indices_push(&raster->starts, cell));
}

bool ag_raster_next_gallery(struct ag_raster *raster)
{
    struct ag_indices *piece = &raster->piece;
    while (piece->count > 0)
        raster->cells[piece->items[--piece->count]] = WALL;
    raster->starts.count = raster->next_start = 0;
    while (raster->next_seed < raster->count && raster->cells[raster->next_seed] != FREE)
        raster->next_seed++;
    if (raster->next_seed == raster->count)
        return true;
    bool ok = admit(raster, (uint32_t)raster->next_seed);
    for (size_t i = 0; ok && i < piece->count; i++)
        for (unsigned direction = 0; ok && direction < DIRECTIONS; direction++)
            ok = admit(raster, step(raster, piece->items[i], direction));
    if (ok)
        qsort(raster->starts.items, raster->starts.count, sizeof(uint32_t), ag_order_indices);
    return ok;
}

/* The corner of the cell that lies ahead and to the right. */
static bool add_corner(struct ag_raster *raster, uint32_t cell, unsigned direction)
{
    const size_t stride = stride_of(raster), height = raster->count / stride - 2;
    const size_t x = cell % stride - 1 + (direction == EAST || direction == NORTH);
    const size_t y = height - cell / stride + (direction == NORTH || direction == WEST);
    return ag_indices_push(&raster->corners, (uint32_t)x) && ag_indices_push(&raster->corners, (uint32_t)y);
}

bool ag_raster_next_ring(struct ag_raster *raster)
{
    uint8_t *cells = raster->cells;
    raster->corners.count = 0;
    while (raster->next_start < raster->starts.count && cells[raster->starts.items[raster->next_start]] == TRACED)
        raster->next_start++;
    if (raster->next_start == raster->starts.count)
        return true;
    const uint32_t start = raster->starts.items[raster->next_start];
    uint32_t cell = start;
    unsigned direction = WEST;
    do {
        cells[cell] = direction == WEST ? TRACED : cells[cell];
        const unsigned right = (direction + DIRECTIONS - 1) % DIRECTIONS;
        const uint32_t ahead = step(raster, cell, direction), across = step(raster, ahead, right);
        const bool turns_right = cells[across] >= PRESENT;
        if (!turns_right && cells[ahead] >= PRESENT) {
            cell = ahead;
            continue;
        }
        if (!add_corner(raster, cell, direction))
            return false;
        cell = turns_right ? across : cell;
        direction = turns_right ? right : (direction + 1) % DIRECTIONS;
    } while (cell != start || direction != WEST);
    return true;
}
