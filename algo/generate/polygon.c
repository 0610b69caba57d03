/* Space partitioning, after Auer and Held.  To lead a chain from a to b through some points, pick one of them, split
   the rest by a line through it and the segment ab, and lead a chain through each part.  The parts' hulls share only
   the picked point, so the chains do too.  It runs in place like quicksort, and as fast. */
#include "algo/generate/polygon.h"

#include <stdlib.h>

#include "predicates/memory.h"

static bool is_prime(uint32_t number)
{
    for (uint32_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0)
            return false;
    return number > 1;
}

/* A line meets a parabola modulo a prime twice at most, so no three of its points are collinear. */
static void scatter(struct ag_random *random, struct ag_polygon_corner *corners, uint32_t count)
{
    uint32_t prime = 1000 + 8 * count;
    while (!is_prime(prime))
        prime++;
    const uint64_t a = 1 + (uint64_t)ag_random_below(random, prime - 1);
    const uint64_t b = ag_random_below(random, prime);
    const uint64_t c = ag_random_below(random, prime);
    for (uint32_t x = 0, i = 0; i < count; x++)
        if (ag_random_below(random, prime - x) < count - i)
            corners[i++] =
                (struct ag_polygon_corner){(int32_t)x, (int32_t)(((a * x + b) % prime * x + c) % prime), false};
}

static void swap(struct ag_polygon_corner *a, struct ag_polygon_corner *b)
{
    const struct ag_polygon_corner kept = *a;
    *a = *b;
    *b = kept;
}

/* The corners strictly between two that are in place. */
struct stretch {
    uint32_t first, last;
};

/* Moves the stretch's first inner corner behind those for which the form is positive, and returns its place.  The form
   is zero at that corner. */
static uint32_t partition(struct ag_polygon_corner *corners, struct stretch stretch, struct ag_lattice_point form)
{
    const struct ag_polygon_corner pivot = corners[stretch.first + 1];
    uint32_t place = stretch.first + 1;
    for (uint32_t i = place + 1; i < stretch.last; i++)
        if (form.x * (corners[i].x - pivot.x) + form.y * (corners[i].y - pivot.y) > 0)
            swap(&corners[++place], &corners[i]);
    swap(&corners[stretch.first + 1], &corners[place]);
    return place;
}

static int64_t squared_distance(struct ag_polygon_corner a, struct ag_polygon_corner b)
{
    const int64_t x = a.x - b.x, y = a.y - b.y;
    return x * x + y * y;
}

/* Of a few random corners, the one most nearly as far from one end as from the other.  That keeps the parts plump. */
static uint32_t pick(struct ag_random *random, const struct ag_polygon_corner *corners, struct stretch stretch)
{
    uint32_t best = 0;
    int64_t least = INT64_MAX;
    for (int tries = 0; tries < 3; tries++) {
        const uint32_t i = stretch.first + 1 + ag_random_below(random, stretch.last - stretch.first - 1);
        const int64_t bias = llabs(squared_distance(corners[i], corners[stretch.first]) -
                                   squared_distance(corners[i], corners[stretch.last]));
        if (bias < least) {
            least = bias;
            best = i;
        }
    }
    return best;
}

static uint32_t split(struct ag_random *random, struct ag_polygon_corner *corners, struct stretch stretch)
{
    swap(&corners[stretch.first + 1], &corners[pick(random, corners, stretch)]);
    const struct ag_lattice_point a = ag_corner_point(corners[stretch.first]);
    const struct ag_lattice_point b = ag_corner_point(corners[stretch.last]);
    const struct ag_lattice_point pivot = ag_corner_point(corners[stretch.first + 1]);
    const int64_t eighths = ag_random_between(random, 2, 6), side = ag_lattice_turn(a, pivot, b) > 0 ? 1 : -1;
    const int64_t x = (8 - eighths) * a.x + eighths * b.x - 8 * pivot.x;
    const int64_t y = (8 - eighths) * a.y + eighths * b.y - 8 * pivot.y;
    return partition(corners, stretch, (struct ag_lattice_point){-side * y, side * x});
}

/* The shorter part goes first, so at most log2 n stretches wait. */
static void untangle(struct ag_random *random, struct ag_polygon_corner *corners, struct stretch whole)
{
    struct stretch waiting[32] = {whole};
    for (size_t depth = 1; depth > 0;) {
        const struct stretch stretch = waiting[--depth];
        if (stretch.last - stretch.first == 2)
            corners[stretch.first + 1].is_tip = true;
        if (stretch.last - stretch.first <= 2)
            continue;
        const uint32_t middle = split(random, corners, stretch);
        const struct stretch before = {stretch.first, middle}, after = {middle, stretch.last};
        const bool before_is_shorter = middle - stretch.first < stretch.last - middle;
        waiting[depth++] = before_is_shorter ? after : before;
        waiting[depth++] = before_is_shorter ? before : after;
    }
}

void ag_random_polygon(struct ag_random *random, struct ag_polygon_corner *corners, uint32_t count)
{
    scatter(random, corners, count);
    swap(&corners[0], &corners[ag_random_below(random, count)]);
    swap(&corners[1], &corners[1 + ag_random_below(random, count - 1)]);
    corners[count] = corners[0];
    const struct ag_lattice_point to_the_right = {corners[1].y - corners[0].y, corners[0].x - corners[1].x};
    const uint32_t middle = partition(corners, (struct stretch){0, count}, to_the_right);
    untangle(random, corners, (struct stretch){0, middle});
    untangle(random, corners, (struct stretch){middle, count});
}

bool ag_generate_random(struct ag_generation *generation)
{
    struct ag_polygon_corner *corners = ag_allocate(generation->vertex_count + 1, sizeof *corners);
    if (!corners)
        return false;
    ag_random_polygon(&generation->random, corners, generation->vertex_count);
    for (uint32_t i = 0; i < generation->vertex_count; i++)
        ag_emit(generation, (struct ag_lattice_wall){.from = ag_corner_point(corners[i])});
    free(corners);
    return true;
}
