/* The overlay of closed chains of segments, which may cross, touch and overlap in any way.  Each chain belongs to a
   layer, and each face of the overlay has a winding number in each layer. */
#ifndef AG_VERIFICATION_OVERLAY_H
#define AG_VERIFICATION_OVERLAY_H

#include "algo/verification/evidence.h"

enum { AG_OVERLAY_LAYERS = 3 };

struct ag_overlay_segment {
    struct ag_point low, high; /* in lexicographic order */
    int32_t weight;            /* by how much the winding number is greater above it than below */
    uint32_t layer;
};

/* It is empty with only `stats` set. */
struct ag_overlay {
    struct ag_stats *stats;
    struct ag_overlay_segment *segments;
    size_t count, capacity;
};

/* The winding number is greater by `weight` on the left of the segment.  False when out of memory. */
bool ag_overlay_add(struct ag_overlay *overlay, const struct ag_point *from, const struct ag_point *to, uint32_t layer,
                    int32_t weight);
void ag_overlay_clear(struct ag_overlay *overlay);

/* It must refuse the unbounded face. */
typedef bool ag_face_filter(const int32_t windings[AG_OVERLAY_LAYERS]);

/* Puts the faces that the filter takes into empty evidence: their area, which is zero only if there are none; their
   pieces; and a point with short coordinates strictly inside the largest piece.  If that needs more steps than
   `budget`, about one for each end and each crossing, the evidence stays empty.  False when out of memory. */
bool ag_overlay_measure(struct ag_evidence *evidence, const struct ag_overlay *overlay, ag_face_filter *is_wanted,
                        uint64_t budget);

#endif
