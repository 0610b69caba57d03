/* Places for guards: rational points with short coordinates, well inside the set that they stand for.

   Doubles suggest each point, and the predicates check it.  They use no function that rounds differently on other
   machines.  All points go to the kernel's arena. */
#ifndef AG_ANYWHERE_PLACES_H
#define AG_ANYWHERE_PLACES_H

#include "algo/coverage/patch.h"

struct ag_place {
    const struct ag_lazy_point *point; /* NULL if no rational one was found */
    double clearance;                  /* about how far it could move; 0 if not at all, or if that is not known */
};

static inline double ag_rough_distance(struct ag_rough_point a, struct ag_rough_point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The unit vector from one point towards another. */
static inline struct ag_rough_point ag_rough_heading(const struct ag_lazy_point *from, const struct ag_lazy_point *to)
{
    const double length = ag_rough_distance(ag_rough_of(from), ag_rough_of(to));
    return (struct ag_rough_point){(to->x.mid - from->x.mid) / length, (to->y.mid - from->y.mid) / length};
}

/* The nearest point whose coordinates are multiples of the largest power of ten that is at most `step`.  NULL if the
   numbers are not finite, or the step is finer than doubles can tell. */
const struct ag_lazy_point *ag_short_point(struct ag_kernel *kernel, struct ag_rough_point near, double step);

/* Whether the doubles are those of a point strictly inside the patch and its cell. */
bool ag_patch_holds_doubles(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                            struct ag_rough_point point);

/* From a point of the patch towards a target, as far as so many halvings find it still inside. */
struct ag_rough_point ag_patch_approach(struct ag_kernel *kernel, const struct ag_scene *scene,
                                        const struct ag_patch *patch, struct ag_rough_point from,
                                        struct ag_rough_point target, uint32_t halvings);

/* Strictly inside the patch and its cell.  There always is one. */
struct ag_place ag_place_in_patch(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch);

/* The point itself, if it is built from rationals alone. */
struct ag_place ag_place_at(struct ag_kernel *kernel, const struct ag_lazy_point *point);

/* Between two different points of a line, if they are built from rationals alone. */
struct ag_place ag_place_on_segment(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_lazy_point *a,
                                    const struct ag_lazy_point *b);

/* On a subarc of the cell, and in a closed polygon that meets it. */
struct ag_place ag_place_on_subarc(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                   const struct ag_patch *polygon);

#endif
