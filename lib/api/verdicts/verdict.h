/* What is behind arcguard_verdict: the fault in the input's numbers and in words, and all that its picture needs. */
#ifndef AG_API_VERDICT_H
#define AG_API_VERDICT_H

#include "algo/verification/tiling_check.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"

/* What the fault does not name is AG_NONE.  All coordinates are those of `frame`. */
struct arcguard_verdict {
    const char *fault;
    char reason[1024], size[256];
    uint32_t triangle, edge[2], vertex;
    double area, share, distance;
    bool has_witness; /* the evidence's place is one */
    struct ag_evidence evidence;

    const arcguard_gallery *gallery; /* the caller's; NULL if the verdict is about points */
    struct ag_gallery cloud;         /* those points, as a ring that is never swept */
    const struct ag_gallery *frame;  /* the one or the other */

    struct ag_mesh mesh;
    uint32_t *corners;
    struct ag_point_list given_points; /* of a hull, or of a mesh that has more than the frame's */
    uint32_t other_triangle, edge_points[2];
    bool has_circle; /* that of `triangle` is at fault */

    struct ag_point_list exact, claimed; /* outlines, as segments of two points each */
};

/* A verdict of yes about a valid gallery, or about a list of at least one point. */
arcguard_status ag_verdict_on_gallery(arcguard_context *ctx, arcguard_verdict **out, const arcguard_gallery *gallery);
arcguard_status ag_verdict_on_points(arcguard_context *ctx, arcguard_verdict **out, const arcguard_points *points);
/* Passes the status on.  After a failure it frees the verdict, and leaves NULL. */
arcguard_status ag_verdict_finish(arcguard_verdict **verdict, arcguard_status status);

/* Adds the first point of each row.  False when out of memory. */
bool ag_list_points(struct ag_point_list *list, const arcguard_points *points);
/* Adds the sides of a polygon to an outline.  With `corners` NULL it has the first `count` points. */
bool ag_outline_add(struct ag_point_list *outline, const struct ag_point *points, const uint32_t *corners,
                    size_t count);

/* These add to the reason.  A place is called by the number of the vertex or point there, which becomes `vertex`, or
   else by its coordinates. */
void ag_verdict_say(arcguard_verdict *verdict, const char *format, ...) __attribute__((format(printf, 2, 3)));
void ag_verdict_say_place(arcguard_verdict *verdict);

/* Turns the evidence into figures and words.  `whole` is the area, in the input's units, of what `name` stands for. */
void ag_verdict_measure(arcguard_verdict *verdict, double whole, const char *name);

#endif
