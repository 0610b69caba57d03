/* Families of galleries.  Each gallery is valid and piecewise-convex by construction, runs counter-clockwise, and has
   exactly the vertices asked for.  All arithmetic is on integers, and coordinates stay below 2^53. */
#ifndef AG_GENERATE_GALLERIES_H
#define AG_GENERATE_GALLERIES_H

#include "algo/generate/random.h"

/* The most vertices of any family.  The bounds on the arithmetic rest on it. */
#define AG_MAX_GENERATED UINT32_C(10000000)

struct ag_lattice_point {
    int64_t x, y;
};

/* Twice the signed area, positive for a left turn.  The points lie within 2^31 of each other. */
static inline int64_t ag_lattice_turn(struct ag_lattice_point a, struct ag_lattice_point b, struct ag_lattice_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

enum ag_wall_kind { AG_WALL_SEGMENT, AG_WALL_BULGE, AG_WALL_CONTROL };

struct ag_ratio {
    uint32_t numerator, denominator;
};

/* A vertex and the edge that leaves it. */
struct ag_lattice_wall {
    struct ag_lattice_point from;
    enum ag_wall_kind kind;
    struct ag_ratio shape; /* the bulge, or the weight of the control point */
    struct ag_lattice_point control;
};

/* A weight from 1/4 to 4: an ellipse, a parabola or a hyperbola, each as likely. */
static inline struct ag_ratio ag_random_weight(struct ag_random *random)
{
    static const struct ag_ratio weights[] = {{1, 4}, {1, 2}, {3, 4}, {1, 1}, {1, 1}, {1, 1}, {3, 2}, {2, 1}, {4, 1}};
    return weights[ag_random_below(random, sizeof weights / sizeof *weights)];
}

/* What to generate, and who receives the walls, in order. */
struct ag_generation {
    uint32_t vertex_count;
    struct ag_random random;
    void (*receive)(void *receiver, const struct ag_lattice_wall *wall);
    void *receiver;
};

static inline void ag_emit(const struct ag_generation *generation, struct ag_lattice_wall wall)
{
    generation->receive(generation->receiver, &wall);
}

/* Each takes 3 vertices or more.  False when out of memory, and then before the first wall. */
typedef bool ag_gallery_generator(struct ag_generation *generation);

/* n / 3 mobile guards are needed. */
bool ag_generate_spikes(struct ag_generation *generation);
/* (n + 2) / 3 edge guards are needed. */
bool ag_generate_fan(struct ag_generation *generation);
/* Monotone, and (n + 4) / 4 edge guards are needed; unless n is 4, as many mobile guards. */
bool ag_generate_monotone_worst(struct ag_generation *generation);
/* A straight polygon with no three vertices on a line. */
bool ag_generate_random(struct ag_generation *generation);
/* Circles, ellipses, parabolas and hyperbolas, and rooms that hold vertices and other rooms. */
bool ag_generate_random_curved(struct ag_generation *generation);
/* Segments and arcs, monotone in a random direction. */
bool ag_generate_random_monotone(struct ag_generation *generation);
/* A maze with collinear vertices, vertical edges and tangents, cusps, and vertices on chords. */
bool ag_generate_degenerate(struct ag_generation *generation);

#endif
